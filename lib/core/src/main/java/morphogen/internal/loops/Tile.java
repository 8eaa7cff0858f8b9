package morphogen.internal.loops;

/**
 * A rectangle of the grid, copied with a margin into a buffer that fits the cache. Each step uses up one cell of the
 * margin, so a tile takes as many steps as its margin is deep without a look at its neighbours.
 */
record Tile(Plane plane, int left, int top, int width, int height) {
    static final int WIDEST = 128;
    static final int TALLEST = 128;
    static final int DEEPEST = 16;

    /**
     * Constant strides let the compiler drop the bounds checks. A row has room for the last vector to overshoot, and is
     * an odd number of cache lines long, so that a column spreads over the whole cache.
     */
    static final int ROW = WIDEST + 2 * DEEPEST + 8;

    static final int LAYER = ROW * (TALLEST + 2 * DEEPEST) + 256;

    /** Reads A and B from one pair of arrays, and writes this tile's part of another, some steps later. */
    void advance(Loops loops, Weights weights, Scratch scratch, double[][] from, double[][] to, int steps) {
        double[] buffer = scratch.buffer;
        int origin = scratch.origin;
        load(from[0], buffer, origin, steps);
        load(from[1], buffer, origin + LAYER, steps);
        if (weights.vary()) {
            load(weights.keepA(), buffer, origin + 2 * LAYER, steps);
            load(weights.keepB(), buffer, origin + 3 * LAYER, steps);
            load(weights.feed(), buffer, origin + 4 * LAYER, steps);
        }
        for (int step = 1; step <= steps; step++) {
            int margins = 2 * (steps - step);
            sweep(loops, weights, scratch, margins, weights.vary() ? 2 * LAYER + step * (ROW + 1) : 0);
        }
        store(buffer, origin, to[0]);
        store(buffer, origin + LAYER, to[1]);
    }

    private void sweep(Loops loops, Weights weights, Scratch scratch, int margins, int rates) {
        for (int x = 0; x < width + margins; x += loops.lanes()) {
            loops.react(scratch.buffer, scratch.origin + x, height + margins, weights, rates);
        }
    }

    private void load(double[] values, double[] buffer, int layer, int margin) {
        for (int y = -margin; y < height + margin; y++) {
            int start = fold(top + y, plane.height()) * plane.width();
            loadRow(values, start, buffer, layer + (y + margin) * ROW + margin - left, margin);
        }
    }

    private void loadRow(double[] values, int start, double[] buffer, int origin, int margin) {
        int first = Math.max(0, left - margin);
        int end = Math.min(plane.width(), left + width + margin);
        System.arraycopy(values, start + first, buffer, origin + first, end - first);
        loadBeyond(values, start, buffer, origin, left - margin, first);
        loadBeyond(values, start, buffer, origin, end, left + width + margin);
    }

    private void loadBeyond(double[] values, int start, double[] buffer, int origin, int from, int to) {
        int size = plane.width();
        if (from < to && plane.wraps() && to - from <= size) {
            System.arraycopy(values, start + (from < 0 ? from + size : 0), buffer, origin + from, to - from);
            return;
        }
        for (int x = from; x < to; x++) {
            buffer[origin + x] = values[start + fold(x, size)];
        }
    }

    /** A wall is a mirror. The step is symmetric to the bit, so the cell behind it stays a copy of the edge cell. */
    private int fold(int place, int size) {
        int i = place;
        while (i < 0 || i >= size) {
            if (plane.wraps()) {
                i += i < 0 ? size : -size;
            } else {
                i = i < 0 ? -1 - i : size - 1 - (i - size);
            }
        }
        return i;
    }

    private void store(double[] buffer, int layer, double[] values) {
        for (int y = 0; y < height; y++) {
            System.arraycopy(buffer, layer + y * ROW, values, (top + y) * plane.width() + left, width);
        }
    }
}
