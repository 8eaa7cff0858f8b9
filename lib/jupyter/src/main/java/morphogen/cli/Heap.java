package morphogen.cli;

import java.util.List;
import morphogen.internal.Mistake;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --heap option. */
final class Heap {
    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            description = "The most memory for each kernel, such as 512m or 8g. Default: a quarter of the machine's.")
    private @Nullable String size;

    List<String> flags() {
        if (size == null) {
            return List.of();
        }
        if (!size.matches("[1-9]\\d{0,3}[gG]|[1-9]\\d{2,6}[mM]")) {
            throw new Mistake("--heap is %s, but it must be a size from 100m up, such as 512m or 8g.", size);
        }
        return List.of("-Xmx" + size);
    }
}
