package morphogen.internal.counting;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Calls each vector loop through a method handle that is not a constant, which the JIT compiler cannot inline.
 *
 * <p>A loop that is inlined into its caller may never be optimised by itself. Whenever that caller then runs
 * unoptimised, so does the loop, and every vector becomes an object on the heap. Behind a handle, each loop is
 * optimised once, alone, and keeps that code whatever happens to its callers.
 */
final class UninlinedLoops extends CountingLoops {
    private final CountingLoops vector;
    private final MethodHandle pack = handle("pack");
    private final MethodHandle addChanges = handle("addChanges");
    private final MethodHandle carry = handle("carry");
    private final MethodHandle weighChanges = handle("weighChanges");
    private final MethodHandle carryWeighted = handle("carryWeighted");
    private final MethodHandle decideFromBytes = handle("decideFromBytes");
    private final MethodHandle decideFromSums = handle("decideFromSums");
    private final MethodHandle differences = handle("differences");
    private final MethodHandle count = handle("count");
    private final MethodHandle pointsInside = handle("pointsInside");

    UninlinedLoops(CountingLoops vector) {
        this.vector = vector;
    }

    private static MethodHandle handle(String name) {
        Method method = Arrays.stream(CountingLoops.class.getDeclaredMethods())
                .filter(declared -> declared.getName().equals(name))
                .findFirst()
                .orElseThrow();
        try {
            return MethodHandles.lookup().unreflect(method);
        } catch (IllegalAccessException e) {
            throw unchecked(e);
        }
    }

    /** A handle is declared to throw anything, but the loops throw no checked exception. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException failure ? failure : new IllegalStateException(thrown);
    }

    @Override
    int roundedUp(int length) {
        return vector.roundedUp(length);
    }

    @Override
    int placeOfSum(int x) {
        return vector.placeOfSum(x);
    }

    @Override
    void pack(byte[] row, int half, byte[] window, int start) {
        try {
            pack.invokeExact(vector, row, half, window, start);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void addChanges(byte[] window, int origin, int[] offsets, int first, byte[] counts) {
        try {
            addChanges.invokeExact(vector, window, origin, offsets, first, counts);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void carry(byte[] changes, int factor, int[] sums) {
        try {
            carry.invokeExact(vector, changes, factor, sums);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void weighChanges(byte[] window, int origin, int[] offsets, int[] weights, byte[] weighted) {
        try {
            weighChanges.invokeExact(vector, window, origin, offsets, weights, weighted);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void carryWeighted(byte[] weighted, int raised, int factor, int[] sums) {
        try {
            carryWeighted.invokeExact(vector, weighted, raised, factor, sums);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void decideFromBytes(
            byte[] firsts, byte[] seconds, int p, int q, int c, int stays, byte[] old, byte[] next, int at) {
        try {
            decideFromBytes.invokeExact(vector, firsts, seconds, p, q, c, stays, old, next, at);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void decideFromSums(int[] sums, int c, int stays, byte[] old, byte[] next, int at) {
        try {
            decideFromSums.invokeExact(vector, sums, c, stays, old, next, at);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    int differences(byte[] one, byte @Nullable [] other, int from, int to) {
        try {
            return (int) differences.invokeExact(vector, one, other, from, to);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void count(int[] sums, int origin, int[] offsets, int[] weights, int fromX, int toX, int[] counts) {
        try {
            count.invokeExact(vector, sums, origin, offsets, weights, fromX, toX, counts);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    int pointsInside(float[] terms, float[] places, int start, int points, int from) {
        try {
            return (int) pointsInside.invokeExact(vector, terms, places, start, points, from);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }
}
