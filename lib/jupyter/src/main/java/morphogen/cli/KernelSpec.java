package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;
import morphogen.jupyter.Kernel;
import morphogen.jupyter.Training;
import morphogen.jupyter.internal.help.Reference;

/** The folder that tells Jupyter how to start our kernel. It has its own copy of the jar, so it outlives a checkout. */
record KernelSpec(Path folder) {
    static final String NAME = "morphogen";
    private static final String OURS = "morphogen-\\p{XDigit}{16}\\.(jar|jsa)";
    private static final String SCRIPT = Python.WINDOWS ? "start-kernel.cmd" : "start-kernel.sh";
    private static final int TRAINING_SECONDS = 120;

    /** A kernel is mostly new, so Java's optimising compiler would compete with the cells for the cores. */
    private static final List<String> COMPILING = List.of(
            // Java's source compiler runs for every cell, and optimising all of it would keep a core busy.
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4CompileThreshold=100000",
            "-XX:Tier4BackEdgeThreshold=100000",
            // Our innermost loops must not wait that long. What Java has learnt about them so early must then count.
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=CompileThresholdScaling,*CountingLoops::*,0.02",
            "-XX:CompileCommand=CompileThresholdScaling,morphogen.reaction.internal.stencil.Loop*::*,0.02",
            "-XX:ProfileMaturityPercentage=0",
            // Optimising takes a third less time with these limits, and gives loops that are as quick.
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:InlineFrequencyCount=10000",
            "-XX:InlineSmallCode=1000",
            "-XX:LoopOptsCount=8",
            "-XX:-PartialPeelLoop");

    /** In one of Jupyter's data folders. */
    static KernelSpec in(Path data) {
        return new KernelSpec(data.toAbsolutePath().resolve("kernels").resolve(NAME));
    }

    static boolean hasModule(String name) {
        return ModuleFinder.ofSystem().find(name).isPresent();
    }

    static void requireJdk() {
        if (!hasModule("jdk.jshell")) {
            throw new Mistake(
                    "This Java (%s) is a JRE, but the kernel needs a JDK, version 17 or later. Install one:"
                            + " sudo apt install default-jdk, brew install --cask temurin, or https://adoptium.net.",
                    System.getProperty("java.home"));
        }
    }

    /** For our private Jupyter. Every command writes this anew, so it can name the JDK directly. */
    void write(Path jar, Heap heap) throws IOException, InterruptedException {
        List<String> command = prepare(jar, heap, WindowsPaths.MOVE);
        save(new KernelStart(command, Map.of()));
    }

    /**
     * For the user's own Jupyter. The kernel starts through a script that outlives an update of the JDK, and Jupyter
     * hears of it only once it has run a cell.
     */
    void install(Path jar, Heap heap) throws IOException, InterruptedException {
        List<String> command = prepare(
                jar,
                heap,
                "Add --prefix C:\\morphogen, and set the environment variable JUPYTER_PATH to C:\\morphogen\\share\\jupyter.");
        Path script = folder.resolve(SCRIPT);
        Disk.write(
                script,
                (Python.WINDOWS ? "" : Resources.text(KernelSpec.class, "find-jdk.sh"))
                        + Resources.text(KernelSpec.class, SCRIPT));
        String java = command.remove(0);
        command.addAll(
                0,
                Python.WINDOWS
                        ? List.of("cmd", "/d", "/c", "call", script.toString())
                        : List.of("/bin/sh", script.toString()));
        KernelStart start = new KernelStart(command, Map.of("MORPHOGEN_JAVA", java));
        Optional<String> failure = start.failure();
        if (failure.isPresent()) {
            if (!exists()) {
                remove();
            }
            throw new Mistake("The kernel did not start, so it was not installed in %s.%n%s", folder, failure.get());
        }
        save(start);
    }

    /** Puts the jar and its class-data archive in the folder, and gives the command that starts a kernel from them. */
    private List<String> prepare(Path jar, Heap heap, String otherFolder) throws IOException, InterruptedException {
        requireJdk();
        List<String> flags = new ArrayList<>(heap.flags());
        // Named by content: a kernel that is running keeps the jar that it started with.
        String name = nameOfCopy(jar);
        if (!Files.exists(folder.resolve(name))) {
            Disk.write(folder.resolve(Reference.FILE), Reference.html());
            Disk.write(folder.resolve(name), out -> Files.copy(jar, out));
        }
        Path copy = WindowsPaths.asArgument(folder, otherFolder).resolve(name);
        // An archive serves only the JDK that made it. Any other passes over it.
        String maker = new Fingerprint()
                .add(copy.toString())
                .add(System.getProperty("java.home") + Runtime.version())
                .toString();
        Path archive = copy.resolveSibling("morphogen-" + maker + ".jsa");
        if (!Files.exists(archive)) {
            train(copy, archive);
        }
        if (Files.size(archive) > 0) {
            flags.add("-XX:SharedArchiveFile=" + archive);
        }
        return command(copy, flags, Kernel.class.getName(), "{connection_file}");
    }

    private void save(KernelStart start) throws IOException {
        Map<String, Object> spec = new LinkedHashMap<>();
        spec.put("argv", start.command());
        spec.put("env", start.environment());
        spec.put("display_name", "Java (Morphogen)");
        spec.put("language", "java");
        spec.put("interrupt_mode", "message");
        Disk.write(
                folder.resolve("kernel.json"),
                new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(spec));
        // Windows keeps a jar that is in use; a later run gets it.
        files().stream()
                .filter(old ->
                        !start.command().toString().contains(old.getFileName().toString()))
                .filter(old -> old.toFile().length() > 0)
                .forEach(old -> old.toFile().delete());
    }

    boolean exists() {
        return Files.exists(folder.resolve("kernel.json"));
    }

    /** Whether the kernel here was made from this very jar. */
    boolean isFrom(Path jar) throws IOException {
        return stored().command().toString().contains(nameOfCopy(jar));
    }

    /** Every command that runs a notebook asks for this, so it reads only the jar's table of checksums. */
    private static String nameOfCopy(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            int[] checksums = zip.stream()
                    .mapToInt(entry -> 31 * entry.getName().hashCode() + (int) entry.getCrc())
                    .toArray();
            return "morphogen-" + new Fingerprint().add(checksums) + ".jar";
        }
    }

    /** What kernel.json says. */
    KernelStart stored() {
        Path file = folder.resolve("kernel.json");
        try {
            JsonObject spec =
                    new JsonParser().parse(new String(Disk.read(file), UTF_8)).getAsJsonObject();
            List<String> command = new ArrayList<>();
            Map<String, String> environment = new LinkedHashMap<>();
            if (spec.get("argv") instanceof JsonArray parts) {
                parts.forEach(part -> command.add(part.getAsString()));
            }
            if (spec.get("env") instanceof JsonObject variables) {
                variables.keySet().forEach(name -> environment.put(name, Notebook.text(variables, name)));
            }
            if (!command.isEmpty()) {
                return new KernelStart(command, environment);
            }
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
            throw new Mistake(e, "%s is damaged.", file);
        }
        throw new Mistake("%s names no command.", file);
    }

    /** Where that fails the archive is empty, so that it is not tried at every start, and kernels do without. */
    private static void train(Path jar, Path archive) throws IOException, InterruptedException {
        Path draft = archive.resolveSibling(ProcessHandle.current().pid() + "-" + archive.getFileName());
        try {
            List<String> flags = List.of("-XX:ArchiveClassesAtExit=" + draft, "-XX:TieredStopAtLevel=1");
            ProcessBuilder training = new ProcessBuilder(command(jar, flags, Training.class.getName()));
            training.environment().keySet().removeIf(name -> name.startsWith("IJAVA_"));
            boolean made = Processes.quietly(training, TRAINING_SECONDS).succeeded() && Files.exists(draft);
            Disk.write(archive, out -> out.write(made ? Files.readAllBytes(draft) : new byte[0]));
        } finally {
            // Java makes it read-only, which on Windows would keep it.
            draft.toFile().setWritable(true);
            Files.deleteIfExists(draft);
        }
    }

    private static List<String> command(Path jar, List<String> flags, String... main) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", Python.WINDOWS ? "java.exe" : "java")
                .toString());
        if (hasModule("jdk.incubator.vector")) {
            command.add("--add-modules=jdk.incubator.vector");
        }
        // From JDK 24, Tablesaw's ClassGraph draws a warning without this flag. Other JDKs must pass over the flag.
        command.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "--sun-misc-unsafe-memory-access=allow"));
        command.addAll(List.of(
                "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
                "-Xlog:cds*=off",
                "-Djava.awt.headless=true",
                "-Dfile.encoding=UTF-8",
                // Numbers that a cell prints look the same in every country.
                "-Duser.language=en",
                "-Duser.country=US",
                // A small footprint, for a class that shares a server.
                "-XX:+UseSerialGC",
                "-XX:-ShrinkHeapInSteps",
                "-XX:MinHeapFreeRatio=15",
                "-XX:MaxHeapFreeRatio=35"));
        command.addAll(COMPILING);
        command.addAll(flags);
        command.addAll(List.of("-cp", jar.toString()));
        command.addAll(List.of(main));
        return command;
    }

    /** Removes only what {@link #install} made. Returns whether there was any. */
    boolean remove() throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        for (Path file : files()) {
            Files.delete(file);
        }
        Files.deleteIfExists(folder.resolve(Reference.FILE));
        Files.deleteIfExists(folder.resolve(SCRIPT));
        boolean found = Files.deleteIfExists(folder.resolve("kernel.json"));
        folder.toFile().delete();
        return found;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(OURS))
                    .toList();
        }
    }
}
