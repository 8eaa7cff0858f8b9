package morphogen.internal.loops;

/** The memory in which a {@link Tile} is worked on. */
final class Scratch {
    private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(Scratch::new);
    static final int DOUBLES_IN_A_CACHE_LINE = 8;
    private static final int TRIES = 3;

    /** Layers for A, B and the three weights that may vary. */
    final double[] buffer = new double[5 * Tile.LAYER + DOUBLES_IN_A_CACHE_LINE];

    /** Where the first layer starts. It changes the speed, and never the result. */
    int origin;

    /** Where the last round left its tile. */
    int drifted;

    static Scratch ofThisThread() {
        return OWN.get();
    }

    /**
     * A vector that straddles two cache lines is slower to load. Java neither says where an array lies nor leaves it
     * there, so this times one column at each origin, which takes about ten microseconds.
     */
    void align(Loops loops, Weights weights) {
        long quickest = Long.MAX_VALUE;
        for (int i = 0; i < TRIES * DOUBLES_IN_A_CACHE_LINE; i++) {
            int candidate = i % DOUBLES_IN_A_CACHE_LINE;
            long before = System.nanoTime();
            loops.react(buffer, candidate, Tile.TALLEST, weights, weights.vary() ? 2 * Tile.LAYER : 0);
            long nanos = System.nanoTime() - before;
            if (nanos < quickest) {
                quickest = nanos;
                origin = candidate;
            }
        }
    }
}
