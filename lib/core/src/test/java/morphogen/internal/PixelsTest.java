package morphogen.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Random;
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
