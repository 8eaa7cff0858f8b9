package morphogen.panel;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import morphogen.internal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Drives a playback at the pace of the page. Each message from the page says which frame it has seen, and the player keeps
 * only a few frames ahead of that. So a slow page gets fewer frames, and without a page the pattern stands still and its
 * thread ends.
 */
final class Player {
    private static final long FRAME_NANOS = 1_000_000_000 / 30;
    private static final long STEPPING_NANOS = 20_000_000;
    private static final long IDLE_NANOS = 3_000_000_000L;
    private static final int MOST_AHEAD = 5;

    private final Playback playback;
    private final Consumer<JsonObject> page;
    private final BlockingQueue<JsonObject> inbox = new LinkedBlockingQueue<>();
    private @Nullable Thread thread;
    private boolean closed;

    private long sent;
    private long seen;
    private long lastStepped;
    private double stepsOwed;
    private int stepsThatFit = 1;

    Player(Playback playback, Consumer<JsonObject> page) {
        this.playback = playback;
        this.page = page;
    }

    /** The kernel has one thread for all such messages, so this only queues the message for the panel's own thread. */
    synchronized void receive(JsonObject message) {
        if (closed) {
            return;
        }
        inbox.add(message);
        if (thread == null) {
            thread = new Thread(() -> Progress.silently(this::play), "morphogen-panel");
            thread.setDaemon(true);
            thread.start();
        }
    }

    synchronized void close() {
        closed = true;
        if (thread != null) {
            thread.interrupt();
        }
    }

    private synchronized boolean retire() {
        thread = inbox.isEmpty() ? null : thread;
        return thread == null;
    }

    private boolean play() {
        try {
            while (true) {
                boolean due = playback.running && sent - seen < MOST_AHEAD;
                JsonObject message = inbox.poll(due ? untilNextFrame() : IDLE_NANOS, TimeUnit.NANOSECONDS);
                if (message != null) {
                    answer(message);
                } else if (due) {
                    stepAndShow();
                } else if (retire()) {
                    return true;
                }
            }
        } catch (InterruptedException | CancellationException closing) {
            return false;
        }
    }

    private long untilNextFrame() {
        return lastStepped + Math.max(FRAME_NANOS, 1_000_000_000L / playback.stepsPerSecond) - System.nanoTime();
    }

    private void answer(JsonObject message) {
        boolean show = false;
        JsonObject receipt = new JsonObject();
        receipt.add("heard", message.get("id"));
        seen = Math.max(seen, message.get("seen").getAsLong());
        for (JsonElement element : message.getAsJsonArray("events")) {
            JsonObject event = element.getAsJsonObject();
            switch (event.get("kind").getAsString()) {
                // A new page never sees the frames that went to the old one.
                case "hello" -> seen = sent;
                case "code" -> receipt.addProperty("code", playback.code());
                default -> playback.handle(event);
            }
            show = true;
        }
        if (show) {
            show();
        }
        page.accept(receipt);
    }

    private void stepAndShow() {
        long now = System.nanoTime();
        stepsOwed += playback.stepsPerSecond * (double) Math.min(now - lastStepped, 2 * FRAME_NANOS) / 1e9;
        int steps = (int) Math.max(1, Math.min(stepsOwed, stepsThatFit));
        stepsOwed = Math.max(0, Math.min(1, stepsOwed - steps));
        lastStepped = now;
        playback.advance(steps);
        // If the machine cannot keep up, each frame takes fewer steps, so that the picture still moves smoothly.
        double fit = (double) steps * STEPPING_NANOS / (double) Math.max(1, System.nanoTime() - now);
        stepsThatFit = (int) Math.max(1, Math.min(fit, 2.0 * stepsThatFit));
        show();
    }

    private void show() {
        Map<String, Object> view = playback.view();
        view.put("frame", ++sent);
        page.accept(new Gson().toJsonTree(view).getAsJsonObject());
    }
}
