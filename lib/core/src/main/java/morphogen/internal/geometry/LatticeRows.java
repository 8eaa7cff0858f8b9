package morphogen.internal.geometry;

import morphogen.internal.Require;
import morphogen.internal.Workers;

/**
 * A regular lattice, straightened into a square grid: one step along the lattice's u is one column, and one step along
 * its v is one row. Around the lattice's own cells lies a margin of the cells beyond its edges. The lattice's rectangle
 * becomes a slanted shape, so the squares in the grid's corners are not used.
 */
public final class LatticeRows {
    /** A long and narrow lattice that lies at an angle leaves most squares empty. */
    private static final int MOST_SQUARES_PER_CELL = 16;

    public final Plane plane;

    /** How far beyond the lattice's edges the cells are known. */
    public final double margin;

    private final int[] cellInSquare;
    private final int[] squareOfCell;

    public LatticeRows(Centres centres, double margin) {
        this.margin = margin;
        Basis steps = centres.regular().steps();
        double reachX = reach(centres, centres.plane.width(), margin);
        double reachY = reach(centres, centres.plane.height(), margin);
        plane = around(steps, reachX, reachY);
        Require.memory("A step on this lattice", 6L * plane.width() * plane.height() + 4L * centres.size());
        cellInSquare = new int[plane.width() * plane.height()];
        squareOfCell = new int[centres.size()];
        double middleX = centres.plane.width() / 2.0;
        double middleY = centres.plane.height() / 2.0;
        int middle = centres.at(middleX, middleY);
        double x = centres.x(middle);
        double y = centres.y(middle);
        centres.near(middleX, middleY, reachX, reachY, (cell, standIn, beyondWall, dx, dy) -> {
            Workers.checkInterrupt();
            cellInSquare[square(steps, middleX + dx - x, middleY + dy - y)] = standIn;
        });
        for (int cell = 0; cell < squareOfCell.length; cell++) {
            squareOfCell[cell] = square(steps, centres.x(cell) - x, centres.y(cell) - y);
        }
    }

    /** Whether the lattice is regular, and would fill enough of its grid. */
    public static boolean suit(Centres centres, double margin) {
        if (!centres.isRegular()) {
            return false;
        }
        Plane grid = around(
                centres.regular().steps(),
                reach(centres, centres.plane.width(), margin),
                reach(centres, centres.plane.height(), margin));
        return (long) grid.width() * grid.height() <= (long) MOST_SQUARES_PER_CELL * centres.size();
    }

    /** The distance from the lattice's middle to the end of the margin, along a side of this length. */
    private static double reach(Centres centres, int side, double margin) {
        return side / 2.0 + margin + centres.slack(margin, margin);
    }

    /** The grid has 2 spare squares on each side, because its middle cell is not exactly in the rectangle's middle. */
    private static Plane around(Basis steps, double reachX, double reachY) {
        return new Plane(
                2 * (int) steps.furthestX(reachX, reachY) + 5, 2 * (int) steps.furthestY(reachX, reachY) + 5, false);
    }

    private int square(Basis steps, double dx, double dy) {
        int column = plane.width() / 2 + (int) Math.rint(steps.x(dx, dy));
        int row = plane.height() / 2 + (int) Math.rint(steps.y(dx, dy));
        return row * plane.width() + column;
    }

    /** The value of each square, from those of the cells. */
    public byte[] bySquare(byte[] cells) {
        byte[] squares = new byte[cellInSquare.length];
        pick(cells, cellInSquare, squares);
        return squares;
    }

    public void byCell(byte[] squares, byte[] cells) {
        pick(squares, squareOfCell, cells);
    }

    private static void pick(byte[] from, int[] places, byte[] to) {
        for (int i = 0; i < places.length; i++) {
            to[i] = from[places[i]];
        }
    }
}
