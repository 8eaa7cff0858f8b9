package morphogen.bench;

import static morphogen.space.Neighbourhood.ellipse;

import java.io.IOException;
import morphogen.automata.Concentration;
import morphogen.simulation.Run;
import morphogen.space.Cells;

/** A poster from noise to PNG: 20 steps of the concentration automaton, with one angle and with one that varies. */
final class PosterJob implements Job {
    private static final int SIDE = 8192;

    @Override
    public void run(Bench bench) throws IOException {
        Confined.compare(bench, "Poster, one angle", PosterJob.class, "constant", SIDE, 1);
        Confined.compare(bench, "Poster, angle varying along x", PosterJob.class, "varying", SIDE, 1);
    }

    public static void main(String[] arguments) {
        Confined.serve(SIDE, grid -> {
            Concentration crossed = Concentration.of(ellipse(1.5, 3), ellipse(6, 3));
            Concentration model =
                    arguments[0].equals("varying") ? crossed.rotated((x, y) -> 180 * x) : crossed.rotated(30);
            Run<Cells> run = model.run(Cells.random(grid, 0.5, 1), 20);
            run.last().save("target/poster.png");
            return run;
        });
    }
}
