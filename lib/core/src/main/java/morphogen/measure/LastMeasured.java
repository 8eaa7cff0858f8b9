package morphogen.measure;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;

/**
 * A measurement that remembers its last result on each thread. One measurement gives several numbers, such as the
 * wavelength and the direction, and code often asks for them one after another.
 */
final class LastMeasured<T> {
    @SuppressWarnings("ThreadLocalUsage") // Each instance lies in a static field.
    private final ThreadLocal<@Nullable Known<T>> last = new ThreadLocal<>();

    /** The reference is weak, so that a large state does not stay in memory for this. */
    private record Known<T>(WeakReference<State> state, T result) {}

    T of(State state, Supplier<T> measurement) {
        Known<T> known = last.get();
        // Cells and fields never change, but a state of a student's own kind might.
        boolean lasting = state instanceof Cells || state instanceof Field;
        if (known == null || !lasting || !known.state.refersTo(state)) {
            known = new Known<>(new WeakReference<>(state), measurement.get());
            last.set(known);
        }
        return known.result;
    }
}
