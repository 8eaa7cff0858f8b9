package morphogen.space.internal;

import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.space.Grid;
import morphogen.space.State;

/** A grid that is one cell high or one cell wide is a line. */
public final class OnLine {
    private OnLine() {}

    public static boolean isLine(State state) {
        return Space.of(state) instanceof Diffusive space && space.dimensions() == 1;
    }

    /** The line that a state lies on. {@code what} names the thing that needs a line, such as "A profile". */
    public static Grid require(State state, String what) {
        if (!isLine(Require.given("the state", state))) {
            throw new Mistake(
                    "%s needs a line, such as Grid.walled(100, 1), but this is on %s.", what, Space.of(state));
        }
        return state.grid();
    }
}
