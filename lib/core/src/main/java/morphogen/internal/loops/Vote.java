package morphogen.internal.loops;

import morphogen.internal.Workers;

/** The step that all three automata share: count the on cells under two masks, and let their balance decide. */
public record Vote(Mask first, Mask second, Balance balance, Tie tie) {
    /** What becomes of a cell whose balance is exactly 0. */
    public enum Tie {
        STAYS,
        OFF;

        /** The next value of a cell, given the sign of its balance. */
        public byte decide(int sign, byte cell) {
            return sign == 0 && this == STAYS ? cell : (byte) (-sign >>> 31);
        }
    }

    public int reachX() {
        return Math.max(first.reachX, second.reachX);
    }

    public int reachY() {
        return Math.max(first.reachY, second.reachY);
    }

    /** Fills next with 1 where the balance is above 0, and with 0 where it is below. */
    public void step(Plane plane, byte[] cells, byte[] next) {
        Loops loops = Loops.suiting(plane);
        int shortest = Math.max(2 * reachY(), 1 + 65_536 / plane.width());
        Workers.inBands(plane.height(), shortest, (from, to) -> loops.vote(this, plane, cells, next, from, to));
    }
}
