package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("kernel")
class ManualTest {
    /** The pages run in one kernel, to save starting one for each. None uses another's variables. */
    @Test
    void everyExampleRuns(@TempDir Path folder) throws Exception {
        Path root = Cli.COURSE.root();
        StringBuilder text = new StringBuilder(
                Files.readString(root.resolve("README.md")) + Files.readString(root.resolve("lib/README.md")));
        try (Stream<Path> pages = Files.list(root.resolve("lib/docs"))) {
            for (Path page : pages.sorted().toList()) {
                text.append(Files.readString(page));
            }
        }
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(Cli.execute(folder, examples))
                .hasSizeGreaterThan(15)
                .allSatisfy(cell -> assertThat(cell.error()).isEmpty());
        assertThat(folder.resolve("cover.png")).isNotEmptyFile();
    }
}
