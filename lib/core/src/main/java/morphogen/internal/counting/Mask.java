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
 * Whole-number weights around a cell. Against running sums down the columns, only the places where a column's weight
 * changes have to be read. These taps lie along the outline, so a sum costs the radius and not its square.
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
    private volatile @Nullable List<Layer> layers;

    /**
     * Offsets of cells that all have one weight: in turn one that enters when the mask moves down, and one that leaves.
     * There are whole groups of {@link CountingLoops#PAIRS} pairs, and few enough that their sum fits in a byte.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Layer(int weight, int[] xs, int[] ys) {}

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
        return total < 256 && layers().stream().allMatch(layer -> layer.weight == 1);
    }

    /** The cells that are read to slide it by a row. */
    int work() {
        return layers().stream().mapToInt(layer -> layer.xs.length).sum();
    }

    /** The mask as a sum of masks of 0 and 1, one for each sign and binary digit of its weights. */
    List<Layer> layers() {
        List<Layer> known = layers;
        if (known == null) {
            known = new ArrayList<>();
            int digits = Arrays.stream(weights).reduce(0, (all, weight) -> all | Math.abs(weight));
            for (; digits != 0; digits &= digits - 1) {
                addLayers(1, Integer.lowestOneBit(digits), known);
                addLayers(-1, Integer.lowestOneBit(digits), known);
            }
            layers = known;
        }
        return known;
    }

    private void addLayers(int sign, int digit, List<Layer> all) {
        int group = 2 * CountingLoops.PAIRS;
        // Each column is entered as often as it is left. A pair that stays at (0, 0) fills a group and adds nothing.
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
            all.add(new Layer(sign * digit, Arrays.copyOfRange(xs, from, to), Arrays.copyOfRange(ys, from, to)));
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
