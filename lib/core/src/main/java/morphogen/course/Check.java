package morphogen.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import morphogen.automata.Automaton;
import morphogen.course.Slips.Outcome;
import morphogen.fire.Sites;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.reaction.Chemicals;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Space;
import morphogen.view.Gallery;
import tech.tablesaw.api.Table;

/**
 * Checks for exercises. An answer is a method whose body starts as {@code return todo();}, and its check calls it:
 *
 * <pre>{@code
 * Check.exercise("1.1", () -> Check.between("Your ratio", myRatio(), 0.3, 0.4))
 * }</pre>
 */
public final class Check {
    private static final Pattern COMMENT = Pattern.compile("//.*|(?s:/\\*.*?\\*/)");
    private static final Pattern LIBRARY_MODEL = Pattern.compile(
            "\\b(Fur|ActivatorInhibitor|Concentration|GrayScott|Diffusion|GrassFire|ExcitableMedium)\\.\\w+\\(");
    private static final Pattern STEPPING = Pattern.compile("\\.(step|run|settle|burn)\\(");

    private Check() {}

    /** Ends a check early, with its verdict. */
    private static final class Stop extends Mistake {
        private static final long serialVersionUID = 1L;

        private final Verdict.Status status;
        private final transient Optional<Gallery> evidence;

        Stop(Verdict.Status status, String message, Optional<Gallery> evidence) {
            super("%s", message);
            this.status = status;
            this.evidence = evidence;
        }
    }

    /** Stands for an answer that is still to be written. */
    @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"}) // It must fit any return type.
    public static <T> T todo() {
        throw new Stop(
                Verdict.Status.UNANSWERED,
                "Replace todo() with your answer, run its cell, then run the check again.",
                Optional.empty());
    }

    /** Runs the tests of an exercise. Whatever the answer does, the result is a verdict, so Run All goes on. */
    public static Verdict exercise(String name, Runnable tests) {
        Require.given("name", name);
        try {
            tests.run();
            return new Verdict(name, Verdict.Status.RIGHT, "", Optional.empty());
        } catch (Stop stop) {
            return new Verdict(name, stop.status, Mistake.explain(stop), stop.evidence);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            Workers.checkInterrupt();
            return new Verdict(name, Verdict.Status.WRONG, "It stopped with: " + Mistake.explain(e), Optional.empty());
        }
    }

    /** Fails with the message unless the condition holds. */
    public static void that(boolean condition, String otherwise) {
        if (!condition) {
            throw new Stop(Verdict.Status.WRONG, otherwise, Optional.empty());
        }
    }

    /** The same, and on failing shows the state that the answer led to. */
    public static void that(boolean condition, String otherwise, State shown) {
        if (!condition) {
            throw new Stop(Verdict.Status.WRONG, otherwise, Optional.of(Gallery.of("yours", shown)));
        }
    }

    /** Ends a check that has passed, with a remark and pictures of what the answer made. */
    @SuppressWarnings("DoNotCallSuggester")
    public static void passed(String remark, Gallery shown) {
        throw new Stop(Verdict.Status.RIGHT, remark, Optional.of(shown));
    }

    /** Fails if a coat is all one colour, with the likely reason for each of the two. */
    public static void notBlank(Cells coat, String ifAllOn, String ifAllOff) {
        that(coat.density() < 1, "The coat is all one colour: every cell is on. " + ifAllOn, coat);
        that(coat.density() > 0, "The coat is all one colour: every cell is off. " + ifAllOff, coat);
    }

    /** Fails if one of the library's models made the state, for an exercise in which the student writes the rule. */
    public static void ownWork(State result) {
        that(result != null, "The answer is null, but it should be a state.");
        String code = COMMENT.matcher(result.recipe().toString()).replaceAll("");
        that(
                !(LIBRARY_MODEL.matcher(code).find() && STEPPING.matcher(code).find()),
                "This calls the library's model. In this exercise, write the rule yourself, cell by cell.");
    }

    /**
     * Calls an answer, and fails if its source calls one of these methods with arguments. Use it where one call of the
     * library would be the whole answer: {@code Check.doesNotCall(() -> myCount(cells, 3, 4), "count")}. Only
     * Morphogen's own kernel knows the source, so in another kernel every answer passes.
     */
    public static void doesNotCall(Supplier<?> answer, String... methods) {
        Object unused = Require.given("answer", answer).get();
        String code =
                COMMENT.matcher(Recipe.ofOwn(answer, "your answer").toString()).replaceAll("");
        for (String method : methods) {
            that(
                    !Pattern.compile("\\.\\s*" + Pattern.quote(method) + "\\s*\\(\\s*[^)\\s]")
                            .matcher(code)
                            .find(),
                    "This lets the library's " + method + " do the work. In this exercise, write that part yourself.");
        }
    }

    /**
     * Fails unless a table is an experiment: with at least so many values in the column {@code setting}, three in the
     * column "seed", and a column {@code result} that the seed makes a difference to.
     */
    public static void sweep(Table table, String setting, int values, String result) {
        that(table != null, "The answer is null, but it should be a table.");
        for (String column : List.of(setting, "seed", result)) {
            that(
                    table.containsColumn(column),
                    "The table has no column \"" + column + "\". Its columns are " + table.columnNames() + ".");
        }
        that(
                table.column(setting).countUnique() >= values,
                "Try at least " + values + " values of \"" + setting + "\".");
        that(
                table.column("seed").countUnique() >= 3,
                "Try at least three seeds: a single run may be unusual by chance.");
        long outcomes = IntStream.range(0, table.rowCount())
                .mapToObj(row -> Arrays.asList(
                        table.column(setting).get(row), table.column(result).get(row)))
                .distinct()
                .count();
        that(
                outcomes > table.column(setting).countUnique(),
                "Every seed gave the same \"" + result + "\", so one run is counted several times."
                        + " Give t.seed() to the random start.");
    }

    /** Fails unless a value is from min to max, and says how it missed. {@code what} starts the sentence. */
    public static void between(String what, double value, double min, double max) {
        boolean near = Math.abs(value - (min + max) / 2) <= max - min;
        that(
                value >= min && value <= max,
                (near ? "Nearly. " : "") + what + " is " + Text.rounded(value, 4) + ", but it should be "
                        + (min == max ? "" : "from " + Text.rounded(min, 4) + " to ") + Text.rounded(max, 4) + ".");
    }

    /** Fails unless two states agree in every cell to within 1e-9, and shows them with their differences. */
    public static void same(State expected, State actual) {
        same(expected, actual, "");
    }

    static void same(State expected, State actual, String advice) {
        that(actual != null, "The answer is null, but it should be a state.");
        Grid grid = expected.grid();
        sameSize(grid, actual.grid());
        if (expected instanceof Chemicals wanted) {
            that(
                    actual instanceof Chemicals given
                            && given.names().size() == wanted.names().size(),
                    "It should hold " + Text.count(wanted.names().size(), "chemical") + ".");
            Chemicals given = (Chemicals) actual;
            for (int i = 0; i < wanted.names().size(); i++) {
                String name = wanted.names().get(i);
                same(
                        wanted.get(name),
                        given.get(
                                given.names().contains(name)
                                        ? name
                                        : given.names().get(i)),
                        "That is in chemical " + name + ".");
            }
            return;
        }
        Cells wrong = Slips.differences(expected.field(), actual.field());
        if (wrong.count() > 0) {
            Gallery evidence = Gallery.of("expected", expected)
                    .and("yours", actual)
                    .and("differences", wrong.withPalette(Palette.of("#eeeeee", "#d55e00")));
            String blank = isBlank(actual) && !isBlank(expected) ? "Yours is all one colour. " : "";
            String message =
                    "It differs in " + wrong.count() + " of " + Text.count(grid.size(), "cell") + ". " + blank + advice;
            throw new Stop(Verdict.Status.WRONG, message.strip(), Optional.of(evidence));
        }
        sameBeyondField(expected, actual);
    }

    private static void sameSize(Grid expected, Grid actual) {
        boolean swapped = actual.width() == expected.height() && actual.height() == expected.width();
        that(
                actual.width() == expected.width() && actual.height() == expected.height(),
                "Yours is on " + actual + ", but it should be on " + expected
                        + (swapped ? ": width and height are swapped." : "."));
    }

    /** Compares what a field is too coarse to show: the exact places of sites, and the cells of a lattice. */
    private static void sameBeyondField(State expected, State actual) {
        if (expected instanceof Sites wanted && actual instanceof Sites given) {
            for (int site = 1; site <= wanted.count(); site++) {
                double off = Math.abs(wanted.x(site) - given.x(site))
                        + Math.abs(wanted.y(site) - given.y(site))
                        + Math.abs(wanted.strength(site) - given.strength(site));
                that(off <= 1e-9, "Site " + site + " differs in its place or strength.", actual);
            }
        } else if (expected instanceof Cells wanted
                && actual instanceof Cells given
                && Space.of(wanted).equals(Space.of(given))) {
            that(wanted.equals(given), "It differs in " + Text.count(wanted.differences(given), "cell") + ".", actual);
        }
    }

    private static boolean isBlank(State state) {
        return state.field().min() == state.field().max();
    }

    /**
     * Tries both rules on starts of the check's own, and names the slip if it is a usual one. If the expected rule is
     * one of the library's automata, the message also works out the first cell that differs.
     */
    public static void sameRule(Model<Cells> expected, Model<Cells> actual) {
        // Many slips turn an ordinary start into one colour. A nearly empty or nearly full start tells them apart.
        double[] densities = {0.5, 0.3, 0.5, 0.12, 0.7, 0.25, 0.4, 0.88, 0.02, 0.97};
        List<Cells> starts = IntStream.range(0, densities.length)
                .mapToObj(trial -> Cells.random(grid(trial), densities[trial], trial))
                .toList();
        compare(expected, actual, starts, field -> field.above(0.5));
    }

    /** The same for rules on fields, whose starts hold values from 0 to 1. */
    public static void sameFieldRule(Model<Field> expected, Model<Field> actual) {
        List<Field> starts = IntStream.range(0, 3)
                .mapToObj(trial -> Field.random(grid(trial), 0, 1, trial))
                .toList();
        compare(expected, actual, starts, field -> field);
    }

    /** The first grid is square, because there a swap of x and y can be told from other slips. */
    private static Grid grid(int trial) {
        return trial == 0 ? Grid.torus(29, 29) : Grid.torus(29 + trial, 25);
    }

    private static <S extends State> void compare(
            Model<S> expected, Model<S> actual, List<S> starts, Function<Field, S> asState) {
        that(actual != null, "The answer is null, but it should be a rule.");
        List<Outcome> outcomes = new ArrayList<>();
        for (S start : starts) {
            S right = expected.step(start);
            S given = Models.advance(actual, start, 1);
            sameSize(right.grid(), given.grid());
            outcomes.add(new Outcome(start.field(), right.field(), given.field()));
        }
        Optional<Outcome> firstWrong =
                outcomes.stream().filter(outcome -> outcome.wrongCells() > 0).findFirst();
        if (firstWrong.isEmpty()) {
            return;
        }
        S start = starts.get(outcomes.indexOf(firstWrong.get()));
        Slips slips = new Slips(field -> expected.step(asState.apply(field)).field());
        Optional<CountingRule> counting = expected instanceof Automaton automaton && start instanceof Cells cells
                ? CountingRule.of(automaton, cells)
                : Optional.empty();
        String advice = counting.map(rule -> rule.explain(outcomes, slips))
                .orElseGet(() -> slips.explain(outcomes, List.of()) + " "
                        + firstWrong.get().firstWrongCell());
        same(expected.step(start), Models.advance(actual, start, 1), advice.strip());
    }
}
