package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.List;
import morphogen.internal.Text;
import org.apache.commons.math3.complex.Complex;

/**
 * How long a step may be near one state, from the eigenvalues of the waves that the grid can hold.
 *
 * @param dimensions along how many of x and y the grid has more than one cell
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TimeSteps(Scheme scheme, int dimensions, Linearised equations, double[] state) {
    /** Euler's method lets every undamped wave grow. This is how much is put up with, for each radian that it turns. */
    private static final double FALSE_GROWTH = 0.002;

    private static final int SAMPLES = 4;

    /** The longest step at which no wave grows that should not. */
    public double stable() {
        boolean directed = equations.parsed().hasDirections();
        double limit = Double.POSITIVE_INFINITY;
        for (Modes modes : waves(directed ? 2 / scheme.spacing() : finest())) {
            for (int m = 0; m < modes.growth().length; m++) {
                double size = modes.size(m);
                double damping = Math.min(1, Math.abs(modes.growth()[m]) / size + FALSE_GROWTH);
                if (size > 0) {
                    limit = Math.min(limit, (scheme.rungeKutta() ? 2.6 : 2 * damping) / size);
                }
            }
        }
        return limit;
    }

    /** Whether steps this long make a wave grow, by 1% or more each, that should not. */
    public boolean ripples(double dt) {
        // With directions, this errs on the mild side: a first derivative sees no wave as steeper than that.
        for (Modes modes : waves(equations.parsed().hasDirections() ? 1 / scheme.spacing() : finest())) {
            for (int m = 0; m < modes.growth().length; m++) {
                Complex z = new Complex(modes.growth()[m] * dt, modes.turning()[m] * dt);
                Complex factor = Complex.ONE;
                for (int order = scheme.rungeKutta() ? 4 : 1; order > 0; order--) {
                    factor = factor.multiply(z).divide(order).add(1);
                }
                if (z.getReal() <= 1e-9 && factor.abs() > 1.01) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Waves from the uniform one up to a wave number, in all directions if those matter. */
    private List<Modes> waves(double most) {
        List<Modes> waves = new ArrayList<>();
        int sideways = equations.parsed().hasDirections() && dimensions > 0 ? SAMPLES : 0;
        for (int i = 0; i <= (dimensions > 0 ? SAMPLES : 0); i++) {
            for (int j = -sideways; j <= sideways; j++) {
                waves.add(Modes.of(equations
                        .at(state, i * most / SAMPLES, j * most / SAMPLES)
                        .matrix()));
            }
        }
        return waves;
    }

    /** A step that follows the reaction closely: Euler's method is then off by about 1% for each factor of e. */
    public double accurate() {
        Modes modes = Modes.of(equations.at(state, 0, 0).matrix());
        double quickest = 0;
        for (int m = 0; m < state.length; m++) {
            quickest = Math.max(quickest, modes.size(m));
        }
        return (scheme.rungeKutta() ? 0.2 : 0.02) / quickest;
    }

    /** Beyond this step, diffusion surely makes the finest ripples grow. Infinite where that cannot be told. */
    public double hopeless() {
        if (equations.parsed().hasDirections()) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] whole = equations.at(state, finest(), 0).matrix();
        double[][] spreading = equations.at(state, 0, 0).matrix();
        for (int i = 0; i < state.length * state.length; i++) {
            spreading[i / state.length][i % state.length] -= whole[i / state.length][i % state.length];
        }
        double damping = Modes.of(spreading).rate();
        double net = 0;
        for (double growth : Modes.of(whole).growth()) {
            net = Math.max(net, -growth);
        }
        return damping > 0 ? (scheme.rungeKutta() ? 2.786 : 2) / Math.min(damping, net) : Double.POSITIVE_INFINITY;
    }

    /** The wave number on which the true ∇² acts as the stencil does on a chessboard. */
    private double finest() {
        return Math.sqrt(dimensions == 2 && !scheme.fivePoint() ? 16 / 3.0 : 4 * dimensions) / scheme.spacing();
    }

    /** The largest of 1, 1.25, 2, 2.5, 4, 5 and 8 times a power of ten that is no more. These divide round times. */
    public static double roundedDown(double dt) {
        var decimal = Text.decimal(Math.max(1e-300, dt * (1 + 1e-9)));
        int exponent = decimal.precision() - decimal.scale() - 1;
        double leading = decimal.scaleByPowerOfTen(-exponent).doubleValue();
        double best = 1;
        for (double round : new double[] {1.25, 2, 2.5, 4, 5, 8}) {
            best = round <= leading ? round : best;
        }
        return Text.decimal(best).scaleByPowerOfTen(exponent).doubleValue();
    }
}
