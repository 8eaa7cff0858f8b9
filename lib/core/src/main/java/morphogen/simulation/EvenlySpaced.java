package morphogen.simulation;

import java.util.NavigableMap;
import java.util.TreeMap;

/** Keeps evenly spaced entries of a sequence of any length, and its last, by dropping every other one when full. */
final class EvenlySpaced<T> {
    private final NavigableMap<Integer, T> kept = new TreeMap<>();
    private final int most;
    private long spacing;

    /** There must be room for two entries. Steps arrive in order, and every multiple of the spacing is among them. */
    EvenlySpaced(int most, long spacing) {
        this.most = most;
        this.spacing = spacing;
    }

    void add(int step, T entry) {
        if (!kept.isEmpty() && kept.lastKey() % spacing != 0) {
            kept.pollLastEntry();
        }
        kept.put(step, entry);
        while (kept.size() > most) {
            spacing *= 2;
            kept.keySet().removeIf(key -> key != step && key % spacing != 0);
        }
    }

    NavigableMap<Integer, T> kept() {
        return kept;
    }
}
