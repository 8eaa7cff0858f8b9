package morphogen.fire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static morphogen.internal.Text.number;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Numerals;
import morphogen.internal.files.Sheet;
import morphogen.internal.files.Sheet.Row;
import morphogen.space.Grid;
import morphogen.space.Recipe;

/** Sites in a text file, one to a line. */
final class SiteFiles {
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[].*");

    private SiteFiles() {}

    static Sites read(String file, Grid grid) {
        Sheet sheet = Sheet.read(file);
        List<Row> rows = sheet.body();
        int titles = sheet.rows().size() - rows.size();
        List<String> headings = titles == 0
                ? List.of()
                : sheet.rows().get(titles - 1).values().stream()
                        .map(heading -> UNIT.matcher(heading).replaceFirst("").toLowerCase(Locale.ROOT))
                        .toList();
        boolean named = headings.containsAll(List.of("x", "y"));
        // Of "id, east, north", the first would be taken for x.
        if (!named && headings.size() > 2) {
            throw new Mistake(
                    "%s: line %d does not say which columns are the places. Name them x, y and, if there is one, strength.",
                    file, sheet.rows().get(titles - 1).line());
        }
        List<String> columns = named ? headings : List.of("x", "y", "strength");
        int strength = columns.indexOf("strength");
        Numerals numerals = sheet.numerals(rows);
        Sites sites = Sites.blank(grid, rows.size(), Recipe.call("Sites.read", file, grid));
        for (int i = 0; i < rows.size(); i++) {
            Workers.checkInterrupt();
            Row row = rows.get(i);
            if (row.size() < 2 || row.size() > columns.size()) {
                throw new Mistake(
                        "%s: line %d has %s, but its columns should be %s.",
                        file, row.line(), Text.count(row.size(), "value"), String.join(", ", columns));
            }
            sites.place(
                    i,
                    numerals.at(row, columns.indexOf("x")),
                    numerals.at(row, columns.indexOf("y")),
                    strength < 0 || row.get(strength).isEmpty() ? 1 : numerals.at(row, strength),
                    file + ": line " + row.line());
        }
        return sites;
    }

    static void write(String file, Sites sites) {
        Disk.write(Disk.path(file), out -> {
            out.write("x,y,strength\n".getBytes(UTF_8));
            for (int i = 0; i < sites.count(); i++) {
                Workers.checkInterrupt();
                String line = number(sites.xs[i]) + "," + number(sites.ys[i]) + "," + number(sites.strengths[i]);
                out.write((line + "\n").getBytes(UTF_8));
            }
        });
    }
}
