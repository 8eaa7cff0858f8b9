package morphogen.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import morphogen.internal.Text;
import morphogen.photo.Match;
import morphogen.photo.Photo;
import morphogen.reaction.Diffusion;
import morphogen.space.Cells;
import morphogen.space.Field;

/** Steers coats by bad photographs of fans of stripes, and holds their local direction to the formula's. */
final class FanJob implements Job {
    private static final int FANS = 20;

    /** Directions are compared in squares of this side. */
    private static final int SIDE = 20;

    @Override
    public void run(Bench bench) throws IOException {
        double[] errors = new double[FANS];
        for (int seed = 1; seed <= FANS; seed++) {
            errors[seed - 1] = medianError(seed);
        }
        long good = Arrays.stream(errors).filter(error -> error < 8).count();
        bench.held(
                "Fans steered within 8° in the median",
                good + " of " + FANS + ", typically " + Text.rounded(Bench.median(errors), 2) + "°",
                "at least 9 of 10",
                10 * good >= 9 * FANS);
    }

    static double medianError(int seed) throws IOException {
        DrawnCoats.Fan fan = DrawnCoats.Fan.of(seed);
        int width = DrawnCoats.GRID.width();
        Photo photo = Photo.read(Snapshot.save(fan.cells(), seed, width, width)).cropped(0, 0, width, width);
        if (!photo.hasPattern()) {
            System.out.printf(Locale.ROOT, "fan %2d: no pattern was found%n", seed);
            return 90;
        }
        Match match = Match.steered(photo);
        Cells coat = match.coat(DrawnCoats.GRID, 1000 + seed);
        Field soft = Diffusion.of(0.5).run(coat.field(), 12).last();
        int across = width / SIDE;
        double error = Bench.median(IntStream.range(0, across * across)
                .mapToDouble(i -> {
                    int left = i % across * SIDE;
                    int top = i / across * SIDE;
                    return Math.abs(Math.IEEEremainder(
                            direction(soft, left, top) - fan.direction(left + SIDE / 2.0, top + SIDE / 2.0), 180));
                })
                .toArray());
        System.out.printf(
                Locale.ROOT,
                "fan %2d: median error %.1f°, cover %+.3f, misfit %.2f%n",
                seed,
                error,
                coat.density() - fan.cells().density(),
                match.misfit());
        return error;
    }

    /** The direction in which a square of the coat changes least, by trying each whole degree. */
    private static double direction(Field coat, int left, int top) {
        return IntStream.range(0, 180)
                .boxed()
                .min(Comparator.comparingDouble(degrees -> {
                    double cos = Math.cos(Math.toRadians(degrees));
                    double sin = Math.sin(Math.toRadians(degrees));
                    double change = 0;
                    for (int y = top; y < top + SIDE; y++) {
                        for (int x = left; x < left + SIDE; x++) {
                            double slope = cos * (coat.get(x + 1, y) - coat.get(x - 1, y))
                                    - sin * (coat.get(x, y + 1) - coat.get(x, y - 1));
                            change += slope * slope;
                        }
                    }
                    return change;
                }))
                .orElseThrow();
    }
}
