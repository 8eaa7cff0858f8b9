package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.files.Disk;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** `lab`, from a jar on its own, with a notebook open in Chromium. Tests type their code into its cells. */
final class Lab implements AutoCloseable {
    /** The notebook has three free cells, an exercise of three cells, a text for the exported page, and a prediction. */
    static final int ANSWER = 3;

    static final int CHECK = 4;
    static final int HELP = 5;
    static final int PREDICTION = 7;

    private static final List<String> CELLS = List.of(
            "",
            "",
            "",
            "Cells starrySky() {\n    return todo();\n}",
            "Check.exercise(\"0.2\", () -> Check.between(\"Its width\", starrySky().grid().width(), 40, 40))",
            "# Help\n<details><summary>Hint</summary>\n\nA torus.\n</details>\n"
                    + "<details><summary>Solution</summary>\n\nThe secret is 40.\n</details>",
            """
            # Report
            $$\\begin{aligned} x &= 1 \\\\ yy &= 2 \\end{aligned}$$

            ![a](<attachment:my shot.png>) <img src="attachment:my shot.png" alt="b"> ![c](local%20two.png)
            ![d](gone.png) $\\nonsense x$ [guide](README.md)""",
            "# Guess\n**My prediction:** *Double-click here, and write.*");

    private static final String DOT =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

    /** While window.heldSaves is a list, the server's answer to each save waits in it, as on a very busy machine. */
    private static final String SLOW_SAVES = """
            const usualFetch = window.fetch;
            window.fetch = async (request, ...more) => {
              const response = await usualFetch(request, ...more);
              if (window.heldSaves && request.method === "PUT" && request.url.includes("/api/contents/")) {
                await new Promise((release) => window.heldSaves.push(release));
              }
              return response;
            };""";

    /** For a failure on a machine whose screenshots are not kept. */
    private static final String PAGE_IN_WORDS = """
            const focus = document.activeElement;
            return `The focus is on ${focus.className}, in cell ${focus.closest(".jp-Cell")?.dataset.windowedListIndex}.`
              + " The page shows: " + document.body.innerText.replace(/\\s+/g, " ").slice(0, 3000)""";

    private static final long PATIENCE_NANOS = Long.getLong("lab.seconds", 90) * 1_000_000_000L;

    private static final Pattern ADDRESS = Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/\\S*(\\?token=\\w+)");

    /** Selenium warns that it has no bindings for this version of Chromium's DevTools, which we do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    final ChromeDriver browser;
    final Path downloads;
    final Path notebook;
    final String address;
    private final Process server;

    Lab(Path folder) throws IOException, InterruptedException {
        Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<Path> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            String missing = "The browser tests need chromium and chromedriver on the PATH.";
            assertThat(Boolean.getBoolean("browser.required")).as(missing).isFalse();
            System.err.println("Skipped: " + missing);
            assumeTrue(false, missing);
        }
        Jupyter.ready(Cli.COURSE, new Heap());
        notebook = writeNotebook(folder.resolve("notebooks/test.ipynb"));
        downloads = folder.resolve("downloads");
        Disk.write(
                folder.resolve("settings/@jupyterlab/docmanager-extension/plugin.jupyterlab-settings"),
                "{\"autosaveInterval\": 2}");
        Path log = folder.resolve("lab.log");
        ProcessBuilder lab = Cli.command(Cli.copyTo(folder), folder, "lab", "--no-browser", "--port", 18_888);
        lab.environment()
                .put("JUPYTERLAB_WORKSPACES_DIR", folder.resolve("workspaces").toString());
        lab.environment()
                .put("JUPYTERLAB_SETTINGS_DIR", folder.resolve("settings").toString());
        server = lab.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            browser = startBrowser(chromium.get(), driver.get(), downloads);
        } catch (RuntimeException e) {
            server.destroy();
            throw e;
        }
        try {
            Matcher found = ADDRESS.matcher("");
            until(
                    "the address is printed",
                    () -> found.reset(contentOf(log.toFile())).find());
            address = found.group(1);
            browser.get(address + "/lab/tree/test.ipynb" + found.group(2));
            untilIdle();
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    private static Path writeNotebook(Path file) throws IOException {
        Ipynb.write(file, CELLS);
        Files.write(file.resolveSibling("local two.png"), Base64.getDecoder().decode(DOT));
        return Files.writeString(file, Notebook.withCells(Files.readString(file), cell -> {
            switch (CELLS.indexOf(Notebook.text(cell, "source"))) {
                case CHECK ->
                    cell.add(
                            "metadata",
                            new JsonParser().parse("{jupyter: {source_hidden: true}, morphogen: {role: check}}"));
                case HELP -> cell.add("metadata", new JsonParser().parse("{morphogen: {role: help}}"));
                case PREDICTION -> cell.add("metadata", new JsonParser().parse("{morphogen: {role: prediction}}"));
                case HELP + 1 ->
                    cell.add("attachments", new JsonParser().parse("{'my shot.png': {'image/png': '" + DOT + "'}}"));
                default -> {}
            }
        }));
    }

    private static ChromeDriver startBrowser(Path chromium, Path driver, Path downloads) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.toFile())
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()))
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-component-update",
                        "--disable-smooth-scrolling",
                        "--force-prefers-reduced-motion",
                        "--window-size=1100,1100",
                        // Offline: nothing but the server can be reached.
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.ACCEPT);
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.toFile())
                        .build(),
                options);
        browser.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", SLOW_SAVES));
        return browser;
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    void until(String what, BooleanSupplier condition) throws InterruptedException, IOException {
        for (long end = System.nanoTime() + PATIENCE_NANOS; System.nanoTime() < end; Thread.sleep(100)) {
            try {
                if (condition.getAsBoolean()) {
                    return;
                }
            } catch (WebDriverException notThereYet) {
                // The page is still being built.
            }
        }
        throw new AssertionError("Waited in vain until " + what + ". See "
                + screenshot("failure-" + what.replaceAll("\\W+", "-")) + ". " + browser.executeScript(PAGE_IN_WORDS));
    }

    void untilIdle() throws InterruptedException, IOException {
        until("the kernel is idle", () -> text("#jp-main-statusbar").contains("Java (Morphogen) | Idle"));
    }

    WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** What an element shows, or "". Selenium's getText sends a large script each time, and takes ten times as long. */
    String text(String selector) {
        return String.valueOf(browser.executeScript(
                        "const found = document.querySelector(arguments[0]);"
                                + " return found?.checkVisibility() ? found.innerText : ''",
                        selector))
                .strip();
    }

    private static String cellSelector(int index) {
        return ".jp-Cell[data-windowed-list-index='" + index + "']";
    }

    WebElement cell(int index) {
        return find(cellSelector(index));
    }

    /** JupyterLab puts a cell on the page only when it is near the part that shows. */
    void scrollTo(int index) throws InterruptedException, IOException {
        until("cell " + index + " is on the page", () -> {
            browser.executeScript(
                    "const page = document.querySelector('.jp-Notebook .jp-WindowedPanel-outer');"
                            + " page.scrollTop = arguments[0] * page.scrollHeight",
                    (double) index / (CELLS.size() - 1));
            return cell(index).isDisplayed();
        });
    }

    /** Clicks a part of a cell until the keys go to that cell. A click misses if the page moves just then. */
    void select(int index, String part) throws InterruptedException, IOException {
        until("cell " + index + " is selected", () -> {
            inView(cell(index).findElement(By.cssSelector(part))).click();
            return !browser.findElements(By.cssSelector(cellSelector(index) + ".jp-mod-active:focus-within"))
                    .isEmpty();
        });
    }

    /** Waits until an element shows some words. */
    void untilShown(String selector, String words) throws InterruptedException, IOException {
        until(selector + " shows " + words, () -> text(selector).contains(words));
    }

    void clickButton(String label) throws InterruptedException, IOException {
        until("there is a button " + label, () -> {
            browser.findElement(By.xpath("//button[.='" + label + "']")).click();
            return true;
        });
    }

    Actions actions() {
        return new Actions(browser, Duration.ZERO);
    }

    void menu(String... path) throws InterruptedException, IOException {
        for (String item : path) {
            until("the menu has " + item, () -> {
                browser.findElement(By.xpath("//div[contains(@class, '-itemLabel') and text()='" + item + "']"))
                        .click();
                return true;
            });
        }
    }

    WebElement inView(WebElement element) {
        browser.executeScript("arguments[0].scrollIntoView({block: 'nearest'})", element);
        return element;
    }

    void press(Keys held, CharSequence key) {
        new Actions(browser).keyDown(held).sendKeys(key).keyUp(held).perform();
    }

    String output(int index) {
        return text(cellSelector(index) + " .jp-OutputArea");
    }

    void untilSaved(String words) throws InterruptedException, IOException {
        until(
                "the notebook is saved with " + words,
                () -> contentOf(notebook.toFile()).contains(words));
    }

    /** Replaces a cell's code. It goes in as pasted text does, so the editor adds no brackets. */
    void type(int index, String code) {
        browser.executeScript("arguments[0].focus()", inView(cell(index).findElement(By.cssSelector(".cm-content"))));
        press(Keys.CONTROL, "a");
        browser.executeCdpCommand("Input.insertText", Map.of("text", code));
    }

    private String prompt(int index) {
        // A folded cell has a prompt only beside its result. Printed text may come before that, with an empty prompt.
        return text(cellSelector(index) + " :is(.jp-InputArea-prompt, .jp-OutputPrompt):not(:empty)");
    }

    /** Starts a cell with new code, and does not wait for it. */
    void start(int index, String code) {
        type(index, code);
        press(Keys.CONTROL, Keys.ENTER);
    }

    /** Runs a cell with new code, and gives its output. */
    String run(int index, String code) throws InterruptedException, IOException {
        type(index, code);
        return runSelected(index);
    }

    String runSelected(int index) throws InterruptedException, IOException {
        String before = prompt(index);
        press(Keys.CONTROL, Keys.ENTER);
        until("cell " + index + " has run", () -> {
            String now = prompt(index);
            return now.matches("\\[\\d+]:") && !now.equals(before);
        });
        // JupyterLab draws an output in the frame after it has come.
        browser.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
        return output(index);
    }

    /** With -Dlab.pictures=true, keeps a screenshot to look at. */
    void picture(String name) throws IOException {
        if (Boolean.getBoolean("lab.pictures")) {
            screenshot(name);
        }
    }

    private Path screenshot(String name) throws IOException {
        return Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        try {
            browser.quit();
        } finally {
            server.destroy();
            server.onExit().join();
        }
    }
}
