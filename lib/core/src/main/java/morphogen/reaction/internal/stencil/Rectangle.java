package morphogen.reaction.internal.stencil;

/** A rectangle of cells, counted from the first cell of a {@link Tile}. It ends just before right and bottom. */
record Rectangle(int left, int top, int right, int bottom) {
    boolean isEmpty() {
        return left >= right || top >= bottom;
    }

    Rectangle within(Rectangle other) {
        return new Rectangle(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right, other.right),
                Math.min(bottom, other.bottom));
    }

    Rectangle moved(int dx, int dy) {
        return new Rectangle(left + dx, top + dy, right + dx, bottom + dy);
    }
}
