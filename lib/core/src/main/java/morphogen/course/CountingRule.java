package morphogen.course;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Automaton;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.course.Slips.Outcome;
import morphogen.course.Slips.Slip;
import morphogen.internal.Text;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Neighbourhood;

/** An automaton's step as a student writes it, with loops and counts, so that a student's slips can be put into it. */
record CountingRule(Neighbourhood inner, Neighbourhood outer, Formula formula) {
    private static final String WHOLE_NUMBERS = " In Java, whole numbers divide to a whole number: 1 / 4 is 0.";
    private static final String RING =
            "It looks as if the inner cells are counted in the ring too. Leave them out of it.";

    /** The cells that are on, and all cells, in the inner zone and in the ring. */
    private record Tally(int inner, int innerSize, int ring, int ringSize) {
        int outer() {
            return inner + ring;
        }

        int outerSize() {
            return innerSize + ringSize;
        }

        Tally withInnerInRing() {
            return new Tally(inner, innerSize, outer(), outerSize());
        }
    }

    private record Variant(ToDoubleFunction<Tally> balance, String advice) {}

    /** A cell turns on where the balance is above 0. */
    private record Formula(ToDoubleFunction<Tally> balance, boolean staysAtZero, List<Variant> slips) {}

    private interface Offsets {
        boolean contains(int dx, int dy);
    }

    /** Empty for an automaton that plain counts do not describe, such as one with a fine mask. */
    static Optional<CountingRule> of(Automaton automaton, Cells start) {
        CountingRule rule;
        if (automaton instanceof Fur fur) {
            rule = new CountingRule(fur.inner(), fur.outer(), fur(fur.ratio()));
        } else if (automaton instanceof ActivatorInhibitor model) {
            rule = new CountingRule(model.inner(), model.outer(), votes(model.j1(), model.j2(), model.h()));
        } else {
            Concentration model = (Concentration) automaton;
            double bias = setting(model, "inner bias") - setting(model, "outer bias");
            rule = new CountingRule(model.inner(), model.outer(), shares(bias));
        }
        Field plain = rule.step(start.field(), rule.formula.balance);
        return Optional.of(rule)
                .filter(unused ->
                        Slips.differences(plain, automaton.step(start).field()).count() == 0);
    }

    private static double setting(Automaton model, String name) {
        return Models.settings(model).stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private static Formula fur(double ratio) {
        ToDoubleFunction<Tally> balance = t -> t.inner - ratio * t.ring;
        return new Formula(
                balance,
                true,
                List.of(
                        new Variant(t -> balance.applyAsDouble(t.withInnerInRing()), RING),
                        new Variant(
                                t -> t.inner, "The inhibitors have no effect, as if the ratio were 0." + WHOLE_NUMBERS),
                        new Variant(
                                t -> t.ring - ratio * t.inner,
                                "It looks as if the two counts are swapped. The activators are in the inner zone."),
                        new Variant(
                                t -> ratio * t.inner - t.ring,
                                "The ratio is on the wrong count. It multiplies the inhibitors."),
                        new Variant(
                                t -> t.inner - Math.floor(ratio * t.ring + 1e-9),
                                "It looks as if ratio × inhibitors loses its decimals." + WHOLE_NUMBERS),
                        new Variant(
                                t -> t.inner - ratio * (t.ringSize - t.ring),
                                "It looks as if the inhibitors are the ring's off cells. Count those that are on.")));
    }

    private static Formula votes(double j1, double j2, double h) {
        ToDoubleFunction<Tally> near = t -> j1 * (2 * t.inner - t.innerSize);
        ToDoubleFunction<Tally> far = t -> j2 * (2 * t.ring - t.ringSize);
        ToDoubleFunction<Tally> both = t -> near.applyAsDouble(t) + far.applyAsDouble(t);
        return new Formula(
                t -> h + both.applyAsDouble(t),
                true,
                List.of(
                        new Variant(t -> h + both.applyAsDouble(t.withInnerInRing()), RING),
                        new Variant(both, "It looks as if the bias h is left out."),
                        new Variant(t -> both.applyAsDouble(t) - h, "The bias has the wrong sign: add h as it is."),
                        new Variant(
                                t -> both.applyAsDouble(t) + h * Math.abs(j2),
                                "The bias is too weak. If you multiply the sum to get whole numbers, multiply h too."),
                        new Variant(
                                t -> h + near.applyAsDouble(t),
                                "The ring has no effect, as if J2 were 0." + WHOLE_NUMBERS),
                        new Variant(
                                t -> h + near.applyAsDouble(t) + (int) (far.applyAsDouble(t) * (1 + 1e-12)),
                                "It looks as if J2 × ring votes loses its decimals." + WHOLE_NUMBERS),
                        new Variant(
                                t -> h + near.applyAsDouble(t) - far.applyAsDouble(t),
                                "The ring has the wrong sign. J2 is negative already, so add J2 × ring votes."),
                        new Variant(
                                t -> h + j1 * t.inner + j2 * t.ring,
                                "It looks as if cells that are off do not vote. Each of them counts −1.")));
    }

    @SuppressWarnings("NarrowCalculation") // One slip is to divide whole numbers.
    private static Formula shares(double bias) {
        ToDoubleFunction<Tally> gap = t -> (double) t.inner / t.innerSize - (double) t.outer() / t.outerSize();
        return new Formula(
                t -> gap.applyAsDouble(t) + bias,
                false,
                List.of(
                        new Variant(gap, "It looks as if the bias is left out."),
                        new Variant(
                                t -> t.inner - t.outer() + bias,
                                "It looks as if it compares counts, not shares. Divide each by its zone's size."),
                        new Variant(
                                t -> gap.applyAsDouble(t) - bias,
                                "The bias is on the wrong side: an outer bias is added to the outer share."),
                        new Variant(
                                t -> t.inner / t.innerSize - t.outer() / t.outerSize() + bias,
                                "The shares lose their decimals." + WHOLE_NUMBERS + " Put (double) in front."),
                        new Variant(
                                t -> (double) t.inner / t.innerSize - (double) t.ring / t.ringSize + bias,
                                "It looks as if the outer share is the ring's. The outer disc includes the inner cells.")));
    }

    /** Names the slip if it is a usual one, and works out the first wrong cell of the first outcome. */
    String explain(List<Outcome> outcomes, Slips ofAnyRule) {
        boolean onlyTiesAreWrong = true;
        Set<Double> coloursAtTies = new HashSet<>();
        String firstWrong = "";
        for (Outcome outcome : outcomes) {
            for (int y = 0; y < outcome.start().grid().height(); y++) {
                for (int x = 0; x < outcome.start().grid().width(); x++) {
                    double given = outcome.given().get(x, y);
                    boolean wrong = given != outcome.right().get(x, y);
                    if (balance(tally(outcome.start(), x, y), formula.balance) == 0) {
                        coloursAtTies.add(given);
                    } else if (wrong) {
                        onlyTiesAreWrong = false;
                    }
                    if (wrong && firstWrong.isEmpty()) {
                        firstWrong = worked(outcome, x, y);
                    }
                }
            }
        }
        // If every tie got the same colour, the student has no case for a tie, whatever else might fit.
        String advice = onlyTiesAreWrong && coloursAtTies.size() == 1 ? "" : ofAnyRule.explain(outcomes, slips());
        if (onlyTiesAreWrong && advice.isEmpty()) {
            advice = "Only ties go wrong: if the balance is exactly 0, a cell "
                    + (formula.staysAtZero ? "keeps its colour." : "turns off.")
                    + " If your code has that case, a double may have missed the 0. Then compute in whole numbers.";
        }
        return (advice + " " + firstWrong).strip();
    }

    private String worked(Outcome outcome, int x, int y) {
        Tally tally = tally(outcome.start(), x, y);
        return "The first cell that differs is (" + x + ", " + y + "), which was "
                + (outcome.start().get(x, y) > 0.5 ? "on" : "off") + ". In its inner zone, " + tally.inner + " of "
                + tally.innerSize + " cells are on. In its ring, " + tally.ring + " of " + tally.ringSize
                + " are on. That gives a balance of " + Text.rounded(balance(tally, formula.balance), 3)
                + ", so the cell should be " + (outcome.right().get(x, y) > 0.5 ? "on." : "off.");
    }

    private List<Slip> slips() {
        List<Slip> slips = new ArrayList<>();
        formula.slips.forEach(slip -> slips.add(new Slip(start -> step(start, slip.balance), slip.advice)));
        int reach = reach();
        for (Offsets loop : List.<Offsets>of(
                (dx, dy) -> dx < reach && dy < reach, (dx, dy) -> dx < reach, (dx, dy) -> dy < reach)) {
            slips.add(zones(
                    (dx, dy) -> loop.contains(dx, dy) && inner.contains(dx, dy),
                    (dx, dy) -> loop.contains(dx, dy) && outer.contains(dx, dy),
                    "It looks as if a loop stops one short: it needs <= " + reach + ", not < " + reach + "."));
        }
        String rim = "It looks as if the cells exactly on a zone's rim are left out. Compare with <=, not <.";
        slips.add(zones(withoutRim(inner), withoutRim(outer), rim));
        slips.add(zones(withoutRim(inner), outer::contains, rim));
        slips.add(zones(
                inner::contains,
                withoutRim(outer),
                rim + " And let the loops run from -" + reach + " to " + reach + "."));
        int a = (int) inner.radiusX();
        int b = (int) inner.radiusY();
        if (inner.isEllipse() && a > 0 && b > 0) {
            String boxy = "The inner ellipse has become a box." + WHOLE_NUMBERS;
            slips.add(zones((dx, dy) -> dx * dx / (a * a) + dy * dy / (b * b) <= 1, outer::contains, boxy));
            slips.add(zones((dx, dy) -> (dx / a) * (dx / a) + (dy / b) * (dy / b) <= 1, outer::contains, boxy));
        }
        return slips;
    }

    private static Offsets withoutRim(Neighbourhood zone) {
        return (zone.isEllipse() ? zone.withoutOutline() : zone.resized(Math.max(0, zone.radiusX() - 1)))::contains;
    }

    private Slip zones(Offsets near, Offsets far, String advice) {
        return new Slip(start -> step(start, near, far, formula.balance), advice);
    }

    private Field step(Field start, ToDoubleFunction<Tally> formulaUsed) {
        return step(start, inner::contains, outer::contains, formulaUsed);
    }

    private Field step(Field start, Offsets near, Offsets far, ToDoubleFunction<Tally> formulaUsed) {
        return Field.of(start.grid(), (x, y) -> {
            double balance = balance(tally(start, x, y, near, far), formulaUsed);
            return balance > 0 || (balance == 0 && formula.staysAtZero && start.get(x, y) > 0.5) ? 1 : 0;
        });
    }

    /** Exactly 0 at a tie, whatever rounding made of it. */
    private static double balance(Tally tally, ToDoubleFunction<Tally> formula) {
        double balance = tally.innerSize == 0 ? 0 : formula.applyAsDouble(tally);
        return Math.abs(balance) < 1e-9 ? 0 : balance;
    }

    private Tally tally(Field start, int x, int y) {
        return tally(start, x, y, inner::contains, outer::contains);
    }

    private Tally tally(Field start, int x, int y, Offsets near, Offsets far) {
        int[] on = new int[3];
        int[] all = new int[3];
        int reach = reach();
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                int zone = near.contains(dx, dy) ? 0 : far.contains(dx, dy) ? 1 : 2;
                all[zone]++;
                on[zone] += start.get(x + dx, y + dy) > 0.5 ? 1 : 0;
            }
        }
        return new Tally(on[0], all[0], on[1], all[1]);
    }

    private int reach() {
        return CloseUp.reach(inner, outer);
    }
}
