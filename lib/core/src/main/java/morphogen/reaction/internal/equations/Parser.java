package morphogen.reaction.internal.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Literal;
import morphogen.reaction.internal.equations.Expression.Name;
import morphogen.reaction.internal.stencil.Operation;
import org.jspecify.annotations.Nullable;

/** Reads the right side of one equation. Each method reads what it is named for, and leaves the place after it. */
final class Parser {
    static final String NAME = "[\\p{L}&&[^Δ]][\\p{L}0-9_₀-₉&&[^Δ]]*";
    static final Map<String, Operation> FUNCTIONS = functions();

    /** The letters stand for x, y and the Laplacian, from the inside out. */
    static final Map<String, String> DERIVATIVES = new TreeMap<>(Map.of(
            "lap", "l", "laplace", "l", "laplacian", "l", "dx", "x", "dy", "y", "dxx", "xx", "dyy", "yy", "dxy", "xy"));

    private static final int DEEPEST_NESTING = 40;
    private static final int MOST_OPERATIONS = 300;
    private static final int LONGEST_NAME = 40;
    private static final int FURTHEST_REACH = 4;
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Pattern WORD = Pattern.compile(NAME);
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern SUPERSCRIPT = Pattern.compile("(⁻?)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)");
    private static final Pattern NABLA = Pattern.compile("[Δ∆](?!²)|∇(?:²|\\^2|\\*\\*2)|(∇⁴|∇\\^4|[Δ∆]²)");
    private static final Pattern SUBSCRIPT = Pattern.compile("(.+)_([xy]{1,4})");
    private static final Pattern FRACTION =
            Pattern.compile("[d∂](²|\\^?2)?(" + NAME + ") */ *[d∂]([xy])(²|\\^?2)?(?![\\p{L}\\d_])");

    private final String typed;
    private final String text;
    private final List<String> chemicals;
    private final Map<String, Place> names;
    private int at;
    private int nesting;
    private int operations;

    /** Whether the last factor ended in a number, a bracket or a raised digit, and not in a name or after ^. */
    private boolean endsPlainly;

    /** Where e was raised to a power, and taken for Euler's number. */
    @Nullable
    Place eulersNumber;

    /** @param names gains the place where each name that is not a chemical first stands */
    Parser(String typed, int from, List<String> chemicals, Map<String, Place> names) {
        this.typed = typed;
        this.chemicals = chemicals;
        this.names = names;
        text = plain(typed);
        at = from;
    }

    /** One character for another, so that places stay the same. */
    static String plain(String typed) {
        return typed.replaceAll("[−–‐‑]", "-")
                .replaceAll("[·⋅×∗∙]", "*")
                .replaceAll("[÷∕]", "/")
                .replaceAll("[\\s\\p{Z}]", " ");
    }

    private static Map<String, Operation> functions() {
        Map<String, Operation> functions = new HashMap<>(Map.of("ln", Operation.LOG, "sign", Operation.SIGNUM));
        for (Operation operation : Operation.values()) {
            if (operation.compareTo(Operation.ABS) >= 0 && operation != Operation.SIGNUM) {
                functions.put(operation.name().toLowerCase(Locale.ROOT), operation);
            }
        }
        return new TreeMap<>(functions);
    }

    Expression whole() {
        Expression whole = sum();
        if (next() == ')' || next() == ']') {
            throw slip("This bracket closes, but none is open.");
        }
        if (at < text.length()) {
            throw unexpected();
        }
        return whole;
    }

    private Expression sum() {
        Expression sum = product();
        while (next() == '+' || next() == '-') {
            sum = call(text.charAt(at++) == '+' ? Operation.ADD : Operation.SUB, sum, product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed();
        for (boolean divided = false; ; ) {
            if (next() == '*' || next() == '/') {
                divided = text.charAt(at++) == '/';
                product = call(divided ? Operation.DIV : Operation.MUL, product, signed());
            } else if (!divided && timesGoesWithoutSaying()) {
                product = call(Operation.MUL, product, power());
            } else {
                return product;
            }
        }
    }

    /** As in 2u, u²v, (1 - u)(u - a) and D∇²u. In 1/2u and u^2v it could be meant in two ways. */
    private boolean timesGoesWithoutSaying() {
        boolean startsFactor = next() == '(' || next() == '[' || match(WORD) != null;
        return match(NABLA) != null || (startsFactor && endsPlainly);
    }

    private Expression signed() {
        if (++nesting > DEEPEST_NESTING) {
            throw slip("This is nested more than " + DEEPEST_NESTING + " deep, which is the limit.");
        }
        Expression signed;
        if (take("-")) {
            Expression negated = signed();
            signed = call(Operation.NEG, negated, negated);
        } else {
            signed = take("+") ? signed() : power();
        }
        nesting--;
        return signed;
    }

    private Expression power() {
        next();
        int start = at;
        boolean newE = !names.containsKey("e");
        Expression base = atom();
        next();
        Matcher raised = match(SUPERSCRIPT);
        if (raised != null) {
            StringBuilder digits = new StringBuilder();
            raised.group(2).chars().forEach(c -> digits.append(RAISED.indexOf(c)));
            Expression count = number(digits.toString(), raised.end());
            return call(Operation.POW, base, raised.group(1).isEmpty() ? count : call(Operation.NEG, count, count));
        }
        if (!take("^") && !take("**")) {
            return base;
        }
        Expression exponent = signed();
        endsPlainly = false;
        if (base.equals(new Name("e")) && !chemicals.contains("e") && exponent.has(Name.class::isInstance)) {
            eulersNumber = new Place(typed, start);
            if (newE && !exponent.has(base::equals)) {
                names.remove("e");
            }
            return call(Operation.EXP, exponent, exponent);
        }
        return call(Operation.POW, base, exponent);
    }

    private Expression atom() {
        int start = at;
        Matcher found;
        if (next() == '(' || next() == '[') {
            at++;
            return closed(sum(), start);
        } else if ((found = match(NUMBER)) != null) {
            return number(found.group(), found.end());
        } else if ((found = match(NABLA)) != null) {
            at = found.end();
            return derivative(found.group(1) == null ? "l" : "ll", signed(), start);
        } else if ((found = match(FRACTION)) != null
                && chemicals.contains(found.group(2))
                && (found.group(1) == null) == (found.group(4) == null)) {
            at = found.end();
            endsPlainly = false;
            return derivative(found.group(3).repeat(found.group(1) == null ? 1 : 2), new Name(found.group(2)), start);
        } else if ((found = match(WORD)) != null) {
            if (found.group().length() > LONGEST_NAME) {
                throw slip("A name may have at most " + LONGEST_NAME + " letters.");
            }
            at = found.end();
            return next() == '(' || next() == '[' ? function(found.group(), start) : name(found.group(), start);
        }
        throw at == text.length() || "*/^)],".indexOf(next()) >= 0
                ? slip("A number or a name is missing here.")
                : unexpected();
    }

    private Expression number(String digits, int end) {
        double value = Double.parseDouble(digits);
        if (Double.isInfinite(value)) {
            throw slip("This number is too large.");
        }
        at = end;
        endsPlainly = true;
        return new Literal(value);
    }

    private Expression name(String name, int start) {
        endsPlainly = false;
        Place place = new Place(typed, start);
        Matcher subscript = SUBSCRIPT.matcher(name);
        String chemical = Names.find(name, chemicals).orElse(null);
        if (chemical != null) {
            return new Name(chemical);
        } else if (subscript.matches() && chemicals.contains(subscript.group(1))) {
            return derivative(subscript.group(2), new Name(subscript.group(1)), start);
        } else if (FUNCTIONS.containsKey(name) || DERIVATIVES.containsKey(name)) {
            throw place.slip(name + " is a function, and needs brackets: " + name + "(" + chemicals.get(0) + ").");
        }
        String product = Names.product(name, chemicals).orElse(null);
        if (product != null) {
            throw place.slip("There is nothing called " + name + ". For a product, write " + product + ".");
        }
        String spelling =
                name.equals("π") ? "pi" : Names.find(name, names.keySet()).orElse(name);
        names.putIfAbsent(spelling, place);
        return new Name(spelling);
    }

    private Expression function(String name, int start) {
        Operation operation = FUNCTIONS.get(name);
        String along = DERIVATIVES.get(name);
        if (operation == null && along == null) {
            List<String> known = Stream.concat(DERIVATIVES.keySet().stream(), FUNCTIONS.keySet().stream())
                    .toList();
            String near = name.length() == 1 ? "" : Names.suggestion(name, known);
            throw new Place(typed, start)
                    .slip("There is no function called " + name + "."
                            + (near.isEmpty() ? " For a product, write " + name + "*(…)." : near)
                            + (near.isEmpty() && name.length() > 2
                                    ? " The functions are " + String.join(", ", known) + "."
                                    : ""));
        }
        int bracket = at++;
        Expression first = sum();
        boolean two = operation != null && operation.operands() == 2;
        if (two != take(",")) {
            throw new Place(typed, start)
                    .slip(name + (two ? " takes two values, with a comma between." : " takes one value."));
        }
        Expression last = closed(two ? sum() : first, bracket);
        return operation != null ? call(operation, first, last) : derivative(String.valueOf(along), first, start);
    }

    private Expression closed(Expression inside, int bracket) {
        if (take(text.charAt(bracket) == '(' ? ")" : "]")) {
            endsPlainly = true;
            return inside;
        }
        throw at == text.length() || next() == ')' || next() == ']'
                ? new Place(typed, bracket).slip("This bracket is never closed.")
                : unexpected();
    }

    private Expression derivative(String letters, Expression of, int start) {
        Expression result = of;
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            result = new Derivative(letter == 'x' ? Along.X : letter == 'y' ? Along.Y : Along.LAPLACIAN, result);
        }
        if (result.reach() > FURTHEST_REACH) {
            throw new Place(typed, start).slip("Derivatives may be nested at most " + FURTHEST_REACH + " deep.");
        }
        return result;
    }

    private Expression call(Operation operation, Expression first, Expression second) {
        if (++operations > MOST_OPERATIONS) {
            throw slip("An equation may have at most " + MOST_OPERATIONS + " operations.");
        }
        return new Call(operation, first, second);
    }

    private Mistake unexpected() {
        char c = next();
        if (c == '(' || c == '[' || match(WORD) != null || match(NUMBER) != null) {
            return slip("An operator is missing here. For a product, write *.");
        }
        return slip(
                switch (c) {
                    case '=' -> "An equation has one =. Give each equation as a text of its own.";
                    case ',' -> "This comma is out of place. A decimal takes a point, as in 0.5.";
                    case '^', '²', '³' -> "A power of a power needs brackets.";
                    case '∇' -> "∇ is only for ∇². Write a gradient with dx(…) and dy(…).";
                    case '|' -> "Write |u| as abs(u).";
                    case '√' -> "Write a root as sqrt(…).";
                    default ->
                        String.format(
                                Locale.ROOT, "This character, U+%04X, has no meaning here.", text.codePointAt(at));
                });
    }

    private Mistake slip(String sentence) {
        return new Place(typed, at).slip(sentence);
    }

    /** Skips spaces, and gives the character there, or a space at the end. */
    private char next() {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at < text.length() ? text.charAt(at) : ' ';
    }

    private boolean take(String symbol) {
        next();
        boolean there = text.startsWith(symbol, at);
        at += there ? symbol.length() : 0;
        return there;
    }

    private @Nullable Matcher match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? matcher : null;
    }
}
