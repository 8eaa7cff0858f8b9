package morphogen.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import morphogen.internal.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopsTest {
    private final Random random = new Random(4);

    @Test
    void aLargeGridGetsTheVectorLoops() {
        assertThat(Loops.suiting(new Plane(1024, 1024, true)).getClass().getSimpleName())
                .isEqualTo("VectorLoops");
    }

    /** Fails, too, if the compiler does not turn the vector loops into vector instructions. */
    @Test
    void grayScottGoesOverToTheVectorLoops() throws InterruptedException {
        assertThat(WarmUp.SHARED.await().lanes()).isGreaterThan(1);
        assertThat(WarmUp.VARYING.await().lanes()).isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 2, 1",
        "5, 3, 4, 6",
        "63, 9, 0, 0",
        "65, 17, 3, 2",
        "129, 11, 1, 5",
        "257, 6, 7, 3",
        "70, 4, 70, 1"
    })
    void bothLoopsVoteAsAPlainCountDoes(int width, int height, int reachX, int reachY) {
        List<Mask> masks = List.of(
                new Mask(reachX, reachY, (dx, dy) -> 1),
                new Mask(reachX, reachY, (dx, dy) -> random.nextInt(3) - 1),
                new Mask(reachX / 2, reachY, (dx, dy) -> random.nextInt(600) - 300),
                new Mask(reachX, reachY / 2, (dx, dy) -> 0));
        for (int trial = 0; trial < 32; trial++) {
            Plane plane = new Plane(width, height, random.nextBoolean());
            byte[] cells = cells(plane, trial % 3 == 0 ? 1 : random.nextDouble());
            Mask first = masks.get(trial % 4);
            Mask second = masks.get(trial / 4 % 4);
            // Short decimals give ties; long ones do not fit in an int.
            BigDecimal q = new BigDecimal(trial < 16 ? "-0.5" : "-0.3333333333333333");
            BigDecimal c = BigDecimal.valueOf(random.nextInt(3) - 1);
            Vote.Tie tie = random.nextBoolean() ? Vote.Tie.STAYS : Vote.Tie.OFF;
            byte[] expected = new byte[cells.length];
            for (int i = 0; i < cells.length; i++) {
                int sign = q.multiply(BigDecimal.valueOf(count(plane, cells, second, i)))
                        .add(BigDecimal.valueOf(count(plane, cells, first, i)))
                        .add(c)
                        .signum();
                expected[i] = (byte) (sign > 0 || (sign == 0 && tie == Vote.Tie.STAYS && cells[i] == 1) ? 1 : 0);
            }
            Vote vote = new Vote(first, second, new Balance(BigDecimal.ONE, q, c), tie);
            for (Loops loops : List.of(Loops.PLAIN, Loops.chosen())) {
                byte[] next = new byte[cells.length];
                loops.vote(vote, plane, cells, next, height / 2, height);
                loops.vote(vote, plane, cells, next, 0, height / 2);
                assertThat(next).as("trial %d with %s", trial, loops).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-0.35", "-0.3333333333333333"})
    void aRingRoundADiscVotesAlikeInBothLoops(BigDecimal ratio) {
        Plane plane = new Plane(131, 40, true);
        byte[] cells = cells(plane, 0.5);
        Vote vote = new Vote(
                new Mask(3, 3, (dx, dy) -> dx * dx + dy * dy <= 9 ? 1 : 0),
                new Mask(6, 6, (dx, dy) -> dx * dx + dy * dy > 9 && dx * dx + dy * dy <= 36 ? 1 : 0),
                new Balance(BigDecimal.ONE, ratio, BigDecimal.ZERO),
                Vote.Tie.STAYS);
        byte[] plain = new byte[cells.length];
        byte[] vector = new byte[cells.length];
        Loops.PLAIN.vote(vote, plane, cells, plain, 0, plane.height());
        Loops.chosen().vote(vote, plane, cells, vector, 0, plane.height());
        assertThat(vector).contains(0, 1).isEqualTo(plain);
    }

    @Test
    void bothLoopsCountAStretchAndNothingBesideIt() {
        Plane plane = new Plane(83, 7, true);
        byte[] cells = cells(plane, 0.5);
        Mask mask = new Mask(3, 2, (dx, dy) -> random.nextInt(66) - 1);
        for (Loops loops : List.of(Loops.PLAIN, Loops.chosen())) {
            ColumnSums sums = new ColumnSums(loops, cells, plane, 4, 3, 2);
            sums.nextRow();
            for (int length = 0; length <= 70; length++) {
                int from = random.nextInt(84 - length);
                int to = from + length;
                int[] expected = new int[83];
                Arrays.setAll(expected, x -> x < from || x >= to ? -7 : count(plane, cells, mask, 2 * 83 + x));
                int[] counts = new int[83];
                Arrays.fill(counts, -7);
                sums.count(mask, from, to, counts);
                assertThat(counts).isEqualTo(expected);
            }
        }
    }

    @Test
    void anyNumberOfThreadsVotesAlike() {
        Plane plane = new Plane(701, 503, true);
        byte[] cells = cells(plane, 0.5);
        Vote vote = new Vote(
                new Mask(1, 1, (dx, dy) -> 1),
                new Mask(2, 2, (dx, dy) -> 1),
                new Balance(BigDecimal.ONE, new BigDecimal("-0.4"), BigDecimal.ZERO),
                Vote.Tie.STAYS);
        byte[] expected = new byte[cells.length];
        Loops.PLAIN.vote(vote, plane, cells, expected, 0, plane.height());
        for (int threads = 1; threads <= 5; threads++) {
            byte[] next = Workers.withThreads(threads, () -> {
                byte[] result = new byte[cells.length];
                vote.step(plane, cells, result);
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

    private static int count(Plane plane, byte[] cells, Mask mask, int i) {
        int count = 0;
        for (int dy = -mask.reachY; dy <= mask.reachY; dy++) {
            for (int dx = -mask.reachX; dx <= mask.reachX; dx++) {
                count += mask.weight(dx, dy) * cells[plane.index(i % plane.width() + dx, i / plane.width() + dy)];
            }
        }
        return count;
    }
}
