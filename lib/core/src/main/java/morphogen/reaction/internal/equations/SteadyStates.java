package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import morphogen.internal.Cache;
import morphogen.internal.Dice;
import morphogen.internal.Workers;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;

/** Finds uniform states in which nothing changes. No search can promise to find them all. */
public final class SteadyStates {
    private static final double[] EVEN_GUESSES = {0, 1, 0.1, 10, -1, 1000, 0.001};
    private static final int RANDOM_GUESSES = 24;

    /** For chemicals in very large or very small units. They are tried last. */
    private static final double[] FAR_GUESSES = {1e5, 1e8, 1e12, 1e-6};

    private static final int MOST_EVALUATIONS = 200;
    private static final int MOST_STATES = 12;

    private SteadyStates() {}

    /** The one that the guess leads to, or without a guess, those that many guesses lead to. */
    public static List<SteadyState> find(Linearised equations, List<Double> guess) {
        double[] start = guess.stream().mapToDouble(Double::doubleValue).toArray();
        List<double[]> roots = guess.isEmpty()
                ? Search.of(equations).roots
                : root(equations, start).stream().toList();
        List<SteadyState> found = new ArrayList<>();
        for (double[] root : roots) {
            Workers.checkInterrupt();
            if (found.size() < MOST_STATES && found.stream().noneMatch(other -> same(root, other.values()))) {
                SteadyState state = new SteadyState(equations, root);
                boolean meant = !guess.isEmpty() || !isEmptyByChance(equations, state);
                boolean repeats = state.isOneOfMany() && found.stream().anyMatch(SteadyState::isOneOfMany);
                if (meant && !repeats) {
                    found.add(state);
                }
            }
        }
        found.sort(SteadyState.MOST_TELLING_FIRST);
        return List.copyOf(found);
    }

    /** The roots that many guesses lead to. Several guesses may lead to the same root, so the list has repeats. */
    private record Search(Linearised equations, List<double[]> roots) {
        /** A chart or a sweep often changes only a rate of diffusion, and that moves no steady state. */
        private static final Cache<Search> KEPT = new Cache<>(32);

        static Search of(Linearised equations) {
            Linearised plain = equations.withDiffusionRatesOfOne();
            return KEPT.get(known -> known.equations.equals(plain), () -> new Search(plain, allRoots(plain)));
        }
    }

    private static List<double[]> allRoots(Linearised equations) {
        List<double[]> roots = new ArrayList<>();
        Dice dice = new Dice(1);
        int usual = EVEN_GUESSES.length + RANDOM_GUESSES;
        for (int i = 0; i < usual + FAR_GUESSES.length; i++) {
            Workers.checkInterrupt();
            double[] start = new double[equations.parsed().chemicals().size()];
            for (int j = 0; j < start.length; j++) {
                double random =
                        StrictMath.pow(10, 3 * dice.nextDouble() - 2) * (i % 4 == 0 && dice.nextInt(2) == 0 ? -1 : 1);
                start[j] = i < EVEN_GUESSES.length ? EVEN_GUESSES[i] : i < usual ? random : FAR_GUESSES[i - usual];
            }
            root(equations, start).filter(root -> !isPlateau(equations, root)).ifPresent(roots::add);
        }
        return roots;
    }

    /** Far out, exp(−u) and 1 − tanh(u) are 0 by rounding alone. Such a rate is flat there, and is not 0 nearer in. */
    private static boolean isPlateau(Linearised equations, double[] root) {
        Linearised.Response there = equations.at(root, 0, 0);
        double[] farther = equations
                .at(Arrays.stream(root).map(value -> 2 * value).toArray(), 0, 0)
                .rates();
        double[] nearer = equations
                .at(
                        Arrays.stream(root)
                                .map(value -> value / (1 + 4 * Math.abs(value)))
                                .toArray(),
                        0,
                        0)
                .rates();
        return IntStream.range(0, root.length)
                .anyMatch(i -> Arrays.stream(there.matrix()[i]).allMatch(slope -> slope == 0)
                        && farther[i] == 0
                        && nearer[i] != 0);
    }

    /** If any amount of a carried density is steady, the state without it is not the one that is meant. */
    private static boolean isEmptyByChance(Linearised equations, SteadyState state) {
        double[] values = state.values();
        return IntStream.range(0, values.length)
                        .anyMatch(i -> values[i] <= 0 && equations.parsed().isCarried(i))
                && state.hasSteadyNeighbours();
    }

    /** Whether a search from close by ends at another steady state that is close by. */
    static boolean nearby(Linearised equations, double[] state) {
        double push = 0.01 * Arrays.stream(state).map(Math::abs).reduce(1e-3, Math::max);
        return root(equations, Arrays.stream(state).map(value -> value + push).toArray())
                .filter(other ->
                        IntStream.range(0, state.length).anyMatch(i -> Math.abs(other[i] - state[i]) > push / 100))
                .isPresent();
    }

    /** Whether a search from a guess ends at this steady state. */
    public static boolean leadsTo(Linearised equations, double[] guess, SteadyState state) {
        return root(equations, guess).filter(end -> same(end, state.values())).isPresent();
    }

    private static Optional<double[]> root(Linearised equations, double[] start) {
        if (isRoot(equations, start)) {
            return Optional.of(start);
        }
        // Each equation is weighed by its own slopes, so that a slow one counts as much as a quick one.
        double[] weights = Arrays.stream(equations.at(start, 0, 0).matrix())
                .mapToDouble(row -> 1 / Arrays.stream(row).map(Math::abs).sum())
                .map(weight -> weight > 0 && weight < 1e100 ? weight : 1)
                .toArray();
        var problem = new LeastSquaresBuilder()
                .start(start)
                .target(new double[start.length])
                .model(point -> {
                    Linearised.Response response = equations.at(point.toArray(), 0, 0);
                    for (int i = 0; i < weights.length; i++) {
                        // A large miss sends the search back from where the equations have no value.
                        response.rates()[i] = finite(response.rates()[i] * weights[i], 1e100);
                        for (int j = 0; j < weights.length; j++) {
                            response.matrix()[i][j] = finite(response.matrix()[i][j] * weights[i], 0);
                        }
                    }
                    return new Pair<>(
                            new ArrayRealVector(response.rates(), false),
                            new Array2DRowRealMatrix(response.matrix(), false));
                })
                .maxEvaluations(MOST_EVALUATIONS)
                .maxIterations(MOST_EVALUATIONS)
                .build();
        try {
            double[] end = new LevenbergMarquardtOptimizer()
                    .optimize(problem)
                    .getPoint()
                    .toArray();
            double size = Arrays.stream(end).map(Math::abs).reduce(1, Math::max);
            double[] cleaned = Arrays.stream(end)
                    .map(value -> Math.abs(value) < 1e-12 * size ? 0 : value)
                    .toArray();
            return isRoot(equations, cleaned)
                    ? Optional.of(cleaned)
                    : Optional.of(end).filter(e -> isRoot(equations, e));
        } catch (MathIllegalStateException lost) {
            return Optional.empty();
        }
    }

    private static double finite(double value, double otherwise) {
        return Math.abs(value) < 1e100 ? value : otherwise;
    }

    /** Each rate must be no more than a change in the chemicals' tenth digit would make. */
    private static boolean isRoot(Linearised equations, double[] state) {
        Linearised.Response response = equations.at(state, 0, 0);
        return IntStream.range(0, state.length).allMatch(i -> {
            double scale = 0;
            for (int j = 0; j < state.length; j++) {
                scale += Math.abs(response.matrix()[i][j] * state[j]);
            }
            return Double.isFinite(scale) && Math.abs(response.rates()[i]) <= 1e-10 * scale;
        });
    }

    private static boolean same(double[] one, double[] two) {
        return IntStream.range(0, one.length)
                .allMatch(i -> Math.abs(one[i] - two[i]) <= 1e-5 * Math.abs(one[i]) + 1e-30);
    }
}
