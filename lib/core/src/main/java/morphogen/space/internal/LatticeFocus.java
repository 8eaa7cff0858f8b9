package morphogen.space.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import morphogen.internal.Workers;
import morphogen.internal.counting.Counts;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;

/**
 * Lets a rule that speaks of x and y run on a lattice, whose cells do not lie at whole numbers. The rule is asked about
 * each cell with the x and y of the square that holds the cell's centre. Meanwhile that x and y mean this very cell,
 * and x + 1 means the cell that lies one unit to the right of its centre.
 */
public final class LatticeFocus {
    private static final int MOST_COUNTS_KEPT = 12;

    private final LatticeSpace space;

    /** The cell that the rule is asked about, or -1 while the rule is asked about the grid's squares. */
    private int cell = -1;

    private boolean consulted;
    private int countsAsked;

    private final List<Counted> counted = new ArrayList<>();

    private record Counted(Cells cells, Neighbourhood shape, Counts counts) {}

    public LatticeFocus(LatticeSpace space) {
        this.space = space;
    }

    boolean isOn(Space other) {
        return space.equals(other);
    }

    /** Asks the rule about the grid's squares, and gives nothing as soon as the rule looks at the lattice's cells. */
    public Optional<byte[]> onSquaresUnlessConsulted(Cells.Rule rule) {
        Grid grid = space.grid();
        return RuleCall.focused(this, () -> {
            byte[] squares = Raw.newBytes(grid);
            for (int i = 0; i < squares.length && !consulted; i++) {
                Workers.checkInterrupt();
                squares[i] = (byte) (rule.isOn(i % grid.width(), i / grid.width()) ? 1 : 0);
            }
            return consulted ? Optional.empty() : Optional.of(squares);
        });
    }

    /** The rule as one about the lattice's cells, by number. */
    public IntPredicate byNumber(Cells.Rule rule) {
        return number -> RuleCall.focused(this, () -> {
            cell = number;
            return rule.isOn((int) space.x(number), (int) space.y(number));
        });
    }

    /** The cell that the rule means by an x and a y. */
    public int cellAt(int x, int y) {
        consulted = true;
        if (cell < 0) {
            return space.cellAt(x, y);
        }
        int column = (int) space.x(cell);
        int row = (int) space.y(cell);
        return x == column && y == row
                ? cell
                : space.cellUnder(
                        space.plane().column(x) + space.x(cell) - column,
                        space.plane().row(y) + space.y(cell) - row);
    }

    /** How many of these cells are on around the cell that the rule means by an x and a y. */
    @SuppressWarnings("ReferenceEquality") // Comparing all values would cost more than counting.
    public int count(Cells cells, int x, int y, Neighbourhood shape) {
        int centre = cellAt(x, y);
        for (Counted one : counted) {
            if (one.cells == cells && one.shape.equals(shape)) {
                return one.counts.at(centre);
            }
        }
        // Past the first row it is clear that the rule is asked about all cells, and then counting at once is quicker.
        if (Raw.deferred(cells) == null && ++countsAsked > space.plane().width() && counted.size() < MOST_COUNTS_KEPT) {
            counted.add(new Counted(cells, shape, space.counter().count(Zones.within(shape), Raw.bytes(cells))));
        }
        int[] count = {0};
        space.around(centre, shape, true, other -> count[0] += cells.isOn(other) ? 1 : 0);
        return count[0];
    }
}
