package morphogen.reaction.internal.equations;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import morphogen.reaction.internal.stencil.Operation;

/** The right side of an equation, or a part of it. */
public sealed interface Expression {
    record Literal(double value) implements Expression {}

    /** A chemical, a parameter, or one of x, y, t, pi and noise. */
    record Name(String name) implements Expression {}

    /** An operation with one operand has it twice. */
    record Call(Operation operation, Expression first, Expression second) implements Expression {
        // A record's own would visit the one operand twice, at every level.
        @Override
        public boolean equals(Object other) {
            return other instanceof Call call && operation == call.operation && parts().equals(call.parts());
        }

        @Override
        public int hashCode() {
            return 31 * parts().hashCode() + operation.hashCode();
        }
    }

    record Derivative(Along along, Expression of) implements Expression {}

    /** div(coefficient · grad(potential)). */
    record Divergence(Expression coefficient, Expression potential) implements Expression {}

    enum Along {
        X,
        Y,
        LAPLACIAN
    }

    default List<Expression> parts() {
        if (this instanceof Call call) {
            return call.operation.operands() == 1 ? List.of(call.first) : List.of(call.first, call.second);
        }
        if (this instanceof Divergence divergence) {
            return List.of(divergence.coefficient, divergence.potential);
        }
        return this instanceof Derivative derivative ? List.of(derivative.of) : List.of();
    }

    /** The same with each of its own parts changed. */
    default Expression withParts(UnaryOperator<Expression> change) {
        if (this instanceof Call call) {
            Expression first = change.apply(call.first);
            return new Call(call.operation, first, call.operation.operands() == 1 ? first : change.apply(call.second));
        } else if (this instanceof Divergence divergence) {
            return new Divergence(change.apply(divergence.coefficient), change.apply(divergence.potential));
        }
        return this instanceof Derivative derivative
                ? new Derivative(derivative.along, change.apply(derivative.of))
                : this;
    }

    default boolean hasAny(Collection<String> names) {
        return has(part -> part instanceof Name name && names.contains(name.name));
    }

    /** What is left of a product when one factor with this name is taken out, if it has such a factor. */
    default Optional<Expression> withoutFactor(String name) {
        if (equals(new Name(name))) {
            return Optional.of(new Literal(1));
        }
        if (!(this instanceof Call call)) {
            return Optional.empty();
        }
        Optional<Expression> first = call.first.withoutFactor(name);
        return switch (call.operation) {
            case NEG -> first.map(rest -> new Call(Operation.NEG, rest, rest));
            case DIV -> first.map(rest -> new Call(Operation.DIV, rest, call.second));
            case MUL ->
                first.<Expression>map(rest -> new Call(Operation.MUL, rest, call.second))
                        .or(() ->
                                call.second.withoutFactor(name).map(rest -> new Call(Operation.MUL, call.first, rest)));
            case POW ->
                call.first.equals(new Name(name)) && call.second instanceof Literal power && power.value > 1
                        ? Optional.of(new Call(Operation.POW, call.first, new Literal(power.value - 1)))
                        : Optional.empty();
            default -> Optional.empty();
        };
    }

    /** Whether this or any part of it passes a test. */
    default boolean has(Predicate<Expression> test) {
        if (test.test(this)) {
            return true;
        }
        for (Expression part : parts()) {
            if (part.has(test)) {
                return true;
            }
        }
        return false;
    }

    default boolean hasDerivative(Along along) {
        return has(part -> part instanceof Derivative derivative && derivative.along == along);
    }

    /** Whether every use of a name is a factor directly before a derivative, like the D in D*lap(u). */
    default boolean hasOnlyBeforeDerivatives(String name) {
        if (this instanceof Call call
                && call.operation == Operation.MUL
                && call.first instanceof Name
                && call.second instanceof Derivative) {
            return call.second.hasOnlyBeforeDerivatives(name);
        }
        return !(this instanceof Name own && own.name.equals(name))
                && parts().stream().allMatch(part -> part.hasOnlyBeforeDerivatives(name));
    }

    /** How many cells away its value may look. */
    default int reach() {
        int reach = 0;
        for (Expression part : parts()) {
            reach = Math.max(reach, part.reach());
        }
        return this instanceof Derivative || this instanceof Divergence ? reach + 1 : reach;
    }
}
