package morphogen.cli;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Images;
import morphogen.output.Output;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.view.Gallery;

/**
 * What a cell gave, in the form in which it is compared. Pictures and tables count by their data, not by their pixels.
 *
 * @param remarks what the library said about a run, in outputs of their own
 * @param saved a fingerprint for each file that the cell saved, by name
 */
record Results(List<Result> all, List<String> remarks, Map<String, String> saved) {
    private static final int MOST_LINES = 5;

    /** Version 0.1.0 showed only the address of an array or a stream, which says nothing. */
    private static final Pattern ONLY_ADDRESS =
            Pattern.compile("(\\[+[A-Z][\\w.$]*;?|java\\.io\\.PrintStream)@\\p{XDigit}+");

    /** One output. Its facts are the fingerprints in its metadata, of which older versions stored fewer. */
    record Result(String text, JsonObject facts, String png) {
        static Result plain(String text) {
            return new Result(text, new JsonObject(), "");
        }

        private String fact(String name) {
            return Notebook.text(facts, name);
        }

        boolean agreesWith(Result fresh) {
            if (facts.has("value")) {
                return fact("value").equals(fresh.fact("value"));
            } else if (!facts.has("data")) {
                return ONLY_ADDRESS.matcher(text).matches()
                        || (!fresh.facts.has("data") && ResultText.agree(text, fresh.text, fresh.facts.has("order")));
            }
            String fingerprint = facts.has("contents") ? "contents" : "data";
            // A table's text only rounds its data. A chart's title is in its fingerprint, but its capitals have
            // changed.
            return fact(fingerprint).equals(fresh.fact(fingerprint))
                    && (fresh.png.isEmpty()
                            || ResultText.agree(withPlainTitles(text), withPlainTitles(fresh.text), false));
        }

        private static String withPlainTitles(String description) {
            return Pattern.compile("Chart: .")
                    .matcher(Text.printable(description))
                    .replaceAll(start -> Matcher.quoteReplacement(start.group().toUpperCase(Locale.ROOT)));
        }
    }

    static Results of(Notebook.Cell cell) {
        List<String> remarks = new ArrayList<>();
        Map<String, String> saved = new TreeMap<>();
        List<Result> all = new ArrayList<>();
        StringBuilder printed = new StringBuilder();
        for (JsonObject output : cell.outputs()) {
            // What is printed may come in any number of pieces, and overtake what is displayed.
            printed.append(Notebook.text(output, "text"));
            Result result = new Result(
                    Notebook.text(output, "data", "text/plain").replace("\r\n", "\n"),
                    object(object(output, "metadata"), "morphogen"),
                    Notebook.text(output, "data", "image/png"));
            JsonObject files = object(object(output, "data"), Output.SAVED_FILES);
            files.keySet().forEach(name -> saved.put(name, Notebook.text(files, name)));
            if (ResultText.REMARK.matcher(result.text).matches()) {
                remarks.add(result.text);
            } else if (!(result.text + result.fact("data")).isEmpty()) {
                all.add(result);
            }
        }
        // Remarks on files, and the hints below an error's first line, are the library's words and not results.
        String text = Stream.concat(
                        printed.toString().lines().filter(line -> !line.startsWith(Disk.NOTE)),
                        cell.error().stream()
                                .flatMap(error -> error.strip().lines().limit(1)))
                .collect(Collectors.joining("\n"));
        if (!text.isEmpty()) {
            all.add(Result.plain(text));
        }
        return new Results(all, remarks, saved);
    }

    private static JsonObject object(JsonObject json, String key) {
        return json.get(key) instanceof JsonObject found ? found : new JsonObject();
    }

    boolean agreesWith(Results fresh) {
        List<Result> stored = toCompareWith(fresh);
        return stored.size() == fresh.all.size()
                && IntStream.range(0, stored.size()).allMatch(i -> stored.get(i).agreesWith(fresh.all.get(i)))
                && changedFiles(fresh).isEmpty();
    }

    /** Versions 0.1.0 and 0.2.0 showed the remark on a watched run as if it were a result. */
    private List<Result> toCompareWith(Results fresh) {
        return all.stream()
                .filter(result -> !result.text.endsWith(".")
                        || fresh.remarks.stream().noneMatch(remark -> remark.contains(result.text)))
                .toList();
    }

    /** A file that only one of the two runs saved is passed over: the trials of a kept sweep, say, do not always run. */
    private List<String> changedFiles(Results fresh) {
        return saved.keySet().stream()
                .filter(name ->
                        fresh.saved.containsKey(name) && !fresh.saved.get(name).equals(saved.get(name)))
                .toList();
    }

    /** What has changed in the first result that has. */
    String changeTo(Results fresh) {
        List<Result> stored = toCompareWith(fresh);
        for (int i = 0; i < Math.max(stored.size(), fresh.all.size()); i++) {
            Result before = i < stored.size() ? stored.get(i) : Result.plain("");
            Result after = i < fresh.all.size() ? fresh.all.get(i) : Result.plain("");
            if (!before.agreesWith(after)) {
                return changedLines(before.text, after.text) + changedPicture(before, after);
            }
        }
        return changedFiles(fresh).stream()
                .limit(MOST_LINES)
                .map(name -> "  It now saves other data in " + Notebook.plain(name) + ".\n")
                .collect(Collectors.joining());
    }

    private static String changedLines(String stored, String fresh) {
        List<String> before = stored.lines().toList();
        List<String> after = fresh.lines().toList();
        int[] changed = IntStream.range(0, Math.max(before.size(), after.size()))
                .filter(line -> line >= Math.min(before.size(), after.size())
                        || !before.get(line).equals(after.get(line)))
                .toArray();
        StringBuilder report = new StringBuilder();
        if (changed.length > 0
                && changed[0] > 0
                && !before.isEmpty()
                && before.get(0).contains("\t")) {
            report.append("          " + excerpt(before, 0, 0) + "\n");
        }
        for (int line : Arrays.copyOf(changed, Math.min(changed.length, MOST_LINES))) {
            int same = line < Math.min(before.size(), after.size())
                    ? Arrays.mismatch(
                            before.get(line).toCharArray(), after.get(line).toCharArray())
                    : 0;
            int from = same < 150 ? 0 : same - 50;
            report.append(
                    "  stored: " + excerpt(before, line, from) + "\n  now:    " + excerpt(after, line, from) + "\n");
        }
        return changed.length == 0
                ? "  The data behind it have changed, though its text reads the same: " + excerpt(before, 0, 0) + "\n"
                : report
                        + (changed.length > MOST_LINES
                                ? "  and " + Text.count(changed.length - MOST_LINES, "more line") + "\n"
                                : "");
    }

    private static String excerpt(List<String> lines, int line, int from) {
        String text = line < lines.size()
                ? (from > 0 ? "..." : "") + Notebook.plain(lines.get(line).substring(from))
                : "nothing";
        return text.length() > 200 ? text.substring(0, 200) + "..." : text;
    }

    private static String changedPicture(Result before, Result after) {
        if (before.png.isEmpty() || after.png.isEmpty()) {
            return "";
        }
        try {
            Gallery both = Gallery.of("stored", picture(before)).and("now", picture(after));
            Path file = Files.createTempDirectory("morphogen-verify").resolve("changed.png");
            both.save(file.toString());
            return "  Both pictures are in " + file + "\n";
        } catch (IOException | IllegalArgumentException e) {
            return "  The pictures cannot be shown: " + Mistake.explain(e) + "\n";
        }
    }

    private static Picture picture(Result result) {
        BufferedImage image = Images.decode(
                        "The output", Base64.getMimeDecoder().decode(result.png))
                .image();
        return Picture.ofDrawing(image, "", Recipe.unknown("a notebook's output"));
    }
}
