package morphogen.experiment;

import java.util.Map;
import java.util.stream.Collectors;
import morphogen.internal.Mistake;
import morphogen.internal.Text;

/** One combination of a sweep's parameters, with a seed. */
public final class Trial {
    final Map<String, Double> parameters;
    private final int seed;

    Trial(Map<String, Double> parameters, int seed) {
        this.parameters = parameters;
        this.seed = seed;
    }

    /** A parameter's value. */
    public double get(String name) {
        Double value = parameters.get(name);
        if (value == null) {
            throw new Mistake(
                    "The sweep has no parameter \"%s\". It has: %s.", name, String.join(", ", parameters.keySet()));
        }
        return value;
    }

    /** A parameter's value, which must be a whole number. */
    public int getInt(String name) {
        double value = get(name);
        if (value != (int) value) {
            throw new Mistake("%s is %s, but getInt needs a whole number.", name, Text.number(value));
        }
        return (int) value;
    }

    /** The seed, counted from 1. */
    public int seed() {
        return seed;
    }

    @Override
    public String toString() {
        return parameters.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Text.number(entry.getValue()) + ", ")
                        .collect(Collectors.joining())
                + "seed " + seed;
    }
}
