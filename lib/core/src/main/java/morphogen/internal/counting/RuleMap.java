package morphogen.internal.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import org.jspecify.annotations.Nullable;

/** Which rule each cell of a space follows. */
public final class RuleMap {
    final List<ThresholdRule> rules;

    /** A number for each cell that is added to the difference of two shares. It is a double, so it is not exact. */
    final @Nullable IntToDoubleFunction bias;

    /** An index into the rules for each cell, in rows of one length. A row like the one above it shares its array. */
    private final int[][] rows;

    private RuleMap(List<ThresholdRule> rules, int[][] rows, @Nullable IntToDoubleFunction bias) {
        this.rules = rules;
        this.rows = rows;
        this.bias = bias;
    }

    public static RuleMap everywhere(ThresholdRule rule) {
        return new RuleMap(List.of(rule), new int[0][], null);
    }

    /** Reads a scale and an angle at each cell, and makes a rule for each different pair. */
    public static RuleMap sampled(
            Counter counter,
            IntToDoubleFunction scaleAt,
            IntToDoubleFunction angleAt,
            BiFunction<Double, Double, ThresholdRule> rule) {
        int length = counter.rowLength();
        String masks = "The masks for " + Text.count(counter.size(), "cell");
        int[][] rows = new int[counter.size() / length][];
        List<ThresholdRule> rules = new ArrayList<>();
        Map<List<Double>, Integer> known = new HashMap<>();
        double[] scales = new double[length];
        double[] angles = new double[length];
        int[] row = new int[length];
        for (int y = 0, cell = 0; y < rows.length; y++) {
            for (int x = 0; x < length; x++, cell++) {
                double scale = scaleAt.applyAsDouble(cell);
                double angle = angleAt.applyAsDouble(cell);
                if (x > 0 && scale == scales[x - 1] && angle == angles[x - 1]) {
                    row[x] = row[x - 1];
                } else if (y == 0 || scale != scales[x] || angle != angles[x]) {
                    Workers.checkInterrupt();
                    row[x] = known.computeIfAbsent(List.of(scale, angle), pair -> {
                        counter.requireRoomFor(rules.size() + 1);
                        rules.add(rule.apply(scale, angle));
                        return rules.size() - 1;
                    });
                }
                scales[x] = scale;
                angles[x] = angle;
            }
            Workers.checkInterrupt();
            Require.memory(masks, 4L * length);
            rows[y] = y > 0 && Arrays.equals(row, rows[y - 1]) ? rows[y - 1] : row.clone();
        }
        return new RuleMap(rules, rules.size() == 1 ? new int[0][] : rows, null);
    }

    /** The same with a bias that varies. */
    public RuleMap biased(IntToDoubleFunction byCell) {
        return new RuleMap(rules, rows, byCell);
    }

    /** Whether all cells follow the same rule, with no bias that varies. */
    boolean isOneRule() {
        return rules.size() == 1 && bias == null;
    }

    int indexAt(int cell) {
        return rows.length == 0 ? 0 : rows[cell / rows[0].length][cell % rows[0].length];
    }

    ThresholdRule at(int cell) {
        return rules.get(indexAt(cell));
    }

    /**
     * The first cell after this one, in the same row, that has another rule, or else the row's end, which is the limit.
     */
    int endOfStretch(int cell, int limit) {
        if (rows.length == 0) {
            return limit;
        }
        int[] row = rows[cell / rows[0].length];
        int start = cell % row.length;
        int end = start + 1;
        while (end < row.length && row[end] == row[start]) {
            end++;
        }
        return cell + end - start;
    }

    /** A cell's next value, from the sign of its sum without the bias, its two counts, and the two zones' totals. */
    byte decide(ThresholdRule rule, int sign, int cell, int first, int second, long totals, byte value) {
        if (bias == null) {
            return rule.decide(sign, value);
        }
        // The shares are compared in whole numbers, so this is exact wherever the bias is 0.
        long firstTotal = totals >> 32;
        long secondTotal = (int) totals;
        double sum = (double) (first * secondTotal - second * firstTotal)
                + bias.applyAsDouble(cell) * (double) (firstTotal * secondTotal);
        return rule.decide((int) Math.signum(sum), value);
    }

    /** Whether all cells count in the same zones as with another map, whatever they make of the counts. */
    boolean hasZonesOf(RuleMap other) {
        return rules.size() == other.rules.size()
                && IntStream.range(0, rules.size())
                        .allMatch(i ->
                                rules.get(i).zones().equals(other.rules.get(i).zones()))
                && Arrays.deepEquals(rows, other.rows);
    }

    /** Whether both give each cell the same rule. The bias is not compared. */
    public boolean hasRulesOf(RuleMap other) {
        return rules.equals(other.rules) && Arrays.deepEquals(rows, other.rows);
    }
}
