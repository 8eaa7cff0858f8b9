package morphogen.simulation;

import java.util.function.ObjIntConsumer;
import morphogen.internal.Breakdown;
import morphogen.internal.Progress;
import morphogen.internal.Require;
import morphogen.simulation.internal.Earlier;
import morphogen.simulation.internal.Models;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/** Steps a model and fills a {@link Run}, in memory that does not grow with the number of steps. */
final class Recorder<S extends State> {
    private static final int MOST_ROWS = 20_001;
    private static final int MOST_FRAMES = 126;
    private static final int SMOOTH_FRAMES = 32;
    private static final long MOST_FRAME_BYTES = 32L << 20;

    private final Model<S> model;
    private final S start;
    private final int steps;
    /** Of the model as the user gave it, which makes the same choices again from the same start. */
    private final Recipe modelRecipe;

    private final Recipe suitedRecipe;

    Recorder(Model<S> model, S start, int steps) {
        this.model = Models.suitedTo(Require.given("model", model), Require.given("start", start));
        this.steps = Require.atLeast("steps", steps, 0);
        // Recipes are taken before any lambda has run, and so hold the values that it starts from.
        this.modelRecipe = model.recipe();
        this.suitedRecipe = this.model.equals(model) ? modelRecipe : this.model.recipe();
        this.start = Models.prepare(this.model, start);
        if (steps > 0 && Raw.memory(start) > MOST_FRAME_BYTES) {
            Require.memory("A run on " + start.grid(), 2 * Raw.memory(start));
        }
    }

    Run<S> run() {
        return run(Models.interval(model, start, steps), null);
    }

    Run<S> run(int every, @Nullable ObjIntConsumer<S> watcher) {
        Recipe recipe = every == Models.interval(model, start, steps)
                ? modelRecipe.then("run", start, steps)
                : modelRecipe.then("run", start, steps, every);
        return record(steps, (int) spacing(steps, every, MOST_ROWS), watcher, false, recipe);
    }

    Run<S> settle() {
        Recipe recipe = modelRecipe.then("settle", start, steps);
        Run<S> run = record(steps, 1, null, true, recipe);
        // Its length was not known, so it had a row for every step. With fewer rows, "changed" has to be found again.
        int spacing = (int) spacing(run.steps(), 1, MOST_ROWS);
        return spacing == 1
                ? run
                : record(run.steps(), spacing, null, false, recipe).ended(run.ending(), recipe);
    }

    /** The steps between rows or frames: as asked, or doubled until there are few enough. */
    private static long spacing(int steps, int asked, int most) {
        long spacing = asked;
        while ((steps + spacing - 1) / spacing >= most) {
            spacing *= 2;
        }
        return spacing;
    }

    private Run<S> record(
            int last, int every, @Nullable ObjIntConsumer<S> watcher, boolean untilRepeat, Recipe recipe) {
        EvenlySpaced<Run.Row> rows = new EvenlySpaced<>(MOST_ROWS, every);
        EvenlySpaced<S> frames =
                new EvenlySpaced<>(mostFrames(), untilRepeat ? every : spacing(last, every, mostFrames()));
        Repeats<S> repeats = untilRepeat ? new Repeats<>(model, frames.kept()) : null;
        S before = start;
        S state = start;
        // Once a step of an automaton changes nothing, the later steps are not computed. They all get this row.
        Run.Row atRest = null;
        int stepBefore = 0;
        int step = 0;
        Ending ending;
        try (Progress progress = new Progress("step", last)) {
            while (true) {
                Run.Row row = atRest != null
                        ? atRest
                        : new Run.Row(state.readings(), state.differences(Movable.stretched(before, Space.of(state))));
                if (step - stepBefore == 1 && row.changed() == 0 && Models.staysAtRest(model)) {
                    atRest = row;
                }
                rows.add(step, row);
                frames.add(step, state);
                if (watcher != null) {
                    watcher.accept(state, step);
                }
                progress.reached(step);
                ending = repeats == null ? null : repeats.see(state, step);
                if (step == last || (ending != null && ending.period() > 0)) {
                    break;
                }
                int count = Math.min(every, last - step);
                // The earlier state may be written over if no watcher has seen it and the run does not keep it.
                boolean spare = watcher == null && !frames.kept().containsKey(stepBefore);
                Earlier<S> earlier = step == 0 ? null : new Earlier<>(before, step - stepBefore, row.changed(), spare);
                before = state;
                stepBefore = step;
                state = Raw.madeBy(
                        atRest != null ? before : advance(before, step, count, earlier),
                        start.recipe().after(modelRecipe, step + count));
                step += count;
            }
        }
        return new Run<>(new Replay<>(model, suitedRecipe, frames.kept()), modelRecipe, rows.kept(), ending, recipe);
    }

    /** A notebook holds many runs, so one takes all of its memory only where its movie would else be jerky. */
    private int mostFrames() {
        long fit = MOST_FRAME_BYTES / (1 + Raw.memory(start));
        return (int) Math.max(2, Math.min(MOST_FRAMES, Math.max(fit / 2, Math.min(fit, SMOOTH_FRAMES))));
    }

    private S advance(S state, int step, int count, @Nullable Earlier<S> earlier) {
        try {
            S next = Recipe.unrecorded(() -> Models.advance(model, state, count, earlier));
            return Models.requireSameSpace(state, next);
        } catch (Breakdown e) {
            throw e.after(step);
        }
    }
}
