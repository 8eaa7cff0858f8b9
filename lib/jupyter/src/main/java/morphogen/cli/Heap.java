package morphogen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import morphogen.internal.Mistake;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --heap option. */
final class Heap {
    private static final Path PAGE_SETTING = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            description = "The most memory for each kernel, such as 512m or 8g. Default: a quarter of the machine's.")
    private @Nullable String size;

    List<String> flags() {
        if (size == null) {
            return roomy();
        }
        if (!size.matches("[1-9]\\d{0,3}[gG]|[1-9]\\d{2,6}[mM]")) {
            throw new Mistake("--heap is %s, but it must be a size from 100m up, such as 512m or 8g.", size);
        }
        List<String> flags = new ArrayList<>(List.of("-Xmx" + size));
        // Heaps under 1 GB are for shared servers.
        flags.addAll(size.matches("\\d{3}[mM]") ? List.of("-Xms64m") : roomy());
        return flags;
    }

    /**
     * The flags for a heap that is not meant for a shared server. Such a heap starts at 256 MB. With less, Java would have to collect all garbage
     * during each run on a million cells.
     */
    private static List<String> roomy() {
        return hasLargePagesOnRequest(PAGE_SETTING)
                ? List.of("-Xms256m", "-XX:+UseTransparentHugePages")
                : List.of("-Xms256m");
    }

    /**
     * Linux can hand out memory in pages of 2 MB instead of 4 kB, so that a large grid needs far fewer of them. Many
     * systems do so only for a program that asks. Java prints a warning if it asks where the answer is always no.
     */
    static boolean hasLargePagesOnRequest(Path setting) {
        try {
            // The file lists the possible settings, with the chosen one in brackets.
            return Files.readString(setting).contains("[madvise]");
        } catch (IOException noSuchSetting) {
            return false;
        }
    }

    Optional<String> size() {
        return Optional.ofNullable(size);
    }
}
