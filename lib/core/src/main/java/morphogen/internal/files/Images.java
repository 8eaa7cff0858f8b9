package morphogen.internal.files;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;

/** Reads pictures. */
public final class Images {
    /** The most pixels in a picture that is read. */
    public static final long MOST_PIXELS = 1L << 28;

    private Images() {}

    /** A picture's pixels as they are stored, which way is up and, for a PNG, its notes. x and y are as it is seen. */
    public record Decoded(BufferedImage image, int orientation, Map<String, String> notes) {
        public int width() {
            return orientation > 4 ? image.getHeight() : image.getWidth();
        }

        public int height() {
            return orientation > 4 ? image.getWidth() : image.getHeight();
        }

        private int column(int x, int y) {
            int along = orientation > 4 ? y : x;
            return orientation == 2 || orientation == 3 || orientation >= 7 ? image.getWidth() - 1 - along : along;
        }

        private int row(int x, int y) {
            int along = orientation > 4 ? x : y;
            return orientation % 4 == 3 || orientation == 4 || orientation == 6 ? image.getHeight() - 1 - along : along;
        }

        /** As 0xAARRGGBB. */
        public int colour(int x, int y) {
            return image.getRGB(column(x, y), row(x, y));
        }

        /** The place in the palette, for a picture that has one. */
        public int index(int x, int y) {
            return image.getRaster().getSample(column(x, y), row(x, y), 0);
        }

        /** From 0 for black to 1 for white. Transparent parts lie on white, like paper. */
        public double brightness(int x, int y) {
            ColorModel model = image.getColorModel();
            // For greys and inks, getRGB would bend the stored values through a gamma curve.
            if (model.getColorSpace().getType() == ColorSpace.TYPE_CMYK) {
                double ink = (299 * level(x, y, 0) + 587 * level(x, y, 1) + 114 * level(x, y, 2)) / 1000;
                return (1 - ink) * (1 - level(x, y, 3));
            }
            double grey;
            double opacity;
            if (model.getNumColorComponents() == 1) {
                grey = level(x, y, 0);
                opacity = model.hasAlpha() ? level(x, y, 1) : 1;
            } else {
                int argb = colour(x, y);
                grey = (299 * ((argb >> 16) & 255) + 587 * ((argb >> 8) & 255) + 114 * (argb & 255)) / 255_000.0;
                opacity = (argb >>> 24) / 255.0;
            }
            return grey * opacity + (1 - opacity);
        }

        /** Whether its levels have more than 8 bits, as those from a microscope do. */
        public boolean isDeep() {
            return image.getColorModel().getComponentSize(0) > 8
                    && image.getColorModel().getColorSpace().getType() != ColorSpace.TYPE_CMYK;
        }

        /** Red, green or blue of a deep picture, by its number from 0. A grey picture has one level for all three. */
        public double channel(int x, int y, int channel) {
            return level(x, y, image.getColorModel().getNumColorComponents() == 1 ? 0 : channel);
        }

        /** The brightness, without rounding a deep picture's colours to 8 bits. */
        public double fineBrightness(int x, int y) {
            return isDeep() && image.getColorModel().getNumColorComponents() == 3
                    ? (299 * level(x, y, 0) + 587 * level(x, y, 1) + 114 * level(x, y, 2)) / 1000
                    : brightness(x, y);
        }

        /** Whole numbers count as a share of their range. Signed and real ones have no white, and stay as they are. */
        private double level(int x, int y, int band) {
            double stored = image.getRaster().getSampleDouble(column(x, y), row(x, y), band);
            int type = image.getRaster().getTransferType();
            return type == DataBuffer.TYPE_BYTE || type == DataBuffer.TYPE_USHORT
                    ? stored / ((1 << image.getColorModel().getComponentSize(band)) - 1)
                    : stored;
        }
    }

    /** Judged by the first bytes, whatever the file is called. */
    public static boolean isPicture(byte[] bytes) {
        return Formats.isPicture(bytes);
    }

    public static Decoded decode(String file, byte[] bytes) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            ImageReader reader = reader(file, bytes, in);
            try {
                // ImageIO would unpack the notes of a PNG without a limit.
                boolean isPng = bytes[1] == 'P';
                reader.setInput(in, false, isPng);
                return new Decoded(pixels(file, reader), Exif.orientation(bytes), Png.notes(file, bytes));
            } finally {
                reader.dispose();
            }
        } catch (Mistake e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new Mistake(
                    e,
                    "%s is a damaged picture, or of a rare kind (%s). Save it again as PNG.",
                    file,
                    Mistake.explain(e));
        }
    }

    private static ImageReader reader(String file, byte[] bytes, ImageInputStream in) throws IOException {
        if (!isPicture(bytes)) {
            Formats.refuseOthers(file, bytes);
            throw new Mistake("%s is not a %s picture.", file, Formats.PICTURES);
        }
        // ImageIO does not find a plug-in in a jar that was added to a running kernel.
        return bytes[0] == 'R'
                ? new WebPImageReaderSpi().createReaderInstance(null)
                : ImageIO.getImageReaders(in).next();
    }

    private static BufferedImage pixels(String file, ImageReader reader) throws IOException {
        long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
        if (pixels > MOST_PIXELS) {
            throw new Mistake("%s has %,d pixels, but the limit is %,d.", file, pixels, MOST_PIXELS);
        }
        int bits = reader.getImageTypes(0).next().getColorModel().getPixelSize();
        Require.memory("Reading " + file, pixels * bits / 8);
        // The JPEG reader fills in what is missing with grey, and only warns.
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        BufferedImage image = reader.read(0);
        for (String warning : warnings) {
            if (warning.matches("(?is).*(truncated|premature|corrupt).*") && !warning.contains("extraneous")) {
                throw new IOException(warning);
            }
        }
        if (reader.getFormatName().startsWith("tif") && reader.getNumImages(true) > 1) {
            Disk.remark(file, "it holds several pictures, and only the first was read.");
        }
        return image;
    }
}
