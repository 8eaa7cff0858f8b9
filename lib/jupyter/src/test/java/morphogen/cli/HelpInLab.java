package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** What only a browser can show of the kernel's help and of pictures. */
abstract class HelpInLab {
    /** Where the red pixels are on the screen, from the middle of the picture: left, top, right and bottom. */
    private static final String RED_BOX = """
            const image = arguments[0], canvas = new OffscreenCanvas(image.clientWidth, image.clientHeight);
            const pen = canvas.getContext("2d"), box = [1e4, 1e4, -1e4, -1e4];
            pen.drawImage(image, 0, 0, canvas.width, canvas.height);
            const rgba = pen.getImageData(0, 0, canvas.width, canvas.height).data;
            for (let i = 0; i < rgba.length / 4; i++) {
              if (rgba[4 * i] < 200 || rgba[4 * i + 1] > 60) continue;
              const x = i % canvas.width - (canvas.width >> 1), y = Math.floor(i / canvas.width) - (canvas.height >> 1);
              box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
            }
            return box;
            """;

    private final Lab lab = BrowserIT.lab;

    @Test
    void altTextAdviceQuestionsShiftTabAndTheReference() throws Exception {
        lab.run(0, "Cells.parse(\"#..#\")");
        lab.until(
                "the picture has its alt text",
                () -> String.valueOf(lab.find(".jp-RenderedImage img").getDomAttribute("alt"))
                        .startsWith("4 × 1 cells"));
        assertThat(lab.run(0, "2 * mean")).contains("mean has not been defined");
        lab.run(0, "?rotate");
        lab.until("the answer shows", () -> lab.output(0).contains("Concentration.rotated"));
        assertThat(lab.run(0, "Fur.of(3, 6, 0.35)")).contains("circle(3)");

        lab.type(0, "Fur.of(");
        lab.press(Keys.SHIFT, Keys.TAB);
        lab.untilShown(".jp-Tooltip", "The ratio, 0 or more");
        lab.picture("shift-tab");
        lab.actions().sendKeys(Keys.ESCAPE).perform();

        lab.menu("Help", "Morphogen Reference");
        lab.until("the reference opens", () -> {
            lab.browser.switchTo().frame(lab.find(".jp-Help iframe"));
            return true;
        });
        try {
            lab.untilShown("#Fur", "Young");
        } finally {
            lab.browser.switchTo().defaultContent();
            lab.find("#jp-main-dock-panel .lm-mod-current .lm-TabBar-tabCloseIcon")
                    .click();
        }
    }

    @Test
    void draggingAroundARedPatchDimsTheRestAndGivesTheCodeThatCropsToIt() throws Exception {
        lab.run(0, """
                Cells.of(Grid.walled(1280, 800), (x, y) -> x >= 300 && x < 900 && y >= 200 && y < 500)
                    .withPalette(Palette.of("#888888", "#ff0000")).save("red.png");
                Photo.read("red.png")""");
        lab.until("it invites a drag", () -> lab.output(0).contains("Drag on the picture"));
        WebElement image = lab.inView(lab.find(".morphogen-photo img"));
        WebElement shade = lab.browser.findElement(By.className("morphogen-shade"));
        assertThat(shade.isDisplayed()).isFalse();
        int[] box = ((List<?>) lab.browser.executeScript(RED_BOX, image))
                .stream().mapToInt(place -> ((Number) place).intValue()).toArray();
        lab.actions()
                .moveToElement(image, box[2], box[3])
                .clickAndHold()
                .moveToElement(image, box[0], box[1])
                .release()
                .perform();
        lab.until("the code shows", () -> lab.output(0).contains(".cropped("));
        assertThat(shade.isDisplayed()).isTrue();
        lab.picture("photo-crop");
        String code = lab.text(".morphogen-photo code");
        int[] crop = Pattern.compile("\\d+")
                .matcher(code)
                .results()
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
        int[] red = {300, 200, 600, 300};
        for (int i = 0; i < red.length; i++) {
            assertThat(crop[i]).as(code).isCloseTo(red[i], within(5));
        }
    }
}
