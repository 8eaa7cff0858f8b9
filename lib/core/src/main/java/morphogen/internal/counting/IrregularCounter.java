package morphogen.internal.counting;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import morphogen.internal.Cache;
import morphogen.internal.Progress;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Outline;

/**
 * Counts in a space where each cell has neighbours of its own. Finding them takes far longer than a step, so the
 * lists for the latest few zones are kept here, with the space, for as long as memory allows.
 */
public final class IrregularCounter implements Counter {
    /** Areas are rounded to this many parts of the mean. */
    private static final int PARTS = 32;

    private final NeighbourSource source;
    private final Cache<NeighbourLists> keptLists = new Cache<>(4);

    /** What this counter needs to know about a space: its cells' areas, and how to find their neighbours. */
    public interface NeighbourSource {
        int size();

        /** Refuses a zone that is too large for the space. */
        void requireRoom(Zone zone);

        /** Each cell's area, about 1 on average; none if all are equal. */
        double[] areas();

        /** A finder for one thread, which will mostly be asked for zones like these. */
        Finder finder(List<Zone> typical);
    }

    /** Finds a cell's neighbours. */
    public interface Finder {
        /** Adds at least the cells that weigh something in either zone, best in the order of their numbers. */
        void find(int cell, Zone first, Zone second, Taps taps);
    }

    public IrregularCounter(NeighbourSource source) {
        this.source = source;
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public int rowLength() {
        return size();
    }

    @Override
    public boolean isWorthCountingAll(Zone zone, long cellsRead) {
        double radius = 1 + Math.max(zone.radiusX(), zone.radiusY());
        return cellsRead > size() * radius / 8
                && radius <= 30
                && Require.hasRoomFor((long) (size() * (300 + 80 * radius)));
    }

    @Override
    public Counts count(Zone zone, byte[] cells) {
        NeighbourLists lists = lists(
                RuleMap.everywhere(Sum.onCells(zone).plus(Sum.onCells(zone)).onIfPositive()));
        int[] sums = lists.runningSums(cells);
        Counts counts = new Counts(size(), false);
        eachCell(4096, cell -> counts.large[cell] = (int) Taps.counts(lists.taps[cell], sums));
        return counts;
    }

    @Override
    public Stepper stepper(RuleMap rules) {
        rules.rules.forEach(rule -> rule.zones().forEach(source::requireRoom));
        NeighbourLists lists = lists(rules);
        return new Stepper() {
            @Override
            public void step(byte[] cells, byte[] next) {
                int[] sums = lists.runningSums(cells);
                eachCell(4096, cell -> next[cell] = decide(cells, cell, Taps.counts(lists.taps[cell], sums)));
            }

            @Override
            public byte next(byte[] cells, int cell) {
                return decide(cells, cell, Taps.counts(lists.taps[cell], cells, lists.sizes));
            }

            private byte decide(byte[] cells, int cell, long counts) {
                ThresholdRule rule = rules.at(cell);
                int first = (int) (counts >> 32);
                int second = (int) counts;
                long totals = lists.totals[cell];
                return rules.decide(rule, rule.sign(first, second, totals), cell, first, second, totals, cells[cell]);
            }
        };
    }

    private void eachCell(int fewestForAThread, IntConsumer work) {
        Workers.inBands(size(), fewestForAThread, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                Workers.checkInterrupt();
                work.accept(cell);
            }
        });
    }

    private NeighbourLists lists(RuleMap rules) {
        return keptLists.get(known -> known.zones.hasZonesOf(rules), () -> new NeighbourLists(rules));
    }

    /** Every cell's neighbours in its two zones. */
    private final class NeighbourLists {
        final RuleMap zones;
        final int[][] taps;

        /** Each cell's area as a whole number, or 1 for all if areas do not count. */
        final int[] sizes;

        /** Each cell's counts if all were on. */
        final long[] totals;

        NeighbourLists(RuleMap rules) {
            zones = rules;
            requireMemory();
            taps = new int[size()][];
            sizes = new int[size()];
            totals = new long[size()];
            AtomicLong done = new AtomicLong();
            try (Progress progress = new Progress("cell", size())) {
                double[] areas = rules.at(0).first.zone().samples() > 0 ? source.areas() : new double[0];
                Arrays.setAll(
                        sizes, cell -> areas.length == 0 ? 1 : Math.max(1, (int) Math.round(PARTS * areas[cell])));
                byte[] allOn = new byte[size()];
                Arrays.fill(allOn, (byte) 1);
                int[] sums = runningSums(allOn);
                Workers.inBands(size(), 1024, (from, to) -> {
                    Finder finder = source.finder(rules.at(0).zones());
                    Taps found = new Taps();
                    for (int cell = from; cell < to; cell++) {
                        taps[cell] = find(finder, cell, found);
                        totals[cell] = Taps.counts(taps[cell], sums);
                        if (cell % 256 == 0) {
                            progress.reached(done.addAndGet(256));
                        }
                    }
                });
            }
        }

        private int[] find(Finder finder, int cell, Taps found) {
            Workers.checkInterrupt();
            finder.find(cell, zones.at(cell).first.zone(), zones.at(cell).second.zone(), found);
            return found.finish();
        }

        /** Estimates the memory for all lists from those of a few cells that are spread over the space. */
        private void requireMemory() {
            Finder finder = source.finder(zones.at(0).zones());
            long count = 0;
            int tried = 0;
            while (tried <= size() / 8192 && count < 10_000) {
                count += find(finder, (int) (++tried * Outline.GOLDEN % 1 * size()), new Taps()).length;
            }
            Require.memory("Finding the neighbours on " + source, (Integer.BYTES * count / tried + 150) * size());
        }

        int[] runningSums(byte[] cells) {
            int[] sums = new int[sizes.length + 1];
            for (int cell = 0; cell < sizes.length; cell++) {
                sums[cell + 1] = sums[cell] + cells[cell] * sizes[cell];
            }
            return sums;
        }
    }
}
