package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import morphogen.experiment.Sweep;
import morphogen.jupyter.Kernel;
import morphogen.jupyter.KernelSeries;

/**
 * Runs each notebook in a new kernel, but all of them in one JVM, which has the built jar and the installed command. A
 * JVM of its own would spend more time on compiling Java's compiler than on the notebook.
 */
final class WarmKernel {
    /** A JVM cannot change its working folder, so a notebook's files are copied into this one and back. */
    private static final Path FOLDER = Path.of(
                    "target/warm-kernel", "" + ProcessHandle.current().pid(), "work")
            .toAbsolutePath();

    private static final Path NOTEBOOK = FOLDER.resolve("running.ipynb");
    private static Process jvm;

    private WarmKernel() {}

    /** Runs all cells, past any errors, on one thread and with a heap of 1 GB. */
    static synchronized Notebook execute(Path file) throws Exception {
        copy(file.getParent(), Files.createDirectories(FOLDER));
        Files.copy(file, NOTEBOOK);
        Notebook notebook = Notebook.read(file);
        try (Client client = new Client(FOLDER.getParent(), WarmKernel::nextKernel)) {
            for (Notebook.Cell cell : notebook.cells()) {
                String request =
                        client.send("shell", "execute_request", Map.of("code", cell.source(), "stop_on_error", false));
                cell.json().add("outputs", asStored(client.outputs(request)));
            }
            client.reply(client.send("control", "shutdown_request", Map.of()));
            client.keepJvm();
            Files.delete(NOTEBOOK);
            copy(FOLDER, file.getParent());
        } finally {
            try (Stream<Path> all = Files.walk(FOLDER)) {
                all.skip(1)
                        .sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
        return notebook;
    }

    private static Process nextKernel(Path connectionFile) throws IOException, InterruptedException {
        if (jvm == null || !jvm.isAlive()) {
            List<String> command = Client.installedCommand();
            command.subList(command.indexOf(Kernel.class.getName()), command.size())
                    .clear();
            int classPath = command.indexOf("-cp") + 1;
            command.set(
                    classPath,
                    command.get(classPath)
                            + File.pathSeparator
                            + Path.of("target/test-classes").toAbsolutePath());
            // It optimises as little as this JVM does. With the coverage profile, what the cells run counts too.
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(flag -> flag.startsWith("-XX:") || flag.startsWith("-javaagent:"))
                    .forEach(command::add);
            command.addAll(List.of("-Xms1g", "-Xmx1g", "-Dmorphogen.threads=1", KernelSeries.class.getName()));
            ProcessBuilder program = new ProcessBuilder(command).directory(FOLDER.toFile());
            program.environment()
                    .putAll(Map.of(
                            "MORPHOGEN_HEADLESS", "1", Sweep.AFRESH, "1", "JPY_SESSION_NAME", NOTEBOOK.toString()));
            jvm = program.redirectErrorStream(true)
                    .redirectOutput(FOLDER.resolveSibling("kernel.log").toFile())
                    .start();
        }
        jvm.getOutputStream().write((connectionFile + "\n").getBytes(UTF_8));
        jvm.getOutputStream().flush();
        return jvm;
    }

    /** The outputs that a front end keeps of these messages. */
    private static JsonArray asStored(List<Client.Heard> messages) {
        List<JsonObject> outputs = new ArrayList<>();
        for (Client.Heard message : messages) {
            JsonObject output = message.content();
            String display = message.text("transient", "display_id");
            output.addProperty("output_type", message.type().replace("update_", ""));
            switch (message.type()) {
                case "stream", "display_data", "execute_result", "error" -> outputs.add(output);
                case "clear_output" -> outputs.clear();
                case "update_display_data" ->
                    outputs.replaceAll(
                            old -> Notebook.text(old, "transient", "display_id").equals(display) ? output : old);
                default -> {}
            }
        }
        JsonArray stored = new JsonArray();
        outputs.forEach(stored::add);
        return stored;
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> all = Files.walk(from)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                Path target = to.resolve(from.relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
