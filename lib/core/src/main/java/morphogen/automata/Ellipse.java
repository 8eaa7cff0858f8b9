package morphogen.automata;

import morphogen.internal.lattice.Samples;
import morphogen.space.Neighbourhood;

/** Radii a and b, turned counter-clockwise on screen. y points down. */
final class Ellipse {
    final double a;
    final double b;
    private final double cos;
    private final double sin;

    /** The map that makes it the unit circle. */
    private final double alongX;

    private final double alongY;
    private final double acrossX;
    private final double acrossY;

    /** The most by which that map lengthens a distance. */
    private final double stretch;

    private Ellipse(double a, double b, double cos, double sin) {
        this.a = a;
        this.b = b;
        this.cos = cos;
        this.sin = sin;
        alongX = cos / a;
        alongY = -sin / a;
        acrossX = sin / b;
        acrossY = cos / b;
        stretch = 1 / Math.min(a, b);
    }

    static Ellipse of(Neighbourhood shape, double scale, double degrees) {
        double radians = Math.toRadians(degrees % 180);
        return new Ellipse(
                shape.radiusX() * scale, shape.radiusY() * scale, StrictMath.cos(radians), StrictMath.sin(radians));
    }

    /** 0 at the centre and 1 on the outline. */
    private double squaredDistance(double x, double y) {
        double along = x * alongX + y * alongY;
        double across = x * acrossX + y * acrossY;
        return along * along + across * across;
    }

    /** How many of a cell's samples lie inside. Only those of a cell near the outline have to be tried. */
    int count(double dx, double dy, Samples cell) {
        double along = dx * alongX + dy * alongY;
        double across = dx * acrossX + dy * acrossY;
        double slopeX = along * alongX + across * acrossX;
        double slopeY = along * alongY + across * acrossY;
        // From the centre to a sample, the squared distance changes by its slope, and by a curve that only adds.
        double slope = 2 * cell.radius * Math.sqrt(slopeX * slopeX + slopeY * slopeY) + 1e-9;
        double curve = cell.radius * stretch * cell.radius * stretch;
        double centre = along * along + across * across;
        if (centre - slope > 1) {
            return 0;
        } else if (centre + slope + curve < 1) {
            return cell.x.length;
        }
        int inside = 0;
        for (int i = 0; i < cell.x.length; i++) {
            // The allowance keeps points exactly on the outline inside. A sign bit is quicker than a branch here.
            inside += (int)
                    (Double.doubleToRawLongBits(squaredDistance(dx + cell.x[i], dy + cell.y[i]) - (1 + 1e-12)) >>> 63);
        }
        return inside;
    }

    /** The ellipse parallel to the axes that fills the same box. */
    Ellipse boundingBox() {
        return new Ellipse(StrictMath.hypot(a * cos, b * sin), StrictMath.hypot(a * sin, b * cos), 1, 0);
    }
}
