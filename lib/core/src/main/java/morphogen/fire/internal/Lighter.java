package morphogen.fire.internal;

import static morphogen.fire.internal.Front.BOUNDARY;
import static morphogen.fire.internal.Front.GRASS;
import static morphogen.fire.internal.Sparks.CELL;
import static morphogen.fire.internal.Sparks.DX;
import static morphogen.fire.internal.Sparks.DY;
import static morphogen.fire.internal.Sparks.MATCH;
import static morphogen.fire.internal.Sparks.SPARK;

import java.util.ArrayList;
import java.util.List;

/**
 * Looks after a round fire's sparks, or some of them. It lights the cells of those that are due, and throws new sparks
 * around those cells. One thread at a time may use it.
 */
final class Lighter {
    /** During a burn, grass with sparks of several matches holds this. */
    static final int CONTESTED = -2;

    /** During a burn, grass with a spark of match m alone holds CLAIMED − m. */
    private static final int CLAIMED = -3;

    /** The ints in a batch of 64 sparks. A long then has one bit for each spark of the batch. */
    private static final int BATCH = Long.SIZE * SPARK;

    /** The eight neighbours of a cell, as bits. Each row has four bits, and the row above has the lowest. */
    private static final int NEIGHBOURS = 0b0111_0101_0111;

    private final Surroundings surroundings;
    private final int[] cells;
    private final Circles circles;

    /** The sparks for the next tick: the new ones, and those that must still wait. */
    private Sparks made = new Sparks();

    /** The sparks of the last tick. Their list is used again. */
    private Sparks spare = new Sparks();

    /** The sparks of the last tick that were due on contested cells. */
    final List<Rival> rivals = new ArrayList<>();

    /** Whether the last tick lit a cell. */
    boolean burnt;

    @SuppressWarnings("UnusedVariable") // Java would leave out reads whose result goes nowhere.
    private int prefetched;

    /** A spark that is due on a contested cell. The earliest comes first. */
    record Rival(int cell, int match, int dx, int dy, double arrival) implements Comparable<Rival> {
        @Override
        public int compareTo(Rival other) {
            return arrival == other.arrival ? Integer.compare(match, other.match) : arrival < other.arrival ? -1 : 1;
        }
    }

    Lighter(Surroundings surroundings, int[] cells, Circles circles) {
        this.surroundings = surroundings.copy();
        this.cells = cells;
        this.circles = circles;
    }

    /** Another lighter for the same fire, with a stretch of this one's sparks. */
    Lighter another(int from, int to) {
        Lighter other = new Lighter(surroundings, cells, circles);
        other.made.addAll(made, from, to);
        return other;
    }

    /** Takes over the sparks of some lighters, in their order. This one may be among them. */
    void join(List<Lighter> all) {
        Sparks joined = spare;
        joined.end = 0;
        all.forEach(each -> joined.addAll(each.made, 0, each.made.end));
        spare = made;
        made = joined;
    }

    Sparks sparks() {
        return made;
    }

    /** Takes its sparks through one tick. */
    void tick(int now) {
        Sparks old = made;
        made = spare;
        made.end = 0;
        // There will be about as many new sparks as old ones. Making room at once saves copying the list many times.
        made.makeRoom(old.end);
        spare = old;
        rivals.clear();
        burnt = false;
        for (int from = 0; from < old.end; from += BATCH) {
            int to = Math.min(old.end, from + BATCH);
            lightThoseDue(old.list, from, to, waiting(old.list, from, to, now));
        }
    }

    /** Lights a rival's cell, unless an earlier rival has done so. */
    void light(Rival rival) {
        if (cells[rival.cell] == CONTESTED) {
            catchFire(rival.cell, rival.match, rival.dx, rival.dy);
        }
    }

    /**
     * Tells which sparks of a batch must still wait, with a 1 bit for each. The lowest bit is for the first spark. It
     * also reads the rows above and below their cells, to bring those into the cache. The loop has no branch, so the
     * processor works on many sparks at once.
     */
    private long waiting(int[] list, int from, int to, int now) {
        int width = surroundings.width;
        long waiting = 0;
        int sum = 0;
        for (int s = to - SPARK; s >= from; s -= SPARK) {
            int cell = list[s + CELL];
            double overdue = now - circles.ticksPerStep * circles.arrival(list[s + MATCH], list[s + DX], list[s + DY]);
            // The top bit of a double is 1 if the number is negative.
            waiting = 2 * waiting + (Double.doubleToRawLongBits(overdue) >>> 63);
            sum += cells[Math.max(0, cell - width - 1)] + cells[Math.min(cells.length - 1, cell + width + 1)];
        }
        prefetched = sum;
        return waiting;
    }

    /** Sparks that must wait are kept, and contested ones go to the rivals. */
    private void lightThoseDue(int[] list, int from, int to, long waiting) {
        for (int s = from; s < to; s += SPARK, waiting >>>= 1) {
            int cell = list[s + CELL];
            if (cells[cell] >= BOUNDARY) {
                continue;
            }
            int match = list[s + MATCH];
            int dx = list[s + DX];
            int dy = list[s + DY];
            if ((waiting & 1) != 0) {
                made.add(cell, match, dx, dy);
            } else if (cells[cell] == CONTESTED) {
                rivals.add(new Rival(cell, match, dx, dy, circles.arrival(match, dx, dy)));
            } else {
                catchFire(cell, match, dx, dy);
                burnt = true;
            }
        }
    }

    private void catchFire(int cell, int match, int dx, int dy) {
        int number = circles.matches[match].number();
        cells[cell] = number;
        boolean touches = surroundings.isInside(cell)
                ? throwSparksInside(cell, match, number, dx, dy)
                : throwSparks(cell, match, dx, dy);
        if (touches) {
            cells[cell] = BOUNDARY;
        }
    }

    /** Leaves sparks on the grass around a cell, and tells whether the cell touches another territory. */
    boolean throwSparks(int cell, int match, int dx, int dy) {
        int[] around = surroundings.around(cell);
        boolean touches = false;
        for (int k = 0; k < around.length; k++) {
            int there = cells[cell + around[k]];
            if (there > 0) {
                touches |= there != circles.matches[match].number();
            } else if (surroundings.isOnGrid(cell, k)) {
                land(cell + around[k], match, dx + k % 3 - 1, dy + k / 3 - 1);
            }
        }
        return touches;
    }

    /** The same, more quickly, for a cell that is on no edge. */
    private boolean throwSparksInside(int cell, int match, int number, int dx, int dy) {
        int width = surroundings.width;
        int claim = CLAIMED - match;
        int above = cell - width;
        int below = cell + width;
        // One bit for each neighbour that this match has burnt or claimed already. They are found without a branch,
        // because the processor could not guess which neighbours these are.
        int own = isOwn(cells[above - 1], number, claim)
                | (isOwn(cells[above], number, claim) << 1)
                | (isOwn(cells[above + 1], number, claim) << 2)
                | (isOwn(cells[cell - 1], number, claim) << 4)
                | (isOwn(cells[cell + 1], number, claim) << 6)
                | (isOwn(cells[below - 1], number, claim) << 8)
                | (isOwn(cells[below], number, claim) << 9)
                | (isOwn(cells[below + 1], number, claim) << 10);
        boolean touches = false;
        for (int others = NEIGHBOURS ^ own; others != 0; others &= others - 1) {
            int bit = Integer.numberOfTrailingZeros(others);
            int right = (bit & 3) - 1;
            int down = (bit >> 2) - 1;
            int other = cell + down * width + right;
            if (cells[other] > 0) {
                touches = true;
            } else {
                land(other, match, dx + right, dy + down);
            }
        }
        return touches;
    }

    /** 1 if a cell holds the number or the claim, and else 0. Only for equal ints does ^ give 32 leading zeros. */
    private static int isOwn(int there, int number, int claim) {
        return (Integer.numberOfLeadingZeros(there ^ number) | Integer.numberOfLeadingZeros(there ^ claim)) >>> 5;
    }

    /** Leaves a spark on a cell, unless the cell is burnt or holds the claim of this very match. */
    void land(int cell, int match, int dx, int dy) {
        int there = cells[cell];
        if (there == GRASS || (there <= CONTESTED && there != CLAIMED - match)) {
            cells[cell] = there == GRASS ? CLAIMED - match : CONTESTED;
            made.add(cell, match, dx, dy);
        }
    }
}
