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

    /**
     * Reads A and B from one pair of arrays, and writes this tile's part of another, some steps later.
     *
     * @param stayed whether the scratch still holds the tile from the last round, so that only the margin is read
     * @param rim how far from the tile's edge cells are written
     */
    void advance(
            Loops loops,
            Weights weights,
            Scratch scratch,
            double[][] from,
            double[][] to,
            int steps,
            boolean stayed,
            int rim) {
        double[] buffer = scratch.buffer;
        // Each step moves the cells up and to the left, so a tile that stays drifts through the unused layers.
        int origin = stayed ? scratch.drifted - steps * (ROW + 1) : scratch.origin + (weights.vary() ? 0 : 3 * LAYER);
        scratch.drifted = origin;
        load(from[0], buffer, origin, steps, stayed);
        load(from[1], buffer, origin + LAYER, steps, stayed);
        if (weights.vary()) {
            load(weights.keepA(), buffer, origin + 2 * LAYER, steps, false);
            load(weights.keepB(), buffer, origin + 3 * LAYER, steps, false);
            load(weights.feed(), buffer, origin + 4 * LAYER, steps, false);
        }
        for (int step = 1; step <= steps; step++) {
            int margins = 2 * (steps - step);
            sweep(loops, weights, buffer, origin, margins, weights.vary() ? 2 * LAYER + step * (ROW + 1) : 0);
        }
        store(buffer, origin, to[0], rim);
        store(buffer, origin + LAYER, to[1], rim);
    }

    private void sweep(Loops loops, Weights weights, double[] buffer, int origin, int margins, int rates) {
        for (int x = 0; x < width + margins; x += loops.lanes()) {
            loops.react(buffer, origin + x, height + margins, weights, rates);
        }
    }

    private void load(double[] values, double[] buffer, int layer, int margin, boolean stayed) {
        for (int y = -margin; y < height + margin; y++) {
            int start = fold(top + y, plane.height()) * plane.width();
            int origin = layer + (y + margin) * ROW + margin - left;
            if (stayed && y >= 0 && y < height) {
                loadRow(values, start, buffer, origin, left - margin, left);
                loadRow(values, start, buffer, origin, left + width, left + width + margin);
            } else {
                loadRow(values, start, buffer, origin, left - margin, left + width + margin);
            }
        }
    }

    private void loadRow(double[] values, int start, double[] buffer, int origin, int from, int to) {
        int first = Math.max(0, from);
        int end = Math.min(plane.width(), to);
        if (first < end) {
            System.arraycopy(values, start + first, buffer, origin + first, end - first);
        }
        loadBeyond(values, start, buffer, origin, from, first);
        loadBeyond(values, start, buffer, origin, end, to);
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

    private void store(double[] buffer, int layer, double[] values, int rim) {
        for (int y = 0; y < height; y++) {
            int source = layer + y * ROW;
            int target = (top + y) * plane.width() + left;
            if (y < rim || y >= height - rim || width <= 2 * rim) {
                System.arraycopy(buffer, source, values, target, width);
            } else {
                System.arraycopy(buffer, source, values, target, rim);
                System.arraycopy(buffer, source + width - rim, values, target + width - rim, rim);
            }
        }
    }
}
