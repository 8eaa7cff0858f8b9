package morphogen.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import morphogen.internal.Workers;
import morphogen.internal.loops.Plane;
import morphogen.space.Cells;
import morphogen.space.Raw;

/** The patches of both colours. Cells join along their sides, and across the edges of a torus. */
final class Patches {
    private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

    private final List<Patch> all = new ArrayList<>();

    /** Its width is that of the largest disc in it. */
    private record Patch(boolean on, int size, double width) {
        /** At most two and a half times the area of that disc. */
        boolean isCompact() {
            return size <= 2.5 * Math.PI / 4 * (width + 0.5) * (width + 0.5);
        }
    }

    /** Takes the width at each cell. */
    Patches(Cells cells, IntToDoubleFunction widths) {
        Plane plane = Raw.plane(cells.grid());
        byte[] colours = Raw.bytes(cells);
        byte[] seen = Raw.newBytes(cells.grid());
        int[] queue = Raw.newInts(cells.grid());
        for (int first = 0; first < colours.length; first++) {
            if (seen[first] == 1) {
                continue;
            }
            Workers.checkInterrupt();
            seen[first] = 1;
            queue[0] = first;
            int size = 1;
            double width = 0;
            for (int done = 0; done < size; done++) {
                int cell = queue[done];
                width = Math.max(width, widths.applyAsDouble(cell));
                for (int[] side : SIDES) {
                    int next = plane.index(cell % plane.width() + side[0], cell / plane.width() + side[1]);
                    if (seen[next] == 0 && colours[next] == colours[first]) {
                        seen[next] = 1;
                        queue[size++] = next;
                    }
                }
            }
            all.add(new Patch(colours[first] == 1, size, width));
        }
    }

    /** Largest first. */
    int[] sizes(boolean on) {
        return all.stream()
                .filter(patch -> patch.on == on)
                .mapToInt(patch -> -patch.size)
                .sorted()
                .map(size -> -size)
                .toArray();
    }

    /** Whether most of one colour lies in compact patches. */
    boolean areSpots(boolean on) {
        return all.stream()
                        .filter(patch -> patch.on == on)
                        .mapToLong(patch -> patch.isCompact() ? patch.size : -patch.size)
                        .sum()
                > 0;
    }
}
