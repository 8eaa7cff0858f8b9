package morphogen.automata;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import morphogen.Reference;
import morphogen.internal.Workers;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FurTest {
    @ParameterizedTest
    @CsvSource({
        "fur-b, start-61x61, 3, 3, 6, 0.35, 9",
        "fur-c, start-61x61, 3, 3, 6, 0.47, 9",
        "fur-d, start-61x61, 2, 5, 7, 0.26, 9",
        "fur-e, start-61x61, 5, 2, 7, 0.26, 9",
        "fur-wide, start-97x53, 2, 5, 7, 0.26, 9",
        "fur-ties, start-sparse, 3, 3, 6, 0.28, 1"
    })
    void matchesTheReference(String result, String start, double a, double b, double outer, double ratio, int steps) {
        Fur fur = Fur.of(ellipse(a, b), circle(outer), ratio);
        assertThat(fur.run(Reference.cells(start), steps).last().toText())
                .isEqualTo(Reference.cells(result).toText());
    }

    @ParameterizedTest
    @CsvSource({
        "3, 3, 6, 0.35, 0.488, 0.391",
        "3, 3, 6, 0.47, 0.327, 0.204",
        "2, 5, 7, 0.26, 0.504, 0.448",
        "5, 2, 7, 0.26, 0.505, 0.450"
    })
    void densitiesOverSeedsAreTheKnownOnes(
            double a, double b, double outer, double ratio, double with, double without) {
        Fur fur = Fur.of(ellipse(a, b), circle(outer), ratio);
        assertThat(meanDensity(fur)).isCloseTo(with, within(0.006));
        assertThat(meanDensity(fur.withoutCellsOnEllipses())).isCloseTo(without, within(0.006));
    }

    @ParameterizedTest
    @CsvSource({"0.20, 1.00", "0.25, 0.97", "0.30, 0.65", "0.40, 0.40", "0.55, 0.17", "0.60, 0.05", "0.70, 0.00"})
    void densityFallsWithTheRatio(double ratio, double density) {
        assertThat(meanDensity(Fur.of(circle(3), circle(6), ratio))).isCloseTo(density, within(0.025));
    }

    @Test
    void blackInhibitorsMakeNoPattern() {
        assertThat(meanDensity(Fur.of(circle(3), circle(6), 0.47).withUndifferentiatedInhibitors()))
                .isLessThan(0.001);
        assertThat(meanDensity(Fur.of(circle(3), circle(6), 0.35).withUndifferentiatedInhibitors()))
                .isCloseTo(0.40, within(0.09));
    }

    @Test
    void agreesWithThePlainRuleOnAnyGridAndAnyNumberOfThreads() {
        Random random = new Random(1);
        String[] ratios = {"0.25", "0.28", "0.5", "0.3333333333333333", "0.35", "1", "0", "1e-30", "0.47"};
        for (int trial = 0; trial < 45; trial++) {
            int width = trial < 3 ? 701 : 17 + random.nextInt(130);
            int height = trial < 3 ? 263 : 17 + random.nextInt(20);
            Grid grid = trial % 2 == 0 ? Grid.torus(width, height) : Grid.walled(width - 16, height - 16);
            Neighbourhood inner = ellipse(random.nextInt(8) / 2.0, random.nextInt(17) / 2.0);
            Neighbourhood outer = ellipse(4 + random.nextInt(9) / 2.0, random.nextInt(17) / 2.0);
            BigDecimal ratio = new BigDecimal(ratios[trial % ratios.length]);
            Cells start = Cells.random(grid, random.nextDouble(), trial);
            Fur fur = Fur.of(inner, outer, ratio.doubleValue());
            assertThat(Workers.withThreads(1 + (trial + 2) % 5, () -> fur.step(start)))
                    .as("%s on %s", fur, grid)
                    .isEqualTo(plainStep(start, inner, outer, ratio));
        }
    }

    @Test
    void printsAsTheCodeThatBuildsIt() {
        assertThat(Fur.of(ellipse(2, 5.5), circle(7), 0.26).withoutCellsOnEllipses())
                .hasToString("Fur.of(ellipse(2, 5.5), circle(7), 0.26).withoutCellsOnEllipses()");
    }

    @Test
    void badInputGetsASentence() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fur.of(circle(3), circle(6), Double.NaN))
                .withMessage("ratio is NaN, but it must be a finite number.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fur.of(circle(6), circle(3), 0.3))
                .withMessageStartingWith("The ring of inhibitors is empty");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fur.of(circle(3), circle(6), 0.3).run(Cells.random(Grid.torus(40, 12), 0.5, 1), 0))
                .withMessageStartingWith("The neighbourhood is 13 × 13 cells, but the torus is only 40 × 12.");
    }

    private static double meanDensity(Fur fur) {
        // Sparse spots vary by 0.025 from seed to seed, so it takes hundreds to pin the mean.
        return IntStream.range(0, 300)
                .mapToDouble(seed -> fur.run(Cells.random(Grid.torus(61, 61), 0.5, seed), 9)
                        .last()
                        .density())
                .average()
                .orElseThrow();
    }

    private static Cells plainStep(Cells cells, Neighbourhood inner, Neighbourhood outer, BigDecimal ratio) {
        return Cells.of(cells.grid(), (x, y) -> {
            int a = 0;
            int i = 0;
            for (int dy = -8; dy <= 8; dy++) {
                for (int dx = -8; dx <= 8; dx++) {
                    if (cells.isOn(x + dx, y + dy)) {
                        a += inner.contains(dx, dy) ? 1 : 0;
                        i += outer.contains(dx, dy) && !inner.contains(dx, dy) ? 1 : 0;
                    }
                }
            }
            int sign = BigDecimal.valueOf(a).compareTo(ratio.multiply(BigDecimal.valueOf(i)));
            return sign == 0 ? cells.isOn(x, y) : sign > 0;
        });
    }
}
