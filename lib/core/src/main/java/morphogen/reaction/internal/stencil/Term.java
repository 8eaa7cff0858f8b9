package morphogen.reaction.internal.stencil;

import java.util.function.LongToDoubleFunction;

/**
 * A number in every cell, written as arithmetic on the chemicals there and nearby. It is computed in exactly the order
 * written, and a term that is used twice is computed once.
 */
public sealed interface Term {
    /** A chemical, by its place in the list. The values that a {@link Step.Feed} gives come after the chemicals. */
    record Layer(int index) implements Term {}

    /** The same in all cells, though it may change from pass to pass. */
    record Uniform(LongToDoubleFunction inPass) implements Term {}

    /** One number for each cell, row by row. */
    @SuppressWarnings("ArrayRecordComponent") // Terms are never compared.
    record PerCell(double[] values) implements Term {}

    record Nearby(Term term, int dx, int dy) implements Term {}

    /** A term summed over a cell and its neighbours: on a grid in the order given, and on a body by its weights. */
    record Block(Term term, Term onGrid) implements Term {}

    /**
     * What a cell gains from its neighbours, if a density flows across each side at density × mobility × (the neighbour's
     * potential − its own). On a body the sides count by their weights: see {@link SkinWeights#flow}.
     */
    record Flow(Term density, Term mobility, Term potential, Term onGrid) implements Term {}

    record Computed(Operation operation, Term first, Term second) implements Term {}

    static Term of(double value) {
        return new Uniform(pass -> value);
    }

    /** One number for all cells, or one for each. */
    static Term of(double[] values) {
        return values.length == 1 ? of(values[0]) : new PerCell(values);
    }

    /** This term in the cell so far to the right and down. Only a grid has such cells. */
    default Term at(int dx, int dy) {
        return new Nearby(this, dx, dy);
    }

    default Term plus(Term other) {
        return new Computed(Operation.ADD, this, other);
    }

    default Term minus(Term other) {
        return new Computed(Operation.SUB, this, other);
    }

    default Term min(Term other) {
        return new Computed(Operation.MIN, this, other);
    }

    default Term max(Term other) {
        return new Computed(Operation.MAX, this, other);
    }

    default Term times(Term other) {
        return new Computed(Operation.MUL, this, other);
    }

    default Term times(double factor) {
        return times(of(factor));
    }

    /** The two neighbours in one direction, plus four times this. */
    private Term oneFourOne(int dx, int dy) {
        return new Computed(Operation.ADD_FOUR_TIMES, at(-dx, -dy).plus(at(dx, dy)), this);
    }

    /**
     * The 3 × 3 cells, weighed 1 at the corners, 4 at the sides and 16 at the centre. That is 36 times the cell and 6
     * times its Laplacian, which is also what it means on a body.
     */
    default Term block() {
        return new Block(this, oneFourOne(1, 0).oneFourOne(0, 1));
    }

    /** The same, added up in another order, which is slower and differs in the last bit. */
    default Term blockByColumns() {
        return new Block(this, oneFourOne(0, 1).oneFourOne(1, 0));
    }

    /** Leaves values above 1e-63 as they are. A fading chemical then never becomes subnormal, which is slow. */
    default Term flushed() {
        return plus(Step.TRACE).minus(Step.TRACE);
    }
}
