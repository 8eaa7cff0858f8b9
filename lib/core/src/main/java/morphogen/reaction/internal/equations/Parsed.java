package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Name;

/** Some equations, read and checked: the one form from which their loop, their theory and their display are made. */
public final class Parsed {
    public static final List<String> BUILT_IN = List.of("x", "y", "t", "pi", "noise");
    private static final Name NOISE = new Name("noise");
    private static final int MOST_CHEMICALS = 8;
    private static final int LONGEST = 2000;
    private static final Pattern LEFT = Pattern.compile(String.join(
                    "|",
                    "[d∂] *\\(? *(@) *\\)? */ *[d∂] *t *=",
                    "(?:dt|d/dt|∂/∂t|∂_?t|∂ₜ) *\\(? *(@) *\\)? *=",
                    "(@)(?:_t|'|′|’) *=")
            .replace("@", Parser.NAME)
            .replace(" *", " *+"));

    private static final Pattern DEFINITION = Pattern.compile("(" + Parser.NAME + ") *+=(?!=)");
    private static final int MOST_DEFINITIONS = 40;

    /** An = that is no part of a comparison. */
    private static final String EQUALS = "(?<![<>!=])=(?!=)";

    /** An equation or a named sub-expression as it was typed, with the names of sub-expressions still in it. */
    public record Line(String name, boolean isRate, Expression rightSide) {}

    private final List<Line> lines = new ArrayList<>();
    private final List<String> defined = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<String> chemicals = new ArrayList<>();
    private final List<Expression> rates = new ArrayList<>();
    private final Map<String, Place> names = new LinkedHashMap<>();
    private final Set<Along> derivatives = EnumSet.noneOf(Along.class);

    /** A text may hold several equations, on lines of their own or with semicolons between. */
    public Parsed(String... typed) {
        List<LeftSide> leftSides = new ArrayList<>();
        for (String text : Require.given("the list of equations", typed)) {
            if (Require.given("An equation", text).length() > MOST_CHEMICALS * LONGEST) {
                throw tooLong(text);
            }
            // A line without = goes on from the line before.
            for (String one : text.split(";|\\R(?=[^;\\n\\r]*" + EQUALS + ")", -1)) {
                if (!one.isBlank()) {
                    leftSides.add(readLeft(one.strip()));
                }
            }
        }
        if (chemicals.isEmpty() && !texts.isEmpty()) {
            throw notARate(texts.get(0));
        } else if (texts.isEmpty()) {
            throw new Mistake("There is no equation. Give one for each chemical, such as \"du/dt = lap(u) - u\".");
        }
        Place eulersNumber = null;
        for (int i = 0; i < texts.size(); i++) {
            LeftSide left = leftSides.get(i);
            Parser parser = new Parser(texts.get(i), left.end, chemicals, defined, names);
            lines.add(new Line(left.name, left.isRate, parser.whole()));
            eulersNumber = parser.eulersNumber == null ? eulersNumber : parser.eulersNumber;
        }
        Definitions definitions = new Definitions(lines, texts);
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            Place noise = new Place(texts.get(i), texts.get(i).lastIndexOf(NOISE.name()));
            if (!line.isRate && line.rightSide.has(NOISE::equals)) {
                throw noise.slip("Each equation draws noise of its own, so write noise in the equation itself.");
            } else if (!isLinearInNoise(line.rightSide)) {
                throw noise.slip("noise can only be added, with a factor if you like, as in 0.1*u*noise.");
            } else if (line.isRate) {
                rates.add(definitions.writtenOut(i));
            }
        }
        definitions.firstUnused().ifPresent(text -> {
            throw notARate(text);
        });
        for (Along along : Along.values()) {
            if (rates.stream()
                    .anyMatch(rate -> rate.hasDerivative(along)
                            || (along == Along.LAPLACIAN && rate.has(Expression.Divergence.class::isInstance)))) {
                derivatives.add(along);
            }
        }
        if (eulersNumber != null && names.containsKey("e")) {
            throw eulersNumber.slip("e could be your parameter or Euler's number. Write pow(e, …) or exp(…).");
        }
    }

    /** What stands before the equals sign. The right side starts at {@code end}. */
    private record LeftSide(String name, boolean isRate, int end) {}

    private static Mistake notARate(String text) {
        return new Place(text, 0)
                .slip("An equation starts with a chemical's rate of change, as in du/dt = …"
                        + " A line such as eaten = u*v names a part that another line uses."
                        + " A parameter gets its value afterwards, as in .with(\"a\", 3).");
    }

    private LeftSide readLeft(String text) {
        if (text.length() > LONGEST) {
            throw tooLong(text);
        }
        Matcher left = LEFT.matcher(Parser.plain(text));
        boolean isRate = left.lookingAt();
        if (!isRate && !left.usePattern(DEFINITION).lookingAt()) {
            throw notARate(text);
        }
        int group = left.group(1) != null ? 1 : left.group(2) != null ? 2 : 3;
        String name = left.group(group);
        Place place = new Place(text, left.start(group));
        if (Names.find(name, chemicals).or(() -> Names.find(name, defined)).isPresent()) {
            throw place.slip(name + " has an equation already.");
        } else if (Names.find(name, isRate ? List.of("t", "pi", "noise") : BUILT_IN)
                        .isPresent()
                || Parser.FUNCTIONS.containsKey(name)
                || Parser.DERIVATIVES.containsKey(name)) {
            throw place.slip(name + " means something else in equations. Give the " + (isRate ? "chemical" : "part")
                    + " another name.");
        } else if (!isRate && defined.size() == MOST_DEFINITIONS) {
            throw place.slip("There may be at most " + MOST_DEFINITIONS + " named parts.");
        } else if (isRate && chemicals.size() == MOST_CHEMICALS) {
            throw place.slip("There may be at most " + MOST_CHEMICALS + " chemicals.");
        }
        texts.add(text);
        (isRate ? chemicals : defined).add(name);
        return new LeftSide(name, isRate, left.end());
    }

    private static Mistake tooLong(String text) {
        return new Mistake("An equation has %,d characters, but the limit is %,d.", text.length(), LONGEST);
    }

    /** Anything else would not settle down as dt shrinks. */
    private static boolean isLinearInNoise(Expression part) {
        if (!part.has(NOISE::equals) || part.equals(NOISE)) {
            return true;
        }
        return part instanceof Call call
                && part.parts().stream().allMatch(Parsed::isLinearInNoise)
                && switch (call.operation()) {
                    case ADD, SUB, NEG -> true;
                    case MUL ->
                        !call.first().has(NOISE::equals) || !call.second().has(NOISE::equals);
                    case WHEN, UNLESS -> !call.first().has(NOISE::equals);
                    case DIV -> !call.second().has(NOISE::equals);
                    default -> false;
                };
    }

    public List<String> texts() {
        return Collections.unmodifiableList(texts);
    }

    public List<Line> lines() {
        return Collections.unmodifiableList(lines);
    }

    public List<String> chemicals() {
        return Collections.unmodifiableList(chemicals);
    }

    public List<Expression> rates() {
        return Collections.unmodifiableList(rates);
    }

    /** In the order in which they first stand. */
    public List<String> parameters() {
        return names.keySet().stream().filter(name -> !BUILT_IN.contains(name)).toList();
    }

    /** The parameters that stand only as factors of a derivative, as D does in D*lap(u). */
    List<String> diffusionRates() {
        return parameters().stream()
                .filter(name -> rates.stream().allMatch(rate -> rate.hasOnlyBeforeDerivatives(name)))
                .toList();
    }

    /** Whether a parameter, or one of {@link #BUILT_IN}, stands in them. */
    public boolean uses(String name) {
        return names.containsKey(name);
    }

    /** Whether a direction matters in them. */
    public boolean hasDirections() {
        return differentiates(Along.X) || differentiates(Along.Y);
    }

    /** Whether a derivative along an axis, or the Laplacian, stands in them. A div counts as a Laplacian. */
    public boolean differentiates(Along along) {
        return derivatives.contains(along);
    }

    /** Whether a chemical is a density that is carried along a gradient, as cells are in chemotaxis. */
    public boolean isCarried(int chemical) {
        String name = chemicals.get(chemical);
        return rates.get(chemical)
                .has(part -> part instanceof Expression.Divergence flow
                        ? flow.coefficient().withoutFactor(name).isPresent()
                        : part instanceof Expression.Derivative flux
                                && flux.of()
                                        .has(inner -> inner.withoutFactor(name)
                                                .filter(rest -> rest.reach() > 0)
                                                .isPresent()));
    }

    /** Refuses the first parameter that is not among those with a value. */
    public void requireValues(Collection<String> given) {
        for (String name : parameters()) {
            if (!given.contains(name) && name.equals("i")) {
                throw Objects.requireNonNull(names.get(name))
                        .slip(
                                "i has no value, and there are no complex numbers here. Write one equation for the real part and one for the imaginary part. If i is an ordinary parameter, write .with(\"i\", 1).");
            } else if (!given.contains(name)) {
                throw Objects.requireNonNull(names.get(name))
                        .slip(name + " has no value. Give it one, as in .with(\"" + name + "\", 1)."
                                + otherReading(name, given));
            }
        }
    }

    /** What else a name without a value may have meant. It comes second, because following it changes the model. */
    private String otherReading(String name, Collection<String> given) {
        List<String> known =
                Stream.of(chemicals, defined, given).flatMap(Collection::stream).toList();
        return Names.product(name, known)
                .map(product -> " If you meant a product, write " + product + ".")
                .orElseGet(() -> Names.suggestion(
                        name, Stream.concat(known.stream(), Stream.of("noise")).toList()));
    }
}
