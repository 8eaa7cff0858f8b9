package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;
import morphogen.space.Grid;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;

class FeedKillMapTest {
    private final Chemicals empty = GrayScott.spots(Grid.walled(30, 20), 0, 1);
    private final Chart chart = FeedKillMap.of(GrayScott.map(0.01, 0.09, 0.04, 0.07), empty);

    @Test
    void theAxesSpanTheModelsRates() {
        XYPlot plot = chart.getXYPlot();
        assertThat(plot.getDomainAxis().getLowerBound()).isEqualTo(0.04);
        assertThat(plot.getRangeAxis().getUpperBound()).isCloseTo(0.09, within(1e-15));
        assertThat(chart.picture().description()).contains("Across: kill rate k", "Up: feed rate f");
        assertThat(chart.recipe().isComplete()).isTrue();
    }

    @Test
    void theCurvesAreWhereUniformStatesAppearAndStartToOscillate() {
        XYDataset curves = chart.getXYPlot().getDataset();
        for (int i = 1; i < curves.getItemCount(0) - 1; i++) {
            assertThat(discriminant(curves.getYValue(0, i), curves.getXValue(0, i)))
                    .isCloseTo(0, within(1e-14));
            double k = curves.getXValue(1, i);
            double f = curves.getYValue(1, i);
            double b = (f + Math.sqrt(discriminant(f, k))) / (2 * (f + k));
            assertThat(k - b * b).as("the trace of the Jacobian").isCloseTo(0, within(1e-9));
        }
    }

    /** A uniform state with B solves (f + k)·B² − f·B + f·(f + k) = 0. */
    private static double discriminant(double f, double k) {
        return f * f - 4 * f * (f + k) * (f + k);
    }

    @Test
    void otherModelsAreRefused() {
        for (GrayScott model :
                new GrayScott[] {GrayScott.of(0.05, 0.06), GrayScott.of((x, y) -> 1 - y * y, (x, y) -> x)}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> FeedKillMap.of(model, empty))
                    .withMessageContaining("GrayScott.map");
        }
    }
}
