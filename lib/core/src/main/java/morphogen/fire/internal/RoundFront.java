package morphogen.fire.internal;

import static morphogen.fire.internal.Front.BOUNDARY;
import static morphogen.fire.internal.Front.GRASS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The round fire. A cell burns when the circle that grows around a match reaches it, but only if that match's fire has
 * come up to the cell, so a fire never jumps over another's territory.
 *
 * <p>For that, a cell that burns leaves a spark on each grass cell beside it. A spark is a waiting event: it holds the
 * match and the offset from the match. It is due when the circle has arrived there. At each tick, the sparks that are
 * due light their cells in the order in which they were made. Cells with sparks of several matches are lit after the
 * others, by the circle that arrives first.
 */
public final class RoundFront {
    /** Sparks lie in one array, four ints each: the cell, the match, and the offset from the match's cell. */
    private static final int CELL = 0;

    private static final int MATCH = 1;
    private static final int DX = 2;
    private static final int DY = 3;
    private static final int SPARK = 4;

    /** The ints in a batch of 64 sparks. A long then has one bit for each spark of the batch. */
    private static final int BATCH = Long.SIZE * SPARK;

    /**
     * During a burn, grass with a spark of match m holds CLAIMED − m, and grass with sparks of several holds CONTESTED.
     */
    private static final int CONTESTED = -2;

    private static final int CLAIMED = -3;

    /** The eight neighbours of a cell, as bits. Each row has four bits, and the row above has the lowest. */
    private static final int NEIGHBOURS = 0b0111_0101_0111;

    private final Surroundings surroundings;
    private final int[] cells;
    private final double windX;
    private final double windY;
    private final double calm;
    private final boolean windless;
    private final Match[] matches;
    private int clock;

    /** The fire moves at most one cell in a tick. In a wind it can move two in a step, which then has two ticks. */
    private final int ticksPerStep;

    private int[] sparks = new int[64 * SPARK];
    private int[] spare = new int[64 * SPARK];
    private int end;

    @SuppressWarnings("UnusedVariable") // Java would leave out reads whose result goes nowhere.
    private int prefetched;

    /** A match lies (x, y) from the middle of its cell. */
    public record Match(int number, int cell, double x, double y, int litAt) {}

    /** A spark that is due on a contested cell. The earliest comes first. */
    private record Rival(int spark, int match, double arrival) implements Comparable<Rival> {
        @Override
        public int compareTo(Rival other) {
            return arrival == other.arrival ? Integer.compare(match, other.match) : arrival < other.arrival ? -1 : 1;
        }
    }

    /** What a state must keep, beside its numbers, for a round fire to go on. Matches from {@code spent} on are new. */
    public static final class Memory {
        private final List<Match> matches;
        private final int spent;
        private final int[] sparks;
        private final int clock;

        public Memory(List<Match> matches) {
            this(matches, 0, new int[0], 0);
        }

        private Memory(List<Match> matches, int spent, int[] sparks, int clock) {
            this.matches = matches;
            this.spent = spent;
            this.sparks = sparks;
            this.clock = clock;
        }

        /** A site that lost its cell to another has a number that no cell shows yet. */
        public int unused() {
            return 1 + matches.stream().mapToInt(Match::number).max().orElse(0);
        }

        public Memory with(int number, int cell) {
            List<Match> more = new ArrayList<>(matches);
            more.add(new Match(number, cell, 0, 0, clock));
            return new Memory(more, spent, sparks, clock);
        }
    }

    /** Burns the cells in place. Without a memory, every burnt cell beside grass is a match. */
    public RoundFront(Surroundings surroundings, int[] cells, @Nullable Memory known, double windX, double windY) {
        this.surroundings = surroundings;
        this.cells = cells;
        this.windX = windX;
        this.windY = windY;
        calm = 1 - (windX * windX + windY * windY);
        windless = windX == 0 && windY == 0;
        ticksPerStep = calm < 1 ? 2 : 1;
        Memory memory = known == null ? guess() : known;
        matches = memory.matches.toArray(Match[]::new);
        clock = memory.clock;
        int[] old = memory.sparks;
        for (int s = 0; s < old.length; s += SPARK) {
            land(old[s + CELL], old[s + MATCH], old[s + DX], old[s + DY]);
        }
        for (int match = memory.spent; match < matches.length; match++) {
            int cell = matches[match].cell;
            if (throwSparks(cell, match, 0, 0) && cells[cell] == matches[match].number) {
                cells[cell] = BOUNDARY;
            }
        }
    }

    private Memory guess() {
        List<Match> found = new ArrayList<>();
        for (int cell = 0; cell < cells.length; cell++) {
            if (cells[cell] > 0 && isBesideGrass(cell)) {
                Workers.checkInterrupt();
                found.add(new Match(cells[cell], cell, 0, 0, 0));
            }
        }
        return new Memory(found);
    }

    private boolean isBesideGrass(int cell) {
        for (int offset : surroundings.around(cell)) {
            if (cells[cell + offset] == GRASS) {
                return true;
            }
        }
        return false;
    }

    /** Takes at most so many steps and tells how many. Time in which nothing would burn is skipped. */
    public int burn(int steps) {
        int taken = 0;
        while (taken < steps && end > 0) {
            Workers.checkInterrupt();
            boolean burnt = false;
            for (int tick = 1; tick <= ticksPerStep; tick++) {
                burnt |= tick(clock * ticksPerStep + tick);
            }
            clock++;
            taken += burnt ? 1 : 0;
        }
        return taken;
    }

    private boolean tick(int now) {
        int[] old = sparks;
        int oldEnd = end;
        sparks = spare;
        spare = old;
        end = 0;
        boolean burnt = false;
        List<Rival> rivals = new ArrayList<>();
        for (int from = 0; from < oldEnd; from += BATCH) {
            int to = Math.min(oldEnd, from + BATCH);
            burnt |= lightThoseDue(old, from, to, waiting(old, from, to, now), rivals);
        }
        Collections.sort(rivals);
        for (Rival rival : rivals) {
            int s = rival.spark;
            if (cells[old[s + CELL]] == CONTESTED) {
                catchFire(old[s + CELL], old[s + MATCH], old[s + DX], old[s + DY]);
            }
        }
        return burnt || !rivals.isEmpty();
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
            double overdue = now - ticksPerStep * arrival(list[s + MATCH], list[s + DX], list[s + DY]);
            // The top bit of a double is 1 if the number is negative.
            waiting = 2 * waiting + (Double.doubleToRawLongBits(overdue) >>> 63);
            sum += cells[Math.max(0, cell - width - 1)] + cells[Math.min(cells.length - 1, cell + width + 1)];
        }
        prefetched = sum;
        return waiting;
    }

    /** Tells whether any cell caught fire. Sparks that must wait are kept, and contested ones go to the rivals. */
    private boolean lightThoseDue(int[] list, int from, int to, long waiting, List<Rival> rivals) {
        boolean burnt = false;
        for (int s = from; s < to; s += SPARK, waiting >>>= 1) {
            int there = cells[list[s + CELL]];
            if (there >= BOUNDARY) {
                continue;
            }
            if ((waiting & 1) != 0) {
                add(list[s + CELL], list[s + MATCH], list[s + DX], list[s + DY]);
            } else if (there == CONTESTED) {
                rivals.add(new Rival(s, list[s + MATCH], arrival(list[s + MATCH], list[s + DX], list[s + DY])));
            } else {
                catchFire(list[s + CELL], list[s + MATCH], list[s + DX], list[s + DY]);
                burnt = true;
            }
        }
        return burnt;
    }

    private void catchFire(int cell, int match, int dx, int dy) {
        int number = matches[match].number;
        cells[cell] = number;
        boolean touches = surroundings.isInside(cell)
                ? throwSparksInside(cell, match, number, dx, dy)
                : throwSparks(cell, match, dx, dy);
        if (touches) {
            cells[cell] = BOUNDARY;
        }
    }

    /** Leaves sparks on the grass around a cell, and tells whether the cell touches another territory. */
    private boolean throwSparks(int cell, int match, int dx, int dy) {
        int[] around = surroundings.around(cell);
        boolean touches = false;
        for (int k = 0; k < around.length; k++) {
            int there = cells[cell + around[k]];
            if (there > 0) {
                touches |= there != matches[match].number;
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

    private void land(int cell, int match, int dx, int dy) {
        int there = cells[cell];
        if (there == GRASS || (there <= CONTESTED && there != CLAIMED - match)) {
            cells[cell] = there == GRASS ? CLAIMED - match : CONTESTED;
            add(cell, match, dx, dy);
        }
    }

    /** After t steps the front is a circle of radius t, whose centre has drifted t times the wind: solved for t. */
    private double arrival(int index, int dx, int dy) {
        Match match = matches[index];
        double x = dx - match.x;
        double y = dy - match.y;
        if (windless) {
            return match.litAt + Math.sqrt(x * x + y * y);
        }
        double downwind = x * windX + y * windY;
        return match.litAt + (Math.sqrt(downwind * downwind + calm * (x * x + y * y)) - downwind) / calm;
    }

    private void add(int cell, int match, int dx, int dy) {
        if (end == sparks.length) {
            Require.memory("This fire's front", 12L * end);
            sparks = Arrays.copyOf(sparks, 2 * end);
        }
        sparks[end + CELL] = cell;
        sparks[end + MATCH] = match;
        sparks[end + DX] = dx;
        sparks[end + DY] = dy;
        end += SPARK;
    }

    /** Takes the waiting sparks off the cells, to be put back when the fire goes on. */
    public Memory pause() {
        for (int s = 0; s < end; s += SPARK) {
            if (cells[sparks[s + CELL]] <= CONTESTED) {
                cells[sparks[s + CELL]] = GRASS;
            }
        }
        return new Memory(List.of(matches), matches.length, Arrays.copyOf(sparks, end), clock);
    }
}
