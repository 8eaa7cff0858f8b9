package morphogen.space.internal.bodies;

import static morphogen.space.internal.bodies.SewnMesh.NONE;
import static morphogen.space.internal.bodies.SewnMesh.next;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Hashes;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.surface.Box;
import morphogen.internal.surface.CellQueue;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;

/**
 * A mesh as a modelling program saved it, mended: repeated points are one, repeated and empty triangles are left out,
 * all face outward, and sides that more than two triangles share become rims. Its centre is the origin, and its area 1.
 */
public final class SourceMesh {
    /** A smaller part, such as an eye, cannot be cut into cells of area 1. */
    private static final double SMALLEST_PART = 6;

    /** In cells. A place this near to the surface is taken to have found its own part of it. */
    private static final double NEAR = 0.2;

    /** Beside the square of the mesh's size. Less is what rounding leaves of faces along a line. */
    private static final double LEAST_AREA = 1e-14;

    private final double[] points;
    private final int[] starts;
    private final int[] twins;

    /** For each triangle, the area of the part that it belongs to. */
    private final double[] partAreas;

    private int parts;

    /** The name starts the sentence if the mesh has no surface. */
    public SourceMesh(String name, double[] anyPoints, int[] triangles) {
        points = centred(anyPoints, triangles);
        double whole = area(points, triangles, IntStream.range(0, triangles.length / 3));
        // By its area and not its box, which one stray speck can make enormous.
        Arrays.setAll(points, i -> whole > LEAST_AREA ? points[i] / Math.sqrt(whole) : 0);
        Require.memory("This mesh", 50L * triangles.length);
        int[] joined = distinct(triangles, Welding.repeated(points, triangles));
        int[] joinedTwins = twins(joined);
        boolean open = Arrays.stream(joinedTwins).anyMatch(twin -> twin == NONE);
        starts = open ? distinct(joined, Welding.acrossCracks(points, joined, joinedTwins)) : joined;
        partAreas = new double[starts.length / 3];
        double area = turnOutward(open ? twins(starts) : joinedTwins);
        if (!(area > 1e-6)) {
            throw new Mistake("%s has no surface: none of its faces has an area.", name);
        }
        twins = twins(starts);
        for (int side = 0; side < twins.length; side++) {
            // Only on a surface with one face, like a Möbius strip, do twins still run the same way.
            twins[side] = twins[side] != NONE && starts[twins[side]] == starts[side] ? NONE : twins[side];
        }
        double scale = 1 / Math.sqrt(area);
        Arrays.setAll(points, i -> points[i] * scale);
        Arrays.setAll(partAreas, i -> partAreas[i] / area);
    }

    /** Within −1 to 1. */
    private static double[] centred(double[] points, int[] triangles) {
        Box box = Box.around(points, Arrays.stream(triangles));
        double[] centred = new double[points.length];
        double size = Math.max(
                Double.MIN_NORMAL,
                Math.max(box.size().x(), Math.max(box.size().y(), box.size().z())));
        for (int point : triangles) {
            Vec offset = Vec.at(points, point).minus(box.centre());
            new Vec(offset.x() / size, offset.y() / size, offset.z() / size).put(centred, point);
        }
        return centred;
    }

    private static double area(double[] points, int[] corners, IntStream triangles) {
        return triangles
                        .mapToDouble(t -> Vec.normal(
                                        Vec.at(points, corners[3 * t]),
                                        Vec.at(points, corners[3 * t + 1]),
                                        Vec.at(points, corners[3 * t + 2]))
                                .length())
                        .reduce(0, Double::sum)
                / 2;
    }

    private static int[] distinct(int[] triangles, int[] welded) {
        record Corners(int first, int second, int third) {
            @Override
            public int hashCode() {
                return Hashes.of(new int[] {first, second, third});
            }

            @Override
            public boolean equals(Object other) {
                return other instanceof Corners that
                        && first == that.first
                        && second == that.second
                        && third == that.third;
            }
        }
        Set<Corners> seen = new HashSet<>();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < triangles.length; i += 3) {
            Workers.checkInterrupt();
            int[] sorted = {welded[triangles[i]], welded[triangles[i + 1]], welded[triangles[i + 2]]};
            Arrays.sort(sorted);
            if (sorted[0] != sorted[1]
                    && sorted[1] != sorted[2]
                    && seen.add(new Corners(sorted[0], sorted[1], sorted[2]))) {
                kept.add(welded[triangles[i]]).add(welded[triangles[i + 1]]).add(welded[triangles[i + 2]]);
            }
        }
        return kept.build().toArray();
    }

    private static int[] twins(int[] starts) {
        long[] keys = new long[starts.length];
        Arrays.setAll(
                keys,
                side -> ((long) Math.min(starts[side], starts[next(side)]) << 32)
                        | Math.max(starts[side], starts[next(side)]));
        long[] sorted = Arrays.stream(keys).sorted().toArray();
        int[] slots = new int[keys.length];
        int[] counts = new int[keys.length];
        int[] sums = new int[keys.length];
        for (int side = 0; side < keys.length; side++) {
            slots[side] = Arrays.binarySearch(sorted, keys[side]);
            counts[slots[side]]++;
            sums[slots[side]] += side;
        }
        return IntStream.range(0, keys.length)
                .map(side -> counts[slots[side]] == 2 ? sums[slots[side]] - side : NONE)
                .toArray();
    }

    /** Goes through each part from triangle to triangle, and returns the area of all. */
    private double turnOutward(int[] across) {
        int[] senses = new int[partAreas.length];
        int[] queue = new int[senses.length];
        double total = 0;
        for (int first = 0; first < senses.length; first++) {
            if (senses[first] != 0) {
                continue;
            }
            Workers.checkInterrupt();
            senses[first] = 1;
            queue[0] = first;
            int size = 1;
            double area = 0;
            double volume = 0;
            Vec base = corner(3 * first);
            for (int done = 0; done < size; done++) {
                int triangle = queue[done];
                Vec normal = Vec.normal(corner(3 * triangle), corner(3 * triangle + 1), corner(3 * triangle + 2));
                area += normal.length() / 2;
                volume += senses[triangle] * normal.dot(corner(3 * triangle).minus(base));
                for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
                    if (across[side] != NONE && senses[across[side] / 3] == 0) {
                        senses[across[side] / 3] =
                                starts[across[side]] == starts[side] ? -senses[triangle] : senses[triangle];
                        queue[size++] = across[side] / 3;
                    }
                }
            }
            for (int i = 0; i < size; i++) {
                int side = 3 * queue[i];
                partAreas[queue[i]] = area;
                if ((senses[queue[i]] < 0) != (volume < -1e-12)) {
                    int corner = starts[side];
                    starts[side] = starts[side + 1];
                    starts[side + 1] = corner;
                }
            }
            total += area;
            parts++;
        }
        return total;
    }

    private Vec corner(int side) {
        return Vec.at(points, starts[side]);
    }

    /** The surface with so many cells of area 1. */
    public Skin resampled(int cells) {
        int[] kept = IntStream.range(0, partAreas.length)
                .filter(triangle -> partAreas[triangle] * cells >= SMALLEST_PART)
                .toArray();
        double share = area(points, starts, Arrays.stream(kept));
        if (share < 0.5) {
            throw new Mistake(
                    "This mesh is mostly loose pieces, each smaller than a few of its %,d cells. Join them in your modelling"
                            + " program (merge by distance), or ask for more cells.",
                    cells);
        }
        double scale = Math.sqrt(cells / share);
        // The parts that are left out may lie far off.
        Vec centre = Box.around(points, Arrays.stream(kept).flatMap(t -> Arrays.stream(starts, 3 * t, 3 * t + 3)))
                .centre();
        SewnMesh mesh = copy(kept, centre, scale);
        Remesher.even(
                mesh,
                cells,
                (place, homes, point) -> nearest(place.times(1 / scale).plus(centre), homes, point, NEAR / scale)
                        .minus(centre)
                        .times(scale));
        return Cotangents.skin(mesh, true);
    }

    /** What a pattern cannot cross, in words; empty for one closed skin. */
    String barriers() {
        long rims = Arrays.stream(twins).filter(twin -> twin == NONE).count();
        return (parts > 1 ? Text.count(parts, "separate part") : "")
                + (parts > 1 && rims > 0 ? ", and " : "")
                + (rims > 0 ? Text.count(rims, "edge") + " on rims or cracks" : "");
    }

    /** The same for a rough mesh of a shape that is known exactly, at its true size. */
    public static Skin resampled(double[] points, int[] triangles, int cells, UnaryOperator<Vec> ontoShape) {
        SourceMesh rough = new SourceMesh("The shape", points, triangles);
        SewnMesh mesh = new SewnMesh(points, rough.starts, rough.twins);
        Remesher.even(mesh, cells, (place, homes, point) -> ontoShape.apply(place));
        return Cotangents.skin(mesh, false);
    }

    private SewnMesh copy(int[] triangles, Vec centre, double scale) {
        int[] newStarts = new int[3 * triangles.length];
        int[] newTwins = new int[newStarts.length];
        for (int side = 0; side < newStarts.length; side++) {
            int old = 3 * triangles[side / 3] + side % 3;
            newStarts[side] = starts[old];
            newTwins[side] =
                    twins[old] == NONE ? NONE : 3 * Arrays.binarySearch(triangles, twins[old] / 3) + twins[old] % 3;
        }
        SewnMesh mesh = new SewnMesh(points, newStarts, newTwins);
        for (int point = 0; point < mesh.pointCount; point++) {
            mesh.homes[point] = triangles[mesh.homes[point]];
            mesh.point(point).minus(centre).times(scale).put(mesh.points, point);
        }
        return mesh;
    }

    /**
     * Searches outward from a point's home, nearest triangles first, so that it never jumps to a part that only lies
     * close by.
     */
    private Vec nearest(Vec place, int[] homes, int point, double near) {
        Vec best = nearestIn(homes[point], place);
        double least = best.minus(place).length();
        if (least < near / 10) {
            return best;
        }
        CellQueue queue = new CellQueue();
        Set<Integer> seen = new HashSet<>(List.of(homes[point]));
        queue.add(homes[point], least);
        for (int idle = 0; !queue.isEmpty() && idle < (least < near ? 2 : 40); idle++) {
            for (int side = 3 * queue.take(), end = side + 3; side < end; side++) {
                if (twins[side] != NONE && seen.add(twins[side] / 3)) {
                    Vec found = nearestIn(twins[side] / 3, place);
                    double distance = found.minus(place).length();
                    queue.add(twins[side] / 3, distance);
                    if (distance < least - 1e-15) {
                        least = distance;
                        best = found;
                        homes[point] = twins[side] / 3;
                        idle = 0;
                    }
                }
            }
        }
        return best;
    }

    private Vec nearestIn(int triangle, Vec place) {
        Vec[] corners = {corner(3 * triangle), corner(3 * triangle + 1), corner(3 * triangle + 2)};
        Vec normal = Vec.normal(corners[0], corners[1], corners[2]).unit();
        Vec best = place.minus(normal.times(place.minus(corners[0]).dot(normal)));
        double least = Double.MAX_VALUE;
        for (int k = 0; k < 3; k++) {
            Vec along = corners[next(k)].minus(corners[k]);
            Vec offset = place.minus(corners[k]);
            if (along.cross(offset).dot(normal) <= 0) {
                Vec onSide =
                        corners[k].plus(along.times(Math.max(0, Math.min(1, offset.dot(along) / along.dot(along)))));
                double distance = onSide.minus(place).length();
                best = distance < least ? onSide : best;
                least = Math.min(least, distance);
            }
        }
        return best;
    }
}
