package morphogen.space.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import morphogen.space.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Gets one cell's next value from a rule that was written for all cells at once. Nearly every such rule ends in its
 * only call of {@code Cells.of}. That call then asks about the one cell, and defers the others.
 */
final class OneCell {
    private final Space space;
    private final int cell;
    private @Nullable DeferredCells made;
    private boolean on;
    private boolean needsAll;

    OneCell(Space space, int cell) {
        this.space = space;
        this.cell = cell;
    }

    @Nullable
    DeferredCells defer(Space where, IntPredicate rule) {
        needsAll |= made != null || !where.equals(space);
        if (needsAll) {
            return null;
        }
        // While the rule is asked, a call of Cells.of inside it must not be deferred as well.
        made = new DeferredCells(space.size(), other -> {
            needsAll = true;
            return other == cell ? on : rule.test(other);
        });
        on = rule.test(cell);
        return made;
    }

    /** The cell's value, if the rule returned the deferred cells and did nothing else with them. */
    @SuppressWarnings("ReferenceEquality") // It must be the very cells that were deferred.
    Optional<Boolean> answerIn(@Nullable Cells result) {
        return result != null && made != null && !needsAll && Raw.deferred(result) == made
                ? Optional.of(on)
                : Optional.empty();
    }
}
