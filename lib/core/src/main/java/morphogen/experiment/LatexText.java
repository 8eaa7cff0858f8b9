package morphogen.experiment;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns text into LaTeX that pdflatex typesets as that text, without any package. */
final class LatexText {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀᵗˣ";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ";

    /** LaTeX knows ¹, ² and ³ when they stand alone. */
    private static final Pattern PIECE =
            Pattern.compile("(?s)(?![¹²³](?![" + RAISED + "]))([" + RAISED + "]++)|([" + LOWERED + "]++)|.");

    /** What LaTeX's usual fonts have. */
    private static final Pattern KNOWN =
            Pattern.compile("[ -~\\u00a0-\\u017eȘșȚț–—‘’“”†‡•…‰€™←↑→↓&&[^«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]]");

    /** What LaTeX takes for a command, prints as something else, or lacks in its usual fonts. */
    private static final Map<String, String> COMMANDS = commands();

    private final Set<String> unknown = new LinkedHashSet<>();

    String of(String text) {
        return PIECE.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(piece -> Matcher.quoteReplacement(
                        piece.group(1) != null
                                ? "\\textsuperscript{" + level(piece.group()) + "}"
                                : piece.group(2) != null
                                        ? "\\textsubscript{" + level(piece.group()) + "}"
                                        : letter(piece.group())))
                .replace("--", "-{}-{}");
    }

    /** The characters that were left as they are, though pdflatex does not know them. */
    Set<String> unknown() {
        return unknown;
    }

    /** Raised or lowered characters as ordinary ones. */
    private static String level(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replace("−", "$-$");
    }

    private String letter(String letter) {
        if (!COMMANDS.containsKey(letter) && !KNOWN.matcher(letter).matches()) {
            unknown.add(letter);
        }
        return COMMANDS.getOrDefault(letter, letter);
    }

    private static Map<String, String> commands() {
        Map<String, String> commands = new HashMap<>();
        add(
                commands,
                "\\%s{}",
                "\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar `textasciigrave");
        commands.put("\"", "\\texttt{\\char34}");
        "&%$#_{}".chars().mapToObj(Character::toString).forEach(sign -> commands.put(sign, "\\" + sign));
        // After the end of a row, these would be read as its options.
        "[]*".chars().mapToObj(Character::toString).forEach(sign -> commands.put(sign, "{" + sign + "}"));
        add(commands, "$\\%s$", """
                αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma
                τtau υupsilon φphi χchi ψpsi ωomega ϕphi ϵepsilon ϑvartheta ϱvarrho ϖvarpi ςvarsigma ϰkappa
                ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∆Delta
                ≤leq ≥geq ⩽leq ⩾geq ≪ll ≫gg ≈approx ≃simeq ≅cong ∼sim ≠neq ≡equiv ∝propto ∓mp ⋅cdot ∙cdot ∘circ ∗ast
                ∞infty √surd ∇nabla ∂partial ∑sum ∏prod ∫int ℓell ℏhbar ℜRe ℑIm ∅emptyset ∈in ∉notin ⊂subset ⊃supset
                ⊆subseteq ⊇supseteq ∪cup ∩cap ∧wedge ∨vee ∀forall ∃exists ⊥perp ∥parallel ‖parallel ∠angle ⊕oplus ⊗otimes
                ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow
                ⇌rightleftharpoons ↦mapsto ⋯cdots «ll »gg
                """);
        add(commands, "$%s$", "−- ′' ″'' ∕/");
        // These Greek letters look like Latin ones, so LaTeX has no commands for them.
        add(commands, "%s", "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ‐- ‑- ‚, „,, \u2009\\, \u202f\\,");
        return commands;
    }

    /** Each word is a character, followed by what goes into the form for it. */
    private static void add(Map<String, String> commands, String form, String words) {
        Pattern.compile("[ \n]")
                .splitAsStream(words)
                .forEach(word -> commands.put(word.substring(0, 1), form.replace("%s", word.substring(1))));
    }
}
