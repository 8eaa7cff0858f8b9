package morphogen.experiment;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;

/** Values for a parameter to take. */
public final class Values {
    private static final int MOST = 1_000_000;

    private Values() {}

    /** From first to last, both included, counted in decimals: {@code range(0.1, 0.3, 0.1)} ends on exactly 0.3. */
    public static double[] range(double first, double last, double step) {
        BigDecimal from = Text.decimal(Require.finite("first", first));
        BigDecimal span = Text.decimal(Require.finite("last", last)).subtract(from);
        BigDecimal by = Text.decimal(Require.finite("step", step));
        if (step == 0 || span.signum() * by.signum() < 0) {
            throw new Mistake(
                    "step is %s, which never leads from %s to %s. Use a %s step.",
                    Text.number(step), Text.number(first), Text.number(last), last < first ? "negative" : "positive");
        }
        double count = span.divide(by, 0, RoundingMode.FLOOR).doubleValue() + 1;
        if (count > MOST) {
            throw new Mistake("This range has %,.0f values, but the limit is %,d. Use a longer step.", count, MOST);
        }
        return IntStream.range(0, (int) count)
                .mapToDouble(i -> from.add(by.multiply(BigDecimal.valueOf(i))).doubleValue())
                .toArray();
    }

    /** Just these. */
    public static double[] values(double... values) {
        return values.clone();
    }
}
