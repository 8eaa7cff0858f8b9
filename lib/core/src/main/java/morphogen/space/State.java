package morphogen.space;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import morphogen.internal.Internal;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Matrix;
import morphogen.internal.surface.MeshWriter;
import morphogen.space.internal.Curved;
import morphogen.space.internal.History;
import morphogen.space.internal.Space;

/**
 * One moment of a model: an immutable value that knows how it was made. Two states are equal when their values are,
 * whatever their recipes and colours.
 *
 * <p>A state of your own needs {@link #grid}, {@link #field}, and {@code equals} and {@code hashCode}.
 */
public abstract class State implements Recipe.Holder, Cloneable {
    private Recipe recipe;

    /** It is set only before anyone has seen the state, and it is not compared. */
    History history = History.NONE;

    /** For a state of your own. */
    protected State() {
        this(Recipe.unknown("your own state"));
    }

    /** For the library's states. */
    @Internal
    protected State(Recipe recipe) {
        this.recipe = recipe;
    }

    /** The grid that it covers. */
    public abstract Grid grid();

    /** One number per cell, which is what gets measured, and by default pictured and saved. */
    public abstract Field field();

    /** The numbers that sum it up, in the order of their columns in a run's table. */
    public Map<String, Double> readings() {
        return field().readings();
    }

    /** How many cells differ from those of another state on the same grid. */
    public int differences(State other) {
        return field().differences(other.field());
    }

    /** What the picture's colours stand for, if it needs a colour bar. */
    public Optional<Scale> scale() {
        return field().scale();
    }

    /** Its picture, one pixel per cell. A notebook shows it enlarged. */
    public Picture picture() {
        return field().picture().as(toString(), recipe.then("picture"));
    }

    /** Its picture on another scale, to compare it with others. A state without a scale ignores it. */
    public Picture picture(Scale scale) {
        return scale().isEmpty() ? picture() : field().picture(scale).as(toString(), recipe.then("picture", scale));
    }

    /**
     * Saves it as .csv, one line per row, as .npy for NumPy, or as .png, one pixel per cell. On a {@link Body}, a line is a
     * cell's x, y, z and value, and it also saves as a mesh: .stl, or with its colours as .ply or .glb.
     */
    public void save(String file) {
        Stream<String> meshes = space() instanceof Curved ? MeshWriter.FORMATS.stream() : Stream.empty();
        String format = Disk.format(
                file, Stream.concat(Stream.of("csv", "png", "npy"), meshes).toArray(String[]::new));
        if (format.equals("png")) {
            picture().save(file);
        } else if (MeshWriter.FORMATS.contains(format)) {
            Curved.of(space()).saveMesh(file, colours());
        } else {
            Space.Listing listing = listing();
            Matrix.write(file, listing.columns(), listing.rows(), listing.numbers());
        }
    }

    /** Each cell's colour, as 0xRRGGBB. */
    IntUnaryOperator colours() {
        Field field = field();
        Scale scale = field.scale().orElseThrow();
        return cell -> scale.palette().rgb(scale.share(field.values[cell]));
    }

    /** What its CSV holds. */
    Space.Listing listing() {
        return space().listing(numbers());
    }

    /** The field's values by index. Cells give them without the eightfold copy. */
    IntToDoubleFunction numbers() {
        double[] values = field().values;
        return i -> values[i];
    }

    @Override
    public final Recipe recipe() {
        return recipe;
    }

    /** About how much memory it takes, which limits how many a run keeps. */
    @Internal
    protected long bytes() {
        return 8L * grid().size();
    }

    /** What it shows, in words: also its picture's description. */
    @Override
    public String toString() {
        return "A state on " + grid();
    }

    /** Where its cells lie. */
    Space space() {
        return grid().space;
    }

    /** A shallow copy with another recipe and history. */
    @SuppressWarnings("unchecked") // A clone has its original's class.
    static <S extends State> S copy(S state, Recipe newRecipe, History newHistory) {
        State copy = ((State) state).shallowCopy();
        copy.recipe = newRecipe;
        copy.history = newHistory;
        return (S) copy;
    }

    /** Hands the history on to a state that was made from another, and that nobody has seen yet. */
    static <S extends State> S continuing(State earlier, S fresh) {
        ((State) fresh).history = earlier.history;
        return fresh;
    }

    private State shallowCopy() {
        try {
            return (State) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
