package morphogen.reaction;

import java.util.Optional;
import java.util.function.UnaryOperator;
import morphogen.internal.Breakdown;
import morphogen.reaction.internal.equations.TimeSteps;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Equations} to a time. Where the user has left the steps to us, it makes sure that they are accurate.
 *
 * <p>Fixed steps come first, because they are quick and usually good enough. Their {@link ErrorEstimate} is cheap but
 * errs on the side of alarm. So an alarm only leads to a comparison with steps that adapt, and the fixed steps are
 * replaced only if that comparison finds them wrong.
 */
final class TimedRun {
    /** We promise 2% of the solution's size. The rest is for the error of the run that it is compared with. */
    private static final double CLOSE_ENOUGH = 0.015;

    private static final double ALARM = 0.012;
    private static final double[] TOLERANCES = {1e-4, 1e-6, 1e-8};

    /** A run with steps that adapt has so many steps of the model, and so many rows in its table. */
    private static final int STEPS = 100;

    private static final int TRIES = 3;

    private final Equations model;
    private final Setup setup;
    private final Chemicals start;
    private final double span;

    /** Puts a model into the wrappers that the user put around the equations, if there are any. */
    private final @Nullable UnaryOperator<Model<Chemicals>> wrap;

    TimedRun(Equations model, Chemicals start, double time, @Nullable UnaryOperator<Model<Chemicals>> wrap) {
        this.model = model;
        this.start = start;
        this.wrap = wrap;
        setup = model.setup;
        span = Models.spanUntil(model, start, time);
    }

    Run<Chemicals> run() {
        if (span == 0) {
            return wrapped(model).run(start, 0);
        } else if (setup.hasTimeStep() || setup.adapts()) {
            return runWith(model, setup.hasTimeStep() || wrap != null ? model.timeStep() : span / STEPS);
        }
        double dt = model.suitedTo(start).timeStep();
        // A wrapper counts steps, so shorter ones would make the skin grow more quickly.
        dt = wrap == null ? Math.min(dt, TimeSteps.roundedDown(span / STEPS)) : dt;
        double adaptiveStep = wrap == null ? span / STEPS : dt;
        int fixedSteps = Models.stepsFor(span, dt);
        for (int tries = 1; ; tries++, dt = TimeSteps.roundedDown(dt / 4)) {
            boolean last = tries == TRIES || wrap != null;
            Run<Chemicals> run;
            try {
                run = runWith(model, dt);
            } catch (Breakdown blowUp) {
                if (last && setup.parsed.uses("noise")) {
                    throw blowUp;
                } else if (last) {
                    return adaptive(null, adaptiveStep, fixedSteps).orElseThrow(() -> blowUp);
                }
                continue;
            }
            boolean stable = StepChoice.stayedStable(setup, run);
            if (stable || last) {
                return checked(run, stable, adaptiveStep);
            }
        }
    }

    /**
     * From a uniform start there is no pattern to keep, and a burst can hide between the kept states, so it is always
     * compared.
     */
    private Run<Chemicals> checked(Run<Chemicals> fixed, boolean stable, double adaptiveStep) {
        if (setup.parsed.uses("noise")) {
            return fixed;
        } else if (stable && !start.isUniform() && ErrorEstimate.of(fixed) < ALARM) {
            return noted(fixed, "");
        }
        return adaptive(fixed, adaptiveStep, fixed.steps())
                .orElseGet(() -> noted(
                        fixed,
                        "Its error may be more than 2%, and could not be checked, because steps that adapt took too long."
                                + " Compare it with a run that has a shorter withTimeStep."));
    }

    /**
     * Tightens the tolerance until two runs agree. It gives the fixed run if that is close to them, and nothing if the
     * steps that adapt take far more work than the fixed ones did.
     */
    private Optional<Run<Chemicals>> adaptive(@Nullable Run<Chemicals> fixed, double dt, int fixedSteps) {
        int patience = Math.max(fixedSteps / 10, 20_000_000 / (start.grid().size() + 2000));
        Run<Chemicals> looser = null;
        for (int i = 0; ; i++) {
            double tolerance = TOLERANCES[i];
            Run<Chemicals> run;
            try {
                run = runWith(
                        model.withTolerance(tolerance).changed(copy -> copy.mostInnerSteps = Math.max(200, patience)),
                        dt);
            } catch (Breakdown breakdown) {
                if (String.valueOf(breakdown.getMessage()).contains(Stepping.TOO_MANY_STEPS)) {
                    return Optional.ofNullable(looser)
                            .map(only -> noted(
                                    only, "A tighter tolerance took too long, so this result could not be checked."));
                } else if (i == 0) {
                    // So loose a tolerance may itself have led the run astray.
                    continue;
                }
                throw breakdown;
            }
            double off = fixed == null ? Double.POSITIVE_INFINITY : ErrorEstimate.distance(fixed.last(), run);
            double moved = looser == null ? Double.POSITIVE_INFINITY : ErrorEstimate.distance(looser.last(), run);
            boolean settled = moved < 5 * CLOSE_ENOUGH;
            if (fixed != null && off < (i == 0 ? CLOSE_ENOUGH / 2 : CLOSE_ENOUGH)) {
                return Optional.of(noted(fixed, ""));
            } else if (settled || i + 1 == TOLERANCES.length) {
                return Optional.of(noted(
                        run,
                        (fixed == null
                                        ? "Steps of one length broke down."
                                        : "Steps of one length were off by " + ErrorEstimate.percent(off) + ".")
                                + (settled
                                        ? ""
                                        : " This result still moves by " + ErrorEstimate.percent(moved)
                                                + " when the tolerance is changed, as it does in chaos."
                                                + " Trust its general look, but not its exact values.")));
            }
            looser = run;
        }
    }

    private Run<Chemicals> runWith(Equations equations, double longest) {
        int steps = Models.stepsFor(span, longest);
        double dt = wrap != null || Math.abs(steps * longest - span) <= 1e-12 * span ? longest : span / steps;
        boolean usersOwn = setup.hasTimeStep() && dt == longest;
        return wrapped(equations.stepping(dt, usersOwn ? setup.chooser : Setup.Chooser.TIME))
                .run(start, steps);
    }

    private Model<Chemicals> wrapped(Equations equations) {
        return wrap == null ? equations : wrap.apply(equations);
    }

    /** The run, with a model that can tell what the check found. */
    private Run<Chemicals> noted(Run<Chemicals> run, String finding) {
        return run.withEqualModel(
                wrapped(((Equations) Models.unwrapped(run.model())).changed(copy -> copy.finding = finding)));
    }
}
