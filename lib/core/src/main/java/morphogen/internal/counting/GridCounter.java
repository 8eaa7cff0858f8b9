package morphogen.internal.counting;

import java.util.List;
import java.util.function.BiFunction;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/** Counts on the square grid, where cells with one rule share its masks. */
public final class GridCounter implements Counter {
    private static final int MOST_RULES = 20_000;

    private final Plane plane;
    private final BiFunction<LoopChoice, Long, CountingLoops> loopsForWork;

    public GridCounter(Plane plane) {
        this(plane, LoopChoice::forWork);
    }

    GridCounter(Plane plane, BiFunction<LoopChoice, Long, CountingLoops> loopsForWork) {
        this.plane = plane;
        this.loopsForWork = loopsForWork;
    }

    @Override
    public int size() {
        return plane.width() * plane.height();
    }

    @Override
    public int rowLength() {
        return plane.width();
    }

    @Override
    public void requireRoomFor(int rules) {
        if (rules > MOST_RULES) {
            throw new Mistake(
                    "The scale and angle take more than %,d different pairs of values. Let one of them vary in coarser steps.",
                    MOST_RULES);
        }
    }

    @Override
    public boolean isWorthCountingAll(Zone zone, long cellsRead) {
        double radius = Math.max(zone.radiusX(), zone.radiusY());
        return cellsRead > 1000 + 16 * radius * radius + size() * (1 + radius) / 512
                && Require.hasRoomFor(16L * size());
    }

    @Override
    public Counts count(Zone zone, byte[] cells) {
        Mask mask = Mask.of(zone);
        Counts counts = new Counts(size(), mask.fitsInByte());
        int width = plane.width();
        inBands(mask.loops(), mask.reachY, mask.work(), (loops, from, to) -> {
            SlidingRows rows = new SlidingRows(loops, plane, cells, mask.reachX, mask.reachY, from);
            if (mask.fitsInByte()) {
                byte[] row = new byte[rows.width];
                rows.down(
                        to,
                        List.of(rows.sliding(mask, row)),
                        y -> System.arraycopy(row, 0, counts.small, y * width, width));
            } else {
                int[] sums = new int[rows.width];
                rows.down(to, List.of(rows.sliding(mask, 1, sums, mask.loops())), y -> {
                    for (int x = 0; x < width; x++) {
                        counts.large[y * width + x] = sums[loops.placeOfSum(x)];
                    }
                });
            }
        });
        return counts;
    }

    private interface Band {
        void run(CountingLoops loops, int from, int to);
    }

    private void inBands(LoopChoice kind, int reachY, int cellsRead, Band band) {
        CountingLoops loops = loopsForWork.apply(kind, (long) size() * (1 + cellsRead / 64));
        int shortest = Math.max(2 * reachY, 1 + (1 << 21) / (cellsRead + 16) / plane.width());
        Workers.inBands(plane.height(), shortest, (from, to) -> band.run(loops, from, to));
    }

    @Override
    public Stepper stepper(RuleMap rules) {
        int reachX = 0;
        int reachY = 0;
        for (ThresholdRule rule : rules.rules) {
            MaskedRule masked = rule.onGrid();
            Counter.requireRoom(plane, masked.reachX, masked.reachY);
            Require.memory("These masks", 100L * (masked.reachX + 1) * (masked.reachY + 1));
            reachX = Math.max(reachX, masked.reachX);
            reachY = Math.max(reachY, masked.reachY);
        }
        return new GridStepper(rules, reachX, reachY);
    }

    private final class GridStepper implements Stepper {
        private final RuleMap rules;
        private final int reachX;
        private final int reachY;

        GridStepper(RuleMap rules, int reachX, int reachY) {
            this.rules = rules;
            this.reachX = reachX;
            this.reachY = reachY;
        }

        @Override
        public void step(byte[] cells, byte[] next) {
            MaskedRule masked = rules.rules.get(0).onGrid();
            int cellsRead = masked.first.tapX.length + masked.second.tapX.length;
            if (rules.isOneRule()) {
                inBands(
                        masked.loops(),
                        reachY,
                        cellsRead,
                        (loops, from, to) -> masked.step(loops, plane, cells, next, from, to));
            } else {
                inBands(
                        LoopChoice.PREFIX_SUMS,
                        reachY,
                        8 * cellsRead,
                        (loops, from, to) -> stepByStretches(loops, cells, next, from, to));
            }
        }

        @Override
        public void stepAfter(byte[] before, int changes, byte[] cells, byte[] next) {
            MaskedRule masked = rules.rules.get(0).onGrid();
            Disturbances patches = new Disturbances(plane, masked);
            if (rules.isOneRule() && patches.areFew(changes)) {
                patches.step(loopsForWork.apply(masked.loops(), (long) size()), before, changes, cells, next);
            } else {
                step(cells, next);
            }
        }

        /**
         * Masks that change from cell to cell cannot slide, so each run of cells with one rule is counted from prefix
         * sums.
         */
        private void stepByStretches(CountingLoops loops, byte[] cells, byte[] next, int from, int to) {
            int width = plane.width();
            ColumnSums sums = new ColumnSums(loops, cells, plane, reachX, reachY, from);
            int[] firsts = sums.newCounts();
            int[] seconds = sums.newCounts();
            for (int row = from * width; row < to * width; row += width) {
                Workers.checkInterrupt();
                sums.nextRow();
                stepRow(sums, firsts, seconds, cells, next, row);
            }
        }

        /** The row is given by its first cell. The two arrays have room for its counts. */
        private void stepRow(ColumnSums sums, int[] firsts, int[] seconds, byte[] cells, byte[] next, int row) {
            int width = plane.width();
            for (int start = 0, end; start < width; start = end) {
                end = rules.endOfStretch(row + start, row + width) - row;
                ThresholdRule rule = rules.at(row + start);
                sums.count(rule.onGrid().first, start, end, firsts);
                sums.count(rule.onGrid().second, start, end, seconds);
                for (int x = start; x < end; x++) {
                    next[row + x] = decide(rule, row + x, firsts[x], seconds[x], cells);
                }
            }
        }

        @Override
        public byte next(byte[] cells, int cell) {
            ThresholdRule rule = rules.at(cell);
            int x = cell % plane.width();
            int y = cell / plane.width();
            MaskedRule masked = rule.onGrid();
            return decide(
                    rule, cell, masked.first.count(plane, cells, x, y), masked.second.count(plane, cells, x, y), cells);
        }

        private byte decide(ThresholdRule rule, int cell, int first, int second, byte[] cells) {
            MaskedRule masked = rule.onGrid();
            return rules.decide(
                    rule,
                    masked.balance.sign(first, second),
                    cell,
                    first,
                    second,
                    Taps.pair(masked.first.total, masked.second.total),
                    cells[cell]);
        }
    }
}
