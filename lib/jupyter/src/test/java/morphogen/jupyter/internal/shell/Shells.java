package morphogen.jupyter.internal.shell;

import java.util.List;
import morphogen.jupyter.internal.help.Errors;

/** Shells for tests, without a kernel around them. */
public final class Shells {
    private Shells() {}

    public static Shell start() throws Exception {
        Shell shell = new Shell(List.of());
        shell.explainWith(rejection -> Errors.inSentences(shell, rejection));
        shell.importAll(Preloaded.IMPORTS);
        return shell;
    }

    /** Runs a cell as the kernel does. If it fails, so does the test, with the cell's error. */
    public static Object eval(Shell shell, String code) {
        try {
            shell.resume();
            return shell.eval(1, code);
        } catch (Exception e) {
            throw new AssertionError(code + "\n" + text(shell, code, e), e);
        } finally {
            shell.tidy();
        }
    }

    /** What a cell that must fail shows. */
    public static String error(Shell shell, String code) {
        try {
            shell.resume();
            shell.eval(1, code);
        } catch (Exception | StackOverflowError e) {
            return text(shell, code, e);
        }
        throw new AssertionError(code + " did not fail");
    }

    private static String text(Shell shell, String code, Throwable thrown) {
        return String.join("\n", Errors.of(shell, code, thrown).lines()).replaceAll("\033\\[[0-9;]*m", "");
    }
}
