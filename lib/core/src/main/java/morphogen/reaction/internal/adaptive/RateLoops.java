package morphogen.reaction.internal.adaptive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import morphogen.reaction.internal.equations.Discretised;
import morphogen.reaction.internal.stencil.Step;
import morphogen.space.internal.Diffusive;
import org.jspecify.annotations.Nullable;

/** The engine's loops for some equations in a space. Each gives null where a value is not finite. */
final class RateLoops implements Discretised.Recurrence {
    private final Discretised equations;
    private final Diffusive space;
    private final DoubleSupplier origin;
    private final Step rates;
    private final Map<Integer, Step> stages = new HashMap<>();

    /** What the loops read. The engine's threads have finished before these change. */
    private double time;

    private List<Stage> recurrence = List.of();

    /**
     * The next stage is (1 − earlier) × the last stage + earlier × the stage before it + span × the last stage's rates.
     *
     * @param time the time that the last stage stands for
     */
    record Stage(double earlier, double span, double time) {}

    /** All times count from the time that {@code origin} gives. */
    RateLoops(Discretised equations, Diffusive space, DoubleSupplier origin) {
        this.origin = origin;
        this.equations = equations;
        this.space = space;
        rates = equations.ratesAt(() -> origin.getAsDouble() + time);
    }

    @Nullable
    Moment at(double when, double[][] values) {
        time = when;
        double[][] slopes = rates.attempt(space, values, 0, 1);
        return slopes == null ? null : new Moment(when, values, slopes);
    }

    /** The chemicals in so many of the last stages of a recurrence, the latest stage first. */
    double @Nullable [][] run(double[][] start, List<Stage> steps, int kept) {
        recurrence = steps;
        return stages.computeIfAbsent(kept, unused -> equations.stages(this, kept))
                .attempt(space, Discretised.repeated(start, kept), 0, steps.size());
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
    public double time(int pass) {
        return origin.getAsDouble() + recurrence.get(pass).time;
    }
}
