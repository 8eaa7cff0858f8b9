package morphogen.space.internal;

import java.util.function.IntConsumer;
import morphogen.internal.counting.Counter;
import morphogen.internal.counting.Counts;
import morphogen.space.Neighbourhood;

/** A space's knowledge of which cells lie near which. */
public interface Adjacent {
    /** Visits each pair of cells that share a side. A pair may come twice, or be one cell with itself. */
    void eachSide(Side side);

    /** Is told of two cells that share a side. */
    interface Side {
        void between(int cell, int other);
    }

    /** Visits the cells of a neighbourhood centred on (x, y). A cell that is repeated beyond an edge comes again. */
    void around(int x, int y, Neighbourhood shape, IntConsumer cell);

    /** The same for a brush, which must start on the grid. A wall stops the brush, and a torus wraps it round. */
    void dab(int x, int y, Neighbourhood brush, IntConsumer cell);

    /** The engine that counts around all cells at once. */
    Counter counter();

    /** Counts by cell, put in the order of the x and y that users name cells by. */
    default Counts bySquare(Counts byCell) {
        return byCell;
    }
}
