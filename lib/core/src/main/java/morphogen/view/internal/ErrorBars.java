package morphogen.view.internal;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;

/** Draws a dot with a bar. A dot whose interval is not known is hollow, and a bar that was cut ends in an arrow. */
public final class ErrorBars extends XYErrorRenderer {
    private static final long serialVersionUID = 1L;
    private static final double CAP = 4;

    /** The series, x and y of each hollow dot. */
    private final HashSet<List<Double>> unknown = new HashSet<>();

    public ErrorBars() {
        setDrawXError(false);
        setDrawYError(false);
        setDrawOutlines(true);
    }

    public void markUnknown(int series, double x, double y) {
        unknown.add(List.of((double) series, x, y));
    }

    public boolean hasUnknown() {
        return !unknown.isEmpty();
    }

    @Override
    public boolean getItemShapeFilled(int series, int item) {
        XYDataset data = getPlot().getDataset();
        return item >= data.getItemCount(series)
                || !unknown.contains(
                        List.of((double) series, data.getXValue(series, item), data.getYValue(series, item)));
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
        if (pass == 0 && data instanceof IntervalXYDataset bars && getItemVisible(series, item)) {
            double x = across.valueToJava2D(data.getXValue(series, item), area, plot.getDomainAxisEdge());
            double middle = up.valueToJava2D(data.getYValue(series, item), area, plot.getRangeAxisEdge());
            Path2D bar = new Path2D.Double();
            for (boolean high : new boolean[] {false, true}) {
                double value = high ? bars.getEndYValue(series, item) : bars.getStartYValue(series, item);
                double end = up.valueToJava2D(value, area, plot.getRangeAxisEdge());
                if (end != middle || getItemShapeFilled(series, item)) {
                    double back = data instanceof Bands bands && bands.isCut(series, item, high)
                            ? Math.copySign(1.6 * CAP, middle - end)
                            : 0;
                    bar.moveTo(x, middle);
                    bar.lineTo(x, end);
                    bar.moveTo(x - CAP, end + back);
                    bar.lineTo(x, end);
                    bar.lineTo(x + CAP, end + back);
                }
            }
            if (!plot.getOrientation().isVertical()) {
                bar.transform(new AffineTransform(0, 1, 1, 0, 0, 0));
            }
            pen.setPaint(getItemPaint(series, item));
            pen.setStroke(Theme.stroke(1.5f, null));
            pen.draw(bar);
        }
        super.drawItem(pen, state, area, info, plot, across, up, data, series, item, crosshair, pass);
    }
}
