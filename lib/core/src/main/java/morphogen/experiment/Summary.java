package morphogen.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import morphogen.internal.Directions;
import morphogen.internal.Mistake;
import morphogen.internal.Sample;
import morphogen.internal.Text;
import morphogen.internal.files.Rows;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The statistics of one column, group by group. */
final class Summary {
    private Summary() {}

    /** A row for each group, with its keys and then its statistics. */
    static Table of(Table table, String column, List<String> by, Function<double[], Map<String, Number>> statistics) {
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
        List<Map<String, Object>> rows = new ArrayList<>();
        boolean directions = Directions.areIn(table, column);
        groups.forEach((key, own) -> {
            Map<String, Object> row = new LinkedHashMap<>(key);
            double[] group = own.build().toArray();
            statistics
                    .apply(directions ? Directions.gathered(group) : group)
                    .forEach((name, value) -> row.put(
                            key.keySet().stream().anyMatch(name::equalsIgnoreCase) ? name + " of " + column : name,
                            value));
            rows.add(row);
        });
        return Rows.table(rows);
    }

    static Map<String, Number> spread(double[] values) {
        DoubleColumn known = DoubleColumn.create("", Arrays.stream(values).filter(value -> !Double.isNaN(value)));
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("count", known.size());
        statistics.put("mean", given(known, 1, known::mean));
        statistics.put("sd", given(known, 2, known::standardDeviation));
        statistics.put("min", given(known, 1, known::min));
        statistics.put("median", given(known, 1, known::median));
        statistics.put("max", given(known, 1, known::max));
        return statistics;
    }

    private static double given(DoubleColumn values, int atLeast, DoubleSupplier statistic) {
        return values.size() < atLeast ? Double.NaN : statistic.getAsDouble();
    }

    static Map<String, Number> interval(double[] values, boolean directions) {
        Sample sample = new Sample(values);
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("count", sample.count());
        statistics.put("missing", sample.missing());
        statistics.put("mean", sample.mean());
        statistics.put("sd", sample.deviation());
        return withInterval(
                statistics, sample.mean(), sample.error(), directions ? Directions.reach(values) : sample.reach());
    }

    private static Map<String, Number> withInterval(
            Map<String, Number> statistics, double middle, double error, double reach) {
        statistics.put("se", error);
        statistics.put("low", middle - reach);
        statistics.put("high", middle + reach);
        return statistics;
    }

    /** By Welch's method, which does not take the two groups to scatter alike. */
    static Table difference(Table table, String column, String by, Object first, Object second) {
        if (first.equals(second)) {
            throw new Mistake("Both groups are %s %s. Give two different values.", by, first);
        }
        boolean directions = Directions.areIn(table, column);
        double[] firsts = group(table, column, by, first);
        double[] seconds = group(table, column, by, second);
        Sample one = new Sample(directions ? Directions.gathered(firsts) : firsts);
        Sample other = new Sample(directions ? Directions.gathered(seconds) : seconds);
        double difference = directions ? Directions.difference(one.mean(), other.mean()) : one.mean() - other.mean();
        double a = one.error() * one.error();
        double b = other.error() * other.error();
        double freedom = 1 / (square(a / (a + b)) / (one.count() - 1) + square(b / (a + b)) / (other.count() - 1));
        double error = Math.sqrt(a + b);
        Map<String, Number> row = new LinkedHashMap<>();
        row.put("count", one.count() + other.count());
        row.put("missing", one.missing() + other.missing());
        row.put("first", one.mean());
        row.put("second", other.mean());
        row.put("difference", difference);
        double reach = error == 0 ? 0 : Sample.errorsIn95(freedom) * error;
        if (directions) {
            // An interval of 90 to either side takes in every turn.
            reach = Directions.agree(firsts) && Directions.agree(seconds) ? Math.min(reach, 90) : 90;
        }
        return Rows.table(List.of(withInterval(row, difference, error, reach)));
    }

    private static double square(double value) {
        return value * value;
    }

    private static double[] group(Table table, String column, String by, Object key) {
        double[] values = Rows.numbers(table, column);
        Column<?> keys = Rows.column(table, by);
        IntFunction<String> name = row -> keys instanceof NumericColumn<?> numbers
                ? Text.number(numbers.getDouble(row))
                : keys.getUnformattedString(row);
        String wanted = key instanceof Double number ? Text.number(number) : key.toString();
        double[] group = IntStream.range(0, values.length)
                .filter(row -> name.apply(row).equals(wanted))
                .mapToDouble(row -> values[row])
                .toArray();
        int count = new Sample(group).count();
        if (count < 2) {
            throw new Mistake(
                    "%s %s has %s of %s, but an interval needs at least 2. The values of %s include: %s.",
                    by,
                    wanted,
                    Text.count(count, "value"),
                    column,
                    by,
                    IntStream.range(0, values.length)
                            .mapToObj(name)
                            .distinct()
                            .limit(12)
                            .collect(Collectors.joining(", ")));
        }
        return group;
    }
}
