package morphogen.reaction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import morphogen.internal.Breakdown;
import morphogen.reaction.internal.adaptive.Solver;
import morphogen.reaction.internal.equations.Discretised;
import morphogen.reaction.internal.equations.Noise;
import morphogen.reaction.internal.stencil.Step;
import morphogen.space.Grid;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;

/** Takes steps of some {@link Equations} from a state, and keeps the state's history up to date. */
final class Stepping {
    /** Such a breakdown says nothing against a run with fixed steps. */
    static final String TOO_MANY_STEPS = "one step has taken too many inner steps";

    private final Equations model;
    private final Setup setup;
    private final Chemicals start;
    private final Diffusive space;
    private final History history;
    private final boolean usesTime;
    private final double dt;
    private final History.Clock clock;

    /** The start must have the equations' chemicals, in their order. */
    Stepping(Equations model, Chemicals start) {
        this.model = model;
        this.start = start;
        setup = model.setup;
        space = Diffusive.of(start.grid());
        history = History.of(start);
        usesTime = setup.parsed.uses("t");
        dt = model.timeStep();
        clock = usesTime ? history.clock().ticking(dt) : history.clock();
    }

    /** Steps of Euler's method or of Runge-Kutta's, all of the same length. The result takes over the spare arrays. */
    Chemicals fixed(int steps, List<double[]> spare) {
        int count = start.values.length;
        Noise noise = setup.parsed.uses("noise") ? new Noise(space, count, setup.seed, history.draws()) : null;
        int parts = space.laplacian(squares -> 1, skin -> StepChoice.parts(setup, model.theoryAtRest(), skin, dt));
        double[][] end = step(parts, noise)
                .advance(
                        space,
                        Discretised.repeated(start.values, setup.scheme.rungeKutta() ? 3 : 1),
                        steps,
                        spare,
                        (at, before) -> StepChoice.breakdown(setup, with(before), clock, at, dt));
        boolean chosenForStart = !setup.hasTimeStep() || setup.chooser == Setup.Chooser.START;
        return after(
                steps,
                end,
                noise == null ? 0 : (long) steps * parts,
                chosenForStart ? new StepChoice.Chosen(setup.problem(), dt) : null);
    }

    /** A step that does the same whenever it is taken on this grid. */
    record KeptStep(Grid grid, Step step) {}

    private Step step(int parts, @Nullable Noise noise) {
        Supplier<Step> build = () -> setup.on(start.grid()).fixedStep(dt, parts, clock::time, noise);
        // A parameter's lambda may read a variable that has changed, so it is asked every time.
        if (usesTime || noise != null || !setup.varying.isEmpty()) {
            return build.get();
        }
        return model.keptStep.get(
                        known -> known.grid.equals(start.grid()), () -> new KeptStep(start.grid(), build.get()))
                .step;
    }

    /** Steps that each hold as many inner steps as the tolerance needs. */
    Chemicals adaptive(int steps) {
        Solver solver = solver();
        double[][] values = start.values;
        for (int step = 0; step < steps; step++) {
            try {
                solver.begin(clock.time(step, 0), dt);
                values = solver.valuesAt(1);
            } catch (Solver.Stuck stuck) {
                throw breakdown(stuck, step);
            }
        }
        return after(steps, values, 0, solver.memory(setup.problem()));
    }

    /** The states within the next step, which the run has taken once already. */
    DoubleFunction<Chemicals> withinAdaptiveStep() {
        Solver solver = solver();
        solver.begin(clock.now(), dt);
        return share -> Raw.withHistory(
                with(solver.valuesAt(share)),
                history.withTime(
                        usesTime ? clock.ticking(share * dt).after(1) : clock, history.draws(), history.pace()));
    }

    private Solver solver() {
        Solver.Memory memory = history.pace() instanceof Solver.Memory known
                        && known.equations().equals(setup.problem())
                ? known
                : null;
        return new Solver(
                setup.on(start.grid()),
                usesTime ? setup.turns(start.grid()) : null,
                space,
                setup.tolerance,
                setup.mostInnerSteps,
                start.values,
                memory);
    }

    private Chemicals with(double[][] layers) {
        return start.with(Arrays.copyOf(layers, start.values.length), start.recipe());
    }

    private Chemicals after(int steps, double[][] layers, long draws, History.@Nullable Pace pace) {
        return Raw.withHistory(
                with(layers), history.withTime(clock.after(usesTime ? steps : 0), history.draws() + draws, pace));
    }

    private Breakdown breakdown(Solver.Stuck stuck, int step) {
        double time = usesTime ? clock.time(step, stuck.share) : (step + stuck.share) * dt;
        Chemicals state = with(stuck.ahead);
        String what = stuck.tooManySteps
                ? String.format(
                        Locale.ROOT,
                        TOO_MANY_STEPS
                                + " (%,d). If a rate jumps back and forth, as with if or sign, smooth it with tanh."
                                + " Otherwise use a larger tolerance, or a shorter withTimeStep.",
                        setup.mostInnerSteps)
                : StepChoice.fault(setup, state, time)
                        .map(fault -> fault + ", and no step is short enough to avoid that.")
                        .orElseGet(() ->
                                "a concentration or its rate is about to be no longer a finite number, and no step is short enough to go on. "
                                        + Remarks.onBlowUp(setup, state));
        return new Breakdown(step + 1, time, usesTime ? 0 : dt, what);
    }
}
