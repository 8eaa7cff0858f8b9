package morphogen.reaction.internal.equations;

import java.util.Arrays;
import morphogen.internal.Dice;
import morphogen.internal.geometry.Plane;
import morphogen.reaction.internal.stencil.Step;
import morphogen.space.internal.Flat;
import morphogen.space.internal.Space;
import org.apache.commons.math3.special.Erf;

/**
 * A normal number for each chemical, cell and step. Each follows from those three and the seed alone, so it does not
 * matter which thread draws it, or when.
 *
 * @param layers the number of chemicals
 * @param drawn the steps that drew noise before
 */
public record Noise(Space space, int layers, long seed, long drawn) implements Step.Feed {
    private static final int BITS = 14;

    /** Equally likely values. Looking one up is many times quicker than a logarithm from StrictMath. */
    private static final double[] QUANTILES = quantiles();

    private static double[] quantiles() {
        double[] values = new double[1 << BITS];
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = Erf.erfInv((2.0 * i + 1) / values.length - 1);
            squares += values[i] * values[i];
        }
        double deviation = Math.sqrt(squares / values.length);
        return Arrays.stream(values).map(value -> value / deviation).toArray();
    }

    @Override
    public void fill(double[] buffer, int from, int to, int x, int y, long pass) {
        // A tile's halo reaches past the edge of a torus, and must get the numbers of the cells that it stands for.
        Plane plane = space instanceof Flat flat ? flat.plane() : null;
        for (int layer = 0; layer < layers; layer++) {
            long row = mix(mix(mix(mix(seed) + drawn + pass) + layer) + (plane == null ? 0 : plane.row(y)));
            for (int i = from; i < to; i++) {
                long bits =
                        mix(row + 0x9e3779b97f4a7c15L * (plane == null ? x + i - from : plane.column(x + i - from)));
                buffer[i + (layers + layer) * LAYER] = QUANTILES[(int) (bits >>> (Long.SIZE - BITS))];
            }
        }
    }

    private static long mix(long bits) {
        return new Dice(bits).nextLong();
    }
}
