package morphogen.space;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Dice;
import morphogen.internal.Hashes;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.counting.Bits;
import morphogen.internal.geometry.Plane;
import morphogen.space.internal.DeferredCells;
import morphogen.space.internal.Flat;
import morphogen.space.internal.LatticeFocus;
import morphogen.space.internal.LatticeSpace;
import morphogen.space.internal.Movable;
import morphogen.space.internal.NeighbourCounts;
import morphogen.space.internal.Raw;
import morphogen.space.internal.RuleCall;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/**
 * Cells that are each on (1) or off (0), on a grid, a {@link Lattice} or a {@link Body}. On a lattice, (x, y) means the
 * cell that covers the centre of that square of the grid.
 */
public final class Cells extends State implements Movable<Cells> {
    /** The values are in an array, which has counts to go with it, or else they are deferred. */
    private final byte @Nullable [] bytes;

    private final @Nullable NeighbourCounts counts;
    final @Nullable DeferredCells deferred;

    private final Space space;
    private final boolean onLattice;
    private final Palette palette;
    private final boolean paletteChosen;

    /** Says which cells are on. */
    @FunctionalInterface
    public interface Rule {
        /** Whether the cell in column x and row y is on. */
        boolean isOn(int x, int y);
    }

    Cells(Grid grid, byte[] bytes, Recipe recipe) {
        this(grid.space, bytes, null, Palette.WHITE_ON_BLACK, false, recipe);
    }

    Cells(Space space, IntPredicate rule, Recipe recipe) {
        this(space, fill(space, rule), null, Palette.WHITE_ON_BLACK, false, recipe);
    }

    private Cells(
            Space space,
            byte @Nullable [] bytes,
            @Nullable DeferredCells deferred,
            Palette palette,
            boolean paletteChosen,
            Recipe recipe) {
        super(recipe);
        this.space = space;
        this.bytes = bytes;
        this.deferred = deferred;
        this.palette = palette;
        this.paletteChosen = paletteChosen;
        onLattice = space instanceof LatticeSpace;
        counts = bytes == null ? null : new NeighbourCounts(space, bytes);
    }

    /** Each cell is on with a chance of density, from 0 to 1. The same seed always gives the same cells. */
    public static Cells random(Grid grid, double density, long seed) {
        return randomIn(Require.given("grid", grid).space, density, seed);
    }

    static Cells randomIn(Space space, double density, long seed) {
        Require.share("density", density);
        Dice dice = new Dice(seed);
        return new Cells(space, cell -> dice.nextDouble() < density, Recipe.call("Cells.random", space, density, seed));
    }

    /**
     * Asks a rule about every cell, row by row: {@code Cells.of(grid, (x, y) -> x < y)}.
     *
     * <p>If the grid came from cells on a {@link Lattice}, and the rule looks at those cells, the result lies on that
     * lattice. The rule is then asked about each of the lattice's cells, and its x and y mean that cell.
     */
    public static Cells of(Grid grid, Rule rule) {
        Recipe recipe = Recipe.call("Cells.of", Require.given("grid", grid), Require.given("rule", rule));
        LatticeSpace lattice = grid.lattice;
        if (lattice != null) {
            LatticeFocus focus = new LatticeFocus(lattice);
            Recipe gridOfLattice = Recipe.call("Cells.random", lattice, 0, 0).then("grid");
            return focus.onSquaresUnlessConsulted(rule)
                    .map(squares -> new Cells(grid, squares, recipe))
                    .orElseGet(
                            () -> asked(lattice, focus.byNumber(rule), Recipe.call("Cells.of", gridOfLattice, rule)));
        }
        DeferredCells deferred =
                RuleCall.deferred(grid.space, cell -> rule.isOn(cell % grid.width(), cell / grid.width()));
        return deferred == null
                ? new Cells(grid, fill(grid, rule), recipe)
                : new Cells(grid.space, null, deferred, Palette.WHITE_ON_BLACK, false, recipe);
    }

    /** Each cell of a lattice is on with a chance of density, from 0 to 1. */
    public static Cells random(Lattice lattice, double density, long seed) {
        return randomIn(Require.given("lattice", lattice).space, density, seed);
    }

    /** Each cell of a body is on with a chance of density, from 0 to 1. */
    public static Cells random(Body body, double density, long seed) {
        return randomIn(Require.given("body", body).space(), density, seed);
    }

    /** Asks a rule about every cell of a body, by number: {@code Cells.of(body, cell -> body.y(cell) > 0)}. */
    public static Cells of(Body body, IntPredicate rule) {
        return asked(Require.given("body", body).space(), rule);
    }

    /** Asks a rule about every cell of a lattice, by number: {@code Cells.of(lattice, cell -> lattice.x(cell) < 9)}. */
    public static Cells of(Lattice lattice, IntPredicate rule) {
        return asked(Require.given("lattice", lattice).space, rule);
    }

    private static Cells asked(Space space, IntPredicate rule) {
        return asked(space, rule, Recipe.call("Cells.of", space, Require.given("rule", rule)));
    }

    private static Cells asked(Space space, IntPredicate rule, Recipe recipe) {
        DeferredCells deferred = RuleCall.deferred(space, rule);
        return deferred == null
                ? new Cells(space, rule, recipe)
                : new Cells(space, null, deferred, Palette.WHITE_ON_BLACK, false, recipe);
    }

    private static byte[] fill(Space space, IntPredicate rule) {
        byte[] bytes = Raw.newBytes(space);
        for (int cell = 0; cell < bytes.length; cell++) {
            if (cell % 256 == 0) {
                Workers.checkInterrupt();
            }
            bytes[cell] = (byte) (rule.test(cell) ? 1 : 0);
        }
        return bytes;
    }

    static byte[] fill(Grid grid, Rule rule) {
        byte[] bytes = Raw.newBytes(grid);
        RowFiller filler = RowFiller.suiting(rule, grid);
        for (int y = 0; y < grid.height(); y++) {
            Workers.checkInterrupt();
            filler.fill(rule, y, grid.width(), bytes);
        }
        return bytes;
    }

    /** A torus from a text picture: one line per row, # for on and . for off. Spaces do not count. */
    public static Cells parse(String picture) {
        List<String> rows = TextPicture.rows(picture);
        Grid grid = Grid.torus(rows.get(0).length(), rows.size());
        byte[] bytes = fill(grid, (x, y) -> rows.get(y).charAt(x) == '#');
        return new Cells(grid, bytes, Recipe.call("Cells.parse", String.join("\n", rows)));
    }

    /** A torus from a CSV of 0 and 1, or from a picture, whose bright pixels are on. */
    public static Cells read(String file) {
        return StateFiles.cells(file);
    }

    /** The cells of a lattice, from the CSV that they were saved as. */
    public static Cells read(String file, Lattice lattice) {
        return StateFiles.cells(file, Require.given("lattice", lattice));
    }

    /** The cells of a body, from the CSV that they were saved as. */
    public static Cells read(String file, Body body) {
        DataFile source = DataFile.read(file);
        Space space = Require.given("body", body).space();
        double[] values = ListedCells.read(source, space, value -> value == 0 || value == 1, "0 or 1");
        return new Cells(space, cell -> values[cell] == 1, Recipe.call("Cells.read", source, body));
    }

    /** The lattice that these cells lie on. */
    public Lattice lattice() {
        if (space instanceof LatticeSpace lattice) {
            return lattice.lattice();
        }
        throw new Mistake("These cells lie on %s, not on a lattice. Move them with on(Lattice.square(grid)).", space);
    }

    /** The same pattern on a lattice of the same width and height: each cell takes the value under its centre. */
    public Cells on(Lattice other) {
        Grid frame = Require.given("lattice", other).grid();
        if (frame.width() != grid().width() || frame.height() != grid().height()) {
            throw new Mistake("The cells lie on %s and the lattice on %s, but the sizes must be equal.", grid(), frame);
        }
        return coveredBy(other.space, recipe().then("on", other));
    }

    /** The same pattern on the square grid: each square takes the value under its centre. */
    public Cells onGrid() {
        return !onLattice ? this : coveredBy(space.grid().space, recipe().then("onGrid"));
    }

    private Cells coveredBy(Space other, Recipe recipe) {
        Flat own = Flat.of(space);
        return in(other, fill(other, cell -> at(own.cellUnder(other.x(cell), other.y(cell)))), recipe);
    }

    /** Whether the cell with this number is on. A grid's cells are numbered row by row. */
    public boolean isOn(int cell) {
        return at(Require.between("cell", cell, 0, space.size() - 1));
    }

    private boolean at(int cell) {
        return bytes != null
                ? bytes[cell] == 1
                : Objects.requireNonNull(deferred).isOn(cell);
    }

    /** Whether a cell is on. Beyond the grid's edge, its edges decide which cell is meant. */
    public boolean isOn(int x, int y) {
        LatticeFocus focus = onLattice ? RuleCall.focusOn(space) : null;
        return at(focus == null ? space.cellAt(x, y) : focus.cellAt(x, y));
    }

    /** The number of cells that are on. */
    public int count() {
        return Bits.count(values());
    }

    /**
     * The number of cells that are on in the neighbourhood centred on (x, y). Asked at every cell, as a rule does, it
     * costs about as much as a look-up, whatever the radius.
     */
    public int count(int x, int y, Neighbourhood around) {
        return counts != null && !onLattice ? counts.at(x, y, around) : countSlowly(x, y, around);
    }

    private int countSlowly(int x, int y, Neighbourhood around) {
        Require.given("the neighbourhood", around);
        LatticeFocus focus = onLattice ? RuleCall.focusOn(space) : null;
        if (focus != null) {
            return focus.count(this, x, y, around);
        } else if (counts != null) {
            return counts.at(x, y, around);
        }
        int[] count = {0};
        space.around(x, y, around, cell -> count[0] += at(cell) ? 1 : 0);
        return count[0];
    }

    /** The share of cells that are on, from 0 to 1; on a body, by area. */
    public double density() {
        return space.mean(values());
    }

    /** A copy with one cell changed. */
    public Cells with(int x, int y, boolean on) {
        byte[] copy = copy();
        Raw.indexOn(grid(), x, y);
        copy[space.cellAt(x, y)] = (byte) (on ? 1 : 0);
        return with(copy, recipe().then("with", x, y, on));
    }

    /** A copy with a dab of the brush: all the cells of a neighbourhood centred on (x, y) are set. */
    public Cells painted(int x, int y, Neighbourhood brush, boolean on) {
        byte[] copy = copy();
        space.dab(x, y, brush, i -> copy[i] = (byte) (on ? 1 : 0));
        return with(copy, recipe().then("painted", x, y, brush, on));
    }

    /** The same cells with other edges. */
    public Cells withEdges(Edges edges) {
        return in(Flat.of(space).withEdges(edges), values(), recipe().then("withEdges", edges));
    }

    /** The same cells in other colours, which the library's models keep. */
    public Cells withPalette(Palette colours) {
        return continuing(
                this,
                new Cells(
                        space,
                        bytes,
                        deferred,
                        Require.given("palette", colours),
                        true,
                        recipe().then("withPalette", colours)));
    }

    /** The text picture that {@link #parse} reads. */
    public String toText() {
        return TextPicture.of(onGrid());
    }

    private byte[] copy() {
        byte[] copy = Raw.newBytes(space);
        System.arraycopy(values(), 0, copy, 0, copy.length);
        return copy;
    }

    /** By the cells' numbers. They must never be changed. */
    byte[] values() {
        return bytes != null ? bytes : Objects.requireNonNull(deferred).all();
    }

    /** On a {@link Body}, the same drawn from another side: see {@link Body#seenFrom}. */
    public Cells seenFrom(double turn, double tilt) {
        return Movable.seenFrom(this, turn, tilt);
    }

    @Override
    @Internal
    public Cells movedTo(Space other, UnaryOperator<double[]> transfer, Recipe recipe) {
        double[] shares = transfer.apply(IntStream.range(0, space.size())
                .mapToDouble(cell -> at(cell) ? 1 : 0)
                .toArray());
        return in(other, fill(other, cell -> shares[cell] > 0.5), recipe);
    }

    @Override
    Space space() {
        return space;
    }

    /** Other cells in the same space and colours. Takes the array over. */
    Cells with(byte[] newBytes, Recipe recipe) {
        return in(space, newBytes, recipe);
    }

    Cells with(DeferredCells values) {
        return continuing(
                this,
                new Cells(
                        space, null, values, palette, paletteChosen, Recipe.unknown("cells in the middle of a step")));
    }

    private Cells in(Space other, byte[] newBytes, Recipe recipe) {
        return continuing(this, new Cells(other, newBytes, null, palette, paletteChosen, recipe));
    }

    /** The same cells in a model's usual colours, unless the user has chosen colours. */
    Cells inUsualColours(Palette usual, Supplier<Recipe> recipe) {
        return paletteChosen || palette.equals(usual)
                ? this
                : continuing(this, new Cells(space, bytes, deferred, usual, false, recipe.get()));
    }

    @Override
    public Grid grid() {
        return space instanceof LatticeSpace lattice ? space.grid().under(lattice) : space.grid();
    }

    /** 1 for on and 0 for off. On a lattice, the share of each of the grid's squares that is on. */
    @Override
    public Field field() {
        double[] values = Raw.newDoubles(space.grid());
        Arrays.setAll(values, numbers());
        return Raw.field(space.grid(), values, "on", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        return Map.of("density", density());
    }

    @Override
    public int differences(State other) {
        Raw.requireSameGrid(this, other);
        if (other instanceof Cells cells && !space.equals(cells.space)) {
            throw new Mistake(
                    "One state is on %s and the other on %s, but they must share a lattice."
                            + " A rule keeps it with Cells.of(cells.lattice(), cell -> ...).",
                    space, cells.space);
        }
        return other instanceof Cells cells ? Bits.differences(values(), cells.values()) : super.differences(other);
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    /** One pixel per cell; on a lattice, enough of them to show the cells' shapes; on a body, a lit view. */
    @Override
    public Picture picture() {
        return space.drawCells(values(), palette, toString(), recipe().then("picture"));
    }

    @Override
    IntUnaryOperator colours() {
        return cell -> palette.rgb(at(cell) ? 1 : 0);
    }

    /** A picture with curved outlines instead of the cells' corners. A lone cell is smoothed away. */
    public Picture smoothed(int pixelsPerCell) {
        Plane grid = Raw.plane(grid());
        Grid pixels = Picture.room(
                "Smoothed",
                grid.width(),
                grid.height(),
                Require.atLeast("pixelsPerCell", pixelsPerCell, 1),
                pixelsPerCell,
                16);
        byte[] levels = Smoothing.levels(grid(), numbers(), pixels);
        return Picture.ofCells(
                        Picture.image(pixels, levels, palette.levels(Smoothing.LEVELS)),
                        this + ", with smooth edges",
                        recipe().then("smoothed", pixelsPerCell))
                .withGrain(pixelsPerCell);
    }

    /** On a lattice, a .csv has a line for each cell: its x, its y, and 0 or 1. */
    @Override
    public void save(String file) {
        super.save(file);
    }

    @Override
    Space.Listing listing() {
        return space.listing(cell -> at(cell) ? 1 : 0);
    }

    @Override
    IntToDoubleFunction numbers() {
        return space.shares(values());
    }

    @Override
    @Internal
    protected long bytes() {
        return space.size();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cells cells && space.equals(cells.space) && Arrays.equals(values(), cells.values());
    }

    @Override
    public int hashCode() {
        return Hashes.of(values());
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s, %.1f%% of them on", space.describe(), 100 * density());
    }
}
