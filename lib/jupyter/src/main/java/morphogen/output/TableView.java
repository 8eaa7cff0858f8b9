package morphogen.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Rounding;
import morphogen.internal.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table to read: numbers rounded, and the middle of a long or wide one left out. */
record TableView(Table table) {
    private static final int MOST_ROWS = 24;
    private static final int MOST_COLUMNS = 30;
    private static final int LONGEST_TEXT = 200;
    private static final int GAP = -1;

    String html() {
        // JupyterLab would typeset text between two dollar signs.
        StringBuilder html = new StringBuilder("<table class=\"tex2jax_ignore mathjax_ignore\">");
        if (table.name() != null && !table.name().isBlank()) {
            html.append("<caption>").append(Text.html(table.name())).append("</caption>");
        }
        List<List<String>> lines = lines();
        html.append("<thead>").append(row("th", lines.get(0))).append("</thead><tbody>");
        lines.stream().skip(1).forEach(line -> html.append(row("td", line)));
        html.append("</tbody></table>");
        return html + (isShortened() ? "<p>" + size() + "</p>" : "");
    }

    String text() {
        return lines().stream().map(line -> String.join("\t", line)).collect(Collectors.joining("\n"))
                + (isShortened() ? "\n" + size() : "");
    }

    private boolean isShortened() {
        return table.rowCount() > MOST_ROWS || table.columnCount() > MOST_COLUMNS;
    }

    private String size() {
        return Text.count(table.rowCount(), "row") + " × " + Text.count(table.columnCount(), "column");
    }

    private String row(String tag, List<String> values) {
        int[] columns = shown(table.columnCount(), MOST_COLUMNS);
        return IntStream.range(0, columns.length)
                .mapToObj(i -> {
                    boolean number = columns[i] == GAP || table.column(columns[i]) instanceof NumericColumn;
                    String value = Text.html(values.get(i)).replace("$", "<span>$</span>");
                    return "<" + tag + (number ? ">" : " style=\"text-align:left\">") + value + "</" + tag + ">";
                })
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private List<List<String>> lines() {
        int[] columns = shown(table.columnCount(), MOST_COLUMNS);
        List<List<String>> lines = new ArrayList<>();
        lines.add(IntStream.of(columns)
                .mapToObj(c -> c == GAP ? "…" : table.column(c).name())
                .toList());
        int[] rows = shown(table.rowCount(), MOST_ROWS);
        // A gap takes the place of the first row or column once more, which changes no number's digits.
        String[][] numbers = Rounding.numbers(
                table,
                IntStream.of(rows).map(row -> Math.max(0, row)).toArray(),
                IntStream.of(columns).map(c -> Math.max(0, c)).toArray());
        for (int y = 0; y < rows.length; y++) {
            int row = rows[y];
            String[] inRow = numbers[y];
            lines.add(IntStream.range(0, columns.length)
                    .mapToObj(
                            x -> columns[x] == GAP || row == GAP ? "…" : value(table.column(columns[x]), row, inRow[x]))
                    .toList());
        }
        return lines;
    }

    private static int[] shown(int count, int most) {
        return count <= most
                ? IntStream.range(0, count).toArray()
                : IntStream.rangeClosed(-5, 5)
                        .map(i -> i < 0 ? i + 5 : i == 0 ? GAP : count - 6 + i)
                        .toArray();
    }

    private static String value(Column<?> column, int row, String asNumber) {
        if (column.isMissing(row)) {
            return "–";
        }
        if (column instanceof NumericColumn) {
            return asNumber;
        }
        String text = column.getUnformattedString(row);
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
    }
}
