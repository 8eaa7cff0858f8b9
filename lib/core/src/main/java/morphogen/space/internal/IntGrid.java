package morphogen.space.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import morphogen.internal.Hashes;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;

/** A whole number in each cell of a grid, row by row. The array is not copied, so it must not change while in use. */
public final class IntGrid {
    /** Fewer cells are not worth handing to another thread. */
    private static final int SHORTEST_BAND = 1 << 17;

    public final Grid grid;
    public final int[] numbers;

    public IntGrid(Grid grid, int[] numbers) {
        this.grid = grid;
        this.numbers = numbers;
    }

    public static IntGrid zeros(Grid grid) {
        return new IntGrid(grid, Raw.newInts(grid));
    }

    /** Asks a rule about every cell, row by row. */
    public static IntGrid of(Grid grid, IntBinaryOperator rule) {
        int[] numbers = Raw.newInts(grid);
        for (int y = 0, i = 0; y < grid.height(); y++) {
            Workers.checkInterrupt();
            for (int x = 0; x < grid.width(); x++) {
                numbers[i++] = rule.applyAsInt(x, y);
            }
        }
        return new IntGrid(grid, numbers);
    }

    /** Beyond the grid's edge, its edges decide which cell is meant. */
    public int get(int x, int y) {
        return numbers[Space.of(grid).cellAt(x, y)];
    }

    public int[] copy() {
        Require.memory("A state on " + grid, bytes());
        return copyInto(new int[numbers.length]);
    }

    /** Copies the numbers into an array of the same length, and returns that array. */
    public int[] copyInto(int[] target) {
        Workers.inBands(numbers.length, SHORTEST_BAND, (from, to) -> {
            System.arraycopy(numbers, from, target, from, to - from);
        });
        return target;
    }

    public IntGrid withEdges(Edges edges) {
        return new IntGrid(Flat.of(Space.of(grid)).withEdges(edges).grid(), numbers);
    }

    public int highest() {
        return Math.max(0, Arrays.stream(numbers).max().orElseThrow());
    }

    public int count(int number) {
        return numbers.length
                - inBands((from, to) -> {
                    int others = 0;
                    for (int i = from; i < to; i++) {
                        others += nonZero(numbers[i] ^ number);
                    }
                    return others;
                });
    }

    public int differences(IntGrid other) {
        if (numbers == other.numbers) {
            return 0;
        }
        return inBands((from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                count += nonZero(numbers[i] ^ other.numbers[i]);
            }
            return count;
        });
    }

    /** Without a branch, so that Java turns the loops into vector instructions. */
    private static int nonZero(int value) {
        return (value | -value) >>> 31;
    }

    private int inBands(IntBinaryOperator count) {
        AtomicInteger total = new AtomicInteger();
        Workers.inBands(numbers.length, SHORTEST_BAND, (from, to) -> total.addAndGet(count.applyAsInt(from, to)));
        return total.get();
    }

    public Field field(String label, Recipe recipe) {
        double[] values = Raw.newDoubles(grid);
        Arrays.setAll(values, i -> numbers[i]);
        return Raw.field(grid, values, label, recipe);
    }

    /** A pixel for each cell, in the colour that its number picks. */
    public Picture picture(IntUnaryOperator pick, int[] colours, String description, Recipe recipe) {
        byte[] indices = Raw.newBytes(grid);
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (byte) pick.applyAsInt(numbers[i]);
        }
        return Space.of(grid).drawKinds(indices, colours, description, recipe);
    }

    public long bytes() {
        return 4L * numbers.length;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof IntGrid that && grid.equals(that.grid) && Arrays.equals(numbers, that.numbers);
    }

    @Override
    public int hashCode() {
        return Hashes.of(numbers);
    }
}
