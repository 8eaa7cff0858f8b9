package morphogen.internal.counting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import morphogen.internal.Require;
import morphogen.internal.geometry.Basis;
import morphogen.internal.geometry.CellPoints;
import morphogen.internal.surface.Atlas;
import morphogen.internal.surface.Nearby;
import morphogen.internal.surface.Skin;

/** Finds the neighbours of a body's cells. A zone that samples a cell's area takes the cell to be a square. */
public record BodyNeighbours(Skin skin, Atlas atlas, String name) implements IrregularCounter.NeighbourSource {
    @Override
    public int size() {
        return skin.size();
    }

    @Override
    public void requireRoom(Zone zone) {
        Require.between(
                "the radius on a body", Math.max(zone.radiusX(), zone.radiusY()), 0, LatticeNeighbours.LARGEST_RADIUS);
    }

    @Override
    public double[] areas() {
        return skin.areas;
    }

    @Override
    public IrregularCounter.Finder finder(List<Zone> typical) {
        Nearby nearby = new Nearby(atlas);
        CellPoints points =
                CellPoints.of(Basis.square(0), Math.max(1, typical.get(0).samples()));
        SampledWeights samples = new SampledWeights(
                any -> points, points.x.length, 1, LoopChoice.SAMPLES.forWork(4L * points.x.length * size()));
        return (cell, firstZone, secondZone, taps) -> {
            nearby.moveTo(cell, Math.max(firstZone.reach(), secondZone.reach()));
            Zone first = firstZone.among(nearby);
            Zone second = secondZone.among(nearby);
            LongStream.Builder found = LongStream.builder();
            nearby.each((other, beyondRim, dx, dy) -> {
                int firstWeight = first instanceof Ellipse ellipse
                        ? samples.inside(ellipse, dx, dy, 0)
                        : first.weight(dx, dy, points);
                int secondWeight = second instanceof Ellipse ellipse
                        ? samples.inside(ellipse, dx, dy, 0)
                        : second.weight(dx, dy, points);
                if (firstWeight != 0 || secondWeight != 0) {
                    found.add(((long) other << 32) | ((firstWeight & 0xffffL) << 16) | (secondWeight & 0xffff));
                }
            });
            long[] sorted = found.build().toArray();
            Arrays.sort(sorted);
            for (long entry : sorted) {
                taps.add((int) (entry >> 32), (short) (entry >> 16), (short) entry);
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
