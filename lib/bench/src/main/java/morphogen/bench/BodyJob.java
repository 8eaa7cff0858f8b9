package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import morphogen.internal.surface.Skin;
import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;
import morphogen.space.Body;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** Gray-Scott on the cat: against a sparse product, from a file to the first picture, and at ten times the cells. */
final class BodyJob implements Job {
    private static final int CELLS = 40_000;
    private static final int STEPS = 2000;
    private static final String FILE = "target/cat.ply";

    @Override
    public void run(Bench bench) throws IOException {
        Body.cat().save(FILE);
        Chemicals start = GrayScott.spots(Body.read(FILE).withCells(CELLS), 30, 1);
        Skin skin = Curved.of(Space.of(start.grid())).skin();
        Runner scipy = Runner.python(
                "body.py",
                STEPS,
                RawFiles.write("start", start),
                write("starts", Arrays.stream(skin.starts).asDoubleStream().toArray()),
                write(
                        "neighbours",
                        Arrays.stream(skin.neighbours).asDoubleStream().toArray()),
                write("weights", skin.weights),
                write("areas", skin.areas));
        Runner ours = Runner.warm(() -> TigerJob.model().run(start, STEPS).last());
        new Race(bench, "Gray-Scott on a body of 40,000 cells, 2,000 steps", ours)
                .against("SciPy sparse", scipy)
                .run(5, 1e-6, 3);

        Runner fresh = Runner.java(BodyJob.class).afresh();
        double wait = Bench.median(
                fresh.lap().seconds(), fresh.lap().seconds(), fresh.lap().seconds());
        bench.atMost("From a mesh file to a picture, in a new Java program", Bench.seconds(wait), "5 s", wait / 5, 1);
        Confined.Cost cost = Confined.compare(
                bench, "A body from its file, 200 steps and a picture", BodyJob.class, "scaling", 632, 2);
        bench.atMost(
                "The memory that those two bodies hold",
                Bench.megabytes(cost.megabytes()),
                Bench.megabytes(cost.smallMegabytes()),
                cost.megabytes() / cost.smallMegabytes(),
                12);
    }

    private static Path write(String name, double[] numbers) throws IOException {
        return RawFiles.write(name, Raw.field(Grid.walled(numbers.length, 1), numbers, name, Recipe.unknown(name)));
    }

    private static Chemicals firstPicture(int cells) {
        Chemicals end = TigerJob.model()
                .run(GrayScott.spots(Body.read(FILE).withCells(cells), 30, 1), 200, 200)
                .last();
        byte[] unused = end.picture().png();
        return end;
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 0) {
            // A cell more each time, so that no lap finds its body in the cache.
            int[] laps = {0};
            Confined.serve(632, grid -> firstPicture(grid.size() + laps[0]++));
            return;
        }
        String file = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        long before = System.nanoTime();
        Chemicals end = firstPicture(CELLS);
        double seconds = (double) (System.nanoTime() - before) / 1e9;
        RawFiles.write(Path.of(file), end);
        System.out.println(seconds);
    }
}
