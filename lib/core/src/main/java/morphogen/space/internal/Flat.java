package morphogen.space.internal;

import java.util.Optional;
import morphogen.internal.Mistake;
import morphogen.internal.geometry.Plane;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;

/** A space that covers a rectangle: a grid or a lattice. */
public interface Flat extends Space {
    static Flat of(Space space) {
        if (space instanceof Flat flat) {
            return flat;
        }
        throw new Mistake("This works on a grid, but not on a body such as %s, which has no rows and columns.", space);
    }

    /** The rectangle's size and edges. */
    Plane plane();

    /** The cell that covers a point of the rectangle. */
    int cellUnder(double x, double y);

    /** Cells of the same kind over another rectangle. */
    Flat over(Grid other);

    default Flat withEdges(Edges edges) {
        return over(Raw.grid(plane().width(), plane().height(), edges));
    }

    /** The grid of its picture's pixels. */
    Grid pixels();

    /** For each pixel, the value of the cell under it. */
    byte[] paint(byte[] cells);

    @Override
    default Grown grown(double across, double down) {
        double width = plane().width() * across;
        double height = plane().height() * down;
        Grid larger = Raw.grid(
                (int) Math.min(1 << 30, Math.round(width)),
                (int) Math.min(1 << 30, Math.round(height)),
                grid().edges());
        return new Grown(larger.equals(grid()) ? this : over(larger), width / larger.width(), height / larger.height());
    }

    @Override
    default Picture drawCells(byte[] cells, Palette palette, String description, Recipe recipe) {
        return Raw.pictureOfCells(this, cells, palette, description, recipe);
    }

    @Override
    default Picture drawValues(double[] values, Scale scale, String description, Recipe recipe) {
        return Raw.pictureOfValues(this, values, scale, description, recipe);
    }

    @Override
    default Picture drawKinds(byte[] kinds, int[] colours, String description, Recipe recipe) {
        return Picture.ofCells(pixels(), paint(kinds), colours, description, recipe);
    }

    @Override
    default Optional<int[]> pick(double across, double down) {
        // A line is drawn from left to right, even if it is one cell wide.
        double along = plane().width() == 1 ? across : down;
        return Optional.of(new int[] {
            Math.max(0, Math.min(plane().width() - 1, (int) (across * plane().width()))),
            Math.max(0, Math.min(plane().height() - 1, (int) (along * plane().height())))
        });
    }
}
