package morphogen.jupyter;

import java.util.ArrayDeque;
import java.util.Deque;
import morphogen.jupyter.internal.shell.Shell;

/** Warms up the compiler and the engines while the kernel is idle, so that the first cells are as quick as later ones. */
final class Rehearsal {
    /** A front end that sends cells one by one must not find the kernel busy with this. */
    private static final int QUIET_MILLIS = 300;

    private static final int ROUNDS = 25;
    private static final String TYPICAL =
            "var run = Fur.of(circle(3), circle(6), 0.35).run(Cells.of(Grid.torus(61, 61), (x, y) -> x > y), 9);";

    private final Deque<Runnable> steps = new ArrayDeque<>();
    private boolean going;

    Rehearsal(Shell shell) {
        steps.add(() -> new Thread(Morphogen::warmUp, "morphogen-rehearsal").start());
        for (int i = 0; i < ROUNDS; i++) {
            steps.add(shell::rehearse);
            // Compiled, but neither kept nor run.
            steps.add(() -> shell.jshell().sourceCodeAnalysis().sourceToSnippets(TYPICAL));
        }
    }

    /** How long to wait for a request before the next step. */
    long pauseMillis() {
        return going ? (steps.isEmpty() ? Long.MAX_VALUE : 0) : QUIET_MILLIS;
    }

    void postpone() {
        going = false;
    }

    /** Takes a short step. */
    void goOn() {
        going = true;
        if (!steps.isEmpty()) {
            steps.pop().run();
        }
    }
}
