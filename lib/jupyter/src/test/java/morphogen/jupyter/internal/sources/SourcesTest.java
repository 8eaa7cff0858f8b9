package morphogen.jupyter.internal.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import morphogen.jupyter.internal.shell.Shell;
import morphogen.jupyter.internal.shell.Shells;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import morphogen.space.State;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** The cases of each file run in order, in one shell. */
@Tag("shell")
class SourcesTest {
    private static Shell notebook;

    /** It never gets a variable, method or import. */
    private static Shell fresh;

    @BeforeAll
    static void start() throws Exception {
        notebook = Shells.start();
        fresh = Shells.start();
        Sources written = new Sources(notebook.classes());
        Sources pasted = new Sources(fresh.classes());
        Recipe.plugIn(code -> Optional.ofNullable(written.recipe(code)).orElseGet(() -> pasted.recipe(code)));
        Shells.eval(notebook, "var g = Grid.torus(16, 16); var noise = Cells.random(g, 0.5, 1);");
    }

    @AfterAll
    static void unplug() {
        Recipe.plugIn(code -> null);
    }

    private static Stream<String[]> cases(String file) {
        return Arrays.stream(Resources.text(SourcesTest.class, file).split("--- ", -1))
                .skip(1)
                .map(each -> each.split("\n", 2));
    }

    private static Recipe recipe(Object result) {
        return result instanceof Table table ? TableRecipes.of(table) : ((State) result).recipe();
    }

    private static Object content(Object result) {
        return result instanceof Table table ? table.write().toString("csv") : result;
    }

    @TestFactory
    Stream<DynamicTest> aCompleteRecipeGivesTheSameBitsInAFreshShell() {
        return cases("complete.txt")
                .map(each -> dynamicTest(each[0], () -> {
                    Object result = Shells.eval(notebook, each[1]);
                    Recipe recipe = recipe(result);
                    assertThat(recipe.isComplete())
                            .as("%s: %s", each[0], recipe)
                            .isTrue();
                    Object remade = Shells.eval(fresh, recipe.toString());
                    assertThat(content(remade)).as("%s: %s", each[0], recipe).isEqualTo(content(result));
                    // What was remade has a recipe in turn. The long ones only repeat what the short ones hold.
                    if (recipe.toString().length() < 2000) {
                        Recipe again = recipe(remade);
                        assertThat(again.isComplete())
                                .as("once pasted, %s: %s", recipe, again)
                                .isTrue();
                        assertThat(content(Shells.eval(fresh, again.toString())))
                                .as("%s", again)
                                .isEqualTo(content(result));
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> whatWouldNotRepeatSaysWhy() {
        return cases("incomplete.txt")
                .map(each -> dynamicTest(each[0], () -> {
                    Recipe recipe = recipe(Shells.eval(notebook, each[1]));
                    assertThat(recipe.isComplete()).as("%s", recipe).isFalse();
                    assertThat(recipe.toString()).contains(each[0]);
                }));
    }

    @Test
    void itReadsAsItWasTypedAndHoldsOnlyWhatWasUsed() throws Exception {
        Object result = Shells.eval(notebook, """
                String password = "secret";
                double slope = 2;
                double height(int x) {
                    // Gone from the recipe.
                    return slope * x;
                }
                Field.of(Grid.torus(4, 4), (x, y) -> height(x))
                """);
        assertThat(recipe(result)).hasToString("""
                Field.of(Grid.torus(4, 4), new Object() {
                    double slope = 2.0;
                    double height(int x) {
                        return slope * x;
                    }
                    Field.Rule rule = (x, y) -> height(x);
                }.rule)""");
    }

    @Test
    void aRulesRecipeChangesWithItsVariablesAndOnlyThen() throws Exception {
        Shells.eval(notebook, "int limit = 1; Model<Cells> limited = c -> Cells.of(c.grid(), (x, y) -> x < limit);");
        Object first = Shells.eval(notebook, "limited.recipe()");
        assertThat(Shells.eval(notebook, "limited.recipe()")).isEqualTo(first);
        assertThat(Shells.eval(notebook, "limit = 2; limited.recipe()")).isNotEqualTo(first);
    }

    @Test
    void aKeptSweepNoticesItsCodeAndItsFiles(@TempDir Path folder) {
        String start = Text.literal(folder.resolve("start.csv").toString());
        String sweep = "Sweep.overSeeds(9).keptIn("
                + Text.literal(folder.resolve("kept").toString()) + " + %d).run(t -> %s)";
        // The changed code differs only in the second trial, which is not among those that would be run again.
        String reading = "Cells.read(" + start + ").count() * 0";
        Shells.eval(notebook, "noise.save(" + start + "); int tried = 0;");
        Shells.eval(notebook, sweep.formatted(1, reading));
        Shells.eval(notebook, sweep.formatted(1, reading));
        assertThat(Shells.error(notebook, sweep.formatted(1, reading + " + (t.seed() == 2 ? 1 : 0)")))
                .contains("code, or a value");
        Shells.eval(notebook, "Cells.random(g, 0.5, 2).save(" + start + ");");
        assertThat(Shells.error(notebook, sweep.formatted(1, reading))).contains("start.csv, which has changed");

        Shells.eval(notebook, sweep.formatted(2, "tried++ * 0"));
        Shells.eval(notebook, "tried = 0;" + sweep.formatted(2, "tried++ * 0"));
        assertThat(Shells.eval(notebook, "tried")).isEqualTo(5);
        assertThat(Shells.error(notebook, sweep.formatted(2, "tried++ * 0 + (t.seed() == 2 ? 1 : 0)")))
                .contains("code, or a value");
    }
}
