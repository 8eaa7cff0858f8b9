package morphogen.reaction.internal.adaptive;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Kutta's three-eighths rule, of fourth order. With the rates at the step's end it also gives a result of third order,
 * and the difference between the two estimates the error. Unlike the classic rule it looks at four different times, so
 * it also notices a rate that changes with t alone.
 */
final class RungeKutta {
    /** A step is stable while its length times the quickest rate of fading stays below 2.79. This is near that limit. */
    private static final double NEARLY_UNSTABLE = 2;

    private RungeKutta() {}

    /** Tries one step of length h. The scales give a typical size for each chemical, so that their units do not matter. */
    static @Nullable Attempt attempt(RateLoops loops, Moment start, double h, double[] scales) {
        double t = start.time();
        int count = scales.length;
        // The rule's usual table, rewritten so that each stage follows from the two before it.
        double[][] stages = loops.run(
                start.values(),
                List.of(
                        new RateLoops.Stage(0, h / 3, t),
                        new RateLoops.Stage(2, h, t + h / 3),
                        new RateLoops.Stage(2, h, t + 2 * h / 3),
                        new RateLoops.Stage(2 / 3.0, h / 9, t + h)),
                3);
        if (stages == null) {
            return null;
        }
        double[][] values = Arrays.copyOf(stages, count);
        for (int c = 0; c < count; c++) {
            extrapolate(start.values()[c], values[c], 9 / 8.0);
        }
        Moment end = loops.at(t + h, values);
        if (end == null) {
            return null;
        }
        double[] errors = new double[count];
        double[] sizes = new double[count];
        double[] products = new double[3];
        for (int c = 0; c < count; c++) {
            double[] sums = compare(start, end, c, stages[count + c], stages[2 * count + c], h);
            errors[c] = sums[3];
            sizes[c] = sums[4];
            for (int i = 0; i < 3 && scales[c] > 0; i++) {
                products[i] += sums[i] / scales[c] / scales[c];
            }
        }
        double quickest = Math.sqrt(products[2] / products[0]);
        return new Attempt(
                end, errors, sizes, quickest > NEARLY_UNSTABLE && products[1] / products[0] < -0.8 * quickest);
    }

    /** Moves each value to so many times its distance from the start. */
    static void extrapolate(double[] start, double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] = start[i] + factor * (values[i] - start[i]);
        }
    }

    /**
     * The fourth stage and the result stand for the same time, so the gap between their rates, over the gap between
     * their values, shows how quickly errors fade. This gives the sums of gap², gap × pull and pull², where the pull is
     * h times the gap in the rates, and then the largest error and the largest value.
     */
    private static double[] compare(Moment start, Moment end, int chemical, double[] fourth, double[] third, double h) {
        double[] before = start.values()[chemical];
        double[] after = end.values()[chemical];
        double[] firstRates = start.rates()[chemical];
        double[] lastRates = end.rates()[chemical];
        double gaps = 0;
        double mixed = 0;
        double pulls = 0;
        double error = 0;
        double size = 0;
        for (int i = 0; i < before.length; i++) {
            double rise = fourth[i] - before[i];
            double byFourthRates = 8 * (after[i] - before[i]) - 6 * (third[i] - before[i]) - 3 * rise;
            double gap = after[i] - fourth[i];
            double pull = h * lastRates[i] - byFourthRates;
            gaps += gap * gap;
            mixed += gap * pull;
            pulls += pull * pull;
            double here = Math.abs(3 * (rise + byFourthRates) - h * (2 * firstRates[i] + 4 * lastRates[i]));
            if (here > error) {
                error = here;
            }
            if (Math.abs(after[i]) > size) {
                size = Math.abs(after[i]);
            }
        }
        return new double[] {gaps, mixed, pulls, error / 24, size};
    }
}
