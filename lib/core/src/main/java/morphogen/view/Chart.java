package morphogen.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import morphogen.experiment.Fit;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.view.internal.Axes;
import morphogen.view.internal.Bands;
import morphogen.view.internal.ChartPage;
import morphogen.view.internal.ChartTitle;
import morphogen.view.internal.Mark;
import morphogen.view.internal.Page;
import morphogen.view.internal.Theme;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.event.ChartChangeEvent;
import org.jfree.chart.labels.XYSeriesLabelGenerator;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.general.DatasetUtils;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/** A JFreeChart in the course's theme. Like any JFreeChart it can be changed: its methods change it and return it. */
public final class Chart extends JFreeChart implements Recipe.Holder {
    private static final long serialVersionUID = 1L;
    private static final int CURVE_POINTS = 150;

    private transient Recipe recipe;
    private int height = ChartPage.HEIGHT;
    private transient double drawnWidth = ChartPage.WIDTH;
    private transient Page.@Nullable Size size;

    /** Whether a change comes from here, and so is in the recipe. */
    private transient boolean noting = true;

    /** Takes a plot whose axes came from {@link Axes}. Its maker ends with {@link #made}. */
    Chart(String title, XYPlot plot, boolean legend, Recipe recipe) {
        this(ChartTitle.of(title), plot, legend, recipe);
    }

    Chart(ChartTitle title, XYPlot plot, boolean legend, Recipe recipe) {
        super(null, null, plot, legend);
        setTitle(title);
        this.recipe = recipe;
        setBackgroundPaint(Color.WHITE);
        setPadding(new RectangleInsets(6, 2, 2, 10));

        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(Theme.FAINT);
        plot.setRangeGridlinePaint(Theme.FAINT);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        if (legend) {
            themeLegend();
        }
    }

    private void themeLegend() {
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < getXYPlot().getDatasetCount(); i++) {
            XYDataset set = getXYPlot().getDataset(i);
            IntStream.range(0, set.getSeriesCount()).forEach(series -> names.append(set.getSeriesKey(series)));
            getXYPlot().getRenderer(i).setLegendItemLabelGenerator(new WrappedNames(this));
        }
        getLegend().setItemFont(Theme.font(12, names.toString()));
        getLegend().setItemPaint(Theme.INK);
        getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    }

    private record WrappedNames(Chart chart) implements XYSeriesLabelGenerator {
        @Override
        public String generateLabel(XYDataset set, int series) {
            return String.join(
                    "\n",
                    Theme.wrapped(
                            set.getSeriesKey(series).toString(),
                            chart.getLegend().getItemFont(),
                            chart.drawnWidth - 70));
        }
    }

    /** A line of small print under the title. */
    Chart noted(String note) {
        if (!note.isEmpty()) {
            TextTitle subtitle = new TextTitle(note, Theme.font(11));
            subtitle.setPaint(Theme.GUIDE);
            addSubtitle(subtitle);
        }
        return this;
    }

    Chart asHighAs(int pixels) {
        height = pixels;
        return this;
    }

    Chart made() {
        noting = false;
        return this;
    }

    private Chart change(Runnable change, String method, Object... arguments) {
        noting = true;
        try {
            change.run();
            recipe = recipe.then(method, arguments);
        } finally {
            noting = false;
        }
        return this;
    }

    /** JFreeChart tells of every change, and the recipe cannot repeat those made through its own methods. */
    @Override
    protected void notifyListeners(ChartChangeEvent event) {
        if (!noting && recipe != null) {
            recipe = recipe.isComplete()
                    ? Recipe.joined(recipe, " ", Recipe.unknown("changed through JFreeChart"))
                    : recipe;
        }
        super.notifyListeners(event);
    }

    @Override
    public void draw(Graphics2D pen, Rectangle2D area, @Nullable Point2D anchor, @Nullable ChartRenderingInfo info) {
        drawnWidth = area.getWidth();
        ChartRenderingInfo drawn = info == null ? new ChartRenderingInfo(null) : info;
        super.draw(pen, area, anchor, drawn);
        Mark.drawLabels(pen, getXYPlot(), drawn.getPlotInfo().getDataArea());
    }

    /** Sets the title. An empty one leaves the room to the data, for a figure that has a caption. */
    public Chart titled(String title) {
        return change(() -> setTitle(ChartTitle.of(Require.given("title", title))), "titled", title);
    }

    /** Sets the labels of the axes. */
    public Chart labelled(String x, String y) {
        Require.given("y", y);
        return change(
                () -> {
                    axis(true).setLabel(Require.given("x", x));
                    axis(true).setLabelFont(Theme.font(13, x));
                    axis(false).setLabel(y);
                    axis(false).setLabelFont(Theme.font(13, y));
                },
                "labelled",
                x,
                y);
    }

    private ValueAxis axis(boolean x) {
        return x ? getXYPlot().getDomainAxis() : getXYPlot().getRangeAxis();
    }

    /** Marks a value of x with a dashed line. */
    public Chart markX(double x, String label) {
        return change(
                () -> getXYPlot().addDomainMarker(mark(axis(true), Require.finite("x", x), label)), "markX", x, label);
    }

    /** Marks a value of y with a dashed line. */
    public Chart markY(double y, String label) {
        return change(
                () -> getXYPlot().addRangeMarker(mark(axis(false), Require.finite("y", y), label)), "markY", y, label);
    }

    /** Widens the axis, if need be, so that the mark shows. */
    private static Mark mark(ValueAxis axis, double value, String label) {
        Require.given("label", label);
        double margin = 0.08 * Range.expandToInclude(axis.getRange(), value).getLength();
        axis.setRange(Range.combine(
                axis.getRange(),
                axis instanceof LogAxis
                        ? new Range(Require.positive("a mark on a logarithmic axis", value) / 1.05, value * 1.2)
                        : new Range(value - margin / 4, value + margin)));
        return new Mark(value, label);
    }

    /** Makes the x axis logarithmic, which needs values above 0. */
    public Chart logX() {
        return change(() -> getXYPlot().setDomainAxis(logarithmic(true)), "logX");
    }

    /** Makes the y axis logarithmic. With both, a power law is a straight line. */
    public Chart logY() {
        return change(() -> getXYPlot().setRangeAxis(logarithmic(false)), "logY");
    }

    private ValueAxis logarithmic(boolean x) {
        ValueAxis old = axis(x);
        if (old instanceof SymbolAxis || getID() != null) {
            throw new Mistake(
                    "The axis \"%s\" has a place for each value or cell, so it cannot be logarithmic. Use Charts.scatter.",
                    old.getLabel());
        }
        XYDataset data = getXYPlot().getDataset();
        for (int series = 0; series < data.getSeriesCount(); series++) {
            for (int item = 0; item < data.getItemCount(series); item++) {
                double value = x ? data.getXValue(series, item) : data.getYValue(series, item);
                if (value <= 0 && !Double.isNaN(data.getYValue(series, item))) {
                    throw new Mistake(
                            "A logarithmic axis needs values above 0, but \"%s\" has %s. Leave such rows out with where(...).",
                            old.getLabel(), Text.number(value));
                }
            }
        }
        ValueAxis axis = Axes.logarithmic(old.getLabel());
        if (!old.isAutoRange() && old.getLowerBound() > 0) {
            axis.setRange(old.getRange());
        }
        return axis;
    }

    /** Shows x from min to max. */
    public Chart rangeX(double min, double max) {
        return change(() -> range(axis(true), min, max), "rangeX", min, max);
    }

    /** Shows y from min to max. */
    public Chart rangeY(double min, double max) {
        return change(() -> range(axis(false), min, max), "rangeY", min, max);
    }

    private static void range(ValueAxis axis, double min, double max) {
        if (Require.finite("max", max)
                <= (axis instanceof LogAxis ? Require.positive("min", min) : Require.finite("min", min))) {
            throw new Mistake(
                    "max is %s, but it must be more than min, which is %s.", Text.number(max), Text.number(min));
        }
        axis.setRange(min, max);
    }

    /** Draws a fit over the data, in a band that holds the true line with 95% confidence at each x. */
    public Chart with(Fit fit) {
        Require.given("fit", fit);
        return change(() -> curve(fit.label(), fit::at, fit::lowAt, fit::highAt), "with", fit);
    }

    /** Draws a formula over the data: {@code with("√x", x -> Math.sqrt(x))}. Where it has no value, the line has a gap. */
    public Chart with(String label, DoubleUnaryOperator formula) {
        Require.given("formula", formula);
        return change(() -> curve(Require.given("label", label), formula, formula, formula), "with", label, formula);
    }

    private void curve(String name, DoubleUnaryOperator y, DoubleUnaryOperator low, DoubleUnaryOperator high) {
        if (axis(true) instanceof SymbolAxis) {
            throw new Mistake(
                    "The axis \"%s\" is no scale, so a curve over it would mislead. Use Charts.scatter.",
                    axis(true).getLabel());
        }
        Range xs = DatasetUtils.findDomainBounds(getXYPlot().getDataset(), false);
        YIntervalSeries line = new YIntervalSeries(name);
        for (int i = 0; xs != null && i <= 2 * CURVE_POINTS; i++) {
            // Half of the points are evenly spaced on a logarithmic axis, which may be chosen later.
            double share = (double) i / (2 * CURVE_POINTS);
            double x = i % 2 == 1 && xs.getLowerBound() > 0
                    ? xs.getLowerBound() * StrictMath.pow(xs.getUpperBound() / xs.getLowerBound(), share)
                    : xs.getLowerBound() + share * xs.getLength();
            double value = y.applyAsDouble(x);
            boolean known = Double.isFinite(value);
            line.add(
                    x,
                    known ? value : Double.NaN,
                    known ? low.applyAsDouble(x) : Double.NaN,
                    known ? high.applyAsDouble(x) : Double.NaN);
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(line);
        int index = getXYPlot().getDatasetCount();
        int curves = (int) getXYPlot().getRenderers().values().stream()
                        .filter(Bands.Renderer.class::isInstance)
                        .count()
                - (getXYPlot().getRenderer() instanceof Bands.Renderer ? 1 : 0);
        Color colour = curves == 0 ? Theme.INK : Theme.series(getXYPlot().getSeriesCount() + curves - 1);
        Bands.Renderer renderer = new Bands.Renderer();
        renderer.setAlpha(0.15f);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesFillPaint(0, colour);
        renderer.setSeriesStroke(0, Theme.stroke(1.5f, curves == 0 ? null : new float[] {10f / curves, 4}));
        getXYPlot().setDataset(index, data);
        getXYPlot().setRenderer(index, renderer);
        if (getLegend() == null) {
            getXYPlot().getRenderer().setDefaultSeriesVisibleInLegend(false);
            LegendTitle legend = new LegendTitle(getXYPlot());
            legend.setPosition(RectangleEdge.BOTTOM);
            addLegend(legend);
        }
        themeLegend();
    }

    /** Sets its size in print, in millimetres. The text keeps its size: 8 points on the axes. */
    public Chart sized(double width, double height) {
        return change(() -> size = new Page.Size(width, height), "sized", width, height);
    }

    /** How it was made. After a change through JFreeChart's own methods, the recipe says that it is not complete. */
    @Override
    public Recipe recipe() {
        return recipe;
    }

    ChartPage page() {
        return size == null
                ? new ChartPage(this, ChartPage.WIDTH, height)
                : new ChartPage(this, size.width(), size.height());
    }

    /** The chart as it is now, 1280 × 760 pixels unless it was given a size. */
    public Picture picture() {
        return page().picture(recipe.then("picture"));
    }

    /** Saves it as .png, .svg or .pdf, each with the recipe. The PNG of a chart with a size has 600 dots per inch. */
    public void save(String file) {
        if (size == null && Page.isPng(file)) {
            picture().save(file);
        } else {
            page().save(file, recipe, size, page()::contents);
        }
    }

    @Override
    public String toString() {
        return page().description();
    }
}
