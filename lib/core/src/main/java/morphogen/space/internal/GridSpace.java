package morphogen.space.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.counting.Counter;
import morphogen.internal.counting.GridCounter;
import morphogen.internal.geometry.Plane;
import morphogen.internal.surface.Skin;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;

/** The squares of a grid, numbered row by row. */
public record GridSpace(Grid grid, Plane plane) implements Flat, Diffusive {
    @Override
    public <T> T laplacian(Function<Plane, T> fromSquares, Function<Skin, T> fromWeights) {
        return fromSquares.apply(plane);
    }

    @Override
    public int dimensions() {
        return (plane.width() > 1 ? 1 : 0) + (plane.height() > 1 ? 1 : 0);
    }

    @Override
    public int size() {
        return grid.size();
    }

    @Override
    public double x(int cell) {
        return cell % grid.width() + 0.5;
    }

    @Override
    public double y(int cell) {
        int row = cell / grid.width();
        return row + 0.5;
    }

    @Override
    public int cellAt(int x, int y) {
        return plane.index(x, y);
    }

    @Override
    public int cellUnder(double x, double y) {
        return cellAt((int) x, (int) y);
    }

    @Override
    public void eachSide(Side side) {
        for (int y = 0; y < plane.height(); y++) {
            Workers.checkInterrupt();
            int row = plane.index(0, y);
            int above = plane.index(0, y - 1);
            for (int x = 0; x < plane.width(); x++) {
                side.between(row + x, row + plane.column(x - 1));
                side.between(row + x, above + x);
            }
        }
    }

    @Override
    public void around(int x, int y, Neighbourhood shape, IntConsumer cell) {
        visit(x, y, shape, true, cell);
    }

    @Override
    public void dab(int x, int y, Neighbourhood brush, IntConsumer cell) {
        Raw.indexOn(grid, x, y);
        visit(x, y, Require.given("brush", brush), plane.wraps(), cell);
    }

    private void visit(int x, int y, Neighbourhood shape, boolean beyondEdges, IntConsumer cell) {
        for (int dy = -(int) shape.radiusY(); dy <= shape.radiusY(); dy++) {
            int row = plane.row(y + dy);
            for (int dx = -shape.halfWidth(dy), last = -dx; dx <= last; dx++) {
                int column = plane.column(x + dx);
                if (beyondEdges || (column == x + dx && row == y + dy)) {
                    cell.accept(row * plane.width() + column);
                }
            }
        }
    }

    @Override
    public Counter counter() {
        return new GridCounter(plane);
    }

    @Override
    public Grid pixels() {
        return grid;
    }

    @Override
    public byte[] paint(byte[] cells) {
        return cells;
    }

    @Override
    public Listing listing(IntToDoubleFunction values) {
        return new Listing(grid.width(), grid.height(), values);
    }

    @Override
    public Flat over(Grid other) {
        return Flat.of(Space.of(other));
    }

    @Override
    public UnaryOperator<double[]> transferFrom(Space other) {
        Plane old = Flat.of(other).plane();
        return values -> {
            double[] moved = Raw.newDoubles(grid);
            Arrays.setAll(
                    moved,
                    cell -> old.between(
                            values,
                            x(cell) * old.width() / grid.width() - 0.5,
                            y(cell) * old.height() / grid.height() - 0.5));
            return moved;
        };
    }

    @Override
    public String describe() {
        return grid.width() + " × " + grid.height() + " cells";
    }

    @Override
    public Recipe recipe() {
        return Recipe.call(plane.wraps() ? "Grid.torus" : "Grid.walled", plane.width(), plane.height());
    }

    @Override
    public String toString() {
        return recipe().toString();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof GridSpace space && plane.equals(space.plane);
    }

    @Override
    public int hashCode() {
        return plane.hashCode();
    }
}
