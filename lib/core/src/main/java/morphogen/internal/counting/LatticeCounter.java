package morphogen.internal.counting;

import java.util.function.UnaryOperator;
import morphogen.internal.Cache;
import morphogen.internal.geometry.Basis;
import morphogen.internal.geometry.CellPoints;
import morphogen.internal.geometry.Centres;
import morphogen.internal.geometry.LatticeRows;
import morphogen.internal.geometry.Outline;
import org.jspecify.annotations.Nullable;

/**
 * Counts on a lattice. On a regular one, all cells that follow one rule meet their neighbours at the same offsets. So
 * the lattice is straightened into a square grid, and takes its step there with shared masks. All other work needs each
 * cell's own list of neighbours, which takes far longer.
 */
public final class LatticeCounter implements Counter {
    /** A cell that counts in a zone lies at most this far beyond the zone's radii. */
    private static final double BEYOND_RADII = 1;

    private final Centres centres;
    private final LatticeNeighbours neighbours;
    private final IrregularCounter byLists;
    private final Cache<LatticeRows> keptRows = new Cache<>(2);
    private final Cache<Straightened> keptRules = new Cache<>(8);

    public LatticeCounter(Centres centres, String name) {
        this.centres = centres;
        neighbours = new LatticeNeighbours(centres, name);
        byLists = new IrregularCounter(neighbours);
    }

    @Override
    public int size() {
        return byLists.size();
    }

    @Override
    public int rowLength() {
        return byLists.rowLength();
    }

    @Override
    public boolean isWorthCountingAll(Zone zone, long cellsRead) {
        return byLists.isWorthCountingAll(zone, cellsRead);
    }

    @Override
    public Counts count(Zone zone, byte[] cells) {
        return byLists.count(zone, cells);
    }

    @Override
    public Stepper stepper(RuleMap rules) {
        ThresholdRule rule = rules.at(0);
        double margin = Math.ceil(Math.max(radius(rule.first.zone()), radius(rule.second.zone())));
        if (!rules.isOneRule() || !LatticeRows.suit(centres, margin)) {
            return byLists.stepper(rules);
        }
        rule.zones().forEach(neighbours::requireRoom);
        LatticeRows rows = keptRows.get(known -> known.margin == margin, () -> new LatticeRows(centres, margin));
        Straightened straightened = keptRules.get(known -> known.original.equals(rule), () -> straightened(rule));
        Stepper onGrid = new GridCounter(rows.plane).stepper(RuleMap.everywhere(straightened.onGrid));
        return new Stepper() {
            private @Nullable Stepper singly;

            @Override
            public void step(byte[] cells, byte[] next) {
                byte[] squares = rows.bySquare(cells);
                byte[] nextSquares = new byte[squares.length];
                onGrid.step(squares, nextSquares);
                rows.byCell(nextSquares, next);
            }

            @Override
            public byte next(byte[] cells, int cell) {
                singly = singly == null ? byLists.stepper(rules) : singly;
                return singly.next(cells, cell);
            }
        };
    }

    private static double radius(Zone zone) {
        return Math.max(zone.radiusX(), zone.radiusY()) + BEYOND_RADII;
    }

    /** A rule and its form for the grid. The pair is kept, so that the masks are made only once. */
    private record Straightened(ThresholdRule original, ThresholdRule onGrid) {}

    private Straightened straightened(ThresholdRule rule) {
        CellPoints points =
                new Outline(centres, 0).samples(Math.max(1, rule.first.zone().samples()));
        Basis ideal = centres.regular().ideal();
        UnaryOperator<Zone> inSteps = zone -> {
            double radiusX = zone.radiusX() + BEYOND_RADII;
            double radiusY = zone.radiusY() + BEYOND_RADII;
            Mask mask = new Mask(
                    (int) ideal.inverse().furthestX(radiusX, radiusY),
                    (int) ideal.inverse().furthestY(radiusX, radiusY),
                    (us, vs) -> zone.weight(ideal.x(us, vs), ideal.y(us, vs), points));
            return InSteps.of(mask);
        };
        return new Straightened(rule, rule.withZones(inSteps));
    }

    /** A zone whose offsets are the lattice's steps. Its radii leave out the columns and rows that weigh nothing. */
    private record InSteps(Mask mask, double radiusX, double radiusY) implements Zone {
        static InSteps of(Mask mask) {
            int radiusX = 0;
            int radiusY = 0;
            for (int dy = -mask.reachY; dy <= mask.reachY; dy++) {
                for (int dx = -mask.reachX; dx <= mask.reachX; dx++) {
                    if (mask.weight(dx, dy) != 0) {
                        radiusX = Math.max(radiusX, Math.abs(dx));
                        radiusY = Math.max(radiusY, Math.abs(dy));
                    }
                }
            }
            return new InSteps(mask, radiusX, radiusY);
        }

        @Override
        public int weight(double dx, double dy, CellPoints cell) {
            return mask.weight((int) dx, (int) dy);
        }
    }
}
