package morphogen.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import morphogen.course.Verdict.Status;
import morphogen.experiment.Tables;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

@Command(
        name = "check",
        description = "Runs notebooks and prints how far each exercise is. This runs their code with your rights.")
final class CheckCommand implements Callable<Integer> {
    private static final Pattern EXERCISE = Pattern.compile("Check\\.exercise\\(\\s*\"([^\"]*)\"");
    private static final String RIGHT = "right";

    @Mixin
    private Notebooks notebooks = new Notebooks();

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Also write a row per notebook and a column per exercise.")
    private @Nullable String csv;

    private final List<Submission> submissions = new ArrayList<>();

    private record Submission(String name, Map<String, String> exercises, String problem) {
        int right() {
            return (int) exercises.values().stream().filter(RIGHT::equals).count();
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (csv != null) {
            Disk.format(csv, "csv");
        }
        return notebooks.each((jupyter, file) -> {
            Submission submission = check(jupyter, file);
            submissions.add(submission);
            System.out.println(submission.name() + ": " + submission.right() + " of "
                    + submission.exercises().size() + " right");
            submission
                    .exercises()
                    .forEach((name, status) -> System.out.println("  " + Notebook.plain(name) + "  " + status));
            if (!submission.problem().isEmpty()) {
                System.out.println("  " + submission.problem());
            }
            if (csv != null) {
                // After each notebook, so that a long marking run that is stopped loses nothing.
                Tables.save(table(), csv);
            }
            return submission.problem().isEmpty();
        });
    }

    private Submission check(Jupyter jupyter, Path file) throws IOException, InterruptedException {
        Map<String, String> exercises = new LinkedHashMap<>();
        String problem;
        try {
            Notebook result = jupyter.execute(file, true, notebooks.seconds());
            for (Notebook.Cell cell : result.cells()) {
                EXERCISE.matcher(cell.source())
                        .results()
                        .forEach(match -> exercises.put(
                                match.group(1), cell.error().isPresent() ? "failed to run" : "not reached"));
                for (JsonObject output : cell.outputs()) {
                    String status = Notebook.text(output, "metadata", "morphogen", "status");
                    if (!status.isEmpty()) {
                        exercises.put(Notebook.text(output, "metadata", "morphogen", "exercise"), words(status));
                    }
                }
            }
            problem = result.failure().orElse("");
        } catch (Mistake e) {
            problem = Notebook.plain(Mistake.explain(e));
        }
        problem = problem.replaceAll("\\s+", " ");
        return new Submission(Notebooks.name(file), exercises, problem.substring(0, Math.min(400, problem.length())));
    }

    private static String words(String status) {
        return status.equals(Status.RIGHT.name())
                ? RIGHT
                : status.equals(Status.UNANSWERED.name()) ? "not answered" : "wrong";
    }

    private Table table() {
        Table table = Table.create(
                StringColumn.create("notebook", submissions.stream().map(Submission::name)),
                IntColumn.create("right", submissions.stream().mapToInt(Submission::right)),
                IntColumn.create(
                        "of",
                        submissions.stream().mapToInt(one -> one.exercises().size())));
        for (String name : submissions.stream()
                .flatMap(one -> one.exercises().keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            // Tablesaw takes names that differ only in case or spaces for the same.
            String column = ("exercise " + name).strip();
            if (!table.containsColumn(column)) {
                table.addColumns(StringColumn.create(
                        column, submissions.stream().map(one -> one.exercises().getOrDefault(name, ""))));
            }
        }
        return table.addColumns(
                StringColumn.create("problem", submissions.stream().map(Submission::problem)));
    }
}
