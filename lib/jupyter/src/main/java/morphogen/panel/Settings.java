package morphogen.panel;

import java.util.LinkedHashMap;
import java.util.Map;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.space.Recipe;

/** Where the sliders of your own rule stand. */
public final class Settings implements Recipe.Holder {
    /** No settings yet. */
    public static final Settings NONE = new Settings(Map.of());

    private final Map<String, Double> values;

    private Settings(Map<String, Double> values) {
        this.values = values;
    }

    /** A copy with one value added or changed. */
    public Settings with(String name, double value) {
        Map<String, Double> changed = new LinkedHashMap<>(values);
        changed.put(Require.given("name", name), Require.finite(name, value));
        return new Settings(changed);
    }

    /** A slider's value. */
    public double get(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new Mistake("There is no slider \"%s\". There are: %s.", name, String.join(", ", values.keySet()));
        }
        return value;
    }

    @Override
    public Recipe recipe() {
        Recipe recipe = Recipe.code("Settings.NONE");
        for (Map.Entry<String, Double> value : values.entrySet()) {
            recipe = recipe.then("with", value.getKey(), value.getValue());
        }
        return recipe;
    }

    @Override
    public String toString() {
        return recipe().toString();
    }
}
