package morphogen;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.diamond;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.oval;
import static morphogen.space.Neighbourhood.roundedCircle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Diffusion;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.State;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Round trips and symmetries, on seeded random input. */
class PropertiesTest {
    @Provide
    Arbitrary<Cells> cells() {
        return Combinators.combine(
                        Arbitraries.integers().between(15, 70),
                        Arbitraries.integers().between(15, 40),
                        Arbitraries.doubles().between(0, 1),
                        Arbitraries.longs())
                .as((width, height, density, seed) -> Cells.random(Grid.torus(width, height), density, seed));
    }

    @Provide
    Arbitrary<Model<Cells>> automata() {
        return Arbitraries.of(
                Fur.of(ellipse(2, 5), circle(7), 0.26),
                ActivatorInhibitor.of(diamond(2), oval(6, 4), 1, -0.2, -1),
                Concentration.of(ellipse(1.5, 3), ellipse(6, 3)).withBias(0.02, 0));
    }

    @Property(tries = 60, seed = "1")
    void cellsComeBackFromTextCsvAndPng(@ForAll("cells") Cells cells, @ForAll boolean inverted) throws IOException {
        Cells coloured = cells.withPalette(inverted ? Palette.BLACK_ON_WHITE : Palette.of("#102030", "#203040"));
        assertThat(Cells.parse(cells.toText())).isEqualTo(cells);
        assertThat(roundTrip(".csv", coloured::save, Cells::read)).isEqualTo(cells);
        assertThat(roundTrip(".png", coloured::save, Cells::read)).isEqualTo(cells);
        assertThat(roundTrip(".png", coloured.picture().enlarged(3)::save, Cells::read))
                .isEqualTo(cells);
    }

    @Property(tries = 150, seed = "2")
    void aFieldComesBackToTheBit(@ForAll @Size(6) List<Long> bits, @ForAll @IntRange(min = 1, max = 3) int width)
            throws IOException {
        double[] values = bits.stream()
                .mapToDouble(Double::longBitsToDouble)
                .map(value -> Double.isFinite(value) ? value : -0.0)
                .toArray();
        Field back = (Field) roundTrip(
                ".csv", Field.of(Grid.torus(width, 6 / width), (x, y) -> values[y * width + x])::save, Field::read);
        for (int i = 0; i < 6; i++) {
            assertThat(Double.doubleToLongBits(back.get(i % width, i / width)))
                    .isEqualTo(Double.doubleToLongBits(values[i]));
        }
    }

    private static State roundTrip(String ending, Consumer<String> save, Function<String, State> read)
            throws IOException {
        Path file = Files.createTempFile("morphogen", ending);
        try {
            save.accept(file.toString());
            return read.apply(file.toString());
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 100, seed = "3")
    void aTorusHasNoSpecialPlace(
            @ForAll("automata") Model<Cells> model, @ForAll("cells") Cells cells, @ForAll byte dx, @ForAll byte dy) {
        commutes(model, cells, c -> Cells.of(c.grid(), (x, y) -> c.isOn(x + dx, y + dy)));
    }

    @Property(tries = 100, seed = "4")
    void aMirrorImageGrowsIntoTheMirrorImage(
            @ForAll("automata") Model<Cells> model, @ForAll("cells") Cells cells, @ForAll Edges edges) {
        commutes(
                model,
                cells.withEdges(edges),
                c -> Cells.of(c.grid(), (x, y) -> c.isOn(c.grid().width() - 1 - x, y)));
    }

    @Property(tries = 50, seed = "5")
    void withoutBiasNeitherColourIsFavoured(@ForAll("cells") Cells cells) {
        commutes(
                ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0),
                cells,
                c -> Cells.of(c.grid(), (x, y) -> !c.isOn(x, y)));
    }

    private static void commutes(Model<Cells> model, Cells cells, UnaryOperator<Cells> change) {
        assertThat(model.run(change.apply(cells), 2).last())
                .isEqualTo(change.apply(model.run(cells, 2).last()));
    }

    @Property(tries = 30, seed = "6")
    void grayScottGivesTheSameBitsAtEveryOffset(@ForAll("cells") Cells cells, @ForAll byte dx, @ForAll byte dy) {
        UnaryOperator<Field> shift = field -> Field.of(field.grid(), (x, y) -> field.get(x + dx, y + dy));
        Field a = Field.uniform(cells.grid(), 0.5);
        GrayScott model = GrayScott.of(0.055, 0.062);
        assertThat(model.run(Chemicals.of(a, shift.apply(cells.field())), 20)
                        .last()
                        .b())
                .isEqualTo(shift.apply(
                        model.run(Chemicals.of(a, cells.field()), 20).last().b()));
    }

    @Property(tries = 30, seed = "7")
    void diffusionLosesNothing(@ForAll("cells") Cells cells, @ForAll Edges edges) {
        assertThat(Diffusion.of(1)
                        .run(cells.field().withEdges(edges), 30)
                        .last()
                        .mean())
                .isCloseTo(cells.density(), within(1e-12));
    }
}
