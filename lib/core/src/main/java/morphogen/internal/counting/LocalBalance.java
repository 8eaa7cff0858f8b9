package morphogen.internal.counting;

import java.math.BigDecimal;
import java.util.stream.Stream;

/**
 * The exact sign of a rule's sum on a lattice or a body, where the zones' totals differ from cell to cell. Keeping a
 * {@link Balance} for each cell would take too much memory, so one is made only where doubles cannot give the sign.
 */
final class LocalBalance {
    private final ThresholdRule rule;

    /** Scaled to whole numbers: what an on cell adds in each zone, what any cell adds in each, and the constant. */
    private final double[] factors;

    LocalBalance(ThresholdRule rule, BigDecimal... factors) {
        this.rule = rule;
        int places = Stream.of(factors).mapToInt(BigDecimal::scale).reduce(0, Math::max);
        this.factors = Stream.of(factors)
                .mapToDouble(factor -> factor.movePointRight(places).doubleValue())
                .toArray();
    }

    int sign(int first, int second, int firstTotal, int secondTotal) {
        double firstWhole = rule.first.reading() == Sum.Reading.SHARE ? firstTotal : 1;
        double secondWhole = rule.second.reading() == Sum.Reading.SHARE ? secondTotal : 1;
        double a = factors[0] * first * secondWhole;
        double b = factors[1] * second * firstWhole;
        double c = factors[2] * firstTotal * secondWhole;
        double d = factors[3] * secondTotal * firstWhole;
        double e = factors[4] * firstWhole * secondWhole;
        double sum = a + b + c + d + e;
        double size = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) + Math.abs(e);
        // Doubles make no error on whole numbers below 2^53.
        return size < 0x1p53 || Math.abs(sum) > 0x1p-48 * size
                ? (sum > 0 ? 1 : 0) - (sum < 0 ? 1 : 0)
                : rule.balance(firstTotal, secondTotal).sign(first, second);
    }
}
