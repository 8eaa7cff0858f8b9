package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualIT {
    @Test
    void everyExampleRuns(@TempDir Path folder) throws Exception {
        Path root = Cli.COURSE.root();
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(root.resolve("README.md")) + Files.readString(root.resolve("lib/README.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(Cli.execute(folder, examples))
                .hasSizeGreaterThan(5)
                .allSatisfy(cell -> assertThat(cell.error()).isEmpty());
        assertThat(folder.resolve("cover.png")).isNotEmptyFile();
    }
}
