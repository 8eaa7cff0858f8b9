package morphogen.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Where things are: the checkout that built the jar or, for a jar on its own, the folder that it lies in. */
record Course(Path jar, Path root, boolean isCheckout) {
    /** The jar's folder that holds the lessons and pages. */
    static final String PACKED = "morphogen/cli";

    static Course find() {
        try {
            Path jar = Path.of(Course.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Path folder = Objects.requireNonNull(jar.getParent());
            Path above = folder.resolve("../../..").normalize();
            boolean built = folder.endsWith("lib/jupyter/target") && Files.exists(above.resolve("environment.yml"));
            return new Course(jar, built ? above : folder, built);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** All that the set-up makes is in here. */
    Path home() {
        String chosen = System.getenv("MORPHOGEN_HOME");
        return chosen == null || chosen.isBlank()
                ? root.resolve(".morphogen")
                : Path.of(chosen).toAbsolutePath();
    }

    Path notebooks() {
        return root.resolve("notebooks");
    }

    /** The student's own copy. A checkout's lessons are tracked files, so there it stands apart from them. */
    Path workingCopy() {
        return isCheckout ? root.resolve("my-work") : notebooks();
    }

    /** The lessons and pages that the jar holds, by their paths in a checkout. */
    Map<String, byte[]> packed() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (String name : packedNames(zip, ".*\\.(ipynb|md|png)")) {
                try (InputStream in = zip.getInputStream(zip.getEntry(PACKED + "/" + name))) {
                    files.put(name, in.readAllBytes());
                }
            }
        }
        return files;
    }

    List<Path> lessons() throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return packedNames(zip, ".*\\.ipynb").stream().map(root::resolve).toList();
        }
    }

    private static List<String> packedNames(ZipFile zip, String pattern) {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.startsWith(PACKED + "/"))
                .map(name -> name.substring(PACKED.length() + 1))
                .filter(Pattern.compile(pattern).asMatchPredicate())
                .sorted()
                .toList();
    }

    /** The lessons as the jar holds them, which no student has changed. */
    List<Lesson> originals() throws IOException {
        List<Lesson> lessons = new ArrayList<>();
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            for (Path lesson : lessons()) {
                lessons.add(Lesson.read(
                        inside.getPath(PACKED, "notebooks", lesson.getFileName().toString())));
            }
        }
        return lessons;
    }

    /** Brings the working copy up to date. In a checkout, only `lab` makes one. */
    void unpack() throws IOException {
        if (!isCheckout) {
            new WorkingCopy(this).update();
        }
    }
}
