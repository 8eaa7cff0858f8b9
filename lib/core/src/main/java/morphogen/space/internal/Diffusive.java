package morphogen.space.internal;

import java.util.function.Function;
import morphogen.internal.geometry.Plane;
import morphogen.internal.surface.Skin;
import morphogen.space.Grid;

/** A space that has a Laplacian, so that chemicals can diffuse in it: a grid or a body. */
public interface Diffusive extends Space {
    /** Fields and chemicals are only ever made on such a space. A lattice's grid is its rectangle of squares. */
    static Diffusive of(Grid grid) {
        return (Diffusive) Space.of(grid);
    }

    /** What its Laplacian is made from. The engine has a loop for each of the two kinds. */
    <T> T laplacian(Function<Plane, T> fromSquares, Function<Skin, T> fromWeights);

    /** In how many directions it has more than one cell: 2 for a skin, 1 for a line and 0 for a single cell. */
    int dimensions();
}
