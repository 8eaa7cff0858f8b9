package morphogen.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tech.tablesaw.api.Table;

/** Rounds the numbers of a table for reading, without letting different values in a row or in a column look equal. */
public final class Rounding {
    private static final int FEWEST_DIGITS = 4;

    /** Values that differ only beyond this, such as 0.1 + 0.2 and 0.3, differ by the computer's own rounding. */
    private static final int MOST_DIGITS = 15;

    private Rounding() {}

    /** The text of some rows and columns, by row and then column. Only the entries of numeric columns mean anything. */
    public static String[][] numbers(Table table, int[] rows, int[] columns) {
        double[][] decimals = new double[rows.length][columns.length];
        int[][] digits = new int[rows.length][];
        for (int y = 0; y < rows.length; y++) {
            int row = rows[y];
            Arrays.setAll(
                    decimals[y],
                    x -> table.get(row, columns[x]) instanceof Number number
                                    && (number instanceof Double || number instanceof Float)
                            ? number.doubleValue()
                            : Double.NaN);
            digits[y] = digitsToTellApart(decimals[y]);
        }
        String[][] text = new String[rows.length][columns.length];
        for (int x = 0; x < columns.length; x++) {
            int column = x;
            int[] inColumn = digitsToTellApart(
                    Arrays.stream(decimals).mapToDouble(row -> row[column]).toArray());
            for (int y = 0; y < rows.length; y++) {
                text[y][x] = Double.isNaN(decimals[y][x])
                        ? String.valueOf(table.get(rows[y], columns[x]))
                        : Text.rounded(decimals[y][x], Math.max(digits[y][x], inColumn[y]));
            }
        }
        return text;
    }

    private static int[] digitsToTellApart(double[] values) {
        int[] digits = new int[values.length];
        List<String> exact = rounded(values, MOST_DIGITS);
        for (int count = FEWEST_DIGITS; Arrays.stream(digits).anyMatch(found -> found == 0); count++) {
            List<String> shown = rounded(values, count);
            Map<String, Set<String>> standsFor = new HashMap<>();
            for (int i = 0; i < values.length; i++) {
                standsFor.computeIfAbsent(shown.get(i), text -> new HashSet<>()).add(exact.get(i));
            }
            for (int i = 0; i < values.length; i++) {
                if (digits[i] == 0
                        && standsFor.getOrDefault(shown.get(i), Set.of()).size() == 1) {
                    digits[i] = count;
                }
            }
        }
        return digits;
    }

    private static List<String> rounded(double[] values, int digits) {
        return Arrays.stream(values)
                .mapToObj(value -> Text.rounded(value, digits))
                .toList();
    }
}
