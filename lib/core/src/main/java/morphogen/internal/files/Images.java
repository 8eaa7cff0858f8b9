package morphogen.internal.files;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import org.w3c.dom.NodeList;

/** Picture files: writes PNG with notes in its text chunks, and reads PNG, JPEG and GIF. */
public final class Images {
    /** The most pixels in a picture that is read. */
    public static final long MOST_PIXELS = 1L << 28;

    private static final String PNG = "javax_imageio_png_1.0";

    private Images() {}

    /** A picture's pixels and, for a PNG, its notes by keyword. */
    public record Decoded(BufferedImage image, Map<String, String> notes) {
        /** From 0 for black to 1 for white. Transparent parts lie on white, like paper. */
        public double brightness(int x, int y) {
            double grey;
            double opacity;
            if (image.getColorModel().getNumColorComponents() == 1) {
                // getRGB would bend the stored greys through a gamma curve.
                double full = (1 << image.getColorModel().getComponentSize(0)) - 1;
                grey = image.getRaster().getSample(x, y, 0) / full;
                opacity = image.getColorModel().hasAlpha() ? image.getRaster().getSample(x, y, 1) / full : 1;
            } else {
                int argb = image.getRGB(x, y);
                grey = (299 * ((argb >> 16) & 255) + 587 * ((argb >> 8) & 255) + 114 * (argb & 255)) / 255_000.0;
                opacity = (argb >>> 24) / 255.0;
            }
            return grey * opacity + (1 - opacity);
        }
    }

    /** Judged by the first bytes, whatever the file is called. */
    public static boolean isPicture(byte[] bytes) {
        int magic = bytes.length < 3 ? 0 : ((bytes[0] & 255) << 16) | ((bytes[1] & 255) << 8) | (bytes[2] & 255);
        return magic == 0x89504e || magic == 0xffd8ff || (magic == 0x474946 && bytes.length > 3 && bytes[3] == '8');
    }

    public static Decoded decode(String file, byte[] bytes) {
        return open(file, bytes, reader -> {
            long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
            if (pixels > MOST_PIXELS) {
                throw new Mistake("%s has %,d pixels, but the limit is %,d.", file, pixels, MOST_PIXELS);
            }
            int bits = reader.getImageTypes(0).next().getColorModel().getPixelSize();
            Require.memory("Reading " + file, pixels * bits / 8);
            return new Decoded(reader.read(0), notes(reader));
        });
    }

    /** A PNG's notes by keyword, without decoding its pixels. */
    public static Map<String, String> notes(String file, byte[] bytes) {
        return open(file, bytes, Images::notes);
    }

    private interface Reading<T> {
        T from(ImageReader reader) throws IOException;
    }

    private static <T> T open(String file, byte[] bytes, Reading<T> reading) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new Mistake("%s is not a PNG, JPEG or GIF picture.", file);
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                return reading.from(reader);
            } finally {
                reader.dispose();
            }
        } catch (Mistake e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new Mistake(e, "%s is a damaged picture (%s). Save it again as PNG.", file, Mistake.explain(e));
        }
    }

    private static Map<String, String> notes(ImageReader reader) throws IOException {
        if (!reader.getFormatName().equalsIgnoreCase("png")) {
            return Map.of();
        }
        IIOMetadata metadata = reader.getImageMetadata(0);
        Map<String, String> notes = new HashMap<>();
        NodeList entries = ((IIOMetadataNode) metadata.getAsTree(PNG)).getElementsByTagName("iTXtEntry");
        for (int i = 0; i < entries.getLength(); i++) {
            IIOMetadataNode entry = (IIOMetadataNode) entries.item(i);
            notes.put(entry.getAttribute("keyword"), entry.getAttribute("text"));
        }
        return notes;
    }

    public static byte[] png(BufferedImage image, Map<String, String> notes) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            writePng(image, notes, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static void writePng(BufferedImage image, Map<String, String> notes, OutputStream out) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
            IIOMetadataNode chunks = new IIOMetadataNode("iTXt");
            new TreeMap<>(notes).forEach((keyword, text) -> chunks.appendChild(chunk(keyword, text)));
            IIOMetadataNode root = new IIOMetadataNode(PNG);
            root.appendChild(chunks);
            metadata.mergeTree(PNG, root);
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadataNode chunk(String keyword, String text) {
        IIOMetadataNode entry = new IIOMetadataNode("iTXtEntry");
        entry.setAttribute("keyword", keyword);
        entry.setAttribute("compressionFlag", text.length() > 1024 ? "TRUE" : "FALSE");
        entry.setAttribute("compressionMethod", "0");
        entry.setAttribute("languageTag", "");
        entry.setAttribute("translatedKeyword", "");
        entry.setAttribute("text", text);
        return entry;
    }
}
