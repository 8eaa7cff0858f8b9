package morphogen.internal.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Basis;
import morphogen.internal.geometry.CellPoints;
import morphogen.internal.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Whole-number weights around a cell of the square grid. Given prefix sums down the columns, a count needs only the
 * places where a column's weight changes. These places, the taps, lie along the outline, so their number grows with the
 * radius and not with its square.
 */
public final class Mask {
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
    private volatile @Nullable List<BitPlane> bitPlanes;

    /**
     * The outline of the cells whose weights share one binary digit. Its offsets alternate between a cell that enters
     * when the mask moves down and a cell that leaves. They come in whole groups of {@link CountingLoops#PAIRS} pairs,
     * and are few enough that their sum fits in a byte.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record BitPlane(int weight, int[] xs, int[] ys) {}

    /** A zone's weights on the square grid. */
    static Mask of(Zone zone) {
        int samples = Math.max(1, zone.samples());
        CellPoints cell = CellPoints.of(Basis.square(0), samples);
        double farthestSample = 0.5 - 0.5 / samples + 1e-9;
        return new Mask((int) (zone.radiusX() + farthestSample), (int) (zone.radiusY() + farthestSample), (dx, dy) -> {
            Workers.checkInterrupt();
            return zone.weight(dx, dy, cell);
        });
    }

    /** Takes the weight at each (dx, dy) within the reach. */
    Mask(int reachX, int reachY, IntBinaryOperator weight) {
        this.reachX = reachX;
        this.reachY = reachY;
        weights = new int[(2 * reachX + 1) * (2 * reachY + 1)];
        Arrays.setAll(weights, i -> weight.applyAsInt(i % (2 * reachX + 1) - reachX, i / (2 * reachX + 1) - reachY));
        total = Arrays.stream(weights).sum();
        bound = Arrays.stream(weights).map(Math::abs).sum();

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

    boolean fitsInByte() {
        return total < 256 && bitPlanes().stream().allMatch(bitPlane -> bitPlane.weight == 1);
    }

    /** How many cells are read to slide the mask down by one row. */
    int work() {
        return bitPlanes().stream().mapToInt(bitPlane -> bitPlane.xs.length).sum();
    }

    /** The mask as a sum of masks of 0 and 1, one for each sign and binary digit of its weights. */
    List<BitPlane> bitPlanes() {
        List<BitPlane> known = bitPlanes;
        if (known == null) {
            known = new ArrayList<>();
            int digits = Arrays.stream(weights).reduce(0, (all, weight) -> all | Math.abs(weight));
            for (; digits != 0; digits &= digits - 1) {
                addBitPlanes(1, Integer.lowestOneBit(digits), known);
                addBitPlanes(-1, Integer.lowestOneBit(digits), known);
            }
            bitPlanes = known;
        }
        return known;
    }

    private void addBitPlanes(int sign, int digit, List<BitPlane> all) {
        int group = 2 * CountingLoops.PAIRS;
        // Each column has as many entering cells as leaving ones. Pairs at (0, 0) pad the last group and add nothing.
        int[] xs = new int[tapX.length + group];
        int[] ys = new int[xs.length];
        int[] next = {0, 1};
        for (int tap = 0; tap < tapX.length; tap++) {
            int here = Math.max(0, sign * weight(tapX[tap], tapY[tap])) & digit;
            int below = Math.max(0, sign * weight(tapX[tap], tapY[tap] + 1)) & digit;
            if (here != below) {
                int kind = here > below ? 0 : 1;
                xs[next[kind]] = tapX[tap];
                ys[next[kind]] = tapY[tap];
                next[kind] += 2;
            }
        }
        int end = (next[0] + group - 1) / group * group;
        int most = Byte.MAX_VALUE / CountingLoops.PAIRS * group;
        for (int from = 0; from < end; from += most) {
            int to = Math.min(end, from + most);
            all.add(new BitPlane(sign * digit, Arrays.copyOfRange(xs, from, to), Arrays.copyOfRange(ys, from, to)));
        }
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
