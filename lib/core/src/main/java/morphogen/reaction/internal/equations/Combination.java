package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import morphogen.reaction.internal.stencil.Operation;
import morphogen.reaction.internal.stencil.Term;
import org.jspecify.annotations.Nullable;

/**
 * A sum of terms with a factor each, in which no chemical stands. Like terms are collected and factors multiplied out
 * beforehand, as one would by hand to make a loop quick. What is collected never depends on a parameter's value.
 */
@SuppressWarnings("ReferenceEquality") // A term is computed once wherever the same object stands.
final class Combination {
    static final Term ONE = number(1);
    private static final Term MINUS_ONE = number(-1);

    private final List<Part> parts;
    private @Nullable Term whole;

    /**
     * The sign is kept apart from the factor. What one chemical gains and another loses is then the same product, and
     * Java's optimising compiler computes it only once.
     */
    private record Part(boolean subtracted, Term factor, Term term) {
        Term signedFactor() {
            return subtracted ? product(factor, MINUS_ONE) : factor;
        }
    }

    private record Fixed(double value) implements LongToDoubleFunction {
        @Override
        public double applyAsDouble(long pass) {
            return value;
        }
    }

    private Combination(List<Part> parts) {
        this.parts = parts;
    }

    static Term number(double value) {
        return new Term.Uniform(new Fixed(value));
    }

    /** A term that depends on the chemicals. */
    static Combination of(Term term) {
        return new Combination(List.of(new Part(false, ONE, term)));
    }

    /** One that does not. */
    static Combination factor(Term factor) {
        return new Combination(List.of(new Part(false, factor, ONE)));
    }

    boolean isFactor() {
        return parts.size() == 1 && hasConstantPart();
    }

    boolean hasConstantPart() {
        return parts.stream().anyMatch(part -> part.term == ONE);
    }

    /** This is the product of the two. A sum keeps its factors inside. */
    Term outerFactor() {
        return parts.size() == 1 ? parts.get(0).signedFactor() : ONE;
    }

    Term inner() {
        return parts.size() == 1 ? parts.get(0).term : term();
    }

    Combination plus(Combination other) {
        List<Part> sum = new ArrayList<>(parts);
        for (Part part : other.parts) {
            int like = 0;
            while (like < sum.size() && sum.get(like).term != part.term) {
                like++;
            }
            if (like == sum.size()) {
                sum.add(part);
            } else {
                Term both = computed(Operation.ADD, sum.get(like).signedFactor(), part.signedFactor());
                sum.set(like, new Part(false, both, part.term));
            }
        }
        return new Combination(sum);
    }

    Combination negated() {
        return times(MINUS_ONE);
    }

    Combination times(double factor) {
        return times(number(factor));
    }

    Combination times(Term factor) {
        return new Combination(parts.stream()
                .map(part -> factor == MINUS_ONE
                        ? new Part(!part.subtracted, part.factor, part.term)
                        : new Part(part.subtracted, product(part.factor, factor), part.term))
                .toList());
    }

    Term term() {
        if (whole == null) {
            Term sum = product(parts.get(0).signedFactor(), parts.get(0).term);
            for (Part part : parts.subList(1, parts.size())) {
                Term value = product(part.factor, part.term);
                sum = part.subtracted ? sum.minus(value) : sum.plus(value);
            }
            whole = sum;
        }
        return whole;
    }

    static Term product(Term a, Term b) {
        return a == ONE ? b : b == ONE ? a : computed(Operation.MUL, a, b);
    }

    /** Computes now what is the same at every step, and once for each pass what is the same in every cell. */
    static Term computed(Operation operation, Term a, Term b) {
        if (a instanceof Term.Uniform one && b instanceof Term.Uniform two) {
            if (one.inPass() instanceof Fixed && two.inPass() instanceof Fixed) {
                return number(operation.apply(in(a, 0), in(b, 0)));
            }
            return new Term.Uniform(pass -> {
                double first = one.inPass().applyAsDouble(pass);
                return operation.apply(first, a == b ? first : two.inPass().applyAsDouble(pass));
            });
        }
        if (cells(a) < 0 || cells(b) < 0) {
            return new Term.Computed(operation, a, b);
        }
        double[] values = new double[Math.max(cells(a), cells(b))];
        for (int i = 0; i < values.length; i++) {
            values[i] = operation.apply(in(a, i), in(b, i));
        }
        return new Term.PerCell(values);
    }

    /** How many numbers it has, or -1 if they are not known before the run. */
    private static int cells(Term term) {
        if (term instanceof Term.PerCell cells) {
            return cells.values().length;
        }
        return term instanceof Term.Uniform uniform && uniform.inPass() instanceof Fixed ? 1 : -1;
    }

    private static double in(Term known, int cell) {
        return known instanceof Term.PerCell cells
                ? cells.values()[cell]
                : ((Term.Uniform) known).inPass().applyAsDouble(0);
    }
}
