package morphogen.reaction.internal.equations;

import java.util.Arrays;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * A matrix's eigenvalues: how fast each of its modes grows, and how fast it turns.
 *
 * @param blur how far rounding may have moved them; NaN if the matrix is not finite
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Modes(double[] growth, double[] turning, double blur) {
    /** As a share of the matrix's largest entry. */
    private static final double BLUR = 1e-13;

    /** Uses the matrix up. */
    static Modes of(double[][] matrix) {
        return of(matrix, false);
    }

    /** The same for a search. It is much quicker for two chemicals, but its last digits may differ. */
    static Modes roughly(double[][] matrix) {
        return of(matrix, true);
    }

    private static Modes of(double[][] matrix, boolean roughly) {
        int n = matrix.length;
        balance(matrix);
        double largest = 0;
        for (double[] row : matrix) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        if (!(largest > 1e-300 && largest < 1e300)) {
            return new Modes(new double[n], new double[n], largest < 1 ? 0 : Double.NaN);
        }
        // The library's tolerances are absolute. A power of two scales without rounding.
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        if (roughly && n == 2) {
            return byFormula(matrix, scale);
        }
        var scaled = new Array2DRowRealMatrix(matrix, false).scalarMultiply(1 / scale);
        for (int tries = 1; ; tries++) {
            try {
                EigenDecomposition found = new EigenDecomposition(scaled);
                return new Modes(
                        Arrays.stream(found.getRealEigenvalues())
                                .map(each -> each * scale)
                                .toArray(),
                        Arrays.stream(found.getImagEigenvalues())
                                .map(each -> Math.abs(each) * scale)
                                .toArray(),
                        BLUR * scale);
            } catch (MaxCountExceededException stuck) {
                if (tries == 12) {
                    return new Modes(new double[n], new double[n], Double.NaN);
                }
                // Its iteration can cycle on a very regular matrix, and a nudge ends that.
                scaled.addToEntry(tries % n, tries / 2 % n, Math.scalb(1e-15, 2 * tries));
            }
        }
    }

    /** The eigenvalues of a 2 × 2 matrix are the roots of a quadratic equation. The scale keeps its squares finite. */
    private static Modes byFormula(double[][] matrix, double scale) {
        double mean = (matrix[0][0] + matrix[1][1]) / 2;
        double halfGap = (matrix[0][0] - matrix[1][1]) / 2 / scale;
        double discriminant = halfGap * halfGap + (matrix[0][1] / scale) * (matrix[1][0] / scale);
        double root = Math.sqrt(Math.abs(discriminant)) * scale;
        return discriminant >= 0
                ? new Modes(new double[] {mean + root, mean - root}, new double[2], BLUR * scale)
                : new Modes(new double[] {mean, mean}, new double[] {root, root}, BLUR * scale);
    }

    /** Chemicals in very different units make a lopsided matrix. This rescales them, which keeps the eigenvalues. */
    private static void balance(double[][] matrix) {
        for (int turn = 0; turn < 4 * matrix.length; turn++) {
            int i = turn % matrix.length;
            double row = 0;
            double column = 0;
            for (int j = 0; j < matrix.length; j++) {
                row += j == i ? 0 : Math.abs(matrix[i][j]);
                column += j == i ? 0 : Math.abs(matrix[j][i]);
            }
            int shift = (Math.getExponent(row) - Math.getExponent(column)) / 2;
            for (int j = 0; j < matrix.length; j++) {
                // A chemical that only acts, or is only acted on, is in no loop, and its links do not count.
                if (j != i && Double.isFinite(row + column)) {
                    matrix[i][j] = column == 0 ? 0 : Math.scalb(matrix[i][j], -shift);
                    matrix[j][i] = row == 0 ? 0 : Math.scalb(matrix[j][i], shift);
                }
            }
        }
    }

    private int leader() {
        int leader = 0;
        for (int i = 1; i < growth.length; i++) {
            leader = growth[i] > growth[leader] ? i : leader;
        }
        return leader;
    }

    /** The fastest growth. */
    double rate() {
        return Double.isNaN(blur) ? blur : growth[leader()];
    }

    /** The growth that rounding cannot account for. */
    double sureRate() {
        return rate() - blur;
    }

    /** How fast the mode that grows fastest turns, in radians per unit of time. */
    double frequency() {
        // Rounding splits a double eigenvalue by the root of its own size.
        return turning[leader()] > 1e6 * blur ? turning[leader()] : 0;
    }

    double size(int mode) {
        return StrictMath.hypot(growth[mode], turning[mode]);
    }
}
