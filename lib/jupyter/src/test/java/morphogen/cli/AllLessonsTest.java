package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lessons, in the real kernel. */
@Tag("kernel")
class AllLessonsTest {
    static List<Path> lessons() throws IOException {
        return Cli.COURSE.lessons();
    }

    @Test
    void theJarHoldsEveryLesson() throws IOException {
        try (Stream<Path> files = Files.list(Cli.COURSE.notebooks())) {
            assertThat(files.filter(file -> file.getFileName().toString().matches("\\d\\d[a-z]?-[a-z-]+\\.ipynb")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(lessons());
        }
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void givesItsStoredResults(Path lesson, @TempDir Path folder) throws Exception {
        assertThat(Files.size(lesson)).isLessThan(1_300_000);
        assertThat(Notebook.read(lesson).failure()).isEmpty();
        Path copy = Files.copy(lesson, folder.resolve(lesson.getFileName()));
        // The results were stored with several threads, and one must give the same.
        List<Notebook.Cell> stored = Notebook.read(lesson).cells();
        Notebook fresh = WarmKernel.execute(copy);
        assertThat(VerifyCommand.differences(Notebook.read(lesson), fresh).stream()
                        .map(i -> stored.get(i) + "\n"
                                + Results.of(stored.get(i))
                                        .changeTo(Results.of(fresh.cells().get(i)))))
                .as(lesson.getFileName().toString())
                .isEmpty();
    }

    @Test
    void everyReleasedExerciseIsStillThereAndNoNameIsUsedTwice() throws IOException {
        List<String> names = Cli.COURSE.originals().stream()
                .flatMap(lesson -> lesson.exercises().stream())
                .map(Lesson.Exercise::name)
                .toList();
        assertThat(names).doesNotHaveDuplicates().contains("5.5", "5.6");
        for (int lesson = 0; lesson <= 7; lesson++) {
            assertThat(names).contains(lesson + ".1", lesson + ".2", lesson + ".3", lesson + ".4");
        }
    }
}
