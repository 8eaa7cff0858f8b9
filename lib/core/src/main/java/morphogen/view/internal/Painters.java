package morphogen.view.internal;

import java.util.List;
import java.util.function.Function;
import morphogen.internal.Workers;
import morphogen.space.State;
import morphogen.space.internal.Raw;

/** Draws the pictures of a gallery or a movie on several threads. */
public final class Painters {
    /** Each thread needs memory for its picture, so only this many draw at once. */
    private static final int MOST = 4;

    /** A larger state is drawn alone. */
    private static final long LARGEST_BYTES = 8 << 20;

    private Painters() {}

    /** Whether other pictures may be drawn at the same time. A state that a user wrote may not be safe for that. */
    public static boolean canShare(State state) {
        return state.getClass().getName().startsWith("morphogen.") && Raw.memory(state) <= LARGEST_BYTES;
    }

    /** The results in the items' order. Unless the work is shared, all of it is done on this thread. */
    public static <T, R> List<R> each(List<T> items, boolean shared, Function<T, R> work) {
        return shared && items.size() > 1
                ? Workers.withThreads(Math.min(MOST, Workers.threads()), () -> Workers.each(items, work))
                : items.stream().map(work).toList();
    }
}
