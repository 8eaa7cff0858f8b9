package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.List;
import morphogen.internal.Pixels;
import morphogen.internal.Require;
import morphogen.internal.Rows;
import morphogen.simulation.Model;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Flat;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import morphogen.view.Gallery;
import tech.tablesaw.api.Table;

/**
 * The settings whose coats measure most like a photograph's markings, in size, cover, direction, alignment, shape and
 * spread. It shows the photograph beside the best coat, and says how good the match is. A match is no evidence of how
 * the animal makes its pattern.
 */
public final class Match implements Recipe.Holder {
    /** The longer side of the pictures that it shows. */
    private static final int SHOWN = 240;

    private final Photo patch;
    private final Findings findings;
    private final Design design;
    private final Recipe recipe;

    /** The kinds of model that are searched. */
    public enum Family {
        /** {@link morphogen.automata.Concentration}, the only one whose stripes can run at any angle. */
        CONCENTRATION("concentration automaton"),
        /** {@link morphogen.automata.Fur}. */
        FUR("fur automaton"),
        /** {@link morphogen.automata.ActivatorInhibitor}. */
        ACTIVATOR_INHIBITOR("activator-inhibitor automaton"),
        /** {@link morphogen.reaction.GrayScott}, which favours no direction. */
        GRAY_SCOTT("Gray-Scott reaction"),
        /** Two activator-inhibitor automata in turn, as for a leopard's rosettes. They also make uneven spots. */
        ROSETTES("two-stage automaton");

        private final String words;

        Family(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    private Match(Photo photo, List<Family> families, long seed, Recipe recipe) {
        patch = Require.given("photo", photo).patch();
        boolean aligned = patch.reading().traits.alignment() > 0.7 && families.size() > 1;
        // Two families favour no direction, and have no chance against stripes.
        List<Family> hopeful = families.stream()
                .filter(family -> !aligned || (family != Family.GRAY_SCOTT && family != Family.ROSETTES))
                .toList();
        findings = Findings.of(patch.reading(), hopeful, seed);
        design = findings.coat().design();
        this.recipe = recipe;
    }

    /** Searches all the families, with seed 1. A photograph without a pattern is refused. */
    public static Match of(Photo photo) {
        return new Match(photo, List.of(Family.values()), 1, Recipe.call("Match.of", photo));
    }

    /** The same with another seed for the coats that are tried. */
    public static Match of(Photo photo, long seed) {
        return new Match(photo, List.of(Family.values()), seed, Recipe.call("Match.of", photo, seed));
    }

    /** Searches one family: {@code Match.of(photo, Match.Family.FUR)}. */
    public static Match of(Photo photo, Family family) {
        return of(photo, family, 1);
    }

    /** The same with another seed. */
    public static Match of(Photo photo, Family family, long seed) {
        return new Match(
                photo, List.of(Require.given("family", family)), seed, Recipe.call("Match.of", photo, family, seed));
    }

    /**
     * The misfit of any coat on a grid, with a cell for each of the photograph's pixels and on for bright. A coat
     * without a pattern gets 100.
     */
    public static double misfit(Photo photo, Cells coat) {
        Reading target = Require.given("photo", photo).reading();
        Flat.of(Space.of(Require.given("coat", coat)));
        return Traits.of(coat.onGrid(), target.darkMarks)
                .map(target.traits::misfit)
                .orElse(Search.NO_PATTERN);
    }

    /**
     * How far its coats are from the photograph: the root mean square of the measures' differences, each in units of a
     * difference that one begins to see. Up to 1 is good, and above 1.5 is poor.
     */
    public double misfit() {
        return findings.coat().misfit();
    }

    /** The family that fits best. */
    public Family family() {
        return findings.family();
    }

    /**
     * The model, to run from {@link #start} for {@link #steps}. For rosettes it is the second stage. Its lengths are in
     * its own cells: see {@link #zoom}.
     *
     * @param <S> {@code Chemicals} for Gray-Scott, and else {@code Cells}
     */
    @SuppressWarnings("unchecked") // Which it is, only the search can tell.
    public <S extends State> Model<S> model() {
        return (Model<S>) design.lastModel();
    }

    /** A start that suits the model. For rosettes it is the first stage's spots. */
    public State start(Grid grid, long seed) {
        State start = design.lastStart(Require.given("grid", grid), seed);
        return start instanceof Cells cells ? cells.withPalette(patch.palette()) : start;
    }

    /** The same on a body. */
    public State start(Body body, long seed) {
        return start(Require.given("body", body).grid(), seed);
    }

    /** The steps that the model takes to grow its coat. */
    public int steps() {
        return design.steps();
    }

    /** How many of the photograph's pixels one of the model's cells is wide. */
    public double zoom() {
        return findings.coat().zoom();
    }

    /** Code to paste that grows the coat, in the model's own cells. */
    public String code() {
        return design.grow(Grid.torus(128, 128), 1)
                .withPalette(patch.palette())
                .recipe()
                .toString();
    }

    /** One individual's coat, in the photograph's colours, with a cell for each of its pixels. Bright is on. */
    public Cells coat(Grid grid, long seed) {
        if (Space.of(Require.given("grid", grid)) instanceof Curved) {
            return design.grow(grid, seed).withPalette(patch.palette());
        }
        return coat(grid, seed, zoom(), recipe.then("coat", grid, seed));
    }

    /** The same on a body, whose cells are the model's own, whatever the photograph's scale. */
    public Cells coat(Body body, long seed) {
        return coat(Require.given("body", body).grid(), seed);
    }

    private Cells coat(Grid grid, long seed, double zoom, Recipe made) {
        int columns = Layer.fewer(grid.width(), zoom);
        int rows = Layer.fewer(grid.height(), zoom);
        // A grid with room for only a mark or two shows a corner of a larger coat.
        int least = findings.coat().side() / 4;
        Cells grown = design.grow(Raw.grid(Math.max(least, columns), Math.max(least, rows), grid.edges()), seed);
        if (zoom == 1 && grown.grid().equals(grid)) {
            return grown.withPalette(patch.palette());
        }
        Layer signs = Layer.signs(grown);
        Cells enlarged = (zoom > 1.5 ? signs.blurred(0.55) : signs).positive(grid, columns, rows);
        return Raw.madeBy(enlarged.withPalette(patch.palette()), made);
    }

    /**
     * A row for each measure, by "name", of the "photo" and of the "match". Then a row for each setting, with the "low"
     * and "high" ends of the values that were seen to fit about as well. The "note" judges each row.
     */
    public Table table() {
        return TableRecipes.note(Rows.table(findings.rows()), recipe.then("table"));
    }

    /** The photograph, its markings and a coat, side by side and at one scale. */
    public Picture picture() {
        double factor = (double) Math.max(patch.width(), patch.height()) / SHOWN;
        Grid grid = Grid.walled(Layer.fewer(patch.width(), factor), Layer.fewer(patch.height(), factor));
        BufferedImage photo = Pixels.averaged(patch.pixels(), grid.width(), grid.height());
        Recipe made = recipe.then("picture");
        Cells markings = patch.reading().markings.cells(grid.width(), grid.height());
        return Gallery.of("the picture", Picture.ofCells(photo, "", made))
                .and("its markings", markings.withPalette(patch.palette()))
                .and("the match", coat(grid, 1, zoom() / factor, made))
                .picture()
                .as("The picture, its markings, and a coat grown by the " + family(), made);
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    /** The verdict. */
    @Override
    public String toString() {
        return findings.verdict();
    }
}
