package morphogen.reaction.internal.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import morphogen.internal.Dice;

/**
 * A Runge-Kutta-Chebyshev step of second order. With s stages it is stable while its length times the quickest rate of
 * fading stays below 0.65·s². The stages follow the recurrence of the Chebyshev polynomials, and the result is a
 * weighted mean of the start and the last stage.
 */
final class Chebyshev {
    private static final double STABLE_PER_STAGE_SQUARED = 0.65;

    /** Rounding errors grow with the square of the number of stages. */
    private static final int MOST_STAGES = 1000;

    /** Without it, some ripples would neither grow nor fade. */
    private static final double DAMPING = 2 / 13.0;

    private static final int MOST_ITERATIONS = 30;

    private Chebyshev() {}

    static double longestStep(double quickestRate) {
        return STABLE_PER_STAGE_SQUARED * MOST_STAGES * MOST_STAGES / quickestRate;
    }

    static Attempt attempt(RateLoops loops, Moment start, double h, double quickestRate) {
        // Two stages would be the trapezoidal rule for a term in t, and the error estimate could not tell them apart.
        int s = Math.max(3, 1 + (int) Math.sqrt(1 + h * quickestRate / STABLE_PER_STAGE_SQUARED));
        double w0 = 1 + DAMPING / (s * s);
        // The Chebyshev polynomials at w0, with their first and second derivatives.
        double[] value = new double[s + 1];
        double[] slope = new double[s + 1];
        double[] bend = new double[s + 1];
        value[0] = 1;
        value[1] = w0;
        slope[1] = 1;
        for (int j = 2; j <= s; j++) {
            value[j] = 2 * w0 * value[j - 1] - value[j - 2];
            slope[j] = 2 * w0 * slope[j - 1] - slope[j - 2] + 2 * value[j - 1];
            bend[j] = 2 * w0 * bend[j - 1] - bend[j - 2] + 4 * slope[j - 1];
        }
        double reach = h * slope[s] / bend[s];
        List<RateLoops.Stage> stages = new ArrayList<>();
        for (int j = 2; j <= s; j++) {
            stages.add(new RateLoops.Stage(
                    -value[j - 2] / value[j],
                    2 * reach * value[j - 1] / value[j],
                    start.time() + reach * slope[j - 1] / value[j - 1],
                    0));
        }
        double[][] last = loops.run(start, reach / w0, stages);
        int count = start.values().length;
        double[][] values = Arrays.copyOf(last, count);
        loops.giveBack(Arrays.copyOfRange(last, count, 2 * count));
        for (int c = 0; c < count; c++) {
            RungeKutta.extrapolate(start.values()[c], values[c], value[s] * bend[s] / (slope[s] * slope[s]));
        }
        Moment end = loops.at(start.time() + h, values);
        double[] errors = new double[count];
        Arrays.setAll(errors, c -> largestError(start, end, c, h));
        return new Attempt(
                end, errors, Arrays.stream(values).mapToDouble(Solver::largest).toArray(), false);
    }

    /** How far the step is from the trapezoidal rule, which is of second order too. */
    private static double largestError(Moment start, Moment end, int chemical, double h) {
        double[] before = start.values()[chemical];
        double[] after = end.values()[chemical];
        double[] firstRates = start.rates()[chemical];
        double[] lastRates = end.rates()[chemical];
        double largest = 0;
        for (int i = 0; i < before.length; i++) {
            double here = Math.abs(after[i] - before[i] - h / 2 * (firstRates[i] + lastRates[i]));
            largest = Solver.larger(largest, here);
        }
        return largest;
    }

    /**
     * The quickest rate at which a small disturbance changes, with a margin for safety. It is found by power iteration:
     * a random disturbance is replaced by the change that it makes in the rates, until its quickest part is all that is
     * left.
     */
    static double quickestRate(RateLoops loops, Moment now, double[] scales) {
        int cells = now.values()[0].length;
        Dice dice = new Dice(1);
        double[][] push = new double[scales.length][cells];
        for (double[] chemical : push) {
            Arrays.setAll(chemical, i -> dice.nextDouble() - 0.5);
        }
        double length = Math.sqrt(scales.length * (cells / 12.0));
        double rate = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double small = 1e-8 * Math.sqrt(cells);
            for (int c = 0; c < scales.length; c++) {
                double factor = small * scales[c] / length;
                for (int i = 0; i < cells; i++) {
                    push[c][i] = now.values()[c][i] + factor * push[c][i];
                }
            }
            push = loops.at(now.time(), push).rates();
            double squares = 0;
            for (int c = 0; c < scales.length; c++) {
                double factor = scales[c] > 0 ? 1 / scales[c] : 0;
                for (int i = 0; i < cells; i++) {
                    push[c][i] = factor * (push[c][i] - now.rates()[c][i]);
                    squares += push[c][i] * push[c][i];
                }
            }
            length = Math.sqrt(squares);
            if (!Double.isFinite(length)) {
                break;
            }
            double before = rate;
            rate = length / small;
            if (rate == 0 || (iteration >= 5 && Math.abs(rate - before) < 0.015 * rate)) {
                break;
            }
        }
        return 1.15 * rate;
    }
}
