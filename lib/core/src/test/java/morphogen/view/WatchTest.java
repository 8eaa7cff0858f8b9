package morphogen.view;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import morphogen.automata.Fur;
import morphogen.internal.Screen;
import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.view.internal.Frame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It listens to what the whole JVM prints or shows.")
class WatchTest {
    private final GrayScott tiger = GrayScott.of(0.055, 0.062);
    private final Chemicals start = GrayScott.spots(Grid.torus(32, 32), 2, 1);

    /** For each place in the output, all that it showed in turn. A slot takes no place until it shows something. */
    private final List<List<Object>> slots = new ArrayList<>();

    @BeforeEach
    void plugIn() {
        Screen.plugIn(() -> {
            List<Object> shown = new ArrayList<>();
            return thing -> {
                if (shown.isEmpty()) {
                    slots.add(shown);
                }
                shown.add(thing);
            };
        });
    }

    @AfterEach
    void unplug() {
        Screen.plugIn(() -> shown -> {});
    }

    @Test
    void watchingChangesNothingOfTheRun() {
        Run<Chemicals> watched = Watch.watch(tiger, start, 1003);
        Run<Chemicals> plain = tiger.run(start, 1003);
        assertThat(watched.frames()).isEqualTo(plain.frames());
        assertThat(watched.table().printAll()).isEqualTo(plain.table().printAll());
        assertThat(watched.recipe()).hasToString(plain.recipe().toString());
    }

    @Test
    void theSlowestRateShowsTheFirstAndTheLastStateInOnePlace() {
        Run<Chemicals> run = Watch.watch(tiger, start, 1003, 0.01);
        assertThat(slots).hasSize(1);
        assertThat(slots.get(0)).hasSize(2).startsWith(Frame.of("step 0, time 0", start, start.scale()));
        assertThat(((Gallery) slots.get(0).get(1)).picture().png())
                .isEqualTo(Gallery.of("step 1,003, time 250.75", run.last())
                        .picture()
                        .png());
    }

    @Test
    void aSlowRuleOfOnesOwnIsShownOnTheWayAndWithinTheLimit() {
        Model<Cells> slow = cells -> {
            long end = System.nanoTime() + 5_000_000;
            while (System.nanoTime() < end) {
                Thread.onSpinWait();
            }
            return cells;
        };
        long before = System.nanoTime();
        Watch.watch(slow, Cells.random(Grid.torus(8, 8), 0.5, 1), 100, 20);
        double seconds = (double) (System.nanoTime() - before) / 1e9;
        assertThat(slots.get(0)).hasSizeBetween(3, (int) (20 * seconds) + 2);
    }

    @Test
    void everyStepIsShownWhenAskedFor() {
        Run<Cells> run =
                Watch.watchEveryStep(Fur.of(circle(1), circle(3), 0.3), Cells.random(Grid.torus(20, 20), 0.5, 1), 3);
        assertThat(slots.get(0)).hasSize(5);
        for (int step = 0; step <= 3; step++) {
            assertThat(slots.get(0).get(step))
                    .isEqualTo(
                            Frame.of("step " + step, run.at(step), run.first().scale()));
        }
    }

    @Test
    void aRemarkShowsBelowThePicture() {
        Watch.watch(tiger.withK(0.2), start, 1000);
        assertThat(slots).hasSize(2);
        assertThat(slots.get(1).toString()).contains("B died out");
    }

    @Test
    void aRateOfZeroIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Watch.watch(tiger, start, 10, 0))
                .withMessageStartingWith("framesPerSecond is 0");
    }
}
