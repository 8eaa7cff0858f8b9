package morphogen.photo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import morphogen.internal.Mistake;
import morphogen.internal.Workers;
import morphogen.space.Edges;
import morphogen.space.internal.Raw;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The search within one family. Every trial grows from the same seed, so trials differ only by their settings. */
final class Search {
    /** The misfit of a coat without a pattern. */
    static final double NO_PATTERN = 100;

    /** Two coats of one model are about this far apart, so a closer fit would only be luck. */
    private static final double CHANCE = 0.25;

    final Match.Family family;
    final Knobs knobs;
    private final Reading target;
    private final long seed;
    private final Map<List<Object>, Attempt> tried = new LinkedHashMap<>();
    private Attempt best;

    /** One coat's settings and measures. It has no traits if it has no pattern. */
    @SuppressWarnings("ArrayRecordComponent") // The optimiser's own form, and never compared.
    record Attempt(double[] turns, Design design, int side, double zoom, Optional<Traits> traits, double misfit) {}

    /** The ways in which a family can make the photograph's kind of coat. Rosettes can be made in two. */
    static List<Knobs> ways(Match.Family family, Reading target) {
        Knobs rosettes = new RosetteKnobs(target.darkMarks);
        return switch (family) {
            case GRAY_SCOTT -> List.of(new GrayScottKnobs(target.darkMarks, target.traits.hasRoundDots()));
            case NET -> List.of(new NetKnobs(target));
            case ROSETTES ->
                target.traits.kind() == Traits.Kind.ROSETTES
                        ? List.of(rosettes, new RingKnobs(target.darkMarks))
                        : List.of(rosettes);
            default -> List.of(new AutomatonKnobs(family, target));
        };
    }

    /** Tries the starts, and the best three again at the size that their first coats ask for. */
    Search(Match.Family family, Knobs knobs, Reading target, long seed) {
        this.family = family;
        this.knobs = knobs;
        this.target = target;
        this.seed = seed;
        best = knobs.starts().stream()
                .map(start -> attempt(start, knobs.side()))
                .sorted(Comparator.comparingDouble(this::misfitButForSize))
                .limit(3)
                .map(this::resized)
                .min(Comparator.comparingDouble(Attempt::misfit))
                .orElseThrow();
    }

    private double misfitButForSize(Attempt attempt) {
        return attempt.traits()
                .map(coat -> target.traits.misfit(coat.zoomed(target.traits.timesLargerThan(coat))))
                .orElse(NO_PATTERN);
    }

    Attempt best() {
        return best;
    }

    private Attempt resized(Attempt first) {
        if (!knobs.setsSize() || first.traits().isEmpty()) {
            return first;
        }
        double[] turns = first.turns().clone();
        turns[0] += StrictMath.log(target.traits.timesLargerThan(first.traits().get()));
        Attempt second = attempt(turns, first.side());
        return second.misfit() < first.misfit() ? second : first;
    }

    /** Nelder and Mead's method from the best so far, on grids so many times the usual side. */
    void improve(int coats, int times, double stride) {
        int side = times * knobs.side();
        best = resized(attempt(best.turns(), side));
        double[] steps = new double[best.turns().length];
        for (int i = 0; i < steps.length; i++) {
            Knobs.Knob knob = knobs.knobs().get(i);
            steps[i] = stride * (best.turns()[i] + knob.step() > knob.max() ? -knob.step() : knob.step());
        }
        int[] asked = {0};
        new SimplexOptimizer((round, before, after) -> asked[0] >= coats || best.misfit() < CHANCE)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(turns -> {
                            asked[0]++;
                            Attempt attempt = attempt(turns, side);
                            best = attempt.misfit() < best.misfit() ? attempt : best;
                            return attempt.misfit();
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(best.turns()),
                        new NelderMeadSimplex(steps));
    }

    Attempt attempt(double[] wanted, int side) {
        Workers.checkInterrupt();
        List<Knobs.Knob> limits = knobs.knobs();
        double[] turns = new double[wanted.length];
        Arrays.setAll(
                turns, i -> Math.max(limits.get(i).min(), Math.min(limits.get(i).max(), wanted[i])));
        Design design = knobs.design(turns);
        return tried.computeIfAbsent(List.of(side, design.settings()), key -> {
            Optional<Traits> found = grown(design, side, seed);
            double zoom = knobs.setsSize() || found.isEmpty()
                    ? target.zoom()
                    : Knobs.rounded(target.traits.timesLargerThan(found.get()), 3);
            return judged(turns, design, side, zoom, found);
        });
    }

    /** The best settings on a coat that the search has not seen, and so cannot have picked for its luck. */
    Attempt afresh() {
        int side = 2 * knobs.side();
        Attempt fresh = judged(best.turns(), best.design(), side, best.zoom(), grown(best.design(), side, seed + 1));
        double tooSmall = fresh.traits()
                .map(coat -> StrictMath.log(target.traits.timesLargerThan(coat)))
                .orElse(0.0);
        if (!knobs.setsSize() || Math.abs(tooSmall) < 0.03) {
            return fresh;
        }
        // The search's own coat had the right size partly by luck. The truth lies between the two, and a third coat
        // judges it.
        double[] turns = best.turns().clone();
        turns[0] += 0.65 * tooSmall;
        Design resized = knobs.design(turns);
        Attempt third = judged(turns, resized, side, best.zoom(), grown(resized, side, seed + 2));
        return third.traits().isPresent() ? third : fresh;
    }

    private Optional<Traits> grown(Design design, int side, long from) {
        try {
            // A torus holds only whole numbers of clean stripes, which would make their wavelength jump.
            Edges edges = target.traits.kind() == Traits.Kind.STRIPES ? Edges.WALLS : Edges.TORUS;
            return target.traitsOf(design.grow(Raw.grid(side, side, edges), from));
        } catch (Mistake refused) {
            // Such as a reach that is wider than the grid.
            return Optional.empty();
        }
    }

    private Attempt judged(double[] turns, Design design, int side, double zoom, Optional<Traits> inCells) {
        Optional<Traits> traits = inCells.map(found -> found.zoomed(zoom));
        return new Attempt(
                turns,
                design,
                side,
                zoom,
                traits,
                traits.map(target.traits::misfit).orElse(NO_PATTERN));
    }

    /**
     * The settings that were seen to fit about as well as the best. One knob can often make up for another, so each is
     * turned together with the others that best undo its effect, as the slopes of the gaps say.
     */
    List<Design> asGood() {
        int side = knobs.side();
        int count = best.turns().length;
        RealMatrix slopes = new Array2DRowRealMatrix(gaps(target.traits).getDimension(), count);
        RealMatrix alone = MatrixUtils.createRealIdentityMatrix(count);
        for (int i = 0; i < count; i++) {
            Optional<Traits> up = turned(alone.getColumn(i), 1).traits();
            Optional<Traits> down = turned(alone.getColumn(i), -1).traits();
            if (up.isPresent() && down.isPresent()) {
                slopes.setColumnVector(i, gaps(up.get()).combine(0.5, -0.5, gaps(down.get())));
            }
        }
        RealMatrix covariance =
                MatrixUtils.inverse(slopes.transpose().multiply(slopes).add(alone.scalarMultiply(0.05)));
        // A few marks say less than many.
        double slack = 0.4 * (1 + 20 / target.repeats());
        double usual = Math.max(best.misfit(), attempt(best.turns(), side).misfit());
        double limit = Math.sqrt(usual * usual + slack);
        for (int i = 0; i < 2 * count; i++) {
            double[] way = covariance
                    .getColumnVector(i / 2)
                    .mapDivide(covariance.getEntry(i / 2, i / 2))
                    .toArray();
            for (double far = i % 2 == 0 ? 1 : -1; Math.abs(far) <= 4; far *= 2) {
                if (turned(way, far).misfit() > 1.5 * limit) {
                    break;
                }
            }
        }
        return tried.values().stream()
                .filter(attempt -> attempt.misfit() <= limit)
                .map(Attempt::design)
                .toList();
    }

    private ArrayRealVector gaps(Traits coat) {
        return new ArrayRealVector(
                target.traits.gaps(coat).stream().mapToDouble(Traits.Gap::gap).toArray());
    }

    private Attempt turned(double[] way, double far) {
        double[] turns = best.turns().clone();
        Arrays.setAll(turns, i -> turns[i] + far * way[i] * knobs.knobs().get(i).step());
        return attempt(turns, knobs.side());
    }
}
