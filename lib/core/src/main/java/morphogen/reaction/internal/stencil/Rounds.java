package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Runs passes on a grid with temporal blocking. The grid is cut into {@link Tile}s, and the passes into rounds. In a
 * round, each tile is loaded with a halo of its neighbours' cells, and takes as many {@link Passes} as that halo lasts
 * for. Threads therefore meet once in a round, and not after every pass.
 */
final class Rounds {
    private static final int WIDEST_BAND = 4096;
    private static final int SMALL_GRID = 1 << 18;

    /** Each pass writes its result up and to the left of its input, so the buffer starts with this much free space. */
    private static final int RUNWAY = 3 * Tile.LAYER;

    private final Step step;
    private final Step.Task task;
    private final Loops loops;
    private final Program.Lister listed;
    private final Step.@Nullable Form form;
    private final int reach;

    /** In cells times passes. */
    private final long work;

    private final int passesInRound;
    private final long rounds;
    private final Tile[] tiles;
    private final double[][] start;

    /** One for each thread. */
    private final Workbench[] benches;

    private final int[] aligned;

    /** The rounds for which a tile stays in its buffer, while only its halo is copied. It is 1 if tiles share buffers. */
    private final int stay;

    /** The last round writes the first set of chemicals, the round before it the second, and so on in turn. */
    private final double[][][] grids;

    Rounds(Step step, Plane plane, double[][] start, Step.Task task, Step.@Nullable Form form) {
        this.step = step;
        this.start = start;
        this.task = task;
        long passes = task.passes();
        int cells = start[0].length;
        // A user's code sees whole rows in order, so its tiles are bands across the grid.
        int band = Math.min(WIDEST_BAND, Integer.highestOneBit(plane.width() - 1) * 2);
        int widest = Math.max(Tile.WIDEST, step.callsUser() ? band : 0);
        listed = step.onGrid();
        loops = listed.loops(widest + Tile.PADDING);
        this.form = form;
        reach = loops.program.reach();
        work = cells * Math.min(passes, Integer.MAX_VALUE);
        int wanted = Team.sizeFor(step, work, form == null && loops.expect(work));
        tiles = Tiling.cut(plane, step, loops.program.row(), wanted);
        // A deeper halo means fewer copies, but more cells that two tiles both compute.
        int deepest = Math.max(2, Math.min(tiles[0].width, tiles[0].height) / 8);
        int halo = tiles.length == 1 ? Tile.DEEPEST_HALO : step.callsUser() ? 1 : deepest;
        int usual = Math.max(1, halo / Math.max(1, reach));
        passesInRound = step.callsUser() ? usual : evenRound(passes, usual, reach);
        rounds = dividedUp(passes, passesInRound);
        int threads = Math.min(wanted, tiles.length);
        int roundsOnRunway = (RUNWAY - Tile.LAYER / 2) / Math.max(1, tiles[0].drift(passesInRound * reach));
        boolean fits = step.callsUser() || tiles[tiles.length - 1].height <= Tile.WIDEST;
        stay = tiles.length == threads && fits && listed.perCell.isEmpty() ? Math.max(1, roundsOnRunway) : 1;
        if (cells > SMALL_GRID) {
            long bytes = 8L * step.chemicals * Math.min(2, rounds) * cells;
            Require.memory("A step on " + plane.width() + " × " + plane.height() + " cells", bytes);
        }
        benches = Workbench.take(threads, RUNWAY + (listed.layers + 1) * Tile.LAYER);
        aligned = new int[threads];
        double[][] result = new double[step.chemicals][];
        Arrays.setAll(result, i -> task.arrays().get());
        grids = new double[][][] {result, SpareGrids.take(rounds == 1 ? 0 : step.chemicals, cells)};
    }

    /**
     * The number of passes in a round. Even a short last round costs a full copy. So if the halo is deep enough, the
     * other rounds take over its passes. Otherwise all rounds are made about equally long.
     */
    private static int evenRound(long passes, int usual, int reach) {
        long longer = dividedUp(passes, Math.max(1, passes / usual));
        return (int) (longer * reach <= Tile.DEEPEST_HALO ? longer : dividedUp(passes, dividedUp(passes, usual)));
    }

    private static long dividedUp(long total, long parts) {
        return (total - 1) / parts + 1;
    }

    /** The chemicals after the last pass, or null if the task is checked and any is not finite. */
    double @Nullable [][] run() {
        boolean finite = Team.run(
                benches.length,
                tiles.length,
                rounds,
                (thread, tile, round) -> advance(tiles[tile], stay > 1 ? tile : thread, round));
        // After an interrupt this is not reached, because a worker may still be writing to the buffers.
        Workbench.giveBack(benches);
        if (start[0].length <= SMALL_GRID) {
            SpareGrids.giveBack(grids[1]);
        }
        return finite ? grids[0] : null;
    }

    private boolean advance(Tile tile, int which, long round) {
        Loop loop = loops.chosen(form);
        if (aligned[which] == 0) {
            aligned[which] = benches[which].aligned(RUNWAY, loop, tiles[0].height, listed.uniforms.size(), work);
        }
        double[] buffer = benches[which].buffer;
        int count = (int) Math.min(passesInRound, task.passes() - round * passesInRound);
        int stayed = (int) (round % stay);
        int corner = aligned[which] - stayed * tile.drift(passesInRound * reach);
        Passes passes = new Passes(
                step,
                loop,
                reach,
                tile,
                new Passes.Buffer(buffer, corner, aligned[which]),
                task.firstPass() + round * passesInRound,
                count);
        double[][] from = round == 0 ? start : grids[(int) ((rounds - round) % 2)];
        double[][] to = grids[(int) ((rounds - round - 1) % 2)];
        boolean last = round == rounds - 1;
        boolean staysOn = !last && stayed + 1 < stay;
        for (Rectangle strip : passes.strips()) {
            Rectangle fresh = strip.within(tile.cells(count * reach));
            for (int layer = 0; layer < listed.layers; layer++) {
                double[] grid = layer < step.chemicals ? from[layer] : listed.perCell.get(layer);
                if (grid != null) {
                    tile.load(grid, buffer, corner + layer * Tile.LAYER, fresh, stayed > 0);
                }
            }
            if (!passes.compute(strip)) {
                return false;
            }
            Rectangle finished = passes.finishedBy(strip);
            for (int layer = 0; layer < step.chemicals; layer++) {
                int at = passes.cornerAfter(count) + layer * Tile.LAYER;
                tile.store(buffer, at, to[layer], finished, passesInRound * reach, staysOn);
            }
            if (last && task.checked() && !passes.isFinite(finished, count)) {
                return false;
            }
        }
        return true;
    }
}
