package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Sheet.Row;

/** A grid of numbers in a text file: no header, one line per row, top row first. */
public final class Matrix {
    public final int width;
    public final int height;
    public final double[] values;

    /** Every value must pass the test; {@code expected} finishes the sentence "it must be ...". */
    public Matrix(Sheet sheet, DoublePredicate allowed, String expected) {
        List<Row> rows = sheet.body();
        Numerals numerals = sheet.numerals(rows);
        width = rows.get(0).size();
        height = rows.size();
        for (Row row : rows) {
            if (row.size() != width) {
                throw new Mistake(
                        "%s: line %d has %s where %d %s expected.",
                        sheet.file(), row.line(), Text.count(row.size(), "value"), width, width == 1 ? "is" : "are");
            }
        }
        Require.memory("Reading " + sheet.file(), 8L * width * height);
        values = new double[width * height];
        for (int y = 0; y < height; y++) {
            Workers.checkInterrupt();
            Row row = rows.get(y);
            for (int x = 0; x < width; x++) {
                double value = numerals.at(row, x);
                if (!allowed.test(value)) {
                    throw new Mistake(
                            "%s: line %d, value %d is %s, but it must be %s.",
                            sheet.file(), row.line(), x + 1, row.get(x), expected);
                }
                values[y * width + x] = value;
            }
        }
    }

    /** Writes numbers that read back to the same bits. */
    public static void write(String file, int width, int height, IntToDoubleFunction value) {
        Disk.write(Disk.path(file), out -> {
            for (int y = 0; y < height; y++) {
                Workers.checkInterrupt();
                StringBuilder line = new StringBuilder();
                for (int x = 0; x < width; x++) {
                    line.append(Text.number(value.applyAsDouble(y * width + x))).append(x + 1 < width ? ',' : '\n');
                }
                out.write(line.toString().getBytes(UTF_8));
            }
        });
    }
}
