package morphogen.internal.surface;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;

/**
 * The squares inside an outline, numbered row by row. Its rim acts as a grid's wall does, so a rectangle is a walled
 * grid.
 */
public final class FlatSkin implements Atlas {
    private static final int OUTSIDE = -1;

    public final Skin skin;
    private final int width;
    private final int height;

    /** The cell in each square of the picture. */
    private final int[] cells;

    /** Takes whether each square is inside, row by row. */
    public FlatSkin(int width, int height, IntPredicate inside) {
        this.width = width;
        this.height = height;
        int[] squares = IntStream.range(0, width * height).filter(inside).toArray();
        if (squares.length == 0) {
            throw new Mistake("No cell is on, so there is no outline. The body is what is on, or bright in a picture.");
        }
        Require.memory("A body of " + Text.count(squares.length, "cell"), 250L * squares.length + 4L * width * height);
        cells = new int[width * height];
        Arrays.fill(cells, OUTSIDE);
        double[] points = new double[3 * squares.length];
        for (int cell = 0; cell < squares.length; cell++) {
            int row = squares[cell] / width;
            cells[squares[cell]] = cell;
            new Vec(squares[cell] % width, row, 0).put(points, cell);
        }
        int[] starts = new int[squares.length + 1];
        int[] neighbours = new int[8 * squares.length];
        double[] weights = new double[neighbours.length];
        IntStream.Builder triangles = IntStream.builder();
        BitSet rim = new BitSet();
        for (int cell = 0, count = 0; cell < squares.length; starts[++cell] = count) {
            Workers.checkInterrupt();
            int x = squares[cell] % width;
            int y = squares[cell] / width;
            for (int k = 0; k < 9; k++) {
                int sixths = sixths(x, y, k % 3 - 1, k / 3 - 1);
                if (sixths > 0) {
                    neighbours[count] = at(x + k % 3 - 1, y + k / 3 - 1);
                    weights[count++] = sixths / 6.0;
                }
            }
            rim.set(cell, count - starts[cell] < 8);
        }
        for (int y = -1; y < height; y++) {
            for (int x = -1; x < width; x++) {
                int[] block = IntStream.of(at(x, y), at(x, y + 1), at(x + 1, y + 1), at(x + 1, y))
                        .filter(cell -> cell != OUTSIDE)
                        .toArray();
                for (int i = 2; i < block.length; i++) {
                    triangles.add(block[0]).add(block[i - 1]).add(block[i]);
                }
            }
        }
        double[] areas = new double[squares.length];
        Arrays.fill(areas, 1);
        Box frame = new Box(new Vec(-0.5, -0.5, 0), new Vec(width - 0.5, height - 0.5, 0));
        skin = new Skin(points, triangles.build().toArray(), areas, starts, neighbours, weights, rim, frame);
    }

    private int at(int x, int y) {
        return x < 0 || x >= width || y < 0 || y >= height ? OUTSIDE : cells[y * width + x];
    }

    private boolean has(int x, int y) {
        return at(x, y) != OUTSIDE;
    }

    /** The nine-point stencil gives a side 4 and a corner 1. Along a wall, the corner beyond it mirrors onto the side. */
    private int sixths(int x, int y, int dx, int dy) {
        if ((dx == 0 && dy == 0) || !has(x + dx, y + dy)) {
            return 0;
        }
        if (dx != 0 && dy != 0) {
            return has(x + dx, y) || has(x, y + dy) ? 1 : 0;
        }
        return 4
                + (has(x + dy, y + dx) || has(x + dx + dy, y + dy + dx) ? 0 : 1)
                + (has(x - dy, y - dx) || has(x + dx - dy, y + dy - dx) ? 0 : 1);
    }

    @Override
    public Vec along(int cell) {
        return new Vec(1, 0, 0);
    }

    /** Each offset is reached in a straight line from the centre. Where that meets the rim, it slides along it. */
    @Override
    public Reader reader() {
        return (centre, reach, visitor) -> {
            int most = (int) reach;
            int side = 2 * most + 1;
            int[] reached = new int[side * side];
            reached[most * side + most] = centre;
            for (int ring = 1; ring <= most; ring++) {
                for (int dy = -ring; dy <= ring; dy++) {
                    for (int dx = -ring; dx <= ring; dx += Math.abs(dy) == ring ? 1 : 2 * ring) {
                        int fromX = (int) Math.rint(dx * (ring - 1.0) / ring);
                        int fromY = (int) Math.rint(dy * (ring - 1.0) / ring);
                        reached[(dy + most) * side + dx + most] =
                                step(reached[(fromY + most) * side + fromX + most], dx - fromX, dy - fromY);
                    }
                }
            }
            for (int i = 0; i < reached.length; i++) {
                int dx = i % side - most;
                int dy = i / side - most;
                int square = at((int) skin.points[3 * centre] + dx, (int) skin.points[3 * centre + 1] + dy);
                visitor.visit(reached[i], reached[i] != square, dx, dy);
            }
        };
    }

    private int step(int cell, int dx, int dy) {
        int x = (int) skin.points[3 * cell];
        int y = (int) skin.points[3 * cell + 1];
        int across = at(x + dx, y);
        int down = at(x, y + dy);
        if (has(x + dx, y + dy) && (across != OUTSIDE || down != OUTSIDE)) {
            return at(x + dx, y + dy);
        }
        return across != OUTSIDE ? across : down != OUTSIDE ? down : cell;
    }
}
