package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;

/** Installs the packages that requirements.txt locks, and says what to do if that fails. */
final class Pip {
    private Pip() {}

    static void installLockedPackages(Python python) throws IOException, InterruptedException {
        Path lock = python.folder().resolve("requirements.txt");
        Disk.write(lock, Resources.text(Pip.class, "requirements.txt"));
        List<String> arguments =
                new ArrayList<>(List.of("-u", "-m", "pip", "install", "--disable-pip-version-check", "--no-input"));
        // Most of Jupyter is never imported, and compiling it all would double the wait.
        arguments.add("--no-compile");
        // The lock file names every package, so pip has nothing to work out.
        arguments.addAll(List.of("--no-deps", "--requirement", lock.toString()));
        Process pip = python.command(arguments).redirectErrorStream(true).start();
        List<String> printed = new ArrayList<>();
        try (BufferedReader lines = pip.inputReader(UTF_8)) {
            lines.lines().forEach(line -> {
                printed.add(line);
                if (line.startsWith("Collecting")) {
                    System.err.print(".");
                } else if (line.startsWith("Installing collected")) {
                    System.err.print("\nInstalling the packages.");
                }
            });
        }
        System.err.println();
        if (pip.waitFor() != 0) {
            throw new Mistake(
                    "%s%nJupyterLab could not be installed. %s Then run the same command again.",
                    String.join("\n", printed.subList(Math.max(0, printed.size() - 8), printed.size())),
                    advice(String.join("\n", printed)));
        }
    }

    /** The way out, from what pip printed. */
    static String advice(String printed) {
        if (mentions(printed, "No space left|Errno 28|WinError 112|Disk quota")) {
            return "The disk is full. Free 400 MB.";
        } else if (mentions(printed, "Long Path|WinError 206|name too long")) {
            return "The folder's path is too long. " + WindowsPaths.MOVE;
        } else if (mentions(printed, "Failed (to build|building)|subprocess-exited-with-error")) {
            return "A package is not ready-made for this Python. Install one from 3.10 to 3.15, first on the PATH.";
        } else if (mentions(printed, "Connection|timed out|ProxyError|SSLError|from versions: none")) {
            return "Check the network.";
        }
        return "Mend what pip reports above.";
    }

    private static boolean mentions(String printed, String pattern) {
        return Pattern.compile(pattern).matcher(printed).find();
    }
}
