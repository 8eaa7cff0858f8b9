package morphogen.internal.counting;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import morphogen.OtherJava;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Basis;
import morphogen.internal.geometry.CellPoints;
import morphogen.internal.geometry.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both forms of the loops, against counting cell by cell. */
class CountingTest {
    private static final List<CountingLoops> BOTH = List.of(CountingLoops.PLAIN, LoopChoice.Vector.LOOPS);
    private final Random random = new Random(4);

    private record Weighted(double radiusX, double radiusY, IntBinaryOperator weights) implements Zone {
        @Override
        public int weight(double dx, double dy, CellPoints cell) {
            return weights.applyAsInt((int) dx, (int) dy);
        }
    }

    private Zone randomZone(int reachX, int reachY, int least, int most) {
        int[] weights = random.ints((2L * reachX + 1) * (2 * reachY + 1), least, most + 1)
                .toArray();
        return new Weighted(reachX, reachY, (dx, dy) -> weights[(dy + reachY) * (2 * reachX + 1) + dx + reachX]);
    }

    /** Prints which loops much work gets once the warm-up is over. */
    public static void main(String[] arguments) {
        for (LoopChoice kind : LoopChoice.values()) {
            kind.warmUp().join();
            System.out.println(kind + " " + kind.forWork(1L << 26).getClass().getSimpleName() + " "
                    + kind.forWork(61 * 61).getClass().getSimpleName());
        }
    }

    /** With -Xbatch a thread waits for the compiler, so there is no race with it. */
    @Test
    void muchWorkGetsTheVectorLoopsOnceTheyAreOptimised() throws Exception {
        assertThat(OtherJava.run("--add-modules=jdk.incubator.vector -Xbatch", CountingTest.class))
                .contains(Arrays.stream(LoopChoice.values())
                        .map(kind -> kind + " UninlinedLoops CountingLoops")
                        .toList());
    }

    @Test
    void weightsThatOverflowSixteenBitsAreCountedInParts() {
        Plane plane = new Plane(37, 9, true);
        Zone heavy = randomZone(3, 2, -70_000, 70_000);
        for (double share : new double[] {0.5, 1}) {
            byte[] cells = cells(plane, share);
            for (CountingLoops loops : BOTH) {
                Counts counts = new GridCounter(plane, (kind, work) -> loops).count(heavy, cells);
                assertThat(IntStream.range(0, cells.length).filter(i -> counts.at(i) != count(plane, cells, heavy, i)))
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 2, 1",
        "5, 3, 4, 6",
        "63, 9, 0, 0",
        "65, 17, 3, 2",
        "129, 11, 1, 5",
        "257, 6, 7, 3",
        "70, 4, 70, 1",
        "40, 20, 7, 8"
    })
    void bothLoopsDecideAndCountAsAPlainCountDoes(int width, int height, int reachX, int reachY) {
        List<Zone> zones = List.of(
                randomZone(reachX, reachY, 1, 1),
                randomZone(reachX, reachY, -1, 1),
                randomZone(reachX / 2, reachY, -300, 299),
                randomZone(reachX, reachY / 2, 0, 0),
                randomZone(reachX, reachY, 0, 1));
        for (int trial = 0; trial < 75; trial++) {
            Plane plane = new Plane(width, height, random.nextBoolean());
            byte[] cells = cells(plane, trial % 4 == 0 ? 1 : random.nextDouble());
            Zone first = zones.get(trial % 5);
            Zone second = zones.get(trial / 5 % 5);
            // The first gives ties and fits in a short, the second needs an int, and the third does not fit in one.
            double q = List.of(-0.5, -0.4999, -1.0 / 3).get(trial / 25);
            int c = random.nextInt(3) - 1;
            boolean stays = random.nextBoolean();
            byte[] expected = new byte[cells.length];
            for (int i = 0; i < cells.length; i++) {
                int sign = BigDecimal.valueOf(q)
                        .multiply(BigDecimal.valueOf(count(plane, cells, second, i)))
                        .add(BigDecimal.valueOf(count(plane, cells, first, i) + c))
                        .signum();
                expected[i] = (byte) (sign > 0 || (sign == 0 && stays && cells[i] == 1) ? 1 : 0);
            }
            ThresholdRule rule = Sum.onCells(first)
                    .plus(Sum.onCells(second).times(q))
                    .plus(c)
                    .onIfPositive();
            MaskedRule masked = (stays ? rule.staysAtZero() : rule).onGrid();
            for (CountingLoops loops : BOTH) {
                byte[] next = new byte[cells.length];
                masked.step(loops, plane, cells, next, height / 2, height);
                masked.step(loops, plane, cells, next, 0, height / 2);
                assertThat(Arrays.mismatch(next, expected))
                        .as("trial %d with %s", trial, loops)
                        .isEqualTo(-1);
                if (trial < 10) {
                    Counts counts = new GridCounter(plane, (kind, work) -> loops).count(first, cells);
                    assertThat(IntStream.range(0, cells.length)
                                    .filter(i -> counts.at(i) != count(plane, cells, first, i)))
                            .isEmpty();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.35, 3, 6", "0.3333333333333333, 3, 6", "0.35, 8, 17"})
    void aRingRoundADiscVotesAlikeAtOnceAndCellByCell(double ratio, int inner, int outer) {
        Plane plane = new Plane(131, 40, true);
        byte[] cells = cells(plane, 0.5);
        Zone disc = new Weighted(inner, inner, (dx, dy) -> dx * dx + dy * dy <= inner * inner ? 1 : 0);
        Zone ring = new Weighted(
                outer,
                outer,
                (dx, dy) -> dx * dx + dy * dy > inner * inner && dx * dx + dy * dy <= outer * outer ? 1 : 0);
        RuleMap rules = RuleMap.everywhere(Sum.onCells(disc)
                .minus(Sum.onCells(ring).times(ratio))
                .onIfPositive()
                .staysAtZero());
        for (CountingLoops loops : BOTH) {
            Counter.Stepper stepper = new GridCounter(plane, (kind, work) -> loops).stepper(rules);
            byte[] next = new byte[cells.length];
            stepper.step(cells, next);
            assertThat(next).contains(0, 1);
            assertThat(IntStream.range(0, cells.length).filter(i -> next[i] != stepper.next(cells, i)))
                    .isEmpty();
        }
    }

    @Test
    void bothLoopsCountAStretchAndLeaveEarlierCountsAlone() {
        Plane plane = new Plane(83, 7, true);
        byte[] cells = cells(plane, 0.5);
        Zone zone = randomZone(3, 2, -1, 64);
        for (CountingLoops loops : BOTH) {
            ColumnSums sums = new ColumnSums(loops, cells, plane, 4, 3, 2);
            sums.nextRow();
            for (int length = 0; length <= 70; length++) {
                int from = random.nextInt(84 - length);
                int to = from + length;
                int[] expected = new int[to];
                Arrays.setAll(expected, x -> x < from ? -7 : count(plane, cells, zone, 2 * 83 + x));
                int[] counts = sums.newCounts();
                Arrays.fill(counts, -7);
                sums.count(Mask.of(zone), from, to, counts);
                assertThat(Arrays.copyOf(counts, to)).isEqualTo(expected);
            }
        }
    }

    @Test
    void bothLoopsAddUpCellsAndFindThePointsInAnEllipse() {
        for (int length : new int[] {0, 7, 8, 255 * 32, 255 * 64 + 9, 40_001}) {
            byte[] one = cells(new Plane(length, 1, true), length % 2 == 0 ? 1 : 0.4);
            byte[] other = cells(new Plane(length, 1, true), length % 2 == 0 ? 0 : 0.7);
            for (CountingLoops loops : BOTH) {
                assertThat(loops.differences(one, null, 0, length))
                        .isEqualTo(IntStream.range(0, length).map(i -> one[i]).sum());
                assertThat(loops.differences(one, other, 0, length))
                        .isEqualTo(IntStream.range(0, length)
                                .map(i -> one[i] ^ other[i])
                                .sum());
            }
        }
    }

    @Test
    void floatsGiveTheTrueWeightsEvenWithASampleOnTheOutline() {
        for (int side = 1; side <= 9; side++) {
            CellPoints points = CellPoints.of(Basis.square(10 * side), side);
            for (CountingLoops loops : BOTH) {
                SampledWeights samples = new SampledWeights(cell -> points, side * side, 3, loops);
                for (int trial = 0; trial < 300; trial++) {
                    double a = 0.3 + 20 * random.nextDouble();
                    double b = 0.3 + 5 * random.nextDouble();
                    Ellipse ellipse = Ellipse.turned(a, b, 30, side);
                    // One sample lies from a hundredth to 1e-13 inside or outside.
                    double turn = 7 * random.nextDouble();
                    double out = 1 + (trial % 2 - 0.5) * Math.pow(10, -2 - trial % 23 / 2.0);
                    double along = out * a * Math.cos(turn);
                    double across = out * b * Math.sin(turn);
                    double dx = along * Math.sqrt(0.75) + across / 2 - points.x[trial % points.x.length];
                    double dy = across * Math.sqrt(0.75) - along / 2 - points.y[trial % points.x.length];
                    assertThat(samples.inside(ellipse, dx, dy, trial)).isEqualTo(ellipse.weight(dx, dy, points));
                }
            }
        }
    }

    @Test
    void aCellWithTotalsOfItsOwnGetsTheExactSign() {
        Zone zone = Ellipse.turned(1, 1, 0, 1);
        for (double factor : new double[] {1, 0.28, 1 / 3.0, 1e-20}) {
            for (ThresholdRule rule : List.of(
                    Sum.onCells(zone).minus(Sum.onCells(zone).times(factor)).onIfPositive(),
                    Sum.signs(zone)
                            .minus(Sum.offCells(zone).times(factor))
                            .plus(factor)
                            .onIfPositive(),
                    Sum.share(zone)
                            .times(factor)
                            .minus(Sum.share(zone).times(factor))
                            .onIfPositive())) {
                for (int trial = 0; trial < 1000; trial++) {
                    // Small counts tie often. Scaled up, they are too large for a double to show a miss by one.
                    int scale = trial % 2 == 0 ? 1 : 100_000_007;
                    int[] n = random.ints(4, 1, 9)
                            .map(count -> count * scale + random.nextInt(2))
                            .toArray();
                    assertThat(rule.sign(n[0], n[1], Taps.pair(n[2], n[3])))
                            .isEqualTo(rule.balance(n[2], n[3]).sign(n[0], n[1]));
                }
            }
        }
    }

    @Test
    void tapsHoldFarCellsAndHeavyWeights() {
        byte[] cells = cells(new Plane(200_000, 1, true), 0.5);
        int[] sizes = random.ints(cells.length, 1, 5).toArray();
        int[] sums = new int[cells.length + 1];
        for (int i = 0; i < cells.length; i++) {
            sums[i + 1] = sums[i] + cells[i] * sizes[i];
        }
        Taps taps = new Taps();
        for (int trial = 0; trial < 50; trial++) {
            int first = 0;
            int second = 0;
            for (int i = 0, cell = 0; i < 60; i++) {
                cell = random.nextInt(4) == 0 ? random.nextInt(cells.length - 100) : cell + random.nextInt(2);
                int one = random.nextInt(1025);
                int two = random.nextInt(3) - 1;
                taps.add(cell, one, two);
                first += one * cells[cell] * sizes[cell];
                second += two * cells[cell] * sizes[cell];
            }
            int[] found = taps.finish();
            assertThat(Taps.counts(found, sums)).isEqualTo(Taps.pair(first, second));
            assertThat(Taps.counts(found, cells, sizes)).isEqualTo(Taps.pair(first, second));
        }
    }

    @Test
    void anyNumberOfThreadsVotesAlike() {
        Plane plane = new Plane(701, 903, true);
        byte[] cells = cells(plane, 0.5);
        ThresholdRule rule = Sum.onCells(randomZone(1, 1, 1, 1))
                .minus(Sum.onCells(randomZone(2, 2, 1, 1)).times(0.4))
                .onIfPositive();
        byte[] expected = new byte[cells.length];
        rule.onGrid().step(CountingLoops.PLAIN, plane, cells, expected, 0, plane.height());
        for (int threads = 1; threads <= 5; threads++) {
            byte[] next = Workers.withThreads(threads, () -> {
                byte[] result = new byte[cells.length];
                new GridCounter(plane).stepper(RuleMap.everywhere(rule)).step(cells, result);
                return result;
            });
            assertThat(Arrays.mismatch(next, expected)).isEqualTo(-1);
        }
    }

    private byte[] cells(Plane plane, double density) {
        byte[] cells = new byte[plane.width() * plane.height()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (byte) (random.nextDouble() < density ? 1 : 0);
        }
        return cells;
    }

    private static int count(Plane plane, byte[] cells, Zone zone, int i) {
        int count = 0;
        for (int dy = -(int) zone.radiusY(); dy <= zone.radiusY(); dy++) {
            for (int dx = -(int) zone.radiusX(); dx <= zone.radiusX(); dx++) {
                count += zone.weight(dx, dy, null) * cells[plane.index(i % plane.width() + dx, i / plane.width() + dy)];
            }
        }
        return count;
    }
}
