package morphogen.internal;

import java.util.Locale;

/** A model could not go on. It counts from the state it was given; a run adds the steps taken before. */
public final class Breakdown extends Mistake {
    private static final long serialVersionUID = 1L;

    private final int step;
    private final String what;

    /** The time at which it happened, or NaN if only the step is told. */
    private final double time;

    private final double timeStep;

    /** {@code what} finishes the sentence "At step 7, ...". */
    public Breakdown(int step, String what) {
        this(step, Double.NaN, 0, what);
    }

    /**
     * A failure at a step. Each earlier step adds {@code timeStep} to the time; it is 0 if the time already counts from
     * the run's start.
     */
    public Breakdown(int step, double time, double timeStep, String what) {
        super(
                "At %s, %s",
                Double.isNaN(time)
                        ? String.format(Locale.ROOT, "step %,d", step)
                        : "a time of " + Text.rounded(time, 4),
                what);
        this.step = step;
        this.time = time;
        this.timeStep = timeStep;
        this.what = what;
    }

    public Breakdown after(int earlierSteps) {
        return new Breakdown(earlierSteps + step, time + earlierSteps * timeStep, timeStep, what);
    }
}
