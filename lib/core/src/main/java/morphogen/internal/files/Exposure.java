package morphogen.internal.files;

import java.util.stream.LongStream;

/**
 * The range of levels that a picture uses, without its few most extreme pixels. A microscope saves 12 bits in a file of
 * 16, or real numbers in any unit, and such a picture looks black or white until that range is stretched.
 */
public record Exposure(double low, double high) {
    private static final int MOST_SAMPLES = 250_000;

    public static Exposure of(Images.Decoded picture) {
        long pixels = (long) picture.width() * picture.height();
        // A large prime stride visits pixels all over the picture, in no step with its pattern.
        double[] levels = LongStream.range(0, Math.min(pixels, MOST_SAMPLES))
                .map(i -> i * 1_000_000_007L % pixels)
                .mapToDouble(i -> picture.fineBrightness((int) (i % picture.width()), (int) (i / picture.width())))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (levels.length == 0) {
            return new Exposure(0, 0);
        }
        int last = levels.length - 1;
        int stray = levels[last / 500] < levels[last - last / 500] ? last / 500 : 0;
        return new Exposure(levels[stray], levels[last - stray]);
    }

    /** Whether the levels use little of the range from black to white, or lie far outside it. */
    public boolean needsStretching() {
        return high > low && (high - low < 0.25 || low < -0.25 || high > 1.25);
    }

    /** Whether the levels vary, but all lie on one side of middle grey. */
    public boolean missesMiddleGrey() {
        return high > low && (high < 0.5 || low >= 0.5);
    }

    /** From 0 at the low end of the range to 1 at the high end. */
    public double stretched(double level) {
        return (level - low) / (high - low);
    }
}
