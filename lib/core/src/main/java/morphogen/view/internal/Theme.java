package morphogen.view.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import org.jfree.chart.StandardChartTheme;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jspecify.annotations.Nullable;

/** The look that all figures share. Lengths are in the page's pixels; a drawing has two of its own for each. */
public final class Theme {
    public static final int SHARPNESS = 2;
    public static final Color INK = new Color(0x222222);
    public static final Color FAINT = new Color(0xe3e3e3);
    public static final Color GUIDE = new Color(0x666666);

    /** Okabe and Ito's colours, which the colour-blind can tell apart, without their pale yellow. */
    private static final List<Color> SERIES = List.of(
            new Color(0x0072b2),
            new Color(0xd55e00),
            new Color(0x009e73),
            new Color(0xcc79a7),
            new Color(0xe69f00),
            new Color(0x56b4e9),
            new Color(0x000000));

    private static @Nullable Font typeface;

    private Theme() {}

    public static Color series(int index) {
        return SERIES.get(index % SERIES.size());
    }

    public static synchronized Font font(float size) {
        if (typeface == null) {
            typeface = loadTypeface();
        }
        return typeface.deriveFont(size);
    }

    /** Our typeface, or the machine's where the text has letters that ours lacks. */
    public static Font font(float size, String text) {
        Font ours = font(size);
        return ours.canDisplayUpTo(Text.printable(text)) < 0 ? ours : new Font(Font.SANS_SERIF, Font.PLAIN, (int) size);
    }

    public static double width(String text, Font font) {
        return font.getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    /** A white sheet of this size on the page. */
    public static BufferedImage sheet(int width, int height) {
        return sheet(width, height, SHARPNESS);
    }

    static BufferedImage sheet(int width, int height, double sharpness) {
        Require.memory("Drawing this figure", (long) (10 * sharpness * sharpness * width * height));
        BufferedImage image = new BufferedImage(
                (int) Math.round(width * sharpness), (int) Math.round(height * sharpness), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.dispose();
        return image;
    }

    public static Graphics2D pen(BufferedImage sheet) {
        return pen(sheet, SHARPNESS);
    }

    static Graphics2D pen(BufferedImage sheet, double sharpness) {
        Graphics2D pen = sheet.createGraphics();
        pen.scale(sharpness, sharpness);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        pen.setColor(INK);
        return pen;
    }

    /** Draws each series as one line, in the order of its points. Dashes tell the lines apart where colours cannot. */
    public static XYLineAndShapeRenderer lines() {
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        for (int i = 0; i < 8; i++) {
            lines.setSeriesPaint(i, series(i));
            lines.setSeriesStroke(i, stroke(2, i == 0 ? null : new float[] {2 + 6f / i, 3}));
        }
        return lines;
    }

    public static BasicStroke stroke(float width, float @Nullable [] dashes) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    /** The theme for charts made with JFreeChart's own factory. */
    static StandardChartTheme forCharts() {
        StandardChartTheme theme = new StandardChartTheme("Morphogen");
        theme.setExtraLargeFont(font(15));
        theme.setLargeFont(font(13));
        theme.setRegularFont(font(12));
        theme.setSmallFont(font(11));
        theme.setPlotBackgroundPaint(Color.WHITE);
        theme.setDomainGridlinePaint(FAINT);
        theme.setRangeGridlinePaint(FAINT);
        theme.setBarPainter(new StandardBarPainter());
        theme.setXYBarPainter(new StandardXYBarPainter());
        theme.setDrawingSupplier(new DefaultDrawingSupplier(
                IntStream.range(0, 7).mapToObj(Theme::series).toArray(Color[]::new),
                DefaultDrawingSupplier.DEFAULT_OUTLINE_PAINT_SEQUENCE,
                new Stroke[] {new BasicStroke(2)},
                DefaultDrawingSupplier.DEFAULT_OUTLINE_STROKE_SEQUENCE,
                DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE));
        return theme;
    }

    /** The text in at most five lines that fit, broken between words where it can be. */
    public static List<String> wrapped(String text, Font font, double room) {
        List<String> lines = new ArrayList<>();
        String rest = Text.printable(text).strip();
        while (!rest.isEmpty() && lines.size() < 5) {
            int line = rest.contains("\n") ? rest.indexOf('\n') : rest.length();
            int end = Math.min(line, 400);
            while (end > 1 && width(rest.substring(0, end), font) > room) {
                end = rest.offsetByCodePoints(end, -1);
            }
            end = end < line && rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : Math.max(1, end);
            lines.add(rest.substring(0, end) + (lines.size() == 4 && end < rest.length() ? "…" : ""));
            rest = rest.substring(end).stripLeading();
        }
        return lines;
    }

    /** Writes a line centred on x, smaller if it would not fit. */
    public static void write(Graphics2D pen, String given, float size, double x, double baseline, double room) {
        String text = Text.printable(given).replace('\n', ' ');
        if (!text.isEmpty()) {
            Font font = font(size, text);
            font = font.deriveFont((float) (size * Math.min(1, room / width(text, font))));
            pen.setFont(font);
            pen.drawString(text, (float) (x - width(text, font) / 2), (float) baseline);
        }
    }

    /** Draws an image into a rectangle. Cells get a thin frame, without which an all-white state would vanish on the page. */
    static void drawImage(Graphics2D pen, BufferedImage image, Rectangle2D area, boolean framed) {
        pen.drawImage(
                image,
                new AffineTransform(
                        area.getWidth() / image.getWidth(),
                        0,
                        0,
                        area.getHeight() / image.getHeight(),
                        area.getX(),
                        area.getY()),
                null);
        if (framed) {
            pen.setColor(Color.GRAY);
            pen.setStroke(new BasicStroke(0.5f));
            pen.draw(new Rectangle2D.Double(
                    area.getX() - 0.5, area.getY() - 0.5, area.getWidth() + 0.5, area.getHeight() + 0.5));
            pen.setColor(INK);
        }
    }

    static byte[] typefaceFile() {
        return Resources.bytes(Theme.class, "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf");
    }

    private static Font loadTypeface() {
        byte[] file = typefaceFile();
        try {
            try {
                return typeface(file);
            } catch (IOException | RuntimeException | InternalError noFonts) {
                // Java's font system does not start on a machine without fonts, unless it is given a list of its own.
                Path folder = Files.createTempDirectory("morphogen-font");
                Path font = Files.write(folder.resolve("sans.ttf"), file);
                Path list = Files.writeString(
                        folder.resolve("fonts.properties"),
                        "version=1\nsequence.allfonts=default\nallfonts.default=Sans\nfilename.Sans="
                                + font.toUri().getPath() + "\n");
                List.of(folder, font, list).forEach(path -> path.toFile().deleteOnExit());
                System.setProperty("sun.awt.fontconfig", list.toString());
                return typeface(file);
            }
        } catch (IOException | FontFormatException | RuntimeException | InternalError | LinkageError e) {
            throw new Mistake(
                    e,
                    "Java cannot draw text on this machine. Install its font libraries, then restart the kernel."
                            + " On Debian or Ubuntu: sudo apt install fontconfig libharfbuzz0b fonts-dejavu-core");
        }
    }

    private static Font typeface(byte[] file) throws IOException, FontFormatException {
        Font font = Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(file));
        width("a", font);
        return font;
    }
}
