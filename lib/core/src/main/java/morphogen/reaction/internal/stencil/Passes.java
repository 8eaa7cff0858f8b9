package morphogen.reaction.internal.stencil;

import java.util.Arrays;
import morphogen.internal.Workers;

/**
 * The passes of one round on one tile.
 *
 * <p>On a large grid they are taken in pieces, which is called time skewing. The tile is cut into strips from top to
 * bottom, and each strip into blocks that fit the processor's quickest cache. A block takes all the passes before the
 * next block takes any. A cell can only take a pass when its neighbours have taken the one before. So with each pass
 * the block moves a little up and to the left, and leaves the cells at its other sides to the blocks that follow.
 */
final class Passes {
    private static final double[] NOT_HELD = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

    private static final int BLOCK_COLUMNS = 2 * Lanes.MOST;

    /** The rows of a block in all its layers together. It then takes about half of a cache of 32 kB. */
    private static final int BLOCK_ROWS = 72;

    private final Step step;
    private final Program.Lister listed;
    private final Loop loop;
    private final Tile tile;
    private final Buffer buffer;
    private final int reach;
    private final long first;
    private final int count;

    /** For each pass, the numbers that all cells share. */
    private final double[][] uniforms;

    /** For each pass, the cells that it computes. They are the tile's own, and what later passes need of the halos. */
    private final Rectangle[] wanted;

    /**
     * Where a tile lies.
     *
     * @param corner the index of its first cell before the first pass
     * @param aligned an index at which a cache line starts
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Buffer(double[] values, int corner, int aligned) {}

    Passes(Step step, Loop loop, int reach, Tile tile, Buffer buffer, long first, int count) {
        this.step = step;
        this.loop = loop;
        this.reach = reach;
        this.tile = tile;
        this.buffer = buffer;
        this.first = first;
        this.count = count;
        listed = step.onGrid();
        uniforms = new double[count][];
        wanted = new Rectangle[count];
        for (int pass = 0; pass < count; pass++) {
            uniforms[pass] = new double[listed.uniforms.size()];
            listed.uniforms(first + pass, uniforms[pass]);
            wanted[pass] = tile.cells((count - 1 - pass) * reach);
        }
    }

    /** A step with a feed is not cut up, because the feed works on whole rows, one pass at a time. */
    private boolean inPieces() {
        return step.feed == null && tile.liesInLargeGrid();
    }

    /** The strips before the first pass. They move up with each pass, so the last one reaches below the tile's end. */
    Rectangle[] strips() {
        Rectangle all = tile.cells(count * reach);
        int rows = tile.height + count * reach - all.top();
        // In each strip a loop reads 2 × reach rows before its first result, so low strips waste work.
        int tallest = Math.max(BLOCK_ROWS / listed.layers, 16 * Math.max(1, reach));
        Rectangle[] strips = new Rectangle[inPieces() && !tile.wrapsDown() ? (rows - 1) / tallest + 1 : 1];
        Arrays.setAll(
                strips,
                i -> new Rectangle(
                        all.left(),
                        all.top() + Workers.share(rows, i, strips.length),
                        all.right(),
                        all.top() + Workers.share(rows, i + 1, strips.length)));
        return strips;
    }

    /** The tile's rows that take their last pass with this strip. */
    Rectangle finishedBy(Rectangle strip) {
        return strip.moved(0, -count * reach).within(wanted[count - 1]);
    }

    /** Takes all passes on a strip that has been loaded. Returns false if a feed met a value that is not finite. */
    boolean compute(Rectangle strip) {
        // In each pass the cells move left by the reach, and the block moves left over them by the shift.
        // The two add up to whole vectors, so every block starts where a vector does.
        int lanes = loop.lanes();
        int shift = ((2 * reach + lanes - 1) & -lanes) - reach;
        int start = wanted[0].left() - ((cornerAfter(1) + wanted[0].left() - buffer.aligned) & (lanes - 1));
        int end = tile.width + (count - 1) * shift;
        boolean inBlocks = inPieces() && count > 1 && !tile.wrapsAcross() && tile.width > 2 * BLOCK_COLUMNS;
        int columns = inBlocks ? BLOCK_COLUMNS : end - start;
        for (int x = start; x < end; x += columns) {
            for (int pass = 0; pass < count; pass++) {
                Rectangle block = new Rectangle(x, strip.top(), x + columns, strip.bottom())
                        .moved(-pass * shift, -(pass + 1) * reach)
                        .within(wanted[pass]);
                if (!block.isEmpty() && !compute(block, pass)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean compute(Rectangle block, int pass) {
        if (tile.readsBeyond(block, reach)) {
            for (int layer = 0; layer < listed.layers; layer++) {
                if (listed.readNearby.get(layer)) {
                    double[] held = step.held == null || layer >= step.held.length ? NOT_HELD : step.held[layer];
                    tile.fillBeyond(buffer.values, cornerAfter(pass) + layer * Tile.LAYER, block, reach, held);
                }
            }
        }
        if (step.feed != null && !feed(step.feed, block, pass)) {
            return false;
        }
        tile.sweep(loop, buffer.values, cornerAfter(pass + 1), block, uniforms[pass], buffer.aligned);
        return true;
    }

    /** A user's code may throw when it meets what is not finite, and then the fault lies in an earlier step. */
    private boolean feed(Step.Feed feed, Rectangle block, int pass) {
        try {
            tile.feed(feed, buffer.values, cornerAfter(pass), block, first + pass);
            return true;
        } catch (RuntimeException e) {
            if (isFinite(tile.cells(0), pass)) {
                throw e;
            }
            return false;
        }
    }

    /** Whether the chemicals are finite in some rows, which have taken so many passes. */
    boolean isFinite(Rectangle rows, int passes) {
        for (int layer = 0; layer < step.chemicals; layer++) {
            if (!tile.isFinite(buffer.values, cornerAfter(passes) + layer * Tile.LAYER, rows)) {
                return false;
            }
        }
        return true;
    }

    int cornerAfter(int passes) {
        return buffer.corner - tile.drift(passes * reach);
    }
}
