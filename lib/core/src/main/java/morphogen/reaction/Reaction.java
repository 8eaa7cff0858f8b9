package morphogen.reaction;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import morphogen.internal.Breakdown;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.reaction.internal.stencil.Step;
import morphogen.reaction.internal.stencil.Term;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Recipe;
import morphogen.space.internal.Diffusive;

/**
 * Two chemicals that diffuse, and react by a rule of your own.
 *
 * <pre>
 * A′ = A + (da·∇²A + rateA(A, B))·dt
 * B′ = B + (db·∇²B + rateB(A, B))·dt
 * </pre>
 *
 * <p>The stencil and the usual da, db and dt are those of {@link GrayScott}. Diffusion limits dt to 1.25 over the
 * larger of da and db; a quick reaction needs less. The lambdas are called on one thread.
 */
public final class Reaction extends BuiltInModel<Chemicals> {
    private final Rate rateA;
    private final Rate rateB;
    private final Euler euler;

    /** How fast the reaction makes a chemical; negative where it uses it up. */
    @FunctionalInterface
    public interface Rate {
        /** The rate in a cell that holds these concentrations. */
        double at(double a, double b);
    }

    private Reaction(Rate rateA, Rate rateB, Euler euler) {
        this.rateA = Require.given("rateA", rateA);
        this.rateB = Require.given("rateB", rateB);
        this.euler = euler;
    }

    private Step rule(int parts) {
        Term a = new Term.Layer(0);
        Term b = new Term.Layer(1);
        // What the two lambdas gave for each cell.
        Term madeA = new Term.Layer(2);
        Term madeB = new Term.Layer(3);
        Term nextA = euler.step(a, Euler.laplacian(a).times(da()).plus(madeA), parts);
        Term nextB = euler.step(b, Euler.laplacian(b).times(db()).plus(madeB), parts);
        return new Step(List.of(nextA, nextB), parts, new RateFeed(rateA, rateB), null);
    }

    /** For example {@code Reaction.of((a, b) -> 0.9 - a * b * b, (a, b) -> 0.1 - b + a * b * b)}. */
    public static Reaction of(Rate rateA, Rate rateB) {
        return new Reaction(rateA, rateB, Euler.USUAL);
    }

    /** The same with another rate of diffusion for A. */
    public Reaction withDa(double da) {
        return new Reaction(rateA, rateB, euler.withDa(da));
    }

    /** The same with another rate of diffusion for B. */
    public Reaction withDb(double db) {
        return new Reaction(rateA, rateB, euler.withDb(db));
    }

    /** The same with another dt. One past the stability limit is refused, so set da and db first. */
    public Reaction withTimeStep(double dt) {
        Euler changed = euler.withDt(dt);
        changed.requireWithin(changed.limit(0, 0));
        return new Reaction(rateA, rateB, changed);
    }

    @Override
    public Chemicals step(Chemicals state) {
        return Models.step(this, state);
    }

    @Override
    protected Chemicals advance(Chemicals start, int steps) {
        double[][] end = rule(euler.parts(start.grid()))
                .advance(Diffusive.of(start.grid()), start.values, steps, this::breakdown);
        return start.with(end, start.recipe().after(recipe(), steps));
    }

    /** From modest concentrations, the fault is in the lambda and not in dt. */
    private Breakdown breakdown(int step, double[][] before) {
        for (int i = 0; i < before[0].length; i++) {
            double a = before[0][i];
            double b = before[1][i];
            if (Math.abs(a) + Math.abs(b) <= 1e6 && !Double.isFinite(rateA.at(a, b) + rateB.at(a, b))) {
                return new Breakdown(
                        step,
                        "your reaction's rate is not a finite number where A is " + Text.rounded(a, 3) + " and B is "
                                + Text.rounded(b, 3) + ". Look for a division by 0 or the root of a negative number.");
            }
        }
        return euler.breakdown(step);
    }

    @Override
    protected DoubleFunction<Chemicals> withinStep(Chemicals state) {
        return share -> new Reaction(rateA, rateB, euler.withDt(share * timeStep())).advance(state, 1);
    }

    @Override
    protected Chemicals prepare(Chemicals start) {
        euler.requireWithin(euler.limit(0, 0));
        return Chemicals.asPair(start, this);
    }

    @Override
    protected int interval(Chemicals start, int steps) {
        return Euler.interval(start, steps);
    }

    /** How fast A diffuses. */
    public double da() {
        return euler.da();
    }

    /** How fast B diffuses. */
    public double db() {
        return euler.db();
    }

    @Override
    public double timeStep() {
        return euler.dt();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                Setting.number("da", 0, 2, 0.01, da(), this::withDa),
                Setting.number("db", 0, 2, 0.01, db(), this::withDb),
                Setting.number("dt", 0.01, 1.5, 0.01, timeStep(), this::withTimeStep));
    }

    @Override
    public Recipe recipe() {
        return euler.added(Recipe.call("Reaction.of", rateA, rateB));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Reaction model
                && rateA.equals(model.rateA)
                && rateB.equals(model.rateB)
                && euler.equals(model.euler);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rateA, rateB, euler);
    }
}
