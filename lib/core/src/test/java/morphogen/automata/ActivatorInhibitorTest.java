package morphogen.automata;

import static morphogen.space.Neighbourhood.diamond;
import static morphogen.space.Neighbourhood.oblong;
import static morphogen.space.Neighbourhood.roundedCircle;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import morphogen.Reference;
import morphogen.simulation.Run;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;

class ActivatorInhibitorTest {
    private static final ActivatorInhibitor FIRST =
            ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0);
    private static final ActivatorInhibitor SAVED =
            ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, -3);
    private static final ActivatorInhibitor FISH =
            ActivatorInhibitor.of(roundedCircle(3), roundedCircle(6), 1, -0.1, 0);

    @Test
    void matchesTheReferences() {
        Map.of(
                        "first", FIRST,
                        "saved", SAVED,
                        "fish", FISH,
                        "diamond", ActivatorInhibitor.of(diamond(2), diamond(6), 1, -0.2, 0),
                        "square", ActivatorInhibitor.of(square(1), square(4), 1, -0.1, 1.5))
                .forEach((name, model) -> assertThat(
                                model.run(Reference.cells("start-97x53"), 10).last())
                        .as(name)
                        .isEqualTo(Reference.cells("activator-" + name)));
    }

    @Test
    void inhibitionIsTheOuterSumMinusTheInnerAlsoWhereTheyCross() {
        Cells start = Cells.random(Grid.walled(40, 30), 0.5, 5);
        Cells plain = Cells.of(start.grid(), (x, y) -> {
            int a = 2 * start.count(x, y, oblong(4, 0)) - 9;
            int i = 2 * start.count(x, y, oblong(1, 3)) - 21 - a;
            int tenths = 4 + 10 * a - 7 * i;
            return tenths == 0 ? start.isOn(x, y) : tenths > 0;
        });
        assertThat(ActivatorInhibitor.of(oblong(4, 0), oblong(1, 3), 1, -0.7, 0.4)
                        .step(start))
                .isEqualTo(plain);
    }

    @Test
    void theFirstExperimentSettlesQuicklyButFishDoesNot() {
        assertThat(medianSteps(settled(FIRST))).isBetween(10, 14);
        assertThat(medianSteps(settled(SAVED))).isLessThan(20);
        assertThat(medianSteps(settled(FISH))).isBetween(30, 42);
    }

    @Test
    void densitiesAreTheKnownOnes() {
        assertThat(settled(FIRST).stream()
                        .mapToDouble(run -> run.last().density())
                        .average()
                        .orElseThrow())
                .isCloseTo(0.500, within(0.004));
        assertThat(settled(SAVED).stream()
                        .mapToDouble(run -> run.last().density())
                        .average()
                        .orElseThrow())
                .isCloseTo(0.368, within(0.004));
    }

    @Test
    void strongInhibitionFlipsABlankGridForEver() {
        Run<Cells> run = ActivatorInhibitor.of(square(1), square(4), 1, -1, 0)
                .settle(Cells.random(Grid.torus(20, 20), 0, 1), 50);
        assertThat(run.ending()).hasToString("a cycle of 2 steps from step 0");
        assertThat(run.at(1).density()).isEqualTo(1);
    }

    @Test
    void onIsDrawnBlackFromTheFirstFrame() {
        Cells on = Cells.random(Grid.torus(20, 20), 1, 1);
        assertThat(on.picture().toImage().getRGB(0, 0)).isEqualTo(0xffffffff);
        assertThat(FISH.run(on, 1).first().picture().toImage().getRGB(0, 0)).isEqualTo(0xff000000);
    }

    private static List<Run<Cells>> settled(ActivatorInhibitor model) {
        return IntStream.rangeClosed(1, 81)
                .mapToObj(seed -> model.settle(Cells.random(Grid.torus(61, 61), 0.5, seed), 500))
                .toList();
    }

    private static int medianSteps(List<Run<Cells>> runs) {
        return runs.stream().mapToInt(run -> run.ending().step()).sorted().toArray()[runs.size() / 2];
    }
}
