package morphogen.jupyter.internal.shell;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of where each variable's value is. JShell stores a variable in a static field of a class of its own,
 * which we call its holder. It makes a new holder, with an empty field, when the variable is declared again, and also
 * when anything that its initialiser uses is declared again. This class then copies the value into the new holder.
 */
final class Holders {
    private final JShell shell;
    private final Classes classes;
    private final CellLines lines;
    private final Map<String, Variable> current = new HashMap<>();
    private final List<Variable> replaced = new ArrayList<>();

    /** A variable in one class. */
    record Variable(VarSnippet snippet, String holder, Field field) {
        @Nullable
        Object get() {
            try {
                return field.get(null);
            } catch (IllegalAccessException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }

        void set(@Nullable Object value) {
            try {
                field.set(null, value);
            } catch (IllegalAccessException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }

        /** Its name among the {@link Uses}. */
        String code() {
            return Uses.of(holder.replace('.', '/'), field.getName());
        }
    }

    Holders(JShell shell, Classes classes, CellLines lines) {
        this.lines = lines;
        this.shell = shell;
        this.classes = classes;
    }

    /** Called before a snippet runs and after it. A variable keeps its value until a statement gives it another. */
    synchronized void update() {
        shell.snippets()
                .filter(snippet -> snippet.kind() != Snippet.Kind.IMPORT
                        && shell.status(snippet).isDefined())
                .forEach(snippet -> {
                    SnippetWrapper wrapper = shell.sourceCodeAnalysis().wrapper(snippet);
                    if (classes.source(wrapper.fullClassName()) == null) {
                        classes.noteSource(wrapper.fullClassName(), wrapper.wrapped());
                    }
                    lines.note(snippet, wrapper);
                    if (snippet instanceof VarSnippet variable) {
                        follow(variable, wrapper.fullClassName());
                    }
                });
        current.values().removeIf(variable -> !shell.status(variable.snippet).isActive() && replaced.add(variable));
    }

    private void follow(VarSnippet snippet, String holder) {
        Variable before = current.get(snippet.name());
        if (before != null && before.holder.equals(holder)) {
            if (!before.snippet.equals(snippet)) {
                current.put(snippet.name(), new Variable(snippet, holder, before.field));
            }
            return;
        }
        try {
            Field field = classes.loadClass(holder).getDeclaredField(snippet.name());
            field.setAccessible(true);
            Variable now = new Variable(snippet, holder, field);
            current.put(snippet.name(), now);
            // JShell can go back to a class that it has used before.
            replaced.removeIf(old -> old.holder.equals(holder));
            if (before != null) {
                replaced.add(before);
                if (before.field.getGenericType().equals(field.getGenericType())) {
                    now.set(before.get());
                }
            }
        } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException unnamedOrBroken) {
            // Such a variable is left to JShell.
        }
    }

    synchronized List<Variable> current() {
        return List.copyOf(current.values());
    }

    synchronized Optional<Variable> named(String name) {
        return Optional.ofNullable(current.get(name));
    }

    /** Variables that no new cell can name. Code from before may still use them. */
    synchronized List<Variable> replaced() {
        return List.copyOf(replaced);
    }

    synchronized void empty(Variable variable) {
        if (!variable.field.getType().isPrimitive()) {
            variable.set(null);
        }
        replaced.remove(variable);
    }

    /** The variable that holds this very object. */
    @SuppressWarnings("ReferenceEquality")
    Optional<String> nameOf(Object value) {
        return current().stream()
                .filter(variable -> !UnnamedResults.isResult(variable.snippet.name()) && variable.get() == value)
                .map(variable -> variable.snippet.name())
                .sorted()
                .findFirst();
    }
}
