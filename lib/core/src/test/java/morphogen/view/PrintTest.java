package morphogen.view;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import morphogen.automata.Fur;
import morphogen.experiment.Fit;
import morphogen.measure.Measure;
import morphogen.reaction.GrayScott;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Picture;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PrintTest {
    private static final Cells COAT = Cells.parse("##..\n##..").withPalette(Palette.of("#ffff00", "#0000ff"));
    private static final Table TRIALS = Measure.gain(Fur.of(circle(3), circle(6), 0.35));

    @TempDir
    Path folder;

    static Stream<Supplier<Chart>> charts() {
        Table few = Table.create(DoubleColumn.create("x", 1, 1, 2, 2), DoubleColumn.create("y", 1, 2, 4, 3));
        return Stream.of(
                () -> Charts.line(few, "x", "y").markY(2, "two"),
                () -> Charts.scatter(few, "x", "y").logX().logY().with(Fit.power(few, "x", "y")),
                () -> Charts.histogram(few, "y"),
                () -> Charts.heatMap(few, "x", "x", "y"),
                () -> Charts.errorBars(few, "x", "y"),
                () -> Charts.box(few, "x", "y"),
                () -> FeedKillMap.of(
                        GrayScott.map(0.01, 0.09, 0.04, 0.07), GrayScott.spots(Grid.walled(30, 20), 1, 1)));
    }

    @ParameterizedTest
    @MethodSource("charts")
    void everyChartSavesInEveryFormatWithItsRecipeAndTheSameBytes(Supplier<Chart> maker) throws IOException {
        for (String format : List.of("png", "svg", "pdf")) {
            Path one = folder.resolve("one." + format);
            Path other = folder.resolve("other." + format);
            String title = "λ <&> \0\1 \uD800 --> ]]>";
            Chart chart = maker.get().titled(title).sized(60, 50);
            chart.createBufferedImage(300, 900);
            chart.save(one.toString());
            maker.get().titled(title).sized(60, 50).save(other.toString());
            assertThat(one).hasSameBinaryContentAs(other);
            assertThat(Picture.recipeOf(one.toString())).endsWith("\n" + chart.recipe());
        }
    }

    @Test
    void aPdfHasItsSizeItsTextAndItsColours() throws IOException {
        Path file = folder.resolve("plate.pdf");
        Plate.of("coat", COAT)
                .withScaleBar(2)
                .and("", Charts.line(TRIALS, "wavelength", "gain").labelled("λ", "Δ"))
                .sized(170, 60)
                .save(file.toString());
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(481.89f, within(0.01f));
            assertThat(new PDFTextStripper().getText(pdf)).contains("(a) coat", "(b)", "2 cells", "λ", "Δ");
            BufferedImage page = new PDFRenderer(pdf).renderImage(0);
            assertThat(page.getRGB(30, 60)).isEqualTo(0xff0000ff);
            // The bar is as long as the two blue cells above it.
            long blue = IntStream.range(0, 240)
                    .filter(x -> page.getRGB(x, 60) == 0xff0000ff)
                    .count();
            long bar = IntStream.range(100, 170)
                    .mapToLong(y -> IntStream.range(5, 240)
                            .takeWhile(x -> page.getRGB(x, y) == 0xff222222)
                            .count())
                    .max()
                    .orElseThrow();
            assertThat(bar).isCloseTo(blue, within(2L));
        }
        assertThat(Files.readString(file, ISO_8859_1)).contains("/FontFile2");
    }

    @Test
    void anSvgScalesAndAPngKnowsItsDots() throws Exception {
        Chart chart = Charts.line(TRIALS, "wavelength", "gain").sized(85, 60);
        chart.save(folder.resolve("a.svg").toString());
        Element svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("a.svg").toFile())
                .getDocumentElement();
        assertThat(svg.getAttribute("width")).isEqualTo("85mm");
        assertThat(svg.getAttribute("viewBox")).isEqualTo("0 0 361 255");
        assertThat(folder.resolve("a.svg")).content().contains("'DejaVu Sans', Verdana, sans-serif");
        chart.save(folder.resolve("a.png").toString());
        byte[] png = Files.readAllBytes(folder.resolve("a.png"));
        int perMetre = ByteBuffer.wrap(png).getInt(new String(png, ISO_8859_1).indexOf("pHYs") + 4);
        assertThat(1000.0 * ImageIO.read(new ByteArrayInputStream(png)).getWidth() / perMetre)
                .isCloseTo(85, within(0.05));
    }
}
