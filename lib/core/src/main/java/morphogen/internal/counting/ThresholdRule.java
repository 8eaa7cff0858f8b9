package morphogen.internal.counting;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An automaton's rule in any space: a cell turns on where a {@link Sum} over two zones is above 0. */
public final class ThresholdRule {
    final Sum.Term first;
    final Sum.Term second;
    final boolean staysAtZero;
    private final BigDecimal constant;
    private volatile @Nullable MaskedRule masked;
    private volatile @Nullable LocalBalance local;

    ThresholdRule(Sum.Term first, Sum.Term second, BigDecimal constant, boolean staysAtZero) {
        this.first = first;
        this.second = second;
        this.constant = constant;
        this.staysAtZero = staysAtZero;
    }

    /** The same, except that a cell whose sum is exactly 0 stays as it is. */
    public ThresholdRule staysAtZero() {
        return new ThresholdRule(first, second, constant, true);
    }

    /** The same sum over other zones. */
    ThresholdRule withZones(UnaryOperator<Zone> change) {
        return new ThresholdRule(
                new Sum.Term(change.apply(first.zone()), first.reading(), first.factor()),
                new Sum.Term(change.apply(second.zone()), second.reading(), second.factor()),
                constant,
                staysAtZero);
    }

    /**
     * The sum as p·first + q·second + c, where first and second count the on cells in the two zones. A zone's total is
     * its count when every cell is on.
     */
    Balance balance(int firstTotal, int secondTotal) {
        // A share is a count divided by its total. Multiplying the sum by that total keeps its sign and avoids the
        // division.
        BigDecimal firstWhole = BigDecimal.valueOf(first.reading() == Sum.Reading.SHARE ? firstTotal : 1);
        BigDecimal secondWhole = BigDecimal.valueOf(second.reading() == Sum.Reading.SHARE ? secondTotal : 1);
        return new Balance(
                perOnCell(first).multiply(secondWhole),
                perOnCell(second).multiply(firstWhole),
                constant.multiply(firstWhole)
                        .multiply(secondWhole)
                        .add(allOff(first, firstTotal).multiply(secondWhole))
                        .add(allOff(second, secondTotal).multiply(firstWhole)));
    }

    /** The sign of the sum on a lattice or a body, where the totals differ from cell to cell. */
    int sign(int firstCount, int secondCount, long totals) {
        LocalBalance known = local;
        if (known == null) {
            known = new LocalBalance(
                    this, perOnCell(first), perOnCell(second), allOff(first, 1), allOff(second, 1), constant);
            local = known;
        }
        return known.sign(firstCount, secondCount, (int) (totals >> 32), (int) totals);
    }

    private static BigDecimal perOnCell(Sum.Term term) {
        return switch (term.reading()) {
            case ON_CELLS, SHARE -> term.factor();
            case OFF_CELLS -> term.factor().negate();
            case SIGNS -> term.factor().add(term.factor());
        };
    }

    private static BigDecimal allOff(Sum.Term term, int total) {
        return switch (term.reading()) {
            case ON_CELLS, SHARE -> BigDecimal.ZERO;
            case OFF_CELLS -> term.factor().multiply(BigDecimal.valueOf(total));
            case SIGNS -> term.factor().multiply(BigDecimal.valueOf(-total));
        };
    }

    /** The next value of a cell, given the sign of its sum. */
    byte decide(int sign, byte cell) {
        return sign == 0 && staysAtZero ? cell : (byte) (-sign >>> 31);
    }

    /** The rule on the square grid, where all cells share their masks. */
    public MaskedRule onGrid() {
        MaskedRule known = masked;
        if (known == null) {
            known = new MaskedRule(this);
            masked = known;
        }
        return known;
    }

    /** On the square grid, how much a cell at this offset pushes the centre towards on. */
    public double weight(int dx, int dy) {
        return weight(first, onGrid().first, dx, dy) + weight(second, onGrid().second, dx, dy);
    }

    private static double weight(Sum.Term term, Mask mask, int dx, int dy) {
        double factor = term.factor().doubleValue();
        return switch (term.reading()) {
            case ON_CELLS, SIGNS -> factor * mask.weight(dx, dy);
            case OFF_CELLS -> -factor * mask.weight(dx, dy);
            case SHARE -> factor * mask.weight(dx, dy) / mask.total;
        };
    }

    public List<Zone> zones() {
        return List.of(first.zone(), second.zone());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ThresholdRule rule
                && first.equals(rule.first)
                && second.equals(rule.second)
                && constant.compareTo(rule.constant) == 0
                && staysAtZero == rule.staysAtZero;
    }

    @Override
    public int hashCode() {
        return 31 * first.hashCode() + second.hashCode();
    }
}
