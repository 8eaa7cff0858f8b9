package morphogen.jupyter.internal.help;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import morphogen.jupyter.internal.shell.CompileError;
import morphogen.jupyter.internal.shell.Shell;

/** Advice on the arguments of a call. It suggests a repair only if the statement then compiles. */
final class ArgumentAdvice {
    /** Each trial takes a run of the compiler, and a call of five arguments has 22 likely orders. */
    private static final int MOST_REORDERED = 5;

    private static final int LONGEST_CALL = 100;

    private final Shell shell;
    private final ArgumentList call;

    private ArgumentAdvice(Shell shell, ArgumentList call) {
        this.shell = shell;
        this.call = call;
    }

    /** For an error that marks an argument, or else the name of the method. */
    static Optional<ArgumentAdvice> at(Shell shell, String source, CompileError error) {
        int start = Math.max(0, Math.min(source.length(), error.start()));
        return (error.code().startsWith("cant.apply")
                        ? ArgumentList.at(source, error.end())
                        : ArgumentList.around(source, start))
                .filter(call -> !call.method().isEmpty())
                .map(call -> new ArgumentAdvice(shell, call));
    }

    /** For the names that the test accepts, if they stand where only text will do. */
    Optional<String> missingQuotes(Predicate<String> mayBeText) {
        Predicate<String> word = mayBeText.and(argument -> argument.matches("[\\p{L}_][\\p{L}\\w]*"));
        List<String> quoted = replaced(word, "\"%s\"");
        // A method that takes any object, such as println, also takes text. That does not show that text was meant.
        return !quoted.equals(call.arguments()) && compiles(quoted) && !compiles(replaced(word, "new Object()"))
                ? Optional.of("Text is needed here. The name of a column or a setting goes in double quotes, as in "
                        + shown(quoted, "\"density\"") + ".")
                : Optional.empty();
    }

    private List<String> replaced(Predicate<String> which, String form) {
        return call.arguments().stream()
                .map(argument -> which.test(argument) ? form.replace("%s", argument) : argument)
                .toList();
    }

    Optional<String> wrongOrder() {
        int count = call.arguments().size();
        Set<List<String>> moved = new LinkedHashSet<>();
        Set<List<String>> swapped = new LinkedHashSet<>();
        for (int distance = 1; distance < count && count <= MOST_REORDERED; distance++) {
            for (int from = 0; from + distance < count; from++) {
                for (int direction : new int[] {1, -1}) {
                    List<String> order = new ArrayList<>(call.arguments());
                    Collections.rotate(order.subList(from, from + distance + 1), direction);
                    moved.add(order);
                }
                List<String> order = new ArrayList<>(call.arguments());
                Collections.swap(order, from, from + distance);
                swapped.add(order);
            }
        }
        // Moving one argument comes first, because it keeps two of the same type, such as inner and outer, in order.
        moved.addAll(swapped);
        return moved.stream()
                .filter(this::compiles)
                .findFirst()
                .map(order -> "The arguments are in the wrong order. Try "
                        + shown(order, "the order that Shift-Tab shows") + ".");
    }

    /** A number such as 0,35 counts as two arguments. */
    Optional<String> decimalComma() {
        String typed = call.source().substring(call.open() + 1, call.close());
        // Whoever puts no space after any comma has not singled this one out.
        boolean standsOut = typed.contains(", ") || call.arguments().size() == 2;
        Matcher number = SyntaxAdvice.DECIMAL_COMMA.matcher(typed);
        return standsOut
                        && number.find()
                        && compiles(List.of(SyntaxAdvice.DECIMAL_COMMA
                                .matcher(typed)
                                .replaceAll(found -> found.group().replace(',', '.'))))
                ? Optional.of("If " + number.group() + " is one number, write it with a point: "
                        + number.group().replace(',', '.') + ".")
                : Optional.empty();
    }

    private boolean compiles(List<String> arguments) {
        return Trial.compiles(shell, call.sourceWith(arguments));
    }

    private String shown(List<String> arguments, String ifTooLong) {
        String text = call.callWith(arguments);
        return text.length() > LONGEST_CALL || text.contains("\n") ? ifTooLong : text;
    }
}
