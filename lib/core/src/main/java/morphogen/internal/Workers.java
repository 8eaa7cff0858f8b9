package morphogen.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Spreads work over the cores, and stops all of it when the calling thread is interrupted. */
public final class Workers {
    private static final int CORES = Math.max(
            1, Integer.getInteger("morphogen.threads", Runtime.getRuntime().availableProcessors()));
    private static final ThreadLocal<Integer> THREADS = ThreadLocal.withInitial(() -> CORES);
    private static final ExecutorService POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "morphogen-worker");
        thread.setDaemon(true);
        return thread;
    });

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
        return THREADS.get();
    }

    public static <T> T withThreads(int threads, Supplier<T> work) {
        int before = THREADS.get();
        THREADS.set(threads);
        try {
            return work.get();
        } finally {
            THREADS.set(before);
        }
    }

    /** Cuts 0 to count into one band per thread, none shorter than is worth a hand-over. */
    public static void inBands(int count, int shortest, Band band) {
        int bands = Math.max(1, Math.min(threads(), count / Math.max(1, shortest)));
        together(bands, i -> band.run((int) ((long) count * i / bands), (int) ((long) count * (i + 1) / bands)));
    }

    /** Runs tasks 0 to count - 1 at the same time, task 0 on the calling thread. */
    public static void together(int count, IntConsumer task) {
        if (count == 1) {
            task.accept(0);
            return;
        }
        List<Future<?>> others = new ArrayList<>();
        try {
            for (int i = 1; i < count; i++) {
                int index = i;
                others.add(POOL.submit(() -> alone(task, index)));
            }
            alone(task, 0);
            for (Future<?> other : others) {
                other.get();
            }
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
