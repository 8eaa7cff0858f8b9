package morphogen.fire.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import morphogen.internal.Dice;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import morphogen.internal.geometry.Polygon;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HilbertEncoder;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.TrianglePredicate;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * JTS's Delaunay triangulation of some sites, and the Voronoi cell that its edges cut out around each. JTS knows only
 * the plane, so a torus is ringed with copies of its sites, as far out as can matter to any cell.
 */
public final class Delaunay {
    /** Places are rounded to this, so that sites are either on one spot or far enough apart for doubles. */
    private static final double GRAIN = 0x1p-24;

    /** Where four sites lie on a circle, rounding leaves a side of about a grain that is really a corner. */
    private static final double SHORTEST_SIDE = 256 * GRAIN;

    /** JTS sees a torus skewed by this much, so that it settles such ties alike in every copy. */
    private static final double SKEW = 1e-7;

    private static final double FAR = 1e4;

    public static final Comparator<Spot> ORDER =
            Comparator.comparingInt(Spot::site).thenComparingDouble(Spot::x).thenComparingDouble(Spot::y);

    /** Each site's corners in order; none for a site on an earlier one's spot. */
    public final List<List<Corner>> cells = new ArrayList<>();

    public final List<List<Spot>> triangles = new ArrayList<>();
    public final List<Spot> spots = new ArrayList<>();
    private final int width;
    private final int height;
    private final boolean wraps;

    /** A site, counted from 0, or one of its copies. */
    public record Spot(int site, double x, double y) {}

    /** A cell's corner, and who lies across the side from it to the next corner: null for a wall. */
    public record Corner(double x, double y, @Nullable Spot across) {}

    private static final class Node extends Vertex {
        private final Spot spot;

        Node(Spot spot, double skew) {
            super(spot.x + skew * (0.618 * spot.x + spot.y), spot.y);
            this.spot = spot;
        }

        /**
         * JTS decides this in doubles, and loses its way among many sites on one circle. Close calls get twice the
         * digits.
         */
        @Override
        public boolean isInCircle(Vertex a, Vertex b, Vertex c) {
            Vertex[] corners = {a, b, c, a, b};
            double sum = 0;
            double size = 0;
            for (int k = 0; k < 3; k++) {
                double dx = corners[k].getX() - getX();
                double dy = corners[k].getY() - getY();
                double one = (corners[k + 1].getX() - getX()) * (corners[k + 2].getY() - getY());
                double two = (corners[k + 2].getX() - getX()) * (corners[k + 1].getY() - getY());
                sum += (dx * dx + dy * dy) * (one - two);
                size += (dx * dx + dy * dy) * (Math.abs(one) + Math.abs(two));
            }
            return Math.abs(sum) > 1e-14 * size
                    ? sum > 0
                    : TrianglePredicate.isInCircleDDNormalized(
                            a.getCoordinate(), b.getCoordinate(), c.getCoordinate(), getCoordinate());
        }
    }

    public Delaunay(Plane plane, double[] xs, double[] ys) {
        width = plane.width();
        height = plane.height();
        wraps = plane.wraps();
        for (int i = 0; i < xs.length; i++) {
            spots.add(new Spot(i, rounded(xs[i], width), rounded(ys[i], height)));
        }
        Set<Spot> taken = new HashSet<>();
        List<Spot> distinct = spots.stream()
                .filter(spot -> taken.add(new Spot(0, spot.x, spot.y)))
                .toList();
        double margin = 5 * Math.sqrt((double) width * height / distinct.size());
        // A site can only cut a cell from within twice the distance of the cell's farthest corner.
        for (double needed = 2 * build(distinct, margin); wraps && needed > margin; ) {
            if (margin >= Math.max(width, height)) {
                break;
            }
            margin = 1.01 * needed;
            needed = 2 * build(distinct, margin);
        }
    }

    private static double rounded(double place, double size) {
        return Math.min(size - GRAIN, Math.rint(place / GRAIN) * GRAIN);
    }

    /** Tells the greatest distance from a site to a corner of its cell. */
    private double build(List<Spot> distinct, double margin) {
        QuadEdge[] edges = triangulate(distinct, margin);
        cells.clear();
        triangles.clear();
        double farthest = 0;
        for (Spot spot : spots) {
            Workers.checkInterrupt();
            List<Corner> cell = edges[spot.site] == null ? List.of() : cell(spot, edges[spot.site]);
            cells.add(cell);
            for (Corner corner : cell) {
                farthest = Math.max(farthest, length(corner.x - spot.x, corner.y - spot.y));
            }
        }
        return farthest;
    }

    /** An edge that starts at each site. */
    private QuadEdge[] triangulate(List<Spot> distinct, double margin) {
        Envelope area = new Envelope(0, width, 0, height);
        int copies = wraps ? 1 : 0;
        area.expandBy(copies * Math.min(margin, width), copies * Math.min(margin, height));
        Require.memory("This Voronoi diagram", (long) (800 * area.getArea() / width / height * distinct.size()));
        record Placed(Node node, int round, int onCurve) {}
        // Along a Hilbert curve each site is near the last, so JTS's search for its triangle stays short.
        // Random rounds, each larger than the last, keep sites in a line from costing their number squared.
        Dice dice = new Dice(0);
        HilbertEncoder curve = new HilbertEncoder(15, area);
        List<Placed> nodes = new ArrayList<>();
        for (Spot spot : distinct) {
            for (int down = -copies; down <= copies; down++) {
                for (int across = -copies; across <= copies; across++) {
                    Spot copy = new Spot(spot.site, spot.x + across * width, spot.y + down * height);
                    if (area.contains(copy.x, copy.y)) {
                        nodes.add(new Placed(
                                new Node(copy, copies * SKEW),
                                -Long.numberOfLeadingZeros(dice.nextLong()) / 2,
                                curve.encode(new Envelope(new Coordinate(copy.x, copy.y)))));
                    }
                }
            }
        }
        nodes.sort(Comparator.comparingInt(Placed::round).thenComparingInt(Placed::onCurve));
        // JTS's own way to a convex outline goes wrong where sites on it lie in a line. A distant frame does as well.
        area.expandBy(wraps ? 0 : FAR * Math.max(width, height));
        QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(area, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
        triangulator.forceConvex(false);
        for (Placed placed : nodes) {
            Workers.checkInterrupt();
            triangulator.insertSite(placed.node);
        }
        QuadEdge[] edges = new QuadEdge[spots.size()];
        for (Object found : subdivision.getEdges()) {
            for (QuadEdge edge : List.of((QuadEdge) found, ((QuadEdge) found).sym())) {
                if (edge.orig() instanceof Node node && node.spot.equals(spots.get(node.spot.site))) {
                    edges[node.spot.site] = edge;
                }
            }
        }
        return edges;
    }

    /** Also notes the triangles of which this site is the first corner. */
    private List<Corner> cell(Spot spot, QuadEdge first) {
        double left = wraps ? spot.x - width : 0;
        double top = wraps ? spot.y - height : 0;
        double right = wraps ? spot.x + width : width;
        double bottom = wraps ? spot.y + height : height;
        Polygon polygon = new Polygon();
        polygon.startAs(left, top, right, bottom);
        List<Spot> neighbours = new ArrayList<>();
        QuadEdge edge = first;
        do {
            if (edge.dest() instanceof Node one) {
                Spot other = one.spot;
                polygon.cut(
                        (spot.x + other.x) / 2,
                        (spot.y + other.y) / 2,
                        other.x - spot.x,
                        other.y - spot.y,
                        0,
                        neighbours.size());
                neighbours.add(other);
                if (edge.oNext().dest() instanceof Node two
                        && ORDER.compare(spot, one.spot) < 0
                        && ORDER.compare(spot, two.spot) < 0
                        && area(List.of(spot, one.spot, two.spot)) > 0) {
                    triangles.add(List.of(spot, one.spot, two.spot));
                }
            }
            edge = edge.oNext();
        } while (!edge.equals(first));
        List<Corner> kept = new ArrayList<>();
        for (int i = 0; i < polygon.count; i++) {
            int next = (i + 1) % polygon.count;
            if (length(polygon.x[next] - polygon.x[i], polygon.y[next] - polygon.y[i]) > SHORTEST_SIDE) {
                int across = polygon.across[i];
                kept.add(new Corner(
                        polygon.x[i], polygon.y[i], across == Polygon.NO_NEIGHBOUR ? null : neighbours.get(across)));
            }
        }
        return kept;
    }

    /** Is told which site a grid cell belongs to. */
    public interface Owned {
        /** (x, y) is the middle of the grid cell, or of its copy nearest to the site. */
        void see(int cell, Spot site, double x, double y);
    }

    /** Finds each grid cell's site by walking from the last one's, across sides, for as long as that gets nearer. */
    public void eachCell(Owned owned) {
        Spot own = spots.stream()
                .filter(spot -> !cells.get(spot.site()).isEmpty())
                .findFirst()
                .orElseThrow();
        for (int row = 0; row < height; row++) {
            Workers.checkInterrupt();
            for (int i = 0; i < width; i++) {
                int column = row % 2 == 0 ? i : width - 1 - i;
                while (true) {
                    double x = wraps ? own.x() + NearestSite.shortWay(column + 0.5 - own.x(), width) : column + 0.5;
                    double y = wraps ? own.y() + NearestSite.shortWay(row + 0.5 - own.y(), height) : row + 0.5;
                    Spot nearer = nearerNeighbour(own, x, y);
                    if (nearer == null) {
                        owned.see(row * width + column, own, x, y);
                        break;
                    }
                    own = spots.get(nearer.site());
                }
            }
        }
    }

    private @Nullable Spot nearerNeighbour(Spot own, double x, double y) {
        for (Corner corner : cells.get(own.site())) {
            Spot other = corner.across();
            if (other != null && !cells.get(other.site()).isEmpty()) {
                double gain = squared(x, y, own) - squared(x, y, other);
                if (gain > 0 || (gain == 0 && other.site() < own.site())) {
                    return other;
                }
            }
        }
        return null;
    }

    private static double squared(double x, double y, Spot spot) {
        return (x - spot.x()) * (x - spot.x()) + (y - spot.y()) * (y - spot.y());
    }

    /** How far a point lies past the line midway between two sites, times the distance between them. */
    public static double beyond(double x, double y, Spot own, Spot other) {
        return (x - (own.x + other.x) / 2) * (other.x - own.x) + (y - (own.y + other.y) / 2) * (other.y - own.y);
    }

    public static double length(double dx, double dy) {
        return Math.sqrt(dx * dx + dy * dy);
    }

    public static double area(List<Spot> triangle) {
        Spot a = triangle.get(0);
        Spot b = triangle.get(1);
        Spot c = triangle.get(2);
        return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
    }
}
