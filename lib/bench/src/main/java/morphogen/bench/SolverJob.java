package morphogen.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import morphogen.internal.Text;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.internal.Raw;

/** The time that steps which adapt need to reach an error, against fixed steps and against other solvers. */
final class SolverJob implements Job {
    /** The error that all must reach against the peers, as a share of the first chemical's largest value. */
    private static final double ERROR = 1e-3;

    /** The right answer is that of a tolerance far below any in the race. The peers' own results confirm it. */
    private record Problem(String key, String title, Equations model, Chemicals start, double time, Field right) {
        static Problem of(String key, String title, Equations model, int side, double time) {
            Chemicals start = model.start(Grid.torus(side, side), 0.1, 1);
            return new Problem(
                    key,
                    title,
                    model,
                    start,
                    time,
                    model.withTolerance(1e-10).withTimeStep(time).step(start).a());
        }

        double usualError() {
            return ERROR * Math.max(right.max(), -right.min());
        }

        double error(Chemicals end) {
            return Race.gap(Raw.values(end.a()), Raw.values(right));
        }

        /** With the loosest tolerance that reaches an error, in steps of √10. */
        Runner reaching(double error) throws IOException {
            for (int half = 4; ; half++) {
                Equations adaptive =
                        model.withTolerance(Math.pow(10, -half / 2.0)).withTimeStep(time);
                if (error(adaptive.step(start)) <= error) {
                    System.out.println(title + ": a tolerance of " + Text.rounded(Math.pow(10, -half / 2.0), 1)
                            + " reaches an error of " + Text.rounded(error, 2));
                    return Runner.warm(() -> adaptive.step(start));
                }
            }
        }
    }

    @Override
    public void run(Bench bench) throws IOException {
        Problem turing = Problem.of(
                "turing",
                "Stiff Schnakenberg 128×128 to time 4",
                Equations.preset("schnakenberg").with("D", 40).withSpacing(0.1),
                128,
                4);
        Problem stripes = Problem.of(
                "klausmeier",
                "Klausmeier 64×64 to time 10",
                Equations.of("du/dt = 1.2 - u - u*v^2 + 182.5*dx(u)", "dv/dt = u*v^2 - 0.45*v + lap(v)")
                        .withSpacing(0.5),
                64,
                10);
        Problem phases = Problem.of(
                "cahn-hilliard",
                "Cahn-Hilliard 128×128 to time 10",
                Equations.of("du/dt = lap(u^3 - u - lap(u))").withSpacing(0.5),
                128,
                10);
        // The stability limit is 2 / (40 × 16/3 / 0.1² + 1), or 0.00009375.
        againstFixedSteps(bench, turing, "our longest stable Euler step", 0.000093, 4);
        againstFixedSteps(
                bench,
                stripes,
                "our automatic Euler step",
                stripes.model.run(stripes.start, 0).model().timeStep(),
                20);
        checkingCosts(bench);
        memory(bench, "Stiff Schnakenberg", turing.model, 0.02);
        memory(bench, "Klausmeier", stripes.model, 0.2);
        for (Problem problem : List.of(turing, stripes, phases)) {
            double error = problem.usualError();
            Race race = new Race(bench, problem.title + ", to an error of 0.1%", problem.reaching(error));
            for (String peer : List.of("SciPy", "py-pde")) {
                List<Object> arguments = new ArrayList<>(List.of(
                        peer,
                        problem.key,
                        problem.model.spacing(),
                        problem.time,
                        error,
                        RawFiles.write("right", problem.right)));
                for (String name : problem.start.names()) {
                    arguments.add(RawFiles.write(name, problem.start.get(name)));
                }
                race.against(peer, Runner.python("solver.py", arguments.toArray()));
            }
            race.run(3, 2 * error, 3);
        }
    }

    private static void againstFixedSteps(Bench bench, Problem problem, String name, double dt, double target)
            throws IOException {
        int steps = (int) Math.ceil(problem.time / dt);
        Supplier<Chemicals> fixed = () -> problem.model
                .withTimeStep(problem.time / steps)
                .run(problem.start, steps, steps)
                .last();
        double own = problem.error(fixed.get());
        Runner euler = Runner.warm(fixed);
        // Euler's steps are as long as they can be already, and more accurate than needed. So we race to both errors.
        double error = Math.max(own, problem.usualError());
        new Race(bench, problem.title + ", to an error of 0.1%", problem.reaching(error))
                .against(name, euler)
                .run(3, 2 * error, target);
        new Race(bench, problem.title + ", to Euler's own error", problem.reaching(own))
                .against(name, euler)
                .run(3, 2 * own, Race.NO_TARGET);
    }

    /** The most memory in use during a step, including the start. It is read after each garbage collection. */
    private static void memory(Bench bench, String title, Equations model, double time) {
        double before = Confined.megabytesInUse();
        Chemicals start = model.start(Grid.torus(1000, 1000), 0.1, 1);
        double state = Confined.megabytesInUse() - before;
        CompletableFuture<Chemicals> end = CompletableFuture.supplyAsync(
                () -> model.withTolerance(1e-3).withTimeStep(time).step(start));
        double most = 0;
        int looks = 0;
        for (; !end.isDone(); looks++) {
            most = Math.max(most, Confined.megabytesInUse() - before);
            LockSupport.parkNanos(2_000_000);
        }
        System.out.println(title + ": " + looks + " looks at the heap, on the way to " + end.join());
        bench.atMost(
                title + " 1000×1000, the most memory in use",
                Text.rounded(most, 3) + " MB",
                "the state, " + Text.rounded(state, 3) + " MB",
                most / state,
                10);
    }

    /** What the estimate of the error adds to a run that was accurate already. */
    private static void checkingCosts(Bench bench) throws IOException {
        Equations model = Equations.preset("schnakenberg");
        Chemicals start = model.start(Grid.torus(128, 128), 0.01, 1);
        bench.cost(
                "Lesson 8's pattern with its error estimated",
                Runner.warm(() -> model.runUntil(start, 60).last()),
                "the same steps unchecked",
                Runner.warm(() -> model.withTimeStep(0.01).runUntil(start, 60).last()),
                1.15);
    }
}
