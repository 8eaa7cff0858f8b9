package morphogen.space.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import morphogen.internal.Require;
import morphogen.internal.counting.Counts;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code Cells.count(x, y, neighbourhood)} for one state. A few questions are answered by visiting the
 * neighbours. A student's rule asks at every cell, so after enough questions the counting engine counts around all
 * cells at once, and later answers are look-ups in that table.
 *
 * <p>Only the latest few states keep their tables, because a run holds on to many states. Two threads may make the same
 * table twice, which costs time and nothing else.
 */
public final class NeighbourCounts {
    private static final int MOST_NEIGHBOURHOODS = 12;
    private static final int MOST_STATES = 4 + 2 * Runtime.getRuntime().availableProcessors();
    private static final Deque<WeakReference<NeighbourCounts>> KEEPING = new ArrayDeque<>();

    private final Space space;
    private final byte[] cells;
    private final int height;
    private @Nullable Kept kept;
    private long cellsRead;

    /** A linked list of tables, each with one neighbourhood's count at every square of the grid. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Kept(
            Neighbourhood shape,
            int width,
            byte[] small,
            Counts counts,
            @Nullable Kept next) {}

    public NeighbourCounts(Space space, byte[] cells) {
        this.space = space;
        this.cells = cells;
        height = space.grid().height();
    }

    @SuppressWarnings(
            "ReferenceEquality") // The fast path needs the same object. The slow path also finds an equal one.
    public int at(int x, int y, Neighbourhood shape) {
        // The first four tables are tried without a loop, which would slow the rule's own loop down.
        Kept one = kept;
        one = one == null || one.shape == shape ? one : one.next;
        one = one == null || one.shape == shape ? one : one.next;
        one = one == null || one.shape == shape ? one : one.next;
        if (one != null && one.shape == shape && x >= 0 && x < one.width && y >= 0 && y < height) {
            int square = y * one.width + x;
            return square < one.small.length ? one.small[square] & 255 : one.counts.at(square);
        }
        return find(x, y, shape);
    }

    private int find(int x, int y, Neighbourhood shape) {
        Require.given("the neighbourhood", shape);
        Grid grid = space.grid();
        if (x >= 0 && x < grid.width() && y >= 0 && y < grid.height()) {
            int others = 0;
            for (Kept one = kept; one != null; one = one.next, others++) {
                if (one.shape.equals(shape)) {
                    return one.counts.at(y * one.width + x);
                }
            }
            cellsRead += 8 + shape.size();
            if (others < MOST_NEIGHBOURHOODS && space.counter().isWorthCountingAll(Zones.within(shape), cellsRead)) {
                return keep(shape).at(y * grid.width() + x);
            }
        }
        int[] count = {0};
        space.around(x, y, shape, cell -> count[0] += cells[cell]);
        return count[0];
    }

    private Counts keep(Neighbourhood shape) {
        Counts counts = space.bySquare(space.counter().count(Zones.within(shape), cells));
        synchronized (KEEPING) {
            if (kept == null) {
                KEEPING.addLast(new WeakReference<>(this));
            }
            kept = new Kept(shape, space.grid().width(), counts.small, counts, kept);
            NeighbourCounts oldest =
                    KEEPING.size() > MOST_STATES ? KEEPING.removeFirst().get() : null;
            if (oldest != null) {
                oldest.kept = null;
                oldest.cellsRead = 0;
            }
        }
        return counts;
    }
}
