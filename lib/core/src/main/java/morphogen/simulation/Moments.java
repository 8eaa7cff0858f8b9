package morphogen.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Seeded;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;

/** The times at which a run is looked at, and the rows that they give. */
final class Moments {
    static final int MOST = 1_000_001;

    /** With fewer rows, looking between them would cost too large a part of the run. */
    private static final int FEWEST_ROWS_TO_CHECK = 20;

    private static final int GAPS_CHECKED = 4;
    private static final int LOOKS_IN_A_GAP = 13;

    private Moments() {}

    /** Multiples of a time as it was typed, so that 3 × 0.1 is 0.3, and then the end. */
    static double[] every(double gap, double begins, double ends) {
        double gaps = Math.ceil((ends - begins) / gap * (1 - 1e-9));
        if (gaps >= MOST) {
            throw new Mistake(
                    "A row every %s for a time of %s makes %s rows, but the limit is %,d. Use a longer gap.",
                    Text.number(gap), Text.rounded(ends - begins, 6), Text.rounded(gaps + 1, 3), MOST);
        }
        BigDecimal typed = Text.decimal(gap);
        double end = Double.parseDouble(Text.rounded(ends, 13));
        return IntStream.rangeClosed(0, (int) gaps)
                .mapToDouble(i -> i == gaps
                        ? end
                        : begins + typed.multiply(BigDecimal.valueOf(i)).doubleValue())
                .toArray();
    }

    static Map<String, Object> row(double time, @Nullable Object result) {
        Map<String, Object> row = new LinkedHashMap<>(Map.of("time", time));
        if (result instanceof Number number) {
            row.put("value", number);
        } else if (result instanceof Map<?, ?> map) {
            // Map.of and HashMap have no order to keep.
            Map<String, Object> columns = map instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
            map.forEach((name, value) -> columns.put(String.valueOf(name), value));
            if (columns.keySet().stream().anyMatch("time"::equalsIgnoreCase)) {
                throw new Mistake("A series has a column \"time\" of its own. Give yours another name.");
            }
            row.putAll(columns);
        } else {
            throw new Mistake(
                    "The lambda of a series must return a number or a map, but it returned %s. For a state, measure it, as in state -> state.field().mean().",
                    result == null ? "null" : "a " + result.getClass().getSimpleName());
        }
        return row;
    }

    /** Whether a reading swings between two rows, by a good part of its whole range. A few gaps are looked into. */
    static <S extends State> boolean swingBetweenRows(Replay<S> replay, NavigableMap<Integer, Run.Row> rows) {
        // A user's rule may count or print, so it is not called again unasked.
        Model<S> inner = Models.unwrapped(replay.model());
        if (rows.size() < FEWEST_ROWS_TO_CHECK
                || !(inner instanceof BuiltInModel)
                || inner instanceof Seeded
                || !replay.isTrusted()) {
            return false;
        }
        List<Integer> kept = List.copyOf(replay.frames().keySet());
        for (int gap = 1; gap <= GAPS_CHECKED; gap++) {
            int first = kept.get((kept.size() - 1) * gap / (GAPS_CHECKED + 1));
            Integer last = rows.higherKey(first);
            if (last != null
                    && (last - first > 1 || Models.hasInnerSteps(inner))
                    && swings(replay, rows.values(), first, last)) {
                return true;
            }
        }
        return false;
    }

    private static <S extends State> boolean swings(Replay<S> replay, Collection<Run.Row> rows, int first, int last) {
        double dt = replay.model().timeStep();
        double[] times = IntStream.rangeClosed(0, LOOKS_IN_A_GAP)
                .mapToDouble(i -> replay.startTime() + dt * (first + (last - first) * (double) i / LOOKS_IN_A_GAP))
                .toArray();
        List<Map<String, Double>> looks = new ArrayList<>();
        replay.sample(times, (state, i) -> looks.add(state.readings()));
        for (String name : looks.get(0).keySet()) {
            double[] inGap = looks.stream()
                    .mapToDouble(look -> look.getOrDefault(name, Double.NaN))
                    .toArray();
            DoubleSummaryStatistics gap = Arrays.stream(inGap).summaryStatistics();
            DoubleSummaryStatistics all = DoubleStream.concat(
                            Arrays.stream(inGap),
                            rows.stream().mapToDouble(row -> row.readings().getOrDefault(name, Double.NaN)))
                    .summaryStatistics();
            double hidden = gap.getMax() - gap.getMin() - Math.abs(inGap[LOOKS_IN_A_GAP] - inGap[0]);
            // A reading that stays the same but for rounding or a little noise hides nothing.
            if (hidden > 0.3 * (all.getMax() - all.getMin())
                    && hidden > 0.02 * Math.max(Math.abs(all.getMax()), Math.abs(all.getMin()))
                    && hidden > 1e-9) {
                return true;
            }
        }
        return false;
    }
}
