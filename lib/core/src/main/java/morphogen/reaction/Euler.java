package morphogen.reaction;

import java.math.MathContext;
import java.math.RoundingMode;
import morphogen.internal.Breakdown;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.reaction.internal.stencil.Term;
import morphogen.simulation.internal.Models;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Diffusive;

/** What the models share: Euler steps of length dt, with rates of diffusion for A and B, and what can go wrong. */
record Euler(double da, double db, double dt) {
    static final Euler USUAL = new Euler(1, 0.5, 0.25);

    /** The most that ∇² shrinks any pattern: stripes or a chessboard of single cells are multiplied by −1.6. */
    private static final double STEEPEST = 1.6;

    Euler {
        Require.atLeast("da", da, 0);
        Require.atLeast("db", db, 0);
        Require.positive("dt", dt);
    }

    /** A body's smallest cells may need a step cut into parts, so that none gives away more than it has. */
    int parts(Grid grid) {
        double loss = Diffusive.of(grid).laplacian(squares -> 0.0, skin -> 0.3 * skin.fastestLoss);
        return (int) Math.max(1, Math.ceil(loss * Math.max(da, db) * dt - 1e-9));
    }

    /** A chemical a step, or one of its parts, later, if it changes at this rate. */
    Term step(Term chemical, Term rate, int parts) {
        return chemical.plus(rate.times(dt / parts)).flushed();
    }

    /** ∇²: a cell weighs −1, the four beside it 0.2 and the four at its corners 0.05. */
    static Term laplacian(Term chemical) {
        return chemical.blockByColumns().minus(chemical.times(36)).times(0.05);
    }

    Euler withDa(double rate) {
        return new Euler(rate, db, dt);
    }

    Euler withDb(double rate) {
        return new Euler(da, rate, dt);
    }

    Euler withDt(double time) {
        return new Euler(da, db, time);
    }

    /** The longest step at which no ripple grows, if A and B also decay at these rates. */
    double limit(double decayA, double decayB) {
        return 2 / Math.max(STEEPEST * da + decayA, STEEPEST * db + decayB);
    }

    void requireWithin(double limit) {
        if (dt > limit) {
            throw new Mistake(
                    "dt is %s, but with these rates it must be at most %s, or ripples grow at every step."
                            + " Use a smaller time step, and more steps.",
                    Text.number(dt), shown(limit));
        }
    }

    /** Rounded down, so that the limit as shown is allowed. */
    static String shown(double limit) {
        return Text.number(
                Text.decimal(limit).round(new MathContext(4, RoundingMode.DOWN)).doubleValue());
    }

    Breakdown breakdown(int step) {
        return new Breakdown(
                step,
                "a concentration is no longer a finite number. Try a smaller time step than dt = " + Text.number(dt)
                        + ", or a start with smaller values.");
    }

    /** A model's recipe with the settings that are not the usual ones. dt is last, as its limit depends on the rest. */
    Recipe added(Recipe model) {
        if (dt != USUAL.dt && dt > limit(0, 0)) {
            // The rates were raised after dt was set. Such a model cannot run, but its recipe must still make it.
            return withDa(0).withDb(0).added(model).then("withDa", da).then("withDb", db);
        }
        Recipe made = da == USUAL.da ? model : model.then("withDa", da);
        made = db == USUAL.db ? made : made.then("withDb", db);
        return dt == USUAL.dt ? made : made.then("withTimeStep", dt);
    }

    /** About 100 rows, or fewer on a large grid, where a row costs as much as dozens of steps; at most 200 steps apart. */
    static int interval(State start, int steps) {
        int rows = Math.max(2, Math.min(100, (1 << 23) / start.grid().size()));
        return Math.min(200, Models.roundInterval(steps, rows));
    }
}
