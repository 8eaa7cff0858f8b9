package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import morphogen.jupyter.internal.shell.Shell;
import morphogen.jupyter.internal.shell.Shells;
import morphogen.jupyter.internal.sources.Sources;
import morphogen.space.Recipe;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The exercises' checks. Each lesson gets a shell of the kernel's kind in this JVM, which warms up only once. */
@Tag("shell")
class AnswersTest {
    /** The one notebook without checks, because each student's project is different. */
    private static final String PROJECT = "11-project.ipynb";

    private record Answer(String exercise, String code, String status, String says) {}

    @AfterAll
    static void unplug() {
        Recipe.plugIn(code -> null);
    }

    /**
     * The exercises run without the lesson's other cells, so a student can come back to one in a new kernel. Each has
     * the solutions of those before it.
     */
    @ParameterizedTest
    @MethodSource("morphogen.cli.LessonFormTest#lessons")
    void rightAnswersPassAndEachSlipGetsItsOwnSentence(Path lesson) throws Exception {
        Map<String, Map<String, String>> exercises = exercises(lesson);
        if (lesson.endsWith(PROJECT)) {
            assertThat(exercises).isEmpty();
            return;
        }
        assertThat(exercises).isNotEmpty();
        List<Answer> listed = listedAnswers(lesson);
        Shell shell = Shells.start();
        Recipe.plugIn(new Sources(shell.classes())::recipe);
        Map<Answer, String> said = new LinkedHashMap<>();
        for (String name : exercises.keySet()) {
            Map<String, String> parts = exercises.get(name);
            String id = name.replace('.', '_');
            Supplier<?> check = (Supplier<?>) Shells.eval(
                    shell, forwarding(parts.get("answer"), id) + "(Supplier<Verdict>) () -> " + parts.get("check"));
            List<Answer> answers = answers(name, parts, listed);
            List<?> choices = (List<?>) Shells.eval(shell, choices(answers, id));
            for (int i = 0; i < answers.size(); i++) {
                ((Runnable) choices.get(i)).run();
                said.put(answers.get(i), shell.call(() -> check.get().toString()));
            }
        }
        assertAll(said.keySet().stream()
                .map(answer -> () -> assertThat(said.get(answer))
                        .as(answer.code)
                        .contains("Exercise " + answer.exercise + ": " + answer.status + ".", answer.says)));
        for (String name : exercises.keySet()) {
            assertThat(listed.stream()
                            .filter(answer -> answer.exercise.equals(name) && !answer.says.isEmpty())
                            .map(said::get))
                    .as(name)
                    .hasSizeGreaterThanOrEqualTo(3)
                    .doesNotHaveDuplicates();
        }
    }

    /**
     * Declares the exercise's method so that it calls the object in the variable answerID. Another answer then needs
     * only an assignment. If the method itself were declared again, JShell would compile the whole check again too.
     */
    private static String forwarding(String stub, String id) {
        Matcher method = Pattern.compile("^.* (\\w+)\\((.*)\\)(?= \\{)").matcher(stub);
        assertThat(method.find()).as(stub).isTrue();
        String arguments = method.group(2).replaceAll("[^,]+ (\\w+)(?=,|$)", "$1");
        return "interface Answer" + id + " { " + method.group() + "; }\n"
                + "Answer" + id + " answer" + id + ";\n"
                + method.group() + " { return answer" + id + "." + method.group(1) + "(" + arguments + "); }\n";
    }

    /**
     * Code for a list of actions. Each action puts one answer into the variable answerID. The list is a single
     * statement, so all answers are compiled at once.
     */
    private static String choices(List<Answer> answers, String id) {
        return answers.stream()
                .map(answer -> "() -> answer" + id + " = new Answer" + id + "() { public " + answer.code + "\n}")
                .collect(Collectors.joining(",\n", "List.<Runnable>of(", ")"));
    }

    private static List<Answer> answers(String name, Map<String, String> parts, List<Answer> listed) {
        assertThat(parts).as(name).containsOnlyKeys("answer", "wrong", "check", "help");
        String help = parts.get("help");
        assertThat(help).contains("<summary>Hint", "<summary>Solution");
        List<Answer> answers = new ArrayList<>(List.of(new Answer(name, parts.get("answer"), "not answered yet", "")));
        listed.stream().filter(answer -> answer.exercise.equals(name)).forEach(answers::add);
        if (answers.stream().noneMatch(answer -> answer.code.equals(parts.get("wrong")))) {
            answers.add(new Answer(name, parts.get("wrong"), "not right yet", ""));
        }
        int start = help.lastIndexOf("```java\n") + 8;
        answers.add(new Answer(name, help.substring(start, help.indexOf("```", start)), "right", ""));
        return answers;
    }

    /** In answers/, each answer stands under "== 1.3 passes", or under "== 1.3 says" and words of its verdict. */
    private static List<Answer> listedAnswers(Path lesson) throws IOException {
        Path file = Path.of(
                "src/test/resources/answers", lesson.getFileName().toString().replace(".ipynb", ".txt"));
        return Pattern.compile("(?ms)^== (\\S+) (?:passes|says ([^\\n]+))\\n(.*?)(?=^== |\\z)")
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(2) == null
                        ? new Answer(match.group(1), match.group(3).strip(), "right", "")
                        : new Answer(match.group(1), match.group(3).strip(), "not right yet", match.group(2)))
                .toList();
    }

    private static Map<String, Map<String, String>> exercises(Path lesson) throws IOException {
        Map<String, Map<String, String>> exercises = new LinkedHashMap<>();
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
