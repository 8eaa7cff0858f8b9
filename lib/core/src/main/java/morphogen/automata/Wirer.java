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
    private static final int MEMO_SIDE = 128;

    private final Centres centres;
    private final double margin;

    /** A cell's samples are asked for by all its neighbours, which come within a few rows. */
    private final @Nullable Samples[] kept;

    private final int[] keptFor;

    /** The typical rule's weights by offset. On a regular lattice, every cell meets the same offsets. */
    private final @Nullable Weighed[] memo = new Weighed[MEMO_SIDE * MEMO_SIDE];

    private final Rule typical;
    private Rule rule;
    private boolean repeats;
    private long[] taps = new long[64];
    private int count;

    /** The cell after the last one visited, and that one's weights. */
    private int end;

    private int first;
    private int second;

    private record Weighed(double dx, double dy, int first, int second) {}

    /** The margin is how far beyond a zone's radii the centre of a cell in it can lie. */
    Wirer(Centres centres, Rule typical, double margin) {
        this.centres = centres;
        this.margin = margin;
        this.typical = typical;
        rule = typical;
        int points = typical.samples() * typical.samples();
        int slots = centres.isRegular() || points == 1 ? 1 : Math.min(centres.size(), MOST_KEPT_POINTS / points);
        kept = new Samples[slots];
        keptFor = new int[slots];
    }

    long[] taps(int cell, Rule ruleHere) {
        rule = ruleHere;
        repeats = centres.isRegular()
                && rule.first().equals(typical.first())
                && rule.second().equals(typical.second());
        count = 0;
        centres.around(cell, rule.radiusX() + margin, rule.radiusY() + margin, this);
        changeTo(end, 0, 0);
        return Arrays.copyOf(taps, count);
    }

    @Override
    public void visit(int cell, int standIn, boolean beyondWall, double dx, double dy) {
        if (standIn != end) {
            changeTo(end, 0, 0);
        }
        if (repeats) {
            Weighed known = remembered(dx, dy);
            changeTo(standIn, known.first, known.second);
        } else {
            Samples samples = samples(cell);
            changeTo(
                    standIn,
                    rule.first().weight().of(dx, dy, samples),
                    rule.second().weight().of(dx, dy, samples));
        }
        end = standIn + 1;
    }

    /** Centres are at least 1 apart, so no two lie in the same square of side 0.5. */
    private Weighed remembered(double dx, double dy) {
        int slot =
                ((int) Math.floor(2 * dy) & (MEMO_SIDE - 1)) * MEMO_SIDE + ((int) Math.floor(2 * dx) & (MEMO_SIDE - 1));
        Weighed known = memo[slot];
        if (known == null || known.dx != dx || known.dy != dy) {
            Samples samples = samples(0);
            known = new Weighed(
                    dx,
                    dy,
                    rule.first().weight().of(dx, dy, samples),
                    rule.second().weight().of(dx, dy, samples));
            memo[slot] = known;
        }
        return known;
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
