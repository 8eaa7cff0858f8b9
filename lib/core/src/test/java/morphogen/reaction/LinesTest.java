package morphogen.reaction;

import static morphogen.reaction.SolverTest.even;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.measure.Look;
import morphogen.measure.Measure;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.view.Chart;
import morphogen.view.Charts;
import morphogen.view.Movie;
import morphogen.view.internal.Figure;
import morphogen.view.internal.Profile;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The classic results on a line and in one cell, and the pictures of them. */
class LinesTest {
    private static final Equations NERVE =
            Equations.of("du/dt = u - u^3/3 - v + 0.5", "dv/dt = 0.08*(u + 0.7 - 0.8*v)");
    private static final Chemicals RESTING = even(Grid.torus(1, 1), 0, 0);

    @Test
    void aFisherFrontRunsAtTwiceTheRootOfItsRates() {
        Grid line = Grid.walled(1200, 1);
        Run<Chemicals> run = Equations.of("du/dt = 2*lap(u) + 0.5*u*(1 - u)")
                .withSpacing(0.5)
                .withRungeKutta()
                .withTimeStep(0.05)
                .runUntil(Chemicals.of("u", Field.of(line, (x, y) -> x < 5 ? 1 : 0)), 280);
        double[] burnt = run.series(40, state -> 600 * state.a().mean())
                .doubleColumn("value")
                .asDoubleArray();
        assertThat((burnt[7] - burnt[6]) / 40).isCloseTo(2 * Math.sqrt(0.5 * 2), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.04, 0.16})
    void swiftHohenbergsAmplitudeGrowsWithTheRootOfItsDrive(double r) {
        Grid ring = Grid.torus(24, 1);
        Field end = Equations.preset("swift-hohenberg")
                .with("r", r)
                .withSpacing(2 * Math.PI / 24)
                .withTolerance(1e-5)
                .withTimeStep(8 / r)
                .step(Chemicals.of("u", Field.of(ring, (x, y) -> 0.1 * Math.cos(2 * Math.PI * x / 24))))
                .a();
        assertThat(end.max()).isCloseTo(Math.sqrt(4 * r / 3), withinPercentage(1));
    }

    /** After Crampin, Gaffney and Maini, "Reaction and Diffusion on Growing Domains". Growth dilutes both chemicals. */
    @Test
    void onAGrowingLineThePeaksDouble() {
        Equations model = Equations.of(
                        "du/dt = lap(u) + 0.1 - u + u^2*v - g*u", "dv/dt = 100*lap(v) + 0.9 - u^2*v - g*v")
                .with("g", Math.log(1.02) / 20)
                .withSpacing(0.5)
                .withTolerance(1e-3)
                .withTimeStep(20);
        Chemicals start =
                model.runUntil(model.start(Grid.walled(40, 1), 0.01, 1), 200).last();
        Run<Chemicals> run = model.growing(1.02, 1).runUntil(start, 2400);
        assertThat(run.frames().values().stream()
                        .map(state -> (int) IntStream.range(1, state.grid().width())
                                .filter(x ->
                                        state.a().get(x - 1, 0) > 1 != state.a().get(x, 0) > 1)
                                .count())
                        .distinct())
                .containsExactly(2, 4, 8, 16);
        Field widening = run.kymograph(121);
        assertThat(widening.grid()).isEqualTo(Grid.walled((int) Math.round(40 * Math.pow(1.02, 120)), 121));
        assertThat(widening.get(39, 0)).isEqualTo(start.a().get(39, 0));
        assertThat(widening.get(40, 0)).isEqualTo(widening.min());
        assertThat(Measure.table(run.last()).intColumn("peaks").get(0)).isBetween(8, 9);
        assertThat(Measure.look(run.last())).isEqualTo(Look.STRIPES);
    }

    @Test
    void aLimitCycleHasThePeriodThatAnotherIntegratorFinds() {
        Run<Chemicals> run = NERVE.withTolerance(1e-7).runUntil(RESTING, 200);
        Table trace = run.series(0.1, state -> state.get("u").get(0, 0));
        assertThat(trace.columnNames()).containsExactly("time", "value");
        assertThat(trace.doubleColumn("time").get(3)).isEqualTo(0.3);
        double[] u = trace.doubleColumn("value").asDoubleArray();
        double[] rises = IntStream.range(1, u.length)
                .filter(i -> u[i - 1] < 0 && u[i] >= 0)
                .mapToDouble(i -> 0.1 * (i - u[i] / (u[i] - u[i - 1])))
                .toArray();
        double period = rises[rises.length - 1] - rises[rises.length - 2];
        UnaryOperator<double[]> rates =
                y -> new double[] {y[0] - y[0] * y[0] * y[0] / 3 - y[1] + 0.5, 0.08 * (y[0] + 0.7 - 0.8 * y[1])};
        double[] onCycle = SolverTest.integrated(rates, new double[2], rises[rises.length - 2]);
        assertThat(onCycle[0]).isCloseTo(0, within(1e-3));
        assertThat(SolverTest.integrated(rates, onCycle, period)).containsExactly(onCycle, within(1e-3));
        assertThat(run.atTime(42.5).a().mean()).isEqualTo(u[425]);
    }

    @Test
    void aTableSaysWhenItsRowsHideSwings() {
        Equations model = NERVE.withTolerance(1e-4);
        Table far = model.runUntil(RESTING, 4000).table();
        assertThat(far.rowCount()).isEqualTo(101);
        assertThat(far.name()).contains("too far apart", "series");
        assertThat(((TextTitle) Charts.line(far, "step", "meanU").getSubtitle(0)).getText())
                .isEqualTo(far.name());
        Table close = model.runUntil(RESTING, 100).table();
        assertThat(close.name()).isEmpty();
        assertThat(Charts.line(close, "step", "meanU").getSubtitleCount()).isZero();
    }

    @Test
    void aRunOfOneCellShowsAsAChartAndKeepsItsFingerprint() {
        Run<Chemicals> run = NERVE.withTolerance(1e-4).runUntil(RESTING, 100);
        Figure figure = Figure.charted(run).orElseThrow();
        assertThat(figure.height()).isEqualTo(380);
        assertThat(figure.picture().contents())
                .isEqualTo(Movie.of(run).still().picture().contents());
        assertThat(Figure.charted(NERVE.run(NERVE.start(Grid.torus(2, 2), 0.1, 1), 5)))
                .isEmpty();
    }

    @Test
    void aSeriesCostsOnePassAndAnAutomatonsTimeIsItsStep() {
        int[] calls = {0};
        Model<Cells> shift = cells -> {
            calls[0]++;
            return Cells.of(cells.grid(), (x, y) -> cells.isOn(x - 1, y));
        };
        Run<Cells> run = shift.run(Cells.of(Grid.torus(50, 1), (x, y) -> x == 0), 1000);
        calls[0] = 0;
        Table table = run.series(1, cells -> Map.of("at 7", cells.isOn(7) ? 1 : 0, "on", cells.count()));
        assertThat(calls[0]).isLessThanOrEqualTo(1000);
        assertThat(table.columnNames()).containsExactly("time", "at 7", "on");
        assertThat(table.intColumn("at 7").sum()).isEqualTo(20);
        assertThat(run.atTime(13.9)).isEqualTo(run.at(13));
        assertThat(run.kymograph(1001).get(13, 63)).isEqualTo(1);
        assertThatIllegalArgumentException().isThrownBy(() -> run.atTime(1001)).withMessageContaining("from 0 to 1000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run.series(1e-6, Cells::count))
                .withMessageContaining("the limit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run.series(1, cells -> cells))
                .withMessageContaining("a number or a map");
    }

    @Test
    void chemicalsHaveStatesBetweenTheirSteps() {
        Run<Field> run = Diffusion.of(1).run(Field.random(Grid.torus(5, 5), 0, 1, 1), 4);
        assertThat(run.atTime(0.6).get(1, 1))
                .isCloseTo(0.6 * run.at(2).get(1, 1) + 0.4 * run.at(3).get(1, 1), within(1e-12));
        assertThatIllegalArgumentException().isThrownBy(() -> run.kymograph(9)).withMessageContaining("needs a line");
    }

    @Test
    void chartsOfALineHaveTheEquationsUnits() {
        Equations model = Equations.preset("schnakenberg").withSpacing(0.5).withTimeStep(0.002);
        Run<Chemicals> run = model.runUntil(even(Grid.walled(30, 1), 1, 2), 0.8);
        XYPlot profile = Charts.profile(run.last()).getXYPlot();
        assertThat(profile.getSeriesCount()).isEqualTo(2);
        assertThat(profile.getDataset().getXValue(1, 29)).isEqualTo(14.75);
        assertThat(profile.getDataset().getYValue(1, 29))
                .isEqualTo(run.last().b().get(29, 0));
        assertThat(Charts.profile(run.last().get("v"))
                        .getXYPlot()
                        .getDomainAxis()
                        .getUpperBound())
                .isEqualTo(15);
        Chart kymograph = Charts.kymograph(run);
        assertThat(kymograph.getXYPlot().getDomainAxis().getUpperBound()).isEqualTo(15);
        assertThat(kymograph.getXYPlot().getRangeAxis().getUpperBound()).isCloseTo(0.8, within(0.002));
        assertThat(kymograph.getXYPlot().getRangeAxis().isInverted()).isTrue();
        assertThat(kymograph.recipe().isComplete()).isTrue();
        assertThat(Figure.of(run.last()).height()).isEqualTo(380);
        assertThat(Figure.charted(run).orElseThrow().picture().contents())
                .isEqualTo(Movie.of(run).still().picture().contents());
    }

    @Test
    void aPhasePlaneHasTrueNullclinesAndMarksItsSteadyStates() {
        XYDataset data = Charts.phasePlane(NERVE, NERVE.withTolerance(1e-4).runUntil(RESTING, 80))
                .getXYPlot()
                .getDataset();
        assertThat(IntStream.range(0, data.getSeriesCount())
                        .mapToObj(i -> data.getSeriesKey(i).toString()))
                .containsExactly(
                        "du/dt = 0", "dv/dt = 0", "the run", "its start", "direction", "unstable steady state");
        assertThat(data.getItemCount(0)).isGreaterThan(300);
        for (int i = 0; i < data.getItemCount(0); i += 3) {
            double u = data.getXValue(0, i);
            assertThat(data.getYValue(0, i)).isCloseTo(u - u * u * u / 3 + 0.5, within(1e-3));
        }
        XYDataset bistable = Charts.phasePlane(Equations.of("du/dt = u - u^3", "dv/dt = -v"))
                .getXYPlot()
                .getDataset();
        assertThat(bistable.getSeriesKey(3).toString() + ", " + bistable.getItemCount(4) + " "
                        + bistable.getSeriesKey(4))
                .isEqualTo("saddle point, 2 stable steady state");
        Table loop = Table.create("", DoubleColumn.create("x", 1.0, 3, 2), DoubleColumn.create("y", 5.0, 6, 7));
        assertThat(Charts.path(loop, "x", "y").getXYPlot().getDataset().getXValue(0, 1))
                .isEqualTo(3);
    }

    @Test
    void aRingHasTheSamePeaksWhereverItIsCut() {
        for (int shift = 0; shift < 20; shift++) {
            int by = shift;
            Field waves = Field.of(Grid.torus(60, 1), (x, y) -> Math.cos(2 * Math.PI * (x + by) / 20) + 0.02 * (x % 2));
            assertThat(Measure.table(waves).intColumn("peaks").get(0)).isEqualTo(3);
        }
    }

    /** A brush on a live profile relies on the line spanning the picture's whole width. */
    @Test
    void aLiveProfileShowsAPeakAtItsPlace() {
        Field spike = Field.of(Grid.walled(20, 1), (x, y) -> x == 14 ? 1 : 0);
        var image = Profile.of(spike).sketch("a spike", spike.recipe()).toImage();
        int[] coloured = IntStream.range(0, image.getWidth())
                .filter(x -> {
                    int rgb = image.getRGB(x, image.getHeight() / 4);
                    return (rgb & 255) - ((rgb >> 16) & 255) > 60;
                })
                .toArray();
        assertThat(coloured).isNotEmpty();
        assertThat(IntStream.of(coloured).average().orElseThrow() / image.getWidth())
                .isCloseTo(14.5 / 20, within(0.01));
    }
}
