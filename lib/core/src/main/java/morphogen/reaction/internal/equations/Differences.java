package morphogen.reaction.internal.equations;

import static morphogen.reaction.internal.equations.Combination.ONE;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Divergence;
import morphogen.reaction.internal.equations.Expression.Literal;
import morphogen.reaction.internal.equations.Expression.Name;
import morphogen.reaction.internal.stencil.Operation;
import morphogen.reaction.internal.stencil.Term;

/** Turns expressions into terms on a grid, with differences between cells for their derivatives. */
final class Differences {
    /** In place of the chemical that a derivative moves, where it is only a slope or a curvature. */
    private static final int NO_CHEMICAL = -1;

    private static final int HIGHEST_MULTIPLIED_POWER = 16;

    private final Function<String, Combination> meaning;
    private final double spacing;
    private final boolean fivePoint;
    private final List<String> chemicals;
    private final Walls walls;

    // What two equations have in common is computed once.
    private final Map<Expression, Combination> known = new HashMap<>();
    private final IdentityHashMap<Term, IdentityHashMap<Term, Term>> products = new IdentityHashMap<>();

    Differences(
            Function<String, Combination> meaning,
            double spacing,
            boolean fivePoint,
            List<String> chemicals,
            Walls walls) {
        this.chemicals = chemicals;
        this.walls = walls;
        this.meaning = meaning;
        this.spacing = spacing;
        this.fivePoint = fivePoint;
    }

    /** The rate of change of the chemical with this index. */
    Combination rate(Expression rate, int chemical) {
        return summand(rate, chemical, ONE);
    }

    /**
     * A part that is added to a rate, after it is multiplied by a factor without chemicals. A derivative of the rate's own
     * chemical in such a place moves that chemical about, so it must respect closed walls and empty cells.
     */
    private Combination summand(Expression part, int chemical, Term factor) {
        if (part.reach() == 0 || !part.hasAny(List.of(chemicals.get(chemical)))) {
            return of(part);
        } else if (part instanceof Divergence flow) {
            return divergence(flow, chemical, factor);
        } else if (part instanceof Derivative derivative) {
            boolean stopped =
                    IntStream.range(0, Walls.SIDES).anyMatch(side -> mustBeStopped(derivative, chemical, side));
            return stopped ? derivative(derivative, chemical) : of(part);
        }
        Call call = (Call) part;
        Expression first = call.first();
        Expression second = call.second();
        Term negated = Combination.computed(Operation.NEG, factor, factor);
        return switch (call.operation()) {
            case ADD -> call(call, summand(first, chemical, factor), summand(second, chemical, factor));
            case SUB -> call(call, summand(first, chemical, factor), summand(second, chemical, negated));
            case NEG -> summand(first, chemical, negated).negated();
            case MUL, DIV -> {
                if (isFactor(second)) {
                    yield call(
                            call,
                            summand(
                                    first,
                                    chemical,
                                    Combination.product(factor, of(second).term())),
                            of(second));
                }
                yield call.operation() == Operation.MUL && isFactor(first)
                        ? call(
                                call,
                                of(first),
                                summand(
                                        second,
                                        chemical,
                                        Combination.product(factor, of(first).term())))
                        : of(part);
            }
            default -> of(part);
        };
    }

    private boolean isFactor(Expression part) {
        return part.reach() == 0 && !part.hasAny(chemicals) && !part.hasAny(List.of("noise"));
    }

    /** Whether a derivative would carry a chemical through a wall that is closed to it, if nothing were done. */
    private boolean mustBeStopped(Derivative derivative, int chemical, int side) {
        if (!crosses(derivative, side) || walls.isHeld(chemical, side)) {
            return false;
        }
        return derivative.hasAny(walls.heldOn(side))
                || (derivative.along() != Along.LAPLACIAN && !vanishesInMirror(derivative.of(), derivative.along()));
    }

    private boolean crosses(Derivative derivative, int side) {
        return walls.isWall(side) && derivative.along() != (side < 2 ? Along.Y : Along.X);
    }

    /** Whether a flux is 0 on a mirror, because each of its terms has a slope across the mirror as a factor. */
    private static boolean vanishesInMirror(Expression flux, Along along) {
        if (flux instanceof Call call) {
            return switch (call.operation()) {
                case ADD, SUB, NEG -> call.parts().stream().allMatch(part -> vanishesInMirror(part, along));
                case MUL -> call.parts().stream().anyMatch(part -> vanishesInMirror(part, along));
                case DIV -> vanishesInMirror(call.first(), along);
                default -> false;
            };
        }
        return flux instanceof Derivative slope && slope.along() == along;
    }

    private Combination of(Expression part) {
        Combination result = known.get(part);
        if (result != null) {
            return result;
        } else if (part instanceof Literal literal) {
            result = Combination.factor(Combination.number(literal.value()));
        } else if (part instanceof Name name) {
            result = meaning.apply(name.name());
        } else if (part instanceof Call call) {
            result = call(call, this::of);
        } else if (part instanceof Divergence flow) {
            result = divergence(flow, NO_CHEMICAL, ONE);
        } else {
            result = derivative((Derivative) part, NO_CHEMICAL);
        }
        // Each equation has noise of its own.
        if (!part.has(new Name("noise")::equals)) {
            known.put(part, result);
        }
        return result;
    }

    private Combination call(Call call, Function<Expression, Combination> operand) {
        Combination a = operand.apply(call.first());
        return call(call, a, call.operation().operands() == 1 ? a : operand.apply(call.second()));
    }

    private Combination call(Call call, Combination a, Combination b) {
        Operation operation = call.operation();
        if (a.isFactor() && b.isFactor()) {
            return Combination.factor(Combination.computed(operation, a.term(), b.term()));
        }
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUB -> a.plus(b.negated());
            case NEG -> a.negated();
            case MUL -> product(a, b);
            case DIV ->
                b.isFactor()
                        ? a.times(Combination.computed(Operation.DIV, ONE, b.term()))
                        : Combination.of(new Term.Computed(operation, a.inner(), b.term()))
                                .times(a.outerFactor());
            case POW -> power(a, b, literal(call.second()));
            default -> Combination.of(new Term.Computed(operation, a.term(), b.term()));
        };
    }

    private Combination product(Combination a, Combination b) {
        if (a.isFactor() || b.isFactor()) {
            return a.isFactor() ? b.times(a.term()) : a.times(b.term());
        }
        Term product = products.computeIfAbsent(a.inner(), first -> new IdentityHashMap<>())
                .computeIfAbsent(b.inner(), a.inner()::times);
        return Combination.of(product).times(Combination.product(a.outerFactor(), b.outerFactor()));
    }

    /** The typed exponent is NaN unless it is a plain number. */
    private Combination power(Combination base, Combination exponent, double typed) {
        if (typed == 0.5) {
            return Combination.of(new Term.Computed(Operation.SQRT, base.term(), base.term()));
        } else if (typed != Math.rint(typed) || typed == 0 || Math.abs(typed) > HIGHEST_MULTIPLIED_POWER) {
            return Combination.of(new Term.Computed(Operation.POW, base.term(), exponent.term()));
        }
        Combination whole = Combination.of(base.term());
        Combination power = whole;
        int count = (int) Math.abs(typed);
        for (int bit = Integer.highestOneBit(count) / 2; bit > 0; bit /= 2) {
            power = product(power, power);
            power = (count & bit) == 0 ? power : product(power, whole);
        }
        return typed > 0 ? power : Combination.of(new Term.Computed(Operation.DIV, ONE, power.term()));
    }

    private static double literal(Expression part) {
        if (part instanceof Call call && call.operation() == Operation.NEG) {
            return -literal(call.first());
        }
        return part instanceof Literal literal ? literal.value() : Double.NaN;
    }

    /** A derivative as differences between cells. {@code moved} is the chemical that it carries from cell to cell, if any. */
    private Combination derivative(Derivative derivative, int moved) {
        Combination result = withGhosts(derivative);
        Along along = derivative.along();
        Expression inside = derivative.of();
        for (int side = 0; side < Walls.SIDES; side++) {
            boolean closed = moved != NO_CHEMICAL && mustBeStopped(derivative, moved, side);
            boolean fed = !closed && walls.areTerms() && crosses(derivative, side) && inside.hasAny(walls.heldOn(side));
            if (along == Along.LAPLACIAN && fed) {
                result = result.plus(beside(side, riseToWall(inside, side)).times(2 / (spacing * spacing)));
            } else if (along != Along.LAPLACIAN && (closed || fed)) {
                // The flux that the ghost cells gave this wall is replaced by the true one.
                Term byGhosts = halfway(inside, along).term();
                byGhosts = side % 2 == 1 ? byGhosts : byGhosts.at(side == 0 ? -1 : 0, side == 0 ? 0 : -1);
                Combination change = Combination.of(byGhosts).negated();
                change = closed ? change : change.plus(fluxThroughWall(inside, along, side));
                result = result.plus(beside(side, change).times(outward(side) / spacing));
            }
        }
        return result;
    }

    private static int outward(int side) {
        return side % 2 == 0 ? -1 : 1;
    }

    /** A value in the cells along a wall, and 0 elsewhere. */
    private Combination beside(int side, Combination value) {
        return Combination.of(value.term().times(walls.along(side)));
    }

    /** How much more a part is on a wall than at the centre of the cell beside it. */
    private Combination riseToWall(Expression part, int side) {
        return of(walls.on(side, part)).plus(of(part).negated());
    }

    /** The mean of a part over the half cell next to a wall. */
    private Combination nearWall(Expression part, int side) {
        return of(walls.on(side, part)).plus(of(part)).times(0.5);
    }

    private Combination fluxThroughWall(Expression flux, Along along, int side) {
        if (!flux.hasDerivative(along)) {
            return of(walls.on(side, flux));
        } else if (flux instanceof Derivative slope && slope.along() == along) {
            return riseToWall(slope.of(), side).times(2 * outward(side) / spacing);
        } else if (flux instanceof Call call) {
            boolean isSum = call.operation() == Operation.ADD || call.operation() == Operation.SUB;
            // A rate of diffusion that is 0 on the wall itself must not shut the wall.
            return call(
                    call,
                    part -> isSum || part.hasDerivative(along)
                            ? fluxThroughWall(part, along, side)
                            : nearWall(part, side));
        }
        return of(flux);
    }

    /**
     * div(a·grad(b)) as flows between cells. If the moved chemical is a factor of a, no cell gives more of it than it has.
     *
     * @param factor what the result will be multiplied by; its sign says which way things flow
     */
    private Combination divergence(Divergence flow, int moved, Term factor) {
        Optional<Expression> rest =
                moved == NO_CHEMICAL ? Optional.empty() : flow.coefficient().withoutFactor(chemicals.get(moved));
        Term density = rest.isPresent() ? of(new Name(chemicals.get(moved))).term() : ONE;
        // A factor of 0 has no sign, but then the direction does not matter either.
        Term sign = rest.isPresent() ? Combination.computed(Operation.SIGNUM, factor, factor) : ONE;
        Term mobility = of(rest.orElse(flow.coefficient())).times(sign).term();
        Term potential = of(flow.potential()).term();
        Term fromRight = inflow(density, mobility, potential, 1, 0);
        Term fromBelow = inflow(density, mobility, potential, 0, 1);
        Term onGrid = fromRight.minus(fromRight.at(-1, 0)).plus(fromBelow.minus(fromBelow.at(0, -1)));
        Combination result = Combination.of(new Term.Flow(density, mobility, potential, onGrid))
                .times(sign);
        for (int side = 0; side < Walls.SIDES; side++) {
            if (flow.potential().hasAny(walls.heldOn(side)) && (moved == NO_CHEMICAL || walls.isHeld(moved, side))) {
                result = result.plus(beside(
                                side, product(nearWall(flow.coefficient(), side), riseToWall(flow.potential(), side)))
                        .times(2));
            }
        }
        return result.times(1 / (spacing * spacing));
    }

    /** What a cell gains from its neighbour at an offset. {@code SkinWeights} does the same on a body, and says why. */
    @SuppressWarnings("ReferenceEquality")
    private static Term inflow(Term density, Term mobility, Term potential, int dx, int dy) {
        Term mean = mobility instanceof Term.Uniform
                ? mobility
                : mobility.plus(mobility.at(dx, dy)).times(0.5);
        Term speed = mean.times(potential.at(dx, dy).minus(potential));
        if (density == ONE) {
            return speed;
        }
        Term zero = Term.of(0);
        Term middle = density.plus(density.at(dx, dy)).times(0.5);
        return speed.max(zero)
                .times(limited(middle, density.at(dx, dy)))
                .plus(speed.min(zero).times(limited(middle, density)));
    }

    private static Term limited(Term middle, Term giver) {
        Term zero = Term.of(0);
        Term most = giver.times(2);
        return most.min(zero).max(most.max(zero).min(middle));
    }

    /** A derivative for which the cells beyond a wall are whatever the engine puts there. */
    private Combination withGhosts(Derivative derivative) {
        Along along = derivative.along();
        int dx = along == Along.X ? 1 : 0;
        if (along == Along.LAPLACIAN) {
            return laplacian(of(derivative.of()).term());
        } else if (derivative.of().hasDerivative(along)) {
            // A flux. Taken from cell to cell, it would leave odd and even cells unaware of each other.
            Term flux = halfway(derivative.of(), along).term();
            return Combination.of(flux.minus(flux.at(-dx, dx - 1))).times(1 / spacing);
        }
        Term term = of(derivative.of()).term();
        return Combination.of(term.at(dx, 1 - dx).minus(term.at(-dx, dx - 1))).times(0.5 / spacing);
    }

    private Combination laplacian(Term term) {
        Term around = fivePoint
                ? term.at(-1, 0).plus(term.at(1, 0)).plus(term.at(0, -1).plus(term.at(0, 1)))
                : term.block();
        return Combination.of(around)
                .plus(Combination.of(term).times(fivePoint ? -4 : -36))
                .times(1 / ((fivePoint ? 1 : 6) * spacing * spacing));
    }

    /** The value halfway to the next cell. */
    private Combination halfway(Expression part, Along along) {
        int dx = along == Along.X ? 1 : 0;
        if (part instanceof Derivative slope && slope.along() == along) {
            Term term = of(slope.of()).term();
            return Combination.of(term.at(dx, 1 - dx).minus(term)).times(1 / spacing);
        } else if (part instanceof Call call && part.hasDerivative(along)) {
            return call(call, operand -> halfway(operand, along));
        }
        Term term = of(part).term();
        return term instanceof Term.Uniform
                ? of(part)
                : Combination.of(term.at(dx, 1 - dx).plus(term)).times(0.5);
    }
}
