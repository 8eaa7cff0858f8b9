package morphogen.automata;

import morphogen.internal.Mistake;
import morphogen.internal.Workers;
import morphogen.internal.lattice.Basis;
import morphogen.internal.lattice.Samples;
import morphogen.internal.loops.Mask;
import morphogen.space.Neighbourhood;

/** Whole-number weights for the cells around a centre, on any lattice. Its radii bound it along x and y. */
record Zone(double radiusX, double radiusY, Weight weight) {
    @FunctionalInterface
    interface Weight {
        /** The weight of a cell whose centre is at this offset. */
        int of(double dx, double dy, Samples cell);
    }

    static Zone disc(Neighbourhood inner) {
        return over(inner, inner, (dx, dy, cell) -> inner.covers(dx, dy) ? 1 : 0);
    }

    /** The cells of the outer neighbourhood that are not in the inner one. */
    static Zone ring(Neighbourhood inner, Neighbourhood outer) {
        requireRing(inner, outer);
        return over(inner, outer, (dx, dy, cell) -> outer.covers(dx, dy) && !inner.covers(dx, dy) ? 1 : 0);
    }

    /** The same, except that inner cells which stick out of the outer neighbourhood weigh −1. */
    static Zone difference(Neighbourhood inner, Neighbourhood outer) {
        requireRing(inner, outer);
        return over(inner, outer, (dx, dy, cell) -> (outer.covers(dx, dy) ? 1 : 0) - (inner.covers(dx, dy) ? 1 : 0));
    }

    /** Each cell weighs as many of its samples as lie in the ellipse. */
    static Zone sampled(Ellipse ellipse) {
        Ellipse box = ellipse.boundingBox();
        return new Zone(box.a, box.b, ellipse::count);
    }

    private static Zone over(Neighbourhood inner, Neighbourhood outer, Weight weight) {
        return new Zone(Math.max(inner.radiusX(), outer.radiusX()), Math.max(inner.radiusY(), outer.radiusY()), weight);
    }

    private static void requireRing(Neighbourhood inner, Neighbourhood outer) {
        for (int dy = 0; dy <= outer.radiusY(); dy++) {
            for (int dx = 0; dx <= outer.radiusX(); dx++) {
                if (outer.contains(dx, dy) && !inner.contains(dx, dy)) {
                    return;
                }
            }
        }
        throw new Mistake(
                "The ring of inhibitors is empty: outer is %s, which has no cell outside inner, %s."
                        + " Make outer the larger one.",
                outer, inner);
    }

    /** Its weights on the square grid, with so many samples along a cell's side. */
    Mask mask(int samples) {
        Samples cell = Samples.of(Basis.square(0), samples);
        double farthestSample = 0.5 - 0.5 / samples + 1e-9;
        return new Mask((int) (radiusX + farthestSample), (int) (radiusY + farthestSample), (dx, dy) -> {
            Workers.checkInterrupt();
            return weight.of(dx, dy, cell);
        });
    }
}
