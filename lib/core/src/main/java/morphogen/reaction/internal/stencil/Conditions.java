package morphogen.reaction.internal.stencil;

/**
 * The parts of an {@code if}, as arithmetic. A condition is 1 where it holds and 0 where it does not. A comparison with
 * NaN gives NaN, so that a fault cannot hide inside a condition.
 */
final class Conditions {
    private Conditions() {}

    private static double truth(boolean holds, double a, double b) {
        return holds ? 1 : Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : 0;
    }

    static double below(double a, double b) {
        return truth(a < b, a, b);
    }

    static double upto(double a, double b) {
        return truth(a <= b, a, b);
    }

    static double same(double a, double b) {
        return truth(a == b, a, b);
    }

    static double unlike(double a, double b) {
        return 1 - same(a, b);
    }

    static double and(double a, double b) {
        return a == 0 ? 0 : a * b;
    }

    static double or(double a, double b) {
        return a == 1 ? 1 : a + b;
    }

    /** The value where the condition holds, and 0 elsewhere, even if the value is not finite there. */
    static double when(double condition, double value) {
        return condition == 0 ? 0 : condition * value;
    }

    static double unless(double condition, double value) {
        return when(1 - condition, value);
    }
}
