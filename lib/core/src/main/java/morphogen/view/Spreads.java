package morphogen.view;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import morphogen.internal.Directions;
import morphogen.internal.Mistake;
import morphogen.internal.Sample;
import morphogen.internal.files.Rows;
import morphogen.space.Recipe;
import morphogen.view.Columns.Places;
import morphogen.view.Columns.Series;
import morphogen.view.internal.Axes;
import morphogen.view.internal.Bands;
import morphogen.view.internal.ErrorBars;
import morphogen.view.internal.Theme;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Builds the charts that show how sure or how spread a value is: error bars and boxes. */
final class Spreads {
    private static final double HALF_A_BOX = 0.25;

    private Spreads() {}

    static Chart means(Table table, String x, String y, @Nullable String group, Recipe recipe) {
        Places places = places(table, x);
        double[] xs = places == null ? Columns.numbers(table, x) : places.byRow();
        double[] ys = Columns.numbers(table, y);
        List<Series> all = Columns.toAverage(
                table, y, group == null ? List.of(Columns.series(xs, y, ys)) : Columns.groups(table, xs, ys, group));
        Bands data = Charts.bands(table, y, all);
        boolean directions = Directions.areIn(table, y);
        ErrorBars renderer = new ErrorBars();
        for (Series series : all) {
            // Groups stand side by side where x is no scale.
            double aside = places == null ? 0 : 0.5 * ((data.getSeriesCount() + 0.5) / all.size() - 0.5);
            YIntervalSeries bars = new YIntervalSeries(series.name());
            series.byX().forEach((at, values) -> {
                Sample sample = new Sample(values);
                double reach = values.length < 2 ? 0 : directions ? Directions.reach(values) : sample.reach();
                if (values.length == 1) {
                    renderer.markUnknown(data.getSeriesCount(), at + aside, sample.mean());
                }
                if (values.length > 0) {
                    bars.add(at + aside, sample.mean(), sample.mean() - reach, sample.mean() + reach);
                }
            });
            data.addSeries(bars);
        }
        return chart(all, x, y, places, data, renderer, recipe)
                .noted("mean, with its 95% confidence interval")
                .noted(renderer.hasUnknown() ? "hollow dot: one value, so no interval" : "")
                .noted(data.cuts().isEmpty() ? "" : "arrow: the bar is cut at " + data.cuts());
    }

    static Chart given(Table table, String x, String y, String low, String high, Recipe recipe) {
        Places places = places(table, x);
        double[] xs = places == null ? Columns.numbers(table, x) : places.byRow();
        double[] ys = Columns.numbers(table, y);
        double[] lows = Rows.numbers(table, low);
        double[] highs = Rows.numbers(table, high);
        YIntervalSeries bars = new YIntervalSeries(y);
        ErrorBars renderer = new ErrorBars();
        for (int row = 0; row < xs.length; row++) {
            if (lows[row] > ys[row] || highs[row] < ys[row]) {
                throw new Mistake(
                        "In row %d, %s is not between %s and %s. Give the ends of the bars, not their lengths.",
                        row + 1, y, low, high);
            }
            if (Double.isFinite(xs[row]) && Double.isFinite(ys[row])) {
                if (!Double.isFinite(lows[row]) || !Double.isFinite(highs[row])) {
                    renderer.markUnknown(0, xs[row], ys[row]);
                }
                bars.add(
                        xs[row],
                        ys[row],
                        Double.isFinite(lows[row]) ? lows[row] : ys[row],
                        Double.isFinite(highs[row]) ? highs[row] : ys[row]);
            }
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(bars);
        return chart(List.of(Columns.series(xs, y, ys)), x, y, places, data, renderer, recipe)
                .noted(renderer.hasUnknown() ? "hollow dot: an end of the bar is missing" : "");
    }

    static Chart boxes(Table table, String x, String y, Recipe recipe) {
        Places places = Places.of(table, x);
        Series all = Columns.toAverage(table, y, List.of(Columns.series(places.byRow(), y, Columns.numbers(table, y))))
                .get(0);
        XYIntervalSeries whiskers = new XYIntervalSeries("median and whiskers");
        XYIntervalSeries boxes = new XYIntervalSeries("quartiles");
        XYSeries outliers = new XYSeries("outliers");
        all.byX().forEach((at, values) -> {
            if (values.length > 0) {
                // As R, NumPy and spreadsheets do by default.
                Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
                double low = percentile.evaluate(values, 25);
                double high = percentile.evaluate(values, 75);
                double median = percentile.evaluate(values, 50);
                DoublePredicate near = value -> value >= low - 1.5 * (high - low) && value <= high + 1.5 * (high - low);
                DoubleSummaryStatistics reach =
                        Arrays.stream(values).filter(near).summaryStatistics();
                whiskers.add(
                        at,
                        at - HALF_A_BOX,
                        at + HALF_A_BOX,
                        median,
                        Math.min(low, reach.getMin()),
                        Math.max(high, reach.getMax()));
                boxes.add(at, at - HALF_A_BOX, at + HALF_A_BOX, median, low, high);
                Arrays.stream(values).filter(near.negate()).forEach(value -> outliers.add(at.doubleValue(), value));
            }
        });
        XYErrorRenderer lines = new XYErrorRenderer();
        Chart chart = chart(List.of(all), x, y, places, collection(whiskers), lines, recipe);
        XYPlot plot = chart.getXYPlot();
        lines.setErrorStroke(Theme.stroke(1.5f, null));
        lines.setCapLength(0);
        lines.setDefaultShapesVisible(false);
        XYBarRenderer bars = new XYBarRenderer();
        bars.setUseYInterval(true);
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        bars.setSeriesPaint(0, new Color(0xb3d5e8));
        XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
        dots.setSeriesPaint(0, Theme.series(0));
        dots.setSeriesShape(0, new Ellipse2D.Double(-2, -2, 4, 4));
        plot.setDataset(1, new XYSeriesCollection(outliers));
        plot.setDataset(2, collection(boxes));
        plot.setRenderers(new XYItemRenderer[] {lines, dots, bars});
        return chart.noted("median, quartiles, and whiskers up to 1.5 boxes long");
    }

    private static XYDataset collection(XYIntervalSeries series) {
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        data.addSeries(series);
        return data;
    }

    /** Null for a column of numbers, which are their own places. */
    private static @Nullable Places places(Table table, String x) {
        return Rows.column(table, x) instanceof NumericColumn ? null : Places.of(table, x);
    }

    private static Chart chart(
            List<Series> all,
            String x,
            String y,
            @Nullable Places places,
            XYDataset data,
            XYItemRenderer renderer,
            Recipe recipe) {
        Chart chart = Charts.chart(all, x, y, data, renderer, recipe);
        chart.getXYPlot().getDomainAxis().setLowerMargin(0.05);
        chart.getXYPlot().getDomainAxis().setUpperMargin(0.05);
        if (places != null) {
            chart.getXYPlot().setDomainAxis(Axes.named(x, places.names()));
            chart.getXYPlot().setDomainGridlinesVisible(false);
        }
        return chart;
    }
}
