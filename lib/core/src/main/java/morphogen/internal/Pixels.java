package morphogen.internal;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Reads images, and changes their size. */
public final class Pixels {
    private static final int OPAQUE = 0xff000000;

    private Pixels() {}

    /** Each new pixel is the mean of the old ones under it, so fine patterns fade to grey and make no false stripes. */
    public static BufferedImage averaged(BufferedImage image, int width, int height) {
        BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) result.getRaster().getDataBuffer()).getData();
        int[] row = new int[image.getWidth()];
        Cover[] columns = Cover.each(image.getWidth(), width);
        Cover[] rows = Cover.each(image.getHeight(), height);
        double[] sums = new double[3 * row.length];
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            Arrays.fill(sums, 0);
            for (int i = 0; i < rows[y].shares.length; i++) {
                addTo(sums, readRow(image, rows[y].first + i, row), rows[y].shares[i]);
            }
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = columns[x].mean(sums);
            }
        }
        return result;
    }

    private static void addTo(double[] sums, int[] row, double share) {
        for (int x = 0; x < row.length; x++) {
            sums[3 * x] += share * (row[x] & 255);
            sums[3 * x + 1] += share * ((row[x] >> 8) & 255);
            sums[3 * x + 2] += share * ((row[x] >> 16) & 255);
        }
    }

    /** Along one axis, the old pixels under a new one: the first, and the share of the new one that each covers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Cover(int first, double[] shares) {
        static Cover[] each(int oldLength, int newLength) {
            double step = (double) oldLength / newLength;
            Cover[] covers = new Cover[newLength];
            for (int fresh = 0; fresh < newLength; fresh++) {
                double from = fresh * step;
                double to = (fresh + 1) * step;
                int first = (int) from;
                double[] shares = new double[Math.min(oldLength, (int) Math.ceil(to)) - first];
                Arrays.setAll(shares, i -> (Math.min(first + i + 1, to) - Math.max(first + i, from)) / step);
                covers[fresh] = new Cover(first, shares);
            }
            return covers;
        }

        /** The new pixel's colour, given the blue, green and red of each old pixel in turn. */
        int mean(double[] channels) {
            int rgb = 0;
            for (int channel = 0; channel < 3; channel++) {
                double sum = 0;
                for (int i = 0; i < shares.length; i++) {
                    sum += shares[i] * channels[3 * (first + i) + channel];
                }
                rgb |= (int) (sum + 0.5) << (8 * channel);
            }
            return rgb;
        }
    }

    /** Each new pixel is one of the old ones, given by its column and its row. */
    public static BufferedImage picked(
            BufferedImage image, int width, int height, IntUnaryOperator column, IntUnaryOperator row) {
        Raster old = image.getRaster();
        WritableRaster result = old.createCompatibleWritableRaster(width, height);
        int[] columns = IntStream.range(0, width).map(column).toArray();
        Object line = null;
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            if (line == null || row.applyAsInt(y) != row.applyAsInt(y - 1)) {
                line = picked(old, row.applyAsInt(y), columns);
            }
            result.setDataElements(0, y, width, 1, line);
        }
        return new BufferedImage(image.getColorModel(), result, image.isAlphaPremultiplied(), null);
    }

    /** Some pixels of a row, as an array of the kind that the raster stores them in. */
    private static Object picked(Raster raster, int y, int[] columns) {
        Object row = raster.getDataElements(0, y, raster.getWidth(), 1, null);
        int perPixel = raster.getNumDataElements();
        if (perPixel == 1 && row instanceof byte[] indices) {
            return picked(indices, columns);
        } else if (perPixel == 1 && row instanceof int[] colours) {
            return picked(colours, columns);
        }
        // This way suits any image, but is several times slower.
        Object chosen = Array.newInstance(row.getClass().getComponentType(), perPixel * columns.length);
        for (int x = 0; x < columns.length; x++) {
            System.arraycopy(row, perPixel * columns[x], chosen, perPixel * x, perPixel);
        }
        return chosen;
    }

    private static byte[] picked(byte[] row, int[] columns) {
        byte[] chosen = new byte[columns.length];
        for (int x = 0; x < columns.length; x++) {
            chosen[x] = row[columns[x]];
        }
        return chosen;
    }

    private static int[] picked(int[] row, int[] columns) {
        int[] chosen = new int[columns.length];
        for (int x = 0; x < columns.length; x++) {
            chosen[x] = row[columns[x]];
        }
        return chosen;
    }

    /** Each new pixel is the old one under its middle, which keeps edges sharp. */
    public static BufferedImage sampled(BufferedImage image, int width, int height) {
        return picked(image, width, height, x -> (int) ((x + 0.5) * image.getWidth() / width), y ->
                (int) ((y + 0.5) * image.getHeight() / height));
    }

    /** Fills an array with a row's colours, as {@code getRGB} does. For our own kinds of image it is much quicker. */
    public static int[] readRow(BufferedImage image, int y, int[] rgb) {
        if (image.getColorModel() instanceof IndexColorModel colours
                && colours.getTransferType() == DataBuffer.TYPE_BYTE) {
            byte[] indices = (byte[]) image.getRaster().getDataElements(0, y, rgb.length, 1, null);
            for (int x = 0; x < rgb.length; x++) {
                rgb[x] = colours.getRGB(indices[x] & 255);
            }
        } else if (image.getType() == BufferedImage.TYPE_INT_RGB) {
            image.getRaster().getDataElements(0, y, rgb.length, 1, rgb);
            for (int x = 0; x < rgb.length; x++) {
                rgb[x] |= OPAQUE;
            }
        } else {
            image.getRGB(0, y, rgb.length, 1, rgb, 0, rgb.length);
        }
        return rgb;
    }

    public static BufferedImage inFullColour(BufferedImage image) {
        Require.memory("A copy of this picture", 4L * image.getWidth() * image.getHeight());
        BufferedImage copy = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = copy.createGraphics();
        pen.drawImage(image, 0, 0, null);
        pen.dispose();
        return copy;
    }
}
