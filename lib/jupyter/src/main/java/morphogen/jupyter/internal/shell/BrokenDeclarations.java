package morphogen.jupyter.internal.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import morphogen.internal.Mistake;

/**
 * The methods and classes that JShell has accepted although they do not compile, because a later cell may declare the
 * name that they lack. JShell gives them bodies that throw an exception without any explanation, and {@link Rewriter}
 * makes those bodies throw {@link #refusal} instead.
 *
 * <p>A check, a sweep or a panel may call such a body on any thread, and only one thread may use JShell. So the
 * explanations are worked out beforehand, between statements.
 */
public final class BrokenDeclarations {
    /** A declaration that cannot run, with a few sentences on each of its errors. */
    public record Broken(String name, List<String> problems) {}

    /** While these stay the same, so does the explanation. */
    private record Version(DeclarationSnippet snippet, String holder, List<String> missing) {}

    private final Map<String, String> refusalsByHolder = new ConcurrentHashMap<>();
    private Map<Version, Broken> current = Map.of();

    BrokenDeclarations() {}

    /** What a body that does not compile throws. The class is the one that holds the body. */
    public static RuntimeException refusal(Class<?> type) {
        String sentences = ((Classes) type.getClassLoader())
                .broken.refusalsByHolder.getOrDefault(
                        Classes.holder(type.getName()),
                        "This calls a method that does not compile. Run the cell that declares it again.");
        Mistake refusal = new Mistake("%s", sentences);
        // The first two frames are this method and JShell's body, whose line is not the line of the error.
        refusal.setStackTrace(Stream.of(refusal.getStackTrace()).skip(2).toArray(StackTraceElement[]::new));
        return refusal;
    }

    void update(JShell shell, Function<Snippet, List<String>> explain) {
        Map<Version, Broken> now = new HashMap<>();
        Map<String, String> refusals = new HashMap<>();
        for (Snippet snippet : shell.snippets().toList()) {
            if (shell.status(snippet) == Snippet.Status.RECOVERABLE_DEFINED
                    && snippet instanceof DeclarationSnippet declaration) {
                Version version = new Version(
                        declaration,
                        shell.sourceCodeAnalysis().wrapper(snippet).fullClassName(),
                        shell.unresolvedDependencies(declaration).toList());
                String name = declaration.name() + (snippet instanceof MethodSnippet ? "()" : "");
                Broken broken =
                        current.containsKey(version) ? current.get(version) : new Broken(name, explain.apply(snippet));
                now.put(version, broken);
                // Overloads of one method share their holder.
                refusals.merge(
                        version.holder,
                        name + " cannot run. " + String.join(" ", broken.problems),
                        (one, other) -> one + " " + other);
            }
        }
        // A lambda keeps the declarations that it was made with, so it may still call a body that has been replaced.
        current.forEach((version, broken) -> refusals.putIfAbsent(
                version.holder,
                "This uses an old version of " + broken.name + ", which did not compile. Run the cell that makes this"
                        + " rule, lambda or panel again, so that it uses the new version."));
        refusalsByHolder.putAll(refusals);
        current = now;
    }

    /** Those of some snippets that cannot run. */
    List<Broken> among(List<Snippet> snippets) {
        List<Broken> found = new ArrayList<>();
        for (Snippet snippet : snippets) {
            current.forEach((version, broken) -> {
                if (version.snippet.equals(snippet)) {
                    found.add(broken);
                }
            });
        }
        return found;
    }
}
