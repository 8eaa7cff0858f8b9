package morphogen.reaction.internal.equations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import morphogen.internal.geometry.Plane;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Divergence;
import morphogen.reaction.internal.equations.Expression.Literal;
import morphogen.reaction.internal.equations.Expression.Name;
import morphogen.reaction.internal.stencil.Term;
import org.jspecify.annotations.Nullable;

/**
 * A grid's walls, and the values that chemicals are held at on them. The sides are numbered left, right, top, bottom.
 *
 * <p>Usually the engine does all the work with ghost cells: a closed wall is a mirror, and a held wall is a mirror
 * turned over. That fails in two cases. A drift crosses a mirror, so its flux through a closed wall is taken out. And a
 * mirror image that is turned over says nothing right about u², so where a nonlinear function of a held chemical is
 * differentiated, all walls are plain mirrors and what comes through a held wall is added as a term of its own.
 */
public final class Walls {
    public static final int SIDES = 4;

    /** Those of a torus or a body. */
    public static final Walls NONE = new Walls(null, List.of(), new double[0][], false);

    private final @Nullable Plane plane;
    private final List<String> chemicals;
    private final double[][] held;
    private final boolean asTerms;
    private final Map<Integer, Term> masks = new HashMap<>();

    private Walls(@Nullable Plane plane, List<String> chemicals, double[][] held, boolean asTerms) {
        this.plane = plane;
        this.chemicals = chemicals;
        this.held = held;
        this.asTerms = asTerms;
    }

    /**
     * The walls on a plane. For each chemical and side, {@code asked} is the value to hold it at, or NaN for a closed
     * wall.
     */
    public static Walls of(Plane plane, Parsed parsed, double[][] asked) {
        if (plane.wraps()) {
            return NONE;
        }
        double[][] held = new double[asked.length][SIDES];
        for (int i = 0; i < asked.length * SIDES; i++) {
            held[i / SIDES][i % SIDES] = has(plane, i % SIDES) ? asked[i / SIDES][i % SIDES] : Double.NaN;
        }
        Walls walls = new Walls(plane, parsed.chemicals(), held, false);
        boolean anyHeld = Arrays.stream(held).flatMapToDouble(Arrays::stream).anyMatch(value -> !Double.isNaN(value));
        boolean asTerms = anyHeld
                && IntStream.range(0, held.length)
                        .anyMatch(i -> parsed.rates().get(i).has(part -> walls.defeatsGhosts(part, i)));
        return asTerms ? new Walls(plane, parsed.chemicals(), held, true) : walls;
    }

    /** Whether a side is a wall. A line has only its two ends, and a single cell counts as a line from left to right. */
    public static boolean has(Plane plane, int side) {
        return side < 2 ? plane.width() > 1 || plane.height() == 1 : plane.height() > 1;
    }

    private boolean defeatsGhosts(Expression part, int chemical) {
        for (int side = 0; side < SIDES; side++) {
            List<String> names = heldOn(side);
            boolean leaks = !isHeld(chemical, side) && part.hasAny(List.of(chemicals.get(chemical)));
            if (part.hasAny(names)
                    && (part instanceof Divergence
                            || (part instanceof Derivative derivative
                                    && (!isLinear(derivative.of(), names)
                                            || (leaks && derivative.along() == Along.LAPLACIAN))))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLinear(Expression part, List<String> names) {
        if (!part.hasAny(names)) {
            return true;
        }
        boolean linear = !(part instanceof Call call)
                || switch (call.operation()) {
                    case ADD, SUB, NEG -> true;
                    case MUL -> !call.first().hasAny(names) || !call.second().hasAny(names);
                    case DIV -> !call.second().hasAny(names);
                    default -> false;
                };
        return linear && part.parts().stream().allMatch(inner -> isLinear(inner, names));
    }

    /** What the engine's ghost cells are to hold, or null for mirrors everywhere. */
    double @Nullable [][] forGhosts() {
        return asTerms || plane == null ? null : held;
    }

    /** Whether what comes through held walls must be added as terms. */
    boolean areTerms() {
        return asTerms;
    }

    boolean isWall(int side) {
        return plane != null && has(plane, side);
    }

    boolean isHeld(int chemical, int side) {
        return plane != null && !Double.isNaN(held[chemical][side]);
    }

    List<String> heldOn(int side) {
        return IntStream.range(0, chemicals.size())
                .filter(i -> isHeld(i, side))
                .mapToObj(chemicals::get)
                .toList();
    }

    /** An expression as it is on a wall. The Laplacian of a held chemical is 0 there, and slopes are those of the cell. */
    Expression on(int side, Expression part) {
        if (!part.hasAny(heldOn(side))) {
            return part;
        } else if (part instanceof Name name) {
            return new Literal(held[chemicals.indexOf(name.name())][side]);
        } else if (part instanceof Call) {
            return part.withParts(inner -> on(side, inner));
        }
        return part instanceof Derivative slope
                        && slope.along() != Along.LAPLACIAN
                        && !slope.of().hasDerivative(slope.along())
                ? part
                : new Literal(0);
    }

    /** 1 in the cells along a wall, and 0 elsewhere. */
    Term along(int side) {
        Plane grid = Objects.requireNonNull(plane);
        return masks.computeIfAbsent(side, unused -> {
            double[] mask = new double[grid.width() * grid.height()];
            int line = side % 2 == 0 ? 0 : (side == 1 ? grid.width() : grid.height()) - 1;
            Arrays.setAll(mask, cell -> (side < 2 ? cell % grid.width() : cell / grid.width()) == line ? 1 : 0);
            return mask.length == 1 ? Combination.ONE : new Term.PerCell(mask);
        });
    }
}
