package morphogen.simulation.internal;

import java.util.List;
import morphogen.internal.Breakdown;
import morphogen.internal.Require;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Growable;
import morphogen.space.internal.History;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * A model on a skin that grows after every so many steps. New cells take the values of those that they come between.
 *
 * @param <S> the kind of state
 */
public final class Growing<S extends State> extends Wrapper<S> {
    private final double across;
    private final double down;
    private final int every;

    public Growing(Model<S> inner, double across, double down, int every) {
        super(inner);
        Require.between("the factor", Math.max(across, down), Math.nextUp(1.0), 4);
        Require.atLeast("a factor", Math.min(across, down), 1);
        this.across = across;
        this.down = down;
        this.every = Require.atLeast("every", every, 1);
    }

    @Override
    Model<S> around(Model<S> other) {
        return new Growing<>(other, across, down, every);
    }

    @Override
    List<Object> identity() {
        return List.of(across, down, every);
    }

    /** The skin grows between steps, so only the rule inside takes one cell at a time. */
    @Override
    public Model<Cells> asynchronous(long seed) {
        return inner.asynchronous(seed).growing(across, down, every);
    }

    @Override
    protected S prepare(S start) {
        Movable.of(start);
        return super.prepare(start);
    }

    @Override
    protected S advance(S start, int steps) {
        S state = start;
        for (int done = 0; done < steps; ) {
            History before = History.of(state);
            int count = Math.min(steps - done, every - before.growth().steps() % every);
            try {
                state = Models.requireSameSpace(state, Models.advance(inner, state, count));
            } catch (Breakdown e) {
                throw e.after(done);
            }
            done += count;
            History after = History.of(state);
            History.Growth growth = new History.Growth(
                    before.growth().steps() + count,
                    after.growth().owedAcross(),
                    after.growth().owedDown());
            state = Raw.withHistory(
                    state,
                    after.withSteps(Math.max(after.steps(), before.steps() + count))
                            .withGrowth(growth));
            state = growth.steps() % every == 0 ? afterSpurt(state) : state;
        }
        return Raw.madeBy(state, start.recipe().after(recipe(), steps));
    }

    private S afterSpurt(S state) {
        History history = History.of(state);
        History.Growth growth = history.growth();
        Space space = Space.of(state);
        // A line stays a line, however long it grows.
        boolean line = across == down && space instanceof Diffusive cells && cells.dimensions() == 1;
        Growable.Grown grown = space.grown(
                growth.owedAcross() * (line && space.grid().width() == 1 ? 1 : across),
                growth.owedDown() * (line && space.grid().height() == 1 ? 1 : down));
        S larger = Raw.withHistory(
                Movable.stretched(state, grown.space()),
                history.withGrowth(new History.Growth(growth.steps(), grown.owedAcross(), grown.owedDown())));
        return grown.space().equals(space) ? larger : Models.prepare(inner, larger);
    }

    /** A long run gets a row for each spurt of growth. */
    @Override
    protected int interval(S start, int steps) {
        return steps / every >= 20 ? every : super.interval(start, steps);
    }

    @Override
    public Recipe recipe() {
        return across == down
                ? inner.recipe().then("growing", across, every)
                : inner.recipe().then("growing", across, down, every);
    }
}
