package morphogen.automata;

import static morphogen.space.Neighbourhood.roundedCircle;
import static morphogen.space.internal.Zones.outerMinusInner;
import static morphogen.space.internal.Zones.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import morphogen.internal.Require;
import morphogen.internal.counting.Sum;
import morphogen.internal.counting.ThresholdRule;
import morphogen.simulation.internal.Preset;
import morphogen.simulation.internal.Setting;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;

/**
 * The activator-inhibitor automaton. A cell counts as +1 (on, drawn black) or −1 (off, white).
 *
 * <p>A is the sum over the inner neighbourhood, and I the sum over the outer one minus A. If h + J1·A + J2·I is above 0
 * the cell turns on, if below 0 off, and at 0 it stays. The parameters count as the decimals that were typed.
 *
 * <p>Source: B. J. MacLennan's NetLogo model (2008), after Yaneer Bar-Yam, "Dynamics of Complex Systems" (1997).
 */
public final class ActivatorInhibitor extends Automaton {
    private final Neighbourhood inner;
    private final Neighbourhood outer;
    private final double j1;
    private final double j2;
    private final double h;
    private final ThresholdRule rule;

    private static ThresholdRule rule(Neighbourhood inner, Neighbourhood outer, double j1, double j2, double h) {
        Sum activation = Sum.signs(within(inner));
        Sum inhibition = Sum.signs(outerMinusInner(inner, outer));
        return activation
                .times(j1)
                .plus(inhibition.times(j2))
                .plus(h)
                .onIfPositive()
                .staysAtZero();
    }

    private ActivatorInhibitor(Neighbourhood inner, Neighbourhood outer, double j1, double j2, double h) {
        this.inner = Require.given("inner", inner);
        this.outer = Require.given("outer", outer);
        this.j1 = Require.finite("J1", j1);
        this.j2 = Require.finite("J2", j2);
        this.h = Require.finite("h", h);
        rule = rule(inner, outer, j1, j2, h);
    }

    /** J1 is usually above 0 and J2 below. A bias h above 0 favours black. */
    public static ActivatorInhibitor of(Neighbourhood inner, Neighbourhood outer, double j1, double j2, double h) {
        return new ActivatorInhibitor(inner, outer, j1, j2, h);
    }

    /** The neighbourhood that activates. */
    public Neighbourhood inner() {
        return inner;
    }

    /** The neighbourhood whose rim inhibits. */
    public Neighbourhood outer() {
        return outer;
    }

    /** The strength of the inner cells. */
    public double j1() {
        return j1;
    }

    /** The strength of the cells in the ring. */
    public double j2() {
        return j2;
    }

    /** The bias. */
    public double h() {
        return h;
    }

    @Override
    protected List<Setting> settings() {
        List<String> metrics = List.of("L1: diamond", "L2: rounded circle", "L∞: square", "exact circle");
        return List.of(
                Setting.choice(
                        "metric",
                        metrics,
                        outer.metric(),
                        metric -> of(inMetric(inner, metric), inMetric(outer, metric), j1, j2, h)),
                Setting.number("R1", 0, 10, 1, inner.radiusX(), radius -> of(inner.resized(radius), outer, j1, j2, h)),
                Setting.number("R2", 0, 10, 1, outer.radiusX(), radius -> of(inner, outer.resized(radius), j1, j2, h)),
                Setting.number("J1", -5, 5, 0.1, j1, value -> of(inner, outer, value, j2, h)),
                Setting.number("J2", -5, 5, 0.01, j2, value -> of(inner, outer, j1, value, h)),
                Setting.number("h", -6, 6, 0.5, h, value -> of(inner, outer, j1, j2, value)));
    }

    private static Neighbourhood inMetric(Neighbourhood shape, int metric) {
        return shape.inMetric(metric, shape.radiusX(), shape.radiusY());
    }

    @Override
    protected List<Preset> suggestions() {
        List<Preset> presets = new ArrayList<>();
        presets.add(new Preset(
                "first experiment", of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0), OptionalDouble.of(0.5)));
        for (Animal animal : Animal.values()) {
            List<ActivatorInhibitor> stages = animal.models();
            for (int stage = 0; stage < stages.size(); stage++) {
                presets.add(new Preset(
                        animal + (stages.size() > 1 ? ", stage " + (stage + 1) : ""),
                        stages.get(stage),
                        stage == 0 ? OptionalDouble.of(animal.startingDensity()) : OptionalDouble.empty()));
            }
        }
        return presets;
    }

    @Override
    ThresholdRule sharedRule() {
        return rule;
    }

    @Override
    boolean drawsOnBlack() {
        return true;
    }

    @Override
    List<Object> identity() {
        return List.of(inner, outer, j1 + 0.0, j2 + 0.0, h + 0.0);
    }

    @Override
    public Recipe recipe() {
        return Recipe.call("ActivatorInhibitor.of", inner, outer, j1, j2, h);
    }
}
