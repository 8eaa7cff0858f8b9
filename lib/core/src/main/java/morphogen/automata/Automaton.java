package morphogen.automata;

import java.util.function.IntBinaryOperator;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.loops.Mask;
import morphogen.internal.loops.Vote;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Raw;
import morphogen.space.Recipe;

/** What the automata share: masks from neighbourhoods, their guards, and a step by vote. */
final class Automaton {
    private Automaton() {}

    /** A mask that reaches as far as either neighbourhood. */
    static Mask mask(Neighbourhood inner, Neighbourhood outer, IntBinaryOperator weight) {
        return new Mask(
                (int) Math.max(inner.radiusX(), outer.radiusX()),
                (int) Math.max(inner.radiusY(), outer.radiusY()),
                weight);
    }

    static Mask disc(Neighbourhood inner) {
        return mask(inner, inner, (dx, dy) -> inner.contains(dx, dy) ? 1 : 0);
    }

    /** The cells of the outer neighbourhood that are not in the inner one; there must be some. */
    static Mask ring(Neighbourhood inner, Neighbourhood outer) {
        Mask ring = mask(inner, outer, (dx, dy) -> outer.contains(dx, dy) && !inner.contains(dx, dy) ? 1 : 0);
        if (ring.total == 0) {
            throw new Mistake(
                    "The ring of inhibitors is empty: outer is %s, which has no cell outside inner, %s."
                            + " Make outer the larger one.",
                    outer, inner);
        }
        return ring;
    }

    /** On a smaller torus a neighbourhood would meet itself and count cells twice. */
    static void requireRoom(Cells cells, int reachX, int reachY) {
        Grid grid = Require.given("the state", cells).grid();
        int width = 2 * reachX + 1;
        int height = 2 * reachY + 1;
        if (grid.edges() == Edges.TORUS && (width > grid.width() || height > grid.height())) {
            throw new Mistake(
                    "The neighbourhood is %d × %d cells, but the torus is only %d × %d. Use smaller radii or a larger grid.",
                    width, height, grid.width(), grid.height());
        }
    }

    static Cells step(Vote vote, Cells cells, Recipe model) {
        byte[] next = Raw.newBytes(cells.grid());
        vote.step(Raw.plane(cells.grid()), Raw.bytes(cells), next);
        return Raw.cells(cells, next, cells.recipe().after(model, 1));
    }
}
