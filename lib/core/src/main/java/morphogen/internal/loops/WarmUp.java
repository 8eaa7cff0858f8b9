package morphogen.internal.loops;

import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Until Java has compiled it, vector code is many times slower than plain code. So a thread of its own exercises the
 * Gray-Scott loop, and runs go over to it once it is quick. The bits are the same, so they can change at any step.
 */
public final class WarmUp implements Runnable {
    /** For weights that all cells share. */
    public static final WarmUp SHARED = new WarmUp(false);

    public static final WarmUp VARYING = new WarmUp(true);

    private static final int ROWS = 16;

    /** Compiled, a vector of cells takes about a tenth of this; before that, about ten times as long. */
    private static final long QUICK_NANOS = 100;

    private static final long PATIENCE_NANOS = 60_000_000_000L;

    private final boolean varying;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CountDownLatch over = new CountDownLatch(1);
    private volatile Loops loops = Loops.PLAIN;

    private WarmUp(boolean varying) {
        this.varying = varying;
    }

    /** Returns at once. A kernel calls this as it starts, so that the first run need not wait. */
    public void start() {
        if (!started.get() && !started.getAndSet(true)) {
            Thread thread = new Thread(this, "morphogen-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The quickest loops at this moment. */
    Loops loops() {
        start();
        return loops;
    }

    boolean isOver() {
        return over.getCount() == 0;
    }

    /** The loops that runs use from now on. */
    public Loops await() throws InterruptedException {
        start();
        over.await();
        return loops;
    }

    @Override
    public void run() {
        try {
            Loops best = Loops.chosen();
            double[] tile = new double[5 * Tile.LAYER];
            Arrays.fill(tile, 0.1);
            Weights weights = Weights.of(new double[] {0.05}, new double[] {0.06}, 1, 0.5, 0.25);
            long begun = System.nanoTime();
            // Where the compiler never gets there, the plain loops are the quicker ones for good.
            for (int calls = 0; System.nanoTime() - begun < PATIENCE_NANOS; calls++) {
                long before = System.nanoTime();
                best.react(tile, 0, ROWS, weights, varying ? 2 * Tile.LAYER : 0);
                if (System.nanoTime() - before < ROWS * QUICK_NANOS) {
                    loops = best;
                    return;
                }
                if (calls > 1500 && calls % 16 == 0) {
                    // The compiler has been asked by now, and needs the core.
                    LockSupport.parkNanos(1_000_000);
                }
            }
        } finally {
            over.countDown();
        }
    }
}
