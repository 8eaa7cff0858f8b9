package morphogen.reaction.internal.equations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private final List<String> texts = new ArrayList<>();
    private final List<String> chemicals = new ArrayList<>();
    private final List<Expression> rates = new ArrayList<>();
    private final Map<String, Place> names = new LinkedHashMap<>();
    private final boolean directed;

    /** A text may hold several equations, on lines of their own or with semicolons between. */
    public Parsed(String... typed) {
        List<Integer> rightSides = new ArrayList<>();
        for (String text : Require.given("the list of equations", typed)) {
            if (Require.given("An equation", text).length() > MOST_CHEMICALS * LONGEST) {
                throw tooLong(text);
            }
            // A line without = goes on from the line before.
            for (String one : text.split(";|\\R(?=[^=;\\n\\r]*=)", -1)) {
                if (!one.isBlank()) {
                    rightSides.add(readLeft(one.strip()));
                }
            }
        }
        if (texts.isEmpty()) {
            throw new Mistake("There is no equation. Give one for each chemical, such as \"du/dt = lap(u) - u\".");
        }
        Place eulersNumber = null;
        for (int i = 0; i < texts.size(); i++) {
            Parser parser = new Parser(texts.get(i), rightSides.get(i), chemicals, names);
            rates.add(parser.whole());
            eulersNumber = parser.eulersNumber == null ? eulersNumber : parser.eulersNumber;
            if (!isLinearInNoise(rates.get(i))) {
                throw new Place(texts.get(i), texts.get(i).lastIndexOf(NOISE.name()))
                        .slip("noise can only be added, with a factor if you like, as in 0.1*u*noise.");
            }
        }
        directed = rates.stream().anyMatch(rate -> rate.hasDerivative(Along.X) || rate.hasDerivative(Along.Y));
        if (eulersNumber != null && names.containsKey("e")) {
            throw eulersNumber.slip("e could be your parameter or Euler's number. Write pow(e, …) or exp(…).");
        }
    }

    private int readLeft(String text) {
        if (text.length() > LONGEST) {
            throw tooLong(text);
        }
        Matcher left = LEFT.matcher(Parser.plain(text));
        Place start = new Place(text, 0);
        if (!left.lookingAt()) {
            throw start.slip("An equation starts with a chemical's rate of change, as in du/dt = …"
                    + " A parameter gets its value afterwards, as in .with(\"a\", 3).");
        }
        int group = left.group(1) != null ? 1 : left.group(2) != null ? 2 : 3;
        String name = left.group(group);
        Place place = new Place(text, left.start(group));
        if (Names.find(name, chemicals).isPresent()) {
            throw place.slip(name + " has an equation already.");
        } else if (Names.find(name, List.of("t", "pi", "noise")).isPresent()
                || Parser.FUNCTIONS.containsKey(name)
                || Parser.DERIVATIVES.containsKey(name)) {
            throw place.slip(name + " means something else in equations. Give the chemical another name.");
        } else if (chemicals.size() == MOST_CHEMICALS) {
            throw place.slip("There may be at most " + MOST_CHEMICALS + " chemicals.");
        }
        texts.add(text);
        chemicals.add(name);
        return left.end();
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
                    case DIV -> !call.second().has(NOISE::equals);
                    default -> false;
                };
    }

    public List<String> texts() {
        return Collections.unmodifiableList(texts);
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

    /** Whether a parameter, or one of {@link #BUILT_IN}, stands in them. */
    public boolean uses(String name) {
        return names.containsKey(name);
    }

    /** Whether a direction matters in them. */
    public boolean hasDirections() {
        return directed;
    }

    /** Refuses the first parameter that is not among those with a value. */
    public void requireValues(Collection<String> given) {
        for (String name : parameters()) {
            if (!given.contains(name)) {
                List<String> known =
                        Stream.concat(chemicals.stream(), given.stream()).toList();
                List<String> all =
                        Stream.concat(known.stream(), Stream.of("noise")).toList();
                String hint = Names.product(name, known)
                        .map(product -> " For a product, write " + product + ".")
                        .orElse(Names.suggestion(name, all));
                throw Objects.requireNonNull(names.get(name))
                        .slip(name + " has no value." + hint + (hint.isEmpty() ? " Give" : " Or give")
                                + " it one, as in .with(\"" + name + "\", 1).");
            }
        }
    }
}
