package morphogen.fire;

import static morphogen.fire.Meadow.BURNING;
import static morphogen.fire.Meadow.RESTING;

import java.util.List;
import java.util.Objects;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.counting.Counts;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;
import morphogen.space.internal.IntGrid;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import morphogen.space.internal.Zones;

/**
 * Greenberg and Hastings's excitable medium: grass that grows again.
 *
 * <p>A resting cell catches fire if at least a threshold of cells in its neighbourhood burn. It burns for one step, is
 * refractory for some more, and then rests again. A step costs the number of cells times the radius.
 */
public final class ExcitableMedium extends BuiltInModel<Meadow> {
    private final Neighbourhood neighbourhood;
    private final int refractory;
    private final int threshold;

    private int nextPhase(int phase, int burningNeighbours) {
        return switch (phase) {
            case RESTING -> burningNeighbours >= threshold ? BURNING : RESTING;
            case BURNING -> refractory;
            default -> phase - 1;
        };
    }

    private ExcitableMedium(Neighbourhood neighbourhood, int refractory, int threshold) {
        this.neighbourhood = Require.given("neighbourhood", neighbourhood);
        this.refractory = Require.between("refractory", refractory, 0, Meadow.LONGEST_REGROWTH);
        int neighbours = Require.atLeast("the number of neighbours", neighbourhood.size() - 1, 1);
        this.threshold = Require.between("threshold", threshold, 1, neighbours);
    }

    /** A burnt cell is refractory for so many steps, from 0 to 127. One burning neighbour is enough to light a cell. */
    public static ExcitableMedium of(Neighbourhood neighbourhood, int refractory) {
        return new ExcitableMedium(neighbourhood, refractory, 1);
    }

    /** The cells whose fire can light a cell. */
    public Neighbourhood neighbourhood() {
        return neighbourhood;
    }

    /** For how many steps a burnt cell cannot burn. */
    public int refractory() {
        return refractory;
    }

    /** How many burning neighbours light a cell. */
    public int threshold() {
        return threshold;
    }

    /** The same with another neighbourhood. */
    public ExcitableMedium withNeighbourhood(Neighbourhood around) {
        return new ExcitableMedium(around, refractory, threshold);
    }

    /** The same with another refractory time. */
    public ExcitableMedium withRefractory(int steps) {
        return new ExcitableMedium(neighbourhood, steps, threshold);
    }

    /** The same where it takes so many burning neighbours to light a cell. */
    public ExcitableMedium withThreshold(int neighbours) {
        return new ExcitableMedium(neighbourhood, refractory, neighbours);
    }

    @Override
    public Meadow step(Meadow meadow) {
        return Models.step(this, meadow);
    }

    @Override
    protected Meadow advance(Meadow start, int steps) {
        Meadow meadow = start;
        for (int step = 0; step < steps; step++) {
            Workers.checkInterrupt();
            meadow = next(meadow);
        }
        return meadow;
    }

    private Meadow next(Meadow meadow) {
        Space space = Space.of(meadow);
        Counts burningNeighbours = space.counter().count(Zones.within(neighbourhood), meadow.where(BURNING));
        int[] next = Raw.newInts(meadow.grid());
        for (int cell = 0; cell < next.length; cell++) {
            next[cell] = nextPhase(meadow.phases.numbers[cell], burningNeighbours.at(cell));
        }
        return new Meadow(new IntGrid(meadow.grid(), next), meadow.recipe().after(recipe(), 1));
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                Setting.number(
                        "radius",
                        1,
                        6,
                        1,
                        neighbourhood.radiusX(),
                        radius -> withNeighbourhood(neighbourhood.resized(radius))),
                Setting.number("refractory steps", 1, 30, 1, refractory, steps -> withRefractory((int) steps)),
                Setting.number("threshold", 1, 20, 1, threshold, neighbours -> withThreshold((int) neighbours)));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ExcitableMedium that
                && neighbourhood.equals(that.neighbourhood)
                && refractory == that.refractory
                && threshold == that.threshold;
    }

    @Override
    public int hashCode() {
        return Objects.hash(neighbourhood, refractory, threshold);
    }

    @Override
    public Recipe recipe() {
        Recipe recipe = Recipe.call("ExcitableMedium.of", neighbourhood, refractory);
        return threshold == 1 ? recipe : recipe.then("withThreshold", threshold);
    }
}
