package morphogen.internal;

/** A model could not go on. It counts from the state it was given; a run adds the steps taken before. */
public final class Breakdown extends Mistake {
    private static final long serialVersionUID = 1L;

    private final int step;
    private final String what;

    /** {@code what} finishes the sentence "At step 7, ...". */
    public Breakdown(int step, String what) {
        super("At step %,d, %s", step, what);
        this.step = step;
        this.what = what;
    }

    public Breakdown after(int earlierSteps) {
        return new Breakdown(earlierSteps + step, what);
    }
}
