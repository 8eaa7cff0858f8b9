package morphogen.simulation;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The record of a model's steps from a start. However long the run, it keeps only its first and last states, some
 * evenly spaced ones between them, and a table of bounded length.
 *
 * @param <S> the kind of state
 */
public final class Run<S extends State> implements Recipe.Holder {
    private final Replay<S> replay;

    /** With the values that a lambda in the model had when it ran. */
    private final Recipe modelRecipe;

    private final NavigableMap<Integer, S> frames;
    private final NavigableMap<Integer, Row> rows;
    private final @Nullable Ending ending;
    private final Recipe recipe;

    record Row(Map<String, Double> readings, int changed) {}

    Run(Replay<S> replay, Recipe modelRecipe, NavigableMap<Integer, Row> rows, @Nullable Ending ending, Recipe recipe) {
        this.replay = replay;
        this.modelRecipe = modelRecipe;
        this.frames = replay.frames();
        this.rows = rows;
        this.ending = ending;
        this.recipe = recipe;
    }

    /** A run whose watcher sees each state that gets a row in the table, with its step. */
    @Internal
    public static <S extends State> Run<S> watched(
            Model<S> model, S start, int steps, int every, ObjIntConsumer<S> watcher) {
        return new Recorder<>(model, start, steps).run(Require.atLeast("every", every, 1), watcher);
    }

    /** This run as the result of {@link Model#settle}, for a model that knows its ending without looking. */
    @Internal
    public Run<S> ended(Ending known, Recipe newRecipe) {
        return new Run<>(replay, modelRecipe, rows, known, newRecipe);
    }

    /** The model that ran. */
    public Model<S> model() {
        return replay.model();
    }

    /** The number of steps taken. */
    public int steps() {
        return frames.lastKey();
    }

    /** The start. */
    public S first() {
        return frames.firstEntry().getValue();
    }

    /** The state after the last step. */
    public S last() {
        return frames.lastEntry().getValue();
    }

    /** The state after a number of steps. One that was not kept is computed again from the one before it. */
    public S at(int step) {
        S kept = frames.get(Require.between("step", step, 0, steps()));
        return kept != null
                ? kept
                : Raw.madeBy(replay.at(step), first().recipe().after(modelRecipe, step));
    }

    /** The states that were kept, by step. */
    public NavigableMap<Integer, S> frames() {
        return Collections.unmodifiableNavigableMap(frames);
    }

    /**
     * A new table with the step, the state's readings (for cells, the density) and how many cells differ from the row
     * before. An automaton gets a row for every step up to 1,000 steps; longer runs get evenly spaced rows.
     */
    public Table table() {
        Table table = Table.create("", IntColumn.create("step", rows.keySet().toArray(Integer[]::new)));
        for (String name : rows.firstEntry().getValue().readings().keySet()) {
            table.addColumns(DoubleColumn.create(
                    name,
                    rows.values().stream().mapToDouble(row -> row.readings().getOrDefault(name, Double.NaN))));
        }
        table.addColumns(IntColumn.create("changed", rows.values().stream().mapToInt(Row::changed)));
        return TableRecipes.note(table, recipe.then("table"));
    }

    /** The table with a label in a first column named "run", so that the tables of several runs can be appended. */
    public Table table(String label) {
        Table table = table();
        table.insertColumn(
                0, StringColumn.create("run", Collections.nCopies(table.rowCount(), Require.given("label", label))));
        return TableRecipes.note(table, recipe.then("table", label));
    }

    /** Whether a run made by {@link Model#settle} reached a fixed point or a cycle, and when. */
    public Ending ending() {
        if (ending == null) {
            throw new Mistake(
                    "This run did not look for its ending. Make it with settle(start, %d) instead of run.", steps());
        }
        return ending;
    }

    /** The ending, if the run looked for one. */
    @Internal
    public Optional<Ending> endingIfKnown() {
        return Optional.ofNullable(ending);
    }

    /** What the model has to say about this run, such as that the pattern died out. */
    public Optional<String> remark() {
        return Models.remark(model(), this);
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public String toString() {
        return Text.count(steps(), "step") + " of " + Recipe.unrecorded(model()::recipe)
                + (ending == null ? "" : ": " + ending)
                + remark().map(remark -> " " + Text.asRemark(remark)).orElse("");
    }
}
