package morphogen.measure;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import morphogen.automata.Fur;
import morphogen.fire.Repulsion;
import morphogen.fire.Sites;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Patterns whose spacing is known because they were drawn with it. */
class WavelengthTest {
    private static double part(double x) {
        return x - Math.floor(x);
    }

    @ParameterizedTest
    @EnumSource(Edges.class)
    void regularPatternsAreRightFromFourPeriodsUp(Edges edges) {
        Random random = new Random(1);
        for (int trial = 0; trial < 25; trial++) {
            Grid grid = Cells.random(Grid.torus(150 + 17 * (trial % 4), 128), 0, 1)
                    .withEdges(edges)
                    .grid();
            double period = 128 / (4 + trial * random.nextDouble() / 2);
            double angle = trial % 3 == 0 ? 0 : Math.PI * random.nextDouble();
            double phase = random.nextDouble();
            double duty = 0.1 + 0.8 * random.nextDouble();
            Field.Rule u = (x, y) -> (x * Math.sin(angle) + y * Math.cos(angle)) / period + phase;
            Field.Rule v = (x, y) -> (x * Math.cos(angle) - y * Math.sin(angle)) / period;
            Cells stripes = Cells.of(grid, (x, y) -> part(u.valueAt(x, y)) < duty);
            Map<String, State> patterns = Map.of(
                    "stripes", stripes,
                    "dots",
                            Cells.of(
                                    grid,
                                    (x, y) -> Math.hypot(part(u.valueAt(x, y)) - 0.5, part(v.valueAt(x, y)) - 0.5)
                                            < 0.12),
                    "staggered dots",
                            Cells.of(
                                    grid,
                                    (x, y) -> Math.hypot(
                                                    part(u.valueAt(x, y)) - 0.5,
                                                    part(v.valueAt(x, y) * Math.sqrt(0.75)
                                                                    + Math.floor(u.valueAt(x, y)) / 2)
                                                            - 0.5)
                                            < 0.15),
                    "a ramp", Field.of(grid, (x, y) -> Math.sin(2 * Math.PI * u.valueAt(x, y)) + x / 25.0));
            patterns.forEach((name, pattern) -> assertThat(Measure.wavelength(pattern))
                    .as("%s on %s", name, grid)
                    .isCloseTo(period, withinPercentage(2)));
            double turn = Measure.direction(patterns.get("a ramp")) - Math.toDegrees(angle);
            assertThat(Math.IEEEremainder(turn, 180)).isCloseTo(0, within(1.5));
        }
    }

    @Test
    void smallDotsThatKeepTheirDistanceHaveItAsWavelength() {
        Sites sites = Repulsion.of(1)
                .run(Sites.random(Grid.torus(256, 256), 85, 1), 100)
                .last();
        Cells dots = Cells.random(sites.grid(), 0, 1);
        for (int site = 1; site <= 85; site++) {
            dots = dots.painted((int) sites.x(site), (int) sites.y(site), circle(2), true);
        }
        // Rows of a hexagonal packing with the same area for each dot.
        assertThat(Measure.wavelength(dots))
                .isCloseTo(Math.sqrt(256 * 256 / 85.0 * Math.sqrt(0.75)), withinPercentage(6));
    }

    @Test
    void unevenCoverOrLightDoesNotCount() {
        Cells maze = Fur.of(circle(3), circle(6), 0.35)
                .run(Cells.random(Grid.torus(200, 200), 0.5, 1), 20)
                .last();
        double wavelength = Measure.wavelength(maze);
        assertThat(Measure.wavelength(Cells.of(
                        maze.grid(), (x, y) -> maze.isOn(x, y) && Math.hypot(x - 90, y - 90) < 50)))
                .isCloseTo(wavelength, withinPercentage(4));
        assertThat(Measure.wavelength(Field.of(maze.grid(), (x, y) -> (maze.isOn(x, y) ? 1 : 0) + x / 200.0)))
                .isCloseTo(wavelength, withinPercentage(4));
    }

    @Test
    void noiseAndStrayMarksAreNoPattern() {
        for (int seed = 1; seed <= 20; seed++) {
            Grid grid = seed % 2 == 0 ? Grid.torus(12 + 5 * seed, 40) : Grid.walled(61, 12 + 5 * seed);
            Cells worm = Cells.of(Grid.torus(64, 64), (x, y) -> x < 15 && y < 15 && (x == 0 || y == 0));
            for (State state : List.of(
                    Cells.random(grid, 0.5, seed),
                    Cells.random(grid, 0.007, seed),
                    Field.random(grid, 0, 1, seed),
                    worm)) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> Measure.wavelength(state))
                        .withMessageStartingWith("There is no pattern here");
                assertThat(Measure.row(state))
                        .containsEntry("wavelength", Double.NaN)
                        .containsEntry("look", "no pattern");
            }
        }
    }

    @Test
    void aNearlyBlankPatternThatIsRegularIsOne() {
        Cells pinpricks = Cells.of(Grid.torus(128, 128), (x, y) -> x % 26 == 3 && y % 26 == 3);
        assertThat(Measure.wavelength(pinpricks)).isCloseTo(26, withinPercentage(2));
        assertThat(Measure.look(pinpricks)).isEqualTo(Look.SPOTS);
    }

    @Test
    void aFewStripesThatEndAtARimHaveTheirPeriod() {
        Grid box = Grid.walled(40, 20);
        for (Body body : List.of(
                Body.outline(Cells.of(box, (x, y) -> true)),
                Body.outline(Cells.of(box, (x, y) -> x + y > 3)),
                Body.cone(40, 4, 4))) {
            for (int phase : new int[] {0, 2, 4}) {
                assertThat(Measure.wavelength(Field.of(body, (x, y, z) -> (x + phase) % 10 < 5 ? 1 : 0)))
                        .as("%s", body)
                        .isCloseTo(10, within(0.25));
            }
        }
    }
}
