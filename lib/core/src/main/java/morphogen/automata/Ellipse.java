package morphogen.automata;

import morphogen.space.Neighbourhood;

/** Radii a and b, with the cosine and sine of the angle by which it is turned counter-clockwise on screen. */
record Ellipse(double a, double b, double cos, double sin) {
    static Ellipse of(Neighbourhood shape, double scale, double degrees) {
        double radians = Math.toRadians(degrees % 180);
        return new Ellipse(
                shape.radiusX() * scale, shape.radiusY() * scale, StrictMath.cos(radians), StrictMath.sin(radians));
    }

    /** y points down. The allowance keeps points that are exactly on the ellipse inside, whatever the rounding. */
    boolean contains(double x, double y) {
        double along = (x * cos - y * sin) / a;
        double across = (x * sin + y * cos) / b;
        return along * along + across * across <= 1 + 1e-12;
    }

    /** The ellipse parallel to the axes that fills the same box. */
    Ellipse boundingBox() {
        return new Ellipse(StrictMath.hypot(a * cos, b * sin), StrictMath.hypot(a * sin, b * cos), 1, 0);
    }
}
