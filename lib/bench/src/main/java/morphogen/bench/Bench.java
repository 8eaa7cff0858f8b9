package morphogen.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.reaction.internal.stencil.WarmUp;

/** Runs the jobs and prints their table. Paths are relative to lib/bench, where the run script starts it. */
public final class Bench {
    private final List<String> without = new ArrayList<>();
    private final List<String> rows = new ArrayList<>();

    private Bench() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, ReflectiveOperationException {
        Bench bench = new Bench();
        Map<String, String> jobs = jobs();
        List<String> chosen = new ArrayList<>();
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].equals("--without") && i + 1 < arguments.length) {
                bench.without.add(arguments[++i].toLowerCase(Locale.ROOT));
            } else if (jobs.containsKey(arguments[i])) {
                chosen.add(arguments[i]);
            } else {
                System.err.println("Usage: lib/bench/run [JOB...] [--without PEER]...\nJobs: " + jobs.keySet());
                System.exit(2);
            }
        }
        System.out.printf(
                "Java %s, %s, %d doubles in a vector%n",
                Runtime.version(), Text.count(Workers.threads(), "thread"), WarmUp.SHARED.lanes());
        for (String name : chosen.isEmpty() ? jobs.keySet() : chosen) {
            Class.forName(Bench.class.getPackageName() + "." + jobs.get(name))
                    .asSubclass(Job.class)
                    .getDeclaredConstructor()
                    .newInstance()
                    .run(bench);
        }
        System.out.println("\n| Job | Morphogen | Against | Ratio | Target |\n|---|---|---|---|---|");
        bench.rows.forEach(System.out::println);
    }

    private static Map<String, String> jobs() throws IOException {
        Map<String, String> jobs = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of("src/main/java/morphogen/bench"))) {
            files.map(file -> file.getFileName().toString())
                    .filter(file -> file.matches(".+Job\\.java"))
                    .forEach(file ->
                            jobs.put(file.replace("Job.java", "").toLowerCase(Locale.ROOT), file.replace(".java", "")));
        }
        if (jobs.isEmpty()) {
            throw new Mistake("No jobs were found. Start the benchmarks with lib/bench/run.");
        }
        return jobs;
    }

    boolean includes(String peer) {
        return without.stream().noneMatch(peer.toLowerCase(Locale.ROOT)::contains);
    }

    /** A row for a ratio that should be at least the target. */
    void atLeast(String job, String ours, String against, double ratio, double target) {
        String verdict = "at least " + Text.number(target) + "×" + (ratio >= target ? "" : ", missed");
        row(job, ours, against, ratio, target == Race.NO_TARGET ? "none" : verdict);
    }

    /** A row for a ratio that should be at most the target. */
    void atMost(String job, String ours, String against, double ratio, double target) {
        String verdict = "at most " + Text.number(target) + "×" + (ratio <= target ? "" : ", missed");
        row(job, ours, against, ratio, target == Race.NO_TARGET ? "none" : verdict);
    }

    /** A row for the time of some work over that of another way to the same result. They take turns. */
    void cost(String job, Runner own, String name, Runner other, double target) throws IOException {
        // Short laps are noisy, so they are repeated for about five seconds.
        int count = (int) Math.max(7, Math.min(101, 5 / own.lap().seconds())) | 1;
        double[][] laps = new double[2][count];
        for (int lap = 0; lap < laps[0].length; lap++) {
            Runner.Lap one = own.lap();
            Runner.Lap two = other.lap();
            if (!(Race.gap(one.result(), two.result()) <= 1e-6)) {
                throw new IllegalStateException("The results differ in: " + job);
            }
            laps[0][lap] = one.seconds();
            laps[1][lap] = two.seconds();
        }
        double time = median(laps[0]);
        double usual = median(laps[1]);
        atMost(job, seconds(time), name + ", " + seconds(usual), time / usual, target);
    }

    /** A row for a result that is no ratio. */
    void held(String job, String ours, String target, boolean isMet) {
        rows.add("| " + String.join(" | ", job, ours, "", "", target + (isMet ? "" : ", missed")) + " |");
    }

    private void row(String job, String ours, String against, double ratio, String target) {
        rows.add("| " + String.join(" | ", job, ours, against, Text.rounded(ratio, 3) + "×", target) + " |");
    }

    static double time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (double) (System.nanoTime() - start) / 1e9;
    }

    static double median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    static String megabytes(double megabytes) {
        return Text.rounded(megabytes, 3) + " MB";
    }

    static String seconds(double seconds) {
        return Text.rounded(seconds, 3) + " s";
    }
}
