package morphogen.view.internal;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.Workers;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.view.Chart;
import org.jfree.chart.ChartRenderingInfo;
import org.jspecify.annotations.Nullable;

/**
 * Lays a plate's parts out in rows and columns. A column of pictures takes the width that their height needs, and the
 * columns with charts share the rest. Charts line up along their axes, and pictures of one size are drawn at one size.
 */
public record PlatePage(List<Part> parts, int columns, int width, int height) implements Page {
    private static final int GAP = 6;
    private static final int LINE = 17;
    private static final int SMALLEST = 40;

    /**
     * One chart, state or picture.
     *
     * @param bar the scale bar's length in cells, or 0 for none
     * @param colourLabel replaces the label of the colour bar, if it is given
     */
    public record Part(
            String caption,
            Recipe.Holder shown,
            double bar,
            String barLabel,
            @Nullable String colourLabel) {
        private Picture picture() {
            return shown instanceof State state ? state.picture() : (Picture) shown;
        }

        /** What its colours stand for, if it has a colour bar. */
        public Optional<Scale> scale() {
            return shown instanceof State state
                    ? state.scale()
                    : shown instanceof Picture picture ? picture.scale() : Optional.empty();
        }

        private Optional<ColourBar> colours() {
            return scale().map(own ->
                            colourLabel == null ? own : new Scale(colourLabel, own.min(), own.max(), own.palette()))
                    .map(ColourBar::new);
        }

        /** 0 for a chart or another drawing. */
        public double cellsAcross() {
            Picture picture = shown instanceof Chart ? null : picture();
            return picture == null || picture.cellSize() == 0 ? 0 : (double) picture.width() / picture.cellSize();
        }

        private double beside(double height) {
            return colours().map(colours -> colours.width((int) height) + GAP).orElse(0);
        }
    }

    @Override
    public void draw(Graphics2D pen) {
        Map<Integer, Picture> pictures = new TreeMap<>();
        IntStream.range(0, parts.size())
                .filter(i -> !(parts.get(i).shown() instanceof Chart))
                .forEach(i -> pictures.put(i, parts.get(i).picture()));
        double[] widths = columnWidths(pictures);
        List<Rectangle2D> areas = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            areas.add(areaBelowCaption(i, widths));
        }
        List<Rectangle2D> aligned = linedUp(linedUp(areas));
        for (int i = 0; i < parts.size(); i++) {
            Workers.checkInterrupt();
            Picture picture = pictures.get(i);
            if (picture == null) {
                ((Chart) parts.get(i).shown()).draw(pen, aligned.get(i));
            } else {
                drawPicture(pen, parts.get(i), picture, areas.get(i), commonZoom(picture, pictures, areas));
            }
            pen.setColor(Theme.INK);
            pen.setFont(Theme.font(13, caption(i)));
            List<String> lines = captionLines(i, widths);
            for (int line = 0; line < lines.size(); line++) {
                pen.drawString(lines.get(line), (float) areas.get(i).getX() + GAP, (float)
                        (rowTop(i) + LINE * (line + 1) - 3));
            }
        }
    }

    private double rowHeight() {
        int rows = (parts.size() + columns - 1) / columns;
        return (double) height / rows;
    }

    private double rowTop(int index) {
        return Math.floorDiv(index, columns) * rowHeight();
    }

    private IntStream inRowOf(int index) {
        return IntStream.range(0, parts.size()).filter(other -> other / columns == index / columns);
    }

    private IntStream inColumnOf(int index) {
        return IntStream.range(0, parts.size()).filter(other -> other % columns == index % columns);
    }

    /** The room for a scale bar. It is left below every picture, so that the one with the bar is not smaller. */
    private int roomBelow() {
        return parts.stream().anyMatch(part -> part.bar() > 0) ? LINE + 2 : 0;
    }

    private double[] columnWidths(Map<Integer, Picture> pictures) {
        double share = (double) width / columns;
        double high = rowHeight() - LINE - GAP - roomBelow();
        double[] needed = new double[columns];
        pictures.forEach((i, picture) -> needed[i % columns] = Math.max(
                needed[i % columns],
                high * picture.width() / picture.height() + parts.get(i).beside(high) + 2 * GAP));
        IntPredicate hasChart = column -> !inColumnOf(column).allMatch(pictures::containsKey);
        long withCharts = IntStream.range(0, columns).filter(hasChart).count();
        double[] widths = IntStream.range(0, columns)
                .mapToDouble(column -> withCharts == 0 || hasChart.test(column)
                        ? share
                        : Math.max(2 * SMALLEST, Math.min(share, needed[column])))
                .toArray();
        double spare = width - Arrays.stream(widths).sum();
        Arrays.setAll(widths, column -> widths[column] + (hasChart.test(column) ? spare / (double) withCharts : 0));
        return widths;
    }

    private List<String> captionLines(int index, double[] widths) {
        return Theme.wrapped(caption(index), Theme.font(13, caption(index)), widths[index % columns] - 2 * GAP);
    }

    private Rectangle2D areaBelowCaption(int index, double[] widths) {
        int above = LINE
                        * inRowOf(index)
                                .map(i -> captionLines(i, widths).size())
                                .max()
                                .orElse(0)
                + GAP / 2;
        if (rowHeight() - above < SMALLEST + 2 * LINE || widths[index % columns] < 2 * SMALLEST) {
            throw new Mistake(
                    "The parts of this plate have no room. Give it a larger size, or another number of columns.");
        }
        return new Rectangle2D.Double(
                Arrays.stream(widths, 0, index % columns).sum(),
                rowTop(index) + above,
                widths[index % columns],
                rowHeight() - above);
    }

    /**
     * Trims the charts' areas until the axes in each row and in each column are in line. A trimmed chart may choose other
     * ticks or wrap its title anew, so this is done twice.
     */
    private List<Rectangle2D> linedUp(List<Rectangle2D> areas) {
        if (parts.stream().filter(part -> part.shown() instanceof Chart).count() < 2) {
            return areas;
        }
        Map<Integer, Rectangle2D> plots = new TreeMap<>();
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).shown() instanceof Chart chart) {
                plots.put(i, betweenAxes(chart, areas.get(i)));
            }
        }
        List<Rectangle2D> trimmed = new ArrayList<>(areas);
        plots.forEach((i, plot) -> {
            Rectangle2D row = inRowOf(i)
                    .mapToObj(plots::get)
                    .filter(Objects::nonNull)
                    .reduce(plot, Rectangle2D::createIntersection);
            Rectangle2D column = inColumnOf(i)
                    .mapToObj(plots::get)
                    .filter(Objects::nonNull)
                    .reduce(plot, Rectangle2D::createIntersection);
            Rectangle2D area = areas.get(i);
            if (row.getHeight() >= SMALLEST && column.getWidth() >= SMALLEST) {
                trimmed.set(
                        i,
                        new Rectangle2D.Double(
                                area.getX() + column.getX() - plot.getX(),
                                area.getY() + row.getY() - plot.getY(),
                                area.getWidth() + column.getWidth() - plot.getWidth(),
                                area.getHeight() + row.getHeight() - plot.getHeight()));
            }
        });
        return trimmed;
    }

    /** JFreeChart tells where the data go only by drawing them. */
    private static Rectangle2D betweenAxes(Chart chart, Rectangle2D area) {
        Graphics2D pen = Theme.pen(Theme.sheet(1, 1));
        ChartRenderingInfo info = new ChartRenderingInfo(null);
        chart.draw(pen, area, info);
        pen.dispose();
        return info.getPlotInfo().getDataArea();
    }

    /** The page's pixels for each of the picture's: as many as there is room for in all pictures of its size. */
    private double commonZoom(Picture picture, Map<Integer, Picture> pictures, List<Rectangle2D> areas) {
        return pictures.entrySet().stream()
                .filter(other -> other.getValue().width() == picture.width()
                        && other.getValue().height() == picture.height())
                .mapToDouble(other -> {
                    Rectangle2D area = areas.get(other.getKey());
                    double high = area.getHeight() - GAP - roomBelow();
                    double wide = Math.max(
                            SMALLEST,
                            area.getWidth()
                                    - 2 * GAP
                                    - parts.get(other.getKey()).beside(high));
                    return Math.min(high / picture.height(), wide / picture.width());
                })
                .min()
                .orElseThrow();
    }

    private static void drawPicture(Graphics2D pen, Part part, Picture picture, Rectangle2D area, double zoom) {
        Rectangle2D frame =
                new Rectangle2D.Double(area.getX() + GAP, area.getY(), zoom * picture.width(), zoom * picture.height());
        // Enlarged beforehand, because a viewer would blur the cells.
        double dots = zoom * DOTS_PER_INCH / PER_INCH;
        boolean onScreen = pen.getTransform().getScaleX() == Theme.SHARPNESS;
        BufferedImage image = Montage.zoomed(
                picture,
                onScreen ? zoom * Theme.SHARPNESS : dots < 1 ? dots : picture.cellSize() > 0 ? Math.ceil(dots) : 1);
        Theme.drawImage(pen, image, frame, picture.cellSize() > 0);
        part.colours()
                .ifPresent(colours -> colours.draw(
                        pen, frame.getMaxX() + GAP, frame.getY(), (int) Math.max(SMALLEST, frame.getHeight())));
        if (part.bar() > 0) {
            double length = frame.getWidth() * part.bar() / part.cellsAcross();
            Font font = Theme.font(12, part.barLabel());
            double label = Theme.width(part.barLabel(), font);
            boolean beside = length + GAP + label <= area.getWidth() - GAP;
            pen.setColor(Theme.INK);
            pen.fill(new Rectangle2D.Double(frame.getX(), frame.getMaxY() + (beside ? 9 : 4), length, 3));
            Theme.write(
                    pen,
                    part.barLabel(),
                    12,
                    frame.getX() + (beside ? length + GAP + label / 2 : frame.getWidth() / 2),
                    frame.getMaxY() + (beside ? 15 : 20),
                    area.getWidth() - GAP);
        }
    }

    private String caption(int index) {
        return ((parts.size() == 1 ? "" : "(" + (char) ('a' + index) + ") ")
                        + parts.get(index).caption())
                .strip();
    }

    @Override
    public String description() {
        return description(ChartPage::description);
    }

    private String description(Function<ChartPage, String> ofChart) {
        return IntStream.range(0, parts.size())
                .mapToObj(i -> (caption(i)
                                + (parts.get(i).caption().isEmpty() ? " " : ": ")
                                + (parts.get(i).shown() instanceof Chart chart
                                        ? ofChart.apply(new ChartPage(chart, width, height))
                                        : parts.get(i).shown()))
                        .strip())
                .collect(Collectors.joining("; "));
    }

    public Picture picture(Recipe recipe) {
        return drawing(recipe).showing(contents());
    }

    /** A fingerprint of the parts' data, and of the words that give them their meaning. */
    public String contents() {
        Fingerprint contents = new Fingerprint().add(description(ChartPage::releasedDescription));
        for (Part part : parts) {
            Optional.ofNullable(part.colourLabel()).ifPresent(contents::add);
            contents.add(part.bar())
                    .add(part.barLabel())
                    .add(
                            part.shown() instanceof Chart chart
                                    ? new ChartPage(chart, width, height).contents()
                                    : part.shown() instanceof State state
                                            ? Contents.of(state)
                                            : part.picture().contents());
        }
        return contents.toString();
    }
}
