package morphogen.photo;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import morphogen.automata.Concentration;
import morphogen.internal.Cache;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * A start, and models that run one after the other.
 *
 * @param first from a grid and a seed
 * @param steps of the last model
 * @param pigment says which cells of the last state are bright
 */
record Stages(
        BiFunction<Grid, Long, State> first,
        List<Model<?>> models,
        int steps,
        Function<State, Cells> pigment,
        List<Choice> settings)
        implements Design {

    private static final int EARLIER_STEPS = 20;

    /** A search often changes only the level between dark and bright, which needs no new run. */
    private static final Cache<Map.Entry<List<Object>, State>> RUNS = new Cache<>(8);

    static Stages ofAutomata(double density, List<Model<?>> models, int steps, List<Choice> settings) {
        return new Stages(
                (grid, seed) -> Raw.randomCells(Space.of(grid), density, seed),
                models,
                steps,
                Cells.class::cast,
                settings);
    }

    /**
     * Long ellipses average the noise away, so a bias would leave parts of a random start plain. Stripes therefore start from
     * one step without the bias.
     */
    static Stages ofStripes(Concentration unbiased, double bias, int steps, List<Choice> settings) {
        return new Stages(
                (grid, seed) -> run(unbiased, Raw.randomCells(Space.of(grid), 0.5, seed), 1),
                List.of(unbiased.withBias(Math.max(0, bias), Math.max(0, -bias))),
                steps,
                Cells.class::cast,
                settings);
    }

    @Override
    public State start(Grid grid, long seed) {
        State state = first.apply(grid, seed);
        for (Model<?> model : models.subList(0, models.size() - 1)) {
            state = run(model, state, EARLIER_STEPS);
        }
        return state;
    }

    @Override
    public Model<?> model() {
        return models.get(models.size() - 1);
    }

    @Override
    public Cells grow(Grid grid, long seed) {
        State start = start(grid, seed);
        List<Object> key = List.of(model(), start.recipe(), steps);
        return pigment.apply(RUNS.get(
                        known -> known.getKey().equals(key), () -> Map.entry(key, run(model(), start, steps)))
                .getValue());
    }

    @SuppressWarnings("unchecked") // The start was made for these models.
    private static State run(Model<?> model, State state, int steps) {
        Model<State> rule = (Model<State>) model;
        return Models.advance(rule, Models.prepare(rule, state), steps);
    }
}
