package morphogen.internal.loops;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Counts over arrays of 0 and 1, eight cells at a time, because a run's table asks at every step. */
public final class Bits {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private Bits() {}

    public static int count(byte[] cells) {
        int count = 0;
        int i = 0;
        for (; i < cells.length - 7; i += 8) {
            count += Long.bitCount((long) LONGS.get(cells, i));
        }
        for (; i < cells.length; i++) {
            count += cells[i];
        }
        return count;
    }

    public static int differences(byte[] one, byte[] other) {
        int count = 0;
        int i = 0;
        for (; i < one.length - 7; i += 8) {
            count += Long.bitCount((long) LONGS.get(one, i) ^ (long) LONGS.get(other, i));
        }
        for (; i < one.length; i++) {
            count += one[i] ^ other[i];
        }
        return count;
    }
}
