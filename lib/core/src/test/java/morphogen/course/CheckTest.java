package morphogen.course;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import morphogen.automata.Fur;
import morphogen.fire.Sites;
import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    /** A student's fur rule, with one slip or none. */
    private static Model<Cells> answer(String slip) {
        return cells -> {
            Grid grid = cells.grid();
            Cells next = cells;
            for (int y = 0; y < grid.height(); y++) {
                for (int x = 0; x < grid.width(); x++) {
                    int balance = balance(slip.equals("in place") ? next : cells, x, y, slip);
                    next = next.with(x, y, balance == 0 ? cells.isOn(x, y) : balance > 0);
                }
            }
            return next;
        };
    }

    private static int balance(Cells cells, int x, int y, String slip) {
        int balance = 0;
        for (int dy = -7; dy <= 7; dy++) {
            for (int dx = -7; dx <= 7; dx++) {
                boolean outside = x + dx < 0
                        || y + dy < 0
                        || x + dx >= cells.grid().width()
                        || y + dy >= cells.grid().height();
                boolean skipped =
                        (slip.equals("no wrap") && outside) || (slip.equals("no centre") && dx == 0 && dy == 0);
                if (!skipped && cells.isOn(x + dx, y + dy)) {
                    int inner = slip.equals("swapped") ? 25 * dy * dy + 4 * dx * dx : 25 * dx * dx + 4 * dy * dy;
                    balance += inner <= 100 ? 100 : dx * dx + dy * dy <= 49 ? -26 : 0;
                }
            }
        }
        return balance;
    }

    private static Verdict check(Model<Cells> answer) {
        return Check.exercise("1", () -> Check.sameRule(Fur.of(ellipse(2, 5), circle(7), 0.26), answer));
    }

    @Test
    void anyRightAnswerPasses() {
        assertThat(check(answer("")).status()).isEqualTo(Verdict.Status.RIGHT);
    }

    @ParameterizedTest
    @CsvSource({
        "in place, updated in place",
        "no wrap, do not wrap",
        "no centre, centre is left out",
        "swapped, x and y are swapped"
    })
    void aUsualSlipIsNamedAndShown(String slip, String advice) {
        Verdict verdict = check(answer(slip));
        assertThat(verdict.status()).isEqualTo(Verdict.Status.WRONG);
        assertThat(verdict.toString()).contains(advice);
        assertThat(verdict.evidence().orElseThrow().toString()).contains("expected", "yours", "differences");
    }

    @Test
    void anotherErrorIsNotBlamedOnASlip() {
        assertThat(check(Fur.of(ellipse(2, 5), circle(7), 0.3)).toString())
                .contains("cells. The first cell that differs is (");
    }

    @Test
    void slipsThatBothTurnNoiseWhiteAreToldApart() {
        Fur fur = Fur.of(circle(3), circle(6), 0.35);
        Model<Cells> swappedCounts = cells -> Cells.of(cells.grid(), (x, y) -> {
            int inner = cells.count(x, y, circle(3));
            int balance = 100 * (cells.count(x, y, circle(6)) - inner) - 35 * inner;
            return balance == 0 ? cells.isOn(x, y) : balance > 0;
        });
        assertThat(Check.exercise("1", () -> Check.sameRule(fur, swappedCounts)).message())
                .contains("two counts are swapped")
                .doesNotContain("1 / 4 is 0");
        assertThat(Check.exercise("1", () -> Check.sameRule(fur, Fur.of(circle(3), circle(6), 0)))
                        .message())
                .contains("1 / 4 is 0")
                .doesNotContain("swapped");
        assertThat(Check.exercise("1", () -> Check.sameRule(fur, cells -> Cells.of(cells.grid(), (x, y) -> true)))
                        .message())
                .contains("turn all on")
                .doesNotContain("1 / 4 is 0", "swapped");
    }

    @Test
    void slipsThatTheInputsCannotTellApartAreAllListed() {
        Cases<Integer> squares = Cases.of(List.of(2), n -> "For " + n, n -> n * n * n)
                .slip(n -> n + n, "A sum.")
                .slip(n -> n * n, "A square.");
        assertThat(Check.exercise("1", () -> squares.check(n -> 4)).message())
                .startsWith("More than one slip gives this result. (1) A sum. (2) A square.");
    }

    @Test
    void anUnknownSlipInAFieldComesWithOneCellToWorkByHand() {
        Field start = Field.of(Grid.torus(4, 4), (x, y) -> x + 10 * y);
        Cases<Field> same = Cases.of(List.of(start), field -> "One step", field -> field);
        assertThat(Check.exercise("1", () -> same.check(field -> field.painted(1, 2, square(0), 5)))
                        .message())
                .contains(
                        "At (1, 2), yours gives 5, but it should give 21.", "[10, 11, 12], [20, 21, 22], [30, 31, 32]");
    }

    @Test
    void aCloseUpOfNumbersShowsWhatTheCellWouldRead() {
        Field.Rule numbered = (x, y) -> x + 10 * y;
        assertThat(CloseUp.numbers(Field.of(Grid.torus(3, 3), numbered), 0, 1, 1)
                        .description())
                .contains("[[2, 0, 1], [12, 10, 11], [22, 20, 21]]");
        assertThat(CloseUp.numbers(Field.of(Grid.walled(3, 3), numbered), 0, 1, 1)
                        .description())
                .contains("[[0, 0, 1], [10, 10, 11], [20, 20, 21]]");
    }

    @Test
    void aCloseUpOfALatticeColoursOneCellAndItsZone() {
        Picture picture = CloseUp.of(Lattice.square(Grid.torus(5, 5)), 12, circle(1));
        int tile = picture.width() / 5;
        Field blue = Field.of(
                Grid.torus(5, 5), (x, y) -> picture.toImage().getRGB(x * tile + tile / 4, y * tile + tile / 4) & 0xff);
        assertThat(Cells.of(blue.grid(), (x, y) -> blue.get(x, y) < 255).toText())
                .isEqualTo(".....\n..#..\n.###.\n..#..\n.....\n");
        assertThat(blue.get(2, 2)).isNotEqualTo(blue.get(1, 2));
    }

    @Test
    void aBlankOrACrashIsAVerdictToo() {
        assertThat(check(cells -> Check.todo()).status()).isEqualTo(Verdict.Status.UNANSWERED);
        assertThat(check(cells -> cells.with(-1, 0, true)).toString()).contains("It stopped with", "x is -1");
        assertThat(Check.exercise("1", () -> Check.between("It", Double.NaN, 0, 1))
                        .status())
                .isEqualTo(Verdict.Status.WRONG);
    }

    @Test
    void sameLooksAtAllThatAStateHolds() {
        Grid grid = Grid.torus(16, 16);
        Chemicals spots = GrayScott.spots(grid, 1, 1);
        assertThat(Check.exercise("1", () -> Check.same(spots, Chemicals.of(spots.a(), spots.b())))
                        .status())
                .isEqualTo(Verdict.Status.RIGHT);
        assertThat(Check.exercise("1", () -> Check.same(spots, Chemicals.of(Field.uniform(grid, 0.5), spots.b())))
                        .message())
                .contains("256 of 256")
                .containsIgnoringCase("chemical A");
        assertThat(Check.exercise("1", () -> Check.same(Sites.of(grid, 1.2, 1), Sites.of(grid, 1.7, 1)))
                        .message())
                .contains("Site 1");
    }

    @Test
    void theFirstCellThatDiffersComesWithItsCounts() {
        Fur fur = Fur.of(circle(3), circle(6), 0.35);
        Cells[] seen = new Cells[1];
        Model<Cells> oneCellOff = cells -> {
            seen[0] = cells;
            return fur.step(cells).with(5, 2, !fur.step(cells).isOn(5, 2));
        };
        String message =
                Check.exercise("1", () -> Check.sameRule(fur, oneCellOff)).message();
        int inner = seen[0].count(5, 2, circle(3));
        assertThat(message)
                .contains("The first cell that differs is (5, 2)", "inner zone, " + inner + " of 29")
                .contains("ring, " + (seen[0].count(5, 2, circle(6)) - inner) + " of 84");
    }

    @Test
    void theLibrarysModelIsNotOwnWork() {
        Cells start = Cells.random(Grid.torus(20, 20), 0.5, 1);
        Fur fur = Fur.of(circle(3), circle(6), 0.35);
        assertThat(Check.exercise("1", () -> Check.ownWork(fur.step(start))).message())
                .contains("library's model");
        assertThat(Check.exercise("1", () -> Check.ownWork(answer("").step(start)))
                        .status())
                .isEqualTo(Verdict.Status.RIGHT);
    }

    @Test
    void aSlipIsNamedOnlyIfItExplainsEveryCase() {
        Cases<Integer> halves =
                Cases.of(List.of(1, 2, 3), n -> "For " + n, n -> n / 2.0).slip(n -> n / 2, "Whole numbers.");
        assertThat(Check.exercise("1", () -> halves.check(n -> n / 2)).message())
                .isEqualTo("Whole numbers. For 1, yours gives 0, but it should give 0.5.");
        assertThat(Check.exercise("1", () -> halves.check(n -> 0)).message()).startsWith("For 1");
        assertThat(Check.exercise("1", () -> halves.check(n -> n * 0.50001)).message())
                .contains("gives 0.50001, but it should give 0.5.");
        assertThat(Check.exercise("1", () -> halves.check(n -> n * 0.5)).status())
                .isEqualTo(Verdict.Status.RIGHT);
    }

    @Test
    void aCloseUpShowsEachCellInItsOwnColour() {
        Cells cells = Cells.parse("#..\n..#\n...").withPalette(Palette.BLACK_ON_WHITE);
        Picture picture = CloseUp.of(cells, 0, 1, circle(1), square(1));
        int tile = picture.width() / 3;
        Cells discs = Cells.of(
                cells.grid(),
                (x, y) -> picture.toImage().getRGB(x * tile + tile / 2, y * tile + tile / 2) == 0xff000000);
        assertThat(discs.toText()).isEqualTo(".#.\n#..\n...\n");
        assertThat(picture.description()).contains("2 are on in circle(1) and 0 in the ring");
    }

    @Test
    void aDivergingFieldIsWhiteAtZero() {
        Field field = Field.of(Grid.torus(3, 1), (x, y) -> new double[] {-1, 0, 9}[x]);
        Scale scale = field.withPalette(Palette.DIVERGING).scale().orElseThrow();
        assertThat(scale.palette().rgb(scale.share(0))).isEqualTo(0xf7f7f7);
    }

    @Test
    void aRuleOnFieldsIsComparedCellByCell() {
        Model<Field> halve = field -> Field.of(field.grid(), (x, y) -> field.get(x, y) / 2);
        Model<Field> same = field -> Field.of(field.grid(), (x, y) -> 0.5 * field.get(x, y));
        Model<Field> oneOff = field -> Field.of(field.grid(), (x, y) -> x == 3 && y == 2 ? 7 : field.get(x, y) / 2);
        assertThatCode(() -> Check.sameFieldRule(halve, same)).doesNotThrowAnyException();
        assertThatThrownBy(() -> Check.sameFieldRule(halve, oneOff)).hasMessageContaining("(3, 2)");
    }
}
