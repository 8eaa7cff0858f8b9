package morphogen.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --prefix option: which Jupyter gets the kernel. */
final class Destination {
    @Option(
            names = "--prefix",
            paramLabel = "DIR",
            description = "Use DIR/share/jupyter. Default: your own Jupyter's folder.")
    private @Nullable Path prefix;

    KernelSpec spec() {
        return KernelSpec.in(prefix == null ? usersOwn() : prefix.resolve("share/jupyter"));
    }

    /** As jupyter_core's jupyter_data_dir finds it. */
    private static Path usersOwn() {
        Path home = variable(Python.WINDOWS ? "USERPROFILE" : "HOME").orElse(Path.of(System.getProperty("user.home")));
        Path usual;
        if (Python.WINDOWS) {
            usual = variable("APPDATA").orElse(home.resolve("AppData/Roaming")).resolve("jupyter");
        } else if (System.getProperty("os.name").startsWith("Mac")) {
            usual = home.resolve("Library/Jupyter");
        } else {
            usual = variable("XDG_DATA_HOME")
                    .orElse(home.resolve(".local/share"))
                    .resolve("jupyter");
        }
        return variable("JUPYTER_DATA_DIR").orElse(usual);
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
