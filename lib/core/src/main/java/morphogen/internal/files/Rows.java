package morphogen.internal.files;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Into and out of tables, by column name. */
public final class Rows {
    private Rows() {}

    /**
     * A column holds integers or doubles if all its values do, longs if they need it, and else text. What a row lacks
     * is missing.
     */
    public static Table table(List<? extends Map<String, ?>> rows) {
        Table table = Table.create("");
        for (String name :
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList()) {
            if (table.containsColumn(name)) {
                throw new Mistake("Two columns are called \"%s\", apart from capitals. Rename one.", name);
            }
            List<?> given = rows.stream()
                    .map(row -> row.get(name))
                    .filter(Objects::nonNull)
                    .toList();
            Column<?> column = given.stream().allMatch(Integer.class::isInstance)
                    ? IntColumn.create(name)
                    : given.stream().allMatch(value -> value instanceof Long || value instanceof Integer)
                                    && given.stream().anyMatch(value -> isBeyondDoubles(((Number) value).longValue()))
                            ? LongColumn.create(name)
                            : given.stream().allMatch(Number.class::isInstance)
                                    ? DoubleColumn.create(name)
                                    : StringColumn.create(name);
            rows.forEach(row -> append(column, row.get(name)));
            table.addColumns(column);
        }
        return table;
    }

    /** A fingerprint that tells any two tables apart: by title, shape, names, types and values. */
    public static String contents(Table table) {
        Fingerprint contents = new Fingerprint().add(Text.literal(String.valueOf(table.name())));
        for (Column<?> column : table.columns()) {
            contents.add(Text.literal(column.name())).add(column.type().name()).add(column.size());
            if (column instanceof NumericColumn<?> numbers && !(column instanceof LongColumn)) {
                Arrays.stream(numbers.asDoubleArray()).forEach(contents::add);
            } else {
                IntStream.range(0, column.size())
                        .forEach(row -> contents.add(Text.literal(column.getUnformattedString(row))));
            }
        }
        return contents.toString();
    }

    /** From 2⁵³ up, doubles leave out whole numbers. */
    public static boolean isBeyondDoubles(long number) {
        return number > 1L << 53 || number < -(1L << 53);
    }

    public static Column<?> column(Table table, String name) {
        if (!Require.given("table", table).containsColumn(Require.given("the column's name", name))) {
            throw new Mistake(
                    "The table has no column \"%s\". It has: %s.", name, String.join(", ", table.columnNames()));
        }
        return table.column(name);
    }

    /** A missing value is NaN. */
    public static double[] numbers(Table table, String name) {
        if (!(column(table, name) instanceof NumericColumn<?> column)) {
            throw ReadTable.notNumbers(table, name);
        }
        return column.asDoubleArray();
    }

    private static void append(Column<?> column, @Nullable Object value) {
        if (value == null) {
            column.appendMissing();
        } else if (column instanceof IntColumn integers) {
            integers.append((Integer) value);
        } else if (column instanceof LongColumn longs) {
            longs.append(((Number) value).longValue());
        } else if (column instanceof DoubleColumn doubles) {
            doubles.append(((Number) value).doubleValue());
        } else {
            ((StringColumn) column).append(value.toString());
        }
    }
}
