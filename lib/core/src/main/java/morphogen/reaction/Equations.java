package morphogen.reaction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import morphogen.internal.Cache;
import morphogen.internal.Dice;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.reaction.internal.equations.Linearised;
import morphogen.reaction.internal.equations.Names;
import morphogen.reaction.internal.equations.Parsed;
import morphogen.reaction.internal.equations.Scheme;
import morphogen.reaction.internal.equations.Stirred;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Earlier;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Body;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.History;
import morphogen.space.internal.OnLine;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Reaction and diffusion as you would write them on paper, for 1 to 8 chemicals.
 *
 * <pre>{@code
 * Equations.of("du/dt = lap(u) + a - (b + 1)*u + u^2*v", "dv/dt = D*lap(v) + b*u - u^2*v")
 *     .with("a", 3).with("b", 7).with("D", 8)
 * }</pre>
 *
 * <p>A right side may hold + − * / ^, the usual functions, {@code lap}, {@code dx}, {@code dy}, {@code dxx}, {@code
 * dyy}, {@code dxy}, the place {@code x} and {@code y}, the time {@code t}, {@code pi} and {@code noise}. Any other
 * name is a parameter. {@code lap} is (4·sides + corners − 20·centre) / (6·spacing²). There are also
 * {@code if(u > 0.1, a, b)} and {@code div(a*grad(b))}, and a line such as {@code "eaten = u*v"} gives a name to a part
 * that other lines use.
 */
public final class Equations extends BuiltInModel<Chemicals> {
    private final Parsed parsed;
    final Setup setup;

    /** Worked out when first asked for. Two threads at once would find the same. */
    private volatile @Nullable AtRest atRest;

    /** The theory of the steady state, with each parameter's value in the middle of the skin, and a safe step near it. */
    private record AtRest(Stirred stirred, double safeStep) {}

    /** A run asks for the step again at each row of its table. On a small grid, building it is most of the work. */
    final Cache<Stepping.KeptStep> keptStep = new Cache<>(1);

    Equations(Setup setup) {
        this.parsed = setup.parsed;
        this.setup = setup;
    }

    /** One equation for each chemical, each of the form "du/dt = …" and of at most 2,000 characters. */
    public static Equations of(String... equations) {
        return new Equations(new Setup(new Parsed(equations)));
    }

    /** Well-known equations by name. Each shows its pattern by t = 2000 from {@code start(grid, 0.01, seed)}. */
    public static Map<String, Equations> presets() {
        return Presets.equations();
    }

    /** One of the {@link #presets}. */
    public static Equations preset(String name) {
        return Presets.named(presets(), name);
    }

    Equations changed(Consumer<Setup> change) {
        Setup copy = setup.copy();
        change.accept(copy);
        Equations changed = new Equations(copy);
        // A run makes copies with another time step, and the search for steady states is slow.
        changed.atRest = copy.problem().equals(setup.problem()) && copy.guess.equals(setup.guess) ? atRest : null;
        return changed;
    }

    /** The same with a value for a parameter. */
    public Equations with(String parameter, double value) {
        return changed(copy -> {
            copy.numbers.put(parameter(parameter), Require.finite(parameter, value));
            copy.typical.put(parameter(parameter), value);
            copy.varying.remove(parameter(parameter));
        });
    }

    /** The same with a parameter that depends on the place. The lambda's x and y run from 0 to 1. */
    public Equations with(String parameter, Varying value) {
        return changed(copy -> {
            copy.varying.put(parameter(parameter), Require.given(parameter, value));
            copy.numbers.remove(parameter(parameter));
        });
    }

    private String parameter(String name) {
        List<String> all = parsed.parameters();
        return Names.find(Require.given("The parameter's name", name), all)
                .orElseThrow(() -> new Mistake(
                        "There is no parameter called \"%s\".%s These equations have %s.",
                        name, Names.suggestion(name, all), all.isEmpty() ? "none" : String.join(", ", all)));
    }

    /** The same with another distance between cells, in the equations' units. It is 1 unless changed. */
    public Equations withSpacing(double spacing) {
        Require.between("spacing", Require.positive("spacing", spacing), 1e-30, 1e30);
        return changed(copy -> copy.scheme = new Scheme(spacing, copy.scheme.fivePoint(), copy.scheme.rungeKutta()));
    }

    /** The same with {@code lap} as (sides − 4·centre) / spacing², which favours the grid's directions more. */
    public Equations withFivePointStencil() {
        return changed(copy -> copy.scheme = new Scheme(spacing(), true, copy.scheme.rungeKutta()));
    }

    /** The same with fourth-order Runge-Kutta steps in place of Euler's. They suit oscillations and waves. */
    public Equations withRungeKutta() {
        if (parsed.uses("noise")) {
            throw new Mistake("Runge-Kutta steps do not work with noise. Leave out withRungeKutta().");
        }
        return changed(copy -> copy.scheme = new Scheme(spacing(), copy.scheme.fivePoint(), true));
    }

    /** The same with a dt of your own. One at which diffusion is unstable is refused when a run starts. */
    public Equations withTimeStep(double dt) {
        return stepping(Require.positive("dt", dt), Setup.Chooser.USER);
    }

    /**
     * The same with steps that adapt. Each inner step's estimated error stays below the tolerance in every cell, as a share
     * of the chemical's largest value. The tolerance is from 1e-12 to 0.1; 1e-6 is a good one to begin with.
     *
     * <p>The solver chooses its own method, so this suits quick diffusion, oscillation and drift alike. One step of the
     * model is then a time of 1, or that of {@link #withTimeStep}, and holds as many inner steps as it needs.
     */
    public Equations withTolerance(double tolerance) {
        Require.between("tolerance", tolerance, 1e-12, 0.1);
        if (parsed.uses("noise")) {
            throw new Mistake(
                    "Steps cannot adapt with noise, because a step that is taken again shorter would draw other noise."
                            + " Leave out withTolerance. The steps are then kept stable, but their error is not controlled,"
                            + " so compare your statistics at two values of withTimeStep.");
        }
        return changed(copy -> copy.tolerance = tolerance);
    }

    Equations stepping(double dt, Setup.Chooser chooser) {
        return changed(copy -> {
            copy.dt = dt;
            copy.chooser = chooser;
        });
    }

    /** The same with a chemical held at a value on the walls of a {@link Grid#walled}. A wall that is not held is closed. */
    public Equations withEdgesHeldAt(String chemical, double value) {
        return changed(copy -> Arrays.fill(copy.held[index(chemical)], Require.finite("value", value)));
    }

    /**
     * The same with a chemical held at a value on one wall. Nothing crosses a wall that is not held, by diffusion or by
     * drift.
     */
    public Equations withEdgeHeldAt(Wall wall, String chemical, double value) {
        return changed(copy ->
                copy.held[index(chemical)][Setup.side(Require.given("wall", wall))] = Require.finite("value", value));
    }

    /** The same with another seed for {@code noise}. It is 1 unless changed. */
    public Equations withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /** The same with a value for each chemical, in order, near which to look for the steady state. */
    public Equations withGuess(double... values) {
        if (Require.given("the guess", values).length != chemicals().size()) {
            throw new Mistake(
                    "The guess has %s, but it needs one for each of %s.",
                    Text.count(values.length, "value"), String.join(", ", chemicals()));
        }
        return changed(copy -> copy.guess = Arrays.stream(values)
                .mapToObj(value -> Require.finite("A guess", value))
                .toList());
    }

    /** The same with another chemical as the one that its states picture, save and measure. */
    public Equations showing(String chemical) {
        return changed(copy -> copy.shown = index(chemical));
    }

    private int index(String chemical) {
        return Chemicals.index(chemicals(), chemical);
    }

    /** The chemicals' names, in the order of their equations. */
    public List<String> chemicals() {
        return parsed.chemicals();
    }

    /** A parameter's value, if it is the same everywhere. */
    public double get(String parameter) {
        Double value = setup.numbers.get(parameter(parameter));
        if (value == null) {
            throw new Mistake("%s has no value, or one that varies from place to place.", parameter);
        }
        return value;
    }

    /** The distance between cells. A wavelength in cells, times this, is one in the equations' units. */
    public double spacing() {
        return setup.scheme.spacing();
    }

    /** Turing's prediction: the uniform steady states, and which small waves grow on them. Noise is left out. */
    public Stability stability() {
        return theory().required();
    }

    /** The theory, which unlike {@link #stability} may have found no steady state. */
    Stability theory() {
        requireUniform();
        return theoryAtRest();
    }

    private void requireUniform() {
        setup.requireValues(false);
        for (String name : parsed.parameters()) {
            if (setup.varying.containsKey(name)) {
                throw new Mistake(
                        "%s varies from place to place, but the theory is for a uniform skin."
                                + " Give it a number first, as in .with(\"%s\", 1).",
                        name, name);
            }
        }
        for (String name : List.of("x", "y", "t")) {
            if (parsed.uses(name)) {
                throw new Mistake(
                        "The equations use %s, but the theory is for a skin that is the same everywhere and always."
                                + " Put a parameter in its place.",
                        name);
            }
        }
    }

    Stability theoryAtRest() {
        return new Stability(this, atRest().stirred);
    }

    private AtRest atRest() {
        AtRest known = atRest;
        if (known == null || !setup.varying.isEmpty()) {
            // A parameter's lambda may read a variable that has changed, so it is asked every time.
            Linearised equations = setup.linearised(Grid.torus(1, 1), 0, 0);
            if (known == null || !known.stirred.equations().equals(equations)) {
                Stirred stirred = Stirred.of(equations, setup.guess);
                known = new AtRest(stirred, StepChoice.near(setup, new Stability(this, stirred)));
                atRest = known;
            }
        }
        return known;
    }

    /**
     * The steady state, with up to so much added to or taken from each chemical in each cell, at random. Where the
     * equations depend on the place, it is the steady state of the middle cell. A density that is carried along a
     * gradient is never made negative.
     */
    public Chemicals start(Grid grid, double noise, long seed) {
        Require.atLeast("noise", noise, 0);
        setup.requireSuits(grid);
        Stability theory = setup.usesPlace()
                ? new Stability(this, Stirred.of(setup.linearised(grid, Setup.middleCell(grid), 0), setup.guess))
                : theoryAtRest();
        double[] steady = theory.required().values();
        double[][] values = new double[steady.length][];
        Dice dice = new Dice(seed);
        for (int i = 0; i < steady.length; i++) {
            values[i] = Raw.values(Field.random(grid, steady[i] - noise, steady[i] + noise, dice.nextLong()));
            if (steady[i] >= 0 && parsed.isCarried(i)) {
                double[] density = values[i];
                Arrays.setAll(density, cell -> Math.abs(density[cell]));
            }
        }
        Recipe recipe = recipe().then("start", grid, noise, seed);
        return withItsSpacing(new Chemicals(grid, chemicals(), values, Math.max(0, setup.shown), recipe));
    }

    /** The same on a body. */
    public Chemicals start(Body body, double noise, long seed) {
        return Raw.madeBy(
                start(Require.given("body", body).grid(), noise, seed), recipe().then("start", body, noise, seed));
    }

    /**
     * Your dt, if you set one. Otherwise it is the longest that a run takes: 1 with a tolerance, and else one that is safe
     * near the steady state. A start may need a shorter one, so ask {@code run.model().timeStep()} for the dt of a run.
     */
    @Override
    public double timeStep() {
        return setup.hasTimeStep() ? setup.dt : setup.adapts() ? 1 : atRest().safeStep;
    }

    @Override
    protected Equations suitedTo(Chemicals start) {
        if (setup.hasTimeStep() || setup.adapts()) {
            return this;
        }
        double dt = StepChoice.from(setup, adopt(start), timeStep());
        return dt == timeStep() && setup.varying.isEmpty() ? this : stepping(dt, Setup.Chooser.START);
    }

    /**
     * Runs to a time in the equations' units, in equal steps that end on it. A start counts as time 0, unless equations
     * that use t made it and these use t too.
     *
     * <p>Unless you set a time step or a tolerance, the run's error is estimated. If it may be more than 2% of the
     * chemicals' size, the run is checked against steps that adapt, and is replaced by those if it is that far off. The
     * run's remark says what was done.
     */
    @Override
    public Run<Chemicals> runUntil(Chemicals start, double time) {
        return new TimedRun(this, Require.given("start", start), time, null).run();
    }

    @Override
    protected Run<Chemicals> runWrappedUntil(Chemicals start, double time, UnaryOperator<Model<Chemicals>> wrap) {
        return new TimedRun(this, Require.given("start", start), time, wrap).run();
    }

    @Override
    protected double startTime(Chemicals start) {
        return parsed.uses("t") ? History.of(start).clock().now() : 0;
    }

    @Override
    protected boolean hasInnerSteps() {
        return setup.adapts();
    }

    /** Runs to a time, and again with half the dt. The table says how far each chemical moved between the two. */
    public Table checkTimeStep(Chemicals start, double time) {
        return TableRecipes.note(Convergence.table(this, start, time), recipe().then("checkTimeStep", start, time));
    }

    @Override
    public Chemicals step(Chemicals state) {
        return Models.step(this, state).asSingleStep(recipe().then("step", state));
    }

    @Override
    protected Chemicals prepare(Chemicals start) {
        Chemicals adopted = adopt(start);
        if (!setup.adapts()) {
            StepChoice.requireHope(setup, adopted, timeStep());
        }
        return adopted;
    }

    /** The state with these equations' names, in their order. A and B stand for the first two. */
    Chemicals adopt(Chemicals given) {
        setup.requireSuits(Require.given("the state", given).grid());
        Chemicals state = given.names().containsAll(chemicals()) ? given : given.withAFirst(this);
        List<String> names = state.names();
        if (names.size() != chemicals().size()
                || !(names.containsAll(chemicals()) || names.equals(Chemicals.A_AND_B))) {
            throw new Mistake(
                    "The equations are for %s, but the state has %s. Make one with start(grid, 0.01, 1),"
                            + " or with Chemicals.of(\"%s\", field) and .and(…).",
                    String.join(", ", chemicals()),
                    String.join(", ", names),
                    chemicals().get(0));
        }
        int kept = (names.containsAll(chemicals()) ? chemicals() : names).indexOf(state.shown());
        int shown = setup.shown < 0 ? kept : setup.shown;
        Chemicals scaled = withItsSpacing(state);
        if (names.equals(chemicals())
                && names.get(shown).equals(state.shown())
                && History.of(scaled).equals(History.of(state))) {
            return state;
        }
        Recipe recipe = state.recipe().after(recipe(), 0);
        return scaled.renamed(chemicals(), state.inOrderOf(chemicals()), shown, recipe);
    }

    private Chemicals withItsSpacing(Chemicals state) {
        return OnLine.isLine(state) ? Raw.withHistory(state, History.of(state).withSpacing(spacing())) : state;
    }

    @Override
    protected Chemicals advance(Chemicals state, int steps) {
        return advance(state, steps, List.of());
    }

    @Override
    protected Chemicals advanceAfter(Earlier<Chemicals> earlier, Chemicals state, int steps) {
        return advance(state, steps, earlier.isSpare() ? List.of(earlier.state().values) : List.of());
    }

    private Chemicals advance(Chemicals state, int steps, List<double[]> spare) {
        Stepping stepping = new Stepping(this, adopt(state));
        return Raw.madeBy(
                setup.adapts() ? stepping.adaptive(steps) : stepping.fixed(steps, spare),
                state.recipe().after(recipe(), steps));
    }

    @Override
    protected DoubleFunction<Chemicals> withinStep(Chemicals state) {
        return setup.adapts()
                ? new Stepping(this, state).withinAdaptiveStep()
                : share -> withTimeStep(share * timeStep()).advance(state, 1);
    }

    @Override
    protected int interval(Chemicals start, int steps) {
        return Euler.interval(start, steps);
    }

    @Override
    protected Optional<String> remark(Run<Chemicals> run) {
        return Remarks.on(this, run);
    }

    @Override
    protected List<Setting> settings() {
        return Sliders.of(this);
    }

    /** The equations typeset, with their values and their time step. */
    @Internal
    public String html() {
        return setup.html(setup.hasValues() ? timeStep() : Double.NaN);
    }

    @Override
    public Recipe recipe() {
        return setup.recipe();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Equations model && setup.identity().equals(model.setup.identity());
    }

    @Override
    public int hashCode() {
        return setup.identity().hashCode();
    }
}
