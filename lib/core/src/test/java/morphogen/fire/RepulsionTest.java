package morphogen.fire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import morphogen.simulation.internal.Models;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class RepulsionTest {
    private static final Grid FIELD = Grid.torus(200, 200);
    private static final Repulsion REPULSION = Repulsion.of(1);

    private static double mean(int seeds, ToDoubleFunction<Sites> measure) {
        return IntStream.range(0, seeds)
                .mapToDouble(seed -> measure.applyAsDouble(Sites.random(FIELD, 100, seed)))
                .average()
                .orElseThrow();
    }

    @Test
    void sitesSettleIntoATriangularLattice() {
        assertThat(mean(40, Sites::order)).isCloseTo(0.29, within(0.02));
        assertThat(mean(40, Sites::spacing)).isCloseTo(0.5 / Math.sqrt(2 / Math.sqrt(3)), within(0.015));
        assertThat(mean(4, sites -> Models.advance(REPULSION, sites, 3000).order()))
                .isCloseTo(0.96, within(0.03));
    }

    @Test
    void strengthMakesLargeCellsButALongerStrideDoesNot() {
        assertThat(mean(3, sites -> areaOfStrongToWeak(REPULSION, sites))).isCloseTo(2, within(0.4));
        assertThat(mean(3, sites -> areaOfStrongToWeak(REPULSION.withStrengthAsStride(), sites)))
                .isCloseTo(1, within(0.1));
    }

    private static double areaOfStrongToWeak(Repulsion model, Sites sites) {
        Table cells =
                Voronoi.of(Models.advance(model, sites.withStrong(20, 3), 3000)).table();
        return cells.first(20).doubleColumn("area").mean()
                / cells.last(80).doubleColumn("area").mean();
    }

    @Test
    void aRoundIsThePlainSearchOfAllPairs() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            int width = 5 + random.nextInt(300);
            int height = 5 + random.nextInt(300);
            int count = 2 + random.nextInt(400);
            Sites sites = Sites.random(Grid.torus(width, height), count, trial)
                    .withStrong(random.nextInt(count), 0.1 + 20 * random.nextDouble());
            double stride = 10 * random.nextDouble();
            double[] xs = sites.xs.clone();
            double[] ys = sites.ys.clone();
            for (int i = 0; i < count; i++) {
                double least = Double.MAX_VALUE;
                double angle = 0;
                for (int j = 0; j < count; j++) {
                    double dx = Math.IEEEremainder(xs[i] - xs[j], width);
                    double dy = Math.IEEEremainder(ys[i] - ys[j], height);
                    double nearness = Math.sqrt(dx * dx + dy * dy) / (sites.strengths[i] + sites.strengths[j]);
                    if (j != i && nearness < least) {
                        least = nearness;
                        angle = Math.atan2(dy, dx);
                    }
                }
                xs[i] = (xs[i] + stride * Math.cos(angle) + 2 * width) % width;
                ys[i] = (ys[i] + stride * Math.sin(angle) + 2 * height) % height;
            }
            Sites next = Repulsion.of(stride).step(sites);
            assertThat(next.xs).containsExactly(xs, within(1e-7));
            assertThat(next.ys).containsExactly(ys, within(1e-7));
        }
    }

    @Test
    void awkwardStartsGiveSensibleEnds() {
        Sites lone = Sites.of(FIELD, 5, 5);
        assertThat(REPULSION.run(lone, 3).last()).isEqualTo(lone);
        assertThat(lone.readings()).containsEntry("order", 0.0).containsEntry("spacing", 0.0);
        Sites parted = REPULSION.step(Sites.of(FIELD, 5, 5, 5, 5));
        assertThat(Math.hypot(parted.x(1) - parted.x(2), parted.y(1) - parted.y(2)))
                .isCloseTo(2, within(1e-9));
        Sites line = REPULSION.run(Sites.of(FIELD, 1, 9, 2, 9, 3, 9, 4, 9), 500).last();
        assertThat(line.ys).containsOnly(9);
        assertThat(Voronoi.of(line).table().doubleColumn("area").min()).isGreaterThan(9_000);
        for (Grid grid : new Grid[] {FIELD, Grid.walled(200, 200)}) {
            Sites heap = Sites.of(grid, new double[2 * 60]);
            assertThat(REPULSION.run(heap, 6000, 2000).last().spacing()).isGreaterThan(0.8);
        }
    }

    @Test
    void aRunTabulatesTheOrder() {
        var run = REPULSION.run(Sites.of(FIELD, 1, 2, 3.5, 4).withStrong(1, 2), 2);
        assertThat(run.table().columnNames()).containsExactly("step", "order", "spacing", "changed");
        assertThat(run.last().recipe().toString())
                .isEqualTo(
                        "Repulsion.of(1).run(Sites.of(Grid.torus(200, 200), 1, 2, 3.5, 4).withStrong(1, 2), 2).last()");
    }

    @Test
    void filesReadBack(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("sites.csv");
        Sites sites = Sites.random(FIELD, 30, 1).withStrong(4, 2.5);
        sites.save(file.toString());
        assertThat(Sites.read(file.toString(), FIELD)).isEqualTo(sites);
        Sites two = Sites.of(FIELD, 1.5, 2).withSite(3, 4, 5);
        for (String text :
                new String[] {"1.5,2\n3,4,5\n", "1,5;2\n3;4;5\n", "name,Y (m),X [m],strength\na,2,1.5,\nb,4,3,5"}) {
            assertThat(Sites.read(Files.writeString(file, text).toString(), FIELD))
                    .isEqualTo(two);
        }
        for (String[] bad : new String[][] {
            {"1,2\n3,200\n", "line 2 is at (3, 200), off the grid"},
            {"1,2\n3,4,0\n", "line 2's strength is 0"},
            {"1,2,3,4\n", "line 1 has 4 values"},
            {"id,east,north\n1,2,3\n", "line 1 does not say which columns"},
            {"x,y\n", "holds no numbers"}
        }) {
            Files.writeString(file, bad[0]);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Sites.read(file.toString(), FIELD))
                    .withMessageContaining(bad[1]);
        }
    }

    @Test
    void mistakesGetASentence() {
        assertThatIllegalArgumentException().isThrownBy(() -> Sites.of(FIELD)).withMessageContaining("no sites");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sites.random(FIELD, 0, 1))
                .withMessageContaining("no sites");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sites.of(FIELD, 1, 1, Double.NaN, 3))
                .withMessageContaining("Site 2 is at (NaN, 3), off the grid");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sites.of(FIELD, 1, 2, 3))
                .withMessageContaining("an x and a y");
        assertThatIllegalArgumentException().isThrownBy(() -> Repulsion.of(0)).withMessageContaining("stride is 0");
    }
}
