package morphogen.view;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Rows;
import morphogen.internal.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Takes what a chart needs out of a table. */
final class Columns {
    private Columns() {}

    /** The points of one line or one colour. Rows with a missing value are left out. */
    record Series(String name, List<Point2D.Double> points) {
        static Series of(String name, double[] x, double[] y, IntStream rows) {
            return new Series(
                    name,
                    rows.filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
                            .mapToObj(i -> new Point2D.Double(x[i], y[i]))
                            .toList());
        }
    }

    /** A missing value is NaN, but there must be some that are not. */
    static double[] numbers(Table table, String name) {
        double[] numbers = Rows.numbers(table, name);
        if (Arrays.stream(numbers).noneMatch(Double::isFinite)) {
            throw new Mistake("Column \"%s\" has no values, so there is nothing to chart.", name);
        }
        return numbers;
    }

    static boolean whole(double[] numbers) {
        return Arrays.stream(numbers).filter(Double::isFinite).allMatch(v -> v == Math.rint(v));
    }

    /** A series per column. */
    static List<Series> series(Table table, String x, List<String> ys) {
        double[] xs = numbers(table, x);
        return ys.stream()
                .distinct()
                .map(y -> Series.of(y, xs, numbers(table, y), IntStream.range(0, xs.length)))
                .toList();
    }

    /** A series per value of the group column, in the order of the table. */
    static List<Series> groups(Table table, String x, String y, String group) {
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
        double[] xs = numbers(table, x);
        double[] ys = numbers(table, y);
        List<Series> groups = new ArrayList<>();
        rows.forEach((name, own) -> groups.add(Series.of(name, xs, ys, own.build())));
        return groups;
    }
}
