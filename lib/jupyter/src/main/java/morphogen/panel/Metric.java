package morphogen.panel;

import java.util.List;
import morphogen.space.Neighbourhood;

/** The families of neighbourhoods, so that a slider can change a radius and keep the shape. */
enum Metric {
    L1,
    L2,
    L_INFINITY,
    EXACT;

    static final List<Metric> ALL = List.of(values());

    static List<String> labels() {
        return List.of("L1: diamond", "L2: rounded circle", "L∞: square", "exact circle");
    }

    static Metric of(Neighbourhood shape) {
        return switch (shape.toString().replaceAll("\\(.*", "")) {
            case "diamond" -> L1;
            case "roundedCircle", "oval" -> L2;
            case "square", "oblong" -> L_INFINITY;
            default -> EXACT;
        };
    }

    /** With a new radius along x, and the same proportions. */
    static Neighbourhood resized(Neighbourhood shape, double radiusX) {
        return of(shape).shape(radiusX, shape.radiusX() == 0 ? radiusX : radiusX * shape.radiusY() / shape.radiusX());
    }

    Neighbourhood like(Neighbourhood shape) {
        return shape(shape.radiusX(), shape.radiusY());
    }

    Neighbourhood shape(double radiusX, double radiusY) {
        int x = (int) Math.round(radiusX);
        int y = (int) Math.round(radiusY);
        return switch (this) {
            case L1 -> Neighbourhood.diamond(x);
            case L2 -> x == y ? Neighbourhood.roundedCircle(x) : Neighbourhood.oval(x, y);
            case L_INFINITY -> x == y ? Neighbourhood.square(x) : Neighbourhood.oblong(x, y);
            case EXACT -> radiusX == radiusY ? Neighbourhood.circle(radiusX) : Neighbourhood.ellipse(radiusX, radiusY);
        };
    }
}
