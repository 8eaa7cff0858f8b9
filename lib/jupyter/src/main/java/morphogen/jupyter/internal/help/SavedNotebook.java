package morphogen.jupyter.internal.help;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import morphogen.jupyter.internal.shell.Code;

/** Reads the cells of the notebook as it was last saved. Jupyter tells a kernel the file's name. */
final class SavedNotebook {
    private static final long LARGEST_FILE = 32L << 20;
    private static final int LONGEST_START = 50;

    private SavedNotebook() {}

    /** The start of the first cell, other than the one given, that declares a name outside of any block. */
    static Optional<String> cellDeclaring(String name, String except) {
        Pattern declaration = Pattern.compile("(?<!\\breturn|\\bnew|\\belse|-)(?<=[\\w>\\]])\\s+" + Pattern.quote(name)
                + "\\s*([=;({<]|implements|extends)");
        for (String cell : cells()) {
            String bare = Code.bare(cell);
            if (!cell.equals(except)
                    && declaration
                            .matcher(bare)
                            .results()
                            .anyMatch(found -> Code.openBrackets(bare.substring(0, found.start()))
                                    .isEmpty())) {
                String line = cell.strip().lines().findFirst().orElse("");
                return Optional.of(line.substring(0, Math.min(line.length(), LONGEST_START)));
            }
        }
        return Optional.empty();
    }

    private static List<String> cells() {
        List<String> cells = new ArrayList<>();
        try {
            Path named = Path.of(System.getenv().getOrDefault("JPY_SESSION_NAME", ""));
            // The name may count from the server's folder, and the kernel runs in the notebook's.
            Path file = named.isAbsolute() ? named : named.getFileName();
            if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_FILE) {
                return cells;
            }
            for (JsonElement each : new JsonParser()
                    .parse(Files.readString(file))
                    .getAsJsonObject()
                    .getAsJsonArray("cells")) {
                JsonObject cell = each.getAsJsonObject();
                if (cell.get("cell_type").getAsString().equals("code")) {
                    cells.add(text(cell.get("source")));
                }
            }
        } catch (IOException | RuntimeException notANotebook) {
            // The advice is then less exact.
        }
        return cells;
    }

    private static String text(JsonElement source) {
        if (!source.isJsonArray()) {
            return source.getAsString();
        }
        StringBuilder text = new StringBuilder();
        source.getAsJsonArray().forEach(line -> text.append(line.getAsString()));
        return text.toString();
    }
}
