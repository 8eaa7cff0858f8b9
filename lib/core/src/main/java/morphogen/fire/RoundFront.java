package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The round fire. A cell that burns throws a spark on the grass around it. A spark knows the way back to its match, and
 * so the time at which the match's circle gets there; a cell keeps its earliest spark, and burns when that is due.
 */
final class RoundFront {
    /** The numbers that make a spark: its cell, its match's index, and the cell's offset from the match's cell. */
    private static final int CELL = 0;

    private static final int MATCH = 1;
    private static final int DX = 2;
    private static final int DY = 3;
    private static final int SPARK = 4;

    /** While the fire burns, grass under spark s holds FIRST_SPARK - s. */
    private static final int FIRST_SPARK = -2;

    private final Lattice lattice;
    private final int[] cells;
    private final double windX;
    private final double windY;
    private final double calm;
    private final Match[] matches;
    private int clock;

    private int[] sparks = new int[64 * SPARK];
    private double[] due = new double[64];
    private int[] waiting = new int[64];
    private int[] free = new int[64];
    private int waitingCount;
    private int freeCount;
    private int made;

    /** A match lies (x, y) from the middle of its cell. */
    record Match(int number, int cell, double x, double y, int litAt) {}

    /** What a state keeps of a round fire beside its numbers. Matches from {@code spent} on have thrown no sparks yet. */
    static final class Memory {
        private final List<Match> matches;
        private final int spent;
        private final int[] sparks;
        private final int clock;

        Memory(List<Match> matches) {
            this(matches, 0, new int[0], 0);
        }

        private Memory(List<Match> matches, int spent, int[] sparks, int clock) {
            this.matches = matches;
            this.spent = spent;
            this.sparks = sparks;
            this.clock = clock;
        }

        /** A site that lost its cell to another has a number that no cell shows yet. */
        int unused() {
            return 1 + matches.stream().mapToInt(Match::number).max().orElse(0);
        }

        Memory with(int number, int cell) {
            List<Match> more = new ArrayList<>(matches);
            more.add(new Match(number, cell, 0, 0, clock));
            return new Memory(more, spent, sparks, clock);
        }
    }

    /** Burns the cells in place. Without a memory, every burnt cell beside grass is a match. */
    RoundFront(Lattice lattice, int[] cells, @Nullable Memory known, double windX, double windY) {
        this.lattice = lattice;
        this.cells = cells;
        this.windX = windX;
        this.windY = windY;
        calm = 1 - (windX * windX + windY * windY);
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
        for (int offset : lattice.around(cell)) {
            if (cells[cell + offset] == GRASS) {
                return true;
            }
        }
        return false;
    }

    /** Takes at most so many steps and tells how many. Time in which nothing would burn is skipped. */
    int burn(int steps) {
        int taken = 0;
        while (taken < steps && waitingCount > 0) {
            Workers.checkInterrupt();
            clock++;
            // Sparks jump one cell, and a wind carries the front up to two.
            int burnt = calm < 1 ? burnUntil(clock - 0.5) : 0;
            taken += burnt + burnUntil(clock) > 0 ? 1 : 0;
        }
        return taken;
    }

    private int burnUntil(double time) {
        int[] asked = Arrays.copyOf(waiting, waitingCount);
        waitingCount = 0;
        int burnt = 0;
        for (int spark : asked) {
            if (due[spark] > time) {
                waiting[waitingCount++] = spark;
                continue;
            }
            int s = spark * SPARK;
            int cell = sparks[s + CELL];
            int match = sparks[s + MATCH];
            cells[cell] = matches[match].number;
            if (throwSparks(cell, match, sparks[s + DX], sparks[s + DY])) {
                cells[cell] = BOUNDARY;
            }
            free[freeCount++] = spark;
            burnt++;
        }
        return burnt;
    }

    /** Tells whether the cell touches another territory. */
    private boolean throwSparks(int cell, int match, int dx, int dy) {
        int[] around = lattice.around(cell);
        int number = matches[match].number;
        boolean touches = false;
        int open = 0;
        for (int k = 0; k < 9; k++) {
            int there = cells[cell + around[k]];
            touches |= there > 0 && there != number;
            open |= there <= 0 && there != BOUNDARY ? 1 << k : 0;
        }
        for (; open != 0; open &= open - 1) {
            int k = Integer.numberOfTrailingZeros(open);
            if (around == lattice.inside || lattice.isOnGrid(cell, k)) {
                land(cell + around[k], match, dx + k % 3 - 1, dy + k / 3 - 1);
            }
        }
        return touches;
    }

    private void land(int cell, int match, int dx, int dy) {
        if (cells[cell] == GRASS) {
            int spark = freeCount > 0 ? free[--freeCount] : newSpark();
            cells[cell] = FIRST_SPARK - spark;
            waiting[waitingCount++] = spark;
            set(spark, cell, match, dx, dy, arrival(matches[match], dx, dy));
        } else if (cells[cell] <= FIRST_SPARK) {
            int spark = FIRST_SPARK - cells[cell];
            int s = spark * SPARK;
            if (sparks[s + MATCH] != match || sparks[s + DX] != dx || sparks[s + DY] != dy) {
                double time = arrival(matches[match], dx, dy);
                if (time < due[spark] || (time == due[spark] && match < sparks[s + MATCH])) {
                    set(spark, cell, match, dx, dy, time);
                }
            }
        }
    }

    /** After t steps the front is a circle of radius t, whose centre has drifted t times the wind: solved for t. */
    private double arrival(Match match, int dx, int dy) {
        double x = dx - match.x;
        double y = dy - match.y;
        double downwind = x * windX + y * windY;
        return match.litAt + (Math.sqrt(downwind * downwind + calm * (x * x + y * y)) - downwind) / calm;
    }

    private void set(int spark, int cell, int match, int dx, int dy, double time) {
        sparks[spark * SPARK + CELL] = cell;
        sparks[spark * SPARK + MATCH] = match;
        sparks[spark * SPARK + DX] = dx;
        sparks[spark * SPARK + DY] = dy;
        due[spark] = time;
    }

    private int newSpark() {
        if (made == due.length) {
            Require.memory("This fire's front", 96L * made);
            sparks = Arrays.copyOf(sparks, 2 * made * SPARK);
            due = Arrays.copyOf(due, 2 * made);
            waiting = Arrays.copyOf(waiting, 2 * made);
            free = Arrays.copyOf(free, 2 * made);
        }
        return made++;
    }

    /** Takes the waiting sparks off the cells, to be put back when the fire goes on. */
    Memory pause() {
        int[] kept = new int[waitingCount * SPARK];
        for (int i = 0; i < waitingCount; i++) {
            System.arraycopy(sparks, waiting[i] * SPARK, kept, i * SPARK, SPARK);
            cells[kept[i * SPARK + CELL]] = GRASS;
        }
        return new Memory(List.of(matches), matches.length, kept, clock);
    }
}
