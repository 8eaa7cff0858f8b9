package morphogen.reaction;

import java.util.List;
import java.util.function.DoubleFunction;
import morphogen.internal.Require;
import morphogen.reaction.internal.stencil.Step;
import morphogen.reaction.internal.stencil.Term;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Field;
import morphogen.space.Recipe;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Raw;

/**
 * One chemical that spreads and does nothing else: C′ = C + rate·∇²C·dt.
 *
 * <p>∇² is the stencil of {@link GrayScott}. dt is 0.25 unless changed, and at most 1.25 / rate. The total stays the
 * same, on a torus and between walls.
 */
public final class Diffusion extends BuiltInModel<Field> {
    private final Euler euler;

    private Diffusion(Euler euler) {
        this.euler = euler;
    }

    private Step rule(int parts) {
        Term c = new Term.Layer(0);
        return new Step(List.of(euler.step(c, Euler.laplacian(c).times(rate()), parts)), parts, null, null);
    }

    /** The rate is 0 or more. */
    public static Diffusion of(double rate) {
        return new Diffusion(
                Euler.USUAL.withDa(Require.atLeast("rate", rate, 0)).withDb(0));
    }

    /** The same with another dt. One past the stability limit is refused. */
    public Diffusion withTimeStep(double dt) {
        Euler changed = euler.withDt(dt);
        changed.requireWithin(changed.limit(0, 0));
        return new Diffusion(changed);
    }

    @Override
    public Field step(Field field) {
        return Models.step(this, field);
    }

    @Override
    protected Field advance(Field start, int steps) {
        double[][] values = {Raw.values(start)};
        values = rule(euler.parts(start.grid()))
                .advance(Diffusive.of(start.grid()), values, steps, (step, before) -> euler.breakdown(step));
        return Raw.field(start, values[0], "concentration", start.recipe().after(recipe(), steps));
    }

    @Override
    protected DoubleFunction<Field> withinStep(Field state) {
        return share -> new Diffusion(euler.withDt(share * timeStep())).advance(state, 1);
    }

    @Override
    protected Field prepare(Field start) {
        euler.requireWithin(euler.limit(0, 0));
        return Require.given("the state", start);
    }

    @Override
    protected int interval(Field start, int steps) {
        return Euler.interval(start, steps);
    }

    /** How fast it diffuses. */
    public double rate() {
        return euler.da();
    }

    @Override
    public double timeStep() {
        return euler.dt();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                Setting.number("rate", 0, 2, 0.01, rate(), rate -> of(rate).withTimeStep(timeStep())),
                Setting.number("dt", 0.05, 1.5, 0.05, timeStep(), this::withTimeStep));
    }

    @Override
    public Recipe recipe() {
        Recipe made = Recipe.call("Diffusion.of", rate());
        return timeStep() == Euler.USUAL.dt() ? made : made.then("withTimeStep", timeStep());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Diffusion model && euler.equals(model.euler);
    }

    @Override
    public int hashCode() {
        return euler.hashCode();
    }
}
