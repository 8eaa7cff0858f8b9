package morphogen.internal.counting;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The exact sign of p·first + q·second + c, for decimal p, q and c and two counts of cells. It is worked out in
 * doubles, and again in whole numbers of any size only if the result is too near to 0 to be trusted.
 */
final class Balance {
    private final BigInteger exactP;
    private final BigInteger exactQ;
    private final BigInteger exactC;
    private final double p;
    private final double q;
    private final double c;

    /** Whether the scaled terms are small whole numbers, on which doubles make no error. */
    private final boolean whole;

    Balance(BigDecimal p, BigDecimal q, BigDecimal c) {
        int places = Math.max(0, Math.max(p.scale(), Math.max(q.scale(), c.scale())));
        BigInteger wholeP = p.movePointRight(places).toBigInteger();
        BigInteger wholeQ = q.movePointRight(places).toBigInteger();
        BigInteger wholeC = c.movePointRight(places).toBigInteger();
        BigInteger common = wholeP.gcd(wholeQ).gcd(wholeC).max(BigInteger.ONE);
        exactP = wholeP.divide(common);
        exactQ = wholeQ.divide(common);
        exactC = wholeC.divide(common);
        this.p = exactP.doubleValue();
        this.q = exactQ.doubleValue();
        this.c = exactC.doubleValue();
        whole = Math.abs(this.p) + Math.abs(this.q) < 0x1p20 && Math.abs(this.c) < 0x1p51;
    }

    /** How far from 0 the sum of the scaled terms can be, for counts up to these bounds. */
    long largest(int firstBound, int secondBound) {
        return (long) (Math.abs(p) * Math.max(1, firstBound) + Math.abs(q) * Math.max(1, secondBound) + Math.abs(c));
    }

    int wholeP() {
        return (int) p;
    }

    int wholeQ() {
        return (int) q;
    }

    int wholeC() {
        return (int) c;
    }

    int sign(int first, int second) {
        double sum = p * first + q * second + c;
        if (whole || Math.abs(sum) > 0x1p-48 * (Math.abs(p * first) + Math.abs(q * second) + Math.abs(c))) {
            return (sum > 0 ? 1 : 0) - (sum < 0 ? 1 : 0);
        }
        if (first == 0 && second == 0) {
            return exactC.signum();
        }
        return exactP.multiply(BigInteger.valueOf(first))
                .add(exactQ.multiply(BigInteger.valueOf(second)))
                .add(exactC)
                .signum();
    }
}
