package morphogen.automata;

import java.math.BigDecimal;
import java.util.stream.Stream;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.loops.Balance;
import morphogen.internal.loops.Mask;
import morphogen.internal.loops.Vote;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import org.jspecify.annotations.Nullable;

/**
 * The concentration automaton: a cell wants to be like those near it and unlike those further off.
 *
 * <p>A concentration is the share of an ellipse that is covered by cells that are on. A cell turns on if inner +
 * innerBias &gt; outer + outerBias, and else off. The outer ellipse includes the inner one. Coverage is found from 8 × 8
 * samples per cell, and constant biases are compared exactly.
 *
 * <p>An angle that varies is rounded to half a degree, and a scale to 0.01, so that cells can share masks. On a
 * {@link morphogen.space.Lattice}, the samples are spread over each cell's true shape, and a cell counts by its area.
 */
public final class Concentration extends Automaton {
    private final Shapes shapes;
    private final Setting angle;
    private final Setting scale;
    private final Setting innerBias;
    private final Setting outerBias;

    /** The inner bias less the outer, if they are constant. */
    private final BigDecimal bias;

    private final @Nullable Rule rule;
    private final @Nullable Vote vote;
    private volatile @Nullable Patchwork patchwork;

    private record Shapes(Neighbourhood inner, Neighbourhood outer, int samples, boolean axisParallel) {
        Zone zone(Neighbourhood shape, double scale, double degrees) {
            Ellipse turned = Ellipse.of(shape, Require.positive("scale", scale), degrees);
            Zone zone = Zone.sampled(axisParallel ? turned.boundingBox() : turned);
            Require.between("the scaled radius", Math.max(zone.radiusX(), zone.radiusY()), 0, 500);
            return zone;
        }
    }

    private Concentration(Shapes shapes, Setting angle, Setting scale, Setting innerBias, Setting outerBias) {
        this.shapes = shapes;
        this.angle = angle;
        this.scale = scale;
        this.innerBias = innerBias;
        this.outerBias = outerBias;
        boolean varies = angle.varies() || scale.varies() || innerBias.varies() || outerBias.varies();
        bias = innerBias.varies()
                ? BigDecimal.ZERO
                : Text.decimal(innerBias.value()).subtract(Text.decimal(outerBias.value()));
        rule = varies ? null : rule(scale.value(), angle.value(), 0);
        vote = varies ? null : vote(scale.value(), angle.value());
    }

    private Rule rule(double scaleHere, double angleHere, double biasHere) {
        Zone inner = shapes.zone(shapes.inner, scaleHere, angleHere);
        Zone outer = shapes.zone(shapes.outer, scaleHere, angleHere);
        // inner / innerTotal − outer / outerTotal + bias, times both totals.
        Rule.Scales scales = (innerTotal, outerTotal) -> new Balance(
                BigDecimal.valueOf(outerTotal),
                BigDecimal.valueOf(-innerTotal),
                bias.multiply(BigDecimal.valueOf((long) innerTotal * outerTotal)));
        return new Rule(inner, outer, scales, Vote.Tie.OFF, shapes.samples, true, biasHere);
    }

    private Vote vote(double scaleHere, double angleHere) {
        Vote made = rule(scaleHere, angleHere, 0).vote();
        if (made.first().total == 0 || made.second().total == 0) {
            Neighbourhood empty = made.first().total == 0 ? shapes.inner : shapes.outer;
            throw new Mistake(
                    "An ellipse with radii %.3g and %.3g holds none of a cell's %d × %d samples. Make it larger.",
                    scaleHere * empty.radiusX(), scaleHere * empty.radiusY(), shapes.samples, shapes.samples);
        }
        return made;
    }

    /** Takes circles or ellipses. */
    public static Concentration of(Neighbourhood inner, Neighbourhood outer) {
        requireEllipse("inner", inner);
        requireEllipse("outer", outer);
        if (outer.radiusX() <= inner.radiusX() && outer.radiusY() <= inner.radiusY()) {
            throw new Mistake(
                    "outer is %s, which reaches nowhere beyond inner, %s. Make outer the larger one.", outer, inner);
        }
        return new Concentration(
                new Shapes(inner, outer, 8, false),
                Setting.of("angle", 0),
                Setting.of("scale", 1),
                Setting.of("innerBias", 0),
                Setting.of("outerBias", 0));
    }

    private static void requireEllipse(String name, Neighbourhood shape) {
        if (!Require.given(name, shape).isEllipse() || shape.radiusX() == 0 || shape.radiusY() == 0) {
            throw new Mistake("%s is %s, but it must be a circle or an ellipse with radii above 0.", name, shape);
        }
    }

    /** A copy with both ellipses at this angle, in degrees counter-clockwise. It replaces any earlier angle. */
    public Concentration rotated(double degrees) {
        return new Concentration(shapes, Setting.of("angle", degrees), scale, innerBias, outerBias);
    }

    /** The same with an angle that depends on the place. */
    public Concentration rotated(Varying degrees) {
        return new Concentration(shapes, Setting.of("angle", degrees), scale, innerBias, outerBias);
    }

    /** A copy with all radii multiplied by a factor above 0. It replaces any earlier factor. */
    public Concentration scaled(double factor) {
        return new Concentration(
                shapes, angle, Setting.of("scale", Require.positive("scale", factor)), innerBias, outerBias);
    }

    /** The same with a factor that depends on the place. */
    public Concentration scaled(Varying factor) {
        return new Concentration(shapes, angle, Setting.of("scale", factor), innerBias, outerBias);
    }

    /** A copy with a bias added to each concentration. Only their difference matters. */
    public Concentration withBias(double inner, double outer) {
        return new Concentration(shapes, angle, scale, Setting.of("innerBias", inner), Setting.of("outerBias", outer));
    }

    /** The same with biases that depend on the place. */
    public Concentration withBias(Varying inner, Varying outer) {
        return new Concentration(shapes, angle, scale, Setting.of("innerBias", inner), Setting.of("outerBias", outer));
    }

    /** A copy with so many samples along each side of a cell, from 1 to 32. */
    public Concentration withSamples(int samples) {
        Require.between("samples", samples, 1, 32);
        return with(new Shapes(shapes.inner, shapes.outer, samples, shapes.axisParallel));
    }

    /** A copy whose ellipses do not turn with the angle, but stretch to fill the turned ellipse's bounding box. */
    public Concentration withAxisParallelEllipses() {
        return with(new Shapes(shapes.inner, shapes.outer, shapes.samples, true));
    }

    private Concentration with(Shapes other) {
        return new Concentration(other, angle, scale, innerBias, outerBias);
    }

    /** How much of each cell the inner ellipse covers, from 0 to 1. */
    public Field innerMask() {
        return coverage(vote().first(), "innerMask");
    }

    /** How much of each cell the outer ellipse covers. */
    public Field outerMask() {
        return coverage(vote().second(), "outerMask");
    }

    private Field coverage(Mask mask, String method) {
        return picture((dx, dy) -> (double) mask.weight(dx, dy) / (shapes.samples * shapes.samples), "covered", method);
    }

    /** The inner ellipse, before it is scaled and turned. */
    public Neighbourhood inner() {
        return shapes.inner;
    }

    /** The outer ellipse, before it is scaled and turned. */
    public Neighbourhood outer() {
        return shapes.outer;
    }

    /** A copy with other ellipses, and all else the same. */
    @Internal
    public Concentration with(Neighbourhood inner, Neighbourhood outer) {
        return with(new Shapes(of(inner, outer).inner(), outer, shapes.samples, shapes.axisParallel));
    }

    /** The value of "angle", "scale", "innerBias", "outerBias" or "samples": NaN for one that varies. */
    @Internal
    public double setting(String name) {
        return Stream.of(angle, scale, innerBias, outerBias, Setting.of("samples", shapes.samples))
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    @Override
    Rule ruleAt(Grid grid, double x, double y) {
        return rule != null
                ? rule
                : rule(
                        scale.asScale(grid, x, y),
                        angle.asAngle(grid, x, y),
                        innerBias.varies() ? innerBias.at(grid, x, y) - outerBias.at(grid, x, y) : 0);
    }

    @Override
    Vote vote() {
        if (vote == null) {
            throw new Mistake(
                    "This model's settings vary with the place, so it has no single mask. Ask one with constant settings.");
        }
        return vote;
    }

    @Override
    double weight(int dx, int dy) {
        return (double) vote().first().weight(dx, dy) / vote().first().total
                - (double) vote().second().weight(dx, dy) / vote().second().total;
    }

    @Override
    void requireRoom(Grid grid) {
        if (vote != null) {
            super.requireRoom(grid);
        } else {
            patchwork(grid);
        }
    }

    @Override
    void step(Grid grid, byte[] cells, byte[] next) {
        if (vote != null) {
            super.step(grid, cells, next);
        } else {
            patchwork(grid).step(cells, next, innerBias, outerBias);
        }
    }

    private Patchwork patchwork(Grid grid) {
        Patchwork known = patchwork;
        if (known == null || !known.grid.equals(grid)) {
            known = new Patchwork(grid, scale, angle, this::vote);
            patchwork = known;
        }
        return known;
    }

    @Override
    public Recipe recipe() {
        Recipe made = Recipe.call("Concentration.of", shapes.inner, shapes.outer);
        made = shapes.samples == 8 ? made : made.then("withSamples", shapes.samples);
        made = shapes.axisParallel ? made.then("withAxisParallelEllipses") : made;
        made = scale.value() == 1 ? made : made.then("scaled", scale.argument());
        made = angle.value() == 0 ? made : made.then("rotated", angle.argument());
        return innerBias.value() == 0 && outerBias.value() == 0
                ? made
                : made.then("withBias", innerBias.argument(), outerBias.argument());
    }
}
