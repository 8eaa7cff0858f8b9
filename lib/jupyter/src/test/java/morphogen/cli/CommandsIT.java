package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import morphogen.experiment.Tables;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** The commands that run notebooks. */
class CommandsIT {
    private static final String RUN = "var run = Fur.of(circle(3), circle(6), 0.47).run(Cells.read(\"start.csv\"), 3);";

    @TempDir
    Path folder;

    private static void writeStart(Path where, long seed) {
        Cells.random(Grid.torus(30, 30), 0.5, seed)
                .save(where.resolve("start.csv").toString());
    }

    @Test
    void runWritesPagesThatNeedNoNetwork() throws Exception {
        Path notebook = Ipynb.write(
                folder.resolve("my work/a & b.ipynb"),
                List.of(
                        "# Title\n$$x^2 < y$$\n\n<details><summary>Hint</summary>\n\nSecret\n</details>",
                        RUN,
                        "run",
                        "Cells.parse(\"#.\").picture()",
                        "Gallery.of(\"a <\\\"b\", run.last())"));
        writeStart(notebook.getParent(), 1);
        byte[] before = Files.readAllBytes(notebook);
        Cli.run(folder, "run", notebook, "--out", "report", "--hide-code").success();
        assertThat(notebook).hasBinaryContent(before);
        assertThat(Notebook.read(folder.resolve("report/a & b.ipynb"))
                        .cells()
                        .get(1)
                        .outputs())
                .isNotEmpty();
        assertThat(folder.resolve("report/a & b.html"))
                .content()
                .contains("<msup>", "morphogen-movie", "data:image/png")
                .containsPattern("<img alt=\"2 × 1 cells")
                .doesNotContain("No description has been provided", "a <\"b")
                // On a page this long, containsSubsequence takes seconds.
                .containsPattern("(?s)<summary>Hint.*?Secret.*?</details>")
                .doesNotContain("jp-CodeMirrorEditor jp-Editor")
                .doesNotContainPattern("(src|href)=\"(https?:)?//");
        assertThat(folder.resolve("report/index.html")).content().contains("href=\"a%20%26%20b.html\">a &amp; b<");
        assertThat(Cli.run(folder, "run", notebook, "--out", "my work").failure())
                .contains("would overwrite");
    }

    @Test
    void aLessonVerifiesOnThreeThreadsInAJvmOfItsOwn() throws Exception {
        Path copy = Files.copy(Cli.COURSE.notebooks().resolve("01-fur.ipynb"), folder.resolve("fur.ipynb"));
        ProcessBuilder verify = Cli.command(Cli.JAR, folder, "verify", copy);
        // This also lets the kernel optimise, as a student's does.
        verify.environment().put("JAVA_TOOL_OPTIONS", "-Dmorphogen.threads=3");
        assertThat(Cli.run(verify).success()).contains("give the stored results");
    }

    @Test
    void runNamesTheFailingCell() throws Exception {
        Path notebook = Ipynb.write(folder.resolve("bad.ipynb"), List.of("# Title", "1 + 1", "circle(-2)", "2 + 2"));
        assertThat(Cli.run(folder, "run", notebook).failure()).contains("cell 3 (circle(-2)) failed", "radius is -2");
        assertThat(folder.resolve("out/bad.html")).content().contains("jp-CodeMirrorEditor jp-Editor");
    }

    @Test
    void verifyNamesEachCellWhoseDataChanged() throws Exception {
        Path notebook = Ipynb.write(
                folder.resolve("paper.ipynb"),
                List.of(
                        RUN,
                        "run.last()",
                        "Charts.line(run.table(), \"step\", \"density\")",
                        "run.table()",
                        "Charts.line(Fur.of(circle(1), circle(2), 1).run(Cells.parse(\"#.\").withEdges(Edges.WALLS), 3).table(), \"step\", \"density\")",
                        "// Timings differ from run to run.\nSystem.nanoTime()"));
        writeStart(folder, 1);
        Cli.run(folder, "refresh", notebook).success();
        // Other fonts draw other pixels from the same data.
        Files.writeString(notebook, Files.readString(notebook).replace("iVBORw0KGgo", "iVBORw0KGgp"));
        writeStart(folder, 2);
        assertThat(Cli.run(folder, "verify", notebook).failure())
                .contains("cell 2 (", "cell 3 (", "cell 4 (", "2 of 5 code cells")
                .doesNotContain("cell 5 (", "cell 6 (");
    }

    @Test
    void aSubmissionThatHangsOrCrashesCostsOnlyItsOwnRow() throws Exception {
        String first = "Check.exercise(\"1\", () -> Check.that(true, \"\"))";
        String second = "Check.exercise(\"2\", () -> Check.between(\"It\", answer(), 4, 4))";
        Path work = folder.resolve("class");
        Ipynb.write(work.resolve("=blank.ipynb"), List.of(first, "int answer() { return todo(); }", second));
        Ipynb.write(work.resolve("crash.ipynb"), List.of(first, "Runtime.getRuntime().halt(1);", second));
        Files.writeString(work.resolve("damaged.ipynb"), "{\"cells\": [");
        Ipynb.write(
                work.resolve("hang.ipynb"),
                List.of(
                        first,
                        "int answer() { while (true) { java.util.concurrent.locks.LockSupport.park(); } }",
                        second));
        Ipynb.write(work.resolve("right.ipynb"), List.of(first, "oops(", "int answer() { return 4; }", second));
        Cli.run(work, "check", work, "--csv", "marks.csv", "--timeout", 20).failure();
        Table marks = Tables.read(work.resolve("marks.csv").toString());
        assertThat(marks.stringColumn("notebook").asList())
                .containsExactly("=blank.ipynb", "crash.ipynb", "damaged.ipynb", "hang.ipynb", "right.ipynb");
        assertThat(marks.doubleColumn("right").asDoubleArray()).containsExactly(1, 1, 0, 1, 2);
        assertThat(marks.stringColumn("exercise 2").asList())
                .containsExactly("not answered", "not reached", "", "failed to run", "right");
        assertThat(marks.getString(1, "problem")).contains("kernel died");
        assertThat(marks.getString(3, "problem")).contains("Still running");
        assertThat(work.resolve("marks.csv")).content().contains("\"'=blank.ipynb\"");
    }
}
