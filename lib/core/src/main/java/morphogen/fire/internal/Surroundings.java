package morphogen.fire.internal;

import morphogen.internal.geometry.Plane;

/**
 * Finds the square of cells around a cell, or the cube in a volume, whose slices lie one after another in an array.
 * Each thread needs its own instance.
 */
public final class Surroundings {
    final Plane plane;
    final int width;
    final int height;
    final int depth;
    final int reach;

    /** Multiplying by this and shifting divides by the width, several times quicker than dividing does. */
    private final long inverseWidth;

    private final int shift;

    final int reachZ;
    private final int[] atEdge;

    /** What {@link #around} gives away from the edges. */
    final int[] inside;

    public Surroundings(Plane plane, int depth, int reach) {
        shift = 30 + 32 - Integer.numberOfLeadingZeros(plane.width());
        inverseWidth = (1L << shift) / plane.width() + 1;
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

    /** One for another thread. */
    Surroundings copy() {
        return new Surroundings(plane, depth, reach);
    }

    /** A cell's row, counted through all slices. */
    int row(int cell) {
        return (int) ((cell * inverseWidth) >>> shift);
    }

    /** Whether no edge cuts through a cell's surroundings. */
    boolean isInside(int cell) {
        int row = row(cell);
        int x = cell - row * width;
        int z = depth == 1 ? 0 : row / height;
        int y = row - z * height;
        return x >= reach && x < width - reach && y >= reach && y < height - reach && z >= reachZ && z < depth - reachZ;
    }

    /** The offsets from a cell to the cells around it, row by row. The next call may overwrite the array. */
    int[] around(int cell) {
        return isInside(cell) ? inside : folded(cell, cell % width, row(cell) % height, row(cell) / height);
    }

    /** Fills in the numbers around a cell. */
    public int[] numbers(int[] cells, int cell, int[] numbers) {
        int[] around = around(cell);
        for (int place = 0; place < around.length; place++) {
            numbers[place] = cells[cell + around[place]];
        }
        return numbers;
    }

    /** Whether the k-th of the nine cells around a cell in a plane is real, and not an edge cell repeated. */
    boolean isOnGrid(int cell, int k) {
        int x = cell % width + k % 3 - 1;
        int y = cell / width + k / 3 - 1;
        return plane.wraps() || (plane.column(x) == x && plane.row(y) == y);
    }

    /** The slice that stands for z, which may lie beyond the edge. */
    int slice(int z) {
        return plane.wraps() && (z < 0 || z >= depth) ? Math.floorMod(z, depth) : Math.max(0, Math.min(depth - 1, z));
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
