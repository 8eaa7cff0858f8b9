package morphogen.reaction.internal.stencil;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Terms as a list of lines, each of which uses only earlier ones. It holds no numbers, so models that differ only in
 * their settings have equal programs, and share a loop.
 *
 * @param results for each layer that a pass writes, the line that it gets
 * @param row the distance in a tile's buffer from a cell to the one below it
 */
record Program(List<Line> lines, Map<Integer, Integer> results, int row) {
    enum Kind {
        LAYER,
        UNIFORM,
        NEARBY,
        COMPUTED
    }

    /** One operation. Its {@code first} is the index of a layer, of a uniform number, or of an earlier line. */
    record Line(Kind kind, @Nullable Operation operation, int first, int second, int dx, int dy) {}

    /** How far from a cell its result looks, along x or along y. */
    int reach() {
        int[] across = new int[lines.size()];
        int[] down = new int[lines.size()];
        int reach = 0;
        for (int i = 0; i < across.length; i++) {
            Line line = lines.get(i);
            if (line.kind == Kind.NEARBY || line.kind == Kind.COMPUTED) {
                across[i] = Math.max(across[line.first], across[line.second]) + Math.abs(line.dx);
                down[i] = Math.max(down[line.first], down[line.second]) + Math.abs(line.dy);
                reach = Math.max(reach, Math.max(across[i], down[i]));
            }
        }
        return reach;
    }

    /** Lists the lines of terms, and sets their numbers aside. */
    static final class Lister {
        final List<Line> lines = new ArrayList<>();
        final List<Term.Uniform> uniforms = new ArrayList<>();

        /** The layers that never change, by index. */
        final Map<Integer, double[]> perCell = new TreeMap<>();

        final Map<Integer, Integer> results = new TreeMap<>();

        /** The layers that a pass writes and that a cell also reads in other cells. Only these need ghost cells. */
        final BitSet readNearby = new BitSet();

        private final IdentityHashMap<Term, Integer> listed = new IdentityHashMap<>();
        private final boolean onSkin;

        /** On a body, the layers that get a {@link Term.Block} or a {@link Term.Flow}, by index. */
        final Map<Integer, Term> gathered = new TreeMap<>();

        private @Nullable Loops loops;

        int layers;

        /** The terms' values go to the first layers, and so many layers are taken already. */
        Lister(List<Term> terms, int layers, boolean onSkin) {
            this.layers = layers;
            this.onSkin = onSkin;
            for (int i = 0; i < terms.size(); i++) {
                results.put(i, list(terms.get(i)));
            }
            BitSet wantedNearby = new BitSet();
            for (int i = lines.size() - 1; i >= 0; i--) {
                Line line = lines.get(i);
                if (line.kind == Kind.NEARBY || (line.kind == Kind.COMPUTED && wantedNearby.get(i))) {
                    wantedNearby.set(line.first);
                    wantedNearby.set(line.second);
                } else if (line.kind == Kind.LAYER && wantedNearby.get(i) && results.containsKey(line.first)) {
                    readNearby.set(line.first);
                }
            }
        }

        Loops loops(int row) {
            Loops known = loops;
            if (known == null || known.program.row() != row) {
                known = Loops.of(new Program(lines, results, row));
                loops = known;
            }
            return known;
        }

        void uniforms(long pass, double[] values) {
            for (int i = 0; i < values.length; i++) {
                values[i] = uniforms.get(i).inPass().applyAsDouble(pass);
            }
        }

        private int list(Term term) {
            Integer known = listed.get(term);
            if (known != null) {
                return known;
            }
            if (!onSkin && term instanceof Term.Block block) {
                return list(block.onGrid());
            } else if (!onSkin && term instanceof Term.Flow flow) {
                return list(flow.onGrid());
            } else if (term instanceof Term.Block || term instanceof Term.Flow) {
                gathered.put(layers, term);
                add(Kind.LAYER, layers++);
            } else if (term instanceof Term.Layer layer) {
                add(Kind.LAYER, layer.index());
            } else if (term instanceof Term.Uniform uniform) {
                add(Kind.UNIFORM, uniforms.size());
                uniforms.add(uniform);
            } else if (term instanceof Term.PerCell cells) {
                int layer = layers++;
                perCell.put(layer, cells.values());
                // A pass moves the cells in their buffer, so it takes these along.
                results.put(layer, lines.size());
                add(Kind.LAYER, layer);
            } else if (term instanceof Term.Nearby nearby) {
                int line = list(nearby.term());
                lines.add(new Line(Kind.NEARBY, null, line, line, nearby.dx(), nearby.dy()));
            } else if (term instanceof Term.Computed computed) {
                int first = list(computed.first());
                lines.add(new Line(Kind.COMPUTED, computed.operation(), first, list(computed.second()), 0, 0));
            }
            listed.put(term, lines.size() - 1);
            return lines.size() - 1;
        }

        private void add(Kind kind, int index) {
            lines.add(new Line(kind, null, index, 0, 0, 0));
        }
    }
}
