package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import morphogen.space.Picture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The notebooks, bundles and recipes that the releases stored still give their results. */
@Tag("kernel")
class ReleasedTest {
    private static final Path STORED = Path.of("src/test/resources/released");
    private static final Path FIGURES = Path.of("../core/src/test/resources/released/format-2");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"stored.ipynb", "format-2/stored.ipynb"})
    void aNotebookVerifies(String name) throws Exception {
        assertGivesItsResults(folder, Notebook.read(STORED.resolve(name)));
    }

    /** Unlike verify, this takes the rows of the two sweeps from the files that they were kept in. */
    @Test
    void aBundleUnpacksAndItsKeptSweepsGoOn() throws Exception {
        Bundle.Unpacked bundle = Bundle.unpack(STORED.resolve("format-2/report.zip"), folder);
        assertThat(bundle.changed()).isEmpty();
        byte[] kept = Files.readAllBytes(bundle.folder().resolve("known.sweep"));
        assertGivesItsResults(bundle.folder(), Notebook.read(bundle.notebook()));
        assertThat(bundle.folder().resolve("known.sweep")).hasBinaryContent(kept);
    }

    private static void assertGivesItsResults(Path folder, Notebook stored) throws Exception {
        List<Notebook.Cell> fresh = Cli.execute(
                folder, stored.cells().stream().map(Notebook.Cell::source).toList());
        assertThat(VerifyCommand.differences(stored, new Notebook("", fresh)))
                .map(i -> stored.cells().get(i) + "\n"
                        + Results.of(stored.cells().get(i)).changeTo(Results.of(fresh.get(i))))
                .isEmpty();
    }

    @Test
    void theRecipesOfFiguresMakeThemAgain() throws Exception {
        Files.copy(
                FIGURES.resolve("noise-and-time.npy"),
                Files.createDirectory(folder.resolve("out")).resolve("noise-and-time.npy"));
        List<String> names;
        try (Stream<Path> files = Files.list(FIGURES)) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("(?!chart|plate).*\\.png|chart\\.pdf|plate\\.svg|gallery\\.svg"))
                    .toList();
        }
        assertThat(names).hasSize(15);
        List<String> cells = names.stream()
                .map(name -> Picture.recipeOf(FIGURES.resolve(name).toString()) + ".save(\"" + name + "\");")
                .toList();
        assertThat(Cli.execute(folder, cells))
                .allSatisfy(cell -> assertThat(cell.error()).isEmpty());
        for (String name : names) {
            if (name.endsWith(".png")) {
                assertThat(pixels(folder.resolve(name))).as(name).isEqualTo(pixels(FIGURES.resolve(name)));
            } else {
                assertThat(code(folder.resolve(name))).isEqualTo(code(FIGURES.resolve(name)));
            }
        }
    }

    private static int[] pixels(Path file) throws IOException {
        BufferedImage image = ImageIO.read(file.toFile());
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    /** The recipe without its first line, which names the version. */
    private static List<String> code(Path figure) {
        return Picture.recipeOf(figure.toString()).lines().skip(1).toList();
    }
}
