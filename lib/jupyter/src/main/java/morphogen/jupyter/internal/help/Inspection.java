package morphogen.jupyter.internal.help;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import morphogen.internal.Internal;
import morphogen.internal.Text;
import morphogen.jupyter.internal.shell.Classes;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.Preloaded;
import morphogen.jupyter.internal.shell.Shell;

/** What Shift-Tab shows: the comment on the name at the cursor, or on the call that the cursor is in or after. */
public final class Inspection {
    /** The owner and name in one of JShell's signatures, such as "S Run<S>.at(int step)" or "Palette.TIGER:Palette". */
    private static final Pattern MEMBER = Pattern.compile("([\\w.]+)(?:<[^<>]*>)?\\.(\\w+)[(:]");

    private static final Pattern INLINE_TAG = Pattern.compile("\\{@\\w+\\s*([^}]*)}");

    private final SourceCodeAnalysis analysis;
    private final List<Docs.Entry> entries = new ArrayList<>();

    private Inspection(Shell shell) {
        analysis = shell.jshell().sourceCodeAnalysis();
    }

    /** By MIME type; empty if there is nothing to say. */
    public static Map<String, String> of(Shell shell, String code, int cursor) {
        Inspection inspection = new Inspection(shell);
        String bare = Code.bare(code);
        for (int end : names(bare, cursor)) {
            for (String view : Code.views(code.substring(0, end))) {
                if (inspection.find(view, bare.substring(end).stripLeading().startsWith("("))) {
                    return inspection.shown();
                }
            }
        }
        return Map.of();
    }

    /** What a cell such as ?Fur.of shows. If the name alone has no help, it shows the library's members with such a name. */
    public static Map<String, String> ofQuestion(Shell shell, String name) {
        String word = name.replaceFirst("\\(\\s*\\)$", "").replaceFirst("(?s).*\\.", "");
        Map<String, String> exact = of(shell, name, name.length());
        if (!exact.isEmpty() && !TablesawNames.isUndefined(shell, name)) {
            return exact;
        }
        Inspection inspection = new Inspection(shell);
        inspection.addMembers(other -> NameAdvice.isFormOf(word, other));
        if (inspection.entries.isEmpty()) {
            Stream<String> members = Api.types().stream()
                    .flatMap(type -> Api.members(type).stream())
                    .map(Member::getName);
            NameAdvice.nearest(word, Stream.concat(Api.types().stream().map(Api::name), members))
                    .ifPresent(near -> {
                        Api.type(near).map(Docs::of).ifPresent(inspection.entries::add);
                        inspection.addMembers(near::equals);
                    });
        }
        if (!inspection.entries.isEmpty()) {
            return inspection.shown();
        }
        return exact.isEmpty()
                ? Map.of("text/plain", "There is no help for " + name + ". Help > Morphogen Reference lists all names.")
                : exact;
    }

    /** Each is shown with its type, as Concentration.rotated, because the question did not name one. */
    private void addMembers(Predicate<String> wanted) {
        for (Class<?> type : Api.types()) {
            Api.members(type).stream()
                    .filter(member -> member.getDeclaringClass() == type)
                    .map(Member::getName)
                    .filter(wanted)
                    .distinct()
                    .flatMap(name -> Docs.of(type, name).stream())
                    .forEach(entry -> entries.add(new Docs.Entry(
                            entry.name(),
                            entry.signature()
                                    .replace(" " + entry.name() + "(", " " + Api.name(type) + "." + entry.name() + "("),
                            entry.parameters(),
                            entry.html())));
        }
    }

    /** The ends of the names that the cursor may mean, the likeliest first. */
    private static List<Integer> names(String bare, int cursor) {
        List<Integer> ends = new ArrayList<>(List.of(Code.nameEnd(bare, cursor)));
        String before = bare.substring(0, cursor).replaceFirst("[\\s;.]+$", "");
        ends.add(before.length());
        // Just after a call counts as in it.
        for (int bracket :
                Code.openBrackets(before.endsWith(")") ? before.substring(0, before.length() - 1) : before)) {
            ends.add(bare.substring(0, bracket).stripTrailing().length());
        }
        return ends.stream()
                .filter(end -> Code.nameStart(bare, end) < end
                        && Character.isJavaIdentifierStart(bare.charAt(Code.nameStart(bare, end))))
                .distinct()
                .toList();
    }

    /** The code ends with the name. A method may also be asked for without its brackets. */
    private boolean find(String code, boolean called) {
        String name = code.substring(Code.nameStart(code, code.length()));
        for (boolean asCall : List.of(called, !called)) {
            String question = asCall ? code.replaceFirst("::(\\w+)$", ".$1") + "(" : code;
            List<Documentation> found = analysis.documentation(question, question.length(), true);
            found.forEach(one -> add(one, name, asCall, code));
            if (!found.isEmpty()) {
                break;
            }
        }
        return !entries.isEmpty();
    }

    private void add(Documentation found, String name, boolean isCall, String code) {
        String signature = Classes.plain(found.signature());
        Matcher member = MEMBER.matcher(signature);
        Optional<Class<?>> owner = member.find() && member.group(2).equals(name)
                ? Api.type(member.group(1)).or(() -> hidden(member.group(1)))
                : Optional.empty();
        if (owner.filter(Api::isLibrary).isPresent()) {
            Class<?> type =
                    receiver(code, name).filter(owner.get()::isAssignableFrom).orElse(owner.get());
            List<Docs.Entry> members = Docs.of(type, name);
            if (!members.isEmpty() && entries.isEmpty() && !type.isAnnotationPresent(Internal.class)) {
                entries.addAll(members);
                if (type.getNestHost() != Preloaded.class) {
                    entries.add(Docs.of(type));
                }
            }
            return;
        }
        boolean isVariable = !isCall && signature.contains(":");
        Optional<Class<?>> type = Api.type(
                        isVariable
                                ? signature.substring(signature.indexOf(':') + 1)
                                : signature.replaceFirst("\\(.*", ""))
                .filter(Api::isLibrary);
        if (type.isEmpty() || isVariable) {
            String comment = found.javadoc() == null ? "" : jdkComment(found.javadoc());
            String shown = isVariable ? signature.replaceFirst("(.*):(.*)", "$2 $1") : signature;
            entries.add(new Docs.Entry(name, Api.shortened(shown), List.of(), comment));
        }
        type.filter(Api::isOffered)
                .map(Docs::of)
                .filter(entry -> !entries.contains(entry))
                .ifPresent(entries::add);
    }

    /** There is one where the JDK has its sources. */
    private static String jdkComment(String comment) {
        return "<p>"
                + INLINE_TAG
                        .matcher(comment.replaceFirst("(?s)\\n\\s*@\\w.*", ""))
                        .replaceAll(tag -> Matcher.quoteReplacement("<code>" + Text.html(tag.group(1)) + "</code>"));
    }

    /** A method may be declared in a class that is not public, or that is known by its outer one. */
    private static Optional<Class<?>> hidden(String name) {
        return Stream.concat(Api.types().stream(), Stream.of(Preloaded.Printing.class))
                .flatMap(type -> Api.lineage(type).stream())
                .filter(type -> ("." + type.getCanonicalName()).endsWith("." + name))
                .findFirst();
    }

    /** The type of what stands before the dot, whose own comment says more than that of a parent. */
    private Optional<Class<?>> receiver(String code, String name) {
        return Completion.receiver(analysis, code.substring(0, code.length() - name.length()));
    }

    private Map<String, String> shown() {
        StringBuilder html = new StringBuilder();
        StringBuilder plain = new StringBuilder();
        for (Docs.Entry entry : entries) {
            html.append("<p><b><code>" + Text.html(entry.signature()) + "</code></b></p>" + entry.html());
            plain.append((entry.signature() + "\n" + Docs.plain(entry.html())).strip() + "\n\n");
        }
        return Map.of("text/plain", plain.toString().strip(), "text/html", html.toString());
    }
}
