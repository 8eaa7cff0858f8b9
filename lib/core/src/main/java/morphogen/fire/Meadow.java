package morphogen.fire;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.files.Matrix;
import morphogen.space.DataFile;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Curved;
import morphogen.space.internal.History;
import morphogen.space.internal.IntGrid;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * The state of an excitable medium. A cell is resting (0, green), burning (−1, yellow), or refractory (dark), and then
 * its phase is the number of steps until it has regrown, at most 127.
 */
public final class Meadow extends State implements Movable<Meadow> {
    /** Grass that can burn. */
    public static final int RESTING = 0;

    /** Grass on fire. */
    public static final int BURNING = -1;

    static final int LONGEST_REGROWTH = Byte.MAX_VALUE;

    private static final String PHASES = "0 for resting, -1 for burning, or the steps until regrown, at most 127";
    private static final Palette REGROWTH = Palette.of("#4f9a55", "#1d1410");
    private static final int SHADES = 8;

    final IntGrid phases;

    /** Gives each cell its phase. */
    @FunctionalInterface
    public interface Rule {
        /** 0 for resting, −1 for burning, or the steps until the cell has regrown. */
        int phaseAt(int x, int y);
    }

    Meadow(IntGrid phases, Recipe recipe) {
        super(recipe);

        this.phases = phases;
    }

    /** Nothing but resting grass. */
    public static Meadow resting(Grid grid) {
        return new Meadow(IntGrid.zeros(grid), Recipe.call("Meadow.resting", grid));
    }

    /** Asks a rule about every cell, row by row. */
    public static Meadow of(Grid grid, Rule rule) {
        return filled(grid, Require.given("rule", rule), Recipe.call("Meadow.of", grid, rule));
    }

    /** A torus from a CSV of phases, one line per row. */
    public static Meadow read(String file) {
        DataFile source = DataFile.read(file);
        Matrix matrix = source.matrix(v -> v >= BURNING && v == (byte) v, PHASES);
        return filled(
                Grid.torus(matrix.width, matrix.height),
                (x, y) -> (int) matrix.values[y * matrix.width + x],
                Recipe.call("Meadow.read", source));
    }

    private static Meadow filled(Grid grid, Rule rule, Recipe recipe) {
        return new Meadow(IntGrid.of(grid, (x, y) -> requirePhase(rule.phaseAt(x, y), x, y)), recipe);
    }

    private static int requirePhase(int phase, int x, int y) {
        if (phase < BURNING || phase > LONGEST_REGROWTH) {
            throw new Mistake("The phase at (%d, %d) is %d, but it must be %s.", x, y, phase, PHASES);
        }
        return phase;
    }

    /** A cell's phase. Beyond the grid's edge, its edges decide which cell is meant. */
    public int get(int x, int y) {
        return phases.get(x, y);
    }

    /** How many cells are in a phase. */
    public int count(int phase) {
        return phases.count(phase);
    }

    /** 1 for each cell that is in a phase, and 0 for the others. */
    byte[] where(int phase) {
        byte[] cells = Raw.newBytes(grid());
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (byte) (phases.numbers[i] == phase ? 1 : 0);
        }
        return cells;
    }

    /** A copy with a match dropped on a cell. Only resting grass catches. */
    public Meadow withMatch(int x, int y) {
        int phase = get(x, y) == RESTING ? BURNING : get(x, y);
        return Raw.madeBy(painted(x, y, Neighbourhood.square(0), phase), recipe().then("withMatch", x, y));
    }

    /** A copy with a dab of the brush: all the cells of a neighbourhood centred on (x, y) are put in a phase. */
    public Meadow painted(int x, int y, Neighbourhood brush, int phase) {
        int paint = requirePhase(phase, x, y);
        int[] copy = phases.copy();
        Space.of(grid()).dab(x, y, brush, i -> copy[i] = paint);
        return edited(new IntGrid(grid(), copy), recipe().then("painted", x, y, brush, phase));
    }

    /** The same phases with other edges. */
    public Meadow withEdges(Edges edges) {
        return edited(phases.withEdges(edges), recipe().then("withEdges", edges));
    }

    private Meadow edited(IntGrid newPhases, Recipe recipe) {
        return Raw.withHistory(new Meadow(newPhases, recipe), History.of(this));
    }

    /** Phases cannot be blended, so each new cell takes the phase that has the largest share of it. */
    @Override
    @Internal
    public Meadow movedTo(Space other, UnaryOperator<double[]> transfer, Recipe recipe) {
        int[] moved = Raw.newInts(other.grid());
        double[] largest = Raw.newDoubles(other.grid());
        for (int phase : Arrays.stream(phases.numbers).distinct().sorted().toArray()) {
            double[] shares = transfer.apply(Arrays.stream(phases.numbers)
                    .mapToDouble(own -> own == phase ? 1 : 0)
                    .toArray());
            for (int cell = 0; cell < moved.length; cell++) {
                moved[cell] = shares[cell] > largest[cell] ? phase : moved[cell];
                largest[cell] = Math.max(largest[cell], shares[cell]);
            }
        }
        return new Meadow(new IntGrid(other.grid(), moved), recipe);
    }

    @Override
    public Grid grid() {
        return phases.grid;
    }

    @Override
    public Field field() {
        return phases.field("phase", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        double resting = count(RESTING);
        double burning = count(BURNING);
        Map<String, Double> readings = new LinkedHashMap<>();
        readings.put("resting", resting / grid().size());
        readings.put("burning", burning / grid().size());
        readings.put("refractory", (grid().size() - resting - burning) / grid().size());
        return readings;
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    @Override
    public Picture picture() {
        int[] colours = new int[SHADES + 2];
        Arrays.setAll(colours, i -> i == 0 ? 0xffd23f : REGROWTH.rgb(Math.sqrt((i - 1.0) / SHADES)));
        return phases.picture(phase -> 1 + Math.min(SHADES, phase), colours, toString(), recipe().then("picture"));
    }

    @Override
    @Internal
    protected long bytes() {
        return phases.bytes();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Meadow meadow && phases.equals(meadow.phases);
    }

    @Override
    public int hashCode() {
        return phases.hashCode();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: %.1f%% resting, %.1f%% burning, the rest refractory",
                Space.of(this) instanceof Curved
                        ? "A meadow of " + Space.of(this).describe()
                        : grid().width() + " × " + grid().height() + " meadow",
                100.0 * count(RESTING) / grid().size(),
                100.0 * count(BURNING) / grid().size());
    }
}
