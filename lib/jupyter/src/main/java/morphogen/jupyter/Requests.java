package morphogen.jupyter;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import morphogen.internal.Resources;
import morphogen.jupyter.internal.help.Reference;
import morphogen.jupyter.internal.protocol.Connection;
import morphogen.jupyter.internal.protocol.Console;
import morphogen.jupyter.internal.protocol.Keyboard;
import morphogen.jupyter.internal.protocol.Packet;
import org.jspecify.annotations.Nullable;

/** Sends each request to its thread. Those that need the shell wait their turn, and all others are answered at once. */
final class Requests {
    /** Run All sends its cells together, but the first may fail before the last has come. */
    private static final int STRAGGLERS_MILLIS = 40;

    /** JShell may list the packages after this long, or as soon as a name is to be completed. */
    private static final int INDEXING_SECONDS = 20;

    /** The compiler recurses once for each link of a long chain of calls. */
    private static final long STACK_BYTES = 256L << 20;

    private final Connection connection;
    private final Console console;
    private final Keyboard keyboard;
    private final PrintStream log = System.err;
    private final BlockingQueue<Consumer<Session>> queue = new LinkedBlockingQueue<>();
    private final Executor talk = Executors.newSingleThreadExecutor(work -> new Thread(work, "morphogen-comms"));
    private final CountDownLatch mayIndex = new CountDownLatch(1);
    private final AtomicLong arrived = new AtomicLong();
    private volatile @Nullable Comms comms;
    private @Nullable Kernel kernel;
    private @Nullable Packet running;
    private boolean closed;

    /** Cells that arrived up to this number are not run. */
    private long abandoned;

    Requests(Connection connection) {
        this.connection = connection;
        console = new Console(connection);
        keyboard = new Keyboard(connection, console);
        connection.status(null, "starting");
        new Thread(null, this::work, "morphogen-shell", STACK_BYTES).start();
    }

    /** On the connection's thread, and so must not wait. */
    void receive(Packet request) {
        switch (request.type()) {
            case "execute_request", "complete_request", "inspect_request", "is_complete_request", "history_request" -> {
                long number = arrived.incrementAndGet();
                queue.add(session -> answer(request, () -> connection.reply(request, serve(session, request, number))));
            }
            case "comm_open", "comm_msg", "comm_close", "comm_info_request" ->
                talk.execute(() -> aside(request, () -> comms().handle(request)));
            case "kernel_info_request" -> aside(request, () -> connection.reply(request, info()));
            case "input_reply" -> keyboard.answer(request);
            case "interrupt_request" ->
                aside(request, () -> {
                    interrupt();
                    connection.reply(request, Map.of("status", "ok"));
                });
            case "shutdown_request" -> {
                aside(
                        request,
                        () -> connection.reply(
                                request, Map.of("status", "ok", "restart", request.flag("restart", false))));
                connection.close();
            }
            // A front end waits for the idle status even of a request that a kernel does not know.
            default -> aside(request, () -> log.println("Morphogen does not know the message " + request.type()));
        }
    }

    /** Does something once all requests so far are answered. */
    void afterThese(Runnable work) {
        queue.add(session -> work.run());
    }

    /** Ends the shell's thread once all requests so far are answered, which frees the cells' variables. */
    void close() {
        mayIndex.countDown();
        afterThese(() -> closed = true);
    }

    private Comms comms() {
        synchronized (talk) {
            Comms known = comms;
            if (known == null) {
                known = new Comms(connection, console);
                comms = known;
            }
            return known;
        }
    }

    private synchronized void interrupt() {
        abandoned = arrived.get();
        if (running != null && kernel != null) {
            kernel.interrupt();
        } else {
            afterThese(() -> Objects.requireNonNull(kernel).shell.stopThreads());
        }
    }

    /** Answers a request while a cell may be running. */
    private void aside(Packet request, Runnable answer) {
        answer(request, answer);
        synchronized (this) {
            // Or the page would take the last status for the cell's.
            if (running != null && request.channel() == Connection.Channel.SHELL) {
                connection.status(running, "busy");
            }
        }
    }

    private void answer(Packet request, Runnable answer) {
        connection.status(request, "busy");
        try {
            answer.run();
        } catch (RuntimeException | Error e) {
            e.printStackTrace(log);
            if (request.type().endsWith("_request")) {
                connection.reply(
                        request, Session.error(e.getClass().getSimpleName(), e.toString(), List.of(e.toString())));
            }
        }
        connection.status(request, "idle");
    }

    private void work() {
        try {
            PrivateAccess.beforeIndexing(this::awaitIndexing);
            Kernel started = Kernel.start(comms(), console);
            synchronized (this) {
                kernel = started;
            }
            Session session = new Session(started, console, keyboard);
            Rehearsal rehearsal = new Rehearsal(started.shell);
            while (!closed) {
                Consumer<Session> next = queue.poll(rehearsal.pauseMillis(), TimeUnit.MILLISECONDS);
                if (next != null) {
                    next.accept(session);
                    rehearsal.postpone();
                } else {
                    rehearsal.goOn();
                }
            }
        } catch (Throwable e) {
            e.printStackTrace(log);
            System.exit(1);
        }
    }

    private void awaitIndexing() {
        try {
            mayIndex.await(INDEXING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Map<String, Object> serve(Session session, Packet request, long number) {
        if (!request.type().equals("execute_request")) {
            mayIndex.countDown();
            return session.ask(request);
        }
        synchronized (this) {
            if (number <= abandoned) {
                return Map.of("status", "aborted");
            }
            Objects.requireNonNull(kernel).shell.resume();
            running = request;
        }
        try {
            return session.execute(request, this::abandonTheRest);
        } finally {
            synchronized (this) {
                running = null;
            }
        }
    }

    private void abandonTheRest() {
        try {
            Thread.sleep(STRAGGLERS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            abandoned = arrived.get();
        }
    }

    private static Map<String, Object> info() {
        Map<String, String> language = Map.of(
                "name", "Java",
                "version", Runtime.version().toString(),
                "mimetype", "text/x-java-source",
                "file_extension", ".jshell",
                "pygments_lexer", "java",
                "codemirror_mode", "java");
        return Map.of(
                "status",
                "ok",
                "protocol_version",
                Connection.VERSION,
                "implementation",
                "morphogen",
                "implementation_version",
                Resources.VERSION,
                "language_info",
                language,
                "banner",
                "Morphogen " + Resources.VERSION + " on IJava and Java " + Runtime.version(),
                "help_links",
                List.of(Map.of("text", "Morphogen Reference", "url", Reference.address())));
    }
}
