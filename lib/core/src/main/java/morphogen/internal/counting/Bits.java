package morphogen.internal.counting;

import java.util.concurrent.atomic.AtomicInteger;
import morphogen.internal.Workers;
import org.jspecify.annotations.Nullable;

/** Totals over arrays of 0 and 1, which a run's table asks for at every step. */
public final class Bits {
    private Bits() {}

    public static int count(byte[] cells) {
        return differences(cells, null);
    }

    /** How many cells differ between two arrays. If the other is null, how many cells are on. */
    public static int differences(byte[] one, byte @Nullable [] other) {
        CountingLoops loops = LoopChoice.SLIDING.forWork(one.length / 32);
        AtomicInteger count = new AtomicInteger();
        // Each thread takes the same band as in the step before, so it finds those cells in its own core's cache.
        Workers.inBands(one.length, 1 << 18, (from, to) -> count.addAndGet(loops.differences(one, other, from, to)));
        return count.get();
    }
}
