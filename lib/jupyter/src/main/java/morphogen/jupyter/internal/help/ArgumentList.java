package morphogen.jupyter.internal.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import morphogen.jupyter.internal.shell.Code;

/** A pair of round brackets in a statement, and the arguments between them as they were typed. */
record ArgumentList(String source, int open, int close, List<String> arguments) {
    /** The list that opens at a position, unless it is never closed. */
    static Optional<ArgumentList> at(String source, int open) {
        String bare = Code.bare(source);
        if (!bare.startsWith("(", open)) {
            return Optional.empty();
        }
        List<String> arguments = new ArrayList<>();
        int depth = 0;
        int start = open + 1;
        for (int at = open; at < bare.length(); at++) {
            char sign = bare.charAt(at);
            depth += "([{".indexOf(sign) >= 0 ? 1 : ")]}".indexOf(sign) >= 0 ? -1 : 0;
            if (depth == 0 || (depth == 1 && sign == ',')) {
                arguments.add(source.substring(start, at).strip());
                start = at + 1;
            }
            if (depth == 0) {
                return Optional.of(new ArgumentList(source, open, at, List.copyOf(arguments)));
            }
        }
        return Optional.empty();
    }

    /** The innermost list that a position lies in. */
    static Optional<ArgumentList> around(String source, int position) {
        return Optional.ofNullable(Code.openBrackets(Code.bare(source).substring(0, position))
                        .peek())
                .flatMap(open -> at(source, open));
    }

    /** The name before the brackets, or "" if they are not those of a call. */
    String method() {
        return source.substring(Code.nameStart(source, open), open);
    }

    /** The whole statement with other arguments. */
    String sourceWith(List<String> others) {
        return source.substring(0, open + 1) + String.join(", ", others) + source.substring(close);
    }

    /** The call alone with other arguments, and with what stands before its dot if that is a plain name. */
    String callWith(List<String> others) {
        String chain =
                source.substring(Completion.expressionStart(Code.bare(source).substring(0, open)), open);
        return (chain.matches("[\\w.]+") ? chain : "." + method()) + "(" + String.join(", ", others) + ")";
    }
}
