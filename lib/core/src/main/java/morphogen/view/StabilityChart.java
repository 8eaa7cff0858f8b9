package morphogen.view;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import morphogen.reaction.Equations;
import morphogen.reaction.Stability;
import morphogen.reaction.internal.equations.SteadyState;
import morphogen.reaction.internal.equations.SteadyStates;
import morphogen.space.Recipe;
import morphogen.view.internal.Axes;
import morphogen.view.internal.Mark;
import morphogen.view.internal.Theme;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;
import tech.tablesaw.api.Table;

/** Charts of Turing's prediction. */
public final class StabilityChart {
    /** A map has one more point than this along a side. A few are computed, and then those on borders until these stay. */
    private static final int STEPS = 128;

    private static final int COARSEST = 8;

    /** What a point of the map can show: first the outcomes in their order, and then three more cases. */
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(Stability.Outcome.values()).map(Object::toString),
                    Stream.of("no steady state", "no verdict", "oscillation and pattern compete"))
            .toList();

    private static final int NO_STATE = 5;
    private static final int NO_VERDICT = 6;
    private static final int COMPETING = 7;

    private static final Color[] COLOURS = {
        Theme.series(0),
        Theme.series(2),
        Theme.series(4),
        Theme.FAINT,
        Theme.series(3),
        Theme.GUIDE,
        Theme.INK,
        Theme.series(5)
    };

    private StabilityChart() {}

    /** The growth rate against wavelength, which is also how a {@link Stability} shows. */
    public static Chart of(Stability theory) {
        Table table = Require.given("theory", theory).table();
        double[] rates = table.doubleColumn(1).asDoubleArray();
        DefaultXYDataset curve = new DefaultXYDataset();
        curve.addSeries("growth rate", new double[][] {table.doubleColumn(0).asDoubleArray(), rates});
        XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
        line.setDrawSeriesLineAsPath(true);
        line.setSeriesPaint(0, Theme.series(0));
        line.setSeriesStroke(0, Theme.stroke(2, null));
        XYPlot plot = new XYPlot(curve, Axes.linear("wavelength", false), Axes.linear("growth rate", false), line);
        // Fine waves fade so fast that they would flatten the rest of the curve.
        double top = Arrays.stream(rates).filter(Double::isFinite).reduce(0, Math::max);
        double bottom = Arrays.stream(rates, rates.length / 2, rates.length)
                .filter(Double::isFinite)
                .reduce(0, Math::min);
        double span = top > bottom ? top - bottom : 1;
        plot.getRangeAxis().setRange(bottom - 0.25 * span, top + 0.15 * span);
        plot.addRangeMarker(new ValueMarker(0, Theme.INK, Theme.stroke(1, null)));
        Chart chart = new Chart(
                "Which waves grow? Verdict: " + verdict(theory), plot, false, Recipe.call("StabilityChart.of", theory));
        return (theory.hasPeak() ? mark(chart, theory.fastestWavelength()) : chart).made();
    }

    private static String verdict(Stability theory) {
        return !theory.isDecided()
                ? "none"
                : theory.verdict()
                        + (theory.verdict() == Stability.Outcome.OSCILLATION && theory.hasPeak()
                                ? ", and a pattern competes"
                                : "");
    }

    private static int kindOfPoint(List<SteadyState> states) {
        if (states.isEmpty()) {
            return NO_STATE;
        }
        SteadyState state = states.get(0);
        return switch (state.fate()) {
            case UNKNOWN -> NO_VERDICT;
            case OSCILLATION ->
                state.hasStandingWaves() ? COMPETING : NAMES.indexOf(Stability.Outcome.OSCILLATION.toString());
            default ->
                NAMES.indexOf(Stability.Outcome.valueOf(state.fate().name()).toString());
        };
    }

    private static Chart mark(Chart chart, double wavelength) {
        chart.getXYPlot().addDomainMarker(new Mark(wavelength, "peak at " + Text.rounded(wavelength, 3)));
        return chart;
    }

    /**
     * Where each verdict holds, as one parameter runs across and another up. An island that is narrower than a
     * sixteenth of the chart may be missed.
     */
    public static Chart of(
            Equations model, String across, double left, double right, String up, double bottom, double top) {
        Require.positive(across + "'s range", Require.finite("right", right) - Require.finite("left", left));
        Require.positive(up + "'s range", Require.finite("top", top) - Require.finite("bottom", bottom));
        if (Require.given("model", model).with(across, 0).with(up, 1).get(across) == 1) {
            throw new Mistake("Both axes are for %s. Choose two different parameters.", across);
        }
        int side = STEPS + 1;
        double[][] points = new double[3][side * side];
        Arrays.setAll(points[0], i -> left + (right - left) * (i % side) / STEPS);
        Arrays.setAll(points[1], i -> bottom + (top - bottom) * Math.floorDiv(i, side) / STEPS);
        double[] verdicts = points[2];
        boolean[] computed = new boolean[verdicts.length];
        Map<Integer, List<SteadyState>> atCoarsePoints = new ConcurrentHashMap<>();
        IntPredicate worthIt = StabilityChart::isCoarse;
        for (int round = 0; ; round++) {
            int[] wanted = IntStream.range(0, verdicts.length)
                    .filter(i -> !computed[i])
                    .filter(worthIt)
                    .toArray();
            if (wanted.length == 0) {
                break;
            }
            Workers.inBands(wanted.length, 2, (from, to) -> {
                for (int i : Arrays.copyOfRange(wanted, from, to)) {
                    Equations there = model.with(across, points[0][i]).with(up, points[1][i]);
                    List<SteadyState> states = continued(there, coarseCorners(i), atCoarsePoints);
                    if (isCoarse(i)) {
                        atCoarsePoints.put(i, states);
                    }
                    verdicts[i] = kindOfPoint(states);
                    computed[i] = true;
                }
            });
            if (round == 0) {
                Arrays.setAll(verdicts, i -> verdicts[nearestCoarse(i / side) * side + nearestCoarse(i % side)]);
                worthIt = i -> isOnBorder(verdicts, i);
            }
        }
        Recipe recipe = Recipe.call("StabilityChart.of", model, across, left, right, up, bottom, top);
        XYPlot plot = plot(points, axis(across, left, right), axis(up, bottom, top));
        return new Chart("What the theory predicts", plot, true, recipe).made();
    }

    private static boolean isCoarse(int point) {
        return point % (STEPS + 1) % COARSEST == 0 && point / (STEPS + 1) % COARSEST == 0;
    }

    /** The coarse points at the corners of the square that a point lies in, or none for a coarse point itself. */
    private static int[] coarseCorners(int point) {
        int side = STEPS + 1;
        int left = Math.min(STEPS - COARSEST, point % side / COARSEST * COARSEST);
        int top = Math.min(STEPS - COARSEST, point / side / COARSEST * COARSEST);
        return IntStream.range(0, isCoarse(point) ? 0 : 4)
                .map(k -> (top + k / 2 * COARSEST) * side + left + k % 2 * COARSEST)
                .toArray();
    }

    /**
     * The steady states at a point, by continuation: if each corner has a single one, and searches from all four end at
     * the same state, that is the answer. Otherwise the full search runs, which tries dozens of guesses.
     */
    private static List<SteadyState> continued(Equations there, int[] corners, Map<Integer, List<SteadyState>> known) {
        List<double[]> guesses = IntStream.of(corners)
                .mapToObj(corner -> known.getOrDefault(corner, List.of()))
                .filter(states -> states.size() == 1 && !states.get(0).isOneOfMany())
                .map(states -> states.get(0).values())
                .toList();
        if (guesses.size() == 4) {
            var found = Stability.stirred(there.withGuess(guesses.get(0)));
            if (!found.states().isEmpty()
                    && guesses.stream()
                            .skip(1)
                            .allMatch(guess -> SteadyStates.leadsTo(
                                    found.equations(), guess, found.states().get(0)))) {
                return found.states();
            }
        }
        return Stability.stirred(there).states();
    }

    private static int nearestCoarse(int place) {
        return (place + COARSEST / 2) / COARSEST * COARSEST;
    }

    private static boolean isOnBorder(double[] verdicts, int point) {
        Plane plane = new Plane(STEPS + 1, STEPS + 1, false);
        int x = point % plane.width();
        int y = point / plane.width();
        return IntStream.range(0, 9)
                .anyMatch(i -> verdicts[plane.index(x + i % 3 - 1, y + i / 3 - 1)] != verdicts[point]);
    }

    private static NumberAxis axis(String name, double min, double max) {
        NumberAxis axis = Axes.linear(name, false);
        axis.setRange(min, max);
        return axis;
    }

    private static XYPlot plot(double[][] points, NumberAxis x, NumberAxis y) {
        LookupPaintScale colours = new LookupPaintScale(0, COLOURS.length, Color.WHITE);
        LegendItemCollection legend = new LegendItemCollection();
        Arrays.stream(points[2])
                .mapToInt(verdict -> (int) verdict)
                .distinct()
                .sorted()
                .forEach(verdict -> {
                    colours.add(verdict, COLOURS[verdict]);
                    legend.add(new LegendItem(NAMES.get(verdict), COLOURS[verdict]));
                });
        XYBlockRenderer blocks = new XYBlockRenderer();
        blocks.setBlockWidth(x.getRange().getLength() / STEPS);
        blocks.setBlockHeight(y.getRange().getLength() / STEPS);
        blocks.setPaintScale(colours);
        DefaultXYZDataset data = new DefaultXYZDataset();
        data.addSeries("verdict", points);
        XYPlot plot = new XYPlot(data, x, y, blocks);
        plot.setFixedLegendItems(legend);
        return plot;
    }
}
