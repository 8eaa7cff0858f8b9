package morphogen.space.internal;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import morphogen.internal.surface.SkinView;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Neighbourhood;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.RawAccess;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;

/** The insides of states, for the library's own code. An array that a state holds must never change. */
@SuppressWarnings("ProtectedMembersInFinalClass") // They hide protected methods, and so cannot be less visible.
public final class Raw extends RawAccess {
    private Raw() {}

    /** A grid's size and edges, as the engines take them. A body is refused. */
    public static Plane plane(Grid grid) {
        return Flat.of(space(grid)).plane();
    }

    public static Grid grid(int width, int height, Edges edges) {
        return RawAccess.grid(width, height, edges);
    }

    /** A byte per cell, or a sentence if the heap has no room for it. */
    public static byte[] newBytes(Grid grid) {
        room(grid, Byte.BYTES);
        return new byte[grid.size()];
    }

    public static byte[] newBytes(Space space) {
        room(space.grid(), Byte.BYTES);
        return new byte[space.size()];
    }

    public static byte[] newBytes(Cells like) {
        return newBytes(space(like));
    }

    public static int[] newInts(Grid grid) {
        room(grid, Integer.BYTES);
        return new int[grid.size()];
    }

    public static double[] newDoubles(Grid grid) {
        room(grid, Double.BYTES);
        return new double[grid.size()];
    }

    private static void room(Grid grid, long bytesPerCell) {
        long bytes = bytesPerCell * Require.given("grid", grid).size();
        if (bytes > 1 << 22) {
            Require.memory("A state on " + grid, bytes);
        }
    }

    public static void requireSameGrid(State one, State other) {
        if (!one.grid().equals(Require.given("the other state", other).grid())) {
            throw new Mistake(
                    "One state is on %s and the other on %s, but they must share a grid.", one.grid(), other.grid());
        }
    }

    /** Visits the index of each cell under a brush. A wall stops the brush; a torus wraps it. */
    public static void dab(Grid grid, int x, int y, Neighbourhood brush, IntConsumer cell) {
        space(grid).dab(x, y, brush, cell);
    }

    /** Row by row, or on a lattice by the cells' numbers. */
    public static byte[] bytes(Cells cells) {
        return RawAccess.bytes(cells);
    }

    public static double[] values(Field field) {
        return RawAccess.values(field);
    }

    /** The label names the quantity on the colour bar. */
    public static Field field(Grid grid, double[] values, String label, Recipe recipe) {
        return RawAccess.field(grid, values, label, recipe);
    }

    /** Other values on the same grid, in the same colours and with the same history. */
    public static Field field(Field like, double[] values, String label, Recipe recipe) {
        return RawAccess.field(like, values, label, recipe);
    }

    /** Other cells in the same space, in the same colours and with the same history. */
    public static Cells cells(Cells like, byte[] bytes, Recipe recipe) {
        return RawAccess.cells(like, bytes, recipe);
    }

    public static Cells cells(Cells like, DeferredCells values) {
        return RawAccess.cells(like, values);
    }

    public static Cells randomCells(Space space, double density, long seed) {
        return RawAccess.randomCells(space, density, seed);
    }

    /** The same cells in a model's usual colours, unless the user has chosen colours. */
    public static Cells inUsualColours(Cells cells, Palette usual, Supplier<Recipe> recipe) {
        return RawAccess.inUsualColours(cells, usual, recipe);
    }

    /** A copy with another recipe. */
    public static <S extends State> S madeBy(S state, Recipe recipe) {
        return copy(state, recipe, history(state));
    }

    public static <S extends State> S withHistory(S state, History history) {
        return history.equals(history(state)) ? state : copy(state, state.recipe(), history);
    }

    /** About how many bytes a state takes. */
    public static long memory(State state) {
        return RawAccess.memory(state);
    }

    /** The index of a cell that is to be changed, which must lie on the grid. */
    public static int indexOn(Grid grid, int x, int y) {
        return Require.between("y", y, 0, grid.height() - 1) * grid.width()
                + Require.between("x", x, 0, grid.width() - 1);
    }

    protected static Space space(State state) {
        return RawAccess.space(state);
    }

    protected static Space space(Grid grid) {
        return RawAccess.space(grid);
    }

    protected static Space space(Lattice lattice) {
        return RawAccess.space(lattice);
    }

    protected static History history(State state) {
        return RawAccess.history(state);
    }

    protected static Grid gridOf(Space body) {
        return RawAccess.gridOf(body);
    }

    protected static Body seenAt(Body body, SkinView.Angle angle) {
        return RawAccess.seenAt(body, angle);
    }

    protected static Picture pictureOfCells(
            Flat space, byte[] cells, Palette palette, String description, Recipe recipe) {
        return RawAccess.pictureOfCells(space, cells, palette, description, recipe);
    }

    protected static Picture pictureOfValues(
            Flat space, double[] values, Scale scale, String description, Recipe recipe) {
        return RawAccess.pictureOfValues(space, values, scale, description, recipe);
    }

    protected static @Nullable DeferredCells deferred(Cells cells) {
        return RawAccess.deferred(cells);
    }
}
