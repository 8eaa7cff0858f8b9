package morphogen.space.internal.bodies;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import morphogen.internal.Workers;
import morphogen.internal.surface.Atlas;
import morphogen.internal.surface.CellQueue;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.Vec;

/**
 * Unrolls a curved skin around a cell, from neighbour to neighbour, so that distances are along the skin (the discrete
 * exponential map of Schmidt, Grimm and Wyvill, 2006).
 */
public final class CurvedAtlas implements Atlas {
    private final Skin skin;
    private final double[] along;

    /** For each neighbour in the skin's list: its x and y on the cell's map, and the cosine and sine between their maps. */
    private final float[] links;

    /** Without a direction, x runs from one end of the body to the other, and out along each limb. */
    public CurvedAtlas(Skin skin, Optional<Vec> direction) {
        this.skin = skin;
        along = direction.isPresent() ? everywhere(direction.get()) : fromEnd();
        links = new float[4 * skin.neighbours.length];
        eachCell(this::layFlat);
        eachCell(this::placeNeighbours);
        eachCell(this::turnMaps);
    }

    private void eachCell(IntConsumer work) {
        for (int cell = 0; cell < skin.size(); cell++) {
            Workers.checkInterrupt();
            work.accept(cell);
        }
    }

    /** Makes a cell's x a unit vector along the skin. */
    private void layFlat(int cell) {
        Vec flat = Vec.at(along, cell).flattened(normal(cell));
        flat = flat.length() > 1e-6
                ? flat
                : normal(cell).cross(Math.abs(normal(cell).x()) < 0.7 ? new Vec(1, 0, 0) : new Vec(0, 1, 0));
        flat.unit().put(along, cell);
    }

    /** The angle between two cells' maps follows from where each of them shows the other cell. */
    private void turnMaps(int cell) {
        for (int k = skin.starts[cell]; k < skin.starts[cell + 1]; k++) {
            int back = skin.starts[skin.neighbours[k]];
            while (skin.neighbours[back] != cell) {
                back++;
            }
            Vec here = new Vec(links[4 * k], links[4 * k + 1], 0).unit();
            Vec there = new Vec(-links[4 * back], -links[4 * back + 1], 0).unit();
            links[4 * k + 2] = (float) here.dot(there);
            links[4 * k + 3] = (float) there.cross(here).z();
        }
    }

    /** As they are seen from above, unless the skin bends so sharply that some would hide others. */
    private void placeNeighbours(int cell) {
        int first = skin.starts[cell];
        Vec[] steps = new Vec[skin.starts[cell + 1] - first];
        Arrays.setAll(steps, i -> skin.point(skin.neighbours[first + i]).minus(skin.point(cell)));
        boolean sharp = false;
        for (int i = 0; i < steps.length; i++) {
            sharp |= steps[i].cross(steps[(i + 1) % steps.length]).unit().dot(normal(cell)) < 0.7;
        }
        // An outline is flat, and does not list its neighbours in turn.
        double[] angles =
                sharp && !skin.rim.get(cell) && skin.box.size().z() > 0 ? unfolded(cell, steps) : new double[0];
        for (int i = 0; i < steps.length; i++) {
            Vec way = angles.length == 0
                    ? onMap(cell, steps[i]).unit()
                    : new Vec(StrictMath.cos(angles[i]), -StrictMath.sin(angles[i]), 0);
            links[4 * (first + i)] = (float) (way.x() * steps[i].length());
            links[4 * (first + i) + 1] = (float) (way.y() * steps[i].length());
        }
    }

    /** The steps' angles from x, counter-clockwise, with the triangles between them laid flat and widened to a full turn. */
    private double[] unfolded(int cell, Vec[] steps) {
        double[] angles = new double[steps.length + 1];
        int nearest = 0;
        for (int i = 0; i < steps.length; i++) {
            Vec next = steps[(i + 1) % steps.length];
            angles[i + 1] = angles[i] + StrictMath.atan2(steps[i].cross(next).length(), steps[i].dot(next));
            nearest = steps[i].unit().dot(along(cell)) > steps[nearest].unit().dot(along(cell)) ? i : nearest;
        }
        Vec seen = onMap(cell, steps[nearest]);
        double widening = 2 * Math.PI / Math.max(1e-9, angles[steps.length]);
        double shift = StrictMath.atan2(-seen.y(), seen.x()) - widening * angles[nearest];
        return Arrays.stream(angles).map(angle -> shift + widening * angle).toArray();
    }

    private Vec normal(int cell) {
        return Vec.at(skin.normals, cell);
    }

    private Vec onMap(int cell, Vec step) {
        return new Vec(step.dot(along(cell)), step.dot(along(cell).cross(normal(cell))), 0);
    }

    private double[] everywhere(Vec direction) {
        double[] all = new double[3 * skin.size()];
        IntStream.range(0, skin.size()).forEach(cell -> direction.put(all, cell));
        return all;
    }

    private double[] fromEnd() {
        Vec size = skin.box.size();
        double longest = Math.max(size.x(), Math.max(size.y(), size.z()));
        Vec axis = size.x() > 0.95 * longest
                ? new Vec(1, 0, 0)
                : size.z() > 0.95 * longest ? new Vec(0, 0, 1) : new Vec(0, 1, 0);
        if (Math.min(size.x(), Math.min(size.y(), size.z())) < 1e-6) {
            return everywhere(size.x() < 1e-6 ? new Vec(0, 0, 1) : new Vec(1, 0, 0));
        }
        double[] start = new double[skin.size()];
        Arrays.setAll(start, cell -> skin.point(cell).minus(skin.box.low()).dot(axis));
        Arrays.setAll(start, cell -> start[cell] < 2 ? start[cell] : Double.POSITIVE_INFINITY);
        double[] ways = skin.ways(start);
        double[] slopes = new double[3 * skin.size()];
        for (int cell = 0; cell < skin.size(); cell++) {
            for (int k = skin.starts[cell]; k < skin.starts[cell + 1]; k++) {
                Vec step = skin.point(skin.neighbours[k]).minus(skin.point(cell));
                // A separate part that the ways do not reach follows the axis.
                double rise = Double.isFinite(ways[cell]) ? ways[skin.neighbours[k]] - ways[cell] : step.dot(axis);
                step.times(rise * skin.weights[k]).addTo(slopes, cell);
            }
        }
        for (int pass = 0; pass < 24; pass++) {
            slopes = skin.blurred(slopes, 3);
        }
        return slopes;
    }

    @Override
    public Vec along(int cell) {
        return Vec.at(along, cell);
    }

    @Override
    public Reader reader() {
        return new Unroller();
    }

    private final class Unroller implements Reader {
        private final CellQueue queue = new CellQueue();

        /** Each cell's place among those met around the present one, from 1; 0 if it has not been met. */
        private final int[] places = new int[skin.size()];

        private int[] met = new int[64];
        private boolean[] settled = new boolean[64];

        /** For each cell met: x, y, the cosine and sine of its own map's angle, and the length of the way to it. */
        private double[] found = new double[5 * 64];

        private int count;

        @Override
        public void around(int centre, double reach, Visitor visitor) {
            count = 0;
            offer(centre, 0, 0, 1, 0, 0);
            boolean nearRim = false;
            while (!queue.isEmpty()) {
                int place = queue.take();
                if (!settled[place]) {
                    settled[place] = true;
                    nearRim |= skin.rim.get(met[place]);
                    goOn(place, reach);
                }
            }
            for (int place = 0; place < count; place++) {
                places[met[place]] = 0;
            }
            for (int place = 0; place < count; place++) {
                visitor.visit(met[place], false, found[5 * place], found[5 * place + 1]);
            }
            if (nearRim) {
                repeatRim(reach, visitor);
            }
        }

        private void goOn(int place, double reach) {
            double cos = found[5 * place + 2];
            double sin = found[5 * place + 3];
            for (int k = skin.starts[met[place]]; k < skin.starts[met[place] + 1]; k++) {
                int other = skin.neighbours[k];
                if (places[other] > 0 && settled[places[other] - 1]) {
                    continue;
                }
                double dx = links[4 * k];
                double dy = links[4 * k + 1];
                double x = found[5 * place] + cos * dx - sin * dy;
                double y = found[5 * place + 1] + sin * dx + cos * dy;
                double way = found[5 * place + 4] + Math.sqrt(dx * dx + dy * dy);
                // A way from cell to cell is a little longer than the straight one. Much longer, it goes round a gap.
                if (x * x + y * y <= (reach + 0.5) * (reach + 0.5) && way <= 1.2 * reach + 1) {
                    offer(
                            other,
                            x,
                            y,
                            cos * links[4 * k + 2] - sin * links[4 * k + 3],
                            sin * links[4 * k + 2] + cos * links[4 * k + 3],
                            way);
                }
            }
        }

        private void offer(int cell, double x, double y, double cos, double sin, double way) {
            if (places[cell] == 0) {
                if (count == met.length) {
                    met = Arrays.copyOf(met, 2 * count);
                    settled = Arrays.copyOf(settled, 2 * count);
                    found = Arrays.copyOf(found, 10 * count);
                }
                met[count] = cell;
                settled[count] = false;
                places[cell] = ++count;
            } else if (way >= found[5 * places[cell] - 1]) {
                return;
            }
            int at = 5 * (places[cell] - 1);
            found[at] = x;
            found[at + 1] = y;
            found[at + 2] = cos;
            found[at + 3] = sin;
            found[at + 4] = way;
            queue.add(places[cell] - 1, way);
        }

        /** A whole offset is beyond the rim if the cell nearest to it is on the rim, and does not cover it. */
        private void repeatRim(double reach, Visitor visitor) {
            for (int dy = -(int) reach; dy <= reach; dy++) {
                for (int dx = -(int) reach; dx <= reach; dx++) {
                    int nearest = 0;
                    double least = Double.MAX_VALUE;
                    for (int place = 0; place < count && least > 0.4 && dx * dx + dy * dy <= reach * reach; place++) {
                        double x = found[5 * place] - dx;
                        double y = found[5 * place + 1] - dy;
                        nearest = x * x + y * y < least ? place : nearest;
                        least = Math.min(least, x * x + y * y);
                    }
                    if (least > 0.4 && least < Double.MAX_VALUE && skin.rim.get(met[nearest])) {
                        visitor.visit(met[nearest], true, dx, dy);
                    }
                }
            }
        }
    }
}
