package morphogen.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import morphogen.internal.Breakdown;
import morphogen.internal.Text;
import morphogen.reaction.internal.adaptive.Solver;
import morphogen.reaction.internal.equations.Turns;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.space.Recipe;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;

/**
 * Estimates the error of a run with fixed steps from its kept states, as a share of the chemicals' size.
 *
 * <p>At some states it takes one step, and also two of half the length. Their difference is that step's local error.
 * Errors matter in two ways. They may simply add up. Or they may make the run early or late, which shows if things are
 * still changing quickly at the end; that is how an error grows with a growing solution.
 *
 * <p>Those samples can miss a short pulse or a quick wave in t. So it also looks at the {@link Turns} of such terms.
 */
final class ErrorEstimate {
    private static final int SAMPLES = 16;

    /** Between two samples that differ by more than this, something has happened that needs a closer look. */
    private static final double EVENTFUL = 0.2;

    /** A rough start is smoothed in these first steps. Their errors are large, but fade as quickly as the roughness. */
    private static final int SMOOTHING_STEPS = 30;

    /** A sample, with the calls that it makes, costs about as much as so many steps. */
    private static final int STEPS_A_SAMPLE_COSTS = 25;

    /** A chemical that has faded to this share of its peak counts as having that size. */
    private static final double FADED = 1e-3;

    /** Stands for an error that could not be estimated: enough for a check, but too little for a warning. */
    private static final double UNKNOWN = 0.02;

    /** Turns that are closer together than this share of a step differ only by rounding. */
    private static final double SAME_TURN = 1e-6;

    private static final int SAMPLES_OF_A_TURN = 4;
    private static final int MOST_TURNS = 20_000;

    private final Run<Chemicals> run;
    private final Equations whole;
    private final Equations half;

    /** The steps of the kept states that are looked at, from the first to the last. */
    private final List<Integer> sampled;

    private final double[] peaks;
    private final int ignoredSteps;

    /** The steps that may still be spent on closer looks. */
    private long budget;

    private double sum;
    private double stepsLate;
    private double lastChange;
    private boolean unseen;

    private ErrorEstimate(Run<Chemicals> run) {
        this.run = run;
        Equations model = (Equations) Models.unwrapped(run.model());
        whole = model.withTimeStep(model.timeStep());
        half = model.withTimeStep(model.timeStep() / 2);
        List<Integer> kept = List.copyOf(run.frames().keySet());
        int gaps = Math.max(1, Math.min(kept.size() - 1, SAMPLES));
        sampled = IntStream.rangeClosed(0, gaps)
                .mapToObj(i -> kept.get((kept.size() - 1) * i / gaps))
                .toList();
        // A peak between the samples is missed. Errors are then compared with a smaller size, and look larger.
        peaks = peaks(sampled.stream().map(run::at).toList());
        boolean rough = model.setup.parsed.rates().stream().anyMatch(rate -> rate.reach() > 0)
                && !run.first().isUniform();
        ignoredSteps = rough ? Math.min(SMOOTHING_STEPS, run.steps() / 4) : 0;
        budget = run.steps() / 12;
    }

    static double of(Run<Chemicals> run) {
        try {
            return Recipe.unrecorded(() -> new ErrorEstimate(run).total());
        } catch (Breakdown e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private double total() {
        for (int i = 1; i < sampled.size(); i++) {
            int first = sampled.get(i - 1);
            int last = sampled.get(i);
            add(first, run.at(first), last, run.at(last));
        }
        if (whole.setup.parsed.uses("t")) {
            addTurns();
        }
        return Math.max(unseen ? UNKNOWN : 0, Math.max(sum, stepsLate * lastChange));
    }

    private void add(int first, Chemicals from, int last, Chemicals to) {
        int steps = last - first;
        double moved = from.grid().equals(to.grid()) ? distance(from, to, peaks) : 0;
        if (steps > 1 && moved > EVENTFUL) {
            // A kept state in between costs nothing to find.
            int kept = run.frames().ceilingKey(first + steps / 2);
            kept = kept < last ? kept : run.frames().lowerKey(last);
            int middle = kept > first ? kept : first + steps / 2;
            int cost = STEPS_A_SAMPLE_COSTS + (kept > first ? 0 : middle - first);
            if (budget >= cost) {
                budget -= cost;
                Chemicals between = kept > first ? run.at(kept) : Models.advance(run.model(), from, middle - first);
                add(first, from, middle, between);
                add(middle, between, last, to);
                return;
            }
        }
        // Growth copies cells, which leaves small jumps between them. Those are smoothed first, as after a start.
        Chemicals sample = from.grid().equals(to.grid()) ? to : whole.advance(to, ignoredSteps);
        Chemicals one = whole.advance(sample, 1);
        Chemicals two = half.advance(sample, 2);
        // Two half steps of Euler's have half of the whole step's error, and two of Runge-Kutta's a sixteenth.
        double factor = whole.setup.scheme.rungeKutta() ? 16 / 15.0 : 2;
        double[] sizes = sizes(sample, peaks);
        double[] local = gaps(one, two);
        lastChange = distance(sample, two, sizes);
        sum += Math.max(0, last - Math.max(first, ignoredSteps)) * factor * share(local, peaks);
        if (moved > EVENTFUL && first >= ignoredSteps && moved > 20 * steps * lastChange) {
            // Something much quicker than the sample has happened unseen, and its error is not known.
            unseen = true;
        }
        // A sample at the top of a swing hardly changes, and changes as small as rounding say nothing about timing.
        double speed = Math.max(lastChange, 0.25 * moved / steps) + 1e-13;
        stepsLate += steps * Math.min(1, factor * share(local, sizes) / speed);
    }

    private void addTurns() {
        Turns turns = whole.setup.turns(run.first().grid());
        double dt = whole.timeStep();
        double begins = whole.startTime(run.first());
        double ends = begins + run.steps() * dt;
        Map<Integer, List<Double>> timesByCause = new TreeMap<>();
        Optional<Turns.Turn> next = turns.first(begins + SAME_TURN * dt, ends);
        for (int count = 0; next.isPresent() && count < MOST_TURNS; count++) {
            Turns.Turn turn = next.get();
            timesByCause
                    .computeIfAbsent(turn.cause(), cause -> new ArrayList<>())
                    .add(turn.time());
            next = turns.first(turn.time() + SAME_TURN * dt, ends);
        }
        unseen |= next.isPresent();
        for (List<Double> times : timesByCause.values()) {
            int samples = Math.min(times.size(), SAMPLES_OF_A_TURN);
            for (int i = 0; i < samples; i++) {
                // A wave's crests and zeros take turns, so the samples come in pairs of neighbours.
                double time = times.get(i / 2 * (times.size() - 2) + i % 2);
                int step = (int) ((time - begins) / dt);
                // The step that holds the turn takes its rates at its own start, and misses this much.
                Chemicals near = run.at(run.frames().floorKey(step));
                double missed = distance(stepAt(near, begins + step * dt), stepAt(near, time), peaks);
                sum += missed * times.size() / samples;
            }
        }
    }

    private Chemicals stepAt(Chemicals state, double time) {
        History history = History.of(state);
        return whole.advance(
                Raw.withHistory(state, history.withTime(new History.Clock(time, 0, 0), history.draws(), null)), 1);
    }

    /** How far a state is from the end of a run, as a share of the chemicals' sizes there. */
    static double distance(Chemicals state, Run<Chemicals> run) {
        return distance(
                state,
                run.last(),
                sizes(run.last(), peaks(List.copyOf(run.frames().values()))));
    }

    private static double distance(Chemicals one, Chemicals other, double[] sizes) {
        return share(gaps(one, other), sizes);
    }

    /** For each chemical, the largest difference in any cell. */
    private static double[] gaps(Chemicals one, Chemicals other) {
        double[] gaps = new double[one.values.length];
        Arrays.setAll(gaps, c -> Solver.largestGap(one.values[c], other.values[c]));
        return gaps;
    }

    /** The largest share that any chemical's gap is of its size. */
    private static double share(double[] gaps, double[] sizes) {
        double share = 0;
        for (int c = 0; c < sizes.length; c++) {
            share = gaps[c] == 0 ? share : Math.max(share, gaps[c] / sizes[c]);
        }
        return share;
    }

    private static double[] sizes(Chemicals state, double[] peaks) {
        double[] sizes = new double[peaks.length];
        Arrays.setAll(sizes, c -> Math.max(Solver.largest(state.values[c]), FADED * peaks[c]));
        return sizes;
    }

    private static double[] peaks(List<Chemicals> frames) {
        double[] peaks = new double[frames.get(0).values.length];
        for (Chemicals frame : frames) {
            Arrays.setAll(peaks, c -> Math.max(peaks[c], Solver.largest(frame.values[c])));
        }
        return peaks;
    }

    /** Such as "12%". */
    static String percent(double share) {
        return share < 1 ? Text.rounded(100 * share, 2) + "%" : "more than 100%";
    }
}
