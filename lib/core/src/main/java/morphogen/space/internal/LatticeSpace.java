package morphogen.space.internal;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Cache;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.counting.Counter;
import morphogen.internal.counting.Counts;
import morphogen.internal.counting.LatticeCounter;
import morphogen.internal.counting.LatticeNeighbours;
import morphogen.internal.geometry.Centres;
import morphogen.internal.geometry.Outline;
import morphogen.internal.geometry.Plane;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;

/** The cells of a lattice, each the part of the rectangle that is nearest to its centre. */
public final class LatticeSpace implements Flat {
    /** On a larger lattice, keeping the cell under each ninth of a square would take too much memory. */
    private static final int MOST_KEPT_SQUARES = 1 << 18;

    private final Lattice lattice;
    private final Function<Grid, Lattice> layOver;
    private final Centres centres;
    private final Counter counter;

    /** The cell under each pixel of its picture. A movie asks for every frame. */
    private final Cache<int[]> map = new Cache<>(1);

    /** The cell under each ninth of a unit square. A sweep measures many states on one lattice. */
    private final Cache<int[]> atNinths = new Cache<>(1);

    private final Cache<int[]> atSquares = new Cache<>(1);

    /** The space of a lattice. {@code layOver} makes a lattice of the same kind over another grid. */
    public LatticeSpace(Lattice lattice, Centres centres, Function<Grid, Lattice> layOver) {
        this.layOver = layOver;
        this.lattice = lattice;
        this.centres = centres;
        counter = new LatticeCounter(centres, lattice.toString());
    }

    @Override
    public Grid grid() {
        return lattice.grid();
    }

    @Override
    public int size() {
        return centres.size();
    }

    @Override
    public double x(int cell) {
        return centres.x(cell);
    }

    @Override
    public double y(int cell) {
        return centres.y(cell);
    }

    @Override
    public int cellAt(int x, int y) {
        return centres.at(centres.plane.column(x) + 0.5, centres.plane.row(y) + 0.5);
    }

    @Override
    public int cellUnder(double x, double y) {
        return centres.at(x, y);
    }

    @Override
    public void eachSide(Side side) {
        for (int cell = 0; cell < size(); cell++) {
            Workers.checkInterrupt();
            for (int other : outline(cell).neighbours()) {
                side.between(cell, other);
            }
        }
    }

    public Outline outline(int cell) {
        return new Outline(centres, cell);
    }

    @Override
    public void around(int x, int y, Neighbourhood shape, IntConsumer cell) {
        around(cellAt(x, y), shape, true, cell);
    }

    /** Centred on the cell at a square, so that even the smallest brush leaves a mark. */
    @Override
    public void dab(int x, int y, Neighbourhood brush, IntConsumer cell) {
        Raw.indexOn(grid(), x, y);
        around(cellAt(x, y), Require.given("brush", brush), false, cell);
    }

    public void around(int centre, Neighbourhood shape, boolean beyondWalls, IntConsumer cell) {
        double reachX = shape.radiusX() + LatticeNeighbours.MARGIN;
        double reachY = shape.radiusY() + LatticeNeighbours.MARGIN;
        centres.around(centre, reachX, reachY, (other, standIn, beyondWall, dx, dy) -> {
            if ((beyondWalls || !beyondWall) && shape.covers(dx, dy)) {
                cell.accept(standIn);
            }
        });
    }

    @Override
    public Counter counter() {
        return counter;
    }

    @Override
    public Counts bySquare(Counts byCell) {
        return byCell.picked(atSquares.get(known -> true, () -> centres.map(1)));
    }

    /** From 3 × 3 points in each square. */
    @Override
    public IntToDoubleFunction shares(byte[] cells) {
        Grid grid = grid();
        byte[] ninths = Raw.newBytes(grid);
        int[] under = grid.size() > MOST_KEPT_SQUARES ? null : atNinths.get(known -> true, () -> centres.map(3));
        Workers.inBands(grid.height(), 1 + 2048 / grid.width(), (from, to) -> {
            for (int y = 3 * from; y < 3 * to; y++) {
                Workers.checkInterrupt();
                for (int x = 0; x < 3 * grid.width(); x++) {
                    int cell =
                            under == null ? centres.at((x + 0.5) / 3, (y + 0.5) / 3) : under[y * 3 * grid.width() + x];
                    ninths[y / 3 * grid.width() + x / 3] += cells[cell];
                }
            }
        });
        return i -> ninths[i] / 9.0;
    }

    /** The pixels to a unit of length: a picture is about 800 wide, unless that would hide the cells' shapes. */
    public int grain() {
        return 2 * Math.max(1, Math.min(32, 440 / Math.max(grid().width(), grid().height())));
    }

    @Override
    public Grid pixels() {
        return Grid.torus(grid().width() * grain(), grid().height() * grain());
    }

    /** The cell under each pixel. */
    public int[] map() {
        return map.get(known -> true, () -> {
            Require.memory("A picture of " + lattice, 5L * pixels().size());
            return centres.map(grain());
        });
    }

    @Override
    public byte[] paint(byte[] cells) {
        int[] under = map();
        byte[] pixels = Raw.newBytes(pixels());
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = cells[under[i]];
        }
        return pixels;
    }

    /** A row for each cell: its x, its y and its value. */
    @Override
    public Listing listing(IntToDoubleFunction values) {
        return new Listing(3, size(), i -> switch (i % 3) {
            case 0 -> x(i / 3);
            case 1 -> y(i / 3);
            default -> values.applyAsDouble(i / 3);
        });
    }

    @Override
    public Plane plane() {
        return centres.plane;
    }

    @Override
    public Flat over(Grid other) {
        return Flat.of(Space.of(layOver.apply(other)));
    }

    /** Each new cell takes the value of the old cell that lay where its centre is. */
    @Override
    public UnaryOperator<double[]> transferFrom(Space other) {
        Flat old = Flat.of(other);
        double across = (double) old.plane().width() / plane().width();
        double down = (double) old.plane().height() / plane().height();
        return values -> IntStream.range(0, size())
                .mapToDouble(cell -> values[old.cellUnder(x(cell) * across, y(cell) * down)])
                .toArray();
    }

    public Lattice lattice() {
        return lattice;
    }

    @Override
    public String describe() {
        return lattice.describe();
    }

    @Override
    public Recipe recipe() {
        return lattice.recipe();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LatticeSpace space && lattice.equals(space.lattice);
    }

    @Override
    public int hashCode() {
        return lattice.hashCode();
    }

    @Override
    public String toString() {
        return lattice.toString();
    }
}
