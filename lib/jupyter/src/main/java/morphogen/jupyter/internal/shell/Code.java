package morphogen.jupyter.internal.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Reads the outline of code that may not compile. */
public final class Code {
    private Code() {}

    /** With spaces in place of comments and of what stands between quotes, so that all else keeps its position. */
    public static String bare(String code) {
        StringBuilder bare = new StringBuilder(code);
        for (int at = 0; at < code.length(); ) {
            String opening = opening(code, at);
            if (opening.isEmpty()) {
                at++;
                continue;
            }
            boolean comment = opening.startsWith("/");
            String closing = opening.equals("//") ? "\n" : comment ? "*/" : opening;
            int end = at + opening.length();
            while (end < code.length()
                    && !code.startsWith(closing, end)
                    && !(opening.length() == 1 && code.charAt(end) == '\n')) {
                end += !comment && code.charAt(end) == '\\' ? 2 : 1;
            }
            int after = Math.min(code.length(), end + closing.length());
            for (int i = comment ? at : at + opening.length(); i < (comment ? after : Math.min(end, after)); i++) {
                bare.setCharAt(i, code.charAt(i) == '\n' ? '\n' : ' ');
            }
            at = after;
        }
        return bare.toString();
    }

    private static String opening(String code, int at) {
        return switch (code.charAt(at)) {
            case '/' -> code.startsWith("//", at) ? "//" : code.startsWith("/*", at) ? "/*" : "";
            case '"' -> code.startsWith("\"\"\"", at) ? "\"\"\"" : "\"";
            case '\'' -> "'";
            default -> "";
        };
    }

    /** The positions of the brackets that are still open at the end, from the innermost out. */
    public static Deque<Integer> openBrackets(String bare) {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < bare.length(); i++) {
            if ("([{".indexOf(bare.charAt(i)) >= 0) {
                open.push(i);
            } else if (")]}".indexOf(bare.charAt(i)) >= 0) {
                open.poll();
            }
        }
        return open;
    }

    /** Where the name starts that ends at a position. */
    public static int nameStart(String code, int end) {
        int start = end;
        while (start > 0 && Character.isJavaIdentifierPart(code.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    public static int nameEnd(String code, int start) {
        int end = start;
        while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
            end++;
        }
        return end;
    }

    /**
     * The forms in which to ask JShell about the code up to the cursor. JShell understands several statements only
     * inside a block, and a method or an import only by itself, so there is a form for each. All end at the cursor.
     */
    public static List<String> views(String code) {
        int start = statementStart(bare(code));
        return start == 0 ? List.of(code) : List.of("{" + code, code.substring(start));
    }

    private static int statementStart(String bare) {
        int depth = 0;
        int start = 0;
        for (int i = 0; i < bare.length(); i++) {
            char c = bare.charAt(i);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            if (depth == 0 && (c == ';' || (c == '}' && bare.startsWith("\n", i + 1)))) {
                start = i + 1;
            }
        }
        return start;
    }
}
