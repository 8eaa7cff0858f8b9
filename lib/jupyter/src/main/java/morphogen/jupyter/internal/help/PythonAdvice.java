package morphogen.jupyter.internal.help;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.Rejection;

/** Recognises Python in a statement that does not compile, and says how Java writes it. */
final class PythonAdvice {
    private record Habit(Pattern sign, String advice) {
        Habit(String sign, String advice) {
            this(Pattern.compile(sign, Pattern.MULTILINE), advice);
        }
    }

    /** None of these patterns occurs in correct Java. They are looked for outside of comments and quotes. */
    private static final List<Habit> SYNTAX = List.of(
            new Habit(
                    "^\\s*(from \\S+ import|import \\S+ as |import (numpy|pandas|matplotlib|scipy|math|random)\\b)",
                    "The library is there with no import. Try Math, Table or Charts, and Help > Morphogen Reference."),
            new Habit("^\\s*def (\\w+)", "A method names its types: double $1(double x) { return 2 * x; }"),
            new Habit("\\[.+ for \\w+ in ", "For a list from a rule: IntStream.range(0, 10).map(i -> i * i).toArray()"),
            new Habit("\\bfor \\(?(\\w+) in range", "Write for (int $1 = 0; $1 < 10; $1++) { ... }"),
            new Habit("\\bfor \\(?(\\w+) in (\\w+)", "Write for (var $1 : $2) { ... }"),
            new Habit("\\belif\\b", "Write else if (...) { ... }"),
            new Habit(
                    "^\\s*(if|while) [^?;{]*:\\s*($|\\w)",
                    "A condition goes in brackets and a block in braces: $1 (...) { ... }"),
            new Habit("\\blambda ?([\\w, ]*):", "Write ($1) -> ..."),
            new Habit("#", "A comment starts with //, not with #."),
            new Habit("(\\w+) ?\\*\\* ?([\\w.]+)", "Write Math.pow($1, $2)."),
            new Habit("\\*\\*", "A power is Math.pow(x, y)."),
            new Habit("[\\w)] (and|or) [\\w(!]|\\bnot [\\w(]", "Write && for and, || for or, and ! for not."),
            new Habit("\\bf[\"']", "Join text and values with +, as in \"density \" + d."),
            new Habit("' {2,}'", "Text goes in double quotes. Single ones are for one character."),
            new Habit("[=(,]\\s*\\[|^\\s*\\[", "Write values(1, 2, 3) for numbers, or List.of(a, b, c)."),
            new Habit("\\w\\[[^\\]?]*:[^\\]]*]", "For a slice, use Arrays.copyOfRange(array, from, to) or subList."));

    /** The same for names that the compiler does not find. */
    private static final List<Habit> NAMES = List.of(
            new Habit("print|println", "Write System.out.println(...), or display(...) for a picture or table."),
            new Habit("len", "Write array.length, list.size() or text.length()."),
            new Habit("True|False", "Write true and false in lower case."),
            new Habit("None", "Write null."),
            new Habit("str", "Write String.valueOf(...)."),
            new Habit("np|numpy|math", "Functions of numbers are in Math, as in Math.sqrt(x)."),
            new Habit("plt", "Charts.line(table, \"x\", \"y\") draws a chart, and a state shows by itself."),
            new Habit("pd", "Tables.read(\"file.csv\") reads a table."),
            new Habit("help|dir|type", "Put the cursor on a name and press Shift-Tab, or run a cell such as ?Fur.of"));

    private PythonAdvice() {}

    static Optional<String> in(Rejection rejection) {
        String bare = Code.bare(rejection.source());
        // The patterns take long over a very long line, which nobody has typed.
        String typed = bare.substring(0, Math.min(bare.length(), 3000));
        for (Habit habit : SYNTAX) {
            Matcher found = habit.sign.matcher(typed);
            if ((rejection.isUnreadable() || typed.strip().startsWith("import")) && found.find()) {
                return Optional.of(say(habit.sign.matcher(found.group()).replaceFirst(habit.advice)));
            }
        }
        return Optional.empty();
    }

    static Optional<String> ofName(String name) {
        return NAMES.stream()
                .filter(habit -> habit.sign.matcher(name).matches())
                .map(habit -> say(habit.advice))
                .findFirst();
    }

    private static String say(String advice) {
        return "That looks like Python, and this is Java. " + advice;
    }
}
