package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import morphogen.internal.Workers;

/**
 * Finds the most regularly patterned part of a picture. At each size of the picture, small windows are scored, and the
 * best rectangle of them is a candidate.
 */
final class PatchFinder {
    static final int WINDOW = 32;

    /** The share of its power that a window on an ordinary scene has in its strongest octave. */
    private static final double CHANCE = 0.35;

    /** Scenes without a coat stay below this merit. */
    private static final double LEAST = 0.04;

    private PatchFinder() {}

    private record Candidate(Region region, double merit) {}

    /** Empty if no part has a pattern. */
    static Optional<Reading> find(BufferedImage image) {
        return candidates(image).stream()
                .filter(candidate -> candidate.merit() >= LEAST)
                .sorted(Comparator.comparingDouble(Candidate::merit).reversed())
                .map(candidate -> Reading.of(image, candidate.region()))
                .flatMap(Optional::stream)
                .findFirst()
                .map(found -> widened(image, found).orElseGet(() -> trimmed(image, found)))
                .or(() -> allOver(image));
    }

    /**
     * A small window sees only the lines of a net or of rosettes. If the whole picture has the same plates, it shows
     * more of them.
     */
    private static Optional<Reading> widened(BufferedImage image, Reading found) {
        Pockets part = found.traits.pockets();
        boolean hasPockets = found.traits.kind().hasPockets();
        // A patch with only a few rosettes is not known for what it is, but much of its ground is enclosed.
        if (found.region.equals(Region.whole(image)) || (!hasPockets && part.share() < 0.3)) {
            return Optional.empty();
        }
        return allOver(image)
                .filter(whole -> whole.traits.kind().hasPockets())
                .filter(whole -> Math.abs(StrictMath.log(whole.traits.pockets().spacing() / part.spacing())) < 0.3)
                .filter(whole -> !hasPockets || whole.traits.pockets().share() > 0.8 * part.share());
    }

    /** A rectangle on a round animal takes in corners of the background. */
    private static Reading trimmed(BufferedImage image, Reading found) {
        Region part = found.withoutPlainParts();
        return part.equals(found.region) || part.area() < found.region.area() / 3
                ? found
                : Reading.of(image, part).orElse(found);
    }

    /** Cracks and thin nets have no one spacing in a small window. They count if they are crisp and fill the picture. */
    private static Optional<Reading> allOver(BufferedImage image) {
        return Reading.of(image, Region.whole(image))
                .filter(whole -> whole.markings.twoTone > 0.79 && whole.repeats() > 16 && whole.plainShare() < 0.05);
    }

    private static List<Candidate> candidates(BufferedImage image) {
        List<Candidate> candidates = new ArrayList<>();
        BufferedImage base =
                Channel.shrunk(image, (double) Math.max(image.getWidth(), image.getHeight()) / Markings.LONGEST);
        int shorter = Math.min(base.getWidth(), base.getHeight());
        for (double factor = 1; shorter / factor >= WINDOW; factor *= Math.sqrt(2)) {
            candidates.add(best(Channel.colours(Channel.shrunk(base, factor), Octave::logarithm), image));
        }
        return candidates;
    }

    private static Candidate best(List<Channel> colours, BufferedImage image) {
        int width = colours.get(0).width;
        int height = colours.get(0).height;
        int stride = Math.max(4, (int) Math.sqrt(width * height / 1500.0));
        double[][] scores = new double[(height - WINDOW) / stride + 1][(width - WINDOW) / stride + 1];
        Workers.inBands(scores.length, 4, (from, to) -> {
            for (int row = from; row < to; row++) {
                int top = row * stride;
                Arrays.setAll(
                        scores[row],
                        column -> score(colours.stream()
                                .map(colour -> colour.part(column * stride, top, WINDOW))
                                .toList()));
            }
        });
        double peak =
                Arrays.stream(scores).flatMapToDouble(Arrays::stream).max().orElse(0);
        Region cut = Region.richest(scores, 0.45 * peak);
        double mean = Arrays.stream(scores, cut.top(), cut.top() + cut.height())
                        .flatMapToDouble(row -> Arrays.stream(row, cut.left(), cut.left() + cut.width()))
                        .reduce(0, Double::sum)
                / cut.area();
        int[] across = span(cut.left(), cut.width(), scores[0].length, stride, width, image.getWidth());
        int[] down = span(cut.top(), cut.height(), scores.length, stride, height, image.getHeight());
        Region region = new Region(across[0], down[0], across[1] - across[0], down[1] - down[0]);
        double share = region.area() / Region.whole(image).area();
        // One good window may be luck. And the more of the picture a patch fills, the likelier it is the subject.
        double windows = share * width * height / (WINDOW * WINDOW);
        return new Candidate(region, mean * Math.min(1, windows / 4) * StrictMath.pow(share, 0.3));
    }

    /** The first and last pixel of a run of windows, but for their rims, which the score hardly sees. */
    private static int[] span(int first, int count, int all, int stride, int side, int pixels) {
        int start = first == 0 ? 0 : first * stride + 2;
        int end = first + count == all ? side : (first + count - 1) * stride + WINDOW - 2;
        return new int[] {(int) ((long) start * pixels / side), (int) ((long) end * pixels / side)};
    }

    /** High for one spacing, in two strong colours, all over the window. */
    private static double score(List<Channel> colours) {
        Channel tone = Channel.mixed(colours, Channel.mainAxis(colours));
        Channel.Moments moments = tone.moments();
        double variance = moments.variance();
        if (variance < 1e-5) {
            return 0;
        }
        double skew = moments.third();
        // Kurtosis less the squared skewness is 1 for two flat colours, 1.5 for a sine wave and 3 for a cloud.
        double blend = (moments.fourth() - skew * skew / variance) / (variance * variance);
        Octave octave = Octave.strongest(tone, 3.5, 7);
        double evenness = Math.sqrt(leastVariance(tone) / variance);
        return Math.max(0, octave.share() - CHANCE) * Math.sqrt(octave.contrast()) * evenness * 2 / blend;
    }

    /** That of the plainest ninth of a window. */
    private static double leastVariance(Channel tone) {
        int side = (WINDOW + 2) / 3;
        double least = Double.POSITIVE_INFINITY;
        for (int ninth = 0; ninth < 9; ninth++) {
            Channel part = tone.part(ninth % 3 * (WINDOW - side) / 2, ninth / 3 * (WINDOW - side) / 2, side);
            least = Math.min(least, part.moments().variance());
        }
        return least;
    }
}
