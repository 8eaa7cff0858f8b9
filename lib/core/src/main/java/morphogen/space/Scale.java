package morphogen.space;

import morphogen.internal.Require;

/**
 * What a colour bar says: the colours that stand for a quantity's values.
 *
 * @param label the quantity
 * @param min the value of the palette's first colour
 * @param max the value of its last
 * @param palette the colours
 */
public record Scale(String label, double min, double max, Palette palette) implements Recipe.Holder {
    /** Checks that the ends are finite and in order. */
    public Scale {
        Require.given("label", label);
        Require.given("palette", palette);
        Require.atLeast("max", max, Require.finite("min", min));
    }

    /** This scale, widened to cover another. Two different quantities share the label "value". */
    public Scale covering(Scale other) {
        String both = label.equals(other.label) ? label : "value";
        return new Scale(both, Math.min(min, other.min), Math.max(max, other.max), palette);
    }

    /** How far along the scale a value lies, from 0 to 1. */
    public double share(double value) {
        // Halved, so that the widest scale does not overflow.
        double span = max / 2 - min / 2;
        return span == 0 ? 0 : Math.max(0, Math.min(1, (value / 2 - min / 2) / span));
    }

    @Override
    public Recipe recipe() {
        return Recipe.call("new Scale", label, min, max, palette);
    }
}
