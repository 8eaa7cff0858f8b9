package morphogen.internal.counting;

import java.util.List;
import java.util.function.LongFunction;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;

/** Counts on the square grid, where cells with one rule share its masks. */
public final class GridCounter implements Counter {
    private static final int MOST_RULES = 20_000;

    private final Plane plane;
    private final LongFunction<CountingLoops> loopsForWork;

    public GridCounter(Plane plane) {
        this(plane, CountingLoops::forWork);
    }

    GridCounter(Plane plane, LongFunction<CountingLoops> loopsForWork) {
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
        inBands(mask.reachY, mask.work(), (loops, from, to) -> {
            SlidingRows rows = new SlidingRows(loops, plane, cells, mask.reachX, mask.reachY, from);
            if (mask.fitsInByte()) {
                byte[] row = new byte[rows.width];
                rows.down(
                        to,
                        List.of(rows.sliding(mask, row)),
                        y -> System.arraycopy(row, 0, counts.small, y * width, width));
            } else {
                int[] sums = new int[rows.width];
                rows.down(to, List.of(rows.sliding(mask, 1, sums)), y -> {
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

    private void inBands(int reachY, int cellsRead, Band band) {
        CountingLoops loops = loopsForWork.apply((long) size() * (1 + cellsRead / 64));
        int shortest = Math.max(2 * reachY, 1 + (1 << 21) / (cellsRead + 16) / plane.width());
        Workers.inBands(plane.height(), shortest, (from, to) -> band.run(loops, from, to));
    }

    @Override
    public Stepper stepper(RuleMap rules) {
        int reachX = 0;
        int reachY = 0;
        for (Rule rule : rules.rules) {
            Vote vote = rule.onGrid();
            Counter.requireRoom(plane, vote.reachX, vote.reachY);
            Require.memory("These masks", 100L * (vote.reachX + 1) * (vote.reachY + 1));
            reachX = Math.max(reachX, vote.reachX);
            reachY = Math.max(reachY, vote.reachY);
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
            Vote vote = rules.rules.get(0).onGrid();
            int cellsRead = vote.first.tapX.length + vote.second.tapX.length;
            if (rules.rules.size() == 1 && rules.bias == null) {
                inBands(reachY, cellsRead, (loops, from, to) -> vote.step(loops, plane, cells, next, from, to));
            } else {
                inBands(reachY, 8 * cellsRead, (loops, from, to) -> stepByStretches(loops, cells, next, from, to));
            }
        }

        /** Where masks change from row to row they cannot slide, so each stretch of equal ones is counted afresh. */
        private void stepByStretches(CountingLoops loops, byte[] cells, byte[] next, int from, int to) {
            int width = plane.width();
            ColumnSums sums = new ColumnSums(loops, cells, plane, reachX, reachY, from);
            int[] firsts = new int[width];
            int[] seconds = new int[width];
            for (int row = from * width; row < to * width; row += width) {
                Workers.checkInterrupt();
                sums.nextRow();
                for (int start = 0, end; start < width; start = end) {
                    end = rules.endOfStretch(row + start, row + width) - row;
                    Rule rule = rules.at(row + start);
                    sums.count(rule.onGrid().first, start, end, firsts);
                    sums.count(rule.onGrid().second, start, end, seconds);
                    for (int x = start; x < end; x++) {
                        next[row + x] = decide(rule, row + x, firsts[x], seconds[x], cells);
                    }
                }
            }
        }

        @Override
        public byte next(byte[] cells, int cell) {
            Rule rule = rules.at(cell);
            int x = cell % plane.width();
            int y = cell / plane.width();
            Vote vote = rule.onGrid();
            return decide(
                    rule, cell, vote.first.count(plane, cells, x, y), vote.second.count(plane, cells, x, y), cells);
        }

        private byte decide(Rule rule, int cell, int first, int second, byte[] cells) {
            Vote vote = rule.onGrid();
            return rules.decide(
                    rule,
                    vote.balance.sign(first, second),
                    cell,
                    first,
                    second,
                    Taps.pair(vote.first.total, vote.second.total),
                    cells[cell]);
        }
    }
}
