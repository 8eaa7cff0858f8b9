package morphogen.fire.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Require;
import morphogen.internal.Workers;

/**
 * Applies a fire's rule to all cells at once, but evaluates it only for the grass along the front.
 *
 * <p>To find that grass, each cell has a byte of warmth. For grass it starts below 128 by the heat that the grass
 * needs. A cell that burns adds heat to the cells around it, a whole row of them in one addition of longs. A cell whose
 * warmth reaches 128, which sets the byte's top bit, joins the list for the next step. Where only one fire is near,
 * such a cell takes that fire's number without the rule being evaluated.
 */
public final class Front {
    public static final int GRASS = 0;
    public static final int BOUNDARY = -1;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int WARM = 0x80;
    private static final long ALL_WARM = 0x8080_8080_8080_8080L;

    /**
     * Which fires are near is recorded for blocks of 8 × 8 cells. This is the shift from a cell's x or y to its
     * block's.
     */
    private static final int BLOCK = 3;

    private static final int SEVERAL = -1;

    /** Rows this near the border between two threads are burnt afterwards, by one thread. */
    private static final int SEAM = 2 << BLOCK;

    private static final int SHORTEST_BAND = 1024;
    private static final int PREFETCHED = 64;

    private final Surroundings surroundings;
    private final int[] cells;
    private final FireRule fire;
    private final byte[] warmth;

    /** For each row of a cell's surroundings, the offset of its start. The same row's heats, a byte each, are below. */
    private final int[] rowStarts;

    private final long[] rowHeats;

    private final int blocksAcross;

    /** For each block, the fire that last burnt in it. */
    private final int[] lastBurnt;

    /** For each block, the only fire that has burnt in it or next to it, or SEVERAL, or 0 for none. */
    private final int[] onlyFire;

    /** The front: the grass that the next step evaluates the rule for. */
    private int[] listed = {};

    /** A list that one thread fills. */
    private static final class Found {
        int[] cells = new int[64];
        int count;

        @SuppressWarnings("UnusedVariable") // Java would leave out reads whose result goes nowhere.
        int prefetched;

        void makeRoom(int more) {
            if (count + more >= cells.length) {
                Require.memory("This fire's front", 24L * count);
                cells = Arrays.copyOf(cells, 2 * (count + more));
            }
        }
    }

    /** What becomes of a grass cell, given the numbers around it, row by row. Only those above 0 may matter. */
    @FunctionalInterface
    public interface CellRule {
        int next(int[] around);
    }

    /**
     * A cell's rule, and the simpler form that it takes where only one fire is near: grass catches when the heat of the
     * burnt cells around it adds up to what is needed. The heat must be symmetric, and at most 118 in all.
     */
    public record FireRule(CellRule rule, IntUnaryOperator heat, int needed) {
        /** One burnt neighbour is enough. */
        public static FireRule byTouch(CellRule rule) {
            return new FireRule(rule, place -> 1, 1);
        }
    }

    private Front(Surroundings surroundings, int[] cells, FireRule fire) {
        this.surroundings = surroundings;
        this.cells = cells;
        this.fire = fire;
        int side = 2 * surroundings.reach + 1;
        rowStarts = new int[surroundings.inside.length / side];
        rowHeats = new long[rowStarts.length];
        for (int place = 0; place < surroundings.inside.length; place++) {
            rowStarts[place / side] = surroundings.inside[place - place % side];
            rowHeats[place / side] |= (long) fire.heat.applyAsInt(place) << (8 * (place % side));
        }
        Require.memory("This fire", 2L * cells.length);
        warmth = new byte[cells.length + 2 * Long.BYTES];
        int rows = cells.length / surroundings.width;
        blocksAcross = (surroundings.width >> BLOCK) + 3;
        lastBurnt = new int[blocksAcross * ((rows >> BLOCK) + 3)];
        onlyFire = new int[lastBurnt.length];
        inBandsOfRows(this::cool);
    }

    private void inBandsOfRows(Workers.Band band) {
        Workers.inBands(cells.length / surroundings.width, 1 + 65_536 / surroundings.width, band);
    }

    /** Sets the first warmth. Near an edge, and in a volume, any heat puts a cell on the list, and the rule decides. */
    private void cool(int fromRow, int toRow) {
        int width = surroundings.width;
        int margin = Math.min(width, 2 * surroundings.reach);
        int needed = fire.needed;
        for (int row = fromRow, start = row * width; row < toRow; row++, start += width) {
            Workers.checkInterrupt();
            for (int cell = start; cell < start + width; cell++) {
                warmth[cell] = (byte) (WARM - (needed & ~((cells[cell] | -cells[cell]) >> 31)));
            }
            boolean allEdge = surroundings.depth > 1 || row < margin || row >= surroundings.height - margin;
            for (int x = 0; x < width; x = allEdge || x != margin - 1 ? x + 1 : Math.max(margin, width - margin)) {
                warmth[start + x] = (byte) (cells[start + x] == GRASS ? WARM - 1 : WARM);
                onlyFire[block(x, row)] = SEVERAL;
            }
        }
    }

    /** Burns the cells in place for at most so many steps, and tells how many steps changed something. */
    public static int burn(Surroundings surroundings, int[] cells, FireRule fire, int steps) {
        Front front = new Front(surroundings, cells, fire);
        Found warm = new Found();
        for (int cell : front.burntNearGrass()) {
            front.warmAround(cell, cells[cell], warm);
        }
        front.listed = Arrays.copyOf(warm.cells, warm.count);
        int taken = 0;
        while (taken < steps && front.step()) {
            taken++;
        }
        return taken;
    }

    /** The burnt cells that are near grass, and perhaps a few more. */
    private int[] burntNearGrass() {
        Map<Integer, int[]> byBand = new ConcurrentSkipListMap<>();
        inBandsOfRows((from, to) -> byBand.put(from, burntNearGrass(from, to)));
        return byBand.values().stream().flatMapToInt(Arrays::stream).toArray();
    }

    /** It skips eight cells at a time where it can. */
    private int[] burntNearGrass(int fromRow, int toRow) {
        IntStream.Builder burnt = IntStream.builder();
        int width = surroundings.width;
        for (int start = fromRow * width; start < toRow * width; start += width) {
            Workers.checkInterrupt();
            boolean innerRow = surroundings.isInside(start + width / 2);
            for (int x = 0; x < width; x += Long.BYTES) {
                int first = start + x;
                boolean inner = innerRow && x > 0 && x + Long.BYTES + surroundings.reach <= width;
                if ((warmthAt(first) & ALL_WARM) != 0 && !(inner && noGrassAround(first))) {
                    for (int cell = first; cell < Math.min(first + Long.BYTES, start + width); cell++) {
                        if (cells[cell] > 0) {
                            burnt.add(cell);
                        }
                    }
                }
            }
        }
        return burnt.build().toArray();
    }

    private boolean noGrassAround(int first) {
        long all = ALL_WARM;
        for (int rowStart : rowStarts) {
            all &= warmthAt(first + rowStart) & warmthAt(first + rowStart + 2 * surroundings.reach);
        }
        return all == ALL_WARM;
    }

    private boolean step() {
        Workers.checkInterrupt();
        int[] asked = listed;
        int[] answers = new int[asked.length];
        Workers.inBands(asked.length, SHORTEST_BAND, (from, to) -> ask(asked, answers, from, to));
        // Each thread takes a band of rows, and leaves out a seam at its borders, so that no two write to the same
        // block.
        int bands = surroundings.depth > 1 ? 1 : Math.max(1, Math.min(Workers.threads(), asked.length / SHORTEST_BAND));
        int[] firstRows = firstRows(asked, bands);
        Found[] warm = new Found[bands + 1];
        Found[] left = new Found[bands];
        Workers.together(bands, band -> {
            warm[band] = new Found();
            left[band] = new Found();
            burnRows(
                    asked,
                    answers,
                    firstRows[band],
                    firstRows[band + 1],
                    bands == 1 ? 0 : SEAM,
                    warm[band],
                    left[band]);
        });
        warm[bands] = new Found();
        for (Found atSeam : left) {
            for (int i = 0; i < atSeam.count; i++) {
                settle(asked[atSeam.cells[i]], answers[atSeam.cells[i]], warm[bands]);
            }
        }
        listed = new int[Arrays.stream(warm).mapToInt(found -> found.count).sum()];
        for (int band = 0, end = 0; band <= bands; end += warm[band++].count) {
            System.arraycopy(warm[band].cells, 0, listed, end, warm[band].count);
        }
        return Arrays.stream(answers).anyMatch(answer -> answer != GRASS);
    }

    private void ask(int[] asked, int[] answers, int from, int to) {
        Surroundings own = surroundings.copy();
        int[] around = new int[own.inside.length];
        for (int i = from; i < to; i++) {
            int row = own.row(asked[i]);
            int only = onlyFire[block(asked[i] - row * own.width, row)];
            answers[i] = only > 0 ? only : fire.rule.next(own.numbers(cells, asked[i], around));
        }
    }

    /** Bands with about equal shares of the front, judged from a sample. */
    private int[] firstRows(int[] asked, int bands) {
        int[] sample = new int[bands == 1 ? 0 : 32 * bands];
        Arrays.setAll(sample, i -> surroundings.row(asked[(int) ((long) i * asked.length / sample.length)]));
        Arrays.sort(sample);
        int[] rows = new int[bands + 1];
        Arrays.setAll(
                rows, band -> band == 0 ? 0 : band == bands ? cells.length / surroundings.width : sample[32 * band]);
        return rows;
    }

    private void burnRows(int[] asked, int[] answers, int fromRow, int toRow, int seam, Found warm, Found left) {
        int from = fromRow * surroundings.width;
        int to = toRow * surroundings.width;
        long margin = (long) seam * surroundings.width;
        for (int i = 0; i < asked.length; i++) {
            if (i % PREFETCHED == 0) {
                warm.prefetched = prefetch(asked, i, from, to);
            }
            int cell = asked[i];
            if (cell >= from + margin && cell < to - margin && (seam == 0 || surroundings.isInside(cell))) {
                settle(cell, answers[i], warm);
            } else if (cell >= from && cell < to) {
                left.makeRoom(1);
                left.cells[left.count++] = i;
            }
        }
    }

    /** Reads what the next listed cells within a band will need. The package's comment says why. */
    private int prefetch(int[] asked, int first, int bandStart, int bandEnd) {
        int rows = surroundings.reach * surroundings.width;
        int sum = 0;
        for (int i = first; i < Math.min(asked.length, first + PREFETCHED); i++) {
            int cell = asked[i];
            if (cell - rows >= bandStart && cell + rows < bandEnd) {
                sum += warmth[cell - rows] + warmth[cell + rows] + cells[cell];
            }
        }
        return sum;
    }

    private void settle(int cell, int answer, Found warm) {
        cells[cell] = answer;
        if (answer > 0) {
            warmAround(cell, answer, warm);
        } else if (answer == GRASS) {
            // The cell stays grass. Its top bit is set already, so no new heat would put it on the list again.
            warm.makeRoom(1);
            warm.cells[warm.count++] = cell;
        }
    }

    private void warmAround(int cell, int number, Found warm) {
        int row = surroundings.row(cell);
        int block = block(cell - row * surroundings.width, row);
        if (lastBurnt[block] != number) {
            noteFire(block, number);
        }
        warm.makeRoom(surroundings.inside.length);
        if (!surroundings.isInside(cell)) {
            warmAcrossEdge(cell, warm);
            return;
        }
        for (int i = 0; i < rowStarts.length; i++) {
            int start = cell + rowStarts[i];
            long before = warmthAt(start);
            long after = before + rowHeats[i];
            LONGS.set(warmth, start, after);
            for (long caught = after & ~before & ALL_WARM; caught != 0; caught &= caught - 1) {
                warm.cells[warm.count++] = start + (Long.numberOfTrailingZeros(caught) >> 3);
            }
        }
    }

    private void warmAcrossEdge(int cell, Found warm) {
        int[] around = surroundings.around(cell);
        for (int place = 0; place < around.length; place++) {
            int other = cell + around[place];
            if (warmth[other] >= 0) {
                warmth[other] = (byte) (warmth[other] + fire.heat.applyAsInt(place));
                warm.cells[warm.count] = other;
                warm.count += warmth[other] < 0 ? 1 : 0;
            }
        }
    }

    private void noteFire(int block, int number) {
        lastBurnt[block] = number;
        for (int k = 0; k < 9; k++) {
            int near = block + (k / 3 - 1) * blocksAcross + k % 3 - 1;
            onlyFire[near] = onlyFire[near] == 0 || onlyFire[near] == number ? number : SEVERAL;
        }
    }

    private int block(int x, int row) {
        return ((row >> BLOCK) + 1) * blocksAcross + (x >> BLOCK) + 1;
    }

    private long warmthAt(int cell) {
        return (long) LONGS.get(warmth, cell);
    }
}
