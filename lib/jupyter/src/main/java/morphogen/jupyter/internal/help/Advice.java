package morphogen.jupyter.internal.help;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.CompileError;
import morphogen.jupyter.internal.shell.Rejection;
import morphogen.jupyter.internal.shell.Shell;

/**
 * Advice on an error about names or types. It is worked out from the types in the message, and the methods that they
 * have.
 */
final class Advice {
    private static final Pattern SYMBOL = Pattern.compile("symbol:\\s+(\\w+ ([^\\s(]+).*)");
    private static final Pattern LOCATION = Pattern.compile("location: (?:variable \\S+ of type|\\w+) (\\S.*)");
    private static final Pattern MISMATCH =
            Pattern.compile("([\\w.]+(?:<.*>)?(?:\\[])*) cannot be converted to ([\\w.]+)");
    private static final Pattern CALLED =
            Pattern.compile("(?:method|constructor) (\\w+) in \\w+ ([\\w.]+)|method ([\\w.]+)\\.(\\w+)\\(");
    private static final int LONGEST_QUOTE = 40;
    private static final int MOST_LISTED = 30;

    private final Shell shell;
    private final Rejection rejection;
    private final CompileError error;
    private final String message;

    /** The code that the error marks, and what follows it. */
    private final String marked;

    private final String after;

    private Advice(Shell shell, Rejection rejection, CompileError error) {
        this.shell = shell;
        this.rejection = rejection;
        this.error = error;
        message = error.message();
        String source = rejection.source();
        marked = error.markedIn(source);
        after = source.substring(Math.max(0, Math.min(source.length(), error.end())))
                .stripLeading();
    }

    static Optional<String> on(Shell shell, Rejection rejection, CompileError error) {
        return new Advice(shell, rejection, error).on(error.code());
    }

    private Optional<String> on(String code) {
        if (code.startsWith("cant.resolve")) {
            return unknownName();
        } else if (code.startsWith("cant.apply") || code.equals("prob.found.req")) {
            return marked.startsWith("new ") && code.startsWith("cant")
                    ? making()
                    : arguments().or(this::mismatch).or(this::signatures);
        }
        return switch (code) {
            case "cant.ref.non.effectively.final.var" -> Optional.of(changing());
            case "operator.cant.be.applied.1" -> operator();
            case "report.access", "abstract.cant.be.instantiated", "not.def.public.cant.access" ->
                marked.startsWith("new ") ? making() : withoutBrackets();
            case "doesnt.exist" ->
                marked.startsWith("java")
                        ? Optional.empty()
                        : Optional.of(NameAdvice.missing(
                                shell, "variable " + marked.replaceFirst("(?s)\\..*", ""), rejection));
            case "non-static.cant.be.ref" ->
                Api.type(marked.replaceFirst("\\.\\w+$", ""))
                        .map(type -> "That needs a value before the dot, not the type " + Api.name(type)
                                + ". Make one first. " + Calls.making(type));
            case "cant.infer.local.var.type" ->
                Optional.of(
                        message.contains("target-type") && !message.contains("array")
                                ? "A lambda needs its type in place of var, as in Model<Cells> rule = cells -> ..."
                                : "Write the type in place of var.");
            case "limit.code", "limit.string", "limit.pool", "limit.string.overflow" ->
                Optional.of("Java cannot compile so much in one piece. Put the data in a file and read that, as with"
                        + " Field.read or Tables.read.");
            case "invalid.canonical.constructor.in.record" ->
                Optional.of("In a notebook every record is public, so write public before its constructor too.")
                        .filter(advice -> message.contains("access"));
            default -> Optional.empty();
        };
    }

    private Optional<String> arguments() {
        return ArgumentAdvice.at(shell, rejection.source(), error)
                .flatMap(call -> call.decimalComma().or(call::wrongOrder));
    }

    /** An unknown name may be text without its quotes. A name that some cell makes was surely meant as a name. */
    private Optional<String> missingQuotes() {
        List<String> unknown = TablesawNames.corrected(shell, rejection).stream()
                .filter(CompileError::isUnknownName)
                .map(other -> other.markedIn(rejection.source()))
                .toList();
        return ArgumentAdvice.at(shell, rejection.source(), error)
                .filter(call -> SavedNotebook.cellDeclaring(
                                marked, rejection.place().code())
                        .isEmpty())
                .filter(call -> !NameAdvice.isNearAText(shell, marked))
                .flatMap(call -> call.missingQuotes(unknown::contains)
                        .or(() -> call.missingQuotes(
                                name -> unknown.contains(name) || TablesawNames.isUndefined(shell, name))));
    }

    /** Notation from mathematics that means something else in Java. */
    private Optional<String> operator() {
        if (message.contains("'^'") && message.contains("double") && !message.contains("boolean")) {
            return Optional.of("In Java, ^ is not a power. Write x * x, or Math.pow(x, y).");
        }
        return Optional.of("Java compares two numbers at a time. Write a < x && x < b.")
                .filter(advice -> message.matches("(?s).*'[<>]=?'\\s+first type:\\s+boolean.*")
                        && Pattern.compile("[<>]").matcher(marked).results().count() > 1);
    }

    private String changing() {
        return after.matches("(?s)(\\+\\+|--|[-+*/%&|^]?=[^=]).*")
                ? "A lambda cannot change " + marked + ". Return the value, or add it up in a loop outside the lambda."
                : "A lambda can use only local variables that never change. Copy it first, with var " + marked
                        + "Now = " + marked + "; and use " + marked + "Now in the lambda.";
    }

    private Optional<String> making() {
        return Api.type(marked.replaceFirst("(?s)new\\s+([\\w.]+).*", "$1"))
                .filter(Api::isLibrary)
                .map(type -> Api.name(type) + " is not made with new. " + Calls.making(type))
                .filter(advice -> !advice.contains("Write new"));
    }

    /** A private field, of the same name as the method that gives it. */
    private Optional<String> withoutBrackets() {
        String name = marked.substring(Code.nameStart(marked, marked.length()));
        return Api.type(message.replaceFirst("(?s).* in ", "")).map(type -> member(type.getName(), type, name, false));
    }

    private Optional<String> unknownName() {
        Matcher symbol = SYMBOL.matcher(message);
        if (!symbol.find()) {
            return Optional.empty();
        }
        String name = symbol.group(2);
        if (marked.equals(name) || !marked.endsWith(name)) {
            return missingQuotes().or(() -> Optional.of(NameAdvice.missing(shell, symbol.group(1), rejection)));
        }
        Matcher location = LOCATION.matcher(message);
        String type = location.find() ? location.group(1) : "";
        if (type.endsWith("[]")) {
            return Optional.of("An array has only its length, without brackets: " + receiver("array") + ".length."
                    + " Arrays.stream(" + receiver("array") + ") can do more.");
        }
        boolean called = symbol.group(1).startsWith("method");
        return Api.type(type).map(owner -> member(type, owner, name, called));
    }

    /** What stands before the last dot of the marked code, if that is short enough to repeat. */
    private String receiver(String otherwise) {
        return quote(marked.substring(0, Math.max(0, marked.lastIndexOf('.'))), otherwise);
    }

    private static String quote(String code, String otherwise) {
        return code.isBlank() || code.length() > LONGEST_QUOTE || code.contains("\n") ? otherwise : code;
    }

    private String member(String type, Class<?> owner, String name, boolean called) {
        String receiver = receiver(Calls.example(owner));
        boolean onType = receiver.equals(Api.name(owner));
        List<Member> members = Api.members(owner).stream()
                .filter(member -> Api.isStatic(member) == onType)
                .toList();
        String lacks = Api.name(owner) + " has no " + name + (called ? "()" : "") + ". ";
        List<String> ways = new ArrayList<>(same(members, name, receiver));
        if (ways.isEmpty() && !onType) {
            ways.addAll(throughOthers(type, owner, name, receiver));
        }
        if (!ways.isEmpty()) {
            return lacks + "Write " + Calls.oneOf(ways) + ".";
        }
        return lacks
                + NameAdvice.nearest(name, members.stream().map(Member::getName))
                        .map(near ->
                                "Did you mean " + same(members, near, receiver).get(0) + "?")
                        .or(() -> onType ? Optional.empty() : onWhatIsMadeFrom(owner, name))
                        .orElseGet(() -> list(members));
    }

    /** The method may belong to something that is made from the receiver, as a model is from its neighbourhoods. */
    private static Optional<String> onWhatIsMadeFrom(Class<?> part, String name) {
        for (Method maker : Calls.functions()
                .filter(function -> function.getReturnType() == function.getDeclaringClass())
                .filter(function -> Stream.of(function.getParameterTypes()).anyMatch(part::equals))
                .toList()) {
            Optional<Method> found = Calls.methods(maker.getReturnType())
                    .filter(method -> !Api.isStatic(method) && NameAdvice.isFormOf(name, method.getName()))
                    .findFirst();
            if (found.isPresent()) {
                return Optional.of(Api.name(maker.getReturnType()) + "."
                        + found.get().getName() + " may be what you want. Write " + Calls.written(maker) + "."
                        + Calls.call(found.get()) + ".");
            }
        }
        return Optional.empty();
    }

    /** The members with this name, in whatever case or style. */
    private static List<String> same(List<Member> members, String name, String receiver) {
        return members.stream()
                .filter(member -> NameAdvice.plain(member.getName()).equals(NameAdvice.plain(name)))
                .map(member ->
                        receiver + "." + (member instanceof Method method ? Calls.call(method) : member.getName()))
                .distinct()
                .toList();
    }

    /** A part of the receiver may have the method, or a function may take the receiver or a part of it. */
    private static List<String> throughOthers(String type, Class<?> owner, String name, String receiver) {
        List<Calls.Step> steps = new ArrayList<>(List.of(new Calls.Step("", owner)));
        steps.addAll(Calls.from(type));
        for (Calls.Step step : steps) {
            List<Member> members = Api.members(step.gives()).stream()
                    .filter(member -> !Api.isStatic(member))
                    .toList();
            List<String> ways = new ArrayList<>(same(members, name, receiver + step.call()));
            Calls.functions()
                    .filter(function -> NameAdvice.plain(function.getName()).equals(NameAdvice.plain(name)))
                    .filter(function -> function.getParameterCount() > 0
                            && Calls.fits(step.gives(), function.getParameterTypes()[0]))
                    .forEach(function -> ways.add(Calls.name(function) + "(" + receiver + step.call()
                            + (function.getParameterCount() > 1 ? ", ...)" : ")")));
            if (!ways.isEmpty()) {
                return ways.stream().distinct().toList();
            }
        }
        return List.of();
    }

    private static String list(List<Member> members) {
        List<String> names = members.stream()
                .map(Member::getName)
                .filter(name -> !name.matches("equals|hashCode|toString"))
                .distinct()
                .toList();
        return names.isEmpty() || names.size() > MOST_LISTED
                ? "Press Tab after the dot to see what it has."
                : "It has " + String.join(", ", names) + ".";
    }

    private Optional<String> mismatch() {
        if (message.contains("lossy conversion from double")) {
            return Optional.of(
                    "A whole number is needed here. Write it without a point, or round: (int) Math.round(x).");
        } else if (message.contains("bad return type in lambda")
                && message.contains("int cannot be converted to boolean")) {
            return Optional.of("This lambda must give true or false, as a comparison such as n > 0 does.");
        }
        if (message.contains("cannot be converted to boolean") && marked.matches("(?s)\\w+\\s*=[^=].*")) {
            return Optional.of("One = gives a variable a value. To compare two values, write ==.");
        }
        // With several methods to choose from, the compiler marks their name and not the argument.
        boolean exact = message.startsWith("incompatible types");
        return MISMATCH.matcher(message)
                .results()
                .flatMap(pair -> conversion(pair.group(1), pair.group(2), exact).stream())
                .findFirst();
    }

    private Optional<String> conversion(String from, String to, boolean exact) {
        Class<?> given = Api.type(from).orElse(null);
        Class<?> wanted = Api.type(to).orElse(null);
        if (given == null || wanted == null || !(Api.isLibrary(wanted) || Api.isLibrary(given))) {
            return Optional.empty();
        }
        String stand = given.isPrimitive() ? "3" : Calls.example(given);
        String value = exact ? quote(marked, stand) : stand;
        List<String> ways = Calls.from(from).stream()
                .filter(step -> Calls.fits(step.gives(), wanted))
                .map(step -> value + step.call())
                .collect(Collectors.toCollection(ArrayList::new));
        if (Api.isLibrary(wanted) || !wanted.getName().startsWith("java.")) {
            Calls.functions()
                    .filter(function -> function.getParameterCount() == 1
                            && !wanted.isPrimitive()
                            && wanted.isAssignableFrom(function.getReturnType())
                            && Calls.fits(given, function.getParameterTypes()[0]))
                    .forEach(function -> ways.add(Calls.name(function) + "(" + value + ")"));
        }
        String needs = "This needs " + article(wanted) + ", not " + article(given) + ". ";
        return Optional.of(
                        ways.isEmpty()
                                ? Calls.making(wanted)
                                : "Write "
                                        + Calls.oneOf(ways.stream().distinct().toList()) + ".")
                .filter(way -> !way.startsWith("Write new"))
                .map(way -> needs + way);
    }

    private static String article(Class<?> type) {
        String name = type.isPrimitive() && type != boolean.class ? "number" : Api.name(type);
        return (name.endsWith("s") ? "" : name.matches("[AEIOU].*") ? "an " : "a ") + name;
    }

    private Optional<String> signatures() {
        Matcher called = CALLED.matcher(message);
        if (!called.find()) {
            return Optional.empty();
        }
        String name = called.group(called.group(1) == null ? 4 : 1);
        return Api.type(called.group(called.group(1) == null ? 3 : 2))
                .map(owner -> Docs.of(owner, name).stream()
                        .map(entry -> entry.signature().replaceFirst("^.*? (?=[\\w.]+\\()", ""))
                        .toList())
                .filter(all -> !all.isEmpty())
                .map(all -> "Write " + Calls.oneOf(all) + ".");
    }
}
