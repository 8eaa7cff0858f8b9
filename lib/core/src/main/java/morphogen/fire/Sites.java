package morphogen.fire;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import morphogen.fire.internal.NearestSite;
import morphogen.internal.Dice;
import morphogen.internal.Hashes;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Disk;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Drawing;
import morphogen.space.internal.Raw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Points on a grid, each with a strength. They are numbered from 1, like the territories that grow from them.
 *
 * <p>x runs from 0 up to but not including the width, and y likewise: the middle of cell (0, 0) is (0.5, 0.5). A
 * strength is 1 unless given, and lies between 0.001 and 1,000.
 */
public final class Sites extends State {
    private static final int MOST = 10_000_000;

    /** More go into the recipe as an array, which it can write at any length. */
    private static final int MOST_NUMBERS_LISTED = 200;

    final double[] xs;
    final double[] ys;
    final double[] strengths;
    private final Grid grid;

    Sites(Grid grid, double[] xs, double[] ys, double[] strengths, Recipe recipe) {
        super(recipe);
        this.grid = grid;
        this.xs = xs;
        this.ys = ys;
        this.strengths = strengths;
    }

    /** Sites of strength 1 whose places are still to be filled in. */
    static Sites blank(Grid grid, int count, Recipe recipe) {
        if (count == 0) {
            throw new Mistake("There are no sites, but there must be at least one.");
        }
        Require.memory(Text.count(Require.between("the number of sites", count, 1, MOST), "site"), 24L * count);
        double[] strengths = new double[count];
        Arrays.fill(strengths, 1);
        Raw.plane(Require.given("grid", grid));
        return new Sites(grid, new double[count], new double[count], strengths, recipe);
    }

    /** Sites anywhere on the grid. The same seed always gives the same sites. */
    public static Sites random(Grid grid, int count, long seed) {
        Sites sites = blank(grid, count, Recipe.call("Sites.random", grid, count, seed));
        Dice dice = new Dice(seed);
        for (int i = 0; i < count; i++) {
            sites.xs[i] = dice.nextDouble() * grid.width();
            sites.ys[i] = dice.nextDouble() * grid.height();
        }
        return sites;
    }

    /** Sites at listed places: {@code Sites.of(grid, x1, y1, x2, y2)} and so on. */
    public static Sites of(Grid grid, double... places) {
        if (Require.given("places", places).length % 2 != 0) {
            throw new Mistake(
                    "The list has %s, but it must have an x and a y for each site.",
                    Text.count(places.length, "number"));
        }
        Object[] arguments = places.length > MOST_NUMBERS_LISTED
                ? new Object[] {grid, places}
                : IntStream.rangeClosed(0, places.length)
                        .mapToObj(i -> i == 0 ? grid : (Object) places[i - 1])
                        .toArray();
        Sites sites = blank(grid, places.length / 2, Recipe.call("Sites.of", arguments));
        for (int i = 0; i < sites.count(); i++) {
            sites.place(i, places[2 * i], places[2 * i + 1], 1, "Site " + (i + 1));
        }
        return sites;
    }

    /** A site in the middle of each match of a fire that has not started. The matches must be numbered 1, 2, 3... */
    public static Sites of(Territories start) {
        int[] cells = Require.given("start", start).cells.numbers;
        int count = (int) Arrays.stream(cells).filter(number -> number > 0).count();
        Sites sites = blank(start.grid(), count, Recipe.call("Sites.of", start));
        for (int i = 0, width = start.grid().width(); i < cells.length; i++) {
            if (cells[i] > count || (cells[i] > 0 && sites.xs[cells[i] - 1] > 0)) {
                throw new Mistake(
                        "Territory %d does not suit: the %,d burnt cells must be numbered from 1 to %,d, each number"
                                + " once. Use the fire's start.",
                        cells[i], count, count);
            } else if (cells[i] > 0) {
                int y = i / width;
                sites.xs[cells[i] - 1] = i % width + 0.5;
                sites.ys[cells[i] - 1] = y + 0.5;
            }
        }
        return sites;
    }

    /**
     * From a CSV with a line per site: x, y and, if you like, a strength. Headings with these names may reorder them,
     * and columns under other headings are then left out.
     */
    public static Sites read(String file, Grid grid) {
        return SiteFiles.read(file, grid);
    }

    /** Fills in a site of a blank; the name starts the sentence if it is wrong. */
    void place(int i, double x, double y, double strength, String name) {
        if (!(x >= 0 && x < grid.width() && y >= 0 && y < grid.height())) {
            throw new Mistake(
                    "%s is at (%s, %s), off the grid: x must be from 0 to below %d, and y from 0 to below %d.",
                    name, Text.number(x), Text.number(y), grid.width(), grid.height());
        }
        xs[i] = x + 0.0;
        ys[i] = y + 0.0;
        strengths[i] = requireStrength(name + "'s strength", strength);
    }

    private static double requireStrength(String name, double strength) {
        return Require.between(name, strength, 0.001, 1000);
    }

    /** A copy with one more site. */
    public Sites withSite(double x, double y, double strength) {
        int more = count() + 1;
        Sites sites = new Sites(
                grid,
                Arrays.copyOf(xs, more),
                Arrays.copyOf(ys, more),
                Arrays.copyOf(strengths, more),
                recipe().then("withSite", x, y, strength));
        sites.place(count(), x, y, strength, "The new site");
        return sites;
    }

    /** A copy in which the first so many sites have another strength. */
    public Sites withStrong(int count, double strength) {
        double[] copy = strengths.clone();
        Arrays.fill(copy, 0, Require.between("count", count, 0, count()), requireStrength("strength", strength));
        return new Sites(grid, xs, ys, copy, recipe().then("withStrong", count, strength));
    }

    /** The number of sites. */
    public int count() {
        return xs.length;
    }

    /** How far a site, counted from 1, is from the left edge. */
    public double x(int site) {
        return xs[Require.between("site", site, 1, count()) - 1];
    }

    /** How far a site, counted from 1, is from the top edge. */
    public double y(int site) {
        return ys[Require.between("site", site, 1, count()) - 1];
    }

    /** The strength of a site, counted from 1. */
    public double strength(int site) {
        return strengths[Require.between("site", site, 1, count()) - 1];
    }

    /** The share of sites that have six Voronoi neighbours: about 0.29 at random, and 1 in a triangular lattice. */
    public double order() {
        return Voronoi.of(this).order();
    }

    /**
     * The mean distance to the nearest other site, as a share of that in a triangular lattice of the same density: about
     * 0.47 at random, and 0 for a lone site.
     */
    public double spacing() {
        double[] equal = new double[count()];
        Arrays.fill(equal, 1);
        NearestSite nearest = new NearestSite(Raw.plane(grid), xs, ys, equal);
        double sum = 0;
        for (int i = 0; i < count() && count() > 1; i++) {
            Workers.checkInterrupt();
            int other = nearest.to(i);
            sum += StrictMath.hypot(nearest.across(xs[i] - xs[other]), nearest.down(ys[i] - ys[other]));
        }
        return sum / count() / Math.sqrt(2 / Math.sqrt(3) * grid.size() / count());
    }

    /** A new table with a row per site: site, x, y, strength. */
    public Table table() {
        Table table = Table.create(
                "",
                IntColumn.indexColumn("site", count(), 1),
                DoubleColumn.create("x", xs),
                DoubleColumn.create("y", ys),
                DoubleColumn.create("strength", strengths));
        return TableRecipes.note(table, recipe().then("table"));
    }

    /** The index of the cell that a site, counted from 0, stands in. */
    int cell(int i) {
        return ((int) ys[i]) * grid.width() + (int) xs[i];
    }

    @Override
    public Grid grid() {
        return grid;
    }

    /** The number of sites in each cell. */
    @Override
    public Field field() {
        double[] counts = Raw.newDoubles(grid);
        for (int i = 0; i < count(); i++) {
            counts[cell(i)]++;
        }
        return Raw.field(grid, counts, "sites", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        Map<String, Double> readings = new LinkedHashMap<>();
        readings.put("order", order());
        readings.put("spacing", spacing());
        return readings;
    }

    /** How many sites are elsewhere. */
    @Override
    public int differences(State other) {
        Raw.requireSameGrid(this, other);
        return other instanceof Sites sites && sites.count() == count()
                ? (int) IntStream.range(0, count())
                        .filter(i -> xs[i] != sites.xs[i] || ys[i] != sites.ys[i])
                        .count()
                : super.differences(other);
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    /** A dot for each site, larger for a stronger one. */
    @Override
    public Picture picture() {
        return new Drawing(grid, Drawing.SMALL, count())
                .dots(xs, ys, strengths)
                .onPaper(toString(), recipe().then("picture"));
    }

    /** Saves them as .csv, with the headings x, y and strength, or as .png. */
    @Override
    public void save(String file) {
        if (Disk.format(file, "csv", "png").equals("png")) {
            picture().save(file);
        } else {
            SiteFiles.write(file, this);
        }
    }

    @Override
    @Internal
    protected long bytes() {
        return 24L * count();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Sites sites
                && grid.equals(sites.grid)
                && Arrays.equals(xs, sites.xs)
                && Arrays.equals(ys, sites.ys)
                && Arrays.equals(strengths, sites.strengths);
    }

    @Override
    public int hashCode() {
        return 31 * Hashes.of(xs) + Hashes.of(ys);
    }

    @Override
    public String toString() {
        return Text.count(count(), "site") + " on " + grid.width() + " × " + grid.height() + " cells";
    }
}
