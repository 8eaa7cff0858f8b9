package morphogen.panel.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import morphogen.space.Recipe;

/**
 * What panels need from the kernel that they run in.
 *
 * @param wires opens a line to the page, or gives nothing if no page is watching
 * @param names finds the notebook's variable that holds a value
 */
public record Host(Supplier<Optional<Wire>> wires, Function<Object, Optional<String>> names) {
    private static volatile Host current = new Host(Optional::empty, value -> Optional.empty());

    public static void plugIn(Host host) {
        current = host;
    }

    public static Optional<Wire> newWire() {
        return current.wires.get();
    }

    public static Optional<String> variableOf(Object value) {
        return current.names.apply(value);
    }

    /** The value's recipe. If a lambda in it cannot be written out as code, the name of its variable stands for it. */
    public static Recipe recipe(Recipe.Holder value) {
        Recipe own = value.recipe();
        return own.isComplete() ? own : variableOf(value).map(Recipe::local).orElse(own);
    }
}
