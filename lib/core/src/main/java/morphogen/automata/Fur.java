package morphogen.automata;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.internal.Zones.ring;
import static morphogen.space.internal.Zones.within;

import java.util.List;
import java.util.stream.Stream;
import morphogen.internal.Require;
import morphogen.internal.counting.Sum;
import morphogen.internal.counting.ThresholdRule;
import morphogen.simulation.internal.Preset;
import morphogen.simulation.internal.Setting;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;

/**
 * Young's fur automaton. A cell is differentiated (on, white) or not (off, black).
 *
 * <p>A counts the white cells of the inner neighbourhood, and I those of the ring between inner and outer. If A −
 * ratio·I is above 0 the cell turns white, if below 0 black, and at 0 it stays. The ratio counts as the decimal that
 * was typed, so ties are exact. A step costs the number of cells times the radius.
 *
 * <p>Source: David Young, "A local activator-inhibitor model of vertebrate skin patterns" (1984).
 */
public final class Fur extends Automaton {
    private final Neighbourhood inner;
    private final Neighbourhood outer;
    private final double ratio;
    private final boolean blackInhibits;
    private final boolean withOutline;
    private final ThresholdRule rule;

    private static ThresholdRule rule(Neighbourhood inner, Neighbourhood outer, double ratio, boolean blackInhibits) {
        Sum activators = Sum.onCells(within(inner));
        Sum inhibitors = blackInhibits ? Sum.offCells(ring(inner, outer)) : Sum.onCells(ring(inner, outer));
        return activators.minus(inhibitors.times(ratio)).onIfPositive().staysAtZero();
    }

    private Fur(Neighbourhood inner, Neighbourhood outer, double ratio, boolean blackInhibits, boolean withOutline) {
        this.inner = Require.given("inner", inner);
        this.outer = Require.given("outer", outer);
        this.ratio = Require.atLeast("ratio", ratio, 0);
        this.blackInhibits = blackInhibits;
        this.withOutline = withOutline;
        rule = withOutline
                ? rule(inner, outer, ratio, blackInhibits)
                : rule(inner.withoutOutline(), outer.withoutOutline(), ratio, blackInhibits);
    }

    /** The ratio, 0 or more, is the strength of one inhibitor against one activator. */
    public static Fur of(Neighbourhood inner, Neighbourhood outer, double ratio) {
        return new Fur(inner, outer, ratio, false, true);
    }

    /** A misreading, to experiment with: the inhibitors are the black cells of the ring. */
    public Fur withUndifferentiatedInhibitors() {
        return new Fur(inner, outer, ratio, true, withOutline);
    }

    /** A misreading, to experiment with: a cell that lies exactly on an ellipse is outside it. */
    public Fur withoutCellsOnEllipses() {
        return new Fur(inner, outer, ratio, blackInhibits, false);
    }

    /** The neighbourhood that activates. */
    public Neighbourhood inner() {
        return inner;
    }

    /** The neighbourhood whose rim inhibits. */
    public Neighbourhood outer() {
        return outer;
    }

    /** The strength of one inhibitor against one activator. */
    public double ratio() {
        return ratio;
    }

    @Override
    protected List<Setting> settings() {
        return Stream.of(
                        Stream.of(Setting.number("ratio", 0, 2, 0.01, ratio, other -> with(inner, outer, other))),
                        radii("inner", 1, inner, shape -> with(shape, outer, ratio)),
                        radii("outer", 1, outer, shape -> with(inner, shape, ratio)))
                .flatMap(some -> some)
                .toList();
    }

    private Fur with(Neighbourhood newInner, Neighbourhood newOuter, double newRatio) {
        return new Fur(newInner, newOuter, newRatio, blackInhibits, withOutline);
    }

    @Override
    protected List<Preset> suggestions() {
        return List.of(
                new Preset("maze", of(circle(3), circle(6), 0.35)),
                new Preset("spots", of(circle(3), circle(6), 0.47)),
                new Preset("vertical stripes", of(ellipse(2, 5), circle(7), 0.26)),
                new Preset("horizontal stripes", of(ellipse(5, 2), circle(7), 0.26)));
    }

    @Override
    ThresholdRule sharedRule() {
        return rule;
    }

    @Override
    List<Object> identity() {
        return List.of(inner, outer, ratio + 0.0, blackInhibits, withOutline);
    }

    @Override
    public Recipe recipe() {
        Recipe made = Recipe.call("Fur.of", inner, outer, ratio);
        made = blackInhibits ? made.then("withUndifferentiatedInhibitors") : made;
        return withOutline ? made : made.then("withoutCellsOnEllipses");
    }
}
