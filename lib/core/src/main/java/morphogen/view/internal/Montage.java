package morphogen.view.internal;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import morphogen.internal.FewerColours;
import morphogen.internal.Fingerprint;
import morphogen.internal.Pixels;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;

/** Lays pictures out in rows, with their labels, a title and a colour bar. */
public final class Montage implements Page {
    private static final int PAGE = 880;
    private static final int GAP = 10;
    private static final int LINE = 22;
    private static final int BAR = 84;

    private final List<Tile> tiles;
    private final Arrangement arrangement;
    private final Optional<Scale> scale;
    private final int columns;
    private final int left;
    private final int top;
    private final int caption;
    private final List<BufferedImage> images;
    private final int tileWidth;
    private final int tileHeight;

    public record Tile(String label, Picture picture) {}

    /** With 0 columns the sheet chooses. Headings stand above the columns and beside the rows. */
    public record Arrangement(String title, int columns, List<String> above, List<String> beside) {
        public static final Arrangement PLAIN = new Arrangement("", 0, List.of(), List.of());
    }

    public Montage(List<Tile> tiles, Arrangement arrangement, Optional<Scale> scale) {
        this.tiles = tiles;
        this.arrangement = arrangement;
        this.scale = scale;
        int rowsOfFive = (tiles.size() + 4) / 5;
        columns = Math.min(
                tiles.size(),
                arrangement.columns() > 0 ? arrangement.columns() : (tiles.size() + rowsOfFive - 1) / rowsOfFive);
        left = GAP
                + (int) arrangement.beside().stream()
                        .mapToDouble(text -> Math.min(200, Theme.width(text, Theme.font(13, text))) + GAP)
                        .max()
                        .orElse(0);
        top = GAP
                + (arrangement.title().isEmpty() ? 0 : LINE + 4)
                + (arrangement.above().isEmpty() ? 0 : LINE);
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
        return Painters.each(
                tiles.stream().map(Tile::picture).toList(),
                true,
                p -> zoomed(p, p.cellSize() > 0 ? zoom / p.grain() : Math.min(1, (double) width / p.width())));
    }

    public static BufferedImage zoomed(Picture picture, double zoom) {
        if (zoom == Math.floor(zoom)) {
            return picture.enlarged((int) zoom).pixels();
        }
        int width = Math.max(1, (int) (picture.width() * zoom + 1e-6));
        int height = Math.max(1, (int) (picture.height() * zoom + 1e-6));
        // Large cells of a lattice need no greys along their sides, which would treble the bytes.
        boolean crisp = picture.grain() > 1
                && picture.grain() * zoom >= 4
                && picture.pixels().getColorModel().getPixelSize() == 1;
        return crisp
                ? Pixels.sampled(picture.pixels(), width, height)
                : Pixels.averaged(picture.pixels(), width, height);
    }

    public Picture picture(Recipe recipe) {
        Fingerprint data = new Fingerprint().add(description());
        tiles.forEach(tile -> data.add(tile.picture().data()));
        // A picture with a scale of its own has that in its pixels.
        scale.filter(shown ->
                        tiles.stream().anyMatch(tile -> tile.picture().scale().isEmpty()))
                .ifPresent(shown -> data.add(shown.min()).add(shown.max()));
        return drawing(recipe).showing(data.toString());
    }

    /** With one pixel for each on the page, as a GIF is shown. */
    public BufferedImage drawForScreen() {
        BufferedImage sheet = paint(Theme.SHARPNESS);
        return FewerColours.of(
                Pixels.averaged(sheet, sheet.getWidth() / Theme.SHARPNESS, sheet.getHeight() / Theme.SHARPNESS));
    }

    private int right() {
        return left + columns * (tileWidth + GAP);
    }

    private int barHeight() {
        return Math.min(400, height() - top - caption - GAP);
    }

    @Override
    public int width() {
        return right()
                + scale.map(shown -> Math.max(BAR, new ColourBar(shown).width(barHeight()) + 4))
                        .orElse(0);
    }

    @Override
    public int height() {
        int rows = (tiles.size() + columns - 1) / columns;
        return top + Math.max(scale.isPresent() ? 110 : 0, rows * (tileHeight + caption + GAP));
    }

    @Override
    public void draw(Graphics2D pen) {
        pen.setColor(Theme.INK);
        Theme.write(pen, arrangement.title(), 15, (left + right() - GAP) / 2.0, GAP + 14, right() - left);
        for (int i = 0; i < tiles.size(); i++) {
            drawTile(pen, i);
        }
        scale.ifPresent(shown -> new ColourBar(shown).draw(pen, right() + 2, top, barHeight()));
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
        Rectangle2D area = new Rectangle2D.Double(imageX, imageY, image.getWidth() * size, image.getHeight() * size);
        Theme.drawImage(pen, image, area, tiles.get(index).picture().cellSize() > 0);
        Theme.write(pen, tiles.get(index).label(), 13, x + tileWidth / 2.0, y + tileHeight + 17, tileWidth + GAP / 2.0);
        if (row == 0 && column < arrangement.above().size()) {
            Theme.write(pen, arrangement.above().get(column), 13, x + tileWidth / 2.0, y - 7, tileWidth);
        }
        if (column == 0 && row < arrangement.beside().size()) {
            Theme.write(pen, arrangement.beside().get(row), 13, left / 2.0, y + tileHeight / 2.0 + 5, left - GAP);
        }
    }

    @Override
    public String description() {
        String title = arrangement.title().isEmpty() ? "" : arrangement.title() + ". ";
        if (!arrangement.above().isEmpty()) {
            return title + "A contact sheet. Columns: " + String.join(", ", arrangement.above()) + ". Rows: "
                    + String.join(", ", arrangement.beside()) + ".";
        }
        return tiles.stream()
                .map(tile -> (tile.label().isEmpty() ? "" : tile.label() + ": ")
                        + tile.picture().description())
                .collect(Collectors.joining("; ", title, ""));
    }
}
