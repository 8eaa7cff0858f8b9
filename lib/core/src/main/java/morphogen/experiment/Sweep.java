package morphogen.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Fingerprint;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Progress;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Rows;
import morphogen.measure.Measure;
import morphogen.simulation.Run;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Tries every combination of some parameters with several seeds, on all cores. */
public final class Sweep {
    /** The environment variable by which {@code verify} has every trial run, whatever a file has kept. */
    @Internal
    public static final String AFRESH = "MORPHOGEN_AFRESH";

    private static final int MOST_TRIALS = 1_000_000;

    /** How many kept trials are run again, where nothing else can show that the experiment is the same. */
    private static final int COMPARED = 5;

    /** A sweep is usually built and run in one statement, which leaves no variable to ask after a failure. */
    private static volatile NavigableMap<Integer, Map<String, Object>> latest = new ConcurrentSkipListMap<>();

    private final Map<String, double[]> parameters;
    private final int seeds;
    private final int trials;
    private final @Nullable String file;

    private Sweep(Map<String, double[]> parameters, int seeds, @Nullable String file) {
        this.file = file;
        this.parameters = parameters;
        this.seeds = Require.atLeast("the number of seeds", seeds, 1);
        double count = parameters.values().stream()
                .mapToDouble(values -> values.length)
                .reduce(seeds, (a, b) -> a * b);
        if (count > MOST_TRIALS) {
            throw new Mistake(
                    "This sweep has %,.0f trials, but the limit is %,d. Use fewer values or seeds.",
                    count, MOST_TRIALS);
        }
        trials = (int) count;
    }

    /** A sweep over one parameter, with one seed. */
    public static Sweep over(String name, double... values) {
        return overSeeds(1).and(name, values);
    }

    /** A sweep over the seeds 1 to count, with no parameter. */
    public static Sweep overSeeds(int count) {
        return new Sweep(Map.of(), count, null);
    }

    /** A copy with one more parameter, which changes faster in the table than those before it. */
    public Sweep and(String name, double... values) {
        if (Require.given("name", name).isBlank()
                || name.equalsIgnoreCase("seed")
                || parameters.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
            throw new Mistake(
                    "A parameter cannot be called \"%s\": each needs a name of its own, other than \"seed\".", name);
        }
        Require.atLeast("the number of values for " + name, values.length, 1);
        Map<String, double[]> more = new LinkedHashMap<>(parameters);
        more.put(
                name,
                Arrays.stream(values).map(value -> Require.finite(name, value)).toArray());
        return new Sweep(more, seeds, file);
    }

    /** A copy that tries each combination with the seeds 1 to count. */
    public Sweep seeds(int count) {
        return new Sweep(parameters, count, file);
    }

    /**
     * A copy that adds each row to a file as it finishes, and that does only the trials which the file lacks. A file from
     * other parameters, seeds or code is refused, and so is one whose trials read a file that has changed. Where the code
     * or a value that it uses is not known, five kept trials are run again to compare, and a note says so.
     */
    public Sweep keptIn(String file) {
        return new Sweep(parameters, seeds, Require.given("the file name", file));
    }

    /**
     * Runs the trials, and gives a row for each: its parameters, its seed, then columns for what it returned. The rows
     * and their order do not depend on the number of threads.
     *
     * <ul>
     *   <li>A state gives all of {@link Measure#table}.
     *   <li>A run gives that for its last state and, if it was made by {@code settle}, "settled" (the step) and
     *       "period"; both are missing if it did not settle.
     *   <li>A number gives "value", and a map from names to numbers or text gives those columns.
     * </ul>
     *
     * A result with a parameter's name gets "final " in front of it.
     */
    public Table run(Function<Trial, ?> experiment) {
        Require.given("the experiment", experiment);
        Require.memory("This sweep's table", 1500L * trials);
        Recipe code = Recipe.of(experiment);
        if (file == null || System.getenv(AFRESH) != null) {
            return run(code, Map.of(), i -> row(trial(i), experiment));
        }
        Fingerprint plan = new Fingerprint().add(seeds);
        parameters.forEach((name, values) -> plan.add(name).add(values));
        try (Journal journal = new Journal(file, plan.toString(), experiment)) {
            if (!journal.isSameCode && !journal.kept.isEmpty()) {
                compare(file, journal, experiment);
            }
            return run(code, journal.kept, i -> journal.keep(i, () -> row(trial(i), experiment)));
        }
    }

    /** Runs some kept trials again. Those with different results come first, because many blank ones would prove little. */
    private void compare(String name, Journal journal, Function<Trial, ?> experiment) {
        Map<List<Object>, Integer> byResult = new LinkedHashMap<>();
        journal.kept.forEach((trial, row) -> byResult.putIfAbsent(
                row.values().stream().skip(parameters.size() + 1L).toList(), trial));
        List<Integer> chosen = Stream.of(byResult.values(), journal.kept.keySet())
                .map(List::copyOf)
                .flatMap(all ->
                        IntStream.range(0, COMPARED).mapToObj(i -> all.get(i * (all.size() - 1) / (COMPARED - 1))))
                .distinct()
                .limit(COMPARED)
                .toList();
        for (int trial : chosen) {
            if (!row(trial(trial), experiment).equals(journal.kept.get(trial))) {
                throw journal.another("the trial with " + trial(trial) + " now gives another result");
            }
        }
        if (chosen.size() < journal.kept.size()) {
            Disk.remark(
                    name,
                    "Morphogen cannot see all that the experiment depends on. It ran " + chosen.size() + " of the "
                            + Text.count(journal.kept.size(), "kept trial")
                            + " again, and they gave the same results. The others were"
                            + " not checked, so delete the file if you have changed the experiment.");
        }
    }

    private Table run(Recipe code, Map<Integer, Map<String, Object>> kept, IntFunction<Map<String, Object>> runTrial) {
        NavigableMap<Integer, Map<String, Object>> rows = new ConcurrentSkipListMap<>(kept);
        NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        AtomicInteger done = new AtomicInteger();
        latest = rows;
        try (Progress progress = new Progress("trial", trials - kept.size())) {
            shareOut(i -> {
                // Every trial before a failure still runs, so the first failure is always the same one.
                if (kept.containsKey(i) || failures.floorKey(i) != null) {
                    return;
                }
                try {
                    rows.put(i, runTrial.apply(i));
                    progress.reached(done.incrementAndGet());
                } catch (RuntimeException | StackOverflowError | AssertionError | OutOfMemoryError e) {
                    Workers.checkInterrupt();
                    failures.put(i, e);
                }
            });
        }
        latest = rows;
        if (!failures.isEmpty()) {
            Throwable failure = failures.firstEntry().getValue();
            throw new Mistake(
                    failure,
                    "The trial with %s failed: %s%nSweep.finishedRows() has the %,d of %,d that finished.",
                    trial(failures.firstKey()),
                    Mistake.explain(failure),
                    rows.size(),
                    trials);
        }
        return TableRecipes.note(Rows.table(List.copyOf(rows.values())), recipe().then("run", code));
    }

    /**
     * Runs each trial once, on all cores. The seeds of one setting often need the same slow preparation, such as
     * finding a lattice's neighbours. So each thread takes a setting of its own, and helps the others only at the end.
     */
    private void shareOut(IntConsumer trial) {
        int settings = trials / seeds;
        AtomicInteger next = new AtomicInteger();
        AtomicIntegerArray seedsTaken = new AtomicIntegerArray(settings);
        IntConsumer workOn = setting -> {
            for (int seed; (seed = seedsTaken.getAndIncrement(setting)) < seeds; ) {
                Workers.checkInterrupt();
                trial.accept(setting * seeds + seed);
            }
        };
        Workers.together(Math.min(trials, Workers.threads()), worker -> {
            for (int setting; (setting = next.getAndIncrement()) < settings; ) {
                workOn.accept(setting);
            }
            IntStream.range(0, settings).forEach(workOn);
        });
    }

    private Recipe recipe() {
        Recipe recipe = Recipe.call("Sweep.overSeeds", seeds);
        for (Map.Entry<String, double[]> parameter : parameters.entrySet()) {
            recipe = recipe.then("and", parameter.getKey(), parameter.getValue());
        }
        return recipe;
    }

    /** The rows that the latest sweep finished, for when it failed or you interrupted it. */
    public static Table finishedRows() {
        return Rows.table(List.copyOf(latest.values()));
    }

    private Trial trial(int index) {
        Map<String, Double> values = new LinkedHashMap<>();
        int stride = trials;
        for (Map.Entry<String, double[]> parameter : parameters.entrySet()) {
            stride /= parameter.getValue().length;
            values.put(parameter.getKey(), parameter.getValue()[index / stride % parameter.getValue().length]);
        }
        return new Trial(values, index % seeds + 1);
    }

    private static Map<String, Object> row(Trial trial, Function<Trial, ?> experiment) {
        Map<String, Object> row = new LinkedHashMap<>(trial.parameters);
        row.put("seed", trial.seed());
        results(experiment.apply(trial))
                .forEach((name, value) -> row.put(
                        row.keySet().stream().anyMatch(name::equalsIgnoreCase) ? "final " + name : name, value));
        return row;
    }

    private static Map<String, Object> results(Object result) {
        if (result instanceof State state) {
            return Measure.row(state);
        } else if (result instanceof Number number) {
            return Map.of("value", plain(number));
        } else if (result instanceof Run<?> run) {
            Map<String, Object> results = new LinkedHashMap<>();
            run.endingIfKnown().ifPresent(ending -> {
                results.put("settled", ending.period() == 0 ? Double.NaN : ending.step());
                results.put("period", ending.period() == 0 ? Double.NaN : ending.period());
            });
            results.putAll(Measure.row(run.last()));
            return results;
        } else if (result instanceof Map<?, ?> map) {
            // Map.of and HashMap have no order to keep.
            Map<String, Object> results = map instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
            map.forEach((name, value) -> results.put(
                    String.valueOf(name), value instanceof Number number ? plain(number) : String.valueOf(value)));
            return results;
        }
        throw new Mistake(
                "A trial must return a state, a run, a number or a map, but this one returned %s.",
                result == null ? "null" : "a " + result.getClass().getSimpleName());
    }

    /** As one of the kinds of number that a table's columns hold. */
    private static Number plain(Number number) {
        return number instanceof Integer || number instanceof Long ? number : (Number) number.doubleValue();
    }
}
