package morphogen.automata;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.diamond;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.oblong;
import static morphogen.space.Neighbourhood.roundedCircle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.stream.Stream;
import morphogen.internal.Workers;
import morphogen.measure.Look;
import morphogen.measure.Measure;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OnLatticesTest {
    private static final Concentration ROUND = Concentration.of(circle(3), circle(6));
    private static final Concentration CROSSED = Concentration.of(ellipse(1.5, 3), ellipse(6, 3));
    private static final Fur FUR = Fur.of(circle(3), circle(6), 0.35);
    private static final Grid GRID = Grid.torus(96, 80);

    static Stream<Automaton> models() {
        return Stream.of(
                FUR,
                Fur.of(ellipse(2, 5), circle(7), 0.28).withoutCellsOnEllipses(),
                Fur.of(circle(3), circle(6), 0.25).withUndifferentiatedInhibitors(),
                ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, -3),
                ActivatorInhibitor.of(oblong(5, 0), diamond(4), 1, -0.5, 0.5),
                ROUND,
                CROSSED.rotated(30).withBias(0.02, 0),
                CROSSED.rotated(70).withSamples(1),
                CROSSED.rotated(70).withSamples(5).withAxisParallelEllipses(),
                CROSSED.rotated((x, y) -> 180 * x).scaled((x, y) -> 0.5 + y),
                ROUND.withBias((x, y) -> y / 4, (x, y) -> x / 4));
    }

    static Stream<Lattice> lattices() {
        return over(GRID);
    }

    private static Stream<Lattice> over(Grid grid) {
        return Stream.of(
                Lattice.rotated(grid, 30),
                Lattice.rotated(grid, 45),
                Lattice.hexagonal(grid),
                Lattice.random(grid, 1),
                Lattice.evenlySpread(grid, 1));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theSquareLatticeEqualsTheGridCellForCell(Automaton model) {
        for (Grid grid : List.of(Grid.torus(41, 23), Grid.walled(30, 37), Grid.walled(5, 4))) {
            Cells start = Cells.random(grid, 0.5, 7);
            var general = model.run(start.on(Lattice.square(grid)), 6);
            var fast = model.run(start, 6);
            for (int step = 0; step <= 6; step++) {
                assertThat(general.at(step).onGrid()).isEqualTo(fast.at(step));
            }
        }
    }

    /** A bias that is given as a lambda makes every cell use its own list of neighbours. */
    @Test
    void aRegularLatticeThatIsStraightenedGivesWhatItsListsOfNeighboursGive() {
        for (Grid grid : List.of(Grid.torus(31, 17), Grid.walled(14, 40), Grid.walled(6, 5))) {
            for (Lattice lattice :
                    List.of(Lattice.hexagonal(grid), Lattice.rotated(grid, 20), Lattice.rotated(grid, 45))) {
                for (Concentration model :
                        List.of(ROUND, CROSSED.rotated(40), CROSSED.rotated(115).withSamples(1))) {
                    Cells start = Cells.random(lattice, 0.5, 6);
                    assertThat(model.run(start, 3).last())
                            .isEqualTo(model.withBias((x, y) -> 0, (x, y) -> 0)
                                    .run(start, 3)
                                    .last());
                }
            }
        }
    }

    @Test
    void furOnRandomCellsEqualsAComparisonOfAllPairs() {
        Grid grid = Grid.torus(31, 17);
        for (Lattice lattice : List.of(Lattice.random(grid, 3), Lattice.evenlySpread(grid, 3))) {
            Model<Cells> plain = cells -> Cells.of(lattice, cell -> {
                int balance = 0;
                for (int other = 0; other < lattice.size(); other++) {
                    double dx = Math.IEEEremainder(lattice.x(other) - lattice.x(cell), grid.width());
                    double dy = Math.IEEEremainder(lattice.y(other) - lattice.y(cell), grid.height());
                    int weight = Math.hypot(dx / 2, dy / 5) <= 1 ? 4 : Math.hypot(dx, dy) <= 7 ? -1 : 0;
                    balance += cells.isOn(other) ? weight : 0;
                }
                return balance == 0 ? cells.isOn(cell) : balance > 0;
            });
            Cells start = Cells.random(lattice, 0.5, 4);
            assertThat(Fur.of(ellipse(2, 5), circle(7), 0.25).run(start, 4).last())
                    .isEqualTo(plain.run(start, 4).last());
        }
    }

    @Test
    void wallsRepeatTheSameCellsForTheLibraryAndForARuleOfYourOwn() {
        over(Grid.walled(20, 15)).forEach(lattice -> {
            Cells start = Cells.random(lattice, 0.5, 4);
            Cells plain = Cells.of(lattice, cell -> {
                int balance = 0;
                for (int other : lattice.around(cell, circle(3))) {
                    balance += start.isOn(other) ? 135 : 0;
                }
                for (int other : lattice.around(cell, circle(6))) {
                    balance -= start.isOn(other) ? 35 : 0;
                }
                return balance == 0 ? start.isOn(cell) : balance > 0;
            });
            assertThat(FUR.step(start)).isEqualTo(plain);
        });
    }

    /** The pixels of the picture give the share of an ellipse that is on, without outlines or samples. */
    @Test
    void concentrationsAreSharesOfTheTrueArea() {
        over(Grid.torus(20, 20)).forEach(lattice -> {
            Cells start = Cells.random(lattice, 0.5, 5);
            Cells next = CROSSED.step(start);
            var pixels = start.picture().pixels().getRaster();
            double grain = pixels.getWidth() / 20.0;
            int clear = 0;
            for (int cell = 0; cell < lattice.size(); cell += 3) {
                double[] shares = new double[2];
                for (int point = 0; point < 3000; point++) {
                    double dx = Math.sqrt((point + 0.5) / 3000) * Math.cos(2.399963 * point);
                    double dy = Math.sqrt((point + 0.5) / 3000) * Math.sin(2.399963 * point);
                    for (int zone = 0; zone < 2; zone++) {
                        double x = (lattice.x(cell) + (zone == 0 ? 1.5 : 6) * dx + 20) % 20;
                        double y = (lattice.y(cell) + 3 * dy + 20) % 20;
                        shares[zone] += pixels.getSample((int) (x * grain), (int) (y * grain), 0) / 3000.0;
                    }
                }
                if (Math.abs(shares[0] - shares[1]) > 0.02) {
                    clear++;
                    assertThat(next.isOn(cell)).as("%s, cell %d", lattice, cell).isEqualTo(shares[0] > shares[1]);
                }
            }
            assertThat(clear).isGreaterThan(90);
        });
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void wavelengthsAreWithinATenthOfTheGrids(Lattice lattice) {
        for (Automaton model : List.of(ROUND, FUR, ActivatorInhibitor.of(circle(3), circle(6), 1, -0.35, 0))) {
            double square =
                    Measure.wavelength(model.run(Cells.random(GRID, 0.5, 1), 30).last());
            assertThat(Measure.wavelength(
                            model.run(Cells.random(lattice, 0.5, 1), 30).last()))
                    .as("%s", model)
                    .isCloseTo(square, withinPercentage(10));
        }
    }

    /** On a small torus, chance alone turns the stripes by several degrees. */
    static Stream<Lattice> largeLattices() {
        return over(Grid.torus(192, 160));
    }

    @ParameterizedTest
    @MethodSource("largeLattices")
    void stripesFollowTheEllipses(Lattice lattice) {
        Cells end = CROSSED.rotated(25).run(Cells.random(lattice, 0.5, 2), 30).last();
        assertThat(Measure.direction(end)).isCloseTo(115, within(4.0));
        assertThat(Measure.look(end)).isEqualTo(Look.STRIPES);
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void threadsChangeNothing(Lattice lattice) {
        Cells start = Cells.random(lattice, 0.5, 2);
        assertThat(Workers.withThreads(5, () -> CROSSED.rotated(10).step(start)))
                .isEqualTo(Workers.withThreads(1, () -> CROSSED.rotated(10).step(start)));
    }

    @Test
    void theRecipeNamesTheLattice() {
        Cells end = FUR.run(Cells.random(Lattice.rotated(Grid.torus(20, 20), 22.5), 0.5, 1), 2)
                .last();
        assertThat(end.recipe())
                .hasToString("Fur.of(circle(3), circle(6), 0.35)"
                        + ".run(Cells.random(Lattice.rotated(Grid.torus(20, 20), 22.5), 0.5, 1), 2).last()");
    }

    @Test
    void mistakesGetASentence() {
        Cells small = Cells.random(Lattice.hexagonal(Grid.torus(10, 10)), 0.5, 1);
        assertThatIllegalArgumentException().isThrownBy(() -> FUR.step(small)).withMessageContaining("only 10 × 10");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fur.of(circle(3), circle(101), 0.3).step(small))
                .withMessageContaining("between 0 and 100");
    }

    @Test
    void aRuleThatWasWrittenForAGridStaysOnTheLattice() {
        Cells start = Cells.random(Lattice.hexagonal(Grid.torus(20, 20)), 0.5, 1);
        Model<Cells> copy = cells -> Cells.of(cells.grid(), cells::isOn);
        assertThat(copy.run(start, 1).last()).isEqualTo(start);
    }

    @Test
    void neighboursThatCannotFitAreRefusedWithTheMemoryNeeded() {
        Cells start = Cells.random(Lattice.square(Grid.torus(1500, 1500)), 0.5, 1);
        Concentration wide =
                Concentration.of(circle(90), circle(100)).withSamples(32).withBias((x, y) -> x, (x, y) -> 0);
        long needed = 20_000L * start.lattice().size();
        assumeTrue(Runtime.getRuntime().maxMemory() < needed / 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> wide.step(start))
                .withMessageMatching("Finding the neighbours on .* needs [\\d,]+ MB .* --heap \\d+g");
    }
}
