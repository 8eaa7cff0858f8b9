package morphogen.panel;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.roundedCircle;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Animal;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.fire.ExcitableMedium;
import morphogen.fire.GrassFire;
import morphogen.fire.Repulsion;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.reaction.Diffusion;
import morphogen.reaction.GrayScott;
import morphogen.reaction.Reaction;
import morphogen.simulation.Model;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;

/** The dials and presets of each model, with the ranges that its source gives. */
final class Boards {
    private final Board board;

    private Boards(Model<?> model) {
        board = new Board(model, Variables.recipe(model));
    }

    static Board of(Model<?> model) {
        Boards boards = new Boards(model);
        if (model instanceof Fur fur) {
            boards.fur(fur);
        } else if (model instanceof ActivatorInhibitor automaton) {
            boards.activatorInhibitor(automaton);
        } else if (model instanceof Concentration concentration) {
            boards.concentration(concentration);
        } else if (model instanceof GrayScott grayScott) {
            boards.grayScott(grayScott);
        } else if (model instanceof Reaction reaction) {
            boards.slider("da", 0, 2, 0.01, reaction.da(), reaction::withDa);
            boards.slider("db", 0, 2, 0.01, reaction.db(), reaction::withDb);
            boards.slider("dt", 0.01, 1.5, 0.01, reaction.timeStep(), reaction::withTimeStep);
        } else if (model instanceof Diffusion diffusion) {
            boards.slider(
                    "rate", 0, 2, 0.01, diffusion.rate(), v -> Diffusion.of(v).withTimeStep(diffusion.timeStep()));
            boards.slider("dt", 0.05, 1.5, 0.05, diffusion.timeStep(), diffusion::withTimeStep);
        } else if (model instanceof GrassFire fire) {
            boards.fire(fire);
        } else if (model instanceof ExcitableMedium medium) {
            boards.medium(medium);
        } else if (model instanceof Repulsion repulsion) {
            boards.slider("stride", 0.1, 5, 0.1, repulsion.stride(), repulsion::withStride);
        }
        return boards.board;
    }

    static Board own(Function<Settings, ? extends Model<?>> maker, List<Slider> sliders, Settings settings) {
        Model<?> model = Require.given("the model that your lambda makes", maker.apply(settings));
        Recipe recipe = model.recipe().isComplete()
                ? model.recipe()
                : Variables.name(maker)
                        .map(name -> Recipe.local(name).then("apply", settings))
                        .orElse(Recipe.unknown("your own rule, with " + settings));
        Board board = new Board(model, recipe);
        for (Slider slider : sliders) {
            board.dial(
                    Dial.slider(slider.name(), slider.min(), slider.max(), slider.step(), settings.get(slider.name())),
                    value -> own(maker, sliders, settings.with(slider.name(), value)));
        }
        return board;
    }

    private void slider(String name, double min, double max, double step, double value, DoubleFunction<Model<?>> turn) {
        board.dial(Dial.slider(name, min, max, step, value), v -> of(turn.apply(v)));
    }

    private void chooser(String name, List<String> choices, int chosen, DoubleFunction<Model<?>> turn) {
        board.dial(
                Dial.chooser(name, choices, chosen),
                v -> of(turn.apply(Require.between(name, v, 0, choices.size() - 1))));
    }

    private void preset(String name, Model<?> model) {
        board.presets.put(name, new Board.Preset(() -> of(model), OptionalDouble.empty()));
    }

    private void radii(String name, double min, Neighbourhood shape, Function<Neighbourhood, Model<?>> with) {
        Metric metric = Metric.of(shape);
        double step = metric == Metric.EXACT ? 0.5 : 1;
        slider(
                name + " radius x",
                min,
                10,
                step,
                shape.radiusX(),
                v -> with.apply(metric.shape(v, metric == Metric.L1 ? v : shape.radiusY())));
        slider(
                name + " radius y",
                min,
                10,
                step,
                shape.radiusY(),
                v -> with.apply(metric.shape(metric == Metric.L1 ? v : shape.radiusX(), v)));
    }

    private void fur(Fur fur) {
        slider("ratio", 0, 2, 0.01, fur.ratio(), v -> fur.with(fur.inner(), fur.outer(), v));
        radii("inner", 1, fur.inner(), shape -> fur.with(shape, fur.outer(), fur.ratio()));
        radii("outer", 1, fur.outer(), shape -> fur.with(fur.inner(), shape, fur.ratio()));
        preset("maze", Fur.of(circle(3), circle(6), 0.35));
        preset("spots", Fur.of(circle(3), circle(6), 0.47));
        preset("vertical stripes", Fur.of(ellipse(2, 5), circle(7), 0.26));
        preset("horizontal stripes", Fur.of(ellipse(5, 2), circle(7), 0.26));
    }

    private void activatorInhibitor(ActivatorInhibitor m) {
        Neighbourhood inner = m.inner();
        Neighbourhood outer = m.outer();
        chooser("metric", Metric.labels(), Metric.ALL.indexOf(Metric.of(outer)), v -> {
            Metric metric = Metric.ALL.get((int) v);
            return ActivatorInhibitor.of(metric.like(inner), metric.like(outer), m.j1(), m.j2(), m.h());
        });
        slider(
                "R1",
                0,
                10,
                1,
                inner.radiusX(),
                v -> ActivatorInhibitor.of(Metric.resized(inner, v), outer, m.j1(), m.j2(), m.h()));
        slider(
                "R2",
                0,
                10,
                1,
                outer.radiusX(),
                v -> ActivatorInhibitor.of(inner, Metric.resized(outer, v), m.j1(), m.j2(), m.h()));
        slider("J1", -5, 5, 0.1, m.j1(), v -> ActivatorInhibitor.of(inner, outer, v, m.j2(), m.h()));
        slider("J2", -5, 5, 0.01, m.j2(), v -> ActivatorInhibitor.of(inner, outer, m.j1(), v, m.h()));
        slider("h", -6, 6, 0.5, m.h(), v -> ActivatorInhibitor.of(inner, outer, m.j1(), m.j2(), v));
        board.presets.put(
                "first experiment",
                new Board.Preset(
                        () -> of(ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0)),
                        OptionalDouble.of(0.5)));
        for (Animal animal : Animal.values()) {
            for (int stage = 0; stage < animal.models().size(); stage++) {
                Model<?> model = animal.models().get(stage);
                // A later stage goes on from the pattern that is there.
                board.presets.put(
                        animal + (animal.models().size() > 1 ? ", stage " + (stage + 1) : ""),
                        new Board.Preset(
                                () -> of(model),
                                stage == 0 ? OptionalDouble.of(animal.startingDensity()) : OptionalDouble.empty()));
            }
        }
    }

    private void concentration(Concentration m) {
        slider("angle", 0, 180, 1, m.setting("angle"), m::rotated);
        slider("scale", 0.5, 3.5, 0.05, m.setting("scale"), m::scaled);
        radii("inner", 0.5, m.inner(), shape -> m.with(shape, m.outer()));
        radii("outer", 0.5, m.outer(), shape -> m.with(m.inner(), shape));
        slider("inner bias", 0, 1, 0.01, m.setting("innerBias"), v -> m.withBias(v, m.setting("outerBias")));
        slider("outer bias", 0, 1, 0.01, m.setting("outerBias"), v -> m.withBias(m.setting("innerBias"), v));
        slider("samples", 1, 8, 1, m.setting("samples"), v -> m.withSamples((int) v));
        preset("round", Concentration.of(circle(3), circle(6)));
        preset("squashed", Concentration.of(ellipse(3, 1.5), ellipse(6, 3)));
        preset("crossed", Concentration.of(ellipse(1.5, 3), ellipse(6, 3)));
    }

    private void grayScott(GrayScott m) {
        slider("f", 0, 0.1, 0.0005, orNaN(m::f), m::withF);
        slider("k", 0.03, 0.075, 0.0001, orNaN(m::k), m::withK);
        slider("da", 0, 2, 0.01, m.da(), m::withDa);
        slider("db", 0, 1, 0.01, m.db(), m::withDb);
        slider("dt", 0.05, 1.5, 0.05, m.timeStep(), m::withTimeStep);
        GrayScott.presets().forEach(this::preset);
    }

    private static double orNaN(DoubleSupplier rate) {
        try {
            return rate.getAsDouble();
        } catch (Mistake varies) {
            return Double.NaN;
        }
    }

    private void fire(GrassFire m) {
        List<GrassFire> kinds = List.of(
                GrassFire.classic(), GrassFire.classic().withSumAndCount(), GrassFire.diffusing(), GrassFire.round());
        int kind = kinds.size() - 1;
        while (!m.toString().startsWith(kinds.get(kind).toString().replaceAll("\\.withThreshold.*", ""))) {
            kind--;
        }
        chooser("front", List.of("classic", "sum and count", "diffusing", "round"), kind, v -> kinds.get((int) v));
        if (kind == 2) {
            slider("threshold", 0.01, 0.5, 0.01, m.threshold(), m::withThreshold);
        } else if (kind == 3) {
            slider("wind speed", 0, 0.9, 0.05, m.windSpeed(), v -> m.withWind(v, m.windAngle()));
            slider("wind angle", 0, 360, 5, m.windAngle(), v -> m.withWind(m.windSpeed(), v));
        }
    }

    private void medium(ExcitableMedium m) {
        Neighbourhood around = m.neighbourhood();
        slider("radius", 1, 6, 1, around.radiusX(), v -> m.withNeighbourhood(Metric.resized(around, v)));
        slider("refractory steps", 1, 30, 1, m.refractory(), v -> m.withRefractory((int) v));
        slider("threshold", 1, 20, 1, m.threshold(), v -> m.withThreshold((int) v));
    }
}
