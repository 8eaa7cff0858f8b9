package morphogen.space;

import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import morphogen.space.internal.Flat;
import morphogen.space.internal.GridSpace;
import morphogen.space.internal.LatticeSpace;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of cells. x grows to the right and y grows down, both from 0. A {@link Body} also has a grid, on
 * which x is a cell's number and y is 0.
 */
public final class Grid implements Recipe.Holder {
    private static final long MOST_CELLS = 1L << 30;

    final Space space;

    /** The lattice of the cells that gave out this grid, so that their rule can make its result there. It is not compared. */
    final @Nullable LatticeSpace lattice;

    private final int width;
    private final int height;
    private final Edges edges;

    private Grid(int width, int height, Edges edges, @Nullable LatticeSpace lattice) {
        this.width = width;
        this.height = height;
        this.edges = edges;
        this.lattice = lattice;
        space = new GridSpace(this, new Plane(width, height, edges == Edges.TORUS));
    }

    /** What users know a body's cells by. */
    Grid(Space body) {
        width = body.size();
        height = 1;
        edges = Edges.WALLS;
        lattice = null;
        space = body;
    }

    /** This rectangle, as the cells of a lattice over it give it out. */
    Grid under(LatticeSpace cells) {
        return new Grid(width, height, edges, cells);
    }

    /** A grid whose left edge meets its right, and whose top meets its bottom. */
    public static Grid torus(int width, int height) {
        return of(width, height, Edges.TORUS);
    }

    /** A grid that repeats its edge cells outward. */
    public static Grid walled(int width, int height) {
        return of(width, height, Edges.WALLS);
    }

    /** A grid with either kind of edges. */
    static Grid of(int width, int height, Edges edges) {
        long cells = (long) Require.atLeast("width", width, 1) * Require.atLeast("height", height, 1);
        if (cells > MOST_CELLS) {
            throw new Mistake(
                    "A %d × %d grid has %,d cells and would need at least %,d MB of memory, but the limit is %,d cells."
                            + " Use a smaller grid.",
                    width, height, cells, cells >> 20, MOST_CELLS);
        }
        return new Grid(width, height, Require.given("edges", edges), null);
    }

    /** The number of columns. */
    public int width() {
        return width;
    }

    /** The number of rows. */
    public int height() {
        return height;
    }

    /** The number of cells. */
    public int size() {
        return width() * height();
    }

    /** What lies beyond the edge. */
    public Edges edges() {
        return edges;
    }

    @Override
    public Recipe recipe() {
        return space instanceof Flat ? space.recipe() : space.recipe().then("grid");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Grid grid && space.equals(grid.space);
    }

    @Override
    public int hashCode() {
        return space.hashCode();
    }

    @Override
    public String toString() {
        return space.toString();
    }
}
