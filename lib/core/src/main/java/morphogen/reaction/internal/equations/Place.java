package morphogen.reaction.internal.equations;

import morphogen.internal.Mistake;

/** A place in an equation as it was typed. */
record Place(String text, int index) {
    private static final int SHOWN = 45;

    /** The sentence, and below it the equation with a pointer. */
    Mistake slip(String sentence) {
        int from = Math.max(0, index - SHOWN);
        int to = Math.min(text.length(), index + SHOWN);
        String before = (from > 0 ? "…" : "") + text.substring(from, index);
        String line = before + text.substring(index, to) + (to < text.length() ? "…" : "");
        return new Mistake(
                "%s\n  %s\n  %s^", sentence, line.replaceAll("[\\p{C}\\p{Z}]", " "), " ".repeat(before.length()));
    }
}
