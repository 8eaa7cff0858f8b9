package morphogen.fire.internal;

import java.util.Arrays;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Finds a site's nearest other site, by distance / (sum of the two strengths), while sites move. A quadtree, so that a
 * tight clump costs little more than an even spread. Of equally near sites the first wins, whatever the tree's shape.
 */
public final class NearestSite {
    private static final int LEAF = 12;

    /** Sites on one spot cannot be parted by splitting. */
    private static final double SMALLEST_BOX = 1e-9;

    private final double width;
    private final double height;
    private final boolean wraps;
    private final double[] xs;
    private final double[] ys;
    private final double[] strengths;
    private final Box root;
    private final Box[] leaves;
    private final int[] seats;
    private int best;
    private double bestScore;

    /** The arrays stay the caller's, who reports each change to {@link #moved}. */
    public NearestSite(Plane plane, double[] xs, double[] ys, double[] strengths) {
        width = plane.width();
        height = plane.height();
        wraps = plane.wraps();
        this.xs = xs;
        this.ys = ys;
        this.strengths = strengths;
        root = new Box(null, 0, 0, Math.max(width, height), Math.max(width, height));
        leaves = new Box[xs.length];
        seats = new int[xs.length];
        // Adding them strip by strip lays near boxes side by side in memory.
        int strips = (int) Math.sqrt(xs.length / 16.0);
        long[] order = new long[xs.length];
        for (int i = 0; i < xs.length; i++) {
            long row = (long) (ys[i] / height * strips);
            long column = (long) (xs[i] / width * strips);
            order[i] = ((row * strips + column) << 32) | i;
        }
        Arrays.sort(order);
        for (long entry : order) {
            Workers.checkInterrupt();
            root.add((int) entry);
        }
    }

    /** A difference in x, the short way round. */
    public double across(double dx) {
        return wraps ? shortWay(dx, width) : dx;
    }

    public double down(double dy) {
        return wraps ? shortWay(dy, height) : dy;
    }

    static double shortWay(double difference, double size) {
        return difference > size / 2 ? difference - size : difference < -size / 2 ? difference + size : difference;
    }

    /** The nearest other site, or -1 if there is none. Of several on the site's own spot, any. */
    public int to(int site) {
        best = -1;
        bestScore = Double.POSITIVE_INFINITY;
        Box box = leaves[site];
        box.search(site, null);
        while (box.parent != null && !box.holdsAllNearer(site)) {
            box.parent.search(site, box);
            box = box.parent;
        }
        return best;
    }

    public void moved(int site) {
        Box leaf = leaves[site];
        if (!leaf.holds(site)) {
            int last = leaf.sites[--leaf.count];
            leaf.sites[seats[site]] = last;
            seats[last] = seats[site];
            root.add(site);
        }
    }

    private static double score(double dx, double dy, double strength) {
        return (dx * dx + dy * dy) / (strength * strength);
    }

    private final class Box {
        private final @Nullable Box parent;
        private final double left;
        private final double top;
        private final double right;
        private final double bottom;
        private Box @Nullable [] quarters;
        private int[] sites = new int[LEAF + 1];
        private int count;
        private double strongest;

        Box(@Nullable Box parent, double left, double top, double right, double bottom) {
            this.parent = parent;
            this.left = left;
            this.top = top;
            this.right = right;
            this.bottom = bottom;
        }

        boolean holds(int site) {
            return xs[site] >= left && xs[site] < right && ys[site] >= top && ys[site] < bottom;
        }

        boolean holdsAllNearer(int site) {
            double x = xs[site];
            double y = ys[site];
            double room = Math.min(
                    Math.min(x - left, Math.min(right, width) - x), Math.min(y - top, Math.min(bottom, height) - y));
            return bestScore == 0 || score(0.999 * room, 0, strengths[site] + root.strongest) > bestScore;
        }

        void add(int site) {
            strongest = Math.max(strongest, strengths[site]);
            double x = (left + right) / 2;
            double y = (top + bottom) / 2;
            if (quarters != null) {
                quarters[(xs[site] < x ? 0 : 1) + (ys[site] < y ? 0 : 2)].add(site);
                return;
            }
            sites = count < sites.length ? sites : Arrays.copyOf(sites, 2 * count);
            leaves[site] = this;
            seats[site] = count;
            sites[count++] = site;
            if (count > LEAF && right - left > SMALLEST_BOX) {
                quarters = new Box[] {
                    new Box(this, left, top, x, y), new Box(this, x, top, right, y),
                    new Box(this, left, y, x, bottom), new Box(this, x, y, right, bottom)
                };
                while (count > 0) {
                    add(sites[--count]);
                }
            }
        }

        void search(int site, @Nullable Box done) {
            for (int seat = 0; seat < count && bestScore > 0; seat++) {
                int other = sites[seat];
                double score = score(
                        across(xs[site] - xs[other]), down(ys[site] - ys[other]), strengths[site] + strengths[other]);
                if (other != site && (score < bestScore || (score == bestScore && other < best))) {
                    best = other;
                    bestScore = score;
                }
            }
            if (quarters != null) {
                // The quarter on the site's side first, so that the others can mostly be ruled out.
                int first = (across(xs[site] - (left + right) / 2) < 0 ? 0 : 1)
                        + (down(ys[site] - (top + bottom) / 2) < 0 ? 0 : 2);
                for (int i = 0; i < 4 && bestScore > 0; i++) {
                    Box quarter = quarters[first ^ i];
                    if (quarter != done && quarter.strongest > 0 && quarter.leastScore(site) <= bestScore) {
                        quarter.search(site, null);
                    }
                }
            }
        }

        private double leastScore(int site) {
            return score(
                    gap(xs[site], left, right, width), gap(ys[site], top, bottom, height), strengths[site] + strongest);
        }

        private double gap(double at, double from, double to, double size) {
            double direct = at < from ? from - at : at > to ? at - to : 0;
            double round = size - (at < from ? Math.min(to, size) - at : at - from);
            return wraps && round < direct ? round : direct;
        }
    }
}
