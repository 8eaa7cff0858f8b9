package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import morphogen.fire.internal.Surroundings;
import morphogen.internal.Dice;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.files.Matrix;
import morphogen.internal.geometry.Plane;
import morphogen.space.DataFile;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.IntGrid;
import morphogen.space.internal.Raw;

/**
 * Territories in three dimensions: a stack of slices, with z counted up from 0. If the slices are tori, the top also
 * meets the bottom. Its {@link #grid}, its field and its CSV hold the slices one below the other.
 */
public final class Volume extends State {
    private static final int MOST_SLICES_SHOWN = 9;

    final IntGrid cells;
    private final Grid base;
    private final int depth;

    private Volume(Grid base, int depth, int[] cells, Recipe recipe) {
        super(recipe);
        this.base = base;
        this.depth = depth;
        this.cells = new IntGrid(stacked(base, depth), cells);
    }

    /** Nothing but grass, in so many slices. */
    public static Volume grass(Grid base, int depth) {
        Require.between(
                "depth", depth, 1, (1 << 30) / Require.given("base", base).size());
        return new Volume(base, depth, Raw.newInts(stacked(base, depth)), Recipe.call("Volume.grass", base, depth));
    }

    /** Grass with matches in so many different cells. The same seed always gives the same matches. */
    public static Volume random(Grid base, int depth, int matches, long seed) {
        int[] cells = grass(base, depth).cells.numbers;
        Require.between("matches", matches, 1, cells.length);
        Dice dice = new Dice(seed);
        // Floyd's sampling: one throw for each match, however full the volume.
        for (int number = 1, last = cells.length - matches; number <= matches; number++, last++) {
            int cell = dice.nextInt(last + 1);
            cells[cells[cell] == GRASS ? cell : last] = number;
        }
        return new Volume(base, depth, cells, Recipe.call("Volume.random", base, depth, matches, seed));
    }

    /** A torus from a .npy file of three dimensions, which is indexed [z, y, x]. */
    public static Volume read(String file) {
        DataFile source = DataFile.read(file);
        Matrix all = source.slices(FireCells::isNumber, FireCells.NUMBERS);
        if (all.slices == 0) {
            throw new Mistake(
                    "%s does not say how many slices it holds. Give their number: Volume.read(file, depth).", file);
        }
        return of(all, all.slices, Recipe.call("Volume.read", source));
    }

    /** A torus from a CSV or .npy file that holds so many slices, one below the other. */
    public static Volume read(String file, int depth) {
        DataFile source = DataFile.read(file);
        Matrix all = source.slices(FireCells::isNumber, FireCells.NUMBERS);
        if (all.slices > 0 && all.slices != depth) {
            throw new Mistake(
                    "%s holds %s, not %,d. Leave out the depth.", file, Text.count(all.slices, "slice"), depth);
        } else if (all.height % Require.atLeast("depth", depth, 1) != 0) {
            throw new Mistake("%s has %,d rows, which cannot be cut into %,d equal slices.", file, all.height, depth);
        }
        return of(all, depth, Recipe.call("Volume.read", source, depth));
    }

    private static Volume of(Matrix all, int depth, Recipe recipe) {
        int[] numbers = Arrays.stream(all.values).mapToInt(value -> (int) value).toArray();
        return new Volume(Grid.torus(all.width, all.height / depth), depth, numbers, recipe);
    }

    private static Grid stacked(Grid base, int depth) {
        return Raw.grid(base.width(), base.height() * depth, base.edges());
    }

    Volume with(int[] numbers, Recipe recipe) {
        return new Volume(base, depth, numbers, recipe);
    }

    Surroundings surroundings() {
        return new Surroundings(Raw.plane(base), depth, 1);
    }

    /** The grid of one slice. */
    public Grid base() {
        return base;
    }

    /** The number of slices. */
    public int depth() {
        return depth;
    }

    /** A cell's number. Beyond an edge, the edges decide which cell is meant. */
    public int get(int x, int y, int z) {
        Plane plane = Raw.plane(base);
        return cells.numbers[new Plane(depth, 1, plane.wraps()).column(z) * base.size() + plane.index(x, y)];
    }

    /** A copy with a match dropped on a cell; its number is one above the highest. Only grass catches. */
    public Volume withMatch(int x, int y, int z) {
        int cell = Require.between("z", z, 0, depth - 1) * base.size() + Raw.indexOn(base, x, y);
        int[] copy = cells.copy();
        copy[cell] = copy[cell] == GRASS ? FireCells.unused(cells) : copy[cell];
        return with(copy, recipe().then("withMatch", x, y, z));
    }

    /** The cells at one height. */
    public Territories slice(int z) {
        int from = Require.between("z", z, 0, depth - 1) * base.size();
        return new Territories(
                new IntGrid(base, Arrays.copyOfRange(cells.numbers, from, from + base.size())),
                null,
                recipe().then("slice", z));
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
        return other instanceof Volume them ? cells.differences(them.cells) : super.differences(other);
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    /** Up to nine evenly spaced slices, from the bottom one on, in reading order. */
    @Override
    public Picture picture() {
        int shown = Math.min(depth, MOST_SLICES_SHOWN);
        int columns = (int) Math.ceil(Math.sqrt(shown));
        int gap = 2 + base.width() / 32;
        int across = base.width() + gap;
        int down = base.height() + gap;
        Grid sheet = Grid.walled(columns * across - gap, (shown + columns - 1) / columns * down - gap);
        byte[] colours = Raw.newBytes(sheet);
        Arrays.fill(colours, FireCells.colour(BOUNDARY));
        for (int i = 0; i < shown; i++) {
            int from = (int) ((depth - 1L) * i / Math.max(1, shown - 1)) * base.size();
            int corner = i / columns * down * sheet.width() + i % columns * across;
            for (int cell = 0; cell < base.size(); cell++) {
                colours[corner + cell / base.width() * sheet.width() + cell % base.width()] =
                        FireCells.colour(cells.numbers[from + cell]);
            }
        }
        return Picture.ofCells(sheet, colours, FireCells.COLOURS, "Slices of " + this, recipe().then("picture"));
    }

    @Override
    @Internal
    protected long bytes() {
        return cells.bytes();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Volume them && base.equals(them.base) && cells.equals(them.cells);
    }

    @Override
    public int hashCode() {
        return cells.hashCode();
    }

    @Override
    public String toString() {
        return base.width() + " × " + base.height() + " × " + depth + " cells: " + FireCells.summary(cells);
    }
}
