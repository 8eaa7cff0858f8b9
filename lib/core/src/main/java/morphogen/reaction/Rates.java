package morphogen.reaction;

import java.util.function.Supplier;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** The feed and kill rates of a Gray-Scott model, each the same everywhere or varying, and the code that gave them. */
record Rates(Varying f, Varying k, Supplier<Recipe> origin) {
    private record Fixed(double value) implements Varying {
        @Override
        public double at(double x, double y) {
            return value;
        }
    }

    /** A rate that rises from the bottom edge to the top, or from the left to the right. */
    record Ramp(double min, double max, boolean upwards) implements Varying {
        @Override
        public double at(double x, double y) {
            return min + (max - min) * (upwards ? 1 - y : x);
        }
    }

    static Rates of(double f, double k) {
        return new Rates(fixed("f", f), fixed("k", k), () -> Recipe.call("GrayScott.of", f, k));
    }

    private static Fixed fixed(String name, double value) {
        return new Fixed(Require.atLeast(name, value, 0));
    }

    Rates withF(double value) {
        return k instanceof Fixed kill ? of(value, kill.value) : new Rates(fixed("f", value), k, origin);
    }

    Rates withK(double value) {
        return f instanceof Fixed feed ? of(feed.value, value) : new Rates(f, fixed("k", value), origin);
    }

    /** Made when it is asked for, since a lambda's recipe holds the values that its variables have then. */
    Recipe recipe() {
        if (vary() && f instanceof Fixed feed) {
            return origin.get().then("withF", feed.value);
        }
        return vary() && k instanceof Fixed kill ? origin.get().then("withK", kill.value) : origin.get();
    }

    boolean vary() {
        return !(f instanceof Fixed && k instanceof Fixed);
    }

    static double orNaN(Varying rate) {
        return rate instanceof Fixed fixed ? fixed.value : Double.NaN;
    }

    static double only(String name, Varying rate) {
        if (rate instanceof Fixed fixed) {
            return fixed.value;
        }
        throw new Mistake("%s varies from place to place in this model. Ask for %sAt(x, y) instead.", name, name);
    }

    /** A new array: one value if neither rate varies, else one for each cell. */
    double[] on(Grid grid, String name, Varying rate) {
        if (!vary()) {
            return new double[] {only(name, rate)};
        }
        return inCells(grid, name, rate, 0);
    }

    /** A setting's value in each cell. The least that is allowed is 0, or the lowest finite number. */
    static double[] inCells(Grid grid, String name, Varying rate, double least) {
        double[] values = Raw.newDoubles(grid);
        for (int y = 0, i = 0; y < grid.height(); y++) {
            Workers.checkInterrupt();
            for (int x = 0; x < grid.width(); x++, i++) {
                values[i] = Space.of(grid).valueOf(rate, i);
                if (!(values[i] >= least && values[i] <= Double.MAX_VALUE)) {
                    throw new Mistake(
                            "%s is %s in the cell (%d, %d), but it must be a finite number%s."
                                    + " Its lambda gets x and y from 0 to 1.",
                            name, Text.number(values[i]), x, y, least == 0 ? ", 0 or more" : "");
                }
            }
        }
        return values;
    }
}
