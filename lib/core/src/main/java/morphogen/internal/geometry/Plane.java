package morphogen.internal.geometry;

/** The size and edges of a grid whose cells lie row by row in one array. */
public record Plane(int width, int height, boolean wraps) {
    /** The column that stands for x, which may lie beyond the edge. */
    public int column(int x) {
        return fold(x, width);
    }

    public int row(int y) {
        return fold(y, height);
    }

    public int index(int x, int y) {
        return row(y) * width + column(x);
    }

    /** The value at a place between the cells, from the four around it. */
    public double between(double[] values, double x, double y) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        double upper =
                values[index(left, top)] + (x - left) * (values[index(left + 1, top)] - values[index(left, top)]);
        double lower = values[index(left, top + 1)]
                + (x - left) * (values[index(left + 1, top + 1)] - values[index(left, top + 1)]);
        return upper + (y - top) * (lower - upper);
    }

    private int fold(int i, int size) {
        if (i >= 0 && i < size) {
            return i;
        }
        return wraps ? Math.floorMod(i, size) : i < 0 ? 0 : size - 1;
    }
}
