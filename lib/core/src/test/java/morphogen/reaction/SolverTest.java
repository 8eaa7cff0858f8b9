package morphogen.reaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import morphogen.internal.Dice;
import morphogen.internal.Workers;
import morphogen.reaction.internal.adaptive.Solver;
import morphogen.reaction.internal.stencil.Step;
import morphogen.simulation.Run;
import morphogen.space.Body;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.internal.History;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    private static final Grid CELL = Grid.torus(1, 1);

    static Chemicals even(Grid grid, double... values) {
        Chemicals state = Chemicals.of("u", Field.uniform(grid, values[0]));
        for (int i = 1; i < values.length; i++) {
            state = state.and("uvw".substring(i, i + 1), Field.uniform(grid, values[i]));
        }
        return state;
    }

    /** Commons Math's integrator, which shares nothing with ours. */
    static double[] integrated(UnaryOperator<double[]> rates, double[] start, double time) {
        double[] end = start.clone();
        new DormandPrince853Integrator(1e-12, 1, 1e-12, 1e-12)
                .integrate(
                        new FirstOrderDifferentialEquations() {
                            @Override
                            public int getDimension() {
                                return start.length;
                            }

                            @Override
                            public void computeDerivatives(double t, double[] y, double[] slopes) {
                                System.arraycopy(rates.apply(y), 0, slopes, 0, y.length);
                            }
                        },
                        0,
                        start,
                        time,
                        end);
        return end;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        du/dt = lap(u) - v*u/(0.01+u); dv/dt = 0.1*lap(v) + v*u/(0.01+u) | 1 0.01 | 10   | 0       | 0.001
        du/dt = u - u*v; dv/dt = u*v - v                                 | 3 1    | 100  | 1.071   | 0.02
        du/dt = sin(2*pi*50*t)^2                                         | 0      | 1    | 0.5     | 0.01
        du/dt = u^2                                                      | 1      | 0.99 | 100     | 2
        du/dt = u                                                        | 1      | 10   | 22026.5 | 400
        du/dt = if(5 < t < 5.1, 1, 0)                                    | 0      | 10   | 0.1     | 0.002
        """)
    void aRunWithNoOptionsIsAccurate(String equations, String from, double time, double right, double allowed) {
        Chemicals start = even(
                Grid.torus(3, 2),
                Stream.of(from.split(" ")).mapToDouble(Double::parseDouble).toArray());
        Run<Chemicals> run = Equations.of(equations).runUntil(start, time);
        assertThat(run.last().a().mean()).isCloseTo(right, within(allowed));
        assertThat(run.remark().orElseThrow()).contains("steps that adapt", "were off by");
    }

    @Test
    void anUnevenStartIsCheckedToo() {
        Chemicals start = even(Grid.torus(4, 1), 3, 1).and("u", Field.of(Grid.torus(4, 1), (x, y) -> 3 - 0.5 * x));
        Field u = Equations.of("du/dt = u - u*v", "dv/dt = u*v - v")
                .runUntil(start, 100)
                .last()
                .a();
        for (int x = 0; x < 4; x++) {
            double[] right = integrated(
                    y -> new double[] {y[0] - y[0] * y[1], y[0] * y[1] - y[1]}, new double[] {3 - 0.5 * x, 1}, 100);
            assertThat(u.get(x, 0)).isCloseTo(right[0], within(0.02));
        }
    }

    /** Diffusion keeps the mean, so the mean gains the integral of the term in t. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sin(2*pi*100*t)^2                              | 1   | 0.5
        cos(2*pi*400*t)                                | 1   | 0
        sin(2*pi*100*t - x)^2                          | 1   | 0.5
        exp(-((t - 37.3137)/0.001)^2)/0.001            | 100 | 1.77245
        if(t > 50.002 && x < 2 && t < 50.007, 400, 0)  | 100 | 1
        if(t - floor(t) < 0.003, 100, 0)               | 10  | 3
        0.1*sin(pi*t/5) + if(abs(t - 7.777) < 0.001, 500, 0) | 20 | 1
        """)
    void noWaveOrPulseHidesBetweenTheSteps(String term, double time, double integral) {
        Chemicals start = Chemicals.of("u", Field.random(Grid.torus(4, 4), 1, 1.1, 1));
        Equations model = Equations.of("du/dt = lap(u) + " + term);
        double right = start.a().mean() + integral;
        assertThat(model.runUntil(start, time).last().a().mean()).isCloseTo(right, withinPercentage(2));
        assertThat(model.withTolerance(1e-7).runUntil(start, time).last().a().mean())
                .isCloseTo(right, withinPercentage(0.05));
        assertThat(model.withTimeStep(0.01).runUntil(start, time).remark().orElseThrow())
                .contains("much too long");
    }

    @Test
    void aSlowWaveInTimeAndASpurtOfGrowthRaiseNoFalseAlarm() {
        Equations forced = Equations.of("du/dt = lap(u) + 0.2*sin(t) + 1 - u");
        Chemicals start = Chemicals.of("u", Field.random(Grid.torus(4, 4), 1, 1.1, 1));
        assertThat(forced.withTimeStep(0.01).run(start, 3000).remark()).isEmpty();
        Equations model = Equations.preset("schnakenberg").withTimeStep(0.01);
        assertThat(model.growing(1.01, 100)
                        .runUntil(model.start(Grid.torus(40, 1), 0.1, 1), 100)
                        .remark())
                .isEmpty();
    }

    @Test
    void aRunOfVeryManyStepsPointsToTheTolerance() {
        assertThat(Equations.of("du/dt = -u")
                        .run(even(Grid.torus(100, 1), 1), 1_000_000)
                        .remark()
                        .orElseThrow())
                .contains("1,000,000 steps", "withTolerance");
    }

    @Test
    void anAccuratePatternKeepsItsFixedSteps() {
        Equations model = Equations.preset("schnakenberg");
        Chemicals start = model.start(Grid.torus(24, 24), 0.01, 1);
        Run<Chemicals> run = model.runUntil(start, 40);
        assertThat(run.last())
                .isEqualTo(model.withTimeStep(0.01).run(start, 4000).last());
        assertThat(run.remark()).contains("A time of 40, in steps of dt = 0.01, chosen for you.");
    }

    @Test
    void whatCannotBeAccurateSaysSo() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = u^2").runUntil(even(CELL, 1), 1.03))
                .withMessageStartingWith("At a time of 1,")
                .withMessageContaining("blow up");
        assertThat(Equations.of("du/dt = 10*(v - u)", "dv/dt = u*(28 - w) - v", "dw/dt = u*v - 8/3*w")
                        .runUntil(even(CELL, 1, 1, 1), 30)
                        .remark()
                        .orElseThrow())
                .contains("chaos");
        Equations noisy = Equations.of("du/dt = -u + noise");
        assertThat(noisy.runUntil(even(CELL, 1), 1).remark().orElseThrow()).contains("error is not controlled");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> noisy.withTolerance(1e-6))
                .withMessageContaining("kept stable");
    }

    @Test
    void aStepOfOnesOwnIsKeptButCalledOut() {
        Equations model = Equations.of("du/dt = u");
        Run<Chemicals> run = model.withTimeStep(0.5).runUntil(even(CELL, 1), 5);
        assertThat(run.last().a().mean()).isEqualTo(Math.pow(1.5, 10));
        assertThat(run.remark().orElseThrow()).contains("much too long", "withTolerance");
        assertThat(model.withTimeStep(0.001).runUntil(even(CELL, 1), 5).remark())
                .isEmpty();
    }

    @Test
    void aChosenStepLastsThroughTheRunsThatFollow() {
        Equations model = Equations.of("du/dt = -u^3");
        Run<Chemicals> whole = model.run(even(CELL, 10), 200);
        Run<Chemicals> second = model.run(model.run(even(CELL, 10), 100).last(), 100);
        assertThat(second.last()).isEqualTo(whole.last());
        assertThat(whole.last().a().mean())
                .isCloseTo(10 / Math.sqrt(1 + 200 * 200 * second.model().timeStep()), withinPercentage(1));
    }

    @Test
    void onRandomReactionsTheErrorFallsWithTheTolerance() {
        Dice dice = new Dice(7);
        for (int trial = 0; trial < 8; trial++) {
            double[] p = DoubleStream.generate(() -> 4 * dice.nextDouble() - 2)
                    .limit(5)
                    .toArray();
            // Every other reaction is stiff.
            double quick = trial % 2 == 0 ? 1 : 400;
            Equations model = Equations.of("du/dt = a*u + b*v - u^3 + c", "dv/dt = k*(d*u - v) + e*u*v/(1 + v^2)")
                    .with("a", p[0])
                    .with("b", p[1])
                    .with("c", p[2])
                    .with("d", p[3])
                    .with("e", p[4])
                    .with("k", quick)
                    .withTimeStep(4);
            double[] right = integrated(
                    y -> new double[] {
                        p[0] * y[0] + p[1] * y[1] - y[0] * y[0] * y[0] + p[2],
                        quick * (p[3] * y[0] - y[1]) + p[4] * y[0] * y[1] / (1 + y[1] * y[1])
                    },
                    new double[] {1, -1},
                    4);
            for (double tolerance : new double[] {1e-3, 1e-5, 1e-7}) {
                assertThat(model.withTolerance(tolerance)
                                .step(even(CELL, 1, -1))
                                .a()
                                .mean())
                        .as("%s at %s", model, tolerance)
                        .isCloseTo(right[0], within(100 * tolerance));
            }
        }
    }

    /** On a wave, each of these multiplies by a known complex number. */
    @ParameterizedTest
    @CsvSource({"50*lap(u)", "-30*lap(lap(u))", "20*dx(u)", "20*dx(u) + 50*lap(u)"})
    void aWaveIsFollowedWhateverMakesItHard(String rate) {
        double k = 2 * Math.PI / 64;
        double curvature = 2 - 2 * Math.cos(k);
        double fading =
                rate.contains("lap(lap") ? 30 * curvature * curvature : rate.contains("lap") ? 50 * curvature : 0;
        double turning = rate.contains("dx") ? 20 * Math.sin(k) : 0;
        Grid ring = Grid.torus(64, 1);
        Run<Chemicals> run = Equations.of("du/dt = " + rate)
                .withTolerance(1e-7)
                .run(Chemicals.of("u", Field.of(ring, (x, y) -> Math.cos(k * x))), 3);
        for (double time : new double[] {0.37, 3}) {
            GrayScottTest.assertClose(
                    run.atTime(time).a(),
                    Field.of(ring, (x, y) -> Math.exp(-fading * time) * Math.cos(k * x + turning * time)),
                    5e-5);
        }
    }

    @Test
    void stiffDiffusionTakesLongSteps() {
        Equations model = Equations.of("du/dt = lap(u)").withSpacing(0.01).withTolerance(1e-4);
        Chemicals start = Chemicals.of("u", Field.of(Grid.torus(600, 1), (x, y) -> Math.cos(2 * Math.PI * x / 600)));
        Chemicals end = model.step(start);
        assertThat(end.a().max()).isCloseTo(Math.exp(-Math.pow(2 * Math.PI / 6, 2)), withinPercentage(0.3));
        // Euler's steps would have to be shorter than 0.00005.
        assertThat(((Solver.Memory) History.of(end).pace()).h()).isGreaterThan(0.01);
    }

    @Test
    void theBitsDependNeitherOnThreadsNorOnVectors() {
        Equations model = Equations.preset("schnakenberg")
                .withSpacing(0.2)
                .withTolerance(1e-3)
                .withTimeStep(0.2);
        for (Grid grid : List.of(Grid.walled(140, 70), Body.sphere(18).grid())) {
            Chemicals start = model.start(grid, 0.001, 1);
            assertThat(Workers.withThreads(3, () -> Step.Form.VECTOR.use(() -> model.step(start))))
                    .isEqualTo(Workers.withThreads(1, () -> Step.Form.PLAIN.use(() -> model.step(start))));
        }
    }

    @Test
    void aGridThatIsTooCoarseIsNamed() {
        Equations chemotaxis = Equations.of("du/dt = lap(u) - 5*dx(u*dx(v))", "dv/dt = lap(v) + u - v")
                .withSpacing(0.5);
        Chemicals start = chemotaxis.start(Grid.torus(40, 1), 0.01, 1);
        assertThat(start.a().min()).isPositive();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> chemotaxis.runUntil(start, 50))
                .withMessageContaining("spacing of 0.5")
                .withMessageNotContaining("equations themselves");
        // This flow piles u up against a wall in a layer that is finite, but far thinner than a cell.
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = lap(u) - dx(u^2/2)").runUntil(even(Grid.walled(40, 1), 1), 50))
                .withMessageContaining("spacing of 1")
                .withMessageNotContaining("equations themselves");
        Equations coarse = Equations.preset("schnakenberg").withSpacing(5);
        assertThat(coarse.runUntil(coarse.start(Grid.torus(30, 1), 0.01, 1), 100)
                        .remark()
                        .orElseThrow())
                .contains("spacing of 5");
    }
}
