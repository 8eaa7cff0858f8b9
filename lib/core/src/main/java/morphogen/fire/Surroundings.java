package morphogen.fire;

import java.util.function.IntConsumer;
import morphogen.internal.Workers;
import morphogen.internal.loops.Plane;

/** Finds the square or cube of cells around a cell, in slices that lie one after another in an array. One per thread. */
final class Surroundings {
    private final Plane plane;
    private final int width;
    private final int height;
    private final int depth;
    private final int reach;
    private final int reachZ;
    private final int[] atEdge;

    /** What {@link #around} gives away from the edges. */
    final int[] inside;

    Surroundings(Plane plane, int depth, int reach) {
        this.plane = plane;
        this.width = plane.width();
        this.height = plane.height();
        this.depth = depth;
        this.reach = reach;
        reachZ = depth == 1 ? 0 : reach;
        int side = 2 * reach + 1;
        inside = new int[side * side * (2 * reachZ + 1)];
        atEdge = new int[inside.length];
        for (int k = 0; k < inside.length; k++) {
            inside[k] = ((k / side / side - reachZ) * height + k / side % side - reach) * width + k % side - reach;
        }
    }

    /** What to add to a cell's index to get each cell around it, row by row. Good until the next call. */
    int[] around(int cell) {
        int row = cell / width;
        int x = cell - row * width;
        int z = depth == 1 ? 0 : row / height;
        int y = row - z * height;
        boolean clear = x >= reach && x < width - reach && y >= reach && y < height - reach;
        return clear && z >= reachZ && z < depth - reachZ ? inside : folded(cell, x, y, z);
    }

    /** Whether the k-th of the nine cells around a cell in a plane is real, and not an edge cell repeated. */
    boolean isOnGrid(int cell, int k) {
        int x = cell % width + k % 3 - 1;
        int y = cell / width + k / 3 - 1;
        return plane.wraps() || (plane.column(x) == x && plane.row(y) == y);
    }

    /** Visits each burnt or boundary cell that shares a face with a cell that is neither. */
    void eachOnRim(int[] cells, IntConsumer visit) {
        for (int z = 0, row = 0; z < depth; z++) {
            int below = (slice(z - 1) - z) * width * height;
            int above = (slice(z + 1) - z) * width * height;
            for (int y = 0; y < height; y++, row += width) {
                Workers.checkInterrupt();
                int up = (plane.row(y - 1) - y) * width;
                int down = (plane.row(y + 1) - y) * width;
                for (int x = 0, cell = row; x < width; x++, cell++) {
                    if (isSpent(cells[cell])
                            && !(isSpent(cells[row + plane.column(x - 1)])
                                    && isSpent(cells[row + plane.column(x + 1)])
                                    && isSpent(cells[cell + up])
                                    && isSpent(cells[cell + down])
                                    && isSpent(cells[cell + below])
                                    && isSpent(cells[cell + above]))) {
                        visit.accept(cell);
                    }
                }
            }
        }
    }

    private static boolean isSpent(int number) {
        return number > 0 || number == Territories.BOUNDARY;
    }

    private int slice(int z) {
        return plane.wraps() ? Math.floorMod(z, depth) : Math.max(0, Math.min(depth - 1, z));
    }

    private int[] folded(int cell, int x, int y, int z) {
        for (int dz = -reachZ, k = 0; dz <= reachZ; dz++) {
            int slice = slice(z + dz);
            for (int dy = -reach; dy <= reach; dy++) {
                for (int dx = -reach; dx <= reach; dx++) {
                    atEdge[k++] = slice * width * height + plane.index(x + dx, y + dy) - cell;
                }
            }
        }
        return atEdge;
    }
}
