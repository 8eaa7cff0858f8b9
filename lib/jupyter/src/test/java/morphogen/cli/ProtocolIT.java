package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel as a front end sees it. */
class ProtocolIT {
    private static final String SUITE = "jupyter_kernel_test==0.7.0";

    @TempDir
    static Path folder;

    private static Client client;

    @BeforeAll
    static void start() throws Exception {
        Path notebook = Ipynb.write(folder.resolve("mine.ipynb"), List.of("// My coat\nvar coat = 1;", "coat + 1"));
        client = new Client(
                folder, Map.of("JPY_SESSION_NAME", notebook.toString(), "IJAVA_STARTUP_SCRIPT", "int startup = 7;"));
    }

    @AfterAll
    static void end() {
        client.close();
    }

    @Test
    void passesJupytersOwnSuite() throws Exception {
        Jupyter jupyter = Jupyter.ready(Cli.COURSE, new Heap());
        Path suite = Cli.COURSE.home().resolve(SUITE);
        if (!Files.exists(suite)) {
            Cli.run(jupyter.python(
                            List.of("-m", "pip", "install", "-q", "--no-deps", "--target", suite.toString(), SUITE)))
                    .success();
        }
        String script = "import sys; sys.path.append(sys.argv.pop())\n" + Resources.text(getClass(), "conformance.py");
        assertThat(Cli.run(jupyter.python(List.of("-c", script, suite.toString())))
                        .success())
                .contains("Ran 12 tests")
                .doesNotContain("skipped");
    }

    /** With some flags, Java compiles these loops too early for them ever to become quick. */
    @Test
    void theKernelsFlagsLetEveryVectorLoopBeOptimised() throws Exception {
        assertThat(client.run("""
                        var choice = Class.forName("morphogen.internal.counting.LoopChoice");
                        var warming = choice.getDeclaredMethod("warmUp");
                        warming.setAccessible(true);
                        var chosen = new TreeSet<String>();
                        for (Object kind : choice.getEnumConstants()) {
                            chosen.add(((java.util.concurrent.Future<?>) warming.invoke(kind)).get().getClass().getSimpleName());
                        }
                        chosen + " " + (morphogen.reaction.internal.stencil.WarmUp.SHARED.lanes() > 1)""")).contains("[UninlinedLoops] true");
    }

    @Test
    void aKernelWithoutVectorsSaysSoInItsLogAndNotInSomeCell(@TempDir Path own) throws Exception {
        try (Client slow = new Client(own, Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1"))) {
            // The warm-up that an idle kernel starts, here in the middle of a cell.
            assertThat(slow.run("morphogen.reaction.internal.stencil.WarmUp.SHARED.lanes()"))
                    .isEqualTo("1");
        }
        assertThat(own.resolve("kernel.log")).content().containsOnlyOnce("optimising compiler is off");
    }

    @Test
    void theCellsBehindAnErrorAreNotRun() throws Exception {
        client.run("int reached = 0;");
        String failing = client.start("Thread.sleep(200); int oops = 1 / reached;");
        String behind = client.start("reached = 1;");
        assertThat(client.reply(failing).text("ename")).isEqualTo("ArithmeticException");
        assertThat(client.reply(behind).text("status")).isEqualTo("aborted");
        assertThat(client.run("reached")).isEqualTo("0");

        client.send("shell", "execute_request", Map.of("code", "1 / reached", "stop_on_error", false));
        assertThat(client.run("reached + 2")).isEqualTo("2");
    }

    @Test
    void aSilentCellShowsNothingAndIsNotCounted() throws Exception {
        String count = client.reply(client.start("1")).text("execution_count");
        String silent = client.send(
                "shell",
                "execute_request",
                Map.of(
                        "code",
                        "int quiet = 4; System.out.println(1); display(2); 3",
                        "silent",
                        true,
                        "user_expressions",
                        Map.of("good", "quiet * 2", "bad", "nothing")));
        assertThat(client.outputs(silent)).isEmpty();
        assertThat(client.reply(silent).text("user_expressions", "good", "data", "text/plain"))
                .isEqualTo("8");
        assertThat(client.reply(silent).text("user_expressions", "bad", "status"))
                .isEqualTo("error");

        String unstored = client.send("shell", "execute_request", Map.of("code", "5", "store_history", false));
        assertThat(client.shown(unstored)).isEqualTo("5");
        assertThat(client.reply(unstored).text("execution_count")).isEqualTo(count);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while (true) { n++; }",
                "while (true) { try { for (;;) System.out.print(n++ < 0 ? \"\" : \" \"); } catch (Throwable t) {} }",
                "long deep(int k) { n++; return k < 2 ? k : deep(k - 1) + deep(k - 2); } deep(99)",
                "IntStream.range(0, 8).parallel().forEach(i -> { for (;;) n++; });",
                "Sweep.overSeeds(8).run(t -> { while (n++ >= 0) {} return 1; })",
                "var own = new Thread(() -> { for (;;) n++; }); own.start(); own.join();",
                "new Object() { public String toString() { for (;;) n++; } }"
            })
    void stopEndsTheCodeAndKeepsTheVariables(String endless) throws Exception {
        client.run("""
                long n = 0;
                var id = display("waiting");
                new Thread(() -> { while (n == 0) Thread.yield(); updateDisplay(id, "going"); }).start();""");
        String cell = client.start(endless);
        String queued = client.start("n = -1;");
        client.await(cell, "update_display_data");
        client.reply(client.send("control", "interrupt_request", Map.of()));

        assertThat(client.shown(cell)).endsWith("Interrupted. Your variables keep the values that they had reached.");
        assertThat(client.reply(queued).text("status")).isEqualTo("aborted");
        assertThat(client.run("""
                        long inCells = Thread.getAllStackTraces().values().stream()
                            .filter(stack -> Arrays.toString(stack).contains("REPL")).count();
                        (n > 0) + " " + inCells""")).isEqualTo("true 1");
    }

    @Test
    void stopAlsoEndsAThreadThatACellHasLeftRunning() throws Exception {
        client.run("var left = new Thread(() -> { while (true) {} }); left.start();");
        client.reply(client.send("control", "interrupt_request", Map.of()));
        assertThat(client.run("left.join(60_000); left.isAlive()")).isEqualTo("false");
    }

    @Test
    void printingIsGatheredAndCapped() throws Exception {
        String many = client.start("for (int i = 0; i < 30_000; i++) System.out.println(i);");
        assertThat(client.shown(many))
                .isEqualTo(IntStream.range(0, 30_000).mapToObj(i -> i + "\n").collect(Collectors.joining()));
        assertThat(client.outputs(many)).hasSizeLessThan(500);

        assertThat(client.run("for (int i = 0; i < 30_000; i++) System.out.println(\"x\".repeat(99)); 42"))
                .hasSizeLessThan(1_001_000)
                .contains("printed more than 1,000,000 bytes")
                .endsWith("42");
        assertThat(client.run("System.out.print(1); display(2); System.err.print(3); System.out.printf(\"é\")"))
                .isEqualTo("123é");
    }

    @Test
    void aCellCannotEndTheKernel() throws Exception {
        assertThat(client.run("System.exit(3)")).contains("System.exit(3)", "ends only this cell");
        assertThat(client.run("IntStream.of(4).forEach(Runtime.getRuntime()::exit)"))
                .contains("System.exit(4)");
        assertThat(client.run("System.out.close(); System.out.print(startup)")).isEqualTo("7");
    }

    @Test
    void aPanelAnswersWhileACellWaitsForInput() throws Exception {
        String opening = client.start("var panel = Panel.open(Diffusion.of(1), Field.uniform(Grid.torus(8, 8), 1));");
        String comm = client.await(opening, "comm_open").text("comm_id");
        String cell = client.start("new Scanner(System.in).nextLine().toUpperCase()");
        client.await(cell, "input_request");

        Map<String, Object> hello = Map.of("id", 1, "seen", 0, "events", List.of(Map.of("kind", "hello")));
        client.send("shell", "comm_msg", Map.of("comm_id", comm, "data", Map.of("method", "custom", "content", hello)));
        client.await(message -> message.text("data", "content", "frame").equals("1"));
        Client.Heard list = client.reply(client.send("shell", "comm_info_request", Map.of()));
        assertThat(list.text("status") + list.text("comms", comm, "target_name"))
                .isEqualTo("okjupyter.widget");

        client.send("stdin", "input_reply", Map.of("value", "é"));
        assertThat(client.shown(cell)).isEqualTo("É");
    }

    @Test
    void positionsCountAnEmojiAsOne() throws Exception {
        Client.Heard reply = client.reply(
                client.send("shell", "complete_request", Map.of("code", "\"🦓\" + Grid.tor + 1", "cursor_pos", 14)));
        assertThat(List.of(reply.text("matches"), reply.text("cursor_start"), reply.text("cursor_end")))
                .containsExactly("torus(", "11", "14");
    }

    @Test
    void aPercentSignIsAMagicOnlyWhereJavaHasNone() throws Exception {
        assertThat(client.run("int width = 7;\nint rest = 23\n%width;\n/*\n%jars a\n*/ rest + \"\"\"\n%jars b\"\"\""))
                .isEqualTo("2%jars b");
        assertThat(client.run("%jars nothere.jar")).startsWith("%jars finds no file nothere.jar");

        Files.writeString(folder.resolve("more.jsh"), "int loaded = 5;");
        Files.createDirectories(folder.resolve("classes/a"));
        assertThat(client.run("%classpath classes/*\n%load more.jsh\nloaded")).isEqualTo("5");
    }

    @Test
    void aMagicKeepsTheBackslashesOfAWindowsPath() throws Exception {
        assertThat(client.run("%jars lib\\x.jar")).startsWith("%jars finds no file lib\\x.jar.");
        writeJar(folder.resolve("my lib/new.jar"), "new.txt");
        assertThat(client.run("%jars \"my lib\\new.jar\"\n" + finds("new.txt"))).isEqualTo("true");
    }

    @Test
    void mavenFetchesALibraryWithWhatItNeeds() throws Exception {
        for (String name : List.of("coat", "spots")) {
            String needs = name.equals("coat") ? "<dependency>" + coordinates("spots") + "</dependency>" : "";
            Path base = folder.resolve("repository/zoo/" + name + "/1/" + name + "-1");
            writeJar(Path.of(base + ".jar"), name + ".txt");
            Disk.write(
                    Path.of(base + ".pom"),
                    "<project><modelVersion>4.0.0</modelVersion>" + coordinates(name) + "<dependencies>" + needs
                            + "</dependencies></project>");
        }
        // Without IJava's usual repositories and with a cache of its own, so that nothing leaves the test's folder.
        assertThat(client.run("""
                        var repos = getKernelInstance().getMavenResolver().getClass().getDeclaredField("repos");
                        repos.setAccessible(true);
                        ((List<?>) repos.get(getKernelInstance().getMavenResolver())).clear();
                        var old = System.setProperty("ivy.home", new java.io.File("ivy").getAbsolutePath());""")).isEmpty();
        assertThat(client.run("%mavenRepo zoo " + folder.resolve("repository").toUri() + "\n%maven zoo:coat:1\n"
                        + finds("coat.txt") + " && " + finds("spots.txt")))
                .isEqualTo("true");
    }

    private static String coordinates(String name) {
        return "<groupId>zoo</groupId><artifactId>" + name + "</artifactId><version>1</version>";
    }

    private static void writeJar(Path jar, String entry) {
        Disk.write(jar, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.putNextEntry(new ZipEntry(entry));
            zip.finish();
        });
    }

    /** Code that tells whether the cells' class path has a file. */
    private static String finds(String file) {
        return "new Object() {}.getClass().getResource(\"/" + file + "\") != null";
    }

    @Test
    void anUnknownRequestGetsItsStatuses() throws Exception {
        String unknown = client.send("shell", "usage_request", Map.of());
        assertThat(client.await(unknown, "status").text("execution_state")).isEqualTo("busy");
        assertThat(client.outputs(unknown)).isEmpty();
    }

    @Test
    void theIpcTransportIsRefusedWithTheReason() throws Exception {
        Path file = Files.writeString(folder.resolve("ipc.json"), "{\"transport\": \"ipc\", \"ip\": \"kernel\"}");
        List<String> command = Client.installedCommand();
        command.set(command.size() - 1, file.toString());
        assertThat(Cli.run(new ProcessBuilder(command)).failure()).contains("\"ipc\"", "transport=tcp");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void itEndsWhenJupyterIsKilled(@TempDir Path other) throws Exception {
        Client.Starter throughAScript = file -> {
            List<String> command = Client.installedCommand();
            command.set(command.size() - 1, file.toString());
            // The outer shell stands for Jupyter, and the inner one for a script that starts the kernel.
            command.addAll(0, List.of("sh", "-c", "JPY_PARENT_PID=$$ sh -c '\"$@\"; true' sh \"$@\"; true", "sh"));
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(other.resolve("kernel.log").toFile())
                    .start();
        };
        try (Client own = new Client(other, throughAScript)) {
            ProcessHandle script = own.kernel.children().findFirst().orElseThrow();
            ProcessHandle kernel = script.children().findFirst().orElseThrow();
            own.kernel.destroyForcibly();
            try {
                assertThat(kernel.onExit()).succeedsWithin(60, TimeUnit.SECONDS);
            } finally {
                kernel.destroyForcibly();
            }
        }
    }

    @Test
    void aNameFromACellThatHasNotBeenRunSaysSo() throws Exception {
        assertThat(client.run("coat + 1")).contains("the cell that starts \"// My coat\"", "has not been run yet");
    }

    @Test
    void aMessageWithAWrongSignatureIsPassedOver() throws Exception {
        String forged = client.send("shell", "execute_request", Map.of("code", "startup = 0;"), "another key");
        assertThat(client.run("startup")).isEqualTo("7");
        assertThat(client.hasHeardOf(forged)).isFalse();
    }

    @Test
    void itShutsDownInTheMiddleOfACell(@TempDir Path other) throws Exception {
        try (Client own = new Client(other, Map.of())) {
            own.await(own.start("System.out.println(1); while (true) {}"), "stream");
            Client.Heard reply = own.reply(own.send("control", "shutdown_request", Map.of("restart", true)));
            assertThat(reply.text("restart")).isEqualTo("true");
            assertThat(own.kernel.waitFor(60, TimeUnit.SECONDS)).isTrue();
        }
    }
}
