package morphogen.photo;

import java.util.List;
import java.util.stream.Stream;
import morphogen.reaction.Chemicals;
import morphogen.reaction.GrayScott;

/**
 * Gray-Scott. The marks are where there is much B, or little, and so much A. For round dots, f and k are fixed, and the
 * spots get the time to fill the grid and stop dividing.
 */
record GrayScottKnobs(boolean darkMarks, boolean roundDots) implements Knobs {
    @Override
    public List<Knob> knobs() {
        // f; how far k is beyond the curve where the uniform state with B ends; the level between dark and bright.
        Knob level = new Knob(0.04, 0.3, 0.02);
        return roundDots
                ? List.of(new Knob(0.034, 0.034, 0.006), new Knob(0.005, 0.005, 0.001), level)
                : List.of(new Knob(0.028, 0.062, 0.006), new Knob(-0.003, 0.007, 0.001), level);
    }

    @Override
    public List<double[]> starts() {
        if (roundDots) {
            return Stream.of(0.08, 0.13, 0.2)
                    .map(level -> new double[] {0.034, 0.005, level})
                    .toList();
        }
        return List.of(
                new double[] {0.035, 0.0055, 0.2},
                new double[] {0.035, 0.0055, 0.13},
                new double[] {0.035, 0.004, 0.16},
                new double[] {0.045, 0.003, 0.2},
                new double[] {0.04, 0.001, 0.2},
                new double[] {0.036, -0.001, 0.2});
    }

    @Override
    public Design design(double[] turns) {
        double f = Knobs.inParts(turns[0], 10_000);
        double k = Knobs.inParts(Math.sqrt(f) / 2 - f + turns[1], 10_000);
        // A falls by about 1.6 where B rises by 1.
        double level = Knobs.inParts(darkMarks ? 0.82 - 1.6 * turns[2] : turns[2], 200);
        return new Stages(
                // More spots would starve each other, and fewer leave gaps.
                (grid, seed) -> GrayScott.spots(grid, Math.max(1, grid.size() / 420), seed),
                List.of(GrayScott.of(f, k).withTimeStep(0.75)),
                roundDots ? 7000 : 2600,
                state -> ((Chemicals) state)
                        .get(((Chemicals) state).names().get(darkMarks ? 0 : 1))
                        .above(level),
                List.of(
                        new Design.Choice("f", f, 0.01),
                        new Design.Choice("k", k, 0.004),
                        new Design.Choice(darkMarks ? "level of A" : "level of B", level, 0.1)));
    }

    @Override
    public int side() {
        return 64;
    }

    @Override
    public boolean setsSize() {
        return false;
    }
}
