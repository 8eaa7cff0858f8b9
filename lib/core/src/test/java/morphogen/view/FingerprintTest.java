package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import morphogen.fire.Sites;
import morphogen.internal.files.Rows;
import morphogen.reaction.Chemicals;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.view.internal.Figure;
import org.jfree.chart.ChartFactory;
import org.jfree.data.general.DefaultPieDataset;
import org.jfree.data.statistics.DefaultStatisticalCategoryDataset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Pairs of results that differ in a way that a picture hides. */
class FingerprintTest {
    private static final Grid GRID = Grid.torus(8, 8);

    private static Table table(String group, double x) {
        return Table.create(
                DoubleColumn.create("x", 1, x), DoubleColumn.create("y", 1, 2), StringColumn.create("g", "a", group));
    }

    private static Field field(int variant) {
        return Field.of(GRID, (x, y) -> x + (x == 3 ? variant * 1e-12 : 0));
    }

    static Stream<IntFunction<Object>> pairs() {
        return Stream.of(
                FingerprintTest::field,
                i -> Chemicals.of(field(i), field(0)),
                i -> Sites.of(GRID, 1 + i * 1e-9, 2),
                i -> Cells.of(Grid.torus(4000, 4), (x, y) -> x == 10 + i),
                i -> Gallery.of("a", field(i)),
                i -> Gallery.of("a", Gallery.of("a", field(i)).picture()),
                i -> Plate.of("a", field(i)),
                i -> Charts.lines(table("b" + i, 2), "x", "y", "g"),
                i -> Charts.heatMap(table("b", 2 + i), "x", "y", "y"),
                i -> Charts.line(table("b", 2), "x", "y").markX(1.5 + i / 10.0, ""),
                i -> Charts.picture(field(i), 0, 1, 0, 1),
                i -> Gallery.over(
                        "a", new double[] {0, 1}, "b", new double[] {0, 1}, (a, b) -> field(i * (int) (a * b))),
                i -> {
                    var bars = new DefaultStatisticalCategoryDataset();
                    bars.add(1, 0.5 + i * 1e-9, "row", "column");
                    return ChartFactory.createBarChart("bars", "x", "y", bars);
                },
                i -> {
                    var slices = new DefaultPieDataset<String>();
                    slices.setValue("a", 1 + i * 1e-9);
                    return ChartFactory.createPieChart("pie", slices);
                },
                i -> ((Model<Field>) f -> f.get(7, 0) == 0 ? Field.of(GRID, (x, y) -> (x + i) % 2 + 1) : field(0))
                        .run(Field.uniform(GRID, 0), 2),
                i -> Table.create(LongColumn.create("seed", (1L << 53) + i)),
                i -> Table.create(
                        StringColumn.create("a", i == 0 ? new String[] {"b\0c", "d"} : new String[] {"b", "c\0d"})));
    }

    private static String contents(Object result) {
        return result instanceof Table table
                ? Rows.contents(table)
                : (result instanceof Run<?> run
                                ? Movie.of(run).still()
                                : Figure.of(result).orElseThrow())
                        .picture()
                        .contents();
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void differentResultsHaveDifferentFingerprints(IntFunction<Object> result) {
        assertThat(contents(result.apply(0)))
                .isEqualTo(contents(result.apply(0)))
                .isNotEqualTo(contents(result.apply(1)));
    }
}
