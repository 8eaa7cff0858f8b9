package morphogen.space.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import morphogen.internal.Cache;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/**
 * Convolves fields on a plane with one kernel, by the overlap-save method. The plane is cut into overlapping tiles that
 * fit the processor's cache. Each tile is Fourier transformed, multiplied by the kernel's transform, and transformed
 * back. Its rim is spoilt by wrapping round, and is thrown away.
 *
 * <p>The transform is written here, and not taken from a library, so that it can work on whole rows at once, which Java
 * turns into vector instructions. The waves are never needed in their order, so they are never sorted.
 */
public final class Convolution {
    private static final int LONGEST_SIDE = 1001;

    /** A kernel with at most so many cells is summed directly, which is quicker and keeps whole numbers exact. */
    private static final int SMALL = 25;

    /** A rule uses the same few kernels at every step. */
    private static final Cache<Convolution> KEPT = new Cache<>(4);

    private final Plane kernel;
    private final double[] weights;
    private final Plane plane;
    private final int width;
    private final int height;
    private final double[] cosines;
    private final double[] sines;
    private final Tile waves;

    /** Complex numbers in rows. A real kernel keeps the two parts apart, so they can hold two tiles of the field. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Tile(double[][] real, double[][] imaginary) {
        Tile(int rows, int columns) {
            this(new double[rows][columns], new double[rows][columns]);
        }

        Tile turnedInto(Tile other) {
            transpose(real, other.real);
            transpose(imaginary, other.imaginary);
            return other;
        }
    }

    private Convolution(Plane kernel, double[] weights, Plane plane) {
        this.kernel = kernel;
        this.weights = weights;
        this.plane = plane;
        width = tileSide(kernel.width(), plane.width());
        height = tileSide(kernel.height(), plane.height());
        Require.memory("This convolution", 16L * (1 + 2 * Workers.threads()) * width * height);
        int turn = Math.max(width, height);
        cosines = IntStream.range(0, turn / 2)
                .mapToDouble(i -> StrictMath.cos(2 * Math.PI * i / turn))
                .toArray();
        sines = IntStream.range(0, turn / 2)
                .mapToDouble(i -> -StrictMath.sin(2 * Math.PI * i / turn))
                .toArray();
        Tile padded = new Tile(height, width);
        for (int i = 0; i < weights.length; i++) {
            padded.real[i / kernel.width()][i % kernel.width()] = weights[i] / width / height;
        }
        waves = forward(forward(padded).turnedInto(new Tile(width, height)));
    }

    public static Plane requireKernel(Plane kernel) {
        if (kernel.width() % 2 == 0
                || kernel.height() % 2 == 0
                || Math.max(kernel.width(), kernel.height()) > LONGEST_SIDE) {
            throw new Mistake(
                    "The kernel is %d × %d, but its sides must be odd, so that it has a middle cell, and at most %,d.",
                    kernel.width(), kernel.height(), LONGEST_SIDE);
        }
        return kernel;
    }

    public static Convolution of(Plane kernel, double[] weights, Plane plane) {
        return KEPT.get(
                known -> known.plane.equals(plane)
                        && known.kernel.equals(kernel)
                        && Arrays.equals(known.weights, weights),
                () -> new Convolution(kernel, weights, plane));
    }

    /** A power of two that is at least three kernels long, unless a smaller one holds the whole field. */
    private static int tileSide(int kernelSide, int fieldSide) {
        int least = Math.min(Math.max(64, 3 * (kernelSide - 1)), fieldSide + kernelSide - 1);
        return Integer.highestOneBit(2 * least - 1);
    }

    public void apply(double[] values, double[] sums) {
        if (weights.length <= SMALL) {
            sumDirectly(values, sums);
            return;
        }
        int columns = (plane.width() - 1) / (width - kernel.width() + 1) + 1;
        int tiles = columns * ((plane.height() - 1) / (height - kernel.height() + 1) + 1);
        Workers.inBands((tiles + 1) / 2, 2, (from, to) -> {
            Tile tile = new Tile(height, width);
            Tile turned = new Tile(width, height);
            for (int pair = from; pair < to; pair++) {
                Workers.checkInterrupt();
                int second = Math.min(2 * pair + 1, tiles - 1);
                load(values, 2 * pair, columns, tile.real);
                load(values, second, columns, tile.imaginary);
                forward(forward(tile).turnedInto(turned));
                for (int row = 0; row < width; row++) {
                    multiply(turned.real[row], turned.imaginary[row], waves.real[row], waves.imaginary[row]);
                }
                backward(backward(turned).turnedInto(tile));
                store(tile.imaginary, second, columns, sums);
                store(tile.real, 2 * pair, columns, sums);
            }
        });
    }

    private void sumDirectly(double[] values, double[] sums) {
        for (int y = 0; y < plane.height(); y++) {
            Workers.checkInterrupt();
            for (int i = 0; i < weights.length; i++) {
                int row = plane.index(0, y + kernel.height() / 2 - i / kernel.width());
                int shift = kernel.width() / 2 - i % kernel.width();
                for (int x = 0; x < plane.width(); x++) {
                    sums[y * plane.width() + x] += weights[i] * values[row + plane.column(x + shift)];
                }
            }
        }
    }

    private void load(double[] values, int tile, int columns, double[][] rows) {
        int left = tile % columns * (width - kernel.width() + 1) - kernel.width() / 2;
        int top = tile / columns * (height - kernel.height() + 1) - kernel.height() / 2;
        for (int y = 0; y < height; y++) {
            int row = plane.index(0, top + y);
            if (left >= 0 && left + width <= plane.width()) {
                System.arraycopy(values, row + left, rows[y], 0, width);
            } else {
                for (int x = 0; x < width; x++) {
                    rows[y][x] = values[row + plane.column(left + x)];
                }
            }
        }
    }

    private void store(double[][] rows, int tile, int columns, double[] sums) {
        int across = width - kernel.width() + 1;
        int down = height - kernel.height() + 1;
        int left = tile % columns * across;
        int top = tile / columns * down;
        for (int y = 0; y < Math.min(down, plane.height() - top); y++) {
            System.arraycopy(
                    rows[y + kernel.height() - 1],
                    kernel.width() - 1,
                    sums,
                    (top + y) * plane.width() + left,
                    Math.min(across, plane.width() - left));
        }
    }

    /** Transforms every column, by decimation in frequency. */
    private Tile forward(Tile tile) {
        for (int half = tile.real.length / 2; half >= 1; half /= 2) {
            for (int i = 0; i < tile.real.length / 2; i++) {
                int one = i / half * 2 * half + i % half;
                int angle = i % half * (cosines.length / half);
                sumAndDifference(tile.real[one], tile.real[one + half]);
                sumAndDifference(tile.imaginary[one], tile.imaginary[one + half]);
                if (angle > 0) {
                    rotate(tile.real[one + half], tile.imaginary[one + half], cosines[angle], sines[angle]);
                }
            }
        }
        return tile;
    }

    /** Undoes that, except that all values are left as many times larger as a column is long. */
    private Tile backward(Tile tile) {
        for (int half = 1; half < tile.real.length; half *= 2) {
            for (int i = 0; i < tile.real.length / 2; i++) {
                int one = i / half * 2 * half + i % half;
                int angle = i % half * (cosines.length / half);
                if (angle > 0) {
                    rotate(tile.real[one + half], tile.imaginary[one + half], cosines[angle], -sines[angle]);
                }
                sumAndDifference(tile.real[one], tile.real[one + half]);
                sumAndDifference(tile.imaginary[one], tile.imaginary[one + half]);
            }
        }
        return tile;
    }

    private static void sumAndDifference(double[] one, double[] two) {
        for (int i = 0; i < one.length; i++) {
            double a = one[i];
            double b = two[i];
            one[i] = a + b;
            two[i] = a - b;
        }
    }

    private static void rotate(double[] real, double[] imaginary, double cosine, double sine) {
        for (int i = 0; i < real.length; i++) {
            double a = real[i];
            double b = imaginary[i];
            real[i] = a * cosine - b * sine;
            imaginary[i] = a * sine + b * cosine;
        }
    }

    private static void multiply(double[] real, double[] imaginary, double[] byReal, double[] byImaginary) {
        for (int i = 0; i < real.length; i++) {
            double a = real[i];
            double b = imaginary[i];
            double c = byReal[i];
            double d = byImaginary[i];
            real[i] = a * c - b * d;
            imaginary[i] = a * d + b * c;
        }
    }

    private static void transpose(double[][] from, double[][] to) {
        for (int y = 0; y < from.length; y++) {
            double[] row = from[y];
            for (int x = 0; x < row.length; x++) {
                to[x][y] = row[x];
            }
        }
    }
}
