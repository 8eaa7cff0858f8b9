package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;
import morphogen.space.Cells;

/** The pattern in a part of a picture: its markings and their measures. Lengths are in the picture's pixels. */
final class Reading {
    /** With fewer square wavelengths than this, nothing can be said to repeat. */
    private static final double FEWEST = 7;

    /** Below this many cells to a wavelength, the cells' corners decide the shape of a mark. */
    private static final double COARSEST = 8;

    private static final double HANDY_WAVELENGTH = 12;

    final Region region;
    final Markings markings;
    final Traits traits;

    /** The marks are the rarer of the two colours. */
    final boolean darkMarks;

    /** 1 where the markings are one colour far and wide, as on a background or in a deep shadow, and else 0. */
    private final Channel plain;

    private Reading(Region region, Markings markings, Cells cells, Traits traits) {
        this.region = region;
        this.markings = markings;
        this.traits = traits.zoomed((double) region.width() / cells.grid().width());
        darkMarks = cells.density() > 0.5;
        double side = darkMarks ? -1 : 1;
        double share = 0.5 - Math.abs(cells.density() - 0.5);
        // Thin cracks lie further apart than their wavelength says, which shows in a short outline.
        double spacing = traits.kind() == Traits.Kind.NET
                ? Math.max(traits.wavelength(), 1.3 * traits.pockets().spacing())
                : traits.wavelength() * Math.max(1, 2 / traits.outline());
        Channel signs = Channel.signs(cells);
        double[] near = signs.blurred(spacing / 3).values;
        double[] far = signs.blurred(spacing * 0.6).values;
        plain = signs.with(i -> 0.5 + side * near[i] > 0.87 || 0.5 + side * far[i] < 0.08 * share ? 1 : 0);
    }

    /** Empty unless clear marks repeat over most of the region. */
    static Optional<Reading> of(BufferedImage image, Region region) {
        Markings markings = Markings.of(region.cut(image));
        return markings.areClear() ? measured(region, markings).filter(Reading::repeatsAllOver) : Optional.empty();
    }

    private boolean repeatsAllOver() {
        return repeats() >= FEWEST && plainShare() < 0.3;
    }

    /** Marks that are not clear, in a part that the user has chosen. */
    static Optional<Reading> ofFaintMarks(BufferedImage image) {
        return Markings.ofFaint(image)
                .map(markings -> measured(Region.whole(image), markings))
                .flatMap(Optional::stream)
                .filter(reading -> reading.repeats() >= 2 * FEWEST && reading.plainShare() < 0.5)
                .findFirst();
    }

    private static Optional<Reading> measured(Region region, Markings markings) {
        return measured(region, markings, markings.cells(1))
                .flatMap(first -> first.traits.size() < COARSEST
                        ? measured(region, markings, markings.cells(2))
                        : Optional.of(first));
    }

    /** A coat's traits, measured as these were. */
    Optional<Traits> traitsOf(Cells coat) {
        return Traits.of(coat, darkMarks, traits.kind());
    }

    private static Optional<Reading> measured(Region region, Markings markings, Cells cells) {
        return Traits.of(cells, cells.density() > 0.5).map(traits -> new Reading(region, markings, cells, traits));
    }

    /** How many square wavelengths it shows. */
    double repeats() {
        return region.width() / traits.size() * region.height() / traits.size();
    }

    /** The pixels to a cell that give an automaton a wavelength that is quick to grow and fine enough to shape. */
    double zoom() {
        return traits.size() < COARSEST ? 0.5 : (double) Math.round(traits.size() / HANDY_WAVELENGTH);
    }

    /** In an automaton's cells. */
    double wavelengthInCells() {
        return traits.size() / zoom();
    }

    double plainShare() {
        return plain.mean();
    }

    /** The largest part of the region that has next to nothing plain in it. */
    Region withoutPlainParts() {
        int columns = Math.min(80, plain.width);
        int rows = Math.min(80, plain.height);
        double[][] scores = new double[rows][columns];
        for (int row = 0; row < rows; row++) {
            int first = (2 * row + 1) * plain.height / (2 * rows) * plain.width;
            Arrays.setAll(scores[row], x -> 1 - 40 * plain.values[first + (2 * x + 1) * plain.width / (2 * columns)]);
        }
        Region part = Region.richest(scores, 0);
        return new Region(
                region.left() + part.left() * region.width() / columns,
                region.top() + part.top() * region.height() / rows,
                part.width() * region.width() / columns,
                part.height() * region.height() / rows);
    }
}
