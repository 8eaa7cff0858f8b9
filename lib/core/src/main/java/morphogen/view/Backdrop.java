package morphogen.view;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import morphogen.internal.Mistake;
import morphogen.internal.Pixels;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.internal.Axes;
import morphogen.view.internal.ColourBar;
import morphogen.view.internal.Contents;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;

/** Builds a chart whose ground is a state's picture. */
final class Backdrop {
    /** Pixels across, at least. A viewer would blur fewer. */
    private static final int SHARP = 1200;

    private Backdrop() {}

    static Chart of(
            State state, double left, double right, double bottom, double top, XYDataset curves, Recipe recipe) {
        Picture picture = state.picture();
        int times = picture.cellSize() == 0 ? 1 : Math.max(1, SHARP / Math.max(picture.width(), picture.height()));
        Chart chart =
                of(Pixels.inFullColour(picture.enlarged(times).pixels()), left, right, bottom, top, curves, recipe);
        state.scale().ifPresent(scale -> chart.addSubtitle(new ColourBar(scale).legend()));
        // The picture is in no dataset, so this is how a fingerprint learns of it.
        chart.setID(Contents.of(state) + " " + (left > right) + " " + (bottom > top));
        return bottom == top
                ? chart.asHighAs(90 + Math.max(30, Math.min(290, 600 * picture.height() / picture.width())))
                : chart;
    }

    static Chart of(
            BufferedImage image,
            double left,
            double right,
            double bottom,
            double top,
            XYDataset curves,
            Recipe recipe) {
        if (Require.finite("left", left) == Require.finite("right", right)) {
            throw new Mistake("left and right are both %s, but they must differ.", Text.number(left));
        }
        boolean strip = Require.finite("bottom", bottom) == Require.finite("top", top);
        NumberAxis across = axis("x", left, right);
        NumberAxis up = strip ? axis("", 0, 1) : axis("y", bottom, top);
        up.setVisible(!strip);
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        lines.addAnnotation(new Ground(image, left, right, strip ? 0 : bottom, strip ? 1 : top), Layer.BACKGROUND);
        XYPlot plot = new XYPlot(curves, across, up, lines);
        Chart chart = new Chart("", plot, curves.getSeriesCount() > 0, recipe);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        return chart;
    }

    private static NumberAxis axis(String label, double from, double to) {
        NumberAxis axis = Axes.linear(label, false);
        axis.setRange(Math.min(from, to), Math.max(from, to));
        axis.setInverted(from > to);
        return axis;
    }

    /** JFreeChart's own annotation rounds to whole pixels, and turns the picture over on an axis that runs backwards. */
    private static final class Ground extends AbstractXYAnnotation {
        private static final long serialVersionUID = 1L;

        private final transient BufferedImage image;
        private final transient Line2D diagonal;

        Ground(BufferedImage image, double left, double right, double bottom, double top) {
            this.image = image;
            diagonal = new Line2D.Double(left, top, right, bottom);
        }

        @Override
        public void draw(
                Graphics2D pen,
                XYPlot plot,
                Rectangle2D area,
                ValueAxis across,
                ValueAxis up,
                int index,
                PlotRenderingInfo info) {
            double x = across.valueToJava2D(diagonal.getX1(), area, RectangleEdge.BOTTOM);
            double y = up.valueToJava2D(diagonal.getY1(), area, RectangleEdge.LEFT);
            double width = across.valueToJava2D(diagonal.getX2(), area, RectangleEdge.BOTTOM) - x;
            double height = up.valueToJava2D(diagonal.getY2(), area, RectangleEdge.LEFT) - y;
            pen.drawImage(
                    image, new AffineTransform(width / image.getWidth(), 0, 0, height / image.getHeight(), x, y), null);
        }
    }
}
