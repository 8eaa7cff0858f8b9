package morphogen.view;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import morphogen.internal.Directions;
import morphogen.internal.Mistake;
import morphogen.space.Palette;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.view.internal.Axes;
import morphogen.view.internal.ChartTitle;
import morphogen.view.internal.ColourBar;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;
import tech.tablesaw.api.Table;

/** Builds a heat map. Each value of x and y gets a tile of the same size, however unevenly they are spaced. */
final class HeatMap {
    private HeatMap() {}

    static Chart of(Table table, String x, String y, String value, Recipe recipe) {
        double[] xs = Columns.numbers(table, x);
        double[] ys = Columns.numbers(table, y);
        double[] values = Columns.numbers(table, value);
        double[] columns =
                Arrays.stream(xs).filter(Double::isFinite).distinct().sorted().toArray();
        double[] rows =
                Arrays.stream(ys).filter(Double::isFinite).distinct().sorted().toArray();
        Map<List<Integer>, DoubleStream.Builder> tiles = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(xs[i]) && Double.isFinite(ys[i]) && Double.isFinite(values[i])) {
                List<Integer> tile = List.of(Arrays.binarySearch(columns, xs[i]), Arrays.binarySearch(rows, ys[i]));
                tiles.computeIfAbsent(tile, unused -> DoubleStream.builder()).accept(values[i]);
            }
        }
        if (tiles.isEmpty()) {
            throw new Mistake("No row has values for all of %s, %s and %s, so there is nothing to chart.", x, y, value);
        }
        boolean directions = Directions.areIn(table, value);
        double[] means = tiles.values().stream()
                .map(tile -> tile.build().toArray())
                .mapToDouble(tile -> Arrays.stream(directions ? Directions.gathered(tile) : tile)
                        .summaryStatistics()
                        .getAverage())
                .toArray();
        // Tiles at 1 and at 179 should not get the two ends of the colour bar.
        means = directions && Directions.cluster(means) ? Directions.gathered(means) : means;
        DefaultXYZDataset data = new DefaultXYZDataset();
        data.addSeries(value, new double[][] {
            tiles.keySet().stream().mapToDouble(tile -> tile.get(0)).toArray(),
            tiles.keySet().stream().mapToDouble(tile -> tile.get(1)).toArray(),
            means
        });
        DoubleSummaryStatistics range = Arrays.stream(means).summaryStatistics();
        ColourBar colours = new ColourBar(new Scale(value, range.getMin(), range.getMax(), Palette.VIRIDIS));
        XYBlockRenderer renderer = new XYBlockRenderer();
        renderer.setPaintScale(colours);
        XYPlot plot = new XYPlot(data, axis(x, columns), axis(y, rows), renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        Chart chart = new Chart(ChartTitle.by(value, x + " and " + y), plot, false, recipe);
        chart.addSubtitle(colours.legend());
        return chart.noted(Columns.leftOut(table, x, y, value)).made();
    }

    private static SymbolAxis axis(String label, double[] values) {
        return Axes.named(label, Columns.names(values));
    }
}
