package morphogen.simulation;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.automata.Fur;
import morphogen.fire.ExcitableMedium;
import morphogen.fire.Meadow;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.reaction.GrayScott;
import morphogen.reaction.Reaction;
import morphogen.simulation.internal.Models;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import org.junit.jupiter.api.Test;

/** What a state remembers, and that it survives a user's rule. */
class HistoryTest {
    private static final Fur FUR = Fur.of(circle(1), circle(3), 0.2);
    private static final Cells START = Cells.random(Grid.torus(16, 16), 0.5, 1);
    private static final Model<Cells> STILL = cells -> cells;
    private static final Model<Cells> MAJORITY =
            cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(1)) >= 5);

    @Test
    void growthSurvivesARuleThatBuildsItsResultFromNothing() {
        Model<Cells> growing = FUR.growing(1.25, 5);
        Model<Cells> copying = cells -> {
            Cells next = growing.step(Cells.of(cells.grid(), cells::isOn));
            return Cells.of(next.grid(), next::isOn);
        };
        assertThat(copying.run(START, 11).last())
                .isEqualTo(growing.run(START, 11).last());
        assertThat(copying.run(START, 11).last().grid()).isEqualTo(Grid.torus(25, 25));
    }

    @Test
    void otherStepsDoNotCountTowardsGrowth() {
        for (Model<Cells> counting : List.of(FUR.asynchronous(1), Model.<Cells>seeded(1, (cells, tick) -> cells))) {
            Run<Cells> run = FUR.growing(1.25, 5).run(counting.run(START, 3).last(), 5);
            assertThat(List.of(run.at(4).grid().width(), run.at(5).grid().width()))
                    .containsExactly(16, 20);
        }
    }

    @Test
    void roundingDoesNotAddUp() {
        assertThat(STILL.growing(1.008, 1)
                        .run(Cells.random(Grid.torus(64, 64), 0.5, 1), 60)
                        .last()
                        .grid())
                .isEqualTo(Grid.torus(103, 103));
        assertThat(STILL.growing(1.02, 1)
                        .run(Cells.random(Grid.torus(100, 20), 0.5, 1), 35)
                        .last()
                        .grid())
                .isEqualTo(Grid.torus(200, 40));
        assertThat(STILL.growing(1.25, 1)
                        .run(Cells.random(Grid.torus(16, 1), 0.5, 1), 4)
                        .last()
                        .grid())
                .isEqualTo(Grid.torus(39, 1));
        assertThat(STILL.growing(1.002, 1)
                        .run(Cells.random(Body.sphere(3), 0.5, 1), 30)
                        .last()
                        .grid()
                        .size())
                .isCloseTo((int) (113 * Math.pow(1.002, 60)), within(1));
    }

    @Test
    void noiseAndTimeGoOnThroughARuleThatTakesTheStateApart() {
        Chemicals start = Chemicals.of("u", Field.uniform(Grid.torus(40, 40), 0));
        for (String rate : List.of("noise", "t")) {
            Equations equations = Equations.of("du/dt = " + rate).withTimeStep(0.01);
            Field expected = equations.run(start, 100).last().a();
            Model<Chemicals> apart =
                    state -> Chemicals.of("u", equations.step(state).get("u"));
            Model<Chemicals> byValues = state -> Chemicals.of(
                    "u",
                    Field.of(
                            state.grid(),
                            equations
                                    .step(Chemicals.of("u", Field.of(state.grid(), state.a()::get)))
                                    .a()::get));
            assertThat(apart.run(start, 100).last().a()).isEqualTo(expected);
            assertThat(byValues.run(start, 100).last().a()).isEqualTo(expected);
            assertThat(Stream.iterate(start, apart::step)
                            .skip(100)
                            .findFirst()
                            .orElseThrow()
                            .a())
                    .isEqualTo(expected);
        }
    }

    @Test
    void twoModelsSideBySideShareTheTimeButNotTheNoise() {
        Equations equations = Equations.of("du/dt = t", "dv/dt = noise").withTimeStep(0.5);
        List<Chemicals> results = new ArrayList<>();
        Model<Chemicals> twice = state -> {
            results.add(equations.step(state));
            results.add(equations.step(state));
            return results.get(results.size() - 1);
        };
        assertThat(twice.run(Chemicals.of(Field.uniform(START.grid(), 0), Field.uniform(START.grid(), 0)), 3)
                        .last()
                        .a()
                        .mean())
                .isEqualTo(0.75);
        assertThat(results.get(0).b()).isNotEqualTo(results.get(1).b());
    }

    @Test
    void aStartBuiltFromARunsFieldsBeginsAtTimeZero() {
        Equations equations = Equations.of("du/dt = t").withTimeStep(1);
        Chemicals last = equations
                .run(Chemicals.of("u", Field.uniform(START.grid(), 0)), 5)
                .last();
        assertThat(equations.step(Chemicals.of("u", last.get("u"))).a().mean()).isEqualTo(10);
        assertThat(equations.step(last).a().mean()).isEqualTo(15);
    }

    @Test
    void anAsynchronousRuleMayKeepWhatItIsGivenAndWhatItMakes() {
        List<Cells> kept = new ArrayList<>();
        List<boolean[]> seen = new ArrayList<>();
        Model<Cells> keeping = cells -> {
            boolean[] now = new boolean[256];
            IntStream.range(0, 256).forEach(cell -> now[cell] = cells.isOn(cell));
            Cells next = MAJORITY.step(cells);
            seen.add(now);
            kept.addAll(List.of(cells, next));
            return next;
        };
        assertThat(keeping.asynchronous(1).step(START))
                .isEqualTo(MAJORITY.asynchronous(1).step(START));
        assertThat(seen).hasSizeGreaterThan(200);
        for (int i = 0; i < seen.size(); i++) {
            boolean[] then = seen.get(i);
            Cells given = Cells.of(START.grid(), (x, y) -> then[16 * y + x]);
            assertThat(kept.get(2 * i)).isEqualTo(given);
            assertThat(kept.get(2 * i + 1)).isEqualTo(MAJORITY.step(given));
        }
    }

    @Test
    void wrappersPassOnRemarksSettingsAndSuggestions() {
        GrayScott deadly = GrayScott.of(0.02, 0.2);
        assertThat(deadly.growing(1.25, 200)
                        .run(GrayScott.spots(START.grid(), 1, 1), 400)
                        .remark()
                        .orElseThrow())
                .contains("B died out");
        Model<Cells> wrapped = FUR.growing(1.25, 5).asynchronous(1);
        assertThat(wrapped).isEqualTo(FUR.asynchronous(1).growing(1.25, 5));
        assertThat(Models.settings(wrapped).get(0).with().apply(0.5))
                .isEqualTo(Fur.of(circle(1), circle(3), 0.5).asynchronous(1).growing(1.25, 5));
        assertThat(Models.suggestions(wrapped).get(0).model().toString()).endsWith(".asynchronous(1).growing(1.25, 5)");
    }

    @Test
    void aRuleInXAndYRunsOnTheCellsOfALattice() {
        for (Lattice lattice : List.of(Lattice.hexagonal(START.grid()), Lattice.random(Grid.walled(16, 16), 1))) {
            Cells cells = Cells.random(lattice, 0.7, 1);
            Model<Cells> byNumber = now -> Cells.of(
                    lattice,
                    cell -> IntStream.of(lattice.around(cell, square(1)))
                                    .filter(now::isOn)
                                    .count()
                            >= 5);
            assertThat(MAJORITY.step(cells)).isEqualTo(byNumber.step(cells));
            assertThat(MAJORITY.asynchronous(2).run(cells, 2).last())
                    .isEqualTo(byNumber.asynchronous(2).run(cells, 2).last());
            assertThat(Cells.of(cells.grid(), (x, y) -> x < y)).isEqualTo(Cells.of(lattice.grid(), (x, y) -> x < y));
        }
    }

    @Test
    void anExcitableWaveCrossesABody() {
        Body body = Body.sphere(5);
        Meadow next = ExcitableMedium.of(circle(1.5), 3)
                .step(Meadow.resting(body.grid()).withMatch(0, 0));
        assertThat(IntStream.range(1, body.size()).filter(cell -> next.get(cell, 0) == Meadow.BURNING))
                .isNotEmpty()
                .isEqualTo(IntStream.range(1, body.size())
                        .filter(cell ->
                                IntStream.of(body.around(cell, circle(1.5))).anyMatch(other -> other == 0))
                        .boxed()
                        .toList());
        assertThat(next.picture().height()).isEqualTo(body.picture().height());
    }

    @Test
    void aAndBKeepTheirRolesInAnyOrder() {
        Chemicals start = GrayScott.spots(START.grid(), 1, 1);
        Chemicals reversed = Chemicals.of("B", start.b()).and("A", start.a());
        assertThat(reversed.a()).isEqualTo(start.a());
        for (Model<Chemicals> model : List.of(
                GrayScott.preset("coral"), Reaction.of((a, b) -> -a, (a, b) -> a), Equations.preset("gray-scott"))) {
            assertThat(model.run(reversed, 5).last())
                    .isEqualTo(model.run(start, 5).last());
        }
    }
}
