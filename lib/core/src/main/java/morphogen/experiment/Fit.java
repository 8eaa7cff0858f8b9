package morphogen.experiment;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import morphogen.internal.Directions;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Sample;
import morphogen.internal.Text;
import morphogen.internal.files.Rows;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import tech.tablesaw.api.Table;

/**
 * A line or a power law through two columns of a table, by least squares. Intervals are 95% confidence intervals, which
 * take the rows as independent and their scatter as alike at every x. Rows with a missing value are left out and counted.
 */
public final class Fit implements Recipe.Holder {
    private final SimpleRegression line = new SimpleRegression();
    private final boolean isPower;
    private final String x;
    private final String y;
    private final int missing;
    private final double meanX;

    /** The variance of the points about the line, and how many standard errors an interval reaches. */
    private final double scatter;

    private final double errors;
    private final Recipe recipe;

    private Fit(Table table, String x, String y, boolean isPower) {
        this.isPower = isPower;
        this.x = x;
        this.y = y;
        double[] xs = scaled(table, x);
        double[] ys =
                !isPower && Directions.areIn(table, y) ? Directions.followed(xs, scaled(table, y)) : scaled(table, y);
        int[] rows = IntStream.range(0, xs.length)
                .filter(row -> !Double.isNaN(xs[row] + ys[row]))
                .toArray();
        missing = xs.length - rows.length;
        if (rows.length < 3 || Arrays.stream(rows).allMatch(row -> xs[row] == xs[rows[0]])) {
            throw new Mistake(
                    "A fit needs at least 3 rows and 2 different values of %s, but %s both %s and %s%s.",
                    x,
                    Text.count(rows.length, "row") + (rows.length == 1 ? " has" : " have"),
                    x,
                    y,
                    rows.length < 3 ? "" : ", all at one " + x);
        }
        Arrays.stream(rows).forEach(row -> line.addData(xs[row], ys[row]));
        meanX = Arrays.stream(rows).mapToDouble(row -> xs[row]).average().orElseThrow();
        // From the residuals themselves: the library's short cut loses digits where the fit is close.
        scatter = Arrays.stream(rows)
                        .mapToDouble(row -> ys[row] - line.predict(xs[row]))
                        .map(r -> r * r)
                        .sum()
                / (rows.length - 2);
        errors = Sample.errorsIn95(rows.length - 2);
        recipe = Recipe.call(isPower ? "Fit.power" : "Fit.line", TableRecipes.of(table), x, y);
    }

    private double[] scaled(Table table, String column) {
        double[] values = Rows.numbers(table, column);
        for (int row = 0; row < values.length; row++) {
            if (Double.isInfinite(values[row]) || (isPower && values[row] <= 0)) {
                throw new Mistake(
                        "Row %,d has %s %s, but %s. Leave such rows out with where(...).",
                        row + 1,
                        column,
                        Text.number(values[row]),
                        isPower ? "a power law needs finite values above 0" : "a line needs finite values");
            }
        }
        return Arrays.stream(values).map(this::scaled).toArray();
    }

    private double scaled(double value) {
        return isPower ? StrictMath.log(value) : value;
    }

    private double unscaled(double value) {
        return isPower ? StrictMath.exp(value) : value;
    }

    /** y = intercept + slope·x. A "direction" is followed across 180 and 0, which are the same. */
    public static Fit line(Table table, String x, String y) {
        return new Fit(table, x, y, false);
    }

    /** y = intercept·x^slope, fitted as a line through the logarithms. */
    public static Fit power(Table table, String x, String y) {
        return new Fit(table, x, y, true);
    }

    /** For a power law, the exponent. */
    public double slope() {
        return line.getSlope();
    }

    /** The slope's standard error. */
    public double slopeError() {
        return Math.sqrt(scatter / line.getXSumSquares());
    }

    /** The lower end of the slope's interval. */
    public double slopeLow() {
        return slope() - errors * slopeError();
    }

    /** The upper end of the slope's interval. */
    public double slopeHigh() {
        return slope() + errors * slopeError();
    }

    /** The y at x = 0, or for a power law at x = 1. */
    public double intercept() {
        return at(unscaled(0));
    }

    /** The lower end of the intercept's interval. */
    public double interceptLow() {
        return lowAt(unscaled(0));
    }

    /** The upper end of the intercept's interval. */
    public double interceptHigh() {
        return highAt(unscaled(0));
    }

    /** The fitted y. */
    public double at(double x) {
        return unscaled(line.predict(scaled(x)));
    }

    /** The lower end of the interval for the true line at x. Single points scatter more widely. */
    public double lowAt(double x) {
        return unscaled(line.predict(scaled(x)) - reach(scaled(x)));
    }

    /** The upper end of that interval. */
    public double highAt(double x) {
        return unscaled(line.predict(scaled(x)) + reach(scaled(x)));
    }

    private double reach(double at) {
        return errors * Math.sqrt(scatter * (1.0 / count() + (at - meanX) * (at - meanX) / line.getXSumSquares()));
    }

    /** The share of the variance in y, or in its logarithm, that the fit accounts for. */
    public double rSquared() {
        return line.getRSquare();
    }

    /** The number of rows that were fitted. */
    public int count() {
        return (int) line.getN();
    }

    /** The number of rows that were left out for a missing value. */
    public int missing() {
        return missing;
    }

    /** For a chart's legend. */
    @Internal
    public String label() {
        // Two digits of the interval's width are all that mean something.
        double width = Math.max(slopeHigh() - slopeLow(), 1e-7 * Math.abs(slope()));
        int decimals = width > 0 ? 1 - (int) Math.floor(StrictMath.log10(width)) : 0;
        DoubleFunction<String> text = value -> Double.isFinite(value) && Math.abs(decimals) < 10
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Text.rounded(value, 4);
        return (isPower ? "exponent " : "slope ") + text.apply(slope()) + " (95%: " + text.apply(slopeLow()) + " to "
                + text.apply(slopeHigh()) + ")";
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    /** The equation, the slope's interval and the number of rows. */
    @Override
    public String toString() {
        String slope = Text.rounded(isPower ? slope() : Math.abs(slope()), 4);
        return y + " = " + Text.rounded(intercept(), 4)
                + (isPower ? " · " + x + "^" + slope : (slope() < 0 ? " − " : " + ") + slope + " · " + x)
                + "; " + label() + ", from " + Text.count(count(), "row")
                + (missing == 0 ? "" : "; " + missing + " more had a missing value");
    }
}
