package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the built jar as a user would. All tests share the checkout's Python environment. */
final class Cli {
    static final Path JAR = Path.of("target/morphogen.jar").toAbsolutePath();
    static final Course COURSE =
            new Course(JAR, Path.of("../..").toAbsolutePath().normalize(), true);

    private Cli() {}

    record Result(int code, String printed) {
        String success() {
            assertThat(code).as(printed).isZero();
            return printed;
        }

        String failure() {
            assertThat(code).as(printed).isNotZero();
            return printed;
        }
    }

    static ProcessBuilder command(Path jar, Path folder, Object... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", jar.toString()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder program = new ProcessBuilder(command).directory(folder.toFile());
        program.environment().put("MORPHOGEN_HOME", COURSE.home().toString());
        // A kernel inherits this. The optimising compiler would take a third of its time, and nothing runs for long.
        program.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
        return program;
    }

    static Result run(ProcessBuilder program) throws IOException, InterruptedException {
        Process process = program.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), printed.replaceAll("(?m)^Picked up JAVA_TOOL_OPTIONS.*\\R", ""));
    }

    static Result run(Path folder, Object... arguments) throws IOException, InterruptedException {
        return run(command(JAR, folder, arguments));
    }

    /** Work in this JVM, which is much cheaper than a command. */
    interface Work {
        void run() throws Exception;
    }

    static String printedBy(Work work) throws Exception {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        System.setErr(System.out);
        try {
            work.run();
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        return printed.toString(UTF_8);
    }

    /** The jar on its own in a folder. */
    static Path copyTo(Path folder) throws IOException {
        return Files.copy(JAR, Files.createDirectories(folder).resolve("morphogen.jar"));
    }

    /** Runs cells in a new kernel in a warm JVM, past any errors. They find the folder's files by relative paths. */
    static List<Notebook.Cell> execute(Path folder, List<String> cells) throws Exception {
        return WarmKernel.execute(Ipynb.write(folder.resolve("test.ipynb"), cells))
                .cells();
    }
}
