package morphogen.reaction.internal.equations;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Divergence;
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

    /** These look like functions, but have a grammar of their own. */
    private static final List<String> FORMS = List.of("if", "div", "grad");

    /** Stands for a gradient while the inside of a div is read. No user can type this name. */
    private static final Name GRADIENT = new Name("∇");

    private static final int DEEPEST_NESTING = 40;
    static final int MOST_OPERATIONS = 300;
    private static final int LONGEST_NAME = 40;
    static final int FURTHEST_REACH = 4;
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Pattern WORD = Pattern.compile(NAME);
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern SUPERSCRIPT = Pattern.compile("(⁻?)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)");
    private static final Pattern NABLA = Pattern.compile("[Δ∆](?!²)|∇(?:²|\\^2|\\*\\*2)|(∇⁴|∇\\^4|[Δ∆]²)");
    private static final Pattern COMPARISON = Pattern.compile("<=|>=|==|!=|[<>≤≥≠]");
    private static final Pattern SUBSCRIPT = Pattern.compile("(.+)_([xy]{1,4})");
    private static final Pattern FRACTION =
            Pattern.compile("[d∂](²|\\^?2)?(" + NAME + ") */ *[d∂]([xy])(²|\\^?2)?(?![\\p{L}\\d_])");

    private final String typed;
    private final String text;
    private final List<String> chemicals;
    private final List<String> defined;
    private final Map<String, Place> names;
    private int at;
    private int nesting;
    private int operations;
    private boolean insideDiv;

    /** Whether the last factor ended in a number, a bracket or a raised digit, and not in a name or after ^. */
    private boolean endsPlainly;

    /** Where e was raised to a power, and taken for Euler's number. */
    @Nullable
    Place eulersNumber;

    /**
     * @param defined the names of the sub-expressions
     * @param names gains the place where each other name that is not a chemical first stands
     */
    Parser(String typed, int from, List<String> chemicals, List<String> defined, Map<String, Place> names) {
        this.defined = defined;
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
            if (operation.compareTo(Operation.ABS) >= 0 && operation.compareTo(Operation.SIGNUM) < 0) {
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

    private void enter() {
        if (++nesting > DEEPEST_NESTING) {
            throw slip("This is nested more than " + DEEPEST_NESTING + " deep, which is the limit.");
        }
    }

    private Expression signed() {
        enter();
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
            Matcher number = next() == ' ' ? null : match(NUMBER);
            Expression of = signed();
            if (number != null && timesGoesWithoutSaying()) {
                throw new Place(typed, start)
                        .slip(
                                "It is not clear how much this Laplacian takes in. Use brackets, as in ∇²(2u), or write 2∇²u.");
            }
            return derivative(found.group(1) == null ? "l" : "ll", of, start);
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
        String chemical =
                Names.find(name, chemicals).or(() -> Names.find(name, defined)).orElse(null);
        if (chemical != null) {
            return new Name(chemical);
        } else if (subscript.matches() && chemicals.contains(subscript.group(1))) {
            return derivative(subscript.group(2), new Name(subscript.group(1)), start);
        } else if (FUNCTIONS.containsKey(name) || DERIVATIVES.containsKey(name)) {
            throw place.slip(name + " is a function, and needs brackets: " + name + "(" + chemicals.get(0) + ").");
        }

        String spelling =
                name.equals("π") ? "pi" : Names.find(name, names.keySet()).orElse(name);
        names.putIfAbsent(spelling, place);
        return new Name(spelling);
    }

    /** if(condition, value, otherwise), as the sum of two terms of which one is 0. */
    private Expression choice(int start) {
        int bracket = at++;
        Mistake misshapen =
                new Place(typed, start).slip("if takes a comparison and two values, as in if(u > 0.1, u, 0).");
        Expression condition = either().orElseThrow(() -> misshapen);
        if (!take(",")) {
            throw misshapen;
        }
        Expression value = sum();
        if (!take(",")) {
            throw misshapen;
        }
        Expression otherwise = closed(sum(), bracket);
        return call(
                Operation.ADD,
                new Call(Operation.WHEN, condition, value),
                new Call(Operation.UNLESS, condition, otherwise));
    }

    /** Comparisons joined by || and &&, or nothing if a value stands where a comparison should. */
    private Optional<Expression> either() {
        Optional<Expression> either = both();
        while (either.isPresent() && take("||")) {
            Expression first = either.get();
            either = both().map(second -> call(Operation.OR, first, second));
        }
        return either;
    }

    private Optional<Expression> both() {
        Optional<Expression> both = comparison();
        while (both.isPresent() && take("&&")) {
            Expression first = both.get();
            both = comparison().map(second -> call(Operation.AND, first, second));
        }
        return both;
    }

    /** One comparison, a chain such as 0 < x < 5, or a condition in brackets. */
    private Optional<Expression> comparison() {
        if (next() == '(' && bracketHoldsComparison()) {
            int bracket = at++;
            enter();
            Optional<Expression> inside = either().map(condition -> closed(condition, bracket));
            nesting--;
            return inside;
        }
        Expression left = sum();
        Expression chain = null;
        for (Matcher sign = comparisonSign(); sign != null; sign = comparisonSign()) {
            at = sign.end();
            Expression right = sum();
            Expression one = switch (sign.group()) {
                case "<" -> call(Operation.BELOW, left, right);
                case ">" -> call(Operation.BELOW, right, left);
                case "<=", "≤" -> call(Operation.UPTO, left, right);
                case ">=", "≥" -> call(Operation.UPTO, right, left);
                case "==" -> call(Operation.SAME, left, right);
                default -> call(Operation.UNLIKE, left, right);
            };
            chain = chain == null ? one : call(Operation.AND, chain, one);
            left = right;
        }
        return Optional.ofNullable(chain);
    }

    private @Nullable Matcher comparisonSign() {
        next();
        return match(COMPARISON);
    }

    /**
     * Whether the bracket here holds a condition, and not a value. A comparison that is inside an inner if does not
     * count.
     */
    private boolean bracketHoldsComparison() {
        int depth = 0;
        int functionDepth = 0;
        for (int i = at; i < text.length() && (i == at || depth > 0); i++) {
            char c = text.charAt(i);
            if (c == '(' || c == '[') {
                depth++;
                functionDepth = functionDepth == 0
                                && i > at
                                && text.substring(0, i).stripTrailing().endsWith("if")
                        ? depth
                        : functionDepth;
            } else if (c == ')' || c == ']') {
                functionDepth = functionDepth == depth-- ? 0 : functionDepth;
            } else if (functionDepth == 0 && "<>=≤≥≠".indexOf(c) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** div(…) of a sum of gradients with a factor each, as the sum of their divergences. */
    private Expression divergence(int start) {
        int bracket = at++;
        boolean before = insideDiv;
        insideDiv = true;
        Expression inside = closed(sum(), bracket);
        insideDiv = before;
        Mistake misshapen = new Place(typed, start)
                .slip("div takes a gradient with a factor, or a sum of those, as in div(D*grad(u) - u*grad(v)).");
        return distributed(inside, new Literal(1)).orElseThrow(() -> misshapen);
    }

    private Expression gradient(int start) {
        if (!insideDiv) {
            throw new Place(typed, start)
                    .slip("grad only stands inside div, as in div(D*grad(u)). For a slope, write dx(u) or dy(u).");
        }
        int bracket = at++;
        insideDiv = false;
        Expression potential = closed(sum(), bracket);
        insideDiv = true;
        return new Divergence(GRADIENT, potential);
    }

    /** The divergence of a part times a factor, unless the part is not linear in its gradients. */
    private static Optional<Expression> distributed(Expression part, Expression factor) {
        if (part instanceof Divergence gradient && gradient.coefficient().equals(GRADIENT)) {
            return Optional.of(new Divergence(factor, gradient.potential()));
        }
        if (!(part instanceof Call call)) {
            return Optional.empty();
        }
        Operation operation = call.operation();
        boolean inFirst = call.first().has(GRADIENT::equals);
        boolean inSecond = call.second().has(GRADIENT::equals);
        return switch (operation) {
            case NEG -> distributed(call.first(), factor).map(inner -> new Call(operation, inner, inner));
            case ADD, SUB ->
                distributed(call.first(), factor)
                        .flatMap(first ->
                                distributed(call.second(), factor).map(second -> new Call(operation, first, second)));
            case MUL ->
                inFirst == inSecond
                        ? Optional.empty()
                        : distributed(
                                inFirst ? call.first() : call.second(),
                                times(factor, inFirst ? call.second() : call.first()));
            case DIV ->
                inSecond ? Optional.empty() : distributed(call.first(), new Call(operation, factor, call.second()));
            default -> Optional.empty();
        };
    }

    private static Expression times(Expression first, Expression second) {
        return first.equals(new Literal(1)) ? second : new Call(Operation.MUL, first, second);
    }

    private Expression function(String name, int start) {
        if (FORMS.contains(name)) {
            return name.equals("if") ? choice(start) : name.equals("div") ? divergence(start) : gradient(start);
        }
        Operation operation = FUNCTIONS.get(name);
        String along = DERIVATIVES.get(name);
        if (operation == null && along == null) {
            List<String> known = Stream.of(DERIVATIVES.keySet(), FUNCTIONS.keySet(), FORMS)
                    .flatMap(Collection::stream)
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
                    case '∇' -> "∇ is only for ∇². Write ∇·(D∇u) as div(D*grad(u)), and a slope as dx(u) or dy(u).";
                    case '<', '>', '≤', '≥' -> "A comparison only stands inside if, as in if(u > 0.1, u, 0).";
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
