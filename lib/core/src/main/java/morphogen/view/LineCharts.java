package morphogen.view;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import morphogen.internal.Fingerprint;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.History;
import morphogen.view.internal.Axes;
import morphogen.view.internal.ChartTitle;
import morphogen.view.internal.ColourBar;
import morphogen.view.internal.Profile;
import morphogen.view.internal.Theme;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYSeriesCollection;

/** Builds the charts of a line: the profile of a state, and the kymograph of a run. */
final class LineCharts {
    private static final int MOST_ROWS = 401;

    /** More pixels across than this could not be seen. */
    private static final int WIDEST = 2400;

    private LineCharts() {}

    static Chart profile(State state, Recipe recipe) {
        Profile profile = Profile.of(state);
        double[] places = IntStream.range(0, profile.cells())
                .mapToDouble(cell -> (cell + 0.5) * profile.spacing())
                .toArray();
        DefaultXYDataset data = new DefaultXYDataset();
        profile.curves().forEach((name, values) -> data.addSeries(name, new double[][] {places, values}));
        XYLineAndShapeRenderer lines = Theme.lines();
        for (int i = 0; i < data.getSeriesCount(); i++) {
            lines.setSeriesShapesVisible(i, places.length <= 40);
        }
        NumberAxis across = Axes.linear("place", false);
        across.setRange(0, profile.cells() * profile.spacing());
        String names = String.join(", ", profile.curves().keySet());
        XYPlot plot = new XYPlot(data, across, Axes.linear(names, false), lines);
        return new Chart(names + " along the line", plot, data.getSeriesCount() > 1, recipe).made();
    }

    private static <S extends State> double startTime(Run<S> run) {
        return Models.startTime(run.model(), run.first());
    }

    static Chart kymograph(Run<?> run, Recipe recipe) {
        boolean continuous = Models.hasInnerSteps(run.model()) || run.model().timeStep() != 1;
        int rows = Math.max(2, continuous ? MOST_ROWS : Math.min(MOST_ROWS, run.steps() + 1));
        double[][] lines = run.linesInTime(rows);
        DoubleSummaryStatistics range =
                Arrays.stream(lines).flatMapToDouble(Arrays::stream).summaryStatistics();
        Scale own = run.last().field().scale().orElseThrow();
        Scale scale = new Scale(own.label(), range.getMin(), range.getMax(), own.palette());
        int cells = lines[rows - 1].length;
        // Each cell gets whole pixels, so that a viewer does not blur them.
        int width = cells > WIDEST ? WIDEST : cells * Math.max(1, WIDEST / 2 / cells);
        int rowHeight = Math.max(1, 2 * MOST_ROWS / rows);
        BufferedImage image = new BufferedImage(width, rows * rowHeight, BufferedImage.TYPE_INT_RGB);
        int[] pixels = new int[width];
        Fingerprint contents = new Fingerprint();
        for (int row = 0; row < rows; row++) {
            double[] line = lines[row];
            contents.add(line);
            Arrays.setAll(pixels, x -> {
                int cell = (int) ((long) x * cells / width);
                // Where a growing line has not yet reached, the paper shows.
                return cell < line.length ? scale.palette().rgb(scale.share(line[cell])) : 0xffffff;
            });
            for (int y = row * rowHeight; y < (row + 1) * rowHeight; y++) {
                image.setRGB(0, y, width, 1, pixels, 0, width);
            }
        }
        double begins = startTime(run);
        double span = Math.max(1, run.steps()) * run.model().timeStep();
        // Each row is drawn centred on its time.
        double half = span / (rows - 1) / 2;
        Chart chart = Backdrop.of(
                image,
                0,
                cells * History.of(run.last()).spacing(),
                begins + span + half,
                begins - half,
                new XYSeriesCollection(),
                recipe);
        chart.setTitle(ChartTitle.of(scale.label() + " in space and time"));
        chart.getXYPlot().getDomainAxis().setLabel("place");
        chart.getXYPlot().getRangeAxis().setLabel(continuous ? "time" : "step");
        chart.addSubtitle(new ColourBar(scale).legend());
        chart.setID(contents.toString());
        return chart.made();
    }
}
