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

    /** The large job's seconds, and the megabytes that the large and the small result add to the heap. */
    record Cost(double seconds, double megabytes, double smallMegabytes) {}

    /** Starts a main class that calls {@link #serve}, and adds the row for it. */
    static Cost compare(Bench bench, String name, Class<?> main, String variant, int side, int gigabytes)
            throws IOException {
        String job = name + ", " + side + "² cells against a tenth of the rows, in a " + gigabytes + " GB heap";
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Djava.awt.headless=true",
                        "-XX:+UseSerialGC",
                        // Else a full collection leaves some garbage in place, and it would count as held.
                        "-XX:MarkSweepDeadRatio=0",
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
                "%n%s%n  %s against %s; %s MB held%n",
                job, Bench.seconds(figures[0]), Bench.seconds(figures[1]), Text.rounded(figures[2], 3));
        bench.atMost(job, Bench.seconds(figures[0]), Bench.seconds(figures[1]), figures[0] / figures[1], 12);
        return new Cost(figures[0], figures[2], figures[3]);
    }

    /** Prints the median seconds for both sizes, then the megabytes that the first result of each holds. */
    static void serve(int side, Function<Grid, Object> work) {
        Grid[] grids = {Grid.torus(side, side), Grid.torus(side, side / 10)};
        Object[] result = {work.apply(grids[1])};
        double[][] seconds = new double[2][LAPS];
        double[] held = new double[2];
        for (int lap = 0; lap < LAPS; lap++) {
            for (int size = 1; size >= 0; size--) {
                Grid grid = grids[size];
                result[0] = "";
                double before = megabytesInUse();
                try {
                    seconds[size][lap] = Bench.time(() -> result[0] = work.apply(grid));
                    held[size] = lap == 0 ? megabytesInUse() - before : held[size];
                } finally {
                    Reference.reachabilityFence(result);
                }
            }
        }
        System.out.println(Bench.median(seconds[0]) + " " + Bench.median(seconds[1]) + " " + held[0] + " " + held[1]);
    }

    /** After a full collection. */
    static double megabytesInUse() {
        System.gc();
        return (double) (Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory())
                / (1 << 20);
    }
}
