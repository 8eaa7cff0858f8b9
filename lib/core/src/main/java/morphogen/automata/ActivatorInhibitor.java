package morphogen.automata;

import java.math.BigDecimal;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.loops.Balance;
import morphogen.internal.loops.Vote;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Palette;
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
    private final Rule rule;
    private final Vote vote;

    private ActivatorInhibitor(Neighbourhood inner, Neighbourhood outer, double j1, double j2, double h) {
        this.inner = Require.given("inner", inner);
        this.outer = Require.given("outer", outer);
        this.j1 = Require.finite("J1", j1);
        this.j2 = Require.finite("J2", j2);
        this.h = Require.finite("h", h);
        rule = rule(inner, outer, Text.decimal(j1), Text.decimal(j2), Text.decimal(h));
        vote = rule.vote();
    }

    private static Rule rule(Neighbourhood inner, Neighbourhood outer, BigDecimal j1, BigDecimal j2, BigDecimal h) {
        return Rule.counting(Zone.disc(inner), Zone.difference(inner, outer), (nearCells, farCells) -> {
            // h + J1·A + J2·I, where a sum of +1 and −1 is twice the cells that are on, minus all the cells.
            BigDecimal allOff = h.subtract(j1.multiply(BigDecimal.valueOf(nearCells)))
                    .subtract(j2.multiply(BigDecimal.valueOf(farCells)));
            return new Balance(j1.add(j1), j2.add(j2), allOff);
        });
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
    Rule ruleAt(Grid grid, double x, double y) {
        return rule;
    }

    @Override
    Vote vote() {
        return vote;
    }

    @Override
    double weight(int dx, int dy) {
        return j1 * vote.first().weight(dx, dy) + j2 * vote.second().weight(dx, dy);
    }

    @Override
    Palette usualColours() {
        return Palette.BLACK_ON_WHITE;
    }

    @Override
    public Recipe recipe() {
        return Recipe.call("ActivatorInhibitor.of", inner, outer, j1, j2, h);
    }
}
