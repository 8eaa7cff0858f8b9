package morphogen.fire;

import morphogen.fire.internal.Front;
import morphogen.internal.Require;
import morphogen.simulation.Run;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.space.Recipe;

/** A classic fire with 26 neighbours. */
final class VolumeFire extends BuiltInModel<Volume> {
    private final GrassFire flat;

    VolumeFire(GrassFire flat) {
        this.flat = flat;
    }

    @Override
    public Volume step(Volume state) {
        return Models.step(this, state);
    }

    @Override
    protected Volume advance(Volume state, int steps) {
        int[] cells = Require.given("start", state).cells.copy();
        Front.burn(state.surroundings(), cells, flat.law(), steps);
        return state.with(cells, state.recipe().after(recipe(), steps));
    }

    @Override
    public Run<Volume> settle(Volume start, int atMost) {
        int[] cells = Require.given("start", start).cells.copy();
        return GrassFire.settle(this, start, atMost, Front.burn(start.surroundings(), cells, flat.law(), atMost));
    }

    @Override
    protected int interval(Volume start, int steps) {
        return GrassFire.interval(start.grid().size(), steps);
    }

    @Override
    public Recipe recipe() {
        return flat.recipe().then("in3D");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof VolumeFire fire && flat.equals(fire.flat);
    }

    @Override
    public int hashCode() {
        return flat.hashCode();
    }
}
