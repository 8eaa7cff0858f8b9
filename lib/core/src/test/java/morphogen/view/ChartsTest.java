package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Picture;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
