package morphogen.internal.counting;

import java.util.Objects;
import morphogen.internal.geometry.CellPoints;

/** A zone in which each cell weighs as many of its samples as lie in an ellipse. y points down. */
public final class Ellipse implements Zone {
    /** The squared distance at the outline, with an allowance that keeps points exactly on it inside. */
    static final double OUTLINE = 1 + 1e-12;

    /** The map that makes it the unit circle. */
    final double alongX;

    final double alongY;
    final double acrossX;
    final double acrossY;

    /** The squared distance after that map is xx·x² + xy·x·y + yy·y². */
    final double xx;

    final double xy;
    final double yy;

    final double longest;
    private final double radiusX;
    private final double radiusY;
    private final int samples;

    /** The most by which that map lengthens a distance. */
    private final double stretch;

    private Ellipse(double a, double b, double cos, double sin, int samples) {
        alongX = cos / a;
        alongY = -sin / a;
        acrossX = sin / b;
        acrossY = cos / b;
        xx = alongX * alongX + acrossX * acrossX;
        xy = 2 * (alongX * alongY + acrossX * acrossY);
        yy = alongY * alongY + acrossY * acrossY;
        radiusX = StrictMath.hypot(a * cos, b * sin);
        radiusY = StrictMath.hypot(a * sin, b * cos);
        longest = Math.max(a, b);
        stretch = 1 / Math.min(a, b);
        this.samples = samples;
    }

    /** Radii a and b, turned counter-clockwise on screen, with so many samples along each side of a cell. */
    public static Ellipse turned(double a, double b, double degrees, int samples) {
        double radians = Math.toRadians(degrees % 180);
        return new Ellipse(a, b, StrictMath.cos(radians), StrictMath.sin(radians), samples);
    }

    /** The ellipse parallel to the axes that fills the same box. */
    public Ellipse axisParallel() {
        return new Ellipse(radiusX, radiusY, 1, 0, samples);
    }

    @Override
    public double radiusX() {
        return radiusX;
    }

    @Override
    public double radiusY() {
        return radiusY;
    }

    @Override
    public double reach() {
        return longest + 0.75;
    }

    @Override
    public int samples() {
        return samples;
    }

    /** Only the samples of a cell near the outline have to be tried. */
    @Override
    public int weight(double dx, double dy, CellPoints cell) {
        double along = dx * alongX + dy * alongY;
        double across = dx * acrossX + dy * acrossY;
        double slopeX = along * alongX + across * acrossX;
        double slopeY = along * alongY + across * acrossY;
        // Bounds over the cell: the squared distance changes by a linear part, the slope, and a part that is never
        // negative, the curve.
        double slope = 2 * cell.radius * Math.sqrt(slopeX * slopeX + slopeY * slopeY) + 1e-9;
        double curve = cell.radius * stretch * cell.radius * stretch;
        double centre = along * along + across * across;
        if (centre - slope > 1) {
            return 0;
        }
        return centre + slope + curve < 1 ? cell.x.length : pointsInside(dx, dy, cell);
    }

    private int pointsInside(double dx, double dy, CellPoints cell) {
        int inside = 0;
        for (int i = 0; i < cell.x.length; i++) {
            double x = dx + cell.x[i];
            double y = dy + cell.y[i];
            double along = x * alongX + y * alongY;
            double across = x * acrossX + y * acrossY;
            // A sign bit is quicker than a branch here.
            inside += (int) (Double.doubleToRawLongBits(along * along + across * across - OUTLINE) >>> 63);
        }
        return inside;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Ellipse ellipse
                && alongX == ellipse.alongX
                && alongY == ellipse.alongY
                && acrossX == ellipse.acrossX
                && acrossY == ellipse.acrossY
                && samples == ellipse.samples;
    }

    @Override
    public int hashCode() {
        return Objects.hash(alongX + 0.0, acrossY + 0.0, samples);
    }
}
