package morphogen.photo;

import static morphogen.photo.Snapshots.discs;
import static morphogen.photo.Snapshots.stripes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.measure.Look;
import morphogen.measure.Measure;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class MatchTest {
    @TempDir
    Path folder;

    private Photo photo(Snapshots.Coat coat) throws IOException {
        return Snapshots.read(folder, 200, 200, coat).cropped(0, 0, 200, 200);
    }

    private static String note(Match match, String name) {
        Table table = match.table();
        return table.getString(table.stringColumn("name").indexOf(name), "note");
    }

    @Test
    void slantingStripesGetACoatOfTheirSizeCoverAndDirection() throws IOException {
        Photo photo = photo(stripes(20, 35, 0.42));
        Match match = Match.of(photo);
        Cells coat = match.coat(Grid.torus(300, 300), 5);
        assertThat(match.family()).isEqualTo(Match.Family.CONCENTRATION);
        assertThat(Measure.wavelength(coat)).isCloseTo(20, withinPercentage(10));
        assertThat(coat.density()).isCloseTo(0.42, within(0.05));
        assertThat(Measure.direction(coat)).isCloseTo(35, within(10.0));
        assertThat(note(match, "angle")).isEqualTo("narrow range");
        assertThat(Measure.alignment(coat)).as("clean stripes, not worms").isGreaterThan(0.95);
        assertThat(match.toString()).contains("no evidence", "2 pixels wide");
        assertThat(coat).isNotEqualTo(match.coat(Grid.torus(300, 300), 6));
    }

    @Test
    void aMazeThatCurlsAroundPocketsIsNotTakenForRosettes() {
        double[] across = new double[40];
        double[] down = new double[40];
        Arrays.setAll(across, i -> Math.sin(Math.PI * i / 40));
        Arrays.setAll(down, i -> Math.cos(Math.PI * i / 40));
        for (int seed = 1; seed <= 12; seed++) {
            double[] phases = new Random(seed).doubles(40, 0, 2 * Math.PI).toArray();
            Cells maze = Cells.of(Grid.walled(200, 200), (x, y) -> {
                double sum = 0;
                for (int i = 0; i < phases.length; i++) {
                    sum += Math.sin(phases[i] + 0.4 * (x * across[i] + y * down[i]));
                }
                return sum > 1.4;
            });
            assertThat(Traits.of(maze, false).orElseThrow().kind()).isNotEqualTo(Traits.Kind.ROSETTES);
        }
    }

    @Test
    void aFamilyThatCannotMakeThePatternSaysHowPoorItIs() throws IOException {
        Match match = Match.of(photo(stripes(14, 45, 0.5)), Match.Family.GRAY_SCOTT);
        assertThat(match.toString())
                .startsWith("A poor match")
                .containsPattern("differs from the picture in:.*alignment");
        assertThat(match.code()).contains("GrayScott.of(");
        assertThat(match.recipe().toString()).contains("Match.Family.GRAY_SCOTT");
        assertThat(match.coat(Body.sphere(14), 1).density()).isBetween(0.2, 0.8);
    }

    @Test
    void spotsLeaveTheAngleOpenAndTheModelGrowsThemOnAGridOrABody() throws IOException {
        Photo photo = photo(discs(11, 3.6, 0));
        Match match = Match.of(photo, Match.Family.CONCENTRATION, 7);
        Grid grid = Grid.torus(128, 128);
        Cells coat = match.coat(grid, 3);
        double cover = 1 - Math.PI * 3.6 * 3.6 / (11 * 11 * 2 / Math.sqrt(3));
        assertThat(Measure.look(coat)).isEqualTo(Look.HOLES);
        assertThat(coat.density()).isCloseTo(cover, within(0.05));
        assertThat(match.toString()).containsPattern("wide range of values.*angle");
        assertThat(match.model().run(match.start(grid, 3), match.steps()).last())
                .isEqualTo(coat);
        assertThat(match.coat(Body.sphere(20), 1).density()).isCloseTo(cover, within(0.08));
        Cells striped = Cells.of(grid, (x, y) -> x % 16 < 8);
        assertThat(Match.misfit(photo, coat)).isLessThan(1.5);
        assertThat(Match.misfit(photo, striped)).isGreaterThan(3);
    }

    @Test
    void theMeasuresOfShapeAreThoseOfGeometry() {
        Grid grid = Grid.walled(240, 240);
        Snapshots.Coat lines = stripes(20, 30, 0.5);
        Traits striped =
                Traits.of(Cells.of(grid, (x, y) -> lines.at(x, y) == 1), false).orElseThrow();
        assertThat(striped.spots()).isCloseTo(0, within(0.03));
        assertThat(striped.outline()).isCloseTo(2, within(0.1));
        Snapshots.Coat dots = discs(20, 6, 0);
        Traits spotted =
                Traits.of(Cells.of(grid, (x, y) -> dots.at(x, y) == 1), true).orElseThrow();
        assertThat(spotted.spots()).isCloseTo(Math.sqrt(3) / 2, within(0.06));
        assertThat(spotted.rings()).isZero();
        Snapshots.Coat rosettes = discs(24, 9, 5);
        Traits ringed = Traits.of(Cells.of(grid, (x, y) -> rosettes.at(x, y) == 1), true)
                .orElseThrow();
        double ground = 24 * 24 * 2 / Math.sqrt(3) - Math.PI * (81 - 25);
        assertThat(ringed.rings()).isCloseTo(Math.PI * 25 / ground, within(0.04));
    }

    @Test
    void aSearchStopsWhenItIsInterrupted() throws Exception {
        Photo photo = photo(discs(14, 4, 0));
        FutureTask<Match> search = new FutureTask<>(() -> Match.of(photo));
        Thread thread = new Thread(search);
        thread.start();
        while (thread.isAlive() && !Arrays.toString(thread.getStackTrace()).contains("Search.attempt")) {
            Thread.sleep(1);
        }
        thread.interrupt();
        assertThatThrownBy(search::get).hasCauseInstanceOf(CancellationException.class);
    }

    /** A honeycomb of dark plates with bright borders, and with plates so many times as long as wide in x. */
    private static Snapshots.Coat honeycomb(double rows, double border, double stretch) {
        double apart = rows * 2 / Math.sqrt(3);
        return (x, y) -> {
            double[] far = IntStream.range(0, 9)
                    .mapToDouble(i -> {
                        double row = Math.rint(y / rows) + Math.floorDiv(i, 3) - 1;
                        return Math.hypot(
                                Math.IEEEremainder(x / stretch + row * apart / 2, apart) + (i % 3 - 1) * apart,
                                y - row * rows);
                    })
                    .sorted()
                    .toArray();
            return far[1] * far[1] - far[0] * far[0] < border * apart ? 1 : 0;
        };
    }

    @Test
    void aNetGetsOneNetWithItsPlatesOnAGridOrABodyAndOnAnyNumberOfThreads() throws IOException {
        Photo photo = photo(honeycomb(20, 4, 1.5));
        Match match = Workers.withThreads(3, () -> Match.of(photo));
        assertThat(match.family()).isEqualTo(Match.Family.NET);
        Cells coat = match.coat(Grid.torus(300, 300), 1);
        assertThat(Measure.patchCount(coat)).isOne();
        assertThat((double) Measure.patchCount(Cells.of(coat.grid(), (x, y) -> !coat.isOn(x, y))))
                .isCloseTo(300 * 300 / (1.5 * 20 * 20 * 2 / Math.sqrt(3)), withinPercentage(20));
        assertThat(coat.density()).isCloseTo(photo.cells().density(), within(0.04));
        assertThat(new Slopes(coat).alignment()).isGreaterThan(0.2);
        assertThat(Math.IEEEremainder(new Slopes(coat).direction(), 180)).isCloseTo(0, within(10.0));
        assertThat(match.code()).contains("Repulsion.of(", "GrassFire.round()");

        Body ball = Body.sphere(20);
        Cells skin = match.coat(ball, 1);
        assertThat(Measure.patchCount(skin)).isOne();
        assertThat(Measure.patchCount(Cells.of(ball, cell -> !skin.isOn(cell)))).isBetween(10, 14);
        assertThat(skin.recipe().isComplete()).isTrue();
        assertThatThrownBy(() -> match.start(ball, 1)).hasMessageContaining("coat(body, seed)");

        Match alone = Workers.withThreads(1, () -> Match.of(photo));
        assertThat(alone.table().printAll()).isEqualTo(match.table().printAll());
        assertThat(alone.coat(coat.grid(), 1)).isEqualTo(coat);
    }

    @Test
    void steeredStripesTurnAndWidenAsThoseOfAFanDo() throws IOException {
        // The rays leave a point on the left, so their direction passes from 180 to 0.
        Photo photo = photo((x, y) -> Math.sin(70 * Math.atan2(y - 100, x + 110)) > 0 ? 1 : 0);
        Match twin = Match.steered(photo);
        Cells coat = twin.coat(photo.cells().grid(), 2);
        for (int corner = 0; corner < 4; corner++) {
            int left = corner % 2 * 130;
            int top = corner / 2 * 130;
            Cells part = Cells.of(Grid.walled(70, 70), (x, y) -> coat.isOn(left + x, top + y));
            double degrees = -Math.toDegrees(Math.atan2(top - 65, left + 145));
            assertThat(Math.IEEEremainder(Measure.direction(part) - degrees, 180))
                    .isCloseTo(0, within(6.0));
            assertThat(Measure.wavelength(part))
                    .isCloseTo(2 * Math.PI * Math.hypot(top - 65, left + 145) / 70, withinPercentage(25));
        }
        assertThat(twin.toString()).contains("copied from the animal", "Only the stripes are grown");
        assertThat(twin.picture().description()).contains("maps of direction and wavelength");
        assertThat(twin.code()).contains(".scaled(", ".spacings()", ".rotated(", ".directions()");
    }

    @Test
    void aCoatIsJudgedByWhatTheEyeLooksFor() throws IOException {
        Grid grid = Grid.torus(200, 200);
        Function<Snapshots.Coat, Cells> drawn = coat -> Cells.of(grid, (x, y) -> coat.at(x, y) == 1);
        Photo rosettes = photo(discs(30, 11, 7));
        assertThat(rosettes.reading().traits.size()).isCloseTo(30 * 1.1, withinPercentage(10));
        assertThat(Match.misfit(rosettes, drawn.apply(discs(30, 11, 7)))).isLessThan(1);
        assertThat(Match.misfit(rosettes, drawn.apply(discs(18, 7, 4.5)))).isGreaterThan(2);

        assertThat(new MarkShapes(drawn.apply((x, y) -> 1 - discs(20, 5, 0).at(x, y))).dashes())
                .isZero();
        assertThat(new MarkShapes(drawn.apply((x, y) -> x % 20 > 4 && x % 20 < 19 && y % 20 > 14 ? 1 : 0)).dashes())
                .isOne();
    }

    @Test
    void faintSpotsAreTriedInACropWithAWarning() throws IOException {
        Random grain = new Random(1);
        Photo photo = photo((x, y) -> 0.5 + 0.1 * discs(18, 4.5, 0).at(x, y) + 0.1 * grain.nextGaussian());
        assertThat(photo.toString()).contains("faint");
        assertThat(Measure.wavelength(photo.cells())).isCloseTo(18, withinPercentage(10));
        assertThat(Match.of(photo, Match.Family.FUR).toString()).contains("The match is unsure");
    }

    @Test
    void rosettesAreMatchedByRingsAtTheirOwnSpacing() throws IOException {
        Match match = Match.of(photo(discs(30, 11, 7)), Match.Family.ROSETTES);
        Traits coat = Traits.of(match.coat(Grid.torus(300, 300), 2), true).orElseThrow();
        assertThat(coat.kind()).isEqualTo(Traits.Kind.ROSETTES);
        assertThat(coat.size()).isCloseTo(30 * 1.1, withinPercentage(15));
    }
}
