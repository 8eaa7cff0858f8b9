package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.List;
import morphogen.internal.Dice;
import morphogen.internal.Workers;

/** Makes a coat look photographed. */
final class Rendering {
    private Rendering() {}

    static BufferedImage of(BufferedImage coat, long seed) {
        Dice dice = new Dice(seed);
        int width = coat.getWidth();
        int height = coat.getHeight();
        double lampX = dice.nextDouble();
        double lampY = dice.nextDouble() < 0.5 ? 0 : 1;
        List<Channel> colours = Channel.colours(coat, level -> level).stream()
                .map(colour -> colour.blurred(0.8))
                .toList();
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            for (int x = 0; x < width; x++) {
                double dx = (double) x / width - lampX;
                double dy = (double) y / height - lampY;
                double light = 1 / (1 + 2.2 * (dx * dx + dy * dy));
                double up = dice.nextDouble();
                double grain = 36 * (up - dice.nextDouble());
                int rgb = 0;
                for (Channel colour : colours) {
                    double level = light * (25 + 0.9 * colour.values[y * width + x] + grain);
                    rgb = (rgb << 8) | (int) Math.max(0, Math.min(255, level));
                }
                image.setRGB(x, y, rgb);
            }
        }
        return image;
    }
}
