package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;

/** The tiger run as the first thing that a new process does, with class loading and compilation. */
final class ColdJob implements Job {
    @Override
    public void run(Bench bench) throws IOException {
        Path b = Numbers.write("start", GrayScott.tigerStart());
        Race race = new Race(
                bench,
                "Tiger run, first in a new process",
                Runner.java(ColdJob.class).afresh());
        for (String peer : new String[] {"Numba serial", "Numba parallel"}) {
            race.against(
                    peer,
                    Runner.python("gray_scott.py", peer, b, TigerJob.STEPS, "cold")
                            .afresh());
        }
        race.run(5, 1e-6, 2);
    }

    public static void main(String[] arguments) throws IOException {
        String file = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        long start = System.nanoTime();
        Chemicals end =
                TigerJob.model().run(GrayScott.tigerStart(), TigerJob.STEPS).last();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        Numbers.write(Path.of(file), end);
        System.out.println(seconds);
    }
}
