package morphogen.space.internal;

import java.util.function.UnaryOperator;

/** How a space grows. Its cells keep their size, so a larger space has more of them. */
public interface Growable {
    /**
     * A space after a spurt of growth. It has whole cells, so it is seldom exactly the size that was asked for.
     *
     * @param owedAcross the factor by which its width still falls short, which the next spurt makes up
     * @param owedDown the same for its height
     */
    record Grown(Space space, double owedAcross, double owedDown) {}

    /** The same shape, as nearly as possible so many times as wide and as high. */
    Grown grown(double across, double down);

    /** Carries values by cell over from a space of this shape and another size. */
    UnaryOperator<double[]> transferFrom(Space other);
}
