package morphogen.space.internal.bodies;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.surface.Box;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;

/** The cotangent Laplacian, which says how much diffuses along each edge of a mesh of triangles. */
final class Cotangents {
    /** Where a few triangles are badly shaped, weights are cut down to this, so that usual time steps stay safe. */
    private static final double MOST_LOSS = 5;

    private Cotangents() {}

    /**
     * A cell for each point of a tidy mesh, with the weights of its triangles' cotangents and its Voronoi area.
     *
     * @param rescaled whether to scale it so that the mean area is exactly 1
     */
    static Skin skin(SewnMesh mesh, boolean rescaled) {
        int size = mesh.pointCount;
        int[] starts = new int[size + 1];
        BitSet rim = new BitSet();
        for (int cell = 0; cell < size; cell++) {
            starts[cell + 1] = starts[cell] + mesh.fan(cell);
            rim.set(cell, mesh.fanIsOpen);
        }
        int[] neighbours = new int[starts[size]];
        double[] weights = new double[neighbours.length];
        double[] areas = new double[size];
        double[] cuts = new double[size];
        for (int cell = 0; cell < size; cell++) {
            Workers.checkInterrupt();
            areas[cell] = Math.max(0.1, weigh(mesh, cell, starts[cell], neighbours, weights));
            double sum = 0;
            for (int k = starts[cell + 1] - 1; k >= starts[cell]; k--) {
                sum += weights[k];
            }
            cuts[cell] = Math.min(1, MOST_LOSS * areas[cell] / Math.max(sum, 1e-9));
        }
        for (int cell = 0; cell < size; cell++) {
            for (int k = starts[cell]; k < starts[cell + 1]; k++) {
                weights[k] *= Math.min(cuts[cell], cuts[neighbours[k]]);
            }
        }
        double growth = rescaled ? size / Arrays.stream(areas).reduce(0, Double::sum) : 1;
        double[] points = Arrays.stream(mesh.points)
                .map(value -> value * Math.sqrt(growth))
                .toArray();
        Arrays.setAll(areas, cell -> areas[cell] * growth);
        return new Skin(
                points,
                mesh.starts,
                areas,
                starts,
                neighbours,
                weights,
                rim,
                Box.around(points, IntStream.range(0, size)));
    }

    /** Writes a cell's neighbours and their weights, from an index on, and gives the cell's area. */
    private static double weigh(SewnMesh mesh, int cell, int start, int[] neighbours, double[] weights) {
        double area = 0;
        for (int k = mesh.fan(cell) - 1; k >= 0; k--) {
            int side = k < mesh.fanSize ? mesh.fanSides[k] : SewnMesh.previous(mesh.fanSides[k - 1]);
            double weight = Math.max(0, Math.min(2, (cotangent(mesh, side) + cotangent(mesh, mesh.twins[side])) / 2));
            neighbours[start + k] = mesh.fanPoints[k];
            weights[start + k] = weight;
            area += weight * mesh.length(side) * mesh.length(side) / 4;
        }
        return area;
    }

    /** The cotangent of the angle that faces a side. */
    private static double cotangent(SewnMesh mesh, int side) {
        if (side == SewnMesh.NONE) {
            return 0;
        }
        int corner = mesh.starts[SewnMesh.previous(side)];
        Vec normal = Vec.normal(mesh.point(corner), mesh.point(mesh.starts[side]), mesh.point(mesh.end(side)));
        return mesh.dot(corner, mesh.starts[side], mesh.end(side)) / Math.max(1e-9, normal.length());
    }
}
