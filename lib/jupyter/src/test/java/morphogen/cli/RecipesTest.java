package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import morphogen.space.Picture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cell that a PNG holds remakes it in another kernel. */
@Tag("kernel")
class RecipesTest {
    private static final String VARIABLES = """
            var grid = Grid.torus(48, 40);
            var noise = Cells.random(grid, 0.5, 7);
            var sites = Sites.random(grid, 9, 3);
            var fur = Fur.of(circle(3), circle(6), 0.1 + 0.2);
            Cells scribbled() {
                var cells = noise;
                for (int i = 0; i < 450; i++) cells = fur.step(cells).painted(i % 48, i % 40, square(1), true);
                return cells;
            }
            """;

    private static final List<String> STATES = """
            fur.run(noise, 9).last()
            fur.withoutCellsOnEllipses().withUndifferentiatedInhibitors().run(noise.withEdges(Edges.WALLS), 3).at(1)
            ActivatorInhibitor.of(diamond(1), oblong(5, 3), 1, -0.1, -3).settle(noise, 50).last()
            Animal.LEOPARD.coat(grid, 5)
            Concentration.of(ellipse(1.5, 3), ellipse(6, 3)).rotated(30).withSamples(2).withBias(0.01, 0).run(noise, 5).last()
            fur.run(Cells.random(Lattice.hexagonal(grid), 0.5, 2), 5).last().painted(3, 4, circle(2), true)
            ActivatorInhibitor.of(circle(1), circle(5), 1, -0.1, 0).run(noise.on(Lattice.rotated(grid, 22.5)), 5).last()
            Concentration.of(circle(2), circle(4)).run(Cells.random(Lattice.random(grid, 1L << 40), 0.5, 2), 5).last()
            fur.run(noise.on(Lattice.evenlySpread(grid, 3)).withEdges(Edges.WALLS), 5).last().onGrid()
            Concentration.of(ellipse(1.5, 3), ellipse(6, 3)).rotated(Varying.of(Lettering.of(grid, "A\\nb"), 0, 90)).run(noise, 5).last()
            GrayScott.of(0.055, 0.062).withTimeStep(0.5).run(GrayScott.spots(grid, 3, 1), 500).last()
            GrayScott.map(0.01, 0.08, 0.04, 0.07).run(GrayScott.spots(grid, 3, 1), 100).last().b()
            Diffusion.of(0.7).run(Field.random(grid, 0, 1, 2), 20).last()
            Repulsion.of(1).run(sites.withStrong(2, 3), 30).last()
            GrassFire.classic().withSumAndCount().burn(sites)
            GrassFire.diffusing().run(Territories.of(sites), 30).last()
            GrassFire.round().withWind(0.3, 45).burn(sites)
            GrassFire.classic().in3D().run(Volume.random(grid, 8, 4, 1), 9).last()
            ExcitableMedium.of(circle(2), 4).run(Meadow.resting(grid).withMatch(5, 5), 8).last()
            scribbled()
            fur.growing(1.2, 2).run(Cells.random(Body.sphere(9).along(0, 0, 1), 0.5, 1), 5).last().seenFrom(20, 30)
            Model.<Cells>seeded(3, (cells, tick) -> Cells.of(grid, (x, y) -> cells.isOn(x, y) ^ tick.random() < 0.1)).run(noise, 4).last()
            fur.asynchronous(5).run(noise, 3).last()
            """.lines().toList();

    private static final List<String> FIGURES = """
            Charts.line(fur.run(noise, 9).table(), "step", "density").titled("a \\"quoted\\" title \\\\ é").markY(0.5, "half")
            Charts.line(Measure.correlation(fur.step(noise)), "distance", "correlation")
            Charts.line(Tables.summary(fur.run(noise, 9).table(), "density", "step"), "step", "mean")
            Gallery.steps(fur.run(noise, 3), 0, 3).titled("two")
            Lattice.evenlySpread(Grid.walled(12, 9), 1).picture()
            fur.step(noise.on(Lattice.square(grid))).withPalette(Palette.TIGER).smoothed(3).tiled(2, 3)
            Voronoi.of(sites).withDelaunay().picture()
            Solid.relief(Field.random(grid, 0, 1, 2), 4).picture()
            """.lines().toList();

    @Test
    void everyModelAndFigureIsRemadeToTheBit(@TempDir Path first, @TempDir Path second) throws Exception {
        List<String> results = new ArrayList<>(STATES);
        results.addAll(FIGURES);
        List<String> cells = new ArrayList<>(List.of(VARIABLES));
        for (int i = 0; i < results.size(); i++) {
            cells.add(results.get(i) + ".save(\"" + i + ".png\");"
                    + (i < STATES.size() ? results.get(i) + ".field().save(\"" + i + ".csv\");" : ""));
        }
        cells.add("Charts.line(Sweep.over(\"n\", 1, 2).run(t -> t.get(\"n\")), \"n\", \"value\").save(\"sweep.png\");");
        assertThat(Cli.execute(first, cells))
                .allSatisfy(cell -> assertThat(cell.error()).isEmpty());
        assertThat(Picture.recipeOf(first.resolve("sweep.png").toString()))
                .contains("Sweep.overSeeds(1).and(\"n\", values(1, 2)).run(", "t -> t.get(\"n\")");

        cells.clear();
        for (int i = 0; i < results.size(); i++) {
            String recipe = Picture.recipeOf(first.resolve(i + ".png").toString());
            cells.add(recipe + ".save(\"" + i + ".png\");"
                    + (i < STATES.size()
                            ? "\n" + recipe.replaceAll("\\.picture\\(\\)(?=;|$)", "") + ".field().save(\"" + i
                                    + ".csv\");"
                            : ""));
        }
        assertThat(Cli.execute(second, cells))
                .allSatisfy(cell -> assertThat(cell.error()).isEmpty());
        for (int i = 0; i < results.size(); i++) {
            for (String file : i < STATES.size() ? List.of(i + ".png", i + ".csv") : List.of(i + ".png")) {
                assertThat(second.resolve(file)).as(results.get(i)).hasSameBinaryContentAs(first.resolve(file));
            }
        }

        assertThat(Cli.run(first, "recipe", "0.png").success())
                .containsPattern("^// Made with Morphogen \\d")
                .contains("0.30000000000000004).run(Cells.random(Grid.torus(48, 40), 0.5, 7), 9).last()");
        Files.writeString(first.resolve("text.png"), "not a picture");
        assertThat(Cli.run(first, "recipe", "text.png").failure())
                .contains("text.png is not a PNG")
                .hasLineCount(1);
    }
}
