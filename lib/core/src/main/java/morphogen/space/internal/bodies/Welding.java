package morphogen.space.internal.bodies;

import static morphogen.space.internal.bodies.SewnMesh.NONE;
import static morphogen.space.internal.bodies.SewnMesh.next;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.surface.Vec;

/** Finds the points that a file repeats. The mesh has an area of about 1, and each point gets the one that stands for it. */
final class Welding {
    /** Points on a rim that are closer than this close a crack. It is a fifth of a cell at the most cells. */
    private static final double CRACK = 1e-4;

    private Welding() {}

    private record Cube(long x, long y, long z) implements Comparable<Cube> {
        static Cube around(Vec place, double side) {
            return new Cube(Math.round(place.x() / side), Math.round(place.y() / side), Math.round(place.z() / side));
        }

        @Override
        public int hashCode() {
            return Long.hashCode((x * 1_000_003 + y) * 0x9e3779b97f4a7c15L + z);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cube cube && compareTo(cube) == 0;
        }

        @Override
        public int compareTo(Cube other) {
            return x != other.x
                    ? Long.compare(x, other.x)
                    : y != other.y ? Long.compare(y, other.y) : Long.compare(z, other.z);
        }
    }

    /** Joins points that are the same to seven places. */
    static int[] repeated(double[] points, int[] triangles) {
        Map<Cube, Integer> firsts = new HashMap<>();
        int[] welded = new int[points.length / 3];
        Arrays.fill(welded, NONE);
        for (int point : triangles) {
            if (welded[point] == NONE) {
                Workers.checkInterrupt();
                welded[point] = firsts.computeIfAbsent(Cube.around(Vec.at(points, point), 1e-7), cube -> point);
            }
        }
        return welded;
    }

    /** Joins points on rims that differ as rounding makes them: by far less than the rim's own sides are long. */
    static int[] acrossCracks(double[] points, int[] starts, int[] twins) {
        double[] reaches = new double[points.length / 3];
        Arrays.fill(reaches, Double.POSITIVE_INFINITY);
        for (int side = 0; side < starts.length; side++) {
            if (twins[side] == NONE) {
                int start = starts[side];
                int end = starts[next(side)];
                double reach = Math.min(CRACK, distance(points, start, end) / 4);
                reaches[start] = Math.min(reaches[start], reach);
                reaches[end] = Math.min(reaches[end], reach);
            }
        }
        int[] welded = IntStream.range(0, reaches.length).toArray();
        Map<Cube, List<Integer>> kept = new HashMap<>();
        for (int point = 0; point < welded.length; point++) {
            if (reaches[point] > CRACK) {
                continue;
            }
            Workers.checkInterrupt();
            Vec place = Vec.at(points, point);
            // The corners of the box within reach lie in all the cubes that it touches.
            for (int corner = 0; corner < 8 && welded[point] == point; corner++) {
                Vec way = new Vec((corner & 1) * 2 - 1, (corner & 2) - 1, (corner >> 2) * 2 - 1);
                for (int other :
                        kept.getOrDefault(Cube.around(place.plus(way.times(reaches[point])), 2 * CRACK), List.of())) {
                    if (distance(points, point, other) < Math.min(reaches[point], reaches[other])) {
                        welded[point] = other;
                    }
                }
            }
            List<Integer> beside = kept.computeIfAbsent(Cube.around(place, 2 * CRACK), cube -> new ArrayList<>(1));
            // A crowd of points in one cube is far finer than any cell, and would only make the search slow.
            if (welded[point] == point && beside.size() < 64) {
                beside.add(point);
            }
        }
        return welded;
    }

    private static double distance(double[] points, int one, int other) {
        return Vec.at(points, one).minus(Vec.at(points, other)).length();
    }
}
