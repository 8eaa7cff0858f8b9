package morphogen.view;

import java.math.BigDecimal;
import morphogen.internal.Text;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;

/** Ticks at 1, 2 and 5 times a power of ten, written the same in every locale. */
record Ticks(boolean whole) implements TickUnitSource {
    /** The smallest round step that is at least this size. */
    static double step(double size) {
        if (!(size > 1e-300 && size < 1e300)) {
            return 1;
        }
        int power = (int) Math.floor(StrictMath.log10(size));
        for (int first : new int[] {1, 2, 5}) {
            double step = BigDecimal.valueOf(first, -power).doubleValue();
            if (step >= size) {
                return step;
            }
        }
        return BigDecimal.valueOf(10, -power).doubleValue();
    }

    static String label(double value, double step) {
        return Text.number(Text.decimal(step)
                .multiply(new BigDecimal(Math.rint(value / step)))
                .doubleValue());
    }

    @Override
    public TickUnit getLargerTickUnit(TickUnit unit) {
        return getCeilingTickUnit(1.5 * unit.getSize());
    }

    @Override
    public TickUnit getCeilingTickUnit(TickUnit unit) {
        return getCeilingTickUnit(unit.getSize());
    }

    @Override
    public TickUnit getCeilingTickUnit(double size) {
        return new NumberTickUnit(step(whole ? Math.max(1, size) : size)) {
            private static final long serialVersionUID = 1L;

            @Override
            public String valueToString(double value) {
                return Double.isFinite(value) ? label(value, getSize()) : "";
            }
        };
    }
}
