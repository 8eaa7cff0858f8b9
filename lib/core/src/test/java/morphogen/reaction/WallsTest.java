package morphogen.reaction;

import static morphogen.reaction.SolverTest.even;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WallsTest {
    @ParameterizedTest
    @CsvSource({"100, 1, LEFT", "100, 1, RIGHT", "1, 100, TOP", "3, 100, BOTTOM"})
    void aSourceAtOneEndMakesACoshProfile(int width, int height, Wall wall) {
        Equations model = Equations.of("du/dt = lap(u) - 0.01*u").withEdgeHeldAt(wall, "u", 1);
        Grid grid = Grid.walled(width, height);
        Field exact = Field.of(grid, (x, y) -> {
            double place = (width == 100 ? x : y) + 0.5;
            return Math.cosh(0.1 * (wall == Wall.LEFT || wall == Wall.TOP ? 100 - place : place)) / Math.cosh(10);
        });
        GrayScottTest.assertClose(
                model.withTolerance(1e-5).withTimeStep(1500).step(even(grid, 0)).a(), exact, 2e-3);
        assertThat(model.toString()).endsWith("withEdgeHeldAt(Wall." + wall + ", \"u\", 1)");
    }

    @Test
    void oneModelSuitsEachGridThatItIsGivenInTurn() {
        String text = "du/dt = lap(u) - dx(u) + x*y/9";
        Equations reused = Equations.of(text).withTimeStep(0.1);
        for (Grid grid : List.of(Grid.torus(6, 4), Grid.walled(6, 4), Grid.walled(4, 6), Grid.torus(6, 4))) {
            assertThat(reused.run(even(grid, 1), 5).last())
                    .isEqualTo(Equations.of(text)
                            .withTimeStep(0.1)
                            .run(even(grid, 1), 5)
                            .last());
        }
    }

    @Test
    void aLineHasOnlyItsEnds() {
        Equations fisher = Equations.of("du/dt = lap(u) + u*(1-u)");
        Chemicals start = even(Grid.walled(80, 1), 0.5);
        Field end = fisher.withEdgesHeldAt("u", 0).runUntil(start, 20).last().a();
        assertThat(end.get(40, 0)).isCloseTo(1, within(1e-6));
        assertThat(end.get(0, 0)).isLessThan(0.4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fisher.withEdgeHeldAt(Wall.TOP, "u", 0).run(start, 1))
                .withMessageContaining("two ends");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dx(dx(u) + 0.1*(x-20)*u)",
                "lap(u) - 0.5*dx(u) + dy(u*v)/3",
                "lap(u) - dx(u*dx(v)) - dy(u*dy(v))",
                "lap(u*(1 + v))",
                "div(grad(u) - 2*u*grad(v))",
                "-dx(u^3*dx(lap(u)))/9"
            })
    void nothingCrossesAClosedWall(String rate) {
        Grid grid = Grid.walled(12, 5);
        Chemicals start = Chemicals.of("u", Field.random(grid, 1, 1.2, 1)).and("v", Field.random(grid, 0, 1, 2));
        Equations closed = Equations.of("du/dt = " + rate, "dv/dt = lap(v)").withTimeStep(0.01);
        for (Equations model : List.of(closed, closed.withEdgeHeldAt(Wall.LEFT, "v", 2))) {
            Field end = model.run(start, 100).last().a();
            assertThat(end.mean()).isCloseTo(start.a().mean(), within(1e-12));
            assertThat(end).isNotEqualTo(start.a());
        }
    }

    /** In the steady state u² is a straight line from 4 to 0. */
    @ParameterizedTest
    @ValueSource(strings = {"lap(u^2)", "2*dx(u*dx(u))", "div(2*u*grad(u))", "dxx(sqrt(u)^4)"})
    void aHeldWallWorksForNonlinearDiffusion(String rate) {
        Grid line = Grid.walled(20, 1);
        Field end = Equations.of("du/dt = " + rate)
                .withEdgesHeldAt("u", 0)
                .withEdgeHeldAt(Wall.LEFT, "u", 2)
                .withTimeStep(0.05)
                .run(even(line, 1), 12_000, 12_000)
                .last()
                .a();
        GrayScottTest.assertClose(end, Field.of(line, (x, y) -> Math.sqrt(4 * (1 - (x + 0.5) / 20))), 1e-6);
    }

    @Test
    void aStringFeelsItsHeldEnds() {
        Grid line = Grid.walled(40, 1);
        Field arch = Field.of(line, (x, y) -> Math.sin(Math.PI * (x + 0.5) / 40));
        Field later = Equations.of("du/dt = v", "dv/dt = dxx(u)")
                .withEdgesHeldAt("u", 0)
                .withTolerance(1e-7)
                .run(even(line, 0, 0).and("u", arch), 40)
                .last()
                .a();
        GrayScottTest.assertClose(later, Field.of(line, (x, y) -> -arch.get(x, 0)), 1e-4);
    }

    /** A loaded beam that rests on both walls. The tiny square makes the walls act as they do for nonlinear terms. */
    @ParameterizedTest
    @ValueSource(strings = {"1 - lap(lap(u))", "1 - lap(lap(u) + 1e-12*u^2)", "1 - dxx(dxx(u) + 1e-12*u^2)"})
    void aHeldWallHasNoCurvatureInAnEquationOfFourthOrder(String rate) {
        Grid line = Grid.walled(20, 1);
        Field end = Equations.of("du/dt = " + rate)
                .withEdgesHeldAt("u", 0)
                .withSpacing(0.05)
                .withTolerance(1e-5)
                .withTimeStep(0.2)
                .step(even(line, 0))
                .a();
        Field exact = Field.of(line, (x, y) -> {
            double place = (x + 0.5) / 20;
            return place * (1 - 2 * place * place + place * place * place) / 24;
        });
        GrayScottTest.assertClose(end, exact, 0.01 * exact.max());
    }
}
