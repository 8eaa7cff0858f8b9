package morphogen.internal.loops;

/** The nine-point Laplacian: −1 at the centre, 0.2 at the edges and 0.05 at the corners. */
public final class Stencil {
    /** The most that it shrinks any pattern: stripes or a chessboard of single cells are multiplied by −1.6. */
    public static final double STEEPEST = 1.6;

    static final double TRACE = 1e-80;

    private Stencil() {}

    /**
     * Rounds away what is less than about 1e-96, and leaves values above 1e-63 as they are. A fading chemical and its
     * square then never become subnormal numbers, which are slow on many processors.
     */
    public static double flushed(double value) {
        return value + TRACE - TRACE;
    }

    /** Fills a row with the Laplacian along row y. */
    public static void laplacian(Plane plane, double[] values, int y, double[] row) {
        int width = plane.width();
        int above = plane.row(y - 1) * width;
        int level = y * width;
        int below = plane.row(y + 1) * width;
        int x = plane.column(-1);
        double left = values[above + x] + values[below + x] + 4 * values[level + x];
        double middle = values[above] + values[below] + 4 * values[level];
        for (int i = 0; i < width; i++) {
            x = i + 1 < width ? i + 1 : plane.column(width);
            double right = values[above + x] + values[below + x] + 4 * values[level + x];
            row[i] = 0.05 * (left + right + 4 * middle - 36 * values[level + i]);
            left = middle;
            middle = right;
        }
    }

    public static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!(Math.abs(value) <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }
}
