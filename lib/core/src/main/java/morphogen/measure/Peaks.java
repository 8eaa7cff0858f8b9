package morphogen.measure;

import java.util.Comparator;
import java.util.stream.IntStream;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.internal.Raw;

/** Counts the peaks of a field on a line. */
final class Peaks {
    /** A peak stands above the valleys on both sides by this share of the whole range. A wall counts as a valley. */
    private static final double PROMINENCE = 0.1;

    private Peaks() {}

    static int count(Field line) {
        double[] values = Raw.values(line);
        double least = PROMINENCE * (line.max() - line.min());
        boolean ring = line.grid().edges() == Edges.TORUS;
        // A ring is walked from its lowest cell, so that no peak is cut in two.
        int first = ring
                ? IntStream.range(0, values.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> values[i]))
                        .orElseThrow()
                : 0;
        int peaks = 0;
        boolean rising = true;
        double extreme = values[first];
        for (int i = 1; i < values.length + (ring ? 1 : 0); i++) {
            double value = values[(first + i) % values.length];
            if (rising ? value < extreme - least : value > extreme + least) {
                peaks += rising ? 1 : 0;
                rising = !rising;
                extreme = value;
            } else {
                extreme = rising ? Math.max(extreme, value) : Math.min(extreme, value);
            }
        }
        return peaks + (rising ? 1 : 0);
    }
}
