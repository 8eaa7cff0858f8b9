package morphogen.internal.loops;

/**
 * A Gray-Scott step with its constants multiplied out. S sums the 3 × 3 cells with weights (1 4 1) × (1 4 1):
 *
 * <pre>
 * A′ = spreadA·S(A) + keepA·A + feed − dt·A·B²
 * B′ = spreadB·S(B) + keepB·B        + dt·A·B²
 * </pre>
 *
 * <p>The arrays hold one number for all cells, or one for each.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Weights(double spreadA, double spreadB, double[] keepA, double[] keepB, double[] feed, double dt) {
    /** Takes over the arrays of feed and kill rates. The stencil is 0.05·S − 1.8 times the centre. */
    public static Weights of(double[] f, double[] k, double da, double db, double dt) {
        double spreadA = 0.05 * da * dt;
        double spreadB = 0.05 * db * dt;
        double[] keepA = new double[f.length];
        for (int i = 0; i < f.length; i++) {
            keepA[i] = 1 - (1.8 * da + f[i]) * dt;
            k[i] = 1 - (1.8 * db + f[i] + k[i]) * dt;
            // This is f·dt, rounded so that A = 1 without B stays exactly 1.
            f[i] = 1 - (36 * spreadA + keepA[i]);
        }
        return new Weights(spreadA, spreadB, keepA, k, f, dt);
    }

    boolean vary() {
        return feed.length > 1;
    }
}
