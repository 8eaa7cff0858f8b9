package morphogen.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.internal.Rounding;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** A table as Markdown or LaTeX, with numbers rounded for reading and with text that stays text. */
final class Typeset {

    private Typeset() {}

    static String markdown(Table table) {
        // A backslash makes any punctuation plain, but some programs leave it standing before all but these.
        UnaryOperator<String> text = value -> value.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_\\[\\]|#!]", "\\\\$0")
                .replace("$", "&#36;")
                .replace("~", "&#126;")
                .replace("^", "&#94;")
                .replace("@", "&#64;");
        List<String> lines = new ArrayList<>();
        cells(table, text, UnaryOperator.identity(), "–")
                .forEach(row -> lines.add("| " + String.join(" | ", row) + " |"));
        lines.add(1, "|" + alignments(table, "--:|", ":--|"));
        return String.join("\n", lines) + "\n";
    }

    static String latex(Table table) {
        LatexText text = new LatexText();
        UnaryOperator<String> number =
                value -> "$" + value.replace("Infinity", "\\infty").replaceAll("e(.*)", " \\\\times 10^{$1}") + "$";
        List<String> lines = new ArrayList<>();
        cells(table, text::of, number, "--").forEach(row -> lines.add(String.join(" & ", row) + " \\\\"));
        lines.add(1, "\\hline");
        if (!text.unknown().isEmpty()) {
            Disk.remark(
                    "this table",
                    "pdflatex cannot typeset " + Text.excerpt(String.join(" ", text.unknown()))
                            + ". Use xelatex or lualatex with a font that has these characters, or replace them.");
        }
        return "\\begin{tabular}{" + alignments(table, "r", "l") + "}\n\\hline\n" + String.join("\n", lines)
                + "\n\\hline\n\\end{tabular}\n";
    }

    private static String alignments(Table table, String number, String text) {
        return table.columns().stream()
                .map(column -> column instanceof NumericColumn ? number : text)
                .collect(Collectors.joining());
    }

    /** The names, and then each row. */
    private static Stream<List<String>> cells(
            Table table, UnaryOperator<String> text, UnaryOperator<String> number, String missing) {
        UnaryOperator<String> oneLine =
                value -> text.apply(Text.printable(value).replaceAll("[\n\u2028\u2029]", " "));
        int[] columns = IntStream.range(0, table.columnCount()).toArray();
        String[][] numbers =
                Rounding.numbers(table, IntStream.range(0, table.rowCount()).toArray(), columns);
        return Stream.concat(
                Stream.of(table.columnNames().stream().map(oneLine).toList()),
                IntStream.range(0, table.rowCount())
                        .mapToObj(row -> Arrays.stream(columns)
                                .mapToObj(x -> table.column(x).isMissing(row)
                                        ? missing
                                        : table.column(x) instanceof NumericColumn
                                                ? number.apply(numbers[row][x])
                                                : oneLine.apply(table.column(x).getUnformattedString(row)))
                                .toList()));
    }
}
