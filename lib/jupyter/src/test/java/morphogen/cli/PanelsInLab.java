package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** Live panels, and the stop button. */
abstract class PanelsInLab {
    private static final String THREADS = """
            long busy(String name) {
                return Thread.getAllStackTraces().entrySet().stream().filter(thread -> thread.getKey() != Thread.currentThread()
                    && Arrays.toString(thread.getValue()).contains(name)).count();
            }
            """;

    private final Lab lab = BrowserIT.lab;

    private void open(String arguments) throws Exception {
        lab.run(0, "var panel = Panel.open(" + arguments + ");");
        lab.untilShown(".morphogen-panel .step", "step 0");
    }

    private void pause() throws Exception {
        lab.click("Pause");
        lab.untilShown("button.go", "Go");
    }

    private void choose(String list, String option) {
        // Selenium's click on an option fires no input event, and a real click does.
        lab.browser.executeScript("""
                const [list, text] = arguments;
                list.selectedIndex = [...list.options].findIndex((option) => option.text === text);
                for (const kind of ["input", "change"]) list.dispatchEvent(new Event(kind));""", lab.find(".morphogen-panel select[aria-label='" + list + "']"), option);
    }

    private WebElement set(String dial, String value) {
        WebElement box = lab.find("input[aria-label='" + dial + ", typed']");
        box.sendKeys(Keys.chord(Keys.CONTROL, "a"), value, Keys.ENTER);
        return box;
    }

    private int step() {
        return Integer.parseInt(
                "0" + lab.find(".morphogen-panel .step").getText().replaceAll(", time.*|\\D", ""));
    }

    private double reading() {
        return Double.parseDouble(
                lab.find(".morphogen-panel .reading").getText().replaceFirst(".* ", ""));
    }

    private String picture() {
        return String.valueOf(lab.find(".canvas img").getDomAttribute("src"));
    }

    @Test
    void aPanelIsPlayedReloadedAndCopiedAsCode(@TempDir Path folder) throws Exception {
        open("Fur.of(circle(3), circle(6), 0.35), Cells.random(Grid.torus(61, 61), 0.5, 42)");
        assertThat(lab.output(0)).doesNotContain("saved picture");
        choose("speed", "50 steps a second");
        lab.click("Go");
        lab.until("a maze has grown", () -> step() > 9);
        assertThat(reading()).isBetween(0.46, 0.52);

        lab.find("input[aria-label='ratio']")
                .sendKeys(Keys.ARROW_RIGHT.toString().repeat(12));
        lab.until("the maze has broken into spots", () -> reading() < 0.38);
        pause();
        assertThat(lab.run(1, "panel.model()")).contains("Fur.of(circle(3), circle(6), 0.47)");

        WebElement radius = set("outer radius x", "40");
        lab.untilShown(".refusal", "the torus is only 61 × 61");
        lab.until("the last good setting is back", () -> "6".equals(radius.getDomProperty("value")));
        lab.screenshot("panel-fur");

        double before = reading();
        lab.find("input[aria-label='brush radius']")
                .sendKeys(Keys.ARROW_RIGHT.toString().repeat(6));
        new Actions(lab.browser)
                .moveToElement(lab.inView(lab.find(".canvas")), -120, -40)
                .clickAndHold()
                .moveByOffset(120, 40)
                .moveByOffset(120, 40)
                .release()
                .perform();
        lab.until("the stroke shows", () -> reading() > before + 0.17);
        int painted = step();
        lab.click("Go");
        lab.until("the stroke has healed", () -> step() > painted + 15);
        assertThat(reading()).isBetween(0.29, 0.38);

        lab.untilSaved("panel.model()");
        int reloaded = step();
        lab.browser.navigate().refresh();
        lab.until("the panel is back and running", () -> step() > reloaded + 10);
        pause();
        lab.untilIdle();

        String picture = picture();
        lab.find(".canvas").sendKeys(Keys.ARROW_UP, Keys.ENTER);
        lab.until("the keyboard has painted", () -> !picture().equals(picture));
        String code = copyAsCode();
        assertThat(code).contains("0.35", "0.47", "painted");
        lab.run(1, "panel.state().save(\"played.csv\");");
        assertThat(Cli.execute(folder, List.of(code, "played.save(\"copied.csv\");")))
                .allSatisfy(cell -> assertThat(cell.error()).isEmpty());
        assertThat(folder.resolve("copied.csv"))
                .hasContent(Files.readString(lab.notebook.resolveSibling("played.csv")));

        lab.click("Go");
        lab.untilShown("button.go", "Pause");
        assertThat(lab.run(1, THREADS + "busy(\"morphogen.panel\") > 0")).endsWith("true");
        lab.run(0, "// No page shows the panel any more.");
        assertThat(lab.run(1, """
                        for (int i = 0; i < 200 && busy("morphogen.panel") > 0; i++) Thread.sleep(100);
                        busy("morphogen.panel")""")).endsWith("0");
    }

    private String copyAsCode() throws Exception {
        lab.click("Copy as code");
        WebElement box = lab.find(".morphogen-panel textarea");
        lab.until("the code shows", box::isDisplayed);
        return String.valueOf(box.getDomProperty("value"));
    }

    @Test
    void theCodeOfAnInlineLambdaRuns() throws Exception {
        open("s -> cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(1)) >= s.get(\"quorum\")),"
                + " Cells.random(Grid.torus(30, 30), 0.5, 1), Slider.of(\"quorum\", 1, 9, 1, 5)");
        lab.click("Step");
        set("quorum", "4");
        lab.click("Step");
        lab.untilShown(".morphogen-panel .step", "step 2");
        String code = copyAsCode();
        assertThat(code).contains("\"quorum\", 5", "\"quorum\", 4").doesNotContain("panel");
        assertThat(lab.run(1, code + ".equals(panel.state())")).endsWith("true");
    }

    @Test
    void aPanelExplainsATypoInItsRule() throws Exception {
        lab.run(1, "Cells misspelt(Cells cells) { return cels; }");
        open("(Model<Cells>) cells -> misspelt(cells), Cells.parse(\"#.\")");
        lab.click("Step");
        lab.untilShown(".refusal", "Did you mean cells?");
    }

    @Test
    void aBodyIsTurnedWithTheMouseWhileItRuns() throws Exception {
        open("Fur.of(circle(3), circle(6), 0.35), Cells.random(Body.cone(60, 14, 5), 0.5, 1)");
        choose("speed", "100 steps a second");
        lab.click("Go");
        lab.until("the coat has settled", () -> step() > 40);
        String picture = picture();
        double density = reading();
        new Actions(lab.browser)
                .moveToElement(lab.inView(lab.find(".canvas")))
                .clickAndHold()
                .moveByOffset(40, 10)
                .moveByOffset(40, 10)
                .release()
                .perform();
        int turnedAt = step();
        lab.until(
                "it has turned, and runs on",
                () -> step() > turnedAt + 3 && !picture().equals(picture));
        pause();
        lab.screenshot("panel-body");
        assertThat(reading()).isEqualTo(density);
        assertThat(lab.run(1, "panel.code()")).containsPattern("last\\(\\)\\.seenFrom\\(-\\d\\d, \\d\\d\\)");
    }

    @Test
    void theListShowsWhichFavouriteIsOn() throws Exception {
        open("GrayScott.preset(\"tiger\"), GrayScott.tigerStart()");
        WebElement list = lab.find("select[aria-label='preset']");
        assertThat(list.getDomProperty("value")).isEqualTo("tiger");
        choose("preset", "mitosis");
        lab.until(
                "its rates show",
                () -> "0.0649".equals(lab.find("input[aria-label='k, typed']").getDomProperty("value")));
        assertThat(list.getDomProperty("value")).isEqualTo("mitosis");
        set("k", "0.075");
        lab.until("no favourite is on", () -> "".equals(list.getDomProperty("value")));
        choose("speed", "20,000 steps a second");
        lab.click("Go");
        lab.untilShown(".warning", "B has died out");
        pause();
        lab.screenshot("panel-died-out");
    }

    @Test
    void anEquationsPanelFollowsTheChemicalAndKeepsItsWarningUntilSetup() throws Exception {
        open("Equations.of(\"du/dt = lap(u) + a*u^2\", \"dv/dt = lap(v) - v\").with(\"a\", 0).withTimeStep(0.1),"
                + " Chemicals.of(\"u\", Field.random(Grid.torus(24, 24), 1, 2, 1))"
                + ".and(\"v\", Field.random(Grid.torus(24, 24), 5, 6, 2))");
        choose("chemical shown", "v");
        lab.untilShown(".reading", "meanV 5.");
        set("a", "1");
        lab.click("Go");
        lab.untilShown(".warning", "Setup");
        set("a", "0");
        lab.click("Step");
        assertThat(lab.run(1, "panel.model().toString()")).contains("\"a\", 0");
        assertThat(lab.find(".warning").getText()).contains("blown up");
        lab.screenshot("panel-blown-up");
        lab.click("Setup");
        lab.until(
                "the warning has gone",
                () -> step() == 0 && !lab.find(".warning").isDisplayed());
    }

    @Test
    void afterARestartAPanelSaysThatItHasStoppedAndNextMorningShowsItsPicture() throws Exception {
        open("(Model<Cells>) cells -> cells, Cells.parse(\"#.\\n.#\")");
        lab.untilSaved("cells -> cells");
        lab.untilSaved("2 × 2 cells");
        lab.menu("Kernel", "Restart Kernel…");
        lab.click("Restart");
        lab.untilShown(".morphogen-panel", "This panel has stopped");
        assertThat(lab.find(".morphogen-panel .controls").getDomAttribute("inert"))
                .isNotNull();
        lab.screenshot("panel-stopped");

        lab.browser.navigate().refresh();
        lab.until(
                "the widget is missed",
                () -> String.valueOf(lab.cell(0).getDomProperty("textContent")).contains("model not found"));
        assertThat(lab.output(0))
                .contains("saved picture", "run the cells above")
                .doesNotContain("Error");
        assertThat(lab.cell(0).findElement(By.tagName("img")).isDisplayed()).isTrue();
        lab.screenshot("panel-next-morning");
        lab.untilIdle();
        // Other tests tell that a cell has run by a new number in its prompt, and the numbers now start again.
        lab.menu("Edit", "Clear Outputs of All Cells");
    }

    @Test
    void anInterruptStopsTheWorkersAndKeepsTheVariablesAndRows() throws Exception {
        lab.start(0, """
                var fur = Fur.of(circle(3), circle(6), 0.35);
                var noise = Cells.random(Grid.torus(61, 61), 0.5, 1);
                Sweep.overSeeds(100).run(t -> fur.run(noise, t.seed() <= 7 ? 1 : 2_000_000_000).last())""");
        lab.until("the progress shows", () -> lab.output(0).contains("7 of 100"));
        lab.find("[data-command='notebook:interrupt-kernel']").click();
        lab.until("it is interrupted", () -> lab.output(0).contains("Interrupted."));
        assertThat(lab.run(1, THREADS + """
                        for (int i = 0; i < 10 && busy("morphogen.simulation") > 0; i++) Thread.sleep(100);
                        busy("morphogen.simulation") + " busy, " + Sweep.finishedRows().rowCount() + " rows\"""")).contains("0 busy, 7 rows");

        lab.run(0, "fur.run(noise, 9)");
        lab.until(
                "the movie has its scrubber",
                () -> lab.find(".morphogen-movie input").isDisplayed());
        lab.find(".morphogen-movie input").sendKeys(Keys.ARROW_LEFT);
        assertThat(lab.find(".morphogen-label").getText()).isEqualTo("step 8");
    }
}
