package morphogen.jupyter.internal.help;

import java.util.Map;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.Shell;

/** Tells a console whether Enter should run the code or start a new line. */
public final class Readiness {
    private Readiness() {}

    /** The content of an is_complete_reply. */
    public static Map<String, Object> of(Shell shell, String code) {
        SourceCodeAnalysis analysis = shell.jshell().sourceCodeAnalysis();
        for (CompletionInfo next = analysis.analyzeCompletion(code);
                next.completeness() != Completeness.EMPTY;
                next = analysis.analyzeCompletion(next.remaining())) {
            if (!next.completeness().isComplete()) {
                return Map.of(
                        "status",
                        "incomplete",
                        "indent",
                        "    ".repeat(Code.openBrackets(Code.bare(code)).size()));
            } else if (next.completeness() == Completeness.UNKNOWN || !Trial.parses(next.source())) {
                return Map.of("status", "invalid");
            }
        }
        return Map.of("status", "complete");
    }
}
