package morphogen.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Breakdown;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.surface.Skin;
import morphogen.reaction.internal.equations.Expression;
import morphogen.reaction.internal.equations.TimeSteps;
import morphogen.simulation.Run;
import morphogen.space.Grid;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.History;

/** Chooses a time step for {@link Equations} and judges one, by probing them at a few states. */
final class StepChoice {
    /** Nothing tells how quickly a term in t changes. */
    private static final double LONGEST_WITH_TIME = 0.01;

    private static final int PLACES_ALONG_A_SIDE = 4;
    private static final int FRAMES_PROBED = 8;

    private StepChoice() {}

    /** For a pattern that grows from the steady state, and may come to twice its values. */
    static double near(Setup setup, Stability theory) {
        double[] steady = theory.valuesOr(1);
        TimeSteps there = new TimeSteps(setup.scheme, 2, theory.equations(), steady);
        TimeSteps beyond = new TimeSteps(
                setup.scheme,
                2,
                theory.equations(),
                Arrays.stream(steady).map(value -> 2 * value).toArray());
        double dt = Math.min(there.accurate(), Math.min(0.6 * there.stable(), 0.9 * beyond.stable()));
        dt = setup.parsed.uses("t") ? Math.min(dt, LONGEST_WITH_TIME) : dt;
        return TimeSteps.roundedDown(Double.isInfinite(dt) ? 0.1 : dt);
    }

    /** A dt that was chosen for a run. It travels in the states' history, so that a run in two parts equals the whole. */
    record Chosen(Object equations, double dt) implements History.Pace {}

    /** The dt for a run from this start: that of the run which led to it, if that is still stable, and else a safe one. */
    static double from(Setup setup, Chemicals start, double longest) {
        if (History.of(start).pace() instanceof Chosen earlier
                && earlier.equations.equals(setup.problem())
                && earlier.dt <= longest
                && isStable(setup, start, earlier.dt)) {
            return earlier.dt;
        }
        // A start's extremes seldom last, so they are followed less closely than the steady state.
        double dt = Double.MAX_VALUE;
        for (TimeSteps probe : probes(setup, start, History.of(start).clock().now())) {
            dt = Math.min(dt, Math.min(0.9 * probe.stable(), 3 * probe.accurate()));
        }
        return Math.min(longest, TimeSteps.roundedDown(Math.min(dt, 1e300)));
    }

    /** Into how many parts a step that suits a grid must be cut for a body's smallest cells. */
    static int parts(Setup setup, Stability theory, Skin skin, double dt) {
        int nesting =
                setup.parsed.rates().stream().mapToInt(Expression::reach).max().orElseThrow();
        // How near dt is to the grid's limit is known only if diffusion is the same for all places and amounts.
        double limit = new TimeSteps(setup.scheme, 2, theory.equations(), theory.valuesOr(1)).hopeless();
        double[] more =
                Arrays.stream(theory.valuesOr(1)).map(value -> 2 * value + 1).toArray();
        double other = new TimeSteps(setup.scheme, 2, theory.equations(), more).hopeless();
        boolean known = !setup.usesPlace()
                && setup.varying.isEmpty()
                && !setup.parsed.uses("t")
                && !(Math.abs(other / limit - 1) > 0.2);
        // On a grid a cell loses at most 10/3 of what it has, and no ripple fades faster than 16/3.
        double parts = known
                ? StrictMath.pow(2 * skin.fastestLoss / (16 / 3.0), nesting) * dt / limit
                : StrictMath.pow(skin.fastestLoss / (10 / 3.0), nesting);
        return (int) Math.max(1, Math.ceil(parts - 1e-9));
    }

    static void requireHope(Setup setup, Chemicals start, double dt) {
        double limit = probes(setup, start, History.of(start).clock().now()).stream()
                .mapToDouble(TimeSteps::hopeless)
                .max()
                .orElseThrow();
        if (dt > limit * (1 + 1e-9)) {
            throw new Mistake(
                    "dt is %s, but with these equations and this spacing it must be at most %s, or ripples grow at"
                            + " every step. Use a smaller time step, or leave out withTimeStep.",
                    Text.number(dt), Euler.shown(limit));
        }
    }

    /** Whether the run's dt was short enough for the states that it passed through. */
    static boolean stayedStable(Setup setup, Run<Chemicals> run) {
        List<Chemicals> frames = List.copyOf(run.frames().values());
        for (int i = frames.size() - 1; i >= 0; i -= Math.max(1, frames.size() / FRAMES_PROBED)) {
            if (!isStable(setup, frames.get(i), run.model().timeStep())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isStable(Setup setup, Chemicals state, double dt) {
        return probes(setup, state, History.of(state).clock().now()).stream().noneMatch(probe -> probe.ripples(dt));
    }

    /** The error for a run that left the finite numbers in the step after the state {@code before}. */
    static Breakdown breakdown(Setup setup, Chemicals before, History.Clock clock, int step, double dt) {
        String shorter = " a smaller time step than dt = " + Text.number(dt);
        return new Breakdown(
                step,
                fault(setup, before, clock.time(step - 1, 0))
                        .map(fault -> fault + ". If the chemicals should never come to that, try" + shorter + ".")
                        .orElse("a concentration is no longer a finite number. Try" + shorter
                                + (setup.parsed.hasDirections()
                                        ? ", or a smaller spacing than " + Text.number(setup.scheme.spacing())
                                        : "")
                                + ". If it then blows up at about the same time, the equations themselves do."));
    }

    /** Names the operation that has no finite value in a state, if the concentrations themselves are modest. */
    static Optional<String> fault(Setup setup, Chemicals before, double time) {
        List<String> names = before.names();
        for (TimeSteps probe : probes(setup, before, time)) {
            double[] state = probe.state();
            var fault = probe.equations().fault(state);
            if (fault.isPresent() && Arrays.stream(state).allMatch(value -> Math.abs(value) < 1e6)) {
                String what = switch (fault.get().getKey()) {
                    case DIV -> "a division";
                    case POW -> "a power";
                    case ADD, SUB, MUL -> "a sum or product";
                    case BELOW, UPTO, SAME, UNLIKE, AND, OR, WHEN, UNLESS -> "if(…)";
                    default -> fault.get().getKey().name().toLowerCase(Locale.ROOT) + "(…)";
                };
                String where = IntStream.range(0, state.length)
                        .mapToObj(i -> names.get(i) + " is " + Text.rounded(state[i], 3))
                        .collect(Collectors.joining(" and "));
                return Optional.of(
                        what + " in d" + names.get(fault.get().getValue()) + "/dt has no finite value where " + where);
            }
        }
        return Optional.empty();
    }

    /** The cells where a chemical or a parameter is least or most, and if the place matters, some all over the grid. */
    private static List<TimeSteps> probes(Setup setup, Chemicals state, double time) {
        Grid grid = state.grid();
        Set<Integer> cells = new TreeSet<>();
        List<double[]> fields = new ArrayList<>(List.of(state.values));
        setup.varying.keySet().forEach(name -> fields.add(setup.inCells(name, grid)));
        if (setup.usesPlace()) {
            Stream.of("x", "y", "z").forEach(name -> fields.add(setup.inCells(name, grid)));
        }
        for (double[] values : fields) {
            int least = 0;
            int most = 0;
            for (int i = 1; i < values.length; i++) {
                least = values[i] < values[least] ? i : least;
                most = values[i] > values[most] ? i : most;
            }
            cells.addAll(List.of(least, most));
        }
        int last = PLACES_ALONG_A_SIDE;
        for (int i = 0; i < (last + 1) * (last + 1) && (setup.usesPlace() || !setup.varying.isEmpty()); i++) {
            long row = (grid.height() - 1L) * (i / (last + 1)) / last;
            cells.add((int) (row * grid.width() + (grid.width() - 1L) * (i % (last + 1)) / last));
        }
        int dimensions = Diffusive.of(grid).dimensions();
        List<TimeSteps> probes = new ArrayList<>();
        for (int cell : cells) {
            double[] values = Arrays.stream(state.values)
                    .mapToDouble(chemical -> chemical[cell])
                    .toArray();
            probes.add(new TimeSteps(setup.scheme, dimensions, setup.linearised(grid, cell, time), values));
        }
        return probes;
    }
}
