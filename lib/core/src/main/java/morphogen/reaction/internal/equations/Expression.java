package morphogen.reaction.internal.equations;

import java.util.List;
import java.util.function.Predicate;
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

    enum Along {
        X,
        Y,
        LAPLACIAN
    }

    default List<Expression> parts() {
        if (this instanceof Call call) {
            return call.operation.operands() == 1 ? List.of(call.first) : List.of(call.first, call.second);
        }
        return this instanceof Derivative derivative ? List.of(derivative.of) : List.of();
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

    /** How many cells away its value may look. */
    default int reach() {
        int reach = 0;
        for (Expression part : parts()) {
            reach = Math.max(reach, part.reach());
        }
        return this instanceof Derivative ? reach + 1 : reach;
    }
}
