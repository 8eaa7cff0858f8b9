package morphogen.course;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Text;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;

/** Finds a student's slip: makes each usual mistake on purpose, and sees which of them gives the student's results. */
record Slips(UnaryOperator<Field> rule) {
    private static final Neighbourhood ONE_CELL = Neighbourhood.square(0);
    private static final String NO_WRAP =
            "The edges do not wrap: on a torus, the cell left of column 0 is in the last column.";
    private static final String SWAPPED =
            "It looks as if x and y are swapped: x counts columns to the right, and y counts rows down.";
    private static final String IN_PLACE = "It looks as if cells are updated in place."
            + " All cells change at once, so read only the old state, and write a new one.";

    /** A rule with one mistake in it, and what to tell a student who made that mistake. */
    record Slip(UnaryOperator<Field> step, String advice) {}

    /** What the right rule and the student's rule made of one start. */
    record Outcome(Field start, Field right, Field given) {
        int wrongCells() {
            return differences(right, given).count();
        }

        /** The first wrong cell with the start around it, so that it can be worked by hand; "" if none is wrong. */
        String firstWrongCell() {
            Cells wrong = differences(right, given);
            int width = right.grid().width();
            for (int cell = 0; cell < right.grid().size(); cell++) {
                int x = cell % width;
                int y = cell / width;
                if (wrong.isOn(x, y)) {
                    return "At (" + x + ", " + y + "), yours gives " + Text.rounded(given.get(x, y), 4)
                            + ", but it should give " + Text.rounded(right.get(x, y), 4)
                            + ". The 3 × 3 cells around that place started as " + row(x, y - 1) + ", " + row(x, y)
                            + ", " + row(x, y + 1) + ", row by row.";
                }
            }
            return "";
        }

        private List<String> row(int x, int y) {
            return IntStream.rangeClosed(x - 1, x + 1)
                    .mapToObj(column -> Text.rounded(start.get(column, y), 4))
                    .toList();
        }
    }

    static Cells differences(Field one, Field other) {
        return Cells.of(one.grid(), (x, y) -> !(Math.abs(one.get(x, y) - other.get(x, y)) <= 1e-9));
    }

    /**
     * The advice for the slip that fits the student's results best, or "" if none fits. If the results cannot tell
     * several slips apart, the advice says so and lists them all.
     */
    String explain(List<Outcome> outcomes, List<Slip> ofThisRule) {
        List<Slip> slips = new ArrayList<>(ofThisRule);
        slips.addAll(ofAnyRule());
        List<Slip> slow = slowToMake();
        slips.addAll(slow);
        int fewest = Integer.MAX_VALUE - 1;
        Set<String> best = new LinkedHashSet<>();
        for (Slip slip : slips) {
            if (fewest == 0 && slow.contains(slip)) {
                break;
            }
            int unexplained = unexplainedCells(slip, outcomes, fewest);
            if (unexplained < fewest) {
                fewest = unexplained;
                best.clear();
            }
            if (unexplained == fewest) {
                best.add(slip.advice());
            }
        }
        return oneOf(List.copyOf(best));
    }

    /** One piece of advice as it is, or several as a numbered list of possible causes. */
    static String oneOf(List<String> advice) {
        if (advice.size() < 2) {
            return String.join("", advice);
        }
        StringBuilder text = new StringBuilder("More than one slip gives this result.");
        for (int i = 0; i < advice.size(); i++) {
            text.append(" (").append(i + 1).append(") ").append(advice.get(i));
        }
        return text.toString();
    }

    /**
     * The cells in which the slip's results differ from the student's, or the largest int if that is above the limit.
     * A slip must explain three quarters of the wrong cells from every start, which leaves room for a second, small one.
     */
    private static int unexplainedCells(Slip slip, List<Outcome> outcomes, int limit) {
        int total = 0;
        int wrongSoFar = 0;
        for (Outcome outcome : outcomes) {
            int count =
                    differences(outcome.given, slip.step.apply(outcome.start)).count();
            int wrong = outcome.wrongCells();
            total += count;
            wrongSoFar += wrong;
            if (count > wrong / 4 + 2 || total > wrongSoFar / 4 || total > limit) {
                return Integer.MAX_VALUE;
            }
        }
        return total;
    }

    private List<Slip> ofAnyRule() {
        return List.of(
                new Slip(start -> start, "Nothing changed: the rule returned the state that it was given."),
                new Slip(start -> Field.uniform(start.grid(), 0), "The rule may ignore the cells, and turn all off."),
                new Slip(start -> Field.uniform(start.grid(), 1), "The rule may ignore the cells, and turn all on."),
                new Slip(start -> rule.apply(start.withEdges(Edges.WALLS)), NO_WRAP),
                new Slip(this::amidZeros, NO_WRAP),
                new Slip(start -> transposed(rule.apply(transposed(start))), SWAPPED),
                new Slip(start -> mirrored(rule.apply(start)), SWAPPED),
                new Slip(start -> rule.apply(mirrored(start)), SWAPPED),
                new Slip(start -> inverted(rule.apply(start)), "On and off are swapped."));
    }

    /** These apply the rule once for every cell, so they are tried only if no other slip fits exactly. */
    private List<Slip> slowToMake() {
        return List.of(
                new Slip(start -> inPlace(start, true), IN_PLACE),
                new Slip(start -> inPlace(start, false), IN_PLACE),
                new Slip(
                        this::withoutCentre,
                        "It looks as if the centre is left out: a cell belongs to its own neighbourhood."));
    }

    private Field amidZeros(Field start) {
        int width = start.grid().width();
        int height = start.grid().height();
        return rule.apply(
                Field.of(Grid.torus(2 * width, 2 * height), (x, y) -> x < width && y < height ? start.get(x, y) : 0));
    }

    private static Field transposed(Field field) {
        return Field.of(Grid.torus(field.grid().height(), field.grid().width()), (x, y) -> field.get(y, x));
    }

    /** Read with x and y swapped, but kept on the same grid. */
    private static Field mirrored(Field field) {
        return Field.of(field.grid(), (x, y) -> field.get(y, x));
    }

    private static Field inverted(Field field) {
        return Field.of(field.grid(), (x, y) -> 1 - field.get(x, y));
    }

    private Field inPlace(Field start, boolean byRows) {
        Grid grid = start.grid();
        Field field = start;
        for (int i = 0; i < grid.size(); i++) {
            int x = byRows ? i % grid.width() : i / grid.height();
            int y = byRows ? i / grid.width() : i % grid.height();
            field = field.painted(x, y, ONE_CELL, rule.apply(field).get(x, y));
        }
        return field;
    }

    private Field withoutCentre(Field start) {
        return Field.of(
                start.grid(),
                (x, y) -> rule.apply(start.painted(x, y, ONE_CELL, 0)).get(x, y));
    }
}
