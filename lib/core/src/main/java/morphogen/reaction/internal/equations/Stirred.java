package morphogen.reaction.internal.equations;

import java.util.List;
import morphogen.internal.Cache;

/** Equations without space, as in a stirred beaker, and their steady states with the most telling one first. */
public record Stirred(Linearised equations, List<SteadyState> states) {
    /** The search takes milliseconds, and the trials of a sweep often have the same equations. */
    private static final Cache<Found> KEPT = new Cache<>(8);

    private record Found(List<Double> guess, Stirred stirred) {}

    public static Stirred of(Linearised equations, List<Double> guess) {
        return KEPT.get(
                        known -> known.stirred.equations.equals(equations) && known.guess.equals(guess),
                        () -> new Found(guess, new Stirred(equations, SteadyStates.find(equations, guess))))
                .stirred;
    }

    public double[] rates(double... values) {
        return equations.at(values, 0, 0).rates();
    }

    /** For each rate, its slope with respect to each chemical. */
    public double[][] slopes(double... values) {
        return equations.at(values, 0, 0).matrix();
    }
}
