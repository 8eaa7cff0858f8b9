package morphogen.view;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import morphogen.internal.Directions;
import morphogen.internal.Require;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.simulation.Run;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.Columns.Series;
import morphogen.view.internal.Axes;
import morphogen.view.internal.Bands;
import morphogen.view.internal.ChartTitle;
import morphogen.view.internal.Theme;
import morphogen.view.internal.Ticks;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XIntervalSeries;
import org.jfree.data.xy.XIntervalSeriesCollection;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import tech.tablesaw.api.Table;

/** Charts of a table's columns, given by name. Missing values are left out and counted, and break a line. */
public final class Charts {
    private Charts() {}

    /**
     * A line for each y. Where several rows share an x, as the seeds of a sweep do, the line is their mean and a band
     * shows one standard deviation on either side.
     */
    public static Chart line(Table table, String x, String y, String... moreY) {
        List<String> ys = Stream.concat(Stream.of(y), Arrays.stream(moreY)).toList();
        String[] columns = Stream.concat(Stream.of(x), ys.stream()).toArray(String[]::new);
        double[] xs = Columns.numbers(table, x);
        List<Series> all = ys.stream()
                .distinct()
                .flatMap(name ->
                        Columns.toAverage(table, name, List.of(Columns.series(xs, name, Columns.numbers(table, name))))
                                .stream())
                .toList();
        return finished(
                lines(all, bands(table, y, all), x, String.join(", ", ys), recipe("line", table, columns)),
                table,
                columns);
    }

    /** A line, with its band, for each value in the group column. */
    public static Chart lines(Table table, String x, String y, String group) {
        List<Series> all = Columns.toAverage(
                table, y, Columns.groups(table, Columns.numbers(table, x), Columns.numbers(table, y), group));
        return finished(lines(all, bands(table, y, all), x, y, recipe("lines", table, x, y, group)), table, x, y);
    }

    /** A line through the rows in their order, which may double back, as a cycle does. {@link #line} sorts them by x. */
    public static Chart path(Table table, String x, String y) {
        Series rows = Columns.series(Columns.numbers(table, x), y, Columns.toShow(table, y));
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(y, new double[][] {Columns.numbers(table, x), Columns.numbers(table, y)});
        return finished(chart(List.of(rows), x, y, data, Theme.lines(), recipe("path", table, x, y)), table, x, y);
    }

    /** A state on a line, with every chemical against the place. The place is in the units of the equations that made it. */
    public static Chart profile(State state) {
        return LineCharts.profile(state, Recipe.call("Charts.profile", Require.given("the state", state)));
    }

    /** A run on a line as a space-time picture, with the place across and the time down. */
    public static Chart kymograph(Run<?> run) {
        return LineCharts.kymograph(run, Recipe.call("Charts.kymograph", Require.given("run", run)));
    }

    /**
     * The phase plane of two chemicals when they are stirred: the nullcline of each, on which it does not change, the
     * steady states marked by their stability, and arrows that show which way the two move.
     */
    public static Chart phasePlane(Equations model) {
        return PhasePlane.of(model, null, Recipe.call("Charts.phasePlane", Require.given("model", model)));
    }

    /** The same with the path of a run. On more than one cell, that is the path of the means. */
    public static Chart phasePlane(Equations model, Run<Chemicals> run) {
        return PhasePlane.of(
                model, run, Recipe.call("Charts.phasePlane", Require.given("model", model), Require.given("run", run)));
    }

    /** A dot for each row. */
    public static Chart scatter(Table table, String x, String y) {
        Series dots = Columns.series(Columns.numbers(table, x), y, Columns.toShow(table, y));
        return finished(scatter(List.of(dots), x, y, recipe("scatter", table, x, y)), table, x, y);
    }

    /** A dot for each row, with a colour and shape for each value in the group column. */
    public static Chart scatter(Table table, String x, String y, String group) {
        List<Series> all = Columns.groups(table, Columns.numbers(table, x), Columns.toShow(table, y), group);
        return finished(scatter(all, x, y, recipe("scatter", table, x, y, group)), table, x, y);
    }

    /** For each x, which may be text, a dot at the mean of y and a bar over the mean's 95% confidence interval. */
    public static Chart errorBars(Table table, String x, String y) {
        return finished(Spreads.means(table, x, y, null, recipe("errorBars", table, x, y)), table, x, y);
    }

    /** The same with a colour and shape for each value in the group column. */
    public static Chart errorBars(Table table, String x, String y, String group) {
        return finished(
                Spreads.means(table, x, y, Require.given("group", group), recipe("errorBars", table, x, y, group)),
                table,
                x,
                y);
    }

    /** A dot for each row, with a bar between the values in two columns of your own. */
    public static Chart errorBars(Table table, String x, String y, String low, String high) {
        return finished(
                Spreads.given(table, x, y, low, high, recipe("errorBars", table, x, y, low, high)), table, x, y);
    }

    /**
     * For each x, which may be text, a box over the middle half of y with a line at the median. Whiskers reach the
     * farthest values within 1.5 times the box's height, and dots show those beyond.
     */
    public static Chart box(Table table, String x, String y) {
        return finished(Spreads.boxes(table, x, y, recipe("box", table, x, y)), table, x, y);
    }

    /**
     * A state's picture between two axes, given the values at its edges. An axis runs backwards if its values do, and
     * there is no y axis if bottom and top are equal.
     */
    public static Chart picture(State state, double left, double right, double bottom, double top) {
        Recipe recipe = Recipe.call("Charts.picture", Require.given("the state", state), left, right, bottom, top);
        return Backdrop.of(state, left, right, bottom, top, new XYSeriesCollection(), recipe)
                .made();
    }

    private static Chart finished(Chart chart, Table table, String... columns) {
        return chart.noted(Columns.leftOut(table, columns))
                .noted(TableRecipes.TOO_FAR_APART.equals(table.name()) ? table.name() : "")
                .made();
    }

    /** How often each value occurs, in bins of a round width. */
    public static Chart histogram(Table table, String column) {
        double[] values = Arrays.stream(Columns.toShow(table, column))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        boolean whole = Columns.whole(values);
        double bins = Math.min(40, Math.max(12, 3 * Math.sqrt(values.length)));
        double span = values[values.length - 1] - values[0];
        boolean alike = span <= 1e-12 * Math.abs(values[0]);
        double width =
                Math.max(whole ? 1 : 0, Ticks.step((alike ? Math.abs(values[0]) / (whole ? 1e9 : 100) : span) / bins));
        Map<Double, Integer> counts = new TreeMap<>();
        for (double value : values) {
            // 0.3 / 0.1 is a hair under 3.
            counts.merge(Math.floor((alike ? values[0] : value) / width + 1e-9), 1, Integer::sum);
        }
        XIntervalSeries bars = new XIntervalSeries(column);
        // A bar for one value alone stands on that value.
        double shift =
                alike ? values[0] - (counts.keySet().iterator().next() + 0.5) * width : whole && width == 1 ? -0.5 : 0;
        counts.forEach((bin, count) ->
                bars.add((bin + 0.5) * width + shift, bin * width + shift, (bin + 1) * width + shift, count));
        XIntervalSeriesCollection data = new XIntervalSeriesCollection();
        data.addSeries(bars);
        NumberAxis across = Axes.linear(column, whole);
        NumberAxis up = Axes.linear("count", true);
        up.setAutoRangeIncludesZero(true);
        XYBarRenderer renderer = new XYBarRenderer(0.06);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setSeriesPaint(0, Theme.series(0));
        return finished(
                new Chart(
                        "Distribution of " + column,
                        new XYPlot(data, across, up, renderer),
                        false,
                        recipe("histogram", table, column)),
                table,
                column);
    }

    /** A tile for each pair of x and y, coloured by the mean value of its rows, with a colour bar. */
    public static Chart heatMap(Table table, String x, String y, String value) {
        return HeatMap.of(table, x, y, value, recipe("heatMap", table, x, y, value));
    }

    private static Chart lines(List<Series> all, Bands data, String x, String y, Recipe recipe) {
        Bands.Renderer renderer = new Bands.Renderer();
        boolean banded = false;
        boolean lone = false;
        for (Series series : all) {
            YIntervalSeries line = new YIntervalSeries(series.name());
            for (Map.Entry<Double, double[]> at : series.byX().entrySet()) {
                double[] values = at.getValue();
                double mean = Arrays.stream(values).average().orElse(Double.NaN);
                double squares =
                        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
                double deviation = Math.sqrt(squares / Math.max(1, values.length - 1));
                line.add(at.getKey(), mean, mean - deviation, mean + deviation);
                banded |= values.length > 1;
                lone |= values.length == 1;
            }
            int index = data.getSeriesCount();
            data.addSeries(line);
            renderer.setSeriesFillPaint(index, Theme.series(index));
            renderer.setSeriesStroke(index, Theme.stroke(2, index < 7 ? null : new float[] {2f + index / 7f, 4}));
            renderer.setSeriesShapesVisible(index, line.getItemCount() <= 40);
        }
        return chart(all, x, y, data, renderer, recipe)
                .noted(
                        banded
                                ? "mean, with a band of one standard deviation"
                                        + (data.cuts().isEmpty() ? "" : ", cut at " + data.cuts())
                                : "")
                .noted(banded && lone ? "no band where there is only one value" : "");
    }

    /** Directions go on below 0, so their bands are not cut there. */
    static Bands bands(Table table, String y, List<Series> all) {
        return Directions.areIn(table, y)
                ? Bands.unbounded()
                : new Bands(all.stream().flatMapToDouble(series -> Arrays.stream(series.ys())));
    }

    private static Chart scatter(List<Series> all, String x, String y, Recipe recipe) {
        XYSeriesCollection data = new XYSeriesCollection();
        for (Series series : all) {
            XYSeries dots = new XYSeries(series.name(), false);
            series.points().stream()
                    .filter(point -> !Double.isNaN(point.y))
                    .forEach(point -> dots.add(point.x, point.y, false));
            data.addSeries(dots);
        }
        return chart(all, x, y, data, new XYLineAndShapeRenderer(false, true), recipe);
    }

    static Chart chart(List<Series> all, String x, String y, XYDataset data, XYItemRenderer renderer, Recipe recipe) {
        for (int i = 0; i < all.size(); i++) {
            renderer.setSeriesPaint(i, Theme.series(i));
            renderer.setSeriesShape(i, DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE[i < 2 ? 1 - i : i % 10]);
        }
        List<Point2D.Double> points =
                all.stream().flatMap(series -> series.points().stream()).toList();
        NumberAxis across = Axes.linear(
                x, Columns.whole(points.stream().mapToDouble(p -> p.x).toArray()));
        NumberAxis up = Axes.linear(
                y, Columns.whole(points.stream().mapToDouble(p -> p.y).toArray()));
        across.setLowerMargin(0.02);
        across.setUpperMargin(0.02);
        return new Chart(ChartTitle.by(y, x), new XYPlot(data, across, up, renderer), all.size() > 1, recipe);
    }

    private static Recipe recipe(String kind, Table table, String... columns) {
        return Recipe.call(
                "Charts." + kind,
                Stream.concat(Stream.of(TableRecipes.of(table)), Arrays.stream(columns))
                        .toArray());
    }
}
