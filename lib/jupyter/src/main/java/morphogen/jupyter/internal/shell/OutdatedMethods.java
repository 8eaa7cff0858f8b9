package morphogen.jupyter.internal.shell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import morphogen.internal.Mistake;
import morphogen.internal.Text;

/**
 * When a cell fails before it has declared the new version of a method, JShell keeps the old version. A check would
 * then pass code that is no longer on the page. So the old version is replaced by a stub, which says that its cell has
 * failed.
 */
final class OutdatedMethods {
    private static final String TYPE = "(?!(?:return|new|else|throw|assert|case|yield|record)\\b)"
            + "(?:[A-Za-z_][\\w.]*+(?:<[^(){};=]*>)?(?:\\[])*+|<[^(){};=]*>)";

    /** The start of a method, also of one with a slip in it. Its name is group 2, and the types before that group 1. */
    private static final Pattern HEADER =
            Pattern.compile("(?m)(?:^|(?<=[;}]))[ \\t]*+((?:" + TYPE + "\\s+){0,6})(\\w++)[ \\t]*+\\(");

    private static final Pattern TYPED_REST = Pattern.compile("[^;{}]*?(\\{|\\breturn\\b)");
    private static final Pattern UNTYPED_REST = Pattern.compile("[^();{}]*+\\)\\s*+\\{");

    private record Stub(Snippet stub, MethodSnippet original, CellPlace originalPlace) {}

    private final JShell shell;
    private final CellLines lines;
    private final BiFunction<CellPlace, String, List<SnippetEvent>> submit;
    private final List<Stub> stubs = new ArrayList<>();
    private final Set<String> failed = new HashSet<>();

    OutdatedMethods(JShell shell, CellLines lines, BiFunction<CellPlace, String, List<SnippetEvent>> submit) {
        this.shell = shell;
        this.lines = lines;
        this.submit = submit;
    }

    static boolean startsWithMethod(String statement) {
        String bare = Code.bare(statement).stripLeading();
        Matcher header = HEADER.matcher(bare);
        return header.lookingAt() && isMethod(header, bare);
    }

    private static boolean isMethod(Matcher header, String bare) {
        return !header.group(2).matches("if|for|while|switch|catch|try|synchronized")
                && (header.group(1).isEmpty() ? UNTYPED_REST : TYPED_REST)
                        .matcher(bare)
                        .region(header.end(), bare.length())
                        .lookingAt();
    }

    /** Whether the last cell that tried to declare a method of this name failed. */
    boolean hasFailed(String name) {
        return failed.contains(name);
    }

    /** Replaces the methods that the cell would have declared from this place on. {@code how} follows "cell [7]". */
    void cellFailed(CellPlace place, String how) {
        String bare = Code.bare(place.code().substring(place.offset()));
        for (Matcher header = HEADER.matcher(bare); header.find(); ) {
            // After a missing brace, only the margin shows that a method is not inside another one or inside a class.
            boolean atMargin = !Character.isWhitespace(bare.charAt(header.start()));
            if (isMethod(header, bare)
                    && (atMargin
                            || Code.openBrackets(bare.substring(0, header.start()))
                                    .isEmpty())) {
                String name = header.group(2);
                String parameters = bare.substring(header.end()).split("[)\\n]", 2)[0];
                failed.add(name);
                shell.methods()
                        .filter(method -> method.name().equals(name) && !isOtherOverload(method, parameters))
                        .filter(method -> !place.code().contains(method.source().strip()))
                        .toList()
                        .forEach(method -> replace(method, place.plus(header.start(2)), how));
            }
        }
    }

    /** Whether well-formed parameters differ from the method's in number. */
    private static boolean isOtherOverload(MethodSnippet method, String parameters) {
        List<String> typed = split(parameters);
        return typed.stream().allMatch(parameter -> parameter.strip().matches("[\\w.\\[\\]]+(\\s+[\\w.\\[\\]]+)+"))
                && typed.size() != split(method.parameterTypes()).size();
    }

    private static List<String> split(String parameters) {
        return parameters.isBlank()
                ? List.of()
                : List.of(parameters.replaceAll("<[^()]*?>+", "").split(",", -1));
    }

    private void replace(MethodSnippet method, CellPlace place, String how) {
        int body = Code.bare(method.source()).indexOf('{');
        if (body < 0) {
            return;
        }
        Stub earlier = stubs.stream()
                .filter(stub -> stub.stub.equals(method))
                .findFirst()
                .orElse(new Stub(method, method, lines.start(method)));
        String sentence = method.name() + "() cannot run, because its cell"
                + (place.cell() == 0 ? " " : ", number [" + place.cell() + "], ") + how
                + ". Read the error below that cell, mend it, and run that cell again.";
        String stub = method.source().substring(0, body) + "{ throw new " + Mistake.class.getName() + "(\"%s\", "
                + Text.literal(sentence) + "); }";
        submit.apply(place, stub)
                .forEach(event -> stubs.add(new Stub(event.snippet(), earlier.original, earlier.originalPlace)));
    }

    /** A method of this name compiles again. A stub that it has not replaced stood for another overload, which returns. */
    void declared(String name) {
        failed.remove(name);
        for (Stub stub : List.copyOf(stubs)) {
            if (stub.original.name().equals(name)) {
                stubs.remove(stub);
                if (shell.status(stub.stub).isActive()) {
                    var unused = submit.apply(stub.originalPlace, stub.original.source());
                }
            }
        }
    }
}
