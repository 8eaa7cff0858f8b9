package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;

import morphogen.fire.internal.Surroundings;
import morphogen.internal.Workers;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.internal.Raw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Measures the borders between territories, whether or not boundary cells mark them. */
final class Borders {
    private static final int REACH = 6;

    private Borders() {}

    static int gaps(Territories fire) {
        int[] cells = fire.cells.numbers;
        int[] around = new int[9];
        Surroundings surroundings = new Surroundings(Raw.plane(fire.grid()), 1, 1);
        int gaps = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            Workers.checkInterrupt();
            gaps += cells[cell] > 0 && GrassFire.allAgree(surroundings.numbers(cells, cell, around)) == BOUNDARY
                    ? 1
                    : 0;
        }
        return gaps;
    }

    static Table directions(Territories fire) {
        Grid grid = fire.grid();
        IntColumn xs = IntColumn.create("x");
        IntColumn ys = IntColumn.create("y");
        DoubleColumn directions = DoubleColumn.create("direction");
        int margin = grid.edges() == Edges.WALLS ? REACH : 0;
        for (int y = margin; y < grid.height() - margin; y++) {
            Workers.checkInterrupt();
            for (int x = margin; x < grid.width() - margin; x++) {
                int here = fire.get(x, y);
                boolean onBorder =
                        here == BOUNDARY || differ(here, fire.get(x + 1, y)) || differ(here, fire.get(x, y + 1));
                double direction = onBorder ? direction(fire, x, y) : Double.NaN;
                if (!Double.isNaN(direction)) {
                    xs.append(x);
                    ys.append(y);
                    directions.append(direction);
                }
            }
        }
        return Table.create("", xs, ys, directions);
    }

    private static boolean differ(int one, int other) {
        return one > 0 && other > 0 && one != other;
    }

    /** A straight border cuts a disc into two parts, and runs square to the line between their centres. */
    private static double direction(Territories fire, int x, int y) {
        int[] numbers = new int[2];
        long[] counts = new long[2];
        long[] sumX = new long[2];
        long[] sumY = new long[2];
        for (int dy = -REACH; dy <= REACH; dy++) {
            for (int dx = -REACH; dx <= REACH; dx++) {
                int number = fire.get(x + dx, y + dy);
                if (number > 0 && dx * dx + dy * dy <= REACH * (REACH + 1)) {
                    int part = numbers[0] == 0 || numbers[0] == number ? 0 : 1;
                    if (differ(numbers[part], number)) {
                        return Double.NaN;
                    }
                    numbers[part] = number;
                    counts[part]++;
                    sumX[part] += dx;
                    sumY[part] += dy;
                }
            }
        }
        double acrossX = (double) (sumX[0] * counts[1] - sumX[1] * counts[0]);
        double acrossY = (double) (sumY[0] * counts[1] - sumY[1] * counts[0]);
        return acrossX == 0 && acrossY == 0 ? Double.NaN : degrees(-acrossY, acrossX);
    }

    /** The direction of a line, counter-clockwise on screen, from 0 up to 180. */
    static double degrees(double dx, double dy) {
        return (StrictMath.toDegrees(StrictMath.atan2(-dy, dx)) + 360) % 180;
    }
}
