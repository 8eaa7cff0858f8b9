package morphogen.view.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import morphogen.internal.FewerColours;
import morphogen.internal.Require;
import morphogen.internal.files.Credits;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Pdf;
import morphogen.internal.files.Png;
import morphogen.internal.files.SavedFiles;
import morphogen.internal.files.Svg;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import org.jspecify.annotations.Nullable;

/** Something that is drawn alike on the screen and in files. Lengths are in the page's pixels. */
public interface Page {
    /** A pixel of the page is printed as two thirds of a point, so that the text on an axis has 8 points. */
    double PER_INCH = 108;

    /** For the PNG of a figure that was given a size. */
    int DOTS_PER_INCH = 600;

    int width();

    int height();

    void draw(Graphics2D pen);

    String description();

    /** A size in print. */
    record Size(double widthMm, double heightMm) {
        public Size {
            Require.between("the width in millimetres", widthMm, 30, 500);
            Require.between("the height in millimetres", heightMm, 30, 500);
        }

        public int width() {
            return (int) Math.round(widthMm / 25.4 * PER_INCH);
        }

        public int height() {
            return (int) Math.round(heightMm / 25.4 * PER_INCH);
        }
    }

    /** Refuses any ending but .png, .svg and .pdf. */
    static boolean isPng(String file) {
        return Disk.format(file, "png", "svg", "pdf").equals("png");
    }

    /** With so many pixels for each of the page's. */
    default BufferedImage paint(double sharpness) {
        BufferedImage sheet = Theme.sheet(width(), height(), sharpness);
        Graphics2D pen = Theme.pen(sheet, sharpness);
        draw(pen);
        pen.dispose();
        return sheet;
    }

    /** As a notebook shows it. */
    default Picture drawing(Recipe recipe) {
        return Picture.ofDrawing(FewerColours.of(paint(Theme.SHARPNESS)), description(), recipe);
    }

    /**
     * Saves it for print.
     *
     * @param size differs from the page's own size only by rounding, if it is given
     * @param contents a fingerprint of the data that the page shows
     */
    default void save(String file, Recipe recipe, @Nullable Size size, Supplier<String> contents) {
        double widthMm = size == null ? width() / PER_INCH * 25.4 : size.widthMm();
        double heightMm = size == null ? height() / PER_INCH * 25.4 : size.heightMm();
        Credits credits = Credits.of(description(), recipe.toString());
        Consumer<Graphics2D> drawing = pen -> {
            pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            // JFreeChart puts this hint back after it draws a line, and cannot if there was none.
            pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            pen.setColor(Color.WHITE);
            pen.fillRect(0, 0, width(), height());
            draw(pen);
        };
        byte[] bytes = switch (Disk.format(file, "png", "svg", "pdf")) {
            case "svg" -> Svg.encode(drawing, width(), height(), widthMm, heightMm, credits);
            case "pdf" -> Pdf.encode(drawing, width(), height(), widthMm, heightMm, credits, Theme.typefaceFile());
            default -> {
                int across = (int) Math.round(widthMm / 25.4 * DOTS_PER_INCH);
                int down = (int) Math.round(heightMm / 25.4 * DOTS_PER_INCH);
                BufferedImage sheet = Theme.sheet(across, down, 1);
                Graphics2D pen = Theme.pen(sheet, 1);
                pen.scale((double) across / width(), (double) down / height());
                draw(pen);
                pen.dispose();
                yield Png.encode(sheet, credits.notes(), DOTS_PER_INCH);
            }
        };
        Disk.write(Disk.path(file), out -> out.write(bytes));
        SavedFiles.note(Disk.path(file), contents);
    }
}
