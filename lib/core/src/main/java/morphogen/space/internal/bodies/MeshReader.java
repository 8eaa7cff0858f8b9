package morphogen.space.internal.bodies;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import java.util.StringTokenizer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Decoding;
import morphogen.internal.files.Disk;
import morphogen.internal.surface.Vec;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Reads the points and faces of OBJ, STL and PLY files. All else in them, such as colours, is passed over. */
public final class MeshReader {
    public static final int MOST_TRIANGLES = 4_000_000;
    private static final int MOST_CORNERS = 100_000;

    private final String file;
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final List<int[]> faces = new ArrayList<>();
    private int pointCount;
    private int triangleCount;

    private MeshReader(String file) {
        this.file = file;
    }

    /** Reads a mesh in any format. {@code upright} turns each point so that y is up. */
    public static SourceMesh read(String file, byte[] bytes, UnaryOperator<Vec> upright) {
        Require.memory("Reading " + file, 8L * bytes.length);
        MeshReader reader = new MeshReader(file);
        String head = new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1);
        String ending = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (head.matches("(?s)(\\u00ef\\u00bb\\u00bf)?ply\\s.*")) {
            new PlyReader(file, bytes).readInto(reader);
        } else if (bytes.length >= 84
                && (84 + 50 * stlCount(bytes) == bytes.length || (ending.equals("stl") && isBinary(head)))) {
            reader.binaryStl(bytes);
        } else if (isBinary(head)
                || (!List.of("obj", "stl").contains(ending) && !head.matches("(?s)(.*\\n)?\\s*(v|solid|facet)\\s.*"))) {
            throw notAMesh(file);
        } else {
            reader.text(Decoding.text(file, bytes));
        }
        SourceMesh mesh = reader.mesh(upright);
        String barriers = mesh.barriers();
        if (!barriers.isEmpty()) {
            Disk.remark(file, "it has " + barriers + ". No pattern crosses a gap.");
        }
        return mesh;
    }

    /** Text in UTF-16 has zeros too, but starts with a mark. */
    private static boolean isBinary(String head) {
        return head.indexOf(0) >= 0 && !head.startsWith("\u00ff\u00fe") && !head.startsWith("\u00fe\u00ff");
    }

    private static Mistake notAMesh(String file) {
        return new Mistake(
                "%s is not an OBJ, STL or PLY file. Export the mesh as one of those from your modelling program.",
                file);
    }

    private static long stlCount(byte[] bytes) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(80));
    }

    private void binaryStl(byte[] bytes) {
        // Some programs leave the count at 0, or do not keep it up to date.
        long count =
                (bytes.length - 84) % 50 == 0 ? Math.max(stlCount(bytes), (bytes.length - 84) / 50) : stlCount(bytes);
        if (84 + 50 * count > bytes.length) {
            throw new Mistake(
                    "%s is cut short: it should have %,d triangles, but has %,d. Save or copy it again.",
                    file, count, (bytes.length - 84) / 50);
        }
        requireFew(count);
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int triangle = 0; triangle < count; triangle++) {
            for (int at = 96 + 50 * triangle, k = 0; k < 3; k++, at += 12) {
                point(data.getFloat(at), data.getFloat(at + 4), data.getFloat(at + 8));
            }
            face(new int[] {pointCount - 3, pointCount - 2, pointCount - 1});
        }
    }

    /** OBJ, or STL as text: their words do not overlap. */
    private void text(String text) {
        int line = 0;
        int loopStart = 0;
        boolean inSolid = false;
        String joined = text.replace("\\\r\n", " ").replace("\\\n", " ");
        // A short face on a last line without a line break is no odd face, but a file that was cut short.
        long unfinishedLine = joined.endsWith("\n") ? -1 : joined.lines().count();
        for (String raw : (Iterable<String>) joined.lines()::iterator) {
            Workers.checkInterrupt();
            line++;
            StringTokenizer words =
                    new StringTokenizer(raw.indexOf('#') < 0 ? raw : raw.substring(0, raw.indexOf('#')));
            String kind = words.hasMoreTokens() ? words.nextToken().toLowerCase(Locale.ROOT) : "";
            // Some programs write "end loop" and "end solid" in two words.
            kind += kind.equals("end") && words.hasMoreTokens()
                    ? words.nextToken().toLowerCase(Locale.ROOT)
                    : "";
            try {
                switch (kind) {
                    case "v", "vertex" -> point(number(words), number(words), number(words));
                    case "f" -> face(corners(words, line == unfinishedLine ? 3 : 0));
                    case "outer" -> loopStart = pointCount;
                    case "endloop" ->
                        face(IntStream.range(loopStart, pointCount).toArray());
                    case "solid", "endsolid" -> inSolid = kind.equals("solid");
                    default -> {}
                }
            } catch (NumberFormatException | NoSuchElementException e) {
                throw new Mistake(
                        e,
                        "%s: line %,d should have %s, but it is \"%s\".",
                        file,
                        line,
                        kind.equals("f") ? "the numbers of three or more points, counted from 1" : "three numbers",
                        raw.substring(0, Math.min(60, raw.length())));
            }
        }
        if (inSolid) {
            throw new Mistake("%s is cut short: it has no line \"endsolid\". Save or copy it again.", file);
        }
    }

    private static double number(StringTokenizer words) {
        return number(words.nextToken());
    }

    /** Some programs write a decimal comma, and a scanner writes nan for a point that it missed. */
    static double number(String word) {
        try {
            return Double.parseDouble(word.replace(',', '.'));
        } catch (NumberFormatException e) {
            if (word.matches("(?i)[-+]?(nan(\\(\\w*\\))?|inf|infinity)")) {
                return Double.NaN;
            }
            throw e;
        }
    }

    /** A corner may name a texture and a normal after slashes. A negative number counts back from the latest point. */
    private int[] corners(StringTokenizer words, int fewest) {
        int[] corners = new int[Math.max(fewest, words.countTokens())];
        for (int i = 0; i < corners.length; i++) {
            String word = words.nextToken();
            int number = Integer.parseInt(word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/')));
            if (number == 0) {
                throw new NumberFormatException();
            }
            corners[i] = number < 0 ? pointCount + number : number - 1;
        }
        return corners;
    }

    void point(double x, double y, double z) {
        requireFew(++pointCount / 3);
        points.add(x).add(y).add(z);
    }

    void face(int[] corners) {
        Require.between("the number of corners of a face in " + file, corners.length, 0, MOST_CORNERS);
        triangleCount += Math.max(1, corners.length - 2);
        requireFew(triangleCount);
        faces.add(corners);
    }

    void requireFew(long triangles) {
        if (triangles > MOST_TRIANGLES) {
            throw new Mistake(
                    "%s is too large: the limit is %,d triangles. Reduce (decimate) it in your modelling program.",
                    file, MOST_TRIANGLES);
        }
    }

    private SourceMesh mesh(UnaryOperator<Vec> upright) {
        if (pointCount == 0 && faces.isEmpty()) {
            throw new Mistake("%s holds no mesh. Export or download it again, as OBJ, STL or PLY.", file);
        }
        double[] places = points.build().toArray();
        OptionalInt lost = IntStream.range(0, pointCount)
                .filter(point -> !isFinite(Vec.at(places, point)))
                .findFirst();
        if (faces.isEmpty() && lost.isPresent()) {
            throw new Mistake(
                    "%s has no faces, and point %,d has a coordinate that is not a finite number.",
                    file, lost.getAsInt() + 1);
        } else if (faces.isEmpty()) {
            throw new Mistake(
                    "%s has %s and no faces, so there is no skin. Export it as a mesh.",
                    file, Text.count(pointCount, "point"));
        }
        for (int point = 0; point < pointCount; point++) {
            upright.apply(Vec.at(places, point)).put(places, point);
        }
        List<Integer> leftOut = new ArrayList<>();
        IntStream.Builder triangles = IntStream.builder();
        for (int face = 0; face < faces.size(); face++) {
            Workers.checkInterrupt();
            for (int corner : faces.get(face)) {
                if (corner < 0 || corner >= pointCount) {
                    throw new Mistake(
                            "%s: face %,d uses a point that is not among the file's %,d.", file, face + 1, pointCount);
                }
            }
            if (faces.get(face).length >= 3
                    && Arrays.stream(faces.get(face)).allMatch(corner -> isFinite(Vec.at(places, corner)))) {
                cutUp(faces.get(face), places, triangles);
            } else {
                leftOut.add(face + 1);
            }
        }
        String fault = "fewer than three corners, or a corner that is not a finite number";
        if (leftOut.size() == faces.size()) {
            throw new Mistake("%s has no surface: each of its faces has %s.", file, fault);
        } else if (!leftOut.isEmpty()) {
            Disk.remark(
                    file,
                    "face " + leftOut.get(0) + " was left out, because it has " + fault
                            + (leftOut.size() == 1 ? "." : ", and so were " + (leftOut.size() - 1) + " more like it."));
        }
        return new SourceMesh(file, places, triangles.build().toArray());
    }

    private static boolean isFinite(Vec point) {
        return Math.abs(point.x()) + Math.abs(point.y()) + Math.abs(point.z()) < 1e300;
    }

    /** A fan of triangles serves a convex face. Any other is left to JTS, in the face's own plane. */
    private static void cutUp(int[] face, double[] places, IntStream.Builder triangles) {
        Vec first = Vec.at(places, face[0]);
        List<Vec> fan = IntStream.range(2, face.length)
                .mapToObj(i -> Vec.normal(first, Vec.at(places, face[i - 1]), Vec.at(places, face[i])))
                .toList();
        Vec normal = fan.stream().reduce(Vec.ZERO, Vec::plus).unit();
        if (fan.stream().anyMatch(part -> part.unit().dot(normal) < -0.5)) {
            Vec across = normal.cross(Math.abs(normal.x()) < 0.7 ? new Vec(1, 0, 0) : new Vec(0, 1, 0))
                    .unit();
            Coordinate[] ring = new Coordinate[face.length + 1];
            Arrays.setAll(ring, i -> {
                Vec place = Vec.at(places, face[i % face.length]);
                return new Coordinate(place.dot(across), place.dot(normal.cross(across)), face[i % face.length]);
            });
            var polygon = new GeometryFactory().createPolygon(ring);
            if (polygon.isValid()) {
                new PolygonTriangulator(polygon)
                        .getTriangles()
                        .forEach(part -> IntStream.range(0, 3)
                                .forEach(k -> triangles.add(
                                        (int) part.getCoordinate(k).getZ())));
                return;
            }
        }
        for (int i = 2; i < face.length; i++) {
            triangles.add(face[0]).add(face[i - 1]).add(face[i]);
        }
    }
}
