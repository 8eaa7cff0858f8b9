package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;

/** NumPy's file for one array: a line of text with the type and shape, and then the values. */
final class Npy {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int LONGEST_HEADER = 10_000;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([^)]*)\\)");
    private static final Pattern SIDES = Pattern.compile("(\\d{1,9})L?, *(?:(\\d{1,9})L?(?:, *(\\d{1,9})L?)?,? *)?");

    private Npy() {}

    static boolean isNpy(byte[] bytes) {
        return new String(bytes, 0, Math.min(6, bytes.length), ISO_8859_1).equals(MAGIC);
    }

    static Matrix read(String file, byte[] bytes, DoublePredicate allowed, String expected, boolean inSlices) {
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int start = bytes.length > 6 && bytes[6] == 1 ? 10 : 12;
        int length = bytes.length < 12 ? -1 : start == 10 ? data.getShort(8) & 0xffff : data.getInt(8);
        if (length < 0 || length > Math.min(LONGEST_HEADER, bytes.length - start)) {
            throw new Mistake(
                    "%s is a damaged NumPy array: its header is cut short, or longer than %,d bytes.",
                    file, LONGEST_HEADER);
        }
        String header = new String(bytes, start, length, ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw new Mistake(
                    "%s holds no plain real numbers: it says %s. Save array.astype(float).",
                    file, Text.excerpt(header));
        }
        Matcher sides = SIDES.matcher(shape.group(1));
        int[] lengths = !sides.matches()
                ? new int[] {0}
                : IntStream.of(1, 2, 3)
                        .mapToObj(sides::group)
                        .filter(Objects::nonNull)
                        .mapToInt(Integer::parseInt)
                        .toArray();
        int width = lengths[lengths.length - 1];
        int rows = lengths.length == 1 ? 1 : lengths[lengths.length - 2];
        int slices = lengths.length == 3 ? lengths[0] : 1;
        if (width == 0 || rows == 0 || slices == 0 || (lengths.length == 3 && !inSlices)) {
            throw new Mistake(
                    "%s has the shape %s, but a grid needs rows and columns. Save one slice%s.",
                    file,
                    Text.excerpt(shape.group(1)),
                    lengths.length == 3 ? ", or read a fire's territories with Volume.read" : "");
        }
        long height = (long) slices * rows;
        String kind = type.group(2);
        int size = kind.charAt(1) - '0';
        data.position(start + length).order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        double needed = (double) width * (double) height * size;
        if (needed != data.remaining()) {
            throw new Mistake(
                    "%s is a damaged NumPy array, or holds several: %d × %d values need %,.0f bytes, but it has %,d.",
                    file, height, width, needed, data.remaining());
        }
        Require.memory("Reading " + file, 8L * width * height);
        boolean byColumn = header.replace(" ", "").contains("'fortran_order':True");
        double[] values = new double[(int) (width * height)];
        for (int i = 0; i < values.length; i++) {
            int cell = byColumn ? (i % slices * rows + i / slices % rows) * width + i / slices / rows : i;
            values[cell] = next(data, kind);
            if (!Double.isFinite(values[cell]) || !allowed.test(values[cell])) {
                throw new Mistake(
                        "%s: the value at [%s%d, %d] is %s, but it must be %s.",
                        file,
                        lengths.length == 3 ? cell / width / rows + ", " : "",
                        cell / width % rows,
                        cell % width,
                        Text.number(values[cell]),
                        Double.isFinite(values[cell]) ? expected : "finite");
            }
        }
        return new Matrix(width, (int) height, lengths.length == 3 ? slices : 0, values);
    }

    private static double next(ByteBuffer data, String kind) {
        return switch (kind) {
            case "f8" -> data.getDouble();
            case "f4" -> data.getFloat();
            case "f2" -> half(data.getShort());
            case "i1" -> data.get();
            case "i2" -> data.getShort();
            case "i4" -> data.getInt();
            case "i8" -> (double) data.getLong();
            case "u2" -> data.getShort() & 0xffff;
            case "u4" -> (double) Integer.toUnsignedLong(data.getInt());
            case "u8" -> Double.parseDouble(Long.toUnsignedString(data.getLong()));
            default -> data.get() & 0xff;
        };
    }

    private static double half(int bits) {
        int exponent = (bits >> 10) & 31;
        double size = exponent == 31
                ? Double.NaN
                : Math.scalb((bits & 1023) + (exponent == 0 ? 0.0 : 1024), Math.max(1, exponent) - 25);
        return bits < 0 ? -size : size;
    }

    static void write(String file, int width, int height, IntToDoubleFunction value) {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + height + ", " + width + "), }";
        Disk.write(Disk.path(file), out -> {
            // Version 1.0 and the header's length, which is padded so that the values start at byte 128.
            out.write((MAGIC + "\1\0" + (char) 118 + "\0" + header + " ".repeat(117 - header.length()) + "\n")
                    .getBytes(ISO_8859_1));
            ByteBuffer number = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < width * height; i++) {
                Workers.checkInterrupt();
                out.write(number.putDouble(0, value.applyAsDouble(i)).array());
            }
        });
    }
}
