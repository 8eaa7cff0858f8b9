package morphogen.fire;

import static morphogen.fire.Territories.GRASS;

import java.util.Arrays;
import morphogen.internal.Require;
import morphogen.internal.Workers;

/** Applies a fire's rule to all cells at once, but asks only the grass near what has just burnt. */
final class Front {
    /** Marks grass that is on the list. Like grass and boundaries, it is not above 0, so rules pass over it. */
    private static final int LISTED = -2;

    private static final int[] ITSELF = {0};

    private final Surroundings surroundings;
    private final int[] cells;
    private int[] listed = new int[64];
    private int count;

    /** What becomes of a grass cell, whose surroundings are {@code cells[cell + around[k]]}. */
    @FunctionalInterface
    interface Rule {
        int next(int[] cells, int cell, int[] around);
    }

    private Front(Surroundings surroundings, int[] cells) {
        this.surroundings = surroundings;
        this.cells = cells;
    }

    /** Burns the cells in place for at most so many steps, and tells how many steps changed something. */
    static int burn(Surroundings surroundings, int[] cells, Rule rule, int steps) {
        Front front = new Front(surroundings, cells);
        // Wherever grass lies near a burnt cell, there is a rim between them.
        surroundings.eachOnRim(cells, cell -> front.list(cell, surroundings.around(cell)));
        int taken = 0;
        while (taken < steps && front.step(rule)) {
            taken++;
        }
        for (int i = 0; i < front.count; i++) {
            cells[front.listed[i]] = GRASS;
        }
        return taken;
    }

    private boolean step(Rule rule) {
        Workers.checkInterrupt();
        int[] asked = Arrays.copyOf(listed, count);
        int[] answers = new int[count];
        count = 0;
        for (int i = 0; i < asked.length; i++) {
            int[] around = surroundings.around(asked[i]);
            answers[i] = rule.next(cells, asked[i], around);
            // Listing now, while these cells are in the cache, changes no answer.
            if (answers[i] > 0) {
                list(asked[i], around);
            }
        }
        boolean changed = false;
        for (int i = 0; i < asked.length; i++) {
            cells[asked[i]] = answers[i];
            changed |= answers[i] != GRASS;
        }
        // Grass that was asked could not be listed above, and what has just burnt may be enough to light it.
        for (int i = 0; i < asked.length; i++) {
            if (answers[i] == GRASS && rule.next(cells, asked[i], surroundings.around(asked[i])) != GRASS) {
                list(asked[i], ITSELF);
            }
        }
        return changed;
    }

    private void list(int cell, int[] around) {
        if (count + around.length > listed.length) {
            Require.memory("This fire's front", 24L * count);
            listed = Arrays.copyOf(listed, 2 * listed.length);
        }
        for (int offset : around) {
            if (cells[cell + offset] == GRASS) {
                cells[cell + offset] = LISTED;
                listed[count++] = cell + offset;
            }
        }
    }
}
