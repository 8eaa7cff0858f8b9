package morphogen.reaction.internal.stencil;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import morphogen.internal.Workers;

/**
 * Threads that do every part of one round before any part of the next. Each starts with parts of its own and then takes
 * any that are left, so one that gets no core holds nobody up.
 */
final class Team {
    /** In cells times passes. Less is done before another thread would have woken. */
    private static final long WORTH_A_THREAD = 200_000;

    private final int parts;

    /** For each part, the rounds that a thread has taken on. */
    private final AtomicLongArray begun;

    private final AtomicLong finished = new AtomicLong();
    private volatile boolean abandoned;

    interface Job {
        /** Returns false to give up. */
        boolean run(int thread, int part, long round);
    }

    private Team(int parts) {
        this.parts = parts;
        begun = new AtomicLongArray(parts);
    }

    /** The threads that some work is worth. While the compiler is busy with its loop, that needs a core too. */
    static int sizeFor(Step step, long cellPasses, boolean compiling) {
        int cores = step.callsUser() ? 1 : Workers.threads() - (compiling ? 1 : 0);
        return (int) Math.max(1, Math.min(cores, 1 + cellPasses / WORTH_A_THREAD));
    }

    /** Returns false if a job gave up. */
    static boolean run(int threads, int parts, long rounds, Job job) {
        Team team = new Team(parts);
        Workers.together(threads, thread -> team.work(thread, Workers.share(parts, thread, threads), rounds, job));
        return !team.abandoned;
    }

    private void work(int thread, int first, long rounds, Job job) {
        try {
            for (long round = 0; round < rounds && !abandoned; round++) {
                for (int i = 0; i < parts; i++) {
                    int part = (first + i) % parts;
                    if (begun.get(part) == round && begun.compareAndSet(part, round, round + 1)) {
                        Workers.checkInterrupt();
                        if (!job.run(thread, part, round)) {
                            abandoned = true;
                        }
                        finished.incrementAndGet();
                    }
                }
                awaitOthers(round);
            }
        } catch (RuntimeException | Error e) {
            abandoned = true;
            throw e;
        }
    }

    /** The wait is a few microseconds, far less than it takes to sleep and wake. */
    @SuppressWarnings("ThreadPriorityCheck") // The thread that we wait for may need this core.
    private void awaitOthers(long round) {
        for (int spins = 0; finished.get() < (round + 1) * parts && !abandoned; spins++) {
            if (spins < 1000) {
                Thread.onSpinWait();
            } else {
                Workers.checkInterrupt();
                Thread.yield();
            }
        }
    }
}
