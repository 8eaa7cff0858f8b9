package morphogen.jupyter;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import morphogen.output.Output;
import morphogen.simulation.Model;
import morphogen.space.Neighbourhood;
import org.jspecify.annotations.Nullable;

/**
 * JShell keeps every value a variable ever had, and every expression's, in classes that are never unloaded. This lets
 * go of the library's large ones, or a cell run fifty times would hold fifty runs.
 */
final class Leftovers {
    private static final long SMALL_HEAP = 128L << 20;

    private final JShell shell;
    private final ClassLoader loader;
    private long heapAfterCollecting = SMALL_HEAP;

    /** Variables by the class that holds them. JShell gives a variable a new class when it is replaced. */
    private final Map<String, VarSnippet> holders = new LinkedHashMap<>();

    Leftovers(JShell shell, ClassLoader loader) {
        this.shell = shell;
        this.loader = loader;
        shell.onSnippetEvent(this::note);
    }

    private synchronized void note(SnippetEvent event) {
        if (event.snippet() instanceof VarSnippet variable && event.status() == Snippet.Status.VALID) {
            holders.put(holder(variable), variable);
        }
    }

    synchronized void release() {
        holders.entrySet().removeIf(entry -> {
            VarSnippet variable = entry.getValue();
            boolean unreachable = variable.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND
                    || !shell.status(variable).isActive()
                    || !holder(variable).equals(entry.getKey());
            if (unreachable) {
                exchange(entry.getKey(), variable.name(), Leftovers::isLarge);
            }
            return unreachable;
        });
        // Java gives memory back only after a full collection, and an idle kernel never has one.
        if (Runtime.getRuntime().totalMemory() > heapAfterCollecting * 5 / 4) {
            System.gc();
            heapAfterCollecting = Math.max(SMALL_HEAP, Runtime.getRuntime().totalMemory());
        }
    }

    /** Empty where JShell does not tell: the kernel then works as IJava does. */
    private static String holder(VarSnippet variable) {
        try {
            Method name = Snippet.class.getDeclaredMethod("classFullName");
            return name.trySetAccessible() ? (String) name.invoke(variable) : "";
        } catch (ReflectiveOperationException e) {
            return "";
        }
    }

    /** The variable that holds this very object. */
    @SuppressWarnings("ReferenceEquality")
    synchronized Optional<String> nameOf(Object value) {
        return holders.entrySet().stream()
                .filter(entry -> entry.getValue().subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
                .filter(entry -> exchange(entry.getKey(), entry.getValue().name(), held -> false) == value)
                .map(entry -> entry.getValue().name())
                .findFirst();
    }

    private static boolean isLarge(Object value) {
        return !(value instanceof Model || value instanceof Neighbourhood)
                && Output.TYPES.stream().anyMatch(type -> type.isInstance(value));
    }

    /** Returns a variable's value, and empties the variable if the test holds for it. */
    private @Nullable Object exchange(String holder, String name, Predicate<Object> drop) {
        try {
            Field field = loader.loadClass(holder).getDeclaredField(name);
            field.setAccessible(true);
            Object value = field.get(null);
            if (value != null && drop.test(value)) {
                field.set(null, null);
            }
            return value;
        } catch (ReflectiveOperationException | LinkageError unknownToUs) {
            return null;
        }
    }
}
