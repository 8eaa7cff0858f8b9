package morphogen.internal.surface;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Fingerprint;
import morphogen.internal.Require;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Disk;
import morphogen.internal.files.SavedFiles;

/** Writes the mesh of a solid or a body, with a colour, 0xRRGGBB, at each of its points. */
public record MeshWriter(Mesh mesh, IntUnaryOperator colours) {
    public static final List<String> FORMATS = List.of("stl", "ply", "glb");

    /** Saves it in the format that the file's ending names. STL holds no colours. */
    public void save(String file) {
        String format = Disk.format(file, FORMATS.toArray(String[]::new));
        Disk.write(Disk.path(file), format.equals("stl") ? this::stl : format.equals("ply") ? this::ply : this::glb);
        // The file names the library's version, which must not count as a change in what it holds.
        SavedFiles.note(Disk.path(file), () -> contents(!format.equals("stl")));
    }

    private String contents(boolean withColours) {
        return new Fingerprint()
                .add(IntStream.range(0, mesh.points.length)
                        .mapToDouble(i -> mesh.points[i])
                        .toArray())
                .add(mesh.corners)
                .add(IntStream.range(0, withColours ? mesh.points.length / 3 : 0)
                        .map(colours)
                        .toArray())
                .toString();
    }

    private static Vec at(float[] values, int point) {
        return new Vec(values[3 * point], values[3 * point + 1], values[3 * point + 2]);
    }

    public void stl(OutputStream out) throws IOException {
        out.write(Arrays.copyOf(("Morphogen " + Resources.VERSION + ", millimetres").getBytes(US_ASCII), 80));
        byte[] bytes = new byte[50];
        ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        record.putInt(mesh.triangles());
        out.write(bytes, 0, Integer.BYTES);
        for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
            Workers.checkInterrupt();
            record.clear();
            double[] normal = mesh.normal(triangle);
            for (double part : Mesh.unit(normal[0], normal[1], normal[2])) {
                record.putFloat((float) part);
            }
            for (int i = 0; i < 9; i++) {
                record.putFloat(mesh.points[mesh.corners[3 * triangle + i / 3] + i % 3]);
            }
            out.write(bytes);
        }
    }

    private static ByteBuffer buffer(long size) {
        Require.memory("This mesh file", size);
        return ByteBuffer.allocate(Math.toIntExact(size)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void put(ByteBuffer data, Vec way) {
        data.putFloat((float) way.x()).putFloat((float) way.y()).putFloat((float) way.z());
    }

    private void ply(OutputStream out) throws IOException {
        int size = mesh.points.length / 3;
        out.write(
                """
            ply
            format binary_little_endian 1.0
            comment Morphogen %s
            element vertex %s
            property float x
            property float y
            property float z
            property uchar red
            property uchar green
            property uchar blue
            element face %s
            property list uchar int vertex_indices
            end_header
            """.formatted(Resources.VERSION, size, mesh.corners.length / 3).getBytes(US_ASCII));
        ByteBuffer data = buffer(15L * size + 13L * mesh.corners.length / 3);
        for (int point = 0; point < size; point++) {
            put(data, at(mesh.points, point));
            int rgb = colours.applyAsInt(point);
            data.put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
        }
        for (int i = 0; i < mesh.corners.length; i += 3) {
            data.put((byte) 3)
                    .putInt(mesh.corners[i] / 3)
                    .putInt(mesh.corners[i + 1] / 3)
                    .putInt(mesh.corners[i + 2] / 3);
        }
        out.write(data.array(), data.arrayOffset(), data.capacity());
    }

    /** Binary glTF 2.0, whose colours are linear and not sRGB. */
    private void glb(OutputStream out) throws IOException {
        int size = mesh.points.length / 3;
        float[] normals = mesh.pointNormals();
        ByteBuffer data = buffer(36L * size + 4L * mesh.corners.length);
        double[] written = new double[3 * size];

        Arrays.setAll(written, i -> mesh.points[i]);
        IntStream.range(0, size).forEach(point -> put(data, Vec.at(written, point)));
        IntStream.range(0, size).forEach(point -> put(data, at(normals, point).unit()));
        IntStream.range(0, size)
                .map(colours)
                .forEach(rgb -> put(data, new Vec(linear(rgb >> 16), linear(rgb >> 8), linear(rgb))));
        Arrays.stream(mesh.corners).forEach(corner -> data.putInt(corner / 3));
        Box box = Box.around(written, IntStream.range(0, size));
        String json = """
            {"asset":{"version":"2.0","generator":"Morphogen %1$s"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
            "meshes":[{"primitives":[{"attributes":{"POSITION":0,"NORMAL":1,"COLOR_0":2},"indices":3,"material":0}]}],
            "materials":[{"doubleSided":true,"pbrMetallicRoughness":{"metallicFactor":0,"roughnessFactor":0.9}}],
            "accessors":[{"bufferView":0,"componentType":5126,"count":%2$s,"type":"VEC3","min":%3$s,"max":%4$s},
            {"bufferView":1,"componentType":5126,"count":%2$s,"type":"VEC3"},
            {"bufferView":2,"componentType":5126,"count":%2$s,"type":"VEC3"},
            {"bufferView":3,"componentType":5125,"count":%5$s,"type":"SCALAR"}],
            "bufferViews":[%6$s,%7$s,%8$s,%9$s],"buffers":[{"byteLength":%10$s}]}""".formatted(
                        Resources.VERSION,
                        size,
                        list(box.low()),
                        list(box.high()),
                        mesh.corners.length,
                        view(0, 12 * size, 34962),
                        view(12 * size, 12 * size, 34962),
                        view(24 * size, 12 * size, 34962),
                        view(36 * size, 4 * mesh.corners.length, 34963),
                        data.capacity());
        byte[] text = (json + " ".repeat(-json.length() & 3)).getBytes(US_ASCII);
        out.write(buffer(20)
                .put("glTF".getBytes(US_ASCII))
                .putInt(2)
                .putInt(28 + text.length + data.capacity())
                .putInt(text.length)
                .put("JSON".getBytes(US_ASCII))
                .array());
        out.write(text);
        out.write(
                buffer(8).putInt(data.capacity()).put("BIN".getBytes(US_ASCII)).array());
        out.write(data.array(), data.arrayOffset(), data.capacity());
    }

    private static String view(int start, int length, int target) {
        return "{\"buffer\":0,\"byteOffset\":" + start + ",\"byteLength\":" + length + ",\"target\":" + target + "}";
    }

    private static String list(Vec way) {
        return "[" + Text.number(way.x()) + "," + Text.number(way.y()) + "," + Text.number(way.z()) + "]";
    }

    private static double linear(int channel) {
        double share = (channel & 255) / 255.0;
        return share <= 0.04045 ? share / 12.92 : StrictMath.pow((share + 0.055) / 1.055, 2.4);
    }
}
