package morphogen.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.regex.Pattern;

/** How many of a notebook's predictions or explanations the student has written. What they say is never marked. */
record Writing(int written, int asked) {
    /** What such a cell holds until the student writes in it: a label in bold, and an instruction. */
    private static final Pattern HANDED_OUT = Pattern.compile(
            "^\\s*\\*\\*[^*\\n]*:\\*\\*|Double-click here, replace this line with your own words,|and press Shift \\+ Enter\\.");

    static Writing predictions(JsonObject notebook) {
        return of(notebook, "prediction");
    }

    static Writing explanations(JsonObject notebook) {
        return of(notebook, "explanation");
    }

    private static Writing of(JsonObject notebook, String role) {
        int found = 0;
        int written = 0;
        for (JsonElement element : notebook.getAsJsonArray("cells")) {
            JsonObject cell = element.getAsJsonObject();
            if (Notebook.text(cell, "metadata", "morphogen", "role").equals(role)) {
                String own = HANDED_OUT.matcher(Notebook.text(cell, "source")).replaceAll("");
                found++;
                written += own.codePoints().anyMatch(Character::isLetterOrDigit) ? 1 : 0;
            }
        }
        // A lesson says how many it asks for, so that a cell which was deleted counts as not written.
        String declared = Notebook.text(notebook, "metadata", "morphogen", role + "s");
        return new Writing(written, Math.max(found, declared.matches("\\d{1,3}") ? Integer.parseInt(declared) : 0));
    }

    @Override
    public String toString() {
        return written + " of " + asked;
    }
}
