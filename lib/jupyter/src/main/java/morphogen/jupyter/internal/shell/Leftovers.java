package morphogen.jupyter.internal.shell;

import java.lang.reflect.Array;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import morphogen.simulation.Run;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;

/**
 * JShell keeps every value that a variable ever had, and every expression's, in classes that are never unloaded. This
 * lets go of those that no code can reach any more, or a cell run fifty times would hold fifty runs.
 */
final class Leftovers {
    /** Of the unnamed results, $1, $2 and so on, the newest stay. Each one makes every later cell compile slower. */
    private static final int MOST_RESULTS = 10;

    private static final long RESULTS_BYTES = 32L << 20;
    private static final long SMALL_HEAP = 128L << 20;

    private final JShell shell;
    private final Classes classes;
    private final Holders holders;
    private final UnnamedResults unnamed;

    /** No collection makes the heap smaller than the kernel starts with. */
    private long heapAfterCollecting = Math.max(SMALL_HEAP, Runtime.getRuntime().totalMemory());

    Leftovers(JShell shell, Classes classes, Holders holders, UnnamedResults unnamed) {
        this.unnamed = unnamed;
        this.shell = shell;
        this.classes = classes;
        this.holders = holders;
    }

    /**
     * Call it only between cells. A running statement has no {@link Anchor}, so the variables that it uses would look
     * unused.
     */
    void release() {
        if (Stop.anyOverdue()) {
            return;
        }
        dropOldResults();
        emptyUnreachable();
        // Java gives memory back only after a full collection, and an idle kernel never has one.
        if (Runtime.getRuntime().totalMemory() > heapAfterCollecting * 5 / 4) {
            System.gc();
            // The collection has taken the anchors of old lambdas, and so freed what only they could use.
            if (emptyUnreachable()) {
                System.gc();
            }
            heapAfterCollecting = Math.max(SMALL_HEAP, Runtime.getRuntime().totalMemory());
        }
    }

    /** Dropped and not just emptied, so that naming one is an error and never gives null. */
    private void dropOldResults() {
        List<Holders.Variable> newestFirst = holders.current().stream()
                .filter(result -> unnamed.isForgettable(result.snippet().name()))
                .sorted(Comparator.comparingInt(
                        result -> -Integer.parseInt(result.snippet().id())))
                .toList();
        long bytes = 0;
        for (int i = 1; i < newestFirst.size(); i++) {
            long own = bytes(newestFirst.get(i).get());
            if (i >= MOST_RESULTS || bytes + own > RESULTS_BYTES) {
                shell.drop(newestFirst.get(i).snippet());
            } else {
                bytes += own;
            }
        }
        holders.update();
    }

    /** About how much memory a value takes. For a kind of value that is not known here, the guess is high on purpose. */
    private static long bytes(@Nullable Object value) {
        if (value instanceof State state) {
            return Raw.memory(state);
        } else if (value instanceof Run<?> run) {
            return run.frames().values().stream().mapToLong(Raw::memory).sum();
        } else if (value instanceof String text) {
            return 2L * text.length();
        } else if (value == null || value instanceof Number || value instanceof Boolean || value instanceof Character) {
            return 0;
        }
        Class<?> element = value.getClass().getComponentType();
        return element != null && element.isPrimitive() ? 8L * Array.getLength(value) : RESULTS_BYTES / 4;
    }

    private boolean emptyUnreachable() {
        List<Holders.Variable> replaced = holders.replaced();
        if (replaced.isEmpty()) {
            return false;
        }
        Stream<String> declarations = shell.snippets()
                .filter(snippet -> snippet.kind() == Snippet.Kind.METHOD || snippet.kind() == Snippet.Kind.TYPE_DECL)
                .filter(snippet -> shell.status(snippet).isDefined())
                .map(snippet -> shell.sourceCodeAnalysis().wrapper(snippet).fullClassName())
                .map(holder -> holder.replace('.', '/'));
        Set<String> reached = classes.uses.reachedFrom(
                Stream.concat(declarations, Anchor.held(classes)).toList());
        List<Holders.Variable> unreachable = replaced.stream()
                .filter(variable -> !reached.contains(variable.code()))
                .toList();
        unreachable.forEach(holders::empty);
        return !unreachable.isEmpty();
    }
}
