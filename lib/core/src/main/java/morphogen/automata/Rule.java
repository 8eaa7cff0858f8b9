package morphogen.automata;

import java.util.function.IntBinaryOperator;
import morphogen.internal.loops.Balance;
import morphogen.internal.loops.Mask;
import morphogen.internal.loops.Vote;

/**
 * An automaton's rule, whatever the lattice: count the cells that are on in two zones, and let their balance decide.
 *
 * @param samples along each side of a cell
 * @param byArea whether a large cell counts for more than a small one
 * @param bias of one cell, where it varies: added to the first count's share of its total, less the second's
 */
record Rule(Zone first, Zone second, Scales scales, Vote.Tie tie, int samples, boolean byArea, double bias) {
    @FunctionalInterface
    interface Scales {
        /** The balance of the two counts, given what each would be with every cell on. */
        Balance balance(int firstTotal, int secondTotal);
    }

    /** A rule that counts cells by their centres, and leaves a cell as it is at a tie. */
    static Rule counting(Zone first, Zone second, Scales scales) {
        return new Rule(first, second, scales, Vote.Tie.STAYS, 1, false, 0);
    }

    /** The rule on the square grid, where all cells share their masks. */
    Vote vote() {
        Mask firstMask = first.mask(samples);
        Mask secondMask = second.mask(samples);
        return new Vote(firstMask, secondMask, scales.balance(firstMask.total, secondMask.total), tie);
    }

    /** The sign of the balance from the two counts, for a cell of a lattice with these totals. */
    IntBinaryOperator sign(int firstTotal, int secondTotal) {
        double biasHere = bias;
        return biasHere == 0
                ? scales.balance(firstTotal, secondTotal)::sign
                : (first, second) -> biased(first, second, firstTotal, secondTotal, biasHere);
    }

    /** The counts are compared in whole numbers, so this is exact wherever the bias is 0. */
    static int biased(long first, long second, long firstTotal, long secondTotal, double bias) {
        return (int) Math.signum(
                (double) (first * secondTotal - second * firstTotal) + bias * (double) (firstTotal * secondTotal));
    }

    double radiusX() {
        return Math.max(first.radiusX(), second.radiusX());
    }

    double radiusY() {
        return Math.max(first.radiusY(), second.radiusY());
    }
}
