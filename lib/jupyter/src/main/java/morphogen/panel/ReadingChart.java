package morphogen.panel;

import java.util.ArrayList;
import java.util.List;

/** The points of a panel's small chart: one reading over the latest steps. */
final class ReadingChart {
    private static final int MOST_POINTS = 150;

    private final List<double[]> points = new ArrayList<>();
    private String name = "";

    /** A reading with another name starts a new chart. */
    void note(String reading, long step, double value) {
        if (!reading.equals(name)) {
            name = reading;
            clear();
        }
        points.removeIf(point -> point[0] == (double) step);
        if (Double.isFinite(value)) {
            points.add(new double[] {(double) step, value});
        }
        if (points.size() > MOST_POINTS) {
            points.remove(0);
        }
    }

    void clear() {
        points.clear();
    }

    /** Pairs of a step and a value. */
    List<double[]> points() {
        return List.copyOf(points);
    }
}
