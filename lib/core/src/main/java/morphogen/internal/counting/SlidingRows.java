package morphogen.internal.counting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/**
 * Slides masks down a band of rows, as a sliding window. From one row to the next, a count changes only by the cells
 * that enter the mask and those that leave it. These changes fit in four bits, so each byte serves two cells: one from
 * the left half of the row and one from the right half. Each thread needs its own instance.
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

    /**
     * The packed rows under the masks, and the row that has just left them, each with a halo of reachX cells on both
     * sides. It starts out empty, as the counts do.
     */
    private final byte[] window;

    private final int stride;

    /** The length of those rows together. New rows are appended, and a full window moves its last rows to its start. */
    private final int span;

    private int end;

    /** The columns that the halos repeat. */
    private final int[] leftHalo;

    private final int[] rightHalo;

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
        leftHalo = IntStream.range(-reachX, 0).map(plane::column).toArray();
        rightHalo = IntStream.range(0, reachX)
                .map(x -> plane.column(plane.width() + x))
                .toArray();
        padded = new byte[width / 2 + stride];
        changes = new byte[width];
    }

    /** Slides the masks down row by row. Once they are full, it calls {@code reached} with each row of the band. */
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
        int row = plane.row(y) * plane.width();
        System.arraycopy(cells, row, padded, reachX, plane.width());
        for (int x = 0, right = reachX + plane.width(); x < reachX; x++) {
            padded[x] = cells[row + leftHalo[x]];
            padded[right + x] = cells[row + rightHalo[x]];
        }
        if (end == window.length) {
            System.arraycopy(window, end - span, window, 0, span);
            end = span;
        }
        loops.pack(padded, width / 2, window, end);
        end += stride;
    }

    /** An action that updates the counts from the row above to this row, for a mask whose counts fit in a byte. */
    Runnable sliding(Mask mask, byte[] counts) {
        int[] offsets = mask.changes(LoopChoice.SLIDING).stream()
                .flatMapToInt(part -> IntStream.of(offsets(part)))
                .toArray();
        return () -> add(offsets, counts);
    }

    /**
     * The same for any mask, times a factor. {@link CountingLoops#placeOfSum} finds a cell among the sums.
     *
     * @param kind the loops for masks of 0 and 1, or those for weights
     */
    Runnable sliding(Mask mask, int factor, int[] sums, LoopChoice kind) {
        List<Changes> parts = mask.changes(kind);
        int[][] offsets = parts.stream().map(this::offsets).toArray(int[][]::new);
        if (kind == LoopChoice.SLIDING) {
            return () -> {
                for (int[] part : offsets) {
                    add(part, changes);
                    loops.carry(changes, factor, sums);
                }
            };
        }
        int[] raised = parts.stream()
                .mapToInt(part -> CountingLoops.WEIGHTED_PAIRS * part.total())
                .toArray();
        byte[] weighted = new byte[2 * width];
        return () -> {
            for (int i = 0; i < offsets.length; i++) {
                loops.weighChanges(window, end, offsets[i], parts.get(i).weights(), weighted);
                loops.carryWeighted(weighted, raised[i], factor, sums);
            }
        };
    }

    /** Where the entering and leaving cells lie in the window, counted from the end of its newest row. */
    private int[] offsets(Changes part) {
        int[] offsets = new int[part.xs().length];
        Arrays.setAll(offsets, i -> (part.ys()[i] - reachY - 1) * stride + reachX + part.xs()[i]);
        return offsets;
    }

    private void add(int[] offsets, byte[] counts) {
        for (int first = 0; first < offsets.length; first += 2 * CountingLoops.PAIRS) {
            loops.addChanges(window, end, offsets, first, counts);
        }
    }
}
