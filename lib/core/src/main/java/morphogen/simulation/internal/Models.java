package morphogen.simulation.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.History;
import morphogen.space.internal.LatticeSpace;
import morphogen.space.internal.Raw;
import morphogen.space.internal.RuleCall;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/** How the library uses any model, whether that is a {@link BuiltInModel} or a rule of the user's. */
public final class Models {
    static final int USUAL_ROWS = 1000;

    private Models() {}

    /** One step from any state. Each built-in model's {@code step} is this. */
    public static <S extends State> S step(Model<S> model, S state) {
        S given = withItsHistory(Require.given("the state", state));
        Model<S> suited = suitedTo(model, given);
        return advance(suited, prepare(suited, given), 1);
    }

    /** Takes steps from a prepared state, without a record. */
    public static <S extends State> S advance(Model<S> model, S start, int steps) {
        return advance(model, start, steps, null);
    }

    /** The same, and the one place where a history is passed on. */
    public static <S extends State> S advance(Model<S> model, S start, int steps, @Nullable Earlier<S> earlier) {
        S state = withItsHistory(start);
        History before = History.of(state);
        if (model instanceof BuiltInModel<S> builtIn) {
            state = earlier == null ? builtIn.advance(state, steps) : builtIn.advanceAfter(earlier, state, steps);
            state = History.of(state).equals(History.NONE) ? Raw.withHistory(state, before) : state;
        } else {
            for (int i = 0; i < steps; i++) {
                Workers.checkInterrupt();
                S given = state;
                state = RuleCall.step(given, () -> model.step(given));
            }
        }
        RuleCall.reached(History.of(state));
        return state;
    }

    /** Inside a user's rule, a state that was built from nothing gets the history of the rule's own state. */
    private static <S extends State> S withItsHistory(S state) {
        History history = RuleCall.historyOf(state);
        return history.equals(History.of(state))
                ? state
                : Raw.madeBy(Raw.withHistory(state, history), Recipe.unknown("a state within your own rule"));
    }

    /** Refuses a state in another space than the state before it, unless the skin has grown. */
    public static <S extends State> S requireSameSpace(S before, S after) {
        if (!Space.of(after).equals(Space.of(before))
                && History.of(after).growth().equals(History.of(before).growth())) {
            throw new Mistake(
                    "The rule turned a state on %s into one on %s, but it must keep the grid.%s",
                    Space.of(before),
                    Space.of(after),
                    Space.of(before) instanceof LatticeSpace
                            ? " On a lattice, write Cells.of(cells.lattice(), cell -> ...)."
                            : "");
        }
        return after;
    }

    /** Runs to the first step that is at or past a time. */
    public static <S extends State> Run<S> runUntil(Model<S> model, S start, double time) {
        Model<S> suited = suitedTo(model, Require.given("start", start));
        return model.run(start, stepsFor(spanUntil(suited, start, time), suited.timeStep()));
    }

    /** The time that is left from a start. A time that has passed already is refused. */
    public static <S extends State> double spanUntil(Model<S> model, S start, double time) {
        double begins = startTime(model, start);
        double span = Require.atLeast("time", time, begins * (1 - 1e-12)) - begins;
        return span <= 1e-12 * begins ? 0 : span;
    }

    /** The fewest steps of a length that cover a span of time. */
    public static int stepsFor(double span, double dt) {
        double steps = Math.ceil(span / dt * (1 - 1e-12));
        if (steps > Integer.MAX_VALUE) {
            throw new Mistake(
                    "A time of %s takes %s steps of dt = %s, but the limit is %,d. Use a shorter time or a wider spacing.",
                    Text.number(span), Text.rounded(steps, 3), Text.number(dt), Integer.MAX_VALUE);
        }
        return (int) steps;
    }

    /** The smallest of 1, 2, 5, 10, 20 and so on that cuts the steps into at most so many stretches. */
    public static int roundInterval(int steps, int stretches) {
        for (long power = 1; ; power *= 10) {
            for (long interval : new long[] {power, 2 * power, 5 * power}) {
                if (interval * stretches >= steps) {
                    return (int) Math.min(interval, Integer.MAX_VALUE);
                }
            }
        }
    }

    /** The model inside all of its wrappers. */
    public static <S extends State> Model<S> unwrapped(Model<S> model) {
        return model instanceof Wrapper<S> wrapper ? unwrapped(wrapper.inner) : model;
    }

    public static <S extends State> Model<S> suitedTo(Model<S> model, S start) {
        return model instanceof BuiltInModel<S> builtIn ? builtIn.suitedTo(start) : model;
    }

    public static <S extends State> S prepare(Model<S> model, S start) {
        return model instanceof BuiltInModel<S> builtIn ? builtIn.prepare(start) : start;
    }

    public static <S extends State> int interval(Model<S> model, S start, int steps) {
        return model instanceof BuiltInModel<S> builtIn
                ? builtIn.interval(start, steps)
                : roundInterval(steps, USUAL_ROWS);
    }

    public static <S extends State> double startTime(Model<S> model, S start) {
        return model instanceof BuiltInModel<S> builtIn ? builtIn.startTime(start) : 0;
    }

    public static <S extends State> DoubleFunction<S> withinStep(Model<S> model, S state) {
        return model instanceof BuiltInModel<S> builtIn ? builtIn.withinStep(state) : share -> state;
    }

    public static boolean staysAtRest(Model<?> model) {
        return model instanceof BuiltInModel<?> builtIn && builtIn.staysAtRest();
    }

    public static boolean hasInnerSteps(Model<?> model) {
        return unwrapped(model) instanceof BuiltInModel<?> builtIn && builtIn.hasInnerSteps();
    }

    public static <S extends State> Optional<String> remark(Model<S> model, Run<S> run) {
        return model instanceof BuiltInModel<S> builtIn ? builtIn.remark(run) : Optional.empty();
    }

    public static List<Setting> settings(Model<?> model) {
        return model instanceof BuiltInModel<?> builtIn ? builtIn.settings() : List.of();
    }

    public static List<Preset> suggestions(Model<?> model) {
        return model instanceof BuiltInModel<?> builtIn ? builtIn.suggestions() : List.of();
    }
}
