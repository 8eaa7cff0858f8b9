package morphogen.fire.internal;

import static morphogen.fire.internal.Sparks.CELL;
import static morphogen.fire.internal.Sparks.SPARK;

/**
 * A part of a round fire's front, and where it lay when it was cut off. To tell that cheaply, the grid is divided into
 * 64 bands across and 64 bands down.
 *
 * @param across a bit for each band across that it had sparks in
 * @param down the same for the bands down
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
     * For how many ticks two arcs that are not near each other touch no cell in common. A whole band lies between
     * them, and each reaches one cell further into it with every tick.
     */
    static int ticksApart(Surroundings surroundings) {
        return Math.min(surroundings.width, surroundings.height) / BANDS / 2;
    }

    boolean isNear(Arc other) {
        return (widened(across) & other.across) != 0 && (widened(down) & other.down) != 0;
    }

    /** With the bands on either side. On a torus, the last band lies beside the first. */
    private static long widened(long bands) {
        return bands | Long.rotateLeft(bands, 1) | Long.rotateRight(bands, 1);
    }

    /** The thread that should take it, if each of so many looks after a stripe of the grid. */
    int home(int threads) {
        int top = Long.numberOfTrailingZeros(down);
        int bottom = BANDS - 1 - Long.numberOfLeadingZeros(down);
        return (top + bottom) / 2 * threads / BANDS;
    }
}
