package morphogen.automata;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import morphogen.internal.Internal;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.loops.Balance;
import morphogen.internal.loops.Vote;
import morphogen.space.Grid;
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
    private final Rule rule;
    private final Vote vote;
    private final Recipe recipe;

    private Fur(Neighbourhood inner, Neighbourhood outer, double ratio, boolean blackInhibits, boolean withOutline) {
        this.inner = Require.given("inner", inner);
        this.outer = Require.given("outer", outer);
        this.ratio = Require.atLeast("ratio", ratio, 0);
        this.blackInhibits = blackInhibits;
        this.withOutline = withOutline;
        rule = withOutline
                ? rule(inner, outer, Text.decimal(ratio), blackInhibits)
                : rule(inner.withoutOutline(), outer.withoutOutline(), Text.decimal(ratio), blackInhibits);
        vote = rule.vote();
        Recipe made = Recipe.call("Fur.of", inner, outer, ratio);
        made = blackInhibits ? made.then("withUndifferentiatedInhibitors") : made;
        recipe = withOutline ? made : made.then("withoutCellsOnEllipses");
    }

    private static Rule rule(Neighbourhood inner, Neighbourhood outer, BigDecimal ratio, boolean blackInhibits) {
        Zone activators = Zone.disc(inner);
        Zone inhibitors = Zone.ring(inner, outer);
        return Rule.counting(
                activators,
                inhibitors,
                (innerCells, ringCells) -> blackInhibits
                        // A − ratio·(cells in the ring − I)
                        ? new Balance(ONE, ratio, ratio.multiply(BigDecimal.valueOf(-ringCells)))
                        // A − ratio·I
                        : new Balance(ONE, ratio.negate(), ZERO));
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

    /** A copy with other settings, and the same reading of the rule. */
    @Internal
    public Fur with(Neighbourhood newInner, Neighbourhood newOuter, double newRatio) {
        return new Fur(newInner, newOuter, newRatio, blackInhibits, withOutline);
    }

    @Override
    Rule ruleAt(Grid grid, double x, double y) {
        return rule;
    }

    @Override
    Vote vote() {
        return vote;
    }

    @Override
    double weight(int dx, int dy) {
        return vote.first().weight(dx, dy)
                + (blackInhibits ? ratio : -ratio) * vote.second().weight(dx, dy);
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }
}
