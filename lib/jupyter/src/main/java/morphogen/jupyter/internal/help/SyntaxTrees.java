package morphogen.jupyter.internal.help;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import morphogen.jupyter.internal.shell.CompileError;

/** Source files as the compiler reads them, before it looks up any name. */
final class SyntaxTrees {
    final List<CompilationUnitTree> units = new ArrayList<>();
    final DocTrees trees;
    private final DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();

    SyntaxTrees(List<String> sources) {
        List<JavaFileObject> files = new ArrayList<>();
        for (String source : sources) {
            files.add(new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
                @Override
                public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                    return source;
                }
            });
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager libraries = compiler.getStandardFileManager(null, null, null)) {
            // Otherwise the compiler would open every jar to look for plug-ins, which takes longer than the reading.
            libraries.setLocation(StandardLocation.CLASS_PATH, List.of());
            JavacTask task = (JavacTask) compiler.getTask(null, libraries, errors, List.of("-proc:none"), null, files);
            trees = DocTrees.instance(task);
            task.parse().forEach(units::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Optional<CompileError> firstError() {
        return errors.getDiagnostics().stream()
                .filter(error -> error.getKind() == Diagnostic.Kind.ERROR)
                .findFirst()
                .map(error -> new CompileError(
                        error.getCode().replace("compiler.err.", ""),
                        error.getMessage(Locale.ROOT),
                        (int) error.getPosition(),
                        (int) error.getEndPosition()));
    }
}
