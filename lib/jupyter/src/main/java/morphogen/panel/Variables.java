package morphogen.panel;

import java.util.Optional;
import java.util.function.Function;
import morphogen.internal.Internal;
import morphogen.space.Recipe;

/** A lambda cannot be written out as code, but copied code can name the notebook's variable that holds it. */
@Internal
public final class Variables {
    private static volatile Function<Object, Optional<String>> names = value -> Optional.empty();

    private Variables() {}

    public static void plugIn(Function<Object, Optional<String>> nameOfValue) {
        names = nameOfValue;
    }

    static Optional<String> name(Object value) {
        return names.apply(value);
    }

    static Recipe recipe(Recipe.Holder value) {
        Recipe own = value.recipe();
        return own.isComplete() ? own : name(value).map(Recipe::local).orElse(own);
    }
}
