package morphogen.photo;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import morphogen.measure.Measure;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.internal.Patches;
import morphogen.space.internal.Raw;

/**
 * What a match compares. The marks are one of the two colours: the one that is rarer in the photograph.
 *
 * @param cover the share that is bright
 * @param spots marks less the holes in them, to a square wavelength: about 1 for spots, 0 for stripes, −1 for a net
 * @param outline the length of the marks' edges in a square wavelength, in wavelengths: 2 for stripes
 * @param rings the share of the ground that lies inside separate marks
 * @param spread the standard deviation of the marks' widths, as a share of their mean
 */
record Traits(
        double wavelength,
        double cover,
        double direction,
        double alignment,
        double spots,
        double outline,
        double rings,
        double spread) {

    static final List<String> NAMES =
            List.of("wavelength", "cover", "direction", "alignment", "spots", "outline", "rings", "spread");

    /** Empty if the cells have no wavelength. */
    static Optional<Traits> of(Cells cells, boolean darkMarks) {
        double cover = cells.density();
        if (Math.abs(cover - 0.5) > 0.49) {
            return Optional.empty();
        }
        int width = cells.grid().width();
        byte[] marks = Raw.bytes(cells).clone();
        for (int i = 0; darkMarks && i < marks.length; i++) {
            marks[i] ^= 1;
        }
        Cells marked = Raw.cells(cells, marks, cells.recipe());
        Map<String, Object> row = Measure.row(marked);
        ToDoubleFunction<String> measured = name -> row.get(name) instanceof Double value ? value : Double.NaN;
        double wavelength = measured.applyAsDouble("wavelength");
        if (Double.isNaN(wavelength)) {
            return Optional.empty();
        }
        // Blocks of 2 × 2 cells give both without a bias from the rim: Gray's counts for the Euler number.
        double corners = 0;
        double edges = 0;
        int blocks = (width - 1) * (cells.grid().height() - 1);
        for (int block = 0; block < blocks; block++) {
            int i = block + block / (width - 1);
            int on = marks[i] + marks[i + 1] + marks[i + width] + marks[i + width + 1];
            corners += on == 1 ? 1 : on == 3 ? -1 : 0;
            edges += (marks[i] ^ marks[i + 1])
                    + (marks[i] ^ marks[i + width])
                    + ((marks[i] ^ marks[i + width + 1]) + (marks[i + 1] ^ marks[i + width])) / Math.sqrt(2);
        }
        return Optional.of(new Traits(
                wavelength,
                cover,
                measured.applyAsDouble("direction"),
                measured.applyAsDouble("alignment"),
                corners / 4 / blocks * wavelength * wavelength,
                edges * Math.PI / 8 / blocks * wavelength,
                rings(marked, wavelength * wavelength),
                measured.applyAsDouble("width spread") / measured.applyAsDouble("width")));
    }

    private static double rings(Cells marks, double square) {
        Patches patches = new Patches(marks);
        Grid grid = marks.grid();
        // A wall cuts off bits of ground that no mark encloses.
        BitSet cut = new BitSet();
        for (int i = 0; grid.edges() == Edges.WALLS && i < grid.size(); i++) {
            int x = i % grid.width();
            if (x == 0 || x == grid.width() - 1 || i < grid.width() || i >= grid.size() - grid.width()) {
                cut.set(patches.first(i));
            }
        }
        byte[] on = Raw.bytes(marks);
        double[] all = new double[2];
        double[] small = new double[2];
        for (int i = 0; i < on.length; i++) {
            all[on[i]]++;
            small[on[i]] += patches.sizeAt(i) < 4 * square && (on[i] == 1 || !cut.get(patches.first(i))) ? 1 : 0;
        }
        return small[0] / all[0] * small[1] / all[1];
    }

    Traits zoomed(double zoom) {
        return new Traits(wavelength * zoom, cover, direction, alignment, spots, outline, rings, spread);
    }

    /** In the order of the names. */
    double[] values() {
        return new double[] {wavelength, cover, direction, alignment, spots, outline, rings, spread};
    }

    /** How far a coat is from these, in the order of the names. Each counts in a difference that one begins to see. */
    double[] gaps(Traits coat) {
        double turn = Math.IEEEremainder(coat.direction - direction, 180);
        return new double[] {
            StrictMath.log(coat.wavelength / wavelength) / 0.04,
            (coat.cover - cover) / 0.02,
            // A direction means little unless the features are aligned.
            Double.isNaN(turn) ? 0 : StrictMath.sin(Math.toRadians(turn)) * alignment * alignment / 0.07,
            (coat.alignment - alignment) / 0.12,
            // Once all the marks stand apart, more of them hardly changes the look.
            (StrictMath.tanh(1.2 * coat.spots) - StrictMath.tanh(1.2 * spots)) / 0.1,
            StrictMath.log(coat.outline / outline) / 0.17,
            // A few rings among none are plain to see.
            (Math.sqrt(coat.rings + 0.005) - Math.sqrt(rings + 0.005)) / 0.05,
            StrictMath.log((coat.spread + 0.25) / (spread + 0.25)) / 0.28
        };
    }

    /**
     * The root mean square of the gaps. Beyond 2, a gap in shape counts in proportion and not by its square, so that a
     * shape which no model makes does not pull the size, cover and direction away.
     */
    double misfit(Traits coat) {
        double[] gaps = gaps(coat);
        double sum = 0;
        for (int i = 0; i < gaps.length; i++) {
            double gap = Math.abs(gaps[i]);
            sum += i > NAMES.indexOf("direction") && gap > 2 ? 4 * gap - 4 : gap * gap;
        }
        return Math.sqrt(sum / gaps.length);
    }
}
