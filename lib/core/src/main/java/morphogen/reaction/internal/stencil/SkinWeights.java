package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import morphogen.internal.surface.Skin;

/**
 * A skin's weights, laid out for speed. Its cells are renumbered in rings from one of them, so that neighbours lie near
 * each other in memory and two threads share only one ring. Each cell has six places for neighbours, which saves a
 * branch that cannot be foreseen, and those that do not fit are listed apart.
 */
final class SkinWeights {
    private static final int USUAL = 6;
    private static final Map<Skin, SkinWeights> KEPT = Collections.synchronizedMap(new WeakHashMap<>());

    /** The skin's own number for each cell. */
    private final int[] order;

    private final int[] near;
    private final double[] weights;
    private final double[] ownWeights;

    /** The further neighbours of cell i lie from moreStarts[i] up to moreStarts[i + 1]. */
    private final int[] moreStarts;

    private final int[] moreCells;
    private final int[] moreNear;
    private final double[] moreWeights;

    static SkinWeights of(Skin skin) {
        return KEPT.computeIfAbsent(skin, SkinWeights::new);
    }

    private SkinWeights(Skin skin) {
        int size = skin.size();
        order = new int[size];
        int[] place = new int[size];
        Arrays.fill(place, -1);
        for (int first = 0, count = 0; first < size; first++) {
            int done = count;
            if (place[first] < 0) {
                place[first] = count;
                order[count++] = first;
            }
            for (; done < count; done++) {
                for (int k = skin.starts[order[done]]; k < skin.starts[order[done] + 1]; k++) {
                    if (place[skin.neighbours[k]] < 0) {
                        place[skin.neighbours[k]] = count;
                        order[count++] = skin.neighbours[k];
                    }
                }
            }
        }
        near = IntStream.range(0, USUAL * size).map(i -> i / USUAL).toArray();
        weights = new double[near.length];
        ownWeights = new double[size];
        Arrays.fill(ownWeights, 36);
        moreStarts = new int[size + 1];
        for (int i = 0; i < size; i++) {
            moreStarts[i + 1] = moreStarts[i] + Math.max(0, skin.starts[order[i] + 1] - skin.starts[order[i]] - USUAL);
        }
        moreCells = new int[moreStarts[size]];
        moreNear = new int[moreCells.length];
        moreWeights = new double[moreCells.length];
        for (int i = 0; i < size; i++) {
            for (int n = 0, k = skin.starts[order[i]]; k < skin.starts[order[i] + 1]; n++, k++) {
                int slot = n < USUAL ? USUAL * i + n : moreStarts[i] + n - USUAL;
                (n < USUAL ? near : moreNear)[slot] = place[skin.neighbours[k]];
                double weight = 6 * skin.weights[k] / skin.areas[order[i]];
                (n < USUAL ? weights : moreWeights)[slot] = weight;
                ownWeights[i] -= weight;
            }
            Arrays.fill(moreCells, moreStarts[i], moreStarts[i + 1], i);
        }
    }

    double[] renumbered(double[] values) {
        double[] result = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            result[i] = values[order[i]];
        }
        return result;
    }

    double[] restored(double[] values, double[] result) {
        for (int i = 0; i < order.length; i++) {
            result[order[i]] = values[i];
        }
        return result;
    }

    /**
     * What {@link Term#block} is on a grid: 36 times the value and 6 times its Laplacian. The result for cell i goes to
     * offset + i.
     */
    void block(double[] field, int from, int to, double[] buffer, int offset) {
        for (int k = USUAL * from, i = from; k < USUAL * to; k += USUAL, i++) {
            buffer[offset + i] = weights[k] * field[near[k]]
                    + weights[k + 1] * field[near[k + 1]]
                    + (weights[k + 2] * field[near[k + 2]] + weights[k + 3] * field[near[k + 3]])
                    + (weights[k + 4] * field[near[k + 4]]
                            + weights[k + 5] * field[near[k + 5]]
                            + ownWeights[i] * field[i]);
        }
        for (int k = moreStarts[from]; k < moreStarts[to]; k++) {
            buffer[offset + moreCells[k]] += moreWeights[k] * field[moreNear[k]];
        }
    }

    /** The same for two fields at once, which reads the weights only once. */
    void blocks(double[] one, double[] two, int from, int to, double[] buffer, int offsetOne, int offsetTwo) {
        // Spelled out, and counted by k, because the compiler then drops most bounds checks.
        for (int k = USUAL * from, i = from; k < USUAL * to; k += USUAL, i++) {
            int c0 = near[k], c1 = near[k + 1], c2 = near[k + 2], c3 = near[k + 3], c4 = near[k + 4], c5 = near[k + 5];
            double w0 = weights[k], w1 = weights[k + 1], w2 = weights[k + 2];
            double w3 = weights[k + 3], w4 = weights[k + 4], w5 = weights[k + 5];
            double own = ownWeights[i];
            buffer[offsetOne + i] = w0 * one[c0]
                    + w1 * one[c1]
                    + (w2 * one[c2] + w3 * one[c3])
                    + (w4 * one[c4] + w5 * one[c5] + own * one[i]);
            buffer[offsetTwo + i] = w0 * two[c0]
                    + w1 * two[c1]
                    + (w2 * two[c2] + w3 * two[c3])
                    + (w4 * two[c4] + w5 * two[c5] + own * two[i]);
        }
        for (int k = moreStarts[from]; k < moreStarts[to]; k++) {
            buffer[offsetOne + moreCells[k]] += moreWeights[k] * one[moreNear[k]];
            buffer[offsetTwo + moreCells[k]] += moreWeights[k] * two[moreNear[k]];
        }
    }

    /** A {@link Term.Flow} for some cells. Cell i goes to offset + i. */
    void flow(double[] density, double[] mobility, double[] potential, int from, int to, double[] buffer, int offset) {
        for (int i = from; i < to; i++) {
            double gain = 0;
            for (int k = USUAL * i; k < USUAL * (i + 1); k++) {
                gain += weights[k] * inflow(density, mobility, potential, i, near[k]);
            }
            for (int k = moreStarts[i]; k < moreStarts[i + 1]; k++) {
                gain += moreWeights[k] * inflow(density, mobility, potential, i, moreNear[k]);
            }
            buffer[offset + i] = gain / 6;
        }
    }

    /**
     * The density on a side is the mean of its two cells, but at most twice that of the cell which gives. So an empty cell
     * gives nothing, and smooth fields keep second-order accuracy.
     */
    private static double inflow(double[] density, double[] mobility, double[] potential, int cell, int other) {
        double speed = (mobility[cell] + mobility[other]) / 2 * (potential[other] - potential[cell]);
        double most = 2 * density[speed > 0 ? other : cell];
        double mean = (density[cell] + density[other]) / 2;
        return speed * Math.max(Math.min(0, most), Math.min(Math.max(0, most), mean));
    }
}
