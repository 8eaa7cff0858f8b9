package morphogen.photo;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.internal.Patches;

/** A picture parted into its two colours, without the lighting and the grain of the fur. */
final class Markings {
    /** Larger pictures are averaged down to this side first. */
    static final int LONGEST = 1024;

    /** More pixels to a wavelength show only more grain. */
    private static final int FINEST = 24;

    private static final double[] BRIGHTNESS = {0.3, 0.6, 0.1};

    /** Above 0 where the brighter colour is: about 0.5 there, and −0.5 in the darker one. */
    private final Channel margin;

    final Octave octave;
    final Palette palette;

    /** How much of the variance two flat colours explain: 0.64 for a cloud, 0.81 for a sine wave, 1 for print. */
    final double twoTone;

    /** The marks of the picture's strongest octave. */
    static Markings of(BufferedImage image) {
        BufferedImage small = shrunk(image);
        Channel tone = tone(small);
        int longer = Math.max(tone.width, tone.height);
        return new Markings(
                small, Octave.strongest(tone, 2.4 * longer / Math.sqrt(tone.values.length), longer / 4.0), false);
    }

    /**
     * Faint marks may be weaker than the fur's grain and the light's ripples. Those are as often dark as bright, and marks
     * are not, so this looks for the wavelengths at which the picture is skewed. Faint stripes are not skewed, and
     * count if their waves stand out from longer ones. The surest markings come first, and those that chance would give
     * are left out.
     */
    static Stream<Markings> ofFaint(BufferedImage image) {
        BufferedImage small = shrunk(image);
        Channel tone = tone(small);
        double side = Math.sqrt(tone.values.length);
        List<Map.Entry<Double, Octave>> found = new ArrayList<>();
        for (double wavelength = 8; wavelength <= side / 4; wavelength *= 1.25) {
            double fits = Math.max(tone.width, tone.height) / wavelength;
            double skewness = skewness(tone.blurred(wavelength / 9).minus(tone.blurred(wavelength / 3)), wavelength);
            Octave octave = Octave.strongest(tone, fits - 0.25, fits + 0.25);
            // The fewer marks there is room for, the more chance can do.
            double chance = wavelength / side;
            double sure = Math.max(skewness / (0.165 + chance), (octave.rise() - 1) / (0.4 + 6 * chance));
            if (sure > 1 && octave.contrast() > 0.003) {
                found.add(Map.entry(sure, octave));
            }
        }
        found.sort(Map.Entry.<Double, Octave>comparingByKey().reversed());
        return found.stream().map(each -> new Markings(small, each.getValue(), true));
    }

    /** Each pixel counts against the contrast around it, so that a whisker or a glint does not outweigh many faint spots. */
    private static double skewness(Channel band, double wavelength) {
        double[] power = band.with(i -> band.values[i] * band.values[i]).blurred(wavelength / 2).values;
        Channel.Moments even =
                band.with(i -> band.values[i] / Math.sqrt(power[i] + 1e-9)).moments();
        return Math.abs(even.third()) / StrictMath.pow(even.variance() + 1e-12, 1.5);
    }

    private static BufferedImage shrunk(BufferedImage image) {
        return Channel.shrunk(image, (double) Math.max(image.getWidth(), image.getHeight()) / LONGEST);
    }

    private Markings(BufferedImage small, Octave octave, boolean faint) {
        this.octave = octave;
        BufferedImage work = Channel.shrunk(small, octave.wavelength() / FINEST);
        double wavelength = Math.min(FINEST, octave.wavelength());
        List<Channel> colours = Channel.colours(work, level -> level);
        margin = margin(colours, wavelength, faint);
        twoTone = twoTone(margin);
        removeSpecks(0.02 * wavelength * wavelength);
        Channel light = Channel.mixed(colours, BRIGHTNESS).blurred(2 * wavelength);
        palette = Palette.of(colour(colours, light, -1), colour(colours, light, 1));
    }

    /** The colour in which the picture varies most, without the broad fall of the light. */
    private static Channel tone(BufferedImage image) {
        double side = Math.sqrt((double) image.getWidth() * image.getHeight());
        List<Channel> lit = Channel.colours(image, Octave::logarithm).stream()
                .map(colour -> colour.minus(colour.blurred(side / 6)))
                .toList();
        return Channel.mixed(lit, Channel.mainAxis(lit));
    }

    /** The border between the colours lies midway between the two as they look nearby. */
    private static Channel margin(List<Channel> colours, double wavelength, boolean faint) {
        // Faint marks drown in finer grain and in wider ripples of the light, so more of both is taken out.
        double grain = wavelength / (faint ? 8 : 18);
        List<Channel> smooth =
                colours.stream().map(colour -> colour.blurred(grain)).toList();
        double[] axis = Channel.mainAxis(smooth.stream()
                .map(colour -> colour.minus(colour.blurred(wavelength / 2)))
                .toList());
        Channel mixed = Channel.mixed(smooth, axis);
        Channel tone = faint ? mixed.minus(mixed.blurred(wavelength / 4)) : mixed;
        // Thin marks that lie far apart have short waves, but the reach has to span the ground between them.
        double side = Math.sqrt((double) tone.values.length);
        double reach = Math.max(0.7 * wavelength, Math.min(3 * wavelength, side / 25));
        Channel middle = tone.blurred(reach);
        Channel gap = middle;
        for (int round = 0; round < 3; round++) {
            Channel high = typical(tone, middle, 1, reach);
            Channel low = typical(tone, middle, -1, reach);
            middle = tone.with(i -> (high.values[i] + low.values[i]) / 2);
            gap = high.minus(low);
        }
        double[] gaps = gap.values;
        double[] above = tone.minus(middle).values;
        Channel margin = tone.with(i -> Math.max(-1, Math.min(1, above[i] / (gaps[i] + 1e-3))));
        Channel light = Channel.mixed(smooth, BRIGHTNESS).blurred(reach);
        clearPlainParts(margin, tone.with(i -> gaps[i] / (light.values[i] + 20)));
        return margin;
    }

    /** The tone on one side of the middle. Pixels count by their distance from it, so blurred edges count little. */
    private static Channel typical(Channel tone, Channel middle, int side, double reach) {
        Channel weights = tone.with(i -> 1e-3 + Math.max(0, side * (tone.values[i] - middle.values[i])));
        double[] sums = tone.with(i -> weights.values[i] * tone.values[i]).blurred(reach).values;
        double[] totals = weights.blurred(reach).values;
        return tone.with(i -> sums[i] / totals[i]);
    }

    /** Where the coat is plain, the two tones are only its grain. Such parts get the commoner colour. */
    private static void clearPlainParts(Channel margin, Channel contrast) {
        double[] sorted = contrast.values.clone();
        Arrays.sort(sorted);
        double faint = 0.25 * sorted[sorted.length * 3 / 4];
        double ground = margin.with(i -> contrast.values[i] < faint ? 0 : Math.signum(margin.values[i]))
                                .mean()
                        > 0
                ? 0.5
                : -0.5;
        for (int i = 0; i < sorted.length; i++) {
            margin.values[i] = contrast.values[i] < faint ? ground : margin.values[i];
        }
    }

    private static double twoTone(Channel margin) {
        double[] values = margin.values;
        double mean = margin.mean();
        double cover = margin.with(i -> values[i] > 0 ? 1 : 0).mean();
        double together = margin.with(i -> values[i] > 0 ? values[i] - mean : 0).mean();
        return together
                * together
                / (1e-12 + cover * (1 - cover) * margin.moments().variance());
    }

    private void removeSpecks(double area) {
        Patches patches = new Patches(cells(1));
        for (int i = 0; i < margin.values.length; i++) {
            if (patches.sizeAt(i) < area) {
                margin.values[i] = margin.values[i] > 0 ? -0.1 : 0.1;
            }
        }
    }

    /** As it looks in the light: a coat is not the colour of its shadows. */
    private String colour(List<Channel> colours, Channel light, int side) {
        Channel weights = margin.with(i -> {
            double square = 1 + light.values[i] * light.values[i];
            return (side * margin.values[i] > 0.3 ? 1 : 1e-6) * square * square;
        });
        double total = weights.mean();
        return colours.stream()
                .map(colour ->
                        colour.with(i -> colour.values[i] * weights.values[i]).mean() / total)
                .map(level -> String.format(Locale.ROOT, "%02x", Math.round(level)))
                .collect(Collectors.joining("", "#", ""));
    }

    /** Whether the marks are clear: the less one spacing stands out, the flatter the two colours have to be. */
    boolean areClear() {
        return octave.contrast() > 0.02 && octave.share() > 0.15 && twoTone + octave.share() / 4 > 0.81;
    }

    /** At so many times the size that they were found in, which has from 4 to 24 cells to a wavelength. */
    Cells cells(int times) {
        return cells(times * margin.width, times * margin.height);
    }

    Cells cells(int width, int height) {
        return margin.positive(Grid.walled(width, height), margin.width, margin.height);
    }
}
