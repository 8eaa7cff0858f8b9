package morphogen.space.internal;

import java.util.Optional;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;

/** How a space shows what its cells hold. */
public interface Drawable {
    /** Cells that are on or off, in the palette's last and first colours. */
    Picture drawCells(byte[] cells, Palette palette, String description, Recipe recipe);

    /** A number in each cell, in the colours of a scale. */
    Picture drawValues(double[] values, Scale scale, String description, Recipe recipe);

    /** Cells of several kinds. Each cell's kind is an index into at most 256 colours. */
    Picture drawKinds(byte[] kinds, int[] colours, String description, Recipe recipe);

    /** The x and y of the cell that shows at a place, from 0 to 1 across the picture. Beside a body there is none. */
    Optional<int[]> pick(double across, double down);
}
