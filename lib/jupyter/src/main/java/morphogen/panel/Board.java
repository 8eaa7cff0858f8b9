package morphogen.panel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import morphogen.internal.Mistake;
import morphogen.simulation.Model;
import morphogen.space.Recipe;

/** A model with its dials and presets. Turning a dial gives a new board, or the model's refusal. */
final class Board {
    final Model<?> model;
    final Recipe recipe;
    final List<Dial> dials = new ArrayList<>();
    final Map<String, Preset> presets = new LinkedHashMap<>();
    private final Map<String, DoubleFunction<Board>> turns = new LinkedHashMap<>();

    /** Some presets need a starting density of their own. */
    record Preset(Supplier<Board> board, OptionalDouble amount) {}

    Board(Model<?> model, Recipe recipe) {
        this.model = model;
        this.recipe = recipe;
    }

    /** Adds a dial, unless its value is NaN: a parameter that varies with the place has none. */
    Board dial(Dial dial, DoubleFunction<Board> turn) {
        if (!Double.isNaN(dial.value())) {
            if (turns.put(dial.name(), turn) != null) {
                throw new Mistake("Two sliders are called \"%s\". Rename one.", dial.name());
            }
            dials.add(dial);
        }
        return this;
    }

    /** The dial may be gone, if a chooser moved just before it. */
    Board turned(String name, double value) {
        return turns.getOrDefault(name, unused -> this).apply(value);
    }
}
