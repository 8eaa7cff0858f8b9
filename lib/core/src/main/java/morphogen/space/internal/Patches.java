package morphogen.space.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import morphogen.internal.Require;
import morphogen.space.Cells;

/** The patches of both colours. Cells join along their sides, and across the edges of a torus. */
public final class Patches {
    private final byte[] colours;

    /** For each cell, an earlier one in its patch. The patch's first cell holds minus the patch's size instead. */
    private final int[] links;

    /** Empty where all cells are equal. */
    private final double[] areas;

    public Patches(Cells cells) {
        colours = Raw.bytes(cells);
        Require.memory("Measuring " + cells.grid(), 4L * colours.length);
        links = new int[colours.length];
        areas = Space.of(cells).areas();
        Arrays.fill(links, -1);
        Space.of(cells).eachSide(this::join);
    }

    private void join(int cell, int neighbour) {
        if (colours[cell] == colours[neighbour]) {
            int one = first(cell);
            int other = first(neighbour);
            if (one != other) {
                links[Math.min(one, other)] += links[Math.max(one, other)];
                links[Math.max(one, other)] = Math.min(one, other);
            }
        }
    }

    /** The first cell of a cell's patch, which stands for the whole. */
    public int first(int cell) {
        while (links[cell] >= 0) {
            int next = links[cell];
            // Skipping a link keeps the chains short.
            links[cell] = links[next] < 0 ? next : links[next];
            cell = links[cell];
        }
        return cell;
    }

    /** How many cells there are in a cell's patch. */
    public int sizeAt(int cell) {
        return -links[first(cell)];
    }

    /** Largest first, in cells of area 1. */
    public int[] sizes(boolean on) {
        double[] patchAreas = new double[areas.length];
        for (int cell = 0; cell < areas.length; cell++) {
            patchAreas[first(cell)] += areas[cell];
        }
        IntStream.Builder negated = IntStream.builder();
        for (int cell = 0; cell < links.length; cell++) {
            if (links[cell] < 0 && (colours[cell] == 1) == on) {
                negated.add(areas.length == 0 ? links[cell] : -Math.max(1, (int) Math.round(patchAreas[cell])));
            }
        }
        return negated.build().sorted().map(size -> -size).toArray();
    }

    /** Whether most of one colour lies in patches of at most two and a half times the area of their largest disc. */
    public boolean areSpots(boolean on, IntToDoubleFunction widths) {
        BitSet compact = new BitSet();
        long balance = 0;
        for (int cell = 0; cell < links.length; cell++) {
            if ((colours[cell] == 1) == on) {
                int first = first(cell);
                double width = widths.applyAsDouble(cell);
                balance--;
                if (-links[first] <= 2.5 * Math.PI / 4 * (width + 0.5) * (width + 0.5) && !compact.get(first)) {
                    compact.set(first);
                    balance -= 2L * links[first];
                }
            }
        }
        return balance > 0;
    }
}
