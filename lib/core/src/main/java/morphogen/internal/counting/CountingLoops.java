package morphogen.internal.counting;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The innermost loops of the counting engine, in plain Java. Most treat a long as eight bytes and work on all eight at
 * once (SWAR, or SIMD within a register). A subclass does the same with vector instructions. The length of every row
 * must come from {@link #roundedUp}.
 */
class CountingLoops {
    /** How many pairs of an entering and a leaving cell are added at a time. Their sum, −7 to 7, fits in four bits. */
    static final int PAIRS = 7;

    /** The same for a mask with weights. Few of its pairs have the same weight, so its groups are small. */
    static final int WEIGHTED_PAIRS = 2;

    /** Marks a count of sample points that floats cannot be trusted with. No cell has this many. */
    static final int UNSURE = 1 << 16;

    /** The most ints that a vector holds on any processor. */
    static final int OVERSHOOT = 64;

    static final CountingLoops PLAIN = new CountingLoops();

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long EACH_SHORT = 0x0001000100010001L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    int roundedUp(int length) {
        return (length + 7) & -8;
    }

    /** Packs two cells into each byte: cell x into the low four bits, and cell x + half into the high four. */
    void pack(byte[] row, int half, byte[] window, int start) {
        for (int x = 0; x < row.length - half; x += 8) {
            LONGS.set(window, start + x, at(row, x) | (at(row, half + x) << 4));
        }
    }

    /**
     * Updates a row's counts for one group of {@link #PAIRS} pairs of offsets into the packed window. The first cell of
     * a pair enters the mask and is added, and the second leaves it and is subtracted. Counts are modulo 256.
     */
    void addChanges(byte[] window, int origin, int[] offsets, int first, byte[] counts) {
        int half = counts.length / 2;
        for (int x = 0; x < half; x += 8) {
            // Each four bits start at 7, so that they never fall below 0 and borrow from their neighbours.
            long changes = 0x77 * EACH_BYTE;
            for (int i = 0; i < 2 * PAIRS; i += 2) {
                changes +=
                        at(window, origin + offsets[first + i] + x) - at(window, origin + offsets[first + i + 1] + x);
            }
            LONGS.set(counts, x, changed(at(counts, x), changes));
            LONGS.set(counts, half + x, changed(at(counts, half + x), changes >>> 4));
        }
    }

    /** In each byte: the count plus the low four bits of the change, minus 7. No byte carries into the next. */
    private static long changed(long counts, long changes) {
        long raised = ((counts & ~HIGH_BITS) + (changes & (15 * EACH_BYTE))) ^ (counts & HIGH_BITS);
        return ((raised | HIGH_BITS) - 7 * EACH_BYTE) ^ (~raised & HIGH_BITS);
    }

    /** Adds the changes, times a factor, to the sums, and sets them to 0. */
    void carry(byte[] changes, int factor, int[] sums) {
        for (int x = 0; x < changes.length; x++) {
            sums[x] += factor * changes[x];
            changes[x] = 0;
        }
    }

    /**
     * Adds up a row's changes under a mask with weights, in 16 bits for each cell. Each group's change is raised by
     * {@link #WEIGHTED_PAIRS}, so that it is never negative. The result has four quarters: the even cells of the row's
     * left half, those of its right half, and then the odd cells of the two halves.
     */
    void weighChanges(byte[] window, int origin, int[] offsets, int[] weights, byte[] weighted) {
        int quarter = weighted.length / 4;
        long low = 15 * EACH_SHORT;
        for (int x = 0; x < quarter; x += 8) {
            long first = 0;
            long second = 0;
            long third = 0;
            long fourth = 0;
            for (int group = 0, start = origin + x; group < weights.length; group++) {
                long changes = 0x22 * EACH_BYTE
                        + at(window, start + offsets[4 * group])
                        - at(window, start + offsets[4 * group + 1])
                        + at(window, start + offsets[4 * group + 2])
                        - at(window, start + offsets[4 * group + 3]);
                long weight = weights[group];
                first += (changes & low) * weight;
                second += ((changes >>> 4) & low) * weight;
                third += ((changes >>> 8) & low) * weight;
                fourth += ((changes >>> 12) & low) * weight;
            }
            LONGS.set(weighted, x, first);
            LONGS.set(weighted, quarter + x, second);
            LONGS.set(weighted, 2 * quarter + x, third);
            LONGS.set(weighted, 3 * quarter + x, fourth);
        }
    }

    /** Lowers those changes by what they were raised, and adds them, times a factor, to the sums. */
    void carryWeighted(byte[] weighted, int raised, int factor, int[] sums) {
        int quarter = weighted.length / 4;
        for (int part = 0; part < 4; part++) {
            int first = part % 2 * quarter + part / 2;
            for (int x = 0; x < quarter; x += 8) {
                long four = at(weighted, part * quarter + x);
                sums[first + x] += factor * ((char) four - raised);
                sums[first + x + 2] += factor * ((char) (four >>> 16) - raised);
                sums[first + x + 4] += factor * ((char) (four >>> 32) - raised);
                sums[first + x + 6] += factor * ((char) (four >>> 48) - raised);
            }
        }
    }

    /** The index of cell x among the sums that {@link #carry} writes. */
    int placeOfSum(int x) {
        return x;
    }

    /**
     * Turns a row's cells on where p·first + q·second + c is above 0. That sum must fit in a short. If {@code stays} is
     * 1, the cell's own value is added, which changes the outcome only where the sum is exactly 0.
     */
    void decideFromBytes(
            byte[] firsts, byte[] seconds, int p, int q, int c, int stays, byte[] old, byte[] next, int at) {
        // A long holds the sums of four cells, 16 bits each. The start value makes the top bit 1 where a sum is above
        // 0.
        long start = (c + Short.MAX_VALUE) * EACH_SHORT;
        long bytes = 255 * EACH_SHORT;
        for (int x = 0; x < firsts.length; x += 8) {
            long first = at(firsts, x);
            long second = at(seconds, x);
            long own = at(old, at + x) * stays;
            long even = start + p * (first & bytes) + q * (second & bytes) + (own & bytes);
            long odd = start + p * ((first >>> 8) & bytes) + q * ((second >>> 8) & bytes) + ((own >>> 8) & bytes);
            LONGS.set(next, at + x, ((even >>> 15) & EACH_SHORT) | (((odd >>> 15) & EACH_SHORT) << 8));
        }
    }

    /** Turns a row's cells on where their sum + c is above 0, for sums that need an int. */
    void decideFromSums(int[] sums, int c, int stays, byte[] old, byte[] next, int at) {
        for (int x = 0; x < sums.length; x++) {
            next[at + x] = (byte) (-(sums[x] + c + (old[at + x] & stays)) >>> 31);
        }
    }

    /** How many cells in a range differ between two arrays. If the other is null, how many cells are on. */
    int differences(byte[] one, byte @Nullable [] other, int from, int to) {
        int count = 0;
        int i = from;
        for (; i < to - 7; i += 8) {
            count += Long.bitCount(at(one, i) ^ (other == null ? 0 : at(other, i)));
        }
        for (; i < to; i++) {
            count += one[i] ^ (other == null ? 0 : other[i]);
        }
        return count;
    }

    /**
     * Counts under a mask for a range of cells, from the columns' prefix sums. Cell 0's sum is at the origin, and the
     * mask is given by its taps. Up to {@link #OVERSHOOT} cells past the range may be read and written too.
     */
    void count(int[] sums, int origin, int[] offsets, int[] weights, int fromX, int toX, int[] counts) {
        int x = fromX;
        // Four cells at a time, so that each tap's offset and weight are loaded only once for them.
        for (; x < toX - 3; x += 4) {
            int first = 0;
            int second = 0;
            int third = 0;
            int fourth = 0;
            for (int tap = 0; tap < offsets.length; tap++) {
                int i = origin + x + offsets[tap];
                int weight = weights[tap];
                first += weight * sums[i];
                second += weight * sums[i + 1];
                third += weight * sums[i + 2];
                fourth += weight * sums[i + 3];
            }
            counts[x] = first;
            counts[x + 1] = second;
            counts[x + 2] = third;
            counts[x + 3] = fourth;
        }
        for (; x < toX; x++) {
            int count = 0;
            for (int tap = 0; tap < offsets.length; tap++) {
                count += weights[tap] * sums[origin + x + offsets[tap]];
            }
            counts[x] = count;
        }
    }

    /**
     * Counts a cell's sample points that lie in an ellipse, which is where c + sx·x + sy·y + xx·x² + xy·x·y + yy·y² is
     * below 0. The terms are those six numbers and a bound on the rounding error. If any value is nearer to 0 than that
     * bound, the answer is {@link #UNSURE} or more. From {@code start}, the places hold all x and then all y.
     */
    int pointsInside(float[] terms, float[] places, int start, int count, int from) {
        int inside = 0;
        int doubt = Float.floatToRawIntBits(terms[6]);
        for (int i = start + from; i < start + count; i++) {
            float x = places[i];
            float y = places[i + count];
            int bits = Float.floatToRawIntBits(
                    x * (terms[1] + terms[3] * x + terms[4] * y) + (y * (terms[2] + terms[5] * y) + terms[0]));
            // Sign bits are quicker than branches here.
            inside += (bits >>> 31) + ((((bits & Integer.MAX_VALUE) - doubt) >> 31) & UNSURE);
        }
        return inside;
    }

    static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }
}
