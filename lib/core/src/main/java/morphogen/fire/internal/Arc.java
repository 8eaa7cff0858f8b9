package morphogen.fire.internal;

import static morphogen.fire.internal.Sparks.CELL;
import static morphogen.fire.internal.Sparks.SPARK;

/**
 * A part of a round fire's front, with the place where it started. To describe that place cheaply, the grid is divided
 * into 64 bands of columns, and also into 64 bands of rows.
 *
 * @param across has a bit for each band of columns, which is 1 if the arc had a spark there
 * @param down the same for the bands of rows
 */
record Arc(Lighter lighter, long across, long down) {
    private static final int BANDS = Long.SIZE;

    /** The arc of the sparks that a lighter has now. */
    static Arc of(Lighter lighter, Surroundings surroundings) {
        long across = 0;
        long down = 0;
        Sparks sparks = lighter.sparks();
        for (int s = 0; s < sparks.end; s += SPARK) {
            int y = surroundings.row(sparks.list[s + CELL]);
            int x = sparks.list[s + CELL] - y * surroundings.width;
            across |= 1L << ((long) x * BANDS / surroundings.width);
            down |= 1L << ((long) y * BANDS / surroundings.height);
        }
        return new Arc(lighter, across, down);
    }

    /**
     * The number of ticks for which two arcs stay apart, if they are not near at first. A whole band then lies between
     * them. In every tick, each arc reaches one cell further into that band.
     */
    static int ticksApart(Surroundings surroundings) {
        return Math.min(surroundings.width, surroundings.height) / BANDS / 2;
    }

    boolean isNear(Arc other) {
        return (widened(across) & other.across) != 0 && (widened(down) & other.down) != 0;
    }

    /** Adds the bands on either side. On a torus, the last band lies beside the first. */
    private static long widened(long bands) {
        return bands | Long.rotateLeft(bands, 1) | Long.rotateRight(bands, 1);
    }

    /** Each thread has its own stripe of rows. This gives the thread whose stripe holds the middle of the arc. */
    int home(int threads) {
        int top = Long.numberOfTrailingZeros(down);
        int bottom = BANDS - 1 - Long.numberOfLeadingZeros(down);
        return (top + bottom) / 2 * threads / BANDS;
    }
}
