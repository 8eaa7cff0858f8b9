package morphogen.internal.files;

import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Sheet.Row;

/** A grid of numbers in a file, top row first: as text with a line for each row, or as a NumPy array. */
public final class Matrix {
    public final int width;
    public final int height;
    public final double[] values;

    /** How many slices of a three-dimensional array lie one below the other, or 0 if the file does not say. */
    public final int slices;

    Matrix(int width, int height, int slices, double[] values) {
        this.slices = slices;
        this.width = width;
        this.height = height;
        this.values = values;
    }

    /** Every value must pass the test; {@code expected} finishes the sentence "it must be ...". */
    public static Matrix read(String file, byte[] bytes, DoublePredicate allowed, String expected) {
        return Npy.isNpy(bytes)
                ? Npy.read(file, bytes, allowed, expected, false)
                : new Matrix(Sheet.of(file, bytes), allowed, expected);
    }

    /** The same, but a NumPy array may have three dimensions: slices, rows and columns. */
    public static Matrix readSlices(String file, byte[] bytes, DoublePredicate allowed, String expected) {
        return Npy.isNpy(bytes) ? Npy.read(file, bytes, allowed, expected, true) : read(file, bytes, allowed, expected);
    }

    private Matrix(Sheet sheet, DoublePredicate allowed, String expected) {
        List<Row> rows = separated(unlabelled(sheet), allowed);
        Numerals numerals = sheet.numerals(rows, column -> true);
        width = rows.get(0).size();
        height = rows.size();
        slices = 0;
        for (Row row : rows) {
            if (row.size() != width) {
                throw new Mistake(
                        "%s: line %d has %s where %d %s expected.",
                        sheet.file(), row.line(), Text.count(row.size(), "value"), width, width == 1 ? "is" : "are");
            }
        }
        Require.memory("Reading " + sheet.file(), 8L * width * height);
        values = new double[width * height];
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            Row row = rows.get(y);
            for (int x = 0; x < width; x++) {
                double value = numerals.at(row, x);
                if (!allowed.test(value)) {
                    throw new Mistake(
                            "%s: line %d, value %d is %s, but it must be %s.",
                            sheet.file(), row.line(), x + 1, row.get(x), expected);
                }
                values[y * width + x] = value;
            }
        }
        if (width > 1
                && height > 1
                && rows.size() == sheet.rows().size()
                && rows.get(0).get(0).equals("0")
                && Heading.isCounted(width, rows.get(0)::get)
                && IntStream.range(width, 2 * width)
                        .allMatch(i -> rows.get(1).get(i - width).contains("."))) {
            sheet.remark("line " + rows.get(0).line() + " counts 0, 1, ... and was read as values."
                    + " If pandas wrote it, save with header=False.");
        }
    }

    /** Without the names or numbers that R and pandas give the rows and columns. */
    private static List<Row> unlabelled(Sheet sheet) {
        List<Row> body = sheet.body();
        Row first = body.get(0);
        List<Row> rest = body.subList(1, body.size());
        if (first.size() > 1
                && !rest.isEmpty()
                && !Numerals.isDatum(first.get(0))
                && Heading.isCounted(first.size() - 1, i -> first.get(i + 1))
                && (first.get(1).equals("0") || first.size() > 3)
                && (Heading.isCounted(rest) || rest.stream().noneMatch(Matrix::startsWithNumber))) {
            return rest.stream().map(Row::withoutFirst).toList();
        }
        int titles = sheet.rows().size() - body.size();
        Row header = titles == 0 ? null : sheet.rows().get(titles - 1);
        boolean labelled = header != null
                && first.size() > 1
                && ((header.size() == first.size()
                                && (body.stream().noneMatch(Matrix::startsWithNumber)
                                        || (header.get(0).isEmpty()
                                                && header.values().lastIndexOf("") == 0)))
                        || Heading.hasRowNames(header.size(), body));
        if (labelled && !Heading.isCounted(body)) {
            sheet.remark("the first column was taken for the names of the rows, and left out.");
        }
        return labelled ? body.stream().map(Row::withoutFirst).toList() : body;
    }

    private static boolean startsWithNumber(Row row) {
        return row.get(0).isEmpty() || Numerals.isDatum(row.get(0));
    }

    /** Lines such as 010 hold a cell for each digit, where they make no sense as numbers. */
    private static List<Row> separated(List<Row> rows, DoublePredicate allowed) {
        if (!rows.stream().allMatch(row -> row.size() == 1 && row.get(0).matches("[01]{2,}+"))
                || rows.stream()
                        .map(row -> row.get(0))
                        .noneMatch(digits -> digits.startsWith("0")
                                || digits.length() > 19
                                || !allowed.test(Double.parseDouble(digits)))) {
            return rows;
        }
        return rows.stream()
                .map(row -> new Row(
                        row.line(),
                        row.get(0).chars().mapToObj(c -> c == '0' ? "0" : "1").toList(),
                        row.get(0).length(),
                        false))
                .toList();
    }

    /** Writes numbers that read back to the same bits, as .npy if the name ends so and else as CSV. */
    public static void write(String file, int width, int height, IntToDoubleFunction value) {
        if (file.toLowerCase(Locale.ROOT).endsWith(".npy")) {
            Npy.write(file, width, height, value);
        } else {
            Csv.write(file, List.of(), width, height, (x, y) -> Csv.number(value.applyAsDouble(y * width + x)));
        }
    }
}
