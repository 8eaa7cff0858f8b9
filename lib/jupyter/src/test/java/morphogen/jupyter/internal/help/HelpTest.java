package morphogen.jupyter.internal.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import morphogen.jupyter.internal.shell.Shell;
import morphogen.jupyter.internal.shell.Shells;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("shell")
class HelpTest {
    private static Shell shell;

    @BeforeAll
    static void start() throws Exception {
        shell = Shells.start();
        Shells.eval(shell, """
                var g = Grid.torus(16, 16);
                var start = Cells.random(g, 0.5, 1);
                var fur = Fur.of(circle(2), circle(4), 0.35);
                var run = fur.run(start, 2);""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            run.density()                      ¦ cannot find symbol ¦ run.last().density()
            run.wavelength()                   ¦ cannot find symbol ¦ Measure.wavelength(run.last())
            Measure.wavelength(run)            ¦ cannot be converted ¦ run.last()
            run.getLast()                      ¦ getLast            ¦ Write run.last().
            run.steps                          ¦ steps              ¦ Write run.steps().
            start.Density()                    ¦ Density            ¦ Write start.density().
            start.densty()                     ¦ densty             ¦ Did you mean start.density()?
            fur.without_cells_on_ellipses()    ¦ cannot find symbol ¦ fur.withoutCellsOnEllipses()
            Start.density()                    ¦ Start              ¦ Did you mean start?
            grid.torus(3, 3)                   ¦ grid               ¦ Did you mean Grid?
            wavelength(start)                  ¦ wavelength         ¦ Measure.wavelength(
            Fur.of(3, 6, 0.35)                 ¦ Neighbourhood      ¦ circle(3)
            Fur.of(circle(3), circle(6))       ¦ required           ¦ double ratio
            new Fur()                          ¦ Fur                ¦ Fur.of(inner, outer, ratio)
            Cells.random(64, 0.5, 1)           ¦ no suitable method ¦ Grid.torus(width, height)
            Cells.density()                    ¦ non-static         ¦ Make one first
            Grid.torus(6.5, 3)                 ¦ lossy              ¦ whole number
            LocalDate.now()                    ¦ LocalDate          ¦ import java.time.LocalDate;
            var f = x -> x;                    ¦ cannot infer       ¦ Model<Cells> rule
            for (int i = 0; i < 3; i++) Cells.of(g, (x, y) -> x > i); ¦ effectively final ¦ var iNow = i;
            { int sum = 0; Field.of(g, (x, y) -> sum++); }            ¦ effectively final ¦ cannot change sum
            if (true) { g.width();             ¦ line 1             ¦ { is never closed
            fresh = 5                          ¦ fresh              ¦ var fresh =
            print(1)                           ¦ print              ¦ System.out.println
            for k in range(3): print(k)        ¦ expected           ¦ for (int k = 0;
            var p = 2 ** 3;                    ¦ illegal            ¦ Math.pow(2, 3)
            var b = True;                      ¦ True               ¦ lower case
            import numpy as np                 ¦ expected           ¦ Python
            var t = 'text';                    ¦ character          ¦ double quotes
            Cells.random(g, density=0.5, 1)    ¦ density            ¦ no named arguments
            double r() { return 0,2; }         ¦ ';' expected       ¦ 0.2, not 0,2
            double r(int x) { return 2x; }     ¦ ';' expected       ¦ Write * after 2.
            Math.abs(0.5(1 + 2))               ¦ expected           ¦ Write * after 0.5.
            int 2x = 1;                        ¦ line 1             ¦ Write x2 instead of 2x
            var 1st = circle(3);               ¦ line 1             ¦ cannot start with a digit
            Cells 2nd = start;                 ¦ line 1             ¦ cannot start with a digit
            double 2d(int x) { return x; }     ¦ line 1             ¦ Write d2 instead of 2d
            int r(int 2x) { return 1; }        ¦ line 1             ¦ cannot start with a digit
            var half = 0,5;                    ¦ expected           ¦ 0.5, not 0,5
            Fur.of(circle(3), circle(6), 0,35) ¦ differ in length   ¦ write it with a point: 0.35
            var c = circle(3));                ¦ expected           ¦ one ) too many
            int r() { return Math.abs(3; }     ¦ expected           ¦ a ) is missing
            for (int i = 0, i < 3, i++) { }    ¦ expected           ¦ by semicolons, not by commas
            int r() { return 1 }               ¦ ';' expected       ¦ ends with a semicolon
            Charts.line(run.table(), step, count) ¦ step            ¦ Charts.line(run.table(), "step", "count")
            run.table().summarize(density, mean)  ¦ density         ¦ .summarize("density", mean)
            fur.run(9, start)                  ¦ cannot be converted ¦ wrong order. Try fur.run(start, 9).
            Fur.of(0.35, circle(3), circle(6)) ¦ cannot be converted ¦ Try Fur.of(circle(3), circle(6), 0.35).
            GrayScott.preset(“coral”)          ¦ illegal character  ¦ curly quotes
            var d = 3 − 2;                     ¦ illegal character  ¦ minus sign (-)
            Photo.read("C:\\Users\\me\\cat.png") ¦ illegal escape  ¦ "C:/Users/me/cat.png"
            Photo.read("C:\\users\\cat.png")   ¦ illegal unicode    ¦ "C:/users/cat.png"
            var t = "\\alpha";                 ¦ illegal escape     ¦ twice: "\\\\alpha"
            ellipse(2, 5).rotated(45)          ¦ rotated            ¦ Concentration.of(inner, outer).rotated(degrees)
            ellipse(2, 5).rotate(45)           ¦ rotate             ¦ Concentration.rotated
            double r(double x) { return x^2; } ¦ bad operand        ¦ Math.pow(x, y)
            boolean r(int x) { return 1 < x < 3; } ¦ bad operand    ¦ a < x && x < b
            int r(int x) { if (x = 1) x++; return x; } ¦ boolean    ¦ write ==
            Cells r() { retrun start; }        ¦ retrun             ¦ Did you mean return?
            { int total = 0; totl++; }         ¦ totl               ¦ Did you mean total?
            """)
    void anErrorGetsTheCompilersWordsAndThenTheWayOut(String cell, String compiler, String wayOut) {
        List<String> lines = Shells.error(shell, cell).lines().toList();
        assertThat(String.join("\n", lines.subList(0, lines.size() - 1))).contains(compiler);
        assertThat(lines.get(lines.size() - 1)).contains(wayOut);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            double r() { return 2 Math.sqrt(3); } ¦ semicolon
            double r() { return 2x; }             ¦ semicolon
            int 2x = 1;                           ¦ product
            double r() { return Math.PI 2f; }     ¦ digit
            int r() { return 0,2; }               ¦ semicolon
            System.out.println(unheardOf)         ¦ quotes
            Grid.torus(6.5, 3)                    ¦ order
            Grid.torus(6,5,3)                     ¦ point
            run.table().summarize(3, mean)        ¦ not been defined
            """)
    void adviceThatWouldBeWrongIsNotGiven(String cell, String wrong) {
        assertThat(Shells.error(shell, cell)).doesNotContain(wrong);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            first.run(start, 3)          ¦ first
            Panel.open(first, start)     ¦ first
            double r() { return mean; }  ¦ mean
            2 * mean                     ¦ mean
            sum += 3                     ¦ sum
            """)
    void aNameThatOnlyTablesawHasIsNotDefined(String cell, String name) {
        assertThat(Shells.error(shell, cell))
                .contains(name + " has not been defined")
                .doesNotContain("Aggregate");
    }

    @Test
    void tablesawsNamesStillWorkAndOneAloneGetsANote() {
        assertThat(Shells.eval(shell, "run.table().summarize(\"step\", max).apply().doubleColumn(0).get(0)"))
                .isEqualTo(2.0);
        Shells.eval(shell, "mean");
        assertThat(Errors.notes(shell, "mean")).singleElement().asString().contains("No variable of this name");
    }

    @Test
    void aMethodWithAnUnknownNameSaysSoInItsCellAndWhereverItIsCalled() {
        String answer = "Cells sky() {\n    return Cells.random(grid.torus(16, 16), 0.1, 1);\n}";
        String[] explanation = {"sky()", "Line 2 of cell [1]", "unknown name grid", "Did you mean Grid?"};
        Shells.eval(shell, answer);
        assertThat(Errors.notes(shell, answer)).singleElement().asString().contains(explanation);
        assertThat(Shells.eval(shell, "Check.exercise(\"1\", () -> sky())").toString())
                .contains("not right yet")
                .contains(explanation);
        assertThat(Errors.notes(shell, "")).isEmpty();
        for (String call : List.of(
                "sky()", "Sweep.overSeeds(2).run(t -> sky())", "Model<Cells> rule = c -> sky(); rule.run(start, 2)")) {
            assertThat(Shells.error(shell, call)).contains(explanation).doesNotContain("Resolution");
        }

        Shells.eval(shell, answer.replace("grid", "Grid"));
        assertThat(Errors.notes(shell, "")).isEmpty();
        assertThat(Shells.eval(shell, "sky().grid().width()")).isEqualTo(16);
        assertThat(Shells.error(shell, "rule.run(start, 2)")).contains("old version of sky()");
    }

    @Test
    void aMethodMayBeDeclaredBeforeTheOneThatItCalls() {
        assertThat(Shells.eval(shell, "int early() { return late(); }\nint late() { return 2; }\nearly()"))
                .isEqualTo(2);
        assertThat(Errors.notes(shell, "")).isEmpty();
        Shells.eval(shell, "int earlier() { return later(); }");
        assertThat(Shells.eval(shell, "int later() { return 3; } earlier()")).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "double ratio() { return 0,5; }",
                "double ratio() {\n    return 0.5;\n",
                "ratio() { return 0.5; }",
                "double ratio( { return 0.5; }",
                "double helper() { return \"a\"; }\ndouble ratio() { return helper(); }",
                "var none = circle(-1);\ndouble ratio() { return 0.5; }"
            })
    void aCheckDoesNotPassTheOldVersionOfAnAnswerWhoseCellHasFailed(String cell) {
        String check = "Check.exercise(\"1\", () -> ratio())";
        assertThat(Shells.eval(shell, "double ratio() { return 1; }\n" + check)).hasToString("Exercise 1: right.");
        Shells.error(shell, cell);
        assertThat(Shells.eval(shell, check).toString())
                .contains("not right yet", "ratio() cannot run, because its cell");
    }

    @Test
    void aFailedCellLeavesOtherMethodsAsTheyWere() {
        Shells.eval(shell, "int area(int a) { return a * a; } int area(double r) { return 3; }");
        Shells.error(shell, "int area(int a, int b) { return a b; }");
        Shells.error(shell, "class Shape {\n    int area(int a) { return a a; }\n}");
        Shells.error(shell, "area(2) + area(oops)");
        assertThat(Shells.eval(shell, "area(2)")).isEqualTo(4);
        Shells.error(shell, "int area(int a) { return a a; }");
        assertThat(Shells.eval(shell, "int area(int a) { return a; } area(2) + area(1.0)"))
                .isEqualTo(5);
        Shells.error(shell, "int never() { return 1 1; }");
        assertThat(Shells.error(shell, "never()")).contains("The cell that declares never() has failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            rotate      ¦ Concentration.rotated(double degrees)
            wavelenght  ¦ Measure.wavelength(
            Fur.of      ¦ The ratio, 0 or more
            qwertyuiop  ¦ There is no help for qwertyuiop
            """)
    void aQuestionFindsTheNearestName(String name, String words) {
        assertThat(Inspection.ofQuestion(shell, name).get("text/plain")).contains(words);
    }

    @Test
    void anExceptionShowsItsCauseAndItsLines() {
        Shells.eval(shell, "int inner(int z) {\n  return 1 / z;\n}");
        assertThat(Shells.error(shell, """
                        int zero = 0;
                        // A comment.
                        try {
                            inner(zero); // Another.
                        } catch (Exception e) {
                            throw new IllegalStateException("outer", e);
                        }""")).isEqualTo("""
                        IllegalStateException: outer
                            line 6: throw new IllegalStateException("outer", e);
                        Caused by ArithmeticException: / by zero
                            in inner(), line 2 of cell [1]: return 1 / z;
                            line 4: inner(zero); // Another.""");
        assertThat(Shells.error(shell, "int a = 1;\nvar b = List.of(a,\n  circle(-1),\n  3);"))
                .startsWith("radius is -1")
                .endsWith("line 3: circle(-1),");
        assertThat(Shells.error(shell, "int c = 1;\n\nList.of(c,\n  circle(-1))"))
                .endsWith("line 4: circle(-1))");
    }

    @Test
    void aMethodThatAChangedVariableHasBrokenSaysHow() {
        Shells.eval(shell, "int n = 3; int twice() { return 2 * n; }");
        Shells.eval(shell, "double n = 3;");
        assertThat(Shells.error(shell, "twice()")).contains("twice() cannot run", "return 2 * n;", "lossy conversion");
    }

    @Test
    void aHugeCellThatDoesNotCompileSpoilsNoOther() {
        assertThat(Shells.error(shell, "String huge = \"" + "a".repeat(70_000) + "\";"))
                .contains("too long", "Put the data in a file")
                .hasSizeLessThan(1000);
        assertThat(Shells.eval(shell, "int after = 1; after + g.width()")).isEqualTo(17);
    }

    /** The bar stands for the cursor. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            Fur.of|                               ¦ The ratio, 0 or more
            Fur.of|                               ¦ A − ratio·I
            Fur.o|f(circle(1), circle(2), 0.3)    ¦ double ratio
            Fur.of(circle(3), |                   ¦ double ratio
            Fur.of(cir|cle(3),                    ¦ radius²
            run.last()|                           ¦ after the last step
            run|                                  ¦ Run<Cells> run
            Fur|                                  ¦ Young
            fur.run(|                             ¦ Takes some steps
            var own = fur; own.settle(|           ¦ stands still
            void unused() {}; Palette.TIGER|      ¦ orange
            Cells.Rule|                           ¦ which cells are on
            Math.sqrt(|                           ¦ sqrt(double
            """)
    void shiftTabShowsTheDocComment(String cell, String words) {
        assertThat(Inspection.of(shell, cell.replace("|", ""), cell.indexOf('|'))
                        .get("text/plain"))
                .contains(words);
    }

    @Test
    void everyPublicNameHasHelpAndStandsInTheReference() {
        String reference = Reference.html();
        List<String> lacking = new ArrayList<>();
        for (Class<?> type : Api.types()) {
            assertThat(Docs.of(type).html()).as("%s", type).isNotEmpty();
            assertThat(reference).contains("<section id=\"" + Api.name(type) + "\">");
            for (Member member : Api.members(type)) {
                boolean written = Api.isLibrary(member.getDeclaringClass())
                        && !(member instanceof Method
                                && member.getName().matches("values|valueOf|equals|hashCode|toString"));
                if (written && Docs.of(type, member.getName()).isEmpty()) {
                    lacking.add(Api.name(type) + "." + member.getName());
                }
            }
        }
        assertThat(lacking).isEmpty();
        assertThat(Api.types()).hasSizeGreaterThan(40);
        assertThat(reference).doesNotContain("advance(", "plugIn(", "\"Figure\"", "http", "{@");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            fur.                             ¦ run(      ¦ advance(
            run.model().                     ¦ settle(   ¦ prepare(
            start.                           ¦ density() ¦ bytes()
            var own = start; own.            ¦ density() ¦ bytes()
            Model<Cells> m = cells -> cells. ¦ density() ¦ bytes()
            Recipe.                          ¦ Holder    ¦ unknown(
            Fi                               ¦ Field     ¦ Figure
            import morphogen.view.           ¦ Gallery   ¦ Figure
            import morphogen.                ¦ space.    ¦ internal.
            """)
    void nothingInternalIsOffered(String code, String offered, String hidden) throws InterruptedException {
        List<String> matches = Completion.of(shell, code, code.length()).matches();
        // JShell lists the packages on a thread of its own.
        for (int i = 0; i < 300 && !matches.contains(offered); i++) {
            Thread.sleep(100);
            matches = Completion.of(shell, code, code.length()).matches();
        }
        assertThat(matches).contains(offered).doesNotContain(hidden);
    }

    @Test
    void nothingInternalHasHelp() {
        for (String code : List.of("fur.advance(", "Figure", "Recipe.unknown(")) {
            assertThat(Inspection.of(shell, code, code.length())).as(code).isEmpty();
        }
    }
}
