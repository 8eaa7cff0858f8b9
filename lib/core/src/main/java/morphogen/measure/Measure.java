package morphogen.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import morphogen.automata.Automaton;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.files.Rows;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Curved;
import morphogen.space.internal.OnLine;
import morphogen.space.internal.Patches;
import morphogen.space.internal.Space;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Measurements of any state. Lengths are in cells.
 *
 * <p>Where a measurement needs cells that are on or off, a field's cells are on above the middle of its range. A few
 * stray values far outside that range, such as a camera's hot pixels, are left out first. A field that varies by less
 * than a millionth is blank. What a blank pattern does not have, such as a wavelength, is refused
 * with a sentence here and is a missing value in a table.
 *
 * <p>On a lattice, density and patches count its own cells. The rest is measured on the pattern as it covers the grid,
 * in the grid's lengths, and a pattern too slight to show there is blank. On a body, all is measured by area and along the
 * skin, directions from the body's own x, and correlation up to 30 cells.
 */
public final class Measure {
    private static final double ALIGNED = 0.7;
    private static final double RINGS = 0.9;
    private static final LastMeasured<Spacing> SPACING = new LastMeasured<>();
    private static final LastMeasured<MeanWidth> WIDTH = new LastMeasured<>();

    private Measure() {}

    /** The share of cells that are on. */
    public static double density(State state) {
        return new Pattern(state).cells.density();
    }

    /**
     * The distance from one stripe or row of spots to the next: one over the mean frequency, weighted by power².
     * Overtones, uneven cover and a seam are left out where they would shift it. Noise has none.
     */
    public static double wavelength(State state) {
        Spacing spacing = spacing(state, "wavelength");
        if (Double.isNaN(spacing.wavelength())) {
            throw new Mistake(
                    "There is no pattern here, only %s, so there is no wavelength. Measure.table shows it as missing.",
                    spacing.isNoise() ? "noise" : "a few marks with no even spacing");
        }
        return spacing.wavelength();
    }

    /**
     * The way the stripes run, in degrees counter-clockwise: 0 and 180 are horizontal, 90 is vertical. It means little
     * where the alignment is low.
     */
    public static double direction(State state) {
        double direction = spacing(state, "direction").direction();
        if (Double.isNaN(direction)) {
            throw new Mistake("This pattern favours no direction: its alignment is 0.");
        }
        return direction;
    }

    /** From 0 where features run every way to 1 for straight parallel stripes. */
    public static double alignment(State state) {
        return spacing(state, "alignment").alignment();
    }

    private static Spacing spacing(State state, String wanted) {
        return SPACING.of(state, () -> new Pattern(state).toMeasure(wanted).spacing());
    }

    /** The number of patches of cells that are on. Cells join along their sides, and across the edges of a torus. */
    public static int patchCount(State state) {
        return new Patches(new Pattern(state).cells).sizes(true).length;
    }

    /** A row for each patch with its "size" in cells, largest first. */
    public static Table patches(State state) {
        Table table = Table.create("", IntColumn.create("size", new Patches(new Pattern(state).cells).sizes(true)));
        return TableRecipes.note(table, Recipe.call("Measure.patches", state));
    }

    /** The mean, over the cells that are on, of the diameter of the largest disc of on cells that covers each. */
    public static double width(State state) {
        return widths(state).mean();
    }

    /** The standard deviation of those diameters. */
    public static double widthSpread(State state) {
        return widths(state).spread();
    }

    private record MeanWidth(double mean, double spread) {}

    private static MeanWidth widths(State state) {
        return WIDTH.of(state, () -> {
            Gauge.Thickness widths = new Pattern(state).toMeasure("width").thickness();
            return new MeanWidth(widths.mean(), widths.spread());
        });
    }

    /** The "correlation" of two cells by their "distance": 1 for alike, 0 for unrelated, −1 for opposite. */
    public static Table correlation(State state) {
        double[] correlation = new Pattern(state).toMeasure("correlation").correlation();
        return byDistance("correlation", correlation, Recipe.call("Measure.correlation", state));
    }

    /** How uncertain it is whether a cell is on, in bits: 0 for a blank pattern, 1 where half the cells are on. */
    public static double entropy(State state) {
        double density = density(state);
        return Information.entropy(density, 1 - density);
    }

    /**
     * The "mutual information" of two cells by their "distance": how many bits one tells about whether the other is on.
     * At distance 0 it is the entropy. Distances are rounded to whole cells, and no pair reaches across a wall.
     */
    public static Table mutualInformation(State state) {
        double[] bits = new Pattern(state).gauge().mutualInformation();
        return byDistance("mutual information", bits, Recipe.call("Measure.mutualInformation", state));
    }

    private static Table byDistance(String name, double[] values, Recipe recipe) {
        return TableRecipes.note(
                Table.create(
                        "", IntColumn.indexColumn("distance", values.length, 0), DoubleColumn.create(name, values)),
                recipe);
    }

    /**
     * The "gain" of an automaton by "wavelength": the factor between a wave of on cells and the push that the mask
     * gives its crests, in the direction where that is greatest. Waves grow where it is above 0, and the highest row is
     * at {@link Automaton#predictedWavelength}.
     */
    public static Table gain(Automaton automaton) {
        return TableRecipes.note(
                Gain.of(Require.given("the automaton", automaton).mask()), Recipe.call("Measure.gain", automaton));
    }

    /**
     * The same for a kernel of {@link Field#convolved}: the factor by which it multiplies a wave of each length. Where the
     * kernel is lopsided and also shifts the wave, it is the part that stays in place.
     */
    public static Table gain(Field kernel) {
        return TableRecipes.note(
                Gain.ofKernel(Require.given("the kernel", kernel)), Recipe.call("Measure.gain", kernel));
    }

    /** The pattern in a word. A line can only be blank, or have stripes, or have no pattern. */
    public static Look look(State state) {
        Pattern pattern = new Pattern(state);
        if (pattern.isBlank) {
            return Look.BLANK;
        }
        Gauge gauge = pattern.toMeasure("look");
        Spacing spacing = gauge.spacing();
        return look(pattern.cells, new Patches(pattern.cells), gauge.thickness(), spacing);
    }

    /** One row with the state's own readings and all the measurements. On a line these include its "peaks". */
    public static Table table(State state) {
        return TableRecipes.note(Rows.table(List.of(row(state))), Recipe.call("Measure.table", state));
    }

    /** The same after a "pattern" column with a label, so that the tables of several states can be appended. */
    public static Table table(String label, State state) {
        Map<String, Object> row = new LinkedHashMap<>(Map.of("pattern", Require.given("label", label)));
        row.putAll(row(state));
        return TableRecipes.note(Rows.table(List.of(row)), Recipe.call("Measure.table", label, state));
    }

    /** The table's row by column name, with NaN for what is missing. */
    @Internal
    public static Map<String, Object> row(State state) {
        Pattern pattern = new Pattern(state);
        Map<String, Object> row = new LinkedHashMap<>(state.readings());
        Spacing spacing = new Spacing(Double.NaN, Double.NaN, Double.NaN, false);
        double correlationLength = Double.NaN;
        Gauge.Thickness widths = null;
        if (!pattern.isBlank) {
            Gauge gauge = pattern.toMeasure("table");
            spacing = gauge.spacing();
            correlationLength = gauge.correlationLength();
            widths = gauge.thickness();
        }
        Patches patches = new Patches(pattern.cells);
        int[] sizes = patches.sizes(true);
        row.putIfAbsent("density", pattern.cells.density());
        row.putIfAbsent("wavelength", spacing.wavelength());
        row.putIfAbsent("direction", spacing.direction());
        row.putIfAbsent("alignment", spacing.alignment());
        row.putIfAbsent("patches", sizes.length);
        row.putIfAbsent("patch size", Arrays.stream(sizes).average().orElse(Double.NaN));
        row.putIfAbsent("width", widths == null ? Double.NaN : widths.mean());
        row.putIfAbsent("width spread", widths == null ? Double.NaN : widths.spread());
        row.putIfAbsent("correlation length", correlationLength);
        row.putIfAbsent(
                "look", (widths == null ? Look.BLANK : look(pattern.cells, patches, widths, spacing)).toString());
        if (OnLine.isLine(state)) {
            row.putIfAbsent("peaks", pattern.isBlank ? 0 : Peaks.count(state.field()));
        }
        return row;
    }

    /**
     * The measures that are needed to match a photograph.
     *
     * @param spread the standard deviation of the marks' widths, as a share of their mean
     */
    @Internal
    public record Marks(double wavelength, double direction, double alignment, double spread) {}

    /** This is quicker than {@link #row}, because it measures less. The result is empty if the cells have no wavelength. */
    @Internal
    public static Optional<Marks> marks(Cells cells) {
        Pattern pattern = new Pattern(cells);
        if (pattern.isBlank) {
            return Optional.empty();
        }
        Gauge gauge = pattern.toMeasure("wavelength");
        Spacing spacing = gauge.spacing();
        if (Double.isNaN(spacing.wavelength())) {
            return Optional.empty();
        }
        Gauge.Thickness widths = gauge.thickness();
        return Optional.of(new Marks(
                spacing.wavelength(), spacing.direction(), spacing.alignment(), widths.spread() / widths.mean()));
    }

    private static Look look(Cells cells, Patches patches, Gauge.Thickness widths, Spacing spacing) {
        if (spacing.isNoise()) {
            return Look.NO_PATTERN;
        }
        if (OnLine.isLine(cells)) {
            return Double.isNaN(spacing.wavelength()) ? Look.NO_PATTERN : Look.STRIPES;
        }
        // Spots lie on a background, which has fewer patches; with one of each, the spot is the smaller.
        int more = Integer.compare(patches.sizes(true).length, patches.sizes(false).length);
        boolean on = more == 0 ? cells.density() <= 0.5 : more > 0;
        boolean aligned = spacing.alignment() >= ALIGNED;
        // A ring around a thin tail is as small as a spot, but all its edges run one way.
        if (spacing.alignment() >= RINGS && Space.of(cells) instanceof Curved && !Double.isNaN(spacing.wavelength())) {
            return Look.STRIPES;
        }
        if (patches.areSpots(on, widths.byCell().apply(on)) && (more != 0 || !aligned)) {
            return on ? Look.SPOTS : Look.HOLES;
        }
        return Double.isNaN(spacing.wavelength()) ? Look.NO_PATTERN : aligned ? Look.STRIPES : Look.MAZE;
    }
}
