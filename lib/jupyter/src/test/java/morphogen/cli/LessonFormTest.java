package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The form that every lesson keeps to. These tests only read the notebooks. */
class LessonFormTest {
    static final Path NOTEBOOKS = Path.of("../../notebooks");

    static List<Path> lessons() throws IOException {
        try (Stream<Path> files = Files.list(NOTEBOOKS)) {
            return files.filter(file -> file.getFileName().toString().matches("\\d\\d[a-z]?-[a-z-]+\\.ipynb"))
                    .sorted()
                    .toList();
        }
    }

    private static JsonObject json(Path lesson) throws IOException {
        return new JsonParser().parse(Files.readString(lesson)).getAsJsonObject();
    }

    private static List<JsonObject> cells(Path lesson) throws IOException {
        List<JsonObject> cells = new ArrayList<>();
        json(lesson).getAsJsonArray("cells").forEach(cell -> cells.add(cell.getAsJsonObject()));
        return cells;
    }

    private static String ours(JsonObject cellOrNotebook, String key) {
        return Notebook.text(cellOrNotebook, "metadata", "morphogen", key);
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void opensWithAPhotographATimeAndTheGlossaryAndIsSmall(Path lesson) throws IOException {
        List<JsonObject> cells = cells(lesson);
        assertThat(Notebook.text(cells.get(0), "source"))
                .contains("GLOSSARY.md")
                .containsPattern("minutes|hours");
        assertThat(Stream.of(0, 1, 2).map(i -> Notebook.text(cells.get(i), "source")))
                .anyMatch(text -> text.contains("[photograph](https://"));
        assertThat(Files.size(lesson)).isLessThan(1_300_000);
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void aPredictionHasAPlaceToWriteAndItsAnswerIsHeldBack(Path lesson) throws IOException {
        List<JsonObject> cells = cells(lesson);
        for (int i = 0; i < cells.size(); i++) {
            String question = Notebook.text(cells.get(i), "source");
            if (question.contains("**Predict:**")) {
                assertThat(ours(cells.get(i + 1), "role")).as(question).isEqualTo("prediction");
                for (int j = i + 2; Notebook.text(cells.get(j), "cell_type").equals("code"); j++) {
                    assertThat(ours(cells.get(j), "reveals")).as(question).isEqualTo("true");
                }
            } else if (question.contains("**In your own words:**")) {
                assertThat(ours(cells.get(i + 1), "role")).as(question).isEqualTo("explanation");
                assertThat(Notebook.text(cells.get(i + 2), "source")).startsWith("<details>");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void saysHowMuchWritingItAsksForAndNoneIsWrittenYet(Path lesson) throws IOException {
        JsonObject json = json(lesson);
        List<String> roles =
                cells(lesson).stream().map(cell -> ours(cell, "role")).toList();
        int predictions = (int) roles.stream().filter("prediction"::equals).count();
        int explanations = (int) roles.stream().filter("explanation"::equals).count();
        assertThat(List.of(predictions, explanations)).doesNotContain(0);
        assertThat(ours(json, "predictions")).isEqualTo(String.valueOf(predictions));
        assertThat(ours(json, "explanations")).isEqualTo(String.valueOf(explanations));
        assertThat(Writing.predictions(json)).isEqualTo(new Writing(0, predictions));
        assertThat(Writing.explanations(json)).isEqualTo(new Writing(0, explanations));
        assertThat(ours(json, "edition")).isNotEmpty();
    }

    @Test
    void theGlossaryExplainsEveryTermThatALessonPrintsInBold() throws IOException {
        String glossary = Files.readString(NOTEBOOKS.resolve("GLOSSARY.md")).toLowerCase(Locale.ROOT);
        // A term is a few words in lower case. Bold text with a capital is a key, a button or a whole sentence.
        Pattern term = Pattern.compile("(?<=\\s)\\*\\*([a-z][a-z -]*?)s?\\*\\*");
        List<String> terms = new ArrayList<>();
        for (Path lesson : lessons()) {
            cells(lesson)
                    .forEach(cell -> term.matcher(Notebook.text(cell, "source"))
                            .results()
                            .forEach(match -> terms.add(match.group(1))));
        }
        assertThat(terms)
                .contains("stencil", "saddle-node curve")
                .filteredOn(word -> !glossary.contains(word))
                .isEmpty();
    }
}
