package morphogen.measure;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.util.List;
import morphogen.Reference;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Animal;
import morphogen.automata.Automaton;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.internal.Workers;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.DoubleColumn;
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
                .withMessageContaining("needs 1,280 MB");
    }

    @Test
    void theTableHoldsTheSameNumbers() {
        Table row = Measure.table("discs", DISCS);
        assertThat(row.doubleColumn("wavelength").get(0)).isEqualTo(Measure.wavelength(DISCS));
        assertThat(row.doubleColumn("width").get(0)).isEqualTo(Measure.width(DISCS));
        assertThat(row.doubleColumn("patch size").get(0)).isEqualTo(DISCS.count() / 24.0);
        assertThat(row.doubleColumn("correlation length").get(0)).isBetween(5.0, 10.0);
    }

    /** The fingerprints are those that version 0.1.0 gave, and so those in stored notebooks. */
    @ParameterizedTest
    @CsvSource({
        "fur-b, TORUS, 21a0382f6f557757, 21fdf0a44739bfc2",
        "fur-b, WALLS, 58076bb07b75c9b3, 0c3bd3596e5ee0b4",
        "fur-c, TORUS, 2593880b0b3567bd, 769fcdc164e007c0",
        "fur-c, WALLS, c24b5a02f45f03ab, fb15195477e05265",
        "fur-d, TORUS, 92cd896ae7231ac4, e197db9cff174f3a",
        "fur-d, WALLS, e1fc8dcaff2f332c, 7cb57132107435d7",
        "fur-wide, TORUS, 1ff25536c8071ba1, 1a353248a2e7cc15",
        "fur-wide, WALLS, 5564f0a4ef2e4113, 092041d135fc41d3",
        "activator-first, TORUS, 8cf1c0032b2c85d0, b84a95b96eabdd27",
        "activator-first, WALLS, f6a7b2cea52d5f5c, dd9e6fd8488fcaf8",
        "activator-fish, TORUS, 96bff1d120676524, c02bcfd1b4d78b2e",
        "activator-fish, WALLS, 39eefea7173ccbbd, b152ff32a8540400",
        "concentration-round, TORUS, 7719a1ae34b04fe4, 4223979ba4ce242d",
        "concentration-round, WALLS, 80f512f1c6bf116d, 3701025b2e050817",
        "concentration-turned, TORUS, 7a2e661cd8f76d2e, dbe3c8aba3b8d9b7",
        "concentration-turned, WALLS, 072b708c43b3b6d3, e6afc1beea5c5ca7",
        "gray-scott-f055-k062, TORUS, 64f957ca5e505a1a, 14c6512767f63695",
        "gray-scott-f055-k062, WALLS, 97275976823c8be8, bdfb2436f9381593",
        "gray-scott-f026-k053, TORUS, 9d925905fc51ab76, 66688780c4f64070",
        "gray-scott-f026-k053, WALLS, 23f0dac443ceffbe, 7a9c8c47bfa1c5ed"
    })
    void ordinaryCoatsKeepTheirBits(String name, Edges edges, String table, String correlation) {
        State state = name.startsWith("gray")
                ? Field.read(Reference.file(name)).withEdges(edges)
                : Reference.cells(name).withEdges(edges);
        assertThat(TableRecipes.data(Measure.table(state))).isEqualTo(table);
        assertThat(TableRecipes.data(Measure.correlation(state))).isEqualTo(correlation);
    }

    @Test
    void aMatchGetsTheSameMeasuresAsTheTable() {
        Cells coat = Animal.ZEBRA.coat(Grid.torus(80, 60), 1);
        assertThat(Measure.marks(coat))
                .contains(new Measure.Marks(
                        Measure.wavelength(coat),
                        Measure.direction(coat),
                        Measure.alignment(coat),
                        Measure.widthSpread(coat) / Measure.width(coat)));
        assertThat(Measure.marks(Cells.random(coat.grid(), 0.5, 1))).isEmpty();
        assertThat(Measure.marks(Cells.random(coat.grid(), 0, 1))).isEmpty();
    }

    @Test
    void aMeasureBelongsToItsOwnStateAsThatIsNow() {
        Grid grid = Grid.torus(60, 60);
        int[] period = {0};
        State changing = new State() {
            @Override
            public Grid grid() {
                return grid;
            }

            @Override
            public Field field() {
                return Field.of(grid, (x, y) -> x % period[0] < period[0] / 2 ? 1 : 0);
            }
        };
        for (boolean ownKind : new boolean[] {true, false}) {
            for (int length : new int[] {10, 20, 12}) {
                period[0] = length;
                State stripes = ownKind ? changing : changing.field();
                assertThat(Measure.wavelength(stripes)).isCloseTo(length, withinPercentage(2));
                assertThat(Measure.direction(stripes)).isCloseTo(90, within(1e-6));
                assertThat(Measure.width(stripes)).isCloseTo(length / 2.0, within(1e-6));
                assertThat(Measure.widthSpread(stripes)).isCloseTo(0, within(1e-6));
            }
        }
    }

    @Test
    void theNumberOfThreadsChangesNothing() {
        Cells coat = Animal.CHEETAH.coat(Grid.torus(400, 300), 1);
        assertThat(Workers.withThreads(3, () -> Measure.row(coat)))
                .isEqualTo(Workers.withThreads(1, () -> Measure.row(coat)));
    }

    @ParameterizedTest
    @CsvSource({"1, 3", "1, 1e6", "2, -50"})
    void aHotPixelIsLeftOut(int side, double value) {
        Field.Rule spots = (x, y) -> Math.pow(Math.sin(Math.PI * x / 16) * Math.sin(Math.PI * y / 16), 2);
        Field field = Field.of(Grid.torus(64, 64), (x, y) -> x < side && y < side ? value : spots.valueAt(x, y));
        assertThat(Measure.patchCount(field)).isEqualTo(16);
        assertThat(Measure.density(field)).isEqualTo(Measure.density(Field.of(field.grid(), spots)));
        assertThat(Measure.wavelength(field)).isCloseTo(16, withinPercentage(2));
    }

    @Test
    void aSmallPeakThatIsAllThereIsStays() {
        Field noise = Field.random(Grid.torus(64, 64), 0, 0.01, 1);
        assertThat(Measure.patchCount(noise.painted(9, 9, square(0), 1))).isEqualTo(1);
        Field peak = Field.of(noise.grid(), (x, y) -> Math.exp(-Math.pow(Math.hypot(x - 9, y - 9), 2)));
        assertThat(Measure.patches(peak).intColumn("size").asList()).containsExactly(1);
    }

    @Test
    void entropyIsThatOfACoinWithTheDensity() {
        assertThat(Measure.entropy(Cells.parse("#.\n.#"))).isEqualTo(1);
        assertThat(Measure.entropy(Cells.parse("##"))).isZero();
        assertThat(Measure.entropy(Cells.parse("#..."))).isCloseTo(2 - 0.75 * Math.log(3) / Math.log(2), within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Edges.class)
    void mutualInformationIsThatOfTheCountedPairs(Edges edges) {
        Cells cells = Reference.cells("activator-saved").withEdges(edges);
        Table table = Measure.mutualInformation(cells);
        assertThat(table.doubleColumn(1).get(0)).isCloseTo(Measure.entropy(cells), within(1e-12));
        for (int distance : new int[] {1, 4, 26}) {
            double[][] pairs = new double[2][2];
            for (int dy = -26; dy <= 26; dy++) {
                for (int dx = -26; dx <= 26; dx++) {
                    for (int i = 0; Math.round(Math.hypot(dx, dy)) == distance && i < 97 * 53; i++) {
                        int x = i % 97 + dx;
                        int y = i / 97 + dy;
                        if (edges == Edges.TORUS || (x >= 0 && x < 97 && y >= 0 && y < 53)) {
                            pairs[cells.isOn(i) ? 1 : 0][cells.isOn(x, y) ? 1 : 0]++;
                        }
                    }
                }
            }
            double all = pairs[0][0] + pairs[0][1] + pairs[1][0] + pairs[1][1];
            double bits = 0;
            for (int i = 0; i < 4; i++) {
                double[] row = pairs[i / 2];
                double apart = (row[0] + row[1]) * (pairs[0][i % 2] + pairs[1][i % 2]) / all;
                bits += row[i % 2] / all * Math.log(row[i % 2] / apart) / Math.log(2);
            }
            assertThat(table.doubleColumn("mutual information").get(distance)).isCloseTo(bits, within(1e-12));
        }
    }

    @Test
    void theGainPeaksAtThePredictedWavelength() {
        for (Automaton model : List.of(
                Fur.of(circle(3), circle(6), 0.35),
                Concentration.of(ellipse(1.5, 3), ellipse(6, 3)).rotated(30),
                ActivatorInhibitor.of(square(0), square(1), 1, -1, 0))) {
            Table gain = Measure.gain(model).sortDescendingOn("gain");
            assertThat(gain.doubleColumn("wavelength").get(0)).isCloseTo(model.predictedWavelength(), within(1e-9));
        }
        // A cell and its ring of eight: along an axis, the ring sums to 3 (1 + 2 cos k) - 1.
        Table ring = Measure.gain(ActivatorInhibitor.of(square(0), square(1), 1, -1, 0));
        DoubleColumn wavelengths = ring.doubleColumn("wavelength");
        assertThat(ring.where(wavelengths.isEqualTo(2)).doubleColumn("gain").asList())
                .singleElement(as(DOUBLE))
                .isCloseTo(5, within(1e-9));
    }
}
