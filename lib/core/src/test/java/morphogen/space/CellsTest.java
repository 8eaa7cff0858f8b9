package morphogen.space;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.diamond;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.oblong;
import static morphogen.space.Neighbourhood.roundedCircle;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CellsTest {
    private static final Cells CORNER = Cells.parse("#...\n....\n...#");

    @Test
    void aTorusWrapsAndWallsRepeat() {
        assertThat(CORNER.isOn(-1, -1)).isTrue();
        assertThat(CORNER.isOn(-1, 0)).isFalse();
        assertThat(CORNER.isOn(400, -300)).isTrue();
        Cells walled = CORNER.withEdges(Edges.WALLS);
        assertThat(walled.isOn(-1, 0)).isTrue();
        assertThat(walled.isOn(4, 0)).isFalse();
        assertThat(walled.count(0, 0, square(1))).isEqualTo(4);
    }

    @Test
    void aBrushWrapsAndLeavesTheOriginalAlone() {
        assertThat(CORNER.painted(0, 0, diamond(1), true).toText()).isEqualTo("##.#\n#...\n#..#\n");
        assertThat(CORNER.toText()).isEqualTo("#...\n....\n...#\n");
    }

    @Test
    void randomCellsComeFromSplitMix64() {
        SplittableRandom same = new SplittableRandom(42);
        Grid grid = Grid.torus(31, 17);
        assertThat(Cells.random(grid, 0.3, 42)).isEqualTo(Cells.of(grid, (x, y) -> same.nextDouble() < 0.3));
    }

    @Test
    void neighbourhoodsHaveTheirKnownSizes() {
        assertThat(circle(3).size()).isEqualTo(29);
        assertThat(circle(6).size()).isEqualTo(113);
        assertThat(roundedCircle(1).size()).isEqualTo(9);
        assertThat(diamond(3).size()).isEqualTo(25);
        assertThat(oblong(1, 4).size()).isEqualTo(27);
    }

    @Test
    void aCellExactlyOnAnEllipseIsInside() {
        // In doubles, (5/13)² + (12/13)² is just over 1.
        assertThat(circle(13).contains(5, 12)).isTrue();
        assertThat(ellipse(2.5, 5).contains(2, 3)).isTrue();
        assertThat(ellipse(2.5, 5).contains(2, 4)).isFalse();
    }

    @Test
    void badInputGetsASentence() {
        assertThatIllegalArgumentException().isThrownBy(() -> Grid.torus(0, 5)).withMessageContaining("width is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.torus(50_000, 50_000))
                .withMessageContaining("limit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.parse("##\n#"))
                .withMessageContaining("2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CORNER.with(4, 0, true))
                .withMessageContaining("x is 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.random(CORNER.grid(), Double.NaN, 1))
                .withMessageContaining("density is NaN");
    }
}
