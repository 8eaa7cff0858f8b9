package morphogen.internal;

import java.util.Locale;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once its work has taken a while. Work inside other work shows none. */
public final class Progress implements AutoCloseable {

    private static final ScheduledThreadPoolExecutor CLOCK = clock();

    private final String unit;
    private final long total;
    private final Consumer<Object> slot = Screen.slot();
    private final Thread owner = Thread.currentThread();
    private final long started = System.nanoTime();
    private final @Nullable Future<?> ticking;
    private long done;
    private long shown = -1;
    private boolean closed;

    /** What a bar shows. */
    public record Bar(String unit, long done, long total, double secondsLeft) {
        @Override
        public String toString() {
            String count = String.format(Locale.ROOT, "%,d of %s", done, Text.count(total, unit));
            if (done == 0) {
                return count;
            }
            long seconds = (long) Math.ceil(secondsLeft);
            return count + ", about " + (seconds < 120 ? seconds + " s" : (seconds + 30) / 60 + " min") + " left";
        }
    }

    /** Counts up to a total of units, named in the singular. */
    public Progress(String unit, long total) {
        this.unit = unit;
        this.total = total;
        // By the clock, so that the bar also appears in the middle of one long unit.
        ticking = Manner.current().silent()
                ? null
                : CLOCK.scheduleWithFixedDelay(this::show, 1500, 250, TimeUnit.MILLISECONDS);
        Manner.current().withSilence(true).adopt();
    }

    private static ScheduledThreadPoolExecutor clock() {
        ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, work -> {
            Thread thread = new Thread(work, "morphogen-progress");
            thread.setDaemon(true);
            return thread;
        });
        clock.setRemoveOnCancelPolicy(true);
        return clock;
    }

    public static <T> T silently(Supplier<T> work) {
        return Manner.current().withSilence(true).perform(work);
    }

    /** May be called from any thread. */
    public synchronized void reached(long count) {
        done = Math.max(done, count);
    }

    private synchronized void show() {
        if (!closed && done != shown && !owner.isInterrupted()) {
            double seconds = (double) (System.nanoTime() - started) / 1e9;
            slot.accept(new Bar(unit, done, total, seconds / (double) done * (double) (total - done)));
            shown = done;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (ticking != null) {
            ticking.cancel(false);
            Manner.current().withSilence(false).adopt();
        }
        if (shown >= 0) {
            slot.accept("");
        }
    }
}
