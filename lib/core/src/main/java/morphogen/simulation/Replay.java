package morphogen.simulation;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ObjIntConsumer;
import morphogen.internal.Mistake;
import morphogen.internal.Progress;
import morphogen.internal.Workers;
import morphogen.simulation.internal.Models;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/**
 * Computes the states of a run that were not kept, from the kept ones before them.
 *
 * @param modelRecipe the model's recipe when it ran, with the values that a lambda in it had then
 * @param frames the kept states, by step
 */
record Replay<S extends State>(Model<S> model, Recipe modelRecipe, NavigableMap<Integer, S> frames) {
    /** A time this near to a step, as a share of the step, is that step. */
    private static final double ROUNDING = 1e-7;

    double startTime() {
        return Models.startTime(model, frames.firstEntry().getValue());
    }

    double endTime() {
        return startTime() + frames.lastKey() * model.timeStep();
    }

    /** Whether the model is known to do now what it did in the run. */
    boolean isTrusted() {
        return modelRecipe.isComplete() && modelRecipe.equals(model.recipe());
    }

    S at(int step) {
        Cursor cursor = new Cursor();
        S state = cursor.moveTo(step);
        cursor.finish();
        return state;
    }

    /** Hands over the state at each of some rising times, with the time's index, in one pass through the run. */
    void sample(double[] times, ObjIntConsumer<S> watcher) {
        Cursor cursor = new Cursor();
        double begins = startTime();
        double dt = model.timeStep();
        try (Progress progress = new Progress("moment", times.length)) {
            for (int i = 0; i < times.length; i++) {
                Workers.checkInterrupt();
                double steps = Math.max(0, Math.min(frames.lastKey(), (times[i] - begins) / dt));
                int whole = (int) (steps + ROUNDING);
                S state = cursor.moveTo(whole);
                watcher.accept(steps - whole < ROUNDING ? state : cursor.within(steps - whole), i);
                progress.reached(i);
            }
        }
        cursor.finish();
    }

    /** A place in the run that only moves forward. */
    private final class Cursor {
        /** Unless the model is known to be as it was, what is computed again is compared with the next kept state. */
        private final boolean trusted = isTrusted();

        private int step;
        private S state = frames.firstEntry().getValue();
        private @Nullable DoubleFunction<S> between;
        private boolean prepared;

        S moveTo(int target) {
            int kept = frames.floorKey(target);
            if (kept > step) {
                finish();
                step = kept;
                state = Objects.requireNonNull(frames.get(kept));
                between = null;
            }
            if (target > step) {
                state = advanced(target - step);
                step = target;
                between = null;
            }
            return state;
        }

        S within(double share) {
            DoubleFunction<S> states = between == null ? Models.withinStep(model, state) : between;
            between = states;
            return Recipe.unrecorded(() -> states.apply(share));
        }

        private S advanced(int count) {
            S from = prepared ? state : Recipe.unrecorded(() -> Models.prepare(model, state));
            prepared = true;
            return Recipe.unrecorded(() -> Models.advance(model, from, count));
        }

        /** Refuses what was computed since the last kept state, if it does not lead to the next one. */
        void finish() {
            Map.Entry<Integer, S> next = frames.higherEntry(step);
            if (trusted || next == null || (frames.containsKey(step) && between == null)) {
                return;
            }
            S again = advanced(next.getKey() - step);
            if (!Space.of(again).equals(Space.of(next.getValue())) || again.differences(next.getValue()) > 0) {
                throw new Mistake(
                        "Step %,d was not kept, and the rule no longer does what it did in this run: it uses a variable that has"
                                + " changed, or chance without Model.seeded. Take step %,d or %,d, or run it again.",
                        step, frames.floorKey(step), next.getKey());
            }
        }
    }
}
