package morphogen.simulation;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.fire.Repulsion;
import morphogen.internal.Dice;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Palette;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;

/** Rules that know their step, draw random numbers, or update one cell at a time. */
class ChanceTest {
    private static final Grid GRID = Grid.torus(24, 20);
    private static final Cells NOISE = Cells.random(GRID, 0.5, 1);
    private static final Fur FUR = Fur.of(circle(2), circle(4), 0.35);
    private static final Model<Cells> COPY = cells -> Cells.of(cells.grid(), cells::isOn);
    private static final Model<Cells> MAJORITY =
            cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(1)) >= 5);

    private static Model<Cells> flipping(long seed) {
        return Model.seeded(
                seed, (cells, tick) -> Cells.of(cells.grid(), (x, y) -> cells.isOn(x, y) ^ (tick.random() < 0.1)));
    }

    @Test
    void aSeededRuleKnowsItsStep() {
        Model<Field> adding = Model.seeded(1, (field, tick) -> Field.uniform(field.grid(), field.mean() + tick.step()));
        Field start = Field.uniform(Grid.torus(1, 1), 0);
        assertThat(adding.run(start, 100, 30).last().mean()).isEqualTo(5050);
        assertThat(adding.run(start, 100, 30).at(47).mean()).isEqualTo(1128);
        assertThat(adding.step(adding.step(start).withPalette(Palette.FISH)).mean())
                .isEqualTo(3);
    }

    @Test
    void itsRandomNumbersRepeatHoweverTheRunIsCut() {
        Model<Cells> flipping = flipping(7);
        Run<Cells> run = flipping.run(NOISE, 12);
        assertThat(flipping.run(flipping.run(NOISE, 5, 5).last(), 7).last())
                .isEqualTo(run.last())
                .isNotEqualTo(flipping(8).run(NOISE, 12).last());
        assertThat(run.at(2)).isNotEqualTo(NOISE);
        assertThat(run.table().intColumn("changed").sum() / 12 / GRID.size()).isCloseTo(0.1, within(0.015));
        Model<Cells> wrapped = cells -> COPY.step(flipping.step(COPY.step(cells)));
        assertThat(wrapped.run(NOISE, 12, 5).last()).isEqualTo(run.last());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flipping.settle(NOISE, 9))
                .withMessageContaining("Use run");
    }

    @Test
    void itsBellCurveHasMeanZeroAndSpreadOne() {
        Tick tick = new Tick(1, 1);
        double[] values = DoubleStream.generate(tick::gaussian).limit(40_000).toArray();
        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(0, within(0.02));
        assertThat(Arrays.stream(values).filter(value -> Math.abs(value) < 1).count() / 40_000.0)
                .isCloseTo(0.6827, within(0.01));
    }

    /** The order is the library's, but each cell gets its value from a whole step. */
    private static Cells oneAtATime(Model<Cells> model, Cells start, long seed, int steps) {
        byte[] cells = Raw.bytes(start).clone();
        for (int step = 1; step <= steps; step++) {
            Dice dice = Dice.forStep(seed, step);
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, cells.length).boxed().toList());
            for (int turn = 0; turn < cells.length; turn++) {
                Collections.swap(order, turn, turn + dice.nextInt(cells.length - turn));
                cells[order.get(turn)] =
                        Raw.bytes(model.step(Raw.cells(start, cells.clone(), start.recipe())))[order.get(turn)];
            }
        }
        return Raw.cells(start, cells, start.recipe());
    }

    @Test
    void anyRuleCanUpdateOneCellAtATime() {
        Model<Cells> twoStages = cells -> MAJORITY.step(COPY.step(cells));
        Model<Cells> looksBack = cells -> {
            Cells next = MAJORITY.step(cells);
            return next.count() > 230 ? next : cells;
        };
        Model<Cells> turning = Concentration.of(ellipse(1, 2), ellipse(4, 2)).rotated((x, y) -> x < 0.5 ? 0 : 60);
        for (Model<Cells> model :
                List.of(FUR, turning, MAJORITY, twoStages, looksBack, (Model<Cells>) cells -> FUR.step(cells))) {
            assertThat(model.asynchronous(3).run(NOISE, 2).last())
                    .isEqualTo(oneAtATime(model, NOISE, 3, 2))
                    .isNotEqualTo(NOISE);
        }
        Cells irregular = NOISE.withEdges(Edges.WALLS).on(Lattice.random(Grid.walled(24, 20), 1));
        for (Model<Cells> model : List.of(FUR, Concentration.of(circle(2), circle(4)))) {
            assertThat(model.asynchronous(3).run(irregular, 2).last()).isEqualTo(oneAtATime(model, irregular, 3, 2));
        }
    }

    @Test
    void aPatternThatCyclesAllAtOnceSettlesOneCellAtATime() {
        ActivatorInhibitor contrary = ActivatorInhibitor.of(square(0), square(1), 0, -1, 0);
        Cells blank = Cells.random(GRID, 0, 1);
        assertThat(contrary.settle(blank, 100).ending().period()).isEqualTo(2);
        Run<Cells> run = contrary.asynchronous(1).settle(blank, 100);
        assertThat(run.ending().isFixedPoint()).isTrue();
        assertThat(contrary.step(run.last())).isEqualTo(run.last());
        assertThat(run.last().recipe().isComplete()).isTrue();
    }

    @Test
    void otherRulesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flipping(1).asynchronous(1).step(NOISE))
                .withMessageContaining("draws random numbers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Repulsion.of(1).asynchronous(1))
                .withMessageContaining("Only a rule for Cells");
    }
}
