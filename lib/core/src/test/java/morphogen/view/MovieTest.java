package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import morphogen.fire.GrassFire;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.view.internal.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovieTest {
    private static final Model<Field> RISE = field -> Field.of(field.grid(), (x, y) -> field.get(x, y) + 1);

    /** On scales of their own, these four frames would all have one colour. */
    private final Run<Field> rising = RISE.run(Field.uniform(Grid.torus(12, 10), 0), 3);

    private final List<Integer> risingColours =
            IntStream.range(0, 4).mapToObj(i -> Palette.VIRIDIS.rgb(i / 3.0)).toList();

    @Test
    void thePlayerHoldsEveryFrameOnOneScale() throws IOException {
        String html = Movie.of(rising).html();
        List<Integer> colours = new ArrayList<>();
        for (String png : attribute(html, "data-frames")) {
            colours.add(middle(decoded(png)));
        }
        assertThat(colours).isEqualTo(risingColours);
        assertThat(attribute(html, "data-labels")).containsExactly("step 0", "step 1", "step 2", "step 3");
        assertThat(html).contains("<span>3</span>", "<span>0</span>");
    }

    @Test
    void aFramePackedAsFlatAreasHasThePicturesPixels() throws IOException {
        Run<Territories> fire = GrassFire.round().run(Territories.of(Sites.random(Grid.torus(37, 20), 5, 1)), 4);
        BufferedImage frame =
                decoded(attribute(Movie.of(fire).html(), "data-frames").get(3));
        assertThat(frame.getRGB(0, 0, 37, 20, null, 0, 37))
                .isEqualTo(fire.at(3).picture().pixels().getRGB(0, 0, 37, 20, null, 0, 37));
    }

    @Test
    void withoutScriptsOrANetworkItIsTheLastPicture() {
        String html = Movie.of(rising).html();
        assertThat(attribute(html, "src"))
                .containsExactly("data:image/png;base64,"
                        + attribute(html, "data-frames").get(3));
        assertThat(html).doesNotContain("http:", "https:", "<script src");
    }

    @Test
    void aGifLoopsThroughTheFramesOnOneScale(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("new/rising.gif");
        Movie.of(rising).save(file.toString());
        assertThat(gifFrames(file).stream().map(MovieTest::middle)).isEqualTo(risingColours);
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains("NETSCAPE2.0");
    }

    @Test
    void numberedPngsHaveAPixelPerCellOnOneScale(@TempDir Path folder) throws IOException {
        Movie.of(rising).saveFrames(folder.resolve("frames").toString());
        assertThat(folder.resolve("frames").toFile().list()).hasSize(4);
        for (int i = 0; i < 4; i++) {
            BufferedImage image =
                    ImageIO.read(folder.resolve("frames/frame-00" + i + ".png").toFile());
            assertThat(List.of(image.getWidth(), image.getHeight(), middle(image)))
                    .containsExactly(12, 10, risingColours.get(i));
        }
    }

    @Test
    void aGalleryHasOneScale() {
        BufferedImage sheet = Gallery.steps(rising, 0, 1, 2, 3).picture().toImage();
        // The four pictures fill all but the colour bar's tenth of the width.
        assertThat(IntStream.range(0, 4)
                        .mapToObj(i ->
                                sheet.getRGB((2 * i + 1) * sheet.getWidth() / 9, sheet.getHeight() / 2) & 0xffffff))
                .isEqualTo(risingColours);
    }

    @Test
    void aSharedScaleIsNamedAfterAQuantityOnlyIfAllShowIt() {
        Chemicals start = GrayScott.tigerStart();
        var b = start.b().scale().orElseThrow();
        assertThat(b.covering(b).label()).isEqualTo("B");
        assertThat(b.covering(start.a().scale().orElseThrow()).label()).isEqualTo("value");
    }

    /** Noise does not compress, so no movie of the same grid is larger. */
    @ParameterizedTest
    @CsvSource({"128, 60", "256, 10", "512, 10", "1024, 1"})
    void evenNoiseStaysUnderAMegabyte(int side, int steps) {
        Movie movie = Movie.of(noise(side, steps));
        String html = movie.html();
        assertThat(html.length() + Figure.base64(movie.still().picture().png()).length())
                .isLessThan(1_000_000);
        assertThat(attribute(html, "data-labels"))
                .startsWith("step 0")
                .endsWith("step " + steps)
                .hasSizeGreaterThanOrEqualTo(Math.min(steps + 1, 4));
    }

    @Test
    void framesAreLeftOutUnlessAllAreAskedFor(@TempDir Path folder) throws IOException {
        Movie movie = Movie.of(noise(400, 6));
        Path file = folder.resolve("noise.gif");
        movie.save(file.toString());
        assertThat(Files.size(file)).isLessThan(1_000_000);
        assertThat(gifFrames(file)).hasSizeBetween(3, 6);
        movie.withAllFrames().save(file.toString());
        assertThat(gifFrames(file)).hasSize(7);
        List<String> pngs = attribute(movie.withAllFrames().html(), "data-frames");
        assertThat(pngs).hasSize(7);
        assertThat(decoded(pngs.get(6)).getWidth()).isEqualTo(400);
    }

    @Test
    void aRunOfNoStepsIsAMovieOfOneFrame(@TempDir Path folder) throws IOException {
        Movie movie = Movie.of(RISE.run(rising.first(), 0));
        movie.save(folder.resolve("one.gif").toString());
        assertThat(gifFrames(folder.resolve("one.gif"))).hasSize(1);
        assertThat(attribute(movie.html(), "data-labels")).containsExactly("step 0");
    }

    @Test
    void otherFormatsAreRefused(@TempDir Path folder) {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Movie.of(rising).save(folder.resolve("rising.mp4").toString()))
                .withMessageContaining("gif");
        assertThat(folder).isEmptyDirectory();
    }

    private static Run<Field> noise(int side, int steps) {
        Model<Field> shuffle = field -> Field.random(field.grid(), 0, 1, field.hashCode());
        return shuffle.run(Field.random(Grid.torus(side, side), 0, 1, 1), steps);
    }

    private static List<String> attribute(String html, String name) {
        int start = html.indexOf(name + "=\"") + name.length() + 2;
        return List.of(html.substring(start, html.indexOf('"', start)).split("\\|", -1));
    }

    private static BufferedImage decoded(String png) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));
    }

    private static int middle(BufferedImage image) {
        return image.getRGB(image.getWidth() / 2, image.getHeight() / 2) & 0xffffff;
    }

    private static List<BufferedImage> gifFrames(Path file) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            reader.setInput(in);
            List<BufferedImage> frames = new ArrayList<>();
            for (int i = 0; i < reader.getNumImages(true); i++) {
                frames.add(reader.read(i));
            }
            return frames;
        }
    }

    @Test
    void aBodyTurnsAndGrowsInFramesOfOneSize(@TempDir Path folder) throws IOException {
        Cells coat = Cells.random(Body.cone(20, 4, 2), 0.5, 1);
        Model<Cells> still = cells -> cells;
        Map<Movie, Integer> frames = Map.of(
                Movie.turning(coat),
                24,
                Movie.of(still.growing(1.4, 1).run(coat, 2)),
                3,
                Movie.of(still.growing(1.4, 1).run(Cells.random(Grid.torus(9, 7), 0.5, 1), 2)),
                3);
        for (Movie movie : frames.keySet()) {
            Path own = Files.createTempDirectory(folder, "frames");
            movie.saveFrames(own.toString());
            List<Field> pictures = IntStream.range(0, frames.get(movie))
                    .mapToObj(i -> Field.read(
                            own.resolve("frame-%03d.png".formatted(i)).toString()))
                    .toList();
            assertThat(pictures)
                    .doesNotHaveDuplicates()
                    .extracting(Field::grid)
                    .containsOnly(pictures.get(0).grid());
        }
    }

    @Test
    void aShorterMovieTakesThePlaceOfALongerOne(@TempDir Path folder) throws IOException {
        Model<Cells> still = cells -> cells;
        Movie.of(still.run(Cells.parse("#."), 4)).saveFrames(folder.toString());
        Files.writeString(folder.resolve("frame-003.png"), "not ours");
        Movie.of(still.run(Cells.parse("#."), 1)).saveFrames(folder.toString());
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("frame-000.png", "frame-001.png", "frame-003.png");
    }
}
