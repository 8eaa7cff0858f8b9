package morphogen.photo;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import morphogen.internal.Sample;

/**
 * The pieces of ground that the marks enclose, or nearly so: a net's plates, and the insides of rosettes. A pocket is a peak
 * in the distance from the marks, from which every way out passes through a gap that is about half as wide or less. So a
 * crack that is broken here and there still bounds its plate.
 *
 * @param count those that the picture's edge cuts count in part
 * @param spacing the side of a square with the picture's area for each pocket
 * @param share of the ground that the largest discs in the pockets cover: about 0.7 for a net, and 0 for spots or stripes
 * @param unevenness the standard deviation of the radii of those discs, as a share of their mean
 */
record Pockets(double count, double spacing, double share, double unevenness) {
    static final Pockets UNMEASURED = new Pockets(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Distances are whole numbers: a step to the side counts 5, and one across a corner 7. */
    private static final int STEP = 5;

    private static final int DIAGONAL = 7;

    /** The widest way out of a pocket, as a share of its own width. */
    private static final double WIDEST_GAP = 0.55;

    /** Most plates whose widest place is on the picture's edge have their middle outside it. */
    private static final double WEIGHT_AT_EDGE = 0.3;

    private static final int RAYS = 24;

    /**
     * The marks are 1, and the ground is 0.
     *
     * @param ringed whether to count only pockets that a mark curves around. The ground between spots is enclosed too, but
     *     there the marks curve away.
     */
    static Pockets of(byte[] marks, int width, boolean ringed) {
        int[] depths = depths(marks, width);
        int height = marks.length / width;
        IntPredicate atEdge =
                cell -> cell % width == 0 || cell % width == width - 1 || cell < width || cell / width == height - 1;
        int[] peaks = Arrays.stream(peaks(depths, width))
                .filter(peak -> !ringed || isRinged(marks, width, peak, (double) depths[peak] / STEP))
                .toArray();
        // A speck of ground in a thick border is no plate.
        double usual = Arrays.stream(peaks)
                        .mapToDouble(peak -> StrictMath.pow(depths[peak], 3))
                        .sum()
                / Arrays.stream(peaks)
                        .mapToDouble(peak -> depths[peak] * depths[peak])
                        .sum();
        double count = 0;
        double discs = 0;
        DoubleStream.Builder radii = DoubleStream.builder();
        for (int peak : peaks) {
            if (depths[peak] >= 0.25 * usual) {
                double radius = (double) depths[peak] / STEP - 0.3;
                double weight = atEdge.test(peak) ? WEIGHT_AT_EDGE : 1;
                count += weight;
                discs += weight * Math.PI * radius * radius;
                radii.add(atEdge.test(peak) ? Double.NaN : radius);
            }
        }
        Sample sizes = new Sample(radii.build().toArray());
        double spacing = Math.sqrt(marks.length / Math.max(1, count));
        return new Pockets(
                count,
                // Some rosettes are too open or too dark to be found, which lengthens the distance to a neighbour less.
                ringed && peaks.length >= 3 ? Math.sqrt(spacing * 1.1 * toNeighbour(peaks, width)) : spacing,
                discs
                        / (double)
                                Arrays.stream(depths).filter(depth -> depth > 0).count(),
                sizes.count() < 3 ? 0 : sizes.deviation() / sizes.mean());
    }

    /** The median distance from a cell to the nearest of the others. A few hundred of them are enough to tell. */
    private static double toNeighbour(int[] cells, int width) {
        double[] nearest = IntStream.iterate(0, i -> i < cells.length, i -> i + 1 + cells.length / 300)
                .mapToDouble(i -> Arrays.stream(cells)
                        .filter(other -> other != cells[i])
                        .map(other ->
                                square(other % width - cells[i] % width) + square(other / width - cells[i] / width))
                        .min()
                        .orElseThrow())
                .sorted()
                .toArray();
        return Math.sqrt(nearest[nearest.length / 2]);
    }

    private static int square(int value) {
        return value * value;
    }

    /** Whether three quarters of the rays from a cell meet a mark not far beyond the nearest one. */
    private static boolean isRinged(byte[] marks, int width, int cell, double nearest) {
        long hits = IntStream.range(0, RAYS)
                .filter(ray -> {
                    double cos = StrictMath.cos(2 * Math.PI * ray / RAYS);
                    double sin = StrictMath.sin(2 * Math.PI * ray / RAYS);
                    return DoubleStream.iterate(nearest - 1, far -> far < 1.5 * nearest + 0.5, far -> far + 0.5)
                            .anyMatch(far -> {
                                long x = cell % width + Math.round(far * cos);
                                long y = cell / width + Math.round(far * sin);
                                return x >= 0
                                        && x < width
                                        && y >= 0
                                        && y < marks.length / width
                                        && marks[(int) (y * width + x)] == 1;
                            });
                })
                .count();
        return 4 * hits >= 3 * RAYS;
    }

    /** The distance from each cell to the nearest mark, by a pass down the picture and one back up. */
    private static int[] depths(byte[] marks, int width) {
        int height = marks.length / width;
        int[] depths = new int[marks.length];
        Arrays.setAll(depths, cell -> marks[cell] == 1 ? 0 : STEP * (width + height));
        for (int way : new int[] {1, -1}) {
            for (int i = 0; i < depths.length; i++) {
                int cell = way > 0 ? i : depths.length - 1 - i;
                int column = i % width;
                int depth = column > 0 ? Math.min(depths[cell], depths[cell - way] + STEP) : depths[cell];
                if (i >= width) {
                    int before = cell - way * width;
                    depth = Math.min(depth, depths[before] + STEP);
                    depth = column > 0 ? Math.min(depth, depths[before - way] + DIAGONAL) : depth;
                    depth = column < width - 1 ? Math.min(depth, depths[before + way] + DIAGONAL) : depth;
                }
                depths[cell] = depth;
            }
        }
        return depths;
    }

    /**
     * Takes the ground's cells from the deepest on, and joins each to the basins beside it. Where two basins meet, the
     * shallower one ends, and it was a pocket if the place where they meet is narrow enough.
     */
    private static int[] peaks(int[] depths, int width) {
        int[] basins = new int[depths.length];
        Arrays.fill(basins, -1);
        IntStream.Builder pockets = IntStream.builder();
        for (int cell : deepestFirst(depths)) {
            basins[cell] = cell;
            for (int side = 0; side < 4; side++) {
                int other = side == 0
                        ? cell - width
                        : side == 1
                                ? cell + width
                                : side == 2
                                        ? (cell % width > 0 ? cell - 1 : -1)
                                        : (cell % width < width - 1 ? cell + 1 : -1);
                if (other >= 0 && other < depths.length && basins[other] >= 0) {
                    int one = peak(basins, cell);
                    int two = peak(basins, other);
                    int shallower = depths[one] <= depths[two] ? one : two;
                    if (one != two && depths[cell] <= WIDEST_GAP * depths[shallower] && depths[shallower] > 2 * STEP) {
                        pockets.add(shallower);
                    }
                    basins[shallower] = shallower == one ? two : one;
                }
            }
        }
        IntStream.range(0, basins.length)
                .filter(cell -> basins[cell] == cell && depths[cell] > STEP)
                .forEach(pockets);
        return pockets.build().toArray();
    }

    private static int peak(int[] basins, int start) {
        int cell = start;
        while (basins[cell] != cell) {
            basins[cell] = basins[basins[cell]];
            cell = basins[cell];
        }
        return cell;
    }

    /** The cells of the ground, sorted by counting. */
    private static int[] deepestFirst(int[] depths) {
        int deepest = Arrays.stream(depths).max().orElse(0);
        int[] starts = new int[deepest + 2];
        Arrays.stream(depths).forEach(depth -> starts[deepest - depth + 1]++);
        IntStream.range(1, starts.length).forEach(i -> starts[i] += starts[i - 1]);
        int[] order = new int[starts[deepest]];
        for (int cell = 0; cell < depths.length; cell++) {
            if (depths[cell] > 0) {
                order[starts[deepest - depths[cell]]++] = cell;
            }
        }
        return order;
    }

    Pockets zoomed(double zoom) {
        return new Pockets(count, spacing * zoom, share, unevenness);
    }
}
