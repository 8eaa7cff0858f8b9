package morphogen.internal.geometry;

/** Two steps u and v, whose whole multiples reach every cell of a regular lattice. y points down. */
public record Basis(double ux, double uy, double vx, double vy) {
    /** Hexagons of area 1, in level rows. */
    public static Basis hexagonal() {
        double spacing = Math.sqrt(2 / Math.sqrt(3));
        return new Basis(spacing, 0, spacing / 2, 1 / spacing);
    }

    /** Unit squares, turned counter-clockwise on screen. */
    public static Basis square(double degrees) {
        double radians = Math.toRadians(degrees % 90);
        double cos = StrictMath.cos(radians);
        double sin = StrictMath.sin(radians);
        return new Basis(cos, -sin, sin, cos);
    }

    boolean isSquare() {
        return ux * vx + uy * vy == 0;
    }

    public double x(double us, double vs) {
        return us * ux + vs * vx;
    }

    public double y(double us, double vs) {
        return us * uy + vs * vy;
    }

    /** How far along x one can get with so many steps u and v, forwards or backwards. */
    public double furthestX(double us, double vs) {
        return Math.abs(us * ux) + Math.abs(vs * vx);
    }

    public double furthestY(double us, double vs) {
        return Math.abs(us * uy) + Math.abs(vs * vy);
    }

    /** Its x and y tell how many u and how many v make up an offset. */
    public Basis inverse() {
        double area = ux * vy - uy * vx;
        return new Basis(vy / area, -uy / area, -vx / area, ux / area);
    }
}
