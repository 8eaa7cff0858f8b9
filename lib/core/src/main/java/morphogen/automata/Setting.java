package morphogen.automata;

import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.space.Grid;
import morphogen.space.Varying;
import org.jspecify.annotations.Nullable;

/** A parameter that is one number, or that varies with the place. */
record Setting(String name, double value, @Nullable Varying varying) {
    static Setting of(String name, double value) {
        return new Setting(name, Require.finite(name, value), null);
    }

    static Setting of(String name, Varying varying) {
        return new Setting(name, Double.NaN, Require.given(name, varying));
    }

    boolean varies() {
        return varying != null;
    }

    double at(Grid grid, int x, int y) {
        double here = varying == null ? value : varying.at((x + 0.5) / grid.width(), (y + 0.5) / grid.height());
        if (!Double.isFinite(here)) {
            throw new Mistake("%s is %s at cell (%d, %d), but it must be a finite number.", name, here, x, y);
        }
        return here;
    }

    /** What stands for it in a recipe. */
    Object argument() {
        return varying == null ? value : varying;
    }
}
