package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Scale;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PlateTest {
    private static final Cells BLUE = Cells.parse("##\n##").withPalette(Palette.of("#ffffff", "#0000ff"));
    private static final Field RAMP = Field.of(Grid.torus(4, 4), (x, y) -> x);

    @TempDir
    Path folder;

    private static Chart line(double height) {
        return Charts.line(Table.create(DoubleColumn.create("x", 1, 2), DoubleColumn.create("y", 0, height)), "x", "y");
    }

    private String textInPdf(Plate plate) throws IOException {
        Path file = folder.resolve("plate.pdf");
        plate.save(file.toString());
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            return new PDFTextStripper().getText(pdf);
        }
    }

    /** The box around the pixels of one colour in a part of an image. */
    private static Rectangle around(int rgb, BufferedImage image, int column, int row, int rows) {
        Rectangle box = new Rectangle(-1, -1);
        for (int y = row * image.getHeight() / rows; y < (row + 1) * image.getHeight() / rows; y++) {
            for (int x = column * image.getWidth() / 2; x < (column + 1) * image.getWidth() / 2; x++) {
                if (image.getRGB(x, y) == rgb) {
                    box.add(x, y);
                }
            }
        }
        assertThat(box.isEmpty()).isFalse();
        return box;
    }

    @Test
    void colourBarsHaveTheirNames() throws IOException {
        Scale common = new Scale("both", 0, 10, Palette.VIRIDIS);
        Plate plate = Plate.of("", RAMP)
                .withColourBar("heat")
                .and("", RAMP.picture(common))
                .and("", RAMP.picture());
        assertThat(textInPdf(plate).replaceAll("\\s", ""))
                .contains("heat", "both")
                .doesNotContain("value");
        assertThat(plate.recipe().toString()).contains(".withColourBar(\"heat\")");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Plate.of("", BLUE).withColourBar("u"))
                .withMessageContaining("no colour bar");
    }

    @Test
    void aTabDoesNotLoseItsText() throws IOException {
        assertThat(textInPdf(Plate.of("one\ttwo", line(1).titled("three\tfour").markX(1.5, "five\tsix"))))
                .contains("one two", "three four", "five six");
    }

    @Test
    void aScaleBarLeavesThePicturesAlike() {
        BufferedImage image =
                Plate.of("", BLUE).withScaleBar(1).and("", BLUE).picture().toImage();
        assertThat(around(0xff0000ff, image, 0, 0, 1).height).isEqualTo(around(0xff0000ff, image, 1, 0, 1).height);
    }

    @Test
    void neighbouringAxesLineUp() {
        List<Chart> charts = List.of(line(1), line(1).titled("").labelled("", "y"), line(1e6), line(1));
        charts.forEach(chart -> chart.getXYPlot().setBackgroundPaint(Color.YELLOW));
        BufferedImage image = Plate.of("", charts.get(0))
                .and("", charts.get(1))
                .and("", charts.get(2))
                .and("", charts.get(3))
                .picture()
                .toImage();
        Rectangle first = around(0xffffff00, image, 0, 0, 2);
        Rectangle beside = around(0xffffff00, image, 1, 0, 2);
        Rectangle below = around(0xffffff00, image, 0, 1, 2);
        assertThat(new int[] {beside.y, beside.height, below.x, below.width})
                .containsExactly(first.y, first.height, first.x, first.width);
    }
}
