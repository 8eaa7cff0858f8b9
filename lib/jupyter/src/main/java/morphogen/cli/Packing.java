package morphogen.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The build's last step before it packs the jar. Maven runs it with the jar's libraries on the class path. */
public final class Packing {
    /** How a lesson's file is named. */
    static final String LESSON = "\\d\\d[a-z]?-[a-z-]+\\.ipynb";

    private Packing() {}

    /** Takes the folder whose files go into the jar, and the folder of licences. */
    public static void main(String[] arguments) throws IOException, URISyntaxException {
        Path contents = Path.of(arguments[0]);
        keepOnlyLessons(contents.resolve(Course.PACKED).resolve("notebooks"));
        List<Path> libraries = new ArrayList<>();
        for (URL entry : ((URLClassLoader) Packing.class.getClassLoader()).getURLs()) {
            Path file = Path.of(entry.toURI());
            if (Files.isRegularFile(file) && !file.getFileName().toString().startsWith("morphogen-")) {
                libraries.add(file);
            }
        }
        Files.writeString(
                Files.createDirectories(contents.resolve("META-INF")).resolve("THIRD-PARTY.txt"),
                new Notices(Path.of(arguments[1])).of(libraries));
    }

    /**
     * A lesson is a notebook that the guide links to. `lab` trusts the jar's notebooks and teachers hand them out, so
     * one that a student has put beside the lessons must stay out, however it is named.
     */
    static void keepOnlyLessons(Path copies) throws IOException {
        String guide = Files.readString(copies.resolve("README.md"));
        try (Stream<Path> files = Files.list(copies)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(".ipynb") && !guide.contains("](" + name)) {
                    Files.delete(file);
                }
            }
        }
    }
}
