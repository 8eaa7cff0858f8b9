package morphogen.reaction.internal.stencil;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Gets vector loops compiled in the background, one at a time. */
public enum WarmUp {
    /** The loop of Gray-Scott with rates that all cells share. */
    SHARED;

    private static final Executor THREAD = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "morphogen-warm-up");
        thread.setDaemon(true);
        return thread;
    });

    static void inBackground(Runnable work) {
        THREAD.execute(work);
    }

    /** Returns at once. A kernel calls this as it starts, so that the first run need not wait. */
    public void start() {
        inBackground(() -> {
            var unused = grayScott().loops(Tile.WIDEST).warmUp();
        });
    }

    /** Waits for it, and gives the cells that one instruction then handles. */
    public int lanes() {
        return grayScott().lanesWhenWarm();
    }

    private static Step grayScott() {
        return TunedGrayScott.step(new double[1], new double[1], 1, 1, 1, 1);
    }
}
