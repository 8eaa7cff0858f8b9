package morphogen.internal.counting;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** The counting loops with vector instructions. Bytes are widened by shifts where they lie, which needs no shuffle. */
final class VectorCountingLoops extends CountingLoops {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS = BYTES.withLanes(short.class);
    private static final VectorSpecies<Integer> INTS = BYTES.withLanes(int.class);
    private static final VectorSpecies<Float> FLOATS = BYTES.withLanes(float.class);
    private static final int BLOCK = BYTES.length();
    private static final int QUARTER = INTS.length();

    /** So many cells can be added up in bytes. */
    private static final int STRETCH = 128 * BLOCK;

    @Override
    int roundedUp(int length) {
        return (length + BLOCK - 1) & -BLOCK;
    }

    @Override
    void pack(byte[] row, int half, byte[] window, int start) {
        for (int x = 0; x < row.length - half; x += BLOCK) {
            ByteVector right = ByteVector.fromArray(BYTES, row, half + x);
            right.reinterpretAsInts()
                    .lanewise(LSHL, 4)
                    .reinterpretAsBytes()
                    .or(ByteVector.fromArray(BYTES, row, x))
                    .intoArray(window, start + x);
        }
    }

    @Override
    void addChanges(byte[] window, int origin, int[] offsets, int first, byte[] counts) {
        // With the offsets in variables, the compiler checks the bounds once for the whole row.
        int in0 = origin + offsets[first], out0 = origin + offsets[first + 1];
        int in1 = origin + offsets[first + 2], out1 = origin + offsets[first + 3];
        int in2 = origin + offsets[first + 4], out2 = origin + offsets[first + 5];
        int in3 = origin + offsets[first + 6], out3 = origin + offsets[first + 7];
        int in4 = origin + offsets[first + 8], out4 = origin + offsets[first + 9];
        int in5 = origin + offsets[first + 10], out5 = origin + offsets[first + 11];
        int in6 = origin + offsets[first + 12], out6 = origin + offsets[first + 13];

        int half = counts.length / 2;
        for (int x = 0; x < half; x += BLOCK) {
            ByteVector changes = ByteVector.broadcast(BYTES, (byte) 0x77)
                    .add(ByteVector.fromArray(BYTES, window, in0 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out0 + x))
                    .add(ByteVector.fromArray(BYTES, window, in1 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out1 + x))
                    .add(ByteVector.fromArray(BYTES, window, in2 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out2 + x))
                    .add(ByteVector.fromArray(BYTES, window, in3 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out3 + x))
                    .add(ByteVector.fromArray(BYTES, window, in4 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out4 + x))
                    .add(ByteVector.fromArray(BYTES, window, in5 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out5 + x))
                    .add(ByteVector.fromArray(BYTES, window, in6 + x))
                    .sub(ByteVector.fromArray(BYTES, window, out6 + x));
            ByteVector high = changes.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes();
            changes.and((byte) 15)
                    .sub((byte) 7)
                    .add(ByteVector.fromArray(BYTES, counts, x))
                    .intoArray(counts, x);
            high.and((byte) 15)
                    .sub((byte) 7)
                    .add(ByteVector.fromArray(BYTES, counts, half + x))
                    .intoArray(counts, half + x);
        }
    }

    /** A block's sums are stored as cells 0, 4, 8 …, then 1, 5, 9 …. */
    @Override
    int placeOfSum(int x) {
        return (x & -BLOCK) + (x & 3) * QUARTER + ((x & (BLOCK - 1)) >> 2);
    }

    @Override
    void carry(byte[] changes, int factor, int[] sums) {
        for (int x = 0; x < changes.length; x += BLOCK) {
            IntVector fours = ByteVector.fromArray(BYTES, changes, x).reinterpretAsInts();
            ByteVector.zero(BYTES).intoArray(changes, x);
            for (int part = 0; part < 4; part++) {
                int i = x + part * QUARTER;
                fours.lanewise(LSHL, 24 - 8 * part)
                        .lanewise(ASHR, 24)
                        .mul(factor)
                        .add(IntVector.fromArray(INTS, sums, i))
                        .intoArray(sums, i);
            }
        }
    }

    @Override
    void weighChanges(byte[] window, int origin, int[] offsets, int[] weights, byte[] weighted) {
        int quarter = weighted.length / 4;
        for (int x = 0; x < quarter; x += BLOCK) {
            IntVector first = IntVector.zero(INTS);
            IntVector second = first;
            IntVector third = first;
            IntVector fourth = first;
            for (int group = 0, start = origin + x; group < weights.length; group++) {
                IntVector changes = ByteVector.broadcast(BYTES, (byte) 0x22)
                        .add(ByteVector.fromArray(BYTES, window, start + offsets[4 * group]))
                        .sub(ByteVector.fromArray(BYTES, window, start + offsets[4 * group + 1]))
                        .add(ByteVector.fromArray(BYTES, window, start + offsets[4 * group + 2]))
                        .sub(ByteVector.fromArray(BYTES, window, start + offsets[4 * group + 3]))
                        .reinterpretAsInts();
                IntVector weight = IntVector.broadcast(INTS, weights[group]);
                first = first.add(changes.and(0xf000f).mul(weight));
                second = second.add(changes.lanewise(LSHR, 4).and(0xf000f).mul(weight));
                third = third.add(changes.lanewise(LSHR, 8).and(0xf000f).mul(weight));
                fourth = fourth.add(changes.lanewise(LSHR, 12).and(0xf000f).mul(weight));
            }
            first.reinterpretAsBytes().intoArray(weighted, x);
            second.reinterpretAsBytes().intoArray(weighted, quarter + x);
            third.reinterpretAsBytes().intoArray(weighted, 2 * quarter + x);
            fourth.reinterpretAsBytes().intoArray(weighted, 3 * quarter + x);
        }
    }

    @Override
    void carryWeighted(byte[] weighted, int raised, int factor, int[] sums) {
        int quarter = weighted.length / 4;
        for (int part = 0; part < 4; part++) {
            int first = part % 2 * quarter + part / 2 * QUARTER;
            for (int x = 0; x < quarter; x += BLOCK) {
                IntVector twos = ByteVector.fromArray(BYTES, weighted, part * quarter + x)
                        .reinterpretAsInts();
                int low = first + x;
                int high = low + 2 * QUARTER;
                twos.and(0xffff)
                        .sub(raised)
                        .mul(factor)
                        .add(IntVector.fromArray(INTS, sums, low))
                        .intoArray(sums, low);
                twos.lanewise(LSHR, 16)
                        .sub(raised)
                        .mul(factor)
                        .add(IntVector.fromArray(INTS, sums, high))
                        .intoArray(sums, high);
            }
        }
    }

    @Override
    void decideFromBytes(
            byte[] firsts, byte[] seconds, int p, int q, int c, int stays, byte[] cells, byte[] next, int at) {
        ShortVector ps = ShortVector.broadcast(SHORTS, (short) -p);
        ShortVector qs = ShortVector.broadcast(SHORTS, (short) -q);
        ShortVector cs = ShortVector.broadcast(SHORTS, (short) c);
        ShortVector staying = ShortVector.broadcast(SHORTS, (short) stays);
        for (int x = 0; x < firsts.length; x += BLOCK) {
            ShortVector first = ByteVector.fromArray(BYTES, firsts, x).reinterpretAsShorts();
            ShortVector second = ByteVector.fromArray(BYTES, seconds, x).reinterpretAsShorts();
            ShortVector old = ByteVector.fromArray(BYTES, cells, at + x).reinterpretAsShorts();
            ShortVector even = first.and((short) 255)
                    .mul(ps)
                    .add(second.and((short) 255).mul(qs))
                    .sub(cs)
                    .sub(old.and(staying));
            ShortVector odd = first.lanewise(ASHR, 8)
                    .and((short) 255)
                    .mul(ps)
                    .add(second.lanewise(ASHR, 8).and((short) 255).mul(qs))
                    .sub(cs)
                    .sub(old.lanewise(ASHR, 8).and(staying));
            even.lanewise(ASHR, 15)
                    .and((short) 1)
                    .or(odd.lanewise(ASHR, 15).and((short) 256))
                    .reinterpretAsBytes()
                    .intoArray(next, at + x);
        }
    }

    @Override
    void decideFromSums(int[] sums, int c, int stays, byte[] cells, byte[] next, int at) {
        for (int x = 0; x < sums.length; x += BLOCK) {
            IntVector old = ByteVector.fromArray(BYTES, cells, at + x).reinterpretAsInts();
            IntVector on = IntVector.zero(INTS);
            for (int part = 0; part < 4; part++) {
                IntVector against = IntVector.broadcast(INTS, -c)
                        .sub(IntVector.fromArray(INTS, sums, x + part * QUARTER))
                        .sub(old.lanewise(LSHR, 8 * part).and(stays));
                on = on.or(against.lanewise(LSHR, 31).lanewise(LSHL, 8 * part));
            }
            on.reinterpretAsBytes().intoArray(next, at + x);
        }
    }

    @Override
    int differences(byte[] one, byte @Nullable [] other, int from, int to) {
        int count = 0;
        int i = from;
        for (; i <= to - STRETCH; i += STRETCH) {
            count += other == null ? onCells(one, i) : differences(one, other, i);
        }
        return count + super.differences(one, other, i, to);
    }

    private static int onCells(byte[] cells, int from) {
        ByteVector sums = ByteVector.zero(BYTES);
        for (int i = 0; i < STRETCH; i += BLOCK) {
            sums = sums.add(ByteVector.fromArray(BYTES, cells, from + i));
        }
        IntVector fours = sums.reinterpretAsInts();
        int twos =
                fours.and(0xff00ff).add(fours.lanewise(LSHR, 8).and(0xff00ff)).reduceLanes(ADD);
        return (twos & 0xffff) + (twos >>> 16);
    }

    private static int differences(byte[] one, byte[] other, int from) {
        ByteVector sums = ByteVector.zero(BYTES);
        for (int i = 0; i < STRETCH; i += BLOCK) {
            sums = sums.add(ByteVector.fromArray(BYTES, one, from + i)
                    .lanewise(XOR, ByteVector.fromArray(BYTES, other, from + i)));
        }
        IntVector fours = sums.reinterpretAsInts();
        int twos =
                fours.and(0xff00ff).add(fours.lanewise(LSHR, 8).and(0xff00ff)).reduceLanes(ADD);
        return (twos & 0xffff) + (twos >>> 16);
    }

    @Override
    void count(int[] sums, int origin, int[] offsets, int[] weights, int fromX, int toX, int[] counts) {
        int x = fromX;
        for (; x <= toX - 4 * QUARTER; x += 4 * QUARTER) {
            countFourVectors(sums, origin + x, offsets, weights, counts, x);
        }
        // A whole vector takes no longer than a single cell would.
        for (; x < toX; x += QUARTER) {
            countVector(sums, origin + x, offsets, weights, counts, x);
        }
    }

    private static void countVector(int[] sums, int centre, int[] offsets, int[] weights, int[] counts, int x) {
        IntVector count = IntVector.zero(INTS);
        for (int tap = 0; tap < offsets.length; tap++) {
            count = count.add(
                    IntVector.fromArray(INTS, sums, centre + offsets[tap]).mul(weights[tap]));
        }
        count.intoArray(counts, x);
    }

    /** Loads each tap's offset and weight only once for four vectors. */
    private static void countFourVectors(int[] sums, int centre, int[] offsets, int[] weights, int[] counts, int x) {
        IntVector first = IntVector.zero(INTS);
        IntVector second = first;
        IntVector third = first;
        IntVector fourth = first;
        for (int tap = 0; tap < offsets.length; tap++) {
            int i = centre + offsets[tap];
            IntVector weight = IntVector.broadcast(INTS, weights[tap]);
            first = first.add(IntVector.fromArray(INTS, sums, i).mul(weight));
            second = second.add(IntVector.fromArray(INTS, sums, i + QUARTER).mul(weight));
            third = third.add(IntVector.fromArray(INTS, sums, i + 2 * QUARTER).mul(weight));
            fourth = fourth.add(IntVector.fromArray(INTS, sums, i + 3 * QUARTER).mul(weight));
        }
        first.intoArray(counts, x);
        second.intoArray(counts, x + QUARTER);
        third.intoArray(counts, x + 2 * QUARTER);
        fourth.intoArray(counts, x + 3 * QUARTER);
    }

    @Override
    int pointsInside(float[] terms, float[] places, int start, int count, int from) {
        float c = terms[0], sx = terms[1], sy = terms[2], xx = terms[3], xy = terms[4], yy = terms[5];
        IntVector inside = IntVector.zero(INTS);
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        int i = from;
        for (; i <= count - FLOATS.length(); i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, places, start + i);
            FloatVector y = FloatVector.fromArray(FLOATS, places, start + count + i);
            IntVector bits = x.mul(x.mul(xx).add(sx).add(y.mul(xy)))
                    .add(y.mul(y.mul(yy).add(sy)).add(c))
                    .reinterpretAsInts();
            inside = inside.add(bits.lanewise(LSHR, 31));
            least = least.min(bits.and(Integer.MAX_VALUE));
        }
        IntVector unsure =
                least.sub(Float.floatToRawIntBits(terms[6])).lanewise(ASHR, 31).and(UNSURE);
        return inside.add(unsure).reduceLanes(ADD)
                + (i < count ? super.pointsInside(terms, places, start, count, i) : 0);
    }
}
