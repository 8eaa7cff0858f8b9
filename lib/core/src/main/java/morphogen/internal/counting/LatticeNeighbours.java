package morphogen.internal.counting;

import java.util.Arrays;
import java.util.List;
import morphogen.internal.Cache;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.CellPoints;
import morphogen.internal.geometry.Centres;
import morphogen.internal.geometry.Outline;
import org.jspecify.annotations.Nullable;

/** Finds the neighbours of a lattice's cells. */
public final class LatticeNeighbours implements IrregularCounter.NeighbourSource {
    /** Keeps the counts within an int. */
    public static final int LARGEST_RADIUS = 100;

    /** How far beyond its radii a zone that counts cells by their centres can reach, as a rounded circle does. */
    public static final double MARGIN = 0.501;

    private static final int MOST_KEPT_POINTS = 1 << 21;
    private static final int MEMO_SIDE = 128;

    private final Centres centres;
    private final String name;
    private final Cache<double[]> keptAreas = new Cache<>(1);

    /** The greatest distance from a cell's centre to its corners, once the areas are known. */
    private volatile double largestCell = 1.5;

    /** That distance for each cell, or empty if all cells have one shape. */
    private volatile double[] radii = new double[0];

    public LatticeNeighbours(Centres centres, String name) {
        this.centres = centres;
        this.name = name;
    }

    @Override
    public int size() {
        return centres.size();
    }

    @Override
    public void requireRoom(Zone zone) {
        Require.between("the radius on a lattice", Math.max(zone.radiusX(), zone.radiusY()), 0, LARGEST_RADIUS);
        Counter.requireRoom(centres.plane, (int) Math.rint(zone.radiusX()), (int) Math.rint(zone.radiusY()));
    }

    @Override
    public double[] areas() {
        return keptAreas.get(known -> true, this::measureCells);
    }

    private double[] measureCells() {
        if (centres.isRegular()) {
            largestCell = new Outline(centres, 0).radius();
            return new double[0];
        }
        double[] areas = new double[size()];
        double[] found = new double[size()];
        Workers.inBands(size(), 1024, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                Workers.checkInterrupt();
                Outline outline = new Outline(centres, cell);
                areas[cell] = outline.area();
                found[cell] = outline.radius();
            }
        });
        radii = found;
        largestCell = Arrays.stream(found).max().orElseThrow();
        return areas;
    }

    @Override
    public IrregularCounter.Finder finder(List<Zone> typical) {
        return new LatticeFinder(typical);
    }

    @Override
    public String toString() {
        return name;
    }

    private record Weighed(double dx, double dy, int first, int second) {}

    private final class LatticeFinder implements IrregularCounter.Finder {
        private final List<Zone> typical;
        private final double margin;
        private final double[] cellRadii = radii;

        /** The sample points of a cell, if all cells have the same. */
        private final CellPoints usual;

        /** Each cell's own sample points, if they differ. They are cached, because all its neighbours ask for them. */
        private final @Nullable SampledWeights own;

        /** The typical zones' weights by offset. On a regular lattice, every cell meets the same offsets. */
        private final @Nullable Weighed[] memo = new Weighed[centres.isRegular() ? MEMO_SIDE * MEMO_SIDE : 0];

        LatticeFinder(List<Zone> typical) {
            this.typical = typical;
            int side = Math.max(1, typical.get(0).samples());
            margin = typical.get(0).samples() > 0 ? largestCell : MARGIN;
            usual = new Outline(centres, 0).samples(side);
            int points = side * side;
            own = centres.isRegular() || points == 1
                    ? null
                    : new SampledWeights(
                            cell -> new Outline(centres, cell).samples(side),
                            points,
                            Math.min(size(), MOST_KEPT_POINTS / points),
                            LoopChoice.SAMPLES.forWork(4L * points * size()));
        }

        @Override
        public void find(int cell, Zone first, Zone second, Taps taps) {
            double reachX = Math.max(first.radiusX(), second.radiusX()) + margin;
            double reachY = Math.max(first.radiusY(), second.radiusY()) + margin;
            SampledWeights samples = own;
            if (samples != null && first instanceof Ellipse one && second instanceof Ellipse other) {
                double reach = Math.max(one.longest, other.longest) + margin + 1e-6;
                centres.near(
                        centres.x(cell),
                        centres.y(cell),
                        reachX,
                        reachY,
                        reach,
                        (found, standIn, beyondWall, dx, dy) -> {
                            // Many of these are out of reach, which shows without their samples.
                            double squared = dx * dx + dy * dy;
                            double radius = (cellRadii.length == 0 ? margin : cellRadii[found]) + 1e-6;
                            double oneReach = one.longest + radius;
                            double otherReach = other.longest + radius;
                            taps.add(
                                    standIn,
                                    squared > oneReach * oneReach ? 0 : samples.inside(one, dx, dy, found),
                                    squared > otherReach * otherReach ? 0 : samples.inside(other, dx, dy, found));
                        });
                return;
            }
            boolean repeats = centres.isRegular() && first.equals(typical.get(0)) && second.equals(typical.get(1));
            centres.around(cell, reachX, reachY, (other, standIn, beyondWall, dx, dy) -> {
                if (repeats) {
                    Weighed known = remembered(dx, dy);
                    taps.add(standIn, known.first, known.second);
                } else {
                    taps.add(standIn, first.weight(dx, dy, usual), second.weight(dx, dy, usual));
                }
            });
        }

        /** Centres are at least 1 apart, so no two lie in the same square of side 0.5. */
        private Weighed remembered(double dx, double dy) {
            int slot = ((int) Math.floor(2 * dy) & (MEMO_SIDE - 1)) * MEMO_SIDE
                    + ((int) Math.floor(2 * dx) & (MEMO_SIDE - 1));
            Weighed known = memo[slot];
            if (known == null || known.dx != dx || known.dy != dy) {
                known = new Weighed(
                        dx,
                        dy,
                        typical.get(0).weight(dx, dy, usual),
                        typical.get(1).weight(dx, dy, usual));
                memo[slot] = known;
            }
            return known;
        }
    }
}
