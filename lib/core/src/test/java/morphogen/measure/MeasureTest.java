package morphogen.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import morphogen.Reference;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class MeasureTest {
    private static final Cells DISCS =
            Cells.of(Grid.torus(120, 80), (x, y) -> Math.hypot((x + 10) % 20 - 10, (y + 10) % 20 - 10) <= 5.2);

    @ParameterizedTest
    @CsvSource({"64, 64, 8, 0", "97, 53, 0, 5", "97, 53, 7, 3", "61, 61, 4, -4", "50, 1, 5, 0"})
    void aPlaneWaveHasItsOwnWavelengthAndDirection(int width, int height, int across, int down) {
        double fx = (double) across / width;
        double fy = (double) down / height;
        Field wave = Field.of(Grid.torus(width, height), (x, y) -> 3 + Math.sin(2 * Math.PI * (fx * x + fy * y)));
        assertThat(Measure.wavelength(wave)).isCloseTo(1 / Math.hypot(fx, fy), within(1e-9));
        assertThat(Measure.alignment(wave)).isCloseTo(1, within(1e-9));
        // Along a crest, fx·dx + fy·dy = 0, and up on screen is -y.
        double radians = Math.toRadians(Measure.direction(wave));
        assertThat(fx * Math.cos(radians) - fy * Math.sin(radians)).isCloseTo(0, within(1e-9));
    }

    @Test
    void stripesThatRiseToTheRightAreAt45Degrees() {
        Cells rising = Cells.parse("..##\n.##.\n##..\n#..#");
        assertThat(Measure.direction(rising)).isCloseTo(45, within(1e-9));
    }

    @Test
    void wallsDoNotDistortAWaveThatDoesNotFit() {
        double angle = Math.toRadians(20);
        Field wave = Field.of(
                Grid.walled(90, 70),
                (x, y) -> Math.sin((x * Math.sin(angle) + y * Math.cos(angle)) * 2 * Math.PI / 9.3));
        assertThat(Measure.wavelength(wave)).isCloseTo(9.3, withinPercentage(1));
        assertThat(Measure.direction(wave)).isCloseTo(20, within(1.0));
    }

    @Test
    void patchesJoinAcrossATorusButNotAcrossWallsOrCorners() {
        Cells cells = Cells.parse("#...#\n..#..\n...#.\n#....");
        assertThat(Measure.patches(cells).intColumn("size").asList()).containsExactly(3, 1, 1);
        assertThat(Measure.patchCount(cells.withEdges(Edges.WALLS))).isEqualTo(5);
        assertThat(Measure.patchCount(DISCS)).isEqualTo(24);
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "4", "5", "11"})
    void stripesHaveTheirExactWidth(int width) {
        Cells stripes = Cells.of(Grid.torus(60, 31), (x, y) -> (x + 2) % 20 < width);
        assertThat(Measure.width(stripes)).isCloseTo(width, within(1e-6));
        assertThat(Measure.widthSpread(stripes)).isCloseTo(0, within(1e-6));
    }

    @Test
    void mixedWidthsSpread() {
        // Two cells of width 2 and six of width 6: mean 5, variance 3.
        Cells stripes = Cells.of(Grid.torus(20, 40), (x, y) -> y % 20 < 2 || (y % 20 >= 8 && y % 20 < 14));
        assertThat(Measure.width(stripes)).isCloseTo(5, within(1e-6));
        assertThat(Measure.widthSpread(stripes)).isCloseTo(Math.sqrt(3), within(1e-6));
        assertThat(Measure.width(DISCS)).isCloseTo(10.4, within(1.0));
    }

    @Test
    void correlationIsThePlainMeanOverPairs() {
        Cells cells = Reference.cells("fur-wide");
        double mean = cells.density();
        Table table = Measure.correlation(cells);
        for (int distance : new int[] {0, 1, 4, 9}) {
            double sum = 0;
            int pairs = 0;
            for (int dy = -10; dy <= 10; dy++) {
                for (int dx = -10; dx <= 10; dx++) {
                    for (int i = 0; Math.round(Math.hypot(dx, dy)) == distance && i < 97 * 53; i++) {
                        sum += ((cells.isOn(i % 97, i / 97) ? 1 : 0) - mean)
                                * ((cells.isOn(i % 97 + dx, i / 97 + dy) ? 1 : 0) - mean);
                        pairs++;
                    }
                }
            }
            assertThat(table.doubleColumn("correlation").get(distance))
                    .isCloseTo(sum / pairs / (mean * (1 - mean)), within(1e-9));
        }
    }

    @Test
    void theLookIsThePlainWord() {
        assertThat(Measure.look(DISCS)).isEqualTo(Look.SPOTS);
        assertThat(Measure.look(Cells.of(DISCS.grid(), (x, y) -> !DISCS.isOn(x, y))))
                .isEqualTo(Look.HOLES);
        assertThat(Measure.look(Cells.of(DISCS.grid(), (x, y) -> x % 10 < 4))).isEqualTo(Look.STRIPES);
        assertThat(Measure.look(Cells.of(DISCS.grid(), (x, y) -> x < 50))).isEqualTo(Look.STRIPES);
        assertThat(Measure.look(Cells.of(Grid.torus(40, 40), (x, y) -> Math.hypot(x - 20, y - 20) < 6)))
                .isEqualTo(Look.SPOTS);
        assertThat(Measure.look(Reference.cells("fur-b"))).isEqualTo(Look.MAZE);
        assertThat(Measure.look(Reference.cells("fur-c"))).isEqualTo(Look.SPOTS);
        assertThat(Measure.look(Reference.cells("fur-d"))).isEqualTo(Look.STRIPES);
        assertThat(Measure.look(Reference.cells("fur-e"))).isEqualTo(Look.STRIPES);
    }

    @Test
    void aBlankPatternHasNoWavelength() {
        for (var blank :
                new morphogen.space.State[] {Cells.random(DISCS.grid(), 1, 1), Field.random(DISCS.grid(), 0, 1e-12, 1)
                }) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Measure.wavelength(blank))
                    .withMessage("This pattern is blank, so it has no wavelength.");
            Table row = Measure.table(blank);
            assertThat(row.column("wavelength").isMissing(0)).isTrue();
            assertThat(row.getString(0, "look")).isEqualTo("blank");
        }
    }

    /** The tests have a heap of 1 GB, in which each single array would fit. */
    @Test
    void aHugePatternIsRefusedWithAllTheMemoryThatItNeeds() {
        Cells huge = Cells.of(Grid.torus(8192, 4096), (x, y) -> x % 8 < 4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Measure.wavelength(huge))
                .withMessageContaining("needs 1,280 MB");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Measure.table(huge))
                .withMessageContaining("needs 2,816 MB");
    }

    @Test
    void theTableHoldsTheSameNumbers() {
        Table row = Measure.table("discs", DISCS);
        assertThat(row.doubleColumn("wavelength").get(0)).isEqualTo(Measure.wavelength(DISCS));
        assertThat(row.doubleColumn("width").get(0)).isEqualTo(Measure.width(DISCS));
        assertThat(row.doubleColumn("patch size").get(0)).isEqualTo(DISCS.count() / 24.0);
        assertThat(row.doubleColumn("correlation length").get(0)).isBetween(5.0, 10.0);
    }
}
