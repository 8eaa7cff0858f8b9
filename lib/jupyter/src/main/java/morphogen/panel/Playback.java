package morphogen.panel;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import morphogen.internal.Breakdown;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.surface.SkinView;
import morphogen.panel.internal.Host;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Preset;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Curved;
import morphogen.space.internal.History;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import morphogen.view.internal.ColourBar;
import morphogen.view.internal.Frame;
import org.jspecify.annotations.Nullable;

/** What a panel shows, and what each button, dial and stroke does to it. One thread at a time may change it. */
final class Playback {
    private static final List<Integer> SPEEDS = List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 20_000);
    /** The first of a body's brushes. A drag across the whole picture turns it by so many degrees. */
    private static final String TURN = "turn";

    private static final double DEGREES_ACROSS = 270;

    /** The dial of {@link morphogen.reaction.Equations} that changes only what is drawn. */
    private static final String SHOWN = "chemical shown";

    /** With a spot of B for so many cells, all of Gray-Scott's presets grow. With fewer spots, mitosis often dies. */
    private static final int CELLS_PER_SPOT = 650;

    /** The comment that stands in a recipe for a part that cannot be written as code. */
    private static final Pattern UNKNOWN_PART = Pattern.compile("/\\* (.+?) \\*/");

    volatile Controls controls;
    volatile State state;
    volatile long step;
    boolean running;
    int stepsPerSecond;

    private final StateTools tools;
    private final ReadingChart chart = new ReadingChart();

    /** The model's own time. It is added up stretch by stretch, because a slider may change dt. */
    private volatile History.Clock clock;

    private Warnings warnings;

    /** The preset that the model is equal to, or "". */
    private String preset;

    /** The name of the variable that holds the panel, if one does. */
    Supplier<Optional<String>> panelName = Optional::empty;

    /** The controls' model as it runs from this start, and its recipe when it last read its settings. */
    private volatile Model<State> model;

    private volatile Recipe modelRecipe;
    private State start;
    private double amount;
    private int seed = 1;
    private String refusal = "";

    /** The side from which a body is shown. It is kept out of the state, whose recipe would else hold every drag. */
    private volatile Optional<SkinView.Angle> angle;

    /** The body as it is shown. Its picture's geometry is kept with it. */
    private @Nullable Space turnedBody;

    Playback(Controls controls, State start) {
        this.controls = controls;
        this.start = Raw.madeBy(start, Host.recipe(start));
        model = suited(controls, start);
        state = Models.prepare(model, this.start);
        modelRecipe = controls.recipe(model);
        clock = startingClock(model, state);
        warnings = new Warnings(state);
        preset = controls.preset("");
        tools = StateTools.of(controls.model, start);
        angle = allRound(start);
        stepsPerSecond = tools.stepsPerSecond();
        amount = tools.starter().map(starter -> starter.amount().value()).orElse(0.0);
        if (tools.starter().isPresent()) {
            List<Number> made = tools.starter().get().madeWith(start);
            if (!made.isEmpty() && made.get(1).longValue() == made.get(1).intValue()) {
                amount = made.get(0).doubleValue();
                seed = made.get(1).intValue();
            }
        }
    }

    private static History.Clock startingClock(Model<State> model, State start) {
        return new History.Clock(Models.startTime(model, start), model.timeStep(), 0);
    }

    /** For a state on a body: the side that it is seen from, in a picture with room for the body to turn. */
    private static Optional<SkinView.Angle> allRound(State state) {
        return Space.of(state) instanceof Curved body
                ? Optional.of(
                        new SkinView.Angle(body.angle().turn(), body.angle().tilt(), true))
                : Optional.empty();
    }

    /** Panel.open has matched the types, and every dial and preset keeps the kind of state. */
    @SuppressWarnings("unchecked")
    private static Model<State> suited(Controls controls, State state) {
        return Models.suitedTo((Model<State>) controls.model, state);
    }

    /** A refused event leaves all as it was, and shows its sentence. */
    void handle(JsonObject event) {
        attempt(() -> {
            String name = event.has("name") ? event.get("name").getAsString() : "";
            double value = event.has("value") ? event.get("value").getAsDouble() : 0;
            switch (event.get("kind").getAsString()) {
                case "go" -> running = !warnings.hasBrokenDown();
                case "pause" -> running = false;
                case "step" -> {
                    running = false;
                    takeSteps(Math.max(1, stepsPerSecond / 100));
                }
                case "setup" -> restart(controls, start);
                case "model" -> turnDial(name, value);
                case "start" -> turnStart(name, value);
                case "speed" -> stepsPerSecond = SPEEDS.get((int) value);
                case "preset" -> choose(Require.given("the preset", controls.presets.get(name)));
                case "paint" -> {
                    if (name.equals(TURN)) {
                        turn(event.getAsJsonArray("path"));
                    } else {
                        paint(name, (int) value, event.getAsJsonArray("path"));
                    }
                }
                default -> throw new Mistake("The page asked for something that this kernel does not know. Reload it.");
            }
            refusal = "";
        });
    }

    void advance(int steps) {
        if (!attempt(() -> takeSteps(steps))) {
            running = false;
        }
    }

    private boolean attempt(Runnable action) {
        try {
            action.run();
            return true;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
            Workers.checkInterrupt();
            if (e instanceof Breakdown breakdown) {
                warnings.note(breakdown.after((int) step));
                running = false;
            }
            refusal = e instanceof Breakdown ? "" : Mistake.explain(e);
            return false;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only one thread writes.
    private void takeSteps(int steps) {
        if (warnings.hasBrokenDown()) {
            return;
        }
        if (!controls.recipe(model).equals(modelRecipe)) {
            state = Models.prepare(model, state);
            modelRecipe = controls.recipe(model);
        }
        State next = Recipe.unrecorded(() -> Models.advance(model, state, steps));
        Models.requireSameSpace(state, next);
        state = Raw.madeBy(next, state.recipe().after(modelRecipe, steps));
        step += steps;
        clock = clock.ticking(model.timeStep()).after(steps);
    }

    @SuppressWarnings("unchecked") // A setting keeps the kind of state.
    private void turnDial(String name, double value) {
        Controls other = controls.turned(name, value);
        if (name.equals(SHOWN) && Models.unwrapped(controls.model) instanceof Equations) {
            // The running model is turned too. Suiting the new one to the present state would choose another dt.
            change(other, (Model<State>) Controls.of(model).turned(name, value).model, state);
            warnings.showOther(Models.prepare(model, start));
        } else {
            change(other, suited(other, state), state);
        }
    }

    private void change(Controls other, Model<State> running, State from) {
        state = Models.prepare(running, from);
        model = running;
        modelRecipe = other.recipe(running);
        controls = other;
        preset = other.preset(preset);
    }

    private void restart(Controls other, State newStart) {
        change(other, suited(other, newStart), newStart);
        clock = startingClock(model, state);
        warnings = new Warnings(state);
        start = newStart;
        step = 0;
        chart.clear();
    }

    private void turnStart(String name, double value) {
        double newAmount = name.equals("seed") ? amount : value;
        int newSeed = name.equals("seed") ? (int) value : seed;
        restart(
                controls,
                StateTools.of(controls.model, start)
                        .starter()
                        .orElseThrow()
                        .maker()
                        .make(newAmount, newSeed));
        amount = newAmount;
        seed = newSeed;
    }

    private void choose(Preset chosen) {
        Controls other = Controls.of(chosen.model());
        // The pattern of one Gray-Scott preset usually dies under the rates of another, so each gets fresh spots.
        OptionalDouble fresh = Models.unwrapped(chosen.model()) instanceof GrayScott
                ? OptionalDouble.of(Math.max(3, Space.of(start).size() / CELLS_PER_SPOT))
                : chosen.startingDensity();
        if (fresh.isEmpty()) {
            change(other, suited(other, state), state);
        } else {
            restart(other, tools.starter().orElseThrow().maker().make(fresh.getAsDouble(), seed));
            amount = fresh.getAsDouble();
        }
        preset = chosen.name();
    }

    /** The path holds x and y in turn, from 0 to 1 across the picture. Dabs overlap along it. */
    private void paint(String name, int radius, JsonArray path) {
        StateTools.Brush brush = tools.brushes().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        Space shown = Space.of(shown());
        State painted = state;
        // About how many cells the picture shows across and down. This sets how many dabs a stroke needs.
        double across =
                angle.isPresent() ? Math.sqrt(shown.size()) : shown.grid().width();
        double down = angle.isPresent() ? across : shown.grid().height();
        for (int i = path.size() == 2 ? 0 : 2; i < path.size() && (i == 0 || brush.drags()); i += 2) {
            double x = path.get(i).getAsDouble();
            double y = path.get(i + 1).getAsDouble();
            double dx = x - path.get(Math.max(0, i - 2)).getAsDouble();
            double dy = y - path.get(Math.max(1, i - 1)).getAsDouble();
            double cells = Math.max(across * Math.min(1, Math.abs(dx)), down * Math.min(1, Math.abs(dy)));
            int dabs = (int) Math.max(1, Math.ceil(cells / Math.max(1, 0.7 * radius)));
            for (int left = dabs - 1; left >= 0; left--) {
                Optional<int[]> place = shown.pick(x - dx * left / dabs, y - dy * left / dabs);
                if (place.isPresent()) {
                    painted = brush.dab().on(painted, place.get()[0], place.get()[1], radius);
                }
            }
        }
        state = painted;
    }

    private void turn(JsonArray path) {
        double across = path.get(path.size() - 2).getAsDouble() - path.get(0).getAsDouble();
        double down = path.get(path.size() - 1).getAsDouble() - path.get(1).getAsDouble();
        SkinView.Angle before = angle.orElseThrow();
        angle = Optional.of(new SkinView.Angle(
                before.turn() - DEGREES_ACROSS * across,
                Math.max(-90, Math.min(90, before.tilt() + DEGREES_ACROSS / 2 * down)),
                true));
        turnedBody = null;
    }

    private State shown() {
        if (angle.isEmpty()) {
            return state;
        }
        if (turnedBody == null || !turnedBody.equals(Space.of(state))) {
            turnedBody = Curved.of(Space.of(state)).seenFrom(angle.get());
        }
        return Movable.of(state).movedTo(turnedBody, values -> values, state.recipe());
    }

    /** The state, and for a body that has been turned, drawn from that side. */
    State result() {
        State now = state;
        return angle.filter(view -> !view.equals(allRound(now).orElseThrow()))
                .map(view -> Movable.seenFrom(now, Math.rint(view.turn()), Math.rint(view.tilt())))
                .orElse(now);
    }

    /** A cell that compiles. If a part cannot be written as code, the cell says why, and takes it from the panel. */
    String code() {
        Recipe played = result().recipe();
        String code = "var playedModel = " + modelRecipe + ";\nvar played = " + played + ";\nplayed";
        Matcher unknown = UNKNOWN_PART.matcher(code);
        if ((modelRecipe.isComplete() && played.isComplete()) || !unknown.find()) {
            return code;
        }
        return "// No code can make this picture again, because of " + unknown.group(1) + ".\n"
                + panelName
                        .get()
                        .map(name -> "// These lines take it from the panel, while the kernel runs.\nvar playedModel = "
                                + name + ".model();\nvar played = " + name + ".state();\nplayed")
                        .orElse("// To use the picture in a cell, open the panel with var panel = Panel.open(...);\n"
                                + "// and then ask for panel.state().");
    }

    /** "step 40", and the time if it is not the same as the step. */
    String label() {
        String steps = String.format(Locale.ROOT, "step %,d", step);
        double time = clock.now();
        return model.timeStep() == 1 && time == (double) step ? steps : steps + ", time " + Text.rounded(time, 5);
    }

    /** Everything that the page draws. */
    Map<String, Object> view() {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("warning", "");
        attempt(() -> describePicture(view));
        view.put("running", running);
        view.put("refusal", refusal);
        view.put("model", controls.dials.stream().map(this::asShown).toList());
        view.put("start", tools.starter().map(this::startDials).orElse(List.of()));
        List<String> speeds = SPEEDS.stream()
                .map(speed -> Text.count(speed, "step") + " a second")
                .toList();
        view.put("speed", List.of(Dial.chooser("speed", speeds, SPEEDS.indexOf(stepsPerSecond))));
        view.put("preset", preset);
        view.put("presets", List.copyOf(controls.presets.keySet()));
        view.put(
                "brushes",
                Stream.concat(
                                angle.stream().map(unused -> TURN),
                                tools.brushes().stream().map(StateTools.Brush::name))
                        .toList());
        return view;
    }

    /** A start may show another chemical than the first, without the model having said so. */
    private Dial asShown(Dial dial) {
        return dial.name().equals(SHOWN) && !dial.choices().isEmpty() && shownChemical() >= 0
                ? Dial.chooser(SHOWN, dial.choices(), shownChemical())
                : dial;
    }

    /** Its place among the chemicals, or -1 for a state of another kind. */
    private int shownChemical() {
        return state instanceof Chemicals chemicals
                ? chemicals.names().indexOf(chemicals.scale().map(Scale::label).orElse(""))
                : -1;
    }

    private List<Dial> startDials(StateTools.Starter starter) {
        Dial usual = starter.amount();
        return List.of(
                Dial.slider(usual.name(), usual.min(), usual.max(), usual.step(), amount),
                Dial.slider("seed", 1, 100, 1, seed));
    }

    private void describePicture(Map<String, Object> view) {
        Warnings.Finding finding = warnings.examine(
                state, controls.dials.stream().anyMatch(dial -> dial.name().equals("dt")));
        view.put("warning", finding.sentences());
        Frame frame = Frame.of(label(), shown(), finding.scale());
        Map<String, Double> readings = state.readings();
        // Chemicals have a reading each, in their order.
        int shown = shownChemical();
        String reading = shown < 0 && readings.containsKey(tools.reading())
                ? tools.reading()
                : readings.keySet().stream()
                        .skip(Math.max(0, shown))
                        .findFirst()
                        .orElse("");
        chart.note(reading, step, readings.getOrDefault(reading, Double.NaN));
        view.put("png", frame.png());
        view.put("label", frame.label());
        view.put("reading", reading + " " + Text.rounded(readings.getOrDefault(reading, Double.NaN), 3));
        view.put("chart", chart.points());
        frame.scale()
                .ifPresent(scale -> view.put(
                        "scale",
                        List.of(
                                ColourBar.gradient(scale),
                                Text.rounded(scale.max(), 2),
                                scale.label(),
                                Text.rounded(Math.abs(scale.min()) < 1e-3 * scale.max() ? 0 : scale.min(), 2))));
    }
}
