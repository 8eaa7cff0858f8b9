package morphogen.jupyter.internal.shell;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;

/**
 * Maps snippets, and the line numbers in their stack traces, to places in the cells. JShell's own line numbers are wrong
 * for statements, so each line of a snippet is looked up in the source that JShell has wrapped around it.
 */
final class CellLines {
    private final Map<Snippet, CellPlace> starts = new HashMap<>();
    private final Map<String, TreeMap<Integer, CellPlace>> byHolder = new HashMap<>();
    private final Set<String> noted = new HashSet<>();
    private CellPlace current = new CellPlace(0, "", 0);

    /** Sets the place of the statement that is about to be compiled. Each new snippet is given this place. */
    synchronized void moveTo(CellPlace place) {
        current = place;
    }

    synchronized CellPlace start(Snippet snippet) {
        return starts.computeIfAbsent(snippet, fresh -> current);
    }

    synchronized void note(Snippet snippet, SnippetWrapper wrapper) {
        if (!noted.add(wrapper.fullClassName() + " " + snippet.id())) {
            return;
        }
        TreeMap<Integer, CellPlace> lines =
                byHolder.computeIfAbsent(wrapper.fullClassName(), holder -> new TreeMap<>());
        // JShell keeps a snippet's lines as they are, but for the start of a declaration.
        List<String> wrapped = texts(wrapper.wrapped());
        CellPlace place = start(snippet);
        int next = wrapped.indexOf("class " + wrapper.fullClassName().replace("REPL.", "") + " {") + 1;
        for (String text : texts(snippet.source())) {
            for (int line = next; line < wrapped.size() && !text.isEmpty(); line++) {
                String there = wrapped.get(line);
                if (!there.isEmpty() && (there.contains(text) || text.endsWith(there))) {
                    next = line + 1;
                    lines.put(next, place);
                    break;
                }
            }
            place = place.nextLine();
        }
    }

    private static List<String> texts(String code) {
        return Stream.of(Code.bare(code).split("\n", -1))
                .map(line -> line.replace(';', ' ').strip())
                .toList();
    }

    synchronized Optional<CellPlace> of(StackTraceElement frame) {
        TreeMap<Integer, CellPlace> lines = byHolder.get(Classes.holder(frame.getClassName()));
        if (lines == null || frame.getLineNumber() <= 0) {
            return Optional.empty();
        }
        return Optional.ofNullable(lines.floorEntry(frame.getLineNumber()))
                .or(() -> Optional.ofNullable(lines.firstEntry()))
                .map(Map.Entry::getValue);
    }
}
