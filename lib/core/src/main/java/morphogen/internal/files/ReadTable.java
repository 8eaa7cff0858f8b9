package morphogen.internal.files;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Sheet.Row;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table from a file. It knows where each column of text first fails to be numbers, and tells whoever asks for them. */
public final class ReadTable extends Table {
    private static final int MOST_COLUMNS = 100_000;
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand |sub)?totals?|sum|mean|average|all|summe|gesamt\\w*|mittelwert|somme|moyenne|suma|totale|totaal|итого|合计|Σ) ?:?");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,40}");

    private final IdentityHashMap<Column<?>, String> firstTexts = new IdentityHashMap<>();

    public ReadTable(Sheet sheet) {
        super("", List.of());
        Heading heading = Heading.of(sheet);
        List<Row> body = heading.body();
        int count = Require.between(
                "the number of columns in " + sheet.file(), heading.names().size(), 1, MOST_COLUMNS);
        Require.memory("Reading " + sheet.file(), count * (2000 + 16L * body.size()));
        for (Row row : body) {
            if (row.size() > count || row.written() < count) {
                throw new Mistake(
                        "%s: line %d has %s, but line %d names %s.",
                        sheet.file(),
                        row.line(),
                        Text.count(Math.max(row.size(), Math.min(row.written(), count)), "value"),
                        heading.line(),
                        Text.count(count, "column"));
            }
        }
        List<Optional<Row>> texts = IntStream.range(0, count)
                .mapToObj(i -> body.stream()
                        .filter(row -> !Numerals.isNumeric(row.get(i)))
                        .findFirst())
                .toList();
        Numerals numerals = sheet.numerals(body, column -> texts.get(column).isEmpty());
        List<String> names = distinct(sheet, heading);
        for (int i = 0; i < count; i++) {
            Workers.checkInterrupt();
            int at = i;
            Row text = texts.get(i).orElse(null);
            Column<?> column = text == null
                    ? numbers(sheet, names.get(i), body, i, numerals)
                    : StringColumn.create(names.get(i), body.stream().map(row -> Csv.unguarded(row.get(at))));
            if (text != null) {
                firstTexts.put(column, sheet.file() + ": line " + text.line() + " has " + Text.excerpt(text.get(i)));
                if (2
                                * body.stream()
                                        .filter(row -> Numerals.looksLikeNumber(row.get(at)))
                                        .count()
                        >= body.size()) {
                    sheet.remark("column " + Text.excerpt(column.name()) + " was read as text, because line "
                            + text.line() + " has " + Text.excerpt(text.get(i)) + ".");
                }
            }
            // Tablesaw's own check goes through all the columns for each one.
            internalAddWithoutValidation(column);
        }
        if (body.size() > 2 && endsInTotal(body.get(body.size() - 1))) {
            sheet.remark("line " + body.get(body.size() - 1).line()
                    + " looks like a total of the rows above it. It was read as a row;"
                    + " to leave it out, add .first(" + (body.size() - 1) + ").");
        }
    }

    /** Whether the last row is labelled as a total or a mean, or holds the sums of two columns or more. */
    private boolean endsInTotal(Row last) {
        List<double[]> numbers = columns().stream()
                .filter(column -> column instanceof DoubleColumn && !column.isMissing(rowCount() - 1))
                .map(column -> ((DoubleColumn) column).asDoubleArray())
                .toList();
        return (!numbers.isEmpty()
                        && last.values().stream()
                                .filter(value -> !Numerals.isNumeric(value))
                                .limit(1)
                                .anyMatch(label -> TOTAL.matcher(label).matches()))
                || (rowCount() > 3 && numbers.size() > 1 && numbers.stream().allMatch(ReadTable::endsInSum));
    }

    private static boolean endsInSum(double[] values) {
        double last = values[values.length - 1];
        double sum = Arrays.stream(values, 0, values.length - 1)
                .filter(Double::isFinite)
                .sum();
        return last != 0 && Math.abs(sum - last) <= 1e-4 * Math.abs(last);
    }

    /** Tablesaw cannot tell r from R. */
    private static List<String> distinct(Sheet sheet, Heading heading) {
        List<String> names = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        Set<String> given = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        heading.names().forEach(name -> given.add(Csv.unguarded(name).strip()));
        Map<String, Integer> uses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String written : heading.names()) {
            String wanted = written.isBlank()
                    ? "column " + (names.size() + 1)
                    : Csv.unguarded(written).strip();
            String name = wanted;
            if (uses.merge(wanted, 1, Integer::sum) > 1) {
                name = wanted + " " + uses.get(wanted);
                while (!given.add(name)) {
                    name = wanted + " " + uses.merge(wanted, 1, Integer::sum);
                }
                changes.add("column " + (names.size() + 1) + ", " + Text.excerpt(wanted) + ", is now "
                        + Text.excerpt(name));
            }
            names.add(name);
        }
        if (!changes.isEmpty()) {
            sheet.remark("line " + heading.line() + " repeats a name, capitals aside, so a column was renamed: "
                    + String.join("; ", changes.subList(0, Math.min(5, changes.size())))
                    + (changes.size() > 5 ? "; and so on." : "."));
        }
        return names;
    }

    /** Doubles, unless they are whole numbers that doubles may not hold. */
    private static Column<?> numbers(Sheet sheet, String name, List<Row> body, int at, Numerals numerals) {
        DoubleColumn doubles = DoubleColumn.create(name, body.stream().mapToDouble(row -> numerals.anyAt(row, at)));
        List<BigInteger> large = IntStream.range(0, body.size())
                .filter(i -> Math.abs(doubles.getDouble(i)) >= 0x1p53
                        && WHOLE.matcher(body.get(i).get(at)).matches())
                .mapToObj(i -> new BigInteger(body.get(i).get(at)))
                .filter(number -> number.abs().compareTo(BigInteger.ONE.shiftLeft(53)) > 0)
                .toList();
        if (large.isEmpty()) {
            return doubles;
        }
        if (large.stream().allMatch(number -> number.abs().bitLength() < 64)
                && body.stream()
                        .map(row -> row.get(at))
                        .allMatch(value -> Numerals.isMissing(value)
                                || WHOLE.matcher(value).matches())) {
            LongColumn longs = LongColumn.create(name);
            body.forEach(row -> longs.append(Numerals.isMissing(row.get(at)) ? null : Long.valueOf(row.get(at))));
            return longs;
        }
        if (large.stream()
                .anyMatch(number ->
                        !new BigDecimal(number.doubleValue()).toBigInteger().equals(number))) {
            sheet.remark("the whole numbers in column " + Text.excerpt(name) + " were rounded to about 16 digits.");
        }
        return doubles;
    }

    /** The refusal for a column of any table that is asked for numbers. */
    public static Mistake notNumbers(Table table, String name) {
        Column<?> column = table.column(name);
        String where = table instanceof ReadTable read ? read.firstTexts.get(column) : null;
        for (int row = 0; where == null && row < column.size(); row++) {
            String value = column.getUnformattedString(row);
            where = Numerals.isNumeric(value) ? null : "Row " + (row + 1) + " has " + Text.excerpt(value);
        }
        return new Mistake(
                "Column \"%s\" holds text, but numbers are needed there.%s",
                name, where == null ? "" : " " + where + ".");
    }

    private void requireNumbers(Column<?> column) {
        if (firstTexts.containsKey(column)) {
            throw notNumbers(this, column.name());
        }
    }

    @Override
    public NumericColumn<?> numberColumn(String name) {
        requireNumbers(column(name));
        return super.numberColumn(name);
    }

    @Override
    public DoubleColumn doubleColumn(String name) {
        requireNumbers(column(name));
        return super.doubleColumn(name);
    }

    @Override
    public NumericColumn<?> numberColumn(int index) {
        requireNumbers(column(index));
        return super.numberColumn(index);
    }

    @Override
    public DoubleColumn doubleColumn(int index) {
        requireNumbers(column(index));
        return super.doubleColumn(index);
    }
}
