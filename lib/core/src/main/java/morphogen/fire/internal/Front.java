package morphogen.fire.internal;

import static morphogen.fire.internal.Blocks.SIDE;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import morphogen.internal.Workers;

/**
 * Applies a fire's rule to all cells at once, but looks only at the {@link Blocks} along the front.
 *
 * <p>A block wakes when a cell within reach of it burns. In the next step, {@link Heat} finds the block's grass that is
 * hot enough to catch. If only one fire has ever come near the block, that grass takes the fire's number. So the rule
 * itself is evaluated only where fires meet.
 */
public final class Front {
    public static final int GRASS = 0;
    public static final int BOUNDARY = -1;

    private static final int NO_FIRE = 0;
    private static final int SEVERAL = -1;

    /** Fewer blocks are not worth handing to another thread. */
    private static final int SHORTEST_BAND = 128;

    private final Surroundings surroundings;
    private final int[] cells;
    private final CellRule rule;
    private final Blocks blocks;
    private final Heat heat;

    /** For each block, the set of its cells that are grass, and the set of those that belong to a territory. */
    private final long[] grass;

    private final long[] burnt;

    /** For each block, the number of the only fire that has come near it, or SEVERAL, or NO_FIRE. */
    private final int[] fireNear;

    /** The blocks that the next step looks at, as a list and as a flag for each block. */
    private final int[] awake;

    private int awakeCount;
    private final boolean[] isAwake;

    /** What becomes of a grass cell, given the numbers around it, row by row. Only those above 0 may matter. */
    @FunctionalInterface
    public interface CellRule {
        int next(int[] around);
    }

    /**
     * A cell's rule, and the simpler form that it takes where only one fire is near: grass catches when the heat of the
     * burnt cells around it adds up to what is needed. That sum must stay below 128.
     *
     * @param heat by the distance along one axis, from 0 to 2; a cell's heat is the product of those for x and y
     */
    public record FireRule(CellRule rule, IntUnaryOperator heat, int needed) {
        /** One burnt neighbour is enough. */
        public static FireRule byTouch(CellRule rule) {
            return new FireRule(rule, distance -> distance <= 1 ? 1 : 0, 1);
        }
    }

    /** What a step does to each block that is awake. It is worked out for all of them before any cell changes. */
    private static final class Changes {
        final int[] blocks;

        /** The cells that are no longer grass, and those of them that join a territory. */
        final long[] caught;

        final long[] burnt;

        /** The number that those cells take, or SEVERAL. */
        final int[] fire;

        /** Where the rule was evaluated, its answers for the caught cells, in their order. */
        final int[][] answers;

        Changes(int[] blocks) {
            this.blocks = blocks;
            caught = new long[blocks.length];
            burnt = new long[blocks.length];
            fire = new int[blocks.length];
            answers = new int[blocks.length][];
        }
    }

    private Front(Surroundings surroundings, int[] cells, FireRule fire) {
        this.surroundings = surroundings;
        this.cells = cells;
        rule = fire.rule;
        blocks = new Blocks(surroundings);
        grass = new long[blocks.count];
        burnt = new long[blocks.count];
        fireNear = new int[blocks.count];
        awake = new int[blocks.count];
        isAwake = new boolean[blocks.count];
        heat = new Heat(surroundings, blocks, burnt, fire);
        int[] fires = new int[blocks.count];
        Workers.inBands(blocks.count, 8 * SHORTEST_BAND, (from, to) -> {
            for (int block = from; block < to; block++) {
                Workers.checkInterrupt();
                fires[block] = read(block);
            }
        });
        for (int block = 0; block < blocks.count; block++) {
            wakeNear(block, burnt[block], fires[block]);
        }
    }

    /** Burns the cells in place for at most so many steps, and tells how many steps changed something. */
    public static int burn(Surroundings surroundings, int[] cells, FireRule fire, int steps) {
        Front front = new Front(surroundings, cells, fire);
        int taken = 0;
        while (taken < steps && front.step()) {
            taken++;
        }
        return taken;
    }

    /** Fills in a block's two sets. If it has burnt cells, it gives their number, or SEVERAL. */
    private int read(int block) {
        int columns = Math.min(SIDE, surroundings.width - blocks.left(block));
        int rows = Math.min(SIDE, surroundings.height - blocks.top(block));
        int corner = blocks.corner(block);
        long grassy = 0;
        long positive = 0;
        int fire = NO_FIRE;
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                int number = cells[corner + y * surroundings.width + x];
                if (number == GRASS) {
                    grassy |= 1L << (SIDE * y + x);
                } else if (number > 0) {
                    positive |= 1L << (SIDE * y + x);
                    fire = together(fire, number);
                }
            }
        }
        grass[block] = grassy;
        burnt[block] = positive;
        return fire;
    }

    private static int together(int known, int fire) {
        return known == NO_FIRE || known == fire ? fire : SEVERAL;
    }

    private boolean step() {
        Workers.checkInterrupt();
        Changes changes = new Changes(Arrays.copyOf(awake, awakeCount));
        Workers.inBands(awakeCount, SHORTEST_BAND, (from, to) -> find(changes, from, to));
        Workers.inBands(awakeCount, SHORTEST_BAND, (from, to) -> make(changes, from, to));
        awakeCount = 0;
        boolean changed = false;
        for (int i = 0; i < changes.blocks.length; i++) {
            wakeNear(changes.blocks[i], changes.burnt[i], changes.fire[i]);
            changed |= changes.caught[i] != 0;
        }
        return changed;
    }

    private void find(Changes changes, int from, int to) {
        Surroundings own = surroundings.copy();
        int[] around = new int[own.inside.length];
        long[] rows = new long[Heat.WINDOW];
        for (int i = from; i < to; i++) {
            int block = changes.blocks[i];
            long hot = grass[block] & heat.hotCells(block, rows);
            if (fireNear[block] != SEVERAL) {
                changes.caught[i] = hot;
                changes.burnt[i] = hot;
                changes.fire[i] = fireNear[block];
            } else if (hot != 0) {
                askRule(changes, i, hot, own, around);
            }
        }
    }

    /** A hot cell may stay grass, if its heat comes from several fires and none gives enough. */
    private void askRule(Changes changes, int i, long hot, Surroundings own, int[] around) {
        int corner = blocks.corner(changes.blocks[i]);
        int[] answers = new int[Long.bitCount(hot)];
        int count = 0;
        for (long rest = hot; rest != 0; rest &= rest - 1) {
            int answer = rule.next(own.numbers(cells, blocks.firstCell(corner, rest), around));
            if (answer != GRASS) {
                changes.caught[i] |= Long.lowestOneBit(rest);
                answers[count++] = answer;
            }
            if (answer > 0) {
                changes.burnt[i] |= Long.lowestOneBit(rest);
                changes.fire[i] = together(changes.fire[i], answer);
            }
        }
        changes.answers[i] = answers;
    }

    private void make(Changes changes, int from, int to) {
        for (int i = from; i < to; i++) {
            int block = changes.blocks[i];
            int corner = blocks.corner(block);
            int[] answers = changes.answers[i];
            int count = 0;
            for (long rest = changes.caught[i]; rest != 0; rest &= rest - 1) {
                cells[blocks.firstCell(corner, rest)] = answers == null ? changes.fire[i] : answers[count++];
            }
            grass[block] &= ~changes.caught[i];
            burnt[block] |= changes.burnt[i];
            isAwake[block] = false;
        }
    }

    /** Tells the blocks around some burnt cells which fire has come, and wakes those that still have grass. */
    private void wakeNear(int block, long burntCells, int fire) {
        if (burntCells != 0) {
            blocks.forEachNear(block, burntCells, near -> {
                fireNear[near] = together(fireNear[near], fire);
                if (grass[near] != 0 && !isAwake[near]) {
                    isAwake[near] = true;
                    awake[awakeCount++] = near;
                }
            });
        }
    }
}
