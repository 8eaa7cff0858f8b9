package morphogen.space.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import morphogen.internal.Mistake;
import morphogen.space.Cells;
import morphogen.space.State;
import org.jspecify.annotations.Nullable;

/**
 * What the library must remember while it calls a user's rule. The rule's arguments have no room for it, so it is
 * kept with the thread. Calls can nest, and each has an object of its own.
 */
public final class RuleCall {
    private static final ThreadLocal<@Nullable RuleCall> CURRENT = new ThreadLocal<>();

    /** The history of the state that the rule was given. */
    private final History before;

    /** The history that the library's models inside the rule have led to so far. */
    private History latest;

    /** Set while the rule is asked about one cell only. */
    private final @Nullable OneCell wanted;

    /** Set while a rule that speaks of x and y is asked about the cells of a lattice. */
    private final @Nullable LatticeFocus focus;

    private RuleCall(History before, @Nullable OneCell wanted, @Nullable LatticeFocus focus) {
        this.before = before;
        this.latest = before;
        this.wanted = wanted;
        this.focus = focus;
    }

    private <T> T during(Supplier<T> work) {
        RuleCall outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Takes a step of a user's rule. The result has its history, even if the rule built it from nothing. */
    public static <S extends State> S step(S state, Supplier<S> rule) {
        RuleCall call = new RuleCall(History.of(state), null, null);
        S next = call.during(rule);
        if (next == null) {
            throw new Mistake("The rule returned null, but it must return the next state.");
        }
        return Raw.withHistory(next, History.of(next).filledFrom(call.latest, call.before));
    }

    /** The history from which a model goes on. Inside a rule, a state may have lost its own on the way. */
    public static History historyOf(State state) {
        RuleCall call = CURRENT.get();
        History own = History.of(state);
        if (call == null) {
            return own;
        }
        // Two models side by side start at the same time, but must not draw the same random numbers.
        History start = call.before
                .withSteps(call.latest.steps())
                .withTime(call.before.clock(), call.latest.draws(), call.before.pace());
        return own.filledFrom(start, History.NONE);
    }

    /** Tells the rule that is being called, if there is one, how far a model inside it has come. */
    public static void reached(History history) {
        RuleCall call = CURRENT.get();
        if (call != null) {
            call.latest = history.filledFrom(call.latest, call.before);
        }
    }

    /** Calls a rule for the sake of one cell. Gives nothing if the rule cannot be asked in this way. */
    public static Optional<Boolean> askAbout(Space space, int cell, Supplier<Cells> rule) {
        OneCell wanted = new OneCell(space, cell);
        RuleCall call = new RuleCall(History.NONE, wanted, null);
        Cells result = call.during(rule);
        return call.latest.equals(History.NONE) ? wanted.answerIn(result) : Optional.empty();
    }

    /** Cells that are only needed for one cell's sake, or else null. */
    public static @Nullable DeferredCells deferred(Space space, IntPredicate rule) {
        RuleCall call = CURRENT.get();
        return call == null || call.wanted == null ? null : call.wanted.defer(space, rule);
    }

    static <T> T focused(LatticeFocus focus, Supplier<T> work) {
        RuleCall outer = CURRENT.get();
        return new RuleCall(outer == null ? History.NONE : outer.before, null, focus).during(work);
    }

    /** The cell of this lattice that a rule is being asked about, or else null. */
    public static @Nullable LatticeFocus focusOn(Space space) {
        RuleCall call = CURRENT.get();
        return call != null && call.focus != null && call.focus.isOn(space) ? call.focus : null;
    }
}
