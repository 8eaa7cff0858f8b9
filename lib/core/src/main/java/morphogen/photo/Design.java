package morphogen.photo;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * All that it takes to grow a coat: a start, and models that run one after the other.
 *
 * @param start from a grid and a seed
 * @param pigment says which cells of the last state are bright
 * @param settings the numbers in it that the search chose
 */
record Design(
        BiFunction<Grid, Long, State> start,
        List<Model<?>> models,
        int steps,
        Function<State, Cells> pigment,
        List<Choice> settings) {

    /** A setting, and how wide a range of it counts as not pinned down. */
    record Choice(String name, double value, double wide) {
        /** One that is judged by ratios, such as a radius. */
        static Choice size(String name, double value) {
            return new Choice(name, value, 0.4 * Math.abs(value));
        }
    }

    static Design ofAutomata(double density, List<Model<?>> models, List<Choice> settings) {
        return new Design(
                (grid, seed) -> Raw.randomCells(Space.of(grid), density, seed),
                models,
                20,
                Cells.class::cast,
                settings);
    }

    /** The state that the last model starts from. */
    State lastStart(Grid grid, long seed) {
        State state = start.apply(grid, seed);
        for (Model<?> model : models.subList(0, models.size() - 1)) {
            state = run(model, state);
        }
        return state;
    }

    Model<?> lastModel() {
        return models.get(models.size() - 1);
    }

    Cells grow(Grid grid, long seed) {
        return pigment.apply(run(lastModel(), lastStart(grid, seed)));
    }

    @SuppressWarnings("unchecked") // The start was made for these models.
    private State run(Model<?> model, State state) {
        Model<State> rule = (Model<State>) model;
        return Models.advance(rule, Models.prepare(rule, state), steps);
    }
}
