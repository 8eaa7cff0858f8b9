package morphogen.jupyter.internal.shell;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import morphogen.internal.Mistake;

/**
 * Makes the stop button work for any code in a cell. {@link Rewriter} puts a call of {@link #check} into each loop and
 * method. That call goes through a MutableCallSite whose target normally does nothing, so the JIT compiler removes it.
 * To stop, the target is changed to one that throws. The JVM then deoptimises the compiled loops, and they see it.
 */
public final class Stop {
    private static final MethodType NOTHING = MethodType.methodType(void.class);
    private static final MethodHandle IDLE = MethodHandles.empty(NOTHING);
    private static final MethodHandle ARMED = armed();
    private static final MutableCallSite SITE = new MutableCallSite(IDLE);
    private static final MethodHandle CHECK = SITE.dynamicInvoker();
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static volatile boolean stopping;

    /** Threads that were inside a long call when they were stopped, and end when they come back from it. */
    private static volatile Set<Thread> overdue = Set.of();

    private Stop() {}

    /** An Error, so that {@code catch (Exception e)} lets it pass. */
    public static final class Signal extends Error {
        private static final long serialVersionUID = 1L;

        private Signal() {
            super("Interrupted.", null, false, false);
        }
    }

    public static void check() throws Throwable {
        CHECK.invokeExact();
    }

    /** Takes the place of System.exit in a cell. */
    @SuppressWarnings("DoNotCallSuggester") // The cells' rewritten classes call it.
    public static void exit(int status) {
        throw new Mistake(
                "System.exit(%d) would end the kernel and lose your variables, so it ends only this cell."
                        + " For a fresh start, use Kernel > Restart Kernel.",
                status);
    }

    /** Takes the place of Runtime.exit. */
    @SuppressWarnings("DoNotCallSuggester") // The cells' rewritten classes call it.
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    /** Whether this thread was stopped, and so must show nothing more. */
    public static boolean isOverdue() {
        return overdue.contains(Thread.currentThread());
    }

    static boolean anyOverdue() {
        return !overdue.isEmpty();
    }

    /** Ends a cell's thread and all others that run the cells' code, but for panels. Returns whether all have ended. */
    static boolean all(Thread cell) throws InterruptedException {
        // The library's loops end by themselves, and so keep what they have finished.
        cell.join(100);
        stopping = true;
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        Set<Thread> busy = busy(cell);
        // Twice, because a pool's thread may be between two tasks.
        for (int quiet = 0; quiet < 2 && System.nanoTime() - deadline < 0; quiet = busy.isEmpty() ? quiet + 1 : 0) {
            if (!busy.isEmpty()) {
                arm(true);
            }
            busy.forEach(Thread::interrupt);
            Thread.sleep(15);
            busy = busy(cell);
        }
        synchronized (SITE) {
            busy.addAll(overdue);
            overdue = busy;
        }
        stopping = false;
        review();
        return !overdue.contains(cell);
    }

    /** Forgets the stopped threads that have ended since. When none is left, checks cost nothing again. */
    static void review() {
        synchronized (SITE) {
            Set<Thread> left = new HashSet<>(overdue);
            left.removeIf(thread -> !thread.isAlive()
                    || !(thread.getName().equals(CellThread.NAME) || inCells(thread.getStackTrace())));
            overdue = left;
            arm(!left.isEmpty());
        }
    }

    private static Set<Thread> busy(Thread cell) {
        Set<Thread> busy = new HashSet<>();
        Thread.getAllStackTraces().forEach((thread, stack) -> {
            if (thread.equals(cell) || (isStoppable(thread) && inCells(stack) && !overdue.contains(thread))) {
                busy.add(thread);
            }
        });
        return busy;
    }

    private static boolean inCells(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> Classes.isCells(frame.getClassName()));
    }

    /** The library interrupts those of its own threads that work for the cell. The others play panels. */
    private static boolean isStoppable(Thread thread) {
        return !thread.getName().startsWith("morphogen-") || thread.isInterrupted();
    }

    private static void arm(boolean armed) {
        MethodHandle target = armed ? ARMED : IDLE;
        if (!SITE.getTarget().equals(target)) {
            SITE.setTarget(target);
            MutableCallSite.syncAll(new MutableCallSite[] {SITE});
        }
    }

    static void throwIfStopped() {
        if (stopping ? isStoppable(Thread.currentThread()) : isOverdue()) {
            throw new Signal();
        }
    }

    private static MethodHandle armed() {
        try {
            return MethodHandles.lookup().findStatic(Stop.class, "throwIfStopped", NOTHING);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
