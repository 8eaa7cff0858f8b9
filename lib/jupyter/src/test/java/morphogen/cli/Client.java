package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/** A front end that talks to a kernel of its own, message by message. */
final class Client implements AutoCloseable {
    private static final String KEY = "a test's key";
    private static final long PATIENCE_NANOS = 90_000_000_000L;

    final Process kernel;
    private final ZContext context = new ZContext();
    private final Map<String, ZMQ.Socket> sockets = new HashMap<>();
    private final ZMQ.Poller poller = context.createPoller(4);
    private final List<Heard> heard = new ArrayList<>();
    private boolean keepsJvm;

    record Heard(String type, String parent, JsonObject content) {
        String text(String... path) {
            return Notebook.plain(Notebook.text(content, path));
        }
    }

    /** Starts a kernel that reads a connection file. */
    interface Starter {
        Process start(Path connectionFile) throws IOException, InterruptedException;
    }

    /** The command that Jupyter would start the kernel with. */
    static List<String> installedCommand() throws IOException, InterruptedException {
        Jupyter.ready(Cli.COURSE, new Heap());
        return new ArrayList<>(KernelSpec.in(Cli.COURSE.home().resolve("python/share/jupyter"))
                .stored()
                .command());
    }

    Client(Path folder, Map<String, String> environment) throws Exception {
        this(folder, file -> {
            List<String> command = installedCommand();
            command.replaceAll(part -> part.replace("{connection_file}", file.toString()));
            ProcessBuilder program = new ProcessBuilder(command).directory(folder.toFile());
            program.environment().putAll(environment);
            return program.redirectErrorStream(true)
                    .redirectOutput(folder.resolve("kernel.log").toFile())
                    .start();
        });
    }

    Client(Path folder, Starter starter) throws Exception {
        // Before ports are chosen, which another test could take while the set-up runs.
        Jupyter.ready(Cli.COURSE, new Heap());
        Map<String, Object> settings = KernelStart.connection(KEY);
        Path file = Files.writeString(Files.createTempFile(folder, "connection", ".json"), new Gson().toJson(settings));
        kernel = starter.start(file);
        for (String channel : List.of("shell", "control", "stdin", "iopub")) {
            ZMQ.Socket socket = context.createSocket(channel.equals("iopub") ? SocketType.SUB : SocketType.DEALER);
            socket.setIdentity("client".getBytes(UTF_8));
            KernelStart.connect(socket, "tcp://127.0.0.1:" + settings.get(channel + "_port"));
            sockets.put(channel, socket);
            poller.register(socket, ZMQ.Poller.POLLIN);
        }
        sockets.get("iopub").subscribe("");
        // What is published before the subscription has arrived is lost.
        while (heard.stream().noneMatch(message -> message.type.equals("status"))) {
            reply(send("shell", "kernel_info_request", Map.of()));
        }
    }

    private static JsonObject parse(String json) {
        return new JsonParser().parse(json).getAsJsonObject();
    }

    /** Returns the message's id. */
    String send(String channel, String type, Map<String, ?> content) throws GeneralSecurityException {
        return send(channel, type, content, KEY);
    }

    String send(String channel, String type, Map<String, ?> content, String key) throws GeneralSecurityException {
        String id = UUID.randomUUID().toString();
        KernelStart.request(id, type, content, key).send(sockets.get(channel));
        return id;
    }

    String start(String code) throws GeneralSecurityException {
        return send("shell", "execute_request", Map.of("code", code));
    }

    Heard await(Predicate<Heard> wanted) throws InterruptedException {
        long end = System.nanoTime() + PATIENCE_NANOS;
        for (int next = 0; ; poller.poll(1000)) {
            sockets.values().forEach(this::listen);
            for (; next < heard.size(); next++) {
                if (wanted.test(heard.get(next))) {
                    return heard.get(next);
                }
            }
            assertThat(System.nanoTime() - end)
                    .as("The kernel has not answered")
                    .isNegative();
        }
    }

    private void listen(ZMQ.Socket socket) {
        for (ZMsg message; (message = ZMsg.recvMsg(socket, ZMQ.DONTWAIT)) != null; ) {
            List<String> frames =
                    message.stream().map(frame -> frame.getString(UTF_8)).toList();
            int at = frames.indexOf("<IDS|MSG>");
            heard.add(new Heard(
                    Notebook.text(parse(frames.get(at + 2)), "msg_type"),
                    Notebook.text(parse(frames.get(at + 3)), "msg_id"),
                    parse(frames.get(at + 5))));
        }
    }

    Heard await(String id, String type) throws InterruptedException {
        return await(message -> message.parent.equals(id) && message.type.equals(type));
    }

    Heard reply(String id) throws InterruptedException {
        return await(message -> message.parent.equals(id) && message.type.endsWith("_reply"));
    }

    /** All that a request has caused by the time that the kernel is idle again, but for the statuses and the reply. */
    List<Heard> outputs(String id) throws InterruptedException {
        await(message ->
                message.parent.equals(id) && message.text("execution_state").equals("idle"));
        return heard.stream()
                .filter(message -> message.parent.equals(id) && !message.type.matches("status|.*_reply"))
                .toList();
    }

    /** What a request prints, shows and throws, as text. */
    String shown(String id) throws InterruptedException {
        return outputs(id).stream()
                .map(output -> output.text("text") + output.text("data", "text/plain") + output.text("traceback"))
                .collect(Collectors.joining());
    }

    String run(String code) throws GeneralSecurityException, InterruptedException {
        return shown(start(code));
    }

    boolean hasHeardOf(String id) {
        return heard.stream().anyMatch(message -> message.parent.equals(id));
    }

    /** The kernel has been shut down, and its JVM is to serve another. */
    void keepJvm() {
        keepsJvm = true;
    }

    @Override
    public void close() {
        if (!keepsJvm) {
            kernel.destroyForcibly().onExit().join();
        }
        poller.close();
        context.close();
    }
}
