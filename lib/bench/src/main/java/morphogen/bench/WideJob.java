package morphogen.bench;

import java.io.IOException;
import morphogen.reaction.GrayScott;
import morphogen.space.Grid;

/** Gray-Scott on a grid that no cache holds. */
final class WideJob implements Job {
    @Override
    public void run(Bench bench) throws IOException {
        TigerJob.race(bench, "Gray-Scott 2048×2048, 500 steps", GrayScott.spots(Grid.torus(2048, 2048), 2000, 1), 500)
                .run(5, 1e-6, 1.5);
    }
}
