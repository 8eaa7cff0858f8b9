package morphogen.internal.counting;

import java.util.Arrays;

/**
 * Packs the neighbours of a cell, with their weights in two zones, into an array of taps. Each thread needs its own
 * instance.
 *
 * <p>Neighbours in a row have consecutive numbers. So given a prefix sum over all cells, a count needs only the places
 * where a weight changes. These places, the taps, lie along the zones' outlines.
 *
 * <p>A tap is one int. Its high 16 bits are the distance from the previous tap's cell number, and the two bytes below
 * are the amounts by which the two weights drop there. Taps come in runs. A run starts with two plain ints: the number
 * of its first cell, and the index at which the run ends. A tap too far from the previous one starts a new run.
 */
public final class Taps {
    private int[] taps = new int[64];
    private int count;
    private int lastTap;

    /** The index of the int that says where the present run ends. */
    private int endNote;

    /** The number after that of the cell added last. The two weights below are those of the cell added last. */
    private int end;

    private int first;
    private int second;

    /** A cell may be added more than once. */
    public void add(int cell, int firstWeight, int secondWeight) {
        if (cell != end) {
            changeTo(end, 0, 0);
        }
        changeTo(cell, firstWeight, secondWeight);
        end = cell + 1;
    }

    /** The taps of the cells added since the last call. */
    public int[] finish() {
        changeTo(end, 0, 0);
        int[] finished = Arrays.copyOf(taps, count);
        count = 0;
        return finished;
    }

    private void changeTo(int cell, int newFirst, int newSecond) {
        while (newFirst != first || newSecond != second) {
            taps = count + 3 <= taps.length ? taps : Arrays.copyOf(taps, 2 * taps.length);
            if (count == 0 || Math.abs(cell - lastTap) > Short.MAX_VALUE) {
                taps[count++] = cell;
                endNote = count++;
                lastTap = cell;
            }
            int firstDrop = Math.max(-127, Math.min(127, first - newFirst));
            int secondDrop = Math.max(-127, Math.min(127, second - newSecond));
            taps[count++] = ((cell - lastTap) << 16) | ((firstDrop & 255) << 8) | (secondDrop & 255);
            taps[endNote] = count;
            lastTap = cell;
            first -= firstDrop;
            second -= secondDrop;
        }
    }

    /** The two counts as a {@link #pair}, given the sum of all cells before each. Overflow in the sums cancels out. */
    static long counts(int[] taps, int[] sums) {
        int first = 0;
        int second = 0;
        for (int start = 0; start < taps.length; start = taps[start + 1]) {
            int cell = taps[start];
            for (int i = start + 2, end = taps[start + 1]; i < end; i++) {
                int tap = taps[i];
                cell += tap >> 16;
                first += (byte) (tap >> 8) * sums[cell];
                second += (byte) tap * sums[cell];
            }
        }
        return pair(first, second);
    }

    /** The same without prefix sums, for asynchronous updates, after each of which they would be out of date. */
    static long counts(int[] taps, byte[] cells, int[] sizes) {
        int first = 0;
        int second = 0;
        int cell = 0;
        int firstWeight = 0;
        int secondWeight = 0;
        for (int start = 0; start < taps.length; start = taps[start + 1]) {
            for (int i = start + 2, to = taps[start]; i < taps[start + 1]; i++) {
                to += taps[i] >> 16;
                for (; cell < to && (firstWeight != 0 || secondWeight != 0); cell++) {
                    first += firstWeight * cells[cell] * sizes[cell];
                    second += secondWeight * cells[cell] * sizes[cell];
                }
                cell = to;
                firstWeight -= (byte) (taps[i] >> 8);
                secondWeight -= (byte) taps[i];
            }
        }
        return pair(first, second);
    }

    /** Two ints in a long, the first in the high half. */
    static long pair(int first, int second) {
        return ((long) first << 32) | Integer.toUnsignedLong(second);
    }
}
