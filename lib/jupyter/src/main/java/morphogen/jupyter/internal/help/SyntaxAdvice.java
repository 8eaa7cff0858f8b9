package morphogen.jupyter.internal.help;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.CompileError;

/**
 * Advice on a statement that the compiler cannot read. The compiler says "';' expected" for many different slips, so
 * its message is no guide. Each slip is looked for in the code itself.
 */
final class SyntaxAdvice {
    /** Characters that come with text from a word processor, a PDF or a web page, and what Java writes instead. */
    private static final Map<String, String> PASTED = Map.of(
            "−–—", "the keyboard's minus sign (-)",
            "×·⋅", "*",
            "÷", "/",
            "→", "->",
            "≤", "<=",
            "≥", ">=",
            "≠", "!=",
            "²³", "a product, such as x * x");

    private static final Pattern CURLY_QUOTE = Pattern.compile("[“”„‘’«»]");
    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Z}&&[^ ]]");
    private static final Pattern STRING = Pattern.compile("\"[^\"\\n]*\"");
    static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\w.])\\d+,\\d+(?![\\w.])");
    private static final Pattern NUMBER_BEFORE_FACTOR = Pattern.compile("(?<![\\w.])\\d++(\\.\\d++)?(?=[\\p{L}(])");
    private static final Pattern DIGIT_FIRST = Pattern.compile(
            "\\b(?:var|int|long|double|boolean|void|[A-Z]\\w*)\\s+((\\d++)([A-Za-z_]\\w*))(?=\\s*[=(;,)])");
    private static final Pattern FOR = Pattern.compile("\\bfor\\s*\\(");

    private final String source;
    private final String bare;

    /** The first error. Those after it often only follow from it. */
    private final CompileError error;

    private SyntaxAdvice(String source, CompileError error) {
        this.source = source;
        this.error = error;
        bare = Code.bare(source);
    }

    /** The slips that explain an error better than the habits of a Python programmer can. */
    static Optional<String> onCharacters(String source, CompileError error) {
        SyntaxAdvice advice = new SyntaxAdvice(source, error);
        return advice.pastedCharacter().or(advice::backslash);
    }

    /** A name that starts with a digit. JShell does not read "int 2x = 1" as a declaration, so its errors mislead. */
    static Optional<String> onDeclaredName(String source) {
        return DIGIT_FIRST
                .matcher(Code.bare(source))
                .results()
                .filter(name -> Trial.syntaxError(source)
                        .filter(error -> new SyntaxAdvice(source, error).isMendedBy(name.start(2), name.end(2), "a"))
                        .isPresent())
                .findFirst()
                .map(name -> "A name cannot start with a digit. Write " + name.group(3) + name.group(2) + " instead of "
                        + name.group(1) + ", for example.");
    }

    static Optional<String> onPunctuation(String source) {
        // JShell may have cut the statement in the wrong place, so its own error can be far from the slip.
        return Trial.syntaxError(source)
                .map(error -> new SyntaxAdvice(source, error))
                .flatMap(advice -> advice.decimalComma()
                        .or(advice::missingTimes)
                        .or(advice::commasInFor)
                        .or(advice::brackets)
                        .or(advice::semicolon));
    }

    private Optional<String> pastedCharacter() {
        if (CURLY_QUOTE.matcher(bare).find()) {
            return Optional.of("These are curly quotes, as a word processor makes them. Java needs straight ones."
                    + " Delete them, and type \" in their place.");
        } else if (ODD_SPACE.matcher(bare).find()) {
            return Optional.of("This is a special kind of space, as text copied from a web page may have."
                    + " Delete it, and type an ordinary space.");
        }
        return bare.chars()
                .filter(letter -> letter > 127)
                .boxed()
                .flatMap(letter -> PASTED.entrySet().stream()
                        .filter(pasted -> pasted.getKey().indexOf(letter) >= 0)
                        .map(pasted -> "Java does not know the sign " + Character.toString(letter) + ". Write "
                                + pasted.getValue() + " instead."))
                .findFirst();
    }

    private Optional<String> backslash() {
        if (!error.code().matches("illegal\\.(esc\\.char|unicode\\.esc)|unclosed\\.str\\.lit")) {
            return Optional.empty();
        }
        String meaning = "Between quotes, a backslash has a special meaning in Java. ";
        return STRING.matcher(source)
                .results()
                .filter(text -> text.end() >= error.start() && text.group().contains("\\"))
                .map(MatchResult::group)
                .filter(text -> error.code().startsWith("illegal") || text.matches("\"[A-Za-z]:\\\\.*"))
                .findFirst()
                .map(text -> text.matches("\"([A-Za-z]:\\\\.*|[\\w. \\\\-]+\\.\\w{2,5}\")")
                        ? meaning + "Write the path with forward slashes, which work on Windows too: "
                                + text.replaceAll("\\\\+", "/")
                        : meaning + "To get a backslash itself, write it twice: "
                                + text.replace("\\\\", "\\").replace("\\", "\\\\"));
    }

    private Optional<String> decimalComma() {
        return DECIMAL_COMMA
                .matcher(bare)
                .results()
                .filter(number -> number.start() <= error.start() && error.start() <= number.end())
                .filter(number ->
                        isMendedBy(number.start(), number.end(), number.group().replace(',', '.')))
                .findFirst()
                .map(number -> "Java writes a decimal with a point: "
                        + number.group().replace(',', '.') + ", not " + number.group() + ".");
    }

    private Optional<String> missingTimes() {
        return NUMBER_BEFORE_FACTOR
                .matcher(bare)
                .results()
                .filter(number -> number.end() == error.start() && isMendedBy(number.end(), number.end(), "*"))
                .findFirst()
                .map(number -> "Java needs a sign for every product. Write * after " + number.group() + ".");
    }

    private Optional<String> commasInFor() {
        return FOR.matcher(bare)
                .results()
                .filter(start -> start.end() <= error.start())
                .flatMap(start -> ArgumentList.at(source, start.end() - 1).stream())
                .filter(head -> error.start() <= head.close() + 1)
                .map(head -> bare.substring(head.open(), head.close()))
                .filter(head -> head.contains(",") && !head.contains(":") && head.split(";", -1).length < 3)
                .findFirst()
                .map(head -> "The three parts of a for are separated by semicolons, not by commas:"
                        + " for (int i = 0; i < 10; i++)");
    }

    private Optional<String> brackets() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int at = 0; at < bare.length(); at++) {
            char sign = bare.charAt(at);
            int kind = ")]}".indexOf(sign);
            if ("([{".indexOf(sign) >= 0) {
                open.push(at);
            } else if (kind >= 0 && !open.isEmpty() && bare.charAt(open.peek()) == "([{".charAt(kind)) {
                open.pop();
            } else if (kind >= 0 && surplus(kind) > 0) {
                return Optional.of("There is one " + sign + " too many: no " + "([{".charAt(kind) + " belongs to it.");
            } else if (kind >= 0) {
                break;
            }
        }
        int unclosed = open.isEmpty() ? -1 : "([".indexOf(bare.charAt(open.peek()));
        return unclosed >= 0 && surplus(unclosed) < 0
                ? Optional.of(
                        "A " + "([".charAt(unclosed) + " is never closed: a " + ")]".charAt(unclosed) + " is missing.")
                : Optional.empty();
    }

    /** How many more brackets of a kind close than open. */
    private long surplus(int kind) {
        return bare.chars().filter(sign -> sign == ")]}".charAt(kind)).count()
                - bare.chars().filter(sign -> sign == "([{".charAt(kind)).count();
    }

    /** Only where a statement plainly ends. Within a line, it is more often an operator or a comma that is missing. */
    private Optional<String> semicolon() {
        int at = Math.max(0, Math.min(bare.length(), error.start()));
        boolean ends = Pattern.compile("[ \\t]*(\\R|}|(var|int|double|boolean|return|if|for|while)\\b)")
                .matcher(bare.substring(at))
                .lookingAt();
        return ends && error.message().contains(";") && isMendedBy(at, at, ";")
                ? Optional.of("Each statement ends with a semicolon. Only a cell's last statement may go without.")
                : Optional.empty();
    }

    /** Whether a change leaves no error, or only a later one that the change cannot have caused. */
    private boolean isMendedBy(int from, int to, String replacement) {
        return Trial.syntaxError(source.substring(0, from) + replacement + source.substring(to))
                .filter(next -> next.start() <= from + replacement.length()
                        || !next.code().startsWith("expected"))
                .isEmpty();
    }
}
