package morphogen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
        description =
                "Runs notebooks, marks their exercises, and counts the predictions and explanations that were written."
                        + " This runs their code with your rights.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private Notebooks notebooks = new Notebooks();

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Also write a row per notebook and a column per exercise.")
    private @Nullable String csv;

    @Option(
            names = "--against",
            paramLabel = "NOTEBOOK",
            description = "Your own original, or a folder of them, whose checks count instead of a submission's.")
    private List<Path> originals = new ArrayList<>();

    private final List<Row> rows = new ArrayList<>();

    private record Row(
            String name, Map<String, String> exercises, Writing predictions, Writing explanations, String problem) {
        int right() {
            return (int)
                    exercises.values().stream().filter(Submission.RIGHT::equals).count();
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (csv != null) {
            Disk.format(csv, "csv");
        }
        List<Lesson> teachers = new ArrayList<>();
        for (Path file : Notebooks.filesOf(originals)) {
            Lesson lesson = Lesson.read(file);
            if (lesson.exercises().isEmpty() && originals.contains(file)) {
                throw new Mistake("%s has no exercise: no cell calls Check.exercise.", file);
            }
            teachers.add(lesson);
        }
        List<Lesson> ours = Course.find().originals();
        notebooks.preferWorkingCopy();
        return notebooks.each((jupyter, file) -> {
            Row row = check(jupyter, file, teachers, ours);
            rows.add(row);
            System.out.println(
                    row.name() + ": " + row.right() + " of " + row.exercises().size() + " right");
            row.exercises().forEach((name, status) -> System.out.println("  " + Notebook.plain(name) + "  " + status));
            if (row.predictions().asked() + row.explanations().asked() > 0) {
                System.out.println("  Written, but not marked: " + row.predictions() + " predictions, "
                        + row.explanations() + " explanations");
            }
            if (!row.problem().isEmpty()) {
                System.out.println("  " + row.problem());
            }
            if (csv != null) {
                // After each notebook, so that a long marking run that is stopped loses nothing.
                Tables.save(table(), csv);
            }
            return row.problem().isEmpty();
        });
    }

    private Row check(Jupyter jupyter, Path file, List<Lesson> teachers, List<Lesson> ours)
            throws IOException, InterruptedException {
        Map<String, String> exercises = Map.of();
        Writing predictions = new Writing(0, 0);
        Writing explanations = new Writing(0, 0);
        String problem;
        try {
            Submission submission = new Submission(file, teachers, ours);
            predictions = submission.predictions();
            explanations = submission.explanations();
            Notebook result = submission.run(jupyter, notebooks.seconds());
            exercises = submission.marks(result);
            problem = result.failure().orElse("");
        } catch (Mistake e) {
            problem = Notebook.plain(Mistake.explain(e));
        }
        problem = problem.replaceAll("\\s+", " ");
        return new Row(
                Notebooks.name(file),
                exercises,
                predictions,
                explanations,
                problem.substring(0, Math.min(400, problem.length())));
    }

    private Table table() {
        Table table = Table.create(
                StringColumn.create("notebook", rows.stream().map(Row::name)),
                IntColumn.create("right", rows.stream().mapToInt(Row::right)),
                IntColumn.create(
                        "of", rows.stream().mapToInt(one -> one.exercises().size())));
        for (String name : rows.stream()
                .flatMap(one -> one.exercises().keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            // Tablesaw takes names that differ only in case or spaces for the same.
            String column = ("exercise " + name).strip();
            if (!table.containsColumn(column)) {
                table.addColumns(StringColumn.create(
                        column, rows.stream().map(one -> one.exercises().getOrDefault(name, ""))));
            }
        }
        return table.addColumns(
                StringColumn.create("problem", rows.stream().map(Row::problem)),
                IntColumn.create(
                        "predictions written",
                        rows.stream().mapToInt(row -> row.predictions().written())),
                IntColumn.create(
                        "predictions asked",
                        rows.stream().mapToInt(row -> row.predictions().asked())),
                IntColumn.create(
                        "explanations written",
                        rows.stream().mapToInt(row -> row.explanations().written())),
                IntColumn.create(
                        "explanations asked",
                        rows.stream().mapToInt(row -> row.explanations().asked())));
    }
}
