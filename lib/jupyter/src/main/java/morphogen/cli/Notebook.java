package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;

/** The text of an .ipynb file, and its code cells. */
record Notebook(String text, List<Cell> cells) {
    /** A code cell. Its number counts all cells from 1, as JupyterLab's status bar does. */
    record Cell(int number, JsonObject json) {
        String source() {
            return Notebook.text(json, "source");
        }

        List<JsonObject> outputs() {
            return items(json, "outputs").stream()
                    .filter(JsonElement::isJsonObject)
                    .map(JsonElement::getAsJsonObject)
                    .toList();
        }

        Optional<String> error() {
            return outputs().stream()
                    .filter(output -> Notebook.text(output, "output_type").equals("error"))
                    .map(output -> items(output, "traceback").stream()
                            .map(JsonElement::getAsString)
                            .collect(Collectors.joining("\n")))
                    .map(Notebook::plain)
                    .findFirst();
        }

        @Override
        public String toString() {
            String line = plain(source().strip().lines().findFirst().orElse(""));
            return "cell " + number + " (" + (line.length() > 60 ? line.substring(0, 57) + "..." : line) + ")";
        }
    }

    static Notebook read(Path file) {
        String text = new String(Disk.read(file), UTF_8).replaceFirst("^\uFEFF", "");
        try {
            JsonElement json = new JsonParser().parse(text);
            if (json.isJsonObject() && json.getAsJsonObject().has("cells")) {
                List<Cell> cells = new ArrayList<>();
                List<JsonElement> all = items(json.getAsJsonObject(), "cells");
                for (int i = 0; i < all.size(); i++) {
                    if (text(all.get(i).getAsJsonObject(), "cell_type").equals("code")) {
                        cells.add(new Cell(i + 1, all.get(i).getAsJsonObject()));
                    }
                }
                return new Notebook(text, cells);
            }
        } catch (JsonParseException | IllegalStateException e) {
            throw new Mistake(e, "%s is not a notebook, or it is damaged. Save it again from JupyterLab.", file);
        }
        throw new Mistake("%s is not a notebook: it has no cells.", file);
    }

    /** The text of a notebook after a change to each of its cells. If that changes nothing, it is the same text. */
    static String withCells(String text, Consumer<JsonObject> change) {
        JsonObject json = new JsonParser().parse(text).getAsJsonObject();
        JsonObject before = json.deepCopy();
        items(json, "cells").forEach(cell -> change.accept(cell.getAsJsonObject()));
        return json.equals(before)
                ? text
                : new GsonBuilder()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .setPrettyPrinting()
                        .create()
                        .toJson(json);
    }

    /** The first failing cell and its error. */
    Optional<String> failure() {
        return cells.stream()
                .flatMap(cell -> cell.error().map(error -> cell + " failed:\n" + error).stream())
                .findFirst();
    }

    /** The text at a path of keys, or "". A notebook may store text as a list of lines. */
    static String text(JsonObject json, String... path) {
        JsonElement found = json;
        for (String key : path) {
            found = found != null && found.isJsonObject()
                    ? found.getAsJsonObject().get(key)
                    : null;
        }
        if (found != null && found.isJsonArray()) {
            return StreamSupport.stream(found.getAsJsonArray().spliterator(), false)
                    .map(line -> line.isJsonPrimitive() ? line.getAsString() : line.toString())
                    .collect(Collectors.joining());
        }
        return found == null || found.isJsonNull()
                ? ""
                : found.isJsonPrimitive() ? found.getAsString() : found.toString();
    }

    private static List<JsonElement> items(JsonObject json, String key) {
        JsonElement found = json.get(key);
        return found != null && found.isJsonArray()
                ? StreamSupport.stream(found.getAsJsonArray().spliterator(), false)
                        .toList()
                : List.of();
    }

    /** Without colours or anything else that could steer a terminal. */
    static String plain(String text) {
        return text.replaceAll("\033\\[[0-9;]*m", "").replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
    }
}
