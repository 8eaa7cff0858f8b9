package morphogen.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.output.ValueContents;

/** Compares the stored text of a result with a fresh one, apart from what may differ although the result is the same. */
final class ResultText {
    /** A remark on a run, as {@code Text.asRemark} writes it. It is the library's advice, and no result. */
    static final Pattern REMARK = Pattern.compile(" ?\\[Note: [^\\]\\n]*+]");

    /** A recipe in a result's text names a file with its checksum, which it did not in version 0.1.0. */
    private static final Pattern CHECKSUM =
            Pattern.compile("DataFile\\.unchanged\\((\"[^\"]*+\"), \"\\p{XDigit}+\"\\)");

    private static final int DEEPEST = 100;

    private ResultText() {}

    /**
     * Whether two texts show the same result. If {@code holdsSets}, square brackets may hold a set, whose order means
     * nothing.
     */
    static boolean agree(String stored, String fresh, boolean holdsSets) {
        List<String> before =
                List.of(withoutAddresses(REMARK.matcher(stored).replaceAll("")).split("\n", -1));
        List<String> after = List.of(withoutAddresses(
                        stored.contains("DataFile.")
                                ? fresh
                                : CHECKSUM.matcher(fresh).replaceAll("$1"))
                .split("\n", -1));
        return before.size() == after.size()
                && IntStream.range(0, before.size()).allMatch(i -> linesAgree(before.get(i), after.get(i), holdsSets));
    }

    private static boolean linesAgree(String stored, String fresh, boolean holdsSets) {
        String[] pieces = REMARK.split(fresh, -1);
        String bare = String.join("", pieces);
        return stored.equals(bare)
                || sorted(stored, holdsSets).equals(sorted(bare, holdsSets))
                // Versions 0.1.0 and 0.2.0 wrote a remark after a full stop.
                || (pieces.length > 1
                        && pieces.length < DEEPEST
                        && stored.matches(
                                Arrays.stream(pieces).map(Pattern::quote).collect(Collectors.joining("(?:\\. .+?)?"))));
    }

    private static String withoutAddresses(String text) {
        return text.indexOf('@') < 0 && !text.contains("$$")
                ? text
                : ValueContents.ADDRESS.matcher(text).replaceAll("");
    }

    /** With the entries of each printed map, such as {b=2, a=1}, in alphabetical order. */
    private static String sorted(String line, boolean setsToo) {
        Deque<List<String>> open = new ArrayDeque<>();
        StringBuilder entry = new StringBuilder();
        for (int i = 0; i < line.length() && open.size() < DEEPEST; i++) {
            char letter = line.charAt(i);
            if (letter == '{' || letter == '[') {
                // The first item of a group is the text before it, with its bracket.
                open.push(new ArrayList<>(List.of(entry.append(letter).toString())));
                entry.setLength(0);
            } else if (!open.isEmpty() && line.startsWith(", ", i)) {
                open.element().add(entry.toString());
                entry.setLength(0);
                i++;
            } else if (!open.isEmpty() && (letter == '}' || letter == ']')) {
                List<String> entries = open.pop();
                String before = entries.remove(0);
                entries.add(entry.toString());
                if (letter == ']' ? setsToo : entries.stream().allMatch(text -> text.contains("="))) {
                    entries.sort(null);
                }
                entry = new StringBuilder(before)
                        .append(String.join(", ", entries))
                        .append(letter);
            } else {
                entry.append(letter);
            }
        }
        return open.isEmpty() ? entry.toString() : line;
    }
}
