package morphogen.simulation;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Fur;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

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
    void aCycleIsFoundWhateverTheHashCodes() {
        Cells stripes = Cells.of(Grid.torus(256, 256), (x, y) -> y % 2 == 0);
        assertThat(ActivatorInhibitor.of(square(0), square(1), -1, 0, 0)
                        .settle(stripes, 100)
                        .ending())
                .isEqualTo(new Ending(0, 2));
        Model<Dial> turning = dial -> new Dial(dial.position < 7 ? dial.position + 1 : 3);
        assertThat(turning.settle(new Dial(0), 100).ending()).isEqualTo(new Ending(3, 5));
    }

    /** A state of one's own, with the worst of hash codes. */
    private static final class Dial extends State {
        final int position;

        Dial(int position) {
            this.position = position;
        }

        @Override
        public Grid grid() {
            return Grid.torus(1, 1);
        }

        @Override
        public Field field() {
            return Field.uniform(grid(), position);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Dial dial && position == dial.position;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    @Test
    void changedIsAgainstTheRowBeforeInALongTableToo() {
        Model<Cells> blink = cells -> Cells.of(cells.grid(), (x, y) -> !cells.isOn(x, y));
        Table table = blink.run(Cells.parse("#.."), 20_003, 1).table();
        assertThat(table.intColumn("step").asIntArray()).startsWith(0, 2, 4).endsWith(20_002, 20_003);
        assertThat(table.intColumn("changed").sum()).isEqualTo(3);
        Model<Field> counting =
                field -> Field.of(field.grid(), (x, y) -> x == 0 ? field.get(0, 0) + 1 : 1 - field.get(1, 0));
        Run<Field> settled = counting.settle(Field.uniform(Grid.torus(2, 1), 0), 20_002);
        assertThat(settled.table().intColumn("changed").max()).isEqualTo(1);
        assertThat(settled.ending()).isEqualTo(new Ending(20_002, 0));
    }

    /** A run writes new states over those that it does not keep. A lambda's run does not, so it is the reference. */
    @Test
    void noStateThatWasKeptOrWatchedIsWrittenOver() {
        // The seed spreads along the strip for 349 steps, so no two of these states are alike.
        Model<Cells> spreading = Fur.of(circle(1), circle(2), 0);
        Model<Cells> plain = cells -> spreading.step(cells);
        Cells start = Cells.of(Grid.torus(700, 5), (x, y) -> x == 0);
        for (int every : new int[] {1, 2}) {
            Run<Cells> run = spreading.run(start, 301, every);
            Run<Cells> reference = plain.run(start, 301, every);
            assertThat(run.frames()).isEqualTo(reference.frames());
            assertThat(run.table().printAll()).isEqualTo(reference.table().printAll());
        }
        List<Cells> watched = new ArrayList<>();
        Run.watched(spreading, start, 300, 1, (state, step) -> watched.add(state));
        for (int step = 0; step < 300; step++) {
            assertThat(watched.get(step + 1))
                    .isEqualTo(spreading.step(watched.get(step)))
                    .isNotEqualTo(watched.get(step));
        }
    }

    @Test
    void aStepIsNotComputedAgainByARuleThatHasChanged() {
        int[] shift = {1};
        Model<Cells> moving = cells -> Cells.of(cells.grid(), (x, y) -> cells.isOn(x - shift[0], y));
        Run<Cells> run = moving.run(Cells.parse("#......"), 20, 10);
        assertThat(run.at(3)).isEqualTo(Cells.parse("...#..."));
        shift[0] = 2;
        assertThatIllegalArgumentException().isThrownBy(() -> run.at(3)).withMessageContaining("has changed");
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
