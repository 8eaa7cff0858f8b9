package morphogen.reaction;

import static morphogen.reaction.GrayScottTest.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import morphogen.Reference;
import morphogen.internal.Workers;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class EquationsTest {
    private static final Equations HEAT = Equations.of("du/dt = lap(u)");
    private static final Equations BRUSSELATOR = Equations.preset("brusselator");

    private static Chemicals u(Grid grid, Field.Rule rule) {
        return Chemicals.of("u", Field.of(grid, rule));
    }

    private static Chemicals point(double value) {
        return u(Grid.torus(1, 1), (x, y) -> value);
    }

    @Test
    void typedGrayScottIsTheTiger() {
        Equations typed =
                Equations.preset("gray-scott").with("Dv", 0.15).with("f", 0.055).with("k", 0.062);
        Chemicals end =
                typed.withTimeStep(0.25).run(GrayScott.tigerStart(), 20_000).last();
        assertClose(end.field(), Field.read(Reference.file("gray-scott-f055-k062")), 1e-6);
        assertThat(end.names()).containsExactly("u", "v");
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void aFourierModeDecaysExactly(boolean fivePoint, boolean rungeKutta) {
        double p = 2 * Math.PI * 3 / 20;
        double q = 2 * Math.PI * 2 / 14;
        double sides = 2 * Math.cos(p) + 2 * Math.cos(q);
        double z = 0.02 / 0.25 * (fivePoint ? sides - 4 : (4 * sides + 4 * Math.cos(p) * Math.cos(q) - 20) / 6);
        double factor = 1 + z + (rungeKutta ? z * z / 2 + z * z * z / 6 + z * z * z * z / 24 : 0);
        Equations model = (fivePoint ? HEAT.withFivePointStencil() : HEAT)
                .withSpacing(0.5)
                .withTimeStep(0.02);
        model = rungeKutta ? model.withRungeKutta() : model;
        Field.Rule wave = (x, y) -> Math.cos(p * x + q * y);
        Field.Rule flatAtWalls = (x, y) -> Math.cos(p * (x + 0.5)) * Math.cos(q * (y + 0.5));
        Field.Rule zeroAtWalls = (x, y) -> Math.sin(p * (x + 0.5)) * Math.sin(q * (y + 0.5));
        assertDecays(model, Grid.torus(20, 14), wave, 0, Math.pow(factor, 30));
        assertDecays(model, Grid.walled(20, 14), flatAtWalls, 0, Math.pow(factor, 30));
        assertDecays(model.withEdgesHeldAt("u", 2), Grid.walled(20, 14), zeroAtWalls, 2, Math.pow(factor, 30));
    }

    private static void assertDecays(Equations model, Grid grid, Field.Rule wave, double level, double left) {
        assertClose(
                model.run(u(grid, (x, y) -> level + wave.valueAt(x, y)), 30)
                        .last()
                        .a(),
                Field.of(grid, (x, y) -> level + left * wave.valueAt(x, y)),
                1e-13);
    }

    private static double order(DoubleUnaryOperator error, double size) {
        return Math.log(error.applyAsDouble(size) / error.applyAsDouble(size / 2)) / Math.log(2);
    }

    @Test
    void eulerIsOfFirstOrderAndRungeKuttaOfFourth() {
        // u = 1 / (2 − sin t).
        Equations model = Equations.of("du/dt = cos(t)*u^2");
        for (Equations method : List.of(model, model.withRungeKutta())) {
            DoubleUnaryOperator error = dt ->
                    method.withTimeStep(dt).runUntil(point(0.5), 2).last().a().mean() - 1 / (2 - Math.sin(2));
            assertThat(order(error, 0.02)).isCloseTo(method.equals(model) ? 1 : 4, within(0.1));
        }
    }

    /** Each rate is that of u = sin x · cos 2y, worked out by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lap(u)           | -5*u
            lap(lap(u))      | 25*u
            lap(u^2)         | 2*cos(2*x)*cos(2*y)^2 - 8*sin(x)^2*cos(4*y)
            dx(u) + dxy(u)   | cos(x)*cos(2*y) - 2*cos(x)*sin(2*y)
            dy((2 + u)*u_y)  | 4*sin(x)^2*sin(2*y)^2 - 4*u*(2 + u)
            dx(lap(dx(u)))   | 5*u
            """)
    void derivativesAreOfSecondOrderInTheSpacing(String derivative, String exact) {
        DoubleUnaryOperator error = h -> {
            int side = (int) Math.round(2 * Math.PI / h);
            Chemicals start =
                    u(Grid.torus(side, side), (x, y) -> Math.sin((x + 0.5) * h) * Math.cos(2 * (y + 0.5) * h));
            Equations model = Equations.of("du/dt = 0", "dv/dt = " + derivative + " - (" + exact + ")")
                    .withSpacing(h)
                    .withTimeStep(1);
            return Models.advance(model, start.and("v", Field.uniform(start.grid(), 0)), 1)
                    .b()
                    .max();
        };
        assertThat(order(error, 2 * Math.PI / 64)).isCloseTo(2, within(0.05));
    }

    @Test
    void aFluxKeepsItsTotalBetweenWallsAndSmoothsAChessboard() {
        Chemicals board = u(Grid.walled(9, 8), (x, y) -> 1 + (x + y) % 2);
        Field end = Equations.of("du/dt = dx(u*dx(u)) + dy(u*dy(u))")
                .runUntil(board, 5)
                .last()
                .a();
        assertThat(end.mean()).isCloseTo(board.a().mean(), within(1e-13));
        assertThat(end.max() - end.min()).isLessThan(0.01);
    }

    @Test
    void cahnHilliardSeparatesAndKeepsItsTotal() {
        Equations model = Equations.of("dc/dt = lap(c^3 - c - lap(c))").withGuess(0.1);
        assertThat(model.stability().fastestWavelength()).isCloseTo(2 * Math.PI / Math.sqrt(0.97 / 2), within(1e-5));
        Run<Chemicals> run = model.runUntil(model.start(Grid.walled(30, 30), 0.01, 1), 200);
        assertThat(run.last().a().mean()).isCloseTo(run.first().a().mean(), within(1e-11));
        assertThat(run.last().a().max()).isCloseTo(1, within(0.1));
        assertThat(run.last().a().min()).isCloseTo(-1, within(0.1));
    }

    @Test
    void agreesWithPyPde() {
        Grid grid = Grid.walled(24, 16);
        Chemicals start = u(grid, (x, y) -> 3 + Math.sin(0.9 * x + 0.05 * y * y))
                .and("v", Field.of(grid, (x, y) -> 2 + 0.02 * x));
        Equations model =
                BRUSSELATOR.withFivePointStencil().withEdgesHeldAt("u", 2.5).withTimeStep(0.002);
        assertClose(
                model.runUntil(start, 5).last().a(),
                Field.read(Reference.file("brusselator-py-pde")).withEdges(grid.edges()),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1", "0.004, 1", "0.02, 0.5"})
    void noiseAddsAVarianceOfTimeOverArea(double dt, double spacing) {
        Equations model = Equations.of("du/dt = 3*noise", "dv/dt = 3*noise")
                .withSpacing(spacing)
                .withTimeStep(dt);
        Chemicals start = model.start(Grid.torus(150, 140), 0, 1);
        Chemicals end = model.runUntil(start, 0.4).last();
        Field u = end.a();
        double variance = 9 * 0.4 / (spacing * spacing);
        assertThat(mean(end, (x, y) -> Math.pow(u.get(x, y), 2))).isCloseTo(variance, withinPercentage(4));
        assertThat(mean(end, (x, y) -> Math.pow(u.get(x, y), 4)))
                .isCloseTo(3 * variance * variance, withinPercentage(10));
        for (Field.Rule other : List.<Field.Rule>of(
                end.b()::get, (x, y) -> u.get(x + 1, y), (x, y) -> u.get(x, y + 1), (x, y) -> Math.sqrt(variance))) {
            assertThat(mean(end, (x, y) -> u.get(x, y) * other.valueAt(x, y))).isCloseTo(0, within(0.03 * variance));
        }
    }

    private static double mean(Chemicals like, Field.Rule rule) {
        return Field.of(like.grid(), rule).mean();
    }

    @Test
    void timeAndNoiseGoOnWhereARunStopped() {
        Equations model = Equations.of("du/dt = lap(u) + sin(t) + u*noise").withTimeStep(0.03);
        Chemicals start = u(Grid.torus(140, 70), (x, y) -> 1);
        Chemicals stepped = start;
        for (int step = 0; step < 40; step++) {
            stepped = model.step(stepped);
        }
        assertThat(Workers.withThreads(3, () -> model.run(start, 40, 40)).last())
                .isEqualTo(stepped);
        assertThat(model.runUntil(model.run(start, 10).last(), 1.2).last()).isEqualTo(stepped);
        assertThat(model.withSeed(2).run(start, 40).last()).isNotEqualTo(stepped);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -u            | 1    | 1    | 0.367879
            -1000*u + 1   | 0    | 0.5  | 0.001
            -u^3          | 100  | 2    | 0.499994
            u*(1000 - u)  | 1    | 0.1  | 1000
            cos(20*t)     | 1    | 3    | 0.984759
            1 - t^2*u^3   | 0    | 60   | 0.065258
            """)
    void aChosenStepIsSafeAndAccurate(String rate, double from, double time, double exact) {
        Run<Chemicals> run = Equations.of("du/dt = " + rate).runUntil(point(from), time);
        assertThat(run.last().a().mean()).isCloseTo(exact, withinPercentage(1.5));
        assertThat(run.steps() * run.model().timeStep()).isCloseTo(time, within(1e-9));
        assertThat(run.remark().orElseThrow()).contains("dt = ").endsWith("chosen for you.");
    }

    @Test
    void aChosenStepHeedsThePlaceWhereDiffusionIsQuickest() {
        Chemicals start = Chemicals.of("u", Field.random(Grid.torus(90, 9), 0, 1, 1));
        for (Equations model : List.of(
                Equations.of("du/dt = x*lap(u)"),
                Equations.of("du/dt = D*lap(u)").with("D", (x, y) -> x > 0.1 && x < 0.2 ? 50 : 1))) {
            assertThat(model.run(start, 500).last().a().max()).isLessThan(1);
        }
    }

    @Test
    void halvingTheStepShowsAboutHalfOfEulersError() {
        Table table = Equations.of("du/dt = -u").withTimeStep(0.1).checkTimeStep(point(1), 1);
        assertThat(table.doubleColumn("largest change").get(0))
                .isCloseTo(Math.pow(0.95, 20) - Math.pow(0.9, 10), within(1e-14));
    }

    @Test
    void aStepThatMakesItsOwnPatternIsCalledOut() {
        Run<Chemicals> run = Equations.of("du/dt = u*(1 - u)").withTimeStep(2.5).run(point(0.5), 101);
        assertThat(run.remark().orElseThrow()).contains("dt is too long");
    }

    @Test
    void troubleGetsASentence() {
        Chemicals start = u(Grid.torus(4, 4), (x, y) -> 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = u^2").runUntil(start, 2))
                .withMessageContainingAll("no longer a finite number", "the equations themselves");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = -1 + 0*sqrt(u)")
                        .withTimeStep(0.75)
                        .run(start, 9))
                .withMessageStartingWith("At step 3, sqrt(…) in du/dt has no finite value where u is -0.5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HEAT.withTimeStep(0.38).run(start, 1))
                .withMessageContaining("at most 0.375");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HEAT.withEdgesHeldAt("u", 0).run(start, 1))
                .withMessageContaining("Grid.walled");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BRUSSELATOR.run(start, 1))
                .withMessageContaining("are for u, v, but the state has u");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BRUSSELATOR.with("d", 1))
                .withMessageContainingAll("Did you mean D?", "a, b, D");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        BRUSSELATOR.with("a", (x, y) -> 1 / (x - 0.125)).run(BRUSSELATOR.start(start.grid(), 0, 1), 1))
                .withMessageStartingWith("a is Infinity in the cell (0, 0)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HEAT.runUntil(start, 1e12))
                .withMessageContaining("the limit is");
    }

    @Test
    void chemicalsAreMatchedByName() {
        Chemicals start = BRUSSELATOR.start(Grid.torus(5, 4), 0.1, 1);
        Chemicals swapped = Chemicals.of("v", start.b()).and("u", start.a());
        Chemicals end = BRUSSELATOR.run(swapped, 9).last();
        assertThat(end).isEqualTo(BRUSSELATOR.run(start, 9).last());
        assertThat(end.field()).isEqualTo(end.b());
        assertThat(BRUSSELATOR.showing("u").run(swapped, 9).last().field()).isEqualTo(end.a());
    }

    @Test
    void theRecipeIsWhole() {
        Equations model = Equations.of("du/dt = D∇²u + noise*0")
                .with("D", 2)
                .withTimeStep(0.01)
                .withSpacing(0.5)
                .withGuess(1)
                .withSeed(3)
                .withFivePointStencil()
                .withEdgesHeldAt("u", 1)
                .showing("u");
        String code =
                "Equations.of(\"du/dt = D∇²u + noise*0\").with(\"D\", 2).withEdgesHeldAt(\"u\", 1).withSpacing(0.5)"
                        + ".withFivePointStencil().withSeed(3).withGuess(1).showing(\"u\").withTimeStep(0.01)";
        assertThat(model).hasToString(code).isNotEqualTo(model.with("D", 3)).hasSameHashCodeAs(model.with("D", 2));
        assertThat(model.runUntil(u(Grid.walled(2, 2), (x, y) -> 0), 1).recipe().toString())
                .startsWith(code + ".run(");
    }

    @Test
    void aSlidersRangeStaysWhileItMoves() {
        assertThat(BRUSSELATOR.settings().stream().map(Setting::name)).containsExactly("a", "b", "D", "chemical shown");
        Equations turned = (Equations) BRUSSELATOR.settings().get(1).with().apply(9);
        assertThat(turned).isEqualTo(BRUSSELATOR.with("b", 9));
        Setting b = turned.settings().get(1);
        assertThat(Arrays.asList(b.min(), b.max(), b.step(), b.value())).containsExactly(0.0, 14.0, 0.01, 9.0);
    }
}
