package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import morphogen.internal.files.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleIT {
    @TempDir
    Path folder;

    @Test
    void aBundleVerifiesInAnEmptyFolderAndShowsWhatChanged() throws Exception {
        Path notebook = Ipynb.write(
                folder.resolve("work/text/paper.ipynb"),
                List.of(
                        "# Paper",
                        "Tables.read(\"../data/\" + \"trials\" + \".csv\")",
                        "java.nio.file.Files.readString(java.nio.file.Path.of(\"note.txt\"))",
                        "Sweep.overSeeds(2).keptIn(\"rows.sweep\").run(t -> Cells.read(\"start.csv\").count())",
                        "Cells.read(\"start.csv\")"));
        Disk.write(folder.resolve("work/data/trials.csv"), "size,count\n1,2\n");
        Disk.write(notebook.resolveSibling("note.txt"), "hello");
        Disk.write(notebook.resolveSibling("start.csv"), "0,1\n");
        Disk.write(notebook.resolveSibling("diary.txt"), "private");
        assertThat(Cli.run(folder, "bundle", notebook).success())
                .contains("data/trials.csv", "text/note.txt", "text/paper.html")
                .doesNotContain("diary");

        Path empty = Files.createDirectory(folder.resolve("empty"));
        assertThat(Cli.run(empty, "verify", folder.resolve("paper.zip")).success())
                .contains("runs the author's code", "4 of 4 code cells");

        Disk.write(empty.resolve("paper/data/trials.csv"), "size,count\n1,3\n");
        Disk.write(empty.resolve("paper/text/start.csv"), "1,1\n");
        assertThat(Cli.run(empty, "verify", "paper/text/paper.ipynb").failure())
                .contains(
                        "size\tcount\n  stored: 1\t2\n  now:    1\t3",
                        "cell 4 (",
                        "Both pictures are in",
                        "version of Morphogen is the same");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../outside.txt", "a/../../outside.txt", "..\\outside.txt", "/outside.txt"})
    void nothingUnpacksOutsideItsFolder(String name) throws IOException {
        Path archive = folder.resolve("bad.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String entry :
                    List.of("morphogen-bundle.json", "a.ipynb", name.startsWith("/") ? folder + name : name)) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write("{\"notebook\": \"a.ipynb\", \"checksums\": {}}".getBytes(UTF_8));
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Bundle.unpack(archive, folder))
                .withMessageContaining("outside the bundle's folder");
        assertThat(folder.toFile().list()).containsExactly("bad.zip");
    }
}
