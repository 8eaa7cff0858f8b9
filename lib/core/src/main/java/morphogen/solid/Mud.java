package morphogen.solid;

import morphogen.fire.Sites;
import morphogen.fire.Voronoi;
import morphogen.internal.Dice;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.internal.Raw;

/** The heights of dried mud: a plate for each Voronoi cell. It imitates the look, and models no drying. */
final class Mud {
    private Mud() {}

    /** The typical width of a plate. */
    static double spacing(Voronoi diagram) {
        return Math.sqrt((double) diagram.grid().size() / diagram.sites().count());
    }

    static Field heights(Voronoi diagram, long seed) {
        Grid grid = diagram.grid();
        Dice dice = new Dice(seed);
        double plate = spacing(diagram);
        Field cracks = diagram.clearance();
        int hairlineCells = Math.min(grid.size(), 4 * diagram.sites().count());
        Field hairlines =
                Voronoi.of(Sites.random(grid, hairlineCells, dice.nextLong())).clearance();
        Field.Rule swayX = noise(grid, plate / 3, dice);
        Field.Rule swayY = noise(grid, plate / 3, dice);
        Field.Rule ragged = noise(grid, plate / 14, dice);
        Field.Rule dryness = noise(grid, plate / 1.5, dice);
        Field.Rule grain = noise(grid, 1, dice);
        return Field.of(grid, (x, y) -> {
            double u = x + plate * (0.05 * swayX.valueAt(x, y) + 0.008 * ragged.valueAt(x, y));
            double v = y + plate * (0.05 * swayY.valueAt(x, y) - 0.008 * ragged.valueAt(x, y));
            double dry = dryness.valueAt(x, y);
            double inland = between(cracks, u, v) / plate - 0.022 - 0.014 * dry;
            double curl = 0.25 * StrictMath.exp(-Math.max(0, inland) / 0.13);
            double hairline = 0.3 * ramp(dry * 1.5) * ramp(1 - between(hairlines, u, v) / (0.02 * plate));
            double rough = 0.012 * grain.valueAt(x, y) + 0.015 * ragged.valueAt(x, y);
            return ramp(inland / 0.025) * (0.75 + curl - hairline + rough);
        });
    }

    private static double ramp(double value) {
        return Math.max(0, Math.min(1, value));
    }

    /** Bumps from −1 to 1, about so many cells wide. */
    private static Field.Rule noise(Grid grid, double size, Dice dice) {
        int across = (int) Math.ceil(grid.width() / Math.max(1, size));
        int down = (int) Math.ceil(grid.height() / Math.max(1, size));
        Field bumps = Field.random(Raw.grid(across, down, grid.edges()), -1, 1, dice.nextLong());
        return (x, y) -> between(bumps, (double) x * across / grid.width(), (double) y * down / grid.height());
    }

    private static double between(Field field, double x, double y) {
        return Raw.plane(field.grid()).between(Raw.values(field), x, y);
    }
}
