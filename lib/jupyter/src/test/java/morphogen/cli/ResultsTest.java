package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.experiment.Fit;
import morphogen.internal.Text;
import morphogen.internal.files.SavedFiles;
import morphogen.output.Output;
import morphogen.output.Plain;
import morphogen.output.ValueContents;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.view.Gallery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What verify takes for a change, and what it does not. */
class ResultsTest {
    private static final Grid GRID = Grid.torus(4, 4);

    private static Results of(Output... outputs) {
        Object json = Map.of(
                "outputs",
                Stream.of(outputs)
                        .map(output -> Map.of("data", output.data(), "metadata", output.metadata()))
                        .toList());
        return Results.of(new Notebook.Cell(1, new Gson().toJsonTree(json).getAsJsonObject()));
    }

    private static Output shown(Object value) {
        Output output = Output.text(Plain.of(value));
        ValueContents.of(value).ifPresent(facts -> output.metadata().put("morphogen", facts));
        return output;
    }

    private record Both(String name, Object value) {}

    static Stream<IntFunction<Object>> pairsThatReadTheSame() {
        return Stream.of(
                i -> List.of(Cells.of(GRID, (x, y) -> x == i)),
                i -> IntStream.range(0, 2000).map(at -> at == 1500 ? i : 0).toArray(),
                i -> Fit.line(
                        Table.create(
                                DoubleColumn.create("x", 1, 2, 3), DoubleColumn.create("y", 1.3, 2, 3.1 + 1e-5 * i)),
                        "x",
                        "y"),
                i -> Map.of("a", Optional.of(new Both("b", Field.of(GRID, (x, y) -> x == i ? 1 : 0)))),
                i -> DoubleColumn.create("x", i + 0.5));
    }

    @ParameterizedTest
    @MethodSource("pairsThatReadTheSame")
    void aChangeThatTheTextHidesIsFound(IntFunction<Object> result) {
        assertThat(Plain.of(result.apply(0))).isEqualTo(Plain.of(result.apply(1)));
        assertThat(of(shown(result.apply(0))).agreesWith(of(shown(result.apply(0)))))
                .isTrue();
        assertThat(of(shown(result.apply(0))).agreesWith(of(shown(result.apply(1)))))
                .isFalse();
    }

    @Test
    void onlyTheOrderOfAListCounts() {
        Set<Integer> spread = new HashSet<>(64);
        spread.addAll(List.of(1, 16));
        assertThat(of(shown(spread)).agreesWith(of(shown(new HashSet<>(List.of(1, 16))))))
                .isTrue();
        assertThat(of(shown(List.of(1, 16))).agreesWith(of(shown(List.of(16, 1)))))
                .isFalse();
        // The releases stored only the text.
        assertThat(of(Output.text("[16, 1]")).agreesWith(of(shown(spread)))).isTrue();
        assertThat(of(Output.text("[16, 1]")).agreesWith(of(shown(List.of(1, 16)))))
                .isFalse();
        assertThat(ResultText.agree("is {b=[1, 2], a=3}", "is {a=3, b=[1, 2]}", false))
                .isTrue();
        assertThat(ResultText.agree("is {b=3, a=[1, 2]}", "is {a=3, b=[1, 2]}", false))
                .isFalse();
    }

    @Test
    void aRemarkIsNoResult() {
        String note = Text.asRemark("dt is [much] too long. Halve it.");
        for (String stored : List.of("", ". B died out.", " " + Text.asRemark("B died out."))) {
            assertThat(ResultText.agree("2 steps of m" + stored + ", 0.5", "2 steps of m " + note + ", 0.5", false))
                    .isTrue();
            assertThat(ResultText.agree("2 steps of m" + stored + ", 0.5", "2 steps of m " + note + ", 0.6", false))
                    .isFalse();
        }
        assertThat(of(Output.text("1")).agreesWith(of(Output.text(note), Output.text("1"))))
                .isTrue();
    }

    /** A mesh file's bytes hold the library's version, so they would differ after every upgrade. */
    @Test
    void aSavedMeshCountsByItsShapeAndColours(@TempDir Path folder) {
        SavedFiles.startListing();
        SavedFiles.take();
        Body body = Body.outline(Cells.of(GRID, (x, y) -> true));
        Cells.random(body, 0.5, 1).save(folder.resolve("a.ply").toString());
        Cells.random(body, 0.5, 1).save(folder.resolve("b.glb").toString());
        Cells.random(body, 0.5, 2).save(folder.resolve("c.glb").toString());
        List<String> fingerprints = List.copyOf(SavedFiles.take().values());
        assertThat(fingerprints.get(0)).isEqualTo(fingerprints.get(1)).isNotEqualTo(fingerprints.get(2));
    }

    @Test
    void aSavedFileIsCompared(@TempDir Path folder) {
        SavedFiles.startListing();
        for (String name : List.of("a.csv", "a.npy", "a.png", "a.svg")) {
            IntFunction<Results> saving = i -> {
                SavedFiles.take();
                Cells cells = Cells.of(GRID, (x, y) -> x == i);
                Consumer<String> save = name.endsWith("svg") ? Gallery.of("", cells)::save : cells::save;
                save.accept(folder.resolve(name).toString());
                return of(Output.ofSavedFiles().orElseThrow());
            };
            assertThat(saving.apply(0).agreesWith(saving.apply(0))).isTrue();
            assertThat(of().agreesWith(saving.apply(0)))
                    .as("a release stored no list")
                    .isTrue();
            assertThat(saving.apply(0).changeTo(saving.apply(1))).contains("saves other data in", name);
        }
    }
}
