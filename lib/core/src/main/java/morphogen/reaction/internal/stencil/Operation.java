package morphogen.reaction.internal.stencil;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The arithmetic that a loop can do. In lower case, each name is that of a method of vectors or of StrictMath. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold nothing.
public enum Operation {
    ADD((a, b) -> a + b),
    SUB((a, b) -> a - b),
    MUL((a, b) -> a * b),
    DIV((a, b) -> a / b),
    /** a + 4·b. The product is exact, so a fused multiply-add gives the same bits in one instruction. */
    ADD_FOUR_TIMES((a, b) -> a + 4 * b),
    NEG(a -> -a),
    ABS(a -> StrictMath.abs(a)),
    SQRT(StrictMath::sqrt),
    MIN((a, b) -> StrictMath.min(a, b)),
    MAX((a, b) -> StrictMath.max(a, b)),
    // From here on, vector instructions would give other bits, or there are none.
    POW(StrictMath::pow),
    EXP(StrictMath::exp),
    LOG(StrictMath::log),
    SIN(StrictMath::sin),
    COS(StrictMath::cos),
    TAN(StrictMath::tan),
    ASIN(StrictMath::asin),
    ACOS(StrictMath::acos),
    ATAN(StrictMath::atan),
    ATAN2(StrictMath::atan2),
    SINH(StrictMath::sinh),
    COSH(StrictMath::cosh),
    TANH(StrictMath::tanh),
    FLOOR(StrictMath::floor),
    SIGNUM(a -> StrictMath.signum(a)),
    // From here on, each is the method of Conditions with its name.
    BELOW(Conditions::below),
    UPTO(Conditions::upto),
    SAME(Conditions::same),
    UNLIKE(Conditions::unlike),
    AND(Conditions::and),
    OR(Conditions::or),
    WHEN(Conditions::when),
    UNLESS(Conditions::unless);

    private final int operands;
    private final DoubleBinaryOperator function;

    Operation(DoubleBinaryOperator function) {
        operands = 2;
        this.function = function;
    }

    Operation(DoubleUnaryOperator function) {
        operands = 1;
        this.function = (a, unused) -> function.applyAsDouble(a);
    }

    public int operands() {
        return operands;
    }

    /** An operation with one operand ignores the second. */
    public double apply(double a, double b) {
        return function.applyAsDouble(a, b);
    }

    /** Whether it is a part of an {@code if}. */
    public boolean isConditional() {
        return compareTo(BELOW) >= 0;
    }

    boolean hasVectorForm() {
        return compareTo(POW) < 0;
    }
}
