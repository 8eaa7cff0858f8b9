package morphogen;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Catches the notes that the library prints. */
public final class Remarks {
    private Remarks() {}

    public static String during(Runnable work) {
        PrintStream usual = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, UTF_8));
        try {
            work.run();
        } finally {
            System.setErr(usual);
        }
        return said.toString(UTF_8);
    }
}
