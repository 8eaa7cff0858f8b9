package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;

/** Someone who does a job once each time it is asked. */
interface Runner extends AutoCloseable {
    /** How long the job took, and a number for each cell of its result. */
    @SuppressWarnings("ArrayRecordComponent") // Compared cell by cell.
    record Lap(double seconds, double[] result) {}

    Lap lap() throws IOException;

    @Override
    default void close() {}

    /** Morphogen in this process, after at least two laps and two seconds that are not timed. */
    static Runner warm(Supplier<? extends State> work) throws IOException {
        return warm(work, 2);
    }

    static Runner warm(Supplier<? extends State> work, int seconds) throws IOException {
        Runner runner = () -> {
            long start = System.nanoTime();
            State state = work.get();
            return new Lap((double) (System.nanoTime() - start) / 1e9, Raw.values(state.field()));
        };
        long begun = System.nanoTime();
        for (int i = 0; i < 2 || System.nanoTime() - begun < seconds * 1_000_000_000L; i++) {
            runner.lap();
        }
        return runner;
    }

    /** A script in peers/ that ends in a call to peer.serve. */
    static Runner python(String script, Object... arguments) {
        List<String> command = new ArrayList<>(List.of("target/python/bin/python", "peers/" + script));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return new Child(command);
    }

    /** A main class that answers as peer.serve does, in a JVM with this one's options. */
    static Runner java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return new Child(command);
    }

    /** The same runner in a new process for every lap. */
    default Runner afresh() {
        return () -> {
            try (Runner runner = this) {
                return runner.lap();
            }
        };
    }

    /** A process that gets a file's name on a line, writes its result there, and answers with the seconds. */
    final class Child implements Runner {
        private final List<String> command;
        private @Nullable Process process;

        private Child(List<String> command) {
            this.command = command;
        }

        @Override
        public Lap lap() throws IOException {
            Path errors = Path.of("target", "peer-errors.txt");
            if (process == null) {
                process = new ProcessBuilder(command)
                        .redirectError(errors.toFile())
                        .start();
            }
            Path file = Path.of("target", "result.raw");
            Files.deleteIfExists(file);
            Writer question = process.outputWriter(UTF_8);
            question.write(file + "\n");
            question.flush();
            BufferedReader answers = process.inputReader(UTF_8);
            String answer = answers.readLine();
            if (answer == null) {
                throw new IOException(String.join(" ", command) + " stopped:\n" + Files.readString(errors));
            }
            return new Lap(Double.parseDouble(answer), RawFiles.read(file));
        }

        @Override
        public void close() {
            if (process != null) {
                process.destroy();
                process.onExit().join();
                process = null;
            }
        }
    }
}
