package morphogen.reaction.internal.stencil;

import java.util.List;

/** Gray-Scott's rule with its constants multiplied out, which saves a third of the arithmetic. */
public final class TunedGrayScott {
    private TunedGrayScott() {}

    /**
     * The feed and kill rates are one number for all cells, or one for each. Their arrays are used up. The step is
     * taken in so many equal parts.
     */
    public static Step step(double[] f, double[] k, double da, double db, double timeStep, int parts) {
        double dt = timeStep / parts;
        // The model's stencil is 0.05 times the block, less 1.8 times the centre.
        double spreadA = 0.05 * da * dt;
        double spreadB = 0.05 * db * dt;
        double[] keepA = new double[f.length];
        double[] keepB = k;
        double[] feed = f;
        for (int i = 0; i < f.length; i++) {
            keepA[i] = 1 - (1.8 * da + f[i]) * dt;
            keepB[i] = 1 - (1.8 * db + f[i] + k[i]) * dt;
            // This is f·dt, rounded so that A = 1 without B stays exactly 1.
            feed[i] = 1 - (36 * spreadA + keepA[i]);
        }
        Term a = new Term.Layer(0);
        Term b = new Term.Layer(1);
        Term reacted = a.times(b).times(b.times(dt));
        return new Step(
                List.of(
                        a.block()
                                .times(spreadA)
                                .plus(a.times(Term.of(keepA)))
                                .plus(Term.of(feed).minus(reacted)),
                        b.block()
                                .times(spreadB)
                                .plus(b.times(Term.of(keepB)).plus(reacted))
                                .flushed()),
                parts,
                null,
                null);
    }
}
