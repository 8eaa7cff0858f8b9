package morphogen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import morphogen.internal.Mistake;
import morphogen.jupyter.internal.protocol.CodePage;

/** The limits that Windows sets on the folders that we install in. Other systems have neither. */
final class WindowsPaths {
    static final String MOVE = "Move Morphogen to a folder such as C:\\morphogen, or set MORPHOGEN_HOME to one.";

    /** The longest path of a file in the Python environment, from that environment's folder. */
    static final int LONGEST_IN_PYTHON = 155;

    private static final int LONGEST_ALLOWED = 259;

    private WindowsPaths() {}

    /** Refuses a folder before pip would fail in it, unless Windows has been told to allow long paths. */
    static void requireRoomForPython(Path folder) throws IOException, InterruptedException {
        int longest = folder.toString().length() + 1 + LONGEST_IN_PYTHON;
        if (Python.WINDOWS && longest > LONGEST_ALLOWED && !allowsLongPaths()) {
            throw new Mistake(
                    "JupyterLab's files in %s would have paths of %d characters, but Windows allows %d. %s",
                    folder, longest, LONGEST_ALLOWED, MOVE);
        }
    }

    private static boolean allowsLongPaths() throws IOException, InterruptedException {
        ProcessBuilder query = new ProcessBuilder(
                "reg", "query", "HKLM\\SYSTEM\\CurrentControlSet\\Control\\FileSystem", "/v", "LongPathsEnabled");
        return Processes.quietly(query, 30).printed().endsWith("0x1");
    }

    /** A name for an existing folder that survives as an argument of java.exe: its own, or else its short (8.3) name. */
    static Path asArgument(Path folder, String wayOut) throws IOException, InterruptedException {
        if (!Python.WINDOWS || CodePage.SYSTEM.holds(folder.toString())) {
            return folder;
        }
        ProcessBuilder shortName = new ProcessBuilder("cmd /d /c for %I in (.) do @echo %~fsI".split(" ", -1));
        String name =
                Processes.quietly(shortName.directory(folder.toFile()), 30).printed();
        if (name.matches("[A-Za-z]:[ -~&&[^?*<>|\":]]+")
                && Files.exists(Path.of(name))
                && Files.isSameFile(Path.of(name), folder)) {
            return Path.of(name);
        }
        throw new Mistake(
                "Java cannot start a kernel from %s, because it cannot read some letters of that path. %s",
                folder, wayOut);
    }
}
