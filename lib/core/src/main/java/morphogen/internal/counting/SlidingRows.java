package morphogen.internal.counting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/**
 * Slides masks down a band of rows. From one row to the next, a count changes only by the cells that enter the mask
 * and those that leave it. Those changes are small, so each byte here serves two cells: its low half one in the left
 * half of the row, and its high half one in the right. One per thread.
 */
final class SlidingRows {
    /** The row's length, rounded up to suit the loops. */
    final int width;

    private final CountingLoops loops;
    private final Plane plane;
    private final byte[] cells;
    private final int reachX;
    private final int reachY;
    private final int from;

    /** The rows under the masks and the one that has just left, with margins. Rows above the band's first are empty. */
    private final byte[] window;

    private final int stride;

    /** The length of those rows. The window has room for more, and they move back to its start when it is full. */
    private final int span;

    private int end;

    private final byte[] padded;
    private final byte[] changes;

    SlidingRows(CountingLoops loops, Plane plane, byte[] cells, int reachX, int reachY, int from) {
        this.loops = loops;
        this.plane = plane;
        this.cells = cells;
        this.reachX = reachX;
        this.reachY = reachY;
        this.from = from;
        width = 2 * loops.roundedUp((plane.width() + 1) / 2);
        stride = loops.roundedUp(width / 2 + 2 * reachX);
        span = Math.multiplyExact(2 * reachY + 2, stride);
        window = new byte[Math.addExact(span, Math.max(span, 16 * stride))];
        end = span;
        padded = new byte[width / 2 + stride];
        changes = new byte[width];
    }

    /** Moves down row by row, sliding each time, and tells when the counts are those of one of the band's rows. */
    void down(int to, List<Runnable> masks, IntConsumer reached) {
        for (int y = from - 2 * reachY; y < to; y++) {
            Workers.checkInterrupt();
            append(y + reachY);
            for (int i = 0; i < masks.size(); i++) {
                masks.get(i).run();
            }
            if (y >= from) {
                reached.accept(y);
            }
        }
    }

    private void append(int y) {
        int last = plane.width() - 1;
        System.arraycopy(cells, plane.row(y) * plane.width(), padded, reachX, plane.width());
        for (int x = 1; x <= reachX; x++) {
            padded[reachX - x] = padded[reachX + plane.column(-x)];
            padded[reachX + last + x] = padded[reachX + plane.column(last + x)];
        }
        if (end == window.length) {
            System.arraycopy(window, end - span, window, 0, span);
            end = span;
        }
        loops.pack(padded, width / 2, window, end);
        end += stride;
    }

    /** Brings the counts of a mask that fits in a byte from the row above to this one, each time it is run. */
    Runnable sliding(Mask mask, byte[] counts) {
        int[] offsets = mask.layers().stream()
                .flatMapToInt(layer -> IntStream.of(offsets(layer)))
                .toArray();
        return () -> add(offsets, counts);
    }

    /** The same for any mask, times a factor. {@link CountingLoops#placeOfSum} finds a cell among the sums. */
    Runnable sliding(Mask mask, int factor, int[] sums) {
        List<Mask.Layer> layers = mask.layers();
        int[][] offsets = layers.stream().map(this::offsets).toArray(int[][]::new);
        return () -> {
            for (int i = 0; i < offsets.length; i++) {
                add(offsets[i], changes);
                loops.carry(changes, factor * layers.get(i).weight(), sums);
            }
        };
    }

    /** From the end of the newest row. */
    private int[] offsets(Mask.Layer layer) {
        int[] offsets = new int[layer.xs().length];
        Arrays.setAll(offsets, i -> (layer.ys()[i] - reachY - 1) * stride + reachX + layer.xs()[i]);
        return offsets;
    }

    private void add(int[] offsets, byte[] counts) {
        for (int first = 0; first < offsets.length; first += 2 * CountingLoops.PAIRS) {
            loops.addChanges(window, end, offsets, first, counts);
        }
    }
}
