package morphogen.jupyter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import morphogen.internal.Breakdown;
import morphogen.internal.Mistake;

/** What a cell threw, in a sentence. JShell passes on only the name of its class. */
final class Errors {
    private static final int MOST_FRAMES = 4;

    private Errors() {}

    static List<String> lines(String type, String message, StackTraceElement[] stack) {
        List<String> lines = new ArrayList<>(sentence(type, message).lines().toList());
        // The student's own methods are the frames that JShell gives no class.
        Arrays.stream(stack)
                .filter(frame ->
                        frame.getClassName().isEmpty() && !frame.getMethodName().isEmpty())
                .filter(frame -> !frame.getMethodName().contains("$"))
                .map(frame -> "    in " + frame.getMethodName() + "(), line " + frame.getLineNumber())
                .distinct()
                .limit(MOST_FRAMES)
                .forEach(lines::add);
        return lines;
    }

    static String sentence(String type, String message) {
        if (type.equals(Mistake.class.getName())
                || type.equals(Breakdown.class.getName())
                || type.startsWith("morphogen.course.")) {
            return message;
        }
        if (message.contains("DoubleColumn cannot be cast to class tech.tablesaw.api.CategoricalColumn")) {
            return "Tablesaw cannot group by a column of decimals. Use Tables.summary(table, \"density\", \"ratio\").";
        }
        String kind = type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1);
        return switch (kind) {
            case "OutOfMemoryError" ->
                "The kernel ran out of memory. Ask for less, or give it more: ./morphogen lab --heap 8g";
            case "StackOverflowError" -> "A method calls itself without end.";
            case "NullPointerException" ->
                "Something is null: " + message.replaceAll("REPL\\.\\$JShell\\$\\w+\\.", "")
                        + ". A variable is null when the cell that sets it failed, or when something that it uses was"
                        + " declared again: run its cell again.";
            default -> kind + (message.equals("null") ? "" : ": " + message);
        };
    }
}
