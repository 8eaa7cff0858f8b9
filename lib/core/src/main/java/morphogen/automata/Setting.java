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

    /** Its value at a point of the grid, in cells from the top left corner. */
    double at(Grid grid, double x, double y) {
        double here = varying == null ? value : varying.at(x / grid.width(), y / grid.height());
        if (!Double.isFinite(here)) {
            throw new Mistake(
                    "%s is %s at cell (%d, %d), but it must be a finite number.", name, here, (int) x, (int) y);
        }
        return here;
    }

    /** To 0.01 if it varies, so that cells can share masks. */
    double asScale(Grid grid, double x, double y) {
        return varies() ? Math.rint(100 * at(grid, x, y)) / 100 : value;
    }

    /** To half a degree if it varies. */
    double asAngle(Grid grid, double x, double y) {
        return varies() ? Math.floorMod(Math.round(2 * at(grid, x, y)), 360) / 2.0 : value;
    }

    /** What stands for it in a recipe. */
    Object argument() {
        return varying == null ? value : varying;
    }
}
