package morphogen.reaction.internal.equations;

import static morphogen.reaction.internal.equations.Combination.ONE;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Literal;
import morphogen.reaction.internal.equations.Expression.Name;
import morphogen.reaction.internal.stencil.Operation;
import morphogen.reaction.internal.stencil.Term;

/** Turns expressions into terms on a grid, with differences between cells for their derivatives. */
final class Differences {
    private static final int HIGHEST_MULTIPLIED_POWER = 16;

    private final Function<String, Combination> meaning;
    private final double spacing;
    private final boolean fivePoint;

    // What two equations have in common is computed once.
    private final Map<Expression, Combination> known = new HashMap<>();
    private final IdentityHashMap<Term, IdentityHashMap<Term, Term>> products = new IdentityHashMap<>();

    Differences(Function<String, Combination> meaning, double spacing, boolean fivePoint) {
        this.meaning = meaning;
        this.spacing = spacing;
        this.fivePoint = fivePoint;
    }

    Combination of(Expression part) {
        Combination result = known.get(part);
        if (result != null) {
            return result;
        } else if (part instanceof Literal literal) {
            result = Combination.factor(Combination.number(literal.value()));
        } else if (part instanceof Name name) {
            result = meaning.apply(name.name());
        } else if (part instanceof Call call) {
            result = call(call, this::of);
        } else {
            result = derivative((Derivative) part);
        }
        // Each equation has noise of its own.
        if (!part.has(new Name("noise")::equals)) {
            known.put(part, result);
        }
        return result;
    }

    private Combination call(Call call, Function<Expression, Combination> operand) {
        Operation operation = call.operation();
        Combination a = operand.apply(call.first());
        Combination b = operation.operands() == 1 ? a : operand.apply(call.second());
        if (a.isFactor() && b.isFactor()) {
            return Combination.factor(Combination.computed(operation, a.term(), b.term()));
        }
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUB -> a.plus(b.negated());
            case NEG -> a.negated();
            case MUL -> product(a, b);
            case DIV ->
                b.isFactor()
                        ? a.times(Combination.computed(Operation.DIV, ONE, b.term()))
                        : Combination.of(new Term.Computed(operation, a.inner(), b.term()))
                                .times(a.outerFactor());
            case POW -> power(a, b, literal(call.second()));
            default -> Combination.of(new Term.Computed(operation, a.term(), b.term()));
        };
    }

    private Combination product(Combination a, Combination b) {
        if (a.isFactor() || b.isFactor()) {
            return a.isFactor() ? b.times(a.term()) : a.times(b.term());
        }
        Term product = products.computeIfAbsent(a.inner(), first -> new IdentityHashMap<>())
                .computeIfAbsent(b.inner(), a.inner()::times);
        return Combination.of(product).times(Combination.product(a.outerFactor(), b.outerFactor()));
    }

    /** The typed exponent is NaN unless it is a plain number. */
    private Combination power(Combination base, Combination exponent, double typed) {
        if (typed == 0.5) {
            return Combination.of(new Term.Computed(Operation.SQRT, base.term(), base.term()));
        } else if (typed != Math.rint(typed) || typed == 0 || Math.abs(typed) > HIGHEST_MULTIPLIED_POWER) {
            return Combination.of(new Term.Computed(Operation.POW, base.term(), exponent.term()));
        }
        Combination whole = Combination.of(base.term());
        Combination power = whole;
        int count = (int) Math.abs(typed);
        for (int bit = Integer.highestOneBit(count) / 2; bit > 0; bit /= 2) {
            power = product(power, power);
            power = (count & bit) == 0 ? power : product(power, whole);
        }
        return typed > 0 ? power : Combination.of(new Term.Computed(Operation.DIV, ONE, power.term()));
    }

    private static double literal(Expression part) {
        if (part instanceof Call call && call.operation() == Operation.NEG) {
            return -literal(call.first());
        }
        return part instanceof Literal literal ? literal.value() : Double.NaN;
    }

    private Combination derivative(Derivative derivative) {
        Along along = derivative.along();
        int dx = along == Along.X ? 1 : 0;
        if (along == Along.LAPLACIAN) {
            return laplacian(of(derivative.of()).term());
        } else if (derivative.of().hasDerivative(along)) {
            // A flux. Taken from cell to cell, it would leave odd and even cells unaware of each other.
            Term flux = halfway(derivative.of(), along).term();
            return Combination.of(flux.minus(flux.at(-dx, dx - 1))).times(1 / spacing);
        }
        Term term = of(derivative.of()).term();
        return Combination.of(term.at(dx, 1 - dx).minus(term.at(-dx, dx - 1))).times(0.5 / spacing);
    }

    private Combination laplacian(Term term) {
        Term around = fivePoint
                ? term.at(-1, 0).plus(term.at(1, 0)).plus(term.at(0, -1).plus(term.at(0, 1)))
                : term.block();
        return Combination.of(around)
                .plus(Combination.of(term).times(fivePoint ? -4 : -36))
                .times(1 / ((fivePoint ? 1 : 6) * spacing * spacing));
    }

    /** The value halfway to the next cell. */
    private Combination halfway(Expression part, Along along) {
        int dx = along == Along.X ? 1 : 0;
        if (part instanceof Derivative slope && slope.along() == along) {
            Term term = of(slope.of()).term();
            return Combination.of(term.at(dx, 1 - dx).minus(term)).times(1 / spacing);
        } else if (part instanceof Call call && part.hasDerivative(along)) {
            return call(call, operand -> halfway(operand, along));
        }
        Term term = of(part).term();
        return term instanceof Term.Uniform
                ? of(part)
                : Combination.of(term.at(dx, 1 - dx).plus(term)).times(0.5);
    }
}
