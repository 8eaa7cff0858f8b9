package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import morphogen.internal.Pixels;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.internal.Raw;

/** A number for each pixel, row by row. */
final class Channel {
    final int width;
    final int height;
    final double[] values;

    private Channel(int width, int height) {
        this.width = width;
        this.height = height;
        values = new double[width * height];
    }

    Channel(int width, int height, IntToDoubleFunction byIndex) {
        this(width, height);
        Arrays.setAll(values, byIndex);
    }

    /** 0.5 where a cell is on, and −0.5 where it is off. */
    static Channel signs(Cells cells) {
        byte[] on = Raw.bytes(cells);
        return new Channel(cells.grid().width(), cells.grid().height(), i -> on[i] - 0.5);
    }

    /** Red, green and blue, with each level from 0 to 255 passed through a curve. */
    static List<Channel> colours(BufferedImage image, IntToDoubleFunction curve) {
        double[] levels = IntStream.range(0, 256).mapToDouble(curve).toArray();
        int[] rgb = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return IntStream.of(16, 8, 0)
                .mapToObj(shift ->
                        new Channel(image.getWidth(), image.getHeight(), i -> levels[(rgb[i] >> shift) & 255]))
                .toList();
    }

    /** With so many of its pixels to each new one. */
    static BufferedImage shrunk(BufferedImage image, double factor) {
        return factor <= 1
                ? image
                : Pixels.averaged(image, fewer(image.getWidth(), factor), fewer(image.getHeight(), factor));
    }

    static int fewer(int pixels, double factor) {
        return (int) Math.max(1, Math.round(pixels / factor));
    }

    Channel with(IntToDoubleFunction byIndex) {
        return new Channel(width, height, byIndex);
    }

    Channel minus(Channel other) {
        return with(i -> values[i] - other.values[i]);
    }

    Channel part(int left, int top, int side) {
        Channel part = new Channel(side, side);
        for (int y = 0; y < side; y++) {
            System.arraycopy(values, (top + y) * width + left, part.values, y * side, side);
        }
        return part;
    }

    double mean() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The means of the second, third and fourth power of the distance from the mean. */
    record Moments(double variance, double third, double fourth) {}

    Moments moments() {
        double mean = mean();
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double value : values) {
            double off = value - mean;
            double square = off * off;
            second += square;
            third += square * off;
            fourth += square * square;
        }
        return new Moments(second / values.length, third / values.length, fourth / values.length);
    }

    /** Nearly a Gaussian blur, whose cost does not grow with sigma. The edges are mirrors. */
    Channel blurred(double sigma) {
        Workers.checkInterrupt();
        Channel result = with(i -> values[i]);
        result.blurLines(height, width, width, 1, sigma);
        result.blurLines(width, 1, height, width, sigma);
        return result;
    }

    private void blurLines(int count, int apart, int length, int step, double sigma) {
        // Three boxes, each with a part of a pixel at both ends that makes its variance exact.
        double variance = sigma * sigma / 3;
        int radius = (int) ((Math.sqrt(1 + 12 * variance) - 1) / 2);
        double end = (2 * radius + 1)
                * (variance - radius * (radius + 1) / 3.0)
                / (2 * ((radius + 1) * (radius + 1) - variance));
        double weight = 1 / (2 * radius + 1 + 2 * end);
        int[] mirrored = IntStream.range(-radius - 1, length + radius + 1)
                .map(i -> Math.floorMod(i, 2 * length))
                .map(i -> step * Math.min(i, 2 * length - 1 - i))
                .toArray();
        double[] line = new double[mirrored.length];
        for (int pass = 0; pass < 3 * count; pass++) {
            int start = pass / 3 * apart;
            for (int i = 0; i < line.length; i++) {
                line[i] = values[start + mirrored[i]];
            }
            double sum = 0;
            for (int i = 0; i <= 2 * radius; i++) {
                sum += line[i];
            }
            for (int i = 0; i < length; i++) {
                sum += line[i + 2 * radius + 1] - line[i];
                values[start + i * step] = weight * (sum + end * (line[i] + line[i + 2 * radius + 2]));
            }
        }
    }

    /** The cells where it is above 0, when so many columns and rows of it are stretched over a grid. */
    Cells positive(Grid grid, double columns, double rows) {
        Plane plane = Raw.plane(Raw.grid(width, height, grid.edges()));
        return Recipe.unrecorded(() -> Cells.of(grid, (x, y) -> {
            double across = (x + 0.5) * columns / grid.width() - 0.5;
            return plane.between(values, across, (y + 0.5) * rows / grid.height() - 0.5) > 0;
        }));
    }

    /** The mix of three colours in which they vary most, their first principal component. Bright is high. */
    static double[] mainAxis(List<Channel> colours) {
        double[][] covariance = covariance(colours.get(0), colours.get(1), colours.get(2));
        double[] axis = {0.53, 0.81, 0.25};
        for (int round = 0; round < 12; round++) {
            double[] next = new double[3];
            for (int a = 0; a < 3; a++) {
                next[a] = covariance[a][0] * axis[0] + covariance[a][1] * axis[1] + covariance[a][2] * axis[2];
            }
            double length = Math.copySign(
                    Math.sqrt(next[0] * next[0] + next[1] * next[1] + next[2] * next[2]),
                    299 * next[0] + 587 * next[1] + 114 * next[2]);
            axis = length == 0 ? axis : new double[] {next[0] / length, next[1] / length, next[2] / length};
        }
        return axis;
    }

    /** The sums of the products of each two colours' distances from their means. One pass finds all six. */
    private static double[][] covariance(Channel red, Channel green, Channel blue) {
        double[] means = {red.mean(), green.mean(), blue.mean()};
        double rr = 0;
        double rg = 0;
        double rb = 0;
        double gg = 0;
        double gb = 0;
        double bb = 0;
        for (int i = 0; i < red.values.length; i++) {
            double r = red.values[i] - means[0];
            double g = green.values[i] - means[1];
            double b = blue.values[i] - means[2];
            rr += r * r;
            rg += r * g;
            rb += r * b;
            gg += g * g;
            gb += g * b;
            bb += b * b;
        }
        return new double[][] {{rr, rg, rb}, {rg, gg, gb}, {rb, gb, bb}};
    }

    static Channel mixed(List<Channel> colours, double[] axis) {
        double[] red = colours.get(0).values;
        double[] green = colours.get(1).values;
        double[] blue = colours.get(2).values;
        return colours.get(0).with(i -> axis[0] * red[i] + axis[1] * green[i] + axis[2] * blue[i]);
    }
}
