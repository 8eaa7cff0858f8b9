package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.Workers;

/** Writes CSV in UTF-8 that reads back the same, and in which text stays text in a spreadsheet. */
public final class Csv {
    /** Text that a spreadsheet would take for a formula, or our reader for a line about the file. */
    private static final Pattern ACTIVE = Pattern.compile("\\s*+[-=+@]|sep=.$|BehaviorSpace results|\uFEFF");

    /** Text that needs no quotation marks. Some words would make a file start like another format. */
    private static final Pattern PLAIN = Pattern.compile("(?!GIF8|RIFF|BZh|gimp|SQLite|PAR1)[\\p{L}\\p{N}_. -]*+");

    private Csv() {}

    /** What stands in a column of a row, from {@link #number} or {@link #text}. */
    @FunctionalInterface
    public interface Values {
        String at(int column, int row);
    }

    /** Without names, there is no header. */
    public static void write(String file, List<String> names, int columns, int rows, Values values) {
        Disk.write(Disk.path(file), out -> {
            Writer csv = new BufferedWriter(new OutputStreamWriter(out, UTF_8.newEncoder()));
            try {
                if (!names.isEmpty()) {
                    csv.write(line(names.stream().map(Csv::text)));
                }
                for (int i = 0; i < rows; i++) {
                    Workers.checkInterrupt();
                    int row = i;
                    csv.write(line(IntStream.range(0, columns).mapToObj(column -> values.at(column, row))));
                }
                csv.flush();
            } catch (CharacterCodingException e) {
                throw new Mistake(
                        e,
                        "Cannot save %s: a text holds half of a character, as a cut through an emoji leaves it.",
                        file);
            }
        });
    }

    /** A line of nothing but commas would be skipped as empty. */
    public static String line(Stream<String> values) {
        String line = values.collect(Collectors.joining(","));
        return (line.chars().allMatch(c -> c == ',') ? "\"\"" : "") + line + "\n";
    }

    /** The same bits when it is read, and a whole number without an exponent as far as longs go. */
    public static String number(double value) {
        long whole = (long) value;
        if (whole == 0 || Math.abs(value) >= 0x1p63 || value != Math.rint(value)) {
            return Text.number(value);
        }
        // Without its point, it would be read as a long.
        return whole + (Rows.isBeyondDoubles(whole) ? ".0" : "");
    }

    /** Text that would be taken for something else gets an apostrophe in front. */
    public static String text(String text) {
        String safe = needsGuard(text) ? "'" + text : text;
        // Quoted also for semicolons, tabs and spaces, where another reader would start a new cell.
        boolean plain = PLAIN.matcher(safe).matches()
                && safe.equals(safe.strip())
                && (!safe.contains(" ") || Arrays.stream(safe.split(" ", -1)).noneMatch(Numerals::isNumeric));
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Takes that apostrophe off again. */
    static String unguarded(String text) {
        return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
    }

    private static boolean needsGuard(String text) {
        int start = 0;
        while (text.startsWith("'", start)) {
            start++;
        }
        String rest = text.substring(start);
        return ACTIVE.matcher(rest).lookingAt()
                || Numerals.isDatum(rest.replace('\u00A0', ' ').strip());
    }
}
