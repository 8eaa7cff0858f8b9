package morphogen.space.internal;

import java.util.function.IntToDoubleFunction;
import morphogen.internal.counting.Bits;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.Varying;

/**
 * Where cells are: on a grid, a lattice or a body. Cells are numbered from 0, and values by cell are in that order.
 *
 * <p>Every space knows its cells' neighbours, can be drawn and can grow. Only some are {@link Flat}, {@link Curved}
 * or {@link Diffusive}. Code that needs one of those abilities asks for it with that interface's {@code of}, which is
 * the one place where the refusal is worded.
 */
public interface Space extends Adjacent, Drawable, Growable, Recipe.Holder {
    /** The space that a state lies in. */
    static Space of(State state) {
        return Raw.space(state);
    }

    /** A grid's own squares, or the body that the grid stands for. */
    static Space of(Grid grid) {
        return Raw.space(grid);
    }

    static Space of(Lattice lattice) {
        return Raw.space(lattice);
    }

    /** What users know it as. They name a cell by an x below this grid's width and a y below its height. */
    Grid grid();

    /** The cell that users mean by an x and a y. Beyond an edge, the edges decide which cell that is. */
    int cellAt(int x, int y);

    /** The number of cells. */
    int size();

    /** A coordinate of a cell's centre, in cells. In a flat space it counts from the left edge. */
    double x(int cell);

    /** In a flat space it counts from the top edge. */
    double y(int cell);

    default double z(int cell) {
        return 0;
    }

    /** A setting's value at a cell's centre. */
    default double valueOf(Varying setting, int cell) {
        return setting.at(x(cell) / grid().width(), y(cell) / grid().height());
    }

    /** Each cell's area, or an empty array where all cells count equally. */
    default double[] areas() {
        return new double[0];
    }

    /** The mean of some values by cell, weighted by the cells' areas. */
    default double mean(double[] values) {
        // Four sums in a fixed order are quicker than one, and give the same bits everywhere.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < values.length - 3; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < values.length; i++) {
            a += values[i];
        }
        return (a + b + (c + d)) / values.length;
    }

    /** The same for values of 0 and 1. */
    default double mean(byte[] cells) {
        return (double) Bits.count(cells) / cells.length;
    }

    /** For each x and y of its grid, row by row, the share of that place which is on. */
    default IntToDoubleFunction shares(byte[] cells) {
        return cell -> cells[cell];
    }

    /** The values as its CSV holds them. */
    Listing listing(IntToDoubleFunction values);

    /** Such as "64 × 48 cells". */
    String describe();

    /** Numbers in rows. */
    record Listing(int columns, int rows, IntToDoubleFunction numbers) {}
}
