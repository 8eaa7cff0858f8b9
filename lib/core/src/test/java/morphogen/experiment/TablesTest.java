package morphogen.experiment;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.Remarks;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.ShortColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.api.TimeColumn;
import tech.tablesaw.columns.Column;

@Isolated("It listens to what the whole JVM prints or shows.")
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
                .isThrownBy(() -> read(
                        "\"BehaviorSpace results (NetLogo 6)\"\n\"[run number]\",\"1\",\"2\"\n\"q\",\"0\",\"1\"\n"))
                .withMessageContaining("Export a table, not a spreadsheet");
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

    /** A slash ends a line. The table is given as it is saved again. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `#,look/1,spots/2,maze`              | `"#",look/1,spots/2,maze`   |
            `# name,w/a,1/b,2`                   | name,w/a,1/b,2              |
            `# a, b/1 2`                         | a,b/1,2                     |
            `"f" "w"/"1" 0.5 1/"2" 0.25 2`       | f,w/0.5,1/0.25,2            |
            `"f" "w"/"ann" 0.5 1/"bo" 0.25 2`    | `"column 1",f,w/ann,0.5,1/bo,0.25,2` |
            `,f,w/0,0.5,inf/1,,-inf`             | `"column 1",f,w/0,0.5,Infinity/1,NaN,-Infinity` |
            name f/ann 1/bo 2                    | name,f/ann,1/bo,2           |
            x/NaN/8.5/9                          | x/NaN/8.5/9                 |
            `"a" , "b"/"x" , "1"`                | a,b/x,1                     |
            s/9007199254740993/NA                | s/9007199254740993/NaN      |
            Run 3,,/a,b,c/1,2,3/4,5,6            | a,b,c/1,2,3/4,5,6           |
            a,b/x,oops/y,2                       | `a,b/x,oops/y,"'2"`         | as text, because line 2 has "oops"
            f,w/Hz,cells/1,2/3,4                 | f,w/1,2/3,4                 | line 2 was taken for units
            name,w/,mm/a,2                       | name,w/a,2                  | line 2 was taken for units
            r,R,r 2/1,2,3                        | `r,"R 3","r 2"/1,2,3`       | column 2, "R", is now "R 3"
            Run,3/a,b,c,d/1,2,3,4/5,6,7,8        | a,b,c,d/1,2,3,4/5,6,7,8     | above line 2 was taken for a title
            a,b/1,2/# 3,4/5,6                    | a,b/1,2/5,6                 | line 3 starts with #
            ann,1/bo,2                           | `ann,"'1"/bo,2`             | line 1 was taken for the names
            s/123456789012345678901              | s/1.2345678901234568e20     | were rounded
            """)
    void noLineThatCouldBeDataGoesWithoutAWord(String lines, String expected, String remark) throws IOException {
        PrintStream before = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, UTF_8));
        try {
            Tables.save(
                    read(lines.replace('/', '\n')), folder.resolve("again.csv").toString());
        } finally {
            System.setErr(before);
        }
        assertThat(folder.resolve("again.csv")).hasContent(expected.replace('/', '\n'));
        assertThat(said.toString(UTF_8)).contains(remark == null ? "" : remark).hasLineCount(remark == null ? 0 : 1);
    }

    @Test
    void whoeverAsksTextForNumbersIsToldTheLine() throws IOException {
        Table table = read("step,size\n\n0,<RuntimePrimitiveException>\n1,2.5\n");
        assertThat(table.rowCount()).isEqualTo(2);
        String cause = "line 3 has \"<RuntimePrimitiveException>\"";
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table.numberColumn("size"))
                .withMessageContaining(cause);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.summary(table, "size"))
                .withMessageContaining(cause);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.summary(table.copy(), "size"))
                .withMessageContaining("Row 1 has");
    }

    private static final List<String> PIECES = List.of(
            "", " ", "007", "1", "-2", ".", ",", ";", "\t", "\n", "\r", "\"", "'", "#", "# ", "=", "NaN", "NA", "inf",
            "e5", "a", "A", "word ", "é", "\uFEFF", "\u00A0", "\0", "\u001A", "😀", "sep=;", "#N/A", "1,234", "(mm)",
            "%PDF-", "GIF89a");

    private static final double[] NUMBERS = {
        NaN,
        0,
        -0.0,
        1,
        8.5,
        1.234,
        3e9,
        1e18,
        0x1p63,
        1e300,
        Double.MIN_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };

    private static String text(Random random) {
        return random.ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    private static Column<?> column(String name, int rows, Random random) {
        int kind = random.nextInt(14);
        Column<?> column = switch (kind) {
            case 0, 1, 2 -> DoubleColumn.create(name);
            case 3 -> FloatColumn.create(name);
            case 4 -> LongColumn.create(name);
            case 5 -> IntColumn.create(name);
            case 6 -> ShortColumn.create(name);
            case 7 -> BooleanColumn.create(name);
            case 8 -> DateColumn.create(name);
            case 9 -> TimeColumn.create(name);
            default -> StringColumn.create(name);
        };
        for (int row = 0; row < rows; row++) {
            if (random.nextInt(4) == 0) {
                column.appendMissing();
                continue;
            }
            column.appendObj(
                    switch (kind) {
                        case 0, 1 -> (Object) NUMBERS[random.nextInt(NUMBERS.length)];
                        case 2 -> (Object) Double.longBitsToDouble(random.nextLong());
                        case 3 -> (Object) random.nextFloat();
                        case 4 -> (Object) (random.nextLong() >> random.nextInt(20));
                        case 5 -> (Object) random.nextInt();
                        case 6 -> (Object) (short) random.nextInt(999);
                        case 7 -> (Object) random.nextBoolean();
                        case 8 -> LocalDate.ofEpochDay(random.nextInt(30_000));
                        case 9 -> LocalTime.ofSecondOfDay(random.nextInt(80_000));
                        default -> text(random);
                    });
        }
        return column;
    }

    /** Numbers by their exact value, and all else as text. */
    private static List<String> contents(Column<?> column) {
        return IntStream.range(0, column.size())
                .mapToObj(row -> column.isMissing(row)
                        ? "missing"
                        : column instanceof LongColumn longs
                                ? "number " + longs.getLong(row)
                                : column instanceof NumericColumn<?> numbers
                                        ? "number " + exact(numbers.getDouble(row))
                                        : "text " + column.getUnformattedString(row))
                .toList();
    }

    private static String exact(double number) {
        return Double.isFinite(number) && !Double.valueOf(number).equals(-0.0)
                ? new BigDecimal(number).toString()
                : Double.toString(number);
    }

    @Test
    void whatIsSavedReadsBackTheSame() throws IOException {
        Random random = new Random(1);
        Path file = folder.resolve("any.csv");
        for (int trial = 0; trial < Integer.getInteger("trials", 1500); trial++) {
            Table table = Table.create("");
            int rows = random.nextInt(5);
            for (int count = 1 + random.nextInt(3); table.columnCount() < count; ) {
                String name = (random.nextBoolean() ? text(random) : "c" + table.columnCount())
                        .strip()
                        .trim();
                if (!name.isBlank() && !table.containsColumn(name)) {
                    table.addColumns(column(name, rows, random));
                }
            }
            Tables.save(table, file.toString());
            String saved = Text.literal(Files.readString(file));
            Table back = Tables.read(file.toString());
            assertThat(back.columnNames()).as(saved).isEqualTo(table.columnNames());
            for (int i = 0; i < table.columnCount(); i++) {
                assertThat(contents(back.column(i))).as(saved).isEqualTo(contents(table.column(i)));
            }
        }
    }

    @Test
    void longCellsAndWideTablesAreNoTrouble() throws IOException {
        String file = folder.resolve("long.csv").toString();
        String words = "word ".repeat(20_000).strip();
        Tables.save(Table.create(StringColumn.create("a", words), DoubleColumn.create("b", 3e9)), file);
        assertThat(Files.readString(Path.of(file))).endsWith("word,3000000000\n");
        assertThat(Tables.read(file).getString(0, "a")).isEqualTo(words);
        String names = IntStream.range(0, 20_000).mapToObj(i -> "c" + i).collect(Collectors.joining(" "));
        assertThat(read(names + "\n" + "1.5 ".repeat(19_999) + "nan\n").columnCount())
                .isEqualTo(20_000);
    }

    @Test
    void textStaysTextInMarkdownAndLatex() {
        Table table = Table.create(
                StringColumn.create("a_b", "[1] \\x{&}|\n<b>$λ%", ""), DoubleColumn.create("n", -1.23456e-9, 2));
        assertThat(Tables.markdown(table)).isEqualTo("""
                | a\\_b | n |
                |:--|--:|
                | \\[1\\] \\\\x{&amp;}\\| &lt;b&gt;&#36;λ% | -1.235e-9 |
                | – | 2 |
                """);
        assertThat(Tables.latex(table)).isEqualTo("""
                \\begin{tabular}{lr}
                \\hline
                a\\_b & n \\\\
                \\hline
                {[}1{]} \\textbackslash{}x\\{\\&\\}\\textbar{} \\textless{}b\\textgreater{}\\$$\\lambda$\\% & $-1.235 \\times 10^{-9}$ \\\\
                -- & $2$ \\\\
                \\hline
                \\end{tabular}
                """);
    }

    @Test
    void differentValuesAreNeverPrintedAlike() {
        Table close = Table.create(
                DoubleColumn.create("a", 1000.01, 1000.02, 1 / 3.0, 0.3, 0.1 + 0.2),
                DoubleColumn.create("b", 5, 5, 0.33334, 5, 5));
        assertThat(Tables.markdown(close))
                .endsWith("| 1000.01 | 5 |\n| 1000.02 | 5 |\n| 0.33333 | 0.33334 |\n| 0.3 | 5 |\n| 0.3 | 5 |\n");
        assertThat(Tables.latex(close)).contains("$1000.02$");
    }

    @Test
    void symbolsBecomeCommandsThatPdflatexKnows() {
        assertThat(Tables.latex(Table.create(StringColumn.create("k⁻¹ x₁₂ ϕ ∝ m² é"))))
                .contains("k\\textsuperscript{$-$1} x\\textsubscript{12} $\\phi$ $\\propto$ m² é");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,n/a,1/b,5/Total,6      | true
            name,n/a,1/b,5/Mittelwert,3 | true
            n,m/1,2/2,2/4,2.5/7,6.5     | true
            name,n/a,1/b,5/totally,6    | false
            n,m/1,2/2,2/4,2.5/7,6       | false
            """)
    void aRowOfTotalsGetsARemark(String lines, boolean isTotal) throws IOException {
        String file = Files.writeString(folder.resolve("table.csv"), lines.replace('/', '\n'))
                .toString();
        assertThat(Remarks.during(() -> Tables.read(file)).contains("looks like a total"))
                .isEqualTo(isTotal);
    }

    @Test
    void aSemicolonInATextSeparatesNothing() throws IOException {
        assertThat(read("animal,colours\nzebra,black;white\ntiger,black;orange\n")
                        .stringColumn("colours")
                        .asList())
                .containsExactly("black;white", "black;orange");
        assertThat(read("size, in cm;n\n1,5;2\n2,5;3\n").doubleColumn(0).asDoubleArray())
                .containsExactly(1.5, 2.5);
    }

    @Test
    void aFileThatCannotBeReplacedMayBeOpenElsewhere() throws IOException {
        Path file = Files.writeString(folder.resolve("open.csv"), "old");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Disk.write(file, out -> {
                    throw new AccessDeniedException(file.toString());
                }))
                .withMessageContaining("open in a spreadsheet");
        assertThat(file).hasContent("old");
    }
}
