package morphogen.reaction.internal.adaptive;

import java.util.Arrays;
import java.util.List;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.reaction.internal.equations.Discretised;
import morphogen.reaction.internal.equations.Turns;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.History;
import org.jspecify.annotations.Nullable;

/** Crosses one of a model's steps in as many inner steps as a tolerance needs. One thread at a time may use it. */
public final class Solver {
    /** A chemical that has faded to this share of its peak is followed no more closely as it fades further. */
    private static final double FADED = 1e-6;

    /** Rounding alone makes errors of about this share of the largest chemical. */
    private static final double ROUNDING = 1e-15;

    /** No inner step is shorter than this share of the time that has passed in the step. */
    private static final double SHORTEST = 1e-13;

    /** A term in t may turn unseen where it depends on a chemical, so a step is cut into at least so many parts. */
    private static final int FEWEST_WITH_TIME = 8;

    /** Two turns that are closer than this share of a step count as one. */
    private static final double SHORTEST_GAP = 1e-9;

    /** Below this product of a step and the quickest rate, Runge-Kutta is both cheaper and more accurate. */
    private static final double WORTH_CHEBYSHEV = 2.5;

    /** Looking for stiffness takes extra work. With a prime, the looks do not always meet steps that are refused. */
    private static final int STEPS_BETWEEN_LOOKS = 7;

    /** If a smaller error were remembered, it would keep the next step short for no reason. */
    private static final double SMALLEST_REMEMBERED_ERROR = 1e-4;

    private static final int STEPS_BETWEEN_ESTIMATES = 40;
    private static final int STEPS_TO_SETTLE = 8;

    private final RateLoops loops;
    private final double tolerance;
    private final int mostSteps;

    /** Null unless the equations use t. */
    private final @Nullable Turns turns;

    private final double[] peaks;
    private double[] sizes;
    private double h;
    private double lastError;
    private double quickestRate;
    private int count;
    private int patience;

    private Moment earlier;
    private Moment now;

    /** Times count from the start of the model's step, so that a tiny inner step is not lost in rounding. */
    private double begins;

    private double span;
    private int taken;

    /**
     * What the solver has learnt. It travels in the state's history, so that a run in two parts equals the whole.
     *
     * @param equations what it was learnt from
     * @param h the length to try next
     * @param lastError the error of the last accepted step, divided by the tolerance
     * @param quickestRate of fading while Chebyshev steps are taken, and 0 while Runge-Kutta steps are
     * @param count of the Chebyshev steps so far, or of the signs of stiffness that Runge-Kutta steps have shown
     * @param patience how many such signs it takes to try Chebyshev steps; it doubles whenever they do not pay
     * @param peaks the largest size that each chemical has had
     */
    public record Memory(
            Object equations,
            double h,
            double lastError,
            double quickestRate,
            int count,
            int patience,
            List<Double> peaks)
            implements History.Pace {}

    /** The solver cannot go on from these values, at this share of the step. */
    public static final class Stuck extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** The values that one more short step of Euler's would give, which may show what has no finite rate. */
        public final double[][] ahead;

        public final double share;

        /** Whether it only ran out of steps. If not, no step was short enough. */
        public final boolean tooManySteps;

        Stuck(double[][] ahead, double share, boolean tooManySteps) {
            super(null, null, false, false);
            this.ahead = ahead;
            this.share = share;
            this.tooManySteps = tooManySteps;
        }
    }

    /** A solver that takes at most {@code mostSteps} inner steps in one step of the model. */
    public Solver(
            Discretised equations,
            @Nullable Turns turns,
            Diffusive space,
            double tolerance,
            int mostSteps,
            double[][] start,
            @Nullable Memory memory) {
        Require.memory("Steps that adapt, on " + space, 8L * 8 * start.length * start[0].length);
        loops = new RateLoops(equations, space, () -> begins);
        this.tolerance = tolerance;
        this.mostSteps = mostSteps;
        this.turns = turns;
        sizes = Arrays.stream(start).mapToDouble(Solver::largest).toArray();
        peaks = new double[sizes.length];
        Arrays.setAll(peaks, c -> Math.max(sizes[c], memory == null ? 0 : memory.peaks.get(c)));
        h = memory == null ? 0 : memory.h;
        lastError = memory == null ? 1 : memory.lastError;
        quickestRate = memory == null ? 0 : memory.quickestRate;
        count = memory == null ? 0 : memory.count;
        patience = memory == null ? 3 : memory.patience;
        now = new Moment(0, start, new double[0][]);
        earlier = now;
    }

    public Memory memory(Object equations) {
        return new Memory(
                equations,
                h,
                lastError,
                quickestRate,
                count,
                patience,
                Arrays.stream(peaks).boxed().toList());
    }

    /** The largest absolute value. It is not finite if any value is not. */
    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = larger(largest, Math.abs(value));
        }
        return largest;
    }

    /** The largest difference in any cell. It is not finite if any value is not. */
    public static double largestGap(double[] one, double[] other) {
        double largest = 0;
        for (int i = 0; i < one.length; i++) {
            largest = larger(largest, Math.abs(one[i] - other[i]));
        }
        return largest;
    }

    /** The same as {@code Math.max}, and twice as quick in a loop, where the next value is seldom the larger one. */
    static double larger(double soFar, double next) {
        return next <= soFar ? soFar : Math.max(soFar, next);
    }

    /** Starts one of the model's steps, from the values at which the last one ended. */
    public void begin(double time, double length) {
        begins = time;
        span = length;
        taken = 0;
        Moment start = turns != null || now.rates().length == 0
                ? loops.at(0, now.values())
                : new Moment(0, now.values(), now.rates());
        if (!Arrays.stream(start.rates()).allMatch(rates -> Double.isFinite(largest(rates)))) {
            throw new Stuck(now.values(), 0, false);
        }
        now = start;
        earlier = start;
        if (h == 0) {
            // The first try changes no chemical by more than a hundredth.
            h = length / 100;
            for (int c = 0; c < sizes.length; c++) {
                h = sizes[c] > 0 ? Math.min(h, 0.01 * sizes[c] / largest(now.rates()[c])) : h;
            }
            h = Math.max(h, 1e-12 * length);
        }
    }

    /** The values after a share of the step. Shares must be asked for in order, and do not change the inner steps. */
    public double[][] valuesAt(double share) {
        while (now.time() < share * span) {
            takeStep();
        }
        return share == 0 || share == 1 ? now.values() : earlier.towards(now, share * span);
    }

    private void takeStep() {
        // The values at the start of the model's step belong to a state, and must stay as they are.
        if (earlier.time() > 0) {
            loops.giveBack(earlier.values());
            loops.giveBack(earlier.rates());
        }
        earlier = now;
        double stop = nextStop();
        for (int refusals = 0; ; refusals++) {
            Workers.checkInterrupt();
            boolean chebyshev = quickestRate > 0;
            double longest = Math.min(
                    h, Math.min(turns != null ? span / FEWEST_WITH_TIME : span, Chebyshev.longestStep(quickestRate)));
            double left = stop - now.time();
            // What is left is cut into equal steps, so that the last one is not tiny.
            double steps = Math.ceil(left / longest * (1 - 1e-9));
            double length = left / steps;
            if (++taken > mostSteps || !(length > SHORTEST * now.time() && length > 1e-30 * span)) {
                throw stuck(length);
            }
            Attempt attempt = chebyshev
                    ? Chebyshev.attempt(loops, now, length, quickestRate)
                    : RungeKutta.attempt(loops, now, length, scales(), taken % STEPS_BETWEEN_LOOKS == 1);
            double error = errorOverTolerance(attempt, length);
            h = length * Math.max(0.1, Math.min(refusals == 0 ? 4 : 1, lengthening(error, chebyshev)));
            if (error <= 1) {
                lastError = Math.max(error, SMALLEST_REMEMBERED_ERROR);
                now = steps == 1
                        ? new Moment(stop, attempt.end().values(), attempt.end().rates())
                        : attempt.end();
                sizes = attempt.sizes();
                Arrays.setAll(peaks, c -> Math.max(peaks[c], sizes[c]));
                chooseMethod(attempt.stiff());
                return;
            } else if (chebyshev && refusals == 0 && error > 10) {
                // So large an error suggests too few stages, because the equations have become stiffer.
                quickestRate = Math.max(1.1 * quickestRate, Chebyshev.quickestRate(loops, now, scales()));
            }
        }
    }

    /**
     * The factor on a step's length that should bring its error a little below the tolerance. Where stability limits a
     * Runge-Kutta step, its length would swing, and many steps would be refused. So the last error also counts, which
     * damps that swing. This is known as a PI controller.
     */
    private double lengthening(double error, boolean chebyshev) {
        if (chebyshev || error > 1) {
            return 0.85 * StrictMath.pow(error, chebyshev ? -1 / 3.0 : -1 / 4.0);
        }
        return 0.95 * StrictMath.pow(error, -0.7 / 4) * StrictMath.pow(lastError, 0.4 / 4);
    }

    /** No inner step goes past the end of the model's step, or past a turn of a term in t. */
    private double nextStop() {
        double gap = SHORTEST_GAP * span;
        return turns == null
                ? span
                : turns.first(begins + now.time() + gap, begins + span - gap)
                        .map(turn -> turn.time() - begins)
                        .orElse(span);
    }

    private double[] scales() {
        double[] scales = new double[sizes.length];
        Arrays.setAll(scales, c -> Math.max(sizes[c], FADED * peaks[c]));
        return scales;
    }

    /** The step is good enough if this is at most 1. */
    private double errorOverTolerance(Attempt attempt, double length) {
        if (!Double.isFinite(largest(attempt.errors()))) {
            return Double.POSITIVE_INFINITY;
        }
        double[] scales = scales();
        double rounding = ROUNDING * Math.max(largest(scales), largest(attempt.sizes()));
        double worst = 0;
        for (int c = 0; c < scales.length; c++) {
            // A chemical that appears out of nothing has no size yet, so it is enough to find out when it does.
            if (attempt.errors()[c] > 0 && !(peaks[c] == 0 && length < tolerance * span)) {
                double allowed = tolerance * Math.max(scales[c], attempt.sizes()[c]);
                worst = Math.max(worst, attempt.errors()[c] / Math.max(allowed, Math.min(rounding, 1e3 * allowed)));
            }
        }
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    private void chooseMethod(boolean stiff) {
        if (quickestRate == 0) {
            count += stiff ? 1 : 0;
            if (count >= patience) {
                count = 0;
                quickestRate = Chebyshev.quickestRate(loops, now, scales());
            }
        } else if (++count > STEPS_TO_SETTLE && h * quickestRate < WORTH_CHEBYSHEV) {
            patience = count < STEPS_BETWEEN_ESTIMATES ? Math.min(1000, 2 * patience) : 3;
            count = 0;
            quickestRate = 0;
        } else if (count % STEPS_BETWEEN_ESTIMATES == 0) {
            quickestRate = Chebyshev.quickestRate(loops, now, scales());
        }
    }

    private Stuck stuck(double length) {
        double[][] ahead = new double[sizes.length][now.values()[0].length];
        for (int c = 0; c < ahead.length; c++) {
            int chemical = c;
            Arrays.setAll(ahead[c], i -> now.values()[chemical][i] + 100 * length * now.rates()[chemical][i]);
        }
        return new Stuck(ahead, now.time() / span, taken > mostSteps);
    }
}
