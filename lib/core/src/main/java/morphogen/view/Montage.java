package morphogen.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import morphogen.internal.Fingerprint;
import morphogen.internal.Text;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;

/** Lays pictures out in rows, with their labels, a title and a colour bar. */
final class Montage {
    private static final int PAGE = 880;
    private static final int GAP = 10;
    private static final int LINE = 22;
    private static final int BAR = 84;

    private final List<Tile> tiles;
    private final Layout layout;
    private final Optional<Scale> scale;
    private final int columns;
    private final int left;
    private final int top;
    private final int caption;
    private final List<BufferedImage> images;
    private final int tileWidth;
    private final int tileHeight;

    record Tile(String label, Picture picture) {}

    /** With 0 columns the sheet chooses. Headings stand above the columns and beside the rows. */
    record Layout(String title, int columns, List<String> above, List<String> beside) {
        static final Layout PLAIN = new Layout("", 0, List.of(), List.of());
    }

    Montage(List<Tile> tiles, Layout layout, Optional<Scale> scale) {
        this.tiles = tiles;
        this.layout = layout;
        this.scale = scale;
        int rowsOfFive = (tiles.size() + 4) / 5;
        columns = Math.min(
                tiles.size(), layout.columns() > 0 ? layout.columns() : (tiles.size() + rowsOfFive - 1) / rowsOfFive);
        left = GAP
                + (int) layout.beside().stream()
                        .mapToDouble(text -> Math.min(200, Theme.width(text, Theme.font(13, text))) + GAP)
                        .max()
                        .orElse(0);
        top = GAP + (layout.title().isEmpty() ? 0 : LINE + 4) + (layout.above().isEmpty() ? 0 : LINE);
        caption = tiles.stream().allMatch(tile -> tile.label().isEmpty()) ? 0 : LINE;
        int room = Math.max(16, (PAGE - left - (scale.isPresent() ? BAR : 0)) / columns - GAP);
        images = fitted(room * Theme.SHARPNESS, (tiles.size() == 1 ? 400 : 320) * Theme.SHARPNESS);
        tileWidth = (images.stream().mapToInt(BufferedImage::getWidth).max().orElseThrow() + 1) / Theme.SHARPNESS;
        tileHeight = (images.stream().mapToInt(BufferedImage::getHeight).max().orElseThrow() + 1) / Theme.SHARPNESS;
    }

    private List<BufferedImage> fitted(int width, int height) {
        double fit = tiles.stream()
                .map(Tile::picture)
                .filter(picture -> picture.cellSize() > 0)
                .mapToDouble(picture -> picture.grain()
                        * Math.min((double) width / picture.width(), (double) height / picture.height()))
                .min()
                .orElse(1);
        // A whole number of pixels per cell is crisper, unless it wastes much of the room.
        double whole = tiles.size() == 1 && fit >= 4 ? 2 * Math.floor(fit / 2) : Math.floor(fit);
        double zoom = whole >= 0.66 * fit ? whole : fit;
        return tiles.stream()
                .map(Tile::picture)
                .map(p -> zoomed(p, p.cellSize() > 0 ? zoom / p.grain() : Math.min(1, (double) width / p.width())))
                .toList();
    }

    static BufferedImage zoomed(Picture picture, double zoom) {
        if (zoom == Math.floor(zoom)) {
            return picture.enlarged((int) zoom).pixels();
        }
        int width = Math.max(1, (int) (picture.width() * zoom + 1e-6));
        int height = Math.max(1, (int) (picture.height() * zoom + 1e-6));
        // Large cells of a lattice need no greys along their sides, which would treble the bytes.
        boolean crisp = picture.grain() > 1
                && picture.grain() * zoom >= 4
                && picture.pixels().getColorModel().getPixelSize() == 1;
        return crisp ? sampled(picture.pixels(), width, height) : Pixels.resized(picture.pixels(), width, height);
    }

    private static BufferedImage sampled(BufferedImage image, int width, int height) {
        BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                result.setRGB(x, y, image.getRGB((int) ((x + 0.5) * image.getWidth() / width), (int)
                        ((y + 0.5) * image.getHeight() / height)));
            }
        }
        return result;
    }

    Picture draw(Recipe recipe) {
        Fingerprint data = new Fingerprint().add(describe());
        tiles.forEach(tile -> data.add(tile.picture().data()));
        scale.ifPresent(shown -> data.add(shown.min()).add(shown.max()));
        return Picture.ofDrawing(Pixels.indexed(paint()), describe(), recipe).showing(data.toString());
    }

    /** With one pixel for each on the page, as a GIF is shown. */
    BufferedImage drawForScreen() {
        BufferedImage sheet = paint();
        return Pixels.indexed(
                Pixels.resized(sheet, sheet.getWidth() / Theme.SHARPNESS, sheet.getHeight() / Theme.SHARPNESS));
    }

    private BufferedImage paint() {
        int rows = (tiles.size() + columns - 1) / columns;
        int right = left + columns * (tileWidth + GAP);
        int width = right + (scale.isPresent() ? BAR : 0);
        int body = Math.max(scale.isPresent() ? 110 : 0, rows * (tileHeight + caption + GAP));
        BufferedImage sheet = Theme.sheet(width, top + body);
        Graphics2D pen = Theme.pen(sheet);
        Theme.write(pen, layout.title(), 15, (left + right - GAP) / 2.0, GAP + 14, right - left);
        for (int i = 0; i < tiles.size(); i++) {
            drawTile(pen, i);
        }
        scale.ifPresent(shown -> drawBar(pen, shown, right + 2, Math.min(400, body - caption - GAP)));
        pen.dispose();
        return sheet;
    }

    private void drawTile(Graphics2D pen, int index) {
        int column = index % columns;
        int row = index / columns;
        int x = left + column * (tileWidth + GAP);
        int y = top + row * (tileHeight + caption + GAP);
        BufferedImage image = images.get(index);
        double size = 1.0 / Theme.SHARPNESS;
        double imageX = x + Math.floor((tileWidth - image.getWidth() * size) / 2);
        double imageY = y + Math.floor((tileHeight - image.getHeight() * size) / 2);
        pen.drawImage(image, new AffineTransform(size, 0, 0, size, imageX, imageY), null);
        if (tiles.get(index).picture().cellSize() > 0) {
            // Without a frame, an all-white state would vanish on the page.
            pen.setColor(Color.GRAY);
            pen.setStroke(new BasicStroke(0.5f));
            pen.draw(new Rectangle2D.Double(
                    imageX - size, imageY - size, (image.getWidth() + 1) * size, (image.getHeight() + 1) * size));
            pen.setColor(Theme.INK);
        }
        Theme.write(pen, tiles.get(index).label(), 13, x + tileWidth / 2.0, y + tileHeight + 17, tileWidth + GAP / 2.0);
        if (row == 0 && column < layout.above().size()) {
            Theme.write(pen, layout.above().get(column), 13, x + tileWidth / 2.0, y - 7, tileWidth);
        }
        if (column == 0 && row < layout.beside().size()) {
            Theme.write(pen, layout.beside().get(row), 13, left / 2.0, y + tileHeight / 2.0 + 5, left - GAP);
        }
    }

    private void drawBar(Graphics2D pen, Scale shown, int x, int height) {
        int barTop = top + LINE;
        int length = height - LINE - 6;
        Theme.write(pen, shown.label(), 13, x + 30, top + 11, BAR - 20);
        for (int i = 0; i < length; i++) {
            pen.setColor(new Color(shown.palette().rgb(shown.max() == shown.min() ? 0 : 1 - i / (length - 1.0))));
            pen.fillRect(x, barTop + i, 14, 1);
        }
        pen.setColor(Theme.INK);
        pen.setFont(Theme.font(11));
        double step = Ticks.step((shown.max() - shown.min()) / Math.max(3, Math.min(7, length / 30.0)));
        if (shown.max() - shown.min() <= 1e-9 * Math.abs(shown.max())) {
            pen.drawString(Text.rounded(shown.min(), 4), x + 20, barTop + length);
            return;
        }
        for (int i = 0; i < 12; i++) {
            double value = (Math.ceil(shown.min() / step - 0.02) + i) * step;
            if (value <= shown.max() + 0.02 * step) {
                float y = (float) (barTop + length * (1 - shown.share(value)));
                pen.fill(new Rectangle2D.Double(x + 14, y - 0.5, 3, 1));
                pen.drawString(Ticks.label(value, step), x + 20f, y + 4);
            }
        }
    }

    private String describe() {
        String title = layout.title().isEmpty() ? "" : layout.title() + ". ";
        if (!layout.above().isEmpty()) {
            return title + "A contact sheet. Columns: " + String.join(", ", layout.above()) + ". Rows: "
                    + String.join(", ", layout.beside()) + ".";
        }
        return tiles.stream()
                .map(tile -> (tile.label().isEmpty() ? "" : tile.label() + ": ")
                        + tile.picture().description())
                .collect(Collectors.joining("; ", title, ""));
    }
}
