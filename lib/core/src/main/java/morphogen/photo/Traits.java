package morphogen.photo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import morphogen.internal.Directions;
import morphogen.measure.Measure;
import morphogen.space.Cells;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.internal.Patches;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;

/**
 * What a match compares. The marks are one of the two colours: the one that is rarer in the photograph.
 *
 * @param cover the share that is bright
 * @param spots marks less the holes in them, to a square wavelength: about 1 for spots, 0 for stripes, −1 for a net
 * @param outline the length of the marks' edges in a square wavelength, in wavelengths: 2 for stripes
 * @param rings the share of the ground that lies inside separate marks
 * @param spread the standard deviation of the marks' widths, as a share of their mean
 * @param straightness for stripes, their alignment within squares two wavelengths wide
 * @param dashes for spots and rosettes, the share of the marks that are too long to be one
 * @param pockets for a net or rosettes, the ground that the marks enclose
 */
record Traits(
        Kind kind,
        double wavelength,
        double cover,
        double direction,
        double alignment,
        double spots,
        double outline,
        double rings,
        double spread,
        double straightness,
        double dashes,
        Pockets pockets) {

    /** What the photograph shows. That decides what the eye looks for in a coat, and so what is measured. */
    enum Kind {
        STRIPES,
        SPOTS,
        NET,
        ROSETTES,
        OTHER;

        /** The wavelength of thin lines around a pocket may be that of the lines, so their size is the pockets' spacing. */
        boolean hasPockets() {
            return this == NET || this == ROSETTES;
        }
    }

    /** One measure of a photograph and of a coat. The gap between them counts in a difference that one begins to see. */
    record Gap(String name, double photo, double coat, double gap) {}

    /** The measures that always count by their square. */
    private static final Set<String> FIRM = Set.of("wavelength", "spacing", "cover", "direction", "dashes", "worms");

    /** Of a photograph's markings, whose kind is found out. Empty if they have no wavelength. */
    static Optional<Traits> of(Cells cells, boolean darkMarks) {
        return of(cells, darkMarks, null);
    }

    /** Of a coat that is to be compared with a photograph of this kind. */
    static Optional<Traits> of(Cells cells, boolean darkMarks, @Nullable Kind given) {
        double cover = cells.density();
        if (Math.abs(cover - 0.5) > 0.49) {
            return Optional.empty();
        }
        int width = cells.grid().width();
        byte[] marks = darkMarks ? inverted(Raw.bytes(cells)) : Raw.bytes(cells).clone();
        Cells marked = Raw.cells(cells, marks, cells.recipe());
        Measure.Marks measured = Measure.marks(marked).orElse(null);
        if (measured == null) {
            return Optional.empty();
        }
        double wavelength = measured.wavelength();
        Outlines outlines = Outlines.of(marks, width);
        double marksPerCell = outlines.marksPerCell;
        // A photograph gets all the measures, to find its kind. A coat gets only those that will be compared.
        Predicate<Kind> may = kind -> given == null || given == kind;
        Pockets plates = may.test(Kind.NET) ? Pockets.of(marks, width, false) : Pockets.UNMEASURED;
        Pockets insides = may.test(Kind.ROSETTES) ? Pockets.of(marks, width, true) : Pockets.UNMEASURED;
        Slopes slopes = may.test(Kind.STRIPES) || may.test(Kind.NET) ? new Slopes(marked) : null;
        MarkShapes shapes = may.test(Kind.SPOTS) || may.test(Kind.ROSETTES) ? new MarkShapes(marked) : null;
        double straightness = slopes == null ? Double.NaN : slopes.alignmentWithin(2 * wavelength);
        double edgesPerCell = outlines.lengthPerCell;
        double spread = measured.spread();
        Kind kind = given != null
                ? given
                : kind(straightness, plates, insides, Objects.requireNonNull(shapes), marksPerCell, wavelength);
        if (given == null && kind == Kind.ROSETTES && isMaze(edgesPerCell * wavelength, spread, insides)) {
            kind = withoutPockets(marksPerCell, wavelength);
        }
        Pockets pockets = kind == Kind.ROSETTES ? insides : plates;
        double size = kind.hasPockets() ? pockets.spacing() : wavelength;
        Slopes stretched = kind == Kind.NET ? slopes : null;
        return Optional.of(new Traits(
                kind,
                wavelength,
                cover,
                stretched == null ? measured.direction() : stretched.direction(),
                stretched == null ? measured.alignment() : stretched.alignment(),
                marksPerCell * size * size,
                edgesPerCell * size,
                rings(marked, size * size),
                spread,
                straightness,
                shapes == null
                        ? Double.NaN
                        : kind == Kind.ROSETTES ? shapes.shareWiderThan(0.5 * size) : shapes.dashes(),
                pockets));
    }

    /** The marks less their holes, and the length of their outlines, both for each cell. */
    private record Outlines(double marksPerCell, double lengthPerCell) {
        /** Blocks of 2 × 2 cells give both without a bias from the rim: Gray's counts for the Euler number. */
        static Outlines of(byte[] marks, int width) {
            double corners = 0;
            double edges = 0;
            int blocks = (width - 1) * (marks.length / width - 1);
            for (int block = 0; block < blocks; block++) {
                int i = block + block / (width - 1);
                int on = marks[i] + marks[i + 1] + marks[i + width] + marks[i + width + 1];
                corners += on == 1 ? 1 : on == 3 ? -1 : 0;
                edges += (marks[i] ^ marks[i + 1])
                        + (marks[i] ^ marks[i + width])
                        + ((marks[i] ^ marks[i + width + 1]) + (marks[i + 1] ^ marks[i + width])) / Math.sqrt(2);
            }
            return new Outlines(corners / 4 / blocks, edges * Math.PI / 8 / blocks);
        }
    }

    private static byte[] inverted(byte[] cells) {
        byte[] inverted = new byte[cells.length];
        for (int i = 0; i < cells.length; i++) {
            inverted[i] = (byte) (cells[i] ^ 1);
        }
        return inverted;
    }

    private static Kind kind(
            double straightness,
            Pockets plates,
            Pockets insides,
            MarkShapes shapes,
            double marksPerCell,
            double wavelength) {
        // Borders either close around their plates, or are broken cracks that are thin beside them.
        boolean bordered =
                marksPerCell * plates.spacing() * plates.spacing() < -0.3 || wavelength < 0.45 * plates.spacing();
        if (straightness > 0.7 && plates.share() < 0.27) {
            return Kind.STRIPES;
        } else if (plates.count() >= 6
                && plates.share() > 0.27
                && bordered
                && shapes.shareWiderThan(0.7 * plates.spacing()) > 0.3) {
            return Kind.NET;
        } else if (insides.count() >= 5
                && insides.share() > (insides.spacing() < 2.2 * wavelength ? 0.03 : 0.055)
                // Rosettes are of a size, and the holes in blotches are not.
                && insides.unevenness() < 0.58
                && shapes.shareWiderThan(0.7 * insides.spacing()) < 0.4) {
            return Kind.ROSETTES;
        }
        return withoutPockets(marksPerCell, wavelength);
    }

    private static Kind withoutPockets(double marksPerCell, double wavelength) {
        return marksPerCell * wavelength * wavelength > 0.5 ? Kind.SPOTS : Kind.OTHER;
    }

    /**
     * A maze also curls around a pocket here and there. But it is one wave cut in two, so its marks are all equally wide,
     * and it has two edges to a wavelength, as stripes do. Rosettes have more edges, because each has an inner one too.
     */
    private static boolean isMaze(double edgesPerWavelength, double spread, Pockets insides) {
        return Math.abs(edgesPerWavelength - 2) < 0.25 && spread < 0.22 && insides.share() < 0.2;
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
        return new Traits(
                kind,
                wavelength * zoom,
                cover,
                direction,
                alignment,
                spots,
                outline,
                rings,
                spread,
                straightness,
                dashes,
                pockets.zoomed(zoom));
    }

    /**
     * With the wavelength, direction and alignment that the outlines have on average. Where stripes fan out, the strongest
     * wave is that of only one part of the coat, and chance decides which part.
     */
    Traits averaged(Slopes slopes, double zoom) {
        double mean = zoom * slopes.wavelength();
        double longer = kind.hasPockets() ? 1 : mean / wavelength;
        return new Traits(
                kind,
                mean,
                cover,
                slopes.direction(),
                slopes.alignment(),
                spots * longer * longer,
                outline * longer,
                rings,
                spread,
                straightness,
                dashes,
                pockets);
    }

    /** Whether the marks are dots that point no way. */
    boolean hasRoundDots() {
        return kind == Kind.SPOTS && dashes < 0.12 && alignment < 0.3;
    }

    /** The distance from one mark or plate to the next. */
    double size() {
        return hasOwnWavelength() ? wavelength : pockets.spacing();
    }

    /** Whether the wavelength is that of the marks or plates, and not that of the lines that they are drawn with. */
    boolean hasOwnWavelength() {
        // Open rosettes are not counted, so the pockets lie further apart than the rosettes do.
        double least = kind == Kind.ROSETTES ? 0.6 : 0.72;
        return !kind.hasPockets() || (wavelength > least * pockets.spacing() && wavelength < 1.25 * pockets.spacing());
    }

    /** How many times a coat must be enlarged to have the size of these. */
    double timesLargerThan(Traits coat) {
        double byWaves = wavelength / coat.wavelength;
        if (!kind.hasPockets()) {
            return byWaves;
        }
        double byPockets = pockets.spacing() / coat.pockets.spacing();
        // Stretched plates have another wavelength in each direction, so theirs says less about their size.
        double leeway = alignment < 0.15 ? 1.2 : 1.12;
        return hasOwnWavelength()
                ? Math.sqrt(byPockets * within(byWaves, byPockets / leeway, byPockets * leeway))
                : byPockets;
    }

    private static double within(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** How far a coat is from these. */
    List<Gap> gaps(Traits coat) {
        List<Gap> gaps = new ArrayList<>();
        double longer = StrictMath.log(coat.wavelength / wavelength);
        gaps.add(new Gap(
                "wavelength",
                wavelength,
                coat.wavelength,
                !kind.hasPockets()
                        ? longer / 0.04
                        : hasOwnWavelength() ? within(longer / 0.05, -3, 3) : within(longer / 0.3, -1, 1)));
        gaps.add(new Gap("cover", cover, coat.cover, (coat.cover - cover) / (kind == Kind.ROSETTES ? 0.03 : 0.02)));
        double turn = Directions.difference(coat.direction, direction);
        // A direction means little unless the features are aligned.
        gaps.add(new Gap(
                "direction",
                direction,
                coat.direction,
                Double.isNaN(turn) ? 0 : StrictMath.sin(Math.toRadians(turn)) * alignment * alignment / 0.07));
        gaps.add(new Gap(
                "alignment",
                alignment,
                coat.alignment,
                (coat.alignment - alignment) / (kind == Kind.NET ? 0.06 : 0.12)));
        // Once all the marks stand apart, more of them hardly changes the look. Gaps in a net's borders are hardly
        // seen.
        double more = StrictMath.tanh(1.2 * coat.spots) - StrictMath.tanh(1.2 * spots);
        gaps.add(new Gap(
                "spots",
                spots,
                coat.spots,
                kind.hasPockets()
                        ? within(more / 0.7, -1.5, 1.5)
                        : more / (kind == Kind.STRIPES && more > 0 ? 0.06 : 0.1)));
        gaps.add(new Gap("outline", outline, coat.outline, StrictMath.log(coat.outline / outline) / 0.17));
        // A few rings among none are plain to see.
        double ringed = Math.sqrt(coat.rings + 0.005) - Math.sqrt(rings + 0.005);
        gaps.add(
                new Gap("rings", rings, coat.rings, kind.hasPockets() ? within(ringed / 0.2, -1.5, 1) : ringed / 0.05));
        // A body's curve alone spreads the widths in a photograph, so this can tip a choice but not spoil a verdict.
        gaps.add(new Gap(
                "spread",
                spread,
                coat.spread,
                within(StrictMath.log((coat.spread + 0.25) / (spread + 0.25)) / 0.6, -1, 1)));
        if (kind == Kind.STRIPES) {
            gaps.add(new Gap(
                    "straightness",
                    straightness,
                    coat.straightness,
                    (Math.sqrt(1 - straightness) - Math.sqrt(1 - coat.straightness))
                            / (coat.straightness > straightness ? 0.2 : 0.06)));
        } else if (kind == Kind.SPOTS) {
            gaps.add(new Gap(
                    "dashes",
                    dashes,
                    coat.dashes,
                    (Math.sqrt(coat.dashes + 0.02) - Math.sqrt(dashes + 0.02)) / (coat.dashes < dashes ? 0.3 : 0.08)));
        } else if (kind.hasPockets()) {
            Pockets theirs = coat.pockets;
            gaps.add(new Gap(
                    "spacing",
                    pockets.spacing(),
                    theirs.spacing(),
                    StrictMath.log(theirs.spacing() / pockets.spacing()) / 0.06));
            // In a photograph, some outlines are broken or lost in shadow. A coat whose outlines are whole looks no
            // worse.
            double enclosed = Math.sqrt(theirs.share()) - Math.sqrt(pockets.share());
            gaps.add(new Gap(
                    "enclosed",
                    pockets.share(),
                    theirs.share(),
                    enclosed > 0 ? Math.min(1.5, enclosed / 0.15) : enclosed / 0.05));
            gaps.add(new Gap(
                    "unevenness",
                    pockets.unevenness(),
                    theirs.unevenness(),
                    (theirs.unevenness() - pockets.unevenness()) / (kind == Kind.NET ? 0.05 : 0.3)));
        }
        if (kind == Kind.ROSETTES) {
            // In a photograph, rosettes in shadow run together. A coat's rosettes should not.
            gaps.add(new Gap("worms", dashes, coat.dashes, Math.max(0, coat.dashes - dashes) / 0.03));
        }
        return gaps;
    }

    /**
     * The root mean square of the gaps. Beyond 2, a gap in shape counts in proportion and not by its square, so that a
     * shape which no model makes does not pull the size, cover and direction away.
     */
    double misfit(Traits coat) {
        return Math.sqrt(gaps(coat).stream()
                .mapToDouble(each -> !FIRM.contains(each.name) && Math.abs(each.gap) > 2
                        ? 4 * Math.abs(each.gap) - 4
                        : each.gap * each.gap)
                .average()
                .orElseThrow());
    }
}
