package morphogen.fire;

import static morphogen.fire.Meadow.BURNING;
import static morphogen.fire.Meadow.RESTING;
import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.diamond;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.oblong;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.Random;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcitableMediumTest {
    private static final ExcitableMedium MEDIUM = ExcitableMedium.of(circle(2.5), 6);
    private static final Meadow GRASS = Meadow.resting(Grid.walled(80, 60));

    @Test
    void isThePlainRule() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int width = 1 + random.nextInt(20);
            Grid grid = trial % 2 == 0 ? Grid.torus(width, 9) : Grid.walled(width, 9);
            Meadow start = Meadow.of(grid, (x, y) -> Math.max(0, random.nextInt(12) - 6) - random.nextInt(6) / 5);
            Neighbourhood around = trial % 3 == 0 ? diamond(1) : ellipse(3, 1.5);
            int threshold = 1 + random.nextInt(3);
            Cells fire = Cells.of(grid, (x, y) -> start.get(x, y) == BURNING);
            Meadow expected = Meadow.of(grid, (x, y) -> {
                if (start.get(x, y) == RESTING) {
                    return fire.count(x, y, around) >= threshold ? BURNING : RESTING;
                }
                return fire.isOn(x, y) ? 4 : start.get(x, y) - 1;
            });
            assertThat(ExcitableMedium.of(around, 4).withThreshold(threshold).step(start))
                    .isEqualTo(expected);
        }
    }

    @Test
    void ringsAnnihilateSoEveryCellBurnsOnce() {
        Run<Meadow> run = MEDIUM.settle(
                Meadow.resting(Grid.torus(80, 60)).withMatch(20, 30).withMatch(50, 25), 200);
        assertThat(run.last().count(RESTING)).isEqualTo(4800);
        assertThat(run.frames().values().stream()
                        .mapToInt(m -> m.count(BURNING))
                        .sum())
                .isEqualTo(4800);
    }

    @Test
    void aBackfireStopsAFrontThatTheStripAloneDoesNot() {
        Meadow threatened = GRASS.painted(0, 30, oblong(0, 30), BURNING).painted(62, 30, oblong(1, 30), 6);
        assertThat(reachesTheRightEdge(threatened)).isTrue();
        assertThat(reachesTheRightEdge(threatened.painted(60, 30, oblong(0, 30), BURNING)))
                .isFalse();
    }

    private static boolean reachesTheRightEdge(Meadow start) {
        return MEDIUM.run(start, 100).frames().values().stream().anyMatch(m -> m.get(79, 30) == BURNING);
    }

    @Test
    void aBrokenWaveTurnsForEver() {
        Meadow wave = Models.advance(MEDIUM, GRASS.painted(0, 30, oblong(0, 30), BURNING), 20);
        assertThat(MEDIUM.settle(wave, 300).last()).isEqualTo(GRASS);
        Run<Meadow> spiral = MEDIUM.settle(wave.painted(40, 0, oblong(40, 30), RESTING), 300);
        assertThat(spiral.ending().period()).isGreaterThanOrEqualTo(MEDIUM.refractory() + 2);
    }

    @Test
    void filesReadBackAndOnlyRestingGrassCatches(@TempDir Path folder) {
        Meadow meadow =
                Models.advance(MEDIUM, Meadow.resting(Grid.torus(30, 20)).withMatch(3, 3), 3);
        assertThat(meadow.withMatch(3, 3)).isEqualTo(meadow);
        String file = folder.resolve("meadow.csv").toString();
        meadow.save(file);
        assertThat(Meadow.read(file)).isEqualTo(meadow);
    }

    @Test
    void mistakesGetASentence() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExcitableMedium.of(square(1), 3).withThreshold(9))
                .withMessage("threshold is 9, but it must be between 1 and 8.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MEDIUM.withRefractory(128))
                .withMessageContaining("refractory is 128");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GRASS.withMatch(-1, 0))
                .withMessageContaining("x is -1");
    }
}
