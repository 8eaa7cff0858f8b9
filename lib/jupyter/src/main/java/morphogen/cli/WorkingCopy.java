package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;

/** The folder in which a student works. What they have changed is never overwritten: a newer lesson goes beside it. */
record WorkingCopy(Course course) {
    /** Holds, for each file, the fingerprint that it had when it was unpacked. */
    private static final String NOTES = ".unpacked";

    private Path folder() {
        return course.workingCopy();
    }

    /** Unpacks what is missing or newer. A checkout's lessons come from notebooks/, with any answers typed there. */
    void update() throws IOException {
        Map<String, byte[]> files = course.packed();
        if (course.isCheckout()) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Path tracked = course.root().resolve(file.getKey());
                if (Files.isRegularFile(tracked)) {
                    file.setValue(Disk.read(tracked));
                }
            }
            adoptOwnFiles(files);
        }
        for (Map.Entry<String, byte[]> file : forStudents(files).entrySet()) {
            unpack(file.getKey(), file.getValue());
        }
    }

    /** The course's files as a fresh copy has them, by their paths in that copy. */
    private static Map<String, byte[]> forStudents(Map<String, byte[]> files) {
        Map<String, byte[]> gathered = Pages.gathered(files);
        gathered.replaceAll((name, bytes) -> name.endsWith(".ipynb") ? withoutRevealingOutputs(bytes) : bytes);
        return gathered;
    }

    /** A cell marked "reveals" answers a prediction, so the student must not see its output before running it. */
    private static byte[] withoutRevealingOutputs(byte[] lesson) {
        try {
            return Notebook.withCells(new String(lesson, UTF_8), WorkingCopy::clearIfRevealing)
                    .getBytes(UTF_8);
        } catch (JsonParseException | IllegalStateException damaged) {
            // A merge may have broken a lesson in notebooks/. JupyterLab says so when that lesson is opened.
            return lesson;
        }
    }

    private static void clearIfRevealing(JsonObject cell) {
        if (cell.has("outputs")
                && Notebook.text(cell, "metadata", "morphogen", "reveals").equals("true")) {
            cell.add("outputs", new JsonArray());
            cell.add("execution_count", JsonNull.INSTANCE);
        }
    }

    /** The notebooks and data that a student has put beside the tracked lessons come along, once. */
    private void adoptOwnFiles(Map<String, byte[]> ours) throws IOException {
        if (Files.exists(folder().resolve(NOTES)) || !Files.isDirectory(course.notebooks())) {
            return;
        }
        try (Stream<Path> all = Files.walk(course.notebooks())) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String name = course.notebooks().relativize(file).toString().replace('\\', '/');
                Path copy = folder().resolve(name);
                if (!ours.containsKey("notebooks/" + name) && !("/" + name).contains("/.") && !Files.exists(copy)) {
                    Disk.write(copy, out -> Files.copy(file, out));
                }
            }
        }
    }

    private void unpack(String name, byte[] content) throws IOException {
        Path file = folder().resolve(name);
        Path note = folder().resolve(NOTES).resolve(name + ".txt");
        String ours = Fingerprint.of(content);
        String unpacked = Files.exists(note) ? Files.readString(note) : "";
        if (ours.equals(unpacked) && Files.exists(file)) {
            return;
        }
        String there = Files.exists(file) ? Fingerprint.of(Disk.read(file)) : "";
        if (there.isEmpty() || (there.equals(unpacked) && !holdsAnswers(file))) {
            if (!there.isEmpty() && course.isCheckout() && name.endsWith(".ipynb")) {
                // It came from notebooks/, where the student may have written notes that git has since put back.
                Disk.write(folder().resolve(NOTES).resolve(there + "-" + name), out -> Files.copy(file, out));
            }
            Disk.write(file, out -> out.write(content));
            if (course.isCheckout() && holdsAnswers(file)) {
                System.err.println("Your answers in notebooks/" + name + " are now in " + Notebooks.name(file)
                        + " too. Work there; git checkout HEAD notebooks/" + name + " lets git pull go smoothly.");
            }
        } else if (!there.equals(ours)) {
            Path beside = folder().resolve(name.replaceFirst("\\.\\w+$", "-new-" + ours.substring(0, 6) + "$0"));
            if (!Files.exists(beside)) {
                Disk.write(beside, out -> out.write(content));
                System.err.println("Your " + name + " stays as it is. The newer one is " + beside.getFileName() + ".");
            }
        }
        Disk.write(note, ours);
    }

    private static boolean holdsAnswers(Path file) {
        try {
            return file.toString().endsWith(".ipynb")
                    && Notebook.read(file).cells().stream()
                            .anyMatch(cell -> Lesson.role(cell).equals("answer")
                                    && !cell.source().contains("todo()"));
        } catch (Mistake damaged) {
            return false;
        }
    }

    List<Path> lessons() throws IOException {
        return course.lessons().stream()
                .map(lesson -> folder().resolve(lesson.getFileName()))
                .toList();
    }

    /** The lessons in a folder that are byte for byte as the jar holds them, or as it unpacks them. */
    List<Path> untouchedLessons(Path where) throws IOException {
        Map<String, byte[]> packed = course.packed();
        Map<String, byte[]> gathered = forStudents(packed);
        List<Path> untouched = new ArrayList<>();
        for (Path lesson : course.lessons()) {
            String name = lesson.getFileName().toString();
            Path file = where.resolve(name);
            byte[] there = Files.isRegularFile(file) ? Disk.read(file) : new byte[0];
            if (Arrays.equals(there, gathered.get(name)) || Arrays.equals(there, packed.get("notebooks/" + name))) {
                untouched.add(file);
            }
        }
        return untouched;
    }
}
