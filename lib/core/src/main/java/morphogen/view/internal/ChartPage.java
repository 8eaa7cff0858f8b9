package morphogen.view.internal;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import morphogen.internal.Fingerprint;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PiePlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.statistics.BoxAndWhiskerCategoryDataset;
import org.jfree.data.statistics.StatisticalCategoryDataset;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.XYZDataset;
import org.jspecify.annotations.Nullable;

/** Any JFreeChart at a size. */
public record ChartPage(JFreeChart chart, int width, int height) implements Page {
    public static final int WIDTH = 640;
    public static final int HEIGHT = 380;

    @Override
    public void draw(Graphics2D pen) {
        chart.draw(pen, new Rectangle(width, height));
    }

    public Picture picture(Recipe recipe) {
        Picture picture = drawing(recipe);
        boolean known = chart.getPlot() instanceof XYPlot
                || chart.getPlot() instanceof CategoryPlot
                || chart.getPlot() instanceof PiePlot;
        return picture.standingFor(known ? contents() : picture.data()).showing(data());
    }

    /** The x or the y of all points, and the ends of their bands and bars. Missing ones are NaN. */
    public static DoubleStream values(XYPlot plot, boolean x) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (XYDataset set : plot.getDatasets().values()) {
            for (int series = 0; set != null && series < set.getSeriesCount(); series++) {
                for (int item = 0; item < set.getItemCount(series); item++) {
                    values.add(x ? set.getXValue(series, item) : set.getYValue(series, item));
                    // Plain points claim an interval too, of 1 in x.
                    if (set instanceof IntervalXYDataset ends && !(set instanceof XYSeriesCollection)) {
                        values.add(x ? ends.getStartXValue(series, item) : ends.getStartYValue(series, item));
                        values.add(x ? ends.getEndXValue(series, item) : ends.getEndYValue(series, item));
                    }
                }
            }
        }
        return values.build();
    }

    /** A fingerprint of the numbers and of the words that give them their meaning. */
    public String contents() {
        Fingerprint contents = new Fingerprint().add(data()).add(String.valueOf(chart.getID()));
        if (chart.getPlot() instanceof XYPlot plot) {
            DoubleStream.concat(values(plot, true), values(plot, false)).forEach(contents::add);
            for (XYDataset set : plot.getDatasets().values()) {
                for (int series = 0; set != null && series < set.getSeriesCount(); series++) {
                    contents.add(set.getSeriesKey(series).toString()).add(set.getItemCount(series));
                }
            }
            Stream.of(plot.getDomainAxis(), plot.getRangeAxis())
                    .filter(Objects::nonNull)
                    .forEach(axis -> contents.add(
                                    axis instanceof SymbolAxis named
                                            ? Arrays.toString(named.getSymbols())
                                            : axis instanceof LogAxis ? "log" : "")
                            .add(
                                    axis.isAutoRange()
                                            ? new double[0]
                                            : new double[] {axis.getLowerBound(), axis.getUpperBound()}));
            Stream.concat(Mark.in(plot, true).stream(), Mark.in(plot, false).stream())
                    .forEach(marker -> contents.add(marker.getValue()).add(Mark.labelOf(marker)));
        } else if (chart.getPlot() instanceof CategoryPlot plot) {
            for (int i = 0; i < plot.getDatasetCount(); i++) {
                CategoryDataset set = plot.getDataset(i);
                for (int cell = 0; set != null && cell < set.getRowCount() * set.getColumnCount(); cell++) {
                    int row = cell / set.getColumnCount();
                    int column = cell % set.getColumnCount();
                    contents.add(set.getRowKey(row).toString())
                            .add(set.getColumnKey(column).toString());
                    add(contents, set.getValue(row, column));
                    add(
                            contents,
                            set instanceof StatisticalCategoryDataset spread
                                    ? spread.getStdDevValue(row, column)
                                    : null);
                    if (set instanceof BoxAndWhiskerCategoryDataset box) {
                        Stream.of(
                                        box.getMinRegularValue(row, column),
                                        box.getQ1Value(row, column),
                                        box.getQ3Value(row, column),
                                        box.getMaxRegularValue(row, column))
                                .forEach(value -> add(contents, value));
                    }
                }
            }
        } else if (chart.getPlot() instanceof PiePlot<?> plot && plot.getDataset() != null) {
            contents.add(plot.getDataset().getKeys().toString());
        }
        return contents.toString();
    }

    private static void add(Fingerprint contents, @Nullable Number value) {
        contents.add(value == null ? Double.NaN : value.doubleValue());
    }

    @Override
    public String description() {
        return description(TextTitle::getText);
    }

    /** The description as it goes into a fingerprint. */
    String releasedDescription() {
        return description(ChartTitle::inFingerprints);
    }

    private String description(Function<TextTitle, String> text) {
        String title = chart.getTitle() == null ? "untitled" : text.apply(chart.getTitle());
        if (chart.getPlot() instanceof XYPlot plot && plot.getDomainAxis() != null && plot.getRangeAxis() != null) {
            return "Chart: " + title + ". Across: " + plot.getDomainAxis().getLabel() + ". Up: "
                    + plot.getRangeAxis().getLabel() + ".";
        }
        return "Chart: " + title + ".";
    }

    /** The fingerprint that notebooks from version 0.1.0 hold. Some different charts share it. */
    private String data() {
        Fingerprint data = new Fingerprint().add(releasedDescription());
        if (chart.getPlot() instanceof XYPlot plot) {
            for (int i = 0; i < plot.getDatasetCount(); i++) {
                XYDataset set = plot.getDataset(i);
                for (int series = 0; set != null && series < set.getSeriesCount(); series++) {
                    for (int item = 0; item < set.getItemCount(series); item++) {
                        if (set instanceof Bands bands) {
                            double y = set.getYValue(series, item);
                            if (!Double.isNaN(y)) {
                                data.add(set.getXValue(series, item))
                                        .add(y)
                                        .add(0)
                                        .add(bands.getSeries(series).getYHighValue(item));
                            }
                            continue;
                        }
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
}
