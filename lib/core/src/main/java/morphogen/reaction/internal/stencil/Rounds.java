package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import org.jspecify.annotations.Nullable;

/** Runs passes on a grid, in rounds: in each, every {@link Tile} takes as many as its margin lasts for. */
final class Rounds {
    /** In cells times passes. */
    private static final long WORTH_ALIGNING = 500_000;

    private static final int LOWEST_TILE = 32;
    private static final int WIDEST_BAND = 4096;
    private static final int SMALL_GRID = 1 << 18;

    /** The room in a buffer, before its layers, through which a tile moves. */
    private static final int RUNWAY = 3 * Tile.LAYER;

    /** A run comes here for every row of its table, so memory is kept from one time to the next. */
    static final ThreadLocal<double @Nullable [][]> SPARE_BUFFERS = new ThreadLocal<>();

    private static final ThreadLocal<double @Nullable [][]> SPARE_GRIDS = new ThreadLocal<>();

    private final Step step;
    private final Loops loops;
    private final Program.Lister listed;
    private final Step.@Nullable Form form;
    private final int reach;
    private final long firstPass;
    private final long passes;
    private final int passesInRound;
    private final long rounds;
    private final Tile[] tiles;
    private final double[][] start;
    private final boolean wraps;

    /** One for each thread. */
    private final double[][] buffers;

    private final int[] aligned;

    /** With a buffer for each tile, a tile stays in it for this many rounds, and only margins are copied; else 1. */
    private final int stay;

    /** The last round writes the first set of chemicals, the round before it the second, and so on in turn. */
    private final double[][][] grids;

    Rounds(Step step, Plane plane, double[][] start, long firstPass, long passes, Step.@Nullable Form form) {
        this.step = step;
        this.start = start;
        this.firstPass = firstPass;
        this.passes = passes;
        wraps = plane.wraps();
        int cells = start[0].length;
        // A user's code sees whole rows in order, so its tiles are bands across the grid.
        int band = Math.min(WIDEST_BAND, Integer.highestOneBit(plane.width() - 1) * 2);
        int widest = Math.max(Tile.WIDEST, step.callsUser() ? band : 0);
        listed = new Program.Lister(step.next, step.changing, false);
        loops = listed.loops(widest + Tile.PADDING);
        this.form = form;
        reach = loops.program.reach();
        long work = cells * Math.min(passes, Integer.MAX_VALUE);
        int wanted = Team.sizeFor(step, work, form == null && loops.expect(work));
        tiles = cut(plane, widest, wanted);
        // A deeper margin means fewer copies, but more cells that two tiles both compute.
        int deepest = Math.max(2, Math.min(tiles[0].width, tiles[0].height) / 8);
        int margin = tiles.length == 1 ? Tile.DEEPEST_MARGIN : step.callsUser() ? 1 : deepest;
        int usual = Math.max(1, margin / Math.max(1, reach));
        // A few passes that are left over go into the other rounds, where the margins have room.
        long spread = (passes - 1) / Math.max(1, passes / usual) + 1;
        passesInRound = !step.callsUser() && spread * reach <= Tile.DEEPEST_MARGIN ? (int) spread : usual;
        rounds = (passes - 1) / passesInRound + 1;
        int threads = Math.min(wanted, tiles.length);
        int roundsOnRunway = (RUNWAY - Tile.LAYER / 2) / Math.max(1, drift(passesInRound));
        stay = tiles.length == threads && listed.perCell.isEmpty() ? Math.max(1, roundsOnRunway) : 1;
        if (cells > SMALL_GRID) {
            long bytes = 8L * step.chemicals * Math.min(2, rounds) * cells;
            Require.memory("A step on " + plane.width() + " × " + plane.height() + " cells", bytes);
        }
        buffers = take(SPARE_BUFFERS, threads, RUNWAY + (listed.layers + 1) * Tile.LAYER);
        aligned = new int[threads];
        double[][] result = new double[step.chemicals][];
        Arrays.setAll(result, i -> new double[cells]);
        grids = new double[][][] {result, take(SPARE_GRIDS, rounds == 1 ? 0 : step.chemicals, cells)};
    }

    static double[][] take(ThreadLocal<double @Nullable [][]> shelf, int count, int length) {
        double[][] spare = shelf.get();
        shelf.remove();
        double[][] taken = new double[count][];
        Arrays.setAll(
                taken,
                i -> spare != null && i < spare.length && spare[i].length >= length ? spare[i] : new double[length]);
        return taken;
    }

    private Tile[] cut(Plane plane, int widest, int threads) {
        int row = loops.program.row();
        // A low tile stays in the nearest caches, but a grid in one piece needs no margins.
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

    /** The chemicals after the last pass, or null if any is not finite. */
    double @Nullable [][] run() {
        boolean finite = Team.run(
                buffers.length,
                tiles.length,
                rounds,
                (thread, tile, round) -> advance(tiles[tile], stay > 1 ? tile : thread, round));
        // Not after an interrupt, when a worker may still be writing to them.
        SPARE_BUFFERS.set(buffers);
        if (start[0].length <= SMALL_GRID) {
            SPARE_GRIDS.set(grids[1]);
        }
        return finite ? grids[0] : null;
    }

    private boolean advance(Tile tile, int which, long round) {
        Loop loop = loops.chosen(form);
        double[] uniforms = new double[listed.uniforms.size()];
        double[] buffer = buffers[which];
        if (aligned[which] == 0) {
            aligned[which] = align(loop, buffer);
        }
        int count = (int) Math.min(passesInRound, passes - round * passesInRound);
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
            long pass = firstPass + round * passesInRound + count - 1 - left;
            for (int layer = 0; layer < listed.layers; layer++) {
                if (listed.results.containsKey(layer)) {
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
        return !last || isFinite(tile, buffer, corner);
    }

    /** A user's code may throw when it meets what is not finite, and then the fault lies in an earlier step. */
    private boolean feed(Step.Feed feed, Tile tile, double[] buffer, int corner, int margin, long pass) {
        try {
            tile.feed(feed, buffer, corner, margin, pass);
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

    private double held(int layer) {
        return step.held == null || wraps || layer >= step.held.length ? Double.NaN : step.held[layer];
    }

    /** How far the cells move in their buffer. */
    private int drift(int count) {
        return count * reach * (loops.program.row() + 1);
    }

    /**
     * The index near the runway's end at which a cache line starts. A vector that straddles two is slower to load.
     * Java does not say where an array lies, so this times a column at each index, in about ten microseconds.
     */
    private int align(Loop loop, double[] buffer) {
        int best = RUNWAY;
        if (loop.lanes() > 1 && (double) start[0].length * (double) passes >= WORTH_ALIGNING) {
            double[] zeros = new double[listed.uniforms.size()];
            long quickest = Long.MAX_VALUE;
            for (int i = 0; i < 3 * Lanes.MOST; i++) {
                long nanos = Loops.time(loop, buffer, RUNWAY + i % Lanes.MOST, tiles[0].height, zeros);
                if (nanos < quickest) {
                    quickest = nanos;
                    best = RUNWAY + i % Lanes.MOST;
                }
            }
        }
        return best;
    }
}
