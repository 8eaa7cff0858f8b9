package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.space.Grid;

/** A typed Brusselator: its speed against two peers, and the wait for its first step. */
final class BrusselatorJob implements Job {
    private static final int STEPS = 1000;
    private static final Grid GRID = Grid.torus(512, 512);

    private static Equations model() {
        return Equations.of("du/dt = lap(u) + a - (b + 1)*u + u^2*v", "dv/dt = D*lap(v) + b*u - u^2*v")
                .with("a", 3)
                .with("b", 7)
                .with("D", 8)
                .withSpacing(0.5);
    }

    @Override
    public void run(Bench bench) throws IOException {
        Equations model = model().withTimeStep(0.005);
        Chemicals start = model.start(GRID, 0.01, 1);
        Path u = RawFiles.write("u", start.a());
        Path v = RawFiles.write("v", start.b());
        String job = "Typed Brusselator 512×512, 1,000 steps";
        new FreshJvms(bench, job, BrusselatorJob.class, "warm")
                .against(
                        "Numba parallel",
                        Runner.python("brusselator.py", "Numba parallel", u, v, STEPS),
                        FreshJvms.Agreement.cellByCell(1e-6),
                        1,
                        Race.NO_TARGET);
        if (bench.includes("py-pde")) {
            new Race(bench, job, Runner.warm(() -> model.run(start, STEPS).last()))
                    .against("py-pde", Runner.python("brusselator.py", "py-pde", u, v, STEPS))
                    .run(3, 1e-6, 3);
        }
        Runner fresh = Runner.java(BrusselatorJob.class).afresh();
        double wait = Bench.median(
                fresh.lap().seconds(), fresh.lap().seconds(), fresh.lap().seconds());
        bench.atMost("From text to the first step, in a new Java program", Bench.seconds(wait), "1.5 s", wait / 1.5, 1);
    }

    /** With an argument, it serves warm runs. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length == 0) {
            firstStep();
        } else {
            Equations model = model().withTimeStep(0.005);
            Chemicals start = model.start(GRID, 0.01, 1);
            FreshJvms.serve(() -> model.run(start, STEPS).last());
        }
    }

    /** Reads the text, finds the steady state and a time step, makes the loop, and takes one step. */
    private static void firstStep() throws IOException {
        String file = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        long before = System.nanoTime();
        Equations model = model();
        Chemicals next = model.step(model.start(GRID, 0.01, 1));
        double seconds = (double) (System.nanoTime() - before) / 1e9;
        RawFiles.write(Path.of(file), next);
        System.out.println(seconds);
    }
}
