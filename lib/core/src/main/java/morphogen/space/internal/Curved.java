package morphogen.space.internal;

import java.util.function.IntUnaryOperator;
import morphogen.internal.Mistake;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.SkinView;

/** A space that is a mesh of triangles in three dimensions: a body. It can be seen from any side. */
public interface Curved extends Space {
    static Curved of(Space space) {
        if (space instanceof Curved curved) {
            return curved;
        }
        throw new Mistake("Only a body can be turned or saved as a mesh, and this is on %s.", space);
    }

    Skin skin();

    /** The side that it is drawn from. */
    SkinView.Angle angle();

    /** The same cells, to be drawn from another side. */
    Curved seenFrom(SkinView.Angle angle);

    /** Saves it in one of the {@code MeshWriter.FORMATS}, with a colour for each cell. */
    void saveMesh(String file, IntUnaryOperator colours);
}
