package morphogen.reaction.internal.stencil;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import morphogen.internal.Breakdown;
import morphogen.internal.Manner;
import morphogen.space.internal.Diffusive;
import org.jspecify.annotations.Nullable;

/** What each chemical is after one pass over the grid. A step in time is one pass, or the same pass several times. */
public final class Step {
    static final Term TRACE = Term.of(1e-80);

    final int chemicals;
    final List<Term> next;

    /** The layers of the chemicals and of the feed. */
    final int changing;

    final @Nullable Feed feed;

    /** For each chemical, its values on the left, right, top and bottom walls. A wall with NaN is a mirror. */
    final double @Nullable [][] held;

    private volatile Program.@Nullable Lister onGrid;

    private final int passes;

    /** Gives the cells values that no term can, such as random ones, before each pass. */
    public interface Feed {
        /** The distance in a buffer from a cell to the same cell in the next layer. */
        int LAYER = Tile.LAYER;

        /** How many layers it fills. They follow the chemicals. */
        int layers();

        /** Fills a stretch of a row, which starts with the cell (x, y). On a torus that may lie beyond the edge. */
        void fill(double[] buffer, int from, int to, int x, int y, long pass);

        /** Whether it must see each cell once, row by row, and on the calling thread. */
        default boolean callsUser() {
            return false;
        }
    }

    /** Lets a test choose the loop. */
    public enum Form {
        PLAIN,
        VECTOR;

        public <T> T use(Supplier<T> work) {
            return Manner.current().withVectors(this == VECTOR).perform(work);
        }

        private static @Nullable Form forced() {
            return Manner.current()
                    .vectors()
                    .map(vectors -> vectors ? VECTOR : PLAIN)
                    .orElse(null);
        }
    }

    public Step(List<Term> next, int passes, @Nullable Feed feed, double @Nullable [][] held) {
        this.passes = passes;
        this.feed = feed;
        this.held = held;
        chemicals = next.size();
        this.next = List.copyOf(next);
        changing = chemicals + (feed == null ? 0 : feed.layers());
    }

    /**
     * The chemicals some steps on. The arrays of the start are left as they are.
     *
     * @param blame says what went wrong, given the first step that left the finite numbers and the state before it
     */
    public double[][] advance(
            Diffusive space, double[][] start, int steps, BiFunction<Integer, double[][], Breakdown> blame) {
        return advance(space, start, steps, List.of(), blame);
    }

    /** The same, where the result takes over some spare arrays, each with a place for every cell. */
    public double[][] advance(
            Diffusive space,
            double[][] start,
            int steps,
            List<double[]> spare,
            BiFunction<Integer, double[][], Breakdown> blame) {
        double[][] end = steps == 0 ? start : attempt(space, start, 0, steps, spare);
        if (end != null) {
            return end;
        }
        // What is once not finite stays so. Looking only at the end is quick, and halving then finds the step.
        double[][] sound = start;
        int done = 0;
        for (int broken = steps; broken - done > 1; ) {
            int half = (broken - done) / 2;
            double[][] middle = attempt(space, sound, done, half, List.of());
            if (middle == null) {
                broken = done + half;
            } else {
                sound = middle;
                done += half;
            }
        }
        throw blame.apply(done + 1, sound);
    }

    /** The chemicals some steps on from the step with this number, or null if any value is then not finite. */
    private double @Nullable [][] attempt(
            Diffusive space, double[][] start, long done, long steps, List<double[]> spare) {
        Iterator<double[]> unused = spare.iterator();
        Supplier<double[]> arrays = () -> unused.hasNext() ? unused.next() : new double[start[0].length];
        return run(space, start, new Task(done * passes, steps * passes, arrays, true))
                .orElse(null);
    }

    /**
     * The chemicals some steps on, whether they are finite or not. Looking at that takes as long as a pass does.
     *
     * @param arrays gives the result its arrays, each with a place for every cell
     */
    public double[][] unchecked(Diffusive space, double[][] start, long steps, Supplier<double[]> arrays) {
        return run(space, start, new Task(0, steps * passes, arrays, false)).orElseThrow();
    }

    /** One call of the engine. If it is checked, it gives no result where a value at the end is not finite. */
    record Task(long firstPass, long passes, Supplier<double[]> arrays, boolean checked) {}

    private Optional<double[][]> run(Diffusive space, double[][] start, Task task) {
        return space.laplacian(
                plane -> Optional.ofNullable(new Rounds(this, plane, start, task, Form.forced()).run()),
                skin -> Optional.ofNullable(new SkinRounds(this, skin, start, task, Form.forced()).run()));
    }

    /** Waits until the quickest loop is known, and gives the cells that it handles at once. */
    public int lanesWhenWarm() {
        return loops(Tile.WIDEST).warmUp().join().lanes();
    }

    Loops loops(int widestTile) {
        return onGrid().loops(widestTile + Tile.PADDING);
    }

    /** Kept, because a run takes the same step many times. */
    Program.Lister onGrid() {
        Program.Lister known = onGrid;
        if (known == null) {
            known = new Program.Lister(next, changing, false);
            onGrid = known;
        }
        return known;
    }

    boolean callsUser() {
        return feed != null && feed.callsUser();
    }
}
