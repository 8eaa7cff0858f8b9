package morphogen.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import morphogen.internal.Fingerprint;
import morphogen.internal.files.Disk;

/** Where things are: the checkout that built the jar or, for a jar on its own, the folder that it lies in. */
record Course(Path jar, Path root, boolean isCheckout) {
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

    /** The lessons and their guide as the jar holds them, by file name. */
    Map<String, byte[]> packed() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (FileSystem inside = FileSystems.newFileSystem(jar);
                Stream<Path> list = Files.list(inside.getPath("morphogen/cli/notebooks"))) {
            for (Path file : list.toList()) {
                files.put(file.getFileName().toString(), Files.readAllBytes(file));
            }
        }
        return files;
    }

    List<Path> lessons() throws IOException {
        return packed().keySet().stream()
                .filter(name -> name.endsWith(".ipynb"))
                .map(notebooks()::resolve)
                .toList();
    }

    /** The lessons that are byte for byte the jar's. */
    List<Path> untouchedLessons() throws IOException {
        Map<String, byte[]> packed = packed();
        return lessons().stream()
                .filter(file -> Files.isRegularFile(file)
                        && Arrays.equals(
                                Disk.read(file), packed.get(file.getFileName().toString())))
                .toList();
    }

    /** Unpacks the lessons, outside a checkout. A changed one is never overwritten: a newer one goes beside it. */
    void unpack() throws IOException {
        if (isCheckout) {
            return;
        }
        for (Map.Entry<String, byte[]> packed : packed().entrySet()) {
            Path file = notebooks().resolve(packed.getKey());
            Path note = notebooks().resolve(".unpacked").resolve(packed.getKey() + ".txt");
            String ours = Fingerprint.of(packed.getValue());
            String unpacked = Files.exists(note) ? Files.readString(note) : "";
            String there = Files.exists(file) ? Fingerprint.of(Disk.read(file)) : "";
            if (there.isEmpty() || (there.equals(unpacked) && !there.equals(ours))) {
                Disk.write(file, out -> out.write(packed.getValue()));
            } else if (!there.equals(ours) && !unpacked.equals(ours)) {
                Path beside = file.resolveSibling(packed.getKey().replace(".", "-new-" + ours.substring(0, 6) + "."));
                if (!Files.exists(beside)) {
                    Disk.write(beside, out -> out.write(packed.getValue()));
                    System.err.println("Your " + packed.getKey() + " stays as it is. The newer one is "
                            + beside.getFileName() + ".");
                }
            }
            if (!unpacked.equals(ours)) {
                Disk.write(note, ours);
            }
        }
    }
}
