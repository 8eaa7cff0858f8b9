package morphogen.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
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

/** Labelled pictures side by side. Fields share one colour scale, and cells are all drawn the same size. */
public final class Gallery implements Recipe.Holder {
    private static final int MOST_PICTURES = 400;

    private final List<Item> items;
    private final Montage.Arrangement arrangement;
    private final Recipe recipe;

    private record Item(
            String label,
            Optional<Scale> scale,
            Function<Optional<Scale>, Picture> picture,
            Supplier<String> contents) {
        static Item of(String label, State state) {
            return new Item(
                    Require.given("label", label),
                    Require.given("the state", state).scale(),
                    scale -> scale.map(state::picture).orElseGet(state::picture).withScale(null),
                    () -> Contents.of(state));
        }

        static Item of(String label, Picture picture) {
            Require.given("the picture", picture);
            return new Item(Require.given("label", label), Optional.empty(), scale -> picture, picture::contents);
        }
    }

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
        return montage().picture(recipe.then("picture")).standingFor(contents());
    }

    private String contents() {
        Fingerprint contents = new Fingerprint()
                .add(arrangement.title() + arrangement.above() + arrangement.beside() + arrangement.columns());
        items.forEach(item -> contents.add(item.label()).add(item.contents().get()));
        return contents.toString();
    }

    private Montage montage() {
        Optional<Scale> scale =
                items.stream().flatMap(item -> item.scale().stream()).reduce(Scale::covering);
        List<Montage.Tile> tiles = items.stream()
                .map(item -> new Montage.Tile(item.label(), item.picture().apply(scale)))
                .toList();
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
            montage().save(file, recipe, null, this::contents);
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
