package morphogen.reaction;

import static morphogen.reaction.Stability.Outcome.OSCILLATION;
import static morphogen.reaction.Stability.Outcome.RUNAWAY;
import static morphogen.reaction.Stability.Outcome.STABLE;
import static morphogen.reaction.Stability.Outcome.TURING_PATTERN;
import static morphogen.reaction.Stability.Outcome.WAVES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import morphogen.measure.Measure;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.view.StabilityChart;
import org.jfree.data.xy.XYZDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
    private static final Equations BRUSSELATOR = Equations.preset("brusselator");
    private static final Equations SCHNAKENBERG = Equations.preset("schnakenberg");

    private static double threshold(DoubleFunction<Equations> model, double stable, double unstable) {
        double middle = (stable + unstable) / 2;
        if (unstable - stable < 1e-7) {
            return middle;
        }
        return model.apply(middle).stability().verdict() == STABLE
                ? threshold(model, middle, unstable)
                : threshold(model, stable, middle);
    }

    @ParameterizedTest
    @CsvSource({"3, 8", "4.5, 8", "2, 100"})
    void theBrusselatorsThreshold(double a, double d) {
        Equations model = BRUSSELATOR.with("a", a).with("D", d);
        double b = Math.pow(1 + a / Math.sqrt(d), 2);
        assertThat(threshold(value -> model.with("b", value), 0.1, a * a)).isCloseTo(b, within(1e-6));
        Stability theory = model.with("b", b).stability();
        assertThat(theory.steadyState("v")).isCloseTo(b / a, within(1e-12));
        assertThat(theory.fastestWavelength()).isCloseTo(2 * Math.PI / Math.sqrt(a / Math.sqrt(d)), within(1e-5));
    }

    @Test
    void schnakenbergsThreshold() {
        assertThat(threshold(d -> SCHNAKENBERG.with("D", d), 1, 40)).isCloseTo(8.57, within(0.005));
    }

    @Test
    void growthRatesAreTheRootsOfTheQuadratic() {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            double a = 0.2 + 4 * random.nextDouble();
            double b = 12 * random.nextDouble();
            double d = 20 * random.nextDouble();
            double square = Math.pow(10, 3 * random.nextDouble() - 2);
            double trace = b - 1 - square - a * a - d * square;
            double determinant = (b - 1 - square) * (-a * a - d * square) + a * a * b;
            double expected = trace / 2 + Math.sqrt(Math.max(0, trace * trace / 4 - determinant));
            Stability theory =
                    BRUSSELATOR.with("a", a).with("b", b).with("D", d).stability();
            assertThat(theory.growthRate(2 * Math.PI / Math.sqrt(square))).isCloseTo(expected, within(1e-9));
            assertThat(theory.verdict())
                    .isEqualTo(
                            b > 1 + a * a
                                    ? OSCILLATION
                                    : b > Math.pow(1 + a / Math.sqrt(d), 2) ? TURING_PATTERN : STABLE);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(u)*cos(2*u)",
                "tan(u)/exp(u)",
                "asin(u) - 2*acos(u)*atan(u)",
                "sinh(u)*cosh(u) + tanh(u)",
                "u^u*sqrt(u)",
                "atan2(u, 1 - u)*log(u)",
                "abs(-u)*min(u, 1)*max(0, u)*sign(u) + floor(u)"
            })
    void slopesAreThoseOfTheFunctions(String function) {
        Equations sum = Equations.of("du/dt = 0", "dv/dt = " + function).withTimeStep(1);
        Grid three = Grid.torus(3, 1);
        Field values = sum.step(Chemicals.of(Field.of(three, (x, y) -> 0.4 + 1e-5 * (x - 1)), Field.uniform(three, 0)))
                .b();
        Stability theory = Equations.of("du/dt = " + function + " - c")
                .with("c", values.get(1, 0))
                .withGuess(0.4)
                .stability();
        assertThat(theory.growthRate(10)).isCloseTo((values.get(2, 0) - values.get(0, 0)) / 2e-5, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"schnakenberg", "swift-hohenberg", "bmp-sox9-wnt", "gierer-meinhardt"})
    void aSmallWaveGrowsAtThePredictedRate(String name) {
        Stability theory = Equations.preset(name).stability();
        double wavelength = 1.1 * theory.fastestWavelength();
        Equations model = Equations.preset(name).withSpacing(wavelength / 32).withRungeKutta();
        Chemicals rest = model.start(Grid.torus(32, 1), 0, 1);
        Field wave = Field.of(rest.grid(), (x, y) -> rest.a().get(0, 0) + 1e-9 * Math.cos(2 * Math.PI * x / 32));
        Chemicals early =
                model.runUntil(rest.and(model.chemicals().get(0), wave), 15).last();
        Field late = model.runUntil(early, 5).last().a();
        double gain = (late.max() - late.min()) / (early.a().max() - early.a().min());
        assertThat(Math.log(gain) / 5).isCloseTo(theory.growthRate(wavelength), withinPercentage(1));
    }

    @Test
    void everyPresetGrowsAPatternOfAboutThePredictedSize() {
        Equations.presets().forEach((name, model) -> {
            Stability theory = model.stability();
            assertThat(theory.verdict()).as(name).isEqualTo(TURING_PATTERN);
            double time = 20 / theory.growthRate(theory.fastestWavelength());
            assertThat(time).isLessThan(2000);
            Field end = model.runUntil(model.start(Grid.torus(64, 64), 0.01, 1), time)
                    .last()
                    .field();
            assertThat(end.max() - end.min()).as(name).isGreaterThan(0.2);
            assertThat(Measure.wavelength(end) * model.spacing())
                    .as(name)
                    .isCloseTo(theory.fastestWavelength(), withinPercentage(25));
            assertThat(model.html()).contains("Source: ");
        });
    }

    @Test
    void wavesOscillationsAndRunaways() {
        // A Swift-Hohenberg pair that turns at 2 radians per unit of time.
        Stability waves = Equations.of("du/dt = -0.9*u - 2*lap(u) - ∇⁴u - 2*v", "dv/dt = -0.9*v - 2*lap(v) - ∇⁴v + 2*u")
                .stability();
        assertThat(waves.verdict()).isEqualTo(WAVES);
        assertThat(waves.toString()).contains("wavelength of 6.28", "rate of 0.1", "period of 3.14");
        assertThat(Equations.of("du/dt = -0.9*u - 2*lap(u) - ∇⁴u + 3*dy(u)")
                        .stability()
                        .growthRate(2 * Math.PI))
                .isCloseTo(0.1, within(1e-12));
        assertThat(BRUSSELATOR.with("a", 1).with("b", 9).stability().verdict()).isEqualTo(OSCILLATION);
        assertThat(Equations.of("du/dt = u + lap(u)", "dv/dt = v").stability().verdict())
                .isEqualTo(RUNAWAY);
        assertThat(Equations.of("du/dt = lap(u)").stability().fastestWavelength())
                .isInfinite();
        assertThat(Equations.of("du/dt = u - 2*v", "dv/dt = 2*u - 3*v + lap(v)")
                        .stability()
                        .fastestWavelength())
                .isZero();
    }

    @Test
    void theUnitsDoNotMatter() {
        // Schnakenberg's, with u in millionths, v in thousands, lengths in 1e-5 and times in 1e3 of the usual.
        Stability theory = Equations.of(
                        "du/dt = (1e-10*lap(u) + 0.1e-6 - u + 1e3*u^2*v)/1000",
                        "dv/dt = (20e-10*lap(v) + 900 - 1e12*u^2*v)/1000")
                .stability();
        assertThat(theory.steadyState("u")).isCloseTo(1e-6, withinPercentage(1e-6));
        assertThat(theory.fastestWavelength())
                .isCloseTo(1e-5 * SCHNAKENBERG.stability().fastestWavelength(), withinPercentage(1e-3));
    }

    @Test
    void findsSeveralSteadyStatesOrTheOneThatWasGuessed() {
        Equations bistable = Equations.of("du/dt = lap(u) + u*(1 - u)*(u - 0.3)");
        assertThat(bistable.stability().steadyStates().doubleColumn("u").asDoubleArray())
                .containsExactly(new double[] {1, 0, 0.3}, within(1e-12));
        assertThat(bistable.withGuess(0.35).stability().verdict()).isEqualTo(RUNAWAY);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = 1 + u^2").stability())
                .withMessageContaining("withGuess(1)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BRUSSELATOR.with("a", (x, y) -> x).stability())
                .withMessageContaining("a varies");
    }

    @Test
    void aRateOfDiffusionMovesTheSteadyStateOnlyIfItAlsoReacts() {
        Equations diffusing = Equations.of("du/dt = D*lap(u) + 6 - 2*u");
        Equations reacting = Equations.of("du/dt = D*lap(u) + 6 - D*u");
        for (double rate : new double[] {2, 3, 0.5}) {
            Stability theory = diffusing.with("D", rate).stability();
            assertThat(theory.steadyStates().doubleColumn("u").asDoubleArray())
                    .containsExactly(new double[] {3}, within(1e-12));
            assertThat(theory.growthRate(2 * Math.PI)).isCloseTo(-2 - rate, within(1e-12));
            assertThat(reacting.with("D", rate)
                            .stability()
                            .steadyStates()
                            .doubleColumn("u")
                            .asDoubleArray())
                    .containsExactly(new double[] {6 / rate}, within(1e-12));
        }
    }

    @Test
    void theChartOverTwoParametersHasTheKnownBorders() {
        XYZDataset map = (XYZDataset) StabilityChart.of(BRUSSELATOR, "a", 2.01, 4, "b", 1, 9)
                .getXYPlot()
                .getDataset();
        for (int i = 0; i < map.getItemCount(0); i++) {
            double a = map.getXValue(0, i);
            double b = map.getYValue(0, i);
            Stability.Outcome expected =
                    b > 1 + a * a ? OSCILLATION : b > Math.pow(1 + a / Math.sqrt(8), 2) ? TURING_PATTERN : STABLE;
            // Wherever these equations oscillate, standing waves grow too, and the map has a colour of its own for
            // that.
            assertThat(map.getZValue(0, i))
                    .isEqualTo(
                            expected == OSCILLATION
                                    ? 7
                                    : List.of(Stability.Outcome.values()).indexOf(expected));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    du/dt = u_xx + 0.1 - u + u^2*v; dv/dt = 40*v_xx + 0.9 - u^2*v           | 14.94
    du/dt = u_yy + 0.1 - u + u^2*v; dv/dt = 40*v_yy + 0.9 - u^2*v           | 14.94
    du/dt = div(grad(u)) + 0.1 - u + u^2*v; dv/dt = 40*lap(v) + 0.9 - u^2*v | 14.94
    du/dt = -u*u_x - u_xx - u_xxxx                                          | 8.886
    """)
    void howADerivativeIsSpelledDoesNotMatter(String equations, double wavelength) {
        assertThat(Equations.of(equations).stability().fastestWavelength())
                .isCloseTo(wavelength, withinPercentage(0.1));
    }

    @Test
    void aGrowthRateOfZeroOrOfNoValueIsNotCalledStable() {
        assertThat(Equations.of("du/dt = lap(u) + u^2").stability().verdict()).isEqualTo(RUNAWAY);
        assertThat(Equations.of("du/dt = u - u*v", "dv/dt = u*v - v")
                        .stability()
                        .verdict())
                .isEqualTo(OSCILLATION);
        assertThat(Equations.of("du/dt = -u^3").stability().toString()).startsWith("On the borderline");
        Stability crystal = Equations.of("du/dt = (1 + 0.1*cos(4*atan2(dy(u), dx(u))))*lap(u) + u - u^3")
                .stability();
        assertThatIllegalArgumentException().isThrownBy(crystal::verdict).withMessageStartingWith("No verdict");
        assertThat(StabilityChart.of(crystal).toString()).contains("Verdict: none");
    }

    @Test
    void steadyStatesAreNeitherInventedNorMissed() {
        for (String rate : List.of("lap(u) + exp(-u)", "1/(1 + exp(u))")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Equations.of("du/dt = " + rate).stability())
                    .withMessageContaining("No uniform steady state");
        }
        for (double capacity : new double[] {1e4, 3e7, 1e-5}) {
            assertThat(Equations.of("du/dt = u*(1 - u/K)")
                            .with("K", capacity)
                            .stability()
                            .steadyState("u"))
                    .isCloseTo(capacity, withinPercentage(1e-6));
        }
        assertThat(Equations.of("du/dt = lap(u) - div(0.1*u*grad(v))", "dv/dt = lap(v) + u - v")
                        .stability()
                        .steadyState("u"))
                .isPositive();
    }

    @Test
    void aChangedVariableChangesTheSteadyStateAndTheStep() {
        double[] rate = {1};
        Equations model = Equations.of("du/dt = k*(k - u)").with("k", (x, y) -> rate[0]);
        double before = model.timeStep();
        rate[0] = 100;
        assertThat(model.timeStep()).isCloseTo(before / 100, withinPercentage(1));
        assertThat(model.start(Grid.torus(2, 2), 0, 1).a().mean()).isCloseTo(100, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        lap(u) + 0.1 - u + u^2*v; dv/dt = 30*lap(v) + 0.6 - u^2*v | Oscillation: even when stirred | A pattern competes
        lap(u) + u - u*v; dv/dt = lap(v) + u*v - v                | Oscillation: the growth rate   | a period of 6.28
        lap(u) + u^2                                              | Runaway: the growth rate       | and it grew
        """)
    void theTextSaysWhatTheVerdictRestsOn(String rates, String start, String detail) {
        assertThat(Equations.of("du/dt = " + rates).stability().toString())
                .startsWith(start)
                .contains(detail);
    }
}
