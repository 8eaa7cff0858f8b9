package morphogen.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.reaction.Stability;
import morphogen.reaction.internal.equations.SteadyState;
import morphogen.reaction.internal.equations.Stirred;
import morphogen.simulation.Run;
import morphogen.space.Recipe;
import morphogen.view.internal.Axes;
import morphogen.view.internal.Theme;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Builds the phase plane of two chemicals. */
final class PhasePlane {
    /** Nullclines are found on a mesh with so many squares along each side. */
    private static final int SQUARES = 140;

    private static final int ARROWS_ACROSS = 17;
    private static final int ARROWS_UP = 11;
    private static final int PATH_POINTS = 3000;
    private static final int STEPS_TO_EXPLORE = 1500;

    private final Stirred stirred;
    private final Range across;
    private final Range up;
    private final XYSeriesCollection data = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = Theme.lines();

    private PhasePlane(Stirred stirred, List<double[]> shown) {
        this.stirred = stirred;
        across = range(shown, 0);
        up = range(shown, 1);
    }

    static Chart of(Equations model, @Nullable Run<Chemicals> run, Recipe recipe) {
        List<String> names = model.chemicals();
        if (names.size() != 2) {
            throw new Mistake(
                    "A phase plane is for two chemicals, but these equations have %d: %s. For a run, chart two columns of run.series(…) with Charts.path.",
                    names.size(), String.join(", ", names));
        }
        Stirred stirred = Stability.stirred(model);
        List<double[]> path = run == null ? List.of() : path(run, names);
        PhasePlane plane = new PhasePlane(stirred, worthShowing(stirred, path));
        plane.addNullcline(0, names.get(0));
        plane.addNullcline(1, names.get(1));
        if (run != null) {
            plane.addPath(path, run.first().grid().size() == 1 ? "the run" : "the run's means");
        }
        plane.addArrows();
        plane.addSteadyStates();
        XYPlot plot =
                new XYPlot(plane.data, axis(names.get(0), plane.across), axis(names.get(1), plane.up), plane.renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        return new Chart("Phase plane of " + names.get(0) + " and " + names.get(1), plot, true, recipe).made();
    }

    private static List<double[]> path(Run<Chemicals> run, List<String> names) {
        double span = Math.max(1, run.steps()) * run.model().timeStep();
        Table table = Recipe.unrecorded(() -> run.series(
                span / PATH_POINTS,
                state -> Map.of(
                        "across",
                        state.get(names.get(0)).mean(),
                        "up",
                        state.get(names.get(1)).mean())));
        double[] xs = table.doubleColumn("across").asDoubleArray();
        double[] ys = table.doubleColumn("up").asDoubleArray();
        return IntStream.range(0, xs.length)
                .mapToObj(i -> new double[] {xs[i], ys[i]})
                .toList();
    }

    /** The points that the axes must hold: the path, the steady states, and without a path, where a push leads. */
    private static List<double[]> worthShowing(Stirred stirred, List<double[]> path) {
        List<double[]> points = new ArrayList<>(path);
        double[] first = stirred.states().isEmpty()
                ? new double[] {1, 1}
                : stirred.states().get(0).values();
        if (path.isEmpty()) {
            points.add(Arrays.stream(first).map(value -> value == 0 ? -1 : 0).toArray());
            double[] at = Arrays.stream(first)
                    .map(value -> value == 0 ? 1 : 1.8 * value)
                    .toArray();
            double far = 20 * size(at);
            for (int step = 0; step < STEPS_TO_EXPLORE && size(at) < far; step++) {
                points.add(at);
                double[] rates = stirred.rates(at);
                double dt = 0.05
                        / Arrays.stream(stirred.slopes(at))
                                .mapToDouble(PhasePlane::size)
                                .sum();
                at = new double[] {at[0] + dt * rates[0], at[1] + dt * rates[1]};
            }
        }
        // A steady state that is very far away would squeeze all else into a corner.
        double near = 10 * points.stream().mapToDouble(PhasePlane::size).max().orElseThrow();
        stirred.states().stream()
                .map(SteadyState::values)
                .filter(state -> size(state) <= near)
                .forEach(points::add);
        return points;
    }

    private static double size(double[] point) {
        return Math.abs(point[0]) + Math.abs(point[1]);
    }

    private static Range range(List<double[]> points, int chemical) {
        DoubleSummaryStatistics span =
                points.stream().mapToDouble(point -> point[chemical]).summaryStatistics();
        double largest = Math.max(Math.abs(span.getMin()), Math.abs(span.getMax()));
        double margin = 0.15 * Math.max(span.getMax() - span.getMin(), largest == 0 ? 1 : 0.01 * largest);
        return new Range(span.getMin() - margin, span.getMax() + margin);
    }

    private static NumberAxis axis(String name, Range range) {
        NumberAxis axis = Axes.linear(name, false);
        axis.setRange(range);
        return axis;
    }

    /** The point at these shares of the two axes. */
    private double[] point(double right, double high) {
        return new double[] {
            across.getLowerBound() + right * across.getLength(), up.getLowerBound() + high * up.getLength()
        };
    }

    private int add(String name, List<double[]> points) {
        XYSeries series = new XYSeries(name, false);
        points.forEach(point -> series.add(point[0], point[1], false));
        data.addSeries(series);
        return data.getSeriesCount() - 1;
    }

    /** Marching squares: a piece of the line crosses each square in which the rate changes its sign. */
    private void addNullcline(int chemical, String name) {
        int side = SQUARES + 1;
        double[][] corners = new double[side * side][];
        Arrays.setAll(corners, i -> point((double) (i % side) / SQUARES, (double) Math.floorDiv(i, side) / SQUARES));
        double[] rates = Arrays.stream(corners)
                .mapToDouble(corner -> stirred.rates(corner)[chemical])
                .toArray();
        List<double[]> pieces = new ArrayList<>();
        for (int i = 0; i < SQUARES * SQUARES; i++) {
            int first = i / SQUARES * side + i % SQUARES;
            int[] around = {first, first + 1, first + side + 1, first + side, first};
            List<double[]> crossings = new ArrayList<>();
            for (int k = 0; k < 4; k++) {
                double from = rates[around[k]];
                double to = rates[around[k + 1]];
                if ((from > 0) != (to > 0)) {
                    double share = from / (from - to);
                    double[] a = corners[around[k]];
                    double[] b = corners[around[k + 1]];
                    double[] crossing = {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])};
                    // A quotient also changes its sign through infinity, and that is no nullcline.
                    if (Math.abs(stirred.rates(crossing)[chemical]) <= Math.max(Math.abs(from), Math.abs(to)) / 2) {
                        crossings.add(crossing);
                    }
                }
            }
            for (int k = 0; k + 1 < crossings.size(); k += 2) {
                pieces.addAll(List.of(crossings.get(k), crossings.get(k + 1), new double[] {
                    crossings.get(k)[0], Double.NaN
                }));
            }
        }
        int series = add("d" + name + "/dt = 0", pieces);
        // Dashes would start anew on every piece, so the two lines differ in width instead.
        renderer.setSeriesStroke(
                series, new BasicStroke(chemical == 0 ? 3 : 1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }

    private void addPath(List<double[]> path, String name) {
        int series = add(name, path);
        renderer.setSeriesPaint(series, Theme.series(2));
        renderer.setSeriesStroke(series, Theme.stroke(1.4f, null));
        dots(add("its start", path.subList(0, 1)), new Rectangle2D.Double(-3.5, -3.5, 7, 7), true, Theme.series(2));
    }

    private void dots(int series, Shape shape, boolean filled, Color colour) {
        renderer.setSeriesLinesVisible(series, false);
        renderer.setSeriesShapesVisible(series, true);
        renderer.setSeriesShape(series, shape);
        renderer.setUseFillPaint(true);
        renderer.setSeriesFillPaint(series, filled ? colour : Color.WHITE);
        renderer.setSeriesPaint(series, colour);
        renderer.setSeriesOutlineStroke(series, Theme.stroke(1.6f, null));
    }

    private void addSteadyStates() {
        Map<String, List<double[]>> byKind = stirred.states().stream()
                .map(SteadyState::values)
                .filter(state -> across.contains(state[0]) && up.contains(state[1]))
                .collect(Collectors.groupingBy(this::kind, TreeMap::new, Collectors.toList()));
        byKind.forEach((kind, states) -> dots(
                add(kind, states),
                kind.startsWith("saddle")
                        ? ShapeUtils.createDiamond(6)
                        : kind.startsWith("neutral")
                                ? ShapeUtils.createUpTriangle(5)
                                : new Ellipse2D.Double(-5, -5, 10, 10),
                kind.startsWith("stable"),
                Theme.INK));
    }

    /** With two chemicals, the trace and the determinant of the slopes decide. */
    private String kind(double[] state) {
        double[][] slopes = stirred.slopes(state);
        double scale = size(slopes[0]) + size(slopes[1]);
        double trace = (slopes[0][0] + slopes[1][1]) / scale;
        double determinant = (slopes[0][0] * slopes[1][1] - slopes[0][1] * slopes[1][0]) / scale / scale;
        if (determinant < -1e-12) {
            return "saddle point";
        }
        return (trace > 1e-9 ? "unstable" : trace < -1e-9 && determinant > 1e-12 ? "stable" : "neutral")
                + " steady state";
    }

    /** All arrows are equally long on the page, so they show only the direction. */
    private void addArrows() {
        // The chart is about this much wider than high, and an arrow's head should not be skewed.
        double wider = 2;
        List<double[]> strokes = new ArrayList<>();
        for (int i = 0; i < ARROWS_ACROSS * ARROWS_UP; i++) {
            double right = (i % ARROWS_ACROSS + 0.5) / ARROWS_ACROSS;
            double high = (Math.floorDiv(i, ARROWS_ACROSS) + 0.5) / ARROWS_UP;
            double[] rates = stirred.rates(point(right, high));
            double angle = StrictMath.atan2(rates[1] / up.getLength(), wider * rates[0] / across.getLength());
            if (size(rates) > 0 && Double.isFinite(angle)) {
                DoubleFunction<double[]> behindTip = turn -> {
                    double length = turn == 0 ? 0.056 : 0.02;
                    return point(
                            right + (0.028 * StrictMath.cos(angle) - length * StrictMath.cos(angle + turn)) / wider,
                            high + 0.028 * StrictMath.sin(angle) - length * StrictMath.sin(angle + turn));
                };
                double[] tip =
                        point(right + 0.028 * StrictMath.cos(angle) / wider, high + 0.028 * StrictMath.sin(angle));
                double[] gap = {tip[0], Double.NaN};
                strokes.addAll(
                        List.of(behindTip.apply(0), tip, gap, behindTip.apply(0.5), tip, behindTip.apply(-0.5), gap));
            }
        }
        int series = add("direction", strokes);
        renderer.setSeriesPaint(series, new Color(0x999999));
        renderer.setSeriesStroke(series, Theme.stroke(0.9f, null));
        renderer.setSeriesVisibleInLegend(series, false);
    }
}
