package morphogen.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A benchmark, which runs only when asked for by name. It is here for the browser. See lib/bench/README.md. */
class PanelBench {
    private static final String MEASURE = """
            const finish = arguments[0];
            const find = (selector) => document.querySelector(".morphogen-panel " + selector);
            const picture = find(".canvas img");
            const sleep = (time) => new Promise((wake) => setTimeout(wake, time));
            const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
            const middle = () => {
              pen.drawImage(picture, picture.naturalWidth / 2, picture.naturalHeight / 2, 1, 1, 0, 0, 1, 1);
              return String(pen.getImageData(0, 0, 1, 1).data);
            };
            const delay = async (act, shows) => {
              const from = performance.now();
              act();
              do await new Promise((wake) => picture.addEventListener("load", wake, { once: true }));
              while (!shows());
              await new Promise(requestAnimationFrame);
              return Math.round(performance.now() - from);
            };
            const summary = (times) => `median ${times.sort((a, b) => a - b)[times.length >> 1]} ms, at most ${times.at(-1)} ms`;
            (async () => {
              find("button.go").click();
              await sleep(8000);
              const frames = new Set();
              picture.addEventListener("load", () => frames.add(picture.src));
              await sleep(10000);
              const rate = frames.size / 10, strokes = [], slides = [];
              const seed = find("input[aria-label='seed']"), spots = find("input[aria-label='starting spots']");
              Object.assign(spots, { value: 0 }).dispatchEvent(new Event("input"));
              await sleep(1000);
              const empty = middle();
              for (let i = 0; i < 21; i++) {
                strokes.push(await delay(() => find(".canvas").dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" })), () => middle() !== empty));
                await sleep(100 + 7 * i);
                slides.push(await delay(() => Object.assign(seed, { value: i + 2 }).dispatchEvent(new Event("input")), () => middle() === empty));
                await sleep(100 + 7 * i);
              }
              finish(`${rate} frames a second; stroke: ${summary(strokes)}; slider: ${summary(slides)}`);
            })();
            """;

    @Test
    void grayScott(@TempDir Path folder) throws Exception {
        String cell =
                "var panel = Panel.open(GrayScott.of(0.055, 0.062), GrayScott.spots(Grid.torus(256, 256), 20, 1));";
        try (Lab lab = new Lab(folder)) {
            lab.run(0, cell);
            lab.until(
                    "the panel shows",
                    () -> !lab.find(".morphogen-panel .step").getText().isEmpty());
            lab.browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
            System.out.println("Panel: " + lab.browser.executeAsyncScript(MEASURE));
        }
    }
}
