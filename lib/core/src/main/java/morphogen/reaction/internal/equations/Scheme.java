package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import morphogen.reaction.internal.stencil.Step;
import morphogen.reaction.internal.stencil.Term;
import org.jspecify.annotations.Nullable;

/** How equations become steps: the distance between cells, the stencil, and the method in time. */
public record Scheme(double spacing, boolean fivePoint, boolean rungeKutta) {
    /**
     * One step in time, taken in so many equal parts.
     *
     * @param values of the place, the parameters and the noise's weight: one number for all cells, or one for each
     * @param time t after so many whole steps and a share of another
     */
    public Step step(
            Parsed parsed,
            double timeStep,
            int parts,
            Function<String, double[]> values,
            DoubleBinaryOperator time,
            @Nullable Noise noise,
            double[] held) {
        double dt = timeStep / parts;
        int passes = rungeKutta ? 4 * parts : parts;
        List<String> chemicals = parsed.chemicals();
        int count = chemicals.size();
        List<Term> layers = new ArrayList<>();
        for (int i = 0; i < 3 * count; i++) {
            layers.add(new Term.Layer(i));
        }
        List<Term> next = new ArrayList<>();
        Function<String, Combination> meaning = name -> {
            if (chemicals.contains(name)) {
                return Combination.of(layers.get(chemicals.indexOf(name)));
            } else if (name.equals("t")) {
                return Combination.factor(new Term.Uniform(pass ->
                        time.applyAsDouble((double) Math.floorDiv(pass, passes), partsAt(pass % passes) / parts)));
            }
            double[] numbers = values.apply(name);
            Term value = numbers.length == 1 ? Combination.number(numbers[0]) : Term.of(numbers);
            // The effect of noise in a step must have a variance of dt over a cell's area.
            return name.equals("noise")
                    ? Combination.of(layers.get(count + next.size()))
                            .times(value)
                            .times(1 / (Math.sqrt(dt) * spacing))
                    : Combination.factor(value);
        };
        Differences differences = new Differences(meaning, spacing, fivePoint);
        for (Expression rate : parsed.rates()) {
            Combination change = differences.of(rate).times(dt);
            Term now = layers.get(next.size());
            // Where it diffuses, the chemical has a factor already, which can take in the 1 at no further loss.
            Term euler = rate.reach() > 0 ? Combination.of(now).plus(change).term() : now.plus(change.term());
            // Adding a constant rounds traces away, too.
            next.add(rungeKutta ? change.term() : change.hasConstantPart() ? euler : euler.flushed());
        }
        return rungeKutta ? new Step(stage(next, layers), passes, null, held) : new Step(next, passes, noise, held);
    }

    private double partsAt(long pass) {
        return rungeKutta ? (double) (pass >> 2) + ((pass & 3) == 0 ? 0 : (pass & 3) == 3 ? 1 : 0.5) : (double) pass;
    }

    /**
     * One of Runge-Kutta's four passes. Each chemical has three layers, which are equal between steps: where the rates
     * are taken, the step's start, and the sum so far.
     */
    private static List<Term> stage(List<Term> changes, List<Term> layers) {
        int count = changes.size();
        Term weight = byStage(1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0);
        Term ahead = byStage(0.5, 0.5, 1, 0);
        Term goingOn = byStage(1, 1, 1, 0);
        Term done = byStage(0, 0, 0, 1);
        Term[] next = new Term[3 * count];
        for (int i = 0; i < count; i++) {
            Term sum =
                    layers.get(2 * count + i).plus(changes.get(i).times(weight)).flushed();
            Term start = layers.get(count + i).times(goingOn).plus(sum.times(done));
            next[i] = start.plus(changes.get(i).times(ahead));
            next[count + i] = start;
            next[2 * count + i] = sum;
        }
        return List.of(next);
    }

    private static Term byStage(double... values) {
        return new Term.Uniform(pass -> values[(int) (pass & 3)]);
    }

    /** The layers that a step starts from. Its first ones are the chemicals. */
    public double[][] layers(double[][] chemicals) {
        double[][] layers = new double[(rungeKutta ? 3 : 1) * chemicals.length][];
        Arrays.setAll(layers, i -> chemicals[i % chemicals.length]);
        return layers;
    }
}
