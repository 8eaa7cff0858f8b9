package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import morphogen.experiment.Fit;
import morphogen.measure.Measure;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Picture;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ChartsTest {
    private static final Table TRIALS = Table.create(
            DoubleColumn.create("x", 2, 1, 1, 1, 2),
            DoubleColumn.create("y", 5, 1, 3, 5, Double.NaN),
            StringColumn.create("kind", "b", "a", "a", "b", "b"));

    @Test
    void aLineIsTheMeanWithABandOfOneDeviation() {
        IntervalXYDataset line =
                (IntervalXYDataset) Charts.line(TRIALS, "x", "y").getXYPlot().getDataset();
        assertThat(line.getItemCount(0)).isEqualTo(2);
        assertThat(new double[] {
                    line.getStartYValue(0, 0), line.getYValue(0, 0), line.getEndYValue(0, 0), line.getYValue(0, 1)
                })
                .containsExactly(1, 3, 5, 5);
    }

    @Test
    void groupsKeepTheOrderOfTheTable() {
        XYDataset lines = Charts.lines(TRIALS, "x", "y", "kind").getXYPlot().getDataset();
        assertThat(lines.getSeriesKey(0).toString()).isEqualTo("b");
        assertThat(lines.getYValue(1, 0)).isEqualTo(2);
    }

    @Test
    void aHistogramCountsEachValueOnce() {
        XYDataset bars = Charts.histogram(TRIALS, "y").getXYPlot().getDataset();
        assertThat(IntStream.range(0, bars.getItemCount(0))
                        .mapToObj(i -> bars.getXValue(0, i) + ": " + bars.getYValue(0, i)))
                .containsExactly("1.0: 1.0", "3.0: 1.0", "5.0: 2.0");
    }

    @Test
    void textStaysTextInSvg(@TempDir Path folder) throws Exception {
        String title = "</text><script>alert(1)</script> & more";
        Path file = folder.resolve("chart.svg");
        Charts.heatMap(TRIALS, "x", "x", "y").titled(title).save(file.toString());
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        Document svg = parsers.newDocumentBuilder().parse(file.toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains(title);
    }

    @Test
    void aWrongColumnGetsTheRightOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Charts.line(TRIALS, "x", "z"))
                .withMessageContaining("It has: x, y, kind");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Charts.line(TRIALS, "kind", "y"))
                .withMessageContaining("holds text");
    }

    @Test
    void aGalleryShowsItsFieldsOnOneScale() {
        Picture both = Gallery.over("level", new double[] {0, 5, 10}, level -> Field.uniform(Grid.torus(8, 8), level))
                .picture();
        int[] pixels = both.toImage().getRGB(0, 0, both.width(), both.height(), null, 0, both.width());
        // On a scale of its own, each would get the same colour. These are the two ends of viridis.
        for (int colour : new int[] {0xff440154, 0xfffde725}) {
            assertThat(IntStream.of(pixels).filter(pixel -> pixel == colour).count())
                    .isGreaterThan(pixels.length / 10);
        }
    }

    private static Table table(double... values) {
        return Table.create(
                DoubleColumn.create("x", IntStream.range(0, values.length).asDoubleStream()),
                DoubleColumn.create("y", values));
    }

    private static boolean isInked(Chart chart, double x, double y) {
        ChartRenderingInfo info = new ChartRenderingInfo();
        BufferedImage image = chart.createBufferedImage(640, 380, info);
        Rectangle2D area = info.getPlotInfo().getDataArea();
        Color colour = new Color(
                image.getRGB((int) chart.getXYPlot().getDomainAxis().valueToJava2D(x, area, RectangleEdge.BOTTOM), (int)
                        chart.getXYPlot().getRangeAxis().valueToJava2D(y, area, RectangleEdge.LEFT)));
        return colour.getRed() < 128;
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 0, -2.5, 3e-12, 1e15})
    void oneValueHasItsBarOnIt(double value) {
        XYPlot plot = Charts.histogram(table(value), "y").getXYPlot();
        assertThat(plot.getDataset().getXValue(0, 0)).isCloseTo(value, within(1e-12 * Math.abs(value)));
        assertThat(plot.getRangeAxis().getLowerBound()).isZero();
    }

    @Test
    void tinyValuesFillTheAxisAndMissingOnesBreakTheLine() {
        Chart chart = Charts.line(table(1e-12, 3e-12, Double.NaN, 3e-12, 5e-12), "x", "y");
        assertThat(chart.getXYPlot().getRangeAxis().getRange().getLength()).isBetween(4e-12, 5e-12);
        assertThat(isInked(chart, 0.5, 2e-12)).isTrue();
        assertThat(isInked(chart, 2, 3e-12)).isFalse();
        assertThat(((TextTitle) chart.getSubtitle(0)).getText()).isEqualTo("1 row without a value");
    }

    @Test
    void aCrowdedLineKeepsItsSpike() {
        double[] values = new Random(1).doubles(100_000).toArray();
        values[61_234] = 10;
        assertThat(isInked(Charts.line(table(values), "x", "y"), 61_234, 8)).isTrue();
    }

    @Test
    void aBandOfSharesStaysBetween0And1() {
        Table shares = Table.create(DoubleColumn.create("x", 1, 1, 2, 2), DoubleColumn.create("y", 0, 0.4, 1, 0.6));
        for (Chart chart : List.of(Charts.line(shares, "x", "y"), Charts.errorBars(shares, "x", "y"))) {
            IntervalXYDataset band = (IntervalXYDataset) chart.getXYPlot().getDataset();
            assertThat(band.getStartYValue(0, 0)).isZero();
            assertThat(band.getEndYValue(0, 1)).isOne();
        }
    }

    @Test
    void errorBarsAndBoxesHaveTheTextbookValues() {
        // 1, 3 and 5 have a standard error of 2 / √3, and Student's t for 2 degrees of freedom is 4.302653.
        IntervalXYDataset bars = (IntervalXYDataset)
                Charts.errorBars(TRIALS, "x", "y").getXYPlot().getDataset();
        assertThat(bars.getEndYValue(0, 0)).isCloseTo(3 + 4.302653 * 2 / Math.sqrt(3), within(1e-6));
        XYPlot box = Charts.box(
                        Table.create(
                                DoubleColumn.create("x", new double[6]), DoubleColumn.create("y", 1, 2, 3, 4, 5, 30)),
                        "x",
                        "y")
                .getXYPlot();
        IntervalXYDataset whiskers = (IntervalXYDataset) box.getDataset(0);
        IntervalXYDataset quartiles = (IntervalXYDataset) box.getDataset(2);
        assertThat(new double[] {
                    whiskers.getStartYValue(0, 0),
                    quartiles.getStartYValue(0, 0),
                    whiskers.getYValue(0, 0),
                    quartiles.getEndYValue(0, 0),
                    whiskers.getEndYValue(0, 0),
                    box.getDataset(1).getYValue(0, 0)
                })
                .containsExactly(1, 2.25, 3.5, 4.75, 5, 30);
    }

    @Test
    void onLogarithmicAxesAPowerLawIsStraight() {
        Table squares = Table.create(DoubleColumn.create("x", 1, 10, 1000), DoubleColumn.create("y", 1, 100, 1e6));
        Chart chart = Charts.line(squares, "x", "y").logX().logY();
        assertThat(isInked(chart, 100, 1e4)).isTrue();
        assertThat(chart.getXYPlot().getDomainAxis().getLowerBound()).isBetween(0.5, 1.0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Charts.line(table(1, 2), "x", "y").logX())
                .withMessageContaining("\"x\" has 0");
    }

    @Test
    void aLongLabelStaysOnThePage() {
        String label = "the number of patches that are white ".repeat(4);
        BufferedImage image = Charts.line(table(1, 2), "x", "y")
                .labelled(label, label)
                .picture()
                .toImage();
        for (int i = 0; i < image.getHeight(); i++) {
            assertThat(image.getRGB(0, i)
                            & image.getRGB(image.getWidth() - 1, i)
                            & image.getRGB(i, 0)
                            & image.getRGB(i, image.getHeight() - 1))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aRecipeDoesNotHideAChangeThatItCannotRepeat() {
        Table patches = Measure.correlation(Cells.random(Grid.torus(20, 20), 0.5, 1));
        Chart chart = Charts.line(patches, "distance", "correlation")
                .titled("a")
                .markX(2, "b")
                .rangeY(-1, 1)
                .sized(85, 60)
                .with(Fit.line(patches, "distance", "correlation"));
        Plate plate = Plate.of("", chart);
        assertThat(chart.picture().recipe().isComplete()).isTrue();
        assertThat(plate.picture().recipe().isComplete()).isTrue();
        chart.getXYPlot().getRenderer().setSeriesPaint(0, Color.RED);
        assertThat(chart.titled("c").recipe().isComplete()).isFalse();
        assertThat(plate.recipe().isComplete()).isFalse();
        assertThat(Charts.line(patches.setName("other"), "distance", "correlation")
                        .recipe()
                        .isComplete())
                .isFalse();
    }

    @Test
    void aPictureBetweenAxesIsNeverTurnedOver() {
        Cells corner = Cells.parse("#.\n..").withPalette(Palette.BLACK_ON_WHITE);
        assertThat(isInked(Charts.picture(corner, 0, 2, 0, 2), 0.5, 1.5)).isTrue();
        assertThat(isInked(Charts.picture(corner, 2, 0, 2, 0), 1.5, 0.5)).isTrue();
        assertThat(isInked(Charts.picture(corner, 2, 0, 2, 0), 0.5, 1.5)).isFalse();
    }

    private static List<String> notes(Chart chart) {
        return IntStream.range(0, chart.getSubtitleCount())
                .mapToObj(i -> ((TextTitle) chart.getSubtitle(i)).getText())
                .toList();
    }

    @Test
    void aBarThatIsMissingOrCutSaysSo() {
        Chart chart = Charts.errorBars(
                Table.create(DoubleColumn.create("x", 1, 1, 2), DoubleColumn.create("y", 0.01, 0.05, 0.2)), "x", "y");
        assertThat(notes(chart)).anyMatch(note -> note.contains("hollow")).anyMatch(note -> note.endsWith("cut at 0"));
        assertThat(isInked(chart, 2, 0.2)).isFalse();
        assertThat(isInked(chart, 1, 0.03)).isTrue();
        assertThat(notes(Charts.errorBars(
                        Table.create(DoubleColumn.create("x", 1, 1), DoubleColumn.create("y", 5, 5.1)), "x", "y")))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"density, Density", "u mean, u mean", "pH, pH", "du/dt, du/dt", "lambda, lambda"})
    void aTitleKeepsTheCaseOfASymbol(String column, String title) {
        Table table = table(1, 2);
        table.column("y").setName(column);
        assertThat(Charts.line(table, "x", column).getTitle().getText()).isEqualTo(title + " by x");
    }

    @Test
    void aMarksLabelKeepsOffTheCurve() {
        Function<String, int[]> pixels = label -> Charts.line(table(0, 1, 1, 1, 0), "x", "y")
                .rangeY(0, 1.04)
                .markX(2, label)
                .markY(0.98, label)
                .createBufferedImage(640, 380)
                .getRGB(0, 0, 640, 380, null, 0, 640);
        int[] bare = pixels.apply("");
        int[] labelled = pixels.apply("the predicted peak");
        assertThat(labelled).isNotEqualTo(bare);
        assertThat(IntStream.range(0, bare.length).filter(i -> bare[i] == 0xff0072b2))
                .isNotEmpty()
                .allMatch(i -> labelled[i] == bare[i]);
    }

    @Test
    void errorBarsOfYourOwnEndWhereYourColumnsSay() {
        Table table = Table.create(
                DoubleColumn.create("x", 1, 2),
                DoubleColumn.create("y", 5, 6),
                DoubleColumn.create("low", 4, Double.NaN),
                DoubleColumn.create("high", 7, 6.5));
        var bars = (IntervalXYDataset)
                Charts.errorBars(table, "x", "y", "low", "high").getXYPlot().getDataset();
        assertThat(new double[] {
                    bars.getStartYValue(0, 0),
                    bars.getEndYValue(0, 0),
                    bars.getStartYValue(0, 1),
                    bars.getEndYValue(0, 1)
                })
                .containsExactly(4, 7, 6, 6.5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Charts.errorBars(table, "x", "y", "low", "x"))
                .withMessageContaining("not their lengths");
    }
}
