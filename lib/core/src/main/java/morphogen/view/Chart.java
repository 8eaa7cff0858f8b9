package morphogen.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Stroke;
import java.awt.image.BufferedImage;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import morphogen.internal.Fingerprint;
import morphogen.internal.Require;
import morphogen.internal.files.Disk;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.StandardChartTheme;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.PiePlot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYZDataset;

/** A JFreeChart in the course's theme. Like any JFreeChart it can be changed: its methods change it and return it. */
public final class Chart extends JFreeChart implements Recipe.Holder {
    private static final long serialVersionUID = 1L;
    private static final int WIDTH = 640;
    private static final int HEIGHT = 380;

    private transient Recipe recipe;

    /** Takes a plot whose axes came from {@link #axis}. */
    Chart(String title, XYPlot plot, boolean legend, Recipe recipe) {
        super(title, Theme.font(15, title), plot, legend);
        this.recipe = recipe;
        setBackgroundPaint(Color.WHITE);
        setPadding(new RectangleInsets(6, 2, 2, 10));
        getTitle().setPaint(Theme.INK);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(Theme.FAINT);
        plot.setRangeGridlinePaint(Theme.FAINT);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        if (legend) {
            getLegend().setItemFont(Theme.font(12));
            getLegend().setItemPaint(Theme.INK);
            getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        }
    }

    /** An axis in the theme, whose numbers do not follow the machine's locale. */
    static NumberAxis axis(String label, boolean whole) {
        NumberAxis axis = new NumberAxis(label);
        axis.setLabelFont(Theme.font(13, label));
        axis.setTickLabelFont(Theme.font(12));
        axis.setLabelPaint(Theme.INK);
        axis.setTickLabelPaint(Theme.INK);
        axis.setTickLabelInsets(new RectangleInsets(7, 10, 7, 10));
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(whole ? 2 : 1e-9);
        axis.setStandardTickUnits(new Ticks(whole));
        return axis;
    }

    /** The theme for charts made with JFreeChart's own factory. */
    static StandardChartTheme theme() {
        StandardChartTheme theme = new StandardChartTheme("Morphogen");
        theme.setExtraLargeFont(Theme.font(15));
        theme.setLargeFont(Theme.font(13));
        theme.setRegularFont(Theme.font(12));
        theme.setSmallFont(Theme.font(11));
        theme.setPlotBackgroundPaint(Color.WHITE);
        theme.setDomainGridlinePaint(Theme.FAINT);
        theme.setRangeGridlinePaint(Theme.FAINT);
        theme.setBarPainter(new StandardBarPainter());
        theme.setXYBarPainter(new StandardXYBarPainter());
        theme.setDrawingSupplier(new DefaultDrawingSupplier(
                IntStream.range(0, 7).mapToObj(Theme::series).toArray(Color[]::new),
                DefaultDrawingSupplier.DEFAULT_OUTLINE_PAINT_SEQUENCE,
                new Stroke[] {new BasicStroke(2)},
                DefaultDrawingSupplier.DEFAULT_OUTLINE_STROKE_SEQUENCE,
                DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE));
        return theme;
    }

    /** Sets the title. */
    public Chart titled(String title) {
        setTitle(Require.given("title", title));
        getTitle().setFont(Theme.font(15, title));
        return noting("titled", title);
    }

    /** Sets the labels of the axes. */
    public Chart labelled(String x, String y) {
        getXYPlot().getDomainAxis().setLabel(Require.given("x", x));
        getXYPlot().getDomainAxis().setLabelFont(Theme.font(13, x));
        getXYPlot().getRangeAxis().setLabel(Require.given("y", y));
        getXYPlot().getRangeAxis().setLabelFont(Theme.font(13, y));
        return noting("labelled", x, y);
    }

    /** Marks a value of x with a dashed line. */
    public Chart markX(double x, String label) {
        ValueMarker marker = marker(getXYPlot().getDomainAxis(), Require.finite("x", x), label);
        // The label goes on the side that has room for it.
        boolean onTheLeft = x > getXYPlot().getDomainAxis().getRange().getCentralValue();
        marker.setLabelAnchor(onTheLeft ? RectangleAnchor.TOP_LEFT : RectangleAnchor.TOP_RIGHT);
        marker.setLabelTextAnchor(onTheLeft ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT);
        getXYPlot().addDomainMarker(marker);
        return noting("markX", x, label);
    }

    /** Marks a value of y with a dashed line. */
    public Chart markY(double y, String label) {
        ValueMarker marker = marker(getXYPlot().getRangeAxis(), Require.finite("y", y), label);
        marker.setLabelTextAnchor(TextAnchor.BOTTOM_RIGHT);
        getXYPlot().addRangeMarker(marker);
        return noting("markY", y, label);
    }

    private static ValueMarker marker(ValueAxis axis, double value, String label) {
        double margin = 0.08 * Range.expandToInclude(axis.getRange(), value).getLength();
        axis.setRange(Range.combine(axis.getRange(), new Range(value - margin / 4, value + margin)));
        ValueMarker marker = new ValueMarker(value, Theme.GUIDE, Charts.stroke(1, new float[] {5, 4}));
        marker.setLabel(Require.given("label", label));
        marker.setLabelFont(Theme.font(12, label));
        marker.setLabelPaint(Theme.INK);
        marker.setLabelBackgroundColor(Color.WHITE);
        marker.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
        return marker;
    }

    private Chart noting(String method, Object... arguments) {
        recipe = recipe.then(method, arguments);
        return this;
    }

    /** How it was made, apart from changes through JFreeChart's own methods. */
    @Override
    public Recipe recipe() {
        return recipe;
    }

    /** The chart as it is now, 1280 × 760 pixels. */
    public Picture picture() {
        return picture(this, recipe.then("picture"));
    }

    static Picture picture(JFreeChart chart, Recipe recipe) {
        BufferedImage sheet = Theme.sheet(WIDTH, HEIGHT);
        Graphics2D pen = Theme.pen(sheet);
        chart.draw(pen, new Rectangle(WIDTH, HEIGHT));
        pen.dispose();
        Picture picture = Picture.ofDrawing(Pixels.indexed(sheet), describe(chart), recipe);
        return picture.showing(data(chart));
    }

    /** Saves it as .png or .svg. */
    public void save(String file) {
        if (Disk.format(file, "png", "svg").equals("png")) {
            picture().save(file);
            return;
        }
        SVGGraphics2D pen;
        try {
            pen = new SVGGraphics2D(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException e) {
            throw new AssertionError("The JDK's own XML parser takes its defaults", e);
        }
        pen.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        draw(pen, new Rectangle(WIDTH, HEIGHT));
        Disk.write(Disk.path(file), out -> {
            Writer text = new OutputStreamWriter(out, UTF_8);
            pen.stream(text);
            text.flush();
        });
    }

    private static String describe(JFreeChart chart) {
        String title = chart.getTitle() == null ? "untitled" : chart.getTitle().getText();
        if (chart.getPlot() instanceof XYPlot plot && plot.getDomainAxis() != null && plot.getRangeAxis() != null) {
            return "Chart: " + title + ". Across: " + plot.getDomainAxis().getLabel() + ". Up: "
                    + plot.getRangeAxis().getLabel() + ".";
        }
        return "Chart: " + title + ".";
    }

    private static String data(JFreeChart chart) {
        Fingerprint data = new Fingerprint().add(describe(chart));
        if (chart.getPlot() instanceof XYPlot plot) {
            for (int i = 0; i < plot.getDatasetCount(); i++) {
                XYDataset set = plot.getDataset(i);
                for (int series = 0; set != null && series < set.getSeriesCount(); series++) {
                    for (int item = 0; item < set.getItemCount(series); item++) {
                        data.add(set.getXValue(series, item)).add(set.getYValue(series, item));
                        data.add(set instanceof XYZDataset xyz ? xyz.getZValue(series, item) : 0);
                        data.add(set instanceof IntervalXYDataset band ? band.getEndYValue(series, item) : 0);
                    }
                }
            }
        } else if (chart.getPlot() instanceof CategoryPlot plot && plot.getDataset() != null) {
            for (int row = 0; row < plot.getDataset().getRowCount(); row++) {
                for (int column = 0; column < plot.getDataset().getColumnCount(); column++) {
                    Number value = plot.getDataset().getValue(row, column);
                    data.add(value == null ? Double.NaN : value.doubleValue());
                }
            }
        } else if (chart.getPlot() instanceof PiePlot<?> plot && plot.getDataset() != null) {
            for (int item = 0; item < plot.getDataset().getItemCount(); item++) {
                Number value = plot.getDataset().getValue(item);
                data.add(value == null ? Double.NaN : value.doubleValue());
            }
        }
        return data.toString();
    }

    @Override
    public String toString() {
        return describe(this);
    }
}
