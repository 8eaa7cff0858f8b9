package morphogen.simulation.internal;

import java.util.Optional;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.internal.DeferredCells;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;
import morphogen.space.internal.RuleCall;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/**
 * Asks a user's rule about one cell after another, during one asynchronous step.
 *
 * <p>The rule may keep the cells that it is given, so they must never change, and copying them for every turn would be
 * far too slow. But a cell flips at most once in a step. So the cells after n flips are the step's start, with those
 * cells flipped whose flip has a number up to n.
 */
final class OwnRuleByCell implements Asynchronous.CellRule {
    private final Model<Cells> model;
    private final Cells start;
    private final byte[] atStart;

    /** For each cell, the number of its flip from 1, or 0 if it has not flipped. */
    private final int[] flipNumbers;

    private int flips;
    private Cells now;

    /** Whether the rule can be asked about a single cell. If not, it is asked about all cells after each flip. */
    private boolean oneByOne = true;

    /** The rule's answers for all of the cells as they are now, if they are known. */
    private byte @Nullable [] answers;

    OwnRuleByCell(Model<Cells> model, Cells start) {
        this.model = model;
        this.start = start;
        atStart = Raw.bytes(start);
        flipNumbers = new int[atStart.length];
        now = start;
        // Asking about all cells first shows whether the rule suits at all.
        answers = askAboutAll();
    }

    @Override
    public byte next(byte[] cells, int cell) {
        byte value = answer(cell);
        if (value != cells[cell]) {
            int count = ++flips;
            flipNumbers[cell] = count;
            now = Raw.cells(
                    start,
                    new DeferredCells(
                            atStart.length, i -> (atStart[i] == 1) != (flipNumbers[i] > 0 && flipNumbers[i] <= count)));
            answers = null;
        }
        return value;
    }

    private byte answer(int cell) {
        if (answers == null && oneByOne) {
            Optional<Boolean> on = RuleCall.askAbout(Space.of(start), cell, () -> model.step(now));
            if (on.isPresent()) {
                return (byte) (on.get() ? 1 : 0);
            }
            oneByOne = false;
        }
        answers = answers == null ? askAboutAll() : answers;
        return answers[cell];
    }

    private byte[] askAboutAll() {
        Cells next = RuleCall.step(now, () -> model.step(now));
        if (!History.of(next).equals(History.of(start))) {
            throw Asynchronous.countsItsSteps();
        }
        return Raw.bytes(Models.requireSameSpace(start, next));
    }
}
