package morphogen.photo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import morphogen.fire.GrassFire;
import morphogen.fire.Repulsion;
import morphogen.fire.Sites;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.geometry.Plane;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Recipe;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/**
 * The grass fire's model of a coat. Sites repel each other for some rounds, a round fire spreads from each, and the lines
 * where the fires meet are widened into borders. For stretched plates, the fire burns on a grid that is squeezed in their
 * direction.
 *
 * @param size the side of a square with the area of a plate, in cells
 * @param borders the share of the coat that the borders cover
 * @param stretch how many times longer than wide the plates are
 * @param degrees the way that they are stretched
 */
record Net(double size, int rounds, double borders, double stretch, double degrees, boolean darkBorders)
        implements Design {
    /** The fire's grid holds at least so many plates each way. A coat with room for fewer shows a corner of it. */
    private static final int FEWEST_PLATES = 2;

    @Override
    public List<Choice> settings() {
        return List.of(
                Choice.size("plate size", size),
                Choice.size("border width", Knobs.rounded(borderWidth(), 3)),
                new Choice("rounds", rounds, 10 + rounds),
                Choice.size("stretch", stretch),
                new Choice("angle", degrees, 25));
    }

    private double borderWidth() {
        return size * (1 - Math.sqrt(1 - borders));
    }

    @Override
    public Model<Sites> model() {
        return Repulsion.of(Knobs.rounded(size / Math.sqrt(stretch) / 16, 2));
    }

    @Override
    public int steps() {
        return rounds;
    }

    /**
     * Takes the place (x, y) on a coat to (across·x + shear·y, down·y) on the fire's grid. Rows stay rows, so a coat on a
     * torus has no seam at its sides, and none at all unless the plates are stretched at a slant.
     */
    private record Squeeze(double across, double shear, double down) {}

    private Squeeze squeeze(Grid grid) {
        double cos = StrictMath.cos(Math.toRadians(degrees));
        double sin = StrictMath.sin(Math.toRadians(degrees));
        double lost = 1 - 1 / (stretch * stretch);
        double across = Math.sqrt(1 - lost * cos * cos);
        return new Squeeze(
                whole(across, grid.width()),
                Knobs.inParts(lost * cos * sin / across, 1000),
                whole(1 / stretch / across, grid.height()));
    }

    /** The nearest factor that takes a length to a whole number of cells. */
    private static double whole(double factor, int length) {
        return Knobs.inParts(Math.max(1, Math.rint(factor * length)) / length, 100_000);
    }

    /** The fire always burns on a torus, since the plates in a photograph take no notice of its edges either. */
    @Override
    public Sites start(Grid grid, long seed) {
        if (Space.of(grid) instanceof Curved) {
            throw new Mistake("Sites and fires need a grid, so a net has no start on a body. Use coat(body, seed).");
        }
        Squeeze squeeze = squeeze(grid);
        int least = (int) Math.ceil(FEWEST_PLATES * size / Math.sqrt(stretch));
        Grid squeezed =
                Grid.torus(Math.max(least, (int) Math.round(squeeze.across * grid.width())), Math.max(least, (int)
                        Math.round(squeeze.down * grid.height())));
        return Sites.random(squeezed, (int) Math.round(squeezed.size() * stretch / (size * size)), seed);
    }

    @Override
    public Cells grow(Grid grid, long seed) {
        if (Space.of(grid) instanceof Curved body) {
            IntPredicate onBorder = PlatesOnSkin.borders(body.skin(), this, seed);
            return Recipe.unrecorded(() -> Cells.of(grid, (cell, zero) -> onBorder.test(cell) != darkBorders));
        }
        Cells lines = GrassFire.round()
                .burn(Models.advance(model(), start(grid, seed), rounds))
                .boundaries();
        int radius = (int) Math.ceil(borderWidth() / Math.sqrt(stretch) / 2 + 0.3);
        Neighbourhood near = Neighbourhood.circle(radius);
        int[] counts = IntStream.range(0, lines.grid().size())
                .map(cell -> lines.count(
                        cell % lines.grid().width(), cell / lines.grid().width(), near))
                .toArray();
        int needed = needed(counts, radius);
        Squeeze squeeze = squeeze(grid);
        Plane plane = Raw.plane(lines.grid());
        Cells coat = Recipe.unrecorded(() -> Cells.of(
                grid,
                (x, y) -> (counts[
                                        plane.index(
                                                (int) Math.floor(squeeze.across * (x + 0.5) + squeeze.shear * y),
                                                (int) (squeeze.down * (y + 0.5)))]
                                >= needed)
                        != darkBorders));
        String place = stretch == 1
                ? "x, y"
                : "(int) Math.floor(" + Text.number(squeeze.across) + " * (x + 0.5) + " + Text.number(squeeze.shear)
                        + " * y), (int) (" + Text.number(squeeze.down) + " * (y + 0.5))";
        return Raw.madeBy(
                coat,
                Recipe.call(
                        "Cells.of",
                        grid,
                        Recipe.joined(
                                "new Object() {\n    Cells lines = ",
                                lines.recipe(),
                                ";\n    Cells.Rule rule = (x, y) -> lines.count(" + place + ", ",
                                near.recipe(),
                                (darkBorders ? ") < " : ") >= ") + needed + ";\n}.rule")));
    }

    /**
     * How many cells of the lines a cell must have near it to be part of a border, so that the borders cover their share. A
     * cell on a line has about 2·radius + 1, so asking for no more than that breaks no border.
     */
    private int needed(int[] counts, int radius) {
        return IntStream.rangeClosed(1, 2 * radius + 1)
                .boxed()
                .min(Comparator.comparingDouble(least -> Math.abs((double) Arrays.stream(counts)
                                        .filter(count -> count >= least)
                                        .count()
                                / counts.length
                        - borders)))
                .orElseThrow();
    }

    /** A fire burns at any scale, which keeps thin borders whole. */
    @Override
    public Cells enlarged(Grid grid, long seed, double zoom, int least) {
        return new Net(size * zoom, rounds, borders, stretch, degrees, darkBorders).grow(grid, seed);
    }
}
