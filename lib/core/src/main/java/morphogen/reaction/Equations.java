package morphogen.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import morphogen.internal.Breakdown;
import morphogen.internal.Dice;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.reaction.internal.equations.Names;
import morphogen.reaction.internal.equations.Noise;
import morphogen.reaction.internal.equations.Parsed;
import morphogen.reaction.internal.equations.Scheme;
import morphogen.reaction.internal.equations.TimeSteps;
import morphogen.reaction.internal.stencil.Step;
import morphogen.simulation.Run;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Body;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Flat;
import morphogen.space.internal.History;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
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
 * name is a parameter. {@code lap} is (4·sides + corners − 20·centre) / (6·spacing²).
 */
public final class Equations extends BuiltInModel<Chemicals> {
    private final Parsed parsed;
    private final Setup setup;

    // Worked out when first asked for. Two threads at once would find the same.
    private volatile @Nullable Stability centre;
    private volatile double safeStep;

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
        return new Equations(copy);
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
        return stepping(Require.positive("dt", dt), false);
    }

    private Equations stepping(double dt, boolean chosen) {
        return changed(copy -> {
            copy.dt = dt;
            copy.dtWasChosen = chosen;
        });
    }

    /** The same with a chemical held at a value on the walls of a {@link Grid#walled}. Else none of it crosses them. */
    public Equations withEdgesHeldAt(String chemical, double value) {
        return changed(copy -> copy.held[index(chemical)] = Require.finite("value", value));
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
        requireUniform();
        return centre().required();
    }

    /** The verdict, unless no steady state is found. */
    @Internal
    public Optional<Stability.Outcome> verdictIfAny() {
        requireUniform();
        return centre().isEmpty() ? Optional.empty() : Optional.of(centre().verdict());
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

    private Stability centre() {
        Stability known = centre;
        if (known == null) {
            known = new Stability(this, setup.linearised(Grid.torus(1, 1), 0, 0), setup.guess);
            centre = known;
        }
        return known;
    }

    /**
     * The steady state, with up to so much added to or taken from each chemical in each cell, at random. Where the
     * equations depend on the place, it is the steady state of the middle cell.
     */
    public Chemicals start(Grid grid, double noise, long seed) {
        Require.atLeast("noise", noise, 0);
        setup.requireSuits(grid);
        int middle = grid.height() / 2 * grid.width() + grid.width() / 2;
        Stability theory =
                setup.usesPlace() ? new Stability(this, setup.linearised(grid, middle, 0), setup.guess) : centre();
        double[] steady = theory.required().values();
        double[][] values = new double[steady.length][];
        Dice dice = new Dice(seed);
        for (int i = 0; i < steady.length; i++) {
            values[i] = Raw.values(Field.random(grid, steady[i] - noise, steady[i] + noise, dice.nextLong()));
        }
        Recipe recipe = recipe().then("start", grid, noise, seed);
        return new Chemicals(grid, chemicals(), values, Math.max(0, setup.shown), recipe);
    }

    /** The same on a body. */
    public Chemicals start(Body body, double noise, long seed) {
        return Raw.madeBy(
                start(Require.given("body", body).grid(), noise, seed), recipe().then("start", body, noise, seed));
    }

    /** Your dt, or else a safe one near the steady state. A run from a start that needs a shorter one takes that. */
    @Override
    public double timeStep() {
        if (!setup.hasTimeStep() && safeStep == 0) {
            safeStep = StepChoice.near(setup, centre());
        }
        return setup.hasTimeStep() ? setup.dt : safeStep;
    }

    @Override
    protected Equations suitedTo(Chemicals start) {
        if (setup.hasTimeStep()) {
            return this;
        }
        double safe = StepChoice.from(setup, adopt(start));
        return safe >= timeStep() ? this : stepping(safe, true);
    }

    /**
     * Runs to a time in the equations' units, in equal steps that end on it and are no longer than {@link #timeStep}.
     * If a dt that was chosen for you proves too long, it starts again with a shorter one. A start counts as time 0,
     * unless equations that use t made it and these use t too.
     */
    @Override
    public Run<Chemicals> runUntil(Chemicals start, double time) {
        double begins = parsed.uses("t") ? History.of(start).clock().now() : 0;
        double span = Require.atLeast("time", time, begins * (1 - 1e-12)) - begins;
        if (span <= 1e-12 * begins) {
            return run(start, 0);
        } else if (setup.hasTimeStep()) {
            return runFor(start, span, setup.dt);
        }
        double dt = Math.min(suitedTo(start).timeStep(), TimeSteps.roundedDown(span / 100));
        for (int tries = 1; ; tries++) {
            try {
                Run<Chemicals> run = runFor(start, span, dt);
                if (tries == 3 || StepChoice.heldUp(setup, run)) {
                    return run;
                }
            } catch (Breakdown blowUp) {
                if (tries == 3) {
                    throw blowUp;
                }
            }
            dt = TimeSteps.roundedDown(dt / 4);
        }
    }

    private Run<Chemicals> runFor(Chemicals start, double span, double longest) {
        double steps = Math.ceil(span / longest * (1 - 1e-12));
        if (steps > Integer.MAX_VALUE) {
            throw new Mistake(
                    "A time of %s takes %s steps of dt = %s, but the limit is %,d. Use a shorter time or a wider spacing.",
                    Text.number(span), Text.rounded(steps, 3), Text.number(longest), Integer.MAX_VALUE);
        }
        double dt = Math.abs(steps * longest - span) <= 1e-12 * span ? longest : span / steps;
        return stepping(dt, !setup.hasTimeStep() || dt != longest).run(start, (int) steps);
    }

    /** Runs to a time, and again with half the dt. The table says how far each chemical moved between the two. */
    public Table checkTimeStep(Chemicals start, double time) {
        if (parsed.uses("noise")) {
            throw new Mistake(
                    "Other steps draw other noise, so the two runs would differ anyway. Leave the noise out.");
        }
        Run<Chemicals> run = runUntil(start, time);
        double dt = run.model().timeStep();
        Chemicals finer = withTimeStep(dt / 2).runUntil(start, time).last();
        DoubleColumn largest = DoubleColumn.create("largest change");
        DoubleColumn share = DoubleColumn.create("share of range");
        for (String name : chemicals()) {
            Field one = run.last().get(name);
            Field two = finer.get(name);
            double change = 0;
            for (int i = 0; i < Raw.values(one).length; i++) {
                change = Math.max(change, Math.abs(Raw.values(one)[i] - Raw.values(two)[i]));
            }
            largest.append(change);
            share.append(two.max() > two.min() ? change / (two.max() - two.min()) : Double.NaN);
        }
        DoubleColumn steps = DoubleColumn.create("dt", chemicals().stream().mapToDouble(name -> dt));
        Table table = Table.create("", StringColumn.create("chemical", chemicals()), steps, largest, share);
        return TableRecipes.note(table, recipe().then("checkTimeStep", start, time));
    }

    @Override
    public Chemicals step(Chemicals state) {
        return Models.step(this, state).asSingleStep(recipe().then("step", state));
    }

    @Override
    protected Chemicals prepare(Chemicals start) {
        Chemicals adopted = adopt(start);
        StepChoice.requireHope(setup, adopted, timeStep());
        return adopted;
    }

    /** The state with these equations' names, in their order. A and B stand for the first two. */
    private Chemicals adopt(Chemicals state) {
        setup.requireSuits(Require.given("the state", state).grid());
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
        if (names.equals(chemicals()) && names.get(shown).equals(state.shown())) {
            return state;
        }
        Recipe recipe = state.recipe().after(recipe(), 0);
        return state.renamed(chemicals(), state.inOrderOf(chemicals()), shown, recipe);
    }

    @Override
    protected Chemicals advance(Chemicals state, int steps) {
        Chemicals start = adopt(state);
        Grid grid = start.grid();
        History history = History.of(start);
        History.Clock clock = parsed.uses("t") ? history.clock().ticking(timeStep()) : history.clock();
        int count = chemicals().size();
        Diffusive ground = Diffusive.of(grid);
        Noise noise = parsed.uses("noise") ? new Noise(ground, count, setup.seed, history.draws()) : null;
        int parts = ground.laplacian(squares -> 1, skin -> StepChoice.parts(setup, centre(), skin, timeStep()));
        Scheme scheme =
                new Scheme(spacing(), setup.scheme.fivePoint() && ground instanceof Flat, setup.scheme.rungeKutta());
        Step step = scheme.step(
                parsed, timeStep(), parts, name -> setup.inCells(name, grid), clock::time, noise, setup.held);
        double[][] end = step.advance(
                ground,
                setup.scheme.layers(start.values),
                steps,
                (at, before) -> StepChoice.breakdown(
                        setup, start.with(Arrays.copyOf(before, count), start.recipe()), clock, at, timeStep()));
        return Raw.withHistory(
                start.with(Arrays.copyOf(end, count), state.recipe().after(recipe(), steps)),
                history.withTime(
                        clock.after(parsed.uses("t") ? steps : 0),
                        history.draws() + (noise == null ? 0 : (long) steps * parts),
                        null));
    }

    @Override
    protected int interval(Chemicals start, int steps) {
        return Euler.interval(start, steps);
    }

    @Override
    protected Optional<String> remark(Run<Chemicals> run) {
        List<String> sentences = new ArrayList<>();
        if (!setup.hasTimeStep() || setup.dtWasChosen) {
            sentences.add(String.format(
                    Locale.ROOT,
                    "A time of %s, in steps of dt = %s, chosen for you.",
                    Text.rounded(run.steps() * timeStep(), 6),
                    Text.rounded(timeStep(), 6)));
        }
        if (!StepChoice.heldUp(setup, run)) {
            sentences.add("In places dt is too long for these equations, and may have made patterns of its own."
                    + " Try a smaller time step" + (setup.scheme.rungeKutta() ? "." : ", or withRungeKutta()."));
        }
        return Optional.of(String.join(" ", sentences)).filter(text -> !text.isEmpty());
    }

    @Override
    protected List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (String name : parsed.parameters()) {
            if (name.equals("z") && setup.usesDepth()) {
                continue;
            }
            // The range follows the value that was typed, so that it stays still while its slider moves.
            double typical = setup.typical.getOrDefault(name, 0.0);
            double end = typical == 0 ? 1 : 2 * typical;
            settings.add(Setting.number(
                    name,
                    typical == 0 ? -1 : Math.min(0, end),
                    Math.max(0, end),
                    Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(Math.abs(end) / 150))),
                    setup.numbers.getOrDefault(name, Double.NaN),
                    value -> with(name, value).changed(copy -> copy.typical.put(name, typical))));
        }
        if (chemicals().size() > 1) {
            settings.add(Setting.choice(
                    "chemical shown",
                    chemicals(),
                    Math.max(0, setup.shown),
                    i -> showing(chemicals().get(i))));
        }
        return settings;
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
