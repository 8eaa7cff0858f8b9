package morphogen.jupyter.internal.help;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import morphogen.internal.Text;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.Preloaded;
import morphogen.jupyter.internal.shell.Rejection;
import morphogen.jupyter.internal.shell.Shell;

/** Advice on a name that the compiler does not find. */
final class NameAdvice {
    private static final String OTHERWISE = "Check the spelling. If an earlier cell makes this name, it has not been"
            + " run yet: Run > Run All Above Selected Cell.";

    private static final String IF_NOT = "If not, run the cell that makes this name first.";

    private static final Pattern LOCAL =
            Pattern.compile("(?:\\b(?:int|long|double|boolean|var|[A-Z]\\w*+)|[\\w\\[][>\\]])\\s++(\\w++)\\s*+[=:,;)]");

    private NameAdvice() {}

    /** The symbol is as the compiler gives it, such as "variable strat" or "method wavelength(Cells)". */
    static String missing(Shell shell, String symbol, Rejection rejection) {
        String kind = symbol.strip().replaceFirst("\\s.*", "");
        String name = symbol.strip().replaceFirst("^\\w+\\s+", "").replaceFirst("(?s)\\(.*", "");
        String bare = Code.bare(rejection.source());
        String quoted = Pattern.quote(name);
        if (name.matches("\\$\\d+")) {
            return "Only the last few results are kept. Give one that you need a name: var result = ...";
        }
        if (kind.equals("method") && shell.hasFailedToDeclare(name)) {
            return "The cell that declares " + name + "() has failed. Read the error below that cell, mend it, and run"
                    + " that cell again.";
        }
        Optional<String> elsewhere =
                SavedNotebook.cellDeclaring(name, rejection.place().code());
        if (elsewhere.isPresent()) {
            return name + " is made in the cell that starts \"" + elsewhere.get() + "\". That cell has not been run yet"
                    + " in this kernel, or it failed: run it first.";
        } else if (kind.equals("variable") && bare.matches("(?s)\\s*" + quoted + "\\s*=[^=].*")) {
            return "To make a new variable, start with var: var " + name + " = ...";
        } else if (kind.equals("variable")
                && Pattern.compile("[(,]\\s*" + quoted + "\\s*=[^=]")
                        .matcher(bare)
                        .find()) {
            return "Java has no named arguments. Give the values alone, in the order that Shift-Tab shows.";
        }
        return PythonAdvice.ofName(name)
                .or(() -> kind.equals("method") ? asFunction(name) : unimported(name))
                .or(() -> nearest(name, Stream.concat(declaredIn(bare, kind), known(shell, kind)))
                        .map(near -> "Did you mean " + near + "? " + IF_NOT))
                .orElse(OTHERWISE);
    }

    /** A type called as if it were a method, or a static method without its class. */
    private static Optional<String> asFunction(String name) {
        Optional<Class<?>> type = Preloaded.typesNamed(name).stream().findFirst();
        if (type.isPresent()) {
            return Optional.of(Calls.making(type.get()));
        }
        List<String> calls = Stream.concat(Api.types().stream(), Stream.of(Math.class))
                .flatMap(owner -> Api.members(owner).stream())
                .filter(member -> member instanceof Method && member.getName().equals(name))
                .sorted(Comparator.comparing(member -> !Api.isStatic(member)))
                .map(member -> Api.isStatic(member)
                        ? Calls.written((Method) member)
                        : Calls.example(member.getDeclaringClass()) + "." + Calls.call((Method) member))
                .distinct()
                .toList();
        return calls.isEmpty() ? Optional.empty() : Optional.of("Write " + Calls.oneOf(calls) + ".");
    }

    private static Optional<String> unimported(String name) {
        return Stream.of("java.base", "java.desktop")
                .flatMap(module -> ModuleLayer.boot().findModule(module).stream())
                .flatMap(module ->
                        module.getPackages().stream().filter(module::isExported).sorted())
                .filter(home -> home.startsWith("java.") && Character.isUpperCase(name.charAt(0)))
                .flatMap(home -> Preloaded.load(home + "." + name).stream())
                .findFirst()
                .map(type -> "Import it first: import " + type.getName() + ";");
    }

    /** The parameters and local variables of a statement. */
    private static Stream<String> declaredIn(String bare, String kind) {
        return kind.equals("variable") ? LOCAL.matcher(bare).results().map(found -> found.group(1)) : Stream.empty();
    }

    private static Stream<String> known(Shell shell, String kind) {
        Stream<String> own = shell.jshell()
                .snippets()
                .filter(snippet -> shell.jshell().status(snippet).isDefined())
                .filter(snippet -> (snippet.kind() == Snippet.Kind.METHOD) == kind.equals("method"))
                .flatMap(snippet ->
                        snippet instanceof DeclarationSnippet declared ? Stream.of(declared.name()) : Stream.empty());
        Stream<String> members = Preloaded.members()
                .filter(member -> (member instanceof Method) == kind.equals("method") && Api.isOffered(member))
                .map(Member::getName)
                .filter(name -> kind.equals("method") || !TablesawNames.isUndefined(shell, name));
        Stream<String> types = kind.equals("method")
                ? Stream.empty()
                : Stream.concat(
                        Api.types().stream().map(Api::name), Stream.of("Math", "System", "String", "List", "Table"));
        // The compiler takes a misspelt keyword in front of a name for a type.
        Stream<String> keywords =
                kind.equals("class") ? Stream.of("return", "double", "boolean", "int", "var") : Stream.empty();
        return Stream.of(own, members, types, keywords).flatMap(names -> names);
    }

    /** Whether a name is a slip away from that of a variable which holds text. */
    static boolean isNearAText(Shell shell, String name) {
        return nearest(
                        name,
                        shell.jshell()
                                .variables()
                                .filter(variable -> variable.typeName().equals("String"))
                                .map(VarSnippet::name))
                .isPresent();
    }

    /** Whether a method's name is a word, or another form of it: "rotated" for "rotate", or "withSeed" for "seed". */
    static boolean isFormOf(String word, String method) {
        String stem = stem(word);
        return stem.length() > 2 && stem.equals(stem(method));
    }

    private static String stem(String name) {
        return plain(name).replaceFirst("^with", "").replaceFirst("(ed|ing|ion|es|e|s)$", "");
    }

    /** The same name in another case or style, or else a name that differs by a letter or two. */
    static Optional<String> nearest(String name, Stream<String> known) {
        String plain = plain(name);
        return known.filter(other -> !other.equals(name) && isNear(plain, plain(other)))
                .min(Comparator.comparingInt(other -> Text.editDistance(plain, plain(other))));
    }

    private static boolean isNear(String one, String other) {
        int longer = Math.max(one.length(), other.length());
        return Text.editDistance(one, other) <= (longer < 4 ? 0 : one.length() < 8 ? 1 : 2);
    }

    static String plain(String name) {
        return name.replaceFirst("^(get|is)(?=[A-Z_])", "")
                .replaceFirst("^set(?=[A-Z_])", "with")
                .replace("_", "")
                .toLowerCase(Locale.ROOT);
    }
}
