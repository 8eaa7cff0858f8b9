package morphogen.view;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Cache;
import morphogen.internal.FewerColours;
import morphogen.internal.Fingerprint;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Credits;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Rows;
import morphogen.internal.files.SavedFiles;
import morphogen.internal.surface.SkinView;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Space;
import morphogen.view.internal.Contents;
import morphogen.view.internal.Figure;
import morphogen.view.internal.Frame;
import morphogen.view.internal.Gif;
import morphogen.view.internal.Montage;
import morphogen.view.internal.Painters;
import tech.tablesaw.api.Table;

/** The states that a run kept, on one colour scale. By default it leaves out frames or pixels to stay under 1 MB. */
public final class Movie implements Recipe.Holder {
    /** In a notebook, the frames share the megabyte with a still picture. */
    private static final int PAGE_BYTES = 550_000;

    private static final int STILL_BYTES = 200_000;

    /** Rather than show fewer frames than this, a movie gives up pixels. */
    private static final int FEWEST_FRAMES = 6;

    private static final int GIF_BYTES = 950_000;

    private static final int DEGREES_A_FRAME = 15;

    private final Run<?> run;
    private final List<Integer> steps;
    private final Optional<Scale> scale;
    private final boolean allFrames;

    /** The state that turns, if that is all that happens. */
    private final Optional<State> turned;

    /** The size of the last picture. Every frame of a skin that grows needs it. */
    private final Cache<Dimension> grownSize = new Cache<>(1);

    private Movie(Run<?> run, boolean allFrames, Optional<State> turned) {
        this.turned = turned;
        this.run = Require.given("run", run);
        this.allFrames = allFrames;
        steps = List.copyOf(run.frames().keySet());
        scale = run.frames().values().stream()
                .flatMap(state -> state.scale().stream())
                .reduce(Scale::covering);
    }

    /** The movie of a run, which is also how a notebook shows one. */
    public static Movie of(Run<?> run) {
        return new Movie(run, false, Optional.empty());
    }

    /** Cells, a field or chemicals on a body, seen from all round. */
    public static Movie turning(State state) {
        SkinView.Angle usual =
                Curved.of(Space.of(Require.given("state", state))).angle();
        State first = Movable.turned(state, new SkinView.Angle(usual.turn(), usual.tilt(), true), state.recipe());
        Model<State> walk = seen -> Movable.turned(
                seen,
                new SkinView.Angle(Curved.of(Space.of(seen)).angle().turn() + DEGREES_A_FRAME, usual.tilt(), true),
                Recipe.unknown("a frame of a movie"));
        return new Movie(
                Recipe.unrecorded(() -> walk.run(first, 360 / DEGREES_A_FRAME - 1)), false, Optional.of(state));
    }

    /** The same with every state that the run kept, whatever its size. */
    public Movie withAllFrames() {
        return new Movie(run, true, turned);
    }

    /** Saves it as a GIF that plays over and over. */
    public void save(String file) {
        Disk.format(file, "gif");
        Map<Integer, BufferedImage> images = new HashMap<>();
        for (int count = steps.size(); ; ) {
            List<BufferedImage> frames = spread(count).stream()
                    .map(step -> images.computeIfAbsent(step, this::gifFrame))
                    .toList();
            byte[] gif = Gif.encode(frames, milliseconds(count));
            if (allFrames || gif.length <= GIF_BYTES || count <= 2) {
                Disk.write(Disk.path(file), out -> out.write(gif));
                SavedFiles.note(Disk.path(file), () -> still().picture().contents());
                return;
            }
            count = fewer(count, gif.length, GIF_BYTES);
        }
    }

    /**
     * Saves every kept state as a PNG in a folder, a pixel per cell: frame-000.png, frame-001.png and so on. Later frames
     * that a longer movie left in the folder are deleted.
     */
    public void saveFrames(String folder) {
        for (int i = 0; i < steps.size(); i++) {
            picture(steps.get(i)).save(frameFile(folder, i).toString());
        }
        // A run keeps far fewer states than three digits can count.
        IntStream.range(steps.size(), 1000)
                .mapToObj(i -> frameFile(folder, i))
                .filter(Files::isRegularFile)
                .forEach(Movie::deleteOldFrame);
    }

    private static Path frameFile(String folder, int frame) {
        return Disk.path(folder).resolve(String.format(Locale.ROOT, "frame-%03d.png", frame));
    }

    private static void deleteOldFrame(Path file) {
        try {
            if (Credits.areIn(file)) {
                Files.delete(file);
            } else {
                Disk.remark(
                        file.toString(),
                        "it is no part of this movie. Morphogen did not save it, so it was not deleted.");
            }
        } catch (IOException e) {
            throw new Mistake(e, "Cannot delete %s, a frame of an older movie: %s.", file, Mistake.explain(e));
        }
    }

    private Picture picture(int step) {
        Workers.checkInterrupt();
        State state = run.at(step);
        Picture picture = scale.map(state::picture).orElseGet(state::picture);
        return state.grid().equals(run.last().grid())
                ? picture
                : young(
                        picture,
                        (double) state.grid().size() / run.last().grid().size());
    }

    /** A skin that is still to grow lies in the middle of the last frame, on the same scale. */
    private Picture young(Picture picture, double shareOfArea) {
        Dimension last = grownSize.get(known -> true, () -> {
            Picture grown = run.last().picture();
            return new Dimension(grown.width(), grown.height());
        });
        double zoom = picture.cellSize() == 0 ? Math.sqrt(shareOfArea) * last.width / picture.width() : 1;
        BufferedImage small = zoom == 1 ? picture.pixels() : Montage.zoomed(picture, zoom);
        BufferedImage frame = new BufferedImage(last.width, last.height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = frame.createGraphics();
        pen.fillRect(0, 0, frame.getWidth(), frame.getHeight());
        pen.drawImage(
                small, (frame.getWidth() - small.getWidth()) / 2, (frame.getHeight() - small.getHeight()) / 2, null);
        pen.dispose();
        Recipe recipe = Recipe.unknown("a frame of a movie");
        return picture.cellSize() == 0
                ? Picture.ofDrawing(FewerColours.of(frame), picture.description(), recipe)
                : Picture.ofCells(FewerColours.of(frame), picture.description(), recipe);
    }

    private String label(int step) {
        return turned.isPresent() ? "turned by " + step * DEGREES_A_FRAME + "°" : Frame.label(run.model(), step);
    }

    private BufferedImage gifFrame(int step) {
        Montage.Tile tile = new Montage.Tile(label(step), picture(step));
        return new Montage(List.of(tile), Montage.Arrangement.PLAIN, scale).drawForScreen();
    }

    /** So many of the steps, evenly spread from the first to the last. */
    private List<Integer> spread(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> steps.get((int) Math.round((double) i * (steps.size() - 1) / Math.max(1, count - 1))))
                .toList();
    }

    /** Keeps to every second, third ... frame, so that time runs evenly. */
    private int fewer(int count, long bytes, int budget) {
        long every = (long) Math.ceil((double) bytes / count * steps.size() / budget);
        return (int) Math.max(2, Math.min(count - 1, (steps.size() - 1) / every + 1));
    }

    private static int milliseconds(int frames) {
        return Math.max(60, Math.min(400, 5000 / frames));
    }

    /** A player that needs no kernel or network. Where scripts do not run, it is the last picture. */
    @Internal
    public String html() {
        Frame last = frame(run.steps(), 1);
        boolean tooLarge = last.png().length() > PAGE_BYTES / (turned.isPresent() ? steps.size() : FEWEST_FRAMES);
        int coarseness = tooLarge && !allFrames ? 2 : 1;
        Map<Integer, Frame> made = new HashMap<>(coarseness == 1 ? Map.of(run.steps(), last) : Map.of());
        boolean canShare = run.frames().values().stream().allMatch(Painters::canShare);
        Function<List<Integer>, List<Frame>> framesAt = wanted -> {
            List<Integer> missing = wanted.stream()
                    .distinct()
                    .filter(step -> !made.containsKey(step))
                    .toList();
            List<Frame> drawn = Painters.each(missing, canShare, step -> frame(step, coarseness));
            IntStream.range(0, drawn.size()).forEach(i -> made.put(missing.get(i), drawn.get(i)));
            return wanted.stream().map(made::get).toList();
        };
        List<Frame> frames;
        for (int count = allFrames ? steps.size() : likelyCount(framesAt); ; ) {
            frames = framesAt.apply(spread(count));
            long bytes = frames.stream()
                    .mapToLong(frame -> frame.png().length() + 60L)
                    .sum();
            if (allFrames || bytes <= PAGE_BYTES || count <= 2) {
                break;
            }
            count = fewer(count, bytes, PAGE_BYTES);
        }
        String labels = frames.stream().map(Frame::label).collect(Collectors.joining("|"));
        String pngs = frames.stream().map(Frame::png).collect(Collectors.joining("|"));
        return "<div class=\"morphogen-movie\" data-milliseconds=\"" + milliseconds(frames.size()) + "\" data-labels=\""
                + Text.html(labels) + "\" data-frames=\"" + pngs + "\">"
                + frames.get(frames.size() - 1).html("Movie: " + run.last())
                + run.remark().map(remark -> "<p>" + Text.html(remark) + "</p>").orElse("")
                + "</div><script>" + Resources.text(Movie.class, "player.js") + "</script>";
    }

    /** How many frames to try first. If a sample shows that most would not fit on the page, those are never drawn. */
    private int likelyCount(Function<List<Integer>, List<Frame>> framesAt) {
        int sample = 4;
        List<Integer> sampled = IntStream.range(0, sample)
                .mapToObj(i -> steps.get((2 * i + 1) * steps.size() / (2 * sample)))
                .toList();
        long bytes = framesAt.apply(sampled).stream()
                .mapToLong(frame -> frame.png().length())
                .sum();
        long inAll = bytes * steps.size() / sample;
        return inAll > 2L * PAGE_BYTES && steps.size() > 2 ? fewer(steps.size(), inAll, PAGE_BYTES) : steps.size();
    }

    private Frame frame(int step, int coarseness) {
        Workers.checkInterrupt();
        return Frame.of(label(step), picture(step), scale, coarseness);
    }

    /** The last state, for where there is no HTML. Its data is that of the whole run. */
    @Internal
    public Figure still() {
        Figure last = Figure.of(turned.orElse(run.last()));
        Table table = run.table();
        String data = new Fingerprint()
                .add(last.picture().data())
                .add(TableRecipes.data(table))
                .toString();
        Picture picture =
                last.picture().png().length > STILL_BYTES ? Figure.shrunk(last.picture(), 0.5) : last.picture();
        Fingerprint contents = new Fingerprint().add(last.picture().contents()).add(Rows.contents(table));
        run.frames().values().forEach(state -> contents.add(Contents.ofValues(state)));
        return new Figure(picture.as(toString(), picture.recipe()).showing(data), last.width(), last.height())
                .standingFor(contents.toString());
    }

    @Override
    public Recipe recipe() {
        Recipe movie =
                turned.map(state -> Recipe.call("Movie.turning", state)).orElseGet(() -> Recipe.call("Movie.of", run));
        return allFrames ? movie.then("withAllFrames") : movie;
    }

    @Override
    public String toString() {
        return turned.map(state -> state + ", turning").orElseGet(run::toString);
    }
}
