package morphogen.fire.internal;

import static morphogen.fire.internal.Front.BOUNDARY;
import static morphogen.fire.internal.Front.GRASS;
import static morphogen.fire.internal.Sparks.CELL;
import static morphogen.fire.internal.Sparks.DX;
import static morphogen.fire.internal.Sparks.DY;
import static morphogen.fire.internal.Sparks.MATCH;
import static morphogen.fire.internal.Sparks.SPARK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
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
    private final Surroundings surroundings;
    private final int[] cells;
    private final Circles circles;
    private int clock;

    /** It has all sparks, except while arcs burn on several threads. Then it has only those that come from rivals. */
    private final Lighter lighter;

    /** A match lies (x, y) from the middle of its cell. */
    public record Match(int number, int cell, double x, double y, int litAt) {}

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
        Memory memory = known == null ? guess() : known;
        circles = new Circles(memory.matches, windX, windY);
        lighter = new Lighter(surroundings, cells, circles);
        clock = memory.clock;
        int[] old = memory.sparks;
        for (int s = 0; s < old.length; s += SPARK) {
            lighter.land(old[s + CELL], old[s + MATCH], old[s + DX], old[s + DY]);
        }
        for (int index = memory.spent; index < circles.matches.length; index++) {
            Match match = circles.matches[index];
            if (lighter.throwSparks(match.cell, index, 0, 0) && cells[match.cell] == match.number) {
                cells[match.cell] = BOUNDARY;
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
        int stepsApart = Arc.ticksApart(surroundings) / circles.ticksPerStep;
        int taken = 0;
        while (taken < steps && lighter.sparks().end > 0) {
            int threads = Arcs.threadsFor(lighter.sparks(), surroundings);
            if (threads == 1) {
                taken += step(List.of(lighter), now -> {}) ? 1 : 0;
            } else {
                taken += burnOnThreads(threads, Math.min(steps - taken, stepsApart));
            }
        }
        return taken;
    }

    /** Cuts the front into arcs, takes some steps, and joins the arcs again. Counts the steps that lit a cell. */
    private int burnOnThreads(int threads, int steps) {
        Arcs arcs = new Arcs(lighter, surroundings, threads);
        List<Lighter> all = new ArrayList<>(arcs.lighters());
        all.add(lighter);
        int taken = 0;
        for (int i = 0; i < steps && all.stream().anyMatch(each -> each.sparks().end > 0); i++) {
            taken += step(all, arcs::tick) ? 1 : 0;
        }
        lighter.join(all);
        return taken;
    }

    /**
     * Takes one step, and tells whether any cell caught fire.
     *
     * @param all the lighters of any arcs, followed by our own
     * @param others takes the arcs' lighters through one tick
     */
    private boolean step(List<Lighter> all, IntConsumer others) {
        Workers.checkInterrupt();
        boolean burnt = false;
        for (int tick = 1; tick <= circles.ticksPerStep; tick++) {
            int now = clock * circles.ticksPerStep + tick;
            others.accept(now);
            lighter.tick(now);
            List<Lighter.Rival> rivals = new ArrayList<>();
            for (Lighter each : all) {
                rivals.addAll(each.rivals);
                burnt |= each.burnt || !each.rivals.isEmpty();
            }
            Collections.sort(rivals);
            rivals.forEach(lighter::light);
        }
        clock++;
        return burnt;
    }

    /** Takes the waiting sparks off the cells, to be put back when the fire goes on. */
    public Memory pause() {
        int[] sparks = Arrays.copyOf(lighter.sparks().list, lighter.sparks().end);
        for (int s = 0; s < sparks.length; s += SPARK) {
            if (cells[sparks[s + CELL]] <= Lighter.CONTESTED) {
                cells[sparks[s + CELL]] = GRASS;
            }
        }
        return new Memory(List.of(circles.matches), circles.matches.length, sparks, clock);
    }
}
