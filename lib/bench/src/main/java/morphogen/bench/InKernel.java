package morphogen.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import morphogen.space.Field;
import morphogen.space.internal.Raw;

/** A real kernel that does jobs, written as a student would type them, whenever it is asked. */
final class InKernel implements AutoCloseable {
    private static final String NOTEBOOK = """
            {"nbformat": 4, "nbformat_minor": 5,
             "metadata": {"kernelspec": {"name": "morphogen", "display_name": "Java (Morphogen)", "language": "java"}},
             "cells": [{"cell_type": "code", "id": "jobs", "metadata": {}, "execution_count": null, "outputs": [], "source": "%s"}]}
            """;

    private static final String SERVING = """
            try (var line = new java.net.Socket(java.net.InetAddress.getLoopbackAddress(), PORT)) {
                for (var asked = new Scanner(line.getInputStream()); asked.hasNextLine(); ) {
                    Supplier<State> job = jobs.get(asked.nextLine());
                    long before = System.nanoTime();
                    State result = job.get();
                    double seconds = (System.nanoTime() - before) / 1e9;
                    result.field().save("kernel-result.npy");
                    new java.io.PrintStream(line.getOutputStream(), true).println(seconds);
                }
            }
            """;

    private final Process process;
    private final Socket line;
    private final BufferedReader answers;

    /** The code ends by declaring {@code Map<String, Supplier<State>> jobs}. */
    InKernel(String code) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String cell = code + SERVING.replace("PORT", Integer.toString(server.getLocalPort()));
            Files.writeString(
                    Path.of("target", "jobs.ipynb"),
                    NOTEBOOK.formatted(cell.replace("\"", "\\\"").replace("\n", "\\n")));
            process = new ProcessBuilder("../../morphogen", "run", "target/jobs.ipynb", "--out", "target/jobs")
                    .redirectErrorStream(true)
                    .redirectOutput(Path.of("target", "jobs.log").toFile())
                    .start();
            // The first time, it also builds the jar and sets up Jupyter.
            server.setSoTimeout(600_000);
            line = server.accept();
        }
        answers = new BufferedReader(new InputStreamReader(line.getInputStream(), UTF_8));
    }

    /** One of the jobs, after at least three laps and three seconds that are not timed. */
    Runner warm(String job) throws IOException {
        Runner runner = () -> {
            line.getOutputStream().write((job + "\n").getBytes(UTF_8));
            String answer = answers.readLine();
            if (answer == null) {
                throw new IOException("The kernel stopped:\n" + Files.readString(Path.of("target", "jobs.log")));
            }
            return new Runner.Lap(Double.parseDouble(answer), Raw.values(Field.read("target/kernel-result.npy")));
        };
        long begun = System.nanoTime();
        for (int i = 0; i < 3 || System.nanoTime() - begun < 3_000_000_000L; i++) {
            runner.lap();
        }
        return runner;
    }

    @Override
    public void close() throws IOException {
        line.close();
        process.onExit().join();
    }
}
