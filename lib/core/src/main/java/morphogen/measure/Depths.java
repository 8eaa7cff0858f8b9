package morphogen.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/** The distance from each half-cell point to the nearest outline, in half cells. */
final class Depths {
    private static final float FAR = 1 << 24;
    private static final float[] FAR_UNLESS_TWO = {FAR, FAR, 0, FAR, FAR};

    private final byte[] colours;
    private final Plane plane;
    private final Plane halves;
    private final float[][] depths;

    private Depths(byte[] colours, Plane plane, Plane halves) {
        this.colours = colours;
        this.plane = plane;
        this.halves = halves;
        depths = new float[halves.height()][];
    }

    /** Row by row, with a border of one column on either side. */
    static float[][] of(byte[] colours, Plane plane, Plane halves) {
        Depths all = new Depths(colours, plane, halves);
        int band = (1 << 16) / halves.width();
        Workers.inBands(
                halves.height(),
                band,
                (from, to) -> IntStream.range(from, to).forEach(y -> all.depths[y] = all.outline(y)));
        all.spreadDown();
        Workers.inBands(halves.height(), band, all::spreadAcross);
        return all.depths;
    }

    /**
     * 0 on an outline, and far elsewhere. A point is on an outline if it touches as much of one colour as of the other,
     * which leaves out the corners that a slanting outline gets from the grid.
     */
    private float[] outline(int y) {
        float[] row = new float[halves.width() + 2];
        int above = plane.index(0, (y - 1) >> 1);
        int below = plane.index(0, y >> 1);
        int left = colours[above + plane.column(-1)] + colours[below + plane.column(-1)];
        for (int x = 0; x < plane.width(); x++) {
            int here = colours[above + x] + colours[below + x];
            row[2 * x + 1] = FAR_UNLESS_TWO[left + here];
            row[2 * x + 2] = FAR_UNLESS_TWO[2 * here];
            left = here;
        }
        return row;
    }

    /** Gives each point its distance to an outline in its own column. A torus takes two rounds. */
    private void spreadDown() {
        int rows = halves.height() * (halves.wraps() ? 2 : 1);
        for (int step : new int[] {1, -1}) {
            for (int i = 1, y = step > 0 ? 1 : rows - 2; i < rows; i++, y += step) {
                float[] row = depths[halves.row(y)];
                float[] before = depths[halves.row(y - step)];
                if (i >= halves.height() && isSettled(row, before)) {
                    break;
                }
                for (int x = 0; x < row.length; x++) {
                    row[x] = Math.min(row[x], before[x] + 1);
                }
            }
        }
    }

    private static boolean isSettled(float[] row, float[] before) {
        return IntStream.range(0, row.length).allMatch(x -> row[x] <= before[x] + 1);
    }

    /** Turns the distances along columns into true ones, by trying the columns 1, 2, 3 ... to either side. */
    private void spreadAcross(int from, int to) {
        int width = halves.width();
        float[] squares = new float[width];
        float[] best = new float[width];
        float[] left = new float[width];
        float[] right = new float[width];
        for (int y = from; y < to; y++) {
            Workers.checkInterrupt();
            float[] row = depths[y];
            System.arraycopy(row, 1, squares, 0, width);
            for (int x = 0; x < width; x++) {
                squares[x] *= squares[x];
                best[x] = squares[x];
            }
            // No column that is farther away can better the points before this one.
            for (int dx = 1, open = 0; open < width && dx < width; dx++) {
                float across = (float) dx * dx;
                shift(squares, dx, left);
                shift(squares, -dx, right);
                for (int x = 0; x < width; x++) {
                    best[x] = Math.min(best[x], across + Math.min(left[x], right[x]));
                }
                while (open < width && best[open] <= across + 2 * dx + 1) {
                    open++;
                }
            }
            for (int x = 0; x < width; x++) {
                best[x] = (float) Math.sqrt(best[x]);
            }
            System.arraycopy(best, 0, row, 1, width);
            row[0] = best[halves.column(-1)];
            row[width + 1] = best[halves.column(width)];
        }
    }

    /** Copied, because the compiler uses vectors only where all arrays share an index. */
    private void shift(float[] row, int by, float[] shifted) {
        int kept = row.length - Math.abs(by);
        System.arraycopy(row, Math.max(0, -by), shifted, Math.max(0, by), kept);
        int gap = by > 0 ? 0 : kept;
        if (halves.wraps()) {
            System.arraycopy(row, by > 0 ? kept : 0, shifted, gap, Math.abs(by));
        } else {
            Arrays.fill(shifted, gap, gap + Math.abs(by), FAR * FAR);
        }
    }
}
