package morphogen.photo;

import java.util.stream.IntStream;
import morphogen.space.Cells;

/**
 * How much outline the marks have at each pixel, and which way it runs: the structure tensor. A direction is kept as the
 * cosine and sine of twice its angle, so that the two sides of a stripe agree and directions can be averaged.
 */
final class Slopes {
    /** Enough blur, in pixels, to hide the steps in a slanting outline. */
    private static final double BLUR = 1.1;

    final Channel length;
    final Channel cos;
    final Channel sin;

    Slopes(Cells cells) {
        Channel soft = Channel.signs(cells).blurred(BLUR);
        int width = soft.width;
        double[] values = soft.values;
        Channel across = soft.with(i -> slope(values, i, 1, i % width > 0, i % width < width - 1));
        Channel down = soft.with(i -> slope(values, i, width, i >= width, i < values.length - width));
        double[] dx = across.values;
        double[] dy = down.values;
        length = soft.with(i -> Math.sqrt(dx[i] * dx[i] + dy[i] * dy[i]));
        cos = soft.with(i -> (dy[i] * dy[i] - dx[i] * dx[i]) / (length.values[i] + 1e-12));
        sin = soft.with(i -> 2 * dx[i] * dy[i] / (length.values[i] + 1e-12));
    }

    private static double slope(double[] values, int at, int step, boolean hasBefore, boolean hasAfter) {
        return (values[hasAfter ? at + step : at] - values[hasBefore ? at - step : at])
                / (hasBefore && hasAfter ? 2 : 1);
    }

    /** From 0 to 180, counter-clockwise on screen. */
    static double degrees(double cos, double sin) {
        return (Math.toDegrees(StrictMath.atan2(sin, cos)) / 2 + 180) % 180;
    }

    /** The mean distance from one stripe to the next. Each stripe has two edges. */
    double wavelength() {
        return 2 / length.mean();
    }

    double direction() {
        return degrees(cos.mean(), sin.mean());
    }

    /** From 0 where the outlines run every way to 1 where they are parallel. */
    double alignment() {
        return StrictMath.hypot(cos.mean(), sin.mean()) / length.mean();
    }

    /** The alignment within squares of this side. Stripes that curve slowly keep it near 1, and forks and ends lower it. */
    double alignmentWithin(double side) {
        int columns = (int) Math.max(1, length.width / side);
        int rows = (int) Math.max(1, length.height / side);
        double[] cosines = new double[columns * rows];
        double[] sines = new double[columns * rows];
        for (int i = 0; i < length.values.length; i++) {
            int square = i / length.width * rows / length.height * columns + i % length.width * columns / length.width;
            cosines[square] += cos.values[i];
            sines[square] += sin.values[i];
        }
        return IntStream.range(0, sines.length)
                        .mapToDouble(i -> StrictMath.hypot(cosines[i], sines[i]))
                        .sum()
                / length.values.length
                / length.mean();
    }
}
