package morphogen.space;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import morphogen.internal.Dice;
import morphogen.internal.Hashes;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import morphogen.space.internal.Convolution;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Flat;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** A finite number in every cell of a grid or a {@link Body}, such as a concentration. */
public final class Field extends State implements Movable<Field> {
    final double[] values;
    private final Grid grid;
    private final String label;
    private final Palette palette;

    /** Gives each cell its number. */
    @FunctionalInterface
    public interface Rule {
        /** The value in column x and row y. */
        double valueAt(int x, int y);
    }

    /** Takes the array over. The label names the quantity on the colour bar. */
    Field(Grid grid, double[] values, String label, Palette palette, Recipe recipe) {
        super(recipe);
        this.grid = grid;
        this.values = values;
        this.label = label;
        this.palette = palette;
    }

    /** Asks a rule about every cell, row by row: {@code Field.of(grid, (x, y) -> x + y)}. */
    public static Field of(Grid grid, Rule rule) {
        return filled(grid, Require.given("rule", rule), Recipe.call("Field.of", grid, rule));
    }

    /** Asks a rule about the centre of every cell of a body: {@code Field.of(body, (x, y, z) -> z)}. */
    public static Field of(Body body, Body.Rule rule) {
        Recipe recipe = Recipe.call("Field.of", Require.given("body", body), Require.given("rule", rule));
        return filled(body.grid(), (cell, row) -> rule.valueAt(body.x(cell), body.y(cell), body.z(cell)), recipe);
    }

    /** The same value all over a body. */
    public static Field uniform(Body body, double value) {
        return Raw.madeBy(
                uniform(Require.given("body", body).grid(), value), Recipe.call("Field.uniform", body, value));
    }

    /** Values spread evenly from min to max, all over a body. */
    public static Field random(Body body, double min, double max, long seed) {
        return Raw.madeBy(
                random(Require.given("body", body).grid(), min, max, seed),
                Recipe.call("Field.random", body, min, max, seed));
    }

    /** The values on a body, from the CSV that they were saved as. */
    public static Field read(String file, Body body) {
        DataFile source = DataFile.read(file);
        return Raw.field(
                Require.given("body", body).grid(),
                ListedCells.read(source, body.space(), value -> true, "a number"),
                "value",
                Recipe.call("Field.read", source, body));
    }

    /** The same value everywhere. */
    public static Field uniform(Grid grid, double value) {
        Require.finite("value", value);
        return filled(grid, (x, y) -> value, Recipe.call("Field.uniform", grid, value));
    }

    /** Values spread evenly from min to max. The same seed always gives the same field. */
    public static Field random(Grid grid, double min, double max, long seed) {
        Require.atLeast("max", max, Require.finite("min", min));
        Dice dice = new Dice(seed);
        return filled(
                grid,
                (x, y) -> min + (max - min) * dice.nextDouble(),
                Recipe.call("Field.random", grid, min, max, seed));
    }

    /** A torus from a CSV of numbers, or from a picture: 0 for black to 1 for white. */
    public static Field read(String file) {
        return StateFiles.field(file);
    }

    static Field filled(Grid grid, Rule rule, Recipe recipe) {
        double[] values = Raw.newDoubles(grid);
        RowFiller filler = RowFiller.suiting(rule, grid);
        for (int y = 0, i = 0; y < grid.height(); y++) {
            Workers.checkInterrupt();
            filler.fill(rule, y, grid.width(), values);
            for (int x = 0; x < grid.width(); x++, i++) {
                if (!Double.isFinite(values[i])) {
                    throw new Mistake("The value at (%d, %d) is %s, but it must be a finite number.", x, y, values[i]);
                }
            }
        }
        return Raw.field(grid, values, "value", recipe);
    }

    /** A cell's value. Beyond the grid's edge, its edges decide which cell is meant. */
    public double get(int x, int y) {
        return values[grid.space.cellAt(x, y)];
    }

    /** The mean over all cells; on a body, by their areas. */
    public double mean() {
        return grid.space.mean(values);
    }

    /** The smallest value. */
    public double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    /** The largest value. */
    public double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** The cells whose value is more than a level. */
    public Cells above(double level) {
        Require.finite("level", level);
        return new Cells(grid, Cells.fill(grid, (x, y) -> get(x, y) > level), recipe().then("above", level));
    }

    /**
     * The convolution with a kernel: each cell spreads its value over the cells around it, by the kernel's weights.
     *
     * <p>The kernel's sides are odd and at most 1,001, and its middle cell is its centre. Beyond the edge, this field's
     * edges decide which cell is meant. Large kernels go by Fourier transform, so their size hardly adds to the cost.
     */
    public Field convolved(Field kernel) {
        Plane weights = Convolution.requireKernel(Raw.plane(Require.given("kernel", kernel).grid));
        double[] sums = Raw.newDoubles(grid);
        Convolution.of(weights, kernel.values, Raw.plane(grid)).apply(values, sums);
        for (double sum : sums) {
            Require.finite("A sum of the convolution", sum);
        }
        return with(sums, label, recipe().then("convolved", kernel));
    }

    /** A copy with a dab of the brush: all the cells of a neighbourhood centred on (x, y) are set. */
    public Field painted(int x, int y, Neighbourhood brush, double value) {
        Require.finite("value", value);
        double[] copy = Raw.newDoubles(grid);
        System.arraycopy(values, 0, copy, 0, copy.length);
        Raw.dab(grid, x, y, brush, i -> copy[i] = value);
        return continuing(this, new Field(grid, copy, label, palette, recipe().then("painted", x, y, brush, value)));
    }

    /** The same values with other edges. */
    public Field withEdges(Edges edges) {
        Grid other = Flat.of(grid.space).withEdges(edges).grid();
        return continuing(this, new Field(other, values, label, palette, recipe().then("withEdges", edges)));
    }

    /** The same values in other colours. */
    public Field withPalette(Palette colours) {
        return continuing(
                this,
                new Field(
                        grid, values, label, Require.given("palette", colours), recipe().then("withPalette", colours)));
    }

    /** On a {@link Body}, the same drawn from another side: see {@link Body#seenFrom}. */
    public Field seenFrom(double turn, double tilt) {
        return Movable.seenFrom(this, turn, tilt);
    }

    @Override
    @Internal
    public Field movedTo(Space other, UnaryOperator<double[]> transfer, Recipe recipe) {
        return new Field(other.grid(), transfer.apply(values), label, palette, recipe);
    }

    /** Other values on the same grid and in the same colours. Takes the array over. */
    Field with(double[] newValues, String newLabel, Recipe recipe) {
        return continuing(this, new Field(grid, newValues, newLabel, palette, recipe));
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Field field() {
        return this;
    }

    @Override
    public Map<String, Double> readings() {
        return Map.of("mean", mean());
    }

    @Override
    public int differences(State other) {
        Raw.requireSameGrid(this, other);
        double[] others = other.field().values;
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            count += values[i] == others[i] ? 0 : 1;
        }
        return count;
    }

    @Override
    public Optional<Scale> scale() {
        if (palette.equals(Palette.DIVERGING)) {
            double reach = Math.max(Math.abs(min()), Math.abs(max()));
            reach = reach == 0 ? 1 : reach;
            return Optional.of(new Scale(label, -reach, reach, palette));
        }
        return Optional.of(new Scale(label, min(), max(), palette));
    }

    @Override
    public Picture picture() {
        return picture(scale().orElseThrow()).withScale(null).as(toString(), recipe().then("picture"));
    }

    @Override
    public Picture picture(Scale scale) {
        Require.given("scale", scale);
        return grid.space
                .drawValues(values, scale, toString(), recipe().then("picture", scale))
                .withScale(scale);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Field field && grid.equals(field.grid) && Arrays.equals(values, field.values);
    }

    @Override
    public int hashCode() {
        return Hashes.of(values);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s, %s from %s to %s",
                grid.space instanceof Curved
                        ? "A field of " + grid.space.describe()
                        : grid.width() + " × " + grid.height() + " field",
                label,
                Text.rounded(min(), 3),
                Text.rounded(max(), 3));
    }
}
