package morphogen.fire.internal;

import java.util.function.IntConsumer;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;

/**
 * Cuts a fire's cells into blocks of 8 × 8, so that a set of a block's cells fits in a long. Bit 8·y + x stands for the
 * cell that lies x to the right of the block's corner and y below it. In a volume, each slice has its own blocks.
 */
final class Blocks {
    static final int SIDE = 8;

    final int across;
    final int count;

    private final int down;
    private final Surroundings surroundings;
    private final Plane plane;

    /** The x, y and z of each block's corner. Looking them up is quicker than dividing. */
    private final int[] corners;

    Blocks(Surroundings surroundings) {
        this.surroundings = surroundings;
        plane = surroundings.plane;
        across = (plane.width() - 1) / SIDE + 1;
        down = (plane.height() - 1) / SIDE + 1;
        count = across * down * surroundings.depth;
        // The front keeps some numbers for each block too, and a step may hold an answer for every cell.
        Require.memory("This fire", 100L * count + 4L * plane.width() * plane.height() * surroundings.depth);
        corners = new int[3 * count];
        for (int z = 0, i = 0; z < surroundings.depth; z++) {
            for (int y = 0; y < plane.height(); y += SIDE) {
                for (int x = 0; x < plane.width(); x += SIDE, i += 3) {
                    corners[i] = x;
                    corners[i + 1] = y;
                    corners[i + 2] = z;
                }
            }
        }
    }

    int left(int block) {
        return corners[3 * block];
    }

    int top(int block) {
        return corners[3 * block + 1];
    }

    int slice(int block) {
        return corners[3 * block + 2];
    }

    /** The index of the block's first cell. */
    int corner(int block) {
        return (slice(block) * plane.height() + top(block)) * plane.width() + left(block);
    }

    /** The index of the first cell in a set. */
    int firstCell(int corner, long set) {
        int bit = Long.numberOfTrailingZeros(set);
        return corner + (bit >> 3) * plane.width() + (bit & 7);
    }

    /** The block that holds a cell of the grid. */
    int at(int x, int y, int z) {
        return (z * down + (y >> 3)) * across + (x >> 3);
    }

    /** Visits each block that a set of cells reaches into, also across the edges. It may visit a block twice. */
    void forEachNear(int block, long set, IntConsumer visit) {
        // Lays the eight rows over each other, which shows the columns that the set has cells in.
        long halves = set | (set >>> 32);
        long quarters = halves | (halves >>> 16);
        int columns = (int) (quarters | (quarters >>> 8)) & 0xff;
        int reach = surroundings.reach;
        int fromX = left(block) + Integer.numberOfTrailingZeros(columns) - reach;
        int toX = left(block) + 31 - Integer.numberOfLeadingZeros(columns) + reach;
        int fromY = top(block) + Long.numberOfTrailingZeros(set) / SIDE - reach;
        int toY = top(block) + (63 - Long.numberOfLeadingZeros(set)) / SIDE + reach;
        for (int dz = -surroundings.reachZ; dz <= surroundings.reachZ; dz++) {
            int z = surroundings.slice(slice(block) + dz);
            for (int y = fromY; y <= toY; y = inNextBlock(y, plane.height())) {
                for (int x = fromX; x <= toX; x = inNextBlock(x, plane.width())) {
                    visit.accept(at(plane.column(x), plane.row(y), z));
                }
            }
        }
    }

    /** The next x or y that may lie in another block. Beyond an edge, any may. */
    private static int inNextBlock(int place, int size) {
        return place < 0 || place >= size ? place + 1 : Math.min(size, (place | (SIDE - 1)) + 1);
    }
}
