package morphogen.bench;

import java.io.IOException;
import java.util.List;
import morphogen.fire.GrassFire;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.space.Grid;

/** Whole fires against SciPy's distance transform with indices. The grid has walls, because SciPy knows no torus. */
final class FireJob implements Job {
    private static final int SIDE = 2048;
    private static final Territories START = Territories.of(Sites.random(Grid.walled(SIDE, SIDE), 50, 1));

    @Override
    public void run(Bench bench) throws IOException {
        race(bench, "Classic", 0.8);
        race(bench, "Diffusing", 0.95);
        race(bench, "Round", 0.99);
    }

    private static void race(Bench bench, String name, double leastAgreement) throws IOException {
        for (String call : List.of("burn", "run")) {
            String job = name + " fire to its end, " + SIDE + "×" + SIDE + ", 50 sites, by " + call;
            new FreshJvms(bench, job, FireJob.class, name + " " + call)
                    .against(
                            "SciPy",
                            Runner.python("fire.py", RawFiles.write("start", START)),
                            new FreshJvms.Agreement((ours, theirs) -> 1 - agreement(ours, theirs), 1 - leastAgreement),
                            1,
                            Race.NO_TARGET);
        }
    }

    /** Takes a fire and a method, such as "Round burn". */
    public static void main(String[] arguments) throws IOException {
        GrassFire fire = arguments[0].startsWith("Classic")
                ? GrassFire.classic()
                : arguments[0].startsWith("Round") ? GrassFire.round() : GrassFire.diffusing();
        if (arguments[0].endsWith("burn")) {
            FreshJvms.serve(() -> fire.burn(START));
        } else {
            int steps = fire.settle(START, 10 * SIDE).steps();
            FreshJvms.serve(() -> fire.run(START, steps).last());
        }
    }

    /** SciPy gives the nearest match's row for all cells, and then its column. Boundaries count as wrong. */
    private static double agreement(double[] numbers, double[] indices) {
        int same = 0;
        for (int i = 0; i < numbers.length; i++) {
            same += numbers[i] == START.get((int) indices[numbers.length + i], (int) indices[i]) ? 1 : 0;
        }
        return (double) same / numbers.length;
    }
}
