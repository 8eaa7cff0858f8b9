package morphogen.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import morphogen.internal.Workers;
import morphogen.measure.Measure;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class ConvolutionTest {
    @ParameterizedTest
    @CsvSource({
        "9, 7, 3, 5",
        "150, 70, 9, 11",
        "64, 64, 41, 41",
        "5, 4, 13, 9",
        "200, 1, 31, 1",
        "1, 90, 1, 27",
        "1, 1, 7, 7"
    })
    void agreesWithThePlainSum(int width, int height, int kernelWidth, int kernelHeight) {
        Field kernel = Field.random(Grid.walled(kernelWidth, kernelHeight), -1, 1, 2);
        for (Edges edges : Edges.values()) {
            Field field = Field.random(Raw.grid(width, height, edges), 0, 1, 1);
            Field result = Workers.withThreads(3, () -> field.convolved(kernel));
            assertThat(result).isEqualTo(Workers.withThreads(1, () -> field.convolved(kernel)));
            for (int cell = 0; cell < width * height; cell += 1 + width * height / 400) {
                double sum = 0;
                for (int i = 0; i < kernelWidth * kernelHeight; i++) {
                    sum += kernel.get(i % kernelWidth, i / kernelWidth)
                            * field.get(
                                    cell % width - (i % kernelWidth - kernelWidth / 2),
                                    cell / width - (i / kernelWidth - kernelHeight / 2));
                }
                assertThat(result.get(cell % width, cell / width)).isCloseTo(sum, within(1e-11));
            }
        }
    }

    @Test
    void theGainIsWhatAWaveIsMultipliedBy() {
        for (int height : new int[] {1, 15}) {
            Field kernel = Field.of(Grid.walled(15, height), (x, y) -> {
                double squared = Math.pow(x - 7, 2) + Math.pow(y - (height - 1) / 2.0, 2);
                return Math.exp(-squared / 4) - 0.3 * Math.exp(-squared / 10);
            });
            Table gain = Measure.gain(kernel);
            Table near = gain.where(gain.doubleColumn("wavelength").isBetweenInclusive(15.8, 16.2));
            Field wave = Field.of(Grid.torus(16, 1), (x, y) -> Math.cos(2 * Math.PI * x / 16));
            assertThat(near.doubleColumn("gain").mean())
                    .isCloseTo(wave.convolved(kernel).get(0, 0), withinPercentage(1));
        }
    }

    @Test
    void aKernelNeedsAMiddleAndAGrid() {
        Field field = Field.uniform(Grid.torus(4, 4), 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> field.convolved(field))
                .withMessageContaining("must be odd");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Field.uniform(Body.sphere(3), 1).convolved(Field.uniform(Grid.walled(3, 3), 1)))
                .withMessageContaining("not on a body");
    }
}
