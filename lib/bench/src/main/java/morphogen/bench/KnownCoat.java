package morphogen.bench;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Animal;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.measure.Measure;
import morphogen.photo.Match;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;

/**
 * A seeded coat and the truth about it. Where the way it is drawn does not fix the wavelength, that is measured on the
 * clean coat. On is bright.
 *
 * @param direction of its stripes, or NaN if it has none
 * @param family empty if no model of ours made it
 * @param settings by their names in a match's table
 */
record KnownCoat(
        String kind,
        Cells cells,
        double wavelength,
        double direction,
        Optional<Match.Family> family,
        Map<String, Double> settings) {
    private static final Grid GRID = Grid.torus(320, 320);

    /** Ten kinds in turn: five from our models, and five that are drawn. */
    static KnownCoat of(int seed) {
        Random dice = new Random(1_000_003L * seed);
        double size = dice.nextDouble(2.5, 5);
        double spacing = dice.nextDouble(10, 40);
        double angle = dice.nextInt(180);
        return switch (seed % 10) {
            case 0 -> {
                double bias = dice.nextDouble(0, 0.08);
                Model<Cells> model = Concentration.of(ellipse(1.4 * size, 0.7 * size), circle(2.2 * size))
                        .rotated(angle)
                        .withBias(bias, 0);
                yield grown(
                        "concentration stripes",
                        settled(model, seed),
                        angle,
                        Match.Family.CONCENTRATION,
                        Map.of(
                                "inner radius x",
                                1.4 * size,
                                "inner radius y",
                                0.7 * size,
                                "outer radius",
                                2.2 * size,
                                "angle",
                                angle,
                                "bias",
                                bias));
            }
            case 1 -> {
                double ratio = dice.nextDouble(0.3, 0.55);
                yield grown(
                        "fur",
                        settled(Fur.of(circle(size), circle(2 * size), ratio), seed),
                        Double.NaN,
                        Match.Family.FUR,
                        Map.of("inner radius x", size, "outer radius", 2 * size, "ratio", ratio));
            }
            case 2 -> {
                // A stronger ring would make the whole coat blink.
                double j2 = dice.nextDouble(-0.23, -0.19);
                double h = dice.nextDouble(-0.8, 0.8) * size * size;
                yield grown(
                        "activator-inhibitor",
                        settled(ActivatorInhibitor.of(circle(size), circle(2.4 * size), 1, j2, h), seed),
                        Double.NaN,
                        Match.Family.ACTIVATOR_INHIBITOR,
                        Map.of("inner radius x", size, "outer radius", 2.4 * size, "J2", j2, "h", h));
            }
            case 3 -> {
                double f = dice.nextDouble(0.03, 0.045);
                double k = dice.nextDouble(0.06, 0.063) + (f - 0.035) / 4;
                Field b = Models.advance(GrayScott.of(f, k), GrayScott.spots(GRID, 300, seed), 5000)
                        .b();
                yield grown(
                        "Gray-Scott",
                        b.above(b.max() / 2),
                        Double.NaN,
                        Match.Family.GRAY_SCOTT,
                        Map.of("f", f, "k", k));
            }
            case 4 -> {
                Animal animal = seed % 20 == 4 ? Animal.LEOPARD : seed % 40 == 14 ? Animal.CHEETAH : Animal.GIRAFFE;
                Cells coat = animal.coat(GRID, seed);
                yield grown(
                        animal.toString(),
                        Cells.of(GRID, (x, y) -> !coat.isOn(x, y)),
                        Double.NaN,
                        animal == Animal.LEOPARD ? Match.Family.ROSETTES : Match.Family.ACTIVATOR_INHIBITOR,
                        Map.of());
            }
            case 5, 6 -> drawn("drawn stripes", stripes(spacing, angle, dice), spacing, angle);
            case 7 -> drawn("drawn maze", maze(spacing, dice), spacing, Double.NaN);
            default -> {
                Cells cells = aroundPoints(spacing, seed % 10 == 9, dice);
                yield drawn(seed % 10 == 9 ? "drawn net" : "drawn spots", cells, Measure.wavelength(cells), Double.NaN);
            }
        };
    }

    private static Cells settled(Model<Cells> model, int seed) {
        return Models.advance(model, Cells.random(GRID, 0.5, seed), 40);
    }

    private static KnownCoat grown(
            String kind, Cells cells, double direction, Match.Family family, Map<String, Double> settings) {
        return new KnownCoat(kind, cells, Measure.wavelength(cells), direction, Optional.of(family), settings);
    }

    private static KnownCoat drawn(String kind, Cells cells, double wavelength, double direction) {
        return new KnownCoat(kind, cells, wavelength, direction, Optional.empty(), Map.of());
    }

    private static double across(int x, int y, double radians) {
        return x * StrictMath.sin(radians) + y * StrictMath.cos(radians);
    }

    /** Stripes that wave a little. */
    private static Cells stripes(double spacing, double angle, Random dice) {
        double level = dice.nextDouble(-0.5, 0.5);
        double turn = Math.toRadians(angle);
        return Cells.of(GRID, (x, y) -> {
            double sway = 0.8 * StrictMath.sin(across(x, y, turn + 1.3) * 1.5 / spacing);
            return StrictMath.sin(2 * Math.PI * across(x, y, turn) / spacing + sway) > level;
        });
    }

    /** Forty waves of one length, which run every way. */
    private static Cells maze(double spacing, Random dice) {
        double[] phases = dice.doubles(40, 0, 2 * Math.PI).toArray();
        double level = dice.nextDouble(-2.5, 2.5);
        return Cells.of(GRID, (x, y) -> {
            double sum = 0;
            for (int i = 0; i < phases.length; i++) {
                sum += StrictMath.sin(2 * Math.PI * across(x, y, Math.PI * i / phases.length) / spacing + phases[i]);
            }
            return sum > level;
        });
    }

    /** Dark discs of several sizes, or a bright net, around points that are thrown until no more fit. */
    private static Cells aroundPoints(double spacing, boolean net, Random dice) {
        double[][] points = new double[2000][];
        int count = 0;
        for (int dart = 0; dart < 20_000; dart++) {
            double[] point = {dice.nextDouble(-20, 340), dice.nextDouble(-20, 340), dice.nextDouble(0.24, 0.36)};
            if (Arrays.stream(points, 0, count)
                    .allMatch(other -> distance(other, point[0], point[1]) > 0.85 * spacing)) {
                points[count++] = point;
            }
        }
        double[][] kept = Arrays.copyOf(points, count);
        return Cells.of(GRID, (x, y) -> {
            double nearest = Double.POSITIVE_INFINITY;
            double second = nearest;
            double radius = 0;
            for (double[] point : kept) {
                double far = distance(point, x, y);
                second = Math.min(second, Math.max(far, nearest));
                radius = far < nearest ? point[2] * spacing : radius;
                nearest = Math.min(nearest, far);
            }
            return net ? second - nearest < 0.2 * spacing : nearest > radius;
        });
    }

    private static double distance(double[] point, double x, double y) {
        return Math.sqrt((point[0] - x) * (point[0] - x) + (point[1] - y) * (point[1] - y));
    }
}
