package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import morphogen.internal.Text;
import morphogen.space.State;

/**
 * Races a peer in several new JVMs, because each JVM compiles the same code a little differently. The JVMs get no
 * flags for the JIT compiler. The row gives the median of their ratios, and the ratio of the slowest.
 */
final class FreshJvms {
    private static final int JVMS = 9;
    private static final int LAPS = 3;

    /** A new JVM that is busy on two cores needs about three seconds to compile the vector loops and their callers. */
    private static final int WARM_UP_SECONDS = 5;

    private final Bench bench;
    private final String job;
    private final Runner ours;

    /** The class's main method gets the variant as its argument, and calls {@link #serve}. */
    FreshJvms(Bench bench, String job, Class<?> main, String variant) {
        this.bench = bench;
        this.job = job;
        ours = Runner.java(main, variant);
    }

    /** Warms the work up, and then answers as a peer does. */
    static void serve(Supplier<? extends State> work) throws IOException {
        Runner warm = Runner.warm(work, WARM_UP_SECONDS);
        BufferedReader files = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String file = files.readLine(); file != null; file = files.readLine()) {
            Runner.Lap lap = warm.lap();
            RawFiles.write(Path.of(file), lap.result());
            System.out.println(lap.seconds());
        }
    }

    /** How far our result may be from the peer's, by some measure of the gap between them. */
    record Agreement(ToDoubleBiFunction<double[], double[]> gap, double most) {
        static Agreement cellByCell(double tolerance) {
            return new Agreement(Race::gap, tolerance);
        }
    }

    /** The two take turns lap by lap. The targets are for the peer's time over ours. */
    void against(String name, Runner peer, Agreement agreement, double medianTarget, double slowestTarget)
            throws IOException {
        if (!bench.includes(name)) {
            return;
        }
        double[] own = new double[JVMS];
        double[] theirs = new double[JVMS];
        try (peer) {
            for (int jvm = 0; jvm < JVMS; jvm++) {
                double[][] laps = new double[2][LAPS];
                try (ours) {
                    for (int lap = 0; lap < LAPS; lap++) {
                        Runner.Lap one = ours.lap();
                        Runner.Lap other = peer.lap();
                        double gap = agreement.gap.applyAsDouble(one.result(), other.result());
                        if (!(gap <= agreement.most)) {
                            throw new IllegalStateException(name + " differs from Morphogen by " + gap + " in: " + job);
                        }
                        laps[0][lap] = one.seconds();
                        laps[1][lap] = other.seconds();
                    }
                }
                own[jvm] = Bench.median(laps[0]);
                theirs[jvm] = Bench.median(laps[1]);
            }
        }
        double[] ratios = new double[JVMS];
        Arrays.setAll(ratios, jvm -> theirs[jvm] / own[jvm]);
        System.out.printf("%n%s%n  %-16s %s%n  %-16s %s%n", job, "Morphogen", rounded(own), name, rounded(theirs));
        int slowest = 0;
        for (int jvm = 1; jvm < JVMS; jvm++) {
            slowest = ratios[jvm] < ratios[slowest] ? jvm : slowest;
        }
        bench.atLeast(
                job + ": median of " + JVMS + " JVMs",
                Bench.seconds(Bench.median(own)),
                name + ", " + Bench.seconds(Bench.median(theirs)),
                Bench.median(ratios),
                medianTarget);
        bench.atLeast(
                job + ": slowest JVM",
                Bench.seconds(own[slowest]),
                name + ", " + Bench.seconds(theirs[slowest]),
                ratios[slowest],
                slowestTarget);
    }

    private static String rounded(double[] seconds) {
        return Arrays.stream(seconds)
                .mapToObj(time -> Text.rounded(time, 3))
                .toList()
                .toString();
    }
}
