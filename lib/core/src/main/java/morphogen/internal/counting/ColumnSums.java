package morphogen.internal.counting;

import morphogen.internal.geometry.Plane;

/** Prefix sums down the columns, kept only for the rows around the current one. Each thread needs its own instance. */
final class ColumnSums {
    private final CountingLoops loops;
    private final byte[] cells;
    private final Plane plane;
    private final int reachX;
    private final int reachY;

    /** Row reachY + 1 + dy holds the sums down to dy below the current row, with reachX columns of margin. */
    private final int[][] sums;

    private int y;

    /** Starts above the first row: call {@link #nextRow} to reach it. */
    ColumnSums(CountingLoops loops, byte[] cells, Plane plane, int reachX, int reachY, int firstRow) {
        this.loops = loops;
        this.cells = cells;
        this.plane = plane;
        this.reachX = reachX;
        this.reachY = reachY;
        sums = new int[2 * reachY + 2][plane.width() + 2 * reachX];
        y = firstRow - 2 * reachY - 1;
        while (y < firstRow - 1) {
            nextRow();
        }
    }

    void nextRow() {
        y++;
        int[] above = sums[sums.length - 1];
        int[] row = sums[0];
        System.arraycopy(sums, 1, sums, 0, sums.length - 1);
        sums[sums.length - 1] = row;
        int start = plane.row(y + reachY) * plane.width();
        for (int x = 0; x < plane.width(); x++) {
            row[reachX + x] = above[reachX + x] + cells[start + x];
        }
        for (int x = 1; x <= reachX; x++) {
            row[reachX - x] = row[reachX + plane.column(-x)];
            row[reachX + plane.width() - 1 + x] = row[reachX + plane.column(plane.width() - 1 + x)];
        }
    }

    /** The weighted count of on cells around each of the current row's cells in a stretch. */
    void count(Mask mask, int fromX, int toX, int[] counts) {
        loops.count(sums, reachX, reachY + 1, mask, fromX, toX, counts);
    }
}
