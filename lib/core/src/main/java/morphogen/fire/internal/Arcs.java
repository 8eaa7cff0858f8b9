package morphogen.fire.internal;

import static morphogen.fire.internal.Sparks.MATCH;
import static morphogen.fire.internal.Sparks.SPARK;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import morphogen.internal.Workers;

/**
 * Shares a round fire's front among threads for some ticks, with the result that one thread would give.
 *
 * <p>The order of two sparks matters only if their cells have a neighbour in common. The sparks of a match mostly
 * stand together in the list, and lie on an arc of its circle. So the list is cut into {@link Arc}s. In each tick, an
 * arc can start when all earlier arcs near it are finished.
 *
 * <p>There are at most 64 arcs, so a set of arcs is a long with a bit for each.
 */
final class Arcs {
    /** With fewer sparks, the work would be over before another thread could start. */
    private static final int FEWEST_SPARKS_FOR_A_THREAD = 1000;

    /** On a small grid, arcs stay apart for fewer ticks. Cutting them so often costs more than threads gain. */
    private static final int FEWEST_TICKS = 4;

    private final List<Arc> arcs = new ArrayList<>();

    /** For each arc, the earlier ones that are near it. */
    private final long[] earlierNear = new long[Long.SIZE];

    /** For each thread, the arcs that it takes first. Their cells then stay in the cache of its core. */
    private final long[] preferred;

    /** The set of all arcs. */
    private final long all;

    /** The number of threads that a front is worth. */
    static int threadsFor(Sparks front, Surroundings surroundings) {
        int worth = Math.min(Workers.threads(), front.end / SPARK / FEWEST_SPARKS_FOR_A_THREAD);
        return Arc.ticksApart(surroundings) < FEWEST_TICKS ? 1 : Math.max(1, worth);
    }

    /** Cuts a lighter's sparks into arcs, each with a new lighter. The given lighter is left without sparks. */
    Arcs(Lighter lighter, Surroundings surroundings, int threads) {
        Sparks front = lighter.sparks();
        int shortest = (front.end / SPARK / Long.SIZE + 1) * SPARK;
        for (int from = 0, to; from < front.end; from = to) {
            // An arc ends where the match changes, once it is long enough.
            to = Math.min(front.end, from + shortest);
            while (to < front.end && front.list[to + MATCH] == front.list[to - SPARK + MATCH]) {
                to += SPARK;
            }
            arcs.add(Arc.of(lighter.another(from, to), surroundings));
        }
        front.end = 0;
        all = -1L >>> (Long.SIZE - arcs.size());
        preferred = new long[threads];
        for (int i = 0; i < arcs.size(); i++) {
            preferred[arcs.get(i).home(threads)] |= 1L << i;
            for (int earlier = 0; earlier < i; earlier++) {
                earlierNear[i] |= arcs.get(earlier).isNear(arcs.get(i)) ? 1L << earlier : 0;
            }
        }
    }

    /** The lighters of the arcs, in the order of the list. */
    List<Lighter> lighters() {
        return arcs.stream().map(Arc::lighter).toList();
    }

    /** Takes every arc through one tick. */
    void tick(int now) {
        AtomicLong taken = new AtomicLong();
        AtomicLong finished = new AtomicLong();
        Workers.together(preferred.length, thread -> work(preferred[thread], taken, finished, now));
    }

    /**
     * Takes arcs until none is left, and prefers the thread's own. If none can start, the thread waits without
     * sleeping, because such a wait lasts only a few microseconds.
     */
    @SuppressWarnings("ThreadPriorityCheck") // The thread that we wait for may need this core.
    private void work(long own, AtomicLong taken, AtomicLong finished, int now) {
        for (long gone; (gone = taken.get()) != all; ) {
            long ready = ready(all & ~gone, finished.get());
            long next = Long.lowestOneBit((ready & own) != 0 ? ready & own : ready);
            if (next == 0) {
                Thread.yield();
            } else if (taken.compareAndSet(gone, gone | next)) {
                try {
                    arcs.get(Long.numberOfTrailingZeros(next)).lighter().tick(now);
                } finally {
                    // Also after an error, or another thread might wait for ever.
                    finished.addAndGet(next);
                }
            }
        }
    }

    /** The waiting arcs that can start now. */
    private long ready(long waiting, long finished) {
        long ready = 0;
        for (int i = 0; i < arcs.size(); i++) {
            ready |= (earlierNear[i] & ~finished) == 0 ? 1L << i : 0;
        }
        return ready & waiting;
    }
}
