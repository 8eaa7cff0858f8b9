package morphogen.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.loops.ColumnSums;
import morphogen.internal.loops.Vote;
import morphogen.space.Grid;
import morphogen.space.Raw;

/** The concentration rule where its settings vary: which masks each cell of a grid uses, each made only once. */
final class Patchwork {
    private static final int MOST_SHAPES = 20_000;

    final Grid grid;
    private final List<Vote> votes = new ArrayList<>();

    /** An index into the votes for each cell. A row like the one above it shares its array. */
    private final short[][] rows;

    private int reachX;
    private int reachY;

    private record Shape(double scale, double angle) {}

    Patchwork(Grid grid, Setting scale, Setting angle, BiFunction<Double, Double, Vote> rule) {
        this.grid = grid;
        rows = new short[grid.height()][];
        Map<Shape, Short> known = new HashMap<>();
        double[] scales = new double[grid.width()];
        double[] angles = new double[grid.width()];
        for (int y = 0; y < rows.length; y++) {
            Workers.checkInterrupt();
            boolean likeAbove = y > 0;
            for (int x = 0; x < scales.length; x++) {
                double scaleHere = scale.varies() ? Math.rint(100 * scale.at(grid, x, y)) / 100 : scale.value();
                double angleHere =
                        angle.varies() ? Math.floorMod(Math.round(2 * angle.at(grid, x, y)), 360) / 2.0 : angle.value();
                likeAbove &= scales[x] == scaleHere && angles[x] == angleHere;
                scales[x] = scaleHere;
                angles[x] = angleHere;
            }
            if (likeAbove) {
                rows[y] = rows[y - 1];
                continue;
            }
            Require.memory("The masks for " + grid, 2L * grid.width());
            rows[y] = new short[scales.length];
            for (int x = 0; x < scales.length; x++) {
                rows[y][x] = known.computeIfAbsent(
                        new Shape(scales[x], angles[x]), shape -> add(rule.apply(shape.scale, shape.angle)));
            }
        }
    }

    private short add(Vote vote) {
        if (votes.size() == MOST_SHAPES) {
            throw new Mistake(
                    "The scale and angle take more than %,d different pairs of values. Let one of them vary in coarser steps.",
                    MOST_SHAPES);
        }
        Automaton.requireRoom(grid, vote.reachX(), vote.reachY());
        Require.memory("The masks for " + grid, 100L * (vote.reachX() + 1) * (vote.reachY() + 1));
        reachX = Math.max(reachX, vote.reachX());
        reachY = Math.max(reachY, vote.reachY());
        votes.add(vote);
        return (short) (votes.size() - 1);
    }

    void step(byte[] cells, byte[] next, Setting innerBias, Setting outerBias) {
        int width = grid.width();
        Workers.inBands(grid.height(), 1 + 16_384 / width, (from, to) -> {
            ColumnSums sums = new ColumnSums(cells, Raw.plane(grid), reachX, reachY, from);
            int[] inner = new int[width];
            int[] outer = new int[width];
            for (int y = from; y < to; y++) {
                Workers.checkInterrupt();
                sums.nextRow();
                for (int start = 0, end; start < width; start = end) {
                    end = endOfStretch(rows[y], start);
                    Vote vote = votes.get(rows[y][start]);
                    sums.count(vote.first(), start, end, inner);
                    sums.count(vote.second(), start, end, outer);
                    for (int x = start; x < end; x++) {
                        int sign = innerBias.varies()
                                ? sign(vote, inner[x], outer[x], innerBias.at(grid, x, y) - outerBias.at(grid, x, y))
                                : vote.balance().sign(inner[x], outer[x]);
                        next[y * width + x] = vote.decide(sign, cells[y * width + x]);
                    }
                }
            }
        });
    }

    private static int endOfStretch(short[] row, int start) {
        int end = start + 1;
        while (end < row.length && row[end] == row[start]) {
            end++;
        }
        return end;
    }

    /** The counts are compared in whole numbers, so this is exact wherever the biases are equal. */
    private static int sign(Vote vote, long inner, long outer, double bias) {
        long innerTotal = vote.first().total;
        long outerTotal = vote.second().total;
        return (int) Math.signum(
                (double) (inner * outerTotal - outer * innerTotal) + bias * (double) (innerTotal * outerTotal));
    }
}
