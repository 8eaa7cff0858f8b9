package morphogen.photo;

import java.util.List;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.State;
import morphogen.space.internal.Raw;

/** All that it takes to grow a coat, in the model's own cells. */
interface Design {
    /** A setting, and how wide a range of it counts as wide. */
    record Choice(String name, double value, double wide) {
        /** One that is judged by ratios, such as a radius. */
        static Choice size(String name, double value) {
            return new Choice(name, value, 0.4 * Math.abs(value));
        }
    }

    /** The numbers in it that were fitted. */
    List<Choice> settings();

    /** The model that runs last. */
    Model<?> model();

    /** The state that this model starts from. */
    State start(Grid grid, long seed);

    int steps();

    /** On is bright. */
    Cells grow(Grid grid, long seed);

    /**
     * A coat on which one of the model's cells is so many of the grid's wide. It is grown at least so many cells wide
     * and high.
     */
    default Cells enlarged(Grid grid, long seed, double zoom, int least) {
        int columns = Channel.fewer(grid.width(), zoom);
        int rows = Channel.fewer(grid.height(), zoom);
        Cells grown = grow(Raw.grid(Math.max(least, columns), Math.max(least, rows), grid.edges()), seed);
        if (zoom == 1 && grown.grid().equals(grid)) {
            return grown;
        }
        Channel signs = Channel.signs(grown);
        return (zoom > 1.5 ? signs.blurred(0.55) : signs).positive(grid, columns, rows);
    }
}
