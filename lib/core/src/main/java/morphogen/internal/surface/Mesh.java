package morphogen.internal.surface;

import morphogen.internal.Require;

/** Triangles whose corners run counter-clockwise as seen from outside. */
public final class Mesh {
    /** x, y and z of each point. */
    public final float[] points;

    /** Three points for each triangle, each as the index of its x. */
    public final int[] corners;

    /** x, y and z of each point's outward normal, or an empty array if they are to be found from the triangles. */
    private final float[] normals;

    public Mesh(float[] points, int[] corners) {
        this(points, corners, new float[0]);
    }

    Mesh(float[] points, int[] corners, float[] normals) {
        this.normals = normals;
        this.points = points;
        this.corners = corners;
    }

    public int triangles() {
        return corners.length / 3;
    }

    /** Points outward, and is twice as long as the triangle's area. */
    public double[] normal(int triangle) {
        int a = corners[3 * triangle];
        int b = corners[3 * triangle + 1];
        int c = corners[3 * triangle + 2];
        double[] normal = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            normal[axis] = ((double) points[b + u] - points[a + u]) * ((double) points[c + v] - points[a + v])
                    - ((double) points[b + v] - points[a + v]) * ((double) points[c + u] - points[a + u]);
        }
        return normal;
    }

    /** For each point, x, y and z of a vector that points outward. It need not have a length of 1. */
    public float[] pointNormals() {
        if (normals.length > 0) {
            return normals;
        }
        Require.memory("The normals of this mesh", 4L * points.length);
        float[] sums = new float[points.length];
        for (int triangle = 0; triangle < triangles(); triangle++) {
            double[] normal = normal(triangle);
            for (int i = 0; i < 9; i++) {
                sums[corners[3 * triangle + i / 3] + i % 3] += (float) normal[i % 3];
            }
        }
        return sums;
    }

    public static double[] unit(double x, double y, double z) {
        double length = Math.max(Double.MIN_NORMAL, Math.sqrt(x * x + y * y + z * z));
        return new double[] {x / length, y / length, z / length};
    }

    public double along(double[] direction, int point) {
        return direction[0] * points[point] + direction[1] * points[point + 1] + direction[2] * points[point + 2];
    }

    public double volume() {
        double sum = 0;
        for (int triangle = 0; triangle < triangles(); triangle++) {
            sum += along(normal(triangle), corners[3 * triangle]);
        }
        return sum / 6;
    }
}
