package morphogen.internal;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** Bad input. Its message is all that a notebook shows: what was given, the limit and the way out. */
public class Mistake extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    @FormatMethod
    public Mistake(String format, Object... values) {
        super(String.format(Locale.ROOT, format, values));
    }

    @FormatMethod
    public Mistake(Throwable cause, String format, Object... values) {
        super(String.format(Locale.ROOT, format, values), cause);
    }

    /** What went wrong in a sentence: ours as it is, anything else with its kind. */
    public static String explain(Throwable failure) {
        if (failure instanceof Mistake) {
            return String.valueOf(failure.getMessage());
        }
        return failure.getClass().getSimpleName() + (failure.getMessage() == null ? "" : ": " + failure.getMessage());
    }
}
