package morphogen.space.internal.bodies;

import java.util.Arrays;
import java.util.stream.IntStream;
import morphogen.internal.Require;
import morphogen.internal.surface.Vec;

/**
 * Triangles sewn together along their sides, which can be split, merged and flipped. Side 3t + k of triangle t starts
 * at its k-th corner. Each side has at most one twin, which runs the other way, and the triangles at a point form one
 * fan. A side without a twin lies on a rim.
 */
final class SewnMesh {
    static final int NONE = -1;

    double[] points;

    /** The point at which each side starts; NONE in a triangle that is gone. */
    int[] starts;

    int[] twins;

    /** A side that starts at each point; NONE for a point that is gone. */
    int[] leaving;

    /** For each point, where on the original surface it was last found. */
    int[] homes;

    int pointCount;
    int sideCount;

    /** The sides that {@link #fan} found, and the points around. At a rim there is one more point than sides. */
    int[] fanSides = new int[16];

    int[] fanPoints = new int[17];
    int fanSize;
    boolean fanIsOpen;

    /** Takes the arrays over. Where triangles touch only at a point, it is doubled. */
    SewnMesh(double[] anyPoints, int[] anyStarts, int[] twins) {
        this.twins = twins;
        sideCount = anyStarts.length;
        starts = new int[sideCount];
        Arrays.fill(starts, NONE);
        points = new double[48];
        leaving = new int[16];
        homes = new int[16];
        for (int side = 0; side < sideCount; side++) {
            if (starts[side] == NONE) {
                int point = addPoint(Vec.at(anyPoints, anyStarts[side]), side / 3);
                leaving[point] = side;
                fan(point);
                for (int i = 0; i < fanSize; i++) {
                    starts[fanSides[i]] = point;
                }
            }
        }
    }

    static int next(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }

    static int previous(int side) {
        return side % 3 == 0 ? side + 2 : side - 1;
    }

    int end(int side) {
        return starts[next(side)];
    }

    Vec point(int point) {
        return Vec.at(points, point);
    }

    double length(int side) {
        return distance(starts[side], end(side));
    }

    double distance(int from, int to) {
        return Math.sqrt(dot(from, to, to));
    }

    /**
     * The dot product of the vectors from a point to two others. It uses no {@link Vec}, because it runs millions of
     * times, and each Vec is an object on the heap until Java has optimised the code.
     */
    double dot(int from, int one, int other) {
        double x = points[3 * from];
        double y = points[3 * from + 1];
        double z = points[3 * from + 2];
        return (points[3 * one] - x) * (points[3 * other] - x)
                + (points[3 * one + 1] - y) * (points[3 * other + 1] - y)
                + (points[3 * one + 2] - z) * (points[3 * other + 2] - z);
    }

    /** Whether the triangles at a side, which has a twin, face less than 90° apart. */
    boolean isGentle(int side) {
        int from = starts[side];
        int to = end(side);
        int left = starts[previous(side)];
        int right = starts[previous(twins[side])];
        // The dot product of their normals, by Lagrange's identity.
        return dot(from, to, left) * dot(from, to, right) > dot(from, to, to) * dot(from, left, right);
    }

    Vec normal(int side) {
        return Vec.normal(point(starts[side]), point(end(side)), point(starts[previous(side)]));
    }

    /** Whether a side is there, and is the one of its pair that stands for both. */
    boolean leads(int side) {
        return starts[side] != NONE && twins[side] < side;
    }

    /** Lists the sides that start at a point, counter-clockwise, and returns the number of points around it. */
    int fan(int point) {
        int first = leaving[point];
        while (twins[first] != NONE && next(twins[first]) != leaving[point]) {
            first = next(twins[first]);
        }
        fanIsOpen = twins[first] == NONE;
        fanSize = 0;
        int side = first;
        do {
            if (fanSize == fanSides.length) {
                fanSides = Arrays.copyOf(fanSides, 2 * fanSize);
                fanPoints = Arrays.copyOf(fanPoints, 2 * fanSize + 1);
            }
            fanPoints[fanSize] = end(side);
            fanSides[fanSize++] = side;
            fanPoints[fanSize] = starts[previous(side)];
            side = twins[previous(side)];
        } while (side != NONE && side != first);
        return fanSize + (fanIsOpen ? 1 : 0);
    }

    private int addPoint(Vec place, int home) {
        if (pointCount == leaving.length) {
            Require.memory("This body", 64L * pointCount);
            points = Arrays.copyOf(points, 6 * pointCount);
            leaving = Arrays.copyOf(leaving, 2 * pointCount);
            homes = Arrays.copyOf(homes, 2 * pointCount);
        }
        place.put(points, pointCount);
        homes[pointCount] = home;
        return pointCount++;
    }

    private void sew(int side, int twin) {
        if (side != NONE) {
            twins[side] = twin;
        }
        if (twin != NONE) {
            twins[twin] = side;
        }
    }

    /** Puts a new point on a side, and returns it. */
    int split(int side, Vec place) {
        int point = addPoint(place, homes[starts[side]]);
        int twin = twins[side];
        int rest = splitTriangle(side, point);
        if (twin != NONE) {
            sew(side, splitTriangle(twin, point));
            sew(twin, rest);
        }
        return point;
    }

    /** The side then ends at the point. Returns the side of the new triangle that goes on from there. */
    private int splitTriangle(int side, int point) {
        if (sideCount + 3 > starts.length) {
            Require.memory("This body", 16L * sideCount);
            starts = Arrays.copyOf(starts, 2 * sideCount);
            twins = Arrays.copyOf(twins, 2 * sideCount);
        }
        int added = sideCount;
        sideCount += 3;
        starts[added] = point;
        starts[added + 1] = end(side);
        starts[added + 2] = starts[previous(side)];
        twins[added] = NONE;
        sew(added + 1, twins[next(side)]);
        sew(added + 2, next(side));
        leaving[end(side)] = added + 1;
        starts[next(side)] = point;
        leaving[point] = added;
        return added;
    }

    /** Replaces a side by the other diagonal of its two triangles, unless that is a side already. */
    boolean flip(int side) {
        int twin = twins[side];
        int left = starts[previous(side)];
        int right = starts[previous(twin)];
        for (int i = fan(left) - 1; i >= 0; i--) {
            if (fanPoints[i] == right || left == right) {
                return false;
            }
        }

        int[] sides = {side, next(side), previous(side), twin, next(twin), previous(twin)};
        int[] corners = {right, left, starts[side], left, right, starts[twin]};
        int[] across = {twin, twins[previous(side)], twins[next(twin)], side, twins[previous(twin)], twins[next(side)]};
        for (int i = 0; i < sides.length; i++) {
            starts[sides[i]] = corners[i];
            leaving[corners[i]] = sides[i];
            sew(sides[i], across[i]);
        }
        return true;
    }

    /** Whether a side's ends can become one point, with the surface still a sheet everywhere. */
    boolean canMerge(int side) {
        int twin = twins[side];
        int[] around = Arrays.copyOf(fanPointsOf(starts[side]), fanSize + (fanIsOpen ? 1 : 0));
        boolean open = fanIsOpen;
        int shared = 0;
        for (int i = fan(end(side)) - 1; i >= 0; i--) {
            for (int point : around) {
                shared += point == fanPoints[i] ? 1 : 0;
            }
        }
        if (shared != (twin == NONE ? 1 : 2) || (twin != NONE && open && fanIsOpen)) {
            return false;
        }
        return keepsEnough(starts[previous(side)]) && (twin == NONE || keepsEnough(starts[previous(twin)]));
    }

    private int[] fanPointsOf(int point) {
        fan(point);
        return fanPoints;
    }

    private boolean keepsEnough(int point) {
        return fan(point) > (fanIsOpen ? 2 : 3);
    }

    /** Merges a side's ends into the one that is kept. */
    void merge(int side, int kept) {
        int gone = starts[side] + end(side) - kept;
        int twin = twins[side];
        fan(gone);
        for (int i = 0; i < fanSize; i++) {
            starts[fanSides[i]] = kept;
        }
        leaving[gone] = NONE;
        remove(side, kept);
        if (twin != NONE) {
            remove(twin, kept);
        }
    }

    private void remove(int side, int kept) {
        int outward = twins[previous(side)];
        int inward = twins[next(side)];
        sew(outward, inward);
        leaving[kept] = outward != NONE ? outward : next(inward);
        leaving[starts[previous(side)]] = inward != NONE ? inward : next(outward);
        Arrays.fill(starts, side - side % 3, side - side % 3 + 3, NONE);
    }

    /** Drops what is gone, and numbers the rest along a Z-shaped curve, so that neighbours lie close in memory. */
    void tidy() {
        int[] live = IntStream.range(0, pointCount)
                .filter(point -> leaving[point] != NONE)
                .toArray();
        double reach =
                Arrays.stream(points, 0, 3 * pointCount).map(Math::abs).max().orElseThrow() + 1e-9;
        long[] order = new long[live.length];
        for (int i = 0; i < live.length; i++) {
            for (int bit = 0; bit < 36; bit++) {
                long place = (long) ((points[3 * live[i] + bit % 3] / reach + 1) * 2047);
                order[i] |= ((place >> (bit / 3)) & 1) << (bit + 27);
            }
            order[i] |= live[i];
        }
        Arrays.sort(order);
        double[] newPoints = new double[3 * live.length];
        int[] newHomes = new int[live.length];
        int[] pointAfter = new int[pointCount];
        int[] sideAfter = new int[sideCount];
        Arrays.fill(sideAfter, NONE);
        int sides = 0;
        for (int i = 0; i < order.length; i++) {
            int point = (int) (order[i] & ((1 << 27) - 1));
            pointAfter[point] = i;
            point(point).put(newPoints, i);
            newHomes[i] = homes[point];
            fan(point);
            for (int k = 0; k < fanSize; k++) {
                for (int side = fanSides[k]; sideAfter[side] == NONE; side = next(side)) {
                    sideAfter[side] = sides++;
                }
            }
        }
        int[] newStarts = new int[sides];
        int[] newTwins = new int[sides];
        leaving = new int[live.length];
        for (int side = 0; side < sideCount; side++) {
            if (starts[side] != NONE) {
                newStarts[sideAfter[side]] = pointAfter[starts[side]];
                newTwins[sideAfter[side]] = twins[side] == NONE ? NONE : sideAfter[twins[side]];
                leaving[pointAfter[starts[side]]] = sideAfter[side];
            }
        }
        points = newPoints;
        homes = newHomes;
        starts = newStarts;
        twins = newTwins;
        pointCount = live.length;
        sideCount = sides;
    }
}
