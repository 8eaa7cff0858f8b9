package morphogen.space;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Dice;
import morphogen.internal.geometry.Outline;
import morphogen.measure.Measure;
import morphogen.space.internal.LatticeSpace;
import morphogen.space.internal.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeTest {
    private static final Grid GRID = Grid.torus(40, 30);

    static Stream<Lattice> lattices() {
        return Stream.of(GRID, Grid.walled(40, 30)).flatMap(LatticeTest::over);
    }

    private static Stream<Lattice> over(Grid grid) {
        return Stream.of(
                Lattice.square(grid),
                Lattice.rotated(grid, -17),
                Lattice.hexagonal(grid),
                Lattice.random(grid, 1),
                Lattice.evenlySpread(grid, 1));
    }

    private static double distance(Lattice lattice, int cell, double x, double y) {
        double dx = lattice.x(cell) - x;
        double dy = lattice.y(cell) - y;
        Grid grid = lattice.grid();
        return grid.edges() == Edges.WALLS
                ? Math.hypot(dx, dy)
                : Math.hypot(Math.IEEEremainder(dx, grid.width()), Math.IEEEremainder(dy, grid.height()));
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void eachPixelShowsTheCellWithTheNearestCentre(Lattice lattice) {
        Cells cells = Cells.random(lattice, 0.5, 1);
        Picture picture = cells.picture();
        Dice dice = new Dice(1);
        for (int i = 0; i < 300; i++) {
            int column = dice.nextInt(picture.width());
            int row = dice.nextInt(picture.height());
            double x = (column + 0.5) * 40 / picture.width();
            double y = (row + 0.5) * 30 / picture.height();
            int nearest = IntStream.range(0, lattice.size())
                    .boxed()
                    .min(Comparator.comparingDouble(cell -> distance(lattice, cell, x, y)))
                    .orElseThrow();
            assertThat(picture.pixels().getRGB(column, row) == -1).isEqualTo(cells.isOn(nearest));
        }
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void cellsHaveAnAreaOfOneOnAverageAndShareTheirSides(Lattice lattice) {
        assertThat(lattice.size()).isCloseTo(GRID.size(), withinPercentage(3));
        double area = 0;
        for (int cell = 0; cell < lattice.size(); cell++) {
            Outline outline = outline(lattice, cell);
            area += outline.area();
            for (int other : outline.neighbours()) {
                assertThat(outline(lattice, other).neighbours()).contains(cell);
            }
        }
        assertThat(area).isCloseTo(lattice.size(), within(1e-6));
    }

    @Test
    void squaresHaveFourSidesHexagonsSixAndRandomCellsSixOnAverage() {
        assertThat(over(GRID)
                        .map(lattice -> IntStream.range(0, lattice.size())
                                .map(cell -> outline(lattice, cell).neighbours().length)
                                .average()
                                .orElseThrow()))
                .containsExactly(4.0, 4.0, 6.0, 6.0, 6.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 17, 30, 45, 89, 90, 135, -200})
    void aRotatedLatticeIsTurnedByItsAngleAndHasNoSeam(double degrees) {
        for (Grid grid : List.of(Grid.torus(61, 61), Grid.torus(90, 37), Grid.torus(7, 200))) {
            Lattice lattice = Lattice.rotated(grid, degrees);
            for (int cell = 0; cell < lattice.size(); cell++) {
                assertThat(lattice.around(cell, circle(3))).hasSize(29);
            }
            double x = lattice.x(0) + Math.cos(Math.toRadians(degrees));
            double y = lattice.y(0) - Math.sin(Math.toRadians(degrees));
            assertThat(Arrays.stream(lattice.around(0, circle(1)))
                            .mapToDouble(cell -> distance(lattice, cell, x, y))
                            .min()
                            .orElseThrow())
                    .isLessThan(1.0 / Math.min(grid.width(), grid.height()));
        }
    }

    @Test
    void evenlySpreadCellsKeepTheirDistanceAndUniformOnesDoNot() {
        assertThat(crowded(Lattice.evenlySpread(GRID, 2))).isZero();
        // The chance that a disc of radius r holds no other centre is exp(−πr²).
        assertThat(crowded(Lattice.random(GRID, 2))).isCloseTo(1 - Math.exp(-Math.PI * 0.749 * 0.749), within(0.04));
    }

    private static double crowded(Lattice lattice) {
        return IntStream.range(0, lattice.size())
                .map(cell -> lattice.around(cell, circle(0.749)).length > 1 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void theSmallestLatticesWork() {
        for (int seed = 0; seed < 45; seed++) {
            Grid grid = seed % 2 == 0 ? Grid.torus(4, 4 + seed % 3) : Grid.walled(4 + seed % 3, 4);
            for (Lattice lattice : List.of(
                    Lattice.rotated(grid, 2 * seed),
                    Lattice.hexagonal(grid),
                    Lattice.random(grid, seed),
                    Lattice.evenlySpread(grid, seed))) {
                assertThat(lattice.size()).isBetween(12, 30);
                assertThat(Measure.table(Cells.random(lattice, 0.3, seed)).rowCount())
                        .isOne();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void knownStripesAreMeasuredTruly(Lattice lattice) {
        Cells stripes = Cells.of(lattice, cell -> (lattice.x(cell) + lattice.y(cell)) % 10 < 5);
        assertThat(Measure.density(stripes)).isCloseTo(0.5, within(0.04));
        assertThat(Measure.wavelength(stripes)).isCloseTo(10 / Math.sqrt(2), withinPercentage(1.5));
        assertThat(Measure.direction(stripes)).isCloseTo(45, within(1.5));
        Cells discs =
                Cells.of(lattice, cell -> distance(lattice, cell, 0, 15) < 6 || distance(lattice, cell, 20, 15) < 5);
        assertThat(Measure.patchCount(discs)).isEqualTo(2);
        assertThat(Measure.patches(discs).intColumn("size").sum()).isEqualTo(discs.count());
    }

    @Test
    void theSquareLatticeIsEditedAndMeasuredAsTheGridIs() {
        for (Grid grid : List.of(GRID, Grid.walled(40, 30))) {
            Cells plain = Cells.random(grid, 0.4, 3);
            Cells general = Cells.random(Lattice.square(grid), 0.4, 3);
            assertThat(Measure.row(general)).isEqualTo(Measure.row(plain));
            assertThat(general.count(1, 29, circle(4))).isEqualTo(plain.count(1, 29, circle(4)));
            assertThat(general.painted(1, 2, circle(4), true).with(9, 9, false).toText())
                    .isEqualTo(plain.painted(1, 2, circle(4), true)
                            .with(9, 9, false)
                            .toText());
            assertThat(general.withEdges(Edges.WALLS).lattice()).isEqualTo(Lattice.square(Grid.walled(40, 30)));
            assertThat(general).isNotEqualTo(plain);
        }
    }

    @Test
    void savedCellsReadBack(@TempDir Path folder) {
        String csv = folder.resolve("cells.csv").toString();
        Lattice lattice = Lattice.random(GRID, 5);
        Cells cells = Cells.random(lattice, 0.5, 1);
        cells.save(csv);
        assertThat(Cells.read(csv, lattice)).isEqualTo(cells);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.read(csv, Lattice.random(GRID, 6)))
                .withMessageContaining("another lattice");
        String png = folder.resolve("cells.png").toString();
        cells.save(png);
        assertThat(Cells.read(png).differences(cells.onGrid())).isLessThan(GRID.size() / 20);
    }

    @Test
    void sizesPastTheLimitsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lattice.random(Grid.torus(8192, 8192), 1))
                .withMessageContaining("would need 4,480 MB");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lattice.hexagonal(Grid.torus(3, 9)))
                .withMessageContaining("at least 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.random(GRID, 0.5, 1).on(Lattice.hexagonal(Grid.torus(9, 9))))
                .withMessageContaining("sizes must be equal");
    }

    private static Outline outline(Lattice lattice, int cell) {
        return ((LatticeSpace) Space.of(lattice)).outline(cell);
    }
}
