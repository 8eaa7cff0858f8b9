package morphogen.experiment;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TablesTest {
    @TempDir
    Path folder;

    private Table read(String text) throws IOException {
        return Tables.read(Files.writeString(folder.resolve("table.csv"), text).toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ratio,density\n0.25,0.5\n1.5,0\n",
                "\uFEFFratio;density\r\n0,25;0,5\r\n1,5;0\r\n;\r\n",
                "ratio,density\n\"0,25\",\"0,5\"\n\"1,5\",0",
                "My results, first try\n\nratio\tdensity\n2.5E-1\t.5\n1.5\t0\n",
                "# ratio density\n2.500000e-01 5.000000e-01\n1.500000e+00 0.000000e+00\n",
                "sep=;\nratio;density\n0,25;0,5\n1,5;0\n"
            })
    void everyFormGivesTheSameTable(String text) throws IOException {
        Table table = read(text);
        assertThat(table.columnNames()).containsExactly("ratio", "density");
        assertThat(table.doubleColumn(0).asDoubleArray()).containsExactly(0.25, 1.5);
        assertThat(table.doubleColumn(1).asDoubleArray()).containsExactly(0.5, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",\"Table version 2.0\""})
    void readsABehaviorSpaceTable(String secondField) throws IOException {
        Table table = read("\"BehaviorSpace results (NetLogo 7.0.0)\"" + secondField + "\n" + """
                "Spots.nlogo"
                "radii"
                "01/02/2026 09:00:00:000 +0000"
                "min-pxcor","max-pxcor","min-pycor","max-pycor"
                "-20","20","-20","20"
                "[run number]","radius","count patches with [on?]"
                "1","2.5","700"
                """);
        assertThat(table.columnNames()).containsExactly("[run number]", "radius", "count patches with [on?]");
        assertThat(table.doubleColumn("radius").asDoubleArray()).containsExactly(2.5);
    }

    @Test
    void aColumnsTypeComesFromAllItsRows() throws IOException {
        assertThat(read("a,b\n" + "1,1\n".repeat(5000) + "2,0.5\n")
                        .doubleColumn("b")
                        .get(5000))
                .isEqualTo(0.5);
    }

    @Test
    void aRowThatStartsWithAHashIsNotLost() throws IOException {
        assertThat(read("a,b\n#1,1\n#DIV/0!,2\n# a remark\n").stringColumn("a").asList())
                .containsExactly("#1", "#DIV/0!");
    }

    @Test
    void doubtGetsTheLineAndTheCause() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a,b\n1,5,2\n"))
                .withMessageContaining("line 2 has 3 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a;b\n1.234;2\n"))
                .withMessageContainingAll("line 2", "thousands");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a,A\n1,2\n"))
                .withMessageContaining("two columns");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("1,2\n3,4\n"))
                .withMessageContaining("must name the columns");
    }

    @Test
    void textStaysTextInASpreadsheetAndComesBack() throws IOException {
        String[] notes = {"=1+1", "@SUM(A1)", "'=x", "a;b,\"c\"", "two\nlines", "# no comment", "größer"};
        Path file = folder.resolve("notes.csv");
        Tables.save(
                Table.create(
                        StringColumn.create("=note", notes),
                        DoubleColumn.create("x", -1, 0.1 + 0.2, NaN, 1e-300, 0, 1, 2)),
                file.toString());
        assertThat(Files.readAllLines(file))
                .startsWith("\"'=note\",x", "\"'=1+1\",-1")
                .noneMatch(line -> line.matches("\"?[=@].*"));
        Table back = Tables.read(file.toString());
        assertThat(back.stringColumn("=note").asList()).containsExactly(notes);
        assertThat(back.doubleColumn("x").asDoubleArray()).containsExactly(-1, 0.1 + 0.2, NaN, 1e-300, 0, 1, 2);
    }

    @Test
    void aSummaryGroupsByDecimalsAndSkipsWhatIsMissing() {
        Table summary = Tables.summary(
                Table.create(
                        DoubleColumn.create("ratio", 0.5, 0.2, 0.5, 0.5, 0.5, 0.9),
                        DoubleColumn.create("size", 1, 7, 3, NaN, 8, NaN)),
                "size",
                "ratio");
        assertThat(summary.doubleColumn("ratio").asDoubleArray()).containsExactly(0.5, 0.2, 0.9);
        assertThat(summary.intColumn("count").asIntArray()).containsExactly(3, 1, 0);
        assertThat(summary.doubleColumn("mean").asDoubleArray()).containsExactly(4, 7, NaN);
        assertThat(summary.doubleColumn("median").asDoubleArray()).containsExactly(3, 7, NaN);
        assertThat(summary.doubleColumn("sd").asDoubleArray()).containsExactly(Math.sqrt(13), NaN, NaN);
    }
}
