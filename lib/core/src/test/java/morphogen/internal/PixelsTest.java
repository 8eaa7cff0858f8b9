package morphogen.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import morphogen.internal.files.Png;
import org.junit.jupiter.api.Test;

class PixelsTest {
    private static BufferedImage noise(int width, int height, int type) {
        BufferedImage image = new BufferedImage(width, height, type);
        image.setRGB(
                0,
                0,
                width,
                height,
                new Random(type).ints(width * (long) height).toArray(),
                0,
                width);
        return image;
    }

    @Test
    void aRowIsWhatJavaItselfReadsFromEveryKindOfImage() {
        for (int type = BufferedImage.TYPE_INT_RGB; type <= BufferedImage.TYPE_BYTE_INDEXED; type++) {
            BufferedImage part = noise(12, 5, type).getSubimage(3, 1, 7, 3);
            assertThat(Pixels.readRow(part, 2, new int[7])).isEqualTo(part.getRGB(0, 2, 7, 1, null, 0, 7));
        }
    }

    @Test
    void pickedPixelsKeepTheirColoursInEveryKindOfImage() {
        for (int type = BufferedImage.TYPE_INT_RGB; type <= BufferedImage.TYPE_BYTE_INDEXED; type++) {
            BufferedImage part = noise(12, 5, type).getSubimage(3, 1, 7, 3);
            BufferedImage picked = Pixels.picked(part, 10, 6, x -> 3 * x % 7, y -> 2 - y / 2);
            for (int i = 0; i < 60; i++) {
                assertThat(picked.getRGB(i % 10, i / 10))
                        .as("type %d", type)
                        .isEqualTo(part.getRGB(3 * (i % 10) % 7, 2 - i / 20));
            }
        }
    }

    @Test
    void eachPixelKeepsItsColourOrGetsTheNearestInThePalette() {
        BufferedImage few = Pixels.inFullColour(Pixels.sampled(noise(16, 16, BufferedImage.TYPE_INT_RGB), 50, 40));
        assertThat(colours(FewerColours.of(few))).isEqualTo(colours(few));

        int[] many = colours(noise(70, 70, BufferedImage.TYPE_INT_RGB));
        int[] fewer = colours(FewerColours.of(noise(70, 70, BufferedImage.TYPE_INT_RGB)));
        int[] palette = Arrays.stream(fewer).distinct().toArray();
        assertThat(palette).hasSizeBetween(64, 256);
        for (int i = 0; i < many.length; i += 7) {
            int wanted = many[i];
            assertThat(Arrays.stream(palette)
                            .map(colour -> distance(colour, wanted))
                            .min())
                    .hasValue(distance(fewer[i], wanted));
        }
    }

    @Test
    void aFlatPngKeepsItsPixelsAndItsNotes() throws IOException {
        for (int type = BufferedImage.TYPE_INT_RGB; type <= BufferedImage.TYPE_BYTE_INDEXED; type++) {
            BufferedImage image = Pixels.sampled(noise(9, 7, type), 31, 16).getSubimage(2, 1, 27, 14);
            assertThat(colours(ImageIO.read(new ByteArrayInputStream(Png.encodeFlat(image, Map.of())))))
                    .isEqualTo(colours(ImageIO.read(new ByteArrayInputStream(Png.encode(image, Map.of())))));
        }
        // PNG counts the row above an image as zeros. This image's first row is zeros too, so it is a repeat.
        BufferedImage sheet = new BufferedImage(20, 9, BufferedImage.TYPE_INT_RGB);
        sheet.setRGB(3, 4, 0xff8800);
        byte[] png = Png.encodeFlat(FewerColours.of(sheet), Map.of("Title", "Größe"));
        assertThat(colours(ImageIO.read(new ByteArrayInputStream(png)))).isEqualTo(colours(sheet));
        assertThat(Png.notes("sheet.png", png)).isEqualTo(Map.of("Title", "Größe"));
    }

    private static int[] colours(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static int distance(int one, int other) {
        return IntStream.of(0, 8, 16)
                .map(shift -> ((one >> shift) & 255) - ((other >> shift) & 255))
                .map(gap -> gap * gap)
                .sum();
    }

    /** Cut each old pixel into 3 × 2 parts. Each new pixel then covers exactly 7 × 5 of those parts. */
    @Test
    void aSmallerPictureHoldsTheMeansOfThePixelsUnderIt() {
        BufferedImage old = noise(7, 5, BufferedImage.TYPE_INT_RGB);
        BufferedImage small = Pixels.averaged(old, 3, 2);
        for (int pixel = 0; pixel < 6; pixel++) {
            int x = pixel % 3;
            int y = pixel / 3;
            for (int shift = 0; shift <= 16; shift += 8) {
                double sum = 0;
                for (int part = 0; part < 35; part++) {
                    sum += (old.getRGB((7 * x + part % 7) / 3, (5 * y + part / 7) / 2) >> shift) & 255;
                }
                assertThat((double) ((small.getRGB(x, y) >> shift) & 255)).isCloseTo(sum / 35, within(0.5));
            }
        }
    }
}
