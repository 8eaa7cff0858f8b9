package morphogen.space;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import morphogen.internal.Dice;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.loops.Bits;

/** A grid of cells that are each on (1) or off (0). */
public final class Cells extends State {
    final byte[] bytes;
    private final Grid grid;
    private final Palette palette;
    private final boolean paletteChosen;

    /** Says which cells are on. */
    @FunctionalInterface
    public interface Rule {
        /** Whether the cell in column x and row y is on. */
        boolean isOn(int x, int y);
    }

    Cells(Grid grid, byte[] bytes, Recipe recipe) {
        this(grid, bytes, Palette.WHITE_ON_BLACK, false, recipe);
    }

    private Cells(Grid grid, byte[] bytes, Palette palette, boolean paletteChosen, Recipe recipe) {
        super(recipe);
        this.grid = grid;
        this.bytes = bytes;
        this.palette = palette;
        this.paletteChosen = paletteChosen;
    }

    /** Each cell is on with a chance of density, from 0 to 1. The same seed always gives the same cells. */
    public static Cells random(Grid grid, double density, long seed) {
        Require.share("density", density);
        Dice dice = new Dice(seed);
        byte[] bytes = fill(grid, (x, y) -> dice.nextDouble() < density);
        return new Cells(grid, bytes, Recipe.call("Cells.random", grid, density, seed));
    }

    /** Asks a rule about every cell, row by row: {@code Cells.of(grid, (x, y) -> x < y)}. */
    public static Cells of(Grid grid, Rule rule) {
        return new Cells(grid, fill(grid, Require.given("rule", rule)), Recipe.call("Cells.of", grid, rule));
    }

    static byte[] fill(Grid grid, Rule rule) {
        byte[] bytes = Raw.newBytes(grid);
        for (int y = 0, i = 0; y < grid.height(); y++) {
            Workers.checkInterrupt();
            for (int x = 0; x < grid.width(); x++) {
                bytes[i++] = (byte) (rule.isOn(x, y) ? 1 : 0);
            }
        }
        return bytes;
    }

    /** A torus from a text picture: one line per row, # for on and . for off. Spaces do not count. */
    public static Cells parse(String picture) {
        List<String> rows = Require.given("picture", picture)
                .lines()
                .map(line -> line.replaceAll("\\s", ""))
                .filter(line -> !line.isEmpty())
                .toList();
        if (rows.isEmpty()) {
            throw new Mistake("The text picture is empty. Draw one line per row, with # for on and . for off.");
        }
        int width = rows.get(0).length();
        for (int y = 0; y < rows.size(); y++) {
            String strange = rows.get(y).replaceAll("[#.]", "");
            if (!strange.isEmpty()) {
                throw new Mistake(
                        "Line %d of the text picture has a %c, but only # (on) and . (off) are allowed.",
                        y + 1, strange.codePointAt(0));
            }
            if (rows.get(y).length() != width) {
                throw new Mistake(
                        "Line %d of the text picture has %d cells, but line 1 has %d.",
                        y + 1, rows.get(y).length(), width);
            }
        }
        Grid grid = Grid.torus(width, rows.size());
        byte[] bytes = fill(grid, (x, y) -> rows.get(y).charAt(x) == '#');
        return new Cells(grid, bytes, Recipe.call("Cells.parse", String.join("\n", rows)));
    }

    /** A torus from a CSV of 0 and 1, or from a picture, whose bright pixels are on. */
    public static Cells read(String file) {
        return StateFiles.cells(file);
    }

    /** Whether a cell is on. Beyond the grid's edge, its edges decide which cell is meant. */
    public boolean isOn(int x, int y) {
        return bytes[grid.plane.index(x, y)] == 1;
    }

    /** The number of cells that are on. */
    public int count() {
        return Bits.count(bytes);
    }

    /** The number of cells that are on in the neighbourhood centred on (x, y). */
    public int count(int x, int y, Neighbourhood around) {
        int reachX = (int) Require.given("the neighbourhood", around).radiusX();
        int reachY = (int) around.radiusY();
        int count = 0;
        for (int dy = -reachY; dy <= reachY; dy++) {
            for (int dx = -reachX; dx <= reachX; dx++) {
                count += around.contains(dx, dy) ? bytes[grid.plane.index(x + dx, y + dy)] : 0;
            }
        }
        return count;
    }

    /** The share of cells that are on, from 0 to 1. */
    public double density() {
        return (double) count() / bytes.length;
    }

    /** A copy with one cell changed. */
    public Cells with(int x, int y, boolean on) {
        byte[] copy = copy();
        copy[grid.indexOn(x, y)] = (byte) (on ? 1 : 0);
        return with(copy, recipe().then("with", x, y, on));
    }

    /** A copy with a dab of the brush: all the cells of a neighbourhood centred on (x, y) are set. */
    public Cells painted(int x, int y, Neighbourhood brush, boolean on) {
        byte[] copy = copy();
        Raw.dab(grid, x, y, brush, i -> copy[i] = (byte) (on ? 1 : 0));
        return with(copy, recipe().then("painted", x, y, brush, on));
    }

    /** The same cells with other edges. */
    public Cells withEdges(Edges edges) {
        Grid other = Grid.of(grid.width(), grid.height(), edges);
        return new Cells(other, bytes, palette, paletteChosen, recipe().then("withEdges", edges));
    }

    /** The same cells in other colours, which the library's models keep. */
    public Cells withPalette(Palette colours) {
        return new Cells(grid, bytes, Require.given("palette", colours), true, recipe().then("withPalette", colours));
    }

    /** The text picture that {@link #parse} reads. */
    public String toText() {
        Require.memory("This text picture", 4L * bytes.length);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < bytes.length; i++) {
            text.append(bytes[i] == 1 ? '#' : '.').append((i + 1) % grid.width() == 0 ? "\n" : "");
        }
        return text.toString();
    }

    private byte[] copy() {
        byte[] copy = Raw.newBytes(grid);
        System.arraycopy(bytes, 0, copy, 0, copy.length);
        return copy;
    }

    Cells with(byte[] newBytes, Recipe recipe) {
        return new Cells(grid, newBytes, palette, paletteChosen, recipe);
    }

    Cells dressed(Palette usual) {
        return paletteChosen ? this : new Cells(grid, bytes, usual, false, recipe());
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Field field() {
        double[] values = Raw.newDoubles(grid);
        Arrays.setAll(values, i -> bytes[i]);
        return Raw.field(grid, values, "on", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        return Map.of("density", density());
    }

    @Override
    public int differences(State other) {
        Raw.requireSameGrid(this, other);
        return other instanceof Cells cells ? Bits.differences(bytes, cells.bytes) : super.differences(other);
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    @Override
    public Picture picture() {
        return Picture.ofCells(Picture.image(grid, bytes, palette.levels(2)), toString(), recipe().then("picture"))
                .noting(Picture.ON_COLOUR, String.format(Locale.ROOT, "#%06x", palette.rgb(1)));
    }

    @Override
    IntToDoubleFunction numbers() {
        return i -> bytes[i];
    }

    @Override
    @Internal
    public long bytes() {
        return bytes.length;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cells cells && grid.equals(cells.grid) && Arrays.equals(bytes, cells.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%d × %d cells, %.1f%% of them on", grid.width(), grid.height(), 100 * density());
    }
}
