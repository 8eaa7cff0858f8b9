package morphogen.jupyter.internal.shell;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jshell.JShell;

/**
 * The values of expressions that no variable holds. JShell keeps each in a variable of its own: $1, $2 and so on.
 *
 * <p>To find the type of such a variable, JShell compiles the expression two extra times, which takes half of a short
 * cell's time. Students seldom use these variables. So we run a cell's last expression as {@code Object $value1 =
 * (expression);}, which needs no type. Only if a later cell mentions $1 do we work out the type, declare $1, and copy
 * the value into it.
 */
final class UnnamedResults {
    private static final String UNTYPED = "$value";
    private static final Pattern NAME = Pattern.compile("\\$\\d+");

    /** How a statement starts for which JShell makes no variable: a keyword, a declaration, an assignment or printing. */
    private static final Pattern NO_RESULT = Pattern.compile(String.join(
            "|",
            "(import|for|if|while|do|return|throw|assert)\\b",
            "[a-zA-Z][\\w.<>\\[\\],? ]*\\s[a-zA-Z]\\w*\\s*(=[^=]|$)",
            "[a-zA-Z_$][\\w$]*\\s*(=[^=]|$)",
            "System\\.(out|err)\\.print|printf"));

    /** The results that are still kept as Objects, by the name that a cell would use, such as "$3". */
    private final Map<String, Expression> untyped = new HashMap<>();

    private final Set<String> mentioned = new HashSet<>();
    private int results;

    /** Counts the $value variables. It runs ahead of the results, because a call of a void method gives none. */
    private int attempts;

    /** An expression, and the $value variable that holds its result. */
    private record Expression(String code, String variable) {}

    static boolean isResult(String variable) {
        return variable.startsWith(UNTYPED) || NAME.matcher(variable).matches();
    }

    /** JShell asks here too when it makes such a variable itself, so that all results share one numbering. */
    String nextName() {
        return "$" + ++results;
    }

    /** The statement as the declaration of a $value variable, if it looks like an expression without a semicolon. */
    Optional<String> asDeclaration(String statement) {
        String bare = Code.bare(statement).stripTrailing();
        if (bare.endsWith(";")
                || bare.endsWith("}")
                || NO_RESULT.matcher(bare.strip()).lookingAt()) {
            return Optional.empty();
        }
        return Optional.of("Object " + UNTYPED + ++attempts + " = (" + statement.substring(0, bare.length()) + ");");
    }

    /** Gives the next number to the statement whose declaration, from {@link #asDeclaration}, has just compiled. */
    void declared(String statement) {
        untyped.put(nextName(), new Expression(statement.stripTrailing(), UNTYPED + attempts));
    }

    /** Whether a variable holds a result that no cell has mentioned, so that it may be dropped to save memory. */
    boolean isForgettable(String variable) {
        return isResult(variable) && !mentioned.contains(variable);
    }

    /** Before a cell runs: declares each result that it mentions, with the right type. */
    void prepare(String cell, JShell shell, Holders holders) {
        NAME.matcher(cell).results().forEach(found -> {
            mentioned.add(found.group());
            Expression expression = untyped.remove(found.group());
            if (expression != null) {
                holders.named(expression.variable)
                        .ifPresent(kept -> declare(found.group(), expression, kept, shell, holders));
            }
        });
    }

    private static void declare(
            String name, Expression expression, Holders.Variable kept, JShell shell, Holders holders) {
        String type = shell.sourceCodeAnalysis().analyzeType(expression.code, expression.code.length());
        shell.eval((type == null ? "Object" : type) + " " + name + ";");
        holders.update();
        holders.named(name).ifPresent(variable -> {
            try {
                variable.set(kept.get());
            } catch (IllegalArgumentException typeHasChangedSince) {
                shell.drop(variable.snippet());
            }
        });
    }
}
