package morphogen.internal.loops;

import static morphogen.internal.loops.Tile.LAYER;
import static morphogen.internal.loops.Tile.ROW;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops with vector instructions. Each lane does what the plain loop does, in the same order. */
final class VectorLoops extends Loops {
    /** A tile's rows have room for eight lanes. */
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

    @Override
    public int lanes() {
        return DOUBLES.length();
    }

    @Override
    void vote(Vote vote, Plane plane, byte[] cells, byte[] next, int from, int to) {
        new Tally(vote, plane, cells).vote(next, from, to);
    }

    @Override
    void count(int[][] sums, int column, int row, Mask mask, int fromX, int toX, int[] counts) {
        int lanes = INTS.length();
        if (toX - fromX < lanes) {
            super.count(sums, column, row, mask, fromX, toX, counts);
            return;
        }
        for (int x = fromX; x < toX; x += lanes) {
            // The last vector may overlap the one before it.
            countVector(sums, column, row, mask, Math.min(x, toX - lanes), counts);
        }
    }

    private static void countVector(int[][] sums, int column, int row, Mask mask, int x, int[] counts) {
        IntVector count = IntVector.zero(INTS);
        for (int tap = 0; tap < mask.tapX.length; tap++) {
            IntVector sum = IntVector.fromArray(INTS, sums[row + mask.tapY[tap]], column + x + mask.tapX[tap]);
            count = count.add(sum.mul(mask.tapWeight[tap]));
        }
        count.intoArray(counts, x);
    }

    @Override
    void react(double[] tile, int top, int rows, Weights weights, int rates) {
        DoubleVector four = DoubleVector.broadcast(DOUBLES, 4.0);
        DoubleVector zero = DoubleVector.broadcast(DOUBLES, 0.0);
        DoubleVector trace = DoubleVector.broadcast(DOUBLES, Stencil.TRACE);
        DoubleVector spreadA = DoubleVector.broadcast(DOUBLES, weights.spreadA());
        DoubleVector spreadB = DoubleVector.broadcast(DOUBLES, weights.spreadB());
        DoubleVector keepA = DoubleVector.broadcast(DOUBLES, weights.keepA()[0]);
        DoubleVector keepB = DoubleVector.broadcast(DOUBLES, weights.keepB()[0]);
        DoubleVector feed = DoubleVector.broadcast(DOUBLES, weights.feed()[0]);
        DoubleVector dt = DoubleVector.broadcast(DOUBLES, weights.dt());
        DoubleVector a = at(tile, top + ROW + 1);
        DoubleVector b = at(tile, top + ROW + 1 + LAYER);
        DoubleVector aboveA =
                at(tile, top).add(at(tile, top + 2)).add(at(tile, top + 1).mul(four));
        DoubleVector aboveB = at(tile, top + LAYER)
                .add(at(tile, top + LAYER + 2))
                .add(at(tile, top + LAYER + 1).mul(four));
        DoubleVector levelA = at(tile, top + ROW).add(at(tile, top + ROW + 2)).add(a.mul(four));
        DoubleVector levelB =
                at(tile, top + ROW + LAYER).add(at(tile, top + ROW + LAYER + 2)).add(b.mul(four));
        for (int i = top, end = top + rows * ROW; i < end; i += ROW) {
            if (rates != 0) {
                keepA = at(tile, i + rates);
                keepB = at(tile, i + rates + LAYER);
                feed = at(tile, i + rates + 2 * LAYER);
            }
            DoubleVector nextA = at(tile, i + 2 * ROW + 1);
            DoubleVector nextB = at(tile, i + 2 * ROW + 1 + LAYER);
            DoubleVector belowA =
                    at(tile, i + 2 * ROW).add(at(tile, i + 2 * ROW + 2)).add(nextA.mul(four));
            DoubleVector belowB = at(tile, i + 2 * ROW + LAYER)
                    .add(at(tile, i + 2 * ROW + LAYER + 2))
                    .add(nextB.mul(four));
            DoubleVector reacted = a.mul(b).mul(b.mul(dt));
            aboveA.add(belowA)
                    .add(levelA.mul(four))
                    .mul(spreadA)
                    .add(a.mul(keepA))
                    .add(feed.sub(reacted))
                    .intoArray(tile, i);
            DoubleVector newB = aboveB.add(belowB)
                    .add(levelB.mul(four))
                    .mul(spreadB)
                    .add(b.mul(keepB).add(reacted));
            newB.blend(zero, newB.abs().lt(trace)).intoArray(tile, i + LAYER);
            a = nextA;
            b = nextB;
            aboveA = levelA;
            aboveB = levelB;
            levelA = belowA;
            levelB = belowB;
        }
    }

    private static DoubleVector at(double[] tile, int index) {
        return DoubleVector.fromArray(DOUBLES, tile, index);
    }
}
