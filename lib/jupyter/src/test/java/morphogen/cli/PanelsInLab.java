package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Live panels, and the stop button. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class PanelsInLab {
    private static final String THREADS = """
            long busy(String name) {
                return Thread.getAllStackTraces().entrySet().stream().filter(thread -> thread.getKey() != Thread.currentThread()
                    && Arrays.toString(thread.getValue()).contains(name)).count();
            }
            """;

    /** Shows what version 0.2.0 saved for a panel. */
    private static final String OLD_PANEL = """
            var old = new io.github.spencerpark.jupyter.kernel.display.DisplayData("");
            old.putData("application/vnd.jupyter.widget-view+json", Map.of("version_major", 2, "model_id", "gone"));
            old.putHTML("<p>For the live panel, open this notebook with ./morphogen lab and run this cell.</p>");
            old""";

    private final Lab lab = BrowserIT.lab;

    private void open(String arguments) throws Exception {
        lab.run(0, "var panel = Panel.open(" + arguments + ");");
        lab.untilShown(".morphogen-panel .step", "step 0");
    }

    private void pause() throws Exception {
        lab.clickButton("Pause");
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
        return Integer.parseInt("0" + lab.text(".morphogen-panel .step").replaceAll(", time.*|\\D", ""));
    }

    private double reading() {
        return Double.parseDouble(lab.text(".morphogen-panel .reading").replaceFirst(".* ", ""));
    }

    private String picture() {
        return String.valueOf(lab.find(".canvas img").getDomAttribute("src"));
    }

    @Test
    void aPanelIsPlayedReloadedAndCopiedAsCode() throws Exception {
        // To the reloaded page, a panel that was closed is like one from yesterday: the kernel does not know it.
        lab.run(2, "Panel.open((Model<Cells>) cells -> cells, Cells.parse(\"#.\")).close();" + OLD_PANEL);
        open("Fur.of(circle(3), circle(6), 0.35), Cells.random(Grid.torus(61, 61), 0.5, 42)");
        assertThat(lab.output(0)).doesNotContain("saved picture");
        choose("speed", "50 steps a second");
        lab.clickButton("Go");
        lab.until("a maze has grown", () -> step() > 9);
        assertThat(reading()).isBetween(0.46, 0.52);

        pause();
        lab.find("input[aria-label='ratio']")
                .sendKeys(Keys.ARROW_RIGHT.toString().repeat(12));
        lab.clickButton("Go");
        lab.until("the maze has broken into spots", () -> reading() < 0.38);
        pause();
        assertThat(lab.run(1, "panel.model()")).contains("Fur.of(circle(3), circle(6), 0.47)");

        WebElement radius = set("outer radius x", "40");
        lab.untilShown(".refusal", "the torus is only 61 × 61");
        lab.until("the last good setting is back", () -> "6".equals(radius.getDomProperty("value")));
        lab.picture("panel-fur");

        double before = reading();
        lab.find("input[aria-label='brush radius']")
                .sendKeys(Keys.ARROW_RIGHT.toString().repeat(6));
        lab.actions()
                .moveToElement(lab.inView(lab.find(".canvas")), -120, -40)
                .clickAndHold()
                .moveByOffset(120, 40)
                .moveByOffset(120, 40)
                .release()
                .perform();
        lab.until("the stroke shows", () -> reading() > before + 0.17);
        int painted = step();
        lab.clickButton("Go");
        lab.until("the stroke has healed", () -> step() > painted + 15);
        assertThat(reading()).isBetween(0.29, 0.38);

        choose("speed", "2 steps a second");
        lab.untilSaved("panel.model()");
        int reloaded = step();
        lab.browser.navigate().refresh();
        lab.until("the panel is back and running", () -> step() > reloaded + 2);
        pause();
        lab.until(
                "the other widget is missed",
                () -> String.valueOf(lab.cell(2).getDomProperty("textContent")).contains("model not found"));
        assertThat(lab.output(2))
                .contains("saved picture", "run the cells above")
                .doesNotContain("Error");
        assertThat(lab.cell(2).findElement(By.tagName("img")).isDisplayed()).isTrue();
        lab.picture("panel-next-morning");
        assertThat(lab.output(2)).contains("For the live panel");
        lab.untilIdle();

        String picture = picture();
        lab.find(".canvas").sendKeys(Keys.ARROW_UP, Keys.ENTER);
        lab.until("the keyboard has painted", () -> !picture().equals(picture));
        String code = copyAsCode();
        assertThat(code).contains("0.35", "0.47", "painted").doesNotContain("panel");
        assertThat(lab.run(1, code + ".equals(panel.state()) && played.recipe().isComplete()"))
                .endsWith("true");

        lab.clickButton("Go");
        lab.untilShown("button.go", "Pause");
        assertThat(lab.run(1, THREADS + "busy(\"morphogen.panel\") > 0")).endsWith("true");
        lab.run(0, "// No page shows the panel any more.");
        assertThat(lab.run(1, """
                        for (int i = 0; i < 200 && busy("morphogen.panel") > 0; i++) Thread.sleep(100);
                        busy("morphogen.panel")""")).endsWith("0");
    }

    private String copyAsCode() throws Exception {
        lab.clickButton("Copy as code");
        WebElement box = lab.find(".morphogen-panel textarea");
        lab.until("the code shows", box::isDisplayed);
        return String.valueOf(box.getDomProperty("value"));
    }

    @Test
    void theCodeOfAnInlineLambdaRuns() throws Exception {
        open("s -> cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(1)) >= s.get(\"quorum\")),"
                + " Cells.random(Grid.torus(30, 30), 0.5, 1), Slider.of(\"quorum\", 1, 9, 1, 5)");
        lab.clickButton("Step");
        set("quorum", "4");
        lab.clickButton("Step");
        lab.untilShown(".morphogen-panel .step", "step 2");
        String code = copyAsCode();
        assertThat(code).contains("\"quorum\", 5", "\"quorum\", 4").doesNotContain("panel");
        assertThat(lab.run(1, code + ".equals(panel.state())")).endsWith("true");
    }

    @Test
    void aPanelExplainsATypoInItsRule() throws Exception {
        lab.run(1, "Cells misspelt(Cells cells) { return cels; }");
        open("(Model<Cells>) cells -> misspelt(cells), Cells.parse(\"#.\")");
        lab.clickButton("Step");
        lab.untilShown(".refusal", "Did you mean cells?");
    }

    @Test
    void aBodyIsTurnedWithTheMouseWhileItRuns() throws Exception {
        open("Fur.of(circle(3), circle(6), 0.35), Cells.random(Body.cone(60, 14, 5), 0.5, 1)");
        choose("speed", "100 steps a second");
        lab.clickButton("Go");
        lab.until("the coat has settled", () -> step() > 40);
        choose("speed", "5 steps a second");
        String picture = picture();
        double density = reading();
        lab.actions()
                .moveToElement(lab.inView(lab.find(".canvas")))
                .clickAndHold()
                .moveByOffset(40, 10)
                .moveByOffset(40, 10)
                .release()
                .perform();
        int turnedAt = step();
        lab.until(
                "it has turned, and runs on",
                () -> step() > turnedAt + 1 && !picture().equals(picture));
        pause();
        lab.picture("panel-body");
        assertThat(reading()).isEqualTo(density);
        assertThat(lab.run(1, "panel.code()")).containsPattern("last\\(\\)\\.seenFrom\\(-\\d\\d, \\d\\d\\)");
    }

    @Test
    void theListShowsWhichFavouriteIsOn() throws Exception {
        open("GrayScott.preset(\"tiger\"), GrayScott.spots(Grid.torus(24, 24), 2, 1)");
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
        lab.clickButton("Go");
        lab.untilShown(".warning", "B has died out");
        pause();
        lab.picture("panel-died-out");
    }

    @Test
    void anEquationsPanelFollowsTheChemicalAndKeepsItsWarningUntilSetup() throws Exception {
        open("Equations.of(\"du/dt = lap(u) + a*u^2\", \"dv/dt = lap(v) - v\").with(\"a\", 0).withTimeStep(0.1),"
                + " Chemicals.of(\"u\", Field.random(Grid.torus(24, 24), 1, 2, 1))"
                + ".and(\"v\", Field.random(Grid.torus(24, 24), 5, 6, 2))");
        choose("chemical shown", "v");
        lab.untilShown(".reading", "meanV 5.");
        set("a", "1");
        lab.clickButton("Go");
        lab.untilShown(".warning", "Setup");
        set("a", "0");
        lab.clickButton("Step");
        assertThat(lab.run(1, "panel.model().toString()")).contains("\"a\", 0");
        assertThat(lab.text(".warning")).contains("blown up");
        lab.picture("panel-blown-up");
        lab.clickButton("Setup");
        lab.until(
                "the warning has gone",
                () -> step() == 0 && !lab.find(".warning").isDisplayed());
    }

    /** Last of all, so that the new kernel need not warm up. */
    @Test
    @Order(Integer.MAX_VALUE)
    void afterARestartAPanelSaysThatItHasStopped() throws Exception {
        open("(Model<Cells>) cells -> cells, Cells.parse(\"#.\")");
        lab.menu("Kernel", "Restart Kernel…");
        lab.clickButton("Restart");
        lab.untilShown(".morphogen-panel", "This panel has stopped");
        assertThat(lab.find(".morphogen-panel .controls").getDomAttribute("inert"))
                .isNotNull();
        lab.picture("panel-stopped");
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
        assertThat(lab.text(".morphogen-label")).isEqualTo("step 8");
    }
}
