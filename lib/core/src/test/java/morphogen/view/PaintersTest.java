package morphogen.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import morphogen.internal.Workers;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Picture;
import morphogen.space.State;
import org.junit.jupiter.api.Test;
import student.NosyState;

/** Galleries and movies draw their pictures on several threads. */
class PaintersTest {
    private static final Grid GRID = Grid.torus(20, 16);

    @Test
    void threadsChangeNeitherPixelsNorFingerprints() {
        Cells ball = Cells.random(Body.sphere(4), 0.5, 1);
        var run = GrayScott.of(0.055, 0.062).run(GrayScott.spots(GRID, 2, 1), 8, 1);
        Supplier<List<Object>> shown = () -> {
            Picture gallery = Gallery.steps(run, 0, 4, 8)
                    .and("ball", ball)
                    .and("from behind", ball.seenFrom(180, 0))
                    .and("hexagons", Cells.random(Lattice.hexagonal(GRID), 0.5, 1))
                    .picture();
            return List.of(
                    ByteBuffer.wrap(gallery.png()),
                    gallery.contents(),
                    Movie.of(run).html(),
                    Movie.turning(ball).html());
        };
        assertThat(Workers.withThreads(3, shown)).isEqualTo(Workers.withThreads(1, shown));
    }

    @Test
    void aStateOfYourOwnIsDrawnOnYourThread() {
        Set<Thread> askers = ConcurrentHashMap.newKeySet();
        Model<State> rule = state -> new NosyState(askers);
        var run = rule.run(new NosyState(askers), 7);
        Workers.withThreads(
                3,
                () -> List.of(
                        Gallery.steps(run, 1, 2, 3, 4, 5, 6).picture(),
                        Movie.of(run).html()));
        assertThat(askers).containsExactly(Thread.currentThread());
    }
}
