package morphogen.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import morphogen.internal.Rows;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The statistics of one column, group by group. */
final class Summary {
    private Summary() {}

    static Table of(Table table, String column, List<String> by) {
        double[] values = Rows.numbers(table, column);
        List<Column<?>> keys =
                by.stream().<Column<?>>map(name -> Rows.column(table, name)).toList();
        Map<Map<String, Object>, DoubleStream.Builder> groups = new LinkedHashMap<>();
        for (int row = 0; row < values.length; row++) {
            Map<String, Object> key = new LinkedHashMap<>();
            for (Column<?> each : keys) {
                key.put(each.name(), each.get(row));
            }
            groups.computeIfAbsent(key, unused -> DoubleStream.builder()).add(values[row]);
        }
        return Rows.table(groups.entrySet().stream()
                .map(group ->
                        row(group.getKey(), column, group.getValue().build().toArray()))
                .toList());
    }

    private static Map<String, Object> row(Map<String, Object> key, String column, double[] values) {
        DoubleColumn known = DoubleColumn.create(column, Arrays.stream(values).filter(value -> !Double.isNaN(value)));
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("count", known.size());
        statistics.put("mean", given(known, 1, known::mean));
        statistics.put("sd", given(known, 2, known::standardDeviation));
        statistics.put("min", given(known, 1, known::min));
        statistics.put("median", given(known, 1, known::median));
        statistics.put("max", given(known, 1, known::max));
        Map<String, Object> row = new LinkedHashMap<>(key);
        statistics.forEach((name, value) ->
                row.put(key.keySet().stream().anyMatch(name::equalsIgnoreCase) ? name + " of " + column : name, value));
        return row;
    }

    private static double given(DoubleColumn values, int atLeast, DoubleSupplier statistic) {
        return values.size() < atLeast ? Double.NaN : statistic.getAsDouble();
    }
}
