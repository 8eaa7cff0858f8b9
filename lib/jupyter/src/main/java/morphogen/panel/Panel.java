package morphogen.panel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.Require;
import morphogen.internal.Resources;
import morphogen.internal.Screen;
import morphogen.output.Output;
import morphogen.panel.internal.Host;
import morphogen.panel.internal.Wire;
import morphogen.simulation.Model;
import morphogen.space.State;
import morphogen.view.internal.Figure;

/**
 * A live panel in the notebook, with sliders, go and a brush. It runs only while a page shows it, and later cells can
 * take what it has reached. Where there is no live kernel it shows a picture.
 *
 * @param <S> the kind of state
 */
public final class Panel<S extends State> implements AutoCloseable {
    private static final String HINT = "This is a saved picture of a live panel. To use the panel in ./morphogen lab,"
            + " first run the cells above it (Run > Run All Above Selected Cell), and then run this cell.";
    private static final int MOST_OPEN = 16;
    private static final Deque<Panel<?>> OPEN = new ArrayDeque<>();

    private final Playback playback;
    private Runnable closing = () -> {};

    private Panel(Controls controls, S start) {
        playback = new Playback(controls, Require.given("start", start));
    }

    /** Shows a panel for any model. The library's models bring their sliders and presets. */
    public static <S extends State> Panel<S> open(Model<S> model, S start) {
        return new Panel<>(Controls.of(Require.given("model", model)), start).show();
    }

    /** Shows a panel for a rule of your own, which is made anew whenever a slider moves. */
    public static <S extends State> Panel<S> open(
            Function<Settings, Model<S>> maker, S start, Slider slider, Slider... more) {
        List<Slider> sliders =
                Stream.concat(Stream.of(slider), Arrays.stream(more)).toList();
        Settings settings = Settings.NONE;
        for (Slider each : sliders) {
            settings = settings.with(Require.given("a slider", each).name(), each.value());
        }
        return new Panel<>(Controls.own(Require.given("maker", maker), sliders, settings), start).show();
    }

    private Panel<S> show() {
        playback.panelName = () -> Host.variableOf(this);
        Output still = Output.figure(Figure.of(playback.state)).withCaption(HINT);
        Wire wire = Host.newWire().orElse(null);
        if (wire == null) {
            Screen.slot().accept(still);
            return this;
        }

        Player player = new Player(playback, wire::send);
        wire.open(module("panel.js"), Resources.text(Panel.class, "panel.css"), still, player::receive);
        closing = () -> {
            player.close();
            wire.close();
        };
        synchronized (OPEN) {
            OPEN.addLast(this);
            if (OPEN.size() > MOST_OPEN) {
                // A cell that is run again leaves a panel that no page shows, but that still holds its state.
                OPEN.getFirst().close();
            }
        }
        return this;
    }

    /** The page takes its script as one string, so each module that it imports is put in as a data: address. */
    private static String module(String name) {
        return Pattern.compile("from \"\\./([a-z]+\\.js)\"")
                .matcher(Resources.text(Panel.class, name))
                .replaceAll(match -> "from \"data:text/javascript;base64,"
                        + Figure.base64(module(match.group(1)).getBytes(UTF_8)) + "\"");
    }

    /** The model as the sliders now stand. */
    @SuppressWarnings("unchecked") // Every dial and preset keeps the kind of state.
    public Model<S> model() {
        return (Model<S>) playback.controls.model;
    }

    /** The state now on screen. Its recipe holds every step, slider change and stroke since the last setup. */
    @SuppressWarnings("unchecked") // Every brush and fresh start keeps the kind of state too.
    public S state() {
        return (S) playback.result();
    }

    /** A cell that remakes what is on screen, as the variables {@code played} and {@code playedModel}. */
    public String code() {
        return playback.code();
    }

    /** Stops it for good. Its model and state stay as they are. */
    @Override
    public void close() {
        synchronized (OPEN) {
            if (OPEN.remove(this)) {
                closing.run();
            }
        }
    }

    @Override
    public String toString() {
        return "A panel at " + playback.label();
    }
}
