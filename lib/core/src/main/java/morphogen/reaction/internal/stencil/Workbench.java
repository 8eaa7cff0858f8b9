package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The buffer in which one thread works on tiles. It is large, so one call of the engine leaves it for the next. */
final class Workbench {
    /** In cells times passes. After so much work it pays to look for the cache lines. */
    private static final long WORTH_ALIGNING = 500_000;

    private static final long WORTH_ALIGNING_AGAIN = 20_000_000;

    /** Fewer or shorter trials chose a slow index about half of the time. */
    private static final int TRIALS = 5;

    private static final int TRIAL_COLUMNS = 8;
    private static final int TRIAL_ROWS = 32;

    /** There are never more sets here than calls have been under way at once. The latest is taken first. */
    private static final Deque<Workbench[]> SPARE = new ConcurrentLinkedDeque<>();

    /** It may hold anything. */
    final double[] buffer;

    private int lineStart;
    private long workUntilAligning = WORTH_ALIGNING;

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
     * load and to store. Java does not say where an array lies, so this times some columns of the loop at each index, which
     * spoils what the buffer holds. Java may also move the array, so the answer is only kept for a while.
     *
     * @param from a multiple of {@link Lanes#MOST}
     * @param work the cells times passes that are about to be done
     */
    int aligned(int from, Loop loop, int rows, int uniforms, long work) {
        workUntilAligning -= Math.min(work, WORTH_ALIGNING_AGAIN);
        if (loop.lanes() > 1 && workUntilAligning <= 0) {
            workUntilAligning = WORTH_ALIGNING_AGAIN;
            double[] zeros = new double[uniforms];
            long quickest = Long.MAX_VALUE;
            for (int i = 0; i < TRIALS * Lanes.MOST; i++) {
                long begun = System.nanoTime();
                for (int column = 0; column < TRIAL_COLUMNS; column++) {
                    loop.run(buffer, from + i % Lanes.MOST + column * Lanes.MOST, Math.min(rows, TRIAL_ROWS), zeros);
                }
                long nanos = System.nanoTime() - begun;
                if (nanos < quickest) {
                    quickest = nanos;
                    lineStart = i % Lanes.MOST;
                }
            }
        }
        return from + lineStart;
    }
}
