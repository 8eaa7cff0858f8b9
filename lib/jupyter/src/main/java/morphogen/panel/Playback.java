package morphogen.panel;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import morphogen.internal.Breakdown;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.surface.SkinView;
import morphogen.panel.internal.Variables;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Preset;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Curved;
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

    private static final int LONGEST_CHART = 150;

    volatile Controls controls;
    volatile State state;
    volatile long step;
    boolean running;
    int stepsPerSecond;

    private final StateTools tools;
    private final List<double[]> chart = new ArrayList<>();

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
        this.start = Raw.madeBy(start, Variables.recipe(start));
        model = suited(controls, start);
        state = Models.prepare(model, this.start);
        modelRecipe = controls.recipe(model);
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

    /** For a state on a body, its own side, in a picture that has room for every side. */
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
                case "go" -> running = true;
                case "pause" -> running = false;
                case "step" -> {
                    running = false;
                    takeSteps(Math.max(1, stepsPerSecond / 100));
                }
                case "setup" -> restart(controls, start);
                case "model" -> change(controls.turned(name, value), state);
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
            refusal = Mistake.explain(e instanceof Breakdown breakdown ? breakdown.after((int) step) : e);
            return false;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only one thread writes.
    private void takeSteps(int steps) {
        if (!controls.recipe(model).equals(modelRecipe)) {
            state = Models.prepare(model, state);
            modelRecipe = controls.recipe(model);
        }
        State next = Recipe.unrecorded(() -> Models.advance(model, state, steps));
        Models.requireSameSpace(state, next);
        state = Raw.madeBy(next, state.recipe().after(modelRecipe, steps));
        step += steps;
    }

    private void change(Controls other, State from) {
        Model<State> running = suited(other, from);
        state = Models.prepare(running, from);
        model = running;
        modelRecipe = other.recipe(running);
        controls = other;
    }

    private void restart(Controls other, State newStart) {
        change(other, newStart);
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

    private void choose(Preset preset) {
        Controls other = Controls.of(preset.model());
        if (preset.startingDensity().isEmpty()) {
            change(other, state);
        } else {
            double density = preset.startingDensity().getAsDouble();
            restart(other, tools.starter().orElseThrow().maker().make(density, seed));
            amount = density;
        }
    }

    /** The path holds x and y in turn, from 0 to 1 across the picture. Dabs overlap along it. */
    private void paint(String name, int radius, JsonArray path) {
        StateTools.Brush brush = tools.brushes().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        Space shown = Space.of(shown());
        State painted = state;
        // A dab every so many cells. On a body, the skin turned towards us is about half of all.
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

    String code() {
        return "var playedModel = " + modelRecipe + ";\nvar played = " + result().recipe() + ";\nplayed";
    }

    /** Everything that the page draws. */
    Map<String, Object> view() {
        Map<String, Object> view = new LinkedHashMap<>();
        attempt(() -> describePicture(view));
        view.put("running", running);
        view.put("refusal", refusal);
        view.put("model", controls.dials);
        view.put("start", tools.starter().map(this::startDials).orElse(List.of()));
        List<String> speeds = SPEEDS.stream()
                .map(speed -> Text.count(speed, "step") + " a second")
                .toList();
        view.put("speed", List.of(Dial.chooser("speed", speeds, SPEEDS.indexOf(stepsPerSecond))));
        view.put("presets", List.copyOf(controls.presets.keySet()));
        view.put(
                "brushes",
                Stream.concat(
                                angle.stream().map(unused -> TURN),
                                tools.brushes().stream().map(StateTools.Brush::name))
                        .toList());
        return view;
    }

    private List<Dial> startDials(StateTools.Starter starter) {
        Dial usual = starter.amount();
        return List.of(
                Dial.slider(usual.name(), usual.min(), usual.max(), usual.step(), amount),
                Dial.slider("seed", 1, 100, 1, seed));
    }

    private void describePicture(Map<String, Object> view) {
        Frame frame = Frame.of(Frame.label(model, step), shown(), state.scale());
        Map<String, Double> readings = state.readings();
        String reading = readings.containsKey(tools.reading())
                ? tools.reading()
                : readings.keySet().stream().findFirst().orElse("");
        note(readings.getOrDefault(reading, Double.NaN));
        view.put("png", frame.png());
        view.put("label", frame.label());
        view.put("reading", reading + " " + Text.rounded(readings.getOrDefault(reading, Double.NaN), 3));
        view.put("chart", List.copyOf(chart));
        frame.scale()
                .ifPresent(scale -> view.put(
                        "scale",
                        List.of(
                                ColourBar.gradient(scale),
                                Text.rounded(scale.max(), 2),
                                scale.label(),
                                Text.rounded(Math.abs(scale.min()) < 1e-3 * scale.max() ? 0 : scale.min(), 2))));
    }

    private void note(double reading) {
        chart.removeIf(point -> point[0] == (double) step);
        if (Double.isFinite(reading)) {
            chart.add(new double[] {(double) step, reading});
        }
        if (chart.size() > LONGEST_CHART) {
            chart.remove(0);
        }
    }
}
