package morphogen.reaction.internal.equations;

import java.util.List;

/** Equations without space, as in a stirred beaker, and their steady states with the most telling one first. */
public record Stirred(Linearised equations, List<SteadyState> states) {
    public static Stirred of(Linearised equations, List<Double> guess) {
        return new Stirred(equations, SteadyStates.find(equations, guess));
    }

    public double[] rates(double... values) {
        return equations.at(values, 0, 0).rates();
    }

    /** For each rate, its slope with respect to each chemical. */
    public double[][] slopes(double... values) {
        return equations.at(values, 0, 0).matrix();
    }
}
