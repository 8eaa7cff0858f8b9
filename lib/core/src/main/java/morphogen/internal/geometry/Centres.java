package morphogen.internal.geometry;

import java.util.Objects;
import morphogen.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The centres of a lattice's cells, numbered by the unit square that each lies in, row by row. So finding the cells near
 * a point takes no longer on a large lattice than on a small one, and neighbours in a row have consecutive numbers.
 */
public final class Centres {
    public final Plane plane;
    final @Nullable Regular regular;
    private final double[] x;
    private final double[] y;

    /** The first cell in each unit square or after it. */
    private final int[] starts;

    /** A regular lattice as it should be, and the map from an offset on the plane to its numbers of steps. */
    public record Regular(Basis ideal, Basis steps) {}

    /** Is told of a cell and its offset. */
    @FunctionalInterface
    public interface Visitor {
        /** The lattice repeats beyond the edge. Beyond a wall, such a copy holds the value of standIn, a cell at it. */
        void visit(int cell, int standIn, boolean beyondWall, double dx, double dy);
    }

    Centres(Plane plane, double[] anyX, double[] anyY, @Nullable Regular regular) {
        this.plane = plane;
        this.regular = regular;
        x = new double[anyX.length];
        y = new double[anyX.length];
        starts = new int[plane.width() * plane.height() + 1];
        for (int i = 0; i < x.length; i++) {
            starts[plane.index((int) anyX[i], (int) anyY[i])]++;
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        for (int i = 0; i < x.length; i++) {
            Workers.checkInterrupt();
            int cell = --starts[plane.index((int) anyX[i], (int) anyY[i])];
            x[cell] = anyX[i];
            y[cell] = anyY[i];
        }
    }

    public int size() {
        return x.length;
    }

    public double x(int cell) {
        return x[cell];
    }

    public double y(int cell) {
        return y[cell];
    }

    /** Whether all cells have one shape. */
    public boolean isRegular() {
        return regular != null;
    }

    /** Only for a lattice that is regular. */
    public Regular regular() {
        return Objects.requireNonNull(regular);
    }

    /**
     * Visits at least the cells within a box around a cell, row by row. On a regular lattice the offsets are those
     * before it was stretched to fit: else the stretch would decide whether a cell exactly on an outline is inside.
     */
    public void around(int cell, double reachX, double reachY, Visitor visitor) {
        if (regular == null) {
            near(x[cell], y[cell], reachX, reachY, visitor);
            return;
        }
        Basis ideal = regular.ideal;
        Basis steps = regular.steps;
        double slack = slack(reachX, reachY);
        near(x[cell], y[cell], reachX + slack, reachY + slack, (other, standIn, beyondWall, dx, dy) -> {
            double us = Math.rint(steps.x(dx, dy));
            double vs = Math.rint(steps.y(dx, dy));
            visitor.visit(other, standIn, beyondWall, ideal.x(us, vs), ideal.y(us, vs));
        });
    }

    /** A regular lattice is stretched by less than a cell from edge to edge. This is how far that can move an offset. */
    double slack(double reachX, double reachY) {
        return (reachX + reachY) / Math.min(plane.width(), plane.height());
    }

    /** Visits the cells within a box around a point, with their offsets on the plane. */
    public void near(double atX, double atY, double reachX, double reachY, Visitor visitor) {
        near(atX, atY, reachX, reachY, Double.POSITIVE_INFINITY, visitor);
    }

    /** The same, but cells in the box's corners that are further than a radius may be left out. */
    public void near(double atX, double atY, double reachX, double reachY, double radius, Visitor visitor) {
        int width = plane.width();
        for (int row = (int) Math.floor(atY - reachY); row <= atY + reachY; row++) {
            double gap = Math.max(0, Math.abs(row + 0.5 - atY) - 0.5);
            double half = radius > reachX + reachY
                    ? reachX
                    : Math.min(reachX, Math.sqrt(Math.max(0, radius * radius - gap * gap)));
            int left = (int) Math.floor(atX - half);
            int right = (int) Math.floor(atX + half);
            int ownRow = Math.floorMod(row, plane.height());
            for (int shift = Math.floorDiv(left, width) * width; shift <= right; shift += width) {
                boolean beyondWall = !plane.wraps() && (shift != 0 || row != ownRow);
                int end = starts[ownRow * width + Math.min(width, right + 1 - shift)];
                for (int cell = starts[ownRow * width + Math.max(0, left - shift)]; cell < end; cell++) {
                    double cellX = x[cell] + shift;
                    double cellY = y[cell] + (row - ownRow);
                    if (Math.abs(cellX - atX) <= reachX && Math.abs(cellY - atY) <= reachY) {
                        int standIn = beyondWall ? at(inside(cellX, width), inside(cellY, plane.height())) : cell;
                        visitor.visit(cell, standIn, beyondWall, cellX - atX, cellY - atY);
                    }
                }
            }
        }
    }

    private static double inside(double place, int length) {
        return Math.max(0.5, Math.min(length - 0.5, place));
    }

    /** The cell that covers a point of the plane: the one with the nearest centre. */
    public int at(double atX, double atY) {
        int width = plane.width();
        for (double reach = 0.8; ; reach *= 2) {
            int nearest = -1;
            double least = reach * reach;
            int left = (int) Math.floor(atX - reach);
            int right = (int) (atX + reach);
            for (int row = (int) Math.floor(atY - reach); row <= atY + reach; row++) {
                int ownRow = plane.row(row);
                if (!plane.wraps() && row != ownRow) {
                    continue;
                }
                // The cells of neighbouring squares have consecutive numbers, except across the edge.
                int firstShift = plane.wraps() && (left < 0 || left >= width) ? Math.floorDiv(left, width) * width : 0;
                for (int shift = firstShift; shift <= (plane.wraps() ? right : 0); shift += width) {
                    int first = starts[ownRow * width + Math.max(0, Math.min(width, left - shift))];
                    int end = starts[ownRow * width + Math.max(0, Math.min(width, right + 1 - shift))];
                    for (int cell = first; cell < end; cell++) {
                        double dx = x[cell] + shift - atX;
                        double dy = y[cell] + (row - ownRow) - atY;
                        if (dx * dx + dy * dy < least) {
                            least = dx * dx + dy * dy;
                            nearest = cell;
                        }
                    }
                }
            }
            if (nearest >= 0) {
                return nearest;
            }
        }
    }

    /** The cell under each pixel of a picture with so many pixels to a unit of length. */
    public int[] map(int grain) {
        int width = plane.width() * grain;
        int[] cells = new int[width * plane.height() * grain];
        Workers.inBands(plane.height() * grain, 1 + 16_384 / width, (from, to) -> {
            for (int row = from; row < to; row++) {
                Workers.checkInterrupt();
                for (int column = 0; column < width; column++) {
                    cells[row * width + column] = at((column + 0.5) / grain, (row + 0.5) / grain);
                }
            }
        });
        return cells;
    }
}
