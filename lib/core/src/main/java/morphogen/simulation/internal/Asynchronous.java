package morphogen.simulation.internal;

import java.util.List;
import java.util.stream.IntStream;
import morphogen.internal.Dice;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Recipe;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** A rule for cells, applied to one cell at a time. In a step each cell has one turn, in a new random order. */
public final class Asynchronous extends Wrapper<Cells> {
    private final long seed;

    /** Gives one cell's next value, from all the cells as they are now. */
    public interface CellRule {
        byte next(byte[] cells, int cell);
    }

    /** A built-in model whose engine can update a single cell. */
    public abstract static class CellByCell extends BuiltInModel<Cells> {
        protected CellByCell() {}

        protected abstract CellRule cellRule(Space space);
    }

    public Asynchronous(Model<Cells> inner, long seed) {
        super(inner);
        if (inner instanceof BuiltInModel && !(inner instanceof CellByCell)) {
            throw new Mistake("Only a rule for Cells can update one cell at a time, and %s is not one.", inner);
        }
        this.seed = seed;
    }

    static Mistake countsItsSteps() {
        return new Mistake("A rule that counts its steps or draws random numbers cannot update one cell at a time,"
                + " because it is called for every cell's turn and not once in a step.");
    }

    @Override
    Model<Cells> around(Model<Cells> other) {
        return new Asynchronous(other, seed);
    }

    @Override
    List<Object> identity() {
        return List.of(seed);
    }

    @Override
    public Model<Cells> asynchronous(long otherSeed) {
        return new Asynchronous(inner, otherSeed);
    }

    @Override
    protected Cells advance(Cells start, int steps) {
        Recipe recipe = start.recipe().after(recipe(), steps);
        return Recipe.unrecorded(() -> {
            Cells state = start;
            for (int step = 0; step < steps; step++) {
                state = sweep(state);
            }
            return Raw.madeBy(state, recipe);
        });
    }

    /** Gives every cell its turn. */
    private Cells sweep(Cells state) {
        byte[] cells = Raw.bytes(state).clone();
        Require.memory("Updating one cell at a time", 9L * cells.length);
        CellRule rule =
                inner instanceof CellByCell model ? model.cellRule(Space.of(state)) : new OwnRuleByCell(inner, state);
        int[] order = IntStream.range(0, cells.length).toArray();
        History history = History.of(state);
        Dice dice = Dice.forStep(seed, history.steps() + 1);
        boolean changed = false;
        for (int turn = 0; turn < order.length; turn++) {
            Workers.checkInterrupt();
            int pick = turn + dice.nextInt(order.length - turn);
            int cell = order[pick];
            order[pick] = order[turn];
            byte value = rule.next(cells, cell);
            changed |= value != cells[cell];
            cells[cell] = value;
        }
        // If no cell changed, none would in another order either. Such a step is not counted, so a run can settle.
        return changed
                ? Raw.withHistory(Raw.cells(state, cells, state.recipe()), history.withSteps(history.steps() + 1))
                : state;
    }

    @Override
    public Recipe recipe() {
        return inner.recipe().then("asynchronous", seed);
    }
}
