package morphogen.reaction;

import java.lang.invoke.MethodHandles;
import morphogen.internal.LoopCopies;
import morphogen.reaction.internal.stencil.Step;

/** Asks a {@link Reaction}'s lambdas about a row of cells, and leaves their answers in the layers after A and B. */
record RateFeed(Reaction.Rate rateA, Reaction.Rate rateB, Row row) implements Step.Feed {
    /** A copy of the loop for each kind of first lambda and each kind of second. */
    private static final ClassValue<LoopCopies<Row>> COPIES = new ClassValue<>() {
        @Override
        protected LoopCopies<Row> computeValue(Class<?> first) {
            return new LoopCopies<>(MethodHandles.lookup(), Row.class, RateLoop.class);
        }
    };

    interface Row {
        void fill(Reaction.Rate rateA, Reaction.Rate rateB, double[] buffer, int from, int to);
    }

    RateFeed(Reaction.Rate rateA, Reaction.Rate rateB) {
        this(rateA, rateB, COPIES.get(rateA.getClass()).of(rateB));
    }

    @Override
    public void fill(double[] buffer, int from, int to, int x, int y, long pass) {
        row.fill(rateA, rateB, buffer, from, to);
    }

    @Override
    public int layers() {
        return 2;
    }

    @Override
    public boolean callsUser() {
        return true;
    }
}
