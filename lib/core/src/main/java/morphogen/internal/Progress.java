package morphogen.internal;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A progress bar that appears once its work has taken a while. Work inside other work shows none. */
public final class Progress implements AutoCloseable {
    private static final long FIRST_AFTER = 1_500_000_000L;
    private static final long THEN_EVERY = 250_000_000L;
    private static final ThreadLocal<Boolean> NESTED = ThreadLocal.withInitial(() -> false);

    private final String unit;
    private final long total;
    private final boolean nested = NESTED.get();
    private final Consumer<Object> slot = Screen.slot();
    private final long started = System.nanoTime();
    private long due = started + FIRST_AFTER;
    private boolean shown;
    private boolean closed;

    /** What a bar shows. */
    public record Bar(String unit, long done, long total, double secondsLeft) {
        @Override
        public String toString() {
            long seconds = (long) Math.ceil(secondsLeft);
            String left = seconds < 120 ? seconds + " s" : (seconds + 30) / 60 + " min";
            return String.format(Locale.ROOT, "%,d of %s, about %s left", done, Text.count(total, unit), left);
        }
    }

    /** Counts up to a total of units, named in the singular. */
    public Progress(String unit, long total) {
        this.unit = unit;
        this.total = total;
        NESTED.set(true);
    }

    public static <T> T silently(Supplier<T> work) {
        boolean before = NESTED.get();
        NESTED.set(true);
        try {
            return work.get();
        } finally {
            NESTED.set(before);
        }
    }

    /** May be called from any thread. */
    public synchronized void reached(long done) {
        long now = System.nanoTime();
        if (!nested && !closed && done > 0 && now - due >= 0) {
            slot.accept(new Bar(
                    unit, done, total, (double) (now - started) / 1e9 / (double) done * (double) (total - done)));
            due = now + THEN_EVERY;
            shown = true;
        }
    }

    @Override
    public synchronized void close() {
        NESTED.set(nested);
        closed = true;
        if (shown) {
            slot.accept("");
        }
    }
}
