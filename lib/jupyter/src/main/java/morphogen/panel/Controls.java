package morphogen.panel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.panel.internal.Host;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Preset;
import morphogen.simulation.internal.Setting;
import morphogen.space.Recipe;

/** A model with its dials and presets. Turning a dial gives new controls, or the model's refusal. */
final class Controls {
    final Model<?> model;
    final List<Dial> dials = new ArrayList<>();
    final Map<String, Preset> presets = new LinkedHashMap<>();
    private final Map<String, DoubleFunction<Controls>> turns = new LinkedHashMap<>();

    /** What stands for the model where its own recipe is not complete: the variable that holds it, if one does. */
    private final Recipe standIn;

    private Controls(Model<?> model, Recipe standIn) {
        this.model = model;
        this.standIn = standIn;
    }

    /** A dial for each setting that the model declares, unless it varies with the place. */
    static Controls of(Model<?> model) {
        Controls controls = new Controls(model, Host.recipe(model));

        for (Setting setting : Models.settings(model)) {
            if (!Double.isNaN(setting.value())) {
                controls.add(Dial.of(setting), value -> of(setting.with().apply(value)));
            }
        }
        Models.suggestions(model).forEach(preset -> controls.presets.put(preset.name(), preset));
        return controls;
    }

    static Controls own(Function<Settings, ? extends Model<?>> maker, List<Slider> sliders, Settings settings) {
        Model<?> model = Require.given("the model that your lambda makes", maker.apply(settings));
        Controls controls = new Controls(
                model,
                Host.variableOf(maker)
                        .map(name -> Recipe.local(name).then("apply", settings))
                        .orElse(Recipe.unknown("your own rule, with " + settings)));
        for (Slider slider : sliders) {
            controls.add(
                    Dial.slider(slider.name(), slider.min(), slider.max(), slider.step(), settings.get(slider.name())),
                    value -> own(maker, sliders, settings.with(slider.name(), value)));
        }
        return controls;
    }

    private void add(Dial dial, DoubleFunction<Controls> turn) {
        if (turns.put(dial.name(), turn) != null) {
            throw new Mistake("Two sliders are called \"%s\". Rename one.", dial.name());
        }
        dials.add(dial);
    }

    /** The name of a preset that the model is equal to, or "". If there are several, the one that is preferred. */
    String preset(String preferred) {
        List<String> equal = presets.values().stream()
                .filter(preset -> preset.model().equals(model))
                .map(Preset::name)
                .toList();
        return equal.contains(preferred)
                ? preferred
                : equal.stream().findFirst().orElse("");
    }

    /** A dial that is not there changes nothing. A chooser that moved just before may have removed it. */
    Controls turned(String name, double value) {
        return turns.getOrDefault(name, unused -> this).apply(value);
    }

    /** The recipe of the model as it runs now. A cell may have changed a variable that it uses. */
    Recipe recipe(Model<?> running) {
        Recipe own = running.recipe();
        return own.isComplete() ? own : standIn;
    }
}
