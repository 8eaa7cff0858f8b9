package morphogen.reaction;

import static morphogen.reaction.SolverTest.even;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.space.Body;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowsAndChoicesTest {
    private static final Grid GRID = Grid.torus(9, 7);
    private static final Chemicals START =
            Chemicals.of("u", Field.random(GRID, 0, 1, 1)).and("v", Field.random(GRID, 0, 1, 2));

    @Test
    void aNamedPartIsTheSameAsWritingItOut() {
        Equations named = Equations.of("eaten = u*half", "du/dt = lap(u) - eaten", "dv/dt = eaten\nhalf = v/(K + u)")
                .with("K", 0.5);
        assertThat(named)
                .isEqualTo(Equations.of("du/dt = lap(u) - u*(v/(K + u))", "dv/dt = u*(v/(K + u))")
                        .with("K", 0.5));
        assertThat(named.chemicals()).containsExactly("u", "v");
        assertThat(named.toString()).contains("eaten = u*half", "half = v/(K + u)");
        assertThat(named.html()).contains("<i>eaten</i> = ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        u > v                         # 0 # 0 # 1
        u >= v                        # 0 # 1 # 1
        u == v                        # 0 # 1 # 0
        u ≠ v                         # 1 # 0 # 1
        0 < u <= 1                    # 0 # 1 # 0
        u < 1 || u > 1 && v > 5       # 1 # 0 # 0
        (u < 1 || u > 1) && (v) > 0   # 1 # 0 # 1
        (if(u > 1, 5, 0) + 1) > 2     # 0 # 0 # 1
        """)
    void aConditionPicksOneValue(String condition, double at0, double at1, double at2) {
        Grid three = Grid.torus(3, 1);
        Field next = Equations.of("du/dt = 0", "dv/dt = if(" + condition + ", 1, 0) - v")
                .withTimeStep(1)
                .step(even(three, 0, 1).and("u", Field.of(three, (x, y) -> x)))
                .b();
        assertThat(Raw.values(next)).containsExactly(at0, at1, at2);
    }

    @Test
    void theBranchThatIsNotTakenMayHaveNoValue() {
        Equations model = Equations.of("du/dt = if(u > 0, -log(u), 1)");
        assertThat(model.withTimeStep(0.5).step(even(GRID, -1)).a().mean()).isEqualTo(-0.5);
        assertThat(model.stability().growthRate(10)).isCloseTo(-1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        du = lap(u); dv/dt = 1                # as in du/dt
        a = b; b = a + 1; du/dt = a           # by means of itself
        du/dt = if(u, 1, 0)                   # takes a comparison
        du/dt = if(u > 1, 1)                  # takes a comparison
        du/dt = u > 1                         # only stands inside if
        du/dt = grad(u)                       # only stands inside div
        du/dt = div(u)                        # a gradient with a factor
        du/dt = div(grad(u)*grad(u))          # a gradient with a factor
        du/dt = ∇²2u                          # ∇²(2u)
        du/dt = i*lap(u)                      # no complex numbers
        da/dt = ba*a; db/dt = 1               # .with("ba", 1)
        kick = noise; du/dt = kick            # noise of its own
        """)
    void aSlipGetsAdviceThatWorks(String equations, String advice) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of(equations).start(GRID, 0, 1))
                .withMessageContaining(advice);
    }

    @Test
    void aParameterMayLookLikeAProduct() {
        assertThat(Equations.of("da/dt = ba", "db/dt = 0")
                        .with("ba", 3)
                        .withTimeStep(1)
                        .step(Chemicals.of("a", START.a()).and("b", START.b()))
                        .a()
                        .mean())
                .isCloseTo(START.a().mean() + 3, within(1e-12));
    }

    @Test
    void definitionsCannotGrowWithoutBound() {
        String doubling = IntStream.range(0, 39)
                .mapToObj(i -> "p" + i + " = p" + (i + 1) + " + p" + (i + 1) + ";")
                .collect(Collectors.joining());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of(doubling, "p39 = u", "du/dt = p0"))
                .withMessageContaining("too long");
    }

    @Test
    void divIsOfSecondOrder() {
        DoubleUnaryOperator error = h -> {
            Grid grid = Grid.torus((int) Math.round(2 * Math.PI / h), 1);
            Field u = Field.of(grid, (x, y) -> 2 + Math.sin(x * h));
            Chemicals start = Chemicals.of("u", u).and("v", Field.of(grid, (x, y) -> Math.cos(x * h)));
            Field next = Equations.of("du/dt = -div(3*u*grad(v))", "dv/dt = 0")
                    .withSpacing(h)
                    .withTimeStep(1)
                    .step(start)
                    .a();
            return Field.of(
                            grid,
                            (x, y) -> Math.abs(
                                    next.get(x, 0) - u.get(x, 0) - 6 * Math.cos(x * h) * (1 + Math.sin(x * h))))
                    .max();
        };
        assertThat(error.applyAsDouble(2 * Math.PI / 32) / error.applyAsDouble(2 * Math.PI / 64))
                .isCloseTo(4, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-div(c*u*grad(v))",
                "c*div(u*grad(v))",
                "div(-u^2*grad(v)/c)",
                "div(u*grad(u)) - div(u*(1 - v)*grad(c*v))"
            })
    void aCarriedDensityKeepsItsTotalAndItsSign(String rate) {
        Equations model =
                Equations.of("du/dt = " + rate, "dv/dt = 0").with("c", 2).withTimeStep(0.01);
        for (Grid grid : List.of(GRID, Grid.walled(9, 7), Body.sphere(4).grid())) {
            Chemicals start = Chemicals.of(
                            "u", Field.random(grid, 0, 1, 1).above(0.6).field())
                    .and("v", Field.random(grid, 0, 1, 2));
            Field end = model.run(start, 60).last().a();
            assertThat(end.mean()).isCloseTo(start.a().mean(), within(1e-13));
            assertThat(end.min()).isNotNegative();
            assertThat(end.differences(start.a())).isGreaterThan(grid.size() / 2);
        }
    }

    @Test
    void onABodyDivOfGradIsTheLaplacian() {
        Chemicals start = Chemicals.of("u", Field.random(Body.sphere(4), 0, 1, 1));
        GrayScottTest.assertClose(
                Equations.of("du/dt = div(0.5*grad(u))")
                        .withTimeStep(0.05)
                        .run(start, 9)
                        .last()
                        .a(),
                Equations.of("du/dt = 0.5*lap(u)")
                        .withTimeStep(0.05)
                        .run(start, 9)
                        .last()
                        .a(),
                1e-12);
    }
}
