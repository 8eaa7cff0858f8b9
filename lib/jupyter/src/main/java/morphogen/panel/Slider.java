package morphogen.panel;

import morphogen.internal.Require;

/**
 * A slider for a parameter of your own rule.
 *
 * @param name its label, and its name in {@link Settings}
 * @param min its left end
 * @param max its right end
 * @param step the distance between its stops
 * @param value where it starts
 */
public record Slider(String name, double min, double max, double step, double value) {
    /** Checks that the value lies between the ends. */
    public Slider {
        Require.atLeast("max", max, Require.finite("min", min));
        Require.positive("step", step);
        Require.between(Require.given("name", name), value, min, max);
    }

    /** The same as the constructor. */
    public static Slider of(String name, double min, double max, double step, double value) {
        return new Slider(name, min, max, step, value);
    }
}
