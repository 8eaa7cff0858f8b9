package morphogen.internal.loops;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Gray-Scott steps in rounds: in each, every {@link Tile} takes several steps. The threads stay for all the rounds.
 * Each starts with tiles of its own and then takes any that are left, so one that gets no core holds nobody up.
 */
public final class Tiling {
    /** Fewer cell steps than this are done before another thread would have woken. */
    private static final long WORTH_A_THREAD = 200_000;

    private static final long WORTH_ALIGNING = 500_000;

    private static final int LOWEST_TILE = 32;
    private static final int SMALL_GRID = 1 << 18;

    /** A run on a small grid comes here for every row of its table. Keeping the second pair halves its garbage. */
    private static final ThreadLocal<double @Nullable [][]> SPARE = new ThreadLocal<>();

    private static final ThreadLocal<Scratch @Nullable []> SPARE_HOMES = new ThreadLocal<>();

    /** The rounds in which a tile can drift through three layers. */
    private static final int LONGEST_STAY = 3 * Tile.LAYER / (Tile.DEEPEST * (Tile.ROW + 1));

    private final @Nullable Loops forced = Loops.forced();
    private final WarmUp warmUp;
    private final Weights weights;
    private final int steps;
    private final int threads;
    private final int rounds;
    private final Tile[] tiles;
    private final double[][] start;

    /** A scratch for each tile if there is a thread for each, so that only rims are copied between rounds; else none. */
    private final Scratch[] homes;

    /** The last round writes the first pair, the round before it the second, and so on in turn. */
    private final double[][][] pairs;

    /** For each tile, the rounds that a thread has taken on. */
    private final AtomicIntegerArray begun;

    private final AtomicLong finished = new AtomicLong();
    private volatile boolean abandoned;

    private Tiling(Plane plane, Weights weights, double[][] start, int steps) {
        this.weights = weights;
        this.start = start;
        this.steps = steps;
        warmUp = weights.vary() ? WarmUp.VARYING : WarmUp.SHARED;
        int cells = start[0].length;
        // The compiler needs a core until the vector loop is ready.
        int cores = Math.max(1, Workers.threads() - (forced != null || warmUp.isOver() ? 0 : 1));
        int wanted = (int) Math.min(cores, 1 + (long) cells * steps / WORTH_A_THREAD);
        tiles = cut(plane, wanted);
        threads = Math.min(wanted, tiles.length);
        begun = new AtomicIntegerArray(tiles.length);
        // A deeper margin means fewer copies, but more cells that two tiles both compute.
        int side = Math.min(tiles[0].width(), tiles[0].height());
        rounds = parts(steps, Math.max(2, Math.min(Tile.DEEPEST, side / 8)));
        if (cells > SMALL_GRID) {
            long bytes = 16L * Math.min(2, rounds) * cells;
            Require.memory("A step on " + plane.width() + " × " + plane.height() + " cells", bytes);
        }
        homes = tiles.length == threads && rounds > 1 && !weights.vary() ? takeHomes(threads) : new Scratch[0];
        double[][] result = {new double[cells], new double[cells]};
        pairs = rounds == 1 ? new double[][][] {result} : new double[][][] {result, takeSpare(cells)};
    }

    private static Scratch[] takeHomes(int count) {
        Scratch[] spare = SPARE_HOMES.get();
        SPARE_HOMES.remove();
        Scratch[] homes = new Scratch[count];
        Arrays.setAll(homes, i -> spare != null && i < spare.length ? spare[i] : new Scratch());
        return homes;
    }

    private static double[][] takeSpare(int cells) {
        double[][] spare = SPARE.get();
        SPARE.remove();
        return spare != null && spare[0].length == cells
                ? spare
                : new double[][] {new double[cells], new double[cells]};
    }

    /** New arrays of A and B, one or more steps on. */
    public static double[][] advance(Plane plane, Weights weights, double[] a, double[] b, int steps) {
        Tiling tiling = new Tiling(plane, weights, new double[][] {a, b}, steps);
        Workers.together(tiling.threads, tiling::work);
        // Not after an interrupt, when a worker may still be writing to them.
        if (tiling.rounds > 1 && a.length <= SMALL_GRID) {
            SPARE.set(tiling.pairs[1]);
        }
        if (tiling.homes.length > 0) {
            SPARE_HOMES.set(tiling.homes);
        }
        return tiling.pairs[0];
    }

    private static Tile[] cut(Plane plane, int threads) {
        int columns = parts(plane.width(), Tile.WIDEST);
        int rows = parts(plane.height(), Tile.TALLEST);
        while (rows * columns % threads != 0
                && rows * columns < 4 * threads
                && plane.height() / (rows + 1) >= LOWEST_TILE) {
            rows++;
        }
        Tile[] tiles = new Tile[rows * columns];
        for (int i = 0; i < tiles.length; i++) {
            int left = share(plane.width(), i % columns, columns);
            int top = share(plane.height(), i / columns, rows);
            int right = share(plane.width(), i % columns + 1, columns);
            int bottom = share(plane.height(), i / columns + 1, rows);
            tiles[i] = new Tile(plane, left, top, right - left, bottom - top);
        }
        return tiles;
    }

    private void work(int thread) {
        try {
            if (homes.length == 0) {
                align(Scratch.ofThisThread());
            }
            for (int round = 0; round < rounds && !abandoned; round++) {
                takeTiles(round, share(tiles.length, thread, threads));
                awaitOthers(round);
            }
        } catch (RuntimeException | Error e) {
            abandoned = true;
            throw e;
        }
    }

    private void takeTiles(int round, int first) {
        double[][] from = round == 0 ? start : pairs[(rounds - round) % 2];
        double[][] to = pairs[(rounds - round - 1) % 2];
        int rim = stays(round + 1) ? depth(round + 1) : Tile.WIDEST;
        for (int i = 0; i < tiles.length; i++) {
            int tile = (first + i) % tiles.length;
            if (begun.get(tile) == round && begun.compareAndSet(tile, round, round + 1)) {
                Workers.checkInterrupt();
                Scratch scratch = homes.length == 0 ? Scratch.ofThisThread() : homes[tile];
                if (round == 0 && homes.length > 0) {
                    align(scratch);
                }
                tiles[tile].advance(loops(), weights, scratch, from, to, depth(round), stays(round), rim);
                finished.incrementAndGet();
            }
        }
    }

    private int depth(int round) {
        return share(steps, round + 1, rounds) - share(steps, round, rounds);
    }

    /** Whether the tiles stay in their homes from the round before. Their drift must keep them on cache lines. */
    private boolean stays(int round) {
        return homes.length > 0
                && round < rounds
                && round % LONGEST_STAY != 0
                && depth(round) % Scratch.DOUBLES_IN_A_CACHE_LINE == 0;
    }

    private void align(Scratch scratch) {
        if ((long) start[0].length * steps >= WORTH_ALIGNING && loops().lanes() > 1) {
            scratch.align(loops(), weights);
        }
    }

    private Loops loops() {
        return forced == null ? warmUp.loops() : forced;
    }

    /** The wait is a few microseconds, far less than it takes to sleep and wake. */
    @SuppressWarnings("ThreadPriorityCheck") // The thread that we wait for may need this core.
    private void awaitOthers(int round) {
        for (int spins = 0; finished.get() < (round + 1L) * tiles.length && !abandoned; spins++) {
            if (spins < 1000) {
                Thread.onSpinWait();
            } else {
                Workers.checkInterrupt();
                Thread.yield();
            }
        }
    }

    private static int parts(int total, int most) {
        return (total - 1) / most + 1;
    }

    private static int share(int total, int part, int parts) {
        return (int) ((long) total * part / parts);
    }
}
