package morphogen.measure;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;
import morphogen.space.internal.BodySpace;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** A state as it is measured: as cells that are on or off, and as waves. */
final class Pattern {
    /** A field that varies by less is blank. */
    static final double FAINTEST = 1e-6;

    /** Bytes per cell at the peak. Asked for in one piece, so that a refusal names all the memory that is needed. */
    private static final long BYTES = 40;

    final Cells cells;
    final boolean isBlank;
    private final Supplier<Gauge> gauge;

    Pattern(State state) {
        if (Require.given("the state", state) instanceof Cells given) {
            cells = given;
            isBlank = given.onGrid().count() % given.grid().size() == 0;
            gauge = gauge(
                    given,
                    () -> Raw.values(given.field()),
                    () -> spectrumOf(given.grid(), Space.of(given).shares(Raw.bytes(given))));
        } else {
            Field field = Space.of(state) instanceof Curved ? state.field() : Specks.removed(state.field());
            double min = field.min();
            double max = field.max();
            isBlank = max - min < FAINTEST;
            cells = field.above(isBlank ? max : min / 2 + max / 2);
            double[] values = Raw.values(field);
            gauge = gauge(cells, () -> values, () -> new Spectrum(field.grid(), i -> values[i], max - min));
        }
    }

    private static Supplier<Gauge> gauge(Cells cells, Supplier<double[]> values, Supplier<Spectrum> spectrum) {
        return () -> Space.of(cells) instanceof BodySpace body
                ? new OnSkin(body, cells, values.get())
                : new OnGrid(cells, spectrum);
    }

    private static Spectrum spectrumOf(Grid grid, IntToDoubleFunction shares) {
        double min = 1;
        double max = 0;
        for (int i = 0; i < grid.size() && max - min < 1; i++) {
            min = Math.min(min, shares.applyAsDouble(i));
            max = Math.max(max, shares.applyAsDouble(i));
        }
        return new Spectrum(grid, shares, max - min);
    }

    /** Refuses to look for something that a blank pattern does not have, or that there is no room to measure. */
    Gauge toMeasure(String what) {
        if (isBlank) {
            throw new Mistake("This pattern is blank, so it has no %s.", what);
        }
        Require.memory("Measuring " + cells.grid(), BYTES * cells.grid().size());
        return gauge();
    }

    Gauge gauge() {
        return gauge.get();
    }
}
