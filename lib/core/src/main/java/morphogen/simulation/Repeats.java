package morphogen.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import morphogen.simulation.internal.Models;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.History;

/** Finds the first state that comes back. Hash codes only point to suspects: a repeat is proved by comparing states. */
final class Repeats<S extends State> {
    private static final int LONGEST_CYCLE = 10_000;

    private final Model<S> model;
    private final NavigableMap<Integer, S> frames;
    private final Map<Integer, Deque<Integer>> stepsByHash = new HashMap<>();
    private final Deque<Integer> hashes = new ArrayDeque<>();

    /** The frames are the run's own, and grow with it. */
    Repeats(Model<S> model, NavigableMap<Integer, S> frames) {
        this.model = model;
        this.frames = frames;
    }

    /** Takes the state of every step in turn. */
    Ending see(S state, int step) {
        // A state that has counted more steps may go another way, however it looks.
        int hash = 31 * state.hashCode() + History.of(state).moment().hashCode();
        Deque<Integer> suspects = stepsByHash.computeIfAbsent(hash, unused -> new ArrayDeque<>(1));
        int earlier = Recipe.unrecorded(() -> firstEqual(state, step, suspects));
        if (earlier >= 0) {
            return new Ending(earlier, step - earlier);
        }
        suspects.addLast(step);
        hashes.addLast(hash);
        if (hashes.size() > LONGEST_CYCLE) {
            stepsByHash.computeIfPresent(hashes.removeFirst(), (unused, steps) -> {
                steps.removeFirst();
                return steps.isEmpty() ? null : steps;
            });
        }
        return new Ending(step, 0);
    }

    private int firstEqual(S state, int step, Deque<Integer> suspects) {
        Map.Entry<Integer, S> known = frames.firstEntry();
        for (int earlier : suspects) {
            known = known.getKey() > frames.floorKey(earlier) ? known : frames.floorEntry(earlier);
            S then = Models.advance(model, known.getValue(), earlier - known.getKey());
            // Going round once more shows up a rule that is not the same each time.
            if (then.equals(state)
                    && Models.advance(model, state, step - earlier).equals(state)) {
                return earlier;
            }
            known = Map.entry(earlier, then);
        }
        return -1;
    }
}
