package morphogen.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Chooses between an engine's two forms, which give the same bits: one with vector instructions, and a plain one. */
public final class Vectors {
    private static final String MODULE = "jdk.incubator.vector";
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private static final long PATIENCE_NANOS = 60_000_000_000L;

    /** Every case of an exercise comes up within this many calls. */
    private static final int CALLS_IN_A_TRIAL = 24;

    private static final Executor WARMER = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "morphogen-warm-up");
        thread.setDaemon(true);
        return thread;
    });

    private Vectors() {}

    /** Runs warm-ups one after another, on a thread of their own. */
    public static void inBackground(Runnable warmUp) {
        WARMER.execute(warmUp);
    }

    /**
     * Repeats exercises of vector loops until the JIT compiler has optimised all of them, and tells whether it has.
     * Until then each vector is an object on the heap, so a loop is ready when it allocates nothing. Unlike a timing,
     * that does not depend on how busy the machine is.
     */
    public static boolean optimise(List<IntConsumer> exercises) {
        // A Java that does not count allocations gets the vector loops at once.
        LongSupplier allocated = ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                ? threads::getCurrentThreadAllocatedBytes
                : () -> 0;
        List<IntConsumer> waiting = new ArrayList<>(exercises);
        for (long begun = System.nanoTime(); !waiting.isEmpty() && System.nanoTime() - begun < PATIENCE_NANOS; ) {
            waiting.removeIf(exercise -> allocatesNothing(exercise, allocated));
            // Leaves a core to the compiler.
            LockSupport.parkNanos(1_000_000);
        }
        return waiting.isEmpty();
    }

    private static boolean allocatesNothing(IntConsumer exercise, LongSupplier allocated) {
        long before = allocated.getAsLong();
        for (int i = 0; i < CALLS_IN_A_TRIAL; i++) {
            exercise.accept(i);
        }
        return allocated.getAsLong() == before;
    }

    /** An instance of the class with this name in the package of {@code kind}, or else the plain form. */
    public static <T> T load(Class<T> kind, String vectorClass, Supplier<T> plain) {
        if (checkAvailable()) {
            try {
                var constructor = Class.forName(kind.getPackageName() + "." + vectorClass)
                        .asSubclass(kind)
                        .getDeclaredConstructor();
                constructor.setAccessible(true);
                return constructor.newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                warnOnce("its vector code did not load: " + e);
            }
        }
        return plain.get();
    }

    /** Whether this Java can run vector code quickly. If it cannot, the first call prints why. */
    public static boolean checkAvailable() {
        if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
            // Vector code would then stay hundreds of times slower than plain code.
            warnOnce("Java's optimising compiler is off, as with -XX:TieredStopAtLevel=1.");
            return false;
        } else if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            warnOnce("Java was started without --add-modules " + MODULE + ".");
            return false;
        }
        return true;
    }

    private static void warnOnce(String reason) {
        if (!WARNED.getAndSet(true)) {
            System.err.println("Morphogen runs slower, with the same results, because " + reason);
        }
    }
}
