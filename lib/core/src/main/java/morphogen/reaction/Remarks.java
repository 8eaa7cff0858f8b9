package morphogen.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import morphogen.internal.Text;
import morphogen.reaction.internal.adaptive.Solver;
import morphogen.simulation.Run;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Space;

/** What a user should know about a run of {@link Equations} before trusting it. */
final class Remarks {
    /** The estimate errs on the side of alarm, so only a large one is worth a remark. */
    private static final double FAR_OFF = 0.1;

    /** A cell that differs from the mean of its neighbours by this share of the whole range is a spike or a zigzag. */
    private static final double JAGGED = 0.45;

    /** With both this many steps and this many cells, a user has had to wait. */
    private static final int MANY_STEPS = 1_000_000;

    private static final int MANY_CELLS = 100;

    private Remarks() {}

    static Optional<String> on(Equations model, Run<Chemicals> run) {
        Setup setup = model.setup;
        boolean chosen = !setup.hasTimeStep() || setup.chooser != Setup.Chooser.USER;
        double dt = run.model().timeStep();
        String time = "A time of " + Text.rounded(run.steps() * dt, 6);
        List<String> sentences = new ArrayList<>();
        if (setup.adapts()) {
            sentences.add(time + ", in steps that adapt to a tolerance of " + Text.number(setup.tolerance) + ".");
        } else if (chosen) {
            sentences.add(time + ", in steps of dt = " + Text.rounded(dt, 6) + ", chosen for you.");
            if (run.steps() >= MANY_STEPS && run.last().grid().size() >= MANY_CELLS && !setup.parsed.uses("noise")) {
                sentences.add(
                        "That is " + Text.count(run.steps(), "step") + ", so withTolerance(1e-6) may be much quicker.");
            }
        }
        boolean stable = setup.adapts() || "".equals(setup.finding) || StepChoice.stayedStable(setup, run);
        if (setup.finding != null) {
            sentences.add(setup.finding);
        } else if (!stable) {
            sentences.add(
                    "In places dt is too long for these equations, and may have made patterns of its own. Try a smaller time step"
                            + (setup.parsed.uses("noise") ? "." : ", or withTolerance(1e-6)."));
        } else if (setup.parsed.uses("noise")) {
            sentences.add(chosen ? "With noise the steps are kept stable, but their error is not controlled." : "");
        } else if (!setup.adapts() && run.steps() > 0 && ErrorEstimate.of(run) > FAR_OFF) {
            sentences.add("dt = " + Text.rounded(dt, 6)
                    + " may be much too long: the steps' estimated errors add up to more than a tenth of the"
                    + " chemicals' size. Check the result with withTolerance(1e-6).");
        }
        if (stable && run.steps() > 0 && !setup.parsed.uses("noise")) {
            onSpacing(setup, run).ifPresent(sentences::add);
        }
        if (setup.scheme.fivePoint() && Space.of(run.first()) instanceof Curved) {
            sentences.add(
                    "withFivePointStencil() has no effect on a body, whose Laplacian follows from the shapes of its cells.");
        }
        return Optional.of(String.join(" ", sentences).strip().replace("  ", " "))
                .filter(text -> !text.isEmpty());
    }

    /** A start may be rough on purpose, so this speaks only of roughness that the run has made or kept. */
    private static Optional<String> onSpacing(Setup setup, Run<Chemicals> run) {
        for (int c = 0; c < run.first().values.length; c++) {
            int chemical = c;
            double lowest = run.frames().values().stream()
                    .flatMapToDouble(frame -> Arrays.stream(frame.values[chemical]))
                    .min()
                    .orElseThrow();
            boolean neverNegativeAtFirst = Arrays.stream(run.first().values[c]).allMatch(value -> value >= 0);
            if (setup.parsed.isCarried(c)
                    && neverNegativeAtFirst
                    && lowest < -0.01 * Solver.largest(run.first().values[c])) {
                return Optional.of(run.first().names().get(c) + " is a density, but fell to " + Text.rounded(lowest, 3)
                        + ". " + tooCoarse(setup)
                        + " Written as div(… grad(…)), a flow keeps its density at 0 or above.");
            }
        }
        return IntStream.range(0, run.first().values.length)
                        .anyMatch(c -> isJagged(setup, run.last(), c)
                                && (!isJagged(setup, run.first(), c)
                                        || range(run.last().values[c]) > 2 * range(run.first().values[c])))
                ? onSpacing(setup, run.last())
                : Optional.empty();
    }

    /** Says what may have caused a blow-up. The spacing can be ruled out only if no cell affects another. */
    static String onBlowUp(Setup setup, Chemicals state) {
        return state.isUniform() || setup.parsed.rates().stream().allMatch(rate -> rate.reach() == 0)
                ? "So the equations themselves blow up."
                : onSpacing(setup, state).orElseGet(() -> tooCoarse(setup))
                        + " If that does not help, the blow-up is real.";
    }

    /** A remark if the state has features about as fine as its cells. */
    private static Optional<String> onSpacing(Setup setup, Chemicals state) {
        return IntStream.range(0, state.values.length)
                .filter(c -> isJagged(setup, state, c))
                .mapToObj(c -> state.names().get(c) + " has features only a cell or two wide. " + tooCoarse(setup))
                .findFirst();
    }

    private static String tooCoarse(Setup setup) {
        double spacing = setup.scheme.spacing();
        return "A spacing of " + Text.number(spacing) + " may be too coarse: try withSpacing("
                + Text.number(spacing / 2) + ") on twice as many cells each way.";
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics span = Arrays.stream(values).summaryStatistics();
        return span.getMax() - span.getMin();
    }

    private static boolean isJagged(Setup setup, Chemicals state, int chemical) {
        double[] values = state.values[chemical];
        double range = range(values);
        // A few cells on their own, as in a model of two cells, are not meant to be a smooth skin.
        if (setup.parsed.rates().get(chemical).reach() == 0
                || values.length < 8
                || !(range > 1e-3 * Solver.largest(values))) {
            return false;
        }
        double[] pulls = new double[values.length];
        int[] neighbours = new int[values.length];
        Space.of(state).eachSide((cell, other) -> {
            if (cell != other) {
                pulls[cell] += values[other] - values[cell];
                pulls[other] += values[cell] - values[other];
                neighbours[cell]++;
                neighbours[other]++;
            }
        });
        // A cell on a wall lacks a neighbour, and a mere slope must not count as a spike there.
        int fewest = 2 * Diffusive.of(state.grid()).dimensions();
        return IntStream.range(0, values.length)
                .anyMatch(cell -> Math.abs(pulls[cell]) > JAGGED * range * Math.max(neighbours[cell], fewest));
    }
}
