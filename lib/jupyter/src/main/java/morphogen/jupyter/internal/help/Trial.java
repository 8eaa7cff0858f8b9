package morphogen.jupyter.internal.help;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import morphogen.jupyter.internal.shell.CompileError;
import morphogen.jupyter.internal.shell.Shell;

/** Tries out a snippet without keeping or running it. Advice uses this to test a repair before it suggests it. */
final class Trial {
    /** What must stand before and after a snippet to make it a statement. */
    private record Form(String before, String after) {}

    /** A snippet is a statement, an expression, or a member of a class. */
    private static final List<Form> FORMS =
            List.of(new Form("", "\n;"), new Form("Object $trial = ", "\n;"), new Form("class $Trial { ", "\n;}"));

    private Trial() {}

    /** Whether its syntax is right. An import counts too. */
    static boolean parses(String snippet) {
        return FORMS.stream().anyMatch(form -> firstError(form, snippet).isEmpty())
                || new SyntaxTrees(List.of(snippet + "\n;")).firstError().isEmpty();
    }

    /** The first error in its syntax, in the form in which the compiler reads furthest. */
    static Optional<CompileError> syntaxError(String snippet) {
        return parses(snippet)
                ? Optional.empty()
                : FORMS.stream()
                        .flatMap(form -> firstError(form, snippet).stream())
                        .max(Comparator.comparingInt(CompileError::start));
    }

    private static Optional<CompileError> firstError(Form form, String snippet) {
        String opening = "class A {{" + form.before;
        return new SyntaxTrees(List.of(opening + snippet + form.after + "}}"))
                .firstError()
                .map(error -> new CompileError(
                        error.code(),
                        error.message(),
                        error.start() - opening.length(),
                        error.end() - opening.length()));
    }

    /** Whether its names and types are right too, with what the notebook has declared. */
    static boolean compiles(Shell shell, String snippet) {
        return FORMS.stream()
                .filter(form -> firstError(form, snippet).isEmpty())
                .findFirst()
                .filter(form -> shell.errorsIn(form.before, snippet, form.after).isEmpty())
                .isPresent();
    }
}
