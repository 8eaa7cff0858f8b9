package morphogen.internal.loops;

import java.math.BigDecimal;
import java.util.Optional;

/** The exact sign of p·first + q·second + c, for decimal p, q and c and two counts of cells. */
public final class Balance {
    private final BigDecimal exactP;
    private final BigDecimal exactQ;
    private final BigDecimal exactC;
    private final double p;
    private final double q;
    private final double c;

    /** Whether the scaled terms are small whole numbers, on which doubles make no error. */
    private final boolean whole;

    public Balance(BigDecimal p, BigDecimal q, BigDecimal c) {
        int places = Math.max(0, Math.max(p.scale(), Math.max(q.scale(), c.scale())));
        exactP = p.movePointRight(places);
        exactQ = q.movePointRight(places);
        exactC = c.movePointRight(places);
        this.p = exactP.doubleValue();
        this.q = exactQ.doubleValue();
        this.c = exactC.doubleValue();
        whole = Math.abs(this.p) + Math.abs(this.q) < 0x1p20 && Math.abs(this.c) < 0x1p51;
    }

    /** p, q and c as whole numbers, if the sum has room to spare in an int for counts up to these bounds. */
    Optional<int[]> inInts(int firstBound, int secondBound) {
        double largest = Math.abs(p) * Math.max(1, firstBound) + Math.abs(q) * Math.max(1, secondBound) + Math.abs(c);
        return largest < Integer.MAX_VALUE ? Optional.of(new int[] {(int) p, (int) q, (int) c}) : Optional.empty();
    }

    public int sign(int first, int second) {
        double sum = p * first + q * second + c;
        if (whole || Math.abs(sum) > 0x1p-48 * (Math.abs(p * first) + Math.abs(q * second) + Math.abs(c))) {
            return (sum > 0 ? 1 : 0) - (sum < 0 ? 1 : 0);
        }
        if (first == 0 && second == 0) {
            return exactC.signum();
        }
        return exactP.multiply(BigDecimal.valueOf(first))
                .add(exactQ.multiply(BigDecimal.valueOf(second)))
                .add(exactC)
                .signum();
    }
}
