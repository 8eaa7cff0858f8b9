package morphogen.reaction;

import static morphogen.reaction.internal.stencil.Step.Feed.LAYER;

/** The loop of a {@link RateFeed}. With plain arithmetic in the lambdas, Java makes vector instructions of it. */
final class RateLoop implements RateFeed.Row {
    @Override
    public void fill(Reaction.Rate rateA, Reaction.Rate rateB, double[] buffer, int from, int to) {
        for (int i = from; i < to; i++) {
            double a = buffer[i];
            double b = buffer[i + LAYER];
            buffer[i + 2 * LAYER] = rateA.at(a, b);
            buffer[i + 3 * LAYER] = rateB.at(a, b);
        }
    }
}
