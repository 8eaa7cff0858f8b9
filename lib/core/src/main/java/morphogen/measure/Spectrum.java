package morphogen.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import morphogen.internal.Cache;
import morphogen.internal.Fourier;
import morphogen.internal.Workers;
import morphogen.space.Edges;
import morphogen.space.Grid;
import org.jspecify.annotations.Nullable;

/** The plane waves in a pattern that is not blank. Asking for a correlation uses the waves up. */
final class Spectrum {
    /** Along a shorter side there is no room to fade out. */
    static final int SHORTEST_FADED = 5;

    /** How much the pairs at each distance count. That depends on the grid alone, and a sweep asks again and again. */
    private static final Cache<Map.Entry<Grid, double[]>> PAIR_WEIGHTS = new Cache<>(16);

    final Grid grid;

    /** Waves per cell, by column and by row. */
    final double[] fx;

    final double[] fy;

    private final double[] waves;
    private @Nullable PairSums pairSums;

    /** The span is the distance from the lowest value to the highest. */
    Spectrum(Grid grid, IntToDoubleFunction values, double span) {
        this.grid = grid;
        IntToDoubleFunction window = window(grid);
        double weighted = 0;
        double weights = 0;
        for (int i = 0; i < grid.size(); i++) {
            double weight = window.applyAsDouble(i);
            weighted += weight * values.applyAsDouble(i);
            weights += weight;
        }
        double mean = weighted / weights;
        waves = Fourier.transform(
                i -> window.applyAsDouble(i) * (values.applyAsDouble(i) - mean) / span, grid.width(), grid.height());
        fx = frequencies(grid.width());
        fy = frequencies(grid.height());
    }

    private static double[] frequencies(int length) {
        double[] frequencies = new double[length];
        Arrays.setAll(frequencies, i -> Fourier.frequencyX(i, length));
        return frequencies;
    }

    /** The transform joins opposite edges, so a walled pattern is faded out towards them. */
    private static IntToDoubleFunction window(Grid grid) {
        if (grid.edges() == Edges.TORUS) {
            return i -> 1;
        }
        double[] across = fade(grid.width());
        double[] down = fade(grid.height());
        return i -> across[i % across.length] * down[i / across.length];
    }

    private static double[] fade(int length) {
        double[] fade = new double[length];
        Arrays.setAll(fade, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (i + 0.5) / length));
        return fade;
    }

    double power(int index) {
        return Fourier.power(waves, index);
    }

    /** The mean of the waves whose frequency is above low and at most high, by some measure of their power. */
    Waves between(double low, double high, IntToDoubleFunction power) {
        Waves mean = new Waves();
        for (int y = 0; y < fy.length; y++) {
            Workers.checkInterrupt();
            for (int x = 0; Math.abs(fy[y]) <= high && x < fx.length; x++) {
                double squared = fx[x] * fx[x] + fy[y] * fy[y];
                if (squared > low * low && squared <= high * high) {
                    mean.add(fx[x], fy[y], power.applyAsDouble(y * fx.length + x));
                }
            }
        }
        return mean;
    }

    /**
     * The power of the pattern when it is faded out towards its edges, on a torus too. A wave that does not fit the grid
     * then stays in one small hill. Fading is a blur of the transform with weights −1, 2, −1.
     */
    float[] fadedPower() {
        int width = fx.length;
        int height = fy.length;
        boolean torus = grid.edges() == Edges.TORUS;
        double across = torus && width >= SHORTEST_FADED ? 0.5 : 0;
        double down = torus && height >= SHORTEST_FADED ? 0.5 : 0;
        float[] power = new float[grid.size()];
        Workers.inBands(height, (1 << 16) / width, (from, to) -> {
            double[] row = new double[2 * width + 4];
            for (int y = from; y < to; y++) {
                int above = 2 * width * ((y + height - 1) % height);
                int below = 2 * width * ((y + 1) % height);
                for (int i = 0; i < 2 * width; i++) {
                    row[i + 2] = waves[2 * width * y + i] - down * (waves[above + i] + waves[below + i]);
                }
                System.arraycopy(row, 2 * width, row, 0, 2);
                System.arraycopy(row, 2, row, 2 * width + 2, 2);
                for (int x = 0; x < width; x++) {
                    double real = row[2 * x + 2] - across * (row[2 * x] + row[2 * x + 4]);
                    double imaginary = row[2 * x + 3] - across * (row[2 * x + 1] + row[2 * x + 5]);
                    power[y * width + x] = (float) (real * real + imaginary * imaginary);
                }
            }
        });
        return power;
    }

    /** Half the grid's shorter side. */
    static int farthest(Grid grid) {
        return Math.min(grid.width(), grid.height()) / 2;
    }

    /** By distance in whole cells. */
    double[] correlation(int farthest) {
        if (pairSums == null) {
            pairSums = new PairSums(waves, fx.length, fy.length);
        }
        double[] sums = pairSums.upTo(farthest);
        double[] weights = pairWeights();
        double variance = sums[0] / weights[0];
        Arrays.setAll(sums, distance -> sums[distance] / weights[distance] / variance);
        return sums;
    }

    /** Where the correlation first falls to 0, or NaN. */
    double correlationLength() {
        for (int reach = 6; ; reach *= 4) {
            double zero = Gauge.firstZero(correlation(Math.min(reach, farthest(grid))));
            if (!Double.isNaN(zero) || reach >= farthest(grid)) {
                return zero;
            }
        }
    }

    private double[] pairWeights() {
        return PAIR_WEIGHTS
                .get(known -> known.getKey().equals(grid), () -> {
                    double[] window = Fourier.transform(window(grid), fx.length, fy.length);
                    return Map.entry(grid, new PairSums(window, fx.length, fy.length).upTo(farthest(grid)));
                })
                .getValue();
    }
}
