package morphogen.reaction.internal.equations;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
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
                    state -> state.fate == Fate.RUNAWAY || state.fate == Fate.UNKNOWN)
            .thenComparing(state -> Arrays.stream(state.values).anyMatch(value -> value < 0))
            .thenComparing(state -> state.fate)
            .thenComparing(state -> Arrays.stream(state.values).anyMatch(value -> value == 0));

    private static final int DECADES = 8;
    private static final int SAMPLES_IN_A_DECADE = 10;

    /** The wave numbers that a search tries first, as powers of ten. */
    private static final double[] EXPONENTS = IntStream.rangeClosed(
                    -DECADES * SAMPLES_IN_A_DECADE, DECADES * SAMPLES_IN_A_DECADE)
            .mapToDouble(i -> (double) i / SAMPLES_IN_A_DECADE)
            .toArray();

    private static final double[] WAVE_NUMBERS = Arrays.stream(EXPONENTS)
            .map(exponent -> StrictMath.pow(10, exponent))
            .toArray();

    private static final int DIRECTIONS = 12;
    private static final int STEPS_AFTER_A_PUSH = 300;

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
        RUNAWAY,
        /** The rates have no slope there, so small waves have no growth rate. */
        UNKNOWN
    }

    SteadyState(Linearised equations, double[] values) {
        this.equations = equations;
        this.values = values;
        uniform = modes(0);
        fastest = findFastest();
        fate = findFate();
    }

    private Fate findFate() {
        if (Double.isNaN(uniform.rate()) || Double.isNaN(growthRate(1))) {
            return Fate.UNKNOWN;
        } else if (uniform.sureRate() > 0) {
            return uniform.frequency() > 0 || spiralsOut() ? Fate.OSCILLATION : Fate.RUNAWAY;
        }
        Modes best = modes(fastest);
        if (best.sureRate() > 0) {
            return best.frequency() > 0 ? Fate.WAVES : Fate.TURING_PATTERN;
        } else if (!isNeutral()) {
            return Fate.STABLE;
        }
        return uniform.frequency() > 0 ? Fate.OSCILLATION : isLeftAfterAPush() ? Fate.RUNAWAY : Fate.STABLE;
    }

    /** Whether a small uniform change neither grows nor fades, as far as the slopes of the rates can tell. */
    public boolean isNeutral() {
        return Math.abs(uniform.rate()) <= uniform.blur();
    }

    /** Where the slopes cannot tell, as with du/dt = u², each chemical is pushed a little both ways and then followed. */
    private boolean isLeftAfterAPush() {
        double size = Arrays.stream(values).map(Math::abs).reduce(0, Math::max);
        double push = 0.01 * (size == 0 ? 1 : size);
        for (int i = 0; i < 2 * values.length; i++) {
            double[] state = values.clone();
            state[i / 2] += i % 2 == 0 ? push : -push;
            for (int step = 0; step < STEPS_AFTER_A_PUSH; step++) {
                Linearised.Response response = equations.at(state, 0, 0);
                double slope = Arrays.stream(response.matrix())
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum();
                if (!(slope > 0 && Double.isFinite(slope))) {
                    break;
                }
                Arrays.setAll(state, j -> state[j] + 0.2 / slope * response.rates()[j]);
                // Where a total is kept, a push can move the other chemicals far, but the rates then die away.
                boolean moving = Arrays.stream(response.rates()).anyMatch(rate -> Math.abs(rate) > 0.1 * push * slope);
                if (moving && Math.abs(state[i / 2] - values[i / 2]) > 20 * push) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether states close by are steady too, as where the equations keep a total. */
    public boolean hasSteadyNeighbours() {
        return isOneOfMany() && SteadyStates.nearby(equations, values);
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
        double[] rates = new double[WAVE_NUMBERS.length];
        Arrays.setAll(rates, i -> modes(WAVE_NUMBERS[i], Modes::roughly).sureRate());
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
                                        EXPONENTS[i - 1], 2 * EXPONENTS[i] - EXPONENTS[i - 1], EXPONENTS[i]));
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

    private Modes modes(double waveNumber) {
        return modes(waveNumber, Modes::of);
    }

    /** In the direction in which they grow fastest. */
    private Modes modes(double waveNumber, Function<double[][], Modes> modesOf) {
        Parsed parsed = equations.parsed();
        boolean alongX = parsed.differentiates(Expression.Along.X);
        boolean alongY = parsed.differentiates(Expression.Along.Y);
        if (alongX != alongY && !parsed.differentiates(Expression.Along.LAPLACIAN)) {
            // Equations with one axis are meant for a line. A slanting wave would only pass for a longer one.
            return modesOf.apply(equations
                    .at(values, alongX ? waveNumber : 0, alongY ? waveNumber : 0)
                    .matrix());
        }
        Modes best = modesOf.apply(equations.at(values, waveNumber, 0).matrix());
        for (int i = 1; i < DIRECTIONS && waveNumber > 0 && parsed.hasDirections(); i++) {
            double angle = Math.PI * i / DIRECTIONS;
            double kx = 2 * i == DIRECTIONS ? 0 : waveNumber * StrictMath.cos(angle);
            Modes other = modesOf.apply(
                    equations.at(values, kx, waveNumber * StrictMath.sin(angle)).matrix());
            best = other.rate() > best.rate() + best.blur() ? other : best;
        }
        return best;
    }

    /** Whether, apart from the longest waves, there is a band of waves that grow without swinging. */
    public boolean hasStandingWaves() {
        // The band's rate rises from the uniform wave's, or after a dip. Either way there is a hump.
        double before = uniform.rate();
        for (double waveNumber : WAVE_NUMBERS) {
            Modes wave = modes(waveNumber, Modes::roughly);
            if (wave.sureRate() > Math.max(0, before) && wave.frequency() == 0) {
                return true;
            }
            before = wave.rate() + wave.blur();
        }
        return false;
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
