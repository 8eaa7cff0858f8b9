package morphogen.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.internal.Page;
import morphogen.view.internal.PlatePage;
import org.jspecify.annotations.Nullable;

/** One figure of charts and pictures in rows, lettered (a), (b) and so on if there are several. */
public final class Plate implements Recipe.Holder {
    private static final int MOST_PARTS = 26;

    private final List<PlatePage.Part> parts;
    private final int columns;
    private final Page.@Nullable Size size;

    private Plate(List<PlatePage.Part> parts, int columns, Page.@Nullable Size size) {
        Require.between("the number of parts", parts.size(), 1, MOST_PARTS);
        this.parts = parts;
        this.columns = columns;
        this.size = size;
    }

    /** Starts a plate with a chart, a state, a picture or a gallery. The caption follows its letter, and may be empty. */
    public static Plate of(String caption, Recipe.Holder part) {
        return new Plate(List.of(part(caption, part)), 0, null);
    }

    /** A copy with one more part. */
    public Plate and(String caption, Recipe.Holder part) {
        return new Plate(
                Stream.concat(parts.stream(), Stream.of(part(caption, part))).toList(), columns, size);
    }

    private static PlatePage.Part part(String caption, Recipe.Holder part) {
        Recipe.Holder shown = Require.given("the part", part) instanceof Gallery gallery ? gallery.picture() : part;
        if (!(shown instanceof Chart || shown instanceof State || shown instanceof Picture)) {
            throw new Mistake(
                    "A plate takes charts, states, pictures and galleries, but this is a %s. Of a run, give last().",
                    part.getClass().getSimpleName());
        }
        return new PlatePage.Part(Require.given("caption", caption), shown, 0, "", null);
    }

    /** A copy with a bar so many cells long below the last part, labelled "20 cells" or the like. */
    public Plate withScaleBar(double cells) {
        return withScaleBar(cells, Text.number(cells) + (cells == 1 ? " cell" : " cells"));
    }

    /** The same with a label of your own, such as "1 cm". */
    public Plate withScaleBar(double cells, String label) {
        PlatePage.Part last = parts.get(parts.size() - 1);
        if (last.cellsAcross() == 0) {
            throw new Mistake(
                    "The last part is a drawing, which has no cells to measure a bar in. Give a state, or its picture.");
        }
        Require.between("the bar's length in cells", Require.positive("cells", cells), 0, last.cellsAcross());
        return withLast(new PlatePage.Part(
                last.caption(), last.shown(), cells, Require.given("label", label), last.colourLabel()));
    }

    /**
     * A copy in which the last part's colour bar has this label, such as "u". To give several parts the same colours, add
     * each as {@code state.picture(scale)}.
     */
    public Plate withColourBar(String label) {
        PlatePage.Part last = parts.get(parts.size() - 1);
        if (last.scale().isEmpty()) {
            throw new Mistake(
                    "The last part has no colour bar to name. Give a field, chemicals, or their picture(scale).");
        }
        return withLast(new PlatePage.Part(
                last.caption(), last.shown(), last.bar(), last.barLabel(), Require.given("label", label)));
    }

    private Plate withLast(PlatePage.Part last) {
        List<PlatePage.Part> changed = new ArrayList<>(parts);
        changed.set(parts.size() - 1, last);
        return new Plate(List.copyOf(changed), columns, size);
    }

    /** A copy with so many parts in a row. */
    public Plate columns(int count) {
        return new Plate(parts, Require.between("columns", count, 1, 8), size);
    }

    /** A copy with a size in print, in millimetres. The text keeps its size. */
    public Plate sized(double width, double height) {
        return new Plate(parts, columns, new Page.Size(width, height));
    }

    private PlatePage page() {
        int across = Math.min(parts.size(), columns > 0 ? columns : parts.size() == 4 ? 2 : 3);
        int down = (parts.size() + across - 1) / across;
        return size == null
                ? new PlatePage(parts, across, Math.min(870, 380 * across), 290 * down)
                : new PlatePage(parts, across, size.width(), size.height());
    }

    /** The plate as one picture, with its charts as they are now. */
    public Picture picture() {
        return page().picture(recipe().then("picture"));
    }

    /** Saves it as .pdf, .svg, or .png with 600 dots per inch, each with the recipe. */
    public void save(String file) {
        page().save(file, recipe(), size, page()::contents);
    }

    /** Made when it is asked for, because a chart may have changed since it was added. */
    @Override
    public Recipe recipe() {
        Recipe recipe =
                Recipe.call("Plate.of", parts.get(0).caption(), parts.get(0).shown());
        for (int i = 0; i < parts.size(); i++) {
            PlatePage.Part part = parts.get(i);
            recipe = i == 0 ? recipe : recipe.then("and", part.caption(), part.shown());
            recipe = part.bar() == 0 ? recipe : recipe.then("withScaleBar", part.bar(), part.barLabel());
            recipe = part.colourLabel() == null ? recipe : recipe.then("withColourBar", part.colourLabel());
        }
        recipe = columns == 0 ? recipe : recipe.then("columns", columns);
        return size == null ? recipe : recipe.then("sized", size.widthMm(), size.heightMm());
    }

    @Override
    public String toString() {
        return page().description();
    }
}
