package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Runs passes on a grid with temporal blocking. The grid is cut into {@link Tile}s that fit the processor's cache, and
 * the passes into rounds. In a round, each tile is loaded with a halo of its neighbours' cells, and takes as many passes
 * as that halo lasts for. Threads therefore meet once in a round, and not after every pass.
 */
final class Rounds {
    private static final double[] NOT_HELD = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

    private static final int LOWEST_TILE = 32;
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
    private final boolean wraps;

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
        wraps = plane.wraps();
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
        tiles = cut(plane, widest, wanted);
        // A deeper halo means fewer copies, but more cells that two tiles both compute.
        int deepest = Math.max(2, Math.min(tiles[0].width, tiles[0].height) / 8);
        int halo = tiles.length == 1 ? Tile.DEEPEST_HALO : step.callsUser() ? 1 : deepest;
        int usual = Math.max(1, halo / Math.max(1, reach));
        // A short last round would cost a full copy, so its passes are spread over the other rounds if the halo allows.
        long spread = (passes - 1) / Math.max(1, passes / usual) + 1;
        passesInRound = !step.callsUser() && spread * reach <= Tile.DEEPEST_HALO ? (int) spread : usual;
        rounds = (passes - 1) / passesInRound + 1;
        int threads = Math.min(wanted, tiles.length);
        int roundsOnRunway = (RUNWAY - Tile.LAYER / 2) / Math.max(1, drift(passesInRound));
        stay = tiles.length == threads && listed.perCell.isEmpty() ? Math.max(1, roundsOnRunway) : 1;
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

    private Tile[] cut(Plane plane, int widest, int threads) {
        int row = loops.program.row();
        // Low tiles fit the quickest caches. But a small grid stays in one piece, which needs no halo.
        boolean whole = Math.max(plane.width(), plane.height()) <= Tile.WIDEST && listed.layers <= 5;
        int tallest = step.callsUser() ? Tile.LAYER / row - 3 : whole ? Tile.WIDEST : Tile.WIDEST / 2;
        int columns = (plane.width() - 1) / widest + 1;
        int rows = (plane.height() - 1) / tallest + 1;
        while (rows * columns % threads != 0
                && rows * columns < 4 * threads
                && plane.height() / (rows + 1) >= LOWEST_TILE) {
            rows++;
        }
        Tile[] cut = new Tile[rows * columns];
        for (int i = 0; i < cut.length; i++) {
            cut[i] = new Tile(
                    plane,
                    row,
                    share(plane.width(), i % columns, columns),
                    share(plane.height(), i / columns, rows),
                    share(plane.width(), i % columns + 1, columns),
                    share(plane.height(), i / columns + 1, rows));
        }
        return cut;
    }

    static int share(int total, int part, int parts) {
        return (int) ((long) total * part / parts);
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
        double[] uniforms = new double[listed.uniforms.size()];
        double[] buffer = benches[which].buffer;
        if (aligned[which] == 0) {
            aligned[which] = benches[which].aligned(RUNWAY, loop, tiles[0].height, uniforms.length, work);
        }
        int count = (int) Math.min(passesInRound, task.passes() - round * passesInRound);
        int stayed = (int) (round % stay);
        int corner = aligned[which] - stayed * drift(passesInRound);
        double[][] from = round == 0 ? start : grids[(int) ((rounds - round) % 2)];
        for (int layer = 0; layer < listed.layers; layer++) {
            double[] grid = layer < step.chemicals ? from[layer] : listed.perCell.get(layer);
            if (grid != null) {
                tile.load(grid, buffer, corner + layer * Tile.LAYER, count * reach, stayed > 0);
            }
        }
        for (int left = count - 1; left >= 0; left--) {
            long pass = task.firstPass() + round * passesInRound + count - 1 - left;
            for (int layer = 0; layer < listed.layers; layer++) {
                if (listed.readNearby.get(layer)) {
                    tile.fillBeyond(buffer, corner + layer * Tile.LAYER, (left + 1) * reach, reach, held(layer));
                }
            }
            if (step.feed != null && !feed(step.feed, tile, buffer, corner, left * reach, pass)) {
                return false;
            }
            listed.uniforms(pass, uniforms);
            corner -= drift(1);
            tile.sweep(loop, buffer, corner, left * reach, uniforms, aligned[which]);
        }
        boolean last = round == rounds - 1;
        for (int layer = 0; layer < step.chemicals; layer++) {
            double[] grid = grids[(int) ((rounds - round - 1) % 2)][layer];
            tile.store(buffer, corner + layer * Tile.LAYER, grid, passesInRound * reach, !last && stayed + 1 < stay);
        }
        return !last || !task.checked() || isFinite(tile, buffer, corner);
    }

    /** A user's code may throw when it meets what is not finite, and then the fault lies in an earlier step. */
    private boolean feed(Step.Feed feed, Tile tile, double[] buffer, int corner, int halo, long pass) {
        try {
            tile.feed(feed, buffer, corner, halo, pass);
            return true;
        } catch (RuntimeException e) {
            if (isFinite(tile, buffer, corner)) {
                throw e;
            }
            return false;
        }
    }

    private boolean isFinite(Tile tile, double[] buffer, int corner) {
        for (int layer = 0; layer < step.chemicals; layer++) {
            if (!tile.isFinite(buffer, corner + layer * Tile.LAYER)) {
                return false;
            }
        }
        return true;
    }

    private double[] held(int layer) {
        return step.held == null || wraps || layer >= step.held.length ? NOT_HELD : step.held[layer];
    }

    /** How far the cells move in their buffer. */
    private int drift(int count) {
        return count * reach * (loops.program.row() + 1);
    }
}
