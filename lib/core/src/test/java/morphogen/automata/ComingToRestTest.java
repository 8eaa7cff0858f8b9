package morphogen.automata;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.oblong;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import morphogen.simulation.Run;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A run saves work when few cells change. A single step cannot, so single steps serve as the reference. */
class ComingToRestTest {
    private static final Fur FUR = Fur.of(circle(3), circle(6), 0.35);

    static Stream<Automaton> models() {
        return Stream.of(
                FUR,
                ActivatorInhibitor.of(oblong(2, 0), oblong(1, 3), 1, -0.3, 0),
                Concentration.of(ellipse(1.5, 2), ellipse(4, 2)).rotated(30),
                Concentration.of(circle(1.5), circle(3)).rotated((x, y) -> 90 * x));
    }

    /** The narrow grids have most of their changes near an edge. */
    @ParameterizedTest
    @MethodSource("models")
    void aRunEqualsItsSingleSteps(Automaton model) {
        for (Grid grid : List.of(Grid.torus(13, 900), Grid.torus(900, 13), Grid.walled(20, 900), Grid.walled(900, 7))) {
            assertEqualsSingleSteps(model, Cells.random(grid, 0.5, 1), 30);
        }
    }

    /** This run is large enough to write over earlier states, and to share its patches among threads. */
    @Test
    void soDoesALargeOne() {
        assertEqualsSingleSteps(FUR, Cells.random(Grid.torus(800, 700), 0.5, 1), 70);
    }

    private static void assertEqualsSingleSteps(Automaton model, Cells start, int steps) {
        Run<Cells> run = model.run(start, steps);
        var table = run.table();
        Cells state = start;
        for (int step = 1; step <= steps; step++) {
            Cells next = model.step(state);
            assertThat(table.intColumn("changed").getInt(step)).isEqualTo(next.differences(state));
            assertThat(table.doubleColumn("density").getDouble(step)).isEqualTo(next.density());
            assertThat(run.frames().getOrDefault(step, next).differences(next)).isZero();
            state = next;
        }
        assertThat(run.last()).isEqualTo(state);
    }

    @Test
    void aStateAtRestHasTheRecipeOfItsOwnStep() {
        Run<Cells> run = FUR.run(Cells.random(Grid.torus(30, 30), 0.5, 1), 50);
        assertThat(run.at(40)).isEqualTo(run.last());
        assertThat(run.at(40).recipe())
                .hasToString(
                        "Fur.of(circle(3), circle(6), 0.35).run(Cells.random(Grid.torus(30, 30), 0.5, 1), 40).last()");
    }

    @Test
    void aCycleThatLooksStillInEveryOtherStepGoesOn() {
        Automaton blinking = ActivatorInhibitor.of(circle(1), circle(2), 0, -1, 1);
        Cells start = Cells.of(Grid.torus(9, 9), (x, y) -> true);
        assertThat(blinking.step(start).density()).isZero();
        assertThat(blinking.run(start, 7, 2).last().density()).isZero();
    }

    @Test
    void aBiasThatChangesEndsTheRest() {
        AtomicBoolean pushed = new AtomicBoolean();
        Concentration model =
                Concentration.of(circle(1), circle(2)).withBias((x, y) -> pushed.get() ? 1 : 0, (x, y) -> 0);
        Cells blank = Cells.of(Grid.torus(99, 99), (x, y) -> false);
        Run<Cells> run = Run.watched(model, blank, 9, 1, (state, step) -> pushed.set(step >= 5));
        assertThat(run.at(5).density()).isZero();
        assertThat(run.at(6).density()).isOne();
    }
}
