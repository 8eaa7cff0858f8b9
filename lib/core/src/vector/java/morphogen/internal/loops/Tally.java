package morphogen.internal.loops;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import morphogen.internal.Workers;

/**
 * A vote that slides down a band of rows. From one row to the next, a count changes only by the cells that enter the
 * mask and those that leave it. That change fits in a byte, so one instruction serves four times the cells that it would
 * with whole counts.
 */
final class Tally {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = BYTES.withLanes(int.class);
    private static final int BLOCK = BYTES.length();
    private static final int QUARTER = INTS.length();

    private final Vote vote;
    private final Plane plane;
    private final byte[] cells;

    /** The width, rounded up to whole pairs of blocks. */
    private final int width;

    private final int stride;

    /** The rows under the masks, and the one that has just left. */
    private final int span;

    /** Recent rows with their margins. Those before the band's first count as empty, as do the counts. */
    private final byte[] window;

    private int rows;

    /** Up to 127 pairs of offsets, a cell that enters and one that leaves, which all have the same weight. */
    private static final class Layer {
        final int weight;
        final int[] pairs;

        Layer(int weight, int[] pairs) {
            this.weight = weight;
            this.pairs = pairs;
        }
    }

    Tally(Vote vote, Plane plane, byte[] cells) {
        this.vote = vote;
        this.plane = plane;
        this.cells = cells;
        width = (plane.width() + 2 * BLOCK - 1) / (2 * BLOCK) * (2 * BLOCK);
        stride = width + 2 * vote.reachX();
        span = 2 * vote.reachY() + 2;
        window = new byte[Math.multiplyExact(2 * span, stride)];
        rows = span;
    }

    void vote(byte[] next, int from, int to) {
        List<Layer> first = layers(vote.first());
        List<Layer> second = layers(vote.second());
        // A ring has two rims. Counting it together with the disc inside leaves one, and the disc is taken off again.
        List<Layer> both = layers(new Mask(
                vote.reachX(),
                vote.reachY(),
                (dx, dy) -> vote.first().weight(dx, dy) + vote.second().weight(dx, dy)));
        int firstsInSeconds = taps(both) < taps(second) ? 1 : 0;
        Optional<int[]> factors = vote.balance().inInts(vote.first().bound, vote.second().bound);
        int[] firsts = new int[width];
        int[] seconds = new int[width];
        byte[] row = new byte[width];
        for (int y = from - 2 * vote.reachY(); y < to; y++) {
            Workers.checkInterrupt();
            int origin = append(y + vote.reachY());
            slide(first, origin, firsts);
            slide(firstsInSeconds == 1 ? both : second, origin, seconds);
            if (y < from) {
                continue;
            }
            if (factors.isPresent()) {
                decide(factors.orElseThrow(), firsts, seconds, firstsInSeconds, origin, row);
            } else {
                decideExactly(firsts, seconds, firstsInSeconds, origin, row);
            }
            System.arraycopy(row, 0, next, y * plane.width(), plane.width());
        }
    }

    private static int taps(List<Layer> layers) {
        return layers.stream().mapToInt(layer -> layer.pairs.length).sum();
    }

    /** A mask as a sum of masks of 0 and 1, one for each sign and binary digit of its weights. */
    private List<Layer> layers(Mask mask) {
        int largest = 0;
        for (int tap = 0; tap < mask.tapX.length; tap++) {
            largest |= Math.abs(mask.weight(mask.tapX[tap], mask.tapY[tap]));
        }
        List<Layer> layers = new ArrayList<>();
        for (; largest != 0; largest &= largest - 1) {
            int digit = Integer.lowestOneBit(largest);
            for (int sign = -1; sign <= 1; sign += 2) {
                int[] pairs = pairs(mask, sign, digit);
                for (int i = 0; i < pairs.length; i += 2 * Byte.MAX_VALUE) {
                    int end = Math.min(pairs.length, i + 2 * Byte.MAX_VALUE);
                    layers.add(new Layer(sign * digit, Arrays.copyOfRange(pairs, i, end)));
                }
            }
        }
        return layers;
    }

    /** Each column is entered as often as it is left, so the two kinds of tap pair up. */
    private int[] pairs(Mask mask, int sign, int digit) {
        int[] pairs = new int[mask.tapX.length];
        int entering = 0;
        int leaving = 1;
        for (int tap = 0; tap < mask.tapX.length; tap++) {
            int dx = mask.tapX[tap];
            int dy = mask.tapY[tap];
            int here = Math.max(0, sign * mask.weight(dx, dy)) & digit;
            int below = Math.max(0, sign * mask.weight(dx, dy + 1)) & digit;
            if (here > below) {
                pairs[entering] = dy * stride + dx;
                entering += 2;
            } else if (here < below) {
                pairs[leaving] = dy * stride + dx;
                leaving += 2;
            }
        }
        return Arrays.copyOf(pairs, entering);
    }

    /** Adds a row, and returns the index of the first cell of the row that the masks are now centred on. */
    private int append(int y) {
        if (rows == 2 * span) {
            System.arraycopy(window, span * stride, window, 0, span * stride);
            rows = span;
        }
        int start = rows++ * stride + vote.reachX();
        int last = plane.width() - 1;
        System.arraycopy(cells, plane.row(y) * plane.width(), window, start, plane.width());
        for (int x = 1; x <= vote.reachX(); x++) {
            window[start - x] = window[start + plane.column(-x)];
            window[start + last + x] = window[start + plane.column(last + x)];
        }
        return start - vote.reachY() * stride;
    }

    private void slide(List<Layer> layers, int origin, int[] counts) {
        for (Layer layer : layers) {
            for (int x = 0; x < width; x += 2 * BLOCK) {
                slide(window, origin + x, layer.pairs, layer.weight, counts, x);
            }
        }
    }

    private static void slide(byte[] window, int origin, int[] pairs, int weight, int[] counts, int x) {
        ByteVector left = ByteVector.zero(BYTES);
        ByteVector right = left;
        for (int i = 0; i < pairs.length; i += 2) {
            int enters = origin + pairs[i];
            int leaves = origin + pairs[i + 1];
            left = left.add(
                    ByteVector.fromArray(BYTES, window, enters).sub(ByteVector.fromArray(BYTES, window, leaves)));
            right = right.add(ByteVector.fromArray(BYTES, window, enters + BLOCK)
                    .sub(ByteVector.fromArray(BYTES, window, leaves + BLOCK)));
        }
        // Shifts widen the bytes where they lie, so a block's counts are stored as cells 0, 4, 8 …, then 1, 5, 9 ….
        IntVector lefts = left.reinterpretAsInts();
        IntVector rights = right.reinterpretAsInts();
        for (int part = 0; part < 4; part++) {
            int i = x + part * QUARTER;
            lefts.lanewise(LSHL, 24 - 8 * part)
                    .lanewise(ASHR, 24)
                    .mul(weight)
                    .add(IntVector.fromArray(INTS, counts, i))
                    .intoArray(counts, i);
            rights.lanewise(LSHL, 24 - 8 * part)
                    .lanewise(ASHR, 24)
                    .mul(weight)
                    .add(IntVector.fromArray(INTS, counts, i + BLOCK))
                    .intoArray(counts, i + BLOCK);
        }
    }

    private void decide(int[] factors, int[] firsts, int[] seconds, int firstsInSeconds, int origin, byte[] row) {
        // A product may wrap round, but the whole balance fits in an int and so comes out right.
        int firstFactor = factors[0] - firstsInSeconds * factors[1];
        int stays = vote.tie() == Vote.Tie.STAYS ? 1 : 0;
        for (int x = 0; x < width; x += BLOCK) {
            IntVector old = ByteVector.fromArray(BYTES, window, origin + x).reinterpretAsInts();
            IntVector on = IntVector.zero(INTS);
            for (int part = 0; part < 4; part++) {
                int i = x + part * QUARTER;
                // The balance is whole, so adding the cell's own value settles a tie and nothing else.
                IntVector against = IntVector.fromArray(INTS, firsts, i)
                        .mul(-firstFactor)
                        .sub(IntVector.fromArray(INTS, seconds, i).mul(factors[1]))
                        .sub(factors[2])
                        .sub(old.lanewise(LSHR, 8 * part).and(stays));
                on = on.or(against.lanewise(LSHR, 31).lanewise(LSHL, 8 * part));
            }
            on.reinterpretAsBytes().intoArray(row, x);
        }
    }

    private void decideExactly(int[] firsts, int[] seconds, int firstsInSeconds, int origin, byte[] row) {
        for (int x = 0; x < plane.width(); x++) {
            int i = (x & -BLOCK) + (x & 3) * QUARTER + ((x & (BLOCK - 1)) >> 2);
            int sign = vote.balance().sign(firsts[i], seconds[i] - firstsInSeconds * firsts[i]);
            row[x] = vote.tie().decide(sign, window[origin + x]);
        }
    }
}
