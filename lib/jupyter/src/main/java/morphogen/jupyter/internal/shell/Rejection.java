package morphogen.jupyter.internal.shell;

import java.util.List;

/** A statement that does not compile. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient CellPlace place;
    private final String source;
    private final transient List<CompileError> errors;

    Rejection(CellPlace place, String source, List<CompileError> errors) {
        super("The cell does not compile.");
        this.place = place;
        this.source = source;
        this.errors = errors;
    }

    /** Where the statement starts. The errors count their positions from here. */
    public CellPlace place() {
        return place;
    }

    public String source() {
        return source;
    }

    /** If there are none, the statement is not finished. */
    public List<CompileError> errors() {
        return errors;
    }

    /** Whether the statement is unfinished, or has an error in its syntax. */
    public boolean isUnreadable() {
        return errors.isEmpty() || errors.stream().anyMatch(CompileError::isSyntax);
    }
}
