package morphogen.reaction.internal.stencil;

/** A rectangle of cells, counted from the first cell of a {@link Tile}. It ends just before right and bottom. */
record Block(int left, int top, int right, int bottom) {
    boolean isEmpty() {
        return left >= right || top >= bottom;
    }

    Block within(Block other) {
        return new Block(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right, other.right),
                Math.min(bottom, other.bottom));
    }

    Block moved(int dx, int dy) {
        return new Block(left + dx, top + dy, right + dx, bottom + dy);
    }
}
