package morphogen.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A text file of values, cut into rows however it was saved. Empty rows are left out. */
public final class Sheet {
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("(?m)^[-+.,\\deE ]*\\d +[-+.]?\\d[-+.,\\deE ]*$");

    /** A row that starts with #DIV/0! or with a label such as #1 is data, and must not vanish. */
    private static final Pattern OPENING_COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]+[!?]).*");

    private static final Pattern LATER_COMMENT = Pattern.compile("#( .*|\n)");

    private final String file;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();

    /** The last line of comment above the first row. */
    private String comment = "";

    /** The values on one line, trimmed, without the empty ones at its end; {@code written} counts those too. */
    public record Row(long line, List<String> values, int written) {
        /** The row with the other columns emptied. */
        public Row only(IntPredicate columns) {
            return new Row(
                    line,
                    IntStream.range(0, size())
                            .mapToObj(i -> columns.test(i) ? get(i) : "")
                            .toList(),
                    written);
        }

        public int size() {
            return values.size();
        }

        /** The empty string past the row's end. */
        public String get(int column) {
            return column < size() ? values.get(column) : "";
        }

        public boolean hasNumbers() {
            return values.stream().anyMatch(Numerals::looksLikeNumber);
        }
    }

    public static Sheet read(String file) {
        return of(file, Disk.read(Disk.path(file)));
    }

    public static Sheet of(String file, byte[] bytes) {
        Require.memory("Reading " + file, 12L * bytes.length);
        return new Sheet(file, Decoding.text(file, bytes));
    }

    private Sheet(String file, String text) {
        this.file = file;
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt();
        separator = isDeclared ? declared.group(1).charAt(0) : separatorOf(text);
        split(isDeclared ? text.substring(declared.end() - 1) : text);
        if (rows.isEmpty()) {
            throw new Mistake("%s is empty: line 1 should hold the first row of values.", file);
        }
    }

    /** Judged from the file's end, because titles at its top may hold any punctuation. */
    private static char separatorOf(String text) {
        List<String> lines = QUOTED.matcher(text)
                .replaceAll("q")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        List<String> tail = lines.subList(lines.size() / 2, lines.size());
        for (char mark : new char[] {';', '\t'}) {
            if (2 * tail.stream().filter(line -> separates(mark, line)).count() > tail.size()) {
                return mark;
            }
        }
        String last = tail.isEmpty() ? "" : tail.get(tail.size() - 1).replace('\t', ' ');
        boolean spaced = SPACED_NUMBERS.matcher(last).find();
        return spaced
                        || (tail.stream().noneMatch(line -> line.contains(","))
                                && last.strip().contains(" ")
                                && Numerals.looksLikeNumber(
                                        last.strip().substring(0, last.strip().indexOf(' '))))
                ? ' '
                : ',';
    }

    private static boolean separates(char mark, String line) {
        // A tab beside a comma is padding.
        return line.strip().replace(",\t", ",").indexOf(mark) >= 0;
    }

    private void split(String text) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setTrailingData(true)
                .setIgnoreSurroundingSpaces(separator == ',' || separator == ';')
                .get();
        long line = 0;
        try (CSVParser parser = CSVParser.parse(separator == ' ' ? text.replace('\t', ' ') : text, format)) {
            for (CSVRecord record : parser) {
                Workers.checkInterrupt();
                line = parser.getCurrentLineNumber();
                Matcher remark = (rows.isEmpty() ? OPENING_COMMENT : LATER_COMMENT)
                        .matcher(text)
                        .region((int) record.getCharacterPosition(), text.length());
                if (!remark.lookingAt()) {
                    add(line, record);
                } else if (rows.isEmpty()) {
                    comment = remark.group().substring(1).strip();
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Mistake(e, "%s: a quotation mark after line %d is never closed.", file, line);
        }
    }

    private void add(long line, CSVRecord record) {
        List<String> values = new ArrayList<>(record.size());
        for (String raw : record) {
            String value = raw.replace('\u00A0', ' ').strip();
            if (separator != ' ' || !value.isEmpty()) {
                // A large grid of cells is nearly all these two, and should not cost a string each.
                values.add(value.equals("0") ? "0" : value.equals("1") ? "1" : value);
            }
        }
        int written = values.size();
        while (!values.isEmpty() && values.get(values.size() - 1).isEmpty()) {
            values.remove(values.size() - 1);
        }
        if (!values.isEmpty()) {
            rows.add(new Row(line, values, written));
        }
    }

    public String file() {
        return file;
    }

    public List<Row> rows() {
        return rows;
    }

    /** The rows after any titles and headings, which are the rows at the top that hold no number. */
    public List<Row> body() {
        for (int first = 0; first < rows.size(); first++) {
            if (rows.get(first).hasNumbers()) {
                return rows.subList(first, rows.size());
            }
        }
        throw new Mistake(
                "%s holds no numbers: line %d has only text.", file, rows.get(0).line());
    }

    /** The row that names a table's columns, and those below it. */
    public List<Row> rowsFromHeader() {
        int header = 0;
        if (rows.get(0).get(0).startsWith("BehaviorSpace results")) {
            while (header < rows.size() && !rows.get(header).get(0).equals("[run number]")) {
                header++;
            }
            if (header == rows.size() || rows.get(0).get(1).startsWith("Spreadsheet")) {
                throw new Mistake(
                        "%s: line 1 is from BehaviorSpace, but this is not its table output. Export a table.", file);
            }
            return rows.subList(header, rows.size());
        }
        // Titles are narrower than the table below them.
        int usual = rows.subList(rows.size() / 2, rows.size()).stream()
                .mapToInt(Row::size)
                .min()
                .orElseThrow();
        while (header + 1 < rows.size()
                && !rows.get(header).hasNumbers()
                && rows.get(header).size() < Math.max(usual, 2)
                && !rows.get(header + 1).hasNumbers()
                && rows.get(rows.size() - 1).hasNumbers()) {
            header++;
        }
        if (!rows.get(header).values().stream().allMatch(Numerals::looksLikeNumber)) {
            return rows.subList(header, rows.size());
        }
        if (comment.isEmpty()) {
            throw new Mistake(
                    "%s: line %d holds numbers, but it must name the columns.",
                    file, rows.get(header).line());
        }
        // NumPy writes the names as a comment.
        Row names = new Sheet(file, "sep=" + separator + "\n" + comment).rows.get(0);
        return Stream.concat(Stream.of(new Row(rows.get(0).line() - 1, names.values(), names.written())), rows.stream())
                .toList();
    }

    /** Reads numbers in these rows, with the decimal mark that they use. */
    public Numerals numerals(List<Row> within) {
        return new Numerals(file, separator, within);
    }
}
