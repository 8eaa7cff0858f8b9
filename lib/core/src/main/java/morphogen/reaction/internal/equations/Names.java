package morphogen.reaction.internal.equations;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import morphogen.internal.Text;

/** Spelling: which names are the same, and what a mistyped one may have meant. */
public final class Names {
    private static final List<String> SPELLED = List.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
                            + " Gamma Theta Lambda Sigma Phi Psi Omega µ ϵ ϕ")
                    .split(" "));
    private static final String GREEK = "αβγδεζηθικλμνξπρστφχψωΓΘΛΣΦΨΩμεφ";

    private Names() {}

    /** The letter, if this spells a Greek one, and else the name itself. */
    static String greek(String name) {
        int index = SPELLED.indexOf(name);
        return index < 0 ? name : GREEK.substring(index, index + 1);
    }

    /** The known name that is this one, though "alpha" may be written "α". */
    public static Optional<String> find(String name, Collection<String> known) {
        return known.stream().filter(each -> greek(each).equals(greek(name))).findFirst();
    }

    /** " Did you mean …?", or nothing if no known name is near. */
    public static String suggestion(String name, Collection<String> known) {
        String lower = name.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(each -> Text.editDistance(lower, each.toLowerCase(Locale.ROOT))
                        <= Math.min(2, (Math.max(name.length(), each.length()) + 2) / 4))
                .min(Comparator.comparingInt(each -> Text.editDistance(lower, each.toLowerCase(Locale.ROOT))))
                .map(each -> " Did you mean " + each + "?")
                .orElse("");
    }

    /** "u*v" for "uv", if the name is two or more known ones in a row. */
    static Optional<String> product(String name, Collection<String> known) {
        String[] upTo = new String[name.length() + 1];
        upTo[0] = "";
        for (int i = 0; i < name.length(); i++) {
            for (String factor : known) {
                if (upTo[i] != null && name.startsWith(factor, i) && !factor.equals(name)) {
                    upTo[i + factor.length()] = upTo[i] + (i == 0 ? "" : "*") + factor;
                }
            }
        }
        return Optional.ofNullable(upTo[name.length()]);
    }
}
