package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import morphogen.internal.Text;
import morphogen.space.Grid;

/**
 * Times work on a square and on a tenth of its rows, in a JVM with a fixed heap and the kernel's collector.
 * Work that does not fit there stops the benchmark.
 */
final class Confined {
    private static final int LAPS = 3;

    private Confined() {}

    /** Starts a main class that calls {@link #serve}, and adds the row for it. */
    static void compare(Bench bench, String name, Class<?> main, String variant, int side, int gigabytes)
            throws IOException {
        String job = name + ", " + side + "² cells against a tenth of the rows, in a " + gigabytes + " GB heap";
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Djava.awt.headless=true",
                        "-XX:+UseSerialGC",
                        "-Xmx" + gigabytes + "g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        variant)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(job + " stopped:\n" + output);
        }
        double[] figures = Arrays.stream(output.lines()
                        .reduce((before, last) -> last)
                        .orElseThrow()
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        System.out.printf(
                "%n%s%n  %s against %s; %s MB in use at the end%n",
                job, Bench.seconds(figures[0]), Bench.seconds(figures[1]), Text.rounded(figures[2], 3));
        bench.atMost(job, Bench.seconds(figures[0]), Bench.seconds(figures[1]), figures[0] / figures[1], 12);
    }

    /** Prints the median seconds for both sizes, then the megabytes in use while the large result is held. */
    static void serve(int side, Function<Grid, Object> work) {
        Grid[] grids = {Grid.torus(side, side), Grid.torus(side, side / 10)};
        Object[] result = {work.apply(grids[1])};
        double[][] seconds = new double[2][LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            for (int size = 1; size >= 0; size--) {
                Grid grid = grids[size];
                result[0] = "";
                System.gc();
                seconds[size][lap] = Bench.time(() -> result[0] = work.apply(grid));
            }
        }
        try {
            System.gc();
            long used =
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
            System.out.println(Bench.median(seconds[0]) + " " + Bench.median(seconds[1]) + " " + (used >> 20));
        } finally {
            Reference.reachabilityFence(result);
        }
    }
}
