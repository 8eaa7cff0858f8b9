package morphogen.bench;

import java.util.Locale;
import morphogen.fire.Repulsion;
import morphogen.fire.Sites;
import morphogen.internal.Text;
import morphogen.simulation.internal.Models;
import morphogen.space.Grid;

/** A round with ten times the sites at the same density. Linear growth is 10×, and comparing all pairs would be 100×. */
final class RepulsionJob implements Job {
    private static final int[] COUNTS = {1_000, 10_000, 100_000};
    private static final int LAPS = 7;

    @Override
    public void run(Bench bench) {
        double[][] seconds = new double[COUNTS.length][LAPS];
        // Lap -1 warms up.
        for (int lap = -1; lap < LAPS; lap++) {
            for (int size = 0; size < COUNTS.length; size++) {
                int side = (int) (20 * Math.sqrt(COUNTS[size]));
                int rounds = 300_000 / COUNTS[size];
                Sites start = Sites.random(Grid.torus(side, side), COUNTS[size], 1);
                seconds[size][Math.max(0, lap)] =
                        Bench.time(() -> Models.advance(Repulsion.of(1), start, rounds)) / rounds;
            }
        }
        for (int size = 1; size < COUNTS.length; size++) {
            double many = Bench.median(seconds[size]);
            double few = Bench.median(seconds[size - 1]);
            bench.atMost(
                    String.format(
                            Locale.ROOT, "A round of repulsion, %,d sites against %,d", COUNTS[size], COUNTS[size - 1]),
                    Text.rounded(1000 * many, 3) + " ms",
                    Text.rounded(1000 * few, 3) + " ms",
                    many / few,
                    15);
        }
    }
}
