package morphogen.reaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Mistake;
import morphogen.internal.Workers;
import morphogen.reaction.internal.stencil.Step;
import morphogen.simulation.internal.Models;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.internal.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final double SPACING = 0.7;
    private final Random random = new Random(11);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ∂u/∂t = D∇²u − u²·v       | D*lap(u) - u^2*v
            u_t = ∇^2 u + u**3        | lap(u) + u^3
            u' = Δu × 2 + ∇⁴u         | lap(u)*2 + lap(lap(u))
            ∂_t u = 2u + 3(1-u)(u-D)  | 2*u + 3*(1 - u)*(u - D)
            d u / d t = u²v + [u]⁻¹   | u^2*v + u^(-1)
            du/dt = -u^2 + 2^-v^2     | (-(u^2)) + 2^(-(v^2))
            du/dt = u/v/2 - u - v     | (((u/v)/2) - u) - v
            du/dt = ∇²u²*v            | lap(u^2)*v
            du/dt = u_xx + ∂²u/∂y²    | dxx(u) + dy(dy(u))
            du/dt = du/dx + u_xy      | dx(u) + dxy(u)
            du/dt = e^(-u) + ln(π)    | exp(-u) + log(pi)
            du/dt = α*u + alpha*1e-1v | α*u + α*0.1*v
            """)
    void takesWhatPeopleType(String typed, String plain) {
        assertThat(Equations.of(typed, "dv/dt = 0")).isEqualTo(Equations.of("du/dt = " + plain + "; dv/dt = 0"));
    }

    @Test
    void takesATextBlockAndGreekEitherWay() {
        Equations block =
                Equations.of("du/dt = lap(u)\n   + β*v\r\ndv/dt = -u\n").with("beta", 2);
        assertThat(block)
                .isEqualTo(Equations.of("du/dt = lap(u) + β*v", "dv/dt = -u").with("β", 2));
        assertThat(Equations.of("dx/dt = y - x", "dy/dt = 2 - y").stability().steadyState("x"))
                .isCloseTo(2, within(1e-12));
    }

    /** The pointer belongs below the character after the §. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            du/dt = lap(u) - §uv            | write u*v
            du/dt = §lpa(u)                 | Did you mean lap?
            du/dt = feed - §fede*u          | Did you mean feed?
            du/dt = feed - §U               | Did you mean u?
            du/dt = feed*§k                 | .with("k", 1)
            du/dt = §feedu + feed           | write feed*u
            du/dt = §feed(1 - u)            | write feed*(…)
            du/dt = 2*§(u + (v - 1)         | never closed
            du/dt = u§) + 1                 | none is open
            du/dt = u +§                    | missing
            du/dt = u * §* v                | missing
            du/dt = u §v                    | operator is missing
            du/dt = 1/2§u                   | operator is missing
            du/dt = u^2§v                   | operator is missing
            du/dt = 0§,5*u                  | takes a point
            du/dt = §sin u                  | needs brackets
            du/dt = §max(u)                 | two values
            du/dt = §1e999                  | too large
            du/dt = §noise^2                | can only be added
            du/dt = e*u + §e^u              | Euler's number
            du/dt = §lap(∇⁴(∇⁴u))           | at most 4 deep
            du/dt = System§.exit(0)         | U+002E
            §u = lap(u)                     | du/dt = …
            d§t/dt = 1                      | another name
            """)
    void aSlipGetsASentenceAndAPointer(String marked, String sentence) {
        String typed = marked.replace("§", "");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> {
                    Equations model = Equations.of(typed, "dv/dt = feed - v").with("feed", 1);
                    model.stability();
                })
                .withMessageContaining(sentence)
                .withMessageEndingWith("\n  " + typed + "\n  " + " ".repeat(marked.indexOf('§')) + "^");
    }

    @Test
    void refusesWhatIsAbsurd() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = " + "u+".repeat(5_000_000) + "u"))
                .withMessageContaining("limit is 2,000");
        for (String opening : List.of("(", "-", "sin(", "u^", "∇²")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Equations.of("du/dt = " + opening.repeat(400) + "u"))
                    .withMessageContaining("40 deep");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of("du/dt = " + "u+".repeat(900) + "u"))
                .withMessageContaining("300 operations");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equations.of(IntStream.range(0, 9)
                        .mapToObj(i -> "dc" + i + "/dt = 1")
                        .toArray(String[]::new)))
                .withMessageContaining("at most 8");
    }

    @Test
    void theLargestEquationsRun() {
        Equations longest = Equations.of(IntStream.range(0, 8)
                        .mapToObj(i -> "dc" + i + "/dt = " + "sin(".repeat(35) + "0" + ")".repeat(35)
                                + ("+c" + i + "*c0").repeat(130))
                        .toArray(String[]::new))
                .withTimeStep(1e-3);
        Chemicals start = Chemicals.of("c0", Field.uniform(Grid.torus(3, 3), 1));
        for (int i = 1; i < 8; i++) {
            start = start.and("c" + i, start.a());
        }
        assertThat(longest.step(start).get("c7").mean()).isCloseTo(1.13, within(1e-12));
        assertThat(longest.html()).contains("sin(");
    }

    @Test
    void anyTextIsTakenOrGetsASentence() {
        String[] pieces =
                ("u v u v a 2 0 .5 1e3 e x t pi noise + - + - * * / ^ ** ( ) ( ) [ ] , = ; ² ⁻ ∇ ∇² Δ − · ∂ lap( dx( sqrt("
                                + " if( div( grad( > && min( u_x du/dx < & \" \\ % \n \0 \ud835 α _ . ' $1")
                        .split(" ", -1);
        Chemicals start = GrayScottTest.noise(Grid.walled(3, 2));
        int taken = 0;
        for (int trial = 0; trial < 6000; trial++) {
            StringBuilder text = new StringBuilder(trial % 20 == 0 ? "" : "du/dt = ");
            for (int left = 2 + random.nextInt(8); left > 0; left--) {
                text.append(pieces[random.nextInt(pieces.length)]).append(random.nextInt(4) == 0 ? " " : "");
            }
            try {
                Equations model = Equations.of(text.toString(), "dv/dt = a*lap(v) + u - v")
                        .with("a", 1);
                assertThat(model.html().replaceAll("</?(div|span|i|sub|sup|p)( style=\"[^\"]*\")?>", ""))
                        .doesNotContain("<", ">");
                assertThat(Raw.values(model.step(start).a())).doesNotContain(Double.NaN);
                taken++;
            } catch (Mistake sentence) {
                assertThat(sentence.getMessage()).as("%s", text).hasSizeBetween(15, 500);
            }
        }
        assertThat(taken).isGreaterThan(50);
    }

    /** The text of an expression, and beside it, its value by plain arithmetic on whole fields. */
    private record Sample(String text, Field.Rule value) {}

    @Test
    void randomExpressionsAgreeWithAPlainInterpreterOnEveryPath() {
        for (int trial = 0; trial < 120; trial++) {
            boolean large = trial % 10 == 0;
            Grid grid = Raw.grid(
                    large ? 131 : 1 + random.nextInt(9),
                    large ? 67 : 1 + random.nextInt(9),
                    random.nextBoolean() ? Edges.TORUS : Edges.WALLS);
            Field u = Field.random(grid, 0.5, 1.5, trial);
            Field v = Field.random(grid, -1, 1, -trial);
            List<Sample> leaves = new ArrayList<>(List.of(
                    new Sample("u", (x, y) -> u.get(fold(grid, x, true), fold(grid, y, false))),
                    new Sample("v", (x, y) -> v.get(fold(grid, x, true), fold(grid, y, false))),
                    new Sample("x", (x, y) -> (fold(grid, x, true) + 0.5) * SPACING),
                    new Sample("q", (x, y) -> (fold(grid, y, false) + 0.5) / grid.height()),
                    new Sample("p", (x, y) -> -1.3),
                    new Sample("(t + 0.25)", (x, y) -> 0.25)));
            leaves.addAll(List.copyOf(leaves.subList(0, 2)));
            boolean fivePoint = random.nextBoolean();
            Sample rate = sample(leaves, 4, large ? 1 : 2, fivePoint);
            // Between walls a drift of u itself is stopped, which WallsTest checks. So there the rate is a third
            // chemical's.
            String changed = grid.edges() == Edges.TORUS ? "u" : "w";
            Equations nine = Equations.of(
                            "d" + changed + "/dt = " + rate.text,
                            "dv/dt = p*q*u",
                            changed.equals("u") ? "dw/dt = 0" : "du/dt = 0")
                    .with("p", -1.3)
                    .with("q", (x, y) -> y)
                    .withSpacing(SPACING)
                    .withTimeStep(0x1p-20);
            Equations model = fivePoint ? nine.withFivePointStencil() : nine;
            Chemicals start = Chemicals.of("u", u).and("v", v).and("w", u);
            Field next = Models.advance(model, start, 1).get(changed);
            for (int i = 0; i < grid.size(); i++) {
                int x = i % grid.width();
                int y = i / grid.width();
                double expected = rate.value.valueAt(x, y);
                assertThat((next.get(x, y) - u.get(x, y)) * 0x1p20)
                        .as("%s on %s", model, grid)
                        .isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
            }
            if (large) {
                Equations slow = (trial % 20 == 0 ? model.withRungeKutta() : model).withTimeStep(1e-13);
                assertThat(Workers.withThreads(3, () -> Step.Form.VECTOR.use(() -> Models.advance(slow, start, 25))))
                        .isEqualTo(Workers.withThreads(
                                1,
                                () -> Step.Form.PLAIN.use(
                                        () -> Models.advance(slow, Models.advance(slow, start, 7), 18))));
            }
        }
    }

    private static int fold(Grid grid, int place, boolean across) {
        int size = across ? grid.width() : grid.height();
        int mirrored = Math.floorMod(place, 2 * size);
        return grid.edges() == Edges.TORUS ? mirrored % size : Math.min(mirrored, 2 * size - 1 - mirrored);
    }

    private Sample sample(List<Sample> leaves, int depth, int derivatives, boolean fivePoint) {
        if (depth == 0) {
            return leaves.get(random.nextInt(leaves.size()));
        }
        int kind = random.nextInt(derivatives > 0 ? 20 : 14);
        // A first derivative of another one is a flux, which has a test of its own.
        Sample a = sample(leaves, depth - 1, kind > 15 ? 0 : kind > 13 ? derivatives - 1 : derivatives, fivePoint);
        Sample b = sample(leaves, depth - 1, derivatives, fivePoint);
        Field.Rule f = a.value;
        Field.Rule sides =
                (x, y) -> f.valueAt(x - 1, y) + f.valueAt(x + 1, y) + f.valueAt(x, y - 1) + f.valueAt(x, y + 1);
        Field.Rule corners = (x, y) ->
                f.valueAt(x - 1, y - 1) + f.valueAt(x + 1, y - 1) + f.valueAt(x - 1, y + 1) + f.valueAt(x + 1, y + 1);
        double area = SPACING * SPACING;
        return switch (kind) {
            case 0, 1 -> two("(@ + #)", a, b, (p, q) -> p + q);
            case 2, 3 -> two("(@ - #)", a, b, (p, q) -> p - q);
            case 4, 5 -> two("(@*#)", a, b, (p, q) -> p * q);
            case 6 -> two("(@/(2 + #^2))", a, b, (p, q) -> p / (2 + q * q));
            case 7 -> two("min(@, max(#, 0))", a, b, (p, q) -> Math.min(p, Math.max(q, 0)));
            case 8 -> one("(-@)", a, p -> -p);
            case 9 -> one("(0.1*@^3)", a, p -> 0.1 * p * p * p);
            case 10 -> one("sqrt(1 + abs(@))", a, p -> Math.sqrt(1 + Math.abs(p)));
            case 11 -> one("exp(tanh(@))", a, p -> Math.exp(Math.tanh(p)));
            case 12 -> one("((2 + sin(@))^-2)", a, p -> Math.pow(2 + Math.sin(p), -2));
            case 13 -> one("log((2 + cos(@))^1.5)", a, p -> 1.5 * Math.log(2 + Math.cos(p)));
            case 14, 15 ->
                new Sample(
                        "lap(" + a.text + ")",
                        (x, y) -> fivePoint
                                ? (sides.valueAt(x, y) - 4 * f.valueAt(x, y)) / area
                                : (4 * sides.valueAt(x, y) + corners.valueAt(x, y) - 20 * f.valueAt(x, y))
                                        / (6 * area));
            case 16 ->
                new Sample("dx(" + a.text + ")", (x, y) -> (f.valueAt(x + 1, y) - f.valueAt(x - 1, y)) / (2 * SPACING));
            case 17 ->
                new Sample("dy(" + a.text + ")", (x, y) -> (f.valueAt(x, y + 1) - f.valueAt(x, y - 1)) / (2 * SPACING));
            case 18 ->
                new Sample(
                        "dxx(" + a.text + ")",
                        (x, y) -> (f.valueAt(x + 1, y) + f.valueAt(x - 1, y) - 2 * f.valueAt(x, y)) / area);
            default ->
                new Sample(
                        "dyy(" + a.text + ")",
                        (x, y) -> (f.valueAt(x, y + 1) + f.valueAt(x, y - 1) - 2 * f.valueAt(x, y)) / area);
        };
    }

    private static Sample one(String form, Sample a, DoubleUnaryOperator function) {
        return new Sample(form.replace("@", a.text), (x, y) -> function.applyAsDouble(a.value.valueAt(x, y)));
    }

    private static Sample two(String form, Sample a, Sample b, DoubleBinaryOperator function) {
        return new Sample(
                form.replace("@", a.text).replace("#", b.text),
                (x, y) -> function.applyAsDouble(a.value.valueAt(x, y), b.value.valueAt(x, y)));
    }

    @Test
    void typesetsWithTheBracketsThatAreNeeded() {
        String html = Equations.of("du/dt = D_u*lap(u) - (alpha - (u + 1))*u^2 + 2*3")
                .with("alpha", -1e-9)
                .html();
        assertThat(html.replace("<sup>", "^").replace("<sub>", "_").replaceAll("<[^>]*>|&\\w+;", ""))
                .startsWith("∂u∂t = D_u∇^2u − (α − (u + 1))u^2 + 2 · 3")
                .contains("D_u has no value yet", "α = −1×10^−9");
    }

    @Test
    void typesetsChoicesAndFlows() {
        String html = Equations.of("du/dt = div((1 + u)*grad(u)) + if(u > 0.1 && u <= 2 || u == 5, abs(u), 3)")
                .html();
        assertThat(html.replace("&lt;", "<").replaceAll("</?[a-z][^>]*>|&\\w+;", ""))
                .startsWith("∂u∂t = ∇·((1 + u)∇u) + (|u| if 0.1 < u and u ≤ 2 or u = 5, else 3)");
    }
}
