package morphogen.space;

import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.function.Supplier;
import morphogen.internal.Internal;
import morphogen.internal.surface.SkinView;
import morphogen.space.internal.DeferredCells;
import morphogen.space.internal.Flat;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/**
 * What the types of this package keep from users, such as the array inside a state. The methods are protected, and
 * the library's other packages reach them through {@code morphogen.space.internal.Raw}.
 */
@Internal
@SuppressWarnings("PrivateConstructorForUtilityClass") // Raw extends it.
public abstract class RawAccess {
    protected RawAccess() {}

    protected static Space space(State state) {
        return state.space();
    }

    protected static Space space(Grid grid) {
        return grid.space;
    }

    protected static Space space(Lattice lattice) {
        return lattice.space;
    }

    protected static History history(State state) {
        return state.history;
    }

    protected static <S extends State> S copy(S state, Recipe recipe, History history) {
        return State.copy(state, recipe, history);
    }

    protected static long memory(State state) {
        return state.bytes();
    }

    protected static Grid grid(int width, int height, Edges edges) {
        return Grid.of(width, height, edges);
    }

    protected static Grid gridOf(Space body) {
        return new Grid(body);
    }

    protected static Body seenAt(Body body, SkinView.Angle angle) {
        return body.seenAt(angle);
    }

    protected static byte[] bytes(Cells cells) {
        return cells.values();
    }

    protected static Cells cells(Cells like, byte[] bytes, Recipe recipe) {
        return like.with(bytes, recipe);
    }

    protected static Cells cells(Cells like, DeferredCells values) {
        return like.with(values);
    }

    protected static Cells randomCells(Space space, double density, long seed) {
        return Cells.randomIn(space, density, seed);
    }

    protected static Cells inUsualColours(Cells cells, Palette usual, Supplier<Recipe> recipe) {
        return cells.inUsualColours(usual, recipe);
    }

    protected static double[] values(Field field) {
        return field.values;
    }

    protected static Field field(Grid grid, double[] values, String label, Recipe recipe) {
        return new Field(grid, values, label, Palette.VIRIDIS, recipe);
    }

    protected static Field field(Field like, double[] values, String label, Recipe recipe) {
        return like.with(values, label, recipe);
    }

    protected static Picture pictureOfCells(
            Flat space, byte[] cells, Palette palette, String description, Recipe recipe) {
        BufferedImage image = Picture.image(space.pixels(), space.paint(cells), palette.levels(2));
        return Picture.ofCells(image, description, recipe)
                .withGrain(image.getWidth() / space.plane().width())
                .noting(Picture.ON_COLOUR, String.format(Locale.ROOT, "#%06x", palette.rgb(1)));
    }

    protected static Picture pictureOfValues(
            Flat space, double[] values, Scale scale, String description, Recipe recipe) {
        byte[] levels = Raw.newBytes(space);
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) (255 * scale.share(values[i]) + 0.5);
        }
        return Picture.ofCells(
                Picture.image(
                        space.pixels(), space.paint(levels), scale.palette().levels(256)),
                description,
                recipe);
    }

    protected static @Nullable DeferredCells deferred(Cells cells) {
        return cells.deferred;
    }
}
