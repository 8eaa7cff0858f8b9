package morphogen.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import morphogen.internal.geometry.Plane;
import morphogen.space.Field;
import morphogen.space.internal.Raw;

/** Takes a few stray values, such as a camera's hot pixels, out of a field whose range they would else decide. */
final class Specks {
    private Specks() {}

    /** A speck is at most 2 × 2 cells, and lies outside the range of all larger features by a quarter of that range. */
    static Field removed(Field field) {
        double[] values = Raw.values(field);
        Plane plane = Raw.plane(field.grid());
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            // A stride that leaps about finds the extremes early, also on a slope.
            int cell = (int) (i * 1_000_000_007L % values.length);
            if (values[cell] < low || values[cell] > high) {
                double median = median(values, plane, cell);
                low = Math.min(low, Math.max(values[cell], median));
                high = Math.max(high, Math.min(values[cell], median));
            }
        }
        double floor = low - (high - low) / 4;
        double ceiling = high + (high - low) / 4;
        int most = Math.max(4, values.length / 1000);
        int[] specks = IntStream.range(0, values.length)
                .filter(i -> values[i] < floor || values[i] > ceiling)
                .limit(most + 1L)
                .toArray();
        if (specks.length == 0 || specks.length > most || !(high - low >= Pattern.FAINTEST)) {
            return field;
        }
        double[] clean = values.clone();
        for (int cell : specks) {
            clean[cell] = median(values, plane, cell);
        }
        return isPattern(clean, plane, low / 2 + high / 2)
                ? Raw.field(field.grid(), clean, "value", field.recipe())
                : field;
    }

    private static double median(double[] values, Plane plane, int cell) {
        double[] around = new double[9];
        int x = cell % plane.width();
        int y = cell / plane.width();
        Arrays.setAll(around, i -> values[plane.index(x + i % 3 - 1, y + i / 3 - 1)]);
        Arrays.sort(around);
        return around[4];
    }

    /** Where the rest is noise, or the foot of a sharp peak, the specks are all that there is to see. */
    private static boolean isPattern(double[] values, Plane plane, double level) {
        double on = 0;
        double changes = 0;
        for (int i = 0; i < values.length; i++) {
            boolean here = values[i] > level;
            on += here ? 1 : 0;
            changes += here == (values[(i + 1) % values.length] > level) ? 0 : 1;
            changes += here == (values[(i + plane.width()) % values.length] > level) ? 0 : 1;
        }
        double off = values.length - on;
        return Math.min(on, off) > 25 && changes < 0.75 * 4 * on * off / values.length;
    }
}
