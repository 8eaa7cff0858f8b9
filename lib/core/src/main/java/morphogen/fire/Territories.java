package morphogen.fire;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import morphogen.fire.internal.RoundFront;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.files.Matrix;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Cells;
import morphogen.space.DataFile;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.IntGrid;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The state of a grass fire. A cell is grass (0, dark green), a boundary (−1, white), or burnt, and then it has the
 * number of its territory.
 *
 * <p>For the round fire it also remembers where and when the matches fell. That is not compared, and not saved in a CSV:
 * in territories read from a file, every burnt cell is a fresh match.
 */
public final class Territories extends State {
    /** A cell that has not burnt. */
    public static final int GRASS = 0;

    /** A cell where fires met. */
    public static final int BOUNDARY = -1;

    final IntGrid cells;
    final RoundFront.@Nullable Memory memory;

    /** Gives each cell its number. */
    @FunctionalInterface
    public interface Rule {
        /** 0 for grass, −1 for a boundary, or a territory's number. */
        int numberAt(int x, int y);
    }

    Territories(IntGrid cells, RoundFront.@Nullable Memory memory, Recipe recipe) {
        super(recipe);
        // A front spreads along rows and columns, so a body is refused.
        Raw.plane(cells.grid);

        this.cells = cells;
        this.memory = memory;
    }

    /** Nothing but grass. */
    public static Territories grass(Grid grid) {
        return new Territories(IntGrid.zeros(grid), null, Recipe.call("Territories.grass", grid));
    }

    /** Grass with a match on each site, numbered like the sites. Of two sites in one cell, the first gets the cell. */
    public static Territories of(Sites sites) {
        int[] cells = Raw.newInts(Require.given("sites", sites).grid());
        Require.memory("Lighting " + sites, 64L * sites.count());
        List<RoundFront.Match> matches = new ArrayList<>();
        for (int i = 0; i < sites.count(); i++) {
            int cell = sites.cell(i);
            cells[cell] = cells[cell] == GRASS ? i + 1 : cells[cell];
            matches.add(new RoundFront.Match(i + 1, cell, sites.xs[i] % 1 - 0.5, sites.ys[i] % 1 - 0.5, 0));
        }
        return new Territories(
                new IntGrid(sites.grid(), cells), new RoundFront.Memory(matches), Recipe.call("Territories.of", sites));
    }

    /** Asks a rule about every cell, row by row. */
    public static Territories of(Grid grid, Rule rule) {
        Recipe recipe = Recipe.call("Territories.of", grid, Require.given("rule", rule));
        return new Territories(IntGrid.of(grid, (x, y) -> requireNumber(rule.numberAt(x, y), x, y)), null, recipe);
    }

    private static int requireNumber(int number, int x, int y) {
        if (number < BOUNDARY) {
            throw new Mistake(
                    "The number at (%d, %d) is %d, but it must be 0 for grass, -1 for a boundary, or positive.",
                    x, y, number);
        }
        return number;
    }

    /** A torus from a CSV of the cells' numbers, one line per row. For a list of places, see {@link Sites#read}. */
    public static Territories read(String file) {
        DataFile source = DataFile.read(file);
        Matrix matrix = source.matrix(FireCells::isNumber, FireCells.NUMBERS);
        Grid grid = Grid.torus(matrix.width, matrix.height);
        IntGrid cells = IntGrid.of(grid, (x, y) -> (int) matrix.values[y * matrix.width + x]);
        return new Territories(cells, null, Recipe.call("Territories.read", source));
    }

    /** A cell's number. Beyond the grid's edge, its edges decide which cell is meant. */
    public int get(int x, int y) {
        return cells.get(x, y);
    }

    /** How many cells have a number. */
    public int count(int number) {
        return cells.count(number);
    }

    /** A copy with a match dropped on a cell; its number is one above the highest. Only grass catches. */
    public Territories withMatch(int x, int y) {
        int cell = Raw.indexOn(grid(), x, y);
        Recipe recipe = recipe().then("withMatch", x, y);
        if (get(x, y) != GRASS) {
            return new Territories(cells, memory, recipe);
        }
        int[] copy = cells.copy();
        copy[cell] = memory == null ? FireCells.unused(cells) : Math.max(FireCells.unused(cells), memory.unused());
        return new Territories(
                new IntGrid(grid(), copy), memory == null ? null : memory.with(copy[cell], cell), recipe);
    }

    /** The same numbers with other edges. Every burnt cell is then a fresh match. */
    public Territories withEdges(Edges edges) {
        return new Territories(cells.withEdges(edges), null, recipe().then("withEdges", edges));
    }

    /** The boundary cells, as cells that are on. */
    public Cells boundaries() {
        return Raw.madeBy(
                Recipe.unrecorded(() -> Cells.of(grid(), (x, y) -> get(x, y) == BOUNDARY)),
                recipe().then("boundaries"));
    }

    /** How many burnt cells have another territory among their eight neighbours, with no boundary between. */
    public int gaps() {
        return Borders.gaps(this);
    }

    /**
     * A new table with a row for each cell on a border between two territories: x, y and the border's direction there,
     * in degrees from 0 up to 180. The direction is judged within 6 cells, so cells near a third territory are left out.
     */
    public Table directions() {
        return TableRecipes.note(Borders.directions(this), recipe().then("directions"));
    }

    @Override
    public Grid grid() {
        return cells.grid;
    }

    @Override
    public Field field() {
        return cells.field("territory", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        return FireCells.readings(cells);
    }

    @Override
    public int differences(State other) {
        Raw.requireSameGrid(this, other);
        return other instanceof Territories them ? cells.differences(them.cells) : super.differences(other);
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    @Override
    public Picture picture() {
        return cells.picture(FireCells::colour, FireCells.COLOURS, toString(), recipe().then("picture"));
    }

    @Override
    @Internal
    protected long bytes() {
        return cells.bytes();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Territories them && cells.equals(them.cells);
    }

    @Override
    public int hashCode() {
        return cells.hashCode();
    }

    @Override
    public String toString() {
        return Space.of(grid()).describe() + ": " + FireCells.summary(cells);
    }
}
