package morphogen.internal.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A part of what changes under a mask when it moves down by one row. The offsets alternate between a cell that gains
 * weight and a cell that loses as much. These pairs come in groups of a fixed size, and all pairs in a group have the
 * same weight, so a loop adds them up first and multiplies only once.
 *
 * @param weights one for each group
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Changes(int[] xs, int[] ys, int[] weights) {
    /**
     * All of a mask's changes, in as many parts as it takes to keep each part's sum within a limit.
     *
     * @param pairs how many pairs make a group
     */
    static List<Changes> of(Mask mask, int pairs, int limit) {
        List<Changes> parts = new ArrayList<>();
        List<Integer> taps = new ArrayList<>();
        List<Integer> weights = new ArrayList<>();
        int sum = 0;
        for (Map.Entry<Integer, List<Integer>> alike :
                paired(mask, limit / pairs).entrySet()) {
            List<Integer> all = alike.getValue();
            for (int first = 0; first < all.size(); first += 2 * pairs) {
                if (sum + pairs * alike.getKey() > limit) {
                    parts.add(takenFrom(mask, taps, weights));
                    sum = 0;
                }
                for (int i = first; i < first + 2 * pairs; i++) {
                    // A short group is filled up with pairs of one and the same cell, which add nothing.
                    taps.add(i < all.size() ? all.get(i) : 0);
                }
                weights.add(alike.getKey());
                sum += pairs * alike.getKey();
            }
        }
        parts.add(takenFrom(mask, taps, weights));
        return parts;
    }

    /** Makes a part from the two lists, and empties them. */
    private static Changes takenFrom(Mask mask, List<Integer> taps, List<Integer> weights) {
        Changes part = new Changes(
                taps.stream().mapToInt(tap -> mask.tapX[tap]).toArray(),
                taps.stream().mapToInt(tap -> mask.tapY[tap]).toArray(),
                weights.stream().mapToInt(weight -> weight).toArray());
        taps.clear();
        weights.clear();
        return part;
    }

    /**
     * Pairs of a gaining and a losing tap, by their weight. The gains add up to the losses, so none is left over. In a
     * symmetric mask each gain even has a loss of its own size, which sorting brings together.
     */
    private static Map<Integer, List<Integer>> paired(Mask mask, int heaviest) {
        int[] left = mask.tapWeight.clone();
        int[] order = IntStream.range(0, left.length)
                .boxed()
                .sorted(Comparator.comparingInt(tap -> -left[tap]))
                .mapToInt(tap -> tap)
                .toArray();
        Map<Integer, List<Integer>> pairs = new TreeMap<>();
        for (int gaining = 0, losing = order.length - 1; gaining < losing; ) {
            int weight = Math.min(heaviest, Math.min(left[order[gaining]], -left[order[losing]]));
            pairs.computeIfAbsent(weight, unused -> new ArrayList<>()).addAll(List.of(order[gaining], order[losing]));
            left[order[gaining]] -= weight;
            left[order[losing]] += weight;
            gaining += left[order[gaining]] == 0 ? 1 : 0;
            losing -= left[order[losing]] == 0 ? 1 : 0;
        }
        return pairs;
    }

    /** The sum of the groups' weights. */
    int total() {
        return Arrays.stream(weights).sum();
    }
}
