package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Moves the course's files into one folder, which is all that JupyterLab shows, and keeps their links working. */
final class Pages {
    private static final Pattern IN_PAGE =
            Pattern.compile("(?s:```.*?```)|`[^`\n]*`|!?\\[([^\\[\\]]*)]\\(([\\w./#-]+)\\)");

    /** Only links that leave the lessons' folder or name a heading, so that code and stored results stay as they are. */
    private static final Pattern IN_LESSON =
            Pattern.compile("\\[([^\\[\\]\n]*+)]\\((\\.\\./[\\w./#-]+|\\w+\\.md#[\\w-]+)\\)");

    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    private Pages() {}

    /** Takes files by their paths in a checkout, and gives them by their paths in the working copy. */
    static Map<String, byte[]> gathered(Map<String, byte[]> files) {
        Map<String, byte[]> gathered = new TreeMap<>();
        files.forEach((name, bytes) -> {
            if (name.endsWith(".png")) {
                gathered.put(placeOf(name), bytes);
                return;
            }
            Function<MatchResult, String> newLink = link -> Matcher.quoteReplacement(relinked(link, name, files));
            String text = new String(bytes, UTF_8);
            text = name.endsWith(".md") ? IN_PAGE.matcher(text).replaceAll(newLink) : inLesson(text, newLink);
            gathered.put(placeOf(name), text.getBytes(UTF_8));
        });
        return gathered;
    }

    /** Most of a lesson is long lines of stored pictures, which are slow to search with a pattern. */
    private static String inLesson(String text, Function<MatchResult, String> newLink) {
        return Stream.of(text.split("\n", -1))
                .map(line -> line.contains("](") ? IN_LESSON.matcher(line).replaceAll(newLink) : line)
                .collect(Collectors.joining("\n"));
    }

    private static String placeOf(String name) {
        return name.equals("README.md")
                ? "manual/about.md"
                : name.replaceFirst("^notebooks/", "").replaceFirst("^lib/", "manual/");
    }

    /** A link to a file that is not handed out, such as a source file, leaves only its text. */
    private static String relinked(MatchResult link, String from, Map<String, byte[]> files) {
        if (link.group(2) == null) {
            return link.group();
        }
        String[] parts = link.group(2).split("#", 2);
        String target =
                parts[0].isEmpty() ? from : URI.create(from).resolve(parts[0]).getPath();
        byte[] page = files.get(target);
        if (page == null) {
            return link.group(1);
        }
        String up = "../".repeat(placeOf(from).split("/", -1).length - 1);
        return link.group().substring(0, link.start(2) - link.start())
                + (parts[0].isEmpty() ? "" : up + placeOf(target))
                + (parts.length == 1 ? "" : "#" + anchor(parts[1], new String(page, UTF_8)))
                + ")";
    }

    /** GitHub names a heading in small letters without punctuation, and JupyterLab by its text. */
    private static String anchor(String onGitHub, String page) {
        return HEADING.matcher(page)
                .results()
                .map(heading -> heading.group(1).strip().replace("`", "").replace(' ', '-'))
                .filter(name ->
                        name.toLowerCase(Locale.ROOT).replaceAll("[^\\w-]", "").equals(onGitHub))
                .findFirst()
                .orElse(onGitHub);
    }
}
