package morphogen.simulation;

import morphogen.internal.Require;
import morphogen.simulation.internal.Asynchronous;
import morphogen.simulation.internal.Growing;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Seeded;
import morphogen.space.Cells;
import morphogen.space.Recipe;
import morphogen.space.State;

/**
 * A rule that turns one state into the next. A rule of your own is a lambda, and runs like any other:
 *
 * <pre>{@code
 * Model<Cells> majority = cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(1)) >= 5);
 * }</pre>
 *
 * <p>The same state must always give the same next state. For chance, or a change over time, see {@link #seeded}.
 *
 * @param <S> the kind of state
 */
@FunctionalInterface
public interface Model<S extends State> extends Recipe.Holder {
    /** The state one step later. */
    S step(S state);

    /**
     * A rule that is told its step.
     *
     * @param <S> the kind of state
     */
    @FunctionalInterface
    interface SeededRule<S extends State> {
        /** The state one step later. */
        S step(S state, Tick tick);
    }

    /**
     * A rule of your own that knows the step's number, and draws random numbers that repeat with the seed:
     *
     * <pre>{@code
     * Model<Cells> noisy = Model.seeded(42, (cells, tick) ->
     *     Cells.of(cells.grid(), (x, y) -> tick.random() < 0.1 / tick.step() ? !cells.isOn(x, y) : cells.isOn(x, y)));
     * }</pre>
     *
     * <p>Its states remember the step, so a run that goes on from the last state of another counts on.
     */
    static <S extends State> Model<S> seeded(long seed, SeededRule<S> rule) {
        return new Seeded<>(seed, Require.given("rule", rule), step -> new Tick(seed, step));
    }

    /**
     * This rule for {@code Cells}, with one cell updated at a time, so that each sees what those before it did. In a step
     * every cell has one turn, in a random order that the seed fixes. A rule of your own is quick if it is one call of
     * {@code Cells.of}; any other is asked about all cells after each change.
     */
    @SuppressWarnings("unchecked") // Java erases S, so the cast is checked later, when the model is given a start.
    default Model<Cells> asynchronous(long seed) {
        return new Asynchronous((Model<Cells>) this, seed);
    }

    /**
     * This model on a skin that grows: after every so many steps, the space becomes longer and wider by a factor above 1
     * and up to 4. A line only becomes longer. Cells keep their size, and new cells take the values of those that they
     * come between. The size is rounded to whole cells, and the next spurt makes up for the rounding. Its states
     * remember how far growth has come. On a body each spurt costs as much as {@code withCells}.
     */
    default Model<S> growing(double factor, int every) {
        return growing(factor, factor, every);
    }

    /** The same on a grid, with one factor for its width and another for its height. A strip grows with (1.02, 1, 100). */
    default Model<S> growing(double across, double down, int every) {
        return new Growing<>(this, across, down, every);
    }

    /** Takes some steps and keeps a record of them. */
    default Run<S> run(S start, int steps) {
        return new Recorder<>(this, start, steps).run();
    }

    /** The same, with a row in the table after every so many steps. */
    default Run<S> run(S start, int steps, int every) {
        return new Recorder<>(this, start, steps).run(Require.atLeast("every", every, 1), null);
    }

    /** Runs to a time, or to the first step past it. An automaton's time is its step. */
    default Run<S> runUntil(S start, double time) {
        return Models.runUntil(this, start, time);
    }

    /** Runs until the pattern stands still or repeats itself, or for at most so many steps. */
    default Run<S> settle(S start, int atMost) {
        return new Recorder<>(this, start, atMost).settle();
    }

    /** The time that one step stands for. */
    default double timeStep() {
        return 1;
    }

    @Override
    default Recipe recipe() {
        return Recipe.ofOwn(this, "your own rule");
    }
}
