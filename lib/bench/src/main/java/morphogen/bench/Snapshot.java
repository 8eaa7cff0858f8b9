package morphogen.bench;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import morphogen.reaction.Diffusion;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;

/** A bad photograph of a coat. It shares no code with the library's own rendering, or with what reads it. */
final class Snapshot {
    private Snapshot() {}

    /** Two random colours, blur, light that falls to between a half and a quarter and ripples, noise, and JPEG. */
    static String save(Cells coat, int seed, int width, int height) throws IOException {
        Random dice = new Random(7_000_003L * seed);
        Model<Field> blur = Diffusion.of(0.5);
        Field soft = Models.advance(blur, coat.field().withEdges(Edges.WALLS), dice.nextInt(2, 7));
        int[] dark = dice.ints(3, 15, 90).toArray();
        int[] bright = dice.ints(3, 140, 250).toArray();
        double fall = dice.nextDouble(0.5, 0.75);
        double turn = dice.nextDouble(2 * Math.PI);
        double east = StrictMath.cos(turn);
        double south = StrictMath.sin(turn);
        double noise = dice.nextDouble(4, 12);
        double step = (double) coat.grid().width() / width;
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double u = (double) x / width - 0.5;
                double v = (double) y / height - 0.5;
                double slope = 0.5 + (u * east + v * south) / (Math.abs(east) + Math.abs(south));
                double light = (1 - fall * slope) * (0.9 + 0.1 * StrictMath.sin(9 * (u * south - v * east)));
                double share = soft.get((int) (x * step), (int) (y * step));
                int rgb = 0;
                for (int i = 0; i < 3; i++) {
                    double level = light * (dark[i] + share * (bright[i] - dark[i])) + noise * dice.nextGaussian();
                    rgb = (rgb << 8) | (int) Math.max(0, Math.min(255, level));
                }
                image.setRGB(x, y, rgb);
            }
        }
        File file = new File("target/snapshot.jpg");
        ImageIO.write(image, "jpg", file);
        return file.getPath();
    }
}
