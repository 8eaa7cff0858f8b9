package morphogen.simulation.internal;

import java.util.Objects;
import java.util.function.IntFunction;
import morphogen.internal.Mistake;
import morphogen.internal.Workers;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.Tick;
import morphogen.space.Cells;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;
import morphogen.space.internal.RuleCall;

/**
 * A user's rule that is told the number of its step, and can draw random numbers.
 *
 * @param <S> the kind of state
 */
public final class Seeded<S extends State> extends BuiltInModel<S> {
    private final long seed;
    private final Model.SeededRule<S> rule;
    private final IntFunction<Tick> ticks;

    /** Wraps a user's rule. {@code ticks} makes the tick for each step's number. */
    public Seeded(long seed, Model.SeededRule<S> rule, IntFunction<Tick> ticks) {
        this.seed = seed;
        this.rule = rule;
        this.ticks = ticks;
    }

    @Override
    public S step(S state) {
        return Models.step(this, state);
    }

    @Override
    protected S advance(S start, int steps) {
        // The recipe is taken first, with the values that the rule's variables have before it runs.
        Recipe recipe = start.recipe().after(recipe(), steps);
        S state = start;
        for (int i = 0; i < steps; i++) {
            Workers.checkInterrupt();
            S given = state;
            int step = History.of(given).steps() + 1;
            S next = Recipe.unrecorded(() -> RuleCall.step(given, () -> rule.step(given, ticks.apply(step))));
            History history = History.of(next);
            state = Raw.withHistory(next, history.withSteps(Math.max(step, history.steps())));
        }
        return Raw.madeBy(state, recipe);
    }

    @Override
    public Model<Cells> asynchronous(long otherSeed) {
        throw Asynchronous.countsItsSteps();
    }

    @Override
    public Run<S> settle(S start, int atMost) {
        throw new Mistake(
                "A seeded rule can change a pattern at any step, so a repeat proves nothing. Use run, and look at the table's column \"changed\".");
    }

    @Override
    public Recipe recipe() {
        return Recipe.call("Model.seeded", seed, rule);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Seeded<?> that && seed == that.seed && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return Objects.hash(seed, rule);
    }
}
