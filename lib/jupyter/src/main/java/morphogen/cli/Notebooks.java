package morphogen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of every command that runs notebooks. */
final class Notebooks {
    @Parameters(
            paramLabel = "NOTEBOOK",
            description =
                    "Notebooks, or folders of them. Default: all the lessons. The command then says which copy of them it uses.")
    private List<Path> given = new ArrayList<>();

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "The most time for one notebook. Default: 600.")
    private int seconds = 600;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private Heap heap = new Heap();

    private boolean ownCopyByDefault;

    /** Work on one notebook. It returns whether all is well. */
    @FunctionalInterface
    interface Task {
        boolean run(Jupyter jupyter, Path notebook) throws IOException, InterruptedException;
    }

    int seconds() {
        return Require.between("--timeout", seconds, 1, 1_000_000);
    }

    /** Makes the default the student's own copy of the lessons, if there is one. */
    void preferWorkingCopy() throws IOException {
        Course course = Course.find();
        if (given.isEmpty() && Files.isDirectory(course.workingCopy())) {
            WorkingCopy copy = new WorkingCopy(course);
            copy.update();
            given = copy.lessons();
            ownCopyByDefault = true;
        }
    }

    List<Path> files() throws IOException {
        return given.isEmpty() ? Course.find().lessons() : filesOf(given);
    }

    /** The notebooks that are named, and those in the folders that are. */
    static List<Path> filesOf(List<Path> given) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : given) {
            if (Files.isDirectory(path)) {
                files.addAll(inside(path));
            } else if (Files.exists(path)
                    || Course.find().lessons().contains(path.toAbsolutePath().normalize())) {
                files.add(path);
            } else {
                throw new Mistake("There is no notebook %s.", path);
            }
        }
        return files.stream().distinct().toList();
    }

    private static List<Path> inside(Path folder) throws IOException {
        // A student's folder may hold Jupyter's checkpoints and macOS's "._" files.
        try (Stream<Path> all = Files.walk(folder)) {
            List<Path> found = all.filter(file -> file.toString().endsWith(".ipynb"))
                    .filter(file ->
                            !("/" + folder.relativize(file)).replace('\\', '/').contains("/."))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new Mistake("There is no notebook in %s.", folder);
            }
            return found;
        }
    }

    /** Does the set-up, then the task for each notebook, also after one fails. Returns the exit code. */
    int each(Task task) throws IOException, InterruptedException {
        List<Path> files = files();
        seconds();
        sayWhichCopy();
        Jupyter jupyter = Jupyter.ready(Course.find(), heap);
        boolean well = true;
        for (Path file : files) {
            try {
                well &= task.run(jupyter, file);
            } catch (Mistake e) {
                System.err.println(e.getMessage());
                well = false;
            }
        }
        return well ? 0 : 1;
    }

    /** A clone may have two copies of the lessons: the originals, and the student's own with the answers. */
    private void sayWhichCopy() {
        Course course = Course.find();
        if (course.isCheckout() && Files.isDirectory(course.workingCopy()) && (given.isEmpty() || ownCopyByDefault)) {
            System.err.println(whichCopy(course, command.name(), ownCopyByDefault));
        }
    }

    static String whichCopy(Course course, String command, boolean own) {
        String originals = name(course.notebooks());
        String copy = name(course.workingCopy());
        return own
                ? "Using your own copy of the lessons, in " + copy + ". For the originals: ./morphogen " + command + " "
                        + argument(originals)
                : "Using the original lessons in " + originals + ", which do not have your answers. For your own copy:"
                        + " ./morphogen " + command + " " + argument(copy);
    }

    private static String argument(String path) {
        return path.isEmpty() ? "." : path.contains(" ") ? '"' + path + '"' : path;
    }

    /** A path as short as it can be from here. */
    static String name(Path file) {
        Path here = Path.of("").toAbsolutePath();
        return Notebook.plain((file.startsWith(here) ? here.relativize(file) : file).toString());
    }
}
