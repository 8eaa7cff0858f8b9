package morphogen.automata;

import java.util.Arrays;
import morphogen.internal.lattice.Centres;
import morphogen.internal.lattice.Outline;
import morphogen.internal.lattice.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Finds the taps of a lattice's cells. One per thread.
 *
 * <p>Neighbours in a row have consecutive numbers, so against a running sum over the cells only the places where a
 * weight changes have to be read. As on the grid, these taps lie along the outlines, and a count costs the radius and not
 * its square. A tap holds a cell's number in its high half, then the drops in the two weights in 16 bits each.
 */
final class Wirer implements Centres.Visitor {
    private static final int MOST_KEPT_POINTS = 1 << 21;

    private final Centres centres;
    private final double margin;

    /** A cell's samples are asked for by all its neighbours, which come within a few rows. */
    private final @Nullable Samples[] kept;

    private final int[] keptFor;
    private Rule rule;
    private long[] taps = new long[64];
    private int count;

    /** The cell after the last one visited, and that one's weights. */
    private int end;

    private int first;
    private int second;

    /** The margin is how far beyond a zone's radii the centre of a cell in it can lie. */
    Wirer(Centres centres, Rule typical, double margin) {
        this.centres = centres;
        this.margin = margin;
        rule = typical;
        int points = typical.samples() * typical.samples();
        int slots = centres.isRegular() || points == 1 ? 1 : Math.min(centres.size(), MOST_KEPT_POINTS / points);
        kept = new Samples[slots];
        keptFor = new int[slots];
    }

    long[] taps(int cell, Rule ruleHere) {
        rule = ruleHere;
        count = 0;
        centres.around(cell, rule.radiusX() + margin, rule.radiusY() + margin, this);
        changeTo(end, 0, 0);
        return Arrays.copyOf(taps, count);
    }

    @Override
    public void visit(int cell, int standIn, boolean beyondWall, double dx, double dy) {
        Samples samples = samples(cell);
        if (standIn != end) {
            changeTo(end, 0, 0);
        }
        changeTo(
                standIn,
                rule.first().weight().of(dx, dy, samples),
                rule.second().weight().of(dx, dy, samples));
        end = standIn + 1;
    }

    private void changeTo(int cell, int newFirst, int newSecond) {
        if (newFirst != first || newSecond != second) {
            taps = count < taps.length ? taps : Arrays.copyOf(taps, 2 * count);
            taps[count++] =
                    ((long) cell << 32) | (((first - newFirst) & 0xffffL) << 16) | ((second - newSecond) & 0xffff);
            first = newFirst;
            second = newSecond;
        }
    }

    private Samples samples(int cell) {
        int owner = kept.length == 1 ? 0 : cell;
        int slot = owner % kept.length;
        Samples samples = kept[slot];
        if (samples == null || keptFor[slot] != owner) {
            samples = new Outline(centres, owner).samples(rule.samples());
            kept[slot] = samples;
            keptFor[slot] = owner;
        }
        return samples;
    }

    /** The first zone's count in the high half and the second's in the low. Overflow in the sums cancels out. */
    static long counts(long[] taps, int[] sums) {
        int first = 0;
        int second = 0;
        for (long tap : taps) {
            int sum = sums[(int) (tap >>> 32)];
            first += ((int) tap >> 16) * sum;
            second += (short) tap * sum;
        }
        return ((long) first << 32) | Integer.toUnsignedLong(second);
    }
}
