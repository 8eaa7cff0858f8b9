package morphogen.jupyter.internal.shell;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The thread on which a student's code runs. After a stop, a new one takes its place. */
final class CellThread {
    static final String NAME = "cell";

    private final ClassLoader loader;
    private volatile Worker worker;
    private boolean stopWanted;
    private @Nullable CompletableFuture<?> running;

    CellThread(ClassLoader loader) {
        this.loader = loader;
        worker = new Worker(loader);
    }

    /** From now until {@link #resume}, work is stopped or not even started. May be called from any thread. */
    synchronized void stop() {
        stopWanted = true;
        if (running != null) {
            running.completeExceptionally(new Interruption(true));
        }
    }

    synchronized void resume() {
        stopWanted = false;
    }

    /** Between statements, when threads that the cell has started may still run. */
    void throwIfStopped() throws Interruption {
        synchronized (this) {
            if (!stopWanted) {
                return;
            }
        }
        throw isCurrentThread() ? new Interruption(true) : halt();
    }

    /** Ends all code of the cells now. */
    Interruption halt() {
        Worker stopped = worker;
        worker = new Worker(loader);
        stopped.retired = true;
        stopped.interrupt();
        try {
            return new Interruption(Stop.all(stopped));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Interruption(false);
        }
    }

    boolean isCurrentThread() {
        return Thread.currentThread().equals(worker);
    }

    /** Whatever the work throws is the cause of the ExecutionException. */
    <T extends @Nullable Object> T call(Callable<T> work) throws ExecutionException, Interruption {
        CompletableFuture<T> result = new CompletableFuture<>();
        Runnable task = () -> {
            try {
                result.complete(work.call());
            } catch (Throwable thrown) {
                // Wrapped, because the future treats CancellationException and CompletionException specially.
                result.completeExceptionally(new ExecutionException(thrown));
            }
        };
        if (isCurrentThread()) {
            // A cell has called eval or %load.
            task.run();
        } else {
            synchronized (this) {
                running = result;
            }
            throwIfStopped();
            worker.tasks.add(task);
        }
        try {
            return await(result);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Interruption(true);
        }
    }

    private <T extends @Nullable Object> T await(CompletableFuture<T> result)
            throws ExecutionException, Interruption, InterruptedException {
        try {
            return result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ExecutionException thrown) {
                throw thrown;
            }
            throw halt();
        } finally {
            synchronized (this) {
                // The future would hold on to the result.
                running = isCurrentThread() ? running : null;
            }
        }
    }

    private static final class Worker extends Thread {
        final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
        volatile boolean retired;

        Worker(ClassLoader loader) {
            super(NAME);
            setDaemon(true);
            setContextClassLoader(loader);
            start();
        }

        @Override
        public void run() {
            while (!retired) {
                try {
                    tasks.take().run();
                } catch (InterruptedException stoppedOrLeftByACell) {
                    // After a stop this thread is retired and the loop ends. An interrupt that a cell left is ignored.
                }
            }
        }
    }
}
