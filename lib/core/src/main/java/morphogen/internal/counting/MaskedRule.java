package morphogen.internal.counting;

import java.util.List;
import morphogen.internal.geometry.Plane;
import org.jspecify.annotations.Nullable;

/** A rule on the square grid, where each of its two zones is a mask that all cells share. */
public final class MaskedRule {
    public final Mask first;
    public final Mask second;
    public final int reachX;
    public final int reachY;
    final Balance balance;
    private final ThresholdRule rule;

    /**
     * Sliding a mask costs the length of its outline, and a ring has two outlines. So where it is cheaper, the ring is
     * counted together with the disc inside it, and the disc's count is then subtracted.
     */
    private volatile @Nullable Mask outer;

    MaskedRule(ThresholdRule rule) {
        this.rule = rule;
        first = Mask.of(rule.first.zone());
        second = Mask.of(rule.second.zone());
        reachX = Math.max(first.reachX, second.reachX);
        reachY = Math.max(first.reachY, second.reachY);
        balance = rule.balance(first.total, second.total);
    }

    private Mask outer() {
        Mask known = outer;
        if (known == null) {
            Mask both = new Mask(reachX, reachY, (dx, dy) -> first.weight(dx, dy) + second.weight(dx, dy));
            known = both.work() < second.work() ? both : second;
            outer = known;
        }
        return known;
    }

    /** The loops that {@link #step} needs. */
    LoopChoice loops() {
        return first.loops() == LoopChoice.SLIDING ? outer().loops() : LoopChoice.WEIGHTED;
    }

    /** The next values of the rows from one up to but not including another. */
    void step(CountingLoops loops, Plane plane, byte[] cells, byte[] next, int from, int to) {
        Mask wider = outer();
        int firstsInWider = wider.equals(second) ? 0 : 1;
        SlidingRows rows = new SlidingRows(loops, plane, cells, reachX, reachY, from);
        long largest = balance.largest(first.bound, second.bound);
        // A product may overflow. The whole sum fits, so the overflows cancel out.
        int q = balance.wholeQ();
        int p = balance.wholeP() - firstsInWider * q;
        int stays = rule.staysAtZero ? 1 : 0;
        int c = balance.wholeC();
        int width = plane.width();
        LoopChoice kind = loops();
        List<Runnable> masks;
        Decision decision;
        if (largest < Short.MAX_VALUE && first.fitsInByte() && wider.fitsInByte()) {
            byte[] firsts = new byte[rows.width];
            byte[] widers = new byte[rows.width];
            masks = List.of(rows.sliding(first, firsts), rows.sliding(wider, widers));
            decision = (old, decided, at) -> loops.decideFromBytes(firsts, widers, p, q, c, stays, old, decided, at);
        } else if (largest < Integer.MAX_VALUE) {
            int[] sums = new int[rows.width];
            masks = List.of(rows.sliding(first, p, sums, kind), rows.sliding(wider, q, sums, kind));
            decision = (old, decided, at) -> loops.decideFromSums(sums, c, stays, old, decided, at);
        } else {
            int[] firsts = new int[rows.width];
            int[] widers = new int[rows.width];
            masks = List.of(rows.sliding(first, 1, firsts, kind), rows.sliding(wider, 1, widers, kind));
            decision = (old, decided, at) -> {
                for (int x = 0; x < width; x++) {
                    int sum = loops.placeOfSum(x);
                    decided[at + x] = rule.decide(
                            balance.sign(firsts[sum], widers[sum] - firstsInWider * firsts[sum]), old[at + x]);
                }
            };
        }
        rows.down(to, masks, y -> {
            // The loops write a little past the row's end. That is harmless only if this thread writes those cells
            // again later.
            if (y * width + rows.width <= to * width) {
                decision.make(cells, next, y * width);
            } else {
                byte[] row = new byte[rows.width];
                System.arraycopy(cells, y * width, row, 0, width);
                decision.make(row, row, 0);
                System.arraycopy(row, 0, next, y * width, width);
            }
        });
    }

    /** Turns the counts of a row into its next values. */
    private interface Decision {
        void make(byte[] old, byte[] decided, int at);
    }
}
