package morphogen.experiment;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import morphogen.internal.Directions;
import morphogen.internal.Require;
import morphogen.internal.files.Csv;
import morphogen.internal.files.Disk;
import morphogen.internal.files.ReadTable;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.DataFile;
import morphogen.space.Recipe;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Reads, saves and summarises tables. Tablesaw's own reader takes 1,5 for 15, its writer lets text become a formula,
 * and it cannot group by a column of doubles, as a sweep's parameters are.
 */
public final class Tables {
    private Tables() {}

    /**
     * The "count", "mean", "sd", "min", "median" and "max" of a column, without its missing values. There is a row for
     * each combination of values in the columns given as {@code by}, in the order of the table.
     *
     * <p>Here, in intervals and in differences, a "direction" from 0 to 180 is an axis: 175 and 3 have a mean of 179. Values
     * count within 90 of their mean, so the 3 counts as 183.
     */
    public static Table summary(Table table, String column, String... by) {
        return byGroup("summary", table, column, by, Summary::spread);
    }

    /**
     * How well the mean of a column is known, for the same groups as in {@link #summary}: the "count" of values, how
     * many are "missing", the "mean", "sd", the mean's standard error "se", and its 95% interval from "low" to "high".
     */
    public static Table intervals(Table table, String column, String... by) {
        return byGroup(
                "intervals", table, column, by, values -> Summary.interval(values, Directions.areIn(table, column)));
    }

    private static Table byGroup(
            String method,
            Table table,
            String column,
            String[] by,
            Function<double[], Map<String, Number>> statistics) {
        Table summary = Summary.of(table, column, List.of(by), statistics);
        Stream<Object> arguments = Stream.concat(Stream.of(TableRecipes.of(table), column), Stream.of(by));
        return TableRecipes.note(summary, Recipe.call("Tables." + method, arguments.toArray()));
    }

    /**
     * The mean of a column where {@code by} has its first value, minus the mean where it has its second. One row gives
     * "count", "missing", the means "first" and "second", their "difference", its standard error "se", and Welch's 95%
     * interval from "low" to "high". If that takes in 0, the data do not tell which mean is larger.
     */
    public static Table difference(Table table, String column, String by, double first, double second) {
        return between(table, column, by, first, second);
    }

    /** The same for groups that are named by text. */
    public static Table difference(Table table, String column, String by, String first, String second) {
        return between(table, column, by, Require.given("first", first), Require.given("second", second));
    }

    private static Table between(Table table, String column, String by, Object first, Object second) {
        return TableRecipes.note(
                Summary.difference(table, column, by, first, second),
                Recipe.call("Tables.difference", TableRecipes.of(table), column, by, first, second));
    }

    /** The table in Markdown, with 4 digits, or more where different values in a row or column would look equal. */
    public static String markdown(Table table) {
        return Typeset.markdown(Require.given("table", table));
    }

    /**
     * The table as a LaTeX tabular that needs no package, with 4 digits, or more where different values in a row or
     * column would look equal.
     */
    public static String latex(Table table) {
        return Typeset.latex(Require.given("table", table));
    }

    /**
     * Reads a table with a row of column names, as a spreadsheet, R, pandas, NumPy or BehaviorSpace saves it. A column
     * holds doubles if all its values are numbers or missing, longs if they are whole and one is beyond 2⁵³, and else
     * text. A line that is left out and could have been data gets a remark, and so does a column that is renamed.
     */
    public static Table read(String file) {
        DataFile source = DataFile.read(file);
        return TableRecipes.note(new ReadTable(source.sheet()), Recipe.call("Tables.read", source));
    }

    /**
     * Saves a table as CSV in UTF-8, with numbers that read back to the same bits. Text that looks like a formula or a
     * number gets an apostrophe in front, which {@link #read} takes off again. A name that ends in .md or .tex gets
     * {@link #markdown} or {@link #latex} instead.
     */
    public static void save(Table table, String file) {
        Require.given("table", table);
        switch (Disk.format(file, "csv", "md", "tex")) {
            case "md" -> Disk.write(Disk.path(file), markdown(table));
            case "tex" -> Disk.write(Disk.path(file), latex(table));
            default ->
                Csv.write(
                        file,
                        table.columnNames(),
                        table.columnCount(),
                        table.rowCount(),
                        (column, row) -> value(table.column(column), row));
        }
    }

    private static String value(Column<?> column, int row) {
        if (!(column instanceof NumericColumn<?> numbers)) {
            return Csv.text(column.getUnformattedString(row));
        } else if (column.isMissing(row)) {
            return "NaN";
        }
        return column instanceof LongColumn longs
                ? Long.toString(longs.getLong(row))
                : Csv.number(numbers.getDouble(row));
    }
}
