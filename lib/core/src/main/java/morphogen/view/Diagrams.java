package morphogen.view;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import morphogen.internal.FewerColours;
import morphogen.internal.Fingerprint;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.space.Neighbourhood;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.view.internal.Theme;

/** Pictures of neighbourhoods, with a dot on the centre. */
public final class Diagrams {
    private static final int WIDTH = 240;

    private Diagrams() {}

    /** The cells of a neighbourhood, which is also how a notebook shows one. */
    public static Picture of(Neighbourhood neighbourhood) {
        return draw(
                neighbourhood,
                neighbourhood,
                Recipe.call("Diagrams.of", Require.given("neighbourhood", neighbourhood)));
    }

    /** The inner cells in orange, and in blue the ring: the outer cells that are not inner ones. */
    public static Picture of(Neighbourhood inner, Neighbourhood outer) {
        return draw(
                inner, outer, Recipe.call("Diagrams.of", Require.given("inner", inner), Require.given("outer", outer)));
    }

    private static Picture draw(Neighbourhood inner, Neighbourhood outer, Recipe recipe) {
        int reach = 1
                + (int) Math.max(
                        Math.max(inner.radiusX(), inner.radiusY()), Math.max(outer.radiusX(), outer.radiusY()));
        double cell = WIDTH / (2.0 * reach + 1);
        cell = cell > 4 ? Math.floor(cell) : cell;
        double gap = cell > 4 ? 1 : -0.3;
        BufferedImage sheet = Theme.sheet(WIDTH, WIDTH + 22);
        Graphics2D pen = Theme.pen(sheet);
        int ring = 0;
        Fingerprint cells = new Fingerprint();
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                boolean inRing = outer.contains(dx, dy) && !inner.contains(dx, dy);
                ring += inRing ? 1 : 0;
                cells.add(inner.contains(dx, dy) ? 1 : inRing ? 2 : 0);
                pen.setColor(inner.contains(dx, dy) ? Theme.series(4) : inRing ? Theme.series(0) : Theme.FAINT);
                pen.fill(new Rectangle2D.Double(
                        (WIDTH + gap) / 2 + (dx - 0.5) * cell,
                        (WIDTH + gap) / 2 + (dy - 0.5) * cell,
                        cell - gap,
                        cell - gap));
            }
        }
        pen.setColor(Theme.INK);
        double dot = Math.min(8, cell / 2);
        pen.fill(new Ellipse2D.Double((WIDTH - dot) / 2, (WIDTH - dot) / 2, dot, dot));
        String counts =
                ring == 0 ? Text.count(inner.size(), "cell") : inner.size() + " inner cells, " + ring + " in the ring";
        Theme.write(pen, counts, 13, WIDTH / 2.0, WIDTH + 15, WIDTH);
        pen.dispose();
        String description = (ring == 0 ? inner.toString() : inner + " inside " + outer) + ": " + counts;
        return Picture.ofDrawing(FewerColours.of(sheet), description, recipe)
                .showing(new Fingerprint().add(description).toString())
                .standingFor(cells.toString());
    }
}
