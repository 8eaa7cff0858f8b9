package morphogen.fire.internal;

import static morphogen.fire.internal.Blocks.SIDE;

import morphogen.internal.geometry.Plane;

/**
 * Finds the cells of a block that get enough heat from the burnt cells around them, whichever fire those belong to. The
 * heats of a row of eight cells are the eight bytes of a long, so one addition serves them all.
 */
final class Heat {
    /** Heat goes no further than this. */
    private static final int MARGIN = 2;

    /** The rows or columns of a block with its margins. */
    static final int WINDOW = SIDE + 2 * MARGIN;

    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

    /** Multiplying by this gathers the top bits of the eight bytes in the highest byte. */
    private static final long GATHER = 0x0002_0408_1020_4081L;

    private final Surroundings surroundings;
    private final Blocks blocks;
    private final long[] burnt;

    /** The heat of a burnt cell at a distance of 0, 1 and 2 along one axis. The heats of the two axes are multiplied. */
    private final int own;

    private final int near;
    private final int far;

    /** Added to a cell's heat, this sets the byte's top bit if the heat is enough. */
    private final long lacking;

    /** For each pattern of six burnt cells in the left or the right half of a window's row, the heat that it gives. */
    private final long[] fromLeft = new long[1 << (WINDOW / 2)];

    private final long[] fromRight = new long[fromLeft.length];

    /** The array holds each block's set of burnt cells, and may change between calls. */
    Heat(Surroundings surroundings, Blocks blocks, long[] burnt, Front.FireRule fire) {
        this.surroundings = surroundings;
        this.blocks = blocks;
        this.burnt = burnt;
        own = fire.heat().applyAsInt(0);
        near = fire.heat().applyAsInt(1);
        far = fire.heat().applyAsInt(2);
        lacking = (128 - fire.needed()) * EACH_BYTE;
        for (int pattern = 1; pattern < fromLeft.length; pattern++) {
            int first = Integer.numberOfTrailingZeros(pattern);
            int rest = pattern & (pattern - 1);
            fromLeft[pattern] = fromLeft[rest] + fromColumn(first - MARGIN);
            fromRight[pattern] = fromRight[rest] + fromColumn(first - MARGIN + WINDOW / 2);
        }
    }

    private long fromColumn(int burntX) {
        long heats = 0;
        for (int x = 0; x < SIDE; x++) {
            int distance = Math.abs(x - burntX);
            heats |= (long) (distance == 0 ? own : distance == 1 ? near : distance == 2 ? far : 0) << (8 * x);
        }
        return heats;
    }

    /**
     * The set of a block's cells that are hot enough.
     *
     * @param rows room for {@link #WINDOW} numbers, which each thread needs for itself
     */
    long hotCells(int block, long[] rows) {
        Plane plane = surroundings.plane;
        int left = blocks.left(block);
        int top = blocks.top(block);
        boolean inside =
                left > 0 && top > 0 && left + SIDE + MARGIN <= plane.width() && top + SIDE + MARGIN <= plane.height();
        for (int y = 0; y < WINDOW; y++) {
            rows[y] = 0;
        }
        for (int dz = -surroundings.reachZ; dz <= surroundings.reachZ; dz++) {
            int z = surroundings.slice(blocks.slice(block) + dz);
            if (inside) {
                int middle = blocks.at(left, top, z);
                addRows(middle - blocks.across, SIDE - MARGIN, MARGIN, rows, 0);
                addRows(middle, 0, SIDE, rows, MARGIN);
                addRows(middle + blocks.across, 0, MARGIN, rows, MARGIN + SIDE);
            } else {
                addRowsAtEdge(left, top, z, rows);
            }
        }
        long hot = 0;
        for (int y = 0; y < SIDE; y++) {
            long heats = far * (rows[y] + rows[y + 4]) + near * (rows[y + 1] + rows[y + 3]) + own * rows[y + 2];
            hot |= ((((heats + lacking) & (EACH_BYTE << 7)) * GATHER) >>> 56) << (SIDE * y);
        }
        return hot;
    }

    /** Adds the heat that some rows of a block, and the margins beside them, give to their own cells. */
    private void addRows(int block, int firstRow, int count, long[] rows, int at) {
        long before = burnt[block - 1] >>> (SIDE * firstRow + SIDE - MARGIN);
        long middle = burnt[block] >>> (SIDE * firstRow);
        long after = burnt[block + 1] >>> (SIDE * firstRow);
        for (int y = 0; y < count; y++, before >>>= SIDE, middle >>>= SIDE, after >>>= SIDE) {
            rows[at + y] +=
                    alongRow((int) ((before & 3) | ((middle & 0xff) << MARGIN) | ((after & 3) << (MARGIN + SIDE))));
        }
    }

    /** The same for a whole window that an edge cuts through. It looks at the cells one by one. */
    private void addRowsAtEdge(int left, int top, int z, long[] rows) {
        Plane plane = surroundings.plane;
        for (int y = 0; y < WINDOW; y++) {
            int row = plane.row(top + y - MARGIN);
            int pattern = 0;
            for (int x = 0; x < WINDOW; x++) {
                int column = plane.column(left + x - MARGIN);
                pattern |= (int) ((burnt[blocks.at(column, row, z)] >>> (SIDE * (row & 7) + (column & 7))) & 1) << x;
            }
            rows[y] += alongRow(pattern);
        }
    }

    private long alongRow(int pattern) {
        return fromLeft[pattern & (fromLeft.length - 1)] + fromRight[pattern >> (WINDOW / 2)];
    }
}
