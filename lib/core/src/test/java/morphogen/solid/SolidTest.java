package morphogen.solid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import morphogen.Reference;
import morphogen.fire.GrassFire;
import morphogen.fire.Sites;
import morphogen.fire.Volume;
import morphogen.fire.Voronoi;
import morphogen.internal.surface.MarchingCubes;
import morphogen.internal.surface.Mesh;
import morphogen.internal.surface.MeshWriter;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolidTest {
    @TempDir
    Path folder;

    private record Point(float x, float y, float z) {}

    private record Edge(Point from, Point to) {}

    /** Reads an STL file as a slicer would, checks that it is watertight, and gives its corners. */
    private static List<Point> closed(byte[] stl) {
        ByteBuffer in = ByteBuffer.wrap(stl).order(ByteOrder.LITTLE_ENDIAN).position(80);
        int count = in.getInt();
        assertThat(stl).hasSize(84 + 50 * count);
        Set<Edge> edges = new HashSet<>();
        List<Point> corners = new ArrayList<>();
        double volume = 0;
        double worstNormal = 1;
        for (int i = 0; i < count; i++) {
            Point n = point(in);
            Point a = point(in);
            Point b = point(in);
            Point c = point(in);
            in.getShort();
            corners.addAll(List.of(a, b, c));
            edges.addAll(List.of(new Edge(a, b), new Edge(b, c), new Edge(c, a)));
            double x = (b.y - a.y) * (c.z - a.z) - (b.z - a.z) * (c.y - a.y);
            double y = (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z);
            double z = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
            worstNormal = Math.min(worstNormal, (x * n.x + y * n.y + z * n.z) / Math.sqrt(x * x + y * y + z * z));
            volume += z * (a.z + b.z + c.z) / 6;
        }
        assertThat(edges.size()).as("no edge is run twice the same way").isEqualTo(3 * count);
        assertThat(edges.stream().filter(edge -> !edges.contains(new Edge(edge.to, edge.from))))
                .as("edges with a triangle on one side only")
                .isEmpty();
        assertThat(worstNormal).as("every triangle has an area, and its normal").isGreaterThan(0.999);
        assertThat(volume).as("the triangles face outward").isPositive();
        return corners;
    }

    private static Point point(ByteBuffer in) {
        return new Point(in.getFloat(), in.getFloat(), in.getFloat());
    }

    private List<Point> closed(Solid solid) throws IOException {
        Path file = folder.resolve("solid.stl");
        solid.save(file.toString());
        return closed(Files.readAllBytes(file));
    }

    @Test
    void anyShapeIsWatertight() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            boolean whole = trial % 2 == 0;
            MarchingCubes.Shape noise = (x, y, z) -> whole ? random.nextInt(4) - 1 : random.nextGaussian();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            new MeshWriter(MarchingCubes.around(noise, 12, 11, 10, trial % 3 == 0), point -> 0).stl(out);
            closed(out.toByteArray());
        }
    }

    @Test
    void everyKindOfSolidIsWatertight() throws IOException {
        Field coral = Field.read(Reference.file("gray-scott-f055-k062"));
        Field part = Field.of(Grid.walled(50, 40), coral::get);
        closed(Solid.relief(part, 10));
        closed(Solid.cut(part, 0.1, 0.2, 0.3));
        closed(Solid.cut(Cells.random(Grid.torus(20, 20), 0.5, 1), 0.5));
        closed(Solid.relief(Field.uniform(Grid.torus(1, 1), 3), 5));
        closed(Solid.mud(Voronoi.of(Sites.random(Grid.torus(50, 40), 3, 1)), 1));
        closed(Solid.walls(GrassFire.classic()
                .in3D()
                .run(Volume.random(Grid.torus(20, 18), 16, 6, 1), 20)
                .last()));
    }

    @Test
    void volumesAreTheKnownOnes() {
        Mesh ball = MarchingCubes.around(
                (x, y, z) -> 15 - Math.hypot(Math.hypot(x - 17, y - 17), z - 17), 35, 35, 35, false);
        assertThat(ball.volume()).isCloseTo(4 * Math.PI * 15 * 15 * 15 / 3, withinPercentage(0.5));
        Field cone = Field.of(Grid.walled(96, 96), (x, y) -> -Math.hypot(x - 48, y - 48));
        double plate = Solid.relief(cone, 0).volume();
        assertThat(plate).isCloseTo(2 * 96 * 96, withinPercentage(1));
        Solid terraces = Solid.cut(cone, -20, -40);
        assertThat(terraces.volume() - plate).isCloseTo(3 * Math.PI * (20 * 20 + 40 * 40), withinPercentage(1));
        assertThat(List.of(
                        terraces.field().get(48, 48),
                        terraces.field().get(48, 18),
                        terraces.field().get(0, 0)))
                .containsExactly(8.0, 5.0, 2.0);
    }

    @Test
    void aGapBetweenTerritoriesStillGetsAWall() {
        for (int x : new int[] {8, 9}) {
            Volume start =
                    Volume.grass(Grid.walled(12, 5), 5).withMatch(2, 2, 2).withMatch(x, 2, 2);
            Field heights = Solid.walls(
                            GrassFire.classic().in3D().run(start, 12).last())
                    .field();
            assertThat(heights).isEqualTo(Field.of(Grid.walled(12, 5), (u, v) -> u == 5 ? 5 : 0));
        }
    }

    @Test
    void neitherThePrintNorTheViewIsMirrored() throws IOException {
        Solid peakAtTopLeft = Solid.relief(Field.of(Grid.walled(20, 20), (x, y) -> x < 5 && y < 5 ? 1 : 0), 7);
        assertThat(closed(peakAtTopLeft).stream().filter(point -> point.z == 9))
                .hasSizeGreaterThan(25)
                .allMatch(point -> point.x < 5 && point.y > 15);
        assertThat(peakAtTopLeft.field().get(1, 1)).isCloseTo(9, within(1e-6));
        BufferedImage map = peakAtTopLeft.seenFrom(0, 90).picture().toImage();
        assertThat(map.getRGB(100, 100) & 255).isGreaterThan((map.getRGB(100, 700) & 255) + 20);
        assertThat(map.getRGB(700, 100)).isEqualTo(map.getRGB(100, 700));
    }

    @Test
    void mistakesGetASentence() {
        Field field = Field.uniform(Grid.torus(4, 4), 0.3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solid.cut(field, 0.5))
                .withMessageContaining("Nothing is above the level 0.5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solid.walls(Volume.grass(Grid.torus(4, 4), 4)))
                .withMessageContaining("no walls yet");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solid.relief(field, 3).save("relief.obj"))
                .withMessageContaining(".stl");
    }
}
