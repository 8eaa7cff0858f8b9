package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import morphogen.internal.Workers;
import morphogen.simulation.internal.Models;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;

/** Compares the round fire with a plain one that is slow but easy to check. */
class RoundFireTest {
    private record Match(int index, int number, double x, double y, int litAt) {}

    private record Spark(int cell, Match match, int dx, int dy) {}

    /** Follows the rule in RoundFront's first comment, spark by spark. */
    private static final class PlainFire {
        final int[] cells;
        final Map<Integer, Set<Match>> claims = new HashMap<>();
        final int width;
        final int height;
        final boolean wraps;
        final double windX;
        final double windY;
        List<Spark> sparks = new ArrayList<>();
        int matches;
        int clock;

        PlainFire(int width, int height, boolean wraps, double speed, double angle) {
            this.width = width;
            this.height = height;
            this.wraps = wraps;
            cells = new int[width * height];
            windX = speed * StrictMath.cos(StrictMath.toRadians(angle));
            windY = -speed * StrictMath.sin(StrictMath.toRadians(angle));
        }

        void drop(int number, double x, double y) {
            Match match = new Match(matches++, number, x % 1 - 0.5, y % 1 - 0.5, clock);
            int cell = ((int) y) * width + (int) x;
            int owner = cells[cell];
            light(new Spark(cell, match, 0, 0));
            if (owner != GRASS && owner != number) {
                cells[cell] = owner;
            }
        }

        void light(Spark spark) {
            boolean touches = false;
            cells[spark.cell] = spark.match.number;
            for (int k = 0; k < 9; k++) {
                int x = spark.cell % width + k % 3 - 1;
                int y = spark.cell / width + k / 3 - 1;
                int cell = Math.floorMod(y, height) * width + Math.floorMod(x, width);
                if (wraps || (x >= 0 && x < width && y >= 0 && y < height)) {
                    touches |= cells[cell] > 0 && cells[cell] != spark.match.number;
                    if (cells[cell] == GRASS) {
                        land(new Spark(cell, spark.match, spark.dx + k % 3 - 1, spark.dy + k / 3 - 1));
                    }
                }
            }
            cells[spark.cell] = touches ? BOUNDARY : spark.match.number;
        }

        void land(Spark spark) {
            Set<Match> there = claims.computeIfAbsent(spark.cell, cell -> new HashSet<>());
            if (there.add(spark.match) || there.size() > 1) {
                sparks.add(spark);
            }
        }

        double arrival(Spark spark) {
            double x = spark.dx - spark.match.x;
            double y = spark.dy - spark.match.y;
            double downwind = x * windX + y * windY;
            double calm = 1 - (windX * windX + windY * windY);
            return spark.match.litAt + (Math.sqrt(downwind * downwind + calm * (x * x + y * y)) - downwind) / calm;
        }

        boolean tick(double time) {
            List<Spark> old = sparks;
            List<Spark> rivals = new ArrayList<>();
            boolean burnt = false;
            sparks = new ArrayList<>();
            for (Spark spark : old) {
                if (cells[spark.cell] != GRASS) {
                    continue;
                }
                if (arrival(spark) > time) {
                    sparks.add(spark);
                } else if (claims.get(spark.cell).size() > 1) {
                    rivals.add(spark);
                } else {
                    light(spark);
                    burnt = true;
                }
            }
            rivals.sort(Comparator.comparingDouble(this::arrival).thenComparingInt(spark -> spark.match.index));
            for (Spark rival : rivals) {
                if (cells[rival.cell] == GRASS) {
                    light(rival);
                }
            }
            return burnt || !rivals.isEmpty();
        }

        void burn(int steps) {
            for (int taken = 0; taken < steps && !sparks.isEmpty(); clock++) {
                boolean early = (windX != 0 || windY != 0) && tick(clock + 0.5);
                taken += tick(clock + 1) || early ? 1 : 0;
            }
        }
    }

    @Test
    void eachCellBurnsAsInThePlainFire() {
        Random random = new Random(11);
        for (int trial = 0; trial < 24; trial++) {
            compare(trial, 30 + random.nextInt(120), 30 + random.nextInt(50), 1 + random.nextInt(7), random);
        }
    }

    /** Only a long front on a grid of at least 512 × 512 cells is shared among threads. */
    @Test
    void soDoesALongFrontOnSeveralThreads() {
        Random random = new Random(12);
        Workers.withThreads(3, () -> {
            for (int trial = 0; trial < 2; trial++) {
                compare(trial, 512 + 30 * trial, 512, 300 - 200 * trial, random);
            }
            return null;
        });
    }

    private static void compare(int trial, int width, int height, int matches, Random random) {
        boolean wraps = trial % 2 == 0;
        double speed = trial % 3 == 0 ? 0.9 * random.nextDouble() : 0;
        double angle = 360 * random.nextDouble();
        Grid grid = wraps ? Grid.torus(width, height) : Grid.walled(width, height);
        Sites sites = Sites.random(grid, matches, trial);
        GrassFire fire = GrassFire.round().withWind(speed, angle);
        Territories state = Territories.of(sites);
        PlainFire plain = new PlainFire(width, height, wraps, speed, angle);
        // Of two sites in one cell, the first gets the cell.
        for (int site = sites.count(); site >= 1; site--) {
            plain.cells[sites.cell(site - 1)] = site;
        }
        for (int site = 1; site <= sites.count(); site++) {
            plain.drop(site, sites.x(site), sites.y(site));
        }
        for (int steps : new int[] {3 + random.nextInt(12), 1, 10 + random.nextInt(30), 10_000}) {
            state = Models.advance(fire, state, steps);
            plain.burn(steps);
            assertThat(state.cells.numbers)
                    .as("trial %d, %d more steps", trial, steps)
                    .isEqualTo(plain.cells);
            int x = random.nextInt(width);
            int y = random.nextInt(height);
            if (state.get(x, y) == GRASS) {
                state = state.withMatch(x, y);
                plain.drop(state.get(x, y), x + 0.5, y + 0.5);
            }
        }
    }
}
