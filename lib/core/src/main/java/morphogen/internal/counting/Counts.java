package morphogen.internal.counting;

import java.util.Arrays;
import morphogen.internal.Require;
import morphogen.internal.Text;

/** A count for each cell, in a byte where that is enough. */
public final class Counts {
    private static final byte[] NO_BYTES = {};
    private static final int[] NO_INTS = {};

    /** The counts as unsigned bytes. It is empty if they need ints, and then {@code large} has them. */
    public final byte[] small;

    final int[] large;

    Counts(int cells, boolean fitInBytes) {
        long bytes = fitInBytes ? cells : 4L * cells;
        if (bytes > 1 << 22) {
            Require.memory("Counting around " + Text.count(cells, "cell"), bytes);
        }
        small = fitInBytes ? new byte[cells] : NO_BYTES;
        large = fitInBytes ? NO_INTS : new int[cells];
    }

    /** The counts of these cells, in this order. */
    public Counts picked(int[] cells) {
        Counts picked = new Counts(cells.length, false);
        Arrays.setAll(picked.large, i -> at(cells[i]));
        return picked;
    }

    public int at(int cell) {
        return cell < small.length ? small[cell] & 255 : large[cell];
    }
}
