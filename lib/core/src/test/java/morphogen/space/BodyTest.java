package morphogen.space;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.oval;
import static morphogen.space.Neighbourhood.roundedCircle;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Animal;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;
import morphogen.measure.Look;
import morphogen.measure.Measure;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.solid.Solid;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BodyTest {
    private static final Fur FUR = Fur.of(circle(3), circle(6), 0.35);

    @TempDir
    Path folder;

    private static Skin skin(Body body) {
        return Curved.of(Space.of(body.grid())).skin();
    }

    private List<Body> awkward() throws IOException {
        return List.of(
                Body.sphere(12),
                Body.cone(200, 16, 1),
                Body.cone(30, 10, 0),
                Body.cone(120, 1, 1),
                Body.cat().withCells(4000),
                Body.fish().withCells(4000),
                Meshes.read(folder, "box.obj", Meshes.box(4e-6, 1e-6)).withCells(3000),
                Meshes.read(
                                folder,
                                "slivers.obj",
                                Meshes.sheet(
                                        1,
                                        300,
                                        (u, v) -> new Vec(
                                                1e9 + 30 * u, Math.cos(2 * Math.PI * v), Math.sin(2 * Math.PI * v))))
                        .withCells(2000),
                Meshes.read(
                                folder,
                                "uneven.obj",
                                Meshes.sheet(60, 60, (u, v) -> new Vec(Math.pow(u, 5), Math.pow(v, 3), 0)))
                        .withCells(2500),
                Meshes.read(folder, "moebius.obj", Meshes.sheet(80, 2, (u, v) -> {
                            double r = 3 + (v - 0.5) * Math.cos(Math.PI * u);
                            return new Vec(
                                    r * Math.cos(2 * Math.PI * u),
                                    r * Math.sin(2 * Math.PI * u),
                                    (v - 0.5) * Math.sin(Math.PI * u));
                        }))
                        .withCells(2000),
                Meshes.read(
                                folder,
                                "parts.obj",
                                Meshes.box(1, 1)
                                        + Meshes.sheet(2, 2, (u, v) -> new Vec(u, 1 + v, 0))
                                        + Meshes.sheet(1, 1, (u, v) -> new Vec(u, -v, 0))
                                        + Meshes.sheet(1, 1, (u, v) -> new Vec(2 + u / 999, v / 999, 0)))
                        .withCells(3000));
    }

    @Test
    void anyMeshIsCutEvenlyAndItsDiffusionLosesNothing() throws IOException {
        for (Body body : awkward()) {
            Skin skin = skin(body);
            String name = body.recipe().toString();
            assertThat(Arrays.stream(skin.areas).average().orElseThrow())
                    .as(name)
                    .isCloseTo(1, within(0.06));
            assertThat(Arrays.stream(skin.areas).max().orElseThrow()).as(name).isLessThan(2.5);
            assertThat(IntStream.range(0, body.size())
                            .filter(cell -> skin.areas[cell] < 0.3)
                            .count())
                    .as(name)
                    .isLessThan(body.size() / 100);
            assertThat(Arrays.stream(skin.weights).min().orElseThrow()).isNotNegative();
            double[] values = Raw.values(Field.random(body, 0, 1, 1));
            assertThat(skin.mean(cell -> skin.laplacian(values, cell))).as(name).isCloseTo(0, within(1e-12));
            assertThat(FUR.step(Cells.random(body, 0.5, 1)).picture().width()).isGreaterThan(50);
        }
    }

    @Test
    void aThinPlateKeepsItsShapeAndAPatternGoesRoundItsEdge() throws IOException {
        Body plate = Meshes.read(folder, "plate.obj", Meshes.box(0.002, 1)).withCells(1800);
        assertThat(plate.size()).isEqualTo(1800);
        assertThat(skin(plate).box.size().y()).isCloseTo(30, withinPercentage(2));
        double[] atEdge = IntStream.range(0, plate.size())
                .filter(cell -> plate.y(cell) > 13 && Math.abs(plate.z(cell)) < 9)
                .mapToDouble(cell -> Arrays.stream(plate.around(cell, circle(4)))
                        .mapToDouble(plate::area)
                        .sum())
                .toArray();
        assertThat(atEdge).hasSizeGreaterThan(40);
        assertThat(Arrays.stream(atEdge).average().orElseThrow()).isCloseTo(16 * Math.PI, withinPercentage(5));
    }

    @Test
    void eachSideOfAThinPlateKeepsItsOwnColourAsItGrows() throws IOException {
        Body plate = Meshes.read(folder, "plate.obj", Meshes.box(0.002, 1)).withCells(600);
        Model<Cells> paint = cells -> cells;
        Cells grown = paint.growing(1.3, 1).step(Cells.of(plate, cell -> skin(plate).normals[3 * cell] > 0));
        Body large = plate.withCells(grown.grid().size());
        // They differ only along the edge, whose cells face neither way.
        assertThat(grown.differences(Cells.of(large, cell -> skin(large).normals[3 * cell] > 0)))
                .isLessThan(large.size() / 10);
    }

    @Test
    void whatIsThinnerThanACellIsRefused() throws IOException {
        for (Body wire : List.of(Body.cone(400, 1, 1), Meshes.read(folder, "wire.obj", Meshes.box(3000, 1)))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> wire.withCells(200).size())
                    .withMessageContaining("thinner than a cell");
        }
    }

    @Test
    void ringsOnAThinTailAreStripes() {
        Body tail = Body.cone(64, 1.2, 1.2);
        assertThat(Measure.look(Cells.of(tail, cell -> (tail.x(cell) + 2) % 13 < 5)))
                .isEqualTo(Look.STRIPES);
    }

    @Test
    void twoMeshingsOfACurvedShapeGiveTheSameMeasures() throws IOException {
        Body even = Body.sphere(20);
        // Crowded at one pole, and in long slivers.
        Body uneven = Meshes.read(folder, "globe.obj", Meshes.sheet(40, 150, (u, v) -> {
                    double ring = Math.sin(Math.PI * u * u);
                    return new Vec(
                            Math.cos(Math.PI * u * u),
                            ring * Math.cos(2 * Math.PI * v),
                            ring * Math.sin(2 * Math.PI * v));
                }))
                .withCells(even.size());
        List<Cells> coats = Stream.of(even, uneven)
                .map(body -> FUR.run(Cells.of(body, cell -> Math.sin(0.7 * body.x(cell)) + 0.3 > 0), 20)
                        .last())
                .toList();
        for (ToDoubleFunction<Cells> measure : List.<ToDoubleFunction<Cells>>of(
                Measure::wavelength, Measure::density, Measure::width, Measure::alignment)) {
            assertThat(measure.applyAsDouble(coats.get(1)))
                    .isCloseTo(measure.applyAsDouble(coats.get(0)), withinPercentage(5));
        }
    }

    @Test
    void aSphereIsRoundAndHasTheCellsOfItsArea() {
        Body sphere = Body.sphere(12);
        assertThat(sphere.size()).isEqualTo(1810);
        assertThat(sphere.withCells(777).size()).isEqualTo(777);
        Field radii = Field.of(sphere, (x, y, z) -> Math.sqrt(x * x + y * y + z * z));
        assertThat(radii.min()).isCloseTo(12, within(1e-9));
        assertThat(radii.max()).isCloseTo(12, within(1e-9));
        // A cap of height h covers h / 2R of the area.
        assertThat(Cells.of(sphere, cell -> sphere.z(cell) > 6).density()).isCloseTo(0.25, within(0.01));
    }

    @Test
    void aRectangularOutlineIsAWalledGrid() {
        Grid grid = Grid.walled(37, 23);
        Body body = Body.outline(Cells.random(grid, 1, 1));
        Model<Cells> own = cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(2)) > 12);
        Concentration crossed = Concentration.of(ellipse(1.5, 3), ellipse(6, 3));
        for (Model<Cells> model : List.of(
                FUR,
                ActivatorInhibitor.of(roundedCircle(1), oval(6, 4), 1, -0.1, -3),
                crossed.rotated((x, y) -> 180 * y),
                own,
                FUR.asynchronous(1))) {
            assertThat(Raw.bytes(model.run(Cells.random(body, 0.5, 1), 4).last()))
                    .isEqualTo(
                            Raw.bytes(model.run(Cells.random(grid, 0.5, 1), 4).last()));
        }
    }

    @Test
    void aLegDoesNotFeelTheLegBesideIt() throws IOException {
        Body flat = Body.outline(Cells.of(Grid.walled(21, 40), (x, y) -> x != 10 || y < 5));
        Body folded = Meshes.read(
                        folder,
                        "fold.obj",
                        Meshes.sheet(40, 1, (u, v) -> new Vec(Math.abs(u - 0.5) * 80, 20 * v, u > 0.5 ? 1 : 0)))
                .withCells(1600);
        Cells left = Cells.of(flat, cell -> flat.x(cell) < 10);
        Cells front = Cells.of(folded, cell -> folded.z(cell) > 0);
        assertThat(IntStream.range(0, flat.size())
                        .filter(cell -> flat.y(cell) > 12 && !left.isOn(cell))
                        .map(cell -> left.count(cell, 0, circle(6))))
                .containsOnly(0);
        assertThat(IntStream.range(0, folded.size())
                        .filter(cell -> folded.x(cell) > -10 && !front.isOn(cell))
                        .map(cell -> front.count(cell, 0, circle(6))))
                .containsOnly(0);
    }

    @Test
    void aCircleOnASphereHoldsTheNearestCellsAndAsManyAsOnAGrid() {
        Body sphere = Body.sphere(12);
        for (int centre = 0; centre < sphere.size(); centre += 37) {
            Vec middle = new Vec(sphere.x(centre), sphere.y(centre), sphere.z(centre));
            Field arcs = Field.of(sphere, (x, y, z) -> 12 * Math.acos(Math.min(1, middle.dot(new Vec(x, y, z)) / 144)));
            double[] nearestFirst = Arrays.stream(Raw.values(arcs)).sorted().toArray();
            int size = circle(8).size();
            assertThat(Arrays.stream(sphere.around(centre, circle(8))).mapToDouble(cell -> arcs.get(cell, 0)))
                    .hasSize(size)
                    .allMatch(arc -> arc < 1.02 * nearestFirst[size - 1]);
            for (Neighbourhood small : List.of(circle(0), circle(1), square(1), square(2), Neighbourhood.diamond(3))) {
                assertThat(sphere.around(centre, small)).hasSize(small.size()).contains(centre);
            }
        }
    }

    @Test
    void theAnimalsThatHangOnNineCellsKeepTheirCover() {
        for (Animal animal : List.of(Animal.LEOPARD, Animal.GIRAFFE)) {
            assertThat(animal.coat(Body.sphere(26), 1).density())
                    .isCloseTo(animal.coat(Grid.torus(200, 200), 1).density(), within(0.04));
        }
    }

    @Test
    void ellipsesFollowTheBody() {
        Body tube = Body.cone(90, 12, 12);
        Concentration crossed = Concentration.of(ellipse(1.5, 3), ellipse(6, 3));
        for (int degrees : new int[] {0, 30}) {
            Cells coat =
                    crossed.rotated(degrees).run(Cells.random(tube, 0.5, 1), 20).last();
            assertThat(Measure.direction(coat)).isCloseTo(90 + degrees, within(7.0));
            assertThat(Measure.look(coat)).isEqualTo(Look.STRIPES);
        }
        Cells rings = Cells.of(tube, cell -> tube.x(cell) % 10 < 5);
        assertThat(Measure.direction(rings)).isCloseTo(90, within(2.0));
        assertThat(Measure.wavelength(rings)).isCloseTo(10, withinPercentage(2));
        assertThat(Measure.patchCount(rings)).isBetween(9, 10);
        assertThat(Measure.width(rings)).isCloseTo(5, within(0.7));
    }

    @Test
    void aFlatMeshGivesTheGridsMeasuresHoweverItWasMeshed() throws IOException {
        Body coarse = Meshes.read(folder, "two.obj", Meshes.sheet(1, 1, (u, v) -> new Vec(u, v, 0)))
                .withCells(10_000);
        Body fine = Meshes.read(folder, "many.obj", Meshes.sheet(90, 25, (u, v) -> new Vec(u * u * u, v, 0)))
                .withCells(10_000);
        for (Model<Cells> model : List.of(FUR, Concentration.of(circle(3), circle(6)))) {
            Cells onGrid =
                    model.run(Cells.random(Grid.walled(100, 100), 0.5, 1), 20).last();
            for (Body body : List.of(coarse, fine)) {
                Cells coat = model.run(Cells.random(body, 0.5, 1), 20).last();
                assertThat(Measure.wavelength(coat)).isCloseTo(Measure.wavelength(onGrid), withinPercentage(5));
                assertThat(coat.density()).isCloseTo(onGrid.density(), within(0.04));
                assertThat(Measure.alignment(coat)).isLessThan(0.2);
                assertThat(Measure.look(coat)).isEqualTo(Look.MAZE);
            }
        }
    }

    @Test
    void wavesOnASphereHaveTheirLengthAndNoiseHasNone() {
        Body sphere = Body.sphere(30);
        for (double length : new double[] {6, 11, 24}) {
            Field waves = Field.of(sphere, (x, y, z) -> Math.cos(2 * Math.PI * 30 * Math.acos(x / 30.000001) / length));
            assertThat(Measure.wavelength(waves)).isCloseTo(length, withinPercentage(3));
        }
        assertThat(Measure.look(Cells.random(sphere, 0.5, 1))).isEqualTo(Look.NO_PATTERN);
        assertThat(Measure.look(Fur.of(circle(3), circle(6), 0.5)
                        .run(Cells.random(sphere, 0.5, 1), 20)
                        .last()))
                .isEqualTo(Look.SPOTS);
    }

    @Test
    void aSettingVariesWithAllThreeCoordinates() {
        Body sphere = Body.sphere(12);
        Cells start = Cells.random(sphere, 0.5, 1);
        Varying none = (x, y) -> 0;
        Concentration model = Concentration.of(circle(2), circle(4));
        Cells belly = model.withBias(none, (x, y) -> y > 0.75 ? 2 : -2).step(start);
        Cells front =
                model.withBias(Varying.of((x, y, z) -> z > 0.75 ? 2 : -2), none).step(start);
        assertThat(belly.differences(Cells.of(sphere, cell -> sphere.y(cell) > -6)))
                .isLessThan(6);
        assertThat(front.differences(Cells.of(sphere, cell -> sphere.z(cell) > 6)))
                .isLessThan(6);
        assertThat(model.withBias(Varying.of(start, -2, 2), none).step(front)).isEqualTo(start);
    }

    @Test
    void whatNeedsRowsAndColumnsSaysSo() {
        Cells coat = Cells.random(Body.sphere(5), 0.5, 1);
        Model<Cells> shifting = cells -> Cells.of(cells.grid(), (x, y) -> cells.isOn(x + 1, y));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shifting.step(coat))
                .withMessageContaining("lie in no rows");
        for (Runnable flat : List.<Runnable>of(
                () -> coat.smoothed(2),
                coat::toText,
                () -> coat.withEdges(Edges.TORUS),
                () -> Solid.relief(coat, 2),
                () -> Sites.random(coat.grid(), 3, 1),
                () -> Territories.grass(coat.grid()),
                () -> Lattice.square(coat.grid()))) {
            assertThatIllegalArgumentException().isThrownBy(flat::run).withMessageContaining("not on a body");
        }
        assertThat(coat).isNotEqualTo(Cells.random(Grid.walled(314, 1), 0.5, 1)).isEqualTo(coat.seenFrom(40, 10));
        assertThat(coat.picture().data())
                .isNotEqualTo(coat.seenFrom(40, 10).picture().data());
    }

    @Test
    void aGreatSpurtHollowsSpotsOutToRosettes() {
        Fur fur = Fur.of(circle(2), circle(5), 0.3);
        Cells cub = fur.run(Cells.random(Body.sphere(7), 0.4, 1), 20).last();
        Model<Cells> paint = cells -> cells;
        Cells stretched = paint.growing(3, 1).step(cub);
        Cells grown = fur.growing(3, 5).run(cub, 9).last();
        Body body = Body.sphere(7).withCells(grown.grid().size());
        Cells middles = Cells.of(
                body, cell -> Arrays.stream(body.around(cell, circle(4))).allMatch(stretched::isOn));
        Cells rims = Cells.of(
                body,
                cell -> stretched.isOn(cell)
                        && !Arrays.stream(body.around(cell, circle(1.5))).allMatch(stretched::isOn));
        ToDoubleFunction<Cells> dark = part -> IntStream.range(0, body.size())
                .filter(part::isOn)
                .map(cell -> grown.isOn(cell) ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(Measure.look(cub)).isEqualTo(Look.SPOTS);
        assertThat(dark.applyAsDouble(middles)).isLessThan(0.1);
        assertThat(dark.applyAsDouble(rims)).isGreaterThan(0.5);
    }

    @Test
    void onASkinThatDoublesStripesSplit() {
        Concentration stripes = Concentration.of(circle(3), circle(6));
        for (Cells noise : List.of(Cells.random(Grid.torus(45, 45), 0.5, 1), Cells.random(Body.sphere(12), 0.5, 1))) {
            Cells young = stripes.run(noise, 20).last();
            Model<Cells> growing = stripes.growing(1.15, 6);
            Run<Cells> run = growing.run(young, 35);
            assertThat((double) run.last().grid().size() / young.grid().size()).isCloseTo(4.05, withinPercentage(4));
            assertThat(Measure.wavelength(run.last()))
                    .isBetween(Measure.wavelength(young), 1.5 * Measure.wavelength(young));
            assertThat(growing.run(run.at(20), 15, 15).last()).isEqualTo(run.last());
        }
    }

    @Test
    void anOutlineWithMoreCellsKeepsItsShape() {
        Body corner = Body.outline(Cells.of(Grid.walled(30, 20), (x, y) -> x < 10 || y < 10))
                .withCells(1600);
        assertThat(corner.size()).isEqualTo(1600);
        // Four times the cells make it twice as long each way.
        assertThat(IntStream.range(0, 1600).mapToDouble(corner::x).max().orElseThrow())
                .isBetween(59.0, 60.0);
        assertThat(IntStream.range(0, 1600)).allMatch(cell -> corner.x(cell) < 20 || corner.y(cell) < 20);
    }

    @Test
    void cellsOnABodyTellOfTheirNeighboursOnlyInAPattern() {
        Body ball = Body.sphere(10);
        Cells noise = Cells.random(ball, 0.5, 1);
        Cells halves = Cells.of(ball, cell -> ball.x(cell) < 0);
        assertThat(Measure.mutualInformation(noise).numberColumn(1).getDouble(2))
                .isLessThan(0.01);
        assertThat(Measure.mutualInformation(halves).numberColumn(1).getDouble(2))
                .isBetween(0.5, 1.0);
    }
}
