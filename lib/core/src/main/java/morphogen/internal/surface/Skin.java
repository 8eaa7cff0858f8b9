package morphogen.internal.surface;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Workers;

/**
 * The cells of a body: where they lie, how large they are, and what diffuses between neighbours. The arrays never
 * change. The Laplacian of u at cell i is the sum of weight·(u[j] − u[i]) over its neighbours j, divided by its area.
 * Weights are the same both ways and not negative, so diffusion keeps the total and makes no new extreme.
 */
public final class Skin {
    /** A search goes through all cells, so only so many are made for one spurt of growth. */
    private static final int MOST_SEARCHES = 1000;

    /** x, y and z of each cell's centre. */
    public final double[] points;

    /** Three cells for each triangle. */
    public final int[] triangles;

    public final double[] areas;

    /** Cell i's neighbours and weights lie from starts[i] up to starts[i + 1]. */
    public final int[] starts;

    public final int[] neighbours;
    public final double[] weights;

    /** The largest sum of a cell's weights over its area. No pattern fades more than twice as fast. */
    public final double fastestLoss;

    /** Of length 1, pointing outward. */
    public final double[] normals;

    public final Box box;
    public final BitSet rim;

    public Skin(
            double[] points,
            int[] triangles,
            double[] areas,
            int[] starts,
            int[] neighbours,
            double[] weights,
            BitSet rim,
            Box box) {
        this.points = points;
        this.triangles = triangles;
        this.areas = areas;
        this.starts = starts;
        this.neighbours = neighbours;
        this.weights = weights;
        this.rim = rim;
        this.box = box;
        fastestLoss = IntStream.range(0, size())
                .mapToDouble(cell ->
                        Arrays.stream(weights, starts[cell], starts[cell + 1]).reduce(0, Double::sum) / areas[cell])
                .max()
                .orElseThrow();
        normals = new double[points.length];
        for (int i = 0; i < triangles.length; i += 3) {
            Vec normal = Vec.normal(point(triangles[i]), point(triangles[i + 1]), point(triangles[i + 2]));
            for (int k = 0; k < 3; k++) {
                normal.addTo(normals, triangles[i + k]);
            }
        }
        for (int cell = 0; cell < size(); cell++) {
            Vec normal = Vec.at(normals, cell);
            (normal.length() > 1e-9 ? normal.unit() : new Vec(0, 0, -1)).put(normals, cell);
        }
    }

    /** As a plain mesh whose y is up. A flat skin whose y is down, as in a picture, is turned over. */
    public Mesh mesh(boolean yIsDown) {
        float[] places = new float[points.length];
        float[] outward = new float[points.length];
        for (int i = 0; i < points.length; i++) {
            int sign = yIsDown && i % 3 > 0 ? -1 : 1;
            places[i] = (float) (sign * points[i]);
            outward[i] = (float) (sign * normals[i]);
        }
        return new Mesh(places, Arrays.stream(triangles).map(cell -> 3 * cell).toArray(), outward);
    }

    public int size() {
        return areas.length;
    }

    public Vec point(int cell) {
        return Vec.at(points, cell);
    }

    public double distance(int cell, int other) {
        return point(cell).minus(point(other)).length();
    }

    /** The Laplacian at one cell. */
    public double laplacian(double[] values, int cell) {
        double sum = 0;
        for (int k = starts[cell]; k < starts[cell + 1]; k++) {
            sum += weights[k] * (values[neighbours[k]] - values[cell]);
        }
        return sum / areas[cell];
    }

    /** The mean by area. */
    public double mean(IntToDoubleFunction values) {
        double sum = 0;
        double area = 0;
        for (int cell = 0; cell < areas.length; cell++) {
            sum += areas[cell] * values.applyAsDouble(cell);
            area += areas[cell];
        }
        return sum / area;
    }

    /** Each of a cell's {@code width} values becomes the mean over it and its neighbours. */
    public double[] blurred(double[] values, int width) {
        double[] blurred = values.clone();
        for (int cell = 0; cell < size(); cell++) {
            for (int i = 0; i < width; i++) {
                for (int k = starts[cell]; k < starts[cell + 1]; k++) {
                    blurred[width * cell + i] += values[width * neighbours[k] + i];
                }
                blurred[width * cell + i] /= 1 + starts[cell + 1] - starts[cell];
            }
        }
        return blurred;
    }

    /** The way from the nearest source to each cell, along the sides between cells. Sources have a finite start. */
    public double[] ways(double[] start) {
        double[] ways = start.clone();
        CellQueue queue = new CellQueue();
        IntStream.range(0, size())
                .filter(cell -> ways[cell] < Double.POSITIVE_INFINITY)
                .forEach(cell -> queue.add(cell, ways[cell]));
        BitSet done = new BitSet();
        while (!queue.isEmpty()) {
            int cell = queue.take();
            for (int k = starts[cell]; k < starts[cell + 1] && !done.get(cell); k++) {
                double way = ways[cell] + distance(cell, neighbours[k]);
                if (way < ways[neighbours[k]]) {
                    ways[neighbours[k]] = way;
                    queue.add(neighbours[k], way);
                }
            }
            done.set(cell);
        }
        return ways;
    }

    /** Carries values over from the same shape with another number of cells. */
    public UnaryOperator<double[]> transferFrom(Skin old) {
        int[] nearest = new int[size()];
        Arrays.fill(nearest, -1);
        int[] queue = new int[size()];
        IntFunction<Vec> before = cell -> old.box.at(box.shares(point(cell)));
        int searches = 0;
        for (int first = 0; first < size(); first++) {
            if (nearest[first] >= 0) {
                continue;
            }
            nearest[first] = old.search(before.apply(first), Vec.at(normals, first));
            queue[0] = first;
            for (int done = 0, count = 1; done < count; done++) {
                Workers.checkInterrupt();
                for (int k = starts[queue[done]]; k < starts[queue[done] + 1]; k++) {
                    int cell = neighbours[k];
                    if (nearest[cell] < 0) {
                        Vec place = before.apply(cell);
                        Vec normal = Vec.at(normals, cell);
                        int found = old.walk(nearest[queue[done]], place, normal);
                        // A walk can get stuck in a fork, or at a gap that only the old cells had.
                        boolean stuck = old.misfit(found, place, normal) > 1.8 && searches++ < MOST_SEARCHES;
                        nearest[cell] = stuck ? old.search(place, normal) : found;
                        queue[count++] = cell;
                    }
                }
            }
        }
        return values -> IntStream.range(0, size())
                .mapToDouble(cell -> old.between(values, nearest[cell], before.apply(cell)))
                .toArray();
    }

    /** How badly a cell stands for a place. The two sides of a thin fin differ only in the way that they face. */
    private double misfit(int cell, Vec place, Vec normal) {
        return point(cell).minus(place).length() + 0.6 * (1 - normal.dot(Vec.at(normals, cell)));
    }

    private int search(Vec place, Vec normal) {
        int best = 0;
        double least = Double.MAX_VALUE;
        for (int cell = 0; cell < size(); cell++) {
            double misfit = misfit(cell, place, normal);
            best = misfit < least ? cell : best;
            least = Math.min(least, misfit);
        }
        return best;
    }

    private int walk(int from, Vec place, Vec normal) {
        int best = from;
        double least = misfit(from, place, normal);
        for (int here = -1; here != best; ) {
            here = best;
            for (int k = starts[here]; k < starts[here + 1]; k++) {
                double misfit = misfit(neighbours[k], place, normal);
                best = misfit < least ? neighbours[k] : best;
                least = Math.min(least, misfit);
            }
        }
        return best;
    }

    private double between(double[] values, int nearest, Vec place) {
        double total = 1e-6 + Math.max(0, 1.1 - point(nearest).minus(place).length());
        double sum = 0;
        for (int k = starts[nearest]; k < starts[nearest + 1]; k++) {
            double weight = Math.max(0, 1.1 - point(neighbours[k]).minus(place).length());
            sum += weight * (values[neighbours[k]] - values[nearest]);
            total += weight;
        }
        return values[nearest] + sum / total;
    }
}
