package morphogen.photo;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.internal.Patches;
import morphogen.space.internal.Raw;

/** The separate marks of a pattern, and their shapes. */
final class MarkShapes {
    /** The sums over a mark's cells of 1, x, y, x², y² and x·y. */
    private final Map<Integer, double[]> sums = new TreeMap<>();

    private final Set<Integer> cutByAnEdge = new HashSet<>();

    /** The marks are the cells that are on. */
    MarkShapes(Cells marks) {
        Patches patches = new Patches(marks.withEdges(Edges.WALLS));
        byte[] on = Raw.bytes(marks);
        int width = marks.grid().width();
        for (int i = 0; i < on.length; i++) {
            if (on[i] == 1) {
                double x = i % width;
                double y = Math.floorDiv(i, width);
                double[] own = sums.computeIfAbsent(patches.first(i), first -> new double[6]);
                own[0]++;
                own[1] += x;
                own[2] += y;
                own[3] += x * x;
                own[4] += y * y;
                own[5] += x * y;
                if (x == 0 || y == 0 || x == width - 1 || i >= on.length - width) {
                    cutByAnEdge.add(patches.first(i));
                }
            }
        }
    }

    /**
     * The share of the marks' area that lies in marks whose cells are further than this from their middle, in the mean
     * square.
     */
    double shareWiderThan(double radius) {
        return sums.values().stream()
                        .filter(own -> own[3] + own[4] - (own[1] * own[1] + own[2] * own[2]) / own[0]
                                > own[0] * radius * radius)
                        .mapToDouble(own -> own[0])
                        .sum()
                / sums.values().stream().mapToDouble(own -> own[0]).sum();
    }

    /**
     * The share of the marks that are dashes and not dots. A mark counts as a dot up to 1.6 times as long as wide, and as a
     * dash from 2.6 times. Longer marks count for more, since they catch the eye. A small mark is never a dash: it is a
     * dot seen from the side.
     */
    double dashes() {
        double dashes = 0;
        double all = 0;
        double usual = sums.values().stream()
                .mapToDouble(own -> own[0])
                .sorted()
                .skip(sums.size() / 2)
                .findFirst()
                .orElse(0);
        for (Map.Entry<Integer, double[]> mark : sums.entrySet()) {
            double[] own = mark.getValue();
            // A cell is a square, whose own variance is a twelfth.
            double xx = (own[3] - own[1] * own[1] / own[0]) / own[0] + 1 / 12.0;
            double yy = (own[4] - own[2] * own[2] / own[0]) / own[0] + 1 / 12.0;
            double xy = (own[5] - own[1] * own[2] / own[0]) / own[0];
            double gap = StrictMath.hypot(xx - yy, 2 * xy);
            double elongation = Math.sqrt((xx + yy + gap) / (xx + yy - gap));
            double weight = cutByAnEdge.contains(mark.getKey()) ? 0 : Math.sqrt(own[0]);
            dashes += own[0] < usual ? 0 : weight * Math.max(0, Math.min(1, elongation - 1.6));
            all += weight;
        }
        return all == 0 ? 1 : dashes / all;
    }
}
