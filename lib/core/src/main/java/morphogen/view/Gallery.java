package morphogen.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import morphogen.internal.Fingerprint;
import morphogen.internal.Progress;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.simulation.Run;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.view.internal.Contents;
import morphogen.view.internal.Montage;
import morphogen.view.internal.Page;
import morphogen.view.internal.Painters;

/** Labelled pictures side by side. Fields share one colour scale, and cells are all drawn the same size. */
public final class Gallery implements Recipe.Holder {
    private static final int MOST_PICTURES = 400;

    private final List<Item> items;
    private final Montage.Arrangement arrangement;
    private final Recipe recipe;

    /**
     * One picture that is still to be drawn.
     *
     * @param contents takes the drawn picture, and gives the fingerprint of the data behind it
     * @param canShare see {@link Painters#canShare}
     */
    private record Item(
            String label,
            Optional<Scale> scale,
            Function<Optional<Scale>, Picture> picture,
            Function<Picture, String> contents,
            boolean canShare) {
        static Item of(String label, State state) {
            Optional<Scale> own = Require.given("the state", state).scale();
            boolean canShare = Painters.canShare(state);
            return new Item(
                    Require.given("label", label),
                    own,
                    scale -> scale.map(state::picture).orElseGet(state::picture).withScale(null),
                    // The library's states without a scale look the same whatever the gallery's scale is.
                    drawn -> Contents.of(state, canShare && own.isEmpty() ? drawn : state.picture()),
                    canShare);
        }

        static Item of(String label, Picture picture) {
            Require.given("the picture", picture);
            return new Item(Require.given("label", label), Optional.empty(), scale -> picture, Picture::contents, true);
        }

        Drawn draw(Optional<Scale> shared) {
            Picture drawn = picture.apply(shared);
            // Fingerprinting the pixels takes about as long as drawing them, so it is done here, and only once.
            drawn = drawn.showing(drawn.data());
            return new Drawn(new Montage.Tile(label, drawn), contents.apply(drawn));
        }
    }

    private record Drawn(Montage.Tile tile, String contents) {}

    /** Makes a state from two parameters. */
    @FunctionalInterface
    public interface Maker {
        /** The state for one column's and one row's value. */
        State make(double across, double down);
    }

    private Gallery(List<Item> items, Montage.Arrangement arrangement, Recipe recipe) {
        requireCount(items.size());
        this.items = items;
        this.arrangement = arrangement;
        this.recipe = recipe;
    }

    private static void requireCount(long count) {
        Require.between("the number of pictures", (double) count, 1, MOST_PICTURES);
    }

    /** Starts a gallery with a state. */
    public static Gallery of(String label, State state) {
        return new Gallery(
                List.of(Item.of(label, state)), Montage.Arrangement.PLAIN, Recipe.call("Gallery.of", label, state));
    }

    /** Starts a gallery with a picture. */
    public static Gallery of(String label, Picture picture) {
        return new Gallery(
                List.of(Item.of(label, picture)), Montage.Arrangement.PLAIN, Recipe.call("Gallery.of", label, picture));
    }

    /** A run's states after some numbers of steps. */
    public static Gallery steps(Run<?> run, int... steps) {
        Require.given("run", run);
        List<Item> items = Arrays.stream(steps)
                .mapToObj(step -> Item.of("step " + step, run.at(step)))
                .toList();
        Object[] arguments =
                Stream.concat(Stream.of(run), Arrays.stream(steps).boxed()).toArray();
        return new Gallery(items, Montage.Arrangement.PLAIN, Recipe.call("Gallery.steps", arguments));
    }

    /** A state for each value of a parameter. */
    public static Gallery over(String name, double[] values, DoubleFunction<? extends State> maker) {
        requireCount(values.length);
        Gallery gallery = of(label(name, values[0]), maker.apply(values[0]));
        for (int i = 1; i < values.length; i++) {
            Workers.checkInterrupt();
            gallery = gallery.and(label(name, values[i]), maker.apply(values[i]));
        }
        return gallery;
    }

    /** A contact sheet: a column for each value of one parameter, and a row for each value of another. */
    public static Gallery over(String across, double[] columns, String down, double[] rows, Maker maker) {
        requireCount((long) columns.length * rows.length);
        List<Item> items = new ArrayList<>();
        try (Progress progress = new Progress("picture", (long) columns.length * rows.length)) {
            for (double row : rows) {
                for (double column : columns) {
                    Workers.checkInterrupt();
                    items.add(Item.of("", maker.make(column, row)));
                    progress.reached(items.size());
                }
            }
        }
        Montage.Arrangement arrangement =
                new Montage.Arrangement("", columns.length, labels(across, columns), labels(down, rows));
        return new Gallery(items, arrangement, Recipe.call("Gallery.over", across, columns, down, rows, maker));
    }

    private static String label(String name, double value) {
        return name + " " + Text.rounded(value, 6);
    }

    private static List<String> labels(String name, double[] values) {
        return Arrays.stream(values).mapToObj(value -> label(name, value)).toList();
    }

    /** A copy with one more state. */
    public Gallery and(String label, State state) {
        return with(Item.of(label, state), recipe.then("and", label, state));
    }

    /** A copy with one more picture. */
    public Gallery and(String label, Picture picture) {
        return with(Item.of(label, picture), recipe.then("and", label, picture));
    }

    private Gallery with(Item item, Recipe newRecipe) {
        return new Gallery(Stream.concat(items.stream(), Stream.of(item)).toList(), arrangement, newRecipe);
    }

    /** A copy with a title. */
    public Gallery titled(String title) {
        Montage.Arrangement titled = new Montage.Arrangement(
                Require.given("title", title), arrangement.columns(), arrangement.above(), arrangement.beside());
        return new Gallery(items, titled, recipe.then("titled", title));
    }

    /** A copy with so many pictures in a row. A contact sheet keeps its columns. */
    public Gallery columns(int count) {
        Require.between("columns", count, 1, 20);
        Montage.Arrangement changed = arrangement.above().isEmpty()
                ? new Montage.Arrangement(arrangement.title(), count, List.of(), List.of())
                : arrangement;
        return new Gallery(items, changed, recipe.then("columns", count));
    }

    /** The gallery as one picture. */
    public Picture picture() {
        List<Drawn> drawn = draw();
        return montage(drawn).picture(recipe.then("picture")).standingFor(contents(drawn));
    }

    private Optional<Scale> scale() {
        return items.stream().flatMap(item -> item.scale().stream()).reduce(Scale::covering);
    }

    private List<Drawn> draw() {
        Optional<Scale> scale = scale();
        return Painters.each(items, items.stream().allMatch(Item::canShare), item -> item.draw(scale));
    }

    private String contents(List<Drawn> drawn) {
        Fingerprint contents = new Fingerprint()
                .add(arrangement.title() + arrangement.above() + arrangement.beside() + arrangement.columns());
        drawn.forEach(item -> contents.add(item.tile.label()).add(item.contents));
        return contents.toString();
    }

    private Montage montage(List<Drawn> drawn) {
        Optional<Scale> scale = scale();
        List<Montage.Tile> tiles = drawn.stream().map(Drawn::tile).toList();
        // Pictures that were all drawn on one scale get its colour bar too.
        List<Optional<Scale>> given =
                tiles.stream().map(tile -> tile.picture().scale()).distinct().toList();
        return new Montage(tiles, arrangement, given.size() == 1 ? scale.or(() -> given.get(0)) : scale);
    }

    /** Saves it as .png, or with text that stays sharp as .svg or .pdf. */
    public void save(String file) {
        if (Page.isPng(file)) {
            picture().save(file);
        } else {
            List<Drawn> drawn = draw();
            montage(drawn).save(file, recipe, null, () -> contents(drawn));
        }
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public String toString() {
        return items.stream().map(Item::label).collect(Collectors.joining(", ", "Gallery: ", ""));
    }
}
