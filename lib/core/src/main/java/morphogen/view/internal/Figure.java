package morphogen.view.internal;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import morphogen.internal.FewerColours;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.reaction.Chemicals;
import morphogen.simulation.Run;
import morphogen.space.Neighbourhood;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.Chart;
import morphogen.view.Charts;
import morphogen.view.Diagrams;
import morphogen.view.Gallery;
import morphogen.view.Movie;
import morphogen.view.Plate;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.Table;

/** A picture ready for a page: small states enlarged, huge ones scaled down, with its size in the page's pixels. */
public record Figure(Picture picture, int width, int height) {
    private static final int WIDEST = 880;
    private static final int TALLEST = 640;
    private static final int POINTS_IN_TIME = 2000;

    /** Gives JFreeChart's own factory our theme. */
    public static void themeAllCharts() {
        ChartFactory.setChartTheme(Theme.forCharts());
    }

    /** The figure for a value, if it has one. */
    public static Optional<Figure> of(Object value) {
        if (value instanceof State state) {
            return Optional.of(of(state));
        } else if (value instanceof Picture picture) {
            return Optional.of(of(picture));
        } else if (value instanceof Gallery gallery) {
            return Optional.of(of(gallery.picture()));
        } else if (value instanceof Plate plate) {
            return Optional.of(of(plate.picture()));
        } else if (value instanceof Chart chart) {
            return Optional.of(of(chart.picture()));
        } else if (value instanceof JFreeChart chart) {
            return Optional.of(
                    of(new ChartPage(chart, ChartPage.WIDTH, ChartPage.HEIGHT).picture(Recipe.unknown("your chart"))));
        } else if (value instanceof Neighbourhood neighbourhood) {
            return Optional.of(of(Diagrams.of(neighbourhood)));
        }
        return Optional.empty();
    }

    public static Figure of(State state) {
        Picture picture = state.picture();
        Figure figure = plain(state, picture).standingFor(Contents.of(state, picture));
        return Profile.suits(state) ? figure.drawnAs(Charts.profile(state)) : figure;
    }

    /**
     * A run that a chart shows better than a movie: a line as its kymograph, and one cell's chemicals against the time.
     * There is no chart if the rule cannot repeat the steps between the kept states.
     */
    public static Optional<Figure> charted(Run<?> run) {
        boolean oneCell = run.last() instanceof Chemicals && run.last().grid().size() == 1;
        try {
            return (oneCell || Profile.suits(run.last())) && run.steps() > 0
                    ? Optional.of(Movie.of(run).still().drawnAs(oneCell ? inTime(run) : Charts.kymograph(run)))
                    : Optional.empty();
        } catch (Mistake notRepeatable) {
            return Optional.empty();
        }
    }

    private static Chart inTime(Run<?> oneCell) {
        List<String> names = ((Chemicals) oneCell.last()).names();
        Table trace = oneCell.series(
                oneCell.steps() * oneCell.model().timeStep() / POINTS_IN_TIME,
                state -> names.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> ((Chemicals) state).get(name).mean())));
        return Charts.line(trace, "time", names.get(0), names.stream().skip(1).toArray(String[]::new));
    }

    /** A chart of the same result. It keeps this figure's text and fingerprints, which stored notebooks hold. */
    private Figure drawnAs(Chart chart) {
        Figure drawn = plain(chart.picture());
        return new Figure(
                drawn.picture
                        .as(picture.description(), picture.recipe())
                        .showing(picture.data())
                        .standingFor(picture.contents()),
                drawn.width,
                drawn.height);
    }

    public static Figure of(Picture picture) {
        return plain(picture).standingFor(picture.contents());
    }

    public Figure standingFor(String contents) {
        return new Figure(picture.standingFor(contents), width, height);
    }

    private static Figure plain(State state, Picture picture) {
        if (state.scale().isEmpty()) {
            Figure figure = plain(picture);
            return new Figure(figure.picture.as(state.toString(), state.recipe()), figure.width, figure.height);
        }
        List<Montage.Tile> tile = List.of(new Montage.Tile("", picture));
        return plain(new Montage(tile, Montage.Arrangement.PLAIN, state.scale()).picture(state.recipe()));
    }

    private static Figure plain(Picture picture) {
        double fit = Math.min((double) WIDEST / picture.width(), (double) TALLEST / picture.height());
        if (picture.cellSize() == 0) {
            double zoom = Math.min(1, Math.min(2.0 * (WIDEST + 20) / picture.width(), 4000.0 / picture.height()));
            Picture shown = zoom < 1 ? shrunk(picture, zoom) : picture;
            return new Figure(
                    shown, Math.max(1, shown.width() / Theme.SHARPNESS), Math.max(1, shown.height() / Theme.SHARPNESS));
        }
        if (picture.grain() > 1) {
            return ofFine(picture, fit);
        }
        if (fit < 1) {
            Picture shown = shrunk(picture, fit);
            return new Figure(shown, shown.width(), shown.height());
        }
        int zoom = zoom(picture.width(), picture.height());
        // Twice the pixels keep the edges sharp on a dense screen.
        int sharpness = picture.pixels().getColorModel().getPixelSize() == 1 ? Theme.SHARPNESS : 1;
        Picture large = picture.enlarged(zoom * sharpness).as(picture.description(), picture.recipe());
        return new Figure(large, picture.width() * zoom, picture.height() * zoom);
    }

    /** As large as a plain picture of the same cells, with the pixels that a dense screen can show. */
    private static Figure ofFine(Picture picture, double fit) {
        int grain = picture.grain();
        double zoom = Math.min(fit, (double) zoom(picture.width() / grain, picture.height() / grain) / grain);
        Picture shown = Theme.SHARPNESS * zoom < 0.8 ? shrunk(picture, zoom) : picture;
        return new Figure(
                shown, Math.max(1, (int) (picture.width() * zoom)), Math.max(1, (int) (picture.height() * zoom)));
    }

    /** The page's pixels per pixel of a small picture. */
    static int zoom(int width, int height) {
        double fit = Math.min((double) WIDEST / width, 400.0 / height + 0.45);
        return (int) Math.max(1, Math.min(32, fit));
    }

    public static Picture shrunk(Picture picture, double zoom) {
        return Picture.ofDrawing(
                FewerColours.of(Montage.zoomed(picture, zoom)), picture.description(), picture.recipe());
    }

    public static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    /** An image element for the PNG, which is given in base 64. */
    public String html(String png) {
        return "<img src=\"data:image/png;base64," + png + "\" width=\"" + width + "\" alt=\""
                + Text.html(picture.description()) + "\" style=\"max-width:100%;height:auto\">";
    }
}
