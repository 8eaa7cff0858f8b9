package morphogen.jupyter.internal.sources;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import morphogen.jupyter.internal.shell.Classes;

/** Reads a snippet with the compiler, once, when a recipe first needs it. */
final class Outlines {
    private static final List<String> OPTIONS = List.of("-proc:none", "-XDallowStringFolding=false");
    private static final Pattern CELLS_IMPORT = Pattern.compile("import static REPL\\.[^.;]+\\.([^;]+);");

    private final Classes classes;
    private final Map<String, CompletableFuture<SnippetOutline>> outlines = new ConcurrentHashMap<>();

    /** A thread that the stop button never interrupts, which would close the compiler's jars. */
    private final Executor reader = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(null, work, "morphogen-sources", 64 << 20);
        thread.setDaemon(true);
        return thread;
    });

    Outlines(Classes classes) {
        this.classes = classes;
    }

    /** The outline of the snippet that a class comes from. */
    SnippetOutline of(String className) {
        return outlines.computeIfAbsent(
                        Classes.holder(className),
                        holder -> CompletableFuture.supplyAsync(() -> read(holder), reader)
                                .exceptionally(beyondUs -> new SnippetOutline()))
                .join();
    }

    private SnippetOutline read(String holder) {
        String wrapped = classes.source(holder);
        if (wrapped == null) {
            return new SnippetOutline();
        }
        String source = withoutUnusedImports(wrapped);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
        JavacTask task = (JavacTask) compiler.getTask(
                null,
                new WithCells(classes.libraries(), holder),
                errors,
                OPTIONS,
                null,
                List.of(new InMemory(holder, source)));
        try {
            CompilationUnitTree tree = task.parse().iterator().next();
            task.analyze();
            return errors.getDiagnostics().stream().anyMatch(error -> error.getKind() == Diagnostic.Kind.ERROR)
                    ? new SnippetOutline()
                    : new SnippetOutline(new Unit(source, tree, task), classes.files());
        } catch (IOException e) {
            return new SnippetOutline();
        }
    }

    /** JShell imports every variable and method of the notebook into every snippet, and each would be loaded. */
    private static String withoutUnusedImports(String wrapped) {
        int start = wrapped.indexOf("\nclass $JShell");
        String body = wrapped.substring(start);
        String imports = CELLS_IMPORT
                .matcher(wrapped.substring(0, start))
                .replaceAll(line -> body.contains(line.group(1)) ? Matcher.quoteReplacement(line.group()) : "");
        return imports + body;
    }

    private final class WithCells extends ForwardingJavaFileManager<JavaFileManager> {
        private final String except;

        WithCells(JavaFileManager libraries, String except) {
            super(libraries);
            this.except = except;
        }

        @Override
        public Iterable<JavaFileObject> list(
                Location location, String name, Set<JavaFileObject.Kind> kinds, boolean deep) throws IOException {
            if (location != StandardLocation.CLASS_PATH || !name.equals("REPL")) {
                return super.list(location, name, kinds, deep);
            }
            return classes.files().entrySet().stream()
                    .filter(file -> !Classes.holder(file.getKey()).equals(except))
                    .<JavaFileObject>map(file -> new InMemory(file.getKey(), file.getValue()))
                    .toList();
        }

        @Override
        public String inferBinaryName(Location location, JavaFileObject file) {
            return file instanceof InMemory own ? own.className : super.inferBinaryName(location, file);
        }
    }

    /** A source, given as text, or a class file. */
    private static final class InMemory extends SimpleJavaFileObject {
        private final String className;
        private final Object content;

        InMemory(String className, Object content) {
            super(URI.create("string:///cell"), content instanceof String ? Kind.SOURCE : Kind.CLASS);
            this.className = className;
            this.content = content;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return (String) content;
        }

        @Override
        public InputStream openInputStream() {
            return new ByteArrayInputStream((byte[]) content);
        }
    }
}
