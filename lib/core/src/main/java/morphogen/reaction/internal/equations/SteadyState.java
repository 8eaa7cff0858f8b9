package morphogen.reaction.internal.equations;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** A uniform steady state, and what becomes of small waves on it. A wave number is 2π over the wavelength. */
public final class SteadyState {
    /** A state that runs away or has less than none of a chemical is seldom the one meant, nor is an empty one. */
    static final Comparator<SteadyState> MOST_TELLING_FIRST = Comparator.<SteadyState, Boolean>comparing(
                    state -> state.fate == Fate.RUNAWAY)
            .thenComparing(state -> Arrays.stream(state.values).anyMatch(value -> value < 0))
            .thenComparing(state -> state.fate)
            .thenComparing(state -> Arrays.stream(state.values).anyMatch(value -> value == 0));

    private static final int DECADES = 8;
    private static final int SAMPLES_IN_A_DECADE = 10;
    private static final int DIRECTIONS = 12;

    private final Linearised equations;
    private final double[] values;
    private final Modes uniform;
    private final double fastest;
    private final Fate fate;

    public enum Fate {
        TURING_PATTERN,
        WAVES,
        OSCILLATION,
        STABLE,
        RUNAWAY
    }

    SteadyState(Linearised equations, double[] values) {
        this.equations = equations;
        this.values = values;
        uniform = modes(0);
        fastest = findFastest();
        if (uniform.sureRate() > 0) {
            fate = uniform.frequency() > 0 || spiralsOut() ? Fate.OSCILLATION : Fate.RUNAWAY;
        } else {
            Modes best = modes(fastest);
            fate = best.sureRate() > 0 ? (best.frequency() > 0 ? Fate.WAVES : Fate.TURING_PATTERN) : Fate.STABLE;
        }
    }

    /** Far past the onset of an oscillation its two modes no longer turn, but the feedback that drives it is there. */
    private boolean spiralsOut() {
        double[][] slopes = equations.at(values, 0, 0).matrix();
        int n = values.length;
        return Arrays.stream(uniform.growth()).filter(rate -> rate > 0).count() == 2
                && IntStream.range(0, n * n).anyMatch(i -> slopes[i / n][i % n] * slopes[i % n][i / n] < 0);
    }

    /** The units are the user's, so this looks at all scales, and then closely at each hump. */
    private double findFastest() {
        double[] exponents = IntStream.rangeClosed(-DECADES * SAMPLES_IN_A_DECADE, DECADES * SAMPLES_IN_A_DECADE)
                .mapToDouble(i -> (double) i / SAMPLES_IN_A_DECADE)
                .toArray();
        double[] rates = Arrays.stream(exponents).map(this::sureRate).toArray();
        double best = 0;
        double bestRate = uniform.rate() + uniform.blur();
        for (int i = 1; i < rates.length; i++) {
            double after = i + 1 < rates.length ? rates[i + 1] : Double.NEGATIVE_INFINITY;
            if (rates[i] > rates[i - 1]
                    && rates[i] >= after
                    && rates[i] - Math.min(rates[i - 1], after) > uniform.blur()) {
                var top = new BrentOptimizer(1e-10, 1e-10)
                        .optimize(
                                new MaxEval(1000),
                                GoalType.MAXIMIZE,
                                new UnivariateObjectiveFunction(this::sureRate),
                                new SearchInterval(
                                        exponents[i - 1], 2 * exponents[i] - exponents[i - 1], exponents[i]));
                if (top.getValue() > bestRate) {
                    bestRate = top.getValue();
                    best = StrictMath.pow(10, top.getPoint());
                }
            }
        }
        return best;
    }

    private double sureRate(double exponent) {
        return modes(StrictMath.pow(10, exponent)).sureRate();
    }

    /** In the direction in which they grow fastest. */
    private Modes modes(double waveNumber) {
        Modes best = Modes.of(equations.at(values, waveNumber, 0).matrix());
        for (int i = 1; i < DIRECTIONS && waveNumber > 0 && equations.parsed().hasDirections(); i++) {
            double angle = Math.PI * i / DIRECTIONS;
            double kx = 2 * i == DIRECTIONS ? 0 : waveNumber * StrictMath.cos(angle);
            Modes other = Modes.of(
                    equations.at(values, kx, waveNumber * StrictMath.sin(angle)).matrix());
            best = other.rate() > best.rate() + best.blur() ? other : best;
        }
        return best;
    }

    public double[] values() {
        return values.clone();
    }

    public Fate fate() {
        return fate;
    }

    public double growthRate(double waveNumber) {
        return modes(waveNumber).rate();
    }

    /** In radians per unit of time, and 0 for a wave that stands still. */
    public double frequency(double waveNumber) {
        return modes(waveNumber).frequency();
    }

    /** 0 if a uniform change does best, and infinite if finer waves never do worse, as where nothing diffuses. */
    public double fastestWaveNumber() {
        if (fastest == 0) {
            return 0;
        }
        Modes finer = modes(2 * fastest);
        return finer.rate() + 10 * finer.blur() >= growthRate(fastest) ? Double.POSITIVE_INFINITY : fastest;
    }

    /** Whether it has a neutral mode, as where the equations keep a total and any amount of it is steady. */
    public boolean isOneOfMany() {
        return IntStream.range(0, values.length).anyMatch(i -> uniform.size(i) <= 100 * uniform.blur());
    }
}
