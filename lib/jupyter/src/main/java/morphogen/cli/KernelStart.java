package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/** How Jupyter starts a kernel: the command and the environment variables in its kernel.json. */
record KernelStart(List<String> command, Map<String, String> environment) {
    private static final int GREETING_MILLIS = 5000;
    private static final int PATIENCE_SECONDS = 120;

    /** Starts the kernel as Jupyter would and has it run a cell. Returns what went wrong, if anything. */
    Optional<String> failure() throws IOException, InterruptedException {
        String key = UUID.randomUUID().toString();
        Map<String, Object> connection = connection(key);
        Path file = Files.writeString(Files.createTempFile("kernel", ".json"), new Gson().toJson(connection));
        Path log = Files.createTempFile("kernel", ".log");
        ProcessBuilder program = new ProcessBuilder(command.stream()
                .map(part -> part.replace("{connection_file}", file.toString()))
                .toList());
        program.environment().putAll(environment);
        program.environment().put("JPY_PARENT_PID", "" + ProcessHandle.current().pid());
        try {
            Process kernel = program.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                String reply = runCell(kernel, "tcp://127.0.0.1:" + connection.get("shell_port"), key);
                return reply.matches("(?s).*\"status\": ?\"ok\".*")
                        ? Optional.empty()
                        : Optional.of((reply + "\n" + Processes.endOf(log)).strip());
            } finally {
                Processes.kill(kernel.toHandle());
                kernel.waitFor(10, TimeUnit.SECONDS);
            }
        } catch (IOException | GeneralSecurityException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } finally {
            Files.delete(file);
            log.toFile().delete();
        }
    }

    /** The contents of a connection file, with ports that are free at this moment. */
    static Map<String, Object> connection(String key) throws IOException {
        Map<String, Object> settings = new HashMap<>(
                Map.of("transport", "tcp", "ip", "127.0.0.1", "key", key, "signature_scheme", "hmac-sha256"));
        List<ServerSocket> reserved = new ArrayList<>();
        for (String channel : List.of("shell", "control", "stdin", "iopub", "hb")) {
            reserved.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            settings.put(channel + "_port", reserved.get(reserved.size() - 1).getLocalPort());
        }
        for (ServerSocket port : reserved) {
            port.close();
        }
        return settings;
    }

    /** A request as a front end sends it. */
    static ZMsg request(String id, String type, Map<String, ?> content, String key) throws GeneralSecurityException {
        Map<String, String> header =
                Map.of("msg_id", id, "msg_type", type, "session", "morphogen", "username", "", "version", "5.3");
        List<String> parts = List.of(new Gson().toJson(header), "{}", "{}", new Gson().toJson(content));
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
        byte[] signature = mac.doFinal(String.join("", parts).getBytes(UTF_8));
        ZMsg message = ZMsg.newStringMsg("<IDS|MSG>", HexFormat.of().formatHex(signature));
        parts.forEach(part -> message.add(part.getBytes(UTF_8)));
        return message;
    }

    /**
     * On rare occasions Java's ZeroMQ connects but never greets the other side. By default it then waits 30 seconds
     * before it tries again. This shortens that wait.
     */
    static void connect(ZMQ.Socket socket, String address) {
        socket.setHandshakeIvl(GREETING_MILLIS);
        socket.connect(address);
    }

    /** The content of the kernel's reply, or a sentence if there is none. */
    private static String runCell(Process kernel, String address, String key) throws GeneralSecurityException {
        // The command ends soon after this, so the socket is left open: closing it crashes Java under Wine.
        ZMQ.Socket shell = new ZContext().createSocket(SocketType.DEALER);
        shell.setReceiveTimeOut(100);
        connect(shell, address);
        try {
            request("trial", "execute_request", Map.of("code", "Grid.torus(2, 2)"), key)
                    .send(shell);
            for (int tenths = 0; tenths < 10 * PATIENCE_SECONDS && kernel.isAlive(); tenths++) {
                ZMsg reply = ZMsg.recvMsg(shell);
                if (reply != null) {
                    return reply.getLast().getString(UTF_8);
                }
            }
            return kernel.isAlive()
                    ? "It did not answer in " + PATIENCE_SECONDS + " seconds."
                    : "It ended with the exit code " + kernel.exitValue() + ".";
        } finally {
            shell.disconnect(address);
        }
    }
}
