package morphogen.fire;

import morphogen.internal.Internal;
import morphogen.internal.Require;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Recipe;

/** The classic fire with 26 neighbours. */
record VolumeFire(Front.Rule rule, Recipe recipe) implements Model<Volume> {
    @Override
    public Volume step(Volume state) {
        return advance(state, 1);
    }

    @Override
    @Internal
    public Volume advance(Volume state, int steps) {
        Volume next = Require.given("start", state).copy(state.recipe().after(recipe, steps));
        Front.burn(next.surroundings(), next.cells, rule, steps);
        return next;
    }

    @Override
    public Run<Volume> settle(Volume start, int atMost) {
        Volume trial = Require.given("start", start).copy(recipe);
        return GrassFire.settle(this, start, atMost, Front.burn(trial.surroundings(), trial.cells, rule, atMost));
    }

    @Override
    @Internal
    public int interval(Volume start, int steps) {
        return GrassFire.interval(start.cells.length, steps);
    }

    @Override
    public String toString() {
        return recipe.toString();
    }
}
