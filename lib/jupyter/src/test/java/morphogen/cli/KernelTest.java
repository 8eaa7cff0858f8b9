package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One session in the real kernel, with no import and no set-up cell. */
@Tag("kernel")
class KernelTest {
    private static final String SESSION = """
            --- state
            var start = Cells.random(Grid.torus(61, 61), 0.5, 42);
            var fur   = Fur.of(circle(3), circle(6), 0.47);
            var run   = fur.run(start, 9);
            run.last()
            --- density
            run.last().density()
            --- table
            run.table()
            --- chart
            Charts.line(run.table(), "step", "density")
            --- movie
            run
            --- sweep
            Table results = Sweep.over("ratio", range(0.20, 0.60, 0.05)).seeds(10)
                .run(t -> Fur.of(circle(3), circle(6), t.get("ratio"))
                             .run(Cells.random(Grid.torus(61, 61), 0.5, t.seed()), 9).last());
            Charts.line(results, "ratio", "density")
            --- long table
            results
            --- activator
            ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0)
            --- concentration
            Concentration.of(ellipse(1.5, 3), ellipse(6, 3)).rotated(30)
            --- tiger
            GrayScott.of(0.055, 0.062).withTimeStep(0.25).run(GrayScott.tigerStart(), 20_000).last().b().mean()
            --- files
            GrassFire.classic().run(Territories.read("matches.csv"), 60).last().save("end.csv");
            Chemicals.of(Field.read("a.csv"), Field.read("b.csv")).b().save("copy.csv");
            Cells.read("start.csv").save("start.png");
            Cells.read("start.png").toText()
            --- user's text
            Table.create(StringColumn.create("<b>name", "<script>alert(1)</script>"))
            --- own chart
            org.jfree.chart.ChartFactory.createXYLineChart("mine", "x", "y", null)
            --- own image
            start.picture().enlarged(7).toImage()
            --- huge state
            Cells.random(Grid.torus(4000, 4000), 0.5, 1)
            --- watch
            var watched = watch(fur, start, 9);
            --- panel
            var panel = Panel.open(fur, start);
            --- NaN
            Fur.of(circle(3), circle(6), Double.NaN)
            --- percent
            Cells.random(Grid.torus(61, 61), 50, 1)
            --- negative radius
            circle(-1)
            --- empty ring
            Fur.of(circle(6), circle(3), 0.35)
            --- small torus
            fur.run(Cells.random(Grid.torus(9, 9), 0.5, 1), 1)
            --- too large
            Field.uniform(Grid.torus(32_000, 32_000), 0)
            --- grouping
            results.summarize("density", mean).by("ratio")
            --- misspelt
            strat.density()
            --- endless method
            int endless(int n) { return endless(n + 1); }
            endless(0)
            --- afterwards
            run.last().density()
            """;

    @TempDir
    static Path folder;

    private static final Map<String, Notebook.Cell> CELLS = new HashMap<>();

    @BeforeAll
    static void runSession() throws Exception {
        Files.writeString(folder.resolve("matches.csv"), "1,0,0,0,2,0,0,0\n");
        Files.writeString(folder.resolve("a.csv"), "1,1\n");
        Files.writeString(folder.resolve("b.csv"), "0,1;1,5\r\n");
        Files.writeString(folder.resolve("start.csv"), "1,0,0\n0,1,1\n");
        Map<String, String> sources = new LinkedHashMap<>();
        Arrays.stream(SESSION.split("--- ", -1))
                .skip(1)
                .map(cell -> cell.split("\n", 2))
                .forEach(cell -> sources.put(cell[0], cell[1]));
        List<Notebook.Cell> cells = Cli.execute(folder, List.copyOf(sources.values()));
        sources.keySet().forEach(name -> CELLS.put(name, cells.get(CELLS.size())));
    }

    private static String text(String name) {
        return Ipynb.text(CELLS.get(name));
    }

    private static String html(String name) {
        return Ipynb.shown(CELLS.get(name), "text/html");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"state", "chart", "movie", "sweep", "own chart", "own image", "huge state", "watch", "panel"})
    void showsAWholeLargePicture(String name) throws IOException {
        byte[] png = Base64.getMimeDecoder().decode(Ipynb.shown(CELLS.get(name), "image/png"));
        assertThat(png).as(text(name)).endsWith(new byte[] {'I', 'E', 'N', 'D', (byte) 0xae, 'B', '`', (byte) 0x82});
        assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isGreaterThan(240);
        assertThat(png.length).isLessThan(700_000);
        assertThat(text(name)).isNotBlank();
    }

    @Test
    void aFigureIsStoredOnce() {
        assertThat(html("state") + html("chart")).isEmpty();
        assertThat(html("movie")).containsPattern("alt=\"\\S");
    }

    @Test
    void noCellPrintsAWarning() {
        assertThat(CELLS.values().stream().flatMap(cell -> cell.outputs().stream()))
                .noneMatch(output -> Notebook.text(output, "output_type").equals("stream"));
    }

    @Test
    void modelsPrintAsTheirCode() {
        assertThat(text("activator"))
                .isEqualTo("ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0)");
        assertThat(text("concentration")).isEqualTo("Concentration.of(ellipse(1.5, 3), ellipse(6, 3)).rotated(30)");
        assertThat(text("tiger")).startsWith("0.20144627");
    }

    @Test
    void tablesAreShortenedAndEscaped() {
        assertThat(html("table").split("<tr", -1)).hasSize(12);
        assertThat(html("long table").split("<tr", -1)).hasSizeBetween(10, 30);
        assertThat(html("long table")).contains("90 rows");
        assertThat(html("user's text")).contains("&lt;script&gt;", "&lt;b&gt;").doesNotContain("<script", "<b>");
    }

    @Test
    void filesLieBesideTheNotebook() {
        assertThat(text("files")).isEqualTo("#..\n.##\n");
        assertThat(folder.resolve("end.csv")).hasContent("1,1,-1,2,2,2,-1,1");
        assertThat(folder.resolve("copy.csv")).hasContent("0.1,1.5");
    }

    @Test
    void aPanelWithoutAPageSaysHowToGetIt() {
        assertThat(html("panel")).contains("./morphogen lab");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NaN             | ratio is NaN
            percent         | density is 50, but it must be between 0 and 1. For 50%, write 0.5.
            negative radius | radius is -1
            empty ring      | circle(3)
            small torus     | the torus is only 9 × 9
            too large       | --heap
            grouping        | Tables.summary
            """)
    void aMistakeGetsOneLine(String name, String words) {
        assertThat(CELLS.get(name).error().orElseThrow()).contains(words).hasLineCount(1);
    }

    @Test
    void aBeginnersErrorGetsAdvice() {
        assertThat(text("misspelt")).contains("strat", "Did you mean start?");
        assertThat(text("endless method"))
                .startsWith("A method calls itself without end.")
                .contains("endless()");
    }

    @Test
    void variablesOutliveMistakes() {
        assertThat(text("afterwards")).startsWith("0.3").isEqualTo(text("density"));
    }
}
