package morphogen.simulation.internal;

import java.util.OptionalDouble;
import morphogen.simulation.Model;

/**
 * A model that is worth a look in a panel. With a starting density it needs a fresh start. Without, it goes on from the
 * pattern that is there.
 */
public record Preset(String name, Model<?> model, OptionalDouble startingDensity) {
    public Preset(String name, Model<?> model) {
        this(name, model, OptionalDouble.empty());
    }
}
