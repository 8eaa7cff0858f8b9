package morphogen.jupyter.internal.shell;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import morphogen.internal.Mistake;
import org.jspecify.annotations.Nullable;

/** A JShell that runs whole cells. One thread at a time may use it, and any other may {@link #stop} it. */
public final class Shell {
    private static final Set<Snippet.SubKind> SHOWN = Set.of(
            Snippet.SubKind.VAR_VALUE_SUBKIND,
            Snippet.SubKind.OTHER_EXPRESSION_SUBKIND,
            Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND);

    /** A statement that never compiles. Code that ends with it is checked, but neither loaded nor run. */
    private static final String NEVER_COMPILES = "$neverDeclared();";

    private final Classes classes = new Classes();
    private final CellThread runner = new CellThread(classes);
    private final Engine engine = new Engine(classes, runner, this::follow);
    private final UnnamedResults unnamed = new UnnamedResults();
    private final JShell shell;
    private final Holders holders;
    private final Leftovers leftovers;
    private final CellLines lines = new CellLines();
    private final OutdatedMethods outdated;
    private final List<Snippet> declaredByCell = new ArrayList<>();
    private Function<Rejection, List<String>> explainer =
            rejection -> rejection.errors().stream().map(CompileError::message).toList();

    public Shell(List<String> compilerOptions) {
        List<String> options = new ArrayList<>(compilerOptions);
        // Recipes read the names of the values that a lambda captures.
        options.add("-g");
        shell = JShell.builder()
                .executionEngine(engine, Map.of())
                .fileManager(classes::shareLibraries)
                .tempVariableNameGenerator(unnamed::nextName)
                .compilerOptions(options.toArray(String[]::new))
                .build();
        holders = new Holders(shell, classes, lines);
        leftovers = new Leftovers(shell, classes, holders, unnamed);
        outdated = new OutdatedMethods(shell, lines, this::submit);
    }

    /** Sets how the errors are worded that a method gives when it is called although it does not compile. */
    public void explainWith(Function<Rejection, List<String>> sentencesOnEachError) {
        explainer = sentencesOnEachError;
    }

    private void follow() {
        holders.update();
    }

    /** JShell itself, to ask it questions. */
    public JShell jshell() {
        return shell;
    }

    public Classes classes() {
        return classes;
    }

    /** Takes many imports as one snippet, which JShell knows by the first. One at a time, each would be compiled. */
    public void importAll(String imports) throws Rejection, JShellException, ExecutionException, Interruption {
        String line = imports.replace('\n', ' ');
        evalOne(new CellPlace(0, line, 0), line);
    }

    /** Runs the statements of a cell up to the first that fails. Returns the value of the last, if it has one. */
    public @Nullable Object eval(int cell, String code)
            throws Rejection, JShellException, ExecutionException, Interruption {
        unnamed.prepare(code, shell, holders);
        declaredByCell.clear();
        Object value = null;
        CellPlace place = new CellPlace(cell, code, 0);
        try {
            for (String rest = code; ; place = new CellPlace(cell, code, code.length() - rest.length())) {
                CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
                if (next.completeness() == Completeness.EMPTY) {
                    return value;
                } else if (!next.completeness().isComplete()) {
                    throw new Rejection(place, rest, List.of());
                }
                runner.throwIfStopped();
                // Declaring a method runs nothing, and often supplies the name that the method before it lacked.
                if (!OutdatedMethods.startsWithMethod(next.source())) {
                    explainBrokenDeclarations();
                }
                value = next.remaining().isEmpty()
                        ? evalLast(place, rest, next.source())
                        : evalOne(place, next.source());
                rest = next.remaining();
            }
        } catch (Rejection | JShellException | ExecutionException | Interruption e) {
            outdated.cellFailed(place, e instanceof Rejection ? "did not compile" : "stopped before it declared it");
            throw e;
        } finally {
            explainBrokenDeclarations();
        }
    }

    private void explainBrokenDeclarations() {
        classes.broken.update(shell, snippet -> explainer.apply(rejection(snippet)));
    }

    /** The methods and classes of the last cell that JShell has accepted, but that cannot run yet. */
    public List<BrokenDeclarations.Broken> brokenInLastCell() {
        return classes.broken.among(declaredByCell);
    }

    /** Whether the last cell that tried to declare a method of this name failed. */
    public boolean hasFailedToDeclare(String method) {
        return outdated.hasFailed(method);
    }

    /** The source is what was typed, with a semicolon if JShell has missed one. */
    private @Nullable Object evalLast(CellPlace place, String typed, String source)
            throws Rejection, JShellException, ExecutionException, Interruption {
        Optional<String> declaration = unnamed.asDeclaration(typed);
        if (declaration.isPresent()) {
            List<SnippetEvent> events = submit(place, declaration.get());
            if (events.size() == 1 && events.get(0).status() == Snippet.Status.VALID) {
                unnamed.declared(typed);
                return outcome(events);
            }
        }
        return evalOne(place, source);
    }

    private @Nullable Object evalOne(CellPlace place, String source)
            throws Rejection, JShellException, ExecutionException, Interruption {
        List<SnippetEvent> events = submit(place, source);
        Object value = outcome(events);
        for (SnippetEvent event : events) {
            declaredByCell.add(event.snippet());
            if (event.snippet() instanceof MethodSnippet method) {
                outdated.declared(method.name());
            }
        }
        return events.stream().map(event -> event.snippet().subKind()).anyMatch(SHOWN::contains) ? value : null;
    }

    /** Compiles and runs a statement. Returns what became of it, without what that did to other snippets. */
    private List<SnippetEvent> submit(CellPlace place, String source) {
        lines.moveTo(place);
        List<SnippetEvent> events;
        try {
            events = shell.eval(source).stream()
                    .filter(event -> event.causeSnippet() == null)
                    .toList();
        } catch (VirtualMachineError e) {
            renewCompiler();
            throw new Mistake(
                    e, "Java's compiler has given up on this statement. Split it into shorter and simpler ones.");
        }
        follow();
        events.forEach(event -> lines.start(event.snippet()));
        if (events.stream()
                .flatMap(event -> shell.diagnostics(event.snippet()))
                .anyMatch(error -> error.getCode().contains(".limit."))) {
            renewCompiler();
        }
        return events;
    }

    private @Nullable Object outcome(List<SnippetEvent> events)
            throws Rejection, JShellException, ExecutionException, Interruption {
        Object value = engine.take();
        for (SnippetEvent event : events) {
            if (event.exception() != null) {
                throw event.exception();
            } else if (!event.status().isDefined()) {
                throw rejection(event.snippet());
            }
        }
        return value;
    }

    /**
     * Code that was too large for the compiler stays in its tables, and makes all later cells fail. JShell starts a new
     * compiler when the class path changes, so this adds an entry that the path already has.
     */
    private void renewCompiler() {
        shell.addToClasspath(classes.path().split(File.pathSeparator, -1)[0]);
    }

    /** Why a snippet cannot run. */
    private Rejection rejection(Snippet snippet) {
        List<CompileError> errors = shell.diagnostics(snippet)
                .filter(Diag::isError)
                .map(error -> CompileError.of(error, 0))
                .toList();
        if (errors.isEmpty() && snippet instanceof DeclarationSnippet declaration) {
            // Of a declaration, JShell tells only which names it lacks. In a statement, the compiler marks their
            // places.
            errors = errorsIn("class $Trial { ", snippet.source(), "\n}");
            if (errors.isEmpty()) {
                errors = shell.unresolvedDependencies(declaration)
                        .map(name -> new CompileError("cant.resolve", "cannot find symbol\n  symbol: " + name, 0, 0))
                        .toList();
            }
        }
        return new Rejection(lines.start(snippet), snippet.source(), errors);
    }

    /** The errors in some code, if the texts before and after it make it a statement. It is neither kept nor run. */
    public List<CompileError> errorsIn(String before, String code, String after) {
        String opening = "{ " + before;
        return shell.eval(opening + code + after + NEVER_COMPILES + " }").stream()
                .flatMap(event -> shell.diagnostics(event.snippet()))
                .filter(Diag::isError)
                .map(error -> CompileError.of(error, opening.length()))
                .filter(error -> error.start() < code.length() + after.length() || error.isSyntax())
                .toList();
    }

    /** The line of a cell that a frame of a stack trace is in, if any. */
    public Optional<CellPlace> place(StackTraceElement frame) {
        return lines.of(frame);
    }

    /** Does work that may call a student's code, such as drawing a result, so that it can be stopped like a cell. */
    public <T extends @Nullable Object> T call(Callable<T> work) throws ExecutionException, Interruption {
        return runner.call(work);
    }

    /** Ends the running cell, and all work until {@link #resume}. */
    public void stop() {
        runner.stop();
    }

    /** Between cells: ends the threads that they have left running. */
    public void stopThreads() {
        var unused = runner.halt();
    }

    /** Compiles and runs a cell that leaves no trace, so that the JIT compiler speeds up javac before the first real cell. */
    public void rehearse() {
        resume();
        unnamed.asDeclaration("Math.abs(1) + 1")
                .ifPresent(code -> shell.eval(code).forEach(event -> shell.drop(event.snippet())));
        engine.forget();
    }

    /** Before each cell. */
    public void resume() {
        runner.resume();
        Stop.review();
    }

    /** After each cell: frees the values that nothing can use any more. */
    public void tidy() {
        leftovers.release();
    }

    /** The variable that holds this very object. */
    public Optional<String> nameOf(Object value) {
        return holders.nameOf(value);
    }
}
