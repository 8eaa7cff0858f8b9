package morphogen.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.surface.Atlas;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.internal.BodySpace;
import morphogen.space.internal.Patches;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** Measures a pattern on a body: by area, and along the skin. */
final class OnSkin implements Gauge {
    /** More terms tell finer differences between wavelengths apart. */
    private static final int TERMS = 500;

    /** Pairs of cells are taken around about so many of them, up to this far. */
    private static final int CENTRES = 3000;

    private static final int FARTHEST = 30;

    /** About how much longer a way from cell to cell is than the straight one. */
    private static final double DETOUR = 1.07;

    /** The alignment above which a pattern is straight stripes, and how far their wavelength may be from its check. */
    private static final double STRIPES = 0.95;

    private static final double TOLERANCE = 0.02;

    private final Skin skin;
    private final Atlas atlas;
    private final Cells cells;

    /** Less their mean. */
    private final double[] values;

    OnSkin(BodySpace space, Cells cells, double[] given) {
        skin = space.skin();
        atlas = space.atlas();
        this.cells = cells;
        double mean = skin.mean(cell -> given[cell]);
        values = Arrays.stream(given).map(value -> value - mean).toArray();
    }

    @Override
    public Spacing spacing() {
        double[] power = power();
        int peak = 1;
        for (int i = 2; i < TERMS; i++) {
            // Per ratio of wavelengths, so that slow changes over the whole body do not outweigh the pattern.
            peak = power[i] * i > power[peak] * peak ? i : peak;
        }
        double centre = waveNumber(peak);
        double weights = 0;
        for (int pass = 0; pass < 3; pass++) {
            double sum = 0;
            weights = 0;
            for (int i = 0; i < TERMS; i++) {
                // As on a grid, each wave counts by its power squared. A ring of larger wave numbers holds more waves.
                double k = waveNumber(i);
                double weight = k > centre / 1.6 && k < centre * 1.6 ? power[i] * power[i] / k : 0;
                sum += weight * k;
                weights += weight;
            }
            centre = weights > 0 ? sum / weights : centre;
        }
        boolean noise = 2 * Math.PI / centre < 3.2;
        boolean sparse = Math.abs(cells.density() - 0.5) > 0.48;
        double[] slopes = noise ? values : smoothed((int) Math.min(40, 0.7 / (centre * centre)));
        Spacing spacing = aligned(
                noise || (sparse && new Patches(cells).sizes(cells.density() < 0.5).length < 12)
                        ? Double.NaN
                        : 2 * Math.PI / centre,
                slopes,
                noise);
        double checked = asRectangle()
                .map(Spacing::wavelength)
                .orElse(
                        spacing.alignment() > STRIPES
                                ? 2 * Math.PI / rootMeanSquare(power, fundamental(power, centre))
                                : Double.NaN);
        return Math.abs(checked / spacing.wavelength() - 1) > TOLERANCE
                ? new Spacing(checked, spacing.direction(), spacing.alignment(), noise)
                : spacing;
    }

    /**
     * The Laplacian's own waves all have a crest or a trough at a rim. A few stripes that end there in another way are a mix
     * of the waves on either side of their own, of which the slower is stronger, so weighting by power squared comes out too
     * long. The root mean square of the wave numbers, weighted by power times wave number, does not have that fault.
     */
    private double rootMeanSquare(double[] power, double centre) {
        double squares = 0;
        double total = 0;
        for (int i = 0; i < TERMS; i++) {
            double k = waveNumber(i);
            double weight = isNear(i, centre) ? power[i] * k : 0;
            squares += weight * k * k;
            total += weight;
        }
        return Math.sqrt(squares / total);
    }

    /** The power of a few stripes may be split between two waves, and leave an overtone with the highest peak. */
    private double fundamental(double[] power, double peak) {
        DoubleUnaryOperator around = centre -> IntStream.range(0, TERMS)
                .filter(i -> isNear(i, centre))
                .mapToDouble(i -> power[i])
                .sum();
        return DoubleStream.of(peak / 3, peak / 2)
                .filter(slower -> around.applyAsDouble(slower) > 2 * around.applyAsDouble(peak))
                .findFirst()
                .orElse(peak);
    }

    private boolean isNear(int step, double centre) {
        return waveNumber(step) > centre / 1.35 && waveNumber(step) < centre * 1.45;
    }

    /** An outline that is a rectangle acts as a walled grid, and must measure as one. Its cells come row by row. */
    private Optional<Spacing> asRectangle() {
        Vec first = skin.point(0);
        Vec size = skin.point(values.length - 1).minus(first);
        int width = (int) Math.round(size.x()) + 1;
        int height = (int) Math.round(size.y()) + 1;
        boolean rectangle = size.z() == 0
                && (long) width * height == values.length
                && IntStream.range(0, values.length)
                        .allMatch(cell -> skin.point(cell)
                                        .minus(first)
                                        .minus(new Vec(cell % width, Math.floorDiv(cell, width), 0))
                                        .length()
                                < 1e-9);
        if (!rectangle) {
            return Optional.empty();
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        Spectrum spectrum =
                new Spectrum(Grid.walled(width, height), cell -> values[cell], range.getMax() - range.getMin());
        return Optional.of(Spacing.of(spectrum, Math.abs(cells.density() - 0.5) > 0.48));
    }

    /** The cells' own spacing makes a short wave fade more slowly than its k², which is undone here. */
    private double waveNumber(int step) {
        double fading = skin.fastestLoss * (1 - StrictMath.cos(Math.PI * (step + 0.5) / TERMS));
        return Math.sqrt(fading * (1 + 0.08 * fading + 0.012 * fading * fading));
    }

    /**
     * The power of the Laplacian's own waves, by their wave number, found without the waves themselves: from Chebyshev
     * moments, damped by Jackson's kernel (Weiße, Wellein, Alvermann and Fehske, 2006).
     */
    private double[] power() {
        double[] moments = new double[TERMS];
        double[] before = new double[values.length];
        double[] now = values.clone();
        for (int term = 0; 2 * term < TERMS; term++) {
            Workers.checkInterrupt();
            double square = 0;
            double product = 0;
            for (int cell = 0; cell < now.length; cell++) {
                before[cell] =
                        (term == 0 ? 1 : 2) * (now[cell] + skin.laplacian(now, cell) / skin.fastestLoss) - before[cell];
                square += skin.areas[cell] * now[cell] * now[cell];
                product += skin.areas[cell] * now[cell] * before[cell];
            }
            moments[2 * term] = term == 0 ? square : 2 * square - moments[0];
            moments[2 * term + 1] = term == 0 ? product : 2 * product - moments[1];
            double[] next = before;
            before = now;
            now = next;
        }
        double turn = Math.PI / (TERMS + 1);
        double[] damped = new double[TERMS];
        Arrays.setAll(
                damped,
                n -> moments[n]
                        / moments[0]
                        * ((TERMS - n + 1) * StrictMath.cos(n * turn) + StrictMath.sin(n * turn) / StrictMath.tan(turn))
                        / (TERMS + 1));
        double[] cosines = new double[4 * TERMS];
        Arrays.setAll(cosines, i -> StrictMath.cos(Math.PI * i / (2 * TERMS)));
        double[] power = new double[TERMS];
        Arrays.setAll(
                power,
                i -> Math.max(
                        0,
                        IntStream.range(0, TERMS)
                                .mapToDouble(
                                        n -> (n == 0 ? 1 : 2) * damped[n] * cosines[n * (2 * i + 1) % cosines.length])
                                .reduce(0, Double::sum)));
        return power;
    }

    private double[] smoothed(int passes) {
        double[] smooth = skin.blurred(values, 1);
        for (int pass = 0; pass < passes; pass++) {
            smooth = skin.blurred(smooth, 1);
        }
        return smooth;
    }

    /** From the slopes, on each cell's own map. Twice the angle of the crests makes a slope and its opposite agree. */
    private Spacing aligned(double wavelength, double[] heights, boolean noise) {
        double cos = 0;
        double sin = 0;
        double total = Double.MIN_NORMAL;
        for (int cell = 0; cell < heights.length; cell++) {
            Vec slope = Vec.ZERO;
            for (int k = skin.starts[cell]; k < skin.starts[cell + 1]; k++) {
                slope = slope.plus(skin.point(skin.neighbours[k])
                        .minus(skin.point(cell))
                        .times(skin.weights[k] * (heights[skin.neighbours[k]] - heights[cell])));
            }
            double x = slope.dot(atlas.along(cell));
            double y = slope.dot(atlas.along(cell).cross(Vec.at(skin.normals, cell)));
            cos += (y * y - x * x) / skin.areas[cell];
            sin += 2 * x * y / skin.areas[cell];
            total += (x * x + y * y) / skin.areas[cell];
        }
        double degrees = Math.toDegrees(StrictMath.atan2(sin, cos)) / 2;
        return new Spacing(
                wavelength, degrees < 0 ? degrees + 180 : degrees, Math.sqrt(cos * cos + sin * sin) / total, noise);
    }

    /** For each cell, the diameter of the largest disc of its own colour that covers it. */
    private double[] widths() {
        byte[] colours = Raw.bytes(cells);
        double[] start = new double[colours.length];
        Arrays.fill(start, Double.POSITIVE_INFINITY);
        Space.of(cells)
                .eachSide((cell, other) -> start[cell] = colours[cell] == colours[other]
                        ? start[cell]
                        : Math.min(start[cell], skin.distance(cell, other) / 2));
        double[] depths = Arrays.stream(skin.ways(start))
                .map(depth -> Math.min(depth / DETOUR, FARTHEST))
                .toArray();
        double[] widths = Arrays.stream(depths).map(depth -> 2 * depth).toArray();
        Atlas.Reader reader = atlas.reader();
        for (int cell = 0; cell < depths.length; cell++) {
            Workers.checkInterrupt();
            int centre = cell;
            double radius = depths[cell];
            boolean ridge = IntStream.range(skin.starts[cell], skin.starts[cell + 1])
                    .noneMatch(k -> depths[skin.neighbours[k]] > radius + 0.5);
            if (ridge && radius < FARTHEST) {
                reader.around(cell, radius + 0.75, (other, beyondRim, dx, dy) -> {
                    if (!beyondRim
                            && colours[other] == colours[centre]
                            && Math.sqrt(dx * dx + dy * dy) <= radius + 0.75) {
                        widths[other] = Math.max(widths[other], 2 * radius);
                    }
                });
            }
        }
        return widths;
    }

    @Override
    public Thickness thickness() {
        double[] widths = widths();
        byte[] on = Raw.bytes(cells);
        double mean = skin.mean(cell -> on[cell] * widths[cell]) / cells.density();
        double variance = skin.mean(cell -> on[cell] * (widths[cell] - mean) * (widths[cell] - mean)) / cells.density();
        return new Thickness(mean, Math.sqrt(variance), colour -> cell -> widths[cell]);
    }

    @Override
    public double[] correlation() {
        return correlation(FARTHEST);
    }

    private double[] correlation(int farthest) {
        double[] products = meanProducts(farthest, List.of(cell -> values[cell]))[0];
        return Arrays.stream(products).map(product -> product / products[0]).toArray();
    }

    @Override
    public double correlationLength() {
        double near = Gauge.firstZero(correlation(8));
        return Double.isNaN(near) ? Gauge.firstZero(correlation()) : near;
    }

    @Override
    public double[] mutualInformation() {
        byte[] on = Raw.bytes(cells);
        double[][] pairs = meanProducts(FARTHEST, List.of(cell -> on[cell], cell -> 1 - on[cell], cell -> 1));
        return Information.mutual(pairs[0], pairs[1], pairs[2]);
    }

    /** For each quantity, the mean of its product in two cells, by their distance. At 0 it is over all cells. */
    private double[][] meanProducts(int farthest, List<IntToDoubleFunction> quantities) {
        double[][] sums = new double[quantities.size()][farthest + 1];
        double[] weights = new double[farthest + 1];
        Atlas.Reader reader = atlas.reader();
        for (int i = 0, count = Math.min(CENTRES, values.length); i < count; i++) {
            Workers.checkInterrupt();
            int centre = (int) ((long) i * values.length / count);
            reader.around(centre, farthest + 0.5, (other, beyondRim, dx, dy) -> {
                int distance = (int) Math.round(Math.sqrt(dx * dx + dy * dy));
                if (!beyondRim && distance <= farthest) {
                    double weight = skin.areas[centre] * skin.areas[other];
                    weights[distance] += weight;
                    for (int k = 0; k < sums.length; k++) {
                        sums[k][distance] += weight
                                * quantities.get(k).applyAsDouble(centre)
                                * quantities.get(k).applyAsDouble(other);
                    }
                }
            });
        }
        int reached =
                (int) Arrays.stream(weights).takeWhile(weight -> weight > 0).count();
        for (int k = 0; k < sums.length; k++) {
            double[] own = sums[k];
            IntToDoubleFunction quantity = quantities.get(k);
            sums[k] = IntStream.range(0, reached)
                    .mapToDouble(d -> d > 0
                            ? own[d] / weights[d]
                            : skin.mean(cell -> quantity.applyAsDouble(cell) * quantity.applyAsDouble(cell)))
                    .toArray();
        }
        return sums;
    }
}
