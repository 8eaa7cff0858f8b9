package morphogen.experiment;

import static morphogen.experiment.Values.range;
import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import morphogen.automata.Fur;
import morphogen.internal.Workers;
import morphogen.internal.files.Rows;
import morphogen.space.Cells;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import tech.tablesaw.api.Table;

@Isolated("It listens to what the whole JVM prints or shows.")
class SweepTest {
    @Test
    void rangesAreExactAndIncludeTheirEnd() {
        assertThat(range(0.1, 0.7, 0.1)).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
        assertThat(range(1, 0, -0.4)).containsExactly(1, 0.6, 0.2);
        assertThatIllegalArgumentException().isThrownBy(() -> range(0, 1, 0)).withMessageContaining("never leads");
    }

    @Test
    void givesARowForEachTrialInOrder() {
        Table table =
                Sweep.over("a", 1, 2).and("b", 10, 20).seeds(2).run(t -> 100 * t.get("a") + t.get("b") + t.seed());
        assertThat(table.columnNames()).containsExactly("a", "b", "seed", "value");
        assertThat(table.doubleColumn("value").asDoubleArray()).containsExactly(111, 112, 121, 122, 211, 212, 221, 222);
    }

    @Test
    void threadsChangeNothing() {
        assertThat(Workers.withThreads(5, SweepTest::coats)).isEqualTo(Workers.withThreads(1, SweepTest::coats));
    }

    private static String coats() {
        return Sweep.over("ratio", range(0.2, 0.7, 0.1))
                .seeds(4)
                .run(t -> Fur.of(circle(3), circle(6), t.get("ratio"))
                        .settle(Cells.random(Grid.torus(40, 40), 0.5, t.seed()), 50))
                .printAll();
    }

    @Test
    void aBlankPatternHasNoWavelength() {
        Table table = Sweep.overSeeds(1).run(t -> Cells.parse("....\n...."));
        assertThat(table.column("wavelength").isMissing(0)).isTrue();
        assertThat(table.getString(0, "look")).isEqualTo("blank");
    }

    @Test
    void aFailureNamesItsTrialAndKeepsTheFinishedRows() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sweep.over("radius", 3, 2, 1, -1)
                        .run(t -> circle(t.get("radius")).size()))
                .withMessageContainingAll("radius", "-1", "seed", "3 of 4");
        assertThat(Sweep.finishedRows().intColumn("value").asIntArray()).containsExactly(29, 13, 5);
    }

    @Test
    void theFirstFailureIsTheSameOnAnyNumberOfThreads() {
        for (int threads : new int[] {1, 2, 5}) {
            List<String> started = new CopyOnWriteArrayList<>();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Workers.withThreads(
                            threads,
                            () -> Sweep.over("a", range(1, 9, 1)).seeds(4).run(t -> {
                                started.add(t.getInt("a") + "." + t.seed());
                                return 1 / (t.get("a") > 2 || (t.get("a") == 2 && t.seed() == 4) ? 0 : 1);
                            })))
                    .withMessageContainingAll("a 2, seed 4", "7 of 36");
            assertThat(started).doesNotHaveDuplicates().contains("1.1", "1.4", "2.1", "2.4");
        }
    }

    @Test
    void threadsBeginWithDifferentSettingsAndShareTheLastOne() {
        assertThat(firstTwoTrialsAtOnce(Sweep.over("a", 1, 2).seeds(3))).containsExactlyInAnyOrder("1.1", "2.1");
        assertThat(firstTwoTrialsAtOnce(Sweep.over("a", 1).seeds(3))).containsExactlyInAnyOrder("1.1", "1.2");
    }

    private static List<String> firstTwoTrialsAtOnce(Sweep sweep) {
        List<String> started = new CopyOnWriteArrayList<>();
        CountDownLatch both = new CountDownLatch(2);
        Workers.withThreads(
                2,
                () -> sweep.run(t -> {
                    started.add(t.getInt("a") + "." + t.seed());
                    both.countDown();
                    assertThatCode(() ->
                                    assertThat(both.await(1, TimeUnit.MINUTES)).isTrue())
                            .doesNotThrowAnyException();
                    return 0;
                }));
        return started.subList(0, 2);
    }

    @Test
    void keepsNoStateOfAFinishedTrial() {
        List<WeakReference<Cells>> made = new CopyOnWriteArrayList<>();
        Table table = Sweep.overSeeds(20).run(t -> {
            Cells cells = Cells.random(Grid.torus(20, 20), 0.5, t.seed());
            made.add(new WeakReference<>(cells));
            return cells;
        });
        System.gc();
        assertThat(made).hasSize(table.rowCount()).allMatch(cells -> cells.get() == null);
    }

    @Test
    void aKeptSweepDoesOnlyWhatIsMissing(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("rows.sweep");
        Sweep plain = Sweep.over("a", 0.1, 0.2).seeds(5);
        Sweep kept = plain.keptIn(file.toString());
        AtomicInteger calls = new AtomicInteger();
        Function<Trial, Object> experiment = t -> {
            calls.incrementAndGet();
            return t.seed() == 2
                    ? Cells.random(Grid.torus(9, 9), 0, 1)
                    : Map.of("x\t", t.get("a") / 3, "é", "a\nb", "n", (1L << 60) + t.seed());
        };
        String whole = Rows.contents(plain.run(experiment));
        assertThat(Rows.contents(Workers.withThreads(1, () -> kept.run(experiment))))
                .isEqualTo(whole);

        // A crash leaves six rows and a half.
        List<String> lines = Files.readAllLines(file);
        Files.writeString(
                file,
                String.join("\n", lines.subList(0, 7)) + "\n" + lines.get(7).substring(0, 30));
        calls.set(0);
        assertThat(Rows.contents(kept.run(experiment))).isEqualTo(whole);
        assertThat(calls)
                .as("four missing trials, and five to know the experiment by")
                .hasValue(9);
        assertThat(Rows.contents(kept.run(experiment))).isEqualTo(whole);
        assertThat(calls).hasValue(14);

        byte[] before = Files.readAllBytes(file);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> kept.seeds(6).run(experiment))
                .withMessageContaining("another sweep");
        assertThatIllegalArgumentException().isThrownBy(() -> kept.run(t -> 1)).withMessageContaining("another sweep");
        assertThat(file).hasBinaryContent(before);
        Files.writeString(file, "a,b\n1,2\n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> kept.run(experiment))
                .withMessageContaining("left alone");
    }

    @Test
    void blankTrialsDoNotVouchForAKeptSweep(@TempDir Path folder) {
        Sweep kept = Sweep.overSeeds(40).keptIn(folder.resolve("rows.sweep").toString());
        kept.run(t -> t.seed() == 7 ? 1 : 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> kept.run(t -> t.seed() == 7 ? 2 : 0))
                .withMessageContaining("seed 7");
    }

    @Test
    void aKeptSweepNoticesAChangedFileButNotItsOwnScratchFile(@TempDir Path folder) {
        Sweep kept = Sweep.overSeeds(2).keptIn(folder.resolve("rows.sweep").toString());
        String start = folder.resolve("start.csv").toString();
        Function<Trial, Object> experiment = t -> {
            Path scratch = folder.resolve(t.seed() + ".csv");
            Cells.read(start).save(scratch.toString());
            int count = Cells.read(scratch.toString()).count();
            assertThat(scratch.toFile().delete()).isTrue();
            return count;
        };
        Cells.parse("#.").save(start);
        kept.run(experiment);
        kept.run(experiment);
        Cells.parse(".#").save(start);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> kept.run(experiment))
                .withMessageContaining("start.csv, which has changed");
    }
}
