package morphogen.photo;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Dice;
import morphogen.internal.Workers;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;

/**
 * A net on a body, where no fire runs. Each cell belongs to the nearest site along the skin. In place of repelling, each
 * site moves to the middle of its plate a few times, which is Lloyd's method. The plates are not stretched.
 */
final class PlatesOnSkin {
    private static final int NO_SITE = -1;

    private PlatesOnSkin() {}

    /** Which cells lie on a border. */
    static IntPredicate borders(Skin skin, Net net, long seed) {
        Dice dice = new Dice(seed);
        int[] sites = IntStream.generate(() -> dice.nextInt(skin.size()))
                .distinct()
                .limit(Math.max(4, Math.round(skin.size() / (net.size() * net.size()))))
                .toArray();
        int[] plates = plates(skin, sites);
        for (int round = 0; round * round < net.rounds(); round++) {
            plates = plates(skin, middles(skin, plates));
        }
        double[] start = new double[skin.size()];
        Arrays.fill(start, Double.POSITIVE_INFINITY);
        for (int cell = 0; cell < start.length; cell++) {
            for (int k = skin.starts[cell]; k < skin.starts[cell + 1]; k++) {
                int other = plates[skin.neighbours[k]];
                if (other != plates[cell]) {
                    // A cell is half as far from the border as the other site is further away than its own.
                    double further = skin.distance(cell, other) - skin.distance(cell, plates[cell]);
                    start[cell] = Math.min(start[cell], Math.min(0.9, Math.abs(further) / 2));
                }
            }
        }
        double[] fromBorder = skin.ways(start);
        double reach = Arrays.stream(fromBorder)
                .sorted()
                .skip((long) (net.borders() * start.length))
                .findFirst()
                .orElseThrow();
        return cell -> fromBorder[cell] < reach;
    }

    /**
     * For each cell, the cell that its site stands on. From the sites outward, a cell joins the nearest site of a
     * neighbour.
     */
    private static int[] plates(Skin skin, int[] sites) {
        Workers.checkInterrupt();
        double[] start = new double[skin.size()];
        Arrays.fill(start, Double.POSITIVE_INFINITY);
        int[] plates = new int[skin.size()];
        Arrays.fill(plates, NO_SITE);
        for (int site : sites) {
            start[site] = 0;
            plates[site] = site;
        }
        double[] ways = skin.ways(start);
        IntStream.range(0, ways.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> ways[cell]))
                .forEach(cell -> {
                    for (int k = skin.starts[cell]; k < skin.starts[cell + 1]; k++) {
                        int site = plates[skin.neighbours[k]];
                        if (site != NO_SITE
                                && (plates[cell] == NO_SITE
                                        || skin.distance(cell, site) < skin.distance(cell, plates[cell]))) {
                            plates[cell] = site;
                        }
                    }
                });
        return plates;
    }

    /** The cell of each plate that is nearest to the plate's centre of mass. */
    private static int[] middles(Skin skin, int[] plates) {
        Map<Integer, List<Integer>> cellsBySite = IntStream.range(0, plates.length)
                .filter(cell -> plates[cell] != NO_SITE)
                .boxed()
                .collect(Collectors.groupingBy(cell -> plates[cell], TreeMap::new, Collectors.toList()));
        return cellsBySite.values().stream()
                .mapToInt(cells -> {
                    Vec centre = cells.stream()
                            .map(skin::point)
                            .reduce(Vec.ZERO, Vec::plus)
                            .times(1.0 / cells.size());
                    return Collections.min(
                            cells,
                            Comparator.comparingDouble(
                                    cell -> skin.point(cell).minus(centre).length()));
                })
                .toArray();
    }
}
