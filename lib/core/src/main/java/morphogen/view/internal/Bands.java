package morphogen.view.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Lines with a band around each. A y of NaN is a gap. */
public final class Bands extends YIntervalSeriesCollection {
    private static final long serialVersionUID = 1L;

    private final double lowest;
    private final double highest;

    /** The bands stay above 0 if all the values do, and below 1 as well if they all look like shares. */
    public Bands(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        lowest = range.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
        highest = range.getMin() >= 0 && range.getMax() <= 1 ? 1 : Double.POSITIVE_INFINITY;
    }

    /** Bands that are never cut. */
    public static Bands unbounded() {
        return new Bands(DoubleStream.of(-1));
    }

    /** Whether the high or the low end of a band would have gone beyond 0 or 1. */
    public boolean isCut(int series, int item, boolean high) {
        return high
                ? getSeries(series).getYHighValue(item) > highest
                : getSeries(series).getYLowValue(item) < lowest;
    }

    /** Where bands were cut: "0", "1", "0 and 1", or nowhere. */
    public String cuts() {
        return Stream.of(false, true)
                .filter(high -> IntStream.range(0, getSeriesCount())
                        .anyMatch(series ->
                                IntStream.range(0, getItemCount(series)).anyMatch(item -> isCut(series, item, high))))
                .map(high -> high ? "1" : "0")
                .collect(Collectors.joining(" and "));
    }

    @Override
    public double getStartYValue(int series, int item) {
        return Math.max(lowest, getSeries(series).getYLowValue(item));
    }

    @Override
    public double getEndYValue(int series, int item) {
        return Math.min(highest, getSeries(series).getYHighValue(item));
    }

    @Override
    public Number getStartY(int series, int item) {
        return getStartYValue(series, item);
    }

    @Override
    public Number getEndY(int series, int item) {
        return getEndYValue(series, item);
    }

    /** Draws each stretch between gaps by itself, and of a crowded one only the extremes in each half pixel. */
    public static final class Renderer extends DeviationRenderer {
        private static final long serialVersionUID = 1L;
        private static final int CROWDED = 2000;

        public Renderer() {
            super(true, false);
            setAlpha(0.2f);
            setLegendLine(new Line2D.Double(-12, 0, 12, 0));
        }

        /** A point with a gap on both sides has no line to show it. */
        @Override
        public boolean getItemShapeVisible(int series, int item) {
            XYDataset data = getPlot().getDataset(getPlot().getIndexOf(this));
            return super.getItemShapeVisible(series, item)
                    || (!isGap(data, series, item) && isGap(data, series, item - 1) && isGap(data, series, item + 1));
        }

        private static boolean isGap(XYDataset data, int series, int item) {
            return item < 0 || item >= data.getItemCount(series) || Double.isNaN(data.getYValue(series, item));
        }

        @Override
        public void drawItem(
                Graphics2D pen,
                XYItemRendererState state,
                Rectangle2D area,
                PlotRenderingInfo info,
                XYPlot plot,
                ValueAxis across,
                ValueAxis up,
                XYDataset data,
                int series,
                int item,
                CrosshairState crosshair,
                int pass) {
            if (pass > 1) {
                super.drawItem(pen, state, area, info, plot, across, up, data, series, item, crosshair, pass);
            } else if (!isGap(data, series, item) && isGap(data, series, item - 1) && getItemVisible(series, item)) {
                IntervalXYDataset band = (IntervalXYDataset) data;
                int end = item;
                while (!isGap(data, series, end)) {
                    end++;
                }
                double[] x = IntStream.range(item, end)
                        .mapToDouble(
                                i -> across.valueToJava2D(data.getXValue(series, i), area, plot.getDomainAxisEdge()))
                        .toArray();
                Function<IntToDoubleFunction, List<Point2D>> points = y -> thinned(
                        x, i -> up.valueToJava2D(y.applyAsDouble(item + i), area, plot.getRangeAxisEdge()), plot);
                if (pass == 1 && getItemLineVisible(series, item)) {
                    stroke(pen, series, points.apply(i -> data.getYValue(series, i)));
                } else if (pass == 0
                        && IntStream.range(item, end)
                                .anyMatch(i -> band.getEndYValue(series, i) > band.getStartYValue(series, i))) {
                    List<Point2D> outline = points.apply(i -> band.getStartYValue(series, i));
                    Collections.reverse(outline);
                    outline.addAll(points.apply(i -> band.getEndYValue(series, i)));
                    Color colour = (Color) getItemFillPaint(series, item);
                    pen.setPaint(new Color(
                            colour.getRed(), colour.getGreen(), colour.getBlue(), Math.round(255 * getAlpha())));
                    pen.fill(path(outline));
                }
            }
        }

        private void stroke(Graphics2D pen, int series, List<Point2D> points) {
            pen.setPaint(getItemPaint(series, 0));
            pen.setStroke(getItemStroke(series, 0));
            // The time for one path grows with the square of how often it crosses itself.
            int piece = points.size() > CROWDED / 2 ? 50 : points.size();
            for (int from = 0; from + 1 < points.size(); from += piece) {
                pen.draw(path(points.subList(from, Math.min(points.size(), from + piece + 1))));
            }
        }

        private static List<Point2D> thinned(double[] x, IntToDoubleFunction heights, XYPlot plot) {
            double[] y = IntStream.range(0, x.length).mapToDouble(heights).toArray();
            List<Point2D> points = new ArrayList<>();
            for (int first = 0, next; first < x.length; first = next) {
                int low = first;
                int high = first;
                for (next = first + 1;
                        x.length > CROWDED && next < x.length && Math.abs(x[next] - x[first]) < 0.5;
                        next++) {
                    low = y[next] < y[low] ? next : low;
                    high = y[next] > y[high] ? next : high;
                }
                IntStream.of(low, high)
                        .sorted()
                        .distinct()
                        .forEach(i -> points.add(
                                plot.getOrientation().isVertical()
                                        ? new Point2D.Double(x[i], y[i])
                                        : new Point2D.Double(y[i], x[i])));
            }
            return points;
        }

        private static Path2D path(List<Point2D> points) {
            Path2D path = new Path2D.Double();
            path.moveTo(points.get(0).getX(), points.get(0).getY());
            points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
            return path;
        }
    }
}
