package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;

/** Answering, saving and handing in. */
abstract class WorkInLab {
    private static final String RIGHT = "Cells starrySky() {\n    return Cells.random(Grid.torus(40, 20), 0.1, 1);\n}";

    private final Lab lab = BrowserIT.lab;

    private String check() throws Exception {
        lab.select(Lab.CHECK, ".jp-InputPlaceholder");
        return lab.runSelected(Lab.CHECK);
    }

    @Test
    void theServerWantsItsToken() throws Exception {
        HttpURLConnection withoutToken = (HttpURLConnection)
                URI.create(lab.address + "/api/contents").toURL().openConnection(Proxy.NO_PROXY);
        assertThat(withoutToken.getResponseCode()).isEqualTo(403);
    }

    /** JupyterLab runs the scripts of a trusted notebook, and a stored movie needs its script to play. */
    @Test
    void aLessonIsTrustedButAChangedCopyIsNot() throws Exception {
        String lesson = Files.readString(lab.notebook.resolveSibling("00-tour.ipynb"));
        Path changed = Files.writeString(
                lab.notebook.resolveSibling("changed.ipynb"), lesson.replace("<script>", "<script>alert(1);"));
        try {
            assertThat(isTrusted("00-tour.ipynb")).isEqualTo(true);
            assertThat(isTrusted("changed.ipynb")).isEqualTo(false);
        } finally {
            Files.delete(changed);
        }
    }

    private Object isTrusted(String notebook) {
        return lab.browser.executeScript("""
                return fetch("/api/contents/" + arguments[0])
                  .then((answer) => answer.json())
                  .then((file) => file.content.cells.some((cell) => cell.metadata.trusted === true))""", notebook);
    }

    @Test
    void aTypoIsExplainedInTheAnswerAndItsCheckAndTheOpenFirstPageFollows() throws Exception {
        String[] explanation = {"Line 2", "unknown name grid", "Did you mean Grid?"};
        assertThat(lab.run(Lab.ANSWER, RIGHT.replace("Grid", "grid"))).contains(explanation);
        assertThat(check()).contains("not right yet").contains(explanation);
        lab.picture("typo");

        lab.actions()
                .doubleClick(lab.inView(lab.find(".jp-DirListing-item[title*='START.md']")))
                .perform();
        lab.untilShown(".jp-MarkdownViewer", "Handing in");
        assertThat(lab.text(".jp-MarkdownViewer")).doesNotContain("✓0.2");
        tab("test.ipynb").click();
        assertThat(lab.run(Lab.ANSWER, RIGHT.replace("return", "System.out.println(\"printed\"); return")))
                .isEmpty();
        assertThat(check()).contains("printed", "✓");
        tab("START.md").click();
        lab.untilShown(".jp-MarkdownViewer", "✓0.2");
        lab.picture("first-page");
        tab("START.md").findElement(By.className("lm-TabBar-tabCloseIcon")).click();

        assertThat(lab.run(Lab.ANSWER, RIGHT.replace("1);", "1));"))).contains("one ) too many");
        assertThat(check()).contains("not right yet", "did not compile");
    }

    private WebElement tab(String file) {
        return lab.find("#jp-main-dock-panel .lm-TabBar-tab[title*='" + file + "']");
    }

    @Test
    void noAccidentShowsTheCodeOfACheckOrASolution() throws Exception {
        WebElement check = lab.cell(Lab.CHECK);
        WebElement help = lab.cell(Lab.HELP);
        lab.type(Lab.ANSWER, RIGHT);
        lab.actions().sendKeys(Keys.DOWN, Keys.DOWN).perform();
        for (WebElement part : List.of(
                check.findElement(By.className("jp-InputPlaceholder")),
                check.findElement(By.className("jp-InputCollapser")),
                help.findElement(By.tagName("h1")),
                help.findElement(By.tagName("summary")))) {
            lab.actions().doubleClick(lab.inView(part)).click().perform();
            assertThat(check.getText() + help.getText()).doesNotContain("40, 40", "secret");
        }
        assertThat(help.getText()).contains("A torus.");
        for (int index : List.of(Lab.HELP, Lab.CHECK)) {
            lab.select(index, "h1, .jp-InputPlaceholder");
            lab.actions().sendKeys(Keys.ENTER).perform();
            assertThat(lab.cell(index).getText()).doesNotContain("40, 40", "secret");
        }
        lab.picture("folded");

        lab.menu("View", "Expand Selected Code");
        lab.until("the check opens on purpose", () -> check.getText().contains("40, 40"));
        lab.menu("View", "Collapse Selected Code");
    }

    @Test
    void aDoubleClickOnAPredictionLetsTheStudentTypeOverTheRequest() throws Exception {
        lab.scrollTo(Lab.PREDICTION);
        lab.until("the request can be double-clicked", () -> {
            lab.actions()
                    .doubleClick(lab.inView(lab.cell(Lab.PREDICTION).findElement(By.tagName("em"))))
                    .perform();
            return true;
        });
        lab.until(
                "the request is selected",
                () -> "*Double-click here, and write.*"
                        .equals(lab.browser.executeScript("return getSelection().toString()")));
        lab.actions().sendKeys("Less white.").perform();
        lab.press(Keys.CONTROL, Keys.ENTER);
        lab.untilSaved("**My prediction:** Less white.\"");
        lab.scrollTo(0);
    }

    @Test
    void slowSavesRaiseNoDialogAndLoseNoEdit() throws Exception {
        holdASave("// first");
        lab.type(2, "// second");
        lab.press(Keys.CONTROL, "s");
        // Long enough for the second save to find the file changed, if it did not wait for the first.
        Thread.sleep(500);
        releaseSaves();
        lab.untilSaved("// second");
        assertThat(lab.browser.findElements(By.className("jp-Dialog"))).isEmpty();

        holdASave("// third");
        lab.type(2, "// typed during a save");
        releaseSaves();
        lab.untilSaved("// typed during a save");
    }

    private void holdASave(String code) throws Exception {
        lab.until(
                "all is saved",
                () -> !String.valueOf(tab("test.ipynb").getDomAttribute("class"))
                        .contains("jp-mod-dirty"));
        lab.browser.executeScript("window.heldSaves = []");
        lab.type(2, code);
        lab.until(
                "autosave is under way",
                () -> Boolean.TRUE.equals(lab.browser.executeScript("return heldSaves.length > 0")));
    }

    private void releaseSaves() {
        lab.browser.executeScript("heldSaves.forEach((release) => release()); window.heldSaves = null");
    }

    @Test
    void theMenuExportsAPageThatShowsWhatTheNotebookShows() throws Exception {
        lab.run(0, "Cells.parse(\"#..#\")");
        lab.menu("File", "Save and Export Notebook As");
        lab.untilShown("#jp-mainmenu-file-notebookexport", "HTML");
        assertThat(lab.text("#jp-mainmenu-file-notebookexport").lines().map(String::strip))
                .containsExactly("HTML", "Markdown", "Executable Script");
        lab.menu("HTML");
        Path page = lab.downloads.resolve("test.html");
        lab.until("the page is downloaded", () -> Files.exists(page));
        assertThat(page).content().doesNotContainPattern("(src|href)=\"(https?:)?//");

        String notebook = lab.browser.getWindowHandle();
        lab.browser.switchTo().newWindow(WindowType.TAB).get(page.toUri().toString());
        try {
            lab.picture("export");
            assertThat(lab.text("main"))
                    .contains("The picture gone.png is not in this page", "\\nonsense is not known", "guide")
                    .doesNotContain("&", "<div", "secret", "40, 40");
            assertThat(lab.browser.findElements(By.tagName("img")))
                    .hasSizeGreaterThanOrEqualTo(4)
                    .allMatch(picture -> !"0".equals(picture.getDomProperty("naturalWidth")));
            List<WebElement> equalSigns = lab.browser.findElements(By.cssSelector("mtable mo"));
            assertThat(equalSigns).hasSize(2);
            assertThat(equalSigns.get(1).getRect().x)
                    .isEqualTo(equalSigns.get(0).getRect().x);
            assertThat(equalSigns.get(1).getRect().y)
                    .isGreaterThan(equalSigns.get(0).getRect().y);
            assertThat(lab.browser.findElements(By.cssSelector("a[href='README.md']")))
                    .isEmpty();
        } finally {
            lab.browser.close();
            lab.browser.switchTo().window(notebook);
        }
    }
}
