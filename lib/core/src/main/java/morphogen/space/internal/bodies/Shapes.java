package morphogen.space.internal.bodies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Cache;
import morphogen.internal.surface.Box;
import morphogen.internal.surface.MarchingCubes;
import morphogen.internal.surface.Mesh;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;

/** The bodies that are built in. The animals face −x, with y up. */
public final class Shapes {
    /** A growing animal is cut anew at every spurt. */
    private static final Cache<SourceMesh> CAT = new Cache<>(1);

    private static final Cache<SourceMesh> FISH = new Cache<>(1);

    private Shapes() {}

    /** Around the origin. */
    public static Skin sphere(double radius, int cells) {
        // A tube whose ends are closed by being one point each.
        return tube(
                24,
                12,
                cells,
                (along, around) -> ring(
                        -radius * StrictMath.cos(Math.PI * along), radius * StrictMath.sin(Math.PI * along), around),
                place -> place.unit().times(radius));
    }

    /** Along x from 0, and open at both ends. */
    public static Skin cone(double length, double first, double second, int cells) {
        DoubleUnaryOperator radius = share -> Math.max(0.5, first + (second - first) * share);
        double slant = Math.sqrt(length * length + (second - first) * (second - first));
        int rings = (int) Math.max(1, slant / Math.max(1, Math.min(first, second) / 4));
        return tube(
                (int) Math.max(12, Math.min(96, 3 * Math.max(first, second))),
                rings,
                cells,
                (along, around) -> ring(along * length, radius.applyAsDouble(along), around),
                place -> {
                    Vec outward = new Vec(0, place.y(), place.z());
                    double share =
                            (place.x() * length + (outward.length() - first) * (second - first)) / (slant * slant);
                    share = place.x() < 1e-9 ? 0 : place.x() > length - 1e-9 ? 1 : Math.max(0, Math.min(1, share));
                    return outward.unit().times(radius.applyAsDouble(share)).plus(new Vec(share * length, 0, 0));
                });
    }

    private static Vec ring(double x, double radius, double turns) {
        return new Vec(x, radius * StrictMath.cos(2 * Math.PI * turns), radius * StrictMath.sin(2 * Math.PI * turns));
    }

    private static Skin tube(
            int around, int rings, int cells, BiFunction<Double, Double, Vec> place, UnaryOperator<Vec> ontoShape) {
        double[] points = new double[3 * around * (rings + 1)];
        IntStream.Builder triangles = IntStream.builder();
        for (int i = 0; i < around * (rings + 1); i++) {
            int ring = i / around;
            int beside = ring * around + (i + 1) % around;
            place.apply((double) ring / rings, (double) (i % around) / around).put(points, i);
            if (ring < rings) {
                triangles
                        .add(i)
                        .add(beside)
                        .add(i + around)
                        .add(beside)
                        .add(beside + around)
                        .add(i + around);
            }
        }
        return SourceMesh.resampled(points, triangles.build().toArray(), cells, ontoShape);
    }

    /** A big cat, walking. */
    public static SourceMesh cat() {
        return CAT.get(known -> true, Shapes::modelledCat);
    }

    private static SourceMesh modelledCat() {
        Clay cat = new Clay();
        cat.limb(5, 1.15, new double[][] {{-26, 50, 0, 14.5}, {-12, 49, 0, 14.5}, {10, 51, 0, 11}, {29, 53, 0, 12}});
        cat.limb(5, 1.05, new double[][] {{-29, 54, 0, 11}, {-42, 61, 0, 8}, {-52, 66, 0, 8.8}});
        cat.limb(3, 0.95, new double[][] {{-54, 66, 0, 7.5}, {-62.5, 63.2, 0, 4.6}});
        cat.limb(1.5, 1, new double[][] {{-54, 61.5, 0, 4.5}, {-62, 59.6, 0, 2.6}});
        cat.limb(3, 1, new double[][] {
            {36, 58, 0, 4.6},
            {48, 53, 0, 3.2},
            {56, 43, 0, 2.9},
            {63, 34, 0, 2.7},
            {71, 30, 0, 2.6},
            {79, 32, 0, 2.5},
            {84, 39, 0, 2.4},
            {84.5, 45, 0, 2.2}
        });
        for (int side = -1; side <= 1; side += 2) {
            double stride = 6 * side;
            cat.limb(1.5, 1, new double[][] {{-49.5, 71.5, 5.3 * side, 3}, {-48.8, 76.3, 6.8 * side, 1.9}});
            cat.limb(3.5, 1.1, new double[][] {
                {-27, 55, 7.5 * side, 8.5},
                {-25 - stride / 2, 35, 8.5 * side, 6},
                {-28 - stride, 20, 8 * side, 4.3},
                {-29 - 1.6 * stride, 6, 7.5 * side, 3.6},
                {-33.5 - 1.6 * stride, 3.6, 7.5 * side, 3.9}
            });
            cat.limb(3.5, 1.15, new double[][] {
                {30, 52, 6 * side, 10.5},
                {25 + stride / 1.5, 34, 8.5 * side, 6.6},
                {37 + 1.3 * stride, 19, 8 * side, 3.6},
                {35 + 1.6 * stride, 5.5, 7.5 * side, 3.2},
                {30.5 + 1.6 * stride, 3.4, 7.5 * side, 3.7}
            });
        }
        return cat.mesh(new Box(new Vec(-72, -3, -20), new Vec(92, 82, 20)));
    }

    /** A tall, flat reef fish. */
    public static SourceMesh fish() {
        return FISH.get(known -> true, Shapes::modelledFish);
    }

    private static SourceMesh modelledFish() {
        Clay fish = new Clay();
        fish.limb(6, 2.7, new double[][] {{-27, 0, 0, 22}, {-6, 0, 0, 30}, {12, 0, 0, 26}, {46, 0, 0, 6.5}});
        fish.limb(4, 1.8, new double[][] {{-37, -2, 0, 12}, {-53, -5.5, 0, 3.6}});
        fish.limb(1.5, 2.2, new double[][] {{-21, -24, 0, 5}, {-14, -35, 0, 4.6}, {-3, -44, 0, 2.8}});
        // The fins are rows of rays that melt into a blade.
        for (int ray = -3; ray <= 3; ray++) {
            fish.limb(0.7, 2.3, new double[][] {
                {46, 0.6 * ray, 0, 5}, {70 + 0.7 * ray * ray, 6.0 * ray, 0, 4.4 - 0.1 * ray * ray}
            });
        }
        for (int side = -1; side <= 1; side += 2) {
            double start = side > 0 ? -14 : 4;
            fish.limb(2, 4.2, new double[][] {
                {start, 17 * side, 0, 14}, {14, 24 * side, 0, 16}, {30, 27 * side, 0, 14}, {53, 34 * side, 0, 5}
            });
            fish.limb(1.5, 4.2, new double[][] {{22, 14 * side, 0, 12}, {35, 22 * side, 0, 10}});
            fish.limb(0.5, 1, new double[][] {{-37, 5, 4.8 * side, 3.9}, {-37, 5, 4.9 * side, 3.9}});
            for (int ray = -1; ray <= 1; ray++) {
                fish.limb(0.5, 1, new double[][] {
                    {-21, -7, 8.5 * side, 2}, {-6 - ray * ray, -11 + 3.2 * ray, 13.5 * side, 1.7}
                });
            }
        }
        return fish.mesh(new Box(new Vec(-61, -50, -18), new Vec(84, 46, 18)));
    }

    /** Rounded limbs that melt into each other. */
    private static final class Clay {
        private final List<Limb> limbs = new ArrayList<>();

        private record Ball(Vec centre, double radius) {}

        private record Limb(double melting, double flatness, List<Ball> balls, Box around) {
            /** Further off, it melts into nothing that is near the skin. */
            boolean isNear(Vec place) {
                return reaches(place.x())
                        && place.y() > around.low().y()
                        && place.y() < around.high().y()
                        && place.z() > around.low().z()
                        && place.z() < around.high().z();
            }

            boolean reaches(double x) {
                return x > around.low().x() && x < around.high().x();
            }

            /** How far a place is outside. */
            double outside(Vec place) {
                double least = Double.MAX_VALUE;
                for (int i = 1; i < balls.size(); i++) {
                    Ball from = balls.get(i - 1);
                    Vec along = balls.get(i).centre.minus(from.centre);
                    Vec offset = place.minus(from.centre);
                    double growth = balls.get(i).radius - from.radius;
                    Vec squeezed = new Vec(offset.x(), offset.y(), offset.z() * flatness);
                    double foot = offset.dot(along) / along.dot(along);
                    double aside = squeezed.minus(along.times(foot)).length();
                    // The nearest ball lies a little towards the thicker end.
                    double share = Math.max(0, Math.min(1, foot + growth * aside / along.dot(along)));
                    least = Math.min(least, squeezed.minus(along.times(share)).length() - from.radius - share * growth);
                }
                return least;
            }
        }

        /** A row of balls, each x, y, z and radius, that is so many times thinner along z. */
        void limb(double melting, double flatness, double[][] balls) {
            Box centres = Box.around(
                    Stream.of(balls)
                            .flatMapToDouble(ball -> Arrays.stream(ball, 0, 3))
                            .toArray(),
                    IntStream.range(0, balls.length));
            double reach = Stream.of(balls).mapToDouble(ball -> ball[3]).max().orElseThrow() + 2 * melting + 7;
            Vec margin = new Vec(reach, reach, reach / flatness);
            limbs.add(new Limb(
                    melting,
                    flatness,
                    Stream.of(balls)
                            .map(ball -> new Ball(Vec.at(ball, 0), ball[3]))
                            .toList(),
                    new Box(centres.low().minus(margin), centres.high().plus(margin))));
        }

        SourceMesh mesh(Box box) {
            Vec size = box.size();
            // Most limbs are far from any one place, so each x has a list of those that reach it.
            List<List<Limb>> reaching = IntStream.range(0, (int) size.x())
                    .mapToObj(x -> limbs.stream()
                            .filter(limb -> limb.reaches(box.low().x() + x))
                            .toList())
                    .toList();
            // Marching cubes counts its y from the top.
            Mesh mesh = MarchingCubes.around(
                    (x, y, z) -> -outside(
                            reaching.get(x),
                            new Vec(
                                    box.low().x() + x,
                                    box.high().y() - y,
                                    box.low().z() + z)),
                    (int) size.x(),
                    (int) size.y(),
                    (int) size.z(),
                    false);
            return new SourceMesh(
                    "The animal",
                    IntStream.range(0, mesh.points.length)
                            .mapToDouble(i -> mesh.points[i])
                            .toArray(),
                    Arrays.stream(mesh.corners).map(index -> index / 3).toArray());
        }

        private static double outside(List<Limb> limbs, Vec place) {
            double distance = 1000;
            for (Limb limb : limbs) {
                double own = limb.isNear(place) ? limb.outside(place) : 2000;
                double overlap = Math.max(0, 2 * limb.melting - Math.abs(distance - own));
                distance = Math.min(distance, own) - overlap * overlap / (8 * limb.melting);
            }
            return distance;
        }
    }
}
