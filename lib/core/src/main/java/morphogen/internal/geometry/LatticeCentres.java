package morphogen.internal.geometry;

import java.math.BigInteger;
import java.util.Arrays;
import morphogen.internal.Dice;
import morphogen.internal.Workers;

/** Places about one cell per unit of area, so that opposite edges fit together. */
public final class LatticeCentres {
    /** Discs of this diameter cover 44% of the plane. Thrown at random, they would jam at 55%. */
    private static final double CLOSEST = 0.75;

    /** Several times what is needed, except on a tiny plane, which may jam and then gets a few cells less. */
    private static final int MOST_DARTS_PER_CELL = 50;

    private LatticeCentres() {}

    /** Stretches the lattice by less than a cell from edge to edge, so that each side is a whole number of steps. */
    public static Centres regular(Plane plane, Basis ideal) {
        Basis steps = ideal.inverse();
        long acrossU = Math.round(steps.x(plane.width(), 0));
        long acrossV = Math.round(steps.y(plane.width(), 0));
        long downU = Math.round(steps.x(0, plane.height()));
        long downV = Math.round(steps.y(0, plane.height()));
        int count = (int) (acrossU * downV - acrossV * downU);
        // No two of these multiples of u and v differ by whole trips round the torus, so they meet each cell once.
        int columns = BigInteger.valueOf(acrossU).gcd(BigInteger.valueOf(downU)).intValue();
        double[] x = new double[count];
        double[] y = new double[count];
        for (int i = 0; i < count; i++) {
            long us = i % columns;
            long vs = i / columns;
            x[i] = place(us * downV - vs * downU, count, plane.width());
            y[i] = place(vs * acrossU - us * acrossV, count, plane.height());
        }
        Basis fitted = new Basis(
                (double) acrossU / plane.width(),
                (double) acrossV / plane.width(),
                (double) downU / plane.height(),
                (double) downV / plane.height());
        return new Centres(plane, x, y, new Centres.Regular(ideal, fitted));
    }

    /** So many parts along a side, from the centre of the first unit square. */
    private static double place(long part, int parts, int length) {
        return ((double) Math.floorMod(part, parts) * length / parts + 0.5) % length;
    }

    /** Each cell anywhere, whatever the others do. */
    public static Centres uniform(Plane plane, long seed) {
        Dice dice = new Dice(seed);
        double[] x = new double[plane.width() * plane.height()];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = dice.nextDouble() * plane.width();
            y[i] = dice.nextDouble() * plane.height();
        }
        return new Centres(plane, x, y, null);
    }

    /** Throws darts, and keeps those that land clear of all earlier ones. */
    public static Centres evenlySpread(Plane plane, long seed) {
        Dice dice = new Dice(seed);
        double[] x = new double[plane.width() * plane.height()];
        double[] y = new double[x.length];
        Darts thrown = new Darts(plane);
        int count = 0;
        for (long dart = 0; count < x.length && dart < (long) MOST_DARTS_PER_CELL * x.length; dart++) {
            Workers.checkInterrupt();
            x[count] = dice.nextDouble() * plane.width();
            y[count] = dice.nextDouble() * plane.height();
            count += thrown.takes(2 * x[count], 2 * y[count]) ? 1 : 0;
        }
        return new Centres(plane, Arrays.copyOf(x, count), Arrays.copyOf(y, count), null);
    }

    /** Squares of half a unit, too small to hold two darts. Each keeps its dart's place within it, or NaN. */
    private static final class Darts {
        private static final int[] NEAREST_FIRST = {0, -1, 1, -2, 2};

        private final Plane halves;
        private final float[] darts;

        Darts(Plane plane) {
            halves = new Plane(2 * plane.width(), 2 * plane.height(), true);
            darts = new float[2 * halves.width() * halves.height()];
            Arrays.fill(darts, Float.NaN);
        }

        boolean takes(double x, double y) {
            int column = (int) x;
            int row = (int) y;
            for (int down : NEAREST_FIRST) {
                for (int across : NEAREST_FIRST) {
                    int at = 2 * halves.index(column + across, row + down);
                    double dx = column + across - x + darts[at];
                    double dy = row + down - y + darts[at + 1];
                    if (dx * dx + dy * dy < 4 * CLOSEST * CLOSEST) {
                        return false;
                    }
                }
            }
            darts[2 * halves.index(column, row)] = (float) (x - column);
            darts[2 * halves.index(column, row) + 1] = (float) (y - row);
            return true;
        }
    }
}
