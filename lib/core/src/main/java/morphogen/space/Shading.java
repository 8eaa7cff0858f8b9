package morphogen.space;

import java.util.function.IntToDoubleFunction;
import morphogen.internal.Mistake;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Space;
import morphogen.space.internal.Spatial;

/** A parameter that follows the grey levels of a picture. */
record Shading(State picture, Grid grid, IntToDoubleFunction levels, double black, double white)
        implements Varying, Spatial, Recipe.Holder {
    @Override
    public double at(double x, double y) {
        if (grid.space instanceof Curved) {
            throw new Mistake("This setting follows a pattern on %s, and suits only that body.", grid);
        }
        double across = x * grid.width() - 0.5;
        double down = y * grid.height() - 0.5;
        int row = (int) Math.floor(down);
        return blend(black, white, blend(along(across, row), along(across, row + 1), down - row));
    }

    @Override
    public double at(Space space, int cell, double x, double y, double z) {
        return space.equals(grid.space) ? blend(black, white, levels.applyAsDouble(cell)) : at(x, y);
    }

    private double along(double across, int row) {
        int column = (int) Math.floor(across);
        return blend(level(column, row), level(column + 1, row), across - column);
    }

    /** Never wraps: a photo is read as a torus, but its left edge has nothing to do with its right. */
    private double level(int x, int y) {
        return levels.applyAsDouble(Math.max(0, Math.min(grid.height() - 1, y)) * grid.width()
                + Math.max(0, Math.min(grid.width() - 1, x)));
    }

    private static double blend(double from, double to, double share) {
        return from + (to - from) * share;
    }

    @Override
    public Recipe recipe() {
        return Recipe.call("Varying.of", picture, black, white);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Shading shading
                && picture.equals(shading.picture)
                && black == shading.black
                && white == shading.white;
    }

    @Override
    public int hashCode() {
        return picture.hashCode();
    }

    @Override
    public String toString() {
        return recipe().toString();
    }
}
