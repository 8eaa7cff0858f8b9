package morphogen.view;

import java.util.function.Consumer;
import morphogen.internal.Progress;
import morphogen.internal.Require;
import morphogen.internal.Screen;
import morphogen.internal.Text;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.Models;
import morphogen.space.State;
import morphogen.view.internal.Frame;

/** Runs a model while one picture in the notebook follows it. The result is that of {@link Model#run}. */
public final class Watch {
    /** Drawing gets one part in so many of the time. */
    private static final int DRAWING_SHARE = 30;

    private Watch() {}

    /** Shows at most 24 pictures a second, and fewer if drawing them would slow the run. It ends on the last state. */
    public static <S extends State> Run<S> watch(Model<S> model, S start, int steps) {
        return watch(model, start, steps, 24);
    }

    /** The same with a limit of your own. */
    public static <S extends State> Run<S> watch(Model<S> model, S start, int steps, double framesPerSecond) {
        long pause = (long) (1e9 / Require.between("framesPerSecond", framesPerSecond, 0.01, 500));
        int every = Models.interval(Require.given("model", model), Require.given("start", start), steps);
        return show(model, start, steps, every, pause);
    }

    /** Draws every step, however slow that is. Jupyter drops what comes faster than 1,000 pictures a second. */
    public static <S extends State> Run<S> watchEveryStep(Model<S> model, S start, int steps) {
        return show(Require.given("model", model), start, steps, 1, 0);
    }

    private static <S extends State> Run<S> show(Model<S> model, S start, int steps, int every, long pause) {
        Consumer<Object> slot = Screen.slot();
        long[] due = {System.nanoTime()};
        Run<S> run = Progress.silently(() -> Run.watched(model, start, steps, every, (state, step) -> {
            long now = System.nanoTime();
            if (now - due[0] >= 0) {
                slot.accept(Frame.of(Frame.label(model, step), state, state.scale()));
                // The first picture also pays for loading the encoder, which says nothing about the next.
                long cost = step == 0 || pause == 0 ? 0 : System.nanoTime() - now;
                due[0] = now + Math.max(pause, DRAWING_SHARE * cost);
            }
        }));
        slot.accept(Gallery.of(Frame.label(model, steps), run.last()));
        run.remark().ifPresent(remark -> Screen.slot().accept(Text.asRemark(remark)));
        return run;
    }
}
