package morphogen.fire;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import morphogen.fire.internal.Delaunay;
import morphogen.fire.internal.Delaunay.Corner;
import morphogen.fire.internal.Delaunay.Spot;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Drawing;
import morphogen.space.internal.IntGrid;
import morphogen.space.internal.Raw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The exact Voronoi diagram of some sites: each site's cell is all that lies nearer to it than to any other. Joining
 * the sites of cells that share a side gives the Delaunay triangulation. Strengths play no part.
 *
 * <p>Cells wrap around a torus, where a cell may be its own neighbour; walls cut them off. Places count to within a
 * ten-millionth of a grid cell, and of two sites on one spot the second gets no cell.
 */
public final class Voronoi extends State {
    private final Sites sites;
    private final Delaunay delaunay;
    private final boolean withTriangles;

    private Voronoi(Sites sites, Delaunay delaunay, boolean withTriangles, Recipe recipe) {
        super(recipe);
        this.sites = sites;
        this.delaunay = delaunay;
        this.withTriangles = withTriangles;
    }

    /** The diagram of some sites. */
    public static Voronoi of(Sites sites) {
        Delaunay delaunay = new Delaunay(Raw.plane(Require.given("sites", sites).grid()), sites.xs, sites.ys);
        return new Voronoi(sites, delaunay, false, Recipe.call("Voronoi.of", sites));
    }

    /** The same diagram, whose pictures also show the Delaunay triangulation. */
    public Voronoi withDelaunay() {
        return new Voronoi(sites, delaunay, true, recipe().then("withDelaunay"));
    }

    /** The sites that it was made from. */
    public Sites sites() {
        return sites;
    }

    /** A new table with a row per cell: site, x, y, strength, area, and neighbours, which counts its shared sides. */
    public Table table() {
        Table table = sites.table()
                .addColumns(
                        DoubleColumn.create("area", delaunay.cells.stream().mapToDouble(Voronoi::area)),
                        IntColumn.create("neighbours", delaunay.cells.stream().mapToInt(Voronoi::neighbours)));
        return TableRecipes.note(table, recipe().then("table"));
    }

    /** A new table with a row per shared side: site, neighbour, length, and direction in degrees from 0 up to 180. */
    public Table sides() {
        IntColumn site = IntColumn.create("site");
        IntColumn neighbour = IntColumn.create("neighbour");
        DoubleColumn length = DoubleColumn.create("length");
        DoubleColumn direction = DoubleColumn.create("direction");
        eachSide((own, other, from, to) -> {
            site.append(own.site() + 1);
            neighbour.append(other.site() + 1);
            length.append(Delaunay.length(to.x() - from.x(), to.y() - from.y()));
            direction.append(Borders.degrees(own.y() - other.y(), other.x() - own.x()));
        });
        return TableRecipes.note(Table.create("", site, neighbour, length, direction), recipe().then("sides"));
    }

    /** A new table with a row per Delaunay triangle: the sites a, b and c at its corners, and its area. */
    public Table triangles() {
        Table table = Table.create("");
        IntStream.range(0, 3)
                .forEach(k -> table.addColumns(IntColumn.create(
                        "abc".substring(k, k + 1),
                        delaunay.triangles.stream()
                                .mapToInt(corners -> corners.get(k).site() + 1))));
        table.addColumns(DoubleColumn.create("area", delaunay.triangles.stream().mapToDouble(Delaunay::area)));
        return TableRecipes.note(table, recipe().then("triangles"));
    }

    double order() {
        return (double) delaunay.cells.stream()
                        .filter(cell -> neighbours(cell) == 6)
                        .count()
                / sites.count();
    }

    private static int neighbours(List<Corner> cell) {
        return (int) cell.stream().filter(corner -> corner.across() != null).count();
    }

    private static double area(List<Corner> cell) {
        double twice = 0;
        for (int i = 2; i < cell.size(); i++) {
            Corner a = cell.get(0);
            Corner b = cell.get(i - 1);
            Corner c = cell.get(i);
            twice += (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
        }
        return twice / 2;
    }

    private interface Side {
        void see(Spot own, Spot other, Corner from, Corner to);
    }

    private void eachSide(Side side) {
        for (Spot own : delaunay.spots) {
            Workers.checkInterrupt();
            List<Corner> cell = delaunay.cells.get(own.site());
            for (int i = 0; i < cell.size(); i++) {
                Spot other = cell.get(i).across();
                if (other != null && Delaunay.ORDER.compare(own, other) < 0) {
                    side.see(own, other, cell.get(i), cell.get((i + 1) % cell.size()));
                }
            }
        }
    }

    /** Each grid cell with the number of the site nearest to its middle, and no boundaries. */
    public Territories territories() {
        int[] cells = Raw.newInts(grid());
        delaunay.eachCell((cell, site, x, y) -> cells[cell] = site.site() + 1);
        return new Territories(new IntGrid(grid(), cells), null, recipe().then("territories"));
    }

    /** How far the middle of each grid cell is from the nearest shared side, or the grid's diagonal if there is none. */
    @Internal
    public Field clearance() {
        double[] values = Raw.newDoubles(grid());
        delaunay.eachCell((cell, own, x, y) -> {
            values[cell] = Delaunay.length(grid().width(), grid().height());
            for (Corner corner : delaunay.cells.get(own.site())) {
                Spot other = corner.across();
                if (other != null) {
                    double apart = Delaunay.length(other.x() - own.x(), other.y() - own.y());
                    values[cell] = Math.min(values[cell], Math.abs(Delaunay.beyond(x, y, own, other)) / apart);
                }
            }
        });
        return Raw.field(grid(), values, "clearance", recipe().then("clearance"));
    }

    /** The share of a fire's burnt cells that have the number of their nearest site. Boundaries and grass are left out. */
    public double agreement(Territories fire) {
        Raw.requireSameGrid(this, fire);
        IntGrid exact = territories().cells;
        int burnt = grid().size() - fire.count(Territories.GRASS) - fire.count(Territories.BOUNDARY);
        if (burnt == 0) {
            throw new Mistake("No cell has burnt, so there is nothing to compare. Light the fire first.");
        }
        return (double) (grid().size() - exact.differences(fire.cells)) / burnt;
    }

    /** The diagram drawn over a fire. */
    public Picture over(Territories fire) {
        Raw.requireSameGrid(this, fire);
        return drawing()
                .on(
                        FireCells.COLOURS,
                        (x, y) -> FireCells.colour(fire.get(x, y)),
                        fire.picture().data(),
                        this + ", over " + fire,
                        recipe().then("over", fire));
    }

    private Drawing drawing() {
        Drawing drawing = new Drawing(grid(), Drawing.LARGE, sites.count());
        for (List<Spot> corners : withTriangles ? delaunay.triangles : List.<List<Spot>>of()) {
            for (int k = 0; k < 3; k++) {
                Spot to = corners.get((k + 1) % 3);
                drawing.line(corners.get(k).x(), corners.get(k).y(), to.x(), to.y(), Drawing.Ink.RED);
            }
        }
        eachSide((own, other, from, to) -> drawing.line(from.x(), from.y(), to.x(), to.y(), Drawing.Ink.BLACK));
        return drawing.dots(sites.xs, sites.ys, sites.strengths);
    }

    @Override
    public Picture picture() {
        return drawing().onPaper(toString(), recipe().then("picture"));
    }

    @Override
    public Grid grid() {
        return sites.grid();
    }

    /** The number of the nearest site. */
    @Override
    public Field field() {
        return territories().cells.field("territory", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        return Map.of("order", order());
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Voronoi diagram && sites.equals(diagram.sites);
    }

    @Override
    public int hashCode() {
        return sites.hashCode();
    }

    @Override
    public String toString() {
        return "The Voronoi diagram " + (withTriangles ? "and, in red, Delaunay triangulation " : "") + "of " + sites;
    }
}
