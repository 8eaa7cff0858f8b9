package morphogen.jupyter.internal.sources;

import morphogen.internal.SourceRequest;
import morphogen.jupyter.internal.shell.Classes;
import morphogen.simulation.Model;
import morphogen.space.Recipe;
import org.jspecify.annotations.Nullable;

/** The recipes of the lambdas and objects that one shell's cells have made. Any thread may ask. */
public final class Sources {
    private final Classes classes;
    private final Outlines outlines;

    public Sources(Classes classes) {
        this.classes = classes;
        outlines = new Outlines(classes);
    }

    /** Its source with all that it uses, as that is now, or else why there is none. Null if no cell made it. */
    public @Nullable Recipe recipe(Object asked) {
        Object value = asked instanceof SourceRequest request ? request.code() : asked;
        Draft.Purpose purpose = asked instanceof SourceRequest request
                ? (request.withValues() ? Draft.Purpose.APART_FROM_FILES : Draft.Purpose.CODE_ONLY)
                : Draft.Purpose.RECIPE;
        if (!classes.equals(value.getClass().getClassLoader())
                || !Classes.isCells(value.getClass().getName())) {
            return null;
        }
        try {
            return Draft.recipe(classes, outlines, value, purpose);
        } catch (Unrepeatable why) {
            return Recipe.unknown(
                    (value instanceof Model ? "your own rule" : "your lambda") + ", which " + why.getMessage());
        }
    }
}
