package morphogen.simulation;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import morphogen.automata.Fur;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;

class RunTest {
    private static final Model<Cells> SHIFT = cells -> Cells.of(cells.grid(), (x, y) -> cells.isOn(x - 1, y));
    private static final Model<Cells> ERODE =
            cells -> Cells.of(cells.grid(), (x, y) -> cells.isOn(x, y) && cells.isOn(x - 1, y));

    @Test
    void theTableCountsWhatEachStepChanged() {
        Run<Cells> run = ERODE.run(Cells.parse("###."), 4);
        assertThat(run.table().columnNames()).containsExactly("step", "density", "changed");
        assertThat(run.table().doubleColumn("density").asDoubleArray()).containsExactly(0.75, 0.5, 0.25, 0, 0);
        assertThat(run.table().intColumn("changed").asIntArray()).containsExactly(0, 1, 1, 1, 0);
    }

    @Test
    void aLongRunKeepsLittleButCanGiveAnyStep() {
        Run<Cells> run = SHIFT.run(Cells.parse("#......"), 300_001, 1);
        assertThat(run.frames().size()).isBetween(30, 130);
        assertThat(run.table().rowCount()).isBetween(5_000, 20_001);
        assertThat(run.last().isOn(300_001 % 7, 0)).isTrue();
        assertThat(run.at(123_457).isOn(123_457 % 7, 0)).isTrue();
    }

    @Test
    void settlingTellsFixedPointsFromCycles() {
        assertThat(ERODE.settle(Cells.parse("###."), 50).ending()).isEqualTo(new Ending(3, 1));
        assertThat(SHIFT.settle(Cells.parse("#...."), 50).ending()).isEqualTo(new Ending(0, 5));
        assertThat(SHIFT.settle(Cells.parse("#...."), 4).ending()).isEqualTo(new Ending(4, 0));
    }

    @Test
    void aRecipeAddsUpStepsAndOwnsUpToALambda() {
        Fur fur = Fur.of(circle(3), circle(6), 0.47);
        Cells coat = fur.run(
                        fur.run(Cells.random(Grid.torus(20, 20), 0.5, 7), 4).last(), 5)
                .last();
        assertThat(coat.recipe())
                .hasToString(
                        "Fur.of(circle(3), circle(6), 0.47).run(Cells.random(Grid.torus(20, 20), 0.5, 7), 9).last()");
        assertThat(coat.recipe().isComplete()).isTrue();
        assertThat(SHIFT.run(coat, 1).last().recipe().isComplete()).isFalse();
        assertThat(SHIFT.run(coat, 1).last().recipe().toString()).startsWith("/* your own rule */.run(Fur.of");
    }

    @Test
    void aRuleOfOnesOwnIsHeldToItsGrid() {
        Model<Cells> shrinking = cells -> Cells.parse("#");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shrinking.run(Cells.parse("##"), 1))
                .withMessageContaining("must keep the grid");
    }

    @Test
    void anInterruptEndsARun() {
        Model<Cells> interrupting = cells -> {
            Thread.currentThread().interrupt();
            return cells;
        };
        try {
            assertThatThrownBy(() -> interrupting.run(Cells.parse("#"), 1000))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
