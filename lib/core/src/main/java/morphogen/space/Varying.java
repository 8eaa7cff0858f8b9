package morphogen.space;

/** A parameter that depends on the place, such as {@code (x, y) -> 180 * x}. */
@FunctionalInterface
public interface Varying {
    /**
     * The value at a cell's centre. x runs from 0 at the grid's left edge to 1 at its right, and y from 0 at the top to
     * 1 at the bottom, so one lambda suits a grid of any size.
     */
    double at(double x, double y);
}
