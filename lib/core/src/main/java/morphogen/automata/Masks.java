package morphogen.automata;

import java.util.function.IntBinaryOperator;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.loops.Mask;
import morphogen.space.Neighbourhood;

/** Turns neighbourhoods into weights. */
final class Masks {
    private Masks() {}

    /** A mask that reaches as far as either neighbourhood. */
    static Mask over(Neighbourhood inner, Neighbourhood outer, IntBinaryOperator weight) {
        return new Mask(
                (int) Math.max(inner.radiusX(), outer.radiusX()),
                (int) Math.max(inner.radiusY(), outer.radiusY()),
                weight);
    }

    static Mask disc(Neighbourhood inner) {
        return over(inner, inner, (dx, dy) -> inner.contains(dx, dy) ? 1 : 0);
    }

    /** The cells of the outer neighbourhood that are not in the inner one; there must be some. */
    static Mask ring(Neighbourhood inner, Neighbourhood outer) {
        Mask ring = over(inner, outer, (dx, dy) -> outer.contains(dx, dy) && !inner.contains(dx, dy) ? 1 : 0);
        if (ring.total == 0) {
            throw new Mistake(
                    "The ring of inhibitors is empty: outer is %s, which has no cell outside inner, %s."
                            + " Make outer the larger one.",
                    outer, inner);
        }
        return ring;
    }

    /** Each cell weighs as many of its samples × samples points as lie in the ellipse. */
    static Mask sampled(Ellipse ellipse, int samples) {
        double farthestSample = 0.5 - 0.5 / samples + 1e-9;
        Ellipse box = ellipse.boundingBox();
        Require.between("the scaled radius", Math.max(box.a(), box.b()), 0, 500);
        Mask mask = new Mask((int) (box.a() + farthestSample), (int) (box.b() + farthestSample), (dx, dy) -> {
            Workers.checkInterrupt();
            int inside = 0;
            for (int i = 0; i < samples * samples; i++) {
                int column = i % samples;
                int row = i / samples;
                inside +=
                        ellipse.contains(dx + (column + 0.5) / samples - 0.5, dy + (row + 0.5) / samples - 0.5) ? 1 : 0;
            }
            return inside;
        });
        if (mask.total == 0) {
            throw new Mistake(
                    "An ellipse with radii %.3g and %.3g holds none of a cell's %d × %d samples. Make it larger.",
                    ellipse.a(), ellipse.b(), samples, samples);
        }
        return mask;
    }
}
