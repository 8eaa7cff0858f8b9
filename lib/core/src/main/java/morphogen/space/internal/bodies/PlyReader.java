package morphogen.space.internal.bodies;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.files.Disk;

/** A PLY file: a header that lists its elements and their properties, then their values as text or in binary. */
final class PlyReader {
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int LONGEST_LIST = 100_000;

    private final String file;
    private final byte[] bytes;
    private final List<Element> elements = new ArrayList<>();

    /** The lines of a text file that has one for each element. Some programs write more values on a line than are listed. */
    private Iterator<String> lines = Collections.emptyIterator();

    private boolean isLineByLine;
    private StringTokenizer words = new StringTokenizer("");

    private record Element(String name, long count, List<Property> properties) {}

    /** A list has a type for its length; for a single value that is empty. */
    private record Property(String name, String type, String lengthType) {}

    PlyReader(String file, byte[] bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    void readInto(MeshReader mesh) {
        String head = new String(bytes, 0, Math.min(bytes.length, LONGEST_HEADER), ISO_8859_1);
        int end = head.contains("end_header") ? head.indexOf('\n', head.indexOf("end_header")) + 1 : 0;
        try {
            ToDoubleFunction<String> values = values(header(head.substring(0, end)), end);
            elements.forEach(
                    element -> mesh.requireFew(element.name.equals("face") ? element.count : element.count / 3));
            for (Element element : elements) {
                for (long i = 0; i < element.count && !element.properties.isEmpty(); i++) {
                    words = lines.hasNext() ? new StringTokenizer(lines.next()) : words;
                    read(element, values, mesh);
                }
            }
            if (!isLineByLine && words.hasMoreTokens()) {
                Disk.remark(file, "it has more values than its header lists. Look at the body before you trust it.");
            }
        } catch (BufferUnderflowException | NoSuchElementException e) {
            throw new Mistake(
                    e, "%s is cut short: it has fewer values than its header lists. Save or copy it again.", file);
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new Mistake(e, "%s is a damaged PLY file. Save or copy it again.", file);
        }
    }

    /** Returns the format. */
    private String header(String text) {
        String format = "";
        for (String line : text.lines().toList()) {
            String[] words = line.strip().split("\\s+", -1);
            switch (words[0]) {
                case "format" -> format = words[1];
                case "element" -> elements.add(new Element(words[1], Long.parseLong(words[2]), new ArrayList<>()));
                case "property" ->
                    elements.get(elements.size() - 1)
                            .properties
                            .add(
                                    words[1].equals("list")
                                            ? new Property(words[4], words[3], words[2])
                                            : new Property(words[2], words[1], ""));
                default -> {}
            }
        }
        return format;
    }

    private ToDoubleFunction<String> values(String format, int start) {
        if (format.equals("ascii")) {
            String text = new String(bytes, start, bytes.length - start, ISO_8859_1);
            Supplier<Stream<String>> filled = () -> text.lines().filter(line -> !line.isBlank());
            isLineByLine = filled.get().count()
                    == elements.stream()
                            .filter(element -> !element.properties.isEmpty())
                            .mapToLong(Element::count)
                            .sum();
            if (isLineByLine) {
                lines = filled.get().iterator();
            } else {
                words = new StringTokenizer(text);
            }
            return type -> MeshReader.number(words.nextToken());
        } else if (!format.startsWith("binary_")) {
            throw new Mistake(
                    "%s is a PLY file whose header is damaged, or longer than %,d bytes.", file, LONGEST_HEADER);
        }
        ByteBuffer data = ByteBuffer.wrap(bytes)
                .position(start)
                .order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return type -> switch (type) {
            case "char", "int8" -> data.get();
            case "uchar", "uint8" -> data.get() & 255;
            case "short", "int16" -> data.getShort();
            case "ushort", "uint16" -> data.getShort() & 0xffff;
            case "int", "int32", "uint", "uint32" -> (double) data.getInt();
            case "float", "float32" -> (double) data.getFloat();
            case "double", "float64" -> data.getDouble();
            default -> throw new NumberFormatException(type);
        };
    }

    private void read(Element element, ToDoubleFunction<String> values, MeshReader mesh) {
        Workers.checkInterrupt();
        double[] place = {Double.NaN, Double.NaN, Double.NaN};
        for (Property property : element.properties) {
            if (property.lengthType.isEmpty()) {
                double value = values.applyAsDouble(property.type);
                int axis = List.of("x", "y", "z").indexOf(property.name);
                if (axis >= 0) {
                    place[axis] = value;
                }
                continue;
            }
            int[] list = new int
                    [(int) Require.between(
                            "the length of a list in " + file,
                            values.applyAsDouble(property.lengthType),
                            0,
                            LONGEST_LIST)];
            Arrays.setAll(list, i -> (int) values.applyAsDouble(property.type));
            if (element.name.equals("face") && property.name.startsWith("vertex_ind")) {
                mesh.face(list);
            } else if (element.name.equals("tristrips")) {
                throw new Mistake(
                        "%s holds strips of triangles, which cannot be read here. Export it with faces.", file);
            }
        }
        if (element.name.equals("vertex")) {
            mesh.point(place[0], place[1], place[2]);
        }
    }
}
