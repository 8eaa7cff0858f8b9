package morphogen.internal.loops;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Whole-number weights around a cell. Against running sums down the columns, only the places where a column's weight
 * changes have to be read. These taps lie along the outline, so a sum costs the radius and not its square.
 */
public final class Mask {
    public final int reachX;
    public final int reachY;

    /** The sum of the weights. */
    public final int total;

    /** The sum of the weights without their signs: no count can be further from 0. */
    public final int bound;

    final int[] tapX;
    final int[] tapY;
    final int[] tapWeight;
    private final int[] weights;

    /** Takes the weight at each (dx, dy) within the reach. */
    public Mask(int reachX, int reachY, IntBinaryOperator weight) {
        this.reachX = reachX;
        this.reachY = reachY;
        weights = new int[(2 * reachX + 1) * (2 * reachY + 1)];
        Arrays.setAll(weights, i -> weight.applyAsInt(i % (2 * reachX + 1) - reachX, i / (2 * reachX + 1) - reachY));
        total = Arrays.stream(weights).sum();
        bound = Arrays.stream(weights).map(Math::abs).sum();

        int[][] taps = new int[3][weights.length + 2 * reachX + 1];
        int count = 0;
        for (int dy = -reachY - 1; dy <= reachY; dy++) {
            for (int dx = -reachX; dx <= reachX; dx++) {
                int change = weight(dx, dy) - weight(dx, dy + 1);
                if (change != 0) {
                    taps[0][count] = dx;
                    taps[1][count] = dy;
                    taps[2][count++] = change;
                }
            }
        }
        tapX = Arrays.copyOf(taps[0], count);
        tapY = Arrays.copyOf(taps[1], count);
        tapWeight = Arrays.copyOf(taps[2], count);
    }

    public int weight(int dx, int dy) {
        return Math.abs(dx) > reachX || Math.abs(dy) > reachY
                ? 0
                : weights[(dy + reachY) * (2 * reachX + 1) + dx + reachX];
    }
}
