package morphogen.cli;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;

/** Our private Jupyter, with the kernel registered. It neither reads nor changes the user's own. */
final class Jupyter {
    private static final List<String> SCRIPTS = List.of("execute.py", "lab.py", "page.py", "formulas.py");

    /** jsonschema spends over a second importing a check of web addresses, which Jupyter does not need. */
    private static final String LAUNCH = "import runpy, sys; sys.modules['rfc3987_syntax'] = None; del sys.argv[0]; ";

    private final Course course;
    private final Python python;
    private final Path kernels;

    private Jupyter(Course course, Heap heap, Python python) {
        this.course = course;
        this.python = python;
        // A kernel with a heap of its own stands apart, so that it changes nothing for a lab that is running.
        kernels = heap.size()
                .map(size -> course.home().resolve("heap-Xmx" + size))
                .orElse(python.folder().resolve("share/jupyter"));
    }

    /** Does whatever set-up is missing. A second caller waits for the first. */
    static Jupyter ready(Course course, Heap heap) throws IOException, InterruptedException {
        KernelSpec.requireJdk();
        try (FileChannel lock = lockFile(course.home())) {
            if (lock.tryLock() == null) {
                System.err.println("Waiting for another Morphogen to finish setting up.");
                lock.lock();
            }
            Jupyter jupyter =
                    new Jupyter(course, heap, Python.ready(course.home().resolve("python")));
            jupyter.setUp(heap);
            return jupyter;
        }
    }

    private static FileChannel lockFile(Path home) {
        try {
            Files.createDirectories(home);
            return FileChannel.open(home.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new Mistake(
                    e, "Cannot write in %s. Work in a folder of your own, or set MORPHOGEN_HOME to one.", home);
        }
    }

    private void setUp(Heap heap) throws IOException, InterruptedException {
        KernelSpec.in(kernels).write(course.jar(), heap);
        for (String script : SCRIPTS) {
            Disk.write(course.home().resolve(script), Resources.text(Jupyter.class, script));
        }
        LabFiles.write(python.folder().resolve("share/jupyter"));
        course.unpack();
    }

    /** The private Python with these arguments. */
    ProcessBuilder python(List<String> arguments) {
        ProcessBuilder program = python.command(arguments);
        Map<String, String> environment = program.environment();
        environment.put(
                "JUPYTER_PATH", kernels + File.pathSeparator + python.folder().resolve("share/jupyter"));
        environment.put("JUPYTER_CONFIG_DIR", course.home().resolve("config").toString());
        environment.put("JUPYTER_DATA_DIR", course.home().resolve("data").toString());
        environment.remove("JUPYTER_CONFIG_PATH");
        // Jupyter reads an empty token as none at all.
        environment.remove("JUPYTER_TOKEN", "");
        return program;
    }

    /**
     * Runs a copy of a notebook in the original's folder, with a limit on the time of the whole. A cell that fails or
     * outlasts the limit has its error among its outputs.
     */
    Notebook execute(Path notebook, boolean pastErrors, int seconds) throws IOException, InterruptedException {
        return execute(notebook, pastErrors, seconds, Map.of());
    }

    /** The same with more variables in the kernel's environment. */
    Notebook execute(Path notebook, boolean pastErrors, int seconds, Map<String, String> environment)
            throws IOException, InterruptedException {
        Notebook.read(notebook);
        Path result = Files.createTempFile("morphogen", ".ipynb");
        try {
            ProcessBuilder program = script("execute.py", notebook, result, pastErrors, seconds);
            program.environment().put("MORPHOGEN_HEADLESS", "1");
            program.environment().putAll(environment);
            Processes.Result ended = Processes.quietly(program, seconds + 60L);
            if (!ended.succeeded()) {
                throw new Mistake("%s could not be run. Try: morphogen doctor%n%s", notebook, ended.printed());
            }
            return Notebook.read(result);
        } finally {
            Files.deleteIfExists(result);
        }
    }

    /** Writes an executed notebook as one HTML file. Its own pictures are looked for in the folder given. */
    void page(Path executed, Path folder, Path page, boolean hideCode) throws IOException, InterruptedException {
        page(executed, folder, page, hideCode, List.of());
    }

    /** The same for one of several notebooks, whose links to each other then lead to their pages. */
    void page(Path executed, Path folder, Path page, boolean hideCode, List<Path> all)
            throws IOException, InterruptedException {
        Path draft = Files.createTempFile("morphogen", ".html");
        try {
            List<Object> arguments = new ArrayList<>(List.of(executed, folder, draft, hideCode));
            arguments.addAll(all);
            Processes.Result ended = Processes.quietly(script("page.py", arguments.toArray()), 600);
            if (!ended.succeeded()) {
                throw new Mistake("%s could not be made.%n%s", page, ended.printed());
            }
            Disk.write(page, out -> Files.copy(draft, out));
            ended.printed()
                    .lines()
                    .filter(line -> line.startsWith("Note: "))
                    .forEach(line -> System.err.println(Disk.NOTE + page + Notebook.plain(line.substring(4))));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** One of Jupyter's own programs with these arguments, as `python -m` would run it. */
    ProcessBuilder module(String name, List<String> arguments) {
        List<String> all = new ArrayList<>(
                List.of("-c", LAUNCH + "runpy.run_module(sys.argv[0], run_name='__main__', alter_sys=True)", name));
        all.addAll(arguments);
        return python(all);
    }

    /** One of our Python scripts with these arguments. */
    ProcessBuilder script(String name, Object... arguments) {
        List<String> all = new ArrayList<>(List.of(
                "-c",
                LAUNCH + "runpy.run_path(sys.argv[0], run_name='__main__')",
                course.home().resolve(name).toString()));
        for (Object argument : arguments) {
            all.add((argument instanceof Path path ? path.toAbsolutePath() : argument).toString());
        }
        return python(all);
    }
}
