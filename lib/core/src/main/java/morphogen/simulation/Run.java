package morphogen.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.files.Rows;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.OnLine;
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

    /** This run with a model that is equal to its own, but has more to remark. */
    @Internal
    public Run<S> withEqualModel(Model<S> model) {
        return new Run<>(new Replay<>(model, replay.modelRecipe(), frames), modelRecipe, rows, ending, recipe);
    }

    /** The model that ran. If it had left its time step open, this is the model with the time step that was used. */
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

    /**
     * The state at a time. For chemicals it may lie between two steps. An automaton's time is its step, and its state holds
     * until the next step.
     */
    public S atTime(double time) {
        double slack = 1e-12 * Math.abs(replay.endTime());
        if (!(time >= replay.startTime() - slack && time <= replay.endTime() + slack)) {
            throw new Mistake(
                    "time is %s, but this run goes from %s to %s.",
                    Text.number(time), Text.rounded(replay.startTime(), 9), Text.rounded(replay.endTime(), 9));
        }
        List<S> found = new ArrayList<>();
        sample(new double[] {time}, (state, i) -> found.add(state));
        return found.get(0);
    }

    private void sample(double[] times, ObjIntConsumer<S> watcher) {
        replay.sample(times, (state, i) -> watcher.accept(Raw.madeBy(state, recipe.then("atTime", times[i])), i));
    }

    /**
     * A table of something measured at even times, from the start to the end, in one pass through the run. Its columns are
     * "time" and "value". A lambda that returns a map gives a column for each key instead.
     *
     * <pre>{@code
     * run.series(0.5, state -> state.get("u").get(0, 0))
     * }</pre>
     *
     * @param every the time between rows, of which there may be a million; the end always has a row
     */
    public Table series(double every, Function<? super S, ?> measure) {
        Recipe made = recipe.then("series", Require.positive("every", every), Require.given("the lambda", measure));
        double[] times = Moments.every(every, replay.startTime(), replay.endTime());
        List<Map<String, Object>> measured = new ArrayList<>();
        sample(times, (state, i) -> measured.add(Moments.row(times[i], Recipe.unrecorded(() -> measure.apply(state)))));
        return TableRecipes.note(Rows.table(measured), made);
    }

    /**
     * The history of a line as one field: the place runs across, and the time runs down in so many even rows, from the
     * start to the end. If the line grew, each row starts at the left, and the field's least value fills the rest of it.
     */
    public Field kymograph(int rowCount) {
        double[][] lines = linesInTime(rowCount);
        Grid grid = Grid.walled(lines[rowCount - 1].length, rowCount);
        double[] values = Raw.newDoubles(grid);
        Arrays.fill(
                values,
                Arrays.stream(lines).flatMapToDouble(Arrays::stream).min().orElseThrow());
        for (int row = 0; row < rowCount; row++) {
            System.arraycopy(lines[row], 0, values, row * grid.width(), lines[row].length);
        }
        return Raw.field(
                grid, values, last().field().scale().orElseThrow().label(), recipe.then("kymograph", rowCount));
    }

    /** The values along a line at so many even times. */
    @Internal
    public double[][] linesInTime(int rowCount) {
        Grid line = OnLine.require(last(), "A kymograph");
        Require.memory(
                "This kymograph", 16L * line.size() * Require.between("the number of rows", rowCount, 2, Moments.MOST));
        double[][] lines = new double[rowCount][];
        double begins = replay.startTime();
        double span = replay.endTime() - begins;
        sample(
                IntStream.range(0, rowCount)
                        .mapToDouble(row -> begins + span * row / (rowCount - 1))
                        .toArray(),
                (state, row) -> lines[row] = Raw.values(state.field()));
        return lines;
    }

    /** The states that were kept, by step. */
    public NavigableMap<Integer, S> frames() {
        return Collections.unmodifiableNavigableMap(frames);
    }

    /**
     * A new table with the step, the state's readings (for cells, the density) and how many cells differ from the row
     * before. An automaton gets a row for every step up to 1,000 steps; longer runs get evenly spaced rows. If
     * the readings swing between the rows, the table's title says so, and {@link #series} shows what happened.
     */
    public Table table() {
        String warning = Moments.swingBetweenRows(replay, rows) ? TableRecipes.TOO_FAR_APART : "";
        Table table =
                Table.create(warning, IntColumn.create("step", rows.keySet().toArray(Integer[]::new)));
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
