package morphogen.reaction.internal.stencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.surface.Skin;
import org.jspecify.annotations.Nullable;

/**
 * Runs passes on a body. Its cells lie in no rows, so a loop cannot read a neighbour at a fixed offset. Instead, a
 * stretch of cells is copied into a buffer, the sums over their neighbours are gathered into layers beside them, and the
 * stretch then goes through the same kind of loop as on a grid.
 *
 * <p>In {@code lap(u^2)} all cells need their u² before any can gather it. So a pass has stages, and the threads wait
 * for each other after each stage.
 */
final class SkinRounds {
    private static final int STRETCH = 512;

    /** Fewer cells are done before another thread has heard of them. */
    private static final int FEWEST_IN_A_PART = 2000;

    private final Step step;
    private final SkinWeights neighbours;
    private final int size;
    private final Step.Task task;
    private final Step.@Nullable Form form;

    /** In the order in which they run. The last gives the chemicals, and each other one what the next sums up. */
    private final List<Stage> stages = new ArrayList<>();

    /** Even passes read the first set of chemicals, and odd ones the second. */
    private final double[][][] chemicals;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stage(Program.Lister listed, Loops loops, Map<Integer, double[]> perCell, double[][] values) {}

    SkinRounds(Step step, Skin skin, double[][] start, Step.Task task, Step.@Nullable Form form) {
        this.step = step;
        this.task = task;
        this.form = form;
        size = skin.size();
        Require.memory("A step on " + size + " cells", 24L * step.chemicals * size);
        neighbours = SkinWeights.of(skin);
        chemicals = new double[][][] {
            Arrays.stream(start).map(neighbours::renumbered).toArray(double[][]::new), new double[start.length][size]
        };
        for (List<Term> terms = step.next; !terms.isEmpty(); ) {
            Program.Lister listed = new Program.Lister(terms, Math.max(step.changing, terms.size()), true);
            Map<Integer, double[]> perCell = new TreeMap<>();
            listed.perCell.forEach((layer, values) -> perCell.put(layer, neighbours.renumbered(values)));
            double[][] values = new double[stages.isEmpty() ? 0 : terms.size()][size];
            stages.add(0, new Stage(listed, listed.loops(Lanes.MOST), perCell, values));
            terms = listed.gathered.values().stream()
                    .flatMap(SkinRounds::inputs)
                    .filter(term -> !(term instanceof Term.Layer))
                    .toList();
        }
    }

    /** The terms that must be known in all cells before a term can be gathered from the neighbours. */
    private static Stream<Term> inputs(Term gathered) {
        return gathered instanceof Term.Flow flow
                ? Stream.of(flow.density(), flow.mobility(), flow.potential())
                : Stream.of(((Term.Block) gathered).term());
    }

    /** The chemicals after the last pass, or null if the task is checked and any is not finite. */
    double @Nullable [][] run() {
        long passes = task.passes();
        long work = size * Math.min(passes, Integer.MAX_VALUE);
        boolean compiling = false;
        for (Stage stage : stages) {
            compiling |= form == null && stage.loops.expect(work);
        }
        int threads = Math.max(1, Math.min(Team.sizeFor(step, work, compiling), size / FEWEST_IN_A_PART));
        int layers =
                stages.stream().mapToInt(stage -> stage.listed.layers).max().orElseThrow();
        Workbench[] benches = Workbench.take(threads, layers * Tile.LAYER);
        try {
            Team.run(threads, threads, passes * stages.size(), (thread, part, round) -> {
                advance(
                        benches[thread].buffer,
                        Workers.share(size, part, threads),
                        Workers.share(size, part + 1, threads),
                        round);
                return true;
            });
        } catch (RuntimeException e) {
            // A user's code may throw when it meets what is not finite, and then the fault lies in an earlier step.
            if (!step.callsUser() || (isFinite(chemicals[0]) && isFinite(chemicals[1]))) {
                throw e;
            }
            return null;
        }
        Workbench.giveBack(benches);
        double[][] end = chemicals[(int) (passes % 2)];
        return !task.checked() || isFinite(end)
                ? Arrays.stream(end)
                        .map(values -> neighbours.restored(values, task.arrays().get()))
                        .toArray(double[][]::new)
                : null;
    }

    private static boolean isFinite(double[][] values) {
        return Arrays.stream(values).allMatch(chemical -> Tile.isFinite(chemical, 0, chemical.length));
    }

    private void advance(double[] buffer, int first, int end, long round) {
        long pass = round / stages.size();
        int index = (int) (round % stages.size());
        Stage stage = stages.get(index);
        boolean last = index == stages.size() - 1;
        double[][] now = chemicals[(int) (pass % 2)];
        double[][] results = last ? chemicals[(int) (1 - pass % 2)] : stage.values;
        Loop loop = stage.loops.chosen(form);
        double[] uniforms = new double[stage.listed.uniforms.size()];
        stage.listed.uniforms(task.firstPass() + pass, uniforms);
        // The arrays to gather from, by the offset of the layer that gets the result.
        List<Integer> offsets = new ArrayList<>();
        List<double[]> summed = new ArrayList<>();
        Map<Integer, double[][]> flows = new TreeMap<>();
        Iterator<double[]> earlier = index == 0
                ? Collections.emptyIterator()
                : Arrays.asList(stages.get(index - 1).values).iterator();
        stage.listed.gathered.forEach((layer, term) -> {
            double[][] inputs = inputs(term)
                    .map(input -> input instanceof Term.Layer chemical ? now[chemical.index()] : earlier.next())
                    .toArray(double[][]::new);
            if (term instanceof Term.Flow) {
                flows.put(layer * Tile.LAYER, inputs);
            } else {
                offsets.add(layer * Tile.LAYER);
                summed.add(inputs[0]);
            }
        });
        for (int start = first; start < end; start += STRETCH) {
            int from = start;
            int count = Math.min(STRETCH, end - from);
            for (int layer = 0; layer < now.length; layer++) {
                System.arraycopy(now[layer], from, buffer, layer * Tile.LAYER, count);
            }
            stage.perCell.forEach((layer, values) -> System.arraycopy(values, from, buffer, layer * Tile.LAYER, count));
            int i = 0;
            for (; i + 1 < summed.size(); i += 2) {
                int one = offsets.get(i) - from;
                int two = offsets.get(i + 1) - from;
                neighbours.blocks(summed.get(i), summed.get(i + 1), from, from + count, buffer, one, two);
            }
            if (i < summed.size()) {
                neighbours.block(summed.get(i), from, from + count, buffer, offsets.get(i) - from);
            }
            flows.forEach((offset, inputs) ->
                    neighbours.flow(inputs[0], inputs[1], inputs[2], from, from + count, buffer, offset - from));
            if (last && step.feed != null) {
                step.feed.fill(buffer, 0, count, from, 0, task.firstPass() + pass);
            }
            for (int column = 0; column < Lanes.MOST; column += loop.lanes()) {
                loop.run(buffer, column, (count - 1) / Lanes.MOST + 1, uniforms);
            }
            for (int layer = 0; layer < results.length; layer++) {
                System.arraycopy(buffer, layer * Tile.LAYER, results[layer], from, count);
            }
        }
    }
}
