package morphogen.space;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import morphogen.internal.Workers;
import morphogen.space.internal.Raw;

/** Draws cells without their corners: blurs them a little, and puts the outline where the blur is half on. */
final class Smoothing {
    /** Shades for the pixels that an outline passes through. */
    static final int LEVELS = 16;

    /** In cells. With more, a line one cell wide would vanish. */
    private static final double BLUR = 0.75;

    private static final int REACH = 3;

    /** How much the blur changes per cell across a straight outline. */
    private static final double SLOPE = 1 / (BLUR * Math.sqrt(2 * Math.PI));

    private Smoothing() {}

    /** A level for each pixel, given the share of each of the grid's squares that is on. */
    static byte[] levels(Grid grid, IntToDoubleFunction shares, Grid pixels) {
        int grain = pixels.width() / grid.width();
        double[][] weights = new double[grain][];
        Arrays.setAll(weights, pixel -> weights((pixel + 0.5) / grain - 0.5));
        byte[] levels = Raw.newBytes(pixels);
        Workers.inBands(pixels.height(), 1 + 65_536 / pixels.width(), (from, to) -> {
            double[] row = new double[grid.width() + 2 * REACH];
            for (int y = from; y < to; y++) {
                Workers.checkInterrupt();
                Arrays.fill(row, 0);
                for (int tap = 0; tap <= 2 * REACH; tap++) {
                    int start = Raw.plane(grid).index(0, y / grain + tap - REACH);
                    double weight = weights[y % grain][tap];
                    for (int x = 0; x < row.length; x++) {
                        row[x] += weight
                                * shares.applyAsDouble(start + Raw.plane(grid).column(x - REACH));
                    }
                }
                for (int x = 0; x < pixels.width(); x++) {
                    double[] across = weights[x % grain];
                    double blur = 0;
                    for (int tap = 0; tap <= 2 * REACH; tap++) {
                        blur += across[tap] * row[x / grain + tap];
                    }
                    double covered = Math.max(0, Math.min(1, 0.5 + (blur - 0.5) / SLOPE * grain));
                    levels[y * pixels.width() + x] = (byte) (covered * (LEVELS - 1) + 0.5);
                }
            }
        });
        return levels;
    }

    /** A bell curve over the cells in a line, for a point so far from the middle one's centre. */
    private static double[] weights(double offset) {
        double[] weights = new double[2 * REACH + 1];
        double sum = 0;
        for (int tap = 0; tap < weights.length; tap++) {
            double distance = (tap - REACH - offset) / BLUR;
            weights[tap] = StrictMath.exp(-distance * distance / 2);
            sum += weights[tap];
        }
        for (int tap = 0; tap < weights.length; tap++) {
            weights[tap] /= sum;
        }
        return weights;
    }
}
