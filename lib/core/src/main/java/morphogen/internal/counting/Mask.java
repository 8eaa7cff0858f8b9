package morphogen.internal.counting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Basis;
import morphogen.internal.geometry.CellPoints;
import morphogen.internal.geometry.Plane;

/**
 * Whole-number weights around a cell of the square grid. Given prefix sums down the columns, a count needs only the
 * places where a column's weight changes. These places, the taps, lie along the outline, so their number grows with the
 * radius and not with its square.
 */
public final class Mask {
    /** A rough figure: the loops for weights need twice the bits for each cell, and a multiplication. */
    private static final int COST_OF_WEIGHTS = 3;

    final int reachX;
    final int reachY;

    /** The sum of the weights. */
    public final int total;

    /** The sum of the weights without their signs: no count can be further from 0. */
    final int bound;

    final int[] tapX;
    final int[] tapY;
    final int[] tapWeight;
    private final int[] weights;

    /** Whether every weight is 0 or 1. Such a mask has quicker loops. */
    private final boolean isFlat;

    private final Map<LoopChoice, List<Changes>> changes = new ConcurrentHashMap<>();
    private volatile Offsets offsets = new Offsets(0, new int[0]);

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Offsets(int stride, int[] ofTaps) {}

    /** A zone's weights on the square grid. */
    static Mask of(Zone zone) {
        int samples = Math.max(1, zone.samples());
        CellPoints cell = CellPoints.of(Basis.square(0), samples);
        double farthestSample = 0.5 - 0.5 / samples + 1e-9;
        return new Mask(
                (int) (zone.radiusX() + farthestSample),
                (int) (zone.radiusY() + farthestSample),
                (dx, dy) -> zone.weight(dx, dy, cell));
    }

    /** Takes the weight at each (dx, dy) within the reach. */
    Mask(int reachX, int reachY, IntBinaryOperator weight) {
        this.reachX = reachX;
        this.reachY = reachY;
        weights = new int[(2 * reachX + 1) * (2 * reachY + 1)];
        Arrays.setAll(weights, i -> {
            Workers.checkInterrupt();
            return weight.applyAsInt(i % (2 * reachX + 1) - reachX, i / (2 * reachX + 1) - reachY);
        });
        total = Arrays.stream(weights).sum();
        bound = Arrays.stream(weights).map(Math::abs).sum();

        isFlat = Arrays.stream(weights).allMatch(each -> each == 0 || each == 1);
        int[][] taps = new int[3][weights.length + 2 * reachX + 1];
        int count = 0;
        for (int dy = -reachY - 1; dy <= reachY; dy++) {
            for (int dx = -reachX; dx <= reachX; dx++) {
                int change = weight(dx, dy) - weight(dx, dy + 1);
                if (change != 0) {
                    taps[0][count] = dx;
                    taps[1][count] = dy;
                    taps[2][count++] = change;
                }
            }
        }
        tapX = Arrays.copyOf(taps[0], count);
        tapY = Arrays.copyOf(taps[1], count);
        tapWeight = Arrays.copyOf(taps[2], count);
    }

    /** How far each tap lies from the centre, in an array whose rows have this length. */
    int[] tapOffsets(int stride) {
        Offsets known = offsets;
        if (known.stride != stride) {
            int[] ofTaps = new int[tapX.length];
            Arrays.setAll(ofTaps, tap -> tapY[tap] * stride + tapX[tap]);
            known = new Offsets(stride, ofTaps);
            offsets = known;
        }
        return known.ofTaps;
    }

    boolean fitsInByte() {
        return isFlat && total < 256;
    }

    /** The quickest loops that can slide this mask. */
    LoopChoice loops() {
        return isFlat ? LoopChoice.SLIDING : LoopChoice.WEIGHTED;
    }

    /** What it costs to slide the mask down by one row, as a number of cells read for a flat mask. */
    int work() {
        int cellsRead =
                changes(loops()).stream().mapToInt(part -> part.xs().length).sum();
        return isFlat ? cellsRead : COST_OF_WEIGHTS * cellsRead;
    }

    /** The loops for flat masks add the changes up in bytes. The loops for weights use 16 bits, and suit any mask. */
    List<Changes> changes(LoopChoice kind) {
        return changes.computeIfAbsent(
                kind,
                unused -> kind == LoopChoice.SLIDING
                        ? Changes.of(this, CountingLoops.PAIRS, Byte.MAX_VALUE)
                        : Changes.of(this, CountingLoops.WEIGHTED_PAIRS, Short.MAX_VALUE));
    }

    /** The weighted count around one cell. */
    int count(Plane plane, byte[] cells, int x, int y) {
        int count = 0;
        for (int dy = -reachY, i = 0; dy <= reachY; dy++) {
            int row = plane.row(y + dy) * plane.width();
            for (int dx = -reachX; dx <= reachX; dx++) {
                count += weights[i++] * cells[row + plane.column(x + dx)];
            }
        }
        return count;
    }

    public int weight(int dx, int dy) {
        return Math.abs(dx) > reachX || Math.abs(dy) > reachY
                ? 0
                : weights[(dy + reachY) * (2 * reachX + 1) + dx + reachX];
    }
}
