package morphogen.photo;

import java.util.List;
import java.util.stream.Stream;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Animal;
import morphogen.space.Neighbourhood;

/** Two stages, as for {@link Animal#LEOPARD}: one grows large spots, and one with a shorter reach hollows them out. */
record RosetteKnobs(boolean darkMarks) implements Knobs {
    @Override
    public List<Knob> knobs() {
        // The first stage's bias; the second's outer radius, balance and bias.
        return List.of(
                new Knob(0, 0.6, 0.06), new Knob(2.5, 10, 0.8), new Knob(0.9, 2, 0.12), new Knob(-0.2, 1.2, 0.1));
    }

    @Override
    public List<double[]> starts() {
        // From thin rings to thick ones, around spots that are crowded or far apart.
        return Stream.of(0.2, 0.36, 0.5)
                .flatMap(bias -> Stream.of(
                        new double[] {bias, 4.5, 1.33, 0.55},
                        new double[] {bias, 6, 1.33, 0.35},
                        new double[] {bias, 7.5, 1.4, 0.08}))
                .toList();
    }

    @Override
    public Design design(double[] turns) {
        double side = darkMarks ? 1 : -1;
        double reach = Knobs.inParts(turns[1], 10);
        ActivatorInhibitor spots = stage(4.5, 15.5, 1.58, side * turns[0]);
        ActivatorInhibitor hollows = stage(1.5, reach, turns[2], side * turns[3]);
        // The density at which the first stage leans neither way, so that spots begin all over.
        double density = Knobs.inParts(0.5 + side * Math.min(0.48, 0.9 * turns[0]), 100);
        return Stages.ofAutomata(
                density,
                List.of(spots, hollows),
                20,
                List.of(
                        new Design.Choice("first h", spots.h(), 12),
                        Design.Choice.size("second outer radius", reach),
                        Design.Choice.size("second J2", hollows.j2()),
                        new Design.Choice("second h", hollows.h(), 2)));
    }

    static ActivatorInhibitor stage(double near, double far, double balance, double bias) {
        Neighbourhood inner = Neighbourhood.circle(near);
        Neighbourhood outer = Neighbourhood.circle(far);
        return ActivatorInhibitor.of(
                inner, outer, 1, -AutomatonKnobs.ratio(inner, outer, balance), Knobs.inParts(bias * inner.size(), 10));
    }

    @Override
    public int side() {
        return 128;
    }

    @Override
    public boolean setsSize() {
        return false;
    }
}
