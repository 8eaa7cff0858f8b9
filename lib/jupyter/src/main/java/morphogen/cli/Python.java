package morphogen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;

/**
 * A Python that has JupyterLab and the other packages in requirements.in.
 *
 * @param folder where our private environment lies, and our files for Jupyter also if the Python is another one
 * @param program the private environment's Python, or the machine's own if that has those packages already
 */
record Python(Path folder, String program) {
    static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

    private static final List<String> NAMES = List.of(
            "python3",
            "python",
            "py",
            "python3.15",
            "python3.14",
            "python3.13",
            "python3.12",
            "python3.11",
            "python3.10");

    private static final String FINDS_JUPYTER =
            "import importlib.util, sys; sys.exit(importlib.util.find_spec('jupyterlab') is None)";

    private static final String HAS_VERSIONS = "import importlib.metadata as m, sys;"
            + " sys.exit(any(m.version(pin.split('==')[0]) != pin.split('==')[1] for pin in sys.argv[1:]))";

    /** Such as "anywidget==0.11.0". */
    static List<String> packages() {
        return Resources.text(Python.class, "requirements.in")
                .lines()
                .filter(line -> line.matches("[^#\\s]+==\\S+"))
                .toList();
    }

    /** The machine's own Python. */
    static String find() throws IOException, InterruptedException {
        for (String name : NAMES) {
            if (succeeds(name, "import sys; sys.exit(sys.version_info < (3, 10))", List.of())) {
                return name;
            }
        }
        throw new Mistake("Morphogen needs Python 3.10 or later for Jupyter. Install it:"
                + " sudo apt install python3 python3-venv, brew install python, or https://www.python.org.");
    }

    /** Makes the private environment in a folder, unless it works already or the machine's Python can serve. */
    static Python ready(Path folder) throws IOException, InterruptedException {
        Python own = new Python(
                folder,
                folder.resolve(WINDOWS ? "Scripts/python.exe" : "bin/python").toString());
        if (own.isWhole()) {
            return own;
        }
        String system = find();
        if (succeeds(system, HAS_VERSIONS, packages())) {
            return new Python(folder, system);
        }
        own.makeWith(system);
        return own;
    }

    private static boolean succeeds(String program, String code, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program, "-I", "-c", code));
        command.addAll(arguments);
        return Processes.quietly(new ProcessBuilder(command), 60).succeeded();
    }

    /** Isolated, so that no file beside a notebook can pass for one of Jupyter's modules. */
    ProcessBuilder command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(program, "-I", "-X", "utf8"));
        command.addAll(arguments);
        return new ProcessBuilder(command);
    }

    /** After the machine's Python is upgraded, the environment's no longer starts, or no longer finds its packages. */
    boolean isWhole() throws IOException, InterruptedException {
        return Files.exists(stamp())
                && Files.readString(stamp()).equals(wantedStamp())
                && succeeds(program, FINDS_JUPYTER, List.of());
    }

    private Path stamp() {
        return folder.resolve("morphogen-stamp.txt");
    }

    private String wantedStamp() {
        return folder + "\n" + String.join("\n", packages());
    }

    /** The stamp comes last, so a set-up that was cut off starts again. */
    private void makeWith(String system) throws IOException, InterruptedException {
        WindowsPaths.requireRoomForPython(folder);
        System.err.println(
                Files.exists(stamp())
                        ? "Python, this folder or the course has changed, so JupyterLab is set up again in " + folder
                                + ". This needs the network."
                        : "Setting up JupyterLab in " + folder + ". This happens once, and needs the network.");
        Files.deleteIfExists(stamp());
        Processes.Result made =
                Processes.quietly(new ProcessBuilder(system, "-I", "-m", "venv", "--clear", folder.toString()), 600);
        if (!made.succeeded()) {
            throw new Mistake(
                    "Python could not make an environment. On Debian or Ubuntu: sudo apt install python3-venv%n%s",
                    made.printed());
        }
        Pip.installLockedPackages(this);
        Disk.write(stamp(), wantedStamp());
    }
}
