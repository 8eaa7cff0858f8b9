package morphogen.reaction.internal.stencil;

import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/** Cuts a grid into tiles, so that there is little work in their halos and the threads get equal shares. */
final class Tiling {
    private static final int LOWEST = 32;
    private static final int USUAL = Tile.WIDEST / 2;

    /** The greatest height of a tile. One this tall goes through its buffer strip by strip. */
    private static final int TALLEST = 2 * Tile.WIDEST;

    /** With so many tiles for each thread, a quick thread can take work from a slow one. */
    private static final int FOR_EACH_THREAD = 4;

    private Tiling() {}

    /** The tiles, row by row. {@code row} is the length of a row in their buffer. */
    static Tile[] cut(Plane plane, Step step, int row, int threads) {
        int columns = (plane.width() - 1) / (row - Tile.PADDING) + 1;
        int rows = fewestRows(plane, step, row, (FOR_EACH_THREAD * threads - 1) / columns + 1);
        while (rows * columns % threads != 0
                && rows * columns < FOR_EACH_THREAD * threads
                && plane.height() / (rows + 1) >= LOWEST) {
            rows++;
        }
        Tile[] cut = new Tile[rows * columns];
        for (int i = 0; i < cut.length; i++) {
            cut[i] = new Tile(
                    plane,
                    row,
                    Workers.share(plane.width(), i % columns, columns),
                    Workers.share(plane.height(), i / columns, rows),
                    Workers.share(plane.width(), i % columns + 1, columns),
                    Workers.share(plane.height(), i / columns + 1, rows));
        }
        return cut;
    }

    private static int fewestRows(Plane plane, Step step, int row, int enoughForThreads) {
        int last = plane.height() - 1;
        if (step.callsUser()) {
            return last / (Tile.LAYER / row - 3) + 1;
        } else if (Tile.isSmall(plane)) {
            // One piece needs no halo, but with many layers it would not fit the cache.
            return step.onGrid().layers <= 5 ? 1 : last / USUAL + 1;
        } else if (step.feed != null) {
            return last / USUAL + 1;
        }
        // A tall tile must not border itself across a torus, because it could then not be taken in strips.
        return Math.max(last / TALLEST + 1, Math.min(last / USUAL + 1, Math.max(2, enoughForThreads)));
    }
}
