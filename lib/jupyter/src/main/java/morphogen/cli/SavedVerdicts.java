package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import morphogen.course.Verdict.Status;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;

/**
 * The verdicts that the notebooks in a folder have stored. Clear Outputs removes a verdict from its notebook, so each
 * verdict is also noted in a file, with a fingerprint of the answer. The note counts for as long as the answer stays.
 */
final class SavedVerdicts {
    private static final String NOTES = ".unpacked/verdicts.txt";

    private final Path folder;
    private final List<Lesson.Exercise> exercises;
    private final Map<Path, Reading> readings = new HashMap<>();

    /** By the exercise's name and the fingerprint of its answer. */
    private final Map<String, Status> noted = new TreeMap<>();

    private record Reading(FileTime time, long size, Map<String, Status> verdicts) {}

    SavedVerdicts(List<Lesson> lessons, Path folder) {
        this.folder = folder;
        exercises =
                lessons.stream().flatMap(lesson -> lesson.exercises().stream()).toList();
        if (Files.isRegularFile(folder.resolve(NOTES))) {
            for (String line :
                    new String(Disk.read(folder.resolve(NOTES)), UTF_8).lines().toList()) {
                Stream.of(Status.values())
                        .filter(status -> line.startsWith(status + " "))
                        .forEach(status -> noted.put(line.substring(line.indexOf(' ') + 1), status));
            }
        }
    }

    /** For each notebook's file name, the verdict on each exercise. Only files that have changed are read again. */
    Map<String, Map<String, Status>> byNotebook() throws IOException {
        Map<String, Status> before = Map.copyOf(noted);
        Map<String, Map<String, Status>> all = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(one -> one.getFileName().toString().matches("[^.].*\\.ipynb"))
                    .toList()) {
                FileTime time = Files.getLastModifiedTime(file);
                long size = Files.size(file);
                Reading last = readings.get(file);
                if (last == null || !last.time.equals(time) || last.size != size) {
                    last = new Reading(time, size, read(file));
                    readings.put(file, last);
                }
                all.put(file.getFileName().toString(), last.verdicts);
            }
        }
        if (!noted.equals(before)) {
            Disk.write(
                    folder.resolve(NOTES),
                    noted.entrySet().stream()
                            .map(note -> note.getValue() + " " + note.getKey() + "\n")
                            .collect(Collectors.joining()));
        }
        return all;
    }

    private Map<String, Status> read(Path file) {
        Map<String, Status> verdicts = new HashMap<>();
        try {
            List<Notebook.Cell> cells = Notebook.read(file).cells();
            for (Notebook.Cell cell : cells) {
                Map<String, Status> shown = Submission.verdicts(cell);
                List<String> checked = Lesson.checkedIn(cell);
                exercises.stream()
                        .filter(exercise -> shown.containsKey(exercise.name()) || checked.contains(exercise.name()))
                        .forEach(exercise -> verdict(exercise, cell, cells, file)
                                .ifPresent(status -> verdicts.put(exercise.name(), status)));
            }
        } catch (Mistake damaged) {
            // It shows as not answered, and JupyterLab says what is wrong when it is opened.
        }
        return verdicts;
    }

    private Optional<Status> verdict(
            Lesson.Exercise exercise, Notebook.Cell check, List<Notebook.Cell> cells, Path file) {
        Optional<Notebook.Cell> answer = cells.stream()
                .filter(cell -> exercise.isAnsweredIn(cell)
                        || (Lesson.role(cell).equals("answer")
                                && Lesson.exerciseOf(cell).equals(exercise.name())))
                .filter(cell -> cell.number() <= check.number())
                .reduce((earlier, later) -> later);
        if (answer.flatMap(Notebook.Cell::error).isPresent()) {
            return Optional.of(Status.WRONG);
        }
        String key = exercise.name() + " "
                + Fingerprint.of(answer.map(Notebook.Cell::source)
                        .orElse(file.getFileName().toString())
                        .strip()
                        .getBytes(UTF_8));
        Status shown = Submission.verdicts(check).get(exercise.name());
        // If the answer's cell ran after the check, the check has judged an earlier answer.
        if (shown == null
                || answer.filter(cell -> runNumber(cell) > runNumber(check)).isPresent()) {
            return Optional.ofNullable(noted.get(key));
        }
        if (shown == Status.UNANSWERED) {
            noted.remove(key);
        } else {
            noted.put(key, shown);
        }
        return Optional.of(shown);
    }

    /** The number in the cell's prompt, or 0. */
    private static int runNumber(Notebook.Cell cell) {
        String number = Notebook.text(cell.json(), "execution_count");
        return number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
    }
}
