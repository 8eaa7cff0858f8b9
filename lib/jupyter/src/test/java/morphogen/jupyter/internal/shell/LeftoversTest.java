package morphogen.jupyter.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("shell")
@Order(1) // It collects the garbage many times, which takes longer when other tests have filled the heap.
class LeftoversTest {
    private static final Cells FIRST = Cells.random(Grid.torus(16, 16), 0.5, 1);

    private static Shell shell;

    @BeforeAll
    static void start() throws Exception {
        shell = Shells.start();
        run("var g = Grid.torus(16, 16);");
    }

    private static Object run(String code) {
        return Shells.eval(shell, code);
    }

    private static void collect() {
        for (int i = 0; i < 2; i++) {
            System.gc();
            shell.tidy();
        }
        System.gc();
    }

    /** Collecting takes most of the time, so it is done once for all the cases. Each has its own variables. */
    @Test
    void oldCodeKeepsTheVariableThatItUsed() {
        List<String> users = List.of(
                "Supplier<Object> s# = () -> mask#;",
                "var s# = (Supplier<Object>) () -> mask#;",
                "Object look() { return mask#; } Supplier<Object> s# = () -> look();",
                "Supplier<Object> s# = new Supplier<>() { public Object get() { return mask#; } };",
                "Supplier<Supplier<Object>> outer = () -> () -> mask#; Supplier<Object> s# = () -> outer.get().get();",
                "var all = new ArrayList<Supplier<Object>>(); all.add(() -> mask#); Supplier<Object> s# = all.get(0);",
                "record Eye() implements Supplier<Object> { public Object get() { return mask#; } } Supplier<Object> s# = new Eye();");
        for (int i = 0; i < users.size(); i++) {
            run(("var mask# = Cells.random(g, 0.5, 1);" + users.get(i)).replace("#", "" + i));
            run("var mask" + i + " = Cells.random(g, 0.25, 2);");
        }
        collect();
        for (int i = 0; i < users.size(); i++) {
            assertThat(run("s" + i + ".get()")).as(users.get(i)).isEqualTo(FIRST);
        }
    }

    @Test
    void aVariableOutlivesThoseThatItWasMadeFrom() {
        run("var seed = 1; var made = Cells.random(g, 0.5, seed); var doubled = 2 * seed;");
        run("var seed = 7;");
        assertThat(run("List.of(made, doubled)")).isEqualTo(List.of(FIRST, 2));
    }

    @Test
    void aStatementThatFailsLeavesTheValueThatWasThere() {
        run("var kept = Cells.random(g, 0.5, 1);");
        Shells.error(shell, "var kept = Cells.random(g, 50, 1);");
        assertThat(run("kept")).isEqualTo(FIRST);
    }

    @Test
    void anUnnamedResultHasItsValueOrIsGoneWithAWord() {
        run("Cells.random(g, 0.5, 1);");
        String named = newest();
        run("Supplier<Object> later = () -> " + named + ";");
        run("Cells.random(g, 0.5, 2);");
        String unnamed = newest();
        for (int i = 0; i < 12; i++) {
            run("1 + " + i);
        }
        collect();
        assertThat(run("List.of(later.get(), " + named + ")")).isEqualTo(List.of(FIRST, FIRST));
        assertThat(Shells.error(shell, unnamed)).contains("Only the last few results are kept");
    }

    @Test
    void resultsAreCountedAsJShellDoesAndHaveTheirTypes() throws Exception {
        Shell fresh = Shells.start();
        for (String cell :
                List.of("1 + 1", "List.of(\"a\");", "Thread.yield()", "int n = 1", "n", "n = 2", "Grid.torus(3, 4)")) {
            Shells.eval(fresh, cell);
        }
        assertThat(Shells.eval(fresh, "$1 * $2.get(0).length() * $3.width()")).isEqualTo(6);
    }

    private static String newest() {
        return shell.jshell()
                .variables()
                .reduce((older, newer) -> newer)
                .orElseThrow()
                .name();
    }

    @Test
    void aCellThatIsRunAgainAndAgainHoldsOnlyItsLastValues() {
        Map<String, List<WeakReference<Object>>> values = new LinkedHashMap<>();
        for (String cell : List.of(
                "var big = Field.uniform(Grid.torus(1500, 1500), %d); big",
                "var many = new ArrayList<>(List.of(%d)); many",
                "var held = Field.uniform(g, %d); Model<Field> rule = f -> held; var result = rule.run(held, 1); held",
                "Field.uniform(Grid.torus(1500, 1500), %d)")) {
            for (int i = 0; i < 4; i++) {
                values.computeIfAbsent(cell, same -> new ArrayList<>())
                        .add(new WeakReference<>(run(String.format(cell, i))));
            }
        }
        collect();
        values.forEach((cell, made) -> {
            assertThat(made.subList(0, 2)).as(cell).allMatch(value -> value.get() == null);
            assertThat(made.get(3).get()).as(cell).isNotNull();
        });
    }
}
