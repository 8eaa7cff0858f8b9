package morphogen.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.Remarks;
import morphogen.internal.Mistake;
import morphogen.measure.Measure;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated("It listens to what the whole JVM prints or shows.")
class MeshFilesTest {
    private static final float[][] CORNERS = {{0, 0, 0}, {3, 0, 0}, {0, 2, 0}, {0, 0, 1}};
    private static final int[][] FACES = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};

    @TempDir
    Path folder;

    private Body read(String name, byte[] bytes) throws IOException {
        return Body.read(Files.write(folder.resolve(name), bytes).toString()).withCells(400);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static String point(int corner) {
        return CORNERS[corner][0] + " " + CORNERS[corner][1] + " " + CORNERS[corner][2];
    }

    private static byte[] binaryStl() {
        ByteBuffer stl = ByteBuffer.allocate(284)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(ascii("solid, as some programs start it"))
                .position(80)
                .putInt(4);
        for (int[] face : FACES) {
            stl.position(stl.position() + 12);
            IntStream.range(0, 9).forEach(i -> stl.putFloat(CORNERS[face[i / 3]][i % 3]));
            stl.putShort((short) 0);
        }
        return stl.array();
    }

    @Test
    void oneShapeInEveryFormatGivesTheSameCells() throws IOException {
        StringBuilder obj = new StringBuilder();
        StringBuilder stl = new StringBuilder("solid t\n");
        String header =
                "ply\r\nformat %s 1.0\r\ncomment x\r\nelement vertex 4\r\nproperty float x\r\nproperty float y\r\nproperty float z\r\nproperty uchar red\r\nelement face 4\r\nproperty list uchar int vertex_index\r\nend_header\r\n";
        StringBuilder ply = new StringBuilder(header.formatted("ascii"));
        ByteBuffer big = ByteBuffer.allocate(500).put(ascii(header.formatted("binary_big_endian")));
        for (int corner = 0; corner < 4; corner++) {
            obj.append("v\t" + point(corner) + " 1 0 0 # red\r\n");
            ply.append(point(corner) + " 255\n");
            big.putFloat(CORNERS[corner][0])
                    .putFloat(CORNERS[corner][1])
                    .putFloat(CORNERS[corner][2])
                    .put((byte) 255);
        }
        for (int[] face : FACES) {
            obj.append("f " + (face[0] + 1) + "/1/1 " + (face[1] + 1) + "//1 \\\r\n" + (face[2] - 4) + "\r\n");
            ply.append("3 " + face[0] + " " + face[1] + " " + face[2] + "\n");
            big.put((byte) 3).putInt(face[0]).putInt(face[1]).putInt(face[2]);
            stl.append("facet normal 0 0 0\n outer loop\n"
                    + IntStream.of(face)
                            .mapToObj(corner -> "  vertex " + point(corner) + "\n")
                            .collect(Collectors.joining())
                    + " endloop\nendfacet\n");
        }
        double[] expected = Raw.values(read("a.obj", ascii(obj.toString())).field());
        for (Body body : List.of(
                read("b.STL", ascii(stl + "endsolid t\n")),
                read("c.stl", binaryStl()),
                read("spaced.stl", ascii(stl.toString().replace("end", "end ") + "end solid t\n")),
                read("extra.ply", ascii(ply.toString().replaceAll("(?m)^3 \\d \\d \\d$", "$0 0 0"))),
                read("stale.stl", ByteBuffer.wrap(binaryStl()).put(80, (byte) 2).array()),
                read("marked.ply", ("\uFEFF" + ply).getBytes(StandardCharsets.UTF_8)),
                read("d.ply", ascii(ply.toString())),
                read("e.ply", Arrays.copyOf(big.array(), big.position())),
                read("f.obj", obj.toString().getBytes(StandardCharsets.UTF_16)))) {
            assertThat(Raw.values(body.field())).isEqualTo(expected);
        }
    }

    private static int parts(Body body) {
        return Measure.patchCount(Cells.random(body, 1, 1));
    }

    @Test
    void cornersThatDifferByRoundingAreJoined() throws IOException {
        Random random = new Random(1);
        String text = Pattern.compile("\\d\\.0\\b")
                .matcher(Meshes.box(1, 1))
                .replaceAll(number -> "" + (Double.parseDouble(number.group()) + 3e-5 * random.nextDouble()));
        assertThat(parts(read("rough.obj", ascii(text)))).isOne();
    }

    @Test
    void aSpeckFarOffIsLeftOutWithARemark() throws IOException {
        String speck = "v 1e6 0 0\nv 1e6 0.01 0\nv 1e6 0 0.01\nf -1 -2 -3\n";
        PrintStream usual = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
        Body box;
        try {
            box = read("speck.obj", ascii(Meshes.box(0.4, 0.4) + speck));
        } finally {
            System.setErr(usual);
        }
        assertThat(said.toString(StandardCharsets.UTF_8)).contains("2 separate parts, and 3 edges on rims");
        assertThat(parts(box)).isOne();
        assertThat(Field.of(box, (x, y, z) -> x).max()).isCloseTo(Math.sqrt(400 / 6.0) / 2, within(0.3));
    }

    @Test
    void aGlbHoldsEachCellWithItsColour() throws IOException {
        Body sphere = Body.sphere(4);
        Path file = folder.resolve("ball.glb");
        Cells.of(sphere, cell -> sphere.y(cell) > 0)
                .withPalette(Palette.of("#ff0000", "#0000ff"))
                .save(file.toString());
        ByteBuffer glb = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int data = 28 + glb.getInt(12);
        assertThat(List.of(glb.getInt(0), glb.getInt(8), data % 4, data + glb.getInt(data - 8)))
                .containsExactly(0x46546c67, glb.capacity(), 0, glb.capacity());
        // The views hold places, normals, colours and triangles.
        int[] views = Pattern.compile("\"byteOffset\":(\\d+)")
                .matcher(new String(glb.array(), 20, data - 28, StandardCharsets.UTF_8))
                .results()
                .mapToInt(match -> data + Integer.parseInt(match.group(1)))
                .toArray();
        for (int cell = 0; cell < sphere.size(); cell++) {
            assertThat(glb.getFloat(views[0] + 12 * cell + 4)).isEqualTo((float) sphere.y(cell));
            assertThat((double) glb.getFloat(views[1] + 12 * cell + 4)).isCloseTo(sphere.y(cell) / 4, within(0.1));
            assertThat(glb.getFloat(views[2] + 12 * cell)).isEqualTo(sphere.y(cell) > 0 ? 0f : 1f);
        }
        assertThat(glb.capacity() - views[3]).isEqualTo(12 * (2 * sphere.size() - 4));
    }

    @Test
    void aFaceThatIsNotConvexKeepsItsShape() throws IOException {
        Body ell = read("ell.obj", ascii("v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 4 5 6\n"));
        assertThat(Cells.of(ell, cell -> ell.x(cell) > 0.7 && ell.y(cell) > 0.7).count())
                .isZero();
        assertThat(Field.of(ell, (x, y, z) -> x).max()).isCloseTo(Math.sqrt(400 / 3.0), within(0.3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.obj | v 0 0 0;v 1 0 0;v 0 1 0;f 1 2 4 | face 1 uses a point that is not among the file's 3
        a.obj | v 0 0 0;v 1 0;v 0 1 0;f 1 2 3 | line 2 should have three numbers
        a.obj | v 0 0 0;v 1 0 0;v 0 1 0;f 0 1 2 | line 4 should have the numbers of three or more points
        a.obj | v 0 0 0;v NaN 0 0 | point 2 has a coordinate that is not a finite number
        a.obj | v 0 0 0;v 1 0 0 | 2 points and no faces
        a.obj | v 0 0 0;v 1 0 0;v 2 0 0;f 1 2 3 | has no surface
        a.stl | solid a;facet normal 0 0 1;outer loop;vertex 0 0 0 | is cut short
        a.ply | ply;format ascii 1.0;element vertex 3;property float x;property float y;property float z;end_header;0 0 0 | is cut short
        a.ply | ply;format binary_little_endian 1.0;element face 2000000000;end_header; | is too large
        a.ply | ply;format ascii 1.0;property float x;end_header; | damaged
        a.obj | <html>404 Not Found</html> | holds no mesh
        a.ply | ply;format ascii 1.0;element tristrips 1;property list int int vertex_indices;end_header;3 0 1 2 | strips of triangles
        a.fbx | Kaydara FBX Binary | is not an OBJ, STL or PLY file
        """)
    void aBrokenFileGetsASentence(String name, String lines, String sentence) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(name, ascii(lines.replace(';', '\n'))))
                .withMessageContaining(sentence);
    }

    @Test
    void damageAnywhereIsRefusedOrSurvived() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("cut.stl", Arrays.copyOf(binaryStl(), 200)))
                .withMessageContaining("should have 4 triangles, but has 2");
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder text = new StringBuilder();
            IntStream.range(0, 7)
                    .forEach(i -> text.append(
                            "v " + random.nextInt(4) + " " + random.nextInt(4) + " " + random.nextInt(3) + "\n"));
            IntStream.rangeClosed(0, trial % 14)
                    .forEach(i -> text.append(random.ints(3 + random.nextInt(2), 1, 8)
                            .mapToObj(n -> " " + n)
                            .collect(Collectors.joining("", "f", "\n"))));
            try {
                assertThat(read("soup.obj", ascii(text.toString())).field().mean())
                        .as(text.toString())
                        .isBetween(0.9, 1.6);
                read++;
            } catch (Mistake refused) {
                assertThat(refused).hasMessageContaining("has no surface");
            }
        }
        assertThat(read).isGreaterThan(120);
    }

    @Test
    void whatIsSavedComesBack() {
        Body sphere = Body.sphere(8);
        Field height = Field.of(sphere, (x, y, z) -> z);
        String csv = folder.resolve("height.csv").toString();
        height.save(csv);
        assertThat(Field.read(csv, sphere)).isEqualTo(height);
        Field rows = Field.read(csv);
        assertThat(rows.grid()).isEqualTo(Grid.torus(4, sphere.size()));
        assertThat(List.of(rows.get(0, 7), rows.get(1, 7), rows.get(2, 7), rows.get(3, 7)))
                .containsExactly(sphere.x(7), sphere.y(7), sphere.z(7), sphere.z(7));
        height.above(0).save(csv);
        assertThat(Cells.read(csv, sphere)).isEqualTo(height.above(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.read(csv, Body.cone(8, 16, 16)))
                .withMessageContaining("another lattice or body");
        String ply = folder.resolve("height.ply").toString();
        height.save(ply);
        assertThat(Field.of(Body.read(ply).withCells(sphere.size()), (x, y, z) -> Math.sqrt(x * x + y * y + z * z))
                        .mean())
                .isCloseTo(8, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"f 1 2\n", "v nan nan -nan(ind)\nf 1 2 -1\n"})
    void aFaceThatIsNoFaceIsLeftOutWithARemark(String odd) throws IOException {
        String file = Files.writeString(folder.resolve("odd.obj"), Meshes.box(1, 1) + odd)
                .toString();
        assertThat(Remarks.during(() -> Body.read(file)))
                .contains("was left out")
                .hasLineCount(1);
        assertThat(Raw.values(Body.read(file).withCells(400).field()))
                .isEqualTo(Raw.values(read("box.obj", ascii(Meshes.box(1, 1))).field()));
    }

    /** The tetrahedron is 3 long in x, 2 in y and 1 in z, and most of its skin lies at the low end of each. */
    @ParameterizedTest
    @CsvSource({"X, 3, -1", "Y, 2, -1", "Z, 1, -1", "MINUS_X, 3, 1", "MINUS_Y, 2, 1", "MINUS_Z, 1, 1"})
    void theAxisThatIsUpBecomesY(Body.Up up, double length, double heavySide) throws IOException {
        Body body = Body.read(Files.write(folder.resolve("a.stl"), binaryStl()).toString(), up)
                .withCells(400);
        Field y = Field.of(body, (x, height, z) -> height);
        assertThat((y.max() - y.min()) / Math.sqrt(400 / 9.0)).isCloseTo(length, within(0.4));
        assertThat(Math.signum(y.mean())).isEqualTo(heavySide);
        assertThat(body.recipe().toString().contains("Body.Up." + up)).isEqualTo(up != Body.Up.Y);
    }
}
