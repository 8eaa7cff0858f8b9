package morphogen.space.internal;

import java.util.List;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;

/**
 * What lies behind a state, as far as it decides what comes next. Because the state carries it, a run in two parts
 * equals the whole. A model changes only the parts that it uses, and passes the others on.
 *
 * @param steps the steps that were taken by models which count them: seeded, asynchronous and growing ones
 * @param draws how often equations drew noise
 * @param clock the time, for equations that use t
 * @param pace what a solver has learnt about the length of its steps, or null
 * @param spacing on a line, the distance between cells in the units of the equations that made it, for its profile
 */
public record History(
        int steps,
        long draws,
        Clock clock,
        Growth growth,
        @Nullable Pace pace,
        double spacing) {
    public static final History NONE = new History(0, 0, Clock.ZERO, Growth.NONE, null, 1);

    /**
     * A time. It counts steps and does not add up dt, so that it has the same bits however a run is cut into parts.
     *
     * @param since the time at which steps of this length began
     */
    public record Clock(double since, double dt, long steps) {
        public static final Clock ZERO = new Clock(0, 0, 0);

        /** The same moment, from which steps have another length. */
        public Clock ticking(double newDt) {
            return newDt == dt ? this : new Clock(now(), newDt, 0);
        }

        public Clock after(long moreSteps) {
            return new Clock(since, dt, steps + moreSteps);
        }

        public double now() {
            return time(0, 0);
        }

        /** The time after so many more whole steps and a share of another. */
        public double time(double wholeSteps, double share) {
            return since + ((double) steps + wholeSteps + share) * dt;
        }
    }

    /**
     * How far growth has come: the steps taken on a growing skin, and the factors by which its width and its height
     * fall short because they are whole numbers of cells.
     */
    public record Growth(int steps, double owedAcross, double owedDown) {
        public static final Growth NONE = new Growth(0, 1, 1);
    }

    /** An immutable note that only its solver reads. */
    public interface Pace {}

    public static History of(State state) {
        return Raw.history(state);
    }

    public History withSteps(int newSteps) {
        return new History(newSteps, draws, clock, growth, pace, spacing);
    }

    public History withTime(Clock newClock, long newDraws, @Nullable Pace newPace) {
        return new History(steps, newDraws, newClock, growth, newPace, spacing);
    }

    public History withGrowth(Growth newGrowth) {
        return new History(steps, draws, clock, newGrowth, pace, spacing);
    }

    public History withSpacing(double newSpacing) {
        return new History(steps, draws, clock, growth, pace, newSpacing);
    }

    /**
     * This history, with the parts that it has lost taken from another. The counts of steps and draws never go back, so
     * no random number is used twice.
     *
     * @param stale a part that is equal to this history's also counts as lost
     */
    public History filledFrom(History other, History stale) {
        return new History(
                Math.max(steps, other.steps),
                Math.max(draws, other.draws),
                clock.equals(Clock.ZERO) || clock.equals(stale.clock) ? other.clock : clock,
                growth.equals(Growth.NONE) || growth.equals(stale.growth) ? other.growth : growth,
                pace == null || pace.equals(stale.pace) ? other.pace : pace,
                spacing == 1 ? other.spacing : spacing);
    }

    /** Equal for two histories from which equal states go on alike. */
    public List<Object> moment() {
        return List.of(steps, draws, clock, growth);
    }
}
