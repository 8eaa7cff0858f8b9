package morphogen.output;

import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import morphogen.course.Verdict;
import morphogen.internal.Progress;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import morphogen.internal.files.Rows;
import morphogen.internal.files.SavedFiles;
import morphogen.photo.Match;
import morphogen.photo.Photo;
import morphogen.reaction.Equations;
import morphogen.reaction.Stability;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Neighbourhood;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.Gallery;
import morphogen.view.Movie;
import morphogen.view.Plate;
import morphogen.view.StabilityChart;
import morphogen.view.internal.Figure;
import morphogen.view.internal.Frame;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.Table;

/** A value by MIME type, as Jupyter takes it. The metadata's "morphogen" entry is what `verify` and `check` read. */
public record Output(Map<String, Object> data, Map<String, Object> metadata) {
    /** The MIME type of a list of saved files, each with a fingerprint of what it holds. */
    public static final String SAVED_FILES = "application/vnd.morphogen.saved+json";

    /** The types that show as more than their toString. */
    public static final List<Class<?>> TYPES = List.of(
            State.class,
            Picture.class,
            Neighbourhood.class,
            Gallery.class,
            Plate.class,
            JFreeChart.class,
            Run.class,
            Movie.class,
            Frame.class,
            Table.class,
            Verdict.class,
            Model.class,
            Stability.class,
            Photo.class,
            Match.class,
            Progress.Bar.class);

    public static Output of(Object value) {
        if (value instanceof Output output) {
            return output;
        } else if (value instanceof Run<?> run) {
            return Figure.charted(run)
                    .map(chart -> figure(chart).withCaption(run.toString()))
                    .orElseGet(() -> of(Movie.of(run)));
        } else if (value instanceof Movie movie) {
            return figure(movie.still()).with("text/html", movie.html());
        } else if (value instanceof Frame frame) {
            return text(frame.label()).with("text/html", frame.html("The running pattern"));
        } else if (value instanceof Table table) {
            TableView view = new TableView(table);
            return text(view.text())
                    .with("text/html", view.html())
                    .fingerprinted(TableRecipes.data(table), Rows.contents(table));
        } else if (value instanceof Verdict verdict) {
            return verdict(verdict);
        } else if (value instanceof Equations equations) {
            return text(equations.toString()).with("text/html", equations.html());
        } else if (value instanceof Stability theory) {
            return of(StabilityChart.of(theory)).withCaption(theory.toString()).with("text/plain", theory.toString());
        } else if (value instanceof Photo photo) {
            Figure figure = Figure.of(photo.picture());
            return figure(figure).with("text/html", photo.html(html(figure)));
        } else if (value instanceof Match match) {
            return match(match);
        } else if (value instanceof Model<?> model) {
            return model(model);
        } else if (value instanceof Progress.Bar bar) {
            return text(bar.toString())
                    .with(
                            "text/html",
                            "<progress value=\"" + bar.done() + "\" max=\"" + bar.total() + "\"></progress> "
                                    + Text.html(bar.toString()));
        } else if (value instanceof BufferedImage image) {
            return image(image);
        }
        return Figure.of(value).map(Output::figure).orElseGet(() -> text(value.toString()));
    }

    /** An output that shows nothing, and lists the files that were saved since the last call, if there are any. */
    public static Optional<Output> ofSavedFiles() {
        return Optional.of(SavedFiles.take())
                .filter(files -> !files.isEmpty())
                .map(files -> text("").with(SAVED_FILES, files));
    }

    public static Output text(String text) {
        return new Output(new LinkedHashMap<>(Map.of("text/plain", text)), new LinkedHashMap<>());
    }

    /** Its text is the picture's description, which our JupyterLab and our pages make its alt text. */
    public static Output figure(Figure figure) {
        Output output = text(figure.picture().description())
                .with("image/png", Figure.base64(figure.picture().png()));
        output.metadata.put("image/png", new TreeMap<>(Map.of("width", figure.width(), "height", figure.height())));
        return output.fingerprinted(figure.picture().data(), figure.picture().contents());
    }

    /** The text, which `verify` compares, is the same in every kernel. The page shows a student's source as well. */
    private static Output model(Model<?> model) {
        String plain = Recipe.unrecorded(model::recipe).toString();
        String whole = model.recipe().toString();
        return whole.equals(plain) ? text(plain) : text(plain).with("text/html", "<pre>" + Text.html(whole) + "</pre>");
    }

    private static Output match(Match match) {
        Figure figure = Figure.of(match.picture());
        return figure(figure)
                .with("text/plain", match + "\n" + match.code())
                .with(
                        "text/html",
                        html(figure) + "<p>" + Text.html(match.toString()) + "</p><pre style=\"white-space:pre-wrap\">"
                                + Text.html(match.code()) + "</pre>" + new TableView(match.table()).html());
    }

    private static String html(Figure figure) {
        return figure.html(Figure.base64(figure.picture().png()));
    }

    private static Output image(BufferedImage image) {
        Picture picture = Picture.ofDrawing(image, "An image", Recipe.unknown("your image"));
        return figure(new Figure(picture, image.getWidth(), image.getHeight()));
    }

    private static Output verdict(Verdict verdict) {
        String colour = switch (verdict.status()) {
            case UNANSWERED -> "#888888";
            case WRONG -> "#d55e00";
            case RIGHT -> "#009e73";
        };
        String evidence =
                verdict.evidence().flatMap(Figure::of).map(Output::html).orElse("");
        String html = "<div style=\"border-left:4px solid " + colour + ";padding:6px 10px\">"
                + (verdict.status() == Verdict.Status.RIGHT ? "✓ " : "") + Text.html(verdict.toString()) + "</div>"
                + evidence;
        return text(verdict.toString())
                .with("text/html", html)
                .noting(Map.of(
                        "exercise",
                        verdict.exercise(),
                        "status",
                        verdict.status().name()));
    }

    public Output with(String type, Object content) {
        data.put(type, content);
        return this;
    }

    /** With a line of text below it. That takes HTML, which then holds the picture a second time. */
    public Output withCaption(String text) {
        Object html = data.get("text/html");
        if (html == null && metadata.get("image/png") instanceof Map<?, ?> size) {
            html = "<img src=\"data:image/png;base64," + data.get("image/png") + "\" width=\"" + size.get("width")
                    + "\" alt=\"" + Text.html(String.valueOf(data.get("text/plain"))) + "\">";
        }
        return with("text/html", html + "<p>" + Text.html(text) + "</p>");
    }

    /** The first is for comparing with notebooks from version 0.1.0, which hold only that. */
    private Output fingerprinted(String data, String contents) {
        return noting(Map.of("data", data, "contents", contents, "version", Resources.VERSION));
    }

    private Output noting(Map<String, String> facts) {
        metadata.put("morphogen", new TreeMap<>(facts));
        return this;
    }
}
