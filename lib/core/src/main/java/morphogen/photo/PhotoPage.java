package morphogen.photo;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.view.internal.Theme;
import morphogen.view.internal.Ticks;

/** A photograph between axes that count its pixels. Lengths are in the page's pixels. */
final class PhotoPage {
    private static final int LEFT = 58;
    private static final int TOP = 42;
    private static final int RIM = 20;
    private static final int LABEL_WIDTH = 104;

    private final BufferedImage image;
    private final double zoom;
    private final int width;
    private final int height;

    PhotoPage(BufferedImage image) {
        this.image = image;
        double fit = Math.min(640.0 / image.getWidth(), 480.0 / image.getHeight());
        zoom = fit < 1 ? fit : Math.max(1, 320 / Math.max(image.getWidth(), image.getHeight()));
        width = Channel.fewer(image.getWidth(), 1 / zoom);
        height = Channel.fewer(image.getHeight(), 1 / zoom);
    }

    Picture picture(Optional<Region> patch, String description, Recipe recipe) {
        BufferedImage sheet = Theme.sheet(LEFT + width + RIM, TOP + height + RIM);
        Graphics2D pen = Theme.pen(sheet);
        BufferedImage shown = Channel.shrunk(image, 1 / zoom);
        pen.drawImage(shown, LEFT, TOP, width, height, null);
        int step = (int) Ticks.step(Math.max(1, 45 / zoom));
        for (int x = 0; x <= image.getWidth(); x += step) {
            pen.draw(new Line2D.Double(LEFT + x * zoom, TOP - 5, LEFT + x * zoom, TOP));
            Theme.write(pen, Text.number(x), 11, LEFT + x * zoom, TOP - 9, 40);
        }
        for (int y = 0; y <= image.getHeight(); y += step) {
            pen.draw(new Line2D.Double(LEFT - 5, TOP + y * zoom, LEFT, TOP + y * zoom));
            Theme.write(pen, Text.number(y), 11, LEFT - 22, TOP + y * zoom + 4, 30);
        }
        patch.ifPresent(region -> frame(pen, region));
        pen.setColor(Theme.INK);
        Theme.write(pen, "pixels from the left", 12, LEFT + width / 2.0, 14, width + RIM);
        pen.rotate(-Math.PI / 2);
        Theme.write(pen, "pixels from the top", 12, -TOP - height / 2.0, 13, height + RIM);
        pen.dispose();
        return Picture.ofDrawing(sheet, description, recipe)
                .showing(Picture.ofCells(shown, description, recipe).data()
                        + patch.map(Region::code).orElse(""));
    }

    /** Dashed and labelled, so that it is not taken for a crop that was dragged. Two colours show on any coat. */
    private void frame(Graphics2D pen, Region region) {
        Rectangle2D frame = new Rectangle2D.Double(
                LEFT + region.left() * zoom, TOP + region.top() * zoom, region.width() * zoom, region.height() * zoom);
        pen.setColor(Color.WHITE);
        pen.setStroke(Theme.stroke(2, null));
        pen.draw(frame);
        double labelWidth = Math.min(LABEL_WIDTH, frame.getWidth());
        pen.fill(new Rectangle2D.Double(frame.getX(), frame.getY(), labelWidth, 16));
        pen.setColor(Theme.INK);
        Theme.write(pen, "suggested patch", 11, frame.getX() + labelWidth / 2, frame.getY() + 12, labelWidth - 6);
        pen.setStroke(Theme.stroke(2, new float[] {5, 5}));
        pen.draw(frame);
    }

    /** Around the page's image element: a caption, and the script that turns a dragged rectangle into code. */
    String html(String imageElement, String caption) {
        String places = IntStream.of(LEFT + width + RIM, LEFT, TOP, width, height, image.getWidth(), image.getHeight())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" "));
        return "<div class=\"morphogen-photo\" data-places=\"" + places + "\">" + imageElement + "<p>"
                + Text.html(caption) + "</p></div><script>" + Resources.text(PhotoPage.class, "crop.js") + "</script>";
    }
}
