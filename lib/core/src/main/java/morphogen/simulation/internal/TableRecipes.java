package morphogen.simulation.internal;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import morphogen.internal.Fingerprint;
import morphogen.internal.files.Rows;
import morphogen.space.Recipe;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tablesaw's tables have no place for a recipe, so it is kept here for as long as the table stays unchanged. */
public final class TableRecipes {
    /** The title of a run's table whose readings swing between its rows. Charts of that table repeat it. */
    public static final String TOO_FAR_APART = "These rows are too far apart to show what happened between them."
            + " Use run.series(every, state -> …) for closer ones.";

    private static final Map<Table, Noted> NOTED = Collections.synchronizedMap(new WeakHashMap<>());

    private TableRecipes() {}

    private record Noted(Recipe recipe, String data) {}

    public static Table note(Table table, Recipe recipe) {
        NOTED.put(table, new Noted(recipe, Rows.contents(table)));
        return table;
    }

    public static Recipe of(Table table) {
        Noted noted = NOTED.get(table);
        return noted != null && noted.data().equals(Rows.contents(table))
                ? noted.recipe()
                : Recipe.unknown("your table");
    }

    /** The fingerprint that notebooks from version 0.1.0 hold. Some different tables share it. */
    public static String data(Table table) {
        Fingerprint fingerprint = new Fingerprint();
        for (Column<?> column : table.columns()) {
            fingerprint.add(column.name());
            for (int row = 0; row < column.size(); row++) {
                if (column instanceof NumericColumn<?> numbers) {
                    fingerprint.add(numbers.getDouble(row));
                } else {
                    fingerprint.add(column.getUnformattedString(row));
                }
            }
        }
        return fingerprint.toString();
    }
}
