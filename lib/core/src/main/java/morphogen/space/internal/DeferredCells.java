package morphogen.space.internal;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Cells whose values are fixed, but are not written out until someone needs all of them. Updating one cell at a time
 * makes two states for each turn, and could not afford to fill their arrays.
 */
public final class DeferredCells {
    private final int size;
    private final IntPredicate rule;
    private volatile byte @Nullable [] all;

    /** The rule must give the same answer for a cell whenever it is asked. */
    public DeferredCells(int size, IntPredicate rule) {
        this.size = size;
        this.rule = rule;
    }

    public boolean isOn(int cell) {
        byte[] known = all;
        return known == null ? rule.test(cell) : known[cell] == 1;
    }

    public byte[] all() {
        byte[] known = all;
        if (known == null) {
            known = new byte[size];
            for (int cell = 0; cell < size; cell++) {
                known[cell] = (byte) (rule.test(cell) ? 1 : 0);
            }
            all = known;
        }
        return known;
    }
}
