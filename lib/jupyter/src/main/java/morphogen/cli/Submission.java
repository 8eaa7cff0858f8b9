package morphogen.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import morphogen.cli.Lesson.Exercise;
import morphogen.course.Verdict.Status;

/** A student's notebook, marked by the original's checks. An exercise that no original has is marked by its own. */
final class Submission {
    static final String RIGHT = "right";

    private static final String UNANSWERED = "not answered";

    /** The exercises of the first release. Its notebooks do not name their lesson, and owe only these. */
    private static final Pattern FIRST_RELEASE = Pattern.compile("[0-7]\\.[1-4]|5\\.[56]");

    private final Path file;
    private final Notebook notebook;
    private final JsonObject json;
    private final Map<String, Exercise> owed = new LinkedHashMap<>();

    /** For each exercise, the number of the cell that holds the original's check. */
    private final Map<String, Integer> places = new HashMap<>();

    Submission(Path file, List<Lesson> teachers, List<Lesson> ours) {
        this.file = file;
        notebook = Notebook.read(file);
        json = new JsonParser().parse(notebook.text()).getAsJsonObject();
        teachers.stream().filter(this::isFrom).forEach(this::owe);
        if (owed.isEmpty()) {
            oweOurs(ours);
        }
        owed.values().forEach(this::placeCheck);
    }

    private boolean isFrom(Lesson lesson) {
        return file.endsWith(lesson.file())
                || lesson.exercises().stream()
                        .anyMatch(exercise -> exercise.method().isEmpty()
                                ? mentions(exercise)
                                : answer(exercise).isPresent());
    }

    private void oweOurs(List<Lesson> ours) {
        String named = Notebook.text(json, "metadata", "morphogen", "lesson");
        List<Exercise> all =
                ours.stream().flatMap(lesson -> lesson.exercises().stream()).toList();
        // A teacher's own exercise may have one of our numbers, but hardly with our method too.
        List<Exercise> held = all.stream()
                .filter(exercise -> answer(exercise).isPresent() && mentions(exercise))
                .toList();
        if (named.isEmpty() && held.stream().allMatch(Submission::isOfFirstRelease)) {
            all.stream()
                    .filter(exercise -> isOfFirstRelease(exercise)
                            && held.stream()
                                    .anyMatch(one -> one.name().charAt(0)
                                            == exercise.name().charAt(0)))
                    .forEach(exercise -> owed.put(exercise.name(), exercise));
        } else {
            ours.stream()
                    .filter(lesson -> lesson.file().equals(named + ".ipynb")
                            || lesson.exercises().stream().anyMatch(held::contains))
                    .forEach(this::owe);
        }
    }

    private static boolean isOfFirstRelease(Exercise exercise) {
        return FIRST_RELEASE.matcher(exercise.name()).matches();
    }

    private void owe(Lesson lesson) {
        lesson.exercises().forEach(exercise -> owed.putIfAbsent(exercise.name(), exercise));
    }

    private boolean mentions(Exercise exercise) {
        return notebook.text().contains("Exercise " + exercise.name())
                || notebook.cells().stream().anyMatch(cell -> belongsTo(exercise, cell));
    }

    private static boolean belongsTo(Exercise exercise, Notebook.Cell cell) {
        return Lesson.exerciseOf(cell).equals(exercise.name())
                || Lesson.checkedIn(cell).contains(exercise.name());
    }

    /** The last cell that declares the answer. */
    private Optional<Notebook.Cell> answer(Exercise exercise) {
        return notebook.cells().stream().filter(exercise::isAnsweredIn).reduce((first, second) -> second);
    }

    /** Puts the check where the student's was, or else at the end, so that all cells keep their numbers. */
    private void placeCheck(Exercise exercise) {
        Optional<Notebook.Cell> answer = answer(exercise);
        if (answer.isEmpty() && !exercise.method().isEmpty()) {
            return;
        }
        JsonArray cells = json.getAsJsonArray("cells");
        Optional<Notebook.Cell> own = notebook.cells().stream()
                .filter(cell ->
                        cell.number() > answer.map(Notebook.Cell::number).orElse(0))
                .filter(cell -> belongsTo(exercise, cell) && isOnlyACheck(cell))
                .filter(cell -> !places.containsValue(cell.number()))
                .findFirst();
        if (own.isEmpty()) {
            cells.add(new JsonParser()
                    .parse("{\"cell_type\":\"code\",\"metadata\":{},\"execution_count\":null,\"outputs\":[]}"));
        }
        int number = own.map(Notebook.Cell::number).orElse(cells.size());
        JsonObject cell = cells.get(number - 1).getAsJsonObject();
        // Without tags, one of which would skip the cell; in full, because the student may have a Check of their own.
        cell.add("metadata", new JsonObject());
        cell.addProperty(
                "source",
                checkAsAsked(exercise).replaceAll("(?<![\\w.])(Check|Cases)\\.(?=\\w+\\()", "morphogen.course.$1."));
        places.put(exercise.name(), number);
    }

    /** The check for the question that this notebook asked. Before edition 3, exercise 4.1 had another feed rate. */
    private String checkAsAsked(Exercise exercise) {
        boolean isEarlier =
                Notebook.text(json, "metadata", "morphogen", "edition").isEmpty();
        return isEarlier && exercise.method().equals("cheetahKill")
                ? exercise.check().replace("feed = 0.025, fewest = 35", "feed = 0.03, fewest = 50")
                : exercise.check();
    }

    private static boolean isOnlyACheck(Notebook.Cell cell) {
        return cell.source().isBlank()
                || Lesson.CHECK.matcher(cell.source().strip()).lookingAt();
    }

    /** Runs a copy, which lies beside the original if it can, so that it finds the student's files. */
    Notebook run(Jupyter jupyter, int seconds) throws IOException, InterruptedException {
        if (places.isEmpty()) {
            return jupyter.execute(file, true, seconds);
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        Path copy = Files.isWritable(folder)
                ? Files.createTempFile(folder, ".marking", ".ipynb")
                : Files.createTempFile("marking", ".ipynb");
        copy.toFile().deleteOnExit();
        try {
            return jupyter.execute(Files.writeString(copy, json.toString()), true, seconds);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    Writing predictions() {
        return Writing.predictions(json);
    }

    Writing explanations() {
        return Writing.explanations(json);
    }

    /** How far each exercise is, in words. */
    Map<String, String> marks(Notebook result) {
        Map<String, String> marks = new LinkedHashMap<>();
        owed.keySet().forEach(name -> marks.put(name, UNANSWERED));
        for (Notebook.Cell cell : result.cells()) {
            Map<String, String> found = new LinkedHashMap<>();
            Lesson.checkedIn(cell)
                    .forEach(name -> found.put(name, cell.error().isPresent() ? "failed to run" : "not reached"));
            verdicts(cell).forEach((name, status) -> found.put(name, words(status)));
            found.keySet().removeIf(name -> owed.containsKey(name) && places.getOrDefault(name, 0) != cell.number());
            marks.putAll(found);
        }
        return marks;
    }

    /** The verdicts among a cell's outputs, by exercise. */
    static Map<String, Status> verdicts(Notebook.Cell cell) {
        Map<String, Status> verdicts = new LinkedHashMap<>();
        for (JsonObject output : cell.outputs()) {
            for (Status status : Status.values()) {
                if (Notebook.text(output, "metadata", "morphogen", "status").equals(status.name())) {
                    verdicts.put(Notebook.text(output, "metadata", "morphogen", "exercise"), status);
                }
            }
        }
        return verdicts;
    }

    private static String words(Status status) {
        return switch (status) {
            case RIGHT -> RIGHT;
            case WRONG -> "wrong";
            case UNANSWERED -> UNANSWERED;
        };
    }
}
