package morphogen.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * Directions of stripes, in degrees. A direction is an axis: 180 is the same as 0, so 175 and 3 are only 8 apart.
 * Statistics and charts first add or subtract 180 where that brings directions together, and then treat them as any
 * other numbers.
 */
public final class Directions {
    /** From this {@link #alignment} on, most directions lie near one axis. */
    private static final double CLUSTERED = 0.5;

    private static final double HALF_TURN = 180;

    /** A step along a line that is larger than this has crossed from 180 to 0. Steps of 90 are left as they are. */
    private static final double LARGEST_STEP = 100;

    /** A line that spans more than this is wandering, as the direction of a maze does, and not turning. */
    private static final double WIDEST_SPAN = 400;

    private Directions() {}

    /**
     * Whether a column holds what {@code Measure.direction} gives. Where a sweep has a parameter called "direction", the
     * measured one is called "final direction".
     */
    public static boolean areIn(Table table, String column) {
        return column.equalsIgnoreCase(table.containsColumn("final direction") ? "final direction" : "direction")
                && table.containsColumn(column)
                && table.column(column) instanceof NumericColumn<?> numbers
                && Arrays.stream(numbers.asDoubleArray()).noneMatch(value -> value < 0 || value > HALF_TURN);
    }

    /** The directions within 90 of their mean axis, with a mean from 0 to 180. NaN stays NaN. */
    public static double[] gathered(double[] directions) {
        DoubleSummaryStatistics range = known(directions).summaryStatistics();
        if (range.getMax() - range.getMin() < HALF_TURN / 2) {
            return directions;
        }
        double axis =
                Math.toDegrees(StrictMath.atan2(sum(directions, StrictMath::sin), sum(directions, StrictMath::cos)))
                        / 2;
        double[] turns = Arrays.stream(directions)
                .map(value -> Math.rint((axis - value) / HALF_TURN))
                .toArray();
        double back = Math.floor(mean(turned(directions, i -> turns[i])) / HALF_TURN);
        return turned(directions, i -> turns[i] - back);
    }

    private static double[] turned(double[] directions, IntToDoubleFunction halfTurns) {
        return IntStream.range(0, directions.length)
                .mapToDouble(i -> directions[i] + HALF_TURN * halfTurns.applyAsDouble(i))
                .toArray();
    }

    /** Whether they favour one axis. If many do so only slightly, Rayleigh's test at the 5% level decides. */
    public static boolean agree(double[] directions) {
        double length = alignment(directions);
        return length >= CLUSTERED || (double) known(directions).count() * length * length >= 3;
    }

    /** Whether most of them lie near one axis. Directions that are spread all round are best shown from 0 to 180. */
    public static boolean cluster(double[] directions) {
        return alignment(directions) >= CLUSTERED;
    }

    /** 1 if all are the same, and 0 if they are spread evenly. */
    private static double alignment(double[] directions) {
        return StrictMath.hypot(sum(directions, StrictMath::sin), sum(directions, StrictMath::cos))
                / (double) known(directions).count();
    }

    /** From the mean of gathered directions to either end of its 95% interval. 90 takes in every direction. */
    public static double reach(double[] gathered) {
        double reach = new Sample(gathered).reach();
        return agree(gathered) || Double.isNaN(reach) ? Math.min(reach, HALF_TURN / 2) : HALF_TURN / 2;
    }

    /** The smallest turn from the second direction to the first, from −90 to 90. */
    public static double difference(double first, double second) {
        return Math.IEEEremainder(first - second, HALF_TURN);
    }

    /** The directions gathered at each x, and moved so that the line of their means does not jump between 180 and 0. */
    public static double[] followed(double[] xs, double[] directions) {
        Map<Double, List<Integer>> rowsByX = IntStream.range(0, xs.length)
                .filter(row -> !Double.isNaN(xs[row] + directions[row]))
                .boxed()
                .collect(Collectors.groupingBy(row -> xs[row], TreeMap::new, Collectors.toList()));
        double[] gathered = directions.clone();
        double[] turns = new double[xs.length];
        double[] means = new double[rowsByX.size()];
        int place = 0;
        for (List<Integer> rows : rowsByX.values()) {
            double[] here =
                    gathered(rows.stream().mapToDouble(row -> directions[row]).toArray());
            double step = place == 0 ? 0 : means[place - 1] - mean(here);
            double turn = Math.abs(step) > LARGEST_STEP ? Math.rint(step / HALF_TURN) : 0;
            means[place++] = mean(here) + HALF_TURN * turn;
            for (int i = 0; i < here.length; i++) {
                gathered[rows.get(i)] = here[i];
                turns[rows.get(i)] = turn;
            }
        }
        Arrays.sort(means);
        if (place == 0 || means[place - 1] - means[0] > WIDEST_SPAN) {
            return gathered;
        }
        double middle = (means[0] + means[place - 1]) / 2;
        double back = middle == HALF_TURN ? 0 : Math.floor(middle / HALF_TURN);
        return turned(gathered, row -> turns[row] - back);
    }

    /** Of the doubled angles, at which a direction and its opposite are the same. */
    private static double sum(double[] directions, DoubleUnaryOperator function) {
        return known(directions)
                .map(value -> function.applyAsDouble(Math.toRadians(2 * value)))
                .sum();
    }

    private static double mean(double[] values) {
        return known(values).average().orElse(Double.NaN);
    }

    private static DoubleStream known(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }
}
