package morphogen.internal;

import java.util.function.Consumer;

/** Where results show while a cell still runs. The notebook adapter plugs one in; without it nothing shows. */
public final class Screen {
    private static volatile Device device = () -> shown -> {};

    private Screen() {}

    /** Something that can show values. */
    @FunctionalInterface
    public interface Device {
        /** A place in the current cell's output. Each value given to it replaces the last; "" empties it. */
        Consumer<Object> slot();

        /** Empties the current cell's output, as soon as there is something new to show. */
        default void clear() {}
    }

    public static void plugIn(Device newDevice) {
        device = newDevice;
    }

    public static void clear() {
        device.clear();
    }

    public static Consumer<Object> slot() {
        return device.slot();
    }
}
