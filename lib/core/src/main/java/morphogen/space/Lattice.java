package morphogen.space;

import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.geometry.Basis;
import morphogen.internal.geometry.Centres;
import morphogen.internal.geometry.LatticeCentres;
import morphogen.internal.geometry.Plane;
import morphogen.space.internal.LatticeSpace;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;

/**
 * Cells of another shape over a grid's rectangle, with its edges. A cell is the part of the rectangle that is nearer to
 * its centre than to any other. Cells are numbered from 0.
 *
 * <p>Every lattice has one cell per unit of area, so radii and wavelengths mean what they do on the grid. A regular one
 * is drawn stretched by less than a cell from edge to edge, so that it closes round a torus; neighbourhoods ignore that.
 * The grid must be at least 4 × 4, and have at most 2²⁴ cells.
 */
public final class Lattice implements Recipe.Holder {
    private static final int MOST_CELLS = 1 << 24;
    private static final int BYTES_PER_CELL = 70;
    private static final int[] DIAGRAM_COLOURS = {0xf7ead0, 0x666666, 0xd55e00};

    final LatticeSpace space;
    private final Grid grid;
    private final Kind kind;

    /** The argument after the grid is null where there is none. */
    private record Kind(
            String method, String adjective, @Nullable Number argument, Function<Plane, Centres> layout) {}

    private Lattice(Grid grid, Kind kind) {
        Require.atLeast(
                "a lattice's width", Raw.plane(Require.given("grid", grid)).width(), 4);
        Require.atLeast("a lattice's height", grid.height(), 4);
        long bytes = (long) BYTES_PER_CELL * grid.size();
        if (grid.size() > MOST_CELLS) {
            throw new Mistake(
                    "A lattice on %s has %,d cells and would need %,d MB of memory, but the limit is %,d cells."
                            + " Use a smaller lattice, or the grid itself.",
                    grid, grid.size(), bytes >> 20, MOST_CELLS);
        }
        Require.memory("A lattice on " + grid, bytes);
        this.grid = Grid.of(grid.width(), grid.height(), grid.edges());
        this.kind = kind;
        space = new LatticeSpace(this, kind.layout.apply(Raw.plane(grid)), other -> new Lattice(other, kind));
    }

    /** The grid's own squares. The automata give what they give on the grid itself, but more slowly. */
    public static Lattice square(Grid grid) {
        return new Lattice(
                grid, new Kind("square", "square", null, plane -> LatticeCentres.regular(plane, Basis.square(0))));
    }

    /** Squares whose rows are turned by an angle, in degrees counter-clockwise. */
    public static Lattice rotated(Grid grid, double degrees) {
        Basis basis = Basis.square(Require.finite("degrees", degrees));
        return new Lattice(
                grid, new Kind("rotated", "rotated", degrees, plane -> LatticeCentres.regular(plane, basis)));
    }

    /** Hexagons in level rows. Their centres are 1.075 apart. */
    public static Lattice hexagonal(Grid grid) {
        return new Lattice(
                grid,
                new Kind("hexagonal", "hexagonal", null, plane -> LatticeCentres.regular(plane, Basis.hexagonal())));
    }

    /** Centres that fall anywhere with equal chance, and so leave clumps and gaps. */
    public static Lattice random(Grid grid, long seed) {
        return new Lattice(
                grid, new Kind("random", "randomly placed", seed, plane -> LatticeCentres.uniform(plane, seed)));
    }

    /** Random centres, but no two closer than 0.75: like the cells of a skin. */
    public static Lattice evenlySpread(Grid grid, long seed) {
        return new Lattice(
                grid,
                new Kind("evenlySpread", "evenly spread", seed, plane -> LatticeCentres.evenlySpread(plane, seed)));
    }

    /** The rectangle that it covers, and its edges. */
    public Grid grid() {
        return grid;
    }

    /** The number of cells. */
    public int size() {
        return space.size();
    }

    /** How far a cell's centre is from the left edge, from 0 to the grid's width. */
    public double x(int cell) {
        return space.x(checked(cell));
    }

    /** How far a cell's centre is from the top edge, from 0 to the grid's height. */
    public double y(int cell) {
        return space.y(checked(cell));
    }

    /**
     * The cells whose centres lie in a neighbourhood of a cell's centre, itself included. The cells along a wall are
     * repeated outward, and so may be listed several times.
     */
    public int[] around(int cell, Neighbourhood shape) {
        IntStream.Builder cells = IntStream.builder();
        space.around(checked(cell), Require.given("the neighbourhood", shape), true, cells::add);
        return cells.build().toArray();
    }

    private int checked(int cell) {
        return Require.between("cell", cell, 0, size() - 1);
    }

    /** The cells' outlines and centres. They can be told apart on a grid of up to about 60 × 60. */
    public Picture picture() {
        int[] cells = space.map();
        Grid pixels = space.pixels();
        int line = 1 + space.grain() / 24;
        byte[] colours = Raw.newBytes(pixels);
        for (int y = 0, i = 0; y < pixels.height(); y++) {
            for (int x = 0; x < pixels.width(); x++, i++) {
                double dx = (x + 0.5) / space.grain() - space.x(cells[i]);
                double dy = (y + 0.5) / space.grain() - space.y(cells[i]);
                boolean border = (x >= line && cells[i - line] != cells[i])
                        || (y >= line && cells[i - line * pixels.width()] != cells[i]);
                colours[i] = (byte) (dx * dx + dy * dy < 0.008 ? 2 : border ? 1 : 0);
            }
        }
        return Picture.ofCells(pixels, colours, DIAGRAM_COLOURS, describe(), recipe().then("picture"))
                .withGrain(space.grain());
    }

    /** "4,096 hexagonal cells over 64 × 64". */
    @Internal
    public String describe() {
        return Text.count(size(), kind.adjective + " cell") + " over " + grid.width() + " × " + grid.height();
    }

    @Override
    public Recipe recipe() {
        String method = "Lattice." + kind.method;
        return kind.argument == null ? Recipe.call(method, grid) : Recipe.call(method, grid, kind.argument);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Lattice lattice
                && grid.equals(lattice.grid)
                && kind.method.equals(lattice.kind.method)
                && Objects.equals(kind.argument, lattice.kind.argument);
    }

    @Override
    public int hashCode() {
        return Objects.hash(grid, kind.method, kind.argument);
    }

    @Override
    public String toString() {
        return recipe().toString();
    }
}
