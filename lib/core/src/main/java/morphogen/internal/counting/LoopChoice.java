package morphogen.internal.counting;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import morphogen.internal.Vectors;

/**
 * Chooses the plain or the vector loops for each kind of work. Until the JIT compiler has optimised a vector loop, it is
 * a hundred times slower than the plain one. So once a program has done enough work, a background thread exercises
 * the vector loops, in a fixed order and on data that takes every branch. Real work changes over when all are ready.
 */
enum LoopChoice {
    /** Masks of 0 and 1 that slide down the grid, and the totals for a run's table. */
    SLIDING {
        @Override
        List<IntConsumer> exercises(CountingLoops loops) {
            int length = 8 * loops.roundedUp(1);
            byte[] cells = new byte[40 * length];
            byte[] row = new byte[length];
            int[] sums = new int[length];
            int[] offsets = new int[2 * CountingLoops.PAIRS];
            return List.of(
                    i -> loops.pack(row, length / 2, cells, i % 2),
                    i -> loops.addChanges(cells, i % 2, offsets, 0, row),
                    i -> loops.decideFromBytes(row, row, 3, -1, 0, i % 2, cells, cells, i % 2),
                    i -> loops.carry(row, 1 + i % 2, sums),
                    i -> loops.decideFromSums(sums, 0, i % 2, cells, cells, i % 2),
                    i -> loops.differences(cells, i % 2 == 0 ? null : cells, 0, cells.length / (1 + i % 3) - i % 4));
        }
    },

    /** Sliding masks with weights. */
    WEIGHTED {
        @Override
        List<IntConsumer> exercises(CountingLoops loops) {
            int length = 4 * loops.roundedUp(1);
            byte[] cells = new byte[2 * length];
            byte[] row = new byte[length];
            int[] sums = new int[length];
            int[][] weights = {new int[1], new int[7]};
            int[] offsets = new int[2 * CountingLoops.WEIGHTED_PAIRS * 7];
            return List.of(
                    i -> loops.pack(row, length / 2, cells, i % 2),
                    i -> loops.weighChanges(row, i % 2, offsets, weights[i % 2], cells),
                    i -> loops.carryWeighted(cells, i % 2, 1, sums),
                    i -> loops.decideFromSums(sums, 0, i % 2, cells, cells, i % 2));
        }
    },

    /** Masks that change from cell to cell. */
    PREFIX_SUMS {
        @Override
        List<IntConsumer> exercises(CountingLoops loops) {
            int block = loops.roundedUp(1);
            int[] sums = new int[4 * block];
            int[] counts = new int[4 * block];
            int[][] taps = {new int[0], new int[1], new int[7]};
            return List.of(i -> loops.count(sums, 0, taps[i % 3], taps[i % 3], 0, 1 + i % 8 * block / 3, counts));
        }
    },

    /** The sample points of a lattice's or a body's cells. */
    SAMPLES {
        @Override
        List<IntConsumer> exercises(CountingLoops loops) {
            float[] terms = {-1, 0, 0, 1, 0, 1, 0};
            float[] places = new float[2 * 81];
            return List.of(i -> loops.pointsInside(terms, places, 0, (9 - i % 8) * (9 - i % 8), 0));
        }
    };

    /** Less work than this, in cells, is over before the compiler would be. */
    private static final long WORTH_COMPILING = 1 << 24;

    /** On smaller grids, the rows are too short for vectors to pay. */
    private static final int FEWEST_CELLS = 96 * 96;

    @SuppressWarnings("ImmutableEnumChecker") // What the JIT compiler has done is a state of the whole program.
    private final Readiness readiness = new Readiness();

    private static final class Readiness {
        final AtomicLong work = new AtomicLong();
        final AtomicBoolean started = new AtomicBoolean();
        final CompletableFuture<CountingLoops> quickest = new CompletableFuture<>();
    }

    /** Loaded on first use, so that work which needs no vectors does not wait for them. */
    static final class Vector {
        static final CountingLoops LOOPS = load();

        private Vector() {}

        private static CountingLoops load() {
            CountingLoops loops = Vectors.load(CountingLoops.class, "VectorCountingLoops", () -> CountingLoops.PLAIN);
            return loops.equals(CountingLoops.PLAIN) ? loops : new UninlinedLoops(loops);
        }
    }

    /** One for each loop. The argument counts the calls, and picks the case to try. */
    abstract List<IntConsumer> exercises(CountingLoops loops);

    /** Notes work on this many cells that is about to be done, and gives the loops that are quickest at this moment. */
    CountingLoops forWork(long cells) {
        if (cells < FEWEST_CELLS) {
            return CountingLoops.PLAIN;
        }
        return readiness.work.addAndGet(cells) > WORTH_COMPILING ? warmUp().getNow(CountingLoops.PLAIN) : now();
    }

    CountingLoops now() {
        return readiness.quickest.getNow(CountingLoops.PLAIN);
    }

    /** Returns at once. */
    CompletableFuture<CountingLoops> warmUp() {
        if (!readiness.started.getAndSet(true)) {
            // Here, so that a note on missing vector support is printed by the work that wanted it.
            CountingLoops loops = Vector.LOOPS;
            Vectors.inBackground(() -> {
                try {
                    if (Vectors.optimise(exercises(loops))) {
                        readiness.quickest.complete(loops);
                    }
                } finally {
                    readiness.quickest.complete(CountingLoops.PLAIN);
                }
            });
        }
        return readiness.quickest;
    }
}
