package morphogen.internal.counting;

import java.util.Arrays;
import java.util.function.IntFunction;
import morphogen.internal.geometry.CellPoints;

/**
 * Counts how many of a cell's sample points lie in an ellipse. It caches the points of the latest cells as floats,
 * which are quicker to test than doubles. If a point lies too near the outline for a float to decide, the doubles
 * decide, so the count is always that of the doubles. Each thread needs its own instance.
 */
final class SampledWeights {
    private final IntFunction<CellPoints> source;
    private final CountingLoops loops;
    private final int count;
    private final int[] owners;

    /** For each slot, the centre of the box around its samples, and half its width and height. */
    private final double[] boxes;

    /** For each slot, the x of all samples from that centre, and then their y. */
    private final float[] places;

    private final float[] terms = new float[7];

    /** Cells whose numbers differ by less than the slots, which are rounded up to a power of two, are kept together. */
    SampledWeights(IntFunction<CellPoints> source, int count, int slots, CountingLoops loops) {
        this.source = source;
        this.count = count;
        this.loops = loops;
        owners = new int[Integer.highestOneBit(2 * slots - 1)];
        Arrays.fill(owners, -1);
        boxes = new double[4 * owners.length];
        places = new float[2 * count * owners.length];
    }

    /** How many of a cell's samples lie in an ellipse, whose centre is (−dx, −dy) from the cell's. */
    int inside(Ellipse ellipse, double dx, double dy, int cell) {
        int slot = cell & (owners.length - 1);
        if (owners[slot] != cell) {
            keep(cell, slot);
        }
        double x = dx + boxes[4 * slot];
        double y = dy + boxes[4 * slot + 1];
        double halfWidth = boxes[4 * slot + 2];
        double halfHeight = boxes[4 * slot + 3];
        // Bounds over the cell's box: the ellipse's quadratic changes by a linear part, the slope, and a part that is
        // never negative, the curve.
        double slopeX = 2 * ellipse.xx * x + ellipse.xy * y;
        double slopeY = 2 * ellipse.yy * y + ellipse.xy * x;
        double along = x * ellipse.alongX + y * ellipse.alongY;
        double across = x * ellipse.acrossX + y * ellipse.acrossY;
        double beyond = along * along + across * across - 1;
        double slope = Math.abs(slopeX) * halfWidth + Math.abs(slopeY) * halfHeight;
        double curve = (ellipse.xx * halfWidth + Math.abs(ellipse.xy) * halfHeight) * halfWidth
                + ellipse.yy * halfHeight * halfHeight;
        // Twice the largest error that rounding to floats can cause.
        double doubt = 0x1p-20 * (Math.abs(beyond) + slope + curve) + 1e-9;
        if (beyond - slope > doubt) {
            return 0;
        } else if (beyond + slope + curve < -doubt) {
            return count;
        }
        terms[0] = (float) beyond;
        terms[1] = (float) slopeX;
        terms[2] = (float) slopeY;
        terms[3] = (float) ellipse.xx;
        terms[4] = (float) ellipse.xy;
        terms[5] = (float) ellipse.yy;
        terms[6] = (float) doubt;
        int inside = doubt < 1 ? loops.pointsInside(terms, places, 2 * count * slot, count, 0) : CountingLoops.UNSURE;
        return inside < CountingLoops.UNSURE ? inside : ellipse.weight(dx, dy, source.apply(cell));
    }

    private void keep(int cell, int slot) {
        CellPoints points = source.apply(cell);
        keep(points.x, 4 * slot, 2 * count * slot);
        keep(points.y, 4 * slot + 1, 2 * count * slot + count);
        owners[slot] = cell;
    }

    private void keep(double[] values, int box, int start) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        double centre = (low + high) / 2;
        boxes[box] = centre;
        boxes[box + 2] = (high - low) / 2;
        for (int i = 0; i < count; i++) {
            places[start + i] = (float) (values[i] - centre);
        }
    }
}
