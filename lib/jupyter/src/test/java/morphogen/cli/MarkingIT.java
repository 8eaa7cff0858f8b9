package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import morphogen.experiment.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** `check` trusts the originals, and not what a submission says of itself. */
class MarkingIT {
    private static final Path RELEASED = Path.of("src/test/resources/released/00-tour.ipynb");

    @TempDir
    Path folder;

    /** A lesson with other sources for some cells, by "exercise role", and without some exercises. */
    private void handIn(Path lesson, String name, Map<String, String> sources, Set<String> deleted) throws IOException {
        JsonObject json = new JsonParser().parse(Files.readString(lesson)).getAsJsonObject();
        for (Iterator<JsonElement> cells = json.getAsJsonArray("cells").iterator(); cells.hasNext(); ) {
            JsonObject cell = cells.next().getAsJsonObject();
            String exercise = Notebook.text(cell, "metadata", "morphogen", "exercise");
            String source = sources.get(exercise + " " + Notebook.text(cell, "metadata", "morphogen", "role"));
            if (deleted.contains(exercise)) {
                cells.remove();
            } else if (source != null) {
                cell.addProperty("source", source);
            }
        }
        Files.writeString(Files.createDirectories(folder.resolve("class")).resolve(name), json.toString());
    }

    private Table mark(Object... options) throws Exception {
        ProcessBuilder check = Cli.command(Cli.JAR, folder, "check", "class", "--csv", "marks.csv");
        List.of(options).forEach(option -> check.command().add(option.toString()));
        Cli.run(check).success();
        return Tables.read(folder.resolve("marks.csv").toString());
    }

    @Test
    void aReleasedNotebookIsMarkedByTheCoursesChecks() throws Exception {
        handIn(
                RELEASED,
                "tour.ipynb",
                Map.of(
                        "0.1 answer", "double darkRatio() { return 0.5; }",
                        "0.1 check", "",
                        "0.2 answer", "Cells starrySky() { return Cells.of(Grid.torus(40, 20), (x, y) -> x < 4); }",
                        "0.2 check", "Check.exercise(\"0.2\", () -> {})",
                        "0.3 check", "new Verdict(\"0.3\", Verdict.Status.RIGHT, \"\", Optional.empty())"),
                Set.of("0.4"));
        Ipynb.write(
                folder.resolve("class/with-the-old-feed-rate.ipynb"),
                List.of("// Exercise 4.1\ndouble cheetahKill() { return 0.062; }"));
        Table marks = mark();
        assertThat(marks.getString(1, "exercise 4.1")).isEqualTo("right");
        assertThat(marks.getString(0, "explanations asked")).isEqualTo("0");
        assertThat(Stream.of("0.1", "0.2", "0.3", "0.4").map(name -> marks.getString(0, "exercise " + name)))
                .containsExactly("right", "wrong", "not answered", "not answered");
        assertThat(folder.resolve("class")).isDirectoryNotContaining("glob:**/.marking*");
    }

    @Test
    void aNotebookOwesTheExercisesThatItCameWith() throws IOException {
        List<Lesson> ours = Cli.COURSE.originals();
        handIn(Cli.COURSE.notebooks().resolve("01-fur.ipynb"), "new.ipynb", Map.of(), Set.of("1.A", "1.B", "1.C"));
        Path released = Ipynb.write(
                folder.resolve("old.ipynb"), List.of("# Exercise 2.4", "double cycleShare(ActivatorInhibitor m) {}"));
        Path teachers = Ipynb.write(
                folder.resolve("own.ipynb"), List.of("int mine() {}", "Check.exercise(\"1.1\", () -> mine())"));
        assertThat(owed(folder.resolve("class/new.ipynb"), ours))
                .containsExactly("1.A", "1.B", "1.C", "1.1", "1.2", "1.3", "1.4");
        assertThat(owed(released, ours)).containsExactly("2.1", "2.2", "2.3", "2.4");
        assertThat(owed(teachers, ours)).containsExactly("1.1");
    }

    @Test
    void writingIsCountedButNotJudged() throws IOException {
        JsonObject json = new JsonParser()
                .parse(Files.readString(Cli.COURSE.notebooks().resolve("01-fur.ipynb")))
                .getAsJsonObject();
        Iterator<String> typed = List.of(
                        "**My explanation:** No idea.", "模様は抑制で決まる。", "**My explanation:** *  *", "deleted")
                .iterator();
        for (Iterator<JsonElement> cells = json.getAsJsonArray("cells").iterator(); cells.hasNext(); ) {
            JsonObject cell = cells.next().getAsJsonObject();
            if (Notebook.text(cell, "metadata", "morphogen", "role").equals("explanation")) {
                cell.addProperty("source", typed.next());
                if (!typed.hasNext()) {
                    cells.remove();
                }
            }
        }
        assertThat(Writing.explanations(json)).hasToString("2 of 4");
        assertThat(Writing.predictions(json).written()).isZero();
    }

    private static Set<String> owed(Path file, List<Lesson> ours) {
        return new Submission(file, List.of(), ours).marks(Notebook.read(file)).keySet();
    }

    @Test
    void aTeachersOriginalCountsInsteadOfTheSubmissionsChecks() throws Exception {
        String check = "Check.exercise(\"A1\", () -> Check.between(\"It\", half(3), 1.5, 1.5))";
        Path original =
                Ipynb.write(folder.resolve("sheet.ipynb"), List.of("double half(int n) { return todo(); }", check));
        Ipynb.write(
                folder.resolve("class/a.ipynb"),
                List.of("double half(int n) { return n / 2; }", "Check.exercise(\"A1\", () -> {})"));
        Ipynb.write(folder.resolve("class/b.ipynb"), List.of("double half(int n) { return n / 2.0; }"));
        assertThat(mark("--against", original).stringColumn("exercise A1").asList())
                .containsExactly("wrong", "right");
    }
}
