package morphogen.view.internal;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import morphogen.internal.Text;
import morphogen.reaction.Chemicals;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.History;
import morphogen.space.internal.OnLine;
import morphogen.space.internal.Raw;

/** The values along a line, by the name of what they measure. */
public record Profile(Map<String, double[]> curves, double spacing) {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 220;

    /** Room above and below the curves, for the labels. */
    private static final int MARGIN = 20;

    /** Whether a state shows as a profile. Other kinds of state keep their own pictures. */
    public static boolean suits(State state) {
        return (state instanceof Chemicals || state instanceof Field || state instanceof Cells) && OnLine.isLine(state);
    }

    public static Profile of(State state) {
        OnLine.require(state, "A profile");
        Map<String, double[]> curves = new LinkedHashMap<>();
        if (state instanceof Chemicals chemicals) {
            chemicals.names().forEach(name -> curves.put(name, Raw.values(chemicals.get(name))));
        } else {
            curves.put(state.field().scale().orElseThrow().label(), Raw.values(state.field()));
        }
        return new Profile(curves, History.of(state).spacing());
    }

    public int cells() {
        return curves.values().iterator().next().length;
    }

    /** A quick drawing for a moving picture. The line spans its whole width, so a brush lands where it points. */
    public Picture sketch(String description, Recipe recipe) {
        DoubleSummaryStatistics range =
                curves.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double low = Math.min(0, range.getMin());
        double high = range.getMax() > low ? range.getMax() : low + 1;
        BufferedImage sheet = Theme.sheet(WIDTH, HEIGHT);
        Graphics2D pen = Theme.pen(sheet);
        pen.setFont(Theme.font(12, String.join("", curves.keySet())));
        pen.drawString(Text.rounded(high, 3), 4, MARGIN - 6);
        pen.drawString(Text.rounded(low, 3), 4, HEIGHT - 6);
        String length = "place, from 0 to " + Text.rounded(cells() * spacing, 4);
        pen.drawString(length, (float) (WIDTH - 4 - Theme.width(length, pen.getFont())), HEIGHT - 6f);
        pen.setColor(Theme.FAINT);
        pen.draw(new Rectangle2D.Double(-1, MARGIN, WIDTH + 2, HEIGHT - 2 * MARGIN));
        int index = 0;
        for (Map.Entry<String, double[]> curve : curves.entrySet()) {
            Path2D path = new Path2D.Double();
            for (int cell = 0; cell < cells(); cell++) {
                double x = WIDTH * (cell + 0.5) / cells();
                double y = MARGIN + (HEIGHT - 2 * MARGIN) * (high - curve.getValue()[cell]) / (high - low);
                if (cell == 0) {
                    path.moveTo(x, y);
                }
                path.lineTo(x, y);
            }
            pen.setColor(Theme.series(index));
            pen.setStroke(Theme.lines().getSeriesStroke(index % 8));
            pen.draw(path);
            pen.drawString(Text.printable(curve.getKey()), 80 + 48 * index++, MARGIN - 6);
        }
        pen.dispose();
        return Picture.ofDrawing(sheet, description, recipe);
    }
}
