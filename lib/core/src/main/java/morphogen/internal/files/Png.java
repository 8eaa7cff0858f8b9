package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import morphogen.internal.Mistake;
import morphogen.internal.Text;

/** Writes a PNG with notes in its text chunks, and reads those notes. */
public final class Png {
    /** The signature and the header chunk. */
    private static final int OPENING = 33;

    /** Other readers refuse a chunk that unpacks to more than 1 MiB, so a longer note goes on in "keyword 2" and so on. */
    private static final int LETTERS_PER_CHUNK = 250_000;

    /** In all notes together. Other readers stop at 64 MiB. */
    public static final int MOST_BYTES = 60 << 20;

    /** The first byte of a row that holds its pixels as they are. */
    private static final int FILTER_NONE = 0;

    /** The first byte of a row that holds its differences from the row above. */
    private static final int FILTER_UP = 2;

    /** How hard to pack the pixels, from 1 to 9. ImageIO uses the same. */
    private static final int EFFORT = 4;

    private Png() {}

    public static byte[] encode(BufferedImage image, Map<String, String> notes) {
        return encode(image, notes, 0);
    }

    /** The dots per inch are for print; 0 leaves them out. */
    public static byte[] encode(BufferedImage image, Map<String, String> notes, double dpi) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        try {
            ByteArrayOutputStream plain = new ByteArrayOutputStream();
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(plain)) {
                writer.setOutput(stream);
                writer.write(image);
            }
            return withNotes(plain.toByteArray(), notes, dpi);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
    }

    /**
     * A quicker way for an image with large areas of one colour, such as a chart. If an image has a palette, ImageIO
     * always tries five ways to pack each row. That takes time, and helps only where shades change smoothly.
     */
    public static byte[] encodeFlat(BufferedImage image, Map<String, String> notes) {
        if (!(image.getColorModel() instanceof IndexColorModel colours)
                || colours.getPixelSize() != 8
                || colours.hasAlpha()) {
            return encode(image, notes);
        }
        ByteBuffer palette = ByteBuffer.allocate(3 * colours.getMapSize());
        for (int i = 0; i < colours.getMapSize(); i++) {
            palette.put((byte) colours.getRed(i))
                    .put((byte) colours.getGreen(i))
                    .put((byte) colours.getBlue(i));
        }
        // In the header, 8 is the number of bits in a pixel, and 3 means "has a palette". The last three bytes stay 0.
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
        header.put((byte) 8).put((byte) 3);
        try {
            ByteArrayOutputStream plain = new ByteArrayOutputStream();
            plain.write("\u0089PNG\r\n\u001a\n".getBytes(ISO_8859_1));
            chunk(plain, "IHDR", header.array());
            chunk(plain, "PLTE", palette.array());
            chunk(plain, "IDAT", packedRows(image));
            chunk(plain, "IEND", new byte[0]);
            return withNotes(plain.toByteArray(), notes, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A row that repeats the one above is written as its difference from that row, which is all zeros. */
    private static byte[] packedRows(BufferedImage image) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] zeros = new byte[image.getWidth()];
        byte[][] rows = {zeros.clone(), zeros.clone()};
        Deflater packer = new Deflater(EFFORT);
        try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(packed, packer), 1 << 16)) {
            for (int y = 0; y < image.getHeight(); y++) {
                image.getRaster().getDataElements(0, y, zeros.length, 1, rows[y % 2]);
                boolean repeats = Arrays.equals(rows[0], rows[1]);
                out.write(repeats ? FILTER_UP : FILTER_NONE);
                out.write(repeats ? zeros : rows[y % 2]);
            }
        } finally {
            packer.end();
        }
        return packed.toByteArray();
    }

    private static byte[] withNotes(byte[] png, Map<String, String> notes, double dpi) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream(png.length + 1024);
        out.write(png, 0, OPENING);
        if (dpi > 0) {
            int perMetre = (int) Math.round(dpi / 0.0254);
            chunk(
                    out,
                    "pHYs",
                    ByteBuffer.allocate(9)
                            .putInt(perMetre)
                            .putInt(perMetre)
                            .put((byte) 1)
                            .array());
        }
        for (Map.Entry<String, String> note : new TreeMap<>(notes).entrySet()) {
            note(out, note.getKey(), Text.printable(note.getValue()));
        }
        out.write(png, OPENING, png.length - OPENING);
        return out.toByteArray();
    }

    private static void note(ByteArrayOutputStream out, String keyword, String text) throws IOException {
        for (int from = 0, part = 1; from < text.length(); part++) {
            int to = Math.min(text.length(), from + LETTERS_PER_CHUNK);
            to += Character.isHighSurrogate(text.charAt(to - 1)) ? 1 : 0;
            boolean packed = to - from > 1024;
            ByteArrayOutputStream chunk = new ByteArrayOutputStream();
            chunk.write((keyword + (part == 1 ? "" : " " + part) + "\0" + (packed ? "\1" : "\0") + "\0\0\0")
                    .getBytes(ISO_8859_1));
            try (OutputStream body = packed ? new DeflaterOutputStream(chunk) : chunk) {
                body.write(text.substring(from, to).getBytes(UTF_8));
            }
            chunk(out, "iTXt", chunk.toByteArray());
            from = to;
        }
    }

    private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(type.getBytes(ISO_8859_1))
                .put(data);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, data.length + 4);
        out.writeBytes(chunk.putInt((int) check.getValue()).array());
    }

    /** The contents of the chunks of one type, which are none in another format. */
    static List<byte[]> chunks(byte[] bytes, String type) {
        List<byte[]> chunks = new ArrayList<>();
        boolean isPng = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1).equals("\u0089PNG");
        for (int at = 8, length; isPng && at + 12 <= bytes.length; at += length + 12) {
            length = ByteBuffer.wrap(bytes).getInt(at);
            if (length < 0 || length > bytes.length - at - 12) {
                break;
            }
            if (new String(bytes, at + 4, 4, ISO_8859_1).equals(type)) {
                chunks.add(Arrays.copyOfRange(bytes, at + 8, at + 8 + length));
            }
        }
        return chunks;
    }

    /** The notes by keyword, without decoding the pixels. */
    public static Map<String, String> notes(String file, byte[] bytes) {
        Map<String, String> notes = new HashMap<>();
        int room = MOST_BYTES;
        for (byte[] chunk : chunks(bytes, "iTXt")) {
            // A keyword, whether the text is packed and how, a language, and the keyword in that language.
            Matcher head = Pattern.compile("([^\0]{1,79})\0([\0\1])\0[^\0]*+\0[^\0]*+\0")
                    .matcher(new String(chunk, 0, Math.min(chunk.length, 400), ISO_8859_1));
            if (!head.lookingAt()) {
                continue;
            }
            InputStream body = new ByteArrayInputStream(chunk, head.end(), chunk.length);
            try (InputStream in = head.group(2).equals("\1") ? new InflaterInputStream(body) : body) {
                byte[] text = in.readNBytes(room + 1);
                room -= text.length;
                if (room < 0) {
                    throw new Mistake(
                            "The notes in %s unpack to more than the limit of %d MB.", file, MOST_BYTES >> 20);
                }
                notes.put(head.group(1), new String(text, UTF_8));
            } catch (IOException e) {
                throw new Mistake(e, "%s is a damaged picture: its notes cannot be unpacked.", file);
            }
        }
        notes.replaceAll((keyword, first) -> {
            StringBuilder text = new StringBuilder(first);
            for (int part = 2; notes.containsKey(keyword + " " + part); part++) {
                text.append(notes.get(keyword + " " + part));
            }
            return text.toString();
        });
        return notes;
    }
}
