package morphogen.reaction.internal.adaptive;

import java.util.Arrays;
import java.util.List;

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
    static Attempt attempt(RateLoops loops, Moment start, double h, double[] scales, boolean lookForStiffness) {
        double t = start.time();
        int count = scales.length;
        // The rule's usual table, rewritten so that each stage follows from the two before it.
        double[][] stages = loops.run(
                start,
                h / 3,
                List.of(
                        new RateLoops.Stage(2, h, t + h / 3, 0),
                        new RateLoops.Stage(2, h, t + 2 * h / 3, 0),
                        // The result of third order needs only this weighted mean of the two stages before.
                        new RateLoops.Stage(2 / 3.0, h / 9, t + h, 3 / 4.0)));
        double[][] values = Arrays.copyOf(stages, count);
        for (int c = 0; c < count; c++) {
            extrapolate(start.values()[c], values[c], 9 / 8.0);
        }
        Moment end = loops.at(t + h, values);
        double[][] thirdOrder = Arrays.copyOfRange(stages, count, 2 * count);
        double[] errors = new double[count];
        double[] sizes = new double[count];
        for (int c = 0; c < count; c++) {
            addRates(thirdOrder[c], start.rates()[c], end.rates()[c], h);
            errors[c] = Solver.largestGap(values[c], thirdOrder[c]);
            sizes[c] = Solver.largest(values[c]);
        }
        boolean stiff = lookForStiffness && isStiff(loops, end, thirdOrder, h, scales);
        loops.giveBack(thirdOrder);
        return new Attempt(end, errors, sizes, stiff);
    }

    /** Moves each value to so many times its distance from the start. */
    static void extrapolate(double[] start, double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] = start[i] + factor * (values[i] - start[i]);
        }
    }

    /** Turns the blend of two stages into the result of third order. */
    private static void addRates(double[] blend, double[] firstRates, double[] lastRates, double h) {
        double twelfth = h / 12;
        for (int i = 0; i < blend.length; i++) {
            blend[i] += twelfth * (firstRates[i] + 2 * lastRates[i]);
        }
    }

    /**
     * Compares the results of third and fourth order. The gap is the difference of their values, and the pull is h times
     * the difference of their rates. A strong pull against the gap means that errors fade quickly, so the equations are
     * stiff. A pull in another direction means that they oscillate.
     */
    private static boolean isStiff(RateLoops loops, Moment end, double[][] thirdOrder, double h, double[] scales) {
        Moment other = loops.at(end.time(), thirdOrder);
        double gaps = 0;
        double mixed = 0;
        double pulls = 0;
        for (int c = 0; c < scales.length; c++) {
            double unit = scales[c] > 0 ? 1 / scales[c] : 0;
            double[] values = end.values()[c];
            double[] rates = end.rates()[c];
            double[] otherValues = other.values()[c];
            double[] otherRates = other.rates()[c];
            for (int i = 0; i < values.length; i++) {
                double gap = unit * (values[i] - otherValues[i]);
                double pull = unit * h * (rates[i] - otherRates[i]);
                gaps += gap * gap;
                mixed += gap * pull;
                pulls += pull * pull;
            }
        }
        loops.giveBack(other.rates());
        double quickest = Math.sqrt(pulls / gaps);
        return quickest > NEARLY_UNSTABLE && mixed / gaps < -0.8 * quickest;
    }
}
