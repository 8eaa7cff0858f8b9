package morphogen.photo;

import java.util.List;
import java.util.stream.Stream;
import morphogen.automata.ActivatorInhibitor;

/**
 * Two stages for large, crowded rosettes, as on a jaguar. The first grows their middles, as round spots on a ground of the
 * marks' colour. The second clears that ground, apart from a ring around each spot.
 */
record RingKnobs(boolean darkMarks) implements Knobs {
    private static final int CLEARING_STEPS = 3;

    @Override
    public List<Knob> knobs() {
        // The first stage's balance, which makes its spots smaller; the second's outer radius and bias.
        return List.of(new Knob(1.3, 3.2, 0.25), new Knob(2.5, 9, 0.8), new Knob(0.02, 0.5, 0.06));
    }

    @Override
    public List<double[]> starts() {
        return Stream.of(2.1, 2.6)
                .flatMap(balance -> Stream.of(new double[] {balance, 4, 0.12}, new double[] {balance, 7, 0.08}))
                .toList();
    }

    @Override
    public Design design(double[] turns) {
        double side = darkMarks ? 1 : -1;
        double reach = Knobs.inParts(turns[1], 10);
        // This bias just keeps a plain ground as it is, so that a few cells are enough to start a spot.
        ActivatorInhibitor middles = RosetteKnobs.stage(4.5, 15.5, turns[0], -side * (turns[0] - 0.98));
        ActivatorInhibitor rings = RosetteKnobs.stage(1.5, reach, 1, side * turns[2]);
        return Stages.ofAutomata(
                darkMarks ? 0.02 : 0.98,
                List.of(middles, rings),
                CLEARING_STEPS,
                List.of(
                        Design.Choice.size("first J2", middles.j2()),
                        Design.Choice.size("second outer radius", reach),
                        new Design.Choice("second h", rings.h(), 2)));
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
