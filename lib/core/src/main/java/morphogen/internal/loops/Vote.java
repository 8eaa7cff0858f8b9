package morphogen.internal.loops;

import morphogen.internal.Workers;

/** The step that all three automata share: count the on cells under two masks, and let their balance decide. */
public record Vote(Mask first, Mask second, Balance balance, Tie tie) {
    /** What becomes of a cell whose balance is exactly 0. */
    public enum Tie {
        STAYS,
        OFF
    }

    public int reachX() {
        return Math.max(first.reachX, second.reachX);
    }

    public int reachY() {
        return Math.max(first.reachY, second.reachY);
    }

    /** Fills next with 1 where the balance is above 0, and with 0 where it is below. */
    public void step(Plane plane, byte[] cells, byte[] next) {
        int width = plane.width();
        Workers.inBands(plane.height(), 1 + 32_768 / width, (from, to) -> {
            ColumnSums sums = new ColumnSums(cells, plane, reachX(), reachY(), from);
            int[] firsts = new int[width];
            int[] seconds = new int[width];
            for (int y = from; y < to; y++) {
                Workers.checkInterrupt();
                sums.nextRow();
                sums.count(first, 0, width, firsts);
                sums.count(second, 0, width, seconds);
                for (int x = 0, i = y * width; x < width; x++, i++) {
                    next[i] = decide(balance.sign(firsts[x], seconds[x]), cells[i]);
                }
            }
        });
    }

    /** The next value of a cell, given the sign of its balance. */
    public byte decide(int sign, byte cell) {
        return sign == 0 && tie == Tie.STAYS ? cell : (byte) (-sign >>> 31);
    }
}
