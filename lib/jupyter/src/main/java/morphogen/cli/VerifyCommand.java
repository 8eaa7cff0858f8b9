package morphogen.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import morphogen.internal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "verify",
        description = "Runs notebooks afresh, and names each cell whose results differ from the stored ones.")
final class VerifyCommand implements Callable<Integer> {
    /** A cell that starts so says that its results cannot repeat. */
    private static final String VARIES = "// Timings differ";

    @Mixin
    private Notebooks notebooks = new Notebooks();

    @Override
    public Integer call() throws IOException, InterruptedException {
        return notebooks.each(this::verify);
    }

    private boolean verify(Jupyter jupyter, Path file) throws IOException, InterruptedException {
        Notebook stored = Notebook.read(file);
        Notebook fresh = jupyter.execute(file, true, notebooks.seconds());
        int different = 0;
        int timings = 0;
        for (int i = 0; i < stored.cells().size(); i++) {
            Notebook.Cell before = stored.cells().get(i);
            Notebook.Cell after = fresh.cells().get(i);
            if (before.source().stripLeading().startsWith(VARIES)
                    && after.error().isEmpty()) {
                timings++;
            } else if (!results(before).equals(results(after))) {
                different++;
                System.out.println(Notebooks.name(file) + ", " + before + " differs.");
                report(results(before), results(after));
            }
        }
        System.out.println(Notebooks.name(file) + ": " + (stored.cells().size() - different - timings) + " of "
                + Text.count(stored.cells().size() - timings, "code cell") + " give the stored results"
                + (timings == 0 ? "." : "; " + timings + " with timings not compared."));
        return different == 0;
    }

    /** Pictures and tables count by their data, which fonts do not change. */
    static String results(Notebook.Cell cell) {
        StringBuilder results = new StringBuilder();
        for (JsonObject output : cell.outputs()) {
            // A stream may come in any number of pieces.
            results.append(Notebook.text(output, "text"));
            String data = Notebook.text(output, "metadata", "morphogen", "data");
            String text = Notebook.text(output, "data", "text/plain");
            if (!data.isEmpty()) {
                results.append(text).append("\ndata ").append(data).append('\n');
            } else if (!text.isEmpty()) {
                // Java prints many objects with their address.
                results.append(text.replaceAll("@\\p{XDigit}+\\b|\\$\\$Lambda\\S*", ""))
                        .append('\n');
            }
        }
        return results.toString().replace("\r\n", "\n") + cell.error().orElse("");
    }

    private static void report(String stored, String fresh) {
        List<String> before = stored.lines().toList();
        List<String> after = fresh.lines().toList();
        int line = 0;
        while (line < Math.min(before.size(), after.size()) && before.get(line).equals(after.get(line))) {
            line++;
        }
        System.out.println("  stored: " + excerpt(before, line) + "\n  now:    " + excerpt(after, line));
    }

    private static String excerpt(List<String> lines, int line) {
        String text = line < lines.size() ? Notebook.plain(lines.get(line)) : "nothing";
        return text.length() > 200 ? text.substring(0, 200) + "..." : text;
    }
}
