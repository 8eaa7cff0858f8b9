package morphogen.automata;

import static org.assertj.core.api.Assertions.assertThat;

import morphogen.measure.Look;
import morphogen.measure.Measure;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnimalTest {
    @ParameterizedTest
    @CsvSource({
        "ZEBRA, STRIPES, 0.4, 0.6",
        "CHEETAH, SPOTS, 0.1, 0.4",
        "GIRAFFE, SPOTS, 0.6, 0.9",
        "FISH, MAZE, 0.4, 0.6"
    })
    void everyIndividualHasTheCoatOfItsKind(Animal animal, Look look, double palest, double darkest) {
        for (int seed = 1; seed <= 3; seed++) {
            Cells coat = animal.coat(Grid.torus(160, 160), seed);
            assertThat(Measure.look(coat)).isEqualTo(look);
            assertThat(coat.density()).isBetween(palest, darkest);
        }
    }
}
