package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other programs, never through a shell, and leaves none of them behind. */
final class Processes {
    private Processes() {}

    /** How a program ended, and the end of what it printed. */
    record Result(boolean succeeded, String printed) {}

    /** Runs a program unseen. One that cannot start, or outlasts the limit, has not succeeded. */
    static Result quietly(ProcessBuilder program, long seconds) throws IOException, InterruptedException {
        Path log = Files.createTempFile("morphogen", ".log");
        try {
            Process process;
            try {
                process = program.redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
            } catch (IOException missing) {
                return new Result(false, String.valueOf(missing.getMessage()));
            }
            process.getOutputStream().close();
            boolean finished = process.waitFor(seconds, TimeUnit.SECONDS);
            if (!finished) {
                kill(process.toHandle());
            }
            return new Result(finished && process.exitValue() == 0, endOf(log));
        } finally {
            log.toFile().delete();
        }
    }

    /** The last few thousand letters that a program has printed to a file. */
    static String endOf(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - 4000));
            return new String(in.readNBytes(4000), UTF_8).strip();
        }
    }

    static void kill(ProcessHandle process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** Asks first, so that Jupyter can shut its kernels down. */
    static void endAll() {
        List<ProcessHandle> all = ProcessHandle.current().descendants().toList();
        List<ProcessHandle> children = ProcessHandle.current().children().toList();
        children.forEach(ProcessHandle::destroy);
        children.forEach(child ->
                child.onExit().completeOnTimeout(child, 8, TimeUnit.SECONDS).join());
        all.forEach(ProcessHandle::destroyForcibly);
    }
}
