package morphogen.automata;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;

import java.util.List;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.counting.Ellipse;
import morphogen.internal.counting.Mask;
import morphogen.internal.counting.RuleMap;
import morphogen.internal.counting.Sum;
import morphogen.internal.counting.ThresholdRule;
import morphogen.internal.counting.Zone;
import morphogen.simulation.internal.Preset;
import morphogen.simulation.internal.Setting;
import morphogen.space.Field;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.Space;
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
    private final Parameter angle;
    private final Parameter scale;
    private final Parameter innerBias;
    private final Parameter outerBias;

    /** Null if a setting varies with the place. */
    private final @Nullable ThresholdRule rule;

    private volatile @Nullable Sampled sampled;

    /** A bias that varies counts as 0 here, and is added cell by cell. */
    private ThresholdRule rule(double scaleHere, double angleHere) {
        Sum inner = Sum.share(shapes.zone(shapes.inner, scaleHere, angleHere)).plus(innerBias.constant());
        Sum outer = Sum.share(shapes.zone(shapes.outer, scaleHere, angleHere)).plus(outerBias.constant());
        return inner.minus(outer).onIfPositive();
    }

    private record Shapes(Neighbourhood inner, Neighbourhood outer, int samples, boolean axisParallel) {
        Zone zone(Neighbourhood shape, double scale, double degrees) {
            Require.positive("scale", scale);
            Ellipse turned = Ellipse.turned(shape.radiusX() * scale, shape.radiusY() * scale, degrees, samples);
            Require.between("the scaled radius", Math.max(turned.radiusX(), turned.radiusY()), 0, 500);
            return axisParallel ? turned.axisParallel() : turned;
        }
    }

    /** The settings that vary, as they were last read. */
    private record Sampled(Space space, RuleMap rules) {}

    private Concentration(Shapes shapes, Parameter angle, Parameter scale, Parameter innerBias, Parameter outerBias) {
        this.shapes = shapes;
        this.angle = angle;
        this.scale = scale;
        this.innerBias = innerBias;
        this.outerBias = outerBias;
        boolean varies = angle.varies() || scale.varies() || innerBias.varies();
        rule = varies ? null : checkedRule(scale.value(), angle.value());
    }

    private ThresholdRule checkedRule(double scaleHere, double angleHere) {
        ThresholdRule made = rule(scaleHere, angleHere);
        for (Neighbourhood shape : List.of(shapes.inner, shapes.outer)) {
            // Any larger ellipse holds a sample.
            boolean thin = scaleHere * Math.min(shape.radiusX(), shape.radiusY()) < 1;
            if (thin && (shape.equals(shapes.inner) ? made.onGrid().first : made.onGrid().second).total == 0) {
                throw new Mistake(
                        "An ellipse with radii %.3g and %.3g holds none of a cell's %d × %d samples. Make it larger.",
                        scaleHere * shape.radiusX(), scaleHere * shape.radiusY(), shapes.samples, shapes.samples);
            }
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
                Parameter.of("angle", 0),
                Parameter.of("scale", 1),
                Parameter.of("innerBias", 0),
                Parameter.of("outerBias", 0));
    }

    private static void requireEllipse(String name, Neighbourhood shape) {
        if (!Require.given(name, shape).isEllipse() || shape.radiusX() == 0 || shape.radiusY() == 0) {
            throw new Mistake("%s is %s, but it must be a circle or an ellipse with radii above 0.", name, shape);
        }
    }

    /** A copy with both ellipses at this angle, in degrees counter-clockwise. It replaces any earlier angle. */
    public Concentration rotated(double degrees) {
        return new Concentration(shapes, Parameter.of("angle", degrees), scale, innerBias, outerBias);
    }

    /** The same with an angle that depends on the place. */
    public Concentration rotated(Varying degrees) {
        return new Concentration(shapes, Parameter.of("angle", degrees), scale, innerBias, outerBias);
    }

    /** A copy with all radii multiplied by a factor above 0. It replaces any earlier factor. */
    public Concentration scaled(double factor) {
        return new Concentration(
                shapes, angle, Parameter.of("scale", Require.positive("scale", factor)), innerBias, outerBias);
    }

    /** The same with a factor that depends on the place. */
    public Concentration scaled(Varying factor) {
        return new Concentration(shapes, angle, Parameter.of("scale", factor), innerBias, outerBias);
    }

    /** A copy with a bias added to each concentration. Only their difference matters. */
    public Concentration withBias(double inner, double outer) {
        return new Concentration(
                shapes, angle, scale, Parameter.of("innerBias", inner), Parameter.of("outerBias", outer));
    }

    /** The same with biases that depend on the place. */
    public Concentration withBias(Varying inner, Varying outer) {
        return new Concentration(
                shapes, angle, scale, Parameter.of("innerBias", inner), Parameter.of("outerBias", outer));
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
        return coverage(sharedRule().onGrid().first, "innerMask");
    }

    /** How much of each cell the outer ellipse covers. */
    public Field outerMask() {
        return coverage(sharedRule().onGrid().second, "outerMask");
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

    @Override
    protected List<Setting> settings() {
        return Stream.of(
                        Stream.of(
                                Setting.number("angle", 0, 180, 1, angle.value(), this::rotated),
                                Setting.number("scale", 0.5, 3.5, 0.05, scale.value(), this::scaled)),
                        radii("inner", 0.5, shapes.inner, shape -> with(shape, shapes.outer)),
                        radii("outer", 0.5, shapes.outer, shape -> with(shapes.inner, shape)),
                        Stream.of(
                                Setting.number(
                                        "inner bias",
                                        0,
                                        1,
                                        0.01,
                                        innerBias.value(),
                                        bias -> withBias(bias, outerBias.value())),
                                Setting.number(
                                        "outer bias",
                                        0,
                                        1,
                                        0.01,
                                        outerBias.value(),
                                        bias -> withBias(innerBias.value(), bias)),
                                Setting.number(
                                        "samples", 1, 8, 1, shapes.samples, samples -> withSamples((int) samples))))
                .flatMap(some -> some)
                .toList();
    }

    private Concentration with(Neighbourhood inner, Neighbourhood outer) {
        return with(new Shapes(of(inner, outer).inner(), outer, shapes.samples, shapes.axisParallel));
    }

    @Override
    protected List<Preset> suggestions() {
        return List.of(
                new Preset("round", of(circle(3), circle(6))),
                new Preset("squashed", of(ellipse(3, 1.5), ellipse(6, 3))),
                new Preset("crossed", of(ellipse(1.5, 3), ellipse(6, 3))));
    }

    @Override
    ThresholdRule sharedRule() {
        if (rule == null) {
            throw new Mistake(
                    "This model's settings vary with the place, so it has no single mask. Ask one with constant settings.");
        }
        return rule;
    }

    @Override
    RuleMap rules(Space space, boolean afresh) {
        if (rule != null) {
            return RuleMap.everywhere(rule);
        }
        Sampled known = sampled;
        if (afresh || known == null || !known.space.equals(space)) {
            RuleMap read = RuleMap.sampled(
                    space.counter(),
                    cell -> scale.asScale(space, cell),
                    cell -> angle.asAngle(space, cell),
                    this::checkedRule);
            // The earlier rules have made their masks already.
            known = new Sampled(space, known != null && known.rules.hasRulesOf(read) ? known.rules : read);
            sampled = known;
        }
        return innerBias.varies()
                ? known.rules.biased(cell -> innerBias.at(space, cell) - outerBias.at(space, cell))
                : known.rules;
    }

    /** A bias that varies is read again in every step. Its lambda may then give a new answer, and end the rest. */
    @Override
    protected boolean staysAtRest() {
        return !innerBias.varies();
    }

    @Override
    List<Object> identity() {
        return List.of(shapes, angle, scale, innerBias, outerBias);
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
