package morphogen.reaction.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import morphogen.internal.Breakdown;
import morphogen.internal.Workers;
import morphogen.internal.geometry.Plane;
import morphogen.reaction.internal.equations.Discretised;
import morphogen.reaction.internal.equations.Parsed;
import morphogen.reaction.internal.equations.Scheme;
import morphogen.reaction.internal.equations.Walls;
import morphogen.space.Edges;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepTest {
    private final Random random = new Random(7);

    @Test
    void otherNumbersNeedNoOtherLoop() {
        assertThat(TunedGrayScott.step(new double[] {1}, new double[] {2}, 3, 4, 5, 1)
                        .loops(128))
                .isSameAs(TunedGrayScott.step(new double[1], new double[1], 0, 0, 1, 1)
                        .loops(128));
    }

    @Test
    void noValueOfAParameterNeedsAnotherLoop() {
        Parsed parsed = new Parsed("du/dt = a*lap(u) + a - u^a + u/a");
        assertThat(DoubleStream.of(0, 1, -1, 2, 0.5, 7.3)
                        .mapToObj(a -> new Discretised(parsed, new Scheme(1 + a * a, false, false), Walls.NONE, name ->
                                        new double[] {a})
                                .fixedStep(1, 1, Double::sum, null)
                                .loops(128))
                        .distinct())
                .hasSize(1);
    }

    /** The rule is lopsided, so a cell taken from the wrong side shows. Extra sums make its loop a long one. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 4, 9, 0",
        "2, 3, 3, 9, 0",
        "9, 5, 0, 40, 0",
        "30, 9, 2, 900, 0",
        "131, 70, 1, 37, 0",
        "40, 140, 4, 40, 0",
        "35, 1030, 1, 17, 0",
        "260, 9, 3, 11, 0",
        "390, 400, 2, 3, 0",
        "34, 130, 2, 4, 30"
    })
    void tilesGiveTheBitsOfCellByCellSteps(int width, int height, int reach, int steps, int extraSums) {
        for (int edges = 0; edges < 3; edges++) {
            Plane plane = new Plane(width, height, edges == 0);
            double[] held = edges == 2 ? new double[] {0.3, -1} : null;
            Term u = new Term.Layer(0);
            Term v = new Term.Layer(1);
            Term cells =
                    edges == 1 ? new Term.PerCell(noise(plane)) : new Term.Uniform(pass -> 1.0 / (double) (1 + pass));
            Term mixed =
                    u.at(-reach, 0).times(0.3).plus(v.times(cells).at(reach, 0).times(0.2));
            for (int i = 0; i < extraSums; i++) {
                mixed = mixed.plus(Term.of(0.001 * i));
            }
            List<Term> next = List.of(
                    mixed.at(0, reach).minus(mixed.at(0, -reach).times(0.5)).plus(u.times(0.2)),
                    v.at(reach, -reach).times(0.6).plus(u.times(0.1)).plus(Term.of(0.1)));
            double[][] start = {noise(plane), noise(plane)};
            double[][] expected = start;
            for (int pass = 0; pass < steps; pass++) {
                expected = new Cells(plane, expected, held, pass).next(next);
            }
            Step step = new Step(
                    next,
                    1,
                    null,
                    held == null
                            ? null
                            : Arrays.stream(held)
                                    .mapToObj(value -> new double[] {value, value, value, value})
                                    .toArray(double[][]::new));
            for (int threads : new int[] {1, 2, 5}) {
                Step.Form form = threads == 2 ? Step.Form.VECTOR : Step.Form.PLAIN;
                double[][] end = Workers.withThreads(
                        threads,
                        () -> form.use(() -> step.advance(
                                Diffusive.of(Raw.grid(
                                        plane.width(), plane.height(), plane.wraps() ? Edges.TORUS : Edges.WALLS)),
                                start,
                                steps,
                                (at, before) -> new Breakdown(at, ""))));
                assertThat(Arrays.deepEquals(end, expected))
                        .as("edges %d, %d threads", edges, threads)
                        .isTrue();
            }
        }
    }

    @Test
    void aValueThatIsNotFiniteIsFoundAnywhereAndLargeOnesAreFinite() {
        for (double usual : new double[] {1, Double.MAX_VALUE}) {
            double[] values = new double[11];
            Arrays.fill(values, usual);
            assertThat(Tile.isFinite(values, 0, 11)).isTrue();
            for (int i = 0; i < 11; i++) {
                for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
                    values[i] = bad;
                    assertThat(Tile.isFinite(values, 1, 10)).isEqualTo(i == 0 || i == 10);
                }
                values[i] = usual;
            }
        }
    }

    private double[] noise(Plane plane) {
        return random.doubles((long) plane.width() * plane.height()).toArray();
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Cells(Plane plane, double[][] values, double[] held, long pass) {
        double[][] next(List<Term> terms) {
            double[][] next = new double[terms.size()][values[0].length];
            for (int c = 0; c < next.length; c++) {
                Term term = terms.get(c);
                Arrays.setAll(next[c], i -> value(term, i % plane.width(), i / plane.width()));
            }
            return next;
        }

        double value(Term term, int x, int y) {
            if (term instanceof Term.Layer layer) {
                return cell(values[layer.index()], held == null ? Double.NaN : held[layer.index()], x, y);
            } else if (term instanceof Term.PerCell cells) {
                return cell(cells.values(), Double.NaN, x, y);
            } else if (term instanceof Term.Nearby nearby) {
                return value(nearby.term(), x + nearby.dx(), y + nearby.dy());
            } else if (term instanceof Term.Computed sum) {
                return sum.operation().apply(value(sum.first(), x, y), value(sum.second(), x, y));
            }
            return ((Term.Uniform) term).inPass().applyAsDouble(pass);
        }

        double cell(double[] grid, double wall, int x, int y) {
            if (plane.wraps() || (plane.column(x) == x && plane.row(y) == y)) {
                return grid[plane.index(x, y)];
            }
            double mirrored = plane.row(y) != y
                    ? cell(grid, wall, x, y < 0 ? -1 - y : 2 * plane.height() - 1 - y)
                    : cell(grid, wall, x < 0 ? -1 - x : 2 * plane.width() - 1 - x, y);
            return Double.isNaN(wall) ? mirrored : 2 * wall - mirrored;
        }
    }
}
