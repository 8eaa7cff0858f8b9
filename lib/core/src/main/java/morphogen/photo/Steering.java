package morphogen.photo;

import java.util.List;
import java.util.Optional;
import morphogen.automata.Concentration;
import morphogen.internal.Mistake;
import morphogen.internal.Progress;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;

/**
 * Fits a concentration automaton whose direction and size follow a photograph's maps. Only its size and its bias are
 * left to fit.
 */
final class Steering {
    private static final int ROUNDS = 4;
    private static final int STEPS = 30;

    /** In cells: the usual spacing is about the first, and the finest stripes should have no less than the second. */
    private static final double HANDY = 15;

    private static final double FINEST = 9;

    /** The ellipses' radii in wavelengths: along the stripes, and across them for the inner and for the outer one. */
    private static final double ALONG = 0.8;

    private static final double INNER = 0.24;
    private static final double OUTER = 0.6;

    private final Reading target;
    private final Field directions;
    private final Field spacings;
    private final double usual;
    private final double zoom;

    private Steering(Photo patch) {
        target = patch.reading();
        directions = patch.directions();
        spacings = patch.spacings();
        usual = Knobs.rounded(spacings.mean(), 3);
        double handy = Math.min(usual / HANDY, spacings.min() / FINEST);
        // A coat that is enlarged only a little gets ragged edges.
        zoom = handy > 0.75 && handy < 1.3 ? 1 : Knobs.rounded(handy, 2);
    }

    static Findings fit(Photo patch, long seed) {
        return new Steering(patch).fit(seed);
    }

    /** Grows the coat a few times. More bias gives more cover, and larger ellipses give less outline. */
    private Findings fit(long seed) {
        Grid grid =
                Grid.walled(Channel.fewer(target.region.width(), zoom), Channel.fewer(target.region.height(), zoom));
        Slopes wanted = new Slopes(target.markings.cells(grid.width(), grid.height()));
        double size = 0.9 * usual / zoom;
        double bias = 0.4 * (target.traits.cover() - 0.5);
        try (Progress progress = new Progress("coat", ROUNDS)) {
            for (int round = 1; round < ROUNDS; round++) {
                Cells coat = design(size, bias).grow(grid, seed);
                size *= Math.max(0.8, Math.min(1.25, wanted.wavelength() / new Slopes(coat).wavelength()));
                bias += 0.4 * (target.traits.cover() - coat.density());
                progress.reached(round);
            }
            Design design = design(size, bias);
            Cells fresh = design.grow(grid, seed + 1);
            Traits photo = target.traits.averaged(wanted, zoom);
            Traits traits = target.traitsOf(fresh)
                    .orElseThrow(() ->
                            new Mistake("No stripes grew along this picture's maps. Try Match.of, or another crop."))
                    .zoomed(zoom)
                    .averaged(new Slopes(fresh), zoom);
            Search.Attempt coat =
                    new Search.Attempt(new double[0], design, 64, zoom, Optional.of(traits), photo.misfit(traits));
            return new Findings(target, photo, Match.Family.CONCENTRATION, coat, List.of(), List.of(), true);
        }
    }

    private Design design(double size, double roughBias) {
        double along = Knobs.inParts(ALONG * size, 20);
        Neighbourhood inner = Neighbourhood.ellipse(along, Knobs.inParts(INNER * size, 20));
        Neighbourhood outer = Neighbourhood.ellipse(along, Knobs.inParts(OUTER * size, 20));
        double bias = Knobs.inParts(roughBias, 1000);
        Concentration model = Concentration.of(inner, outer)
                .withSamples(4)
                .scaled(new StripeMaps.Following(spacings, usual))
                .rotated(new StripeMaps.Following(directions, 1));
        return Stages.ofStripes(
                model,
                bias,
                STEPS,
                List.of(
                        Design.Choice.size("inner radius x", along),
                        Design.Choice.size("inner radius y", inner.radiusY()),
                        Design.Choice.size("outer radius", outer.radiusY()),
                        new Design.Choice("bias", bias, 0.1)));
    }
}
