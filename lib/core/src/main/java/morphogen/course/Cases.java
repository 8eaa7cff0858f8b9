package morphogen.course;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import morphogen.fire.Territories;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.space.Field;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;

/**
 * Inputs to try an answer on, with the right way to work each out and some wrong ways. For use in a {@link Check}:
 *
 * <pre>{@code
 * Cases.of(List.of(1, 2, 3), n -> "For " + n, n -> n / 2.0)
 *     .slip(n -> n / 2, "Whole numbers divide to a whole number.")
 *     .check(n -> half(n));
 * }</pre>
 *
 * <p>Numbers and the cells of states have to agree to within 1e-9, and anything else has to be equal.
 *
 * @param <T> the kind of input
 */
public final class Cases<T> {
    private final List<T> inputs;
    private final Function<T, String> opening;
    private final Function<T, ?> right;
    private final List<Slip<T>> slips;

    private record Slip<T>(Function<T, ?> way, String advice) {}

    private Cases(List<T> inputs, Function<T, String> opening, Function<T, ?> right, List<Slip<T>> slips) {
        this.inputs = inputs;
        this.opening = opening;
        this.right = right;
        this.slips = slips;
    }

    /** {@code opening} starts the sentence about an input, as in "For radius 3". */
    public static <T> Cases<T> of(List<T> inputs, Function<T, String> opening, Function<T, ?> right) {
        Require.atLeast("the number of inputs", Require.given("inputs", inputs).size(), 1);
        return new Cases<>(
                List.copyOf(inputs), Require.given("opening", opening), Require.given("right", right), List.of());
    }

    /**
     * A copy with a wrong way. A wrong answer that agrees with it on every input gets the advice. If the answer agrees
     * with several wrong ways, the message lists them all as possible causes.
     */
    public Cases<T> slip(Function<T, ?> way, String advice) {
        Slip<T> slip = new Slip<>(Require.given("way", way), Require.given("advice", advice));
        return new Cases<>(
                inputs,
                opening,
                right,
                Stream.concat(slips.stream(), Stream.of(slip)).toList());
    }

    /** Fails at the first input for which the answer is wrong. */
    public void check(Function<T, ?> answer) {
        for (T input : inputs) {
            Object expected = right.apply(input);
            Object given = answer.apply(input);
            if (!agree(expected, given)) {
                String advice = Slips.oneOf(slips.stream()
                        .filter(slip -> inputs.stream().allMatch(one -> agree(slip.way.apply(one), answer.apply(one))))
                        .map(Slip::advice)
                        .distinct()
                        .toList());
                if (expected instanceof State state && given instanceof State yours) {
                    String help = advice.isEmpty() ? firstWrongCell(input, state, yours) : advice;
                    Check.same(state, yours, (help + " (" + opening.apply(input) + ".)").strip());
                }
                String miss = opening.apply(input) + ", yours gives " + shown(given, expected) + ", but it should give "
                        + shown(expected, given) + ".";
                Check.that(false, (advice + " " + miss).strip());
            }
        }
    }

    /** If the input is a state of square cells too, one wrong cell that is small enough to work by hand. */
    private String firstWrongCell(T input, State expected, State given) {
        boolean isOnSquares = input instanceof Field || input instanceof Territories;
        return isOnSquares
                        && input instanceof State start
                        && start.grid().equals(expected.grid())
                        && start.grid().equals(given.grid())
                ? new Slips.Outcome(start.field(), expected.field(), given.field()).firstWrongCell()
                : "";
    }

    private static boolean agree(Object expected, @Nullable Object given) {
        if (expected instanceof Number one && given instanceof Number other) {
            return Math.abs(one.doubleValue() - other.doubleValue()) <= 1e-9
                    || Double.compare(one.doubleValue(), other.doubleValue()) == 0;
        }
        if (expected instanceof State one && given instanceof State other) {
            return Check.exercise("", () -> Check.same(one, other)).status() == Verdict.Status.RIGHT;
        }
        return Objects.equals(expected, given);
    }

    /** Rounded, but not so far that it looks like the other. */
    private static String shown(@Nullable Object value, @Nullable Object other) {
        if (value instanceof Number number && other instanceof Number beside) {
            String brief = Text.rounded(number.doubleValue(), 4);
            return brief.equals(Text.rounded(beside.doubleValue(), 4)) ? Text.rounded(number.doubleValue(), 12) : brief;
        }
        return String.valueOf(value);
    }
}
