package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.files.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The student's own copy, its first page, and the teacher's handout. They need the jar, but no kernel. */
class WorkingCopyIT {
    private static final String TOUR = "00-tour.ipynb";

    @TempDir
    Path folder;

    private Course clone(Path root) throws IOException {
        Course course = new Course(Cli.JAR, root, true);
        for (Map.Entry<String, byte[]> file : course.packed().entrySet()) {
            Disk.write(root.resolve(file.getKey()), out -> out.write(file.getValue()));
        }
        return course;
    }

    private static List<Path> filesIn(Path where, String pattern) throws IOException {
        try (Stream<Path> all = Files.walk(where)) {
            return all.filter(file -> file.getFileName().toString().matches(pattern))
                    .toList();
        }
    }

    @Test
    void answersTypedIntoACloneComeAlongAndOutliveGit() throws IOException {
        Course course = clone(folder);
        Path tracked = course.notebooks().resolve(TOUR);
        String original = Files.readString(tracked);
        Files.writeString(tracked, original.replace("return todo();", "return 0.5;"));
        Disk.write(course.notebooks().resolve("results/mine.csv"), "1,2");
        new WorkingCopy(course).update();
        Path mine = folder.resolve("my-work").resolve(TOUR);
        assertThat(mine).content().contains("return 0.5;").doesNotContain("return todo();");
        assertThat(folder.resolve("my-work/results/mine.csv")).hasContent("1,2");

        Files.writeString(tracked, original);
        Path fur = course.notebooks().resolve("01-fur.ipynb");
        Files.writeString(fur, Files.readString(fur).replace("cheetah", "serval"));
        new WorkingCopy(course).update();
        assertThat(mine).content().doesNotContain("return todo();");
        assertThat(filesIn(course.workingCopy(), "00-tour-new-.*")).hasSize(1);
        assertThat(course.workingCopy().resolve("01-fur.ipynb")).content().contains("serval");
        assertThat(tracked).content().isEqualTo(original);
    }

    @Test
    void everyLinkWorksInsideTheCopy() throws IOException {
        Course course = new Course(Cli.JAR, folder, false);
        course.unpack();
        new StartPage(course.originals(), course.workingCopy()).write();
        Pattern link = Pattern.compile("]\\(([\\w./-]+\\.(?:md|ipynb|png))(?:#([^)]+))?\\)");
        assertThat(course.workingCopy().resolve("README.md")).content().contains("](manual/README.md");
        for (Path page : filesIn(course.workingCopy(), ".*\\.(md|ipynb)")) {
            for (MatchResult found :
                    link.matcher(Files.readString(page)).results().toList()) {
                Path target = page.resolveSibling(found.group(1)).normalize();
                assertThat(target).as(page + found.group()).isRegularFile().startsWith(course.workingCopy());
                if (found.group(2) != null) {
                    assertThat(Files.readString(target).replace(' ', '-').replace("`", ""))
                            .contains("#-" + found.group(2) + "\n");
                }
            }
        }
    }

    @Test
    void aFreshCopyHasTheGlossaryAndNoOutputThatAnswersAPrediction() throws IOException {
        Course course = clone(folder);
        Path tracked = course.notebooks().resolve(TOUR);
        String marked = Notebook.withCells(Files.readString(tracked), cell -> {
            if (Notebook.text(cell, "source").contains("Charts.line(")) {
                cell.add("metadata", new JsonParser().parse("{morphogen: {reveals: true}}"));
            }
        });
        Files.writeString(tracked, marked);
        new WorkingCopy(course).update();
        List<Notebook.Cell> original = Notebook.read(tracked).cells();
        List<Notebook.Cell> copy =
                Notebook.read(course.workingCopy().resolve(TOUR)).cells();
        assertThat(original).anyMatch(cell -> reveals(cell) && !cell.outputs().isEmpty());
        for (int i = 0; i < original.size(); i++) {
            assertThat(copy.get(i).source()).isEqualTo(original.get(i).source());
            assertThat(copy.get(i).outputs())
                    .isEqualTo(
                            reveals(original.get(i))
                                    ? List.of()
                                    : original.get(i).outputs());
        }
        assertThat(tracked).content().isEqualTo(marked);
        // JupyterLab plays stored movies only in the lessons that `lab` finds untouched.
        assertThat(new WorkingCopy(course).untouchedLessons(course.workingCopy()))
                .hasSize(course.lessons().size() - 1);

        new StartPage(course.originals(), course.workingCopy()).write();
        assertThat(course.workingCopy().resolve(StartPage.NAME))
                .content()
                .contains("(GLOSSARY.md)", "## Handing in")
                .doesNotContain("0 of 0");
        assertThat(course.workingCopy().resolve("GLOSSARY.md")).isRegularFile();
    }

    private static boolean reveals(Notebook.Cell cell) {
        return Notebook.text(cell.json(), "metadata", "morphogen", "reveals").equals("true");
    }

    @Test
    void aCommandWithoutANotebookSaysWhichCopyItUses() {
        Course course = new Course(Cli.JAR, Path.of("").toAbsolutePath(), true);
        assertThat(Notebooks.whichCopy(course, "run", false)).contains("original lessons", "./morphogen run my-work");
        assertThat(Notebooks.whichCopy(course, "check", true)).contains("your own copy", "./morphogen check notebooks");
    }

    @Test
    void theFirstPageFollowsALessonThatIsClearedChangedAndStartedAgain() throws IOException {
        Course course = new Course(Cli.JAR, folder, false);
        course.unpack();
        List<Lesson> lessons = course.originals();
        StartPage start = new StartPage(lessons, course.workingCopy());
        start.write();
        Path page = course.workingCopy().resolve(StartPage.NAME);
        assertThat(page).content().contains("New here?", "(00-tour.ipynb) | 0 of");

        Path tour = course.workingCopy().resolve(TOUR);
        String answered = Files.readString(tour)
                .replace("return todo();", "return 0.5;")
                .replaceFirst("UNANSWERED", "RIGHT")
                .replaceFirst("UNANSWERED", "WRONG");
        Files.writeString(tour, answered);
        Files.writeString(course.workingCopy().resolve("damaged.ipynb"), "{");
        start.write();
        assertThat(page).content().contains("You have **1 of", "(00-tour.ipynb) | 1 of", "✓0.1", "✗0.2");

        String cleared = Notebook.withCells(answered, cell -> {
            cell.add("outputs", new JsonArray());
            cell.add("execution_count", JsonNull.INSTANCE);
        });
        Files.writeString(tour, cleared);
        StartPage nextMorning = new StartPage(lessons, course.workingCopy());
        nextMorning.write();
        assertThat(page).content().contains("(00-tour.ipynb) | 1 of", "✓0.1", "✗0.2");

        Files.writeString(tour, cleared.replace("return 0.5;", "return 0.25;"));
        nextMorning.write();
        assertThat(page).content().contains("(00-tour.ipynb) | 0 of");

        Files.writeString(course.workingCopy().resolve("old [tour].ipynb"), answered);
        Files.delete(tour);
        course.unpack();
        nextMorning.write();
        assertThat(page).content().contains("(00-tour.ipynb) | 0 of", "(old%20%5Btour%5D.ipynb) | 1 of");

        Files.writeString(page, "my own notes");
        start.write();
        assertThat(page).hasContent("my own notes");
    }

    @Test
    void aHandoutHasTheExercisesAndNoSolution() throws IOException {
        HandoutCommand.write(Cli.COURSE, folder);
        Course handout = new Course(folder.resolve("morphogen.jar"), folder, false);
        assertThat(handout.originals()).isEqualTo(Cli.COURSE.originals());
        for (Path lesson : handout.lessons()) {
            Path original = Cli.COURSE.notebooks().resolve(lesson.getFileName());
            assertThat(lesson).content().doesNotContain("<summary>Solution", "\"wrong\"");
            assertThat(Files.readString(lesson).split("<summary>Hint", -1))
                    .hasSameSizeAs(Files.readString(original).split("<summary>Hint", -1));
        }
        assertThatThrownBy(() -> HandoutCommand.write(Cli.COURSE, folder)).hasMessageContaining("already in use");
    }
}
