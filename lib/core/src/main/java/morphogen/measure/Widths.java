package morphogen.measure;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import morphogen.space.Cells;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * How wide a pattern that is not blank is at each cell: the diameter of the largest disc that covers the cell and
 * holds one colour. Discs are centred every half cell, so that stripes of even and odd widths both come out exact.
 * Cells on a lattice are measured on its grid.
 */
final class Widths {
    private static final int SMALL = 32;

    /** Over the cells that are on. */
    final double mean;

    final double spread;

    private final int[] onWidths;
    private final Cells original;
    private final byte[] colours;
    private final Plane plane;

    /** Point (2x + 1, 2y + 1) is the centre of cell (x, y). */
    private final Plane halves;

    /** As {@link Depths} gives them. */
    private final float[][] depths;

    private final AtomicReferenceArray<int[]> discs = new AtomicReferenceArray<>(4 * SMALL * SMALL);

    Widths(Cells original) {
        this.original = original;
        Cells cells = original.onGrid();
        colours = Raw.bytes(cells);
        plane = Raw.plane(cells.grid());
        Require.between("the number of cells to measure", colours.length, 1, 1 << 28);
        halves = new Plane(2 * plane.width(), 2 * plane.height(), plane.wraps());
        depths = Depths.of(colours, plane, halves);
        onWidths = paintDiscs(1);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < colours.length; i++) {
            double width = colours[i] * Float.intBitsToFloat(onWidths[i]);
            sum += width;
            squares += width * width;
        }
        mean = sum / cells.count();
        spread = Math.sqrt(Math.max(0, squares / cells.count() - mean * mean));
    }

    /** The width at each cell of one colour. */
    IntToDoubleFunction of(boolean on) {
        int[] widths = on ? onWidths : paintDiscs(0);
        Space space = Space.of(original);

        return cell -> {
            int square = plane.index((int) space.x(cell), (int) space.y(cell));
            return (colours[square] == 1) == on ? Float.intBitsToFloat(widths[square]) : 1;
        };
    }

    /** The widths at the cells of one colour, as the bits of floats, which are in the same order. */
    private int[] paintDiscs(int colour) {
        int[] widths = new int[colours.length];
        Queue<Runnable> overRims = new ConcurrentLinkedQueue<>();
        Workers.inBands(plane.height(), (1 << 14) / plane.width(), (from, to) -> {
            int[] centres = new int[halves.width()];
            for (int y = 2 * from; y < 2 * to; y++) {
                Workers.checkInterrupt();
                int row = y;
                for (int i = 0, count = centres(y, colour, centres); i < count; i++) {
                    int x = centres[i];
                    float depth = depths[y][x + 1];
                    float reach = depth + 3;
                    if (y - reach > 2 * from && y + reach < 2 * to && x > reach && x + reach < halves.width()) {
                        paintInside(widths, x, y, depth);
                    } else if (to - from == plane.height()) {
                        paint(widths, x, y, depth);
                    } else {
                        overRims.add(() -> paint(widths, x, row, depth));
                    }
                }
            }
        });
        overRims.forEach(Runnable::run);
        for (int y = 0, i = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x++, i++) {
                widths[i] = Math.max(widths[i], Float.floatToRawIntBits(depths[2 * y + 1][2 * x + 2]));
            }
        }
        return widths;
    }

    /** Lists the points in a row whose disc does not lie within a neighbouring point's, or all but a sliver of it. */
    private int centres(int y, int colour, int[] centres) {
        float[] above = depths[halves.row(y - 1)];
        float[] row = depths[y];
        float[] below = depths[halves.row(y + 1)];
        int first = y / 2 * plane.width();
        int count = 0;
        // Branches would be guessed wrong in these loops, so each point is written down and then counted or not.
        for (int x = 0; x < halves.width(); x++) {
            centres[count] = x;
            count += 1 ^ colours[first + (x >> 1)] ^ colour;
        }
        int ofColour = count;
        count = 0;
        for (int i = 0; i < ofColour; i++) {
            int x = centres[i];
            double depth = row[x + 1];
            long kept =
                    Double.doubleToRawLongBits(highest(row[x], row[x + 2], above[x + 1], below[x + 1]) - (depth + 0.85))
                            & Double.doubleToRawLongBits(highest(above[x], above[x + 2], below[x], below[x + 2])
                                    - (depth + 0.85 * Math.sqrt(2)))
                            & Double.doubleToRawLongBits(1 - depth);
            centres[count] = x;
            count += (int) (kept >>> 63);
        }
        return count;
    }

    private static float highest(float a, float b, float c, float d) {
        return Float.intBitsToFloat(Math.max(
                Math.max(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)),
                Math.max(Float.floatToRawIntBits(c), Float.floatToRawIntBits(d))));
    }

    private void paint(int[] widths, int x, int y, float radius) {
        Workers.checkInterrupt();
        int bits = Float.floatToRawIntBits(radius);
        visitDisc(x, y, radius, (column, row) -> {
            int i = plane.index(column, row);
            widths[i] = Math.max(widths[i], bits);
        });
    }

    /** The same for a disc that meets no edge. Small discs come in few shapes, which are kept. */
    private void paintInside(int[] widths, int x, int y, float radius) {
        if (radius >= SMALL) {
            paint(widths, x, y, radius);
            return;
        }
        int shape = 4 * Math.round(radius * radius) + 2 * (y & 1) + (x & 1);
        int[] offsets = discs.get(shape);
        if (offsets == null) {
            IntStream.Builder cells = IntStream.builder();
            visitDisc(x & 1, y & 1, radius, (column, row) -> cells.add(row * plane.width() + column));
            offsets = cells.build().toArray();
            discs.set(shape, offsets);
        }
        int centre = y / 2 * plane.width() + x / 2;
        int bits = Float.floatToRawIntBits(radius);
        for (int offset : offsets) {
            widths[centre + offset] = Math.max(widths[centre + offset], bits);
        }
    }

    private interface Visitor {
        void at(int column, int row);
    }

    /** A radius in half cells is a diameter in cells. The disc reaches a little further, to take in a ragged rim. */
    private static void visitDisc(int x, int y, float radius, Visitor cell) {
        double reach = radius + 1.5;
        for (int row = (int) Math.ceil((y - reach - 1) / 2); 2 * row + 1 < y + reach; row++) {
            double dy = 2.0 * row + 1 - y;
            double half = Math.sqrt(Math.max(0, reach * reach - dy * dy));
            for (int column = (int) Math.ceil((x - half - 1) / 2); 2 * column + 1 < x + half; column++) {
                cell.at(column, row);
            }
        }
    }
}
