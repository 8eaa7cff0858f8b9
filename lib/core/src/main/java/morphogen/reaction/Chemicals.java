package morphogen.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.simulation.Model;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Flat;
import morphogen.space.internal.History;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/**
 * The concentrations of some chemicals in every cell. Pictures, files and measurements are of one of them: of the
 * pair A and B it is B, and of chemicals with names of your own the first, unless {@link #showing} says otherwise.
 */
public final class Chemicals extends State implements Movable<Chemicals> {
    static final List<String> A_AND_B = List.of("A", "B");

    final double[][] values;

    private final List<String> names;
    private final int shown;
    private final Grid grid;

    /**
     * Set on the result of a single step of equations, to the code for that step. A user's rule may take such a result
     * apart and build the next state from its fields, so those fields carry the time on. Fields of a run's states do not,
     * so that a start which is built from them begins at time 0.
     */
    private final @Nullable Recipe singleStep;

    Chemicals(Grid grid, List<String> names, double[][] values, int shown, Recipe recipe) {
        this(grid, names, values, shown, recipe, null);
    }

    private Chemicals(
            Grid grid, List<String> names, double[][] values, int shown, Recipe recipe, @Nullable Recipe singleStep) {
        super(recipe);
        this.grid = grid;
        this.names = names;
        this.values = values;
        this.shown = shown;
        this.singleStep = singleStep;
    }

    static Chemicals pair(Grid grid, double[] a, double[] b, Recipe recipe) {
        return new Chemicals(grid, A_AND_B, new double[][] {a, b}, 1, recipe);
    }

    /** Two fields on the same grid, as A and B. */
    public static Chemicals of(Field a, Field b) {
        Raw.requireSameGrid(Require.given("a", a), Require.given("b", b));
        return pair(a.grid(), Raw.values(a), Raw.values(b), Recipe.call("Chemicals.of", a, b))
                .timedLike(a)
                .timedLike(b);
    }

    /** One chemical with a name, to which {@link #and} adds more: {@code Chemicals.of("u", u).and("v", v)}. */
    public static Chemicals of(String name, Field field) {
        double[][] values = {Raw.values(Require.given("field", field))};
        List<String> names = List.of(Require.given("name", name));
        return new Chemicals(field.grid(), names, values, 0, Recipe.call("Chemicals.of", name, field)).timedLike(field);
    }

    /** A copy with one more chemical, or with another field for one that it has. */
    public Chemicals and(String name, Field field) {
        Raw.requireSameGrid(this, Require.given("field", field));
        List<String> more = new ArrayList<>(names);
        if (!names.contains(Require.given("name", name))) {
            more.add(name);
        }
        double[][] all = Arrays.copyOf(values, more.size());
        all[more.indexOf(name)] = Raw.values(field);
        return edited(new Chemicals(grid, List.copyOf(more), all, shown, recipe().then("and", name, field)))
                .timedLike(field);
    }

    /** The chemicals' names, in order. */
    public List<String> names() {
        return names;
    }

    /** The concentration of the chemical with this name. */
    public Field get(String name) {
        return part(index(names, name), "get", name);
    }

    /** The concentration of A, or of the first chemical. */
    public Field a() {
        return part(isPairInReverse() ? 1 : 0, "a");
    }

    /** The concentration of B, or of the second chemical. */
    public Field b() {
        if (names.size() == 1) {
            throw new Mistake("There is no second chemical, only %s. Ask for a() instead.", names.get(0));
        }
        return part(isPairInReverse() ? 0 : 1, "b");
    }

    /** The same concentrations, with another chemical as the one that is pictured, saved and measured. */
    public Chemicals showing(String name) {
        return edited(new Chemicals(grid, names, values, index(names, name), recipe().then("showing", name)));
    }

    /**
     * A copy with a dab of the brush on the chemical that is shown, in all the cells of a neighbourhood centred on (x,
     * y). A or B becomes 1. Any other becomes half as much again as its mean, and at least 0.5 more.
     */
    public Chemicals painted(int x, int y, Neighbourhood brush) {
        Field field = field();
        double value = names.size() == 2 && names.containsAll(A_AND_B)
                ? 1
                : field.mean() + Math.max(1, Math.abs(field.mean())) / 2;
        double[][] dabbed = values.clone();
        dabbed[shown] = Raw.values(field.painted(x, y, brush, value));
        return edited(with(dabbed, recipe().then("painted", x, y, brush)));
    }

    /** The same concentrations with other edges. */
    public Chemicals withEdges(Edges edges) {
        Grid other = Flat.of(Space.of(grid)).withEdges(edges).grid();
        return edited(new Chemicals(other, names, values, shown, recipe().then("withEdges", edges)));
    }

    /** On a {@link morphogen.space.Body}, the same drawn from another side. */
    public Chemicals seenFrom(double turn, double tilt) {
        return Movable.seenFrom(this, turn, tilt);
    }

    @Override
    @Internal
    public Chemicals movedTo(Space other, UnaryOperator<double[]> transfer, Recipe recipe) {
        return new Chemicals(
                other.grid(), names, Arrays.stream(values).map(transfer).toArray(double[][]::new), shown, recipe);
    }

    /** A change by hand keeps the history. */
    private Chemicals edited(Chemicals copy) {
        return Raw.withHistory(copy, History.of(this));
    }

    Chemicals with(double[][] newValues, Recipe recipe) {
        return edited(new Chemicals(grid, names, newValues, shown, recipe));
    }

    /** The same chemicals under other names or in another order. */
    Chemicals renamed(List<String> newNames, double[][] newValues, int newShown, Recipe recipe) {
        return edited(new Chemicals(grid, newNames, newValues, newShown, recipe));
    }

    Chemicals asSingleStep(Recipe step) {
        return edited(new Chemicals(grid, names, values, shown, recipe(), step));
    }

    /** With the time of a field that came from a single step, if it did. */
    private Chemicals timedLike(Field field) {
        History own = History.of(this);
        History later = History.of(field).filledFrom(own, History.NONE);
        return Raw.withHistory(
                this, own.withTime(later.clock(), later.draws(), later.pace()).withSpacing(later.spacing()));
    }

    /** One chemical, as a method with these arguments gives it to the user. */
    private Field part(int index, String method, Object... arguments) {
        return singleStep == null
                ? Raw.withHistory(
                        field(index, recipe().then(method, arguments)),
                        History.NONE.withSpacing(History.of(this).spacing()))
                : Raw.withHistory(field(index, singleStep.then(method, arguments)), History.of(this));
    }

    private boolean isPairInReverse() {
        return names.size() == 2
                && names.get(0).equalsIgnoreCase("B")
                && names.get(1).equalsIgnoreCase("A");
    }

    /** With A before B, if those are its chemicals. The model's recipe is for a state that has to be reordered. */
    Chemicals withAFirst(Model<Chemicals> model) {
        return isPairInReverse()
                ? renamed(
                        List.of(names.get(1), names.get(0)),
                        new double[][] {values[1], values[0]},
                        1 - shown,
                        recipe().after(model.recipe(), 0))
                : this;
    }

    boolean isUniform() {
        return Arrays.stream(values)
                .allMatch(chemical -> Arrays.stream(chemical).allMatch(value -> value == chemical[0]));
    }

    String shown() {
        return names.get(shown);
    }

    static int index(List<String> names, String name) {
        if (!names.contains(Require.given("name", name))) {
            throw new Mistake("There is no chemical called \"%s\". Choose one of: %s.", name, String.join(", ", names));
        }
        return names.indexOf(name);
    }

    /** The start of a model of A and B. */
    static Chemicals asPair(Chemicals start, Model<Chemicals> model) {
        if (Require.given("the state", start).names.size() != 2) {
            throw new Mistake(
                    "This model is of two chemicals, but the state has %d: %s.",
                    start.names.size(), String.join(", ", start.names));
        }
        return start.withAFirst(model);
    }

    private Field field(int index, Recipe recipe) {
        return Raw.field(grid, values[index], names.get(index), recipe);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Field field() {
        return shown == 1 && !isPairInReverse() ? b() : get(shown());
    }

    /** The chemicals' means, as "meanA", "meanB", "meanU" and so on. */
    @Override
    public Map<String, Double> readings() {
        Map<String, Double> readings = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            String name = names.get(i);
            String capital = name.isEmpty() ? "" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
            readings.put(
                    "mean" + (names.contains(capital) ? name : capital),
                    field(i, recipe()).mean());
        }
        return Collections.unmodifiableMap(readings);
    }

    /** How many cells differ in any chemical; against a state of something else, in the one that is shown. */
    @Override
    public int differences(State other) {
        Raw.requireSameGrid(this, other);
        if (!(other instanceof Chemicals those) || those.values.length != values.length) {
            return super.differences(other);
        }
        double[][] theirs = those.inOrderOf(names);
        AtomicInteger differing = new AtomicInteger();
        Workers.inBands(values[0].length, 1 << 16, (from, to) -> differing.addAndGet(differences(theirs, from, to)));
        return differing.get();
    }

    private int differences(double[][] theirs, int from, int to) {
        double[] own = values[0];
        double[] other = theirs[0];
        int same = 0;
        for (int i = from; i < to; i++) {
            // In a run, the first chemical nearly always differs already.
            if (own[i] == other[i] && othersAreSame(theirs, i)) {
                same++;
            }
        }
        return to - from - same;
    }

    private boolean othersAreSame(double[][] theirs, int cell) {
        for (int chemical = 1; chemical < values.length; chemical++) {
            if (values[chemical][cell] != theirs[chemical][cell]) {
                return false;
            }
        }
        return true;
    }

    /** The values in the order of these names, if they are this state's, and else in its own order. */
    double[][] inOrderOf(List<String> order) {
        return order.equals(names) || !names.containsAll(order)
                ? values
                : order.stream().map(name -> values[names.indexOf(name)]).toArray(double[][]::new);
    }

    @Override
    @Internal
    protected long bytes() {
        return 8L * values.length * grid.size();
    }

    /** Equal states have the same chemicals and values, and if their equations use t or noise, the same time. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Chemicals those
                && grid.equals(those.grid)
                && time().equals(those.time())
                && those.names.containsAll(names)
                && names.containsAll(those.names)
                && Arrays.deepEquals(values, those.inOrderOf(names));
    }

    private List<Object> time() {
        return List.of(History.of(this).clock(), History.of(this).draws());
    }

    @Override
    public int hashCode() {
        int hash = time().hashCode();
        for (int i = 0; i < values.length; i++) {
            hash += (2 * names.get(i).hashCode() + 1) * field(i, recipe()).hashCode();
        }
        return hash;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s of %s, %s from %s to %s",
                Space.of(grid).describe(),
                names.size() == 2 ? "two chemicals" : Text.count(names.size(), "chemical"),
                shown(),
                Text.rounded(field().min(), 3),
                Text.rounded(field().max(), 3));
    }
}
