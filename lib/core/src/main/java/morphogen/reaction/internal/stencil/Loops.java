package morphogen.reaction.internal.stencil;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import morphogen.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A program's plain loop and its vector loop. Until Java has compiled it, vector code is many times slower than plain
 * code. So a thread of its own exercises it, and runs go over to it once it is the quicker, which they may at any step.
 */
final class Loops {
    private static final int MOST_KEPT = 64;
    private static final Map<Program, Loops> KEPT = new LinkedHashMap<>(MOST_KEPT, 1, true);

    /** Less work than this, in cells times passes, is over before the compiler would be. */
    private static final long WORTH_VECTORS = 2_000_000;

    /** Java gives up on making vector instructions of a longer method. */
    private static final int MOST_VECTOR_LINES = 600;

    private static final long PATIENCE_NANOS = 60_000_000_000L;
    private static final int PRACTICE_ROWS = 8;

    final Program program;
    private final Loop plain;
    private final AtomicLong work = new AtomicLong();
    private final AtomicBoolean started = new AtomicBoolean();
    private final CompletableFuture<Loop> quickest = new CompletableFuture<>();
    private @Nullable Loop vector;

    private Loops(Program program) {
        this.program = program;
        plain = LoopWriter.write(program, 1, false);
    }

    static synchronized Loops of(Program program) {
        Loops loops = KEPT.computeIfAbsent(program, Loops::new);
        if (KEPT.size() > MOST_KEPT) {
            KEPT.remove(KEPT.keySet().iterator().next());
        }
        return loops;
    }

    /** The vector loop, quick or not, or the plain one if there is none. */
    private synchronized Loop vector() {
        if (vector == null) {
            boolean possible = program.lines().size() <= MOST_VECTOR_LINES
                    && program.lines().stream()
                            .allMatch(line ->
                                    line.operation() == null || line.operation().hasVectorForm());
            int lanes = possible ? Lanes.available() : 1;
            vector = lanes == 1 ? plain : LoopWriter.write(program, lanes, Lanes.canFuse());
        }
        return vector;
    }

    /** The quickest at this moment, unless a test has chosen a form. */
    Loop chosen(Step.@Nullable Form form) {
        return form == null ? quickest.getNow(plain) : form == Step.Form.PLAIN ? plain : vector();
    }

    /** Notes work that is about to be done, and says whether the compiler needs a core meanwhile. */
    boolean expect(long cellPasses) {
        return work.addAndGet(Math.min(cellPasses, WORTH_VECTORS)) >= WORTH_VECTORS && !warmUp().isDone();
    }

    /** Returns at once. */
    CompletableFuture<Loop> warmUp() {
        if (!started.getAndSet(true)) {
            Vectors.inBackground(() -> {
                try {
                    Loop loop = vector();
                    quickest.complete(loop.lanes() > 1 && getsQuicker(loop) ? loop : plain);
                } finally {
                    quickest.complete(plain);
                }
            });
        }
        return quickest;
    }

    private boolean getsQuicker(Loop loop) {
        int last = program.lines().stream()
                .filter(line -> line.kind() == Program.Kind.LAYER)
                .mapToInt(Program.Line::first)
                .reduce(program.results().size(), Math::max);
        double[] buffer = new double[(last + 4) * Tile.LAYER];
        double[] uniforms = new double[program.lines().size()];
        long plainNanos = Long.MAX_VALUE;
        long begun = System.nanoTime();
        for (int calls = 0; System.nanoTime() - begun < PATIENCE_NANOS; calls++) {
            plainNanos = Math.min(plainNanos, time(plain, buffer, uniforms));
            if (time(loop, buffer, uniforms) < plainNanos * loop.lanes()) {
                return true;
            }
            if (calls > 1500 && calls % 16 == 0) {
                // The compiler has been asked by now, and needs the core.
                LockSupport.parkNanos(1_000_000);
            }
        }
        return false;
    }

    private static long time(Loop loop, double[] buffer, double[] uniforms) {
        long before = System.nanoTime();
        loop.run(buffer, Tile.LAYER, PRACTICE_ROWS, uniforms);
        return System.nanoTime() - before;
    }
}
