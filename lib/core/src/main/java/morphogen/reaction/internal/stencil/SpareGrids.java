package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Large arrays that one call of the engine leaves for the next. A run calls the engine for every row of its table. */
final class SpareGrids {
    /** There are never more sets here than calls have been under way at once. The latest is taken first. */
    private static final Deque<double[][]> SETS = new ConcurrentLinkedDeque<>();

    private SpareGrids() {}

    /** So many arrays of at least a length. They may hold anything. */
    static double[][] take(int count, int length) {
        double[][] spare = count == 0 ? null : SETS.pollLast();
        double[][] taken = new double[count][];
        Arrays.setAll(
                taken,
                i -> spare != null && i < spare.length && spare[i].length >= length ? spare[i] : new double[length]);
        return taken;
    }

    static void giveBack(double[][] arrays) {
        if (arrays.length > 0) {
            SETS.addLast(arrays);
        }
    }
}
