package morphogen.reaction.internal.adaptive;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import morphogen.reaction.internal.equations.Discretised;
import morphogen.reaction.internal.stencil.Step;
import morphogen.space.internal.Diffusive;

/** The engine's loops for some equations in a space. They do not check that their results are finite. */
final class RateLoops implements Discretised.Recurrence {
    private final Diffusive space;
    private final DoubleSupplier origin;
    private final Step rates;
    private final Step stages;
    private final Deque<double[]> spare = new ArrayDeque<>();

    /** What the loops read. The engine's threads have finished before these change. */
    private double time;

    private List<Stage> recurrence = List.of();

    /**
     * The next stage is (1 − earlier) × the last stage + earlier × the stage before it + span × the last stage's rates.
     *
     * @param time the time that the last stage stands for
     * @param blend see {@link Discretised.Recurrence#blend}
     */
    record Stage(double earlier, double span, double time, double blend) {}

    /** All times count from the time that {@code origin} gives. */
    RateLoops(Discretised equations, Diffusive space, DoubleSupplier origin) {
        this.origin = origin;
        this.space = space;
        rates = equations.ratesAt(() -> origin.getAsDouble() + time);
        stages = equations.stages(this);
    }

    Moment at(double when, double[][] values) {
        time = when;
        return new Moment(when, values, rates.unchecked(space, values, 1, () -> array(values[0].length)));
    }

    /**
     * The chemicals in the last stage of a recurrence, and then those in the stage before it. The first stage is a step
     * of Euler's with the rates that the start has already, and so takes no pass.
     */
    double[][] run(Moment start, double firstSpan, List<Stage> later) {
        int count = start.values().length;
        double[][] layers = Discretised.repeated(start.values(), 2);
        for (int c = 0; c < count; c++) {
            layers[c] = moved(start.values()[c], start.rates()[c], firstSpan);
        }
        recurrence = later;
        double[][] last = stages.unchecked(space, layers, later.size(), () -> array(layers[0].length));
        giveBack(Arrays.copyOf(layers, count));
        return last;
    }

    private double[] moved(double[] values, double[] slopes, double span) {
        double[] moved = array(values.length);
        for (int i = 0; i < moved.length; i++) {
            moved[i] = values[i] + span * slopes[i];
        }
        return moved;
    }

    private double[] array(int cells) {
        return spare.isEmpty() ? new double[cells] : spare.removeLast();
    }

    /** Takes arrays that these loops gave and that nobody will read again, to write later results into. */
    void giveBack(double[][] arrays) {
        Collections.addAll(spare, arrays);
    }

    @Override
    public double weightOfEarlier(int pass) {
        return recurrence.get(pass).earlier;
    }

    @Override
    public double span(int pass) {
        return recurrence.get(pass).span;
    }

    @Override
    public double blend(int pass) {
        return recurrence.get(pass).blend;
    }

    @Override
    public double time(int pass) {
        return origin.getAsDouble() + recurrence.get(pass).time;
    }
}
