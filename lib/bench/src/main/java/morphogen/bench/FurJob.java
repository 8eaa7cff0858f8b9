package morphogen.bench;

import static morphogen.space.Neighbourhood.circle;

import java.io.IOException;
import java.nio.file.Path;
import morphogen.automata.Fur;
import morphogen.space.Cells;
import morphogen.space.Grid;

/** The fur automaton against running sums along the rows in Numba, and against a convolution by FFT. */
final class FurJob implements Job {
    private static final int STEPS = 100;
    private static final Cells START = Cells.random(Grid.torus(1024, 1024), 0.5, 1);

    @Override
    public void run(Bench bench) throws IOException {
        race(bench, 3, 2, 1.3);
        race(bench, 15, 1.5, Race.NO_TARGET);
    }

    private static void race(Bench bench, int inner, double medianTarget, double slowestTarget) throws IOException {
        Path file = RawFiles.write("start", START);
        int outer = 2 * inner;
        String job = "Fur 1024×1024, radii " + inner + " and " + outer + ", " + STEPS + " steps";
        new FreshJvms(bench, job, FurJob.class, "" + inner)
                .against(
                        "Numba parallel",
                        Runner.python("automata.py", file, STEPS, inner, outer, "0.35"),
                        FreshJvms.Agreement.cellByCell(0),
                        medianTarget,
                        slowestTarget);
        if (bench.includes("SciPy FFT")) {
            new Race(bench, job, Runner.warm(() -> coat(inner)))
                    .against("SciPy FFT", Runner.python("fur.py", file, inner, outer, "0.35", STEPS))
                    .run(5, 0, Race.NO_TARGET);
        }
    }

    private static Cells coat(int inner) {
        return Fur.of(circle(inner), circle(2 * inner), 0.35).run(START, STEPS).last();
    }

    /** Takes the inner radius. */
    public static void main(String[] arguments) throws IOException {
        FreshJvms.serve(() -> coat(Integer.parseInt(arguments[0])));
    }
}
