package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The buffer in which one thread works on tiles. It is large, so one call of the engine leaves it for the next. */
final class Workbench {
    /** In cells times passes. After so much work it pays to look for the cache lines, or to look again. */
    private static final long WORTH_ALIGNING = 500_000;

    /** There are never more sets here than calls have been under way at once. The latest is taken first. */
    private static final Deque<Workbench[]> SPARE = new ConcurrentLinkedDeque<>();

    /** It may hold anything. */
    final double[] buffer;

    private int lineStart;
    private long workSinceAligning;

    private Workbench(int length) {
        buffer = new double[length];
    }

    /** So many, with buffers of at least a length. */
    static Workbench[] take(int count, int length) {
        Workbench[] spare = SPARE.pollLast();
        Workbench[] taken = new Workbench[count];
        Arrays.setAll(
                taken,
                i -> spare != null && i < spare.length && spare[i].buffer.length >= length
                        ? spare[i]
                        : new Workbench(length));
        return taken;
    }

    static void giveBack(Workbench[] benches) {
        SPARE.addLast(benches);
    }

    /**
     * The first index from {@code from} on at which a cache line starts. A vector that straddles two lines is slower to
     * load and to store. Java does not say where an array lies, so this times a column of the loop at each index, which
     * spoils what the buffer holds. Java may also move the array, so the answer is only kept for a while.
     *
     * @param from a multiple of {@link Lanes#MOST}
     * @param work the cells times passes that are about to be done
     */
    int aligned(int from, Loop loop, int rows, int uniforms, long work) {
        workSinceAligning += Math.min(work, WORTH_ALIGNING);
        if (loop.lanes() > 1 && workSinceAligning >= WORTH_ALIGNING) {
            workSinceAligning = 0;
            double[] zeros = new double[uniforms];
            long quickest = Long.MAX_VALUE;
            for (int i = 0; i < 3 * Lanes.MOST; i++) {
                long nanos = Loops.time(loop, buffer, from + i % Lanes.MOST, rows, zeros);
                if (nanos < quickest) {
                    quickest = nanos;
                    lineStart = i % Lanes.MOST;
                }
            }
        }
        return from + lineStart;
    }
}
