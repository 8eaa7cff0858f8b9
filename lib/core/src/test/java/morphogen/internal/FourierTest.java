package morphogen.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FourierTest {
    @ParameterizedTest
    @CsvSource({"61, 61", "7, 199", "211, 5", "131, 12", "1, 13", "256, 300"})
    void hasTheBitsOfJTransformsLineByLine(int width, int height) {
        double[] values = new Random(1).doubles((long) width * height, -1, 1).toArray();
        double[][] columns = new double[width][2 * height];
        DoubleFFT_1D alongRows = new DoubleFFT_1D(width);
        for (int y = 0; y < height; y++) {
            double[] row = new double[2 * width];
            for (int x = 0; x < width; x++) {
                row[2 * x] = values[y * width + x];
            }
            alongRows.complexForward(row);
            for (int x = 0; x < width; x++) {
                System.arraycopy(row, 2 * x, columns[x], 2 * y, 2);
            }
        }
        Arrays.stream(columns).forEach(new DoubleFFT_1D(height)::complexForward);
        double[] expected = new double[2 * values.length];
        Arrays.setAll(expected, i -> columns[i / 2 % width][i / 2 / width * 2 + i % 2]);
        double[] actual = Fourier.transform(values, width, height);
        // AssertJ's containsExactly takes seconds on arrays this long, so the values are compared here.
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(IntStream.range(0, expected.length)
                        .filter(i -> actual[i] != expected[i])
                        .findFirst())
                .isEmpty();
    }
}
