package morphogen.internal.geometry;

import java.util.Arrays;

/** A convex polygon that is cut down to a Voronoi cell. Each side remembers the neighbour that made it. */
public class Polygon {
    /** Across a side of the rectangle that it started as. */
    public static final int NO_NEIGHBOUR = -1;

    public int count;
    public double[] x = new double[12];
    public double[] y = new double[12];

    /** The neighbour across the side that starts at each corner. */
    public int[] across = new int[12];

    /** A cut reads from these while it writes the corners anew. */
    private double[] oldX = new double[12];

    private double[] oldY = new double[12];
    private int[] oldAcross = new int[12];

    public final void startAs(double left, double top, double right, double bottom) {
        count = 0;
        add(left, top, NO_NEIGHBOUR);
        add(right, top, NO_NEIGHBOUR);
        add(right, bottom, NO_NEIGHBOUR);
        add(left, bottom, NO_NEIGHBOUR);
    }

    /** Cuts off the points where (x − fromX)·dx + (y − fromY)·dy is more than a limit. */
    public final void cut(double fromX, double fromY, double dx, double dy, double limit, int neighbour) {
        boolean cuts = false;
        for (int i = 0; i < count; i++) {
            cuts |= (x[i] - fromX) * dx + (y[i] - fromY) * dy > limit;
        }
        if (!cuts) {
            return;
        }
        int corners = count;
        swap();
        for (int i = 0; i < corners; i++) {
            int next = i + 1 == corners ? 0 : i + 1;
            double here = (oldX[i] - fromX) * dx + (oldY[i] - fromY) * dy - limit;
            double there = (oldX[next] - fromX) * dx + (oldY[next] - fromY) * dy - limit;
            if (here <= 0) {
                add(oldX[i], oldY[i], oldAcross[i]);
            }
            if ((here <= 0) != (there <= 0)) {
                double share = here / (here - there);
                add(
                        oldX[i] + share * (oldX[next] - oldX[i]),
                        oldY[i] + share * (oldY[next] - oldY[i]),
                        here <= 0 ? neighbour : oldAcross[i]);
            }
        }
    }

    private void swap() {
        double[] spareX = oldX;
        double[] spareY = oldY;
        int[] spareAcross = oldAcross;
        oldX = x;
        oldY = y;
        oldAcross = across;
        x = spareX;
        y = spareY;
        across = spareAcross;
        count = 0;
    }

    private void add(double cornerX, double cornerY, int neighbour) {
        if (count == x.length) {
            x = Arrays.copyOf(x, 2 * count);
            y = Arrays.copyOf(y, 2 * count);
            across = Arrays.copyOf(across, 2 * count);
        }
        x[count] = cornerX;
        y[count] = cornerY;
        across[count++] = neighbour;
    }
}
