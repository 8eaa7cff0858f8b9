package morphogen.reaction.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ModesTest {
    @Test
    void theFormulaForTwoChemicalsAgreesWithTheGeneralMethodInAnyUnits() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double speed = Math.pow(10, random.nextInt(401) - 200);
            double units = Math.pow(10, random.nextInt(13) - 6);
            double[] slopes =
                    random.doubles(4, -1, 1).map(slope -> slope * speed).toArray();
            slopes[1] *= units;
            slopes[2] *= i % 10 == 0 ? 0 : 1 / units;
            Modes general = Modes.of(matrix(slopes));
            Modes rough = Modes.roughly(matrix(slopes));
            assertThat(rough.blur()).isEqualTo(general.blur());
            assertThat(rough.rate()).isCloseTo(general.rate(), within(general.blur()));
            assertThat(rough.frequency()).isCloseTo(general.frequency(), within(general.blur()));
        }
    }

    private static double[][] matrix(double[] slopes) {
        return new double[][] {{slopes[0], slopes[1]}, {slopes[2], slopes[3]}};
    }
}
