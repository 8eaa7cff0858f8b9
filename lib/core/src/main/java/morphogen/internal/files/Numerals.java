package morphogen.internal.files;

import java.util.List;
import java.util.regex.Pattern;
import morphogen.internal.Mistake;
import morphogen.internal.files.Sheet.Row;

/** Reads a sheet's numbers, with a decimal point or a decimal comma. It refuses where it would have to guess. */
public final class Numerals {
    private static final Pattern NUMBER = Pattern.compile("[-+\u2212]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+\u2212]?\\d+)?");
    private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final String file;

    Numerals(String file, char separator, List<Row> rows) {
        this.file = file;
        Mark point = new Mark('.');
        Mark comma = new Mark(',');
        for (Row row : rows) {
            for (String value : row.values()) {
                point.see(row, value);
                comma.see(row, value);
            }
        }
        if (point.seen() && comma.seen()) {
            throw new Mistake(
                    "%s: line %d has %s but line %d has %s. Use one decimal mark, and no thousands separators.",
                    file, point.line, point.example, comma.line, comma.example);
        }
        // Semicolons go with decimal commas; any other separator with decimal points.
        Mark unusual = separator == ';' ? point : comma;
        if (unusual.seen() && !unusual.surelyDecimal) {
            throw new Mistake(
                    "%s: line %d has %s, where the mark may be a decimal mark or separate thousands. Save the file"
                            + " with commas between values, decimal points and no thousands separators.",
                    file, unusual.line, unusual.example);
        }
    }

    public static boolean looksLikeNumber(String value) {
        return NUMBER.matcher(value).matches();
    }

    /** The finite number in a column, counted from 0. */
    public double at(Row row, int column) {
        String value = row.get(column);
        if (value.length() == 1 && value.charAt(0) >= '0' && value.charAt(0) <= '9') {
            return value.charAt(0) - '0';
        }
        double number = looksLikeNumber(value)
                ? Double.parseDouble(value.replace(',', '.').replace('\u2212', '-'))
                : Double.NaN;
        if (!Double.isFinite(number)) {
            String found = value.isEmpty() ? "empty" : '"' + value.substring(0, Math.min(40, value.length())) + '"';
            throw new Mistake(
                    "%s: line %d, value %d is %s, but it must be a finite number.",
                    file, row.line(), column + 1, found);
        }
        return number;
    }

    private static final class Mark {
        private final char mark;
        private long line;
        private String example = "";
        private boolean surelyDecimal;

        Mark(char mark) {
            this.mark = mark;
        }

        void see(Row row, String value) {
            if (!surelyDecimal && value.indexOf(mark) >= 0 && looksLikeNumber(value)) {
                if (!seen()) {
                    line = row.line();
                    example = value;
                }
                surelyDecimal = !COULD_BE_THOUSANDS.matcher(value).matches();
            }
        }

        boolean seen() {
            return !example.isEmpty();
        }
    }
}
