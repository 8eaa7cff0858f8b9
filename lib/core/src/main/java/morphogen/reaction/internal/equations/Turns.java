package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import morphogen.reaction.internal.stencil.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times at which a term in t turns round or switches, such as the crests of a sine or the ends of a stimulus.
 *
 * <p>A step looks at the rates only a few times. So it can pass over a short pulse, or meet a quick wave at the same
 * phase every time, and its error estimate sees nothing. But between two turns a term only rises or only falls, and
 * nothing can hide there.
 *
 * <p>Each part of the equations that holds t and no chemical gets a phase, which is a whole number that changes at a
 * turn. For example, the phase of {@code sin(a)} counts the quarter circles in {@code a}. The phase of {@code t - 5}
 * is its sign, because that is where {@code (t - 5)^2} turns. A change of phase is then found by bisection.
 */
public final class Turns {
    private final List<DoubleUnaryOperator> phases = new ArrayList<>();

    /**
     * One turn.
     *
     * @param cause a number that is the same for all turns of one part of the equations
     */
    public record Turn(double time, int cause) {}

    /** The turns in one cell, which gives the values of the place and of the parameters. */
    public Turns(Linearised inCell) {
        inCell.parsed().rates().forEach(rate -> inTime(rate, inCell));
    }

    /** Notes the phases within a part. It gives the part's value as a function of t, or null if a chemical is in it. */
    private @Nullable DoubleUnaryOperator inTime(Expression part, Linearised inCell) {
        if (part instanceof Expression.Literal literal) {
            return t -> literal.value();
        } else if (part instanceof Expression.Name name) {
            Double value = inCell.values().get(name.name());
            return value == null ? null : name.name().equals("t") ? t -> t : t -> value;
        }
        List<@Nullable DoubleUnaryOperator> operands = new ArrayList<>();
        part.parts().forEach(operand -> operands.add(inTime(operand, inCell)));
        DoubleUnaryOperator first = operands.get(0);
        DoubleUnaryOperator second = operands.get(operands.size() - 1);
        if (!(part instanceof Expression.Call call) || first == null || second == null) {
            return null;
        }
        Operation operation = call.operation();
        DoubleUnaryOperator value = operation.operands() == 1
                ? t -> operation.apply(first.applyAsDouble(t), 0)
                : t -> operation.apply(first.applyAsDouble(t), second.applyAsDouble(t));
        if (part.hasAny(List.of("t"))) {
            phases.add(
                    switch (operation) {
                        case SIN, COS, TAN -> t -> Math.floor(first.applyAsDouble(t) / (Math.PI / 2));
                        case FLOOR -> value;
                        case BELOW, UPTO, MIN, MAX -> t -> first.applyAsDouble(t) < second.applyAsDouble(t) ? 1 : 0;
                        default -> t -> value.applyAsDouble(t) < 0 ? 1 : 0;
                    });
        }
        return value;
    }

    /** The first turn between two times. Its time is the earliest at which the turn has been passed. */
    public Optional<Turn> first(double from, double to) {
        double[] before =
                phases.stream().mapToDouble(phase -> phase.applyAsDouble(from)).toArray();
        if (!(from < to) || changed(before, to) < 0) {
            return Optional.empty();
        }
        double early = from;
        double late = to;
        for (double middle = (early + late) / 2; early < middle && middle < late; middle = (early + late) / 2) {
            if (changed(before, middle) < 0) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return Optional.of(new Turn(late, changed(before, late)));
    }

    /** The first phase that has another value at this time, or −1. */
    private int changed(double[] before, double time) {
        for (int i = 0; i < before.length; i++) {
            if (Double.compare(before[i], phases.get(i).applyAsDouble(time)) != 0) {
                return i;
            }
        }
        return -1;
    }
}
