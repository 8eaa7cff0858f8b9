package morphogen;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import morphogen.automata.Fur;
import morphogen.experiment.Sweep;
import morphogen.experiment.Tables;
import morphogen.experiment.Trial;
import morphogen.fire.GrassFire;
import morphogen.fire.Meadow;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.internal.files.Rows;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Diffusion;
import morphogen.reaction.Equations;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Picture;
import morphogen.space.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** What the releases saved opens whole. Format 1 is from version 0.1.0, and format 2 from version 0.2.0. */
class ReleasedFilesTest {
    private static final Grid GRID = Grid.torus(12, 8);

    private static String file(String name) {
        return "src/test/resources/released/" + name;
    }

    @Test
    void states() {
        Sites sites = Sites.random(GRID, 3, 1).withStrong(1, 2.5);
        Lattice lattice = Lattice.hexagonal(GRID);
        assertThat(Cells.read(file("cells.csv"))).isEqualTo(Cells.random(GRID, 0.5, 1));
        assertThat(Cells.read(file("lattice.csv"), lattice)).isEqualTo(Cells.random(lattice, 0.5, 1));
        assertThat(Field.read(file("field.csv"))).isEqualTo(Field.random(GRID, -1e12, 1e12, 1));
        assertThat(Sites.read(file("sites.csv"), GRID)).isEqualTo(sites);
        assertThat(Territories.read(file("territories.csv"))).isEqualTo(Territories.of(sites));
        assertThat(Meadow.read(file("meadow.csv"))).isEqualTo(Meadow.of(GRID, (x, y) -> x % 3 - 1));
    }

    @Test
    void picturesAndTheirRecipes() {
        assertThat(Cells.read(file("cells.png"))).isEqualTo(Cells.random(GRID, 0.5, 1));
        assertThat(Cells.read(file("smoothed.png"))).isEqualTo(Cells.of(GRID, (x, y) -> x < 4));
        assertThat(Picture.recipeOf(file("field.png")))
                .isEqualTo("// Made with Morphogen 0.1.0\nField.random(Grid.torus(12, 8), 0, 1, 1).picture()");
        assertThat(Picture.recipeOf(file("parsed.png")))
                .contains(Cells.read(file("parsed.png")).toText().strip().replace("\n", "\\n"));
    }

    @Test
    void tables() {
        Table table = Tables.read(file("table.csv"));
        assertThat(table.stringColumn("=note").asList()).containsExactly("=1+1", "a;b,\"c\"", "two\nlines", "");
        assertThat(table.doubleColumn("patch size").asDoubleArray())
                .containsExactly(Double.NaN, 3e9, 0.1 + 0.2, Double.POSITIVE_INFINITY);
        assertThat(table.longColumn("seed").asLongArray()).containsExactly(9007199254740993L, 1, 2, 3);
        assertThat(table.doubleColumn("n").asDoubleArray()).containsExactly(1, 2, 3, 4);
        assertThat(Tables.read(file("column.csv")).doubleColumn("x").asDoubleArray())
                .containsExactly(Double.NaN, 8.5, 9);
    }

    /** The states that format-2/saving.ipynb saved, each with the way to read it. */
    static Stream<Arguments> statesOfFormat2() {
        Cells start = Cells.random(GRID, 0.5, 1);
        Fur fur = Fur.of(circle(1), circle(3), 0.25);
        Lattice lattice = Lattice.hexagonal(GRID);
        Body ball = Body.sphere(3);
        Model<Cells> cooling = Model.seeded(
                42,
                (cells, tick) -> Cells.of(
                        cells.grid(),
                        (x, y) -> tick.random() < 0.3 / tick.step() ? !cells.isOn(x, y) : cells.isOn(x, y)));
        Equations noisy = Equations.of("du/dt = lap(u) - u + sin(t) + 0.1*noise")
                .withTimeStep(0.05)
                .withSeed(3);
        Chemicals flat = Chemicals.of("u", Field.uniform(GRID, 1));
        return Stream.of(
                saved("fur", fur.run(start, 3).last(), Cells::read),
                saved("growing", fur.growing(1.5, 2).run(start, 5).last(), Cells::read),
                saved("asynchronous", fur.asynchronous(7).run(start, 2).last(), Cells::read),
                saved("seeded", cooling.run(cooling.run(start, 2).last(), 2).last(), Cells::read),
                saved(
                        "noise-and-time",
                        noisy.run(noisy.run(flat, 4).last(), 3).last().field(),
                        Field::read),
                saved(
                        "gray-scott",
                        GrayScott.preset("coral")
                                .run(GrayScott.spots(Grid.torus(12, 12), 1, 1), 10)
                                .last()
                                .field(),
                        Field::read),
                saved(
                        "lattice",
                        Fur.of(circle(1.5), circle(3), 0.25)
                                .run(Cells.random(lattice, 0.5, 1), 2)
                                .last(),
                        file -> Cells.read(file, lattice)),
                saved("body", fur.run(Cells.random(ball, 0.5, 1), 2).last(), file -> Cells.read(file, ball)),
                saved(
                        "body-field",
                        Diffusion.of(0.2).run(Field.of(ball, (x, y, z) -> z), 3).last(),
                        file -> Field.read(file, ball)),
                saved(
                        "fire",
                        GrassFire.classic()
                                .run(Territories.of(Sites.random(GRID, 3, 1)), 2)
                                .last(),
                        Territories::read),
                saved("meadow", Meadow.of(GRID, (x, y) -> x % 3 - 1), Meadow::read));
    }

    private static Arguments saved(String name, State state, Function<String, State> reader) {
        return Arguments.of(name, state, reader);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("statesOfFormat2")
    void aStateOfFormat2(String name, State state, Function<String, State> reader) {
        assertThat(reader.apply(file("format-2/" + name + ".csv"))).isEqualTo(state);
        assertThat(reader.apply(file("format-2/" + name + ".npy"))).isEqualTo(state);
        assertThat(Picture.recipeOf(file("format-2/" + name + ".png")))
                .startsWith("// Made with Morphogen 0.2.0\n")
                .endsWith(".picture()");
    }

    @Test
    void sitesTablesAndFiguresOfFormat2() {
        assertThat(Sites.read(file("format-2/sites.csv"), GRID))
                .isEqualTo(Sites.random(GRID, 3, 1).withStrong(1, 2.5));
        assertThat(Cells.read(file("format-2/growing.png"))).isEqualTo(Cells.read(file("format-2/growing.csv")));
        assertThat(Tables.read(file("format-2/results.csv")).doubleColumn("u").asDoubleArray())
                .containsExactly(1.75, 2, 2.25, 3.25, 3.5, 3.75, 4.75, 5, 5.25);
        for (String ending : List.of(".png", ".svg", ".pdf")) {
            assertThat(Picture.recipeOf(file("format-2/chart" + ending))).contains("Charts.errorBars(", "Fit.line(");
            assertThat(Picture.recipeOf(file("format-2/plate" + ending))).contains("Plate.of(", ".sized(80, 40)");
        }
    }

    @Test
    void aKeptSweepOfFormat2(@TempDir Path folder) throws IOException {
        Path kept = Files.copy(Path.of(file("format-2/rows.sweep")), folder.resolve("rows.sweep"));
        Sweep sweep = Sweep.over("size", 1, 2.5).seeds(2);
        Function<Trial, ?> experiment = t -> Map.of(
                "whole",
                t.seed(),
                "long",
                (1L << 60) + t.seed(),
                "part",
                t.get("size") / 3,
                "none",
                Double.NaN,
                "text",
                "a\tb é");
        assertThat(Rows.contents(sweep.keptIn(kept.toString()).run(experiment)))
                .isEqualTo(Rows.contents(sweep.run(experiment)));
        // A row that could not be read would have been run again and added.
        assertThat(kept).hasSameBinaryContentAs(Path.of(file("format-2/rows.sweep")));
    }
}
