package morphogen.view;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Directions;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.files.Rows;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Takes what a chart needs out of a table. */
final class Columns {
    private Columns() {}

    /** The points of one line or one colour. A missing y is NaN, and a row with a missing x is left out. */
    record Series(String name, List<Point2D.Double> points) {
        static Series of(String name, double[] x, double[] y, IntStream rows) {
            return new Series(
                    name,
                    rows.filter(i -> Double.isFinite(x[i]))
                            .mapToObj(i -> new Point2D.Double(x[i], Double.isFinite(y[i]) ? y[i] : Double.NaN))
                            .toList());
        }

        /** The same with y taken as directions: see {@link Directions#followed}. */
        Series followed() {
            double[] xs = points.stream().mapToDouble(point -> point.x).toArray();
            return of(name, xs, Directions.followed(xs, ys()), IntStream.range(0, xs.length));
        }

        double[] ys() {
            return points.stream().mapToDouble(point -> point.y).toArray();
        }

        /** The values of y at each x, which are none where all are missing. */
        SortedMap<Double, double[]> byX() {
            Map<Double, List<Double>> all = new HashMap<>();
            points.forEach(point ->
                    all.computeIfAbsent(point.x, unused -> new ArrayList<>(1)).add(point.y));
            SortedMap<Double, double[]> known = new TreeMap<>();
            all.forEach((x, ys) -> known.put(
                    x, ys.stream().mapToDouble(y -> y).filter(Double::isFinite).toArray()));
            return known;
        }
    }

    /** The values of a column as places along an axis. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Places(List<String> names, double[] byRow) {
        /** Numbers go in their order, and text in the order of the table. */
        static Places of(Table table, String name) {
            Column<?> column = Rows.column(table, name);
            List<Object> values = IntStream.range(0, column.size())
                    .filter(row -> !column.isMissing(row))
                    .<Object>mapToObj(column::get)
                    .distinct()
                    .limit(61)
                    .collect(Collectors.toList());
            Require.between("the number of different values of " + name, values.size(), 1, 60);
            if (column instanceof NumericColumn) {
                values.sort(Comparator.comparingDouble(value -> ((Number) value).doubleValue()));
            }
            return new Places(
                    column instanceof NumericColumn
                            ? Columns.names(values.stream()
                                    .mapToDouble(value -> ((Number) value).doubleValue())
                                    .toArray())
                            : values.stream()
                                    .map(value -> Text.printable(value.toString()))
                                    .map(text -> text.length() > 24 ? text.substring(0, 23) + "…" : text)
                                    .toList(),
                    IntStream.range(0, column.size())
                            .mapToDouble(row -> column.isMissing(row) ? Double.NaN : values.indexOf(column.get(row)))
                            .toArray());
        }
    }

    /** Numbers with as many digits as it takes to tell them apart. */
    static List<String> names(double[] values) {
        List<String> names =
                Arrays.stream(values).mapToObj(value -> Text.rounded(value, 6)).toList();
        return Set.copyOf(names).size() == names.size()
                ? names
                : Arrays.stream(values).mapToObj(Text::number).toList();
    }

    /** The series, ready to be averaged at each x. Only directions need anything done to them. */
    static List<Series> toAverage(Table table, String y, List<Series> all) {
        return Directions.areIn(table, y) ? all.stream().map(Series::followed).toList() : all;
    }

    /** The values, to be shown one by one. Directions that cluster around 0 and 180 become one cluster. */
    static double[] toShow(Table table, String name) {
        double[] values = numbers(table, name);
        return Directions.areIn(table, name) && Directions.cluster(values) ? Directions.gathered(values) : values;
    }

    /** Says how many rows lack a value in one of these columns, if any do. */
    static String leftOut(Table table, String... names) {
        List<Column<?>> columns =
                Arrays.stream(names).<Column<?>>map(table::column).toList();
        long count = IntStream.range(0, table.rowCount())
                .filter(row -> columns.stream()
                        .anyMatch(column -> column.isMissing(row)
                                || (column instanceof NumericColumn<?> numbers
                                        && Double.isInfinite(numbers.getDouble(row)))))
                .count();
        return count == 0 ? "" : Text.count(count, "row") + " without a value";
    }

    /** A missing value is NaN, but there must be some that are not. */
    static double[] numbers(Table table, String name) {
        double[] numbers = Rows.numbers(table, name);
        if (Arrays.stream(numbers).noneMatch(Double::isFinite)) {
            throw new Mistake("Column \"%s\" has no values, so there is nothing to chart.", name);
        }
        if (Arrays.stream(numbers).anyMatch(value -> Double.isFinite(value) && Math.abs(value) > 1e300)) {
            throw new Mistake(
                    "Column \"%s\" has values beyond 1e300, which no axis can hold. Chart their logarithm.", name);
        }
        return numbers;
    }

    static boolean whole(double[] numbers) {
        return Arrays.stream(numbers).filter(Double::isFinite).allMatch(v -> v == Math.rint(v));
    }

    static Series series(double[] xs, String name, double[] ys) {
        return Series.of(name, xs, ys, IntStream.range(0, xs.length));
    }

    /** A series per value of the group column, in the order of the table. */
    static List<Series> groups(Table table, double[] xs, double[] ys, String group) {
        Column<?> column = Rows.column(table, group);
        Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            String name = column instanceof NumericColumn<?> numbers
                    ? group + " " + Text.number(numbers.getDouble(row))
                    : column.getString(row);
            rows.computeIfAbsent(name, unused -> IntStream.builder()).add(row);
        }
        if (rows.size() > 60) {
            throw new Mistake(
                    "Column \"%s\" has %,d different values, but a chart can tell at most 60 apart.",
                    group, rows.size());
        }
        List<Series> groups = new ArrayList<>();
        rows.forEach((name, own) -> groups.add(Series.of(name, xs, ys, own.build())));
        return groups;
    }
}
