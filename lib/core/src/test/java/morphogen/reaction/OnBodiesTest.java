package morphogen.reaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import morphogen.internal.Workers;
import morphogen.measure.Measure;
import morphogen.reaction.internal.stencil.Step;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnBodiesTest {
    private static final double RADIUS = 20;
    private static final Body SPHERE = Body.sphere(RADIUS);

    /** The part of a field that is a multiple of a shape. */
    private static double amount(Field field, Field shape) {
        return Field.of(field.grid(), (i, row) -> field.get(i, 0) * shape.get(i, 0))
                .mean();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aHarmonicDecaysAtItsRate(int degree) {
        Field harmonic = Field.of(SPHERE, (x, y, z) -> degree == 1 ? z : degree == 2 ? x * y : x * y * z);
        double rate = degree * (degree + 1) / (RADIUS * RADIUS);
        Field typed = Equations.of("du/dt = lap(u)")
                .runUntil(Chemicals.of("u", harmonic), 12)
                .last()
                .a();
        Field builtIn = Diffusion.of(1).withTimeStep(1.25).run(harmonic, 32).last();
        for (Field end : List.of(typed, builtIn)) {
            assertThat(Math.log(amount(harmonic, harmonic) / amount(end, harmonic)) / 12)
                    .isCloseTo(rate, withinPercentage(2));
        }
    }

    @Test
    void diffusionKeepsTheTotalAndTheSignAtTheLongestStep() {
        for (Body body :
                List.of(Body.cone(30, 10, 0), Body.cone(120, 1, 1), Body.cat().withCells(1500))) {
            Field spikes = Field.random(body, 0, 1, 1).above(0.9).field();
            var run = Diffusion.of(1).withTimeStep(1.25).run(spikes, 20, 1);
            assertThat(run.frames().values())
                    .allSatisfy(field -> assertThat(field.min()).isNotNegative());
            assertThat(run.last().mean()).isCloseTo(spikes.mean(), within(1e-13));
            Field typed = Equations.of("du/dt = lap(u)")
                    .withTimeStep(0.375)
                    .step(Chemicals.of("u", spikes))
                    .a();
            assertThat(typed.min()).isNotNegative();
            assertThat(typed.mean()).isCloseTo(spikes.mean(), within(1e-13));
        }
    }

    private static List<Model<Chemicals>> models() {
        Equations nested = Equations.of(
                        "du/dt = lap(u^3 - u - lap(u))/9 + cos(t)*floor(x)/90",
                        "dv/dt = D*lap(v) + u - v - floor(y)/90")
                .with("D", (x, y) -> 0.5 + x * y)
                .withTimeStep(0.01);
        return List.of(
                GrayScott.preset("coral").withTimeStep(1),
                GrayScott.of((x, y) -> 0.05, (x, y) -> 0.06),
                Reaction.of((a, b) -> 0.03 * (1 - a) - a * b * b, (a, b) -> a * b * b - 0.09 * b),
                Equations.preset("schnakenberg"),
                nested.with("D", 1).withRungeKutta());
    }

    @Test
    void aRectangleAgreesWithAWalledGrid() {
        Grid grid = Grid.walled(23, 17);
        Body rectangle = Body.outline(Cells.of(grid, (x, y) -> true));
        Chemicals flat = GrayScottTest.noise(grid);
        Chemicals start = Chemicals.of(
                Field.of(rectangle, (x, y, z) -> flat.a().get((int) x, (int) y)),
                Field.of(rectangle, (x, y, z) -> flat.b().get((int) x, (int) y)));
        for (Model<Chemicals> model : models()) {
            Field expected = model.run(flat, 60).last().b();
            GrayScottTest.assertClose(
                    model.run(start, 60).last().b(),
                    Field.of(rectangle, (x, y, z) -> expected.get((int) x, (int) y)),
                    1e-9);
        }
    }

    @Test
    void everyPathGivesTheSameBits() {
        Chemicals start = GrayScottTest.noise(SPHERE.grid());
        Equations noisy = Equations.of("du/dt = lap(u) + noise + z", "dv/dt = D*lap(v)")
                .with("D", (x, y) -> x)
                .withTimeStep(0.3);
        for (Model<Chemicals> model : List.of(models().get(0), models().get(2), models().get(4), noisy)) {
            assertThat(Workers.withThreads(2, () -> Step.Form.VECTOR.use(() -> Models.advance(model, start, 61))))
                    .isEqualTo(Workers.withThreads(
                            1,
                            () -> Step.Form.PLAIN.use(
                                    () -> Models.advance(model, Models.advance(model, start, 20), 41))));
        }
    }

    @Test
    void aMeshGivesTheGridsWavelength() {
        Equations model = Equations.preset("fitzhugh-nagumo").with("D", 12).with("epsilon", 2.5);
        // A cone with equal radii is a flat sheet, rolled up.
        Chemicals rolled =
                model.runUntil(model.start(Body.cone(80, 13, 13), 0.01, 1), 60).last();
        Chemicals flat =
                model.runUntil(model.start(Grid.torus(80, 82), 0.01, 1), 60).last();
        assertThat(Measure.wavelength(rolled)).isCloseTo(Measure.wavelength(flat), withinPercentage(5));
    }

    @Test
    void theFivePointStencilIsSaidToHaveNoEffect() {
        Equations model = Equations.of("du/dt = lap(u)").withFivePointStencil();
        assertThat(model.run(model.start(Body.sphere(3), 0, 1), 1).remark().orElseThrow())
                .contains("no effect on a body");
    }

    @Test
    void zIsThePlaceOnlyOnABodyAndWithoutAValue() {
        Equations model = Equations.of("du/dt = z - u").withTimeStep(1).withSpacing(2);
        Chemicals start = model.start(SPHERE, 0, 1);
        GrayScottTest.assertClose(model.step(start).a(), Field.of(SPHERE, (x, y, z) -> 2 * z), 1e-12);
        assertThat(model.with("z", 3).step(start).a().mean()).isCloseTo(3, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.start(Grid.torus(3, 3), 0, 1))
                .withMessageStartingWith("z has no value");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = dx(u)").step(start))
                .withMessageContaining("only lap works");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Equations.of("du/dt = u^2 + 1").withTimeStep(1).run(start, 99))
                .withMessageContaining("no longer a finite number");
    }
}
