package morphogen.reaction;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import morphogen.Reference;
import morphogen.internal.Workers;
import morphogen.reaction.internal.stencil.Step;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrayScottTest {
    private static final GrayScott TIGER = GrayScott.of(0.055, 0.062);

    @ParameterizedTest
    @CsvSource({
        "f055-k062, 0.055, 0.062, 0.201446274",
        "f018-k051, 0.018, 0.051, 0.085438732",
        "f026-k053, 0.026, 0.053, 0.190783224",
        "f055-k063, 0.055, 0.063, 0.120869853"
    })
    void matchesTheReference(String name, double f, double k, double mean) {
        Run<Chemicals> run = GrayScott.of(f, k).withTimeStep(0.25).run(GrayScott.tigerStart(), 20_000);
        assertClose(run.last().b(), Field.read(Reference.file("gray-scott-" + name)), 1e-6);
        assertThat(run.last().b().mean()).isCloseTo(mean, within(1e-8));
        assertThat(run.table().columnNames()).containsExactly("step", "meanA", "meanB", "changed");
        assertThat(run.table().rowCount()).isEqualTo(101);
        assertThat(run.remark()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 9", "2, 3", "7, 1", "9, 5", "17, 67", "129, 131", "263, 35", "31, 261"})
    void everyPathGivesTheSameBitsAndFollowsTheEquation(int width, int height) {
        GrayScott fixed = GrayScott.of(0.03, 0.06).withDa(0.9).withDb(0.3).withTimeStep(0.7);
        for (Edges edges : Edges.values()) {
            for (GrayScott model : new GrayScott[] {fixed, GrayScott.map(0.01, 0.09, 0.04, 0.07)}) {
                Chemicals start = noise(Raw.grid(width, height, edges));
                Chemicals stepped = start;
                Chemicals literal = start;
                for (int step = 0; step < 53; step++) {
                    stepped = model.step(stepped);
                    literal = literalStep(model, literal);
                }
                assertClose(stepped.a(), literal.a(), 1e-12);
                assertClose(stepped.b(), literal.b(), 1e-12);
                for (int threads = 1; threads <= 5; threads++) {
                    for (Step.Form form : Step.Form.values()) {
                        Chemicals end =
                                Workers.withThreads(threads, () -> form.use(() -> Models.advance(model, start, 53)));
                        assertThat(end).isEqualTo(stepped);
                    }
                }
            }
        }
    }

    /** With a tile per thread and rounds of 8 or 16 steps, tiles stay in their buffers until they run out of room. */
    @ParameterizedTest
    @CsvSource({"128, 128, 1024", "67, 131, 512", "127, 67, 509", "201, 66, 512"})
    void tilesThatStayBetweenRoundsGiveTheBitsOfSingleSteps(int width, int height, int steps) {
        for (Edges edges : Edges.values()) {
            Chemicals start = GrayScott.spots(Raw.grid(width, height, edges), 40, 1);
            Chemicals stepped = start;
            for (int step = 0; step < steps; step++) {
                stepped = TIGER.step(stepped);
            }
            for (int threads = 1; threads <= 5; threads++) {
                for (Step.Form form : Step.Form.values()) {
                    assertThat(Workers.withThreads(threads, () -> form.use(() -> Models.advance(TIGER, start, steps))))
                            .isEqualTo(stepped);
                }
            }
        }
    }

    @Test
    void aWithoutBStaysExactlyOne() {
        Random random = new Random(1);
        Chemicals rest = GrayScott.spots(Grid.torus(3, 3), 0, 1);
        for (int i = 0; i < 2000; i++) {
            GrayScott model = GrayScott.of(random.nextDouble() * 0.2, 0.06)
                    .withDa(random.nextDouble())
                    .withTimeStep(0.01 + random.nextDouble());
            assertThat(model.step(rest)).as("%s", model).isEqualTo(rest);
        }
    }

    @Test
    void aFadingBNeverBecomesSubnormal() {
        GrayScott deadly = GrayScott.of(0.1, 0.4).withTimeStep(1);
        Chemicals start = GrayScott.spots(Grid.torus(21, 19), 1, 1);
        Run<Chemicals> run = deadly.run(start, 1200);
        for (Chemicals frame : run.frames().values()) {
            assertThat(Raw.values(frame.b())).satisfies(values -> {
                for (double b : values) {
                    assertThat(b == 0 || Math.abs(b * b * b) >= Double.MIN_NORMAL)
                            .isTrue();
                }
            });
        }
        assertThat(run.last().b().max()).isLessThan(1e-90);
        assertThat(Step.Form.PLAIN.use(() -> Models.advance(deadly, start, 330)))
                .isEqualTo(Step.Form.VECTOR.use(() -> Models.advance(deadly, start, 330)));
    }

    @Test
    void aTimeStepPastTheLimitIsRefusedWithTheLimit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TIGER.withTimeStep(1.25))
                .withMessageContainingAll("dt is 1.25", "at most 1.208");
        assertThat(TIGER.withTimeStep(1.208).timeStep()).isEqualTo(1.208);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TIGER.withDb(10).run(GrayScott.tigerStart(), 1))
                .withMessageContaining("at most 0.124");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrayScott.map(0, 1, 0, 0).withTimeStep(1).step(GrayScott.tigerStart()))
                .withMessageContaining("at most 0.77");
    }

    @Test
    void aRunSaysWhenBDiedOutAndBlamesDtOnlyNearTheLimit() {
        Chemicals start = GrayScott.tigerStart();
        assertThat(TIGER.withTimeStep(1.1).run(start, 2000).remark()).isEmpty();
        assertThat(TIGER.withTimeStep(1.2).run(start, 2000).toString()).contains("B died out", "dt is 1.2", "1.208");
        assertThat(TIGER.withK(0.08).run(start, 4000).remark().orElseThrow())
                .contains("B died out")
                .doesNotContain("dt");
        assertThat(TIGER.run(GrayScott.spots(Grid.torus(9, 9), 0, 1), 5)
                        .remark()
                        .orElseThrow())
                .contains("no B");
    }

    @Test
    void aRunThatLeavesTheFiniteNumbersNamesTheStep() {
        Chemicals start = GrayScott.start(Field.uniform(Grid.torus(5, 5), 9));
        int step = 0;
        for (double a = 1, b = 9; Double.isFinite(a) && Double.isFinite(b); step++) {
            double reacted = a * b * b;
            a += (0.055 * (1 - a) - reacted) * 0.25;
            b += (reacted - 0.117 * b) * 0.25;
        }
        for (int every : new int[] {1, 4, 100}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> TIGER.run(start, 100, every))
                    .withMessageStartingWith("At step " + step + ", a concentration is no longer a finite number");
        }
    }

    @Test
    void anInterruptStopsALongStretch() {
        CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(Thread.currentThread()::interrupt);
        try {
            assertThatThrownBy(() ->
                            Workers.withThreads(3, () -> Models.advance(TIGER, GrayScott.tigerStart(), 5_000_000)))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void recipesAreTheCodeThatWasTyped() {
        assertThat(TIGER.withTimeStep(1).withDb(0.35).withF(0.03).withK(0.06).withDa(0.7))
                .hasToString("GrayScott.of(0.03, 0.06).withDa(0.7).withDb(0.35).withTimeStep(1)");
        Chemicals start = GrayScott.spots(Grid.walled(20, 10), 2, 7).painted(3, 4, circle(2));
        assertThat(GrayScott.map(0, 0.1, 0.04, 0.07)
                        .withK(0.05)
                        .run(start, 30)
                        .last()
                        .b()
                        .recipe())
                .hasToString(
                        "GrayScott.map(0, 0.1, 0.04, 0.07).withK(0.05).run(GrayScott.spots(Grid.walled(20, 10), 2, 7)"
                                + ".painted(3, 4, circle(2)), 30).last().b()");
        assertThat(GrayScott.of((x, y) -> x, (x, y) -> y).recipe().isComplete()).isFalse();
    }

    @Test
    void theMapHasFRisingUpwardsAndKToTheRight() {
        GrayScott map = GrayScott.map(0.01, 0.09, 0.04, 0.07);
        assertThat(new double[] {map.fAt(0, 1), map.fAt(0, 0), map.kAt(0, 0), map.kAt(1, 0)})
                .containsExactly(new double[] {0.01, 0.09, 0.04, 0.07}, within(1e-15));
        Chemicals start = noise(Grid.torus(13, 11));
        assertThat(GrayScott.of((x, y) -> 0.055, (x, y) -> 0.062).run(start, 40).last())
                .isEqualTo(TIGER.run(start, 40).last());
    }

    @Test
    void everyPresetKeepsAPatternAlive() {
        GrayScott.presets().forEach((name, model) -> {
            Field b = model.withTimeStep(1)
                    .run(GrayScott.tigerStart(), 4000)
                    .last()
                    .b();
            assertThat(b.max() - b.min()).as(name).isGreaterThan(0.1);
        });
        assertThat(GrayScott.preset("Tiger")).hasToString(TIGER.toString());
    }

    @Test
    void mistakesGetASentence() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrayScott.preset("zebra"))
                .withMessageContainingAll("zebra", "mitosis");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrayScott.of(Double.NaN, 0.06))
                .withMessageStartingWith("f is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TIGER.withTimeStep(0))
                .withMessageStartingWith("dt is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrayScott.map(0, 1, 0, 1).f())
                .withMessageContaining("fAt(x, y)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GrayScott.of((x, y) -> 0, (x, y) -> -1).step(GrayScott.tigerStart()))
                .withMessageStartingWith("k is -1 in the cell (0, 0)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Chemicals.of(Field.uniform(Grid.torus(2, 2), 1), Field.uniform(Grid.torus(3, 2), 1)))
                .withMessageContaining("share a grid");
    }

    static Chemicals noise(Grid grid) {
        return Chemicals.of(Field.random(grid, 0, 1, 1), Field.random(grid, 0, 0.6, 2));
    }

    static void assertClose(Field actual, Field expected, double tolerance) {
        assertThat(actual.grid()).isEqualTo(expected.grid());
        assertThat(Field.of(actual.grid(), (x, y) -> Math.abs(actual.get(x, y) - expected.get(x, y)))
                        .max())
                .isLessThan(tolerance);
    }

    static double laplacian(Field c, int x, int y) {
        return -c.get(x, y)
                + 0.2 * (c.get(x - 1, y) + c.get(x + 1, y) + c.get(x, y - 1) + c.get(x, y + 1))
                + 0.05 * (c.get(x - 1, y - 1) + c.get(x + 1, y - 1) + c.get(x - 1, y + 1) + c.get(x + 1, y + 1));
    }

    private static Chemicals literalStep(GrayScott model, Chemicals state) {
        Grid grid = state.grid();
        Field a = state.a();
        Field b = state.b();
        Field f = Field.of(grid, (x, y) -> model.fAt((x + 0.5) / grid.width(), (y + 0.5) / grid.height()));
        Field k = Field.of(grid, (x, y) -> model.kAt((x + 0.5) / grid.width(), (y + 0.5) / grid.height()));
        BiFunction<Integer, Integer, double[]> next = (x, y) ->
                model.next(a.get(x, y), b.get(x, y), laplacian(a, x, y), laplacian(b, x, y), f.get(x, y), k.get(x, y));
        return Chemicals.of(
                Field.of(grid, (x, y) -> next.apply(x, y)[0]), Field.of(grid, (x, y) -> next.apply(x, y)[1]));
    }
}
