package morphogen.view.internal;

import java.util.regex.Pattern;
import morphogen.internal.Text;
import org.jfree.chart.title.TextTitle;

/**
 * A chart's title. It remembers how versions 0.1.0 and 0.2.0 wrote it, since the fingerprints in the notebooks that they
 * stored depend on that.
 */
public final class ChartTitle extends TextTitle {
    private static final long serialVersionUID = 1L;

    /** A name that starts with a word. Short names, Greek letters and names like pH are symbols, whose case matters. */
    private static final Pattern WORD = Pattern.compile(
            "(?s)(?!(alpha|beta|gamma|delta|epsilon|zeta|theta|iota|kappa|lambda|sigma|omega)\\b)\\p{Ll}{4,}([ ,].*)?");

    private final String shown;
    private final String released;

    private ChartTitle(String text, String released) {
        super(Text.printable(text), Theme.font(15, text));
        shown = getText();
        this.released = released;
        setPaint(Theme.INK);
    }

    public static ChartTitle of(String text) {
        return new ChartTitle(text, text);
    }

    /** "Density by step", but "u, v by step". */
    public static ChartTitle by(String what, String by) {
        String capital = what.length() < 2 ? what : Character.toUpperCase(what.charAt(0)) + what.substring(1);
        return new ChartTitle((WORD.matcher(what).matches() ? capital : what) + " by " + by, capital + " by " + by);
    }

    /** The text of any title, as it goes into a fingerprint. */
    static String inFingerprints(TextTitle title) {
        return title instanceof ChartTitle own && own.shown.equals(title.getText()) ? own.released : title.getText();
    }
}
