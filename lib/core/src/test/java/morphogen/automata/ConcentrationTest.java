package morphogen.automata;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import morphogen.Reference;
import morphogen.internal.Workers;
import morphogen.measure.Measure;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConcentrationTest {
    private static final Concentration ROUND = Concentration.of(circle(3), circle(6));
    private static final Concentration CROSSED = Concentration.of(ellipse(1.5, 3), ellipse(6, 3));
    private static final Cells NOISE = Cells.random(Grid.torus(256, 256), 0.5, 1);

    @Test
    void matchesTheReferences() {
        Cells start = Reference.cells("start-97x53");
        assertThat(ROUND.run(start, 10).last()).isEqualTo(Reference.cells("concentration-round"));
        assertThat(CROSSED.run(start, 10).last()).isEqualTo(Reference.cells("concentration-stripes"));
        assertThat(CROSSED.rotated(30).run(start, 10).last()).isEqualTo(Reference.cells("concentration-turned"));
        assertThat(CROSSED.rotated((x, y) -> 30).run(start, 10).last())
                .isEqualTo(Reference.cells("concentration-turned"));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 6, 9.37, 9.44",
        "1.5, 3, 4.67, 4.76",
        "3, 7.5, 11.06, 11.01",
        "3, 4.5, 7.70, 7.76",
        "4.5, 6, 10.75, 10.89",
        "1.5, 6, 7.68, 8.09"
    })
    void wavelengthsAreTheKnownOnes(double inner, double outer, double measured, double predicted) {
        Concentration model = Concentration.of(circle(inner), circle(outer));
        assertThat(Measure.wavelength(model.run(NOISE, 40).last())).isCloseTo(measured, withinPercentage(6));
        assertThat(model.predictedWavelength()).isCloseTo(predicted, withinPercentage(2));
    }

    @Test
    void stripesFollowTrulyRotatedEllipses() {
        assertThat(worstMiss(CROSSED)).isLessThan(1.5);
        assertThat(worstMiss(CROSSED.withSamples(1))).isBetween(6.0, 14.0);
    }

    @ParameterizedTest
    @CsvSource({"30, 90", "40, 90", "50, 0", "130, 0", "140, 90"})
    void axisParallelEllipsesSwitchAbruptly(double angle, double direction) {
        assertThat(miss(CROSSED.withAxisParallelEllipses().rotated(angle), direction, 1))
                .isBetween(-5.0, 5.0);
    }

    @Test
    void varyingSettingsGiveEachCellWhatConstantOnesWould() {
        Cells start = Cells.random(Grid.torus(300, 200), 0.5, 2);
        Concentration varying = CROSSED.rotated((x, y) -> x < 0.5 ? 20 : -110)
                .scaled((x, y) -> y < 0.25 ? 0.75 : 2)
                .withBias((x, y) -> x < 0.2 ? 0.03125 : 0, (x, y) -> 0);
        Cells[] constant = IntStream.range(0, 8)
                .mapToObj(i -> CROSSED.rotated(i % 2 == 0 ? 20 : 70)
                        .scaled(i % 4 < 2 ? 0.75 : 2)
                        .withBias(i < 4 ? 0.03125 : 0, 0)
                        .step(start))
                .toArray(Cells[]::new);
        Cells expected = Cells.of(
                start.grid(), (x, y) -> constant[(x < 150 ? 0 : 1) + (y < 50 ? 0 : 2) + (x < 60 ? 0 : 4)].isOn(x, y));
        assertThat(Workers.withThreads(1, () -> varying.step(start))).isEqualTo(expected);
        assertThat(Workers.withThreads(3, () -> varying.step(start))).isEqualTo(expected);
        assertThat(varying.recipe().isComplete()).isFalse();
    }

    @Test
    void aTieTurnsOffAndABiasBreaksIt() {
        Cells on = Cells.random(Grid.torus(20, 20), 1, 1);
        assertThat(ROUND.withBias(0.3, 0.3).step(on).density()).isZero();
        assertThat(ROUND.withBias(0.3001, 0.3).step(on).density()).isOne();
    }

    @Test
    void aMaskCoversTheEllipsesArea() {
        Field mask = CROSSED.rotated(25).outerMask();
        assertThat(mask.mean() * mask.grid().size()).isCloseTo(Math.PI * 6 * 3, within(0.2));
        Field aliased = ROUND.withSamples(1).innerMask();
        assertThat(aliased.mean() * aliased.grid().size()).isCloseTo(29, within(1e-9));
    }

    @Test
    void badInputGetsASentence() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Concentration.of(square(1), circle(6)))
                .withMessageContaining("inner is square(1)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Concentration.of(circle(6), circle(6)))
                .withMessageContaining("Make outer the larger");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ROUND.scaled(0.001))
                .withMessageContaining("holds none of a cell's 8 × 8 samples");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ROUND.rotated((x, y) -> Math.sqrt(-x)).run(NOISE, 1))
                .withMessage("angle is NaN at cell (0, 0), but it must be a finite number.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ROUND.scaled((x, y) -> 30).run(NOISE, 1))
                .withMessageContaining("the torus is only 256 × 256");
    }

    /** One seed's stripes stray by about a degree, so each angle gets the mean of four. */
    private static double worstMiss(Concentration model) {
        return IntStream.rangeClosed(0, 9)
                .mapToDouble(i -> IntStream.rangeClosed(1, 4)
                        .mapToDouble(seed -> miss(model.rotated(10 * i), 90 + 10 * i, seed))
                        .average()
                        .orElseThrow())
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private static double miss(Concentration model, double direction, int seed) {
        Cells stripes = model.run(Cells.random(NOISE.grid(), 0.5, seed), 40).last();
        return Math.IEEEremainder(Measure.direction(stripes) - direction, 180);
    }
}
