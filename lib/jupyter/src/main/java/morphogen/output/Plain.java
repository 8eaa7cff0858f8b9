package morphogen.output;

import java.lang.reflect.Array;
import morphogen.internal.Text;
import org.jspecify.annotations.Nullable;

/** Values as plain text. */
public final class Plain {
    static final int LONGEST = 1_000_000;
    private static final int MOST_ELEMENTS = 1000;

    /** An array can hold itself. */
    private static final int DEEPEST = 8;

    private final StringBuilder text = new StringBuilder();
    private int elements;

    private Plain() {}

    /** An array as its first thousand values, with a line for each row. Anything else as it prints. */
    public static String of(@Nullable Object value) {
        Plain plain = new Plain();
        plain.write(value, 0);
        return shortened(plain.text.toString());
    }

    public static String shortened(String text) {
        return text.length() <= LONGEST
                ? text
                : text.substring(0, LONGEST) + "\n… and " + Text.count(text.length() - LONGEST, "more character")
                        + ". To keep them all, write them to a file.";
    }

    private void write(@Nullable Object value, int depth) {
        if (value == null || !value.getClass().isArray() || depth >= DEEPEST) {
            text.append(depth >= DEEPEST ? "…" : value);
            elements++;
            return;
        }
        int length = Array.getLength(value);
        String between = value.getClass().getComponentType().isArray() ? ",\n" + " ".repeat(depth + 1) : ", ";
        text.append('[');
        for (int i = 0; i < length; i++) {
            text.append(i == 0 ? "" : between);
            if (elements >= MOST_ELEMENTS) {
                text.append("… ").append(length - i).append(" more");
                break;
            }
            write(Array.get(value, i), depth + 1);
        }
        text.append(']');
        elements += length == 0 ? 1 : 0;
    }
}
