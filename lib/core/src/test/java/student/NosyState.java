package student;

import java.util.Set;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;

/** A state from outside the library's packages, which notes the threads that ask for its field. */
public final class NosyState extends State {
    private final Set<Thread> askers;

    public NosyState(Set<Thread> askers) {
        this.askers = askers;
    }

    @Override
    public Grid grid() {
        return Grid.torus(200, 200);
    }

    @Override
    public Field field() {
        askers.add(Thread.currentThread());
        return Field.of(grid(), (x, y) -> x * y);
    }
}
