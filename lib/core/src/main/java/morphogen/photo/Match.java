package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import morphogen.internal.Pixels;
import morphogen.internal.Require;
import morphogen.internal.files.Rows;
import morphogen.simulation.Model;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Flat;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import morphogen.view.Gallery;
import morphogen.view.Plate;
import tech.tablesaw.api.Table;

/**
 * The settings whose coats measure most like a photograph's markings, in size, cover, direction, alignment, shape and
 * spread. It shows the photograph beside the best coat, and says how good the match is. A match is no evidence of how
 * the animal makes its pattern.
 */
public final class Match implements Recipe.Holder {
    /** The longer side of the pictures that it shows. */
    private static final int SHOWN = 240;

    /** These colours end as they begin, because 180° is the same direction as 0°. */
    private static final Palette DIRECTIONS = Palette.of("#e2d9e2", "#5e81ba", "#2f1436", "#b25652", "#e2d9e2");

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
        ROSETTES("two-stage automaton"),
        /** Plates and borders, as on a giraffe: sites that repel, and a {@link morphogen.fire.GrassFire} from each. */
        NET("grass fire's net");

        private final String words;

        Family(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    private Match(Photo photo, Function<Photo, Findings> search, Recipe recipe) {
        patch = Require.given("photo", photo).patch();
        findings = search.apply(patch);
        design = findings.coat().design();
        this.recipe = recipe;
    }

    /** The families that have a chance, which saves searching the others. */
    private static List<Family> hopeful(Traits traits) {
        boolean aligned = traits.alignment() > 0.7;
        boolean slanting = aligned && Math.abs(Math.IEEEremainder(traits.direction(), 90)) > 15;
        boolean net = traits.kind() == Traits.Kind.NET;
        return Stream.of(Family.values())
                .filter(family -> switch (family) {
                    case CONCENTRATION -> true;
                    case FUR -> !slanting && !traits.kind().hasPockets();
                    case ACTIVATOR_INHIBITOR -> !slanting;
                    // Its holes are round, so its borders are never thin.
                    case GRAY_SCOTT ->
                        !aligned
                                && traits.kind() != Traits.Kind.ROSETTES
                                && !(net && Math.abs(traits.cover() - 0.5) > 0.22);
                    case ROSETTES -> !aligned && !net;
                    case NET -> net || traits.spots() < -0.3;
                })
                .toList();
    }

    /** Searches all the families, with seed 1. A photograph without a pattern is refused. */
    public static Match of(Photo photo) {
        return new Match(
                photo,
                patch -> Findings.of(patch.reading(), hopeful(patch.reading().traits), 1),
                Recipe.call("Match.of", photo));
    }

    /** The same with another seed for the coats that are tried. */
    public static Match of(Photo photo, long seed) {
        return new Match(
                photo,
                patch -> Findings.of(patch.reading(), hopeful(patch.reading().traits), seed),
                Recipe.call("Match.of", photo, seed));
    }

    /** Searches one family: {@code Match.of(photo, Match.Family.FUR)}. */
    public static Match of(Photo photo, Family family) {
        return of(photo, family, 1);
    }

    /** The same with another seed. */
    public static Match of(Photo photo, Family family, long seed) {
        List<Family> one = List.of(Require.given("family", family));
        return new Match(
                photo, patch -> Findings.of(patch.reading(), one, seed), Recipe.call("Match.of", photo, family, seed));
    }

    /**
     * A match for stripes that fan out, curve or widen. It gives {@link Photo#directions} and {@link Photo#spacings} to a
     * {@link morphogen.automata.Concentration}'s {@code rotated} and {@code scaled}. So those two maps are copied from the
     * animal, and only the stripes are grown. The maps are stretched over whatever grid or body the coat is given;
     * {@code coat(photo.cells().grid(), 1)} has the photograph's own shape.
     */
    public static Match steered(Photo photo) {
        return new Match(photo, patch -> Steering.fit(patch, 1), Recipe.call("Match.steered", photo));
    }

    /**
     * The misfit of any coat on a grid, with a cell for each of the photograph's pixels and on for bright. A coat
     * without a pattern gets 100.
     */
    public static double misfit(Photo photo, Cells coat) {
        Reading target = Require.given("photo", photo).reading();
        Flat.of(Space.of(Require.given("coat", coat)));
        return target.traitsOf(coat.onGrid()).map(target.traits::misfit).orElse(Search.NO_PATTERN);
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
     * The model, to run from {@link #start} for {@link #steps}. For rosettes it is the second stage, and for a net the
     * repulsion of the sites. Its lengths are in its own cells: see {@link #zoom}.
     *
     * @param <S> {@code Chemicals} for Gray-Scott, {@code Sites} for a net, and else {@code Cells}
     */
    @SuppressWarnings("unchecked") // Which it is, only the search can tell.
    public <S extends State> Model<S> model() {
        return (Model<S>) design.model();
    }

    /**
     * A start that suits the model. For rosettes it is the first stage's spots, and for stripes it may be one step
     * without the bias. For a net it is sites on a torus, which is smaller if the plates are stretched.
     */
    public State start(Grid grid, long seed) {
        State start = design.start(Require.given("grid", grid), seed);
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
        Grid grid = findings.isSteered()
                ? Grid.walled(Channel.fewer(patch.width(), zoom()), Channel.fewer(patch.height(), zoom()))
                : Grid.torus(128, 128);
        return design.grow(grid, 1).withPalette(patch.palette()).recipe().toString();
    }

    /** One individual's coat, in the photograph's colours, with a cell for each of its pixels. Bright is on. */
    public Cells coat(Grid grid, long seed) {
        if (Space.of(Require.given("grid", grid)) instanceof Curved) {
            return inColours(design.grow(grid, seed), recipe.then("coat", grid, seed));
        }
        return coat(grid, seed, zoom(), recipe.then("coat", grid, seed));
    }

    /** The same on a body, whose cells are the model's own, whatever the photograph's scale. */
    public Cells coat(Body body, long seed) {
        return coat(Require.given("body", body).grid(), seed);
    }

    private Cells coat(Grid grid, long seed, double zoom, Recipe made) {
        // A grid with room for only a mark or two shows a corner of a larger coat.
        return inColours(design.enlarged(grid, seed, zoom, findings.coat().side() / 4), made);
    }

    /** A coat keeps the recipe of its own model where it has one, since that needs no search. */
    private Cells inColours(Cells coat, Recipe made) {
        Cells coloured = coat.withPalette(patch.palette());
        return coat.recipe().isComplete() ? coloured : Raw.madeBy(coloured, made);
    }

    /**
     * A row for each measure, by "name", of the "photo" and of the "match". Then a row for each setting, with the "low"
     * and "high" ends of the values that were seen to fit about as well. The "note" judges each row.
     */
    public Table table() {
        return TableRecipes.note(Rows.table(findings.rows()), recipe.then("table"));
    }

    /** The photograph, its markings and a coat, side by side and at one scale. A steered match also shows its two maps. */
    public Picture picture() {
        double factor = (double) Math.max(patch.width(), patch.height()) / SHOWN;
        Grid grid = Grid.walled(Channel.fewer(patch.width(), factor), Channel.fewer(patch.height(), factor));
        BufferedImage photo = Pixels.averaged(patch.pixels(), grid.width(), grid.height());
        Recipe made = recipe.then("picture");
        Cells markings = patch.reading().markings.cells(grid.width(), grid.height());
        Picture shown = Picture.ofCells(photo, "", made);
        Cells coat = coat(grid, 1, zoom() / factor, made);
        if (findings.isSteered()) {
            return Plate.of("the picture", shown)
                    .and("its markings", markings.withPalette(patch.palette()))
                    .and("the match, grown", coat)
                    .and("the direction, copied", patch.directions().picture(new Scale("degrees", 0, 180, DIRECTIONS)))
                    .and("the wavelength, copied", patch.spacings())
                    .withColourBar("pixels")
                    .sized(205, Math.max(60, Math.min(150, 14 + 114.0 * grid.height() / grid.width())))
                    .picture()
                    .as(
                            "The picture, its markings, a steered coat, and the maps of direction and wavelength that were copied from the picture",
                            made);
        }
        return Gallery.of("the picture", shown)
                .and("its markings", markings.withPalette(patch.palette()))
                .and("the match", coat)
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
        return findings.verdict(patch.isFaint());
    }
}
