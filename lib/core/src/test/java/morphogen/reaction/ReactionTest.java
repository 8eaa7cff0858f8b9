package morphogen.reaction;

import static morphogen.reaction.GrayScottTest.assertClose;
import static morphogen.reaction.GrayScottTest.laplacian;
import static morphogen.reaction.GrayScottTest.noise;
import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import morphogen.internal.Workers;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Body;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReactionTest {
    @ParameterizedTest
    @EnumSource
    void grayScottAsALambdaAgreesWithTheTunedOne(Edges edges) {
        Reaction own = Reaction.of((a, b) -> 0.03 * (1 - a) - a * b * b, (a, b) -> a * b * b - 0.09 * b);
        Chemicals start = noise(Raw.grid(23, 17, edges));
        Chemicals mine =
                own.withDa(0.8).withDb(0.3).withTimeStep(1).run(start, 200).last();
        Chemicals tuned = GrayScott.of(0.03, 0.06)
                .withDa(0.8)
                .withDb(0.3)
                .withTimeStep(1)
                .run(start, 200)
                .last();
        assertClose(mine.a(), tuned.a(), 1e-11);
        assertClose(mine.b(), tuned.b(), 1e-11);
        assertThat(mine.recipe().isComplete()).isFalse();
    }

    @Test
    void aBreakdownBlamesTheLambdaOrTheTimeStep() {
        Chemicals start = GrayScott.spots(Grid.torus(4, 4), 0, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Reaction.of((a, b) -> -1, (a, b) -> 0 / a).withDa(0).run(start, 9))
                .withMessageStartingWith("At step 5, your reaction's rate is not a finite number where A is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reaction.of((a, b) -> a * a, (a, b) -> 0).run(start, 99))
                .withMessageContaining("smaller time step");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Reaction.of((a, b) -> 0, (a, b) -> 0).withDb(10).run(start, 1))
                .withMessageContaining("at most 0.125");
    }

    @ParameterizedTest
    @EnumSource
    void diffusionFollowsTheStencilAndKeepsTheTotal(Edges edges) {
        Field start = Field.random(Raw.grid(9, 7, edges), 0, 1, 3);
        Diffusion diffusion = Diffusion.of(2).withTimeStep(0.5);
        assertClose(
                diffusion.step(start),
                Field.of(start.grid(), (x, y) -> start.get(x, y) + laplacian(start, x, y)),
                1e-14);
        assertThat(diffusion.run(start, 300).last().mean()).isCloseTo(start.mean(), within(1e-13));
        assertThat(Diffusion.of(0.05).withTimeStep(3.5)).hasToString("Diffusion.of(0.05).withTimeStep(3.5)");
        assertThat(diffusion).hasToString("Diffusion.of(2).withTimeStep(0.5)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> diffusion.withTimeStep(0.7))
                .withMessageContaining("at most 0.625");
    }

    @Test
    void aDropSpreadsWithVarianceGrowingAsTime() {
        Grid grid = Grid.torus(61, 61);
        Field drop = Diffusion.of(1)
                .run(Field.of(grid, (x, y) -> x == 30 && y == 30 ? 1 : 0), 80)
                .last();
        double variance =
                Field.of(grid, (x, y) -> drop.get(x, y) * (x - 30) * (x - 30)).mean() * grid.size();
        assertThat(variance).isCloseTo(2 * 0.3 * 80 * 0.25, within(1e-9));
    }

    @Test
    void aLambdaThatThrowsOnInfinityStillGetsTheStepOfTheBlowUp() {
        Reaction picky =
                Reaction.of((a, b) -> a * a, (a, b) -> 0 * BigDecimal.valueOf(a).signum());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> picky.run(GrayScott.spots(Grid.torus(4, 4), 0, 1), 99, 99))
                .withMessageStartingWith("At step 15, a concentration is no longer");
    }

    @Test
    void lambdasStayOnTheCallingThreadAndSeeEachCellOnce() {
        List<Thread> callers = new ArrayList<>();
        Reaction spy = Reaction.of((a, b) -> callers.add(Thread.currentThread()) ? 0 : 1, (a, b) -> 0);
        Workers.withThreads(4, () -> Models.advance(spy, noise(Grid.torus(300, 200)), 9));
        assertThat(callers.size()).isEqualTo(300 * 200 * 9);
        assertThat(Set.copyOf(callers)).containsExactly(Thread.currentThread());
    }

    @Test
    void diffusionKeepsThePalette() {
        Field start = Field.random(Grid.torus(5, 5), 0, 1, 1).withPalette(Palette.TIGER);
        assertThat(Diffusion.of(1).run(start, 3).last().scale().orElseThrow().palette())
                .isEqualTo(Palette.TIGER);
    }

    @Test
    void modelsAreValues() {
        Reaction.Rate none = (a, b) -> 0;
        Supplier<List<Model<?>>> models = () -> List.of(
                GrayScott.of(0.03, 0.06),
                GrayScott.of(0.03, 0.06).withDb(0.4),
                GrayScott.of(0.06, 0.03),
                GrayScott.map(0, 0.1, 0, 0.1),
                GrayScott.map(0, 0.1, 0, 0.1).withF(0.03),
                Diffusion.of(1),
                Diffusion.of(1).withTimeStep(0.5),
                Reaction.of(none, none),
                Reaction.of(none, none).withDa(0.1));
        assertThat(models.get())
                .isEqualTo(models.get())
                .hasSameHashCodeAs(models.get())
                .doesNotHaveDuplicates();
        assertThat(GrayScott.map(0, 0.1, 0, 0.1).withF(0.055).withK(0.062)).isEqualTo(GrayScott.preset("tiger"));
        assertThat(Reaction.of(none, none)).isNotEqualTo(Reaction.of(none, (a, b) -> 1));
    }

    @Test
    void aModelWhoseRatesOutgrewItsTimeStepHasARecipeThatMakesIt() {
        GrayScott model = GrayScott.of(0.03, 0.06).withTimeStep(1).withDa(2);
        assertThat(model)
                .hasToString("GrayScott.of(0, 0).withDa(0).withDb(0).withTimeStep(1).withDa(2).withDb(0.5)"
                        + ".withF(0.03).withK(0.06)")
                .isEqualTo(GrayScott.of(0, 0)
                        .withDa(0)
                        .withDb(0)
                        .withTimeStep(1)
                        .withDa(2)
                        .withDb(0.5)
                        .withF(0.03)
                        .withK(0.06));
        assertThat(Reaction.of((a, b) -> 0, (a, b) -> 0)
                        .withTimeStep(1)
                        .withDb(3)
                        .toString())
                .endsWith(").withDa(0).withDb(0).withTimeStep(1).withDa(1).withDb(3)");
    }

    @Test
    void aSettingChangesItselfAndNoOther() {
        for (Model<?> model :
                List.<Model<?>>of(GrayScott.preset("coral"), Diffusion.of(1), Reaction.of((a, b) -> a, (a, b) -> b))) {
            for (Setting turned : Models.settings(model)) {
                assertThat(Models.settings(turned.with().apply(0.07)).stream().map(Setting::value))
                        .containsExactlyElementsOf(Models.settings(model).stream()
                                .map(each -> each.name().equals(turned.name()) ? 0.07 : each.value())
                                .toList());
            }
        }
    }

    @Test
    void chemicalsCanHaveNames() {
        Field one = Field.uniform(Grid.torus(5, 5), 1);
        Field two = Field.uniform(Grid.torus(5, 5), 2);
        Chemicals state = Chemicals.of("u", one).and("v", two).and("U", two);
        assertThat(List.of(
                        state.a(),
                        state.b(),
                        state.get("U"),
                        state.field(),
                        state.showing("v").field()))
                .containsExactly(one, two, two, one, two);
        assertThat(state.readings().keySet()).containsExactly("meanu", "meanV", "meanU");
        assertThat(state)
                .isEqualTo(Chemicals.of("v", two).and("U", two).and("u", one))
                .hasSameHashCodeAs(Chemicals.of("v", two).and("U", two).and("u", one))
                .isNotEqualTo(state.and("U", one));
        assertThat(state.painted(2, 2, circle(1)).differences(state)).isEqualTo(5);
        assertThatIllegalArgumentException().isThrownBy(() -> state.get("w")).withMessageContaining("u, v, U");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrayScott.preset("coral").step(state))
                .withMessageContaining("has 3");
    }

    /** A run writes new states over those that it does not keep. A lambda's run does not, so it is the reference. */
    @Test
    void noChemicalsThatARunKeepsAreWrittenOver() {
        Equations typed =
                Equations.of("dA/dt = lap(A) - A*B^2", "dB/dt = A*B^2 - B/9").withTimeStep(0.1);
        for (Model<Chemicals> model : List.of(GrayScott.of(0.03, 0.06), typed, typed.withRungeKutta())) {
            for (Grid grid : List.of(Grid.torus(12, 9), Body.sphere(3).grid())) {
                Chemicals start = GrayScottTest.noise(grid);
                Model<Chemicals> plain = state -> model.step(state);
                Run<Chemicals> run = model.run(start, 301, 1);
                assertThat(run.frames())
                        .hasSizeLessThan(100)
                        .isEqualTo(plain.run(start, 301, 1).frames());
                assertThat(start).isEqualTo(GrayScottTest.noise(grid));
            }
        }
    }

    @Test
    void differencesInAnyChemicalAreCountedOnAnyNumberOfThreads() {
        Grid grid = Grid.torus(500, 400);
        Field zero = Field.uniform(grid, 0);
        Chemicals blank = Chemicals.of("u", zero).and("v", zero).and("w", zero);
        Chemicals marked = blank.and("u", Field.of(grid, (x, y) -> x == 0 ? 1 : 0))
                .and("w", Field.of(grid, (x, y) -> y == 399 ? 1 : 0));
        for (int threads : new int[] {1, 3}) {
            assertThat(Workers.withThreads(threads, () -> marked.differences(blank)))
                    .isEqualTo(400 + 500 - 1);
        }
    }

    @Test
    void chemicalsAreValues() {
        Chemicals empty = GrayScott.spots(Grid.torus(9, 9), 0, 1);
        Chemicals dabbed = empty.painted(0, 0, circle(1));
        assertThat(dabbed.differences(empty)).isEqualTo(5);
        assertThat(dabbed.field().get(8, 0)).isOne();
        assertThat(empty.b().max()).isZero();
        assertThat(Chemicals.of(dabbed.a(), dabbed.b())).isEqualTo(dabbed).hasSameHashCodeAs(dabbed);
        assertThat(dabbed.withEdges(Edges.WALLS)).isNotEqualTo(dabbed);
        assertThat(Chemicals.of(dabbed.b(), dabbed.b()).differences(dabbed)).isEqualTo(76);
    }
}
