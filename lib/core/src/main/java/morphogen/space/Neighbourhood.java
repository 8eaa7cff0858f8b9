package morphogen.space;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import morphogen.internal.Internal;
import morphogen.internal.Require;
import morphogen.internal.Text;

/**
 * The cells around a centre, the centre included. Radii run from 0 to 500 and count as the decimals that were typed, so
 * a cell exactly on the outline is always inside.
 */
public final class Neighbourhood implements Recipe.Holder {
    /** How far beyond its radii a neighbourhood can reach, as a rounded one does. */
    @Internal
    public static final double MOST_MARGIN = 0.501;

    private static final int LARGEST_RADIUS = 500;
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** A student's rule asks for the same circle at every cell. */
    private static final Map<List<Object>, Neighbourhood> KNOWN = new ConcurrentHashMap<>();

    private enum Shape {
        ELLIPSE,
        ROUNDED,
        DIAMOND,
        OBLONG
    }

    private final Shape shape;
    private final double radiusX;
    private final double radiusY;
    private final boolean withOutline;
    private final Recipe recipe;

    /** For each distance from the centre row, the furthest dx inside; -1 for an empty row. */
    private final int[] halfWidths;

    private Neighbourhood(Shape shape, double radiusX, double radiusY, boolean withOutline, Recipe recipe) {
        this.shape = shape;
        this.radiusX = radiusX;
        this.radiusY = radiusY;
        this.withOutline = withOutline;
        this.recipe = recipe;
        BigDecimal margin = shape == Shape.ROUNDED ? HALF : BigDecimal.ZERO;
        BigDecimal a = Text.decimal(radiusX).add(margin);
        BigDecimal b = Text.decimal(radiusY).add(margin);
        halfWidths = new int[(int) radiusY + 1];
        int dx = (int) radiusX;
        for (int dy = 0; dy < halfWidths.length; dy++) {
            while (dx >= 0 && beyond(shape, dx, dy, a, b) >= (withOutline ? 1 : 0)) {
                dx--;
            }
            halfWidths[dy] = dx;
        }
    }

    /** Negative inside the outline, 0 on it, positive outside. */
    private static int beyond(Shape shape, int dx, int dy, BigDecimal a, BigDecimal b) {
        BigDecimal x = b.multiply(BigDecimal.valueOf(dx));
        BigDecimal y = a.multiply(BigDecimal.valueOf(dy));
        return switch (shape) {
            case ELLIPSE, ROUNDED ->
                x.pow(2).add(y.pow(2)).compareTo(a.multiply(b).pow(2));
            case DIAMOND -> x.add(y).compareTo(a.multiply(b));
            case OBLONG -> x.max(y).compareTo(a.multiply(b));
        };
    }

    private static Neighbourhood of(String name, Shape shape, double... radii) {
        double a = Require.between(radii.length == 1 ? "radius" : "radiusX", radii[0], 0, LARGEST_RADIUS);
        double b = Require.between("radiusY", radii[radii.length - 1], 0, LARGEST_RADIUS);
        if (KNOWN.size() > 1000) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(
                List.of(name, a, b),
                key -> new Neighbourhood(
                        shape,
                        a,
                        b,
                        true,
                        Recipe.call(name, Arrays.stream(radii).boxed().toArray())));
    }

    /** The cells with dx² + dy² ≤ radius². */
    public static Neighbourhood circle(double radius) {
        return of("circle", Shape.ELLIPSE, radius);
    }

    /** The cells with (dx / radiusX)² + (dy / radiusY)² ≤ 1. */
    public static Neighbourhood ellipse(double radiusX, double radiusY) {
        return of("ellipse", Shape.ELLIPSE, radiusX, radiusY);
    }

    /** The cells whose distance, rounded to a whole number, is at most the radius: the L2 metric. */
    public static Neighbourhood roundedCircle(int radius) {
        return of("roundedCircle", Shape.ROUNDED, radius);
    }

    /** A rounded circle stretched: the ellipse whose radii are half a cell longer than those given. */
    public static Neighbourhood oval(int radiusX, int radiusY) {
        return of("oval", Shape.ROUNDED, radiusX, radiusY);
    }

    /** The cells with |dx| + |dy| ≤ radius: the L1 metric. */
    public static Neighbourhood diamond(int radius) {
        return of("diamond", Shape.DIAMOND, radius);
    }

    /** The cells with |dx| ≤ radius and |dy| ≤ radius: the L∞ metric. */
    public static Neighbourhood square(int radius) {
        return of("square", Shape.OBLONG, radius);
    }

    /** A square stretched: the cells with |dx| ≤ radiusX and |dy| ≤ radiusY. */
    public static Neighbourhood oblong(int radiusX, int radiusY) {
        return of("oblong", Shape.OBLONG, radiusX, radiusY);
    }

    /** Whether the cell dx to the right of the centre and dy below it belongs. */
    public boolean contains(int dx, int dy) {
        return dy > -halfWidths.length && dy < halfWidths.length && Math.abs((long) dx) <= halfWidths[Math.abs(dy)];
    }

    /** The same for any offset. Unless it is whole, an offset within rounding of the outline counts as on it. */
    @Internal
    public boolean covers(double dx, double dy) {
        if (dx == Math.rint(dx) && dy == Math.rint(dy)) {
            return contains((int) dx, (int) dy);
        }
        double margin = shape == Shape.ROUNDED ? 0.5 : 0;
        // A radius may be 0.
        double x = Math.abs(dx) < 1e-12 ? 0 : Math.abs(dx) / (radiusX + margin);
        double y = Math.abs(dy) < 1e-12 ? 0 : Math.abs(dy) / (radiusY + margin);
        double distance = switch (shape) {
            case ELLIPSE, ROUNDED -> x * x + y * y;
            case DIAMOND -> x + y;
            case OBLONG -> Math.max(x, y);
        };
        return distance < (withOutline ? 1 + 1e-12 : 1 - 1e-12);
    }

    /** The number of cells. */
    public int size() {
        int size = 0;
        for (int dy = 1 - halfWidths.length; dy < halfWidths.length; dy++) {
            size += Math.max(0, 2 * halfWidths[Math.abs(dy)] + 1);
        }
        return size;
    }

    /** The radius along x. */
    public double radiusX() {
        return radiusX;
    }

    /** The radius along y. */
    public double radiusY() {
        return radiusY;
    }

    /** Whether this is a circle or an ellipse. */
    @Internal
    public boolean isEllipse() {
        return shape == Shape.ELLIPSE;
    }

    /** The same without the cells that lie exactly on the outline. */
    @Internal
    public Neighbourhood withoutOutline() {
        return new Neighbourhood(shape, radiusX, radiusY, false, recipe.then("withoutOutline"));
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public String toString() {
        return recipe.toString();
    }
}
