package morphogen.space;

import java.util.List;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import morphogen.space.internal.Raw;

/** Cells as text: one line per row, # for on and . for off. */
final class TextPicture {
    private TextPicture() {}

    /** The rows without their spaces, all of one length. */
    static List<String> rows(String picture) {
        List<String> rows = Require.given("picture", picture)
                .lines()
                .map(line -> line.replaceAll("\\s", ""))
                .filter(line -> !line.isEmpty())
                .toList();
        if (rows.isEmpty()) {
            throw new Mistake("The text picture is empty. Draw one line per row, with # for on and . for off.");
        }
        int width = rows.get(0).length();
        for (int y = 0; y < rows.size(); y++) {
            String strange = rows.get(y).replaceAll("[#.]", "");
            if (!strange.isEmpty()) {
                throw new Mistake(
                        "Line %d of the text picture has a %c, but only # (on) and . (off) are allowed.",
                        y + 1, strange.codePointAt(0));
            }
            if (rows.get(y).length() != width) {
                throw new Mistake(
                        "Line %d of the text picture has %d cells, but line 1 has %d.",
                        y + 1, rows.get(y).length(), width);
            }
        }
        return rows;
    }

    static String of(Cells cells) {
        byte[] bytes = cells.values();
        Plane grid = Raw.plane(cells.grid());
        Require.memory("This text picture", 4L * bytes.length);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < bytes.length; i++) {
            text.append(bytes[i] == 1 ? '#' : '.').append((i + 1) % grid.width() == 0 ? "\n" : "");
        }
        return text.toString();
    }
}
