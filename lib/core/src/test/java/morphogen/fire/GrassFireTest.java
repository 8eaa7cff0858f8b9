package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.Reference;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GrassFireTest {
    private static final Grid FIELD = Grid.torus(200, 200);
    private static final GrassFire CLASSIC = GrassFire.classic();

    static Stream<GrassFire> fires() {
        return Stream.of(
                CLASSIC,
                CLASSIC.withSumAndCount(),
                GrassFire.diffusing(),
                GrassFire.round(),
                GrassFire.round().withWind(0.9, 200));
    }

    @Test
    void matchesTheReferences(@TempDir Path folder) throws Exception {
        Territories start = Territories.read(Reference.file("fire-start"));
        Path end = folder.resolve("end.csv");
        CLASSIC.run(start, 60).last().save(end.toString());
        assertThat(Files.readAllLines(end)).isEqualTo(Files.readAllLines(Path.of(Reference.file("fire-end"))));
        assertThat(CLASSIC.withSumAndCount().run(start, 60).last())
                .isEqualTo(Territories.read(Reference.file("fire-end-shortcut")));
    }

    private static Territories scattered(Random random) {
        int width = 1 + random.nextInt(24);
        int height = 1 + random.nextInt(24);
        int sparseness = 5 + random.nextInt(150);
        return Territories.of(
                random.nextBoolean() ? Grid.torus(width, height) : Grid.walled(width, height),
                (x, y) -> random.nextInt(sparseness) < 3 ? random.nextInt(7) - 1 : GRASS);
    }

    /** Wide enough to have blocks of 8 × 8 cells that no edge comes near, with room for fires to meet in them. */
    private static Territories wide(Random random) {
        int width = 24 + random.nextInt(40);
        int height = 24 + random.nextInt(40);
        return Territories.of(
                random.nextBoolean() ? Grid.torus(width, height) : Grid.walled(width, height),
                (x, y) -> random.nextInt(200) == 0 ? random.nextInt(7) - 1 : GRASS);
    }

    private static int agreed(IntStream numbers) {
        int[] burnt = numbers.filter(number -> number > 0).distinct().toArray();
        return burnt.length == 0 ? GRASS : burnt.length == 1 ? burnt[0] : BOUNDARY;
    }

    private static IntStream nine(Territories state, int x, int y) {
        return IntStream.range(0, 9).map(k -> state.get(x + k % 3 - 1, y + k / 3 - 1));
    }

    @Test
    void theClassicFireIsThePlainRule() {
        Model<Territories> plain =
                s -> Territories.of(s.grid(), (x, y) -> s.get(x, y) != GRASS ? s.get(x, y) : agreed(nine(s, x, y)));
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            Territories start = scattered(random);
            int steps = 1 + random.nextInt(8);
            assertThat(Models.advance(CLASSIC, start, steps)).isEqualTo(Models.advance(plain, start, steps));
        }
        for (int trial = 0; trial < 10; trial++) {
            Territories start = wide(random);
            assertThat(Models.advance(CLASSIC, start, 12)).isEqualTo(Models.advance(plain, start, 12));
        }
        // So many blocks are awake here that threads share them.
        Territories large = Territories.of(Sites.random(Grid.torus(301, 259), 400, 1));
        assertThat(Models.advance(CLASSIC, large, 6)).isEqualTo(Models.advance(plain, large, 6));
    }

    @Test
    void theDiffusingFireIsTwoRoundsOfDiffusion() {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            double threshold = (0.5 + random.nextInt(8)) / 81;
            Model<Territories> plain = s -> {
                List<Field> heats = IntStream.rangeClosed(1, 5)
                        .mapToObj(n -> shared(shared(Field.of(s.grid(), (x, y) -> s.get(x, y) == n ? 1 : 0))))
                        .toList();
                return Territories.of(
                        s.grid(),
                        (x, y) -> s.get(x, y) != GRASS
                                ? s.get(x, y)
                                : agreed(IntStream.rangeClosed(1, 5)
                                        .filter(n -> heats.get(n - 1).get(x, y) >= threshold)));
            };
            Territories start = (trial % 6 == 0 ? wide(random) : scattered(random)).withEdges(Edges.TORUS);
            assertThat(Models.advance(GrassFire.diffusing().withThreshold(threshold), start, 4))
                    .isEqualTo(Models.advance(plain, start, 4));
        }
    }

    @Test
    void beyondAWallTheDiffusingFireSeesTheEdgeCellsAgain() {
        Random random = new Random(5);
        Model<Territories> plain = s -> Territories.of(
                s.grid(),
                (x, y) -> s.get(x, y) != GRASS
                        ? s.get(x, y)
                        : agreed(IntStream.rangeClosed(1, 5).filter(n -> partsOfHeat(s, n, x, y) / 81.0 >= 0.03)));
        for (int trial = 0; trial < 20; trial++) {
            Territories start = (trial % 5 == 0 ? wide(random) : scattered(random)).withEdges(Edges.WALLS);
            assertThat(Models.advance(GrassFire.diffusing(), start, 6)).isEqualTo(Models.advance(plain, start, 6));
        }
    }

    private static int partsOfHeat(Territories state, int number, int x, int y) {
        int parts = 0;
        for (int dy = -2; dy <= 2; dy++) {
            for (int dx = -2; dx <= 2; dx++) {
                parts += state.get(x + dx, y + dy) == number ? (3 - Math.abs(dx)) * (3 - Math.abs(dy)) : 0;
            }
        }
        return parts;
    }

    private static Field shared(Field heat) {
        return Field.of(
                heat.grid(),
                (x, y) -> IntStream.range(0, 9)
                        .mapToDouble(k -> heat.get(x + k % 3 - 1, y + k / 3 - 1) / 9)
                        .sum());
    }

    @ParameterizedTest
    @MethodSource("fires")
    void manyStepsAtOnceAreSingleSteps(GrassFire fire) {
        Random random = new Random(3);
        Model<Territories> singly = state -> Models.advance(fire, state, 1);
        for (int trial = 0; trial < 60; trial++) {
            Territories start = scattered(random);
            assertThat(Models.advance(fire, start, 5)).isEqualTo(Models.advance(singly, start, 5));
            for (int atMost : new int[] {0, 4, 500}) {
                Run<Territories> run = fire.settle(start, atMost);
                assertThat(run.ending()).isEqualTo(singly.settle(start, atMost).ending());
                assertThat(run.steps()).isEqualTo(singly.settle(start, atMost).steps());
            }
            assertThat(fire.burn(start)).isEqualTo(singly.settle(start, 500).last());
        }
    }

    @ParameterizedTest
    @MethodSource("fires")
    void aRunWritesOverNoStateThatItKeeps(GrassFire fire) {
        // Such a long run keeps only every fourth state, and uses the arrays of the others again.
        Territories start = Territories.grass(Grid.walled(400, 9))
                .withMatch(0, 3)
                .withMatch(1, 3)
                .withMatch(0, 4);
        Model<Territories> singly = state -> Models.advance(fire, state, 1);
        Run<Territories> run = fire.run(start, 300);
        Run<Territories> plain = singly.run(start, 300);
        assertThat(run.frames()).hasSize(76).isEqualTo(plain.frames());
        assertThat(run.table().intColumn("changed").asList())
                .isEqualTo(plain.table().intColumn("changed").asList());
    }

    /** The share of burnt cells that no other match is nearer to, by a distance. */
    private static double agreement(Territories fire, Sites sites, DoubleBinaryOperator distance) {
        int right = 0;
        int burnt = 0;
        for (int y = 0; y < 200; y++) {
            for (int x = 0; x < 200; x++) {
                double[] far = new double[sites.count()];
                for (int i = 0; i < far.length; i++) {
                    far[i] = distance.applyAsDouble(
                            (x + 300.5 - sites.x(i + 1)) % 200 - 100, (y + 300.5 - sites.y(i + 1)) % 200 - 100);
                }
                if (fire.get(x, y) > 0) {
                    burnt++;
                    right += far[fire.get(x, y) - 1] == Arrays.stream(far).min().orElseThrow() ? 1 : 0;
                }
            }
        }
        return (double) right / burnt;
    }

    @Test
    void theClassicFireMeasuresDistanceInSquares() {
        double round = 0;
        for (int seed = 0; seed < 6; seed++) {
            Territories start = Territories.of(Sites.random(FIELD, 30, seed));
            Sites matches = Sites.of(start);
            Territories end = CLASSIC.burn(start);
            assertThat(agreement(end, matches, (dx, dy) -> Math.max(Math.abs(dx), Math.abs(dy))))
                    .isGreaterThan(0.99);
            double euclidean = agreement(end, matches, (dx, dy) -> dx * dx + dy * dy);
            assertThat(Voronoi.of(matches).agreement(end)).isCloseTo(euclidean, within(0.002));
            round += euclidean / 6;
        }
        assertThat(round).isCloseTo(0.91, within(0.015));
    }

    @Test
    void sumAndCountLosesBoundariesAndInventsNumbers() {
        Territories pair = Territories.of(Grid.walled(3, 1), (x, y) -> x == 1 ? GRASS : 2 + x);
        assertThat(CLASSIC.step(pair).get(1, 0)).isEqualTo(BOUNDARY);
        assertThat(CLASSIC.withSumAndCount().step(pair).get(1, 0)).isEqualTo(3);
        double lost = IntStream.range(0, 10)
                .mapToObj(seed -> Sites.random(FIELD, 100, seed))
                .mapToDouble(sites -> 1
                        - (double) CLASSIC.withSumAndCount().burn(sites).count(BOUNDARY)
                                / CLASSIC.burn(sites).count(BOUNDARY))
                .average()
                .orElseThrow();
        assertThat(lost).isCloseTo(0.40, within(0.04));
    }

    @Test
    void frontsThatMeetWithNoCellBetweenLeaveAGap() {
        Territories grass = Territories.grass(Grid.walled(12, 5)).withMatch(2, 2);
        assertThat(CLASSIC.burn(grass.withMatch(8, 2)).boundaries().count()).isEqualTo(5);
        assertThat(CLASSIC.burn(grass.withMatch(8, 2)).gaps()).isZero();
        assertThat(CLASSIC.burn(grass.withMatch(9, 2)).boundaries().count()).isZero();
        assertThat(CLASSIC.burn(grass.withMatch(9, 2)).gaps()).isEqualTo(10);
    }

    @Test
    void diffusionIsRounderButLeavesGaps() {
        Sites sites = Sites.random(FIELD, 30, 1);
        Territories end = GrassFire.diffusing().burn(sites);
        assertThat(Voronoi.of(sites).agreement(end)).isBetween(0.96, 0.995);
        assertThat(end.gaps()).isGreaterThan(100);
    }

    @Test
    void theRoundFireIsTheExactDiagramWithoutGaps() {
        for (int seed = 0; seed < 12; seed++) {
            Sites sites = Sites.random(seed % 2 == 0 ? FIELD : Grid.walled(260, 90), 2 + seed * seed * 4, seed);
            Territories end = GrassFire.round().burn(sites);
            Territories exact = Voronoi.of(sites).territories();
            assertThat(end.count(GRASS)).isZero();
            assertThat(end.gaps()).isZero();
            // Of all cells: a boundary cell is right only if an exact border passes beside it.
            Field right = Field.of(end.grid(), (x, y) -> {
                boolean onBorder = agreed(nine(exact, x, y)) == BOUNDARY;
                return end.get(x, y) == exact.get(x, y) || (end.get(x, y) == BOUNDARY && onBorder) ? 1 : 0;
            });
            assertThat(right.mean()).isGreaterThan(0.995);
        }
    }

    @Test
    void aWindCarriesTheCircle() {
        Territories match = Territories.grass(FIELD).withMatch(100, 100);
        for (double speed : new double[] {0, 0.31, 0.9}) {
            Territories fire = Models.advance(GrassFire.round().withWind(speed, 30), match, 40);
            double centreX = 100 + 40 * speed * Math.sqrt(0.75);
            double centreY = 100 - 40 * speed * 0.5;
            assertThat(fire)
                    .isEqualTo(Territories.of(FIELD, (x, y) -> Math.hypot(x - centreX, y - centreY) <= 40 ? 1 : 0));
        }
        Territories end = GrassFire.round().withWind(0.7, 100).burn(Sites.random(FIELD, 40, 1));
        assertThat(end.gaps() + end.count(GRASS)).isZero();
    }

    @Test
    void aLateMatchStartsSmall() {
        GrassFire fire = GrassFire.round();
        Territories early = Models.advance(fire, Territories.grass(FIELD).withMatch(50, 50), 20);
        assertThat(early.withMatch(55, 55)).isEqualTo(early);
        Territories both = Models.advance(fire, early.withMatch(150, 150), 3);
        assertThat(both.count(2)).isEqualTo(29);
        assertThat(both.recipe().toString())
                .isEqualTo("GrassFire.round().run(GrassFire.round().run(Territories.grass(Grid.torus(200, 200))"
                        + ".withMatch(50, 50), 20).last().withMatch(150, 150), 3).last()");
    }

    @Test
    void aBoundaryStopsTheRoundFire() {
        Territories fenced = Territories.of(Grid.walled(20, 20), (x, y) -> x == 10 ? BOUNDARY : GRASS);
        assertThat(GrassFire.round().burn(fenced.withMatch(3, 3)).count(GRASS)).isEqualTo(9 * 20);
    }

    @Test
    void onlyTheClassicFireFavoursTheGridsDirections() {
        Sites sites = Sites.random(Grid.torus(400, 400), 60, 1);
        double byChance = 10.0 / 45;
        assertThat(alongTheGrid(CLASSIC.burn(sites))).isGreaterThan(3 * byChance);
        assertThat(alongTheGrid(GrassFire.round().burn(sites))).isLessThan(1.5 * byChance);
        Territories slope = Territories.of(Grid.walled(99, 99), (x, y) -> 80 - y > x * Math.tan(Math.PI / 6) ? 1 : 2);
        assertThat(slope.directions().doubleColumn("direction").mean()).isCloseTo(30, within(1.0));
    }

    private static double alongTheGrid(Territories fire) {
        double[] directions = fire.directions().doubleColumn("direction").asDoubleArray();
        return (double) Arrays.stream(directions).filter(d -> (d + 5) % 45 < 10).count() / directions.length;
    }

    @ParameterizedTest
    @MethodSource("fires")
    void noMatchOneMatchAndTwoOnOneSpot(GrassFire fire) {
        Grid grid = Grid.torus(20, 12);
        Run<Territories> nothing = fire.run(Territories.grass(grid), 3);
        assertThat(nothing.last().count(GRASS)).isEqualTo(240);
        assertThat(nothing.remark().orElseThrow()).contains("no match");
        assertThat(fire.burn(Sites.of(grid, 3, 4)).count(1)).isEqualTo(240);
        assertThat(fire.burn(Sites.of(grid, 3, 4, 3, 4)).count(1)).isEqualTo(240);
    }

    @Test
    void aSmallGridHasARowPerStepAndALargeOneFew() {
        Run<Territories> run = CLASSIC.run(Territories.grass(FIELD).withMatch(0, 0), 120);
        assertThat(run.table().rowCount()).isEqualTo(121);
        assertThat(run.table().doubleColumn("burnt").get(10)).isEqualTo(21 * 21 / 40_000.0);
        assertThat(run.table().intColumn("changed").get(10)).isEqualTo(80);
        assertThat(Models.interval(CLASSIC, Territories.grass(Grid.torus(2048, 2048)), 600))
                .isEqualTo(200);
    }

    @Test
    void theFireIn3DIsThePlainRuleWith26Neighbours(@TempDir Path folder) {
        Random random = new Random(4);
        for (int trial = 0; trial < 30; trial++) {
            int more = trial < 4 ? 20 : 0;
            Grid base = trial % 2 == 0 ? Grid.torus(9 + more, 7 + more) : Grid.walled(6 + more, 11 + more);
            Volume start = Volume.random(base, 1 + random.nextInt(9), 1 + random.nextInt(5), trial);
            Volume before = start;
            for (int step = 1; step <= 4; step++) {
                Volume was = before;
                before = Models.advance(CLASSIC.in3D(), start, step);
                for (int z = 0; z < start.depth(); z++) {
                    int level = z;
                    assertThat(before.slice(z))
                            .isEqualTo(Territories.of(
                                    base,
                                    (x, y) -> was.get(x, y, level) != GRASS
                                            ? was.get(x, y, level)
                                            : agreed(IntStream.range(0, 27)
                                                    .map(k -> was.get(
                                                            x + k % 3 - 1, y + k / 3 % 3 - 1, level + k / 9 - 1)))));
                }
            }
        }
        Run<Volume> cube =
                CLASSIC.in3D().settle(Volume.grass(Grid.torus(9, 9), 11).withMatch(0, 0, 0), 99);
        assertThat(cube.ending().step()).isEqualTo(5);
        assertThat(cube.at(1).readings().get("burnt")).isEqualTo(27.0 / (81 * 11));
        String file = folder.resolve("volume.csv").toString();
        cube.at(2).save(file);
        assertThat(Volume.read(file, 11)).isEqualTo(cube.at(2));
        assertThat(Volume.random(Grid.torus(3, 3), 3, 27, 1).readings().get("grass"))
                .isZero();
    }

    @Test
    void stopsWhenInterrupted() {
        Territories start = Territories.of(Sites.random(FIELD, 5, 1));
        try {
            Thread.currentThread().interrupt();
            fires().forEach(fire ->
                    assertThatThrownBy(() -> fire.burn(start)).isInstanceOf(CancellationException.class));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void mistakesGetASentence(@TempDir Path folder) throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CLASSIC.withWind(0.5, 0))
                .withMessage("A wind is not for GrassFire.classic(). Start from GrassFire.round().");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrassFire.round().withWind(1, 0))
                .withMessageContaining("between 0 and 0.9");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Territories.grass(FIELD).withMatch(200, 0))
                .withMessageContaining("x is 200");
        Path file = Files.writeString(folder.resolve("bad.csv"), "0,1\n2.5,0\n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Territories.read(file.toString()))
                .withMessageContaining("line 2, value 1 is 2.5");
    }
}
