package morphogen.internal.counting;

import morphogen.internal.Mistake;
import morphogen.internal.geometry.Plane;

/** The counting engine of one space: sums over the cells around each cell. A cell is a byte, 0 or 1. */
public interface Counter {
    /** The number of cells. */
    int size();

    /** The cells come in rows of this length, and a row is often like the one before it. */
    int rowLength();

    /** Refuses more different rules than one step can take. */
    default void requireRoomFor(int rules) {}

    /** Refuses rules that do not suit the space, and works out what their steps need. */
    Stepper stepper(RuleMap rules);

    /** Whether counting around all cells at once now pays, for a caller who has read this many cells one by one. */
    boolean isWorthCountingAll(Zone zone, long cellsRead);

    /** The weighted number of on cells in a zone around each cell. */
    Counts count(Zone zone, byte[] cells);

    /** Applies a map of rules to the cells of one space. */
    interface Stepper {
        /** All cells' next values. */
        void step(byte[] cells, byte[] next);

        /**
         * The same, when one step of these rules has just turned {@code before} into {@code cells}.
         *
         * @param changes how many cells that step changed
         * @param next may be the same array as {@code before}
         */
        default void stepAfter(byte[] before, int changes, byte[] cells, byte[] next) {
            step(cells, next);
        }

        /** One cell's next value. */
        byte next(byte[] cells, int cell);
    }

    /** On a smaller torus a neighbourhood would meet itself and count cells twice. */
    static void requireRoom(Plane plane, int reachX, int reachY) {
        int width = 2 * reachX + 1;
        int height = 2 * reachY + 1;
        if (plane.wraps() && (width > plane.width() || height > plane.height())) {
            throw new Mistake(
                    "The neighbourhood is %d × %d cells, but the torus is only %d × %d. Use smaller radii or a larger grid.",
                    width, height, plane.width(), plane.height());
        }
    }
}
