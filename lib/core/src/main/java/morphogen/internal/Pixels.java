package morphogen.internal;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Changes the size and colour depth of images. */
public final class Pixels {
    private Pixels() {}

    /** Each new pixel is the mean of the old ones under it, so fine patterns fade to grey and make no false stripes. */
    public static BufferedImage averaged(BufferedImage image, int width, int height) {
        BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] row = new int[image.getWidth()];
        double stepX = (double) image.getWidth() / width;
        double stepY = (double) image.getHeight() / height;
        double[] sums = new double[3 * row.length];
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            Arrays.fill(sums, 0);
            for (int oldY = (int) (y * stepY); oldY < Math.min(image.getHeight(), (y + 1) * stepY); oldY++) {
                readRow(image, oldY, row);
                double share = overlap(oldY, y, stepY);
                for (int x = 0; x < row.length; x++) {
                    sums[3 * x] += share * (row[x] & 255);
                    sums[3 * x + 1] += share * ((row[x] >> 8) & 255);
                    sums[3 * x + 2] += share * ((row[x] >> 16) & 255);
                }
            }
            for (int x = 0; x < width; x++) {
                int rgb = 0;
                for (int channel = 0; channel < 3; channel++) {
                    double sum = 0;
                    for (int oldX = (int) (x * stepX); oldX < Math.min(row.length, (x + 1) * stepX); oldX++) {
                        sum += overlap(oldX, x, stepX) * sums[3 * oldX + channel];
                    }
                    rgb |= (int) (sum + 0.5) << (8 * channel);
                }
                result.setRGB(x, y, rgb);
            }
        }
        return result;
    }

    /** Each new pixel is one of the old ones, given by its column and its row. */
    public static BufferedImage picked(
            BufferedImage image, int width, int height, IntUnaryOperator column, IntUnaryOperator row) {
        WritableRaster result = image.getRaster().createCompatibleWritableRaster(width, height);
        int[] columns = IntStream.range(0, width).map(column).toArray();
        int[] old = new int[image.getWidth()];
        int[] fresh = new int[width];
        Object line = null;
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            if (y > 0 && row.applyAsInt(y) == row.applyAsInt(y - 1)) {
                line = result.getDataElements(0, y - 1, width, 1, line);
                result.setDataElements(0, y, width, 1, line);
                continue;
            }
            for (int band = 0; band < result.getNumBands(); band++) {
                image.getRaster().getSamples(0, row.applyAsInt(y), old.length, 1, band, old);
                for (int x = 0; x < width; x++) {
                    fresh[x] = old[columns[x]];
                }
                result.setSamples(0, y, width, 1, band, fresh);
            }
        }
        return new BufferedImage(image.getColorModel(), result, false, null);
    }

    /** Each new pixel is the old one under its middle, which keeps edges sharp. */
    public static BufferedImage sampled(BufferedImage image, int width, int height) {
        return picked(image, width, height, x -> (int) ((x + 0.5) * image.getWidth() / width), y ->
                (int) ((y + 0.5) * image.getHeight() / height));
    }

    /** The share of a new pixel that an old one covers. */
    private static double overlap(int old, int fresh, double step) {
        return (Math.min(old + 1, (fresh + 1) * step) - Math.max(old, fresh * step)) / step;
    }

    private static void readRow(BufferedImage image, int y, int[] rgb) {
        if (image.getColorModel() instanceof IndexColorModel colours) {
            image.getRaster().getSamples(0, y, rgb.length, 1, 0, rgb);
            Arrays.setAll(rgb, x -> colours.getRGB(rgb[x]));
        } else {
            image.getRGB(0, y, rgb.length, 1, rgb, 0, rgb.length);
        }
    }

    public static BufferedImage inFullColour(BufferedImage image) {
        Require.memory("A copy of this picture", 4L * image.getWidth() * image.getHeight());
        BufferedImage copy = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = copy.createGraphics();
        pen.drawImage(image, 0, 0, null);
        pen.dispose();
        return copy;
    }

    /** In 256 colours, which takes a third of the bytes. */
    public static BufferedImage indexed(BufferedImage image) {
        int[] rgb = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        Map<Integer, Integer> counts = new HashMap<>();
        for (int i = 0, end; i < rgb.length; i = end) {
            end = endOfRun(rgb, i);
            counts.merge(rgb[i] & 0xffffff, end - i, Integer::sum);
        }
        int[] palette = palette(counts);
        IndexColorModel model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage result =
                new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
        byte[] indices = ((DataBufferByte) result.getRaster().getDataBuffer()).getData();
        Map<Integer, Integer> nearest = new HashMap<>();
        for (int i = 0, end; i < rgb.length; i = end) {
            end = endOfRun(rgb, i);
            Arrays.fill(
                    indices,
                    i,
                    end,
                    nearest.computeIfAbsent(rgb[i], colour -> nearest(palette, colour))
                            .byteValue());
        }
        return result;
    }

    private static int[] palette(Map<Integer, Integer> counts) {
        int[] commonFirst = counts.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .mapToInt(Map.Entry::getKey)
                .toArray();
        // Leaves out near twins, more boldly each round, until the rare colours get a place too.
        for (int closest = 0; ; closest = 2 * closest + 2) {
            int[] chosen = new int[257];
            int count = 0;
            for (int i = 0; i < commonFirst.length && count <= 256; i++) {
                if (!anyWithin(closest, commonFirst[i], chosen, count)) {
                    chosen[count++] = commonFirst[i];
                }
            }
            if (count <= 256) {
                return Arrays.copyOf(chosen, count);
            }
        }
    }

    private static boolean anyWithin(int limit, int colour, int[] others, int count) {
        for (int i = 0; i < count; i++) {
            if (distance(colour, others[i]) <= limit) {
                return true;
            }
        }
        return false;
    }

    private static int endOfRun(int[] rgb, int start) {
        int end = start + 1;
        while (end < rgb.length && rgb[end] == rgb[start]) {
            end++;
        }
        return end;
    }

    private static int nearest(int[] palette, int colour) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < palette.length && least > 0; i++) {
            int distance = distance(palette[i], colour);
            if (distance < least) {
                least = distance;
                best = i;
            }
        }
        return best;
    }

    private static int distance(int one, int other) {
        int sum = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int difference = ((one >> shift) & 255) - ((other >> shift) & 255);
            sum += difference * difference;
        }
        return sum;
    }
}
