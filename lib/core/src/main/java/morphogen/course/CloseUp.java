package morphogen.course;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import morphogen.internal.Fingerprint;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Neighbourhood;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.internal.Theme;

/** What one cell sees, drawn large enough to count by hand. */
public final class CloseUp {
    private static final int SIDE = 520;
    private static final Color INNER = new Color(0xf3c05c);
    private static final Color RING = new Color(0x7fb8dc);
    private static final Color OUTSIDE = new Color(0xeeeeee);

    private CloseUp() {}

    /**
     * The cells around (x, y) as discs in their own colours, on orange in the inner zone and on blue in the ring. The
     * centre has a frame. Radii go up to 20.
     */
    public static Picture of(Cells cells, int x, int y, Neighbourhood inner, Neighbourhood outer) {
        Require.between("x", x, 0, Require.given("cells", cells).grid().width() - 1);
        Require.between("y", y, 0, cells.grid().height() - 1);
        int reach = reach(Require.given("inner", inner), Require.given("outer", outer));
        Require.between("the largest radius", reach, 0, 20);
        Cells onGrid = cells.onGrid();
        BufferedImage colours = onGrid.picture().pixels();
        int tile = SIDE / (2 * reach + 1);
        int side = tile * (2 * reach + 1);
        BufferedImage image = blank(side);
        Graphics2D pen = pen(image);
        StringBuilder seen = new StringBuilder();
        int[] on = new int[2];
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                int left = (dx + reach) * tile;
                int top = (dy + reach) * tile;
                boolean near = inner.contains(dx, dy);
                boolean counts = near || outer.contains(dx, dy);
                pen.setColor(near ? INNER : counts ? RING : OUTSIDE);
                pen.fillRect(left + 1, top + 1, tile - 2, tile - 2);
                if (counts) {
                    pen.setColor(colourAt(colours, onGrid.grid(), x + dx, y + dy));
                    pen.fill(new Ellipse2D.Double(left + 0.2 * tile, top + 0.2 * tile, 0.6 * tile, 0.6 * tile));
                    on[near ? 0 : 1] += onGrid.isOn(x + dx, y + dy) ? 1 : 0;
                    seen.append(onGrid.isOn(x + dx, y + dy) ? '#' : '.');
                }
            }
        }
        pen.setColor(Color.BLACK);
        pen.setStroke(new BasicStroke(4));
        pen.drawRect(reach * tile + 2, reach * tile + 2, tile - 4, tile - 4);
        pen.dispose();
        String description = "Around a cell that is " + (onGrid.isOn(x, y) ? "on, " : "off, ") + on[0] + " are on in "
                + inner + " and " + on[1] + " in the ring out to " + outer;
        return Picture.ofDrawing(image, description, Recipe.call("CloseUp.of", cells, x, y, inner, outer))
                .showing(new Fingerprint().add(description + seen).toString());
    }

    /**
     * The cells within a radius of (x, y) as squares in their own colours, each with its number. The middle square has a
     * frame. The radius goes up to 4.
     */
    public static Picture numbers(State state, int x, int y, int radius) {
        Require.between("x", x, 0, Require.given("state", state).grid().width() - 1);
        Require.between("y", y, 0, state.grid().height() - 1);
        Require.between("radius", radius, 0, 4);
        Field field = state.field();
        BufferedImage colours = state.picture().pixels();
        int tile = SIDE / (2 * radius + 1);
        BufferedImage image = blank(tile * (2 * radius + 1));
        Graphics2D pen = pen(image);
        List<List<String>> rows = new ArrayList<>();
        for (int dy = -radius; dy <= radius; dy++) {
            List<String> row = new ArrayList<>();
            for (int dx = -radius; dx <= radius; dx++) {
                Color colour = colourAt(colours, state.grid(), x + dx, y + dy);
                Rectangle square =
                        new Rectangle((dx + radius) * tile + 1, (dy + radius) * tile + 1, tile - 2, tile - 2);
                pen.setColor(colour);
                pen.fill(square);
                String number = Text.rounded(field.get(x + dx, y + dy), 3).replace('-', '−');
                pen.setColor(isDark(colour) ? Color.WHITE : Color.BLACK);
                write(pen, number, square);
                row.add(number);
            }
            rows.add(row);
        }
        frame(pen, radius * tile, tile);
        pen.dispose();
        String description = "A framed cell in the middle of its neighbours, which hold, row by row, " + rows;
        return Picture.ofDrawing(image, description, Recipe.call("CloseUp.numbers", state, x, y, radius))
                .showing(new Fingerprint().add(description).toString());
    }

    /** A whole lattice, with one cell in blue and the other cells of its zone in orange. Keep the lattice small. */
    public static Picture of(Lattice lattice, int cell, Neighbourhood zone) {
        int[] inZone = Require.given("lattice", lattice).around(cell, zone);
        BufferedImage outlines = lattice.picture().pixels();
        BufferedImage zoneCells = maskOf(lattice, inZone);
        BufferedImage ownCell = maskOf(lattice, cell);
        BufferedImage image = new BufferedImage(outlines.getWidth(), outlines.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                Color fill = !isDark(new Color(ownCell.getRGB(x, y)))
                        ? RING
                        : !isDark(new Color(zoneCells.getRGB(x, y))) ? INNER : Color.WHITE;
                Color line = new Color(outlines.getRGB(x, y));
                image.setRGB(x, y, (line.getGreen() < 200 ? line : fill).getRGB());
            }
        }
        String description = zone + " around cell " + cell + " holds " + inZone.length + " of " + lattice.describe();
        return Picture.ofDrawing(image, description, Recipe.call("CloseUp.of", lattice, cell, zone))
                .showing(new Fingerprint()
                        .add(description + Arrays.toString(inZone))
                        .toString());
    }

    private static BufferedImage maskOf(Lattice lattice, int... cells) {
        return Cells.of(lattice, cell -> Arrays.stream(cells).anyMatch(one -> one == cell))
                .picture()
                .pixels();
    }

    /** The colour that a state's own picture gives a cell. Beyond an edge, the cell is the one that get would read. */
    private static Color colourAt(BufferedImage picture, Grid grid, int x, int y) {
        boolean wraps = grid.edges() == Edges.TORUS;
        int column = wraps ? Math.floorMod(x, grid.width()) : Math.max(0, Math.min(x, grid.width() - 1));
        int row = wraps ? Math.floorMod(y, grid.height()) : Math.max(0, Math.min(y, grid.height() - 1));
        return new Color(picture.getRGB((int) ((column + 0.5) * picture.getWidth() / grid.width()), (int)
                ((row + 0.5) * picture.getHeight() / grid.height())));
    }

    private static boolean isDark(Color colour) {
        return 0.299 * colour.getRed() + 0.587 * colour.getGreen() + 0.114 * colour.getBlue() < 140;
    }

    private static void write(Graphics2D pen, String text, Rectangle square) {
        pen.setFont(Theme.font(square.width * Math.min(0.4f, 1.3f / text.length())));
        FontMetrics font = pen.getFontMetrics();
        pen.drawString(
                text,
                square.x + (square.width - font.stringWidth(text)) / 2,
                square.y + (square.height + font.getAscent() - font.getDescent()) / 2);
    }

    /** A black frame with a white line inside it, so that it shows on any colour. */
    private static void frame(Graphics2D pen, int corner, int tile) {
        int width = Math.max(2, tile / 24);
        pen.setStroke(new BasicStroke(width));
        pen.setColor(Color.WHITE);
        pen.drawRect(corner + 3 * width / 2, corner + 3 * width / 2, tile - 3 * width, tile - 3 * width);
        pen.setColor(Color.BLACK);
        pen.drawRect(corner + width / 2, corner + width / 2, tile - width, tile - width);
    }

    private static BufferedImage blank(int side) {
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, side, side);
        pen.dispose();
        return image;
    }

    private static Graphics2D pen(BufferedImage image) {
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        return pen;
    }

    static int reach(Neighbourhood inner, Neighbourhood outer) {
        return (int) Math.max(Math.max(inner.radiusX(), inner.radiusY()), Math.max(outer.radiusX(), outer.radiusY()));
    }
}
