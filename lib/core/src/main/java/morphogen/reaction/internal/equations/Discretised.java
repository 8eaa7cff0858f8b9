package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import morphogen.reaction.internal.stencil.Step;
import morphogen.reaction.internal.stencil.Term;
import org.jspecify.annotations.Nullable;

/**
 * Equations in a space, ready to be turned into passes of the stencil engine.
 *
 * @param values of the place, the parameters and the noise's weight: one number for all cells, or one for each
 */
public record Discretised(Parsed parsed, Scheme scheme, Walls walls, Function<String, double[]> values) {
    /** The numbers by which a pass makes the next stage from the last two, and the time at which it takes the rates. */
    public interface Recurrence {
        /** The weight of the stage before the last. The last stage has 1 minus this. */
        double weightOfEarlier(int pass);

        /** The time for which the rates act. */
        double span(int pass);

        double time(int pass);

        /** A pass also keeps a weighted mean of the last stage and the one before. This is the earlier one's weight. */
        double blend(int pass);
    }

    private int count() {
        return parsed.chemicals().size();
    }

    private static List<Term> layers(int count) {
        return IntStream.range(0, count).<Term>mapToObj(Term.Layer::new).toList();
    }

    /** The rates of the chemicals, which are the first layers. Their noise is in the layers after them. */
    private List<Combination> rates(List<Term> layers, Term time, double dt) {
        List<String> chemicals = parsed.chemicals();
        List<Combination> rates = new ArrayList<>();
        Function<String, Combination> meaning = name -> {
            if (chemicals.contains(name)) {
                return Combination.of(layers.get(chemicals.indexOf(name)));
            } else if (name.equals("t")) {
                return Combination.factor(time);
            }
            double[] numbers = values.apply(name);
            Term value = numbers.length == 1 ? Combination.number(numbers[0]) : Term.of(numbers);
            // The effect of noise in a step must have a variance of dt over a cell's area.
            return name.equals("noise")
                    ? Combination.of(layers.get(count() + rates.size()))
                            .times(value)
                            .times(1 / (Math.sqrt(dt) * scheme.spacing()))
                    : Combination.factor(value);
        };
        Differences differences = new Differences(meaning, scheme.spacing(), scheme.fivePoint(), chemicals, walls);
        for (Expression rate : parsed.rates()) {
            rates.add(differences.rate(rate, rates.size()));
        }
        return rates;
    }

    /**
     * One step of Euler's method or of Runge-Kutta's, taken in so many equal parts.
     *
     * @param time t after so many whole steps and a share of another
     */
    public Step fixedStep(double timeStep, int parts, DoubleBinaryOperator time, @Nullable Noise noise) {
        double dt = timeStep / parts;
        int passes = scheme.rungeKutta() ? 4 * parts : parts;
        List<Term> layers = layers(3 * count());
        Term now = new Term.Uniform(
                pass -> time.applyAsDouble((double) Math.floorDiv(pass, passes), partsAt(pass % passes) / parts));
        List<Term> next = new ArrayList<>();
        // One term for all rates, so that they can share their products with it.
        Term span = Combination.number(dt);
        for (Combination rate : rates(layers, now, dt)) {
            Combination change = rate.times(span);
            next.add(
                    scheme.rungeKutta()
                            ? change.term()
                            : added(Combination.of(layers.get(next.size())), change, next.size()));
        }
        return scheme.rungeKutta()
                ? new Step(stage(next, layers), passes, null, walls.forGhosts())
                : new Step(next, passes, noise, walls.forGhosts());
    }

    private Term added(Combination start, Combination change, int chemical) {
        // A chemical that diffuses has a factor in its rate already, and collecting the two saves an operation.
        Term sum = parsed.rates().get(chemical).reach() > 0
                ? start.plus(change).term()
                : start.term().plus(change.term());
        // Adding a constant rounds traces away as well as flushing does.
        return change.hasConstantPart() ? sum : sum.flushed();
    }

    private double partsAt(long pass) {
        return scheme.rungeKutta()
                ? (double) (pass >> 2) + ((pass & 3) == 0 ? 0 : (pass & 3) == 3 ? 1 : 0.5)
                : (double) pass;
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

    /** A pass that replaces each chemical by its rate of change. */
    public Step ratesAt(DoubleSupplier time) {
        List<Term> rates = rates(layers(count()), new Term.Uniform(pass -> time.getAsDouble()), 1).stream()
                .map(Combination::term)
                .toList();
        return new Step(rates, 1, null, walls.forGhosts());
    }

    /**
     * A pass that makes the next stage of a recurrence. Its layers are the chemicals in the latest stage, and then
     * those in the stage before.
     */
    public Step stages(Recurrence recurrence) {
        List<Term> layers = layers(2 * count());
        Term earlier = new Term.Uniform(pass -> recurrence.weightOfEarlier((int) pass));
        Term latest = new Term.Uniform(pass -> 1 - recurrence.weightOfEarlier((int) pass));
        Term span = new Term.Uniform(pass -> recurrence.span((int) pass));
        List<Term> next = new ArrayList<>();
        for (Combination rate : rates(layers, new Term.Uniform(pass -> recurrence.time((int) pass)), 1)) {
            int i = next.size();
            Term last = layers.get(i);
            Term before = layers.get(count() + i);
            // Written with a difference, a chemical that stands still keeps its value exactly.
            Combination start = parsed.rates().get(i).reach() > 0
                    ? Combination.of(last)
                            .times(latest)
                            .plus(Combination.of(before).times(earlier))
                    : Combination.of(last.plus(before.minus(last).times(earlier)));
            next.add(added(start, rate.times(span), i));
        }
        Term blend = new Term.Uniform(pass -> recurrence.blend((int) pass));
        for (int i = 0; i < count(); i++) {
            Term last = layers.get(i);
            next.add(last.plus(layers.get(count() + i).minus(last).times(blend)));
        }
        return new Step(next, 1, null, walls.forGhosts());
    }

    /** So many copies of the chemicals, one after the other, as the layers that a step starts from. */
    public static double[][] repeated(double[][] chemicals, int times) {
        double[][] layers = new double[times * chemicals.length][];
        Arrays.setAll(layers, i -> chemicals[i % chemicals.length]);
        return layers;
    }
}
