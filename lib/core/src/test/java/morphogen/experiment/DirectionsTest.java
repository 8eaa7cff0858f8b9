package morphogen.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import morphogen.internal.files.Rows;
import morphogen.view.Chart;
import morphogen.view.Charts;
import morphogen.view.internal.ChartPage;
import org.jfree.data.xy.XYZDataset;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** 180 is the same direction as 0. Turned by 90, the same values are far from that seam, and are ordinary numbers. */
class DirectionsTest {
    private static final double[] LEVEL = {3, 175, 180, 178, 1, 177, 2, 176};

    private static Table table(String name, double turn) {
        return Table.create(
                DoubleColumn.create("kind", 1, 1, 1, 1, 2, 2, 2, 2),
                DoubleColumn.create(
                        name,
                        Arrays.stream(LEVEL).map(value -> value + turn > 180 ? value + turn - 180 : value + turn)));
    }

    private static double first(Table table, String column) {
        return table.doubleColumn(column).getDouble(0);
    }

    @Test
    void summariesAndIntervals() {
        Table level = Tables.intervals(table("direction", 0), "direction");
        Table upright = Tables.intervals(table("number", 90), "number");
        for (String column : List.of("mean", "low", "high")) {
            assertThat(first(level, column)).isCloseTo(first(upright, column) + 90, within(1e-9));
        }
        assertThat(first(Tables.summary(table("direction", 0), "direction"), "median"))
                .isEqualTo(179);
        assertThat(first(Tables.summary(table("number", 0), "number"), "mean")).isEqualTo(111.5);
        assertThat(Rows.contents(Tables.intervals(table("direction", 90), "direction")))
                .isEqualTo(Rows.contents(upright));
    }

    @Test
    void differencesAndFits() {
        Table apart = Table.create(
                DoubleColumn.create("angle", 0, 0, 4, 4, 30, 30),
                DoubleColumn.create("direction", 178, 179, 3, 5, 29, 31));
        assertThat(first(Tables.difference(apart, "direction", "angle", 4, 0), "difference"))
                .isEqualTo(5.5);
        assertThat(Fit.line(apart, "angle", "direction").slope()).isCloseTo(1, within(0.05));
    }

    @Test
    void directionsThatDoNotAgreeHaveNoNarrowInterval() {
        Table all = Tables.intervals(
                Table.create(DoubleColumn.create("direction", new Random(1).doubles(200, 0, 180))), "direction");
        assertThat(first(all, "high") - first(all, "low")).isCloseTo(180, within(1e-9));
    }

    @Test
    void manyDirectionsThatAreSpreadAllRoundAreShownFrom0To180() {
        // So many make even a slight lean towards 10° significant.
        Table spread = Table.create(
                DoubleColumn.create("direction", IntStream.range(0, 2000).mapToDouble(i -> i < 1800 ? i / 10.0 : 10)));
        assertThat(ChartPage.values(Charts.histogram(spread, "direction").getXYPlot(), true))
                .allSatisfy(x -> assertThat(x).isBetween(0.0, 180.0));
    }

    @Test
    void charts() {
        Table level = table("direction", 0);
        for (Chart chart : List.of(
                Charts.line(level, "kind", "direction"),
                Charts.lines(level, "kind", "direction", "kind"),
                Charts.scatter(level, "kind", "direction"),
                Charts.errorBars(level, "kind", "direction"),
                Charts.box(level, "kind", "direction"))) {
            assertThat(ChartPage.values(chart.getXYPlot(), false))
                    .allSatisfy(y -> assertThat(y).isBetween(170.0, 188.0));
        }
        assertThat(ChartPage.values(Charts.histogram(level, "direction").getXYPlot(), true)
                        .min()
                        .orElseThrow())
                .isGreaterThan(170);
        assertThat(((XYZDataset) Charts.heatMap(level, "kind", "kind", "direction")
                                .getXYPlot()
                                .getDataset())
                        .getZValue(0, 0))
                .isEqualTo(179);
    }
}
