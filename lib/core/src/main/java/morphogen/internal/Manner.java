package morphogen.internal;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * How the work on this thread is to be done. None of it changes a result. It is kept with the thread because it has to
 * reach through users' lambdas, which have no argument for it.
 *
 * @param threads how many threads the work may use
 * @param silent whether it shows no progress bar, as work inside other work does
 * @param unrecorded whether its recipes are thrown away, so that nobody need look for a lambda's source
 * @param vectors whether an engine must use vector instructions or must not; only tests choose
 */
public record Manner(int threads, boolean silent, boolean unrecorded, Optional<Boolean> vectors) {
    private static final Manner USUAL = new Manner(
            Math.max(
                    1,
                    Integer.getInteger("morphogen.threads", Runtime.getRuntime().availableProcessors())),
            false,
            false,
            Optional.empty());
    private static final ThreadLocal<Manner> CURRENT = ThreadLocal.withInitial(() -> USUAL);

    public static Manner current() {
        return CURRENT.get();
    }

    public Manner withThreads(int count) {
        return new Manner(count, silent, unrecorded, vectors);
    }

    public Manner withSilence(boolean quiet) {
        return new Manner(threads, quiet, unrecorded, vectors);
    }

    public Manner withoutRecipes() {
        return new Manner(threads, silent, true, vectors);
    }

    public Manner withVectors(boolean used) {
        return new Manner(threads, silent, unrecorded, Optional.of(used));
    }

    /** Makes this the thread's manner from now on. */
    void adopt() {
        CURRENT.set(this);
    }

    /** Does some work in this manner. */
    public <T> T perform(Supplier<T> work) {
        Manner before = current();
        adopt();
        try {
            return work.get();
        } finally {
            before.adopt();
        }
    }
}
