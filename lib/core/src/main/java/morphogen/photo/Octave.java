package morphogen.photo;

import java.util.stream.IntStream;
import morphogen.internal.Fourier;

/**
 * The octave of a picture's waves that holds the most power. A scene spreads its power over all octaves, and a coat
 * keeps most of it in one.
 *
 * @param wavelength in pixels, at the middle of its power
 * @param share of all the power
 * @param contrast the root mean square of its waves
 * @param rise how many times stronger its waves are than those twice as long: 1 for noise, and less for a scene
 */
record Octave(double wavelength, double share, double contrast, double rise) {
    private static final double HALF = Math.sqrt(2);

    /** Kept, since a search for the patch fades thousands of windows. */
    private static final double[] WINDOW_FADE = hann(PatchFinder.WINDOW);

    /** A level's logarithm, in which light adds and does not multiply. The offset keeps the noise in shadows small. */
    static double logarithm(int level) {
        return StrictMath.log(level + 40);
    }

    /** Among the octaves whose middle fits from fewest to most times along the longer side. */
    static Octave strongest(Channel channel, double fewest, double most) {
        int side = Math.max(channel.width, channel.height);
        double[] below = powerBelow(channel, side);
        int best = 0;
        double strongest = -1;
        for (int ring = (int) Math.ceil(2 * fewest); ring <= 2 * most; ring++) {
            // Shading leaves its power in the slowest waves, so these count for a little less.
            double strength = power(below, ring) * Math.sqrt(Math.sqrt(Math.min(ring, 16)));
            if (strength > strongest) {
                strongest = strength;
                best = ring;
            }
        }
        double power = power(below, best);
        if (power < 1e-12) {
            return new Octave(side, 0, 0, 0);
        }
        int middle = first(below, best);
        while (below[middle + 1] < below[first(below, best)] + power / 2) {
            middle++;
        }
        return new Octave(
                2.0 * side / Math.max(1, middle),
                power / below[below.length - 1],
                Math.sqrt(power),
                // The octave below holds a quarter as many waves.
                power / (4 * power(below, best / 2) + 1e-12));
    }

    private static int first(double[] below, int ring) {
        return Math.min(below.length - 2, (int) (ring / HALF + 0.5));
    }

    private static double power(double[] below, int ring) {
        return below[Math.min(below.length - 1, (int) (ring * HALF + 1.5))] - below[first(below, ring)];
    }

    /** The power in the rings before each. Ring k holds the waves that fit k / 2 times along the side. */
    private static double[] powerBelow(Channel channel, int side) {
        int width = channel.width;
        double[] across = fade(width);
        double[] down = fade(channel.height);
        double mean = channel.mean();
        double[] waves = Fourier.transform(
                i -> across[i % width] * down[i / width] * (channel.values[i] - mean), width, channel.height);
        double[] below = new double[3 * side / 2 + 3];
        // Fading leaves 3/8 of the power along each side.
        double unit = 64.0 / 9 / channel.values.length / channel.values.length;
        for (int y = 0; y < channel.height; y++) {
            double fy = Fourier.frequencyX(y, channel.height);
            for (int x = 0; x < width; x++) {
                double fx = Fourier.frequencyX(x, width);
                below[(int) (2 * side * Math.sqrt(fx * fx + fy * fy) + 1.5)] +=
                        unit * Fourier.power(waves, y * width + x);
            }
        }
        for (int ring = 1; ring < below.length; ring++) {
            below[ring] += below[ring - 1];
        }
        return below;
    }

    private static double[] fade(int length) {
        return length == WINDOW_FADE.length ? WINDOW_FADE : hann(length);
    }

    private static double[] hann(int length) {
        return IntStream.range(0, length)
                .mapToDouble(i -> StrictMath.sin(Math.PI * (i + 0.5) / length))
                .map(sine -> sine * sine)
                .toArray();
    }
}
