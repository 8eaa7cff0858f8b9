package morphogen.reaction;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import morphogen.internal.Dice;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.reaction.internal.stencil.Step;
import morphogen.reaction.internal.stencil.TunedGrayScott;
import morphogen.simulation.Run;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Earlier;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Preset;
import morphogen.simulation.internal.Setting;
import morphogen.space.Body;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Raw;

/**
 * The Gray-Scott reaction: A is fed in at rate f, two B turn an A into a third B, and B is removed at rate k + f.
 *
 * <pre>
 * A′ = A + (da·∇²A − A·B² + f·(1 − A))·dt
 * B′ = B + (db·∇²B + A·B² − (k + f)·B)·dt
 * </pre>
 *
 * <p>∇² weighs a cell by −1, the four beside it by 0.2 and the four at its corners by 0.05. Unless changed, da is 1, db
 * is 0.5 and dt is 0.25. Rates are 0 or more. B is rounded to about 1e-96. A step costs the number of cells.
 *
 * <p>Source: Mike Garrity, "How the Tiger got its Stripes", after Karl Sims.
 */
public final class GrayScott extends BuiltInModel<Chemicals> {
    /** The rule for one cell. Runs use it with the constants multiplied out, and a test holds them to it. */
    double[] next(double a, double b, double laplacianA, double laplacianB, double f, double k) {
        double reacted = a * b * b;
        double changeA = da() * laplacianA - reacted + f * (1 - a);
        double changeB = db() * laplacianB + reacted - (k + f) * b;
        return new double[] {a + changeA * timeStep(), b + changeB * timeStep()};
    }

    /** So little B cannot come back: its square is far too small to make up for what is removed. */
    private static final double GONE = 1e-6;

    private final Rates rates;
    private final Euler euler;

    private GrayScott(Rates rates, Euler euler) {
        this.rates = rates;
        this.euler = euler;
    }

    /** The feed rate f and the kill rate k. Patterns form for f up to about 0.1 and k from about 0.04 to 0.07. */
    public static GrayScott of(double f, double k) {
        return new GrayScott(Rates.of(f, k), Euler.USUAL);
    }

    /** Rates that depend on the place: {@code GrayScott.of((x, y) -> 0.03 + 0.03 * x, (x, y) -> 0.062)}. */
    public static GrayScott of(Varying f, Varying k) {
        Rates rates = new Rates(Require.given("f", f), Require.given("k", k), () -> Recipe.call("GrayScott.of", f, k));
        return new GrayScott(rates, Euler.USUAL);
    }

    /** Many pairs in one picture: f rises from the bottom edge to the top, and k from the left to the right. */
    public static GrayScott map(double fMin, double fMax, double kMin, double kMax) {
        Require.atLeast("fMax", fMax, Require.atLeast("fMin", fMin, 0));
        Require.atLeast("kMax", kMax, Require.atLeast("kMin", kMin, 0));
        Recipe made = Recipe.call("GrayScott.map", fMin, fMax, kMin, kMax);
        return new GrayScott(
                new Rates(new Rates.Ramp(fMin, fMax, true), new Rates.Ramp(kMin, kMax, false), () -> made),
                Euler.USUAL);
    }

    /** Pairs worth a look, by name. The first is the source's tiger run, and the next three are its favourites. */
    public static Map<String, GrayScott> presets() {
        Map<String, GrayScott> presets = new LinkedHashMap<>();
        presets.put("tiger", of(0.055, 0.062));
        presets.put("waves", of(0.018, 0.051));
        presets.put("honeycomb", of(0.026, 0.053));
        presets.put("loops", of(0.055, 0.063));
        presets.put("mitosis", of(0.0367, 0.0649));
        presets.put("coral", of(0.0545, 0.062));
        presets.put("holes", of(0.030, 0.055));
        presets.put("mazes", of(0.050, 0.063));
        presets.put("worms", of(0.046, 0.065));
        presets.put("chaos", of(0.018, 0.055));
        return Collections.unmodifiableMap(presets);
    }

    /** One of the {@link #presets}. */
    public static GrayScott preset(String name) {
        return Presets.named(presets(), name);
    }

    /** The source's start: a 128 × 128 torus full of A, with two touching rectangles of B. */
    public static Chemicals tigerStart() {
        Grid grid = Grid.torus(128, 128);
        double[] b = Raw.newDoubles(grid);
        for (int y = 50; y < 80; y++) {
            Arrays.fill(b, 128 * y + (y < 60 ? 50 : 70), 128 * y + (y < 60 ? 70 : 80), 1);
        }
        return fullOfA(grid, b, Recipe.call("GrayScott.tigerStart"));
    }

    /** A grid full of A, with round spots of B, of radius 4, in random places. The same seed gives the same places. */
    public static Chemicals spots(Grid grid, int count, long seed) {
        double[] b = Raw.newDoubles(grid);
        Dice dice = new Dice(seed);
        for (int left = Require.atLeast("count", count, 0); left > 0; left--) {
            Workers.checkInterrupt();
            Raw.dab(
                    grid,
                    dice.nextInt(grid.width()),
                    dice.nextInt(grid.height()),
                    Neighbourhood.circle(4),
                    i -> b[i] = 1);
        }
        return fullOfA(grid, b, Recipe.call("GrayScott.spots", grid, count, seed));
    }

    /** The same on a body. */
    public static Chemicals spots(Body body, int count, long seed) {
        Chemicals start = spots(Require.given("body", body).grid(), count, seed);
        return Raw.madeBy(start, Recipe.call("GrayScott.spots", body, count, seed));
    }

    /** A grid full of A, with any field as B. */
    public static Chemicals start(Field b) {
        return fullOfA(Require.given("b", b).grid(), Raw.values(b), Recipe.call("GrayScott.start", b));
    }

    private static Chemicals fullOfA(Grid grid, double[] b, Recipe recipe) {
        double[] a = Raw.newDoubles(grid);
        Arrays.fill(a, 1);
        return Chemicals.pair(grid, a, b, recipe);
    }

    /** The feed rate, if it is the same everywhere. */
    public double f() {
        return Rates.only("f", rates.f());
    }

    /** The kill rate, if it is the same everywhere. */
    public double k() {
        return Rates.only("k", rates.k());
    }

    /** The feed rate at a place, with x and y from 0 to 1 as in {@link Varying}. */
    public double fAt(double x, double y) {
        return rates.f().at(Require.between("x", x, 0, 1), Require.between("y", y, 0, 1));
    }

    /** The kill rate at a place, with x and y from 0 to 1 as in {@link Varying}. */
    public double kAt(double x, double y) {
        return rates.k().at(Require.between("x", x, 0, 1), Require.between("y", y, 0, 1));
    }

    /** A's rate of diffusion. */
    public double da() {
        return euler.da();
    }

    /** B's rate of diffusion. */
    public double db() {
        return euler.db();
    }

    @Override
    public double timeStep() {
        return euler.dt();
    }

    /** The same with another feed rate. */
    public GrayScott withF(double f) {
        return new GrayScott(rates.withF(f), euler);
    }

    /** The same with another kill rate. */
    public GrayScott withK(double k) {
        return new GrayScott(rates.withK(k), euler);
    }

    /** The same with another rate of diffusion for A. */
    public GrayScott withDa(double da) {
        return new GrayScott(rates, euler.withDa(da));
    }

    /** The same with another rate of diffusion for B. */
    public GrayScott withDb(double db) {
        return new GrayScott(rates, euler.withDb(db));
    }

    /**
     * The same with another dt. It is refused, here or when a run starts, if dt·(1.6·da + f) or dt·(1.6·db + f + k) is
     * more than 2, so set the rates first. Below that limit, the reaction can still go wrong: from {@link #spots}, a dt
     * of 1 often does.
     */
    public GrayScott withTimeStep(double dt) {
        Euler changed = euler.withDt(dt);
        if (!rates.vary()) {
            changed.requireWithin(changed.limit(f(), f() + k()));
        }
        return new GrayScott(rates, changed);
    }

    @Override
    public Chemicals step(Chemicals state) {
        return Models.step(this, state);
    }

    @Override
    protected DoubleFunction<Chemicals> withinStep(Chemicals state) {
        return share -> new GrayScott(rates, euler.withDt(share * timeStep())).advance(state, 1);
    }

    @Override
    protected Chemicals prepare(Chemicals start) {
        Chemicals pair = Chemicals.asPair(start, this);
        euler.requireWithin(limit(pair.grid()));
        return pair;
    }

    private double limit(Grid grid) {
        double[] f = rates.on(grid, "f", rates.f());
        double[] k = rates.on(grid, "k", rates.k());
        double limit = Double.POSITIVE_INFINITY;
        for (int i = 0; i < f.length; i++) {
            limit = Math.min(limit, euler.limit(f[i], f[i] + k[i]));
        }
        return limit;
    }

    @Override
    protected Chemicals advance(Chemicals start, int steps) {
        return advance(start, steps, List.of());
    }

    @Override
    protected Chemicals advanceAfter(Earlier<Chemicals> earlier, Chemicals start, int steps) {
        return advance(start, steps, earlier.isSpare() ? List.of(earlier.state().values) : List.of());
    }

    private Chemicals advance(Chemicals start, int steps, List<double[]> spare) {
        Grid grid = start.grid();
        Step tuned = TunedGrayScott.step(
                rates.on(grid, "f", rates.f()),
                rates.on(grid, "k", rates.k()),
                da(),
                db(),
                timeStep(),
                euler.parts(grid));
        double[][] end =
                tuned.advance(Diffusive.of(grid), start.values, steps, spare, (step, before) -> euler.breakdown(step));
        return start.with(end, start.recipe().after(recipe(), steps));
    }

    @Override
    protected int interval(Chemicals start, int steps) {
        return Euler.interval(start, steps);
    }

    @Override
    protected Optional<String> remark(Run<Chemicals> run) {
        if (!gone(run.last())) {
            return Optional.empty();
        }
        if (gone(run.first())) {
            return Optional.of("The start has next to no B, and only B makes more B.");
        }
        int step = run.frames().entrySet().stream()
                .filter(frame -> gone(frame.getValue()))
                .findFirst()
                .orElseThrow()
                .getKey();
        double limit = limit(run.last().grid());
        return Optional.of("B died out within " + Text.count(step, "step") + ". "
                + (timeStep() > 0.75 * limit
                        ? "dt is " + Text.number(timeStep()) + ", near its limit of " + Euler.shown(limit)
                                + ", which can wipe B out by itself. Try a smaller time step."
                        : "Try a smaller k, or a start with more B."));
    }

    private static boolean gone(Chemicals state) {
        return Arrays.stream(state.values[1]).allMatch(b -> Math.abs(b) < GONE);
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                Setting.number("f", 0, 0.1, 0.0005, Rates.orNaN(rates.f()), this::withF),
                Setting.number("k", 0.03, 0.075, 0.0001, Rates.orNaN(rates.k()), this::withK),
                Setting.number("da", 0, 2, 0.01, da(), this::withDa),
                Setting.number("db", 0, 1, 0.01, db(), this::withDb),
                Setting.number("dt", 0.05, 1.5, 0.05, timeStep(), this::withTimeStep));
    }

    @Override
    protected List<Preset> suggestions() {
        return presets().entrySet().stream()
                .map(preset -> new Preset(preset.getKey(), preset.getValue()))
                .toList();
    }

    @Override
    public Recipe recipe() {
        if (!rates.vary() && timeStep() != Euler.USUAL.dt() && timeStep() > euler.limit(f(), f() + k())) {
            // The rates were raised after dt was set, and withTimeStep would now refuse it.
            return euler.added(Rates.of(0, 0).recipe()).then("withF", f()).then("withK", k());
        }
        return euler.added(rates.recipe());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof GrayScott model
                && rates.f().equals(model.rates.f())
                && rates.k().equals(model.rates.k())
                && euler.equals(model.euler);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rates.f(), rates.k(), euler);
    }
}
