package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lessons, in the real kernel. */
class LessonsIT {
    static List<Path> lessons() throws IOException {
        return Cli.COURSE.lessons();
    }

    @Test
    void theJarHoldsEveryLesson() throws IOException {
        try (Stream<Path> files = Files.list(Cli.COURSE.notebooks())) {
            assertThat(files.filter(file -> file.getFileName().toString().matches("0\\d-[a-z-]+\\.ipynb")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(lessons());
        }
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void givesItsStoredResults(Path lesson, @TempDir Path folder) throws Exception {
        assertThat(Files.size(lesson)).isLessThan(2_000_000);
        assertThat(Notebook.read(lesson).failure()).isEmpty();
        Path copy = Files.copy(lesson, folder.resolve(lesson.getFileName()));
        assertThat(Cli.run(folder, "verify", copy).success()).contains("give the stored results");
    }

    /** The exercises run without the lesson's other cells, so a student can come back to one in a new kernel. */
    @ParameterizedTest
    @MethodSource("lessons")
    void onlyTheSolutionsPassTheChecks(Path lesson, @TempDir Path folder) throws Exception {
        Map<String, Map<String, String>> exercises = exercises(lesson);
        assertThat(exercises).hasSizeGreaterThanOrEqualTo(4);
        List<String> cells = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        exercises.forEach((name, parts) -> {
            assertThat(parts).as(name).containsOnlyKeys("answer", "wrong", "check", "help");
            String help = parts.get("help");
            assertThat(help).contains("<summary>Hint", "<summary>Solution");
            int start = help.lastIndexOf("```java\n") + 8;
            for (String answer : List.of(
                    parts.get("answer"), parts.get("wrong"), help.substring(start, help.indexOf("```", start)))) {
                cells.addAll(List.of(answer, parts.get("check")));
            }
            Stream.of("not answered yet", "not right yet", "right")
                    .forEach(status -> expected.add("Exercise " + name + ": " + status + "."));
        });
        List<Notebook.Cell> results = Cli.execute(folder, cells);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(results.get(2 * i).error()).isEmpty();
            assertThat(Ipynb.text(results.get(2 * i + 1))).contains(expected.get(i));
        }
    }

    private static Map<String, Map<String, String>> exercises(Path lesson) throws IOException {
        Map<String, Map<String, String>> exercises = new TreeMap<>();
        for (JsonElement element : new JsonParser()
                .parse(Files.readString(lesson))
                .getAsJsonObject()
                .getAsJsonArray("cells")) {
            JsonObject cell = element.getAsJsonObject();
            String name = Notebook.text(cell, "metadata", "morphogen", "exercise");
            String wrong = Notebook.text(cell, "metadata", "morphogen", "wrong");
            if (!name.isEmpty()) {
                Map<String, String> parts = exercises.computeIfAbsent(name, unused -> new TreeMap<>());
                parts.put(Notebook.text(cell, "metadata", "morphogen", "role"), Notebook.text(cell, "source"));
                if (!wrong.isEmpty()) {
                    parts.put("wrong", wrong);
                }
            }
        }
        return exercises;
    }
}
