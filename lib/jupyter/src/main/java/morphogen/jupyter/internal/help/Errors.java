package morphogen.jupyter.internal.help;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;
import morphogen.jupyter.internal.shell.CellPlace;
import morphogen.jupyter.internal.shell.Classes;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.CompileError;
import morphogen.jupyter.internal.shell.Interruption;
import morphogen.jupyter.internal.shell.Rejection;
import morphogen.jupyter.internal.shell.Shell;

/** Why a cell failed: what went wrong, where, and the way out. */
public final class Errors {
    private static final int MOST_FRAMES = 6;
    private static final int MOST_ERRORS = 3;
    private static final int MOST_CAUSES = 8;
    private static final int LONGEST_LINE = 160;
    private static final int LONGEST_MESSAGE = 4000;
    private static final String RED = "\033[1;31m";
    private static final String PLAIN = "\033[0m";

    private final Shell shell;
    private final String code;
    private final List<String> lines = new ArrayList<>();
    private String kind = "CompileError";
    private String summary = "";

    private Errors(Shell shell, String code) {
        this.shell = shell;
        this.code = code;
    }

    /** The code is that of the cell which has just failed. */
    public static Errors of(Shell shell, String code, Throwable thrown) {
        Errors errors = new Errors(shell, code);
        Throwable cause = thrown;
        // The shell wraps whatever a cell throws, and IJava whatever a magic does.
        while (cause.getCause() != null
                && (String.valueOf(cause.getMessage()).startsWith("Exception occurred while") || isFromShell(cause))) {
            cause = cause.getCause();
        }
        errors.explain(cause);
        return errors;
    }

    /** A few sentences on each error, for where there is no room for marks: in a check, a sweep, a panel or a note. */
    public static List<String> inSentences(Shell shell, Rejection rejection) {
        return TablesawNames.corrected(shell, rejection).stream()
                .limit(MOST_ERRORS)
                .map(error -> inSentences(shell, rejection, error))
                .distinct()
                .toList();
    }

    private static String inSentences(Shell shell, Rejection rejection, CompileError error) {
        CellPlace place = rejection.place().plus(Math.max(0, error.start()));
        String marked = error.markedIn(rejection.source());
        String name = marked.substring(Code.nameStart(marked, marked.length()));
        String what = error.isUnknownName() && !name.isEmpty()
                ? " uses the unknown name " + name
                : " does not compile (" + cut(Api.shortened(error.message()).replaceAll("\\s+", " "), LONGEST_LINE)
                        + ")";
        return "Line " + place.line() + (place.cell() == 0 ? "" : " of cell [" + place.cell() + "]") + what + ": “"
                + cut(place.text().strip(), LONGEST_LINE) + "”. "
                + Advice.on(shell, rejection, error).orElse("Mend that line, and run its cell again.");
    }

    /** Warnings on a cell that has run without an error, a line for each. `verify` passes over such lines. */
    public static List<String> notes(Shell shell, String code) {
        List<String> notes = new ArrayList<>();
        shell.brokenInLastCell()
                .forEach(broken -> broken.problems()
                        .forEach(problem -> notes.add(Disk.NOTE + broken.name() + ": It cannot run yet. " + problem)));
        String bare = Code.bare(code).strip();
        String last = bare.substring(Math.max(bare.lastIndexOf(';'), bare.lastIndexOf('}')) + 1)
                .strip();
        if (last.matches("[a-z]\\w*") && TablesawNames.isUndefined(shell, last)) {
            notes.add(Disk.NOTE + last + ": No variable of this name has been defined. What you see is one of"
                    + " Tablesaw's summary functions. If an earlier cell makes the variable, run that cell first.");
        }
        return notes;
    }

    private static boolean isFromShell(Throwable thrown) {
        return thrown instanceof ExecutionException
                && thrown.getStackTrace().length > 0
                && thrown.getStackTrace()[0].getClassName().startsWith(Shell.class.getPackageName());
    }

    /** Such as "ArithmeticException". */
    public String kind() {
        return kind;
    }

    /** What went wrong, in a line. */
    public String summary() {
        return summary;
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    private void say(String text) {
        summary = summary.isEmpty() ? text.lines().findFirst().orElse("") : summary;
        lines.addAll(cut(text, LONGEST_MESSAGE).lines().toList());
    }

    private static String cut(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    private void explain(Throwable thrown) {
        if (thrown instanceof Rejection rejection) {
            reject(rejection);
        } else if (thrown instanceof Interruption) {
            kind = "Interrupted";
            say(String.valueOf(thrown.getMessage()));
        } else {
            trace(thrown);
        }
    }

    private void trace(Throwable thrown) {
        Set<String> frames = new LinkedHashSet<>();
        Throwable next = thrown;
        kind = simple(type(next));
        for (int causes = 0; next != null && causes < MOST_CAUSES; next = next.getCause(), causes++) {
            String sentence = sentence(next);
            // A message of the library already includes what caused it.
            if (causes == 0 || !(thrown instanceof Mistake)) {
                say((causes == 0 ? "" : "Caused by ") + sentence);
            }
            boolean obvious = !sentence.startsWith(simple(type(next)))
                    && code.strip().lines().count() == 1;
            int before = frames.size();
            String inner = "";
            for (StackTraceElement frame : next.getStackTrace()) {
                // For a var, JShell adds a method around the initialiser. Its line number is not a line of the cell.
                boolean added = inner.equals("do_it$Aux");
                inner = frame.getMethodName();
                where(frame, obvious)
                        .filter(line -> !added)
                        .filter(line -> frames.size() < before + MOST_FRAMES && frames.add(line))
                        .ifPresent(lines::add);
            }
        }
    }

    private static String type(Throwable thrown) {
        return thrown.getClass().getName();
    }

    private static String simple(String type) {
        return type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1);
    }

    private Optional<String> where(StackTraceElement frame, boolean exceptThisCell) {
        String method = frame.getMethodName();
        boolean named = !method.startsWith("do_it") && !method.contains("$");
        return shell.place(frame)
                .filter(place -> named || !exceptThisCell || !place.code().equals(code))
                .filter(place -> !place.text().contains("ijava.runtime.Magics"))
                .map(place -> "    "
                        + (named
                                ? "in " + (method.equals("<init>") ? "new " + simple(frame.getClassName()) : method)
                                        + "(), "
                                : "")
                        + label(place) + ": " + cut(place.text().strip(), LONGEST_LINE));
    }

    private String label(CellPlace place) {
        return "line " + place.line()
                + (place.code().equals(code) || place.cell() == 0 ? "" : " of cell [" + place.cell() + "]");
    }

    private static String sentence(Throwable thrown) {
        String type = type(thrown);
        String message = Classes.plain(thrown.getMessage() == null ? "" : thrown.getMessage());
        if (thrown instanceof Mistake) {
            return message;
        } else if (message.contains("DoubleColumn cannot be cast to class tech.tablesaw.api.CategoricalColumn")) {
            return "Tablesaw cannot group by a column of decimals. Use Tables.summary(table, \"density\", \"ratio\").";
        }
        return switch (simple(type)) {
            case "OutOfMemoryError" ->
                "The kernel ran out of memory. Ask for less, or give it more: ./morphogen lab --heap 8g";
            case "StackOverflowError" -> "A method calls itself without end.";
            case "UndefinedMagicException" ->
                message + ". The magics are %jars, %classpath, %maven, %mavenRepo, %loadFromPOM and %load.";
            case "NullPointerException" ->
                "Something is null" + (message.isEmpty() ? "" : ": " + message)
                        + ". A variable is null when the cell that sets it failed, or when its type was"
                        + " declared again: run its cell again.";
            default -> simple(type) + (message.isEmpty() ? "" : ": " + message);
        };
    }

    private void reject(Rejection rejection) {
        // After a slip in the syntax, the compiler's further errors only follow from the first.
        List<CompileError> errors = rejection.isUnreadable()
                ? rejection.errors().stream().limit(1).toList()
                : TablesawNames.corrected(shell, rejection).stream()
                        .limit(MOST_ERRORS)
                        .toList();
        for (CompileError error : errors) {
            show(rejection.place().plus(Math.max(0, error.start())), Math.max(1, error.end() - error.start()));
            String message = Api.shortened(cut(error.message(), LONGEST_MESSAGE));
            summary = summary.isEmpty() ? message.lines().findFirst().orElse("") : summary;
            message.lines()
                    .filter(line -> !line.strip().startsWith("location:"))
                    .forEach(line -> lines.add(RED + line + PLAIN));
        }
        if (errors.isEmpty()) {
            unfinished(rejection);
        }
        Optional<String> onSyntax = errors.stream()
                .filter(CompileError::isSyntax)
                .findFirst()
                .flatMap(error -> SyntaxAdvice.onCharacters(rejection.source(), error))
                .or(() -> SyntaxAdvice.onDeclaredName(rejection.source()))
                .or(() -> PythonAdvice.in(rejection));
        if (onSyntax.isPresent()) {
            say(onSyntax.get());
        } else if (!rejection.isUnreadable()) {
            errors.stream()
                    .flatMap(error -> Advice.on(shell, rejection, error).stream())
                    .distinct()
                    .forEach(this::say);
        } else if (!errors.isEmpty()) {
            SyntaxAdvice.onPunctuation(rejection.source()).ifPresent(this::say);
        }
    }

    private void unfinished(Rejection rejection) {
        String bare = Code.bare(rejection.source());
        Integer open = Code.openBrackets(bare).peek();
        show(rejection.place().plus(open == null ? bare.stripTrailing().length() - 1 : open), 1);
        say(open == null ? "This statement is not finished." : "This " + bare.charAt(open) + " is never closed.");
    }

    /** A line of a cell, with marks under a stretch of it. */
    private void show(CellPlace place, int length) {
        String text = place.text().replace('\t', ' ');
        int column = Math.min(place.column(), text.length());
        int from = column > LONGEST_LINE * 3 / 4 ? column - LONGEST_LINE / 2 : 0;
        String margin = label(place) + ": " + (from > 0 ? "…" : "");
        String shown = cut(text.substring(from), LONGEST_LINE);
        lines.add(margin + shown);
        if (length > 0) {
            int marks = Math.max(1, Math.min(length, shown.length() - (column - from)));
            lines.add(" ".repeat(margin.length() + column - from) + RED + "^".repeat(marks) + PLAIN);
        }
    }
}
