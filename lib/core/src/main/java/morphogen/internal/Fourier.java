package morphogen.internal;

import org.jtransforms.fft.DoubleFFT_1D;

/** The two-dimensional Fourier transform at any size, row by row so that it can be interrupted. */
public final class Fourier {
    private Fourier() {}

    /** Returns real and imaginary parts in turn, row by row. */
    public static double[] transform(double[] values, int width, int height) {
        if (values.length > Integer.MAX_VALUE / 4) {
            throw new Mistake("%,d cells are too many to measure. Use a smaller grid.", values.length);
        }
        Require.memory("Measuring " + Text.count(values.length, "cell"), 24L * values.length);
        double[] waves = new double[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            waves[2 * i] = values[i];
        }
        along(waves, width, 1, height, width);
        along(waves, height, width, width, 1);
        return waves;
    }

    private static void along(double[] waves, int length, int stride, int lines, int lineStride) {
        DoubleFFT_1D fft = new DoubleFFT_1D(length);
        double[] line = new double[2 * length];
        for (int k = 0; k < lines; k++) {
            Workers.checkInterrupt();
            for (int i = 0, at = 2 * k * lineStride; i < length; i++, at += 2 * stride) {
                line[2 * i] = waves[at];
                line[2 * i + 1] = waves[at + 1];
            }
            fft.complexForward(line);
            for (int i = 0, at = 2 * k * lineStride; i < length; i++, at += 2 * stride) {
                waves[at] = line[2 * i];
                waves[at + 1] = line[2 * i + 1];
            }
        }
    }

    /** An index into a transform of this length, as a whole number of waves or cells either side of 0. */
    public static int signed(int index, int length) {
        return 2 * index > length ? index - length : index;
    }

    /** In waves per cell, at an index into a transform's cells. */
    public static double frequencyX(int index, int width) {
        return (double) signed(index % width, width) / width;
    }

    public static double frequencyY(int index, int width, int height) {
        return (double) signed(index / width, height) / height;
    }
}
