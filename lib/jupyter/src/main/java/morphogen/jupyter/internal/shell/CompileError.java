package morphogen.jupyter.internal.shell;

import java.util.Locale;
import jdk.jshell.Diag;

/**
 * One of the compiler's errors.
 *
 * @param code the compiler's name for its kind, such as "cant.resolve.location"
 * @param start where the marked code starts in the statement
 * @param end where the marked code ends
 */
public record CompileError(String code, String message, int start, int end) {
    /** The statement has so many characters before it in what was compiled. */
    static CompileError of(Diag error, int offset) {
        return new CompileError(
                error.getCode().replace("compiler.err.", ""),
                error.getMessage(Locale.ROOT),
                (int) error.getStartPosition() - offset,
                (int) error.getEndPosition() - offset);
    }

    /** Whether the compiler could not even read the statement, and so has looked up no name. */
    public boolean isSyntax() {
        return code.matches("expected.*|illegal\\.(start|char|esc|unicode|line|text).*|unclosed.*|premature.eof"
                + "|empty.char.lit|malformed.*|.*\\.without\\.(if|try|catch.*)|invalid.meth.decl.*|not.stmt");
    }

    public boolean isUnknownName() {
        return code.startsWith("cant.resolve");
    }

    /** The part of the statement that it marks. */
    public String markedIn(String source) {
        int to = Math.max(0, Math.min(source.length(), end));
        return source.substring(Math.max(0, Math.min(to, start)), to);
    }
}
