package morphogen.reaction.internal.stencil;

import morphogen.internal.geometry.Plane;

/**
 * A rectangle of the grid, worked on in a buffer that fits the cache. The buffer has a layer for each chemical.
 *
 * <p>Where the tile borders another, it is loaded with a halo of that one's cells. Each pass leaves the outermost
 * of them out of date, so a halo 8 cells deep lasts for 8 passes, in which the tile needs no other. Where it borders a
 * wall, or itself across a torus, the cells beyond are copied from its own before each pass.
 *
 * <p>Each pass moves the cells up and to the left in the buffer: see {@link Loop}. A "corner" is the index at which
 * the tile's first cell lies at the moment.
 */
final class Tile {
    static final int WIDEST = 128;
    static final int DEEPEST_HALO = 16;

    /**
     * Room for both halos, for a vector that overshoots, and for four cache lines more. A row is then an odd number of
     * cache lines long, so a column spreads over the whole cache. And no two nearby cells of a column lie about 4 kB
     * apart: a processor mistakes such addresses for each other at first, and makes a load wait for a store.
     */
    static final int PADDING = 2 * DEEPEST_HALO + 5 * Lanes.MOST;

    /**
     * Room for the tallest tile and its halos. Distances that are constants let the compiler drop the bounds checks.
     * This one is a multiple of 4 kB, so what holds for the addresses within a layer also holds between layers.
     */
    static final int LAYER = ((WIDEST + PADDING) * (WIDEST + 2 * DEEPEST_HALO + 12) + 511) & -512;

    final int width;
    final int height;
    private final int left;
    private final int top;
    private final Plane plane;
    private final int row;

    // 1 on a side that borders another tile, and else 0.
    private final int openLeft;
    private final int openRight;
    private final int openTop;
    private final int openBottom;

    Tile(Plane plane, int row, int left, int top, int right, int bottom) {
        this.plane = plane;
        this.row = row;
        this.left = left;
        this.top = top;
        width = right - left;
        height = bottom - top;
        openLeft = (plane.wraps() ? width < plane.width() : left > 0) ? 1 : 0;
        openRight = (plane.wraps() ? width < plane.width() : right < plane.width()) ? 1 : 0;
        openTop = (plane.wraps() ? height < plane.height() : top > 0) ? 1 : 0;
        openBottom = (plane.wraps() ? height < plane.height() : bottom < plane.height()) ? 1 : 0;
    }

    /** Copies a layer's halos from the grid into the buffer, and unless they are there already, its own cells. */
    void load(double[] grid, double[] buffer, int corner, int halo, boolean onlyHalos) {
        int before = openLeft * halo;
        int after = openRight * halo;
        int columnBefore = plane.column(left - before);
        int columnAfter = plane.column(left + width);
        for (int y = -openTop * halo; y < height + openBottom * halo; y++) {
            int source = plane.row(top + y) * plane.width();
            int target = corner + y * row;
            copy(grid, source + columnBefore, buffer, target - before, before);
            copy(grid, source + left, buffer, target, onlyHalos && y >= 0 && y < height ? 0 : width);
            copy(grid, source + columnAfter, buffer, target + width, after);
        }
    }

    /** Copies to the grid the cells that other tiles' halos cover, or all cells. */
    void store(double[] buffer, int corner, double[] grid, int halo, boolean onlyHalos) {
        for (int y = 0; y < height; y++) {
            int source = corner + y * row;
            int target = (top + y) * plane.width() + left;
            if (onlyHalos && y >= openTop * halo && y < height - openBottom * halo) {
                copy(buffer, source, grid, target, openLeft * halo);
                copy(buffer, source + width - halo, grid, target + width - halo, openRight * halo);
            } else {
                copy(buffer, source, grid, target, width);
            }
        }
    }

    private static void copy(double[] from, int source, double[] to, int target, int length) {
        if (length > 0) {
            System.arraycopy(from, source, to, target, length);
        }
    }

    boolean isFinite(double[] buffer, int corner) {
        for (int y = 0; y < height; y++) {
            if (!isFinite(buffer, corner + y * row, corner + y * row + width)) {
                return false;
            }
        }
        return true;
    }

    static boolean isFinite(double[] values, int from, int to) {
        // A sum is finite only if all its terms are, so four values need one test. If it overflows, they are looked at
        // singly.
        int i = from;
        while (i < to - 3 && Double.isFinite(values[i] + values[i + 1] + (values[i + 2] + values[i + 3]))) {
            i += 4;
        }
        for (; i < to; i++) {
            if (!Double.isFinite(values[i])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Fills a layer's ghost cells, which lie beyond the sides that have no halo. A torus wraps, and a wall is a mirror.
     * Where a wall is held at a value, the mirror image is turned over, so that the two meet at that value.
     *
     * @param held the values of the left, right, top and bottom walls, with NaN for a wall that is not held
     */
    void fillBeyond(double[] buffer, int corner, int halo, int reach, double[] held) {
        int first = corner - openTop * halo * row;
        int rows = height + (openTop + openBottom) * halo;
        for (int far = 1; far <= reach; far++) {
            int inward = plane.wraps() ? width : 2 * far - 1;
            fillLine(buffer, first - far, inward, row, (1 - openLeft) * rows, held[0]);
            fillLine(buffer, first + width - 1 + far, -inward, row, (1 - openRight) * rows, held[1]);
        }
        int before = openLeft == 1 ? halo : reach;
        int columns = before + width + (openRight == 1 ? halo : reach);
        for (int far = 1; far <= reach; far++) {
            int inward = (plane.wraps() ? height : 2 * far - 1) * row;
            fillLine(buffer, corner - before - far * row, inward, 1, (1 - openTop) * columns, held[2]);
            fillLine(
                    buffer,
                    corner - before + (height - 1 + far) * row,
                    -inward,
                    1,
                    (1 - openBottom) * columns,
                    held[3]);
        }
    }

    private static void fillLine(double[] buffer, int first, int inward, int stride, int count, double held) {
        if (Double.isNaN(held)) {
            for (int n = 0, i = first; n < count; n++, i += stride) {
                buffer[i] = buffer[i + inward];
            }
        } else {
            for (int n = 0, i = first; n < count; n++, i += stride) {
                buffer[i] = 2 * held - buffer[i + inward];
            }
        }
    }

    /** Asks a feed about the tile's cells and so much of its halos. */
    void feed(Step.Feed feed, double[] buffer, int corner, int halo, long pass) {
        int before = openLeft * halo;
        for (int y = -openTop * halo; y < height + openBottom * halo; y++) {
            int first = corner + y * row;
            feed.fill(buffer, first - before, first + width + openRight * halo, left - before, top + y, pass);
        }
    }

    /**
     * Computes the tile's cells and so much of its halos.
     *
     * @param corner where the first cell will lie afterwards
     * @param aligned an index at which a cache line starts
     */
    void sweep(Loop loop, double[] buffer, int corner, int halo, double[] uniforms, int aligned) {
        int first = corner - openTop * halo * row;
        int rows = height + (openTop + openBottom) * halo;
        int from = first - openLeft * halo;
        int lanes = loop.lanes();
        for (int i = from - ((from - aligned) & (lanes - 1)); i < first + width + openRight * halo; i += lanes) {
            loop.run(buffer, i, rows, uniforms);
        }
    }
}
