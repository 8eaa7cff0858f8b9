package morphogen.course;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import morphogen.internal.Fingerprint;
import morphogen.internal.Require;
import morphogen.space.Cells;
import morphogen.space.Neighbourhood;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.internal.Space;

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
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, side, side);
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
                    int cell = Space.of(cells.grid()).cellAt(x + dx, y + dy);
                    int width = cells.grid().width();
                    pen.setColor(new Color(colours.getRGB(cell % width, cell / width)));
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

    static int reach(Neighbourhood inner, Neighbourhood outer) {
        return (int) Math.max(Math.max(inner.radiusX(), inner.radiusY()), Math.max(outer.radiusX(), outer.radiusY()));
    }
}
