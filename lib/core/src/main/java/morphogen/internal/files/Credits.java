package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.Text;

/** What a saved picture says about itself, in a PNG, SVG or PDF. */
public record Credits(String software, String description, String recipe) {
    static final String RECIPE = "Morphogen recipe";

    public static Credits of(String description, String recipe) {
        return new Credits(
                "Morphogen " + Resources.VERSION,
                Text.printable(description.substring(0, Math.min(description.length(), 100_000))),
                recipe.getBytes(UTF_8).length < Png.MOST_BYTES - (1 << 20)
                        ? Text.printable(recipe)
                        : "/* a history too long to keep */");
    }

    /** As the notes of a PNG. */
    public Map<String, String> notes() {
        return Map.of("Software", software, "Description", description, RECIPE, recipe);
    }

    /** Whether a file is a PNG that this library saved. Looking does not count as reading it, for a bundle. */
    public static boolean areIn(Path file) throws IOException {
        byte[] bytes = Files.size(file) > Disk.LARGEST ? new byte[0] : Files.readAllBytes(file);
        try {
            return Formats.isPicture(bytes) && Png.notes(file.toString(), bytes).containsKey(RECIPE);
        } catch (Mistake damaged) {
            return false;
        }
    }

    public static Credits read(String file) {
        byte[] bytes = Disk.read(Disk.path(file));
        String start = new String(bytes, 0, Math.min(bytes.length, 2000), ISO_8859_1);
        Credits credits;
        if (Formats.isPicture(bytes)) {
            Map<String, String> notes = Png.notes(file, bytes);
            credits = new Credits(notes.getOrDefault("Software", "Morphogen"), "", notes.getOrDefault(RECIPE, ""));
        } else if (start.startsWith("%PDF-")) {
            credits = Pdf.credits(file, bytes);
        } else if (start.contains("<svg")) {
            credits = Svg.credits(file, bytes);
        } else {
            throw new Mistake("%s is not a PNG, SVG or PDF, so it holds no recipe.", file);
        }
        if (credits.recipe.isEmpty()) {
            throw new Mistake(
                    "%s holds no recipe: Morphogen did not make it, or another program saved it again.", file);
        }
        return credits;
    }

    /** The recipe as a notebook's cell. A stranger's file must not steer the terminal or hide code behind reversed text. */
    public String cell() {
        return ("// Made with " + software.replaceAll("[^\\w .-]", "") + "\n" + recipe)
                .replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n]]", "?");
    }
}
