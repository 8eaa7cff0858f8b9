package morphogen.reaction;

import java.util.ArrayList;
import java.util.List;
import morphogen.simulation.internal.Setting;

/** What a panel offers for some {@link Equations}. */
final class Sliders {
    private Sliders() {}

    /** A slider for each parameter, and a choice of the chemical that is shown. */
    static List<Setting> of(Equations model) {
        Setup setup = model.setup;
        List<Setting> settings = new ArrayList<>();
        for (String name : setup.parsed.parameters()) {
            if (name.equals("z") && setup.usesDepth()) {
                continue;
            }
            // The range follows the value that was typed, so that it stays still while its slider moves.
            double typed = setup.typical.getOrDefault(name, 0.0);
            double end = typed == 0 ? 1 : 2 * typed;
            settings.add(Setting.number(
                    name,
                    typed == 0 ? -1 : Math.min(0, end),
                    Math.max(0, end),
                    Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(Math.abs(end) / 150))),
                    setup.numbers.getOrDefault(name, Double.NaN),
                    value -> model.with(name, value).changed(copy -> copy.typical.put(name, typed))));
        }
        if (setup.parsed.chemicals().size() > 1) {
            settings.add(Setting.choice(
                    "chemical shown",
                    setup.parsed.chemicals(),
                    Math.max(0, setup.shown),
                    i -> model.showing(setup.parsed.chemicals().get(i))));
        }
        return settings;
    }
}
