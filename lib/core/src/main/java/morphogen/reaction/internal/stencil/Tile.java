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
     * Room for a square tile and its halos. Distances that are constants let the compiler drop the bounds checks. This
     * one is a multiple of 4 kB and 2 kB more. A cell then has another place in the cache in the next layer, and nearby
     * cells of two layers still do not lie about 4 kB apart. A taller tile runs on into the next layer, whose first
     * strips have been stored by then.
     */
    static final int LAYER = (((WIDEST + PADDING) * (WIDEST + 2 * DEEPEST_HALO + 12) + 511) & -512) + 256;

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

    /** The tile's cells, and halos of this depth. */
    Rectangle cells(int halo) {
        return new Rectangle(-openLeft * halo, -openTop * halo, width + openRight * halo, height + openBottom * halo);
    }

    /** Whether a grid fits the cache as a whole. */
    static boolean isSmall(Plane plane) {
        return Math.max(plane.width(), plane.height()) <= WIDEST;
    }

    boolean liesInLargeGrid() {
        return !isSmall(plane);
    }

    /** The distance in the buffer by which the cells move, if they go so many cells up and to the left. */
    int drift(int cells) {
        return cells * (row + 1);
    }

    /** Whether its left side borders its own right side. Each pass must then take whole rows. */
    boolean wrapsAcross() {
        return plane.wraps() && openLeft == 0;
    }

    boolean wrapsDown() {
        return plane.wraps() && openTop == 0;
    }

    /** Copies some rows of a layer from the grid into the buffer. The tile's own cells may be there already. */
    void load(double[] grid, double[] buffer, int corner, Rectangle rows, boolean onlyHalos) {
        int before = -rows.left();
        int after = rows.right() - width;
        int columnBefore = plane.column(left - before);
        int columnAfter = plane.column(left + width);
        boolean inOnePiece = before <= left && left + rows.right() <= plane.width();
        for (int y = rows.top(); y < rows.bottom(); y++) {
            boolean stayed = onlyHalos && y >= 0 && y < height;
            if (stayed && before + after == 0) {
                continue;
            }
            int source = plane.row(top + y) * plane.width();
            int target = corner + y * row;
            if (inOnePiece && !stayed) {
                copy(grid, source + columnBefore, buffer, target - before, before + width + after);
            } else {
                copy(grid, source + columnBefore, buffer, target - before, before);
                copy(grid, source + left, buffer, target, stayed ? 0 : width);
                copy(grid, source + columnAfter, buffer, target + width, after);
            }
        }
    }

    /** Copies some rows of a layer to the grid: the cells that other tiles' halos cover, or all cells. */
    void store(double[] buffer, int corner, double[] grid, Rectangle rows, int halo, boolean onlyHalos) {
        for (int y = rows.top(); y < rows.bottom(); y++) {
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

    boolean isFinite(double[] buffer, int corner, Rectangle rows) {
        for (int y = rows.top(); y < rows.bottom(); y++) {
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

    /** Whether a block reads ghost cells, which lie beyond the sides that have no halo. */
    boolean readsBeyond(Rectangle block, int reach) {
        return (openLeft == 0 && block.left() < reach)
                || (openRight == 0 && block.right() > width - reach)
                || (openTop == 0 && block.top() < reach)
                || (openBottom == 0 && block.bottom() > height - reach);
    }

    /**
     * Fills the ghost cells that a block reads in one layer. It must fill no others, because their places may hold
     * results by now. A torus wraps, and a wall is a mirror. Where a wall is held at a value, the mirror image is
     * turned over, so that the two meet at that value.
     *
     * @param held the values of the left, right, top and bottom walls, with NaN for a wall that is not held
     */
    void fillBeyond(double[] buffer, int corner, Rectangle block, int reach, double[] held) {
        Rectangle read =
                new Rectangle(block.left() - reach, block.top() - reach, block.right() + reach, block.bottom() + reach);
        int firstRow = openTop == 1 ? read.top() : Math.max(0, read.top());
        int rows = (openBottom == 1 ? read.bottom() : Math.min(height, read.bottom())) - firstRow;
        int first = corner + firstRow * row;
        for (int far = 1; far <= reach; far++) {
            int inward = plane.wraps() ? width : 2 * far - 1;
            if (openLeft == 0 && -far >= read.left()) {
                fillLine(buffer, first - far, inward, row, rows, held[0]);
            }
            if (openRight == 0 && width + far <= read.right()) {
                fillLine(buffer, first + width - 1 + far, -inward, row, rows, held[1]);
            }
        }
        int columns = read.right() - read.left();
        for (int far = 1; far <= reach; far++) {
            int inward = (plane.wraps() ? height : 2 * far - 1) * row;
            if (openTop == 0 && -far >= read.top()) {
                fillLine(buffer, corner + read.left() - far * row, inward, 1, columns, held[2]);
            }
            if (openBottom == 0 && height + far <= read.bottom()) {
                fillLine(buffer, corner + read.left() + (height - 1 + far) * row, -inward, 1, columns, held[3]);
            }
        }
    }

    private void fillLine(double[] buffer, int first, int inward, int stride, int count, double held) {
        if (plane.wraps() || Double.isNaN(held)) {
            for (int n = 0, i = first; n < count; n++, i += stride) {
                buffer[i] = buffer[i + inward];
            }
        } else {
            for (int n = 0, i = first; n < count; n++, i += stride) {
                buffer[i] = 2 * held - buffer[i + inward];
            }
        }
    }

    /** Asks a feed about the cells of a block. */
    void feed(Step.Feed feed, double[] buffer, int corner, Rectangle block, long pass) {
        for (int y = block.top(); y < block.bottom(); y++) {
            int first = corner + y * row;
            feed.fill(buffer, first + block.left(), first + block.right(), left + block.left(), top + y, pass);
        }
    }

    /**
     * Computes the cells of a block, in whole vectors.
     *
     * @param corner where the tile's first cell will lie afterwards
     * @param aligned an index at which a cache line starts
     */
    void sweep(Loop loop, double[] buffer, int corner, Rectangle block, double[] uniforms, int aligned) {
        int first = corner + block.top() * row;
        int from = first + block.left();
        int lanes = loop.lanes();
        for (int i = from - ((from - aligned) & (lanes - 1)); i < first + block.right(); i += lanes) {
            loop.run(buffer, i, block.bottom() - block.top(), uniforms);
        }
    }
}
