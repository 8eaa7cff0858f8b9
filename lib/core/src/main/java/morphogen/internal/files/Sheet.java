package morphogen.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;

/** A text file of values, cut into rows however it was saved. Empty rows are left out. */
public final class Sheet {
    private static final Pattern DECLARED = Pattern.compile("(\"?)sep=(.)\\1\r?\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern SEPARATING_COMMA = Pattern.compile("(?<!\\d),|,(?!\\d)");
    private static final Pattern SPACES = Pattern.compile("[ \t]++");

    /** A row that starts with #DIV/0!, with a label such as #1 or with a column named # is data, and must not vanish. */
    private static final Pattern OPENING_COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]++[!?]|[,;\t]++[^,;\t\r\n]).*");

    private static final Pattern LATER_COMMENT = Pattern.compile("#( .*|\r?\n)");

    private final String file;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();
    private final List<Row> comments = new ArrayList<>();

    /**
     * The values on one line, trimmed, without the empty ones at its end; {@code written} counts those too. A line is
     * {@code quoted} if it starts with a quotation mark.
     */
    public record Row(long line, List<String> values, int written, boolean quoted) {
        public int size() {
            return values.size();
        }

        /** The empty string past the row's end. */
        public String get(int column) {
            return column < size() ? values.get(column) : "";
        }

        Row withoutFirst() {
            return new Row(line, values.subList(Math.min(1, size()), size()), written - 1, false);
        }

        boolean hasData() {
            return values.stream().anyMatch(Numerals::isDatum);
        }
    }

    public static Sheet of(String file, byte[] bytes) {
        long needed = 6L * bytes.length;
        for (int i = 0; i < bytes.length; i++) {
            // A 0 or 1 is shared, and any other value costs a string.
            boolean ends = bytes[i] == ',' || bytes[i] == ';' || (bytes[i] >= 0 && bytes[i] <= ' ');
            needed += !ends
                    ? 0
                    : (bytes[i] == '\n' ? 150 : 4) + (i > 1 && (bytes[i - 2] > ',' || bytes[i - 1] > '1') ? 48 : 0);
        }
        Require.memory("Reading " + file, Formats.isPicture(bytes) ? 0 : needed);
        return new Sheet(file, Decoding.text(file, bytes));
    }

    private Sheet(String file, String whole) {
        this.file = file;
        Matcher declared = DECLARED.matcher(whole);
        boolean isDeclared = declared.lookingAt();
        separator = isDeclared ? declared.group(2).charAt(0) : separatorOf(whole);
        String text = isDeclared ? whole.substring(declared.end() - 1) : whole;
        // A second, lenient reading takes text after a closing quotation mark.
        if (split(text, false) >= 0) {
            long line = split(text, true);
            if (line >= 0) {
                throw new Mistake("%s: a quotation mark after line %d is never closed.", file, line);
            }
        }
        if (rows.isEmpty()) {
            throw new Mistake("%s is empty: line 1 should hold the first row of values.", file);
        }
    }

    /** Judged from the file's end, because titles at its top may hold any punctuation. */
    private static char separatorOf(String text) {
        List<String> lines = QUOTED.matcher(text)
                .replaceAll("\"")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.startsWith("```"))
                .toList();
        List<String> tail = lines.subList(lines.size() / 2, lines.size());
        for (char mark : new char[] {';', '\t'}) {
            if (isWithinValues(mark, lines)) {
                continue;
            }
            // A tab beside a comma is padding.
            if (2
                                    * tail.stream()
                                            .filter(line -> line.replace(",\t", ",")
                                                            .strip()
                                                            .indexOf(mark)
                                                    >= 0)
                                            .count()
                            > tail.size()
                    || (lines.size() > 1
                            && lines.stream().allMatch(line -> line.indexOf(mark) >= 0 && !line.contains(",")))) {
                return mark;
            }
        }
        return !tail.isEmpty() && isSpaced(lines, tail) ? ' ' : ',';
    }

    /**
     * Whether a mark only stands inside the values of a comma-separated file: every line has the same number of commas,
     * which cannot all be decimal commas, while the mark's number varies.
     */
    private static boolean isWithinValues(char mark, List<String> lines) {
        return lines.size() > 1
                && lines.stream().allMatch(line -> line.indexOf(',') >= 0)
                && countsOf(',', lines) == 1
                && countsOf(mark, lines) > 1
                && lines.stream()
                        .skip(1)
                        .allMatch(line -> SEPARATING_COMMA.matcher(line).find() || line.indexOf(mark) < 0);
    }

    /** How many different numbers of a mark the lines have. */
    private static long countsOf(char mark, List<String> lines) {
        return lines.stream()
                .map(line -> line.chars().filter(c -> c == mark).count())
                .distinct()
                .limit(2)
                .count();
    }

    private static boolean isSpaced(List<String> lines, List<String> tail) {
        List<String> last = words(tail.get(tail.size() - 1));
        if (last.size() < 2) {
            return false;
        }
        if (tail.stream().anyMatch(line -> line.contains(","))) {
            return last.stream()
                    .allMatch(word -> Numerals.isDatum(word) && !word.startsWith(",") && !word.endsWith(","));
        }
        return Numerals.isDatum(last.get(0))
                || last.get(0).equals("\"")
                || (last.stream().anyMatch(Numerals::isDatum)
                        && lines.stream().allMatch(line -> words(line).size() == last.size()));
    }

    private static List<String> words(String line) {
        return SPACES.splitAsStream(line.strip()).toList();
    }

    /** Returns the last line that was read if a quotation goes wrong, and else -1. */
    private long split(String text, boolean lenient) {
        rows.clear();
        comments.clear();
        boolean padded = separator == ',' || separator == ';';
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setTrailingData(lenient)
                .setIgnoreSurroundingSpaces(padded)
                // This makes an empty value null, unless it is in quotation marks.
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .get();
        long line = 0;
        try (CSVParser parser = CSVParser.parse(separator == ' ' ? text.replace('\t', ' ') : text, format)) {
            for (CSVRecord record : parser) {
                Workers.checkInterrupt();
                int start = (int) record.getCharacterPosition();
                Matcher comment = (rows.isEmpty() ? OPENING_COMMENT : LATER_COMMENT)
                        .matcher(text)
                        .region(start, text.length());
                boolean isComment = text.startsWith("#", start) && comment.lookingAt();
                if (isComment && parser.getCurrentLineNumber() > line + 1) {
                    return line;
                }
                Row row = row(line + 1, record, text.startsWith("\"", start), isComment, padded && !lenient);
                line = parser.getCurrentLineNumber();
                // Empty text in quotation marks, and nothing else, is how a row of missing values is saved.
                // A table that was pasted from a chat stands between fences.
                if ((row.size() > 0 && !text.startsWith("```", start))
                        || (row.quoted()
                                && record.stream().filter(Objects::nonNull).count() == 1)) {
                    (isComment ? comments : rows).add(row);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            return line;
        }
        return -1;
    }

    private Row row(long line, CSVRecord record, boolean quoted, boolean isComment, boolean isTrimmed) {
        List<String> values = new ArrayList<>(record.size());
        for (int i = 0; i < record.size(); i++) {
            String raw = Objects.requireNonNullElse(record.get(i), "");
            raw = isComment && i == 0 ? raw.substring(1).strip() : raw;
            String bare = raw.replace('\u00A0', ' ').strip();
            // Spaces that the parser left were in quotation marks, and belong to a text.
            String value = isTrimmed && !bare.equals(raw) && !Numerals.isDatum(bare) ? raw : bare;
            if (separator != ' ' || !value.isEmpty() || (record.get(i) != null && !isComment)) {
                // A large grid of cells is nearly all these two, and should not cost a string each.
                values.add(value.equals("0") ? "0" : value.equals("1") ? "1" : value);
            }
        }
        int written = values.size();
        while (!values.isEmpty() && values.get(values.size() - 1).isEmpty()) {
            values.remove(values.size() - 1);
        }
        return new Row(line, values, written, quoted);
    }

    public String file() {
        return file;
    }

    public List<Row> rows() {
        return rows;
    }

    /** The last comment above the first row, which is where NumPy writes the names of the columns. */
    public Optional<Row> openingComment() {
        return comments.stream()
                .filter(row -> row.line() < rows.get(0).line())
                .reduce((earlier, later) -> later)
                .map(row -> new Row(row.line(), names(row), row.written(), false));
    }

    /** Whoever typed the names may have set them apart in another way than the program did the values. */
    private List<String> names(Row comment) {
        List<String> names = Pattern.compile("[,;\\s]++")
                .splitAsStream(String.join(" ", comment.values()))
                .toList();
        return separator == ' ' || (comment.size() == 1 && rows.get(0).size() > 1) ? names : comment.values();
    }

    /** The rows after any titles and headings. */
    public List<Row> body() {
        int usual = rows.get(rows.size() - 1).size();
        for (int first = 0; first < rows.size(); first++) {
            Row row = rows.get(first);
            if (row.hasData() && !isTitle(row, usual)) {
                remarkOnComments(usual);
                return rows.subList(first, rows.size());
            }
        }
        throw new Mistake(
                "%s holds no numbers: line %d has only text.", file, rows.get(0).line());
    }

    /** Whether a line with a number in it is a title all the same, such as "B at step 500". It says so if it is. */
    private boolean isTitle(Row row, int usual) {
        boolean title = row.size() != usual
                && !row.get(0).isEmpty()
                && !Numerals.isDatum(row.get(0))
                && Numerals.isDatum(rows.get(rows.size() - 1).get(0));
        if (title) {
            remark("line " + row.line() + " was taken for a title, and left out.");
        }
        return title;
    }

    /** Says so if a comment could be a row of data. */
    void remarkOnComments(int columns) {
        List<Row> doubtful = comments.stream()
                .filter(row -> row.size() == columns
                        && (row.hasData() || row.line() > rows.get(0).line()))
                .toList();
        if (!doubtful.isEmpty()) {
            remark("line " + doubtful.get(0).line() + " starts with #, so it was left out as a comment"
                    + (doubtful.size() == 1 ? "." : ", and so were " + (doubtful.size() - 1) + " more like it."));
        }
    }

    void remark(String sentence) {
        Disk.remark(file, sentence);
    }

    /** Reads numbers in these rows and columns, with the decimal mark that they use. */
    public Numerals numerals(List<Row> within, IntPredicate columns) {
        return new Numerals(file, separator, within, columns);
    }
}
