package morphogen.internal.counting;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/**
 * Takes a step on the square grid after one that changed only a few cells. A cell that has no such change within its
 * reach sees what it saw before, and stays as it is. So only a patch around each change is computed. The patches are
 * copied side by side into a strip, with the cells that they read, because the loops need long rows.
 */
final class Disturbances {
    /** The rows of a strip this wide fit the processor's quickest cache. */
    private static final int STRIP_WIDTH = 1024;

    private final Plane plane;
    private final MaskedRule rule;

    /** The size of a patch, together with the cells around it that it reads. */
    private final int width;

    private final int height;

    Disturbances(Plane plane, MaskedRule rule) {
        this.plane = plane;
        this.rule = rule;
        width = 4 * rule.reachX + 1;
        height = 4 * rule.reachY + 1;
    }

    /** Whether so many patches are less work than the whole grid. Copying a row counts as 24 more cells. */
    boolean areFew(int changes) {
        return (long) changes * (width + 24) * height < (long) plane.width() * plane.height();
    }

    /** As {@link Counter.Stepper#stepAfter}. */
    void step(CountingLoops loops, byte[] before, int changes, byte[] cells, byte[] next) {
        int[] changed = find(before, changes, cells);
        if (next != before) {
            System.arraycopy(cells, 0, next, 0, cells.length);
        }
        int inStrip = Math.max(1, STRIP_WIDTH / width);
        // Where the patches of two threads overlap, both write the same values.
        Workers.inBands(changes, 1 + (1 << 15) / (width * height), (from, to) -> {
            for (int first = from; first < to; first += inStrip) {
                stepStrip(loops, Arrays.copyOfRange(changed, first, Math.min(to, first + inStrip)), cells, next);
            }
        });
    }

    private static int[] find(byte[] before, int changes, byte[] cells) {
        int[] changed = new int[changes];
        AtomicInteger count = new AtomicInteger();
        Workers.inBands(cells.length, 1 << 18, (from, to) -> {
            int cell = from;
            for (int same; (same = Arrays.mismatch(before, cell, to, cells, cell, to)) >= 0; cell += same + 1) {
                changed[count.getAndIncrement()] = cell + same;
            }
        });
        Arrays.sort(changed);
        return changed;
    }

    private void stepStrip(CountingLoops loops, int[] centres, byte[] cells, byte[] next) {
        Plane strip = new Plane(centres.length * width, height, false);
        byte[] patches = new byte[strip.width() * height];
        for (int i = 0; i < centres.length; i++) {
            copyIn(cells, centres[i], patches, i * width, strip.width());
        }
        byte[] stepped = new byte[patches.length];
        rule.step(loops, strip, patches, stepped, rule.reachY, height - rule.reachY);
        for (int i = 0; i < centres.length; i++) {
            copyOut(stepped, i * width + rule.reachY * strip.width() + rule.reachX, strip.width(), centres[i], next);
        }
    }

    private void copyIn(byte[] cells, int centre, byte[] patches, int start, int stride) {
        int left = centre % plane.width() - 2 * rule.reachX;
        int top = centre / plane.width() - 2 * rule.reachY;
        for (int y = 0; y < height; y++) {
            int row = plane.row(top + y) * plane.width();
            if (left >= 0 && left + width <= plane.width()) {
                System.arraycopy(cells, row + left, patches, start + y * stride, width);
            } else {
                for (int x = 0; x < width; x++) {
                    patches[start + y * stride + x] = cells[row + plane.column(left + x)];
                }
            }
        }
    }

    /** A patch may reach beyond a wall. That part is not copied. */
    private void copyOut(byte[] stepped, int start, int stride, int centre, byte[] next) {
        int left = centre % plane.width() - rule.reachX;
        int top = centre / plane.width() - rule.reachY;
        int columns = 2 * rule.reachX + 1;
        for (int y = 0; y <= 2 * rule.reachY; y++) {
            if (!plane.wraps() && plane.row(top + y) != top + y) {
                continue;
            }
            int row = plane.row(top + y) * plane.width();
            if (left >= 0 && left + columns <= plane.width()) {
                System.arraycopy(stepped, start + y * stride, next, row + left, columns);
            } else {
                for (int x = 0; x < columns; x++) {
                    if (plane.wraps() || plane.column(left + x) == left + x) {
                        next[row + plane.column(left + x)] = stepped[start + y * stride + x];
                    }
                }
            }
        }
    }
}
