package morphogen.internal.counting;

import morphogen.internal.geometry.Plane;

/** Prefix sums down the columns, kept only for the rows around the current one. Each thread needs its own instance. */
final class ColumnSums {
    private final CountingLoops loops;
    private final byte[] cells;
    private final Plane plane;
    private final int reachX;
    private final int reachY;

    /**
     * The sums down to each row from reachY + 1 above the current one to reachY below it, with reachX columns of margin.
     * New rows are appended, and a full window moves its last rows to its start.
     */
    private final int[] window;

    private final int stride;

    /** The length of those rows together. */
    private final int span;

    private int end;
    private int y;

    /** Starts above the first row: call {@link #nextRow} to reach it. */
    ColumnSums(CountingLoops loops, byte[] cells, Plane plane, int reachX, int reachY, int firstRow) {
        this.loops = loops;
        this.cells = cells;
        this.plane = plane;
        this.reachX = reachX;
        this.reachY = reachY;
        stride = plane.width() + 2 * reachX;
        span = Math.multiplyExact(2 * reachY + 2, stride);
        window = new int[Math.addExact(span, Math.max(span, 16 * stride) + CountingLoops.OVERSHOOT)];
        end = span;
        y = firstRow - 2 * reachY - 1;
        while (y < firstRow - 1) {
            nextRow();
        }
    }

    void nextRow() {
        y++;
        if (end + stride + CountingLoops.OVERSHOOT > window.length) {
            System.arraycopy(window, end - span, window, 0, span);
            end = span;
        }
        int row = end + reachX;
        int start = plane.row(y + reachY) * plane.width();
        for (int x = 0; x < plane.width(); x++) {
            window[row + x] = window[row - stride + x] + cells[start + x];
        }
        for (int x = 1; x <= reachX; x++) {
            window[row - x] = window[row + plane.column(-x)];
            window[row + plane.width() - 1 + x] = window[row + plane.column(plane.width() - 1 + x)];
        }
        end += stride;
    }

    /** Room for the counts of a row. */
    int[] newCounts() {
        return new int[plane.width() + CountingLoops.OVERSHOOT];
    }

    /** The weighted count of on cells around each of the current row's cells in a stretch. It may spoil later counts. */
    void count(Mask mask, int fromX, int toX, int[] counts) {
        int origin = end - (reachY + 1) * stride + reachX;
        loops.count(window, origin, mask.tapOffsets(stride), mask.tapWeight, fromX, toX, counts);
    }
}
