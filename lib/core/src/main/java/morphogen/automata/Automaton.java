package morphogen.automata;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import morphogen.internal.Fourier;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.counting.Counter;
import morphogen.internal.counting.RuleMap;
import morphogen.internal.counting.ThresholdRule;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Asynchronous;
import morphogen.simulation.internal.Earlier;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Neighbourhood;
import morphogen.space.Palette;
import morphogen.space.Recipe;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * A rule in which each cell weighs the cells around it: near ones for, far ones against. It runs on a grid and on any
 * {@link Lattice}, where radii go up to 100. On an irregular lattice, the first step finds each cell's neighbours,
 * which takes about 600 bytes per cell at radius 6. The lattice keeps them for all models with the same neighbourhoods.
 */
public abstract sealed class Automaton extends Asynchronous.CellByCell permits Fur, ActivatorInhibitor, Concentration {
    Automaton() {}

    /** The rule that all cells follow. */
    abstract ThresholdRule sharedRule();

    /** Each cell's rule. Settings that vary are read again if {@code afresh}, as they are at the start of a run. */
    RuleMap rules(Space space, boolean afresh) {
        return RuleMap.everywhere(sharedRule());
    }

    /** Whether a cell that is on is drawn black, unless the user has chosen colours. */
    boolean drawsOnBlack() {
        return false;
    }

    /** What tells it from another of its kind. */
    abstract List<Object> identity();

    @Override
    public final Cells step(Cells cells) {
        return Models.step(this, cells);
    }

    @Override
    protected final Cells prepare(Cells start) {
        Space space = Space.of(Require.given("the state", start));
        space.counter().stepper(rules(space, true));
        return inUsualColours(start);
    }

    private Cells inUsualColours(Cells cells) {
        Palette usual = drawsOnBlack() ? Palette.BLACK_ON_WHITE : Palette.WHITE_ON_BLACK;
        return Raw.inUsualColours(cells, usual, () -> cells.recipe().after(recipe(), 0));
    }

    @Override
    protected final Cells advance(Cells start, int steps) {
        return advanceInto(steps == 0 ? Raw.bytes(start) : Raw.newBytes(start), start, steps);
    }

    @Override
    protected final Cells advanceAfter(Earlier<Cells> earlier, Cells start, int steps) {
        byte[] before = Raw.bytes(earlier.state());
        byte[] result = earlier.isSpare() ? before : Raw.newBytes(start);
        if (steps > 1 || earlier.steps() > 1) {
            return advanceInto(result, start, steps);
        }
        stepper(Space.of(start)).stepAfter(before, earlier.changes(), Raw.bytes(start), result);
        return after(start, 1, result);
    }

    private Cells advanceInto(byte[] result, Cells start, int steps) {
        Counter.Stepper stepper = stepper(Space.of(start));
        // The steps write to two arrays in turn, so that the last one writes to the result.
        byte[] other = steps > 1 ? Raw.newBytes(start) : result;
        byte[] cells = Raw.bytes(start);
        for (int left = steps - 1; left >= 0; left--) {
            byte[] next = left % 2 == 0 ? result : other;
            stepper.step(cells, next);
            cells = next;
        }
        return after(start, steps, cells);
    }

    private Cells after(Cells start, int steps, byte[] cells) {
        return Raw.cells(inUsualColours(start), cells, start.recipe().after(recipe(), steps));
    }

    @Override
    protected boolean staysAtRest() {
        return true;
    }

    private Counter.Stepper stepper(Space space) {
        return space.counter().stepper(rules(space, false));
    }

    @Override
    public final Model<Cells> asynchronous(long seed) {
        return new Asynchronous(this, seed);
    }

    @Override
    protected final Asynchronous.CellRule cellRule(Space space) {
        return stepper(space)::next;
    }

    /** The weight of each cell around the centre: above 0 it activates, below 0 it inhibits. */
    public final Field mask() {
        return picture(sharedRule()::weight, "weight", "mask");
    }

    /** Values by offset, as a field around the centre. */
    final Field picture(Field.Rule byOffset, String label, String method) {
        int reach = reach() + 1;
        Field mask = Recipe.unrecorded(() ->
                Field.of(Grid.walled(2 * reach + 1, 2 * reach + 1), (x, y) -> byOffset.valueAt(x - reach, y - reach)));
        return Raw.field(mask, Raw.values(mask), label, recipe().then(method));
    }

    private int reach() {
        return Math.max(sharedRule().onGrid().reachX, sharedRule().onGrid().reachY);
    }

    /** The wavelength that the mask amplifies most, before any step is run: the peak of its Fourier transform. */
    public final double predictedWavelength() {
        ThresholdRule rule = sharedRule();
        int size = Math.min(2048, Math.max(512, Integer.highestOneBit(reach()) * 128));
        Require.memory("Predicting this wavelength", 16L * size * size);
        double[] waves = new double[2 * size * size];
        int reach = reach();
        for (int dy = -reach; dy <= reach; dy++) {
            for (int dx = -reach; dx <= reach; dx++) {
                waves[2 * (Math.floorMod(dy, size) * size + Math.floorMod(dx, size))] = rule.weight(dx, dy);
            }
        }
        // Columns outside the mask are all 0, so they need no transform. The result's lower half mirrors its upper
        // half, so only the upper half is computed.
        int rows = size / 2 + 1;
        Fourier.columns(waves, size, size, 0, reach + 1);
        Fourier.columns(waves, size, size, size - reach, size);
        Fourier.rows(waves, size, rows);
        int peak = 0;
        for (int i = 1; i < rows * size; i++) {
            peak = waves[2 * i] > waves[2 * peak] + 1e-12 ? i : peak;
        }
        if (peak == 0 || waves[2 * peak] <= 0) {
            throw new Mistake("%s favours no wavelength: no wave grows faster than a blank pattern.", this);
        }
        return 1 / StrictMath.hypot(Fourier.frequencyX(peak, size), Fourier.frequencyY(peak, size, size));
    }

    /** Sliders for a neighbourhood's two radii, which keep its family. */
    static Stream<Setting> radii(String name, double min, Neighbourhood shape, Function<Neighbourhood, Model<?>> with) {
        double step = shape.isEllipse() ? 0.5 : 1;
        boolean diamond = shape.equals(Neighbourhood.diamond((int) shape.radiusX()));
        return Stream.of(
                Setting.number(
                        name + " radius x",
                        min,
                        10,
                        step,
                        shape.radiusX(),
                        x -> with.apply(shape.inMetric(shape.metric(), x, shape.radiusY()))),
                Setting.number(
                        name + " radius y",
                        min,
                        10,
                        step,
                        shape.radiusY(),
                        y -> with.apply(shape.inMetric(shape.metric(), diamond ? y : shape.radiusX(), y))));
    }

    /** Automata are equal if they are of one kind and have the same settings. */
    @Override
    public final boolean equals(Object other) {
        return other instanceof Automaton that
                && getClass() == that.getClass()
                && identity().equals(that.identity());
    }

    @Override
    public final int hashCode() {
        return identity().hashCode();
    }
}
