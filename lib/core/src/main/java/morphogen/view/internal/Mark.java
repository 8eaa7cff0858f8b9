package morphogen.view.internal;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYSeriesCollection;

/** A dashed line across a chart. Its label is drawn last, at the place along the line where it hides the least. */
public final class Mark extends ValueMarker {
    private static final long serialVersionUID = 1L;

    private static final int PLACES_ALONG = 9;
    private static final double GAP = 4;
    private static final double LINE = 15;

    private final String label;

    public Mark(double value, String label) {
        super(value, Theme.GUIDE, Theme.stroke(1, new float[] {5, 4}));
        this.label = label;
    }

    /** The label of any marker. */
    static String labelOf(ValueMarker marker) {
        return marker instanceof Mark mark ? mark.label : String.valueOf(marker.getLabel());
    }

    /** The markers of x, or of y. */
    static List<ValueMarker> in(XYPlot plot, boolean x) {
        Collection<?> markers = x ? plot.getDomainMarkers(Layer.FOREGROUND) : plot.getRangeMarkers(Layer.FOREGROUND);
        return Stream.ofNullable(markers)
                .flatMap(Collection::stream)
                .filter(ValueMarker.class::isInstance)
                .map(ValueMarker.class::cast)
                .toList();
    }

    /** Labels the marks of a plot whose data have been drawn in this area. */
    public static void drawLabels(Graphics2D pen, XYPlot plot, Rectangle2D area) {
        IdentityHashMap<Mark, Line2D> lines = new IdentityHashMap<>();
        List<Mark> marks = new ArrayList<>();
        for (boolean x : new boolean[] {true, false}) {
            for (ValueMarker marker : in(plot, x)) {
                if (marker instanceof Mark mark
                        && (x ? plot.getDomainAxis() : plot.getRangeAxis())
                                .getRange()
                                .contains(mark.getValue())) {
                    Point2D at = place(plot, area, mark.getValue(), mark.getValue());
                    marks.add(mark);
                    lines.put(
                            mark,
                            x == plot.getOrientation().isVertical()
                                    ? new Line2D.Double(at.getX(), area.getMinY(), at.getX(), area.getMaxY())
                                    : new Line2D.Double(area.getMaxX(), at.getY(), area.getMinX(), at.getY()));
                }
            }
        }
        if (marks.isEmpty()) {
            return;
        }
        List<Shape> taken = data(plot, area);
        lines.values().forEach(line -> taken.add(line.getBounds2D()));
        marks.forEach(mark -> mark.drawLabel(pen, Objects.requireNonNull(lines.get(mark)), area, taken));
    }

    private void drawLabel(Graphics2D pen, Line2D line, Rectangle2D area, List<Shape> taken) {
        boolean upright = line.getX1() == line.getX2();
        double room =
                upright ? Math.max(line.getX1() - area.getMinX(), area.getMaxX() - line.getX1()) : area.getWidth();
        Font font = Theme.font(12, label);
        List<String> text = Theme.wrapped(label, font, room - 2 * GAP);
        if (text.isEmpty()) {
            return;
        }
        double width =
                text.stream().mapToDouble(part -> Theme.width(part, font)).max().orElseThrow();
        double height = LINE * text.size();
        Rectangle2D best = IntStream.range(0, 2 * PLACES_ALONG)
                .mapToObj(i -> {
                    double along = Math.floorDiv(i, 2) / (PLACES_ALONG - 1.0);
                    boolean first = i % 2 == 0;
                    return new Rectangle2D.Double(
                            upright
                                    ? line.getX1() + (first ? GAP : -GAP - width)
                                    : area.getMaxX() - GAP - width - along * (area.getWidth() - 2 * GAP - width),
                            upright
                                    ? area.getMinY() + GAP + along * (area.getHeight() - 2 * GAP - height)
                                    : line.getY1() + (first ? -GAP - height : GAP),
                            width,
                            height);
                })
                .min(Comparator.comparingDouble(box -> area.contains(box) ? hidden(box, taken) : Double.MAX_VALUE))
                .orElseThrow();
        // On a picture, or where the data leave no room, this keeps the label readable.
        pen.setColor(new Color(255, 255, 255, 160));
        pen.fill(best);
        pen.setColor(Theme.INK);
        pen.setFont(font);
        for (int i = 0; i < text.size(); i++) {
            pen.drawString(text.get(i), (float) best.getX(), (float) (best.getY() + LINE * (i + 1) - 3.5));
        }
        taken.add(best);
    }

    /** How many of the shapes a label would touch. Dots reach a few pixels beyond their centres. */
    private static double hidden(Rectangle2D label, List<Shape> taken) {
        Rectangle2D near =
                new Rectangle2D.Double(label.getX() - 3, label.getY() - 3, label.getWidth() + 6, label.getHeight() + 6);
        return (double) taken.stream()
                .filter(shape -> shape instanceof Rectangle2D box
                        ? box.getMaxX() > near.getMinX()
                                && box.getMinX() < near.getMaxX()
                                && box.getMaxY() > near.getMinY()
                                && box.getMinY() < near.getMaxY()
                        : shape.intersects(near))
                .count();
    }

    /** The pieces of the plot's curves, and its dots and bars. */
    private static List<Shape> data(XYPlot plot, Rectangle2D area) {
        List<Shape> shapes = new ArrayList<>();
        plot.getDatasets().values().stream().filter(Objects::nonNull).forEach(set -> {
            XYItemRenderer renderer = plot.getRendererForDataset(set);
            for (int series = 0; series < set.getSeriesCount(); series++) {
                Point2D before = null;
                for (int item = 0; item < set.getItemCount(series); item++) {
                    Point2D here = place(plot, area, set.getXValue(series, item), set.getYValue(series, item));
                    boolean joined =
                            renderer instanceof XYLineAndShapeRenderer lines && lines.getItemLineVisible(series, item);
                    if (!Double.isNaN(here.getX() + here.getY())) {
                        shapes.add(new Line2D.Double(joined && before != null ? before : here, here));
                        if (!joined && set instanceof IntervalXYDataset bars && !(set instanceof XYSeriesCollection)) {
                            boolean standing = renderer instanceof XYBarRenderer bar && !bar.getUseYInterval();
                            shapes.add(new Line2D.Double(
                                            place(
                                                    plot,
                                                    area,
                                                    bars.getStartXValue(series, item),
                                                    standing ? 0 : bars.getStartYValue(series, item)),
                                            place(
                                                    plot,
                                                    area,
                                                    bars.getEndXValue(series, item),
                                                    bars.getEndYValue(series, item)))
                                    .getBounds2D());
                        }
                    }
                    before = Double.isNaN(here.getX() + here.getY()) ? null : here;
                }
            }
        });
        return shapes;
    }

    private static Point2D place(XYPlot plot, Rectangle2D area, double x, double y) {
        double alongX = plot.getDomainAxis().valueToJava2D(x, area, plot.getDomainAxisEdge());
        double alongY = plot.getRangeAxis().valueToJava2D(y, area, plot.getRangeAxisEdge());
        return plot.getOrientation().isVertical()
                ? new Point2D.Double(alongX, alongY)
                : new Point2D.Double(alongY, alongX);
    }
}
