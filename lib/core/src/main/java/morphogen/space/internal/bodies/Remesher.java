package morphogen.space.internal.bodies;

import static morphogen.space.internal.bodies.SewnMesh.NONE;
import static morphogen.space.internal.bodies.SewnMesh.next;
import static morphogen.space.internal.bodies.SewnMesh.previous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import morphogen.internal.Dice;
import morphogen.internal.Mistake;
import morphogen.internal.Progress;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.surface.Vec;

/**
 * Spreads points evenly over a surface, one to a unit of area, by splitting long sides, merging short ones, flipping
 * and smoothing (after Botsch and Kobbelt, 2004). Chance has a part in it, from a fixed seed: else large triangles would
 * leave rows of points, and a pattern would follow them.
 */
final class Remesher {
    /** The side of the equal triangles that give each point an area of 1. */
    private static final double SIDE = 1.0746;

    private static final int ROUNDS = 12;
    private static final int ROUNDS_BY_CHANCE = 7;

    private final SewnMesh mesh;
    private final Target target;
    private final Dice dice = new Dice(1);

    private final int[] foldEnds = new int[2];
    private int folds;

    /** The surface to keep to. */
    interface Target {
        /** The nearest place on it. It may keep a note for each point in {@code homes}. */
        Vec nearest(Vec place, int[] homes, int point);
    }

    private Remesher(SewnMesh mesh, Target target) {
        this.mesh = mesh;
        this.target = target;
    }

    /** The mesh's area must be about the number of points wanted. */
    static void even(SewnMesh mesh, int wanted, Target target) {
        Require.memory("A body of " + Text.count(wanted, "cell"), 700L * wanted);
        Remesher remesher = new Remesher(mesh, target);
        try (Progress progress = new Progress("round", ROUNDS)) {
            remesher.roughOut();
            for (int round = 0; round < ROUNDS; round++) {
                if (round < ROUNDS_BY_CHANCE) {
                    remesher.balance(round == 0 ? 0.1 : 0, wanted);
                }
                if (round < ROUNDS - 2) {
                    remesher.mergeShorterThan(0.45 * SIDE);
                    remesher.splitLongerThan(1.8 * SIDE);
                }
                if (round >= ROUNDS_BY_CHANCE) {
                    remesher.countExactly(wanted);
                }
                remesher.flip();
                remesher.smooth();
                remesher.flip();
                progress.reached(round + 1);
            }
        }
        mesh.tidy();
        remesher.requireCovered(wanted);
    }

    /** A wire or a needle keeps too many points, or loses its area, and a pattern on it would mean nothing. */
    private void requireCovered(int wanted) {
        double area = 0;
        for (int side = 0; side < mesh.sideCount; side += 3) {
            area += mesh.normal(side).length() / 2;
        }
        if (Math.abs(mesh.pointCount - wanted) > 5 + wanted / 10 || Math.abs(area - wanted) > 20 + 0.3 * wanted) {
            throw new Mistake(
                    "Much of this shape is thinner than a cell, so %,d cells cannot cover it evenly. Make it thicker, or ask for more cells.",
                    wanted);
        }
    }

    /** Fine parts are coarsened and coarse ones refined by halves, which keeps the work near the final number of points. */
    private void roughOut() {
        for (double limit = SIDE / 16; limit < 0.7 * SIDE; limit *= 1.8) {
            mergeShorterThan(limit);
        }
        double longest = IntStream.range(0, mesh.sideCount)
                .filter(mesh::leads)
                .mapToDouble(mesh::length)
                .max()
                .orElse(0);
        double limit = 1.55 * SIDE;
        while (limit * 1.5 < longest) {
            limit *= 1.5;
        }
        for (; limit > 1.5 * SIDE; limit /= 1.5) {
            splitLongerThan(limit);
            flip();
            mergeShorterThan(0.6 * SIDE);
        }
        mesh.tidy();
    }

    private void splitLongerThan(double limit) {
        for (int side = 0, end = mesh.sideCount; side < end; side++) {
            if (mesh.leads(side) && mesh.length(side) > limit) {
                split(side);
            }
        }
    }

    private void split(int side) {
        Workers.checkInterrupt();
        Vec from = mesh.point(mesh.starts[side]);
        Vec place = from.plus(mesh.point(mesh.end(side)).minus(from).times(0.35 + 0.3 * dice.nextDouble()));
        move(mesh.split(side, place), place);
    }

    private void move(int point, Vec place) {
        target.nearest(place, mesh.homes, point).put(mesh.points, point);
    }

    /** A point takes part in one merge at a time, or one could swallow a whole row of them and leave a long side. */
    private void mergeShorterThan(double limit) {
        for (int pass = 0, merges = 1; pass < 12 && merges > mesh.pointCount / 200 * Math.min(1, pass); pass++) {
            BitSet touched = new BitSet();
            for (int side = 0; side < mesh.sideCount; side++) {
                if (mesh.leads(side) && mesh.length(side) < limit) {
                    int start = mesh.starts[side];
                    int end = mesh.end(side);
                    if (!touched.get(start) && !touched.get(end) && merge(side)) {
                        touched.set(start);
                        touched.set(end);
                    }
                }
            }
            merges = touched.cardinality();
            flip();
        }
    }

    private boolean merge(int side) {
        Workers.checkInterrupt();
        int start = mesh.starts[side];
        int end = mesh.end(side);
        int kept = canGo(start, end, side) ? end : canGo(end, start, side) ? start : NONE;
        if (kept == NONE || !mesh.canMerge(side)) {
            return false;
        }
        mesh.merge(side, kept);
        return true;
    }

    /** A point on a rim or a fold may go only along it, and not from a corner. No triangle may turn over. */
    private boolean canGo(int point, int to, int side) {
        int around = mesh.fan(point);
        if (around > 64
                || (mesh.fanIsOpen
                        && (mesh.twins[side] != NONE || (isCorner(point) && mesh.length(side) > SIDE / 3)))) {
            return false;
        }
        if (!mesh.fanIsOpen
                && mesh.length(side) > SIDE / 3
                && listFolds() > 0
                && !(isFold(side) && foldRunsOn(point))) {
            return false;
        }
        for (int i = 0; i < mesh.fanSize; i++) {
            int one = mesh.fanPoints[i];
            int other = mesh.fanPoints[i + 1];
            double length = mesh.distance(to, one);
            // Long triangles may hardly turn, or a thin limb would be pressed flat before it has been cut up.
            double leastCosine = length > 2.5 * SIDE ? 0.97 : 0.5;
            if (length > Math.max(2.2 * SIDE, 1.1 * mesh.distance(point, one))
                    || (one != to && other != to && cosineOfTurn(point, to, one, other) < leastCosine)) {
                return false;
            }
        }
        return true;
    }

    /** How far a triangle turns when its first corner moves to another point. A sliver counts as not turning. */
    private double cosineOfTurn(int corner, int to, int second, int third) {
        Vec one = mesh.point(second);
        Vec other = mesh.point(third);
        Vec before = Vec.normal(mesh.point(corner), one, other);
        return before.length() > 1e-4
                ? before.unit().dot(Vec.normal(mesh.point(to), one, other).unit())
                : 1;
    }

    /** For a point on a rim, whose fan has just been listed. */
    private boolean isCorner(int point) {
        return isCorner(point, mesh.fanPoints[0], mesh.fanPoints[mesh.fanSize]);
    }

    private boolean isCorner(int point, int onward, int back) {
        return mesh.point(onward)
                        .minus(mesh.point(point))
                        .unit()
                        .dot(mesh.point(point).minus(mesh.point(back)).unit())
                < 0.4;
    }

    /** Whether the skin doubles back at a side, as at the edge of a thin fin. Smoothing across it would eat the fin away. */
    private boolean isFold(int side) {
        return mesh.twins[side] != NONE
                && !mesh.isGentle(side)
                && areFolded(side, mesh.normal(side), mesh.normal(mesh.twins[side]));
    }

    /** A sliver may lie any way round, and makes no fold. */
    private boolean areFolded(int side, Vec normal, Vec other) {
        double dot = normal.dot(other);
        return dot < 0
                && dot < -0.5 * normal.length() * other.length()
                && Math.min(normal.length(), other.length()) > 0.25 * mesh.length(side);
    }

    /** Counts the folds in the closed fan that has just been listed, and notes where the first two lead. */
    private int listFolds() {
        folds = 0;
        for (int i = 0; i < mesh.fanSize; i++) {
            if (isFold(mesh.fanSides[i]) && folds++ < foldEnds.length) {
                foldEnds[folds - 1] = mesh.fanPoints[i];
            }
        }
        return folds;
    }

    /** For a point whose folds have just been listed. */
    private boolean foldRunsOn(int point) {
        return folds != 2 || !isCorner(point, foldEnds[0], foldEnds[1]);
    }

    /** Towards Delaunay's triangles, whose weights for diffusion are not negative. */
    private void flip() {
        for (int pass = 0, flips = 1; pass < 6 && flips > mesh.sideCount / 3000 * Math.min(1, pass); pass++) {
            Workers.checkInterrupt();
            flips = 0;
            for (int side = 0; side < mesh.sideCount; side++) {
                flips += mesh.leads(side) && mesh.twins[side] != NONE && wantsFlip(side) && mesh.flip(side) ? 1 : 0;
            }
        }
    }

    private boolean wantsFlip(int side) {
        int end = mesh.end(side);
        double atLeft = mesh.dot(mesh.starts[previous(side)], mesh.starts[side], end);
        double atRight = mesh.dot(mesh.starts[previous(mesh.twins[side])], mesh.starts[side], end);
        return (atLeft < 0 || atRight < 0) && gainsByFlip(side, atLeft, atRight);
    }

    /** For a side that faces an obtuse angle, given the dot products at the two corners that face it. */
    private boolean gainsByFlip(int side, double atLeft, double atRight) {
        Vec a = mesh.point(mesh.starts[side]);
        Vec b = mesh.point(mesh.starts[next(side)]);
        Vec left = mesh.point(mesh.starts[previous(side)]);
        Vec right = mesh.point(mesh.starts[previous(mesh.twins[side])]);
        Vec leftNormal = Vec.normal(a, b, left);
        Vec rightNormal = Vec.normal(b, a, right);
        if (atLeft * rightNormal.length() + atRight * leftNormal.length() > -1e-9
                || areFolded(side, leftNormal, rightNormal)) {
            return false;
        }
        // The new side must not cut far through the body, or stand far off it.
        Vec across = b.minus(a).cross(left.minus(right)).unit();
        double creaseBefore = leftNormal.unit().dot(rightNormal.unit());
        double creaseAfter =
                Vec.normal(right, left, a).unit().dot(Vec.normal(left, right, b).unit());
        double gap = Math.abs(across.dot(left.minus(a)));
        return gap < (b.minus(a).length() > 2.5 * SIDE ? 0.15 : 0.5) * SIDE && creaseAfter > Math.min(0, creaseBefore);
    }

    /** Each point's area, averaged over its surroundings. A point on a rim has half a cell, which is doubled. */
    private double[] areas() {
        double[] areas = new double[mesh.pointCount];
        for (int side = 0; side < mesh.sideCount; side += 3) {
            double third = mesh.starts[side] == NONE ? 0 : mesh.normal(side).length() / 6;
            for (int k = 0; k < 3 && third > 0; k++) {
                areas[mesh.starts[side + k]] += third;
            }
        }
        for (int side = 0; side < mesh.sideCount; side++) {
            if (mesh.starts[side] != NONE && mesh.twins[side] == NONE) {
                areas[mesh.starts[side]] *= 2;
            }
        }
        for (int pass = 0; pass < 3; pass++) {
            double[] sums = areas.clone();
            int[] counts = new int[areas.length];
            for (int side = 0; side < mesh.sideCount; side++) {
                if (mesh.starts[side] != NONE) {
                    sums[mesh.starts[side]] += areas[mesh.end(side)];
                    counts[mesh.starts[side]]++;
                }
            }
            Arrays.setAll(areas, point -> sums[point] / (1 + counts[point]));
        }
        return areas;
    }

    /** Adds points where they are sparse and takes some away where they crowd, and stirs a share of all. */
    private void balance(double stirring, int wanted) {
        double[] areas = areas();
        long rim = IntStream.range(0, mesh.sideCount)
                .filter(side -> mesh.leads(side) && mesh.twins[side] == NONE)
                .count();
        double usual = 1 + 0.5 * (double) rim / wanted;
        for (int point = 0; point < areas.length; point++) {
            double excess = 0.7 * (areas[point] / usual - 1);
            double chance = dice.nextDouble();
            if (mesh.leaving[point] != NONE && chance < stirring + excess) {
                split(extremeSide(point, 1));
            } else if (mesh.leaving[point] != NONE && 1 - chance < stirring - excess) {
                merge(extremeSide(point, -1));
            }
        }
    }

    /** The longest side at a point for a sign of 1, and the shortest for −1. */
    private int extremeSide(int point, int sign) {
        mesh.fan(point);
        int best = mesh.fanSides[0];
        for (int i = 1; i < mesh.fanSize; i++) {
            best = sign * mesh.length(mesh.fanSides[i]) > sign * mesh.length(best) ? mesh.fanSides[i] : best;
        }
        return best;
    }

    /** Splits the longest sides or merges the shortest, no two of them at one point. */
    private void countExactly(int wanted) {
        int missing = wanted
                - (int) IntStream.range(0, mesh.pointCount)
                        .filter(point -> mesh.leaving[point] != NONE)
                        .count();
        if (missing == 0) {
            return;
        }
        int sign = Integer.signum(missing);
        double[] areas = areas();
        long[] order = IntStream.range(0, mesh.sideCount)
                .filter(mesh::leads)
                .mapToLong(side ->
                        ((long) (-sign * 1e6 * Math.min(100, mesh.length(side) * areas[mesh.starts[side]])) << 32)
                                | side)
                .sorted()
                .toArray();
        BitSet touched = new BitSet();
        for (int i = 0; i < order.length && missing != 0; i++) {
            int side = (int) order[i];
            if (mesh.starts[side] != NONE && !touched.get(mesh.starts[side]) && !touched.get(mesh.end(side))) {
                for (int k = mesh.fan(mesh.starts[side]) - 1; k >= 0; k--) {
                    touched.set(mesh.fanPoints[k]);
                }
                touched.set(mesh.starts[side]);
                if (sign > 0) {
                    split(side);
                    missing--;
                } else if (merge(side)) {
                    missing++;
                }
            }
        }
    }

    /** Moves each point along the surface, to the centre of its triangles' area. */
    private void smooth() {
        for (int point = 0; point < mesh.pointCount; point++) {
            if (mesh.leaving[point] != NONE) {
                smooth(point);
            }
        }
    }

    private void smooth(int point) {
        Workers.checkInterrupt();
        mesh.fan(point);
        if (mesh.fanIsOpen) {
            slide(point, mesh.fanPoints[0], mesh.fanPoints[mesh.fanSize]);
        } else if (listFolds() == 0) {
            Vec place = mesh.point(point);
            move(point, place.plus(pull(place)));
        } else if (folds == 2) {
            slide(point, foldEnds[0], foldEnds[1]);
        }
    }

    /** Along a rim or a fold, to halfway between its neighbours there. A corner stays. */
    private void slide(int point, int onwardPoint, int backPoint) {
        if (!isCorner(point, onwardPoint, backPoint)) {
            Vec place = mesh.point(point);
            Vec onward = mesh.point(onwardPoint).minus(place);
            Vec back = mesh.point(backPoint).minus(place);
            Vec longer = onward.length() > back.length() ? onward : back;
            move(point, place.plus(longer.unit().times(Math.abs(onward.length() - back.length()) / 2)));
        }
    }

    private Vec pull(Vec place) {
        // In plain doubles: Java would put vectors that a loop carries on the heap.
        double[] sums = new double[6];
        double total = 1e-30;
        for (int i = 0; i < mesh.fanSize; i++) {
            Vec one = mesh.point(mesh.fanPoints[i]).minus(place);
            Vec other = mesh.point(mesh.fanPoints[i + 1]).minus(place);
            Vec normal = one.cross(other);
            double area = normal.length();
            one.plus(other).times(area).addTo(sums, 0);
            normal.addTo(sums, 1);
            total += area;
        }
        return Vec.at(sums, 0).times(0.5 / total).flattened(Vec.at(sums, 1).unit());
    }
}
