package morphogen.internal;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Spreads work over the cores, and stops all of it when the calling thread is interrupted. */
public final class Workers {

    private static final Deque<Worker> IDLE = new ConcurrentLinkedDeque<>();

    /** Sleeping and waking takes as long as a step on a million cells, so a thread first waits awake for this long. */
    private static final long AWAKE_NANOS = 400_000;

    private Workers() {}

    /** Work on the indices from one up to but not including another. */
    @FunctionalInterface
    public interface Band {
        void run(int from, int to);
    }

    /** A notebook's stop button only sets the thread's flag, so every long loop calls this. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Interrupted.");
        }
    }

    /** The threads that work started here may use: 1 inside a worker, whose siblings have the other cores. */
    public static int threads() {
        return Manner.current().threads();
    }

    public static <T> T withThreads(int threads, Supplier<T> work) {
        return Manner.current().withThreads(threads).perform(work);
    }

    /** Cuts 0 to count into one band per thread, none shorter than is worth a hand-over. */
    public static void inBands(int count, int shortest, Band band) {
        int bands = Math.max(1, Math.min(threads(), count / Math.max(1, shortest)));
        together(bands, i -> band.run(share(count, i, bands), share(count, i + 1, bands)));
    }

    /** Where a part begins, if a total is cut into nearly equal parts. */
    public static int share(int total, int part, int parts) {
        return (int) ((long) total * part / parts);
    }

    /** The results of some work on each item, in the items' order. A thread that is free takes the next item. */
    public static <T, R> List<R> each(List<T> items, Function<T, R> work) {
        Map<Integer, R> results = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        together(Math.max(1, Math.min(items.size(), threads())), worker -> {
            for (int i; (i = next.getAndIncrement()) < items.size(); ) {
                results.put(i, work.apply(items.get(i)));
            }
        });
        return new ArrayList<>(results.values());
    }

    /** Runs tasks 0 to count - 1 at the same time. The caller runs task 0, and then any that no thread has begun. */
    public static void together(int count, IntConsumer task) {
        if (count == 1) {
            task.accept(0);
            return;
        }
        List<FutureTask<?>> others = new ArrayList<>();
        List<Worker> workers = new ArrayList<>();
        try {
            for (int i = 1; i < count; i++) {
                int index = i;
                others.add(new FutureTask<>(() -> alone(task, index), index));
                workers.add(Worker.given(others.get(i - 1)));
            }
            alone(task, 0);
            others.forEach(FutureTask::run);
            for (FutureTask<?> other : others) {
                waitAwake(other::isDone);
                other.get();
            }
            IDLE.addAll(workers);
            workers.clear();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            checkInterrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            others.forEach(other -> other.cancel(true));
            workers.forEach(Worker::retire);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The thread that is waited for may need this core.
    private static void waitAwake(BooleanSupplier done) {
        for (long start = System.nanoTime(); !done.getAsBoolean() && System.nanoTime() - start < AWAKE_NANOS; ) {
            Thread.yield();
        }
    }

    private static final class Worker implements Runnable {
        private final AtomicReference<@Nullable Runnable> job = new AtomicReference<>();
        private final Thread thread = new Thread(this, "morphogen-worker");
        private volatile boolean retired;

        static Worker given(Runnable job) {
            Worker worker = IDLE.pollLast();
            if (worker == null) {
                worker = new Worker();
                worker.thread.setDaemon(true);
                worker.thread.start();
            }
            worker.job.set(job);
            LockSupport.unpark(worker.thread);
            return worker;
        }

        /** After a failure or an interrupt it may still be busy, so it gets no further job. */
        void retire() {
            retired = true;
            LockSupport.unpark(thread);
        }

        @Override
        public void run() {
            while (!retired) {
                waitAwake(() -> job.get() != null);
                Runnable next = job.getAndSet(null);
                if (next == null) {
                    Thread.interrupted();
                    LockSupport.park();
                } else {
                    next.run();
                }
            }
        }
    }

    private static void alone(IntConsumer task, int index) {
        withThreads(
                1,
                () -> Progress.silently(() -> {
                    task.accept(index);
                    return index;
                }));
    }
}
