package morphogen.reaction.internal.equations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Literal;
import morphogen.reaction.internal.equations.Expression.Name;
import morphogen.reaction.internal.stencil.Operation;

/**
 * Equations near a uniform state: their rates there, and how those answer a small wave. The derivatives are exact, by
 * the chain rule.
 *
 * @param values of everything but the chemicals
 */
public record Linearised(Parsed parsed, Map<String, Double> values) {
    /** The slopes are with respect to a wave in each chemical: first all the real parts, then the imaginary ones. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sloped(double value, double[] slopes) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Response(double[] rates, double[][] matrix) {}

    /**
     * The matrix by which a wave with these wave numbers changes. Where it is complex, as with a drift, it is the real
     * matrix of twice the size that has the same eigenvalues and their conjugates.
     */
    Response at(double[] state, double kx, double ky) {
        int n = state.length;
        boolean complex = (kx != 0 || ky != 0) && parsed.hasDirections();
        double[] rates = new double[n];
        // Java makes the rows of a small matrix much more quickly one by one.
        double[][] matrix = new double[complex ? 2 * n : n][];
        Arrays.setAll(matrix, row -> new double[matrix.length]);
        List<String> chemicals = parsed.chemicals();
        for (int i = 0; i < n; i++) {
            Sloped rate = of(parsed.rates().get(i), chemicals, state, kx, ky);
            rates[i] = rate.value;
            System.arraycopy(rate.slopes, 0, matrix[i], 0, matrix.length);
            for (int j = 0; complex && j < n; j++) {
                matrix[n + i][j] = -rate.slopes[n + j];
                matrix[n + i][n + j] = rate.slopes[j];
            }
        }
        return new Response(rates, matrix);
    }

    /** The same equations with each rate of diffusion set to 1. In a uniform state, those rates make no difference. */
    Linearised withDiffusionRatesOfOne() {
        Map<String, Double> changed = new HashMap<>(values);
        parsed.diffusionRates().forEach(name -> changed.put(name, 1.0));
        return new Linearised(parsed, changed);
    }

    /** The first operation that makes finite numbers into one that is not, and its chemical's index. */
    public Optional<Map.Entry<Operation, Integer>> fault(double[] state) {
        for (int i = 0; i < state.length; i++) {
            Expression part = parsed.rates().get(i);
            Optional<Expression> deeper = Optional.of(part).filter(whole -> !isFinite(whole, state));
            while (deeper.isPresent()) {
                part = deeper.get();
                // A branch of an if that is not taken gives 0, so the search never goes into it.
                deeper = part.parts().stream()
                        .filter(each -> !isFinite(each, state))
                        .findFirst();
            }
            // Derivatives count as 0 here, so they would be blamed falsely.
            if (part instanceof Call call && !isFinite(call, state) && call.reach() == 0) {
                return Optional.of(Map.entry(call.operation(), i));
            }
        }
        return Optional.empty();
    }

    private boolean isFinite(Expression part, double[] state) {
        return Double.isFinite(of(part, parsed.chemicals(), state, 0, 0).value);
    }

    private Sloped of(Expression part, List<String> chemicals, double[] state, double kx, double ky) {
        int n = state.length;
        double[] slopes = new double[2 * n];
        if (part instanceof Literal literal) {
            return new Sloped(literal.value(), slopes);
        } else if (part instanceof Name name) {
            int index = chemicals.indexOf(name.name());
            if (index < 0) {
                return new Sloped(Objects.requireNonNull(values.get(name.name())), slopes);
            }
            slopes[index] = 1;
            return new Sloped(state[index], slopes);
        } else if (part instanceof Derivative derivative) {
            // On a wave, ∇² is a factor of −k², and a first derivative one of i·k.
            double[] inner = of(derivative.of(), chemicals, state, kx, ky).slopes;
            double real = derivative.along() == Expression.Along.LAPLACIAN ? -(kx * kx + ky * ky) : 0;
            double imaginary = switch (derivative.along()) {
                case X -> kx;
                case Y -> ky;
                case LAPLACIAN -> 0;
            };
            for (int j = 0; j < n; j++) {
                slopes[j] = real * inner[j] - imaginary * inner[n + j];
                slopes[n + j] = real * inner[n + j] + imaginary * inner[j];
            }
            return new Sloped(0, slopes);
        } else if (part instanceof Expression.Divergence flow) {
            // In a uniform state the gradient is 0, so only the wave in the potential counts.
            double factor = -(kx * kx + ky * ky) * of(flow.coefficient(), chemicals, state, kx, ky).value;
            double[] inner = of(flow.potential(), chemicals, state, kx, ky).slopes;
            Arrays.setAll(slopes, j -> factor == 0 ? 0 : factor * inner[j]);
            return new Sloped(0, slopes);
        }
        Call call = (Call) part;
        Operation operation = call.operation();
        Sloped a = of(call.first(), chemicals, state, kx, ky);
        Sloped b = operation.operands() == 1 ? a : of(call.second(), chemicals, state, kx, ky);
        double value = operation.apply(a.value, b.value);
        if (operation.isConditional()) {
            // Away from its switching point, a condition is constant.
            boolean chosen =
                    (operation == Operation.WHEN && a.value == 1) || (operation == Operation.UNLESS && a.value == 0);
            return new Sloped(value, chosen ? b.slopes : slopes);
        }
        for (int j = 0; j < slopes.length; j++) {
            // What does not change adds nothing, even where the function has no slope.
            if (a.slopes[j] != 0) {
                slopes[j] += a.slopes[j] * byFirst(operation, a.value, b.value, value);
            }
            if (b.slopes[j] != 0 && operation.operands() == 2) {
                slopes[j] += b.slopes[j] * bySecond(operation, a.value, b.value, value);
            }
        }
        return new Sloped(value, slopes);
    }

    private static double byFirst(Operation operation, double a, double b, double value) {
        return switch (operation) {
            case ADD, SUB, ADD_FOUR_TIMES -> 1;
            case NEG -> -1;
            case MUL -> b;
            case DIV -> 1 / b;
            case ABS -> Math.signum(a);
            case SQRT -> 0.5 / value;
            case MIN, MAX -> value == a ? 1 : 0;
            case POW -> b == 0 ? 0 : b * StrictMath.pow(a, b - 1);
            case EXP -> value;
            case LOG -> 1 / a;
            case SIN -> StrictMath.cos(a);
            case COS -> -StrictMath.sin(a);
            case TAN -> 1 + value * value;
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case ATAN2 -> b / (a * a + b * b);
            case SINH -> StrictMath.cosh(a);
            case COSH -> StrictMath.sinh(a);
            case TANH -> 1 - value * value;
            case FLOOR, SIGNUM, BELOW, UPTO, SAME, UNLIKE, AND, OR, WHEN, UNLESS -> 0;
        };
    }

    private static double bySecond(Operation operation, double a, double b, double value) {
        return switch (operation) {
            case ADD -> 1;
            case SUB -> -1;
            case MUL -> a;
            case DIV -> -value / b;
            case MIN, MAX -> value == a ? 0 : 1;
            case POW -> value * StrictMath.log(a);
            case ATAN2 -> -a / (a * a + b * b);
            default -> throw new AssertionError(operation);
        };
    }
}
