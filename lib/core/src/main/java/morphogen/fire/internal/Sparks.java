package morphogen.fire.internal;

import java.util.Arrays;
import morphogen.internal.Require;

/** A list of the round fire's sparks. It is one array of ints, because a large fire makes millions of sparks. */
final class Sparks {
    // The ints of a spark: its cell, its match, and its offset from the match's cell.
    static final int CELL = 0;
    static final int MATCH = 1;
    static final int DX = 2;
    static final int DY = 3;

    /** The number of ints in a spark. */
    static final int SPARK = 4;

    int[] list = new int[64 * SPARK];

    /** The index after the last spark. */
    int end;

    void add(int cell, int match, int dx, int dy) {
        makeRoom(SPARK);
        list[end + CELL] = cell;
        list[end + MATCH] = match;
        list[end + DX] = dx;
        list[end + DY] = dy;
        end += SPARK;
    }

    /** Adds a stretch of another list. */
    void addAll(Sparks other, int from, int to) {
        makeRoom(to - from);
        System.arraycopy(other.list, from, list, end, to - from);
        end += to - from;
    }

    /** Makes sure that so many more ints fit. */
    void makeRoom(int ints) {
        if (end + ints > list.length) {
            Require.memory("This fire's front", 12L * (end + ints));
            list = Arrays.copyOf(list, 2 * (end + ints));
        }
    }
}
