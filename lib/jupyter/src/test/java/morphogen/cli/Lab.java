package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** `lab`, from a jar on its own, with a notebook open in Chromium. */
final class Lab implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/\\S*(\\?token=\\w+)");

    final ChromeDriver browser;
    final Path notebook;
    final String address;
    private final Process server;

    Lab(Path folder, List<String> cells) throws IOException, InterruptedException {
        Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<Path> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            String missing = "The browser tests need chromium and chromedriver on the PATH.";
            assertThat(Boolean.getBoolean("browser.required")).as(missing).isFalse();
            System.err.println("Skipped: " + missing);
            assumeTrue(false, missing);
        }
        Jupyter.ready(Cli.COURSE, new Heap());
        notebook = Ipynb.write(folder.resolve("notebooks/test.ipynb"), cells);
        Path log = folder.resolve("lab.log");
        ProcessBuilder lab = Cli.command(Cli.copyTo(folder), folder, "lab", "--no-browser", "--port", 18_888);
        lab.environment()
                .put("JUPYTERLAB_WORKSPACES_DIR", folder.resolve("workspaces").toString());
        lab.environment()
                .put("JUPYTERLAB_SETTINGS_DIR", folder.resolve("settings").toString());
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get().toFile())
                        .build(),
                new ChromeOptions()
                        .setBinary(chromium.get().toFile())
                        .addArguments(
                                "--headless=new",
                                "--no-sandbox",
                                "--disable-gpu",
                                "--disable-dev-shm-usage",
                                "--disable-component-update",
                                "--window-size=1300,1500",
                                // Offline: nothing but the server can be reached.
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        server = lab.redirectErrorStream(true).redirectOutput(log.toFile()).start();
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

    private static Optional<Path> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    void until(String what, BooleanSupplier condition) throws InterruptedException, IOException {
        for (long end = System.nanoTime() + 90_000_000_000L; System.nanoTime() < end; Thread.sleep(100)) {
            try {
                if (condition.getAsBoolean()) {
                    return;
                }
            } catch (WebDriverException notThereYet) {
                // The page is still being built.
            }
        }
        throw new AssertionError(
                "Waited in vain until " + what + ". See " + screenshot("failure-" + what.replaceAll("\\W+", "-")));
    }

    void untilIdle() throws InterruptedException, IOException {
        until("the kernel is idle", () -> find("#jp-main-statusbar").getText().contains("Java (Morphogen) | Idle"));
    }

    WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    WebElement cell(int index) {
        return find(".jp-Cell[data-windowed-list-index='" + index + "']");
    }

    String output(int index) {
        return cell(index).findElement(By.cssSelector(".jp-OutputArea")).getText();
    }

    private String prompt(int index) {
        return cell(index).findElement(By.cssSelector(".jp-InputPrompt")).getText();
    }

    /** Starts a cell, and does not wait for it. */
    void start(int index) {
        WebElement prompt = cell(index).findElement(By.cssSelector(".jp-InputPrompt"));
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", prompt);
        prompt.click();
        new Actions(browser)
                .keyDown(Keys.CONTROL)
                .sendKeys(Keys.ENTER)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    String run(int index) throws InterruptedException, IOException {
        String before = prompt(index);
        start(index);
        until("cell " + index + " has run", () -> {
            String now = prompt(index);
            return now.matches("\\[\\d+]:") && !now.equals(before);
        });
        return output(index);
    }

    Path screenshot(String name) throws IOException {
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
